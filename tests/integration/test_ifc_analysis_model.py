import pytest
from ifc_scene import Scene, X, Z, found, in_file
from pytest import approx


def vertex(scene, at):
    return scene.new("IfcVertexPoint", scene.point(at))


def topological(scene, ifc_class, item, **attributes):
    topology = scene.new("IfcTopologyRepresentation", scene.context, None, None, [item])
    shape = scene.new("IfcProductDefinitionShape", None, None, [topology])
    return scene.rooted(ifc_class, Representation=shape, **attributes)


def line(scene, start, end, axis, cardinal=None, nodes=(), size=(0.3, 0.6)):
    edge = scene.new("IfcEdge", vertex(scene, start), vertex(scene, end))
    member = topological(scene, "IfcStructuralCurveMember", edge, Axis=scene.direction(axis))
    if size:
        profile = scene.profile("IfcRectangleProfileDef", XDim=size[0], YDim=size[1])
        made = scene.new("IfcMaterialProfile", Profile=profile)
        profiles = scene.new("IfcMaterialProfileSet", MaterialProfiles=[made])
        usage = scene.new("IfcMaterialProfileSetUsage", profiles, cardinal)
        scene.rooted("IfcRelAssociatesMaterial", RelatedObjects=[member], RelatingMaterial=usage)
    for at in nodes:
        scene.rooted(
            "IfcRelConnectsStructuralMember",
            RelatingStructuralMember=member,
            RelatedStructuralConnection=topological(
                scene, "IfcStructuralPointConnection", vertex(scene, at)
            ),
        )
    return member.GlobalId


def surface(scene, *rings):
    loops = [scene.new("IfcPolyLoop", [scene.point(at) for at in ring]) for ring in rings]
    face = scene.new("IfcFace", [scene.new("IfcFaceBound", loop, True) for loop in loops])
    return topological(scene, "IfcStructuralSurfaceMember", face, Thickness=0.2).GlobalId


@pytest.mark.parametrize(
    ("cardinal", "y", "top"), [(None, 0, 3), (10, 0, 3), (8, 0, 3), (2, 0, 3.6), (7, -0.15, 3)]
)
def test_a_beam_lies_by_its_cardinal_point(tmp_path, cardinal, y, top):
    scene = Scene(tmp_path)
    key = line(scene, (0, 0, 3), (6, 0, 3), Z, cardinal)
    building = scene.read()
    beam = building.by_id[key].shape
    assert in_file(building, beam.start) == approx((0, y, top - 0.3))
    assert (beam.section.width, beam.section.depth, beam.length) == approx((0.3, 0.6, 6))


def test_a_column_reaches_its_node_past_an_end_offset(tmp_path):
    scene = Scene(tmp_path)
    key = line(scene, (0, 0, 0), (0, 0, 2.4), X, nodes=[(0, 0, 0), (0, 0, 3)])
    column = scene.read().by_id[key]
    x0, y0, x1, y1 = column.shape.footprint.bounds
    assert column.kind == "column"
    assert (x1 - x0, y1 - y0, column.shape.top) == approx((0.6, 0.3, 3))


def test_surfaces_are_slabs_and_walls_with_their_openings(tmp_path):
    scene = Scene(tmp_path)
    hole = [(1, 1, 3), (2, 1, 3), (2, 2, 3), (1, 2, 3)]
    floor = surface(scene, hole, [(0, 0, 3), (0, 4, 3), (5, 4, 3), (5, 0, 3)])
    side = surface(scene, [(0, 0, 0), (5, 0, 0), (5, 0, 3), (0, 0, 3)])
    building = scene.read()
    slab, wall = building.by_id[floor], building.by_id[side]
    assert (slab.kind, slab.shape.top, slab.shape.volume) == ("slab", 3, approx(19 * 0.2))
    assert (wall.kind, in_file(building, wall.shape.end)) == ("wall", approx((5, 0)))


def test_a_line_with_no_profile_is_kept_and_reported(tmp_path):
    scene = Scene(tmp_path)
    key = line(scene, (0, 0, 3), (6, 0, 3), Z, size=None)
    assert found(scene.read(), "ifc-no-section") == [key]


def test_physical_elements_win_over_the_analysis_model(tmp_path):
    scene = Scene(tmp_path)
    line(scene, (0, 0, 0), (0, 0, 3), X)
    key = scene.add("IfcColumn", scene.box((0, 0, 0), (0.3, 0.3, 3))).GlobalId
    assert list(scene.read().by_id) == [key]
