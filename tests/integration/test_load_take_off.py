from dataclasses import replace

import numpy as np
import pytest
import shapely
from frames import Frame
from hypothesis import given
from hypothesis import strategies as st
from ifc_builder import rectangle
from runs import run, without

from trabe.domain.project import Override, Use
from trabe.domain.take_off import Case
from trabe.domain.units import KGF
from trabe.services.loads.tributary import share_out

ONE_BAY = Frame(x_spans=(6.0,), y_spans=(4.0,), heights=(3.0, 3.0), column=(0.3, 0.3))
PLAN = 6.3 * 4.3
CONCRETE = 2 * (PLAN * 0.15 + 2 * (5.7 + 3.7) * 0.3 * 0.45 + 4 * 0.09 * 2.85)


def around(a, b):
    corners = np.array([(0, 0), (a, 0), (a, b), (0, b)], dtype=float)
    return np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)


@given(st.floats(2, 9), st.floats(0.3, 1))
def test_a_rectangle_is_shared_along_the_45_degree_lines(long, ratio):
    short = long * ratio
    shares = share_out(shapely.box(0, 0, long, short), around(long, short), np.zeros(4))
    triangle = short**2 / 4
    trapezium = long * short / 2 - triangle
    areas = np.bincount(shares.support, shares.area)
    assert areas == pytest.approx([trapezium, triangle] * 2, abs=0.002 * long * short)
    on_long = shares.support == 0
    middle = shares.stretch[on_long].mean(axis=1) * long
    moment = shares.area[on_long] @ np.minimum(middle, long - middle) / 2
    assert moment == pytest.approx(short / 2 * (3 * long**2 - short**2) / 24, rel=0.02)


def test_a_slab_on_two_beams_spans_one_way():
    shares = share_out(shapely.box(0, 0, 6, 3), around(6, 3)[::2], np.zeros(2))
    assert shares.area == pytest.approx([18 / 16] * 16)


def test_weights_equal_a_take_off_by_hand():
    checked = run(ONE_BAY.model())
    dead = 2400 * CONCRETE + PLAN * (150 + 200 + 2 * 40)
    assert checked.take_off.totals / KGF == pytest.approx(
        [dead, PLAN * 350, PLAN * 250, PLAN * 115]
    )
    analysis = checked.results.analysis
    assert analysis.dead_reactions / KGF == pytest.approx(dead)
    assert checked.results.concrete_volume == pytest.approx(CONCRETE + 4 * 2.4**2 * 0.55)
    half_columns = 2400 * 4 * 0.09 * 2.85 / 2
    floor = 2400 * CONCRETE / 2 + PLAN * (150 + 40 + 180)
    roof = 2400 * CONCRETE / 2 - half_columns + PLAN * (200 + 40 + 70)
    assert [s.weight / KGF for s in analysis.storeys] == pytest.approx([floor, roof])


def test_rotary_inertia_is_that_of_the_masses_where_they_are():
    roof = run(ONE_BAY.model()).results.analysis.storeys[1]
    slab = PLAN * (360 + 310) * (6.3**2 + 4.3**2) / 12
    web = 2400 * 0.3 * 0.45
    beams = 2 * web * (5.7 * (5.7**2 / 12 + 4) + 3.7 * (3.7**2 / 12 + 9))
    columns = 2400 * 4 * 0.09 * 2.85 / 2 * 13
    assert roof.rotary_inertia == pytest.approx(slab + beams + columns, rel=0.01)


def test_a_wall_loads_the_beam_under_it_less_its_openings():
    model = ONE_BAY.model()
    model.wall("wall", (0.15, 0), (5.85, 0), 3, 5.4, 0.15, openings=[(1, 1, 2, 1)])
    walled, bare = run(model), run(ONE_BAY.model())
    weight = (5.7 * 2.4 - 2) * 0.15 * 1800 * KGF
    name = "Trabe 1/A-B N1"
    assert walled.load_on(name) - bare.load_on(name) == pytest.approx(weight)
    gained = [
        a.weight - b.weight
        for a, b in zip(*(r.results.analysis.storeys for r in (walled, bare)), strict=True)
    ]
    assert gained == pytest.approx([weight / 2] * 2)
    assert walled.element("wall").status == "non_structural"


def test_a_wall_on_a_slab_loads_its_panel_and_the_nearest_beam():
    model = ONE_BAY.model()
    model.wall("wall", (2, 0.9), (4, 0.9), 3, 5, 0.12)
    walled, weight = run(model), 2 * 2 * 0.12 * 1800 * KGF
    name = "Trabe 1/A-B N1"
    assert walled.load_on(name) - run(ONE_BAY.model()).load_on(name) == pytest.approx(weight)
    assert [d.panel.walls for d in walled.results.designs.panels] == pytest.approx([weight, 0])


def test_a_wall_through_several_storeys_rests_on_each_floor():
    model = ONE_BAY.model()
    model.wall("wall", (-0.15, 0), (6.15, 0), 0, 7, 0.15)
    walled, bare = run(model), run(ONE_BAY.model())
    gained = [walled.load_on(n) - bare.load_on(n) for n in ("Trabe 1/A-B N1", "Trabe 1/A-B N2")]
    assert gained == pytest.approx(np.array([5.7 * 2.4, 6.3]) * 0.15 * 1800 * KGF, rel=0.04)


def test_walls_built_against_columns_keep_the_building_from_passing():
    model = ONE_BAY.model()
    model.wall("wall", (0.15, 0), (5.85, 0), 3, 5.4, 0.15)
    assert "gap-infill" in run(model, partitions="attached").gaps
    assert "gap-infill" not in run(model, partitions="separated").gaps


def test_an_overhang_keeps_the_moment_of_its_load():
    model = without(replace(ONE_BAY, heights=(3.0,)).model(), "Losa")
    model.slab("slab", rectangle(-0.15, -0.15, 7.65, 4.15), 3, 0.15)
    checked = run(model)
    reactions, nodes = checked.actions.gravity.reactions[Case.LIVE], checked.structure.frame.nodes
    moment = reactions[:, 2] @ nodes[:, 0] - reactions[:, 4].sum()
    middle = checked.structure.decks[0].region.centroid.x
    assert moment == pytest.approx(100 * KGF * 7.8 * 4.3 * middle, rel=0.005)


def test_a_stair_hangs_on_the_floors_around_it_and_is_not_passed():
    model = without(ONE_BAY.model(), "Losa N1")
    outline, hole = rectangle(-0.15, -0.15, 6.15, 4.15), rectangle(0.5, 0.15, 5.5, 1.35)
    model.slab("slab", outline, 3, 0.15, openings=[hole])
    bare = run(model)
    model.stair("stair", (0.5, 0.75, 0), (5.5, 0.75, 3), 1.2)
    checked = run(model)
    live = checked.take_off.totals[Case.LIVE] - bare.take_off.totals[Case.LIVE]
    assert live == pytest.approx(350 * KGF * 5 * 1.2 / 2, rel=0.02)
    assert checked.element("stair").status == "not_checked"
    assert checked.element("slab").status == "not_checked"


def test_an_override_sets_a_slabs_use_and_finishes():
    checked = run(ONE_BAY.model(), overrides=(Override("Losa N2", use=Use.ASSEMBLY, dead=0.0),))
    gained = (checked.take_off.totals - run(ONE_BAY.model()).take_off.totals) / KGF / PLAN
    assert gained[:2] == pytest.approx([-200, 450 - 100])
