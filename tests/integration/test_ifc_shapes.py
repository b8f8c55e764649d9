import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from ifc_builder import Model, rectangle
from ifc_file import Options
from ifc_scene import Scene, X, Y, found, in_file
from pytest import approx

from trabe.adapters.ifc.reader import read_ifc
from trabe.domain.building import Kind
from trabe.domain.sections import Section, SectionShape
from trabe.domain.shapes import Lump, Plate, Upright


@pytest.fixture
def scene(tmp_path):
    return Scene(tmp_path)


def assert_member(building, element, start, end, section):
    prism = building.by_id[element.GlobalId].shape
    assert in_file(building, prism.start) == approx(start, abs=1e-5)
    assert in_file(building, prism.end) == approx(end, abs=1e-5)
    assert prism.section == section


def read_bay(folder, options):
    model = Model("Nave")
    model.storey("PB", 0)
    model.storey("N1", 3)
    model.grid({"1": 0, "2": 6}, {"A": 0})
    model.column("C1", (0, 0), 0, 3, (0.3, 0.5))
    model.column("C2", (6, 0), 0, 3, 0.4)
    model.beam("T", (5.8, 0, 3), (0.15, 0, 3), (0.25, 0.5))
    model.slab("L", rectangle(0, 0, 6, 4), 3, 0.12, openings=[rectangle(1, 1, 2, 3)])
    model.wall("M", (0, 4), (6, 4), 0, 2.5, 0.15, openings=[(1, 0, 0.9, 2.1)])
    model.footing("Z", (0, 0), 0, (1.5, 1.2), 0.4)
    building = read_ifc(model.write(folder / "nave.ifc", options))
    return building, {element.name: element for element in building.elements}


@pytest.mark.parametrize("body", ["extrusion", "polygon", "mapped", "brep", "triangles"])
@pytest.mark.parametrize("unit", ["m", "mm", "ft"])
@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_every_schema_unit_and_representation_gives_the_same_shapes(tmp_path, schema, unit, body):
    building, named = read_bay(tmp_path, Options(schema=schema, unit=unit, body=body))
    assert [named[name].kind for name in ("C1", "T", "L", "M", "Z")] == [
        "column", "beam", "slab", "wall", "footing"
    ]  # fmt: skip
    column, beam, slab, wall, pad = (named[name].shape for name in ("C1", "T", "L", "M", "Z"))
    assert (column.section, column.depth_axis) == (Section.rectangle(0.3, 0.5), (0, 1, 0))
    assert (column.start[2], column.end[2]) == (0, 3)
    assert named["C2"].shape.section == Section.circle(0.4)
    assert (beam.section, beam.depth_axis) == (Section.rectangle(0.25, 0.5), (0, 0, 1))
    assert in_file(building, beam.start) == approx((0.15, 0, 2.75))
    assert in_file(building, beam.end) == approx((5.8, 0, 2.75))
    assert (slab.footprint.area, slab.elevation, slab.thickness) == approx((22, 3, 0.12))
    assert (wall.face.area, wall.thickness) == approx((15 - 0.9 * 2.1, 0.15))
    assert (pad.volume, pad.top) == approx((0.72, 0))
    assert [(s.name, s.elevation) for s in building.storeys] == [("PB", 0), ("N1", 3)]
    assert (building.name, building.placement.angle, building.findings) == ("Nave", 0, ())


@given(turn=st.integers(-440, 450), body=st.sampled_from(["extrusion", "mapped", "triangles"]))
def test_a_building_turned_and_far_from_the_origin_is_the_same(tmp_path_factory, turn, body):
    shift = 480_000.0, 2_150_000.0, 2240.0
    options = Options(unit="mm", turn=turn / 10, shift=shift, body=body)
    building, named = read_bay(tmp_path_factory.mktemp("far"), options)
    assert math.degrees(building.placement.angle) == approx(turn / 10, abs=1e-6)
    column, beam = named["C1"].shape, named["T"].shape
    assert in_file(building, column.start) == approx(shift, abs=1e-5, rel=0)
    assert max(map(abs, column.start[:2])) < 2
    assert column.section == Section.rectangle(0.3, 0.5)
    assert [b - a for a, b in zip(beam.start, beam.end, strict=True)] == approx(
        [5.65, 0, 0], abs=3e-6
    )
    assert named["M"].shape.face.area == approx(15 - 0.9 * 2.1, abs=1e-4)
    assert building.datum == approx(2240)
    line = next(line for line in building.grid if line.label == "2")
    assert line.start[0] - column.start[0] == approx(6, abs=1e-5)


def test_columns_alone_give_the_direction(scene):
    circle = scene.profile("IfcCircleProfileDef", Radius=0.2)
    for step in range(3):
        scene.add("IfcColumn", scene.extrusion(circle, 3), at=(4 * step, 3 * step, 0))
    assert scene.read().placement.angle == approx(math.atan2(3, 4))


def test_a_beam_extruded_along_its_length_width_or_depth_is_the_same_member(scene):
    solids = [
        scene.extrusion([(0, 0), (0.3, 0), (0.3, 0.6), (0, 0.6)], 5, z=X, x=Y),
        scene.elevation([(0, 0), (5, 0), (5, 0.6), (0, 0.6)], 0.3),
        scene.box((0, 0, 0), (5, 0.3, 0.6)),
    ]
    beams = [scene.add("IfcBeam", solid) for solid in solids]
    building = scene.read()
    for beam in beams:
        assert_member(building, beam, (0, 0.15, 0.3), (5, 0.15, 0.3), Section.rectangle(0.3, 0.6))
    assert len({id(element.shape.section) for element in building.elements}) == 1


@pytest.mark.parametrize("name", ["Body", None])
def test_a_body_in_the_plain_model_context_is_read_and_cut(scene, name):
    beam = scene.add("IfcBeam", scene.box((0, 0, 0), (5, 0.3, 0.6)))
    beam.Representation.Representations[0].RepresentationIdentifier = name
    scene.void(beam, scene.box((4.5, -1, -1), (6, 1, 1)))
    assert not scene.file.by_type("IfcGeometricRepresentationSubContext")
    assert_member(scene.read(), beam, (0, 0.15, 0.3), (4.5, 0.15, 0.3), Section.rectangle(0.3, 0.6))


@pytest.mark.parametrize("by_kernel", [False, True])
@pytest.mark.parametrize(
    ("y", "scale", "at"), [((-1, 0, 0), 1.0, (107.8, 21.1)), (X, 2.0, (114.4, 22.2))]
)
def test_mapped_geometry_with_an_origin_and_a_target_lands_once(scene, by_kernel, y, scale, at):
    solid = scene.box((0, 0, 0), (0.2, 0.4, 3))
    item = scene.mapped(solid, scene.axes((1, 2, 0)), (10, 20, 0), x=Y, y=y, scale=scale)
    column = scene.add("IfcColumn", item, at=(100, 0, 0))
    if by_kernel:
        scene.void(column, scene.box((0, 0, 0), (1, 1, 1)))
    section = Section.rectangle(0.4 * scale, 0.2 * scale)
    assert_member(scene.read(), column, (*at, 0), (*at, 3 * scale), section)


def test_wrong_and_repeated_storeys_change_nothing(scene):
    column = scene.add("IfcColumn", scene.box((0, 0, 0), (0.3, 0.3, 3)))
    before = scene.read().elements
    for name in "AB":
        storey = scene.add("IfcBuildingStorey", name=name, at=(0, 0, 9), Elevation=9.0)
    scene.rooted(
        "IfcRelContainedInSpatialStructure", RelatedElements=[column], RelatingStructure=storey
    )
    assert scene.read().elements == before


def test_storeys_that_share_one_placement_use_their_elevation(scene):
    scene.add("IfcColumn", scene.box((0, 0, 0), (0.3, 0.3, 3)))
    for name, elevation in (("N1", 3.0), ("PB", 0.0)):
        scene.add("IfcBuildingStorey", name=name, Elevation=elevation)
    assert [(s.name, s.elevation) for s in scene.read().storeys] == [("PB", 0), ("N1", 3)]


def test_mitred_notched_and_clipped_ends_keep_the_section_and_the_axis(scene):
    box = scene.box((0, 0, 0), (5, 0.3, 0.6))
    mitred = scene.add("IfcBeam", scene.extrusion([(0, 0), (5, 0), (4.7, 0.3), (0, 0.3)], 0.6))
    clipped = scene.add("IfcBeam", scene.clipped(box, (5, 0, 0), (1, 1, 0)))
    dapped = [(0, 0), (4.6, 0), (4.6, 0.4), (5, 0.4), (5, 0.6), (0, 0.6)]
    notched = scene.add("IfcBeam", scene.elevation(dapped, 0.3))
    building = scene.read()
    for beam, end in ((mitred, 4.85), (clipped, 4.85), (notched, 5)):
        assert_member(building, beam, (0, 0.15, 0.3), (end, 0.15, 0.3), Section.rectangle(0.3, 0.6))
    assert building.findings == ()


def test_a_hole_in_the_span_is_reported(scene):
    beam = scene.add("IfcBeam", scene.box((0, 0, 0), (5, 0.3, 0.6)))
    scene.void(beam, scene.box((2, -1, 0.2), (2.3, 1, 0.4)))
    assert found(scene.read(), "ifc-cut-outs-ignored") == [beam.GlobalId]


def test_a_corbel_does_not_enlarge_its_column(scene):
    side = [(0, 0), (0.4, 0), (0.4, 3), (0.7, 3.2), (0.7, 3.4), (0.4, 3.4), (0.4, 5), (0, 5)]
    column = scene.add("IfcColumn", scene.elevation(side, 0.3))
    assert_member(scene.read(), column, (0.2, 0.15, 0), (0.2, 0.15, 5), Section.rectangle(0.4, 0.3))


@pytest.mark.parametrize(
    ("name", "with_wall", "restored"),
    [("C 30x40", True, True), ("C 30x40", False, False), ("C1", True, False)],
)
def test_a_column_that_a_wall_bit_is_restored_only_on_both_proofs(scene, name, with_wall, restored):
    plan = [(0, 0), (0.3, 0), (0.3, 0.25), (0.15, 0.25), (0.15, 0.4), (0, 0.4)]
    column = scene.add("IfcColumn", scene.extrusion(plan, 3), name=name, material="Concreto")
    if with_wall:
        scene.add("IfcWall", scene.box((0.15, 0.25, 0), (4, 0.4, 3)))
    building = scene.read()
    assert building.by_id[column.GlobalId].shape.section.area == approx(
        0.12 if restored else 0.0975
    )
    assert bool(found(building, "ifc-section-restored")) == restored


FLANGED = {"WebThickness": 0.01, "FlangeThickness": 0.02}


@pytest.mark.parametrize("by_kernel", [False, True])
@pytest.mark.parametrize(
    ("ifc_class", "sizes", "shape", "area"),
    [
        ("IShape", {"OverallWidth": 0.2, "OverallDepth": 0.4, **FLANGED}, "i", 0.0116),
        ("TShape", {"FlangeWidth": 0.2, "Depth": 0.4, **FLANGED}, "tee", 0.0078),
        ("UShape", {"FlangeWidth": 0.2, "Depth": 0.4, **FLANGED}, "channel", 0.0116),
        ("LShape", {"Width": 0.2, "Depth": 0.4, "Thickness": 0.02}, "ell", 0.0116),
        ("RectangleHollow", {"XDim": 0.2, "YDim": 0.4, "WallThickness": 0.01}, "tube", 0.0116),
        ("Circle", {"Radius": 0.2}, "circle", math.pi * 0.04),
        (
            "IShape",
            {"OverallWidth": 0.2, "OverallDepth": 0.4, "FilletRadius": 0.02, **FLANGED},
            "i",
            0.0116 + (4 - math.pi) * 0.02**2,
        ),
    ],
)
def test_profiles_read_directly_and_meshed_agree(scene, by_kernel, ifc_class, sizes, shape, area):
    solid = scene.extrusion(scene.profile(f"Ifc{ifc_class}ProfileDef", **sizes), 6, z=X, x=Y)
    scene.add("IfcBeam", scene.clipped(solid, (5, 0, 0), X, Y) if by_kernel else solid)
    section = scene.read().elements[0].shape.section
    assert section.shape is SectionShape(shape)
    assert (section.area, section.depth) == approx((area, 0.4), rel=2e-3)


def test_a_sloping_slab_keeps_its_plan_and_slope(scene):
    scene.add("IfcSlab", scene.elevation([(0, 3), (4, 4), (4, 4.2), (0, 3.2)], 5))
    plate = scene.read().elements[0].shape
    assert isinstance(plate, Plate)
    assert (plate.footprint.area, plate.thickness, plate.elevation) == approx((20, 0.2, 3.7))
    assert plate.slope == approx((0.25, 0))


@pytest.mark.parametrize("sill", [-1e-7, 0, 1e-15, 1e-7, 6e-7])
def test_a_door_flush_with_the_foot_of_its_wall_is_cut_out(scene, sill):
    wall = scene.add("IfcWall", scene.box((0, 0, 0), (6, 0.2, 3)))
    scene.void(wall, scene.box((1, 0, sill), (2, 0.2, 2)))
    assert scene.read().elements[0].shape.face.area == approx(16)


def test_a_gable_wall_keeps_its_face_and_a_niche_is_not_a_hole(scene):
    wall = scene.add("IfcWall", scene.elevation([(0, 0), (6, 0), (6, 3), (3, 5), (0, 3)], 0.2))
    scene.void(wall, scene.box((1, -1, 1), (2, 1, 2)))
    scene.void(wall, scene.box((4, -1, 1), (5, 0.05, 2)))
    shape = scene.read().elements[0].shape
    assert isinstance(shape, Upright)
    assert (shape.face.area, shape.top, shape.thickness) == approx((23, 5, 0.2))


@pytest.mark.parametrize(
    ("ifc_class", "side", "depth", "volume"),
    [
        ("IfcFooting", [(0, 0), (2, 0), (2, 0.3), (1.5, 0.3), (1.5, 0.6), (0, 0.6)], 2, 2.1),
        ("IfcBeam", [(0, 0), (5, 0.6), (5, 0.9), (0, 0.9)], 0.3, 0.9),
        ("IfcSlab", [(0, 3), (3, 4), (6, 3), (6, 3.2), (3, 4.2), (0, 3.2)], 5, 6.0),
    ],
    ids=["stepped footing", "tapered beam", "two pitches"],
)
def test_what_no_simple_shape_describes_is_a_lump(scene, ifc_class, side, depth, volume):
    scene.add(ifc_class, scene.elevation(side, depth))
    shape = scene.read().elements[0].shape
    assert isinstance(shape, Lump)
    assert shape.volume == approx(volume)


def test_a_wall_that_turns_a_corner_is_a_lump(scene):
    plan = [(0, 0), (9, 0), (9, 0.2), (0.2, 0.2), (0.2, 0.8), (0, 0.8)]
    scene.add("IfcWall", scene.extrusion(plan, 3))
    assert isinstance(scene.read().elements[0].shape, Lump)


def test_a_mesh_with_a_face_missing_still_has_its_volume(scene):
    corners = [(x, y, z) for x in (0.0, 2.0) for y in (0.0, 1.0) for z in (0.0, 3.0)]
    loops = [(1, 2, 4, 3), (5, 7, 8, 6), (1, 5, 6, 2), (3, 4, 8, 7), (1, 3, 7, 5)]
    faces = [scene.new("IfcIndexedPolygonalFace", loop) for loop in loops]
    points = scene.new("IfcCartesianPointList3D", corners)
    scene.add("IfcStairFlight", scene.new("IfcPolygonalFaceSet", points, False, faces))
    building = scene.read()
    assert building.elements[0].shape.volume == approx(6)
    assert found(building, "ifc-open-mesh")


def test_parts_give_their_solids_to_the_whole_and_nothing_counts_twice(scene):
    layers = [scene.box((0, y, 0), (4, y + 0.1, 3)) for y in (0, 0.1)]
    wall = scene.add("IfcWall")
    scene.aggregate(wall, *(scene.add("IfcBuildingElementPart", layer) for layer in layers))
    truss = scene.add("IfcBeam")
    scene.aggregate(truss, scene.add("IfcMember", scene.box((0, 0, 3), (4, 0.1, 3.1))))
    building = scene.read()
    assert building.by_id[wall.GlobalId].shape.thickness == 0.2
    assert building.by_id[truss.GlobalId].kind is Kind.OTHER
    assert sum(e.shape.volume for e in building.elements if e.shape) == approx(2.44)


def test_a_member_with_only_an_axis_is_rebuilt_if_it_has_a_profile(scene):
    profile = scene.profile("IfcRectangleProfileDef", XDim=0.2, YDim=0.5)
    entry = scene.new("IfcMaterialProfile", Profile=profile)
    profiled = scene.add(
        "IfcBeam", material=scene.new("IfcMaterialProfileSet", None, None, [entry])
    )
    bare = scene.add("IfcBeam")
    for beam in (profiled, bare):
        axis = scene.representation([scene.polyline([(0, 0, 3), (4, 0, 3)])], "Axis", "Curve3D")
        beam.Representation = scene.new("IfcProductDefinitionShape", None, None, [axis])
    building = scene.read()
    assert_member(building, profiled, (0, 0, 3), (4, 0, 3), Section.rectangle(0.2, 0.5))
    assert found(building, "ifc-shape-from-axis") == [profiled.GlobalId]
    assert found(building, "ifc-no-body") == [bare.GlobalId]


def test_a_column_placed_on_the_grid_stands_at_the_crossing(scene):
    u = scene.new("IfcGridAxis", "1", scene.polyline([(5, 0), (5, 9)]), True)
    v = scene.new("IfcGridAxis", "A", scene.polyline([(0, 7), (9, 7)]), True)
    scene.add("IfcGrid", at=(10, 0, 0), UAxes=[u], VAxes=[v])
    column = scene.add("IfcColumn", scene.box((-0.2, -0.2, 0), (0.2, 0.2, 3)))
    crossing = scene.new("IfcVirtualGridIntersection", [u, v], [0.0, 0.5])
    column.ObjectPlacement = scene.new("IfcGridPlacement", crossing)
    assert_member(scene.read(), column, (15, 7.5, 0), (15, 7.5, 3), Section.rectangle(0.4, 0.4))
