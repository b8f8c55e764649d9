import pytest
from ifc_scene import Scene, Y, found
from pytest import approx

from trabe.domain.shapes import Upright
from trabe.domain.units import KGF, KGF_CM2


@pytest.fixture
def scene(tmp_path):
    """One column, from z = 0 to 3."""
    scene = Scene(tmp_path)
    scene.add("IfcColumn", scene.box((0, 0, 0), (0.3, 0.3, 3)))
    return scene


@pytest.mark.parametrize(
    ("ifc_class", "name", "least", "most", "kind"),
    [
        ("IfcSlab", "", (-0.6, -0.6, -0.4), (0.9, 0.9, 0), "footing"),
        ("IfcSlab", "Foundation Slab", (0, 0, 2.7), (2, 2, 3), "slab"),
        ("IfcSlab", "Foundation Slab", (-5, -5, -0.4), (9, 9, 0), "slab"),
        ("IfcSlab", "Acabado de duela", (0, 0, 3), (5, 5, 3.02), "other"),
        ("IfcSlab", "Losa con acabado", (0, 0, 3), (5, 5, 3.12), "slab"),
        ("IfcSlab", "Banqueta", (2, 0, -0.1), (9, 2, 0), "other"),
        ("IfcSlab", "Andador", (0, 0, 3), (9, 2, 3.12), "slab"),
        ("IfcBeam", "", (5, 0, 0), (5.3, 0.3, 3), "column"),
        ("IfcBeam", "Pilote", (5, 0, -9), (5.3, 0.3, 0), "pile"),
        ("IfcBeam", "", (5, 0, 0), (11, 0.2, 3), "wall"),
        ("IfcBeam", "", (0, 0, 3), (12, 0.3, 4.5), "beam"),
        ("IfcBeam", "", (0.3, 0, 2.4), (0.5, 0.2, 3), "beam"),
        ("IfcBeam", "", (0, 0, 3), (0.2, 0.1, 3.01), "other"),
        ("IfcMember", "", (0, 0, 3), (5, 0.012, 3.012), "beam"),
        ("IfcMember", "Mullion", (5, 0, 0), (5.05, 0.1, 3), "other"),
        ("IfcColumn", "", (5, 0, 0), (7, 0.25, 3), "wall"),
        ("IfcColumn", "", (5, 0, 0), (6.2, 0.3, 3), "column"),
        ("IfcColumn", "", (5, 0, 0), (5.6, 0.6, 0.3), "column"),
        ("IfcColumn", "", (0, 0, 3), (5, 0.3, 3.5), "beam"),
        ("IfcBuildingElementProxy", "Columna", (5, 0, 0), (5.3, 0.3, 3), "column"),
        ("IfcBuildingElementProxy", "Columna", (5, 0, 0), (7, 2, 0.5), None),
        ("IfcBuildingElementProxy", "Tinaco", (5, 0, 0), (5.3, 0.3, 3), None),
        ("IfcBeam", "", (0, 0, 3), (5, 1.04, 3.04), "slab"),
        ("IfcBeam", "Canalón", (0, 0, 3), (5, 0.1, 3.1), "other"),
        ("IfcBeam", "Trabe canalón", (0, 0, 3), (5, 0.1, 3.1), "beam"),
    ],
)
def test_the_solid_decides_the_kind_before_the_class(scene, ifc_class, name, least, most, kind):
    key = scene.add(ifc_class, scene.box(least, most), name=name).GlobalId
    building = scene.read()
    element = building.by_id.get(key)
    assert (element and element.kind) == kind
    exported = "beam" if ifc_class == "IfcMember" else ifc_class[3:].lower()
    assert (key in found(building, "ifc-reclassified")) == (kind not in (exported, None))
    assert kind != "wall" or isinstance(element.shape, Upright)


@pytest.mark.parametrize(
    ("name", "rise", "kind"),
    [("", 0.5, "beam"), ("", 1.5, "brace"), ("Contraviento", 0.5, "brace")],
)
def test_an_inclined_member_is_a_brace_only_if_steep_or_named_so(scene, name, rise, kind):
    square = [(0, 0), (0.1, 0), (0.1, 0.1), (0, 0.1)]
    member = scene.add("IfcMember", scene.extrusion(square, 4, z=(1, 0, rise), x=Y), name=name)
    assert scene.read().by_id[member.GlobalId].kind == kind


def test_a_post_under_a_footing_is_a_pile(scene):
    scene.add("IfcFooting", scene.box((-0.6, -0.6, -0.6), (0.9, 0.9, 0)))
    scene.add("IfcColumn", scene.box((0, 0, -9), (0.3, 0.3, -0.5)))
    assert [element.kind for element in scene.read().elements] == ["column", "footing", "pile"]


def test_the_parts_of_a_stair_are_stair(scene):
    landing = scene.add("IfcSlab", scene.box((1, 0, 1.4), (2, 2, 1.5)))
    stringer = scene.add("IfcMember", scene.box((1, 0, 1), (4, 0.05, 1.3)))
    scene.aggregate(scene.add("IfcStair"), landing, stringer)
    assert [element.kind for element in scene.read().elements] == ["column", "stair", "stair"]


@pytest.mark.parametrize(("floored", "kind"), [(False, "other"), (True, "beam")])
def test_close_slats_are_joists_once_a_floor_lies_on_them(scene, floored, kind):
    slats = [scene.add("IfcBeam", scene.box((0, y, 3), (3, y + 0.05, 3.15))) for y in (1, 1.2, 1.4)]
    if floored:
        scene.add("IfcSlab", scene.box((0, 0, 3.15), (3, 3, 3.2)))
    building = scene.read()
    assert {building.by_id[slat.GlobalId].kind for slat in slats} == {kind}


def test_layers_give_the_structural_kind_and_a_mean_weight(scene):
    layers = [
        scene.new("IfcMaterialLayer", scene.new("IfcMaterial", name), thickness)
        for name, thickness in (("Poliestireno", 0.2), ("Concreto f'c=250", 0.1))
    ]
    layer_set = scene.new("IfcMaterialLayerSet", layers)
    scene.add("IfcSlab", scene.box((0, 0, 3), (5, 5, 3.3)), material=layer_set)
    material = scene.read().elements[1].material
    assert (material.kind, material.strength) == ("concrete", approx(250 * KGF_CM2))
    assert material.unit_weight == approx((0.2 * 50 + 0.1 * 2400) / 0.3 * KGF)


def test_property_sets_give_the_grade_and_load_bearing(scene):
    beam = scene.add(
        "IfcBeam",
        scene.box((0, 0, 3), (5, 0.3, 3.5)),
        name="Trabe presforzada",
        material="Hormigón",
    )
    scene.properties(beam, "Pset_BeamCommon", LoadBearing=scene.new("IfcBoolean", True))
    scene.properties(
        beam, "Pset_ConcreteElementGeneral", StrengthClass=scene.new("IfcLabel", "C35/45")
    )
    column, element = scene.read().elements
    assert (element.load_bearing, element.material.strength) == (True, 35e6)
    assert element.material.prestressed
    assert (column.load_bearing, column.material.kind) == (None, None)
