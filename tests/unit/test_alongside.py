import time

import pytest

from trabe.services.alongside import alongside

pytestmark = [
    pytest.mark.parametrize("may_fork", [False, True]),
    pytest.mark.filterwarnings("ignore:.*multi-threaded"),
]


def test_the_job_is_done_when_the_block_ends(tmp_path, may_fork):
    with alongside(lambda: (tmp_path / "made").write_text("whole"), may_fork=may_fork):
        pass
    assert (tmp_path / "made").read_text() == "whole"


def test_the_jobs_own_error_is_raised(tmp_path, may_fork):
    with (
        pytest.raises(FileNotFoundError),
        alongside((tmp_path / "no").read_text, may_fork=may_fork),
    ):
        pass


def test_an_error_in_the_block_stops_the_job(tmp_path, may_fork):
    def job():
        time.sleep(20)
        (tmp_path / "late").touch()

    with pytest.raises(KeyboardInterrupt), alongside(job, may_fork=may_fork):
        raise KeyboardInterrupt
    assert not (tmp_path / "late").exists()
