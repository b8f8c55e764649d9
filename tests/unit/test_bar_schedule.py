import csv
import re
from dataclasses import replace

import openpyxl
import pytest
from frames import Frame
from made_results import HOSTILE, export, failing, results_for, with_first

from trabe.domain.findings import say
from trabe.domain.results import Designs
from trabe.exporters.schedule.writer import write_schedule

# One beam, two columns, a slab and two pads: pieces x metres x kg/m.
MASS = 4 * 5.6 * 1.552 + 2 * 2 * 0.994 + 8 * 3 * 2.235 + 20 * 4 * 0.560 + 40 * 2 * 0.994


@pytest.fixture
def results(tmp_path):
    return results_for(Frame((5.0,), (), (3.0,)).model().write(tmp_path / "in.ifc"))


@pytest.fixture
def written(tmp_path):
    def write(results, *wording):
        folder = export(write_schedule, results, None, tmp_path, *wording)
        with (folder / "schedule.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file)), openpyxl.load_workbook(folder / "schedule.xlsx")

    return write


def test_both_files_add_up_to_the_mass_of_the_results(results, written):
    rows, book = written(results)
    bars, totals = (list(sheet.values)[4:] for sheet in book)
    masses = (
        results.rebar_mass,
        sum(float(row["mass_kg"]) for row in rows),
        sum(row[11] for row in bars),
        sum(row[5] for row in totals[:-1]),
        totals[-1][5],
    )
    assert masses == pytest.approx([results.rebar_mass] * 5, abs=1e-9)
    assert results.rebar_mass == pytest.approx(MASS, abs=0.002)
    assert [row[0] for row in totals] == ["#3", "#4", "#5", "#6", "Total"]


def test_there_is_one_row_for_each_element_and_mark(results, written):
    rows, _ = written(results)
    assert list(rows[0])[:6] == ["mark", "element", "bar", "count", "cut_length_m", "mass_kg"]
    assert len({(row["element"], row["mark"]) for row in rows}) == len(rows) == 7
    row = next(row for row in rows if row["mark"] == "V1")
    assert row["element"] == results.elements[0].id
    assert (row["bar"], row["count"], row["cut_length_m"]) == ("#5", "4", "5.60")
    assert row["role"] == "top bottom"


def test_only_a_pass_goes_without_the_warning(results, written):
    rows, book = written(results)
    assert {row["notice"] for row in rows} == {""}
    assert all(sheet["A2"].value.startswith("CUMPLE") for sheet in book)
    rows, book = written(failing(results))
    warning = "NO APTO PARA CONSTRUCCIÓN: elementos que no cumplen: 1"
    assert {row["notice"] for row in rows} == {warning}
    assert all(warning in sheet["A2"].value for sheet in book)


def test_many_reasons_are_cut_short_in_the_csv_alone(results, written):
    rows, book = written(replace(results, gaps=(say("because-nothing-checked"),) * 9), "en")
    assert re.fullmatch("NOT FOR CONSTRUCTION: .{20,97}checked…", rows[0]["notice"])
    assert book["Bar schedule"]["A2"].value.count("no element could be checked") == 9


def test_the_workbook_is_set_up_for_screen_and_paper(results, written):
    sheet = written(results)[1]["Lista de varillas"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A5", "A4:N11")
    assert sheet.print_title_rows == "$1:$4"


@pytest.mark.parametrize("name", HOSTILE, ids=ascii)
def test_users_text_never_becomes_a_formula(results, written, name):
    results = with_first(results, name=name, level=name, place=name)
    rows, book = written(replace(results, building=replace(results.building, name=name)))
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert name in [cell.value.strip() for cell in cells if cell.data_type == "s"]
    assert not any(re.search(r"(^|;)[=+\-@]|\n", cell) for row in rows for cell in row.values())


def test_a_building_without_bars_has_an_empty_schedule(results, written):
    rows, book = written(replace(results, designs=Designs()))
    assert rows == []
    assert list(book.worksheets[1].values)[-1][5] == 0


def test_the_same_results_give_the_same_bytes(results, tmp_path):
    first, second = (export(write_schedule, results, None, tmp_path / name) for name in "ab")
    for name in ("schedule.csv", "schedule.xlsx"):
        assert (first / name).read_bytes() == (second / name).read_bytes()
