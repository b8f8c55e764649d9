"""The sample, run from its IFC, against the hand calculation (ss-18)."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from ifc_validity import schema_errors
from make_samples import write_samples
from pytest import approx

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def script():
    return runpy.run_path(str(ROOT / "benchmarks/six_storey_office.py"))


def test_ss_18_periods_and_shears_differ_by_little_more_than_the_columns_weight(script):
    office = script["Office"]()
    columns = (4 * 0.4 * 0.4 + 8 * 0.4 * 0.7 + 4 * 0.8 * 0.8) * 2.58 * 2.4
    assert office.weights[:4] == approx(462 + columns, rel=0.002)
    assert office.periods == approx(script["PERIODS"], rel=0.1)
    assert office.storey_shears == approx(script["STOREY_SHEARS"], rel=0.1)
    in_columns = office.line_shears(office.lateral).sum(axis=2)
    assert np.array([in_columns[0, 0], in_columns[2, 1]]) == approx(office.storey_shears)


def test_the_manual_states_the_measured_tables(script):
    page = (ROOT / "docs/six-storey-office.md").read_text("utf-8")
    for table in script["tables"]():
        assert table in page, "paste the output of benchmarks/six_storey_office.py"


def test_the_committed_sample_is_valid_and_what_the_script_writes(tmp_path):
    write_samples(tmp_path)
    for name in ("six-storey-office.ifc", "six-storey-office.toml"):
        assert (ROOT / "samples" / name).read_text("utf-8") == (tmp_path / name).read_text("utf-8")
    assert schema_errors(ROOT / "samples/six-storey-office.ifc") == []
