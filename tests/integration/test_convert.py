"""`trabe convert`, and the IFC4 model that it writes."""

import shutil
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.shape
import ifcopenshell.validate
import numpy as np
import pytest
from exchange_models import house, of_every_sort, saved
from ifc_validity import schema_errors
from round_trips import assert_survives_the_round_trip, figures

import trabe
from trabe.domain.shapes import Lump
from trabe.entrypoints.cli.main import execute
from trabe.services.convert import convert_model

SAMPLES = Path(__file__).parents[2] / "samples"


def test_a_sample_keeps_its_weight_period_and_steel(tmp_path):
    assert_survives_the_round_trip(SAMPLES / "first-try.ifc", tmp_path)


def test_an_exchange_file_is_written_again_as_it_was(tmp_path):
    first, second = tmp_path / "a.trabe.json", tmp_path / "b.trabe.json"
    building = convert_model(saved(of_every_sort(), tmp_path), first)
    again = convert_model(first, second)
    assert first.read_bytes() == second.read_bytes()
    assert (again.bars, again.spaces, again.grid) == (building.bars, building.spaces, building.grid)
    lines = first.read_text(encoding="utf-8").splitlines()
    assert sum(line.startswith('  {"id": ') for line in lines) == len(building.elements)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("written")
    document = of_every_sort() | {"placement": {"origin": [5e5, 2e6], "angle": 30}}
    return convert_model(saved(document, folder), folder / "casa.ifc"), folder / "casa.ifc"


def test_the_model_is_valid_ifc4_by_the_express_rules_too(written):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(written[1]), logger, express_rules=True)
    assert [entry["message"] for entry in logger.statements] == []


def test_the_geometry_kernel_finds_each_solid_in_the_sites_coordinates(written):
    building, path = written
    model, settings = ifcopenshell.open(path), ifcopenshell.geom.settings()
    by_tag = {entity.Tag: entity for entity in model.by_type("IfcBuildingElement")}
    assert by_tag["ghost"].Name == "=1+1 'sin' sólido\\"
    for element in (e for e in building.elements if e.shape):
        made = ifcopenshell.geom.create_shape(settings, by_tag[element.id])
        points = ifcopenshell.util.shape.get_shape_vertices(made, made.geometry)
        plan = [building.placement.to_file(p) for p in element.shape.footprint.exterior.coords]
        low, high = np.min(plan, axis=0), np.max(plan, axis=0)
        assert points.min(axis=0) == pytest.approx([*low, element.shape.bottom], abs=5e-3)
        assert points.max(axis=0) == pytest.approx([*high, element.shape.top], abs=5e-3)
        if not isinstance(element.shape, Lump):
            volume = ifcopenshell.util.shape.get_volume(made.geometry)
            assert volume == pytest.approx(element.shape.volume, rel=0.02)
    bars = model.by_type("IfcReinforcingBar")
    assert sorted(bar.NominalDiameter for bar in bars) == [0.019, 0.022]
    assert len(model.by_type("IfcSweptDiskSolid")) == 4


def test_a_run_from_an_exchange_file_writes_a_model_with_its_results(tmp_path):
    run = trabe.check(saved(house(20, (3e5, 1e6)), tmp_path), out=tmp_path / "out", outputs="ifc")
    path = run.folder / "model.ifc"
    assert schema_errors(path) == []
    model = ifcopenshell.open(path)
    statuses = {
        entity.Tag: ifcopenshell.util.element.get_pset(entity, "Trabe_Design", "Status")
        for entity in model.by_type("IfcBuildingElement")
    }
    assert statuses == {element.id: element.status for element in run.results.elements}
    again = trabe.read(path)
    assert figures(again) == pytest.approx(figures(trabe.read(run.model)), rel=1e-4)
    assert {e.load_bearing for e in again.elements} == {None, False}


@pytest.fixture
def desk(tmp_path, monkeypatch):
    folder = tmp_path / "desk"
    folder.mkdir()
    shutil.copy(SAMPLES / "first-try.ifc", folder / "casa.ifc")
    monkeypatch.chdir(folder)
    return folder


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


def test_the_command_converts_both_ways_and_replaces_its_own_files(desk, capsys):
    commands = [["casa.ifc", "Casa.Trabe.JSON"], ["Casa.Trabe.JSON", "new/año.IFC", "--lang", "en"]]
    for arguments in commands * 2:
        assert execute(["convert", *arguments]) == 0
    assert "Wrote new/año.IFC. Elements: " in capsys.readouterr().out
    assert set(contents(desk)) == {"casa.ifc", "Casa.Trabe.JSON", "new"}


@pytest.mark.parametrize(
    ("model", "out", "expected"),
    [
        ("casa.ifc", "./casa.ifc", "is the model that is being converted"),
        ("otra.trabe.json", "casa.ifc", "Trabe did not write it"),
        ("casa.ifc", "casa.json", "must end in .trabe.json or .ifc"),
        ("missing.ifc", "otra.trabe.json", "missing.ifc"),
        ("casa.ifc", "folder.ifc", "Cannot write"),
        ("casa.ifc", "casa.ifc/a.ifc", "Cannot write"),
    ],
)
def test_a_refusal_exits_with_2_and_changes_nothing(desk, capsys, model, out, expected):
    saved(house(), desk, "otra")
    (desk / "folder.ifc").mkdir()
    before = contents(desk)
    assert execute(["convert", model, out, "--lang", "en"]) == 2
    assert expected in capsys.readouterr().err
    assert contents(desk) == before
