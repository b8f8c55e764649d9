"""Reading `.trabe.json` files, good and bad."""

import json
import math
import re
from importlib.resources import files
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from exchange_models import house, of_every_sort, rectangle, saved
from hypothesis import given, settings
from hypothesis import strategies as st
from runs import PROJECT, Run

import trabe
from trabe.adapters.exchange import text
from trabe.adapters.exchange.records import Document
from trabe.domain.errors import InputError
from trabe.domain.results import Status
from trabe.domain.wording import Wording
from trabe.exporters.exchange.document import exchange_text

SCHEMA = files("trabe.adapters.exchange") / "model.schema.json"
FOOTING, COLUMN, SLAB, WALL = 0, 1, 17, 24


def test_the_shipped_schema_is_that_of_the_reader(tmp_path):
    schema = json.loads(SCHEMA.read_text(encoding="utf-8"))
    current = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    current |= Document.model_json_schema()
    assert schema == current, f"replace it with {saved(current, tmp_path, 'schema')}"
    validator = jsonschema.Draft202012Validator(schema)
    validator.validate(of_every_sort())
    validator.validate(json.loads(exchange_text(trabe.read(saved(of_every_sort(), tmp_path)))))
    assert not validator.is_valid(house(extra=[{"kind": "beam", "start": [0, 0, 0]}]))


def test_solids_have_the_sizes_that_the_file_gives(tmp_path):
    building = trabe.read(saved(of_every_sort() | {"placement": {}}, tmp_path))
    shapes = {element.id: element.shape for element in building.elements}
    assert (shapes["beam[12]"].bottom, shapes["beam[12]"].top) == (2.5, 3)
    assert shapes["M"].volume == pytest.approx((4.6 * 2.5 - 0.9 * 2.1) * 0.12)
    assert shapes["gable"].volume == pytest.approx((3 - 0.16) * 0.15)
    areas = {"tee": 0.0164, "ell": 0.0164, "i": 0.0248, "channel": 0.0248, "tube": 0.0316}
    for name, area in areas.items():
        section = shapes[name].section
        assert (section.shape, section.area) == (name, pytest.approx(area))
    # The door is half a metre from the end at x = 4.8, whichever way the wall now runs.
    door = shapes["M"].face.envelope.difference(shapes["M"].face)
    assert shapes["M"].start[0] + door.bounds[2] == pytest.approx(4.3)
    assert building.by_id["C-0-0"].material.strength == pytest.approx(250 * 98066.5)
    assert building.bars[1].size.area == pytest.approx(math.pi * 0.011**2)


@given(
    st.tuples(*[st.integers(-5, 5)] * 3).filter(any),
    st.tuples(*[st.integers(-3, 3)] * 3).filter(any),
)
def test_a_lopsided_member_keeps_its_place_whichever_way_it_runs(tmp_path_factory, end, toward):
    along = np.array(end) / np.linalg.norm(end)
    width = np.cross(toward, along)
    if np.linalg.norm(width) < 0.1:
        return
    width /= np.linalg.norm(width)
    outline = np.array([(-0.1, -0.2), (0.2, -0.2), (-0.1, 0.4)])
    member = {"kind": "beam", "start": [0, 0, 0], "end": end, "depth_axis": toward}
    member["section"] = {"shape": "polygon", "outline": outline.tolist()}
    document = {"format": "trabe-model/1", "placement": {}, "elements": [member]}
    (element,) = trabe.read(saved(document, tmp_path_factory.getbasetemp())).elements
    for corner in outline @ [width, np.cross(along, width)]:
        assert np.linalg.norm(element.shape.corners - corner, axis=1).min() < 1e-4


@pytest.fixture(scope="module")
def at_home(tmp_path_factory):
    return Run(trabe.read(saved(house(), tmp_path_factory.mktemp("home"))), PROJECT).results


@pytest.mark.parametrize("degrees", [31.7, -44.9, 200])
def test_a_turned_building_far_away_gives_the_same_results(tmp_path, at_home, degrees):
    origin = (486_000.37, 2_145_000.81)
    building = trabe.read(saved(house(degrees, origin), tmp_path))
    results = Run(building, PROJECT).results
    assert results.analysis.dead_load == pytest.approx(at_home.analysis.dead_load, rel=1e-5)
    assert results.analysis.periods == pytest.approx(at_home.analysis.periods, rel=1e-4)
    assert results.rebar_mass == pytest.approx(at_home.rebar_mass, rel=0.02)
    foot = building.by_id["C-0-0"].shape.start[:2]
    assert max(foot) < 15
    assert building.placement.to_file(foot) == pytest.approx(origin, abs=1e-5)


def test_the_script_in_the_manual_gives_a_building_with_every_output(tmp_path, monkeypatch):
    page = (Path(__file__).parents[2] / "docs" / "exchange.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    Path("kiosk.toml").write_text("# Beside the model.\n")
    run = trabe.check("kiosk.trabe.json", outputs="all")
    assert (run.project.name, run.folder.name) == ("kiosk.toml", "kiosk-trabe")
    assert {path.suffix for path in run.files} >= {".ifc", ".dxf", ".xlsx", ".json"}
    assert run.results.count(Status.PASS) == 13


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_any_usual_encoding_reads_alike(tmp_path, encoding):
    path = saved(house() | {"name": "Casa Peña", "datum": None}, tmp_path)
    clean = trabe.read(path)
    path.write_bytes(path.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    assert trabe.read(path) == clean
    assert clean.name == "Casa Peña"


def test_choices_may_be_in_any_letter_case_and_ids_may_be_numbers(tmp_path):
    document = house()
    document["elements"][COLUMN] |= {"kind": " Column", "id": 316_204.0}
    assert trabe.read(saved(document, tmp_path)).by_id["316204"].kind == "column"


def refusal(path):
    with pytest.raises(InputError) as refused:
        trabe.read(path)
    assert path.name in Wording("es").text(refused.value.message).encode().decode()
    return str(refused.value)


@pytest.mark.parametrize(
    ("index", "change", "expected"),
    [
        (
            COLUMN,
            {"secton": "C"},
            'elements[1] ("C-0-0"): unknown key "secton"; did you mean "section"',
        ),
        (COLUMN, {"section": None}, 'the key "section" is missing'),
        (COLUMN, {"section": "c"}, 'does not define "c"; did you mean "C"'),
        (COLUMN, {"section": {"width": 30, "depth": 60}}, "section.width"),
        (COLUMN, {"section": {"shape": "round"}}, '"round" is not one of: rectangle, circle'),
        (COLUMN, {"section": {"width": "0,3", "depth": 1}}, '"0,3" is not a finite number'),
        (COLUMN, {"end": [0, 0, math.nan]}, 'end[2] ("C-0-0"): NaN is not a finite number'),
        (COLUMN, {"end": [0, 0, 10**400]}, "is not a finite number"),
        (COLUMN, {"end": [0, 0]}, "least number of entries is 3"),
        (COLUMN, {"end": [0, 0, -0.5]}, "the length is zero"),
        (COLUMN, {"end": [0, 0, 6000]}, "coordinates are in metres"),
        (COLUMN, {"depth_axis": [0, 0, 1]}, "must point across"),
        (COLUMN, {"kind": "columna"}, '"columna" is not one of: column'),
        (
            COLUMN,
            {"material": {"kind": "concrete", "strength_mpa": 250}},
            "250 MPa is not a likely",
        ),
        (WALL, {"id": "C-0-0"}, "elements[1] has the same id"),
        (WALL, {"top": 2}, "the top is not above the bottom"),
        (WALL, {"openings": [{"offset": 9, "width": 1, "height": 1}]}, "openings[0]"),
        (WALL, {"load_bearing": "no"}, "is not true or false"),
        (SLAB, {"outline": [[0, 0], [2, 2], [2, 0], [0, 2]]}, "crosses itself at (1, 1)"),
        (SLAB, {"outline": [[0, 0], [1, 1], [2, 2]]}, "encloses no area"),
        (SLAB, {"holes": [rectangle(50, 0, 1, 1)]}, "a hole lies outside"),
        (FOOTING, {"thickness": 0}, "elements[0].thickness: 0 is less than"),
    ],
)
def test_a_bad_element_is_refused_with_its_place(tmp_path, index, change, expected):
    document = house()
    document["elements"][index] |= change
    assert expected in refusal(saved(document, tmp_path))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("", "is empty"),
        ("[1]", "not a Trabe exchange file"),
        ('{"format": "trabe-model/2", "new": 1}', "Update Trabe"),
        ('{"format": "trabe-model/1",\n "elements": [', "line 2, column 15"),
        ('{"format": "trabe-model/1", "elements": []}', "elements: the list is too short"),
        ('{"format": "trabe-model/1", "name": "a", "name": "b"}', '"name" appears twice'),
        ('{"format": "trabe-model/1", "\\ud800": 1}', "unknown key"),
        pytest.param("[" * 100_000, "more than 32 deep", id="nested"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, content, expected):
    path = tmp_path / "bad.trabe.json"
    path.write_text(content)
    assert expected in refusal(path)


def test_a_file_over_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "MAX_BYTES", 1000)
    assert "larger than the limit" in refusal(saved(house(), tmp_path))


def test_a_misspelt_material_is_not_taken_for_an_unknown_one(tmp_path):
    document = house() | {"materials": {"Concreto f'c=200": {}, "Block": {}}}
    assert 'did you mean "Concreto f\'c=200"' in refusal(saved(document, tmp_path))


def test_a_finding_that_cannot_be_worded_is_kept_by_its_code(tmp_path):
    findings = [{"code": "from-a-later-release"}, {"code": "ifc-no-body", "values": {"count": []}}]
    building = trabe.read(saved(house() | {"findings": findings}, tmp_path))
    for found, given_as in zip(building.findings, findings, strict=True):
        assert given_as["code"] in Wording().text(found.message)


def _slots(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from _slots(value[key])


ODD_VALUES = [
    None,
    True,
    0,
    -1,
    1e-7,
    19.0,
    1e7,
    math.inf,
    "",
    "x",
    [],
    {},
    [[0, 0]],
    {"shape": []},
]


@settings(max_examples=80)
@given(st.integers(0, 10_000), st.sampled_from(ODD_VALUES))
def test_any_one_wrong_value_is_read_or_refused(tmp_path_factory, position, value):
    document = json.loads(json.dumps(of_every_sort()))
    del document["elements"][2:WALL]
    slots = list(_slots(document))
    holder, key = slots[position % len(slots)]
    holder[key] = value
    path = saved(document, tmp_path_factory.getbasetemp())
    try:
        building = trabe.read(path)
    except InputError:
        assert refusal(path)
    else:
        path.write_text(exchange_text(building), encoding="utf-8")
        assert trabe.read(path).by_id.keys() == building.by_id.keys()
