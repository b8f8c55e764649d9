import math
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from first_try import first_try
from hypothesis import given
from hypothesis import strategies as st
from ifc_scene import Scene, floats, found, in_file
from pytest import approx
from runs import run

from trabe.adapters.ifc.reader import read_ifc
from trabe.adapters.project.reader import read_project
from trabe.domain.bars import BARS, BarGroup, Spaced
from trabe.domain.building import Kind
from trabe.domain.detailing import GivenBars, bar_of_diameter
from trabe.domain.errors import InputError
from trabe.domain.project import Override
from trabe.services.demands.given_bars import note_bars_not_read, pads_without_given_bars
from trabe.services.notes import Notes

COLUMN = GivenBars(longitudinal=(BarGroup(8, BARS[6]),), ties=Spaced(BARS[3], 0.15))


def project(folder, text):
    path = folder / "obra.toml"
    path.write_text(text, encoding="utf-8")
    return read_project(path)


def typed(folder, bars):
    return project(folder, f'[[override]]\nselect = "C*"\nbars = {bars}').overrides[0].bars


@pytest.mark.parametrize(
    "bars",
    [
        '"8#6 E#3@15"',
        '" 8 # 6, e # 3 @ 15,0 cm "',
        '"4 No. 6 + 4 vars. Nº 6; estribos no.3 c/150 mm"',
        "'8Ø3/4\" EØ3/8\"@0.15 m'",
        '{ Longitudinal = "8#6", TIES = "#3@15" }',
    ],
)
def test_ways_to_type_a_column_s_bars(bars, tmp_path):
    assert typed(tmp_path, bars) == COLUMN


def test_a_beam_s_bars_as_a_table_or_a_sentence(tmp_path):
    table = '{ top = "4Ø16", bottom = "1#4+2#5", ties = "E#3@15", end_ties = "E#3@7,5", legs = 4 }'
    bars = typed(tmp_path, table)
    assert (str(bars.top[0]), bars.top[0].area) == ("4Ø16", approx(8.04e-4, rel=1e-3))
    assert [str(group) for group in bars.bottom] == ["2#5", "1#4"]
    assert (bars.end_ties.spacing, bars.legs) == (approx(0.075), 4)
    sentence = typed(tmp_path, '"sup. 4ø16 inf. 2#5 + 1#4 E#3@15"')
    assert sentence == replace(bars, end_ties=None, legs=None)


@pytest.mark.parametrize(
    ("bars", "said"),
    [
        ('"8#16"', "bar size is one of"),
        ('"3#5 2#5 E#3@15"', "for a column write"),
        ('"8#6 E#3@15 @10"', "for a column write"),
        ('"8#6 E#3@150"', "plausible range"),
        ('"E#3@15"', "main bars"),
        ('{ top = "#5" }', "a count and a size"),
        ('{ top = "2#5", longitudinal = "4#5" }', "not both"),
        ('{ botom = "2#5" }', "override.bars.bottom"),
    ],
)
def test_bars_that_are_refused(bars, said, tmp_path):
    with pytest.raises(InputError, match=said):
        typed(tmp_path, bars)


def test_preferred_sizes(tmp_path):
    text = '[detailing]\nbeam_bars = "#6, #4"\ncolumn_bars = [8, "Ø20"]\nspirals = True'
    chosen = project(tmp_path, text).preferences
    assert chosen.beam_bars == (BARS[4], BARS[6])
    assert [size.name for size in chosen.column_bars] == ["Ø20", "#8"]
    assert chosen.spirals and not chosen.accept_stand_in_rules


def test_a_diameter_names_its_bar():
    assert [bar_of_diameter(d).name for d in (0.015875, 0.016, 0.0063)] == ["#5", "Ø16", "Ø6.3"]


def frame(folder):
    """Two beams along x that meet at a column, under a slab that stops at their centre line."""
    scene = Scene(folder)
    for ifc_class, name, least, most in (
        ("IfcBeam", "left", (0, -0.15, 2.5), (3.8, 0.15, 3)),
        ("IfcBeam", "right", (4.2, -0.15, 2.5), (8, 0.15, 3)),
        ("IfcColumn", "column", (3.8, -0.2, 0), (4.2, 0.2, 3)),
        ("IfcSlab", "slab", (0, 0, 2.88), (8, 4, 3)),
    ):
        scene.add(ifc_class, scene.box(least, most), name=name)
    return scene


def disk(scene, curve, diameter=0.016):
    curve = scene.polyline(curve) if isinstance(curve, list) else curve
    return scene.new("IfcSweptDiskSolid", curve, diameter / 2)


def loop(x):
    corners = [(-0.1, 2.55), (0.1, 2.55), (0.1, 2.95), (-0.1, 2.95), (-0.1, 2.55)]
    return [(x, y, z) for y, z in corners]


def hosted(building):
    counts = Counter()
    for bars in building.bars:
        counts[building.by_id[bars.element].name, str(bars.role)] += bars.count
    return counts


def test_each_bar_finds_its_hosts_and_its_role(tmp_path):
    scene = frame(tmp_path)
    stirrup = disk(scene, loop(0), 0.008)
    stirrups = [scene.mapped(stirrup, scene.axes(), (x, 0, 0)) for x in (0.2, 0.4, 0.6, 4.0)]
    scene.add("IfcReinforcingBar", *stirrups)
    scene.add("IfcReinforcingBar", disk(scene, [(0.05, 0.09, 2.94), (7.95, 0.09, 2.94)]))
    scene.add("IfcReinforcingBar", disk(scene, [(0.05, 0, 2.56), (4.1, 0, 2.56)]))
    scene.add("IfcReinforcingBar", disk(scene, [(0, 0, 0), (0, 0, 2.9)]), at=(4.1, 0.1, 0.05))
    mesh = [disk(scene, [(0.1, y, 2.9), (7.9, y, 2.9)], 0.01) for y in (0.05, 0.25, 0.45)]
    scene.add("IfcReinforcingBar", *mesh)
    building = scene.read()
    assert hosted(building) == {
        ("left", "stirrup"): 3,
        ("left", "top"): 1,
        ("right", "top"): 1,
        ("left", "bottom"): 1,
        ("column", "longitudinal"): 1,
        ("slab", "bottom"): 3,
    }
    (ties,) = (bars for bars in building.bars if bars.role == "stirrup")
    assert (ties.size.name, ties.spacing) == ("Ø8", 0.2)
    assert in_file(building, ties.path[0]) == approx((0.2, -0.1, 2.55))
    assert not found(building, "bars-without-host")


def bent(scene, kind, turn):
    """A metre of bar, a bend of 5 cm radius through `turn`, and a leg of 10 cm."""

    def at(angle, beyond=0.0):
        sin, cos = math.sin(angle), math.cos(angle)
        return 2 + 0.05 * sin + beyond * cos, 0, 2.6 - 0.05 * cos + beyond * sin

    points = [(1, 0, 2.55), at(0), at(turn / 2), at(turn), at(turn, 0.1)]
    if kind == "indexed":
        indices = (("IfcLineIndex", (1, 2)), ("IfcArcIndex", (2, 3, 4)), ("IfcLineIndex", (4, 5)))
        listed = scene.new("IfcCartesianPointList3D", [floats(point) for point in points])
        return scene.new("IfcIndexedPolyCurve", listed, [scene.new(*each) for each in indices])
    circle = scene.new("IfcCircle", scene.axes((2, 0, 2.6), (0, -1, 0), (0, 0, -1)), 0.05)
    trims = ([scene.new("IfcParameterValue", float(angle))] for angle in (0, turn))
    arc = scene.new("IfcTrimmedCurve", circle, *trims, True, "PARAMETER")
    curves = scene.polyline(points[:2]), arc, scene.polyline(points[3:])
    segments = [scene.new("IfcCompositeCurveSegment", "CONTINUOUS", True, c) for c in curves]
    return scene.new("IfcCompositeCurve", segments, False)


@given(st.sampled_from(["indexed", "composite"]), st.sampled_from([45, 90, 135, 180]))
def test_a_bend_becomes_the_corners_of_its_tangents(tmp_path, kind, degrees):
    scene, turn, corners = frame(tmp_path), math.radians(degrees), 1 + (degrees > 90)
    scene.add("IfcReinforcingBar", disk(scene, bent(scene, kind, turn)))
    (bars,) = scene.read().bars
    tangent = 0.05 * math.tan(turn / corners / 2)
    expected = [1 + tangent, *[2 * tangent] * (corners - 1), 0.1 + tangent]
    assert bars.legs == approx(expected, abs=1e-3)


def test_a_round_hoop_keeps_its_radius(tmp_path):
    scene = frame(tmp_path)
    scene.add("IfcReinforcingBar", disk(scene, scene.new("IfcCircle", scene.axes((4, 0, 1)), 0.15)))
    building = scene.read()
    points = np.array([in_file(building, point) for point in building.bars[0].path])
    assert np.linalg.norm(points - (4, 0, 1), axis=1) == approx(0.15, abs=1e-4)
    assert hosted(building) == {("column", "stirrup"): 1}


def test_bars_that_are_lost_leave_their_elements_unchecked(tmp_path):
    scene = frame(tmp_path)
    left, right = scene.file.by_type("IfcBeam")
    scene.aggregate(left, scene.add("IfcReinforcingBar", scene.box((0, 0, 2.6), (3, 0.02, 2.62))))
    scene.add("IfcReinforcingBar", disk(scene, [(5, -0.1, 2.45), (7, -0.1, 2.45)]))
    building, notes = scene.read(), Notes()
    assert found(building, "bars-unreadable") == [left.GlobalId]
    assert found(building, "bars-without-host") == [right.GlobalId]
    note_bars_not_read(building, notes)
    assert set(notes.outcomes) == {left.GlobalId, right.GlobalId}


def test_an_unreadable_bar_with_no_relation_could_be_anywhere(tmp_path):
    scene = frame(tmp_path)
    scene.add("IfcReinforcingBar")
    assert len(found(scene.read(), "bars-unreadable")) == 4


def test_slabs_and_pads_with_given_bars_are_neither_passed_nor_redesigned():
    plain = run(first_try())
    slab, pad = (
        next(e.id for e in plain.building.elements if e.kind is kind)
        for kind in (Kind.SLAB, Kind.FOOTING)
    )
    bars = GivenBars(bottom=(BarGroup(5, BARS[3]),))
    reviewed = run(first_try(), overrides=tuple(Override(key, bars=bars) for key in (slab, pad)))
    assert next(e for e in reviewed.results.elements if e.id == slab).status == "not_checked"
    assert all(bars.element != slab for bars in reviewed.results.designs.bars)
    pads, notes = [design.pad for design in plain.results.designs.pads], Notes()
    assert len(pads_without_given_bars(pads, reviewed.structure, notes)) == len(pads) - 1
    assert notes.outcomes[pad][0].gaps


def test_the_public_model_with_bars(shared_models):
    building = read_ifc(shared_models / "rc-two-storey-with-rebar.ifc")
    for element in (e for e in building.elements if e.kind in (Kind.COLUMN, Kind.BEAM)):
        counts = Counter()
        for bars in building.bars:
            counts[str(bars.role)] += bars.count * (bars.element == element.id)
        assert counts["stirrup"] > 10
        assert (counts["longitudinal"], counts["top"]) in ((4, 0), (0, 2))
    assert not found(building, "bars-unreadable")
