import json
import math
from dataclasses import replace
from importlib.resources import files

import jsonschema
import numpy as np
import pytest
from frames import Frame
from made_results import CHECK, HOSTILE, export, failing, results_for, with_first

from trabe.domain.findings import Assumption, Finding, Severity, say
from trabe.domain.geometry import Placement
from trabe.domain.results import Analysis, ModeResult, StoreyResult
from trabe.domain.units import Dimension
from trabe.exporters.results import write_results

SCHEMA = json.loads(files("trabe.exporters").joinpath("results.schema.json").read_text("utf-8"))


@pytest.fixture
def results(tmp_path):
    model = Frame((5.0,), (), (3.0,)).model().write(tmp_path / "in.ifc")
    found = failing(results_for(model))
    storey = StoreyResult("N1", 0, 3.0, 500e3, (2.0, 1.0), 7e5, (40e3, 50e3), (0.01, 0.02), (0, 0))
    message = say("remedy-section", width=np.float64(0.3), depth=0.7)
    return replace(
        found,
        building=replace(found.building, placement=Placement((1e6, 2e6 + 0.001), math.pi / 2)),
        analysis=Analysis(
            500e3, 500e3, (ModeResult(np.float64(0.5)), ModeResult(0.2)), (storey,), ("1.3 D",)
        ),
        findings=(Finding(message, Severity.WARNING, ("a",)),),
        assumptions=(Assumption(say("because-elements-fail", count=np.int64(2)), "concrete.fc"),),
        checks=(CHECK,),
    )


@pytest.fixture
def written(tmp_path):
    def write(results, *wording):
        folder = export(write_results, results, None, tmp_path, *wording)
        text = (folder / "results.json").read_bytes().decode("utf-8")
        document = json.loads(text, parse_constant=pytest.fail)
        jsonschema.validate(document, SCHEMA)
        return document

    return write


def test_figures_are_in_the_published_units_and_the_files_coordinates(results, written):
    document = written(results)
    assert (document["format"], document["verdict"]) == ("trabe-results/1", "fail")
    storey = document["analysis"]["storeys"][0]
    assert storey["mass_centre_m"] == [999_999.0, 2_000_002.001]
    assert (storey["weight_kN"], storey["rotary_inertia_t_m2"]) == (500, 700)
    assert storey["shear_kN"] == {"x": 40, "y": 50}
    element = document["elements"][0]
    assert (element["status"], element["utilisation"]) == ("fail", 1.5)
    assert "30x70 cm" in element["remedy"]
    check = element["checks"][0]
    assert (check["demand"], check["capacity"], check["unit"]) == (180, 120, "kN*m")
    assert (check["formula"], check["substituted"]) == ("FR*Mn", "0.8*150000")
    assert document["provisional_clauses"] == ["Some code, 1.2"]


def test_only_worded_text_follows_language_and_units(results, written):
    def unworded(value):
        if isinstance(value, dict):
            worded = ("message", "reason", "remedy", "title", "where")
            return {key: unworded(item) for key, item in value.items() if key not in worded}
        return list(map(unworded, value)) if isinstance(value, list) else value

    spanish, english = written(results), written(results, "en", "si")
    assert "300x700 mm" in english["findings"][0]["message"]
    assert unworded(spanish) == unworded(english)


@pytest.mark.parametrize("missing", [math.nan, math.inf])
def test_a_missing_number_is_null_and_does_not_pass(results, written, missing):
    check = replace(CHECK, capacity=missing, values={"FR": 0.8, "Mn": missing})
    found = written(with_first(results, checks=(check,)))["elements"][0]["checks"][0]
    assert (found["capacity"], found["values"]["Mn"], found["passes"]) == (None, None, False)


def test_every_unit_has_an_ascii_name(results, written):
    checks = tuple(replace(CHECK, dimension=dimension) for dimension in Dimension)
    units = {check["unit"] for check in written(replace(results, checks=checks))["checks"]}
    assert {"kN", "MPa", "mm2", "-"} <= units
    assert all(unit and unit.isascii() for unit in units)


@pytest.mark.parametrize("name", [*HOSTILE, "\ud800"], ids=ascii)
def test_names_come_back_as_they_were(results, written, name):
    assert written(with_first(results, name=name))["elements"][0]["name"] == name


def test_the_schema_names_every_field_and_refuses_a_missing_one(results, written):
    document = written(results)
    element, parts = document["elements"][0], SCHEMA["$defs"]
    assert list(document) == SCHEMA["required"]
    assert list(element) == parts["element"]["required"]
    assert list(element["checks"][0]) == parts["check"]["required"]
    del element["checks"][0]["clause"]
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(document, SCHEMA)
