import sys
import time

import pytest

from trabe.services import alongside
from trabe.services.alongside import both

pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded")


@pytest.fixture(autouse=True, params=["one core", "two cores"])
def _cores(request, monkeypatch):
    monkeypatch.setattr(alongside, "_may_fork", request.param == "two cores")


def test_both_results_come_back_whatever_their_size():
    assert both(lambda: list(range(500_000)), lambda: "here") == (list(range(500_000)), "here")


def test_a_result_that_cannot_be_sent_is_worked_out_here():
    assert both(lambda: lambda: 7, int)[0]() == 7


def test_each_jobs_own_error_is_raised(tmp_path):
    missing = (tmp_path / "no").read_text
    for jobs in ((missing, int), (int, missing)):
        with pytest.raises(FileNotFoundError):
            both(*jobs)


def test_a_spare_job_is_done_only_while_waiting(monkeypatch):
    done = []
    monkeypatch.setattr(alongside, "_spare", [])
    alongside.while_waiting(lambda: done.append("spare"))
    both(lambda: time.sleep(0.2), lambda: done.append("own"))
    assert done == (
        ["own", "spare"] if alongside._may_fork and sys.platform == "linux" else ["own"]
    )
