"""model.saf.xlsx, read back with openpyxl and solved with PyNite."""

from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from exchange_models import house, rectangle, saved
from runs import CENTRE_LINES, PROJECT, Run
from saf_reading import Rebuilt, named, read_sheets, vector
from shapely import Polygon

import trabe
from trabe.domain.errors import InputError
from trabe.domain.frame import NO_DIAPHRAGM
from trabe.domain.plugins import Export
from trabe.domain.project import Override
from trabe.domain.wording import Wording
from trabe.exporters import saf_book
from trabe.exporters.saf import write_saf
from trabe.services.analysis.response import solve
from trabe.services.analysis.system import factorise

ORIGIN = (486_000.0, 2_145_000.0)
PORCH = [
    {"kind": "wall", "start": [12, 0.5], "end": [12, 3.5], "bottom": -0.5, "top": 3}
    | {"thickness": 0.2, "load_bearing": True},
    *(
        {"id": f"pinned {y}", "kind": "beam", "start": [9, y, 2.75], "end": [12, y, 2.75]}
        | {"section": "T", "name": name}
        for y, name in ((1, "=SUM(A1:A2)"), (3, "<r>&</r>"))
    ),
    {"kind": "slab", "outline": rectangle(9.2, 0.5, 2.9, 3), "top": 3, "thickness": 0.14}
    | {"holes": [rectangle(10, 1.5, 0.5, 0.5)]},
]


def exported(document, folder, project=PROJECT):
    path = saved(document, folder)
    results = Run(trabe.read(path), project).results
    write_saf(Export(results, Wording("en"), path, folder))
    return results, folder / "model.saf.xlsx"


@pytest.fixture(scope="module")
def turned(tmp_path_factory):
    pinned = Override("pinned 1", releases="start")
    project = replace(PROJECT, analysis=CENTRE_LINES, overrides=(pinned,))
    results, path = exported(house(30, ORIGIN, PORCH), tmp_path_factory.mktemp("saf"), project)
    return results, read_sheets(path), path


def test_another_solver_gets_the_same_reactions(turned):
    results, sheets, _ = turned
    for used in ("RelConnectsRigidLink", "RelConnectsRigidMember", "RelConnectsStructuralMember"):
        assert sheets[used]
    rebuilt, frame = Rebuilt(sheets), results.structure.frame
    supports = [row["Node"] for row in sheets["StructuralPointSupport"]]
    cases = [row["Name"] for row in sheets["StructuralLoadCase"]]
    theirs = np.array([[rebuilt.reactions(node, case) for node in supports] for case in cases])
    held = results.structure.supported
    places = [(*results.building.placement.to_file((x, y)), z) for x, y, z in frame.nodes[held]]
    assert np.array([rebuilt.points[n] for n in supports]) == pytest.approx(
        np.array(places), abs=1e-5
    )
    assert theirs[0, :, 2].sum() == pytest.approx(results.analysis.dead_load, rel=1e-5)

    as_run = solve(factorise(frame), results.loads).reactions[:, held]
    assert theirs[..., 2] == pytest.approx(as_run[..., 2], rel=0.02)
    # PyNite has no rigid floors, so the close comparison is without them.
    bare = replace(frame, diaphragm=np.full_like(frame.diaphragm, NO_DIAPHRAGM))
    ours = solve(factorise(bare), results.loads).reactions[:, held].reshape(-1, 3)
    cos, sin = np.cos(np.radians(30)), np.sin(np.radians(30))
    ours = ours @ [(cos, sin, 0), (-sin, cos, 0), (0, 0, 1)]
    assert theirs.reshape(-1, 3) == pytest.approx(ours, rel=1e-3, abs=5)


def test_no_load_or_wall_is_there_twice(turned):
    results, sheets, _ = turned
    assert {row["Load type"] for row in sheets["StructuralLoadCase"]} == {"Standard"}
    assert "do not let the solver add them" in sheets["Model"]["Description"]
    walls = [row for row in sheets["StructuralSurfaceMember"] if row["Type"] == "Wall"]
    assert len(walls) == results.structure.members.pier.sum() > 0
    assert len(walls) + len(sheets["StructuralCurveMember"]) == len(results.structure.frame.ends)


def test_slabs_have_their_area_thickness_and_openings(turned):
    _, sheets, _ = turned
    nodes = named(sheets["StructuralPointConnection"])

    def area(row):
        assert len(row["Nodes"].split("; ")) == len(row["Edges"].split("; "))
        return Polygon([vector(nodes[name])[:2] - ORIGIN for name in row["Nodes"].split("; ")]).area

    slabs = [row for row in sheets["StructuralSurfaceMember"] if row["Type"] == "Plate"]
    assert sum(map(area, slabs)) == pytest.approx(2 * 9.4 * 5 + 2.9 * 3, rel=1e-4)
    assert {row["Thickness [mm]"] for row in slabs} == {140}
    assert [area(row) for row in sheets["StructuralSurfaceMemberOpening"]] == [
        pytest.approx(0.25, rel=1e-4)
    ]
    assert [row["Height level [m]"] for row in sheets["StructuralStorey"]][1:] == [3, 6]


def test_users_text_stays_text(turned):
    cells = [cell for row in openpyxl.load_workbook(turned[2])["TrabeMembers"] for cell in row]
    assert {"=SUM(A1:A2)", "<r>&</r>"} <= {str(cell.value).strip() for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}


def test_round_and_hollow_sections_keep_their_shape(tmp_path):
    document = house()
    tube = {"shape": "tube", "width": 0.3, "depth": 0.5, "web": 0.05, "flange": 0.1}
    document["sections"] = {"C": {"shape": "circle", "diameter": 0.45}, "T": tube}
    sheets = read_sheets(exported(document, tmp_path)[1])
    sections = {row["Cross-section type"]: row for row in sheets["StructuralCrossSection"]}
    assert [sections["Parametric"][key] for key in ("Shape", "Parameters [mm]")] == [
        "Circle",
        "450",
    ]
    shape = named(sheets["CompositeShapeDef"])[sections["General"]["Profile"]]
    outer, hole = (
        Polygon([map(float, pair.split(";")) for pair in shape[f"Polygon contour {n}"].split("|")])
        for n in (1, 2)
    )
    assert (outer.bounds, outer.exterior.is_ccw) == ((-150, -250, 150, 250), True)
    assert (hole.bounds, hole.exterior.is_ccw) == ((-100, -150, 100, 150), False)


def test_a_model_with_no_frame_says_so(tmp_path):
    _, path = exported({"format": "trabe-model/1", "elements": [{"kind": "beam"}]}, tmp_path)
    assert "No frame" in read_sheets(path)["Model"]["Description"]


def test_rows_that_do_not_fit_are_refused_rather_than_dropped(turned, tmp_path, monkeypatch):
    monkeypatch.setattr(saf_book, "_MAX_ROWS", 10)
    with pytest.raises(InputError, match="more rows than a workbook holds"):
        write_saf(Export(turned[0], Wording("en"), tmp_path, tmp_path))
