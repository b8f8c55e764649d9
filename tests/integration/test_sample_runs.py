"""The samples through the whole pipeline, and the three outputs against one another."""

import csv
import json
from functools import cache
from pathlib import Path

import ifcopenshell
import jsonschema
import pytest
from ifc_validity import schema_errors
from ifcopenshell.util.element import get_pset
from made_results import export

from trabe.adapters.ifc.reader import read_ifc
from trabe.adapters.project.reader import read_project
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.exporters.ifc.writer import write_ifc
from trabe.exporters.results import write_results
from trabe.exporters.schedule.writer import write_schedule
from trabe.services.pipeline import check_building

ROOT = Path(__file__).parents[2]


@cache
def run(name):
    model = ROOT / "samples" / f"{name}.ifc"
    return check_building(
        read_ifc(model), read_project(model.with_suffix(".toml")), NTC_2023
    ), model


def test_the_office_passes_with_every_member_checked():
    results, _ = run("office")
    assert results.verdict == "pass"
    for element in results.elements:
        assert element.status == ("non_structural" if element.kind == "wall" else "pass")


@pytest.mark.parametrize(
    ("name", "check"),
    [
        ("Columna D-2 Nivel 1", "column-interaction"),
        ("Trabe 2/C-D Nivel 1", "beam-deflection"),
        ("Trabe 3/C-D Nivel 2", "beam-deflection"),
        ("Volado A Nivel 2", "beam-hogging"),
        ("Zapata C-2", "pad-bearing"),
        ("Losa Azotea", "slab-deflection"),
        ("Trabe de pérgola", "no-load-path"),
    ],
)
def test_the_first_try_fails_where_its_readme_says(name, check):
    element = next(element for element in run("first-try")[0].elements if element.name == name)
    assert check in [found.id for found in element.checks if not found.passes]
    assert element.remedy


def test_the_first_try_drifts_and_has_a_duplicate_while_most_of_it_passes():
    results, _ = run("first-try")
    assert any(check.id.startswith("drift") and not check.passes for check in results.checks)
    statuses = [element.status for element in results.elements]
    assert statuses.count("duplicate") == 1
    assert statuses.count("pass") > len(statuses) / 2


@pytest.mark.parametrize("name", ["office", "first-try"])
def test_results_schedule_and_ifc_agree(name, tmp_path):
    results, model = run(name)
    for write in (write_results, write_schedule, write_ifc):
        export(write, results, model, tmp_path)
    document = json.loads((tmp_path / "results.json").read_text("utf-8"))
    schema = json.loads((ROOT / "exporters" / "results.schema.json").read_text("utf-8"))
    jsonschema.validate(document, schema)
    assert schema_errors(tmp_path / "model.ifc") == []
    with (tmp_path / "schedule.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert len({(row["element"], row["mark"]) for row in rows}) == len(rows)
    total = sum(float(row["mass_kg"]) for row in rows)
    assert total == pytest.approx(document["quantities"]["rebar_kg"], abs=1e-6)
    ifc = ifcopenshell.open(tmp_path / "model.ifc")
    for element in document["elements"]:
        entity = ifc.by_guid(element["id"])
        assert get_pset(entity, "Trabe_Design", "Status") == element["status"]
        mass = sum(float(row["mass_kg"]) for row in rows if row["element"] == element["id"])
        assert (get_pset(entity, "Trabe_Reinforcement", "Mass_kg") or 0) == pytest.approx(mass)
