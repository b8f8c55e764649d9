import json
import math
from collections import Counter

import ifcopenshell
import pytest
from pytest import approx

from trabe.adapters.ifc.reader import read_ifc
from trabe.domain.wording import Wording

CLASSES = ["IfcColumn", "IfcBeam", "IfcMember", "IfcSlab", "IfcWall", "IfcFooting", "IfcPile"]
KINDS = {
    "rc-house-pad-footings": {"column": 80, "beam": 167, "slab": 3, "wall": 116, "footing": 30},
    "rc-tower-nine-storeys": {"column": 180, "beam": 279, "slab": 13, "wall": 8},
    "rc-linked-blocks-site-coordinates": {"column": 42, "beam": 108, "slab": 10, "footing": 36},
    "rc-two-storey-with-rebar": {"column": 11, "beam": 25, "slab": 6},
    "rc-flat-slab-office": {"column": 257, "slab": 4, "wall": 48},
    "rc-waffle-slab-pavilion": {"column": 14, "wall": 2, "slab": 14},
    "precast-hall-on-piles": {"pile": 48, "footing": 24},
    "steel-tower-truss-roof": {"column": 68, "other": 52},
    "steel-roof-extension": {"column": 42, "footing": 8},
    "timber-post-and-beam-house": {"column": 138, "footing": 64},
    "masonry-house-fzk": {"beam": 46, "wall": 13},
    "duplex-apartment": {"slab": 7, "other": 14},
    "ranch-house-feet": {"column": 6, "beam": 5},
    "masonry-house-renga": {"column": 5, "wall": 46},
    "house-with-porches-ifc4x3": {"column": 17, "wall": 49, "beam": 10},
    "small-house-tessellated": {"beam": 6, "footing": 1},
    "roof-storey-allplan": {"wall": 14, "other": 25},
    "pile-groups": {"pile": 75, "footing": 2},
}


@pytest.mark.parametrize("name", KINDS)
def test_every_element_is_read_once_with_the_published_volume(shared_models, name):
    path = shared_models / f"{name}.ifc"
    index = json.loads((shared_models / "index.json").read_text(encoding="utf-8"))
    published = next(entry for entry in index if entry["file"] == path.name)
    building, file = read_ifc(path), ifcopenshell.open(path)
    assert len(building.by_id) == len(building.elements)
    for ifc_class in CLASSES:
        elements = [
            building.by_id.get(entity.GlobalId)
            or building.by_id[f"{entity.GlobalId}#{entity.id()}"]
            for entity in file.by_type(ifc_class)
        ]
        assert len(elements) == published["counts"][ifc_class]
        if volume := published["volume_m3"].get(ifc_class):
            # Members regain what joins cut from them, so they may be larger than their meshes.
            most = 1.12 if ifc_class != "IfcSlab" else 1.001
            read = sum(element.shape.volume for element in elements if element.shape)
            assert 0.995 * volume - 0.001 <= read <= most * volume + 0.001
    kinds = Counter(element.kind for element in building.elements)
    assert {kind: kinds[kind] for kind in KINDS[name]} == KINDS[name]
    assert sum(element.shape is None for element in building.elements) == (
        name.startswith("rc-linked")
    )
    assert all(Wording("es").text(finding.message) for finding in building.findings)
    if name.startswith("rc-linked"):
        assert math.degrees(building.placement.angle) == approx(35.7, abs=0.05)
        assert building.datum == building.storeys[0].elevation == approx(2540.49)


def test_an_analysis_model_becomes_solids_that_reach_their_nodes(shared_models):
    building = read_ifc(shared_models / "analysis-model-two-storey.ifc")
    kinds = Counter(element.kind for element in building.elements)
    assert kinds == {"column": 16, "beam": 16, "wall": 4, "slab": 9}
    tops = {round(e.shape.top, 3) for e in building.elements if e.kind in ("column", "beam")}
    assert tops == {3, 6}
    materials = {(e.material.kind, e.material.name) for e in building.elements}
    assert {("concrete", "M30-1"), ("steel", "A992Fy50"), ("masonry", "Masonry")} <= materials
    assert {e.material.strength for e in building.elements if e.kind == "column"} == {30e6}
