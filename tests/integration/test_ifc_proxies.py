import pytest
from ifc_scene import Scene
from pytest import approx
from runs import PROJECT, Run

PROXY = "IfcBuildingElementProxy"
BALCONY = (10, 0, 2.8), (13, 10, 3)


@pytest.fixture
def scene(tmp_path):
    """A 10 m square table, with its top at z = 3."""
    scene = Scene(tmp_path)
    for a in (0, 9.5):
        scene.add("IfcBeam", scene.box((0.5, a, 2.2), (9.5, a + 0.5, 3)), material="Concreto")
        scene.add("IfcBeam", scene.box((a, 0.5, 2.2), (a + 0.5, 9.5, 3)), material="Concreto")
        for b in (0, 9.5):
            scene.add("IfcColumn", scene.box((a, b, 0), (a + 0.5, b + 0.5, 3)), material="Concreto")
    scene.add("IfcSlab", scene.box((0, 0, 2.8), (10, 10, 3)), material="Concreto")
    return scene


@pytest.mark.parametrize(
    ("ifc_class", "name", "material", "corners", "kind"),
    [
        (PROXY, "Objeto", "Concreto", BALCONY, "slab"),
        (PROXY, "Objeto", None, BALCONY, "slab"),
        ("IfcPlate", "", "Concreto", BALCONY, "slab"),
        ("IfcElementAssembly", "", "Concreto", BALCONY, "slab"),
        (PROXY, "", "Concreto", ((5, 5, 0), (5.4, 5.4, 2.8)), "column"),
        (PROXY, "", "Concreto", ((5, 0.5, 2.4), (5.3, 9.5, 3)), "beam"),
        (PROXY, "", "Tabique", ((0, 0, 3), (10, 0.15, 4)), "wall"),
        (PROXY, "", "Concreto", ((-0.5, -0.5, -0.6), (1, 1, 0)), "footing"),
        (PROXY, "Tinaco", "Concreto", ((2, 2, 3), (3.5, 3.5, 4.5)), "other"),
        (PROXY, "Base", "Concreto", ((2, 2, 3), (5, 5, 3.2)), "other"),
        (PROXY, "Banca", "Concreto", ((2, 2, 3), (5, 2.4, 3.4)), "other"),
        (PROXY, "Poste", "Concreto", ((20, 20, 0), (23, 23, 0.2)), "other"),
        ("IfcCovering", "", "Concreto", ((0, 0, 3), (10, 10, 3.05)), "other"),
        ("IfcCovering", "", "Yeso", ((0, 0, 2.78), (10, 10, 2.8)), None),
        (PROXY, "Casetón", "Poliestireno", ((2, 2, 2.8), (2.6, 2.6, 2.95)), None),
        (PROXY, "Cama", None, ((2, 2, 3), (4, 4.2, 3.3)), None),
        (PROXY, "Chiller", "Acero", ((2, 2, 3), (4, 3, 4.5)), None),
    ],
)
def test_a_solid_of_no_class_is_a_member_a_weight_or_counted(
    scene, ifc_class, name, material, corners, kind
):
    key = scene.add(ifc_class, scene.box(*corners), name=name, material=material).GlobalId
    building = scene.read()
    element = building.by_id.get(key)
    assert (element and element.kind) == kind
    left_out = [f.message.values["count"] for f in building.findings if "left" in f.message.code]
    assert left_out == ([] if kind else [1])


@pytest.mark.parametrize(
    ("corners", "volume"), [(BALCONY, 6.0), (((2, 2, 3), (3.5, 3.5, 4.5)), 3.375)]
)
def test_a_concrete_proxy_weighs_on_the_frame(scene, corners, volume):
    bare = Run(scene.read(), PROJECT).results.analysis.dead_reactions
    scene.add(PROXY, scene.box(*corners), material="Concreto")
    loaded = Run(scene.read(), PROJECT).results.analysis.dead_reactions
    assert loaded - bare >= 0.999 * volume * 2400 * 9.80665


def test_proxies_reach_the_structure_through_one_another(scene):
    boxes = [((13, 0, 0), (13.4, 0.4, 3)), BALCONY]
    keys = [scene.add(PROXY, scene.box(*box), material="Concreto").GlobalId for box in boxes]
    building = scene.read()
    assert [building.by_id[key].kind for key in keys] == ["column", "slab"]


@pytest.mark.parametrize(
    ("name", "use"),
    [
        ("RECAMARA 2", "dwellings"),
        ("Sala de juntas", "offices"),
        ("Sala de aula", "classrooms"),
        ("Office corridor", "corridors"),
        ("Tiefgarage", "parking"),
        ("Baño", None),
        ("Archivo de oficina", None),
    ],
)
def test_a_room_has_the_use_that_its_name_tells(scene, name, use):
    scene.add("IfcSpace", scene.box((1, 1, 3), (4, 5, 5.5)), name="101", LongName=name)
    building = scene.read()
    assert [(s.name, s.use, s.footprint.area, s.bottom) for s in building.spaces] == (
        [(name, use, approx(12), approx(3))] if use else []
    )
    assert any(f.message.code == "ifc-stores" for f in building.findings) == ("Archivo" in name)


def test_a_room_may_tell_its_use_by_category(scene):
    room = scene.add("IfcSpace", scene.box((1, 1, 3), (4, 5, 5.5)), name="101")
    scene.properties(room, "Identidad", Category=scene.new("IfcLabel", "Retail"))
    assert [space.use for space in scene.read().spaces] == ["shops"]


def test_a_concrete_proxy_that_cannot_be_read_is_not_checked(scene):
    proxy = scene.add(PROXY, scene.box(*BALCONY), material="Concreto")
    proxy.ObjectPlacement.PlacementRelTo = proxy.ObjectPlacement
    assert Run(scene.read(), PROJECT).results.by_id[proxy.GlobalId].status == "not_checked"
