import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from bases import BASIS, CONCRETE
from hypothesis import given
from hypothesis import strategies as st
from slab_floors import BEAM, assert_no_parallel_bars_overlap, floor, panel, points, worst
from working import assert_working_holds

from trabe.domain.bars import STOCK_LENGTH, BarRole
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.concrete.slab_deflection import flexibility
from trabe.domain.concrete.slab_moments import Action, Layout, Spanning, Support, unit_forces
from trabe.domain.concrete.strip import StressBlock, nominal_moment, steel_strain
from trabe.domain.designs.slabs import Edge
from trabe.domain.units import KGF, KGF_CM2, TONNE_FORCE
from trabe.domain.wording import Wording
from trabe.services.design.slabs import design_panels

FIXED, LOOSE = Support(0.25, (True,)), Support(0.25, (False,))
W = (1.3 * 478 + 1.5 * 250) * KGF
"""The factored load on the default 12 cm panel."""


def design(panels):
    return design_panels(panels, BASIS, NTC_2023)


def demands(found, check_id):
    return [check.demand for check in found.outcomes[0].checks if check.id == check_id]


def gaps(found):
    return [gap.code for gap in found.outcomes[0].gaps]


def top_bars_at(designs, x, y):
    """Top steel along x in a metre's width about a point."""
    area = 0.0
    for bars in (bars for found in designs for bars in found.bars if bars.role is BarRole.TOP):
        xs, ys = points(bars)[..., 0], points(bars)[:, 0, 1]
        area += bars.size.area * np.sum((xs.min(1) < x) & (x < xs.max(1)) & (abs(ys - y) <= 0.5))
    return area


def turned(original, quarters):
    """The same panel, described from another of its corners."""
    for _ in range(quarters):
        (x, y), (u, v), (a, b) = original.corner, original.x_axis, original.size
        x0, x1, y0, y1 = original.edges
        original = replace(
            original,
            corner=(x + a * u, y + a * v),
            x_axis=(-v, u),
            size=(b, a),
            edges=(y0, y1, x1, x0),
        )
    return original


@st.composite
def floors(draw):
    spans = st.lists(st.integers(8, 65).map(lambda dm: dm / 10), min_size=1, max_size=3)
    return floor(
        draw(spans),
        draw(spans),
        free=draw(st.sets(st.integers(0, 3), max_size=2)),
        beam=Edge(draw(st.sampled_from([0.15, 0.3])), draw(st.sampled_from([0.2, 0.5])), False),
        thickness=draw(st.sampled_from([0.05, 0.08, 0.1, 0.12, 0.15, 0.2])),
        walls=draw(st.sampled_from([0.0, 20e3])),
        carries_brittle=draw(st.booleans()),
    )


def test_bs_23_two_way_moments():
    loads = {"dead": 340 * KGF, "live": 800 * KGF, "load_factors": (1.4, 1.4)}
    found = design(floor([3.75] * 5, [4.75] * 3, thickness=0.1, **loads))[2]
    hogging = np.array([0.915823, 0.915823, 0.501559, 0.790729]) * TONNE_FORCE
    sagging = np.array([0.462341, 0.294486]) * TONNE_FORCE
    assert demands(found, "slab-hogging") == pytest.approx(hogging, rel=1e-4)
    assert demands(found, "slab-sagging") == pytest.approx(sagging, rel=1e-4)


def test_bs_23_least_depth_under_a_light_load():
    loads = {"dead": 200 * KGF, "live": 90 * KGF}
    found = design(floor([3.75] * 5, [4.75] * 3, thickness=0.1, **loads))[2]
    assert demands(found, "slab-least-depth") == pytest.approx([0.0597917], rel=1e-4)


@pytest.mark.parametrize(
    ("area", "depth", "moment"),
    [(9.90399, 12.5, 3.9375), (4.80605, 6, 0.915823), (1.65575, 8, 0.462341)],
    ids=["bs-19", "bs-23-hogging", "bs-23-sagging"],
)
def test_strip_strength(area, depth, moment):
    strength = 0.9 * nominal_moment(area * 4000 * KGF, depth / 100, 136 * KGF_CM2)
    assert strength == pytest.approx(moment * TONNE_FORCE, rel=1e-4)


def test_an_over_reinforced_strip_is_in_equilibrium_below_yield():
    strain = steel_strain(60e-4, 0.1, StressBlock(20e6, 0.85, 0.003), BASIS.steel)
    axis = 0.1 * 0.003 / (0.003 + strain)
    assert strain < BASIS.steel.yield_strain
    assert 60e-4 * strain * BASIS.steel.modulus == pytest.approx(20e6 * 0.85 * axis)


def test_bs_19_simple_span():
    loads = {"dead": 900 * KGF, "live": 0.0, "load_factors": (1.4, 1.4)}
    [found] = design([panel((4.85, 6), (BEAM, BEAM, None, None), 0.15, **loads)])
    assert demands(found, "slab-sagging") == pytest.approx([3.9375 * TONNE_FORCE])
    assert found.top[2:] == (None, None)
    assert found.bottom[1].area_per_metre >= 0.0018 * 0.15


def test_pu_17_continuous_one_way():
    """The coefficients have no units, so feet stand in for metres."""
    loads = {"dead": 0.257, "live": 0.0, "load_factors": (1, 1)}
    end, inner, *_ = design(floor([13.08, 13.83, 13.83, 13.83, 13.08], [5], (2, 3), **loads))
    assert demands(end, "slab-hogging") == pytest.approx([1.83, 4.65], rel=0.005)
    assert demands(inner, "slab-hogging") == pytest.approx([4.65, 4.47], rel=0.005)
    assert demands(end, "slab-sagging") == pytest.approx([3.14], rel=0.005)
    assert demands(inner, "slab-sagging") == pytest.approx([3.07], rel=0.005)
    assert demands(end, "slab-shear") == pytest.approx([1.93], rel=0.015)


# Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells: Poisson's ratio is 0.3.
PLATES = [
    (1, (LOOSE, LOOSE, LOOSE, LOOSE), 0.00406, 0.0479, 0.0),
    (2, (LOOSE, LOOSE, LOOSE, LOOSE), 0.01013, 0.1017, 0.0),
    (1, (FIXED, LOOSE, LOOSE, LOOSE), 0.0028, 0.039, 0.084),
    (1, (FIXED, FIXED, LOOSE, LOOSE), 0.00192, 0.0332, 0.0697),
    (2, (FIXED, FIXED, LOOSE, LOOSE), 0.00260, 0.0420, 0.0842),
    (1, (FIXED, FIXED, FIXED, FIXED), 0.00126, 0.0231, 0.0513),
    (2, (FIXED, FIXED, FIXED, FIXED), 0.00254, 0.0412, 0.0829),
]


@pytest.mark.parametrize(("length", "supports", "deflection"), [row[:3] for row in PLATES])
def test_deflection_is_a_little_over_plate_theory(length, supports, deflection):
    layout = Layout((1, length), 0.1, Spanning(Action.TWO_WAY, 0), supports)
    found = flexibility(layout, 1.0, [1.0] * 2, [1.0] * 4)
    assert 1 <= found / (deflection * (1 - CONCRETE.poisson**2)) < 1.15


@pytest.mark.parametrize(("length", "supports", "_", "sagging", "hogging"), PLATES[2:5])
def test_patterns_that_the_table_lacks_carry_the_plates_static_moment(
    length, supports, _, sagging, hogging
):
    layout = Layout((1, length), 0.1, Spanning(Action.TWO_WAY, 0), supports)
    forces = unit_forces(layout, NTC_2023.slabs)
    assert forces.sagging[0] >= sagging
    assert forces.hogging[0] >= 0.75 * hogging
    assert forces.sagging[0] + sum(forces.hogging[:2]) / 2 >= (
        sagging + hogging * layout.fixed_ends(0) / 2
    )


@pytest.mark.parametrize(("span", "thickness"), [(3, 0.1), (4, 0.1), (4, 0.12)])
@pytest.mark.parametrize("brittle", [False, True])
def test_an_ordinary_floor_passes(span, thickness, brittle):
    found = design(floor([span] * 3, [span] * 3, thickness=thickness, carries_brittle=brittle))
    assert not any(each.outcomes[0].fails or gaps(each) for each in found)
    assert {each.mark for each in found} == {"L-1"}
    assert worst(found[4], "slab-sagging").clause.provisional
    assert "slab-midspan-unverified" in [c.where.code for c in found[4].outcomes[0].checks]


def test_a_thin_slab_fails_but_has_bars_and_the_least_thickness():
    [found] = design([panel((6, 7), thickness=0.1)])
    assert 1 < worst(found, "slab-deflection").utilisation < 999
    assert found.bars
    thickness = found.outcomes[0].remedy.values["thickness"]
    assert not design([panel((6, 7), thickness=thickness)])[0].outcomes[0].fails
    assert design([panel((6, 7), thickness=thickness - 0.01)])[0].outcomes[0].fails


def test_a_cantilever_is_held_by_its_back_span():
    back, cantilever = found = design(floor([4, 1.5], [5], free=(1, 2, 3)))
    assert demands(cantilever, "slab-hogging") == pytest.approx([W * 1.5**2 / 2])
    assert demands(back, "slab-hogging")[1] == pytest.approx(W * 1.5**2 / 2)
    assert demands(back, "slab-sagging") == pytest.approx([W * 4.12**2 / 8])
    assert not gaps(cantilever)
    for x in (2.5, 4.1, 5.7):
        assert top_bars_at(found, x, 2.5) >= 0.8 * cantilever.top[0].area_per_metre


def test_a_long_balcony_on_three_beams_is_a_cantilever():
    balcony = design(floor([4, 1.1], [6], free=(1,)))[1]
    assert demands(balcony, "slab-hogging")[0] == pytest.approx(W * 1.1**2 / 2)
    assert not balcony.outcomes[0].fails


def test_a_deep_panel_on_three_beams_spans_between_the_pair():
    [found] = design([panel((3, 3), (BEAM, None, BEAM, BEAM))])
    assert demands(found, "slab-sagging") == pytest.approx([W * 3.12**2 / 8])
    assert found.top[0]


def test_a_corridor_between_large_panels_has_top_steel_right_across():
    large, corridor, _ = found = design(floor([5, 1.5, 5], [5], thickness=0.15))
    assert demands(corridor, "slab-hogging")[0] == demands(large, "slab-hogging")[1]
    for x in np.linspace(5, 7, 21):
        assert top_bars_at(found, x, 2.5) >= 0.8 * large.top[1].area_per_metre


def test_a_side_with_two_neighbours_and_a_bare_end_has_one_layer_of_bars():
    shared = replace(BEAM, continuous=True, neighbours=(0,))
    found = design(
        [
            panel((4, 7), (BEAM, replace(BEAM, neighbours=(1, 2)), BEAM, BEAM)),
            turned(panel((3, 2), (shared, BEAM, BEAM, BEAM), corner=(4.25, 0)), 1),
            panel((3, 3), (shared, BEAM, BEAM, BEAM), corner=(4.25, 2.25)),
        ]
    )
    bars = found[0].top[1]
    assert bars == found[1].top[3] == found[2].top[0]
    for y in (1, 2.1, 4, 6.2):
        assert top_bars_at(found, 4.1, y) == pytest.approx(bars.area_per_metre, rel=0.3)
    assert top_bars_at(found, 4.6, 4) > 0
    assert top_bars_at(found, 4.3, 6.2) == 0


@pytest.mark.parametrize(
    ("panels", "gap"),
    [
        ([panel(edges=[None] * 4)], "slab-unsupported"),
        ([panel((1, 3), (BEAM, None, None, None))], "slab-cantilever-twists-beam"),
        ([panel((1, 3), (Edge(0.3, 0.5, True), None, None, None))], "slab-cantilever-no-back-span"),
        (floor([1, 1], [3], free=(0, 1, 2, 3)), "slab-cantilever-no-back-span"),
        ([panel(edges=[Edge(0.3, 0.15, False)] * 4)], "slab-shallow-beam"),
        ([panel(live=1500 * KGF)], "slab-live-load-too-high"),
    ],
)
def test_what_the_method_does_not_cover_is_a_gap(panels, gap):
    found = design(panels)[0]
    assert gaps(found) == [gap]
    assert bool(found.bars) == (gap != "slab-unsupported")
    assert Wording().text(found.outcomes[0].gaps[0])


def test_a_wall_across_midspan_is_covered():
    bare = panel((3, 4), (BEAM, BEAM, None, None))
    moments = [demands(design([p])[0], "slab-sagging")[0] for p in (bare, replace(bare, walls=2e4))]
    assert moments[1] - moments[0] >= 1.3 * (2e4 / 4) * 3 / 4


def test_a_narrow_edge_beam_develops_less_of_the_top_steel():
    wide, narrow = (design([panel((3, 3), [Edge(w, 0.5, False)] * 4)])[0] for w in (0.3, 0.15))
    assert worst(narrow, "slab-hogging").capacity < 0.65 * worst(wide, "slab-hogging").capacity


def test_no_hook_leaves_a_narrow_shallow_beam():
    [found] = design([panel((5, 5), [Edge(0.15, 0.2, False)] * 4)])
    corners = np.vstack([points(bars).reshape(-1, 3) for bars in found.bars])
    assert corners[(abs(corners[:, :2] - 2.5) < 2.5).all(axis=1), 2].min(initial=3) >= 2.9


def test_long_bars_are_lapped():
    [found] = design([panel((3, 26))])
    pieces = [b for b in found.bars if b.role is BarRole.BOTTOM and b.path[0][0] == b.path[1][0]]
    lap = NTC_2023.concrete.lap(pieces[0].size, CONCRETE.fc, BASIS.steel.fy)
    assert max(bars.cut_length for bars in found.bars) <= STOCK_LENGTH
    assert sum(bars.legs[0] for bars in pieces) == pytest.approx(26.3 + 2 * lap, abs=0.01)
    assert_no_parallel_bars_overlap(found.bars)


@pytest.mark.parametrize(
    "changes",
    [
        {"concrete": replace(CONCRETE, fc=0.0)},
        {"concrete": replace(CONCRETE, fc=math.nan)},
        {"live": math.nan},
        {"walls": math.nan},
        {"thickness": 0.02},
    ],
)
def test_nan_or_zero_capacity_fails(changes):
    assert all(found.outcomes[0].fails for found in design(floor([3, 3], [3], **changes)))


def test_each_element_of_a_panel_has_an_outcome():
    [found] = design([panel(elements=("a", "b"))])
    assert [outcome.element for outcome in found.outcomes] == ["a", "b"]


@given(floors(), st.lists(st.integers(0, 3), min_size=9, max_size=9))
def test_bars_lie_inside_the_concrete_and_apart_and_the_working_holds(panels, quarters):
    found = design([turned(*pair) for pair in zip(panels, quarters, strict=False)])
    first, last, cover = panels[0], panels[-1], BASIS.covers.slab
    beams = [edge.width if edge else 0 for edge in (*first.edges[::2], *last.edges[1::2])]
    far = np.add(last.corner, last.size) + beams[2:]
    plan = shapely.box(-beams[0], -beams[1], *far)
    bays = shapely.union_all([shapely.box(*p.corner, *np.add(p.corner, p.size)) for p in panels])
    depth = max((edge.depth for p in panels for edge in p.edges if edge), default=0)
    sets = [bars for each in found for bars in each.bars]
    for bars in sets:
        x, y, z = points(bars).reshape(-1, 3).T
        inset = cover + bars.size.diameter / 2 - 1e-6
        in_beam = ~shapely.contains_xy(bays, x, y)
        assert shapely.contains_xy(plan.buffer(1e-6 - cover), x, y).all()
        assert (z <= first.top - inset).all()
        assert (z >= first.top - np.where(in_beam, depth, first.thickness) + inset).all()
        assert bars.spacing * 20 == pytest.approx(round(bars.spacing * 20))
    assert_no_parallel_bars_overlap(sets)
    for each in found:
        for check in each.outcomes[0].checks:
            assert_working_holds(check)


@given(floors(), st.integers(1, 3))
def test_turning_panels_changes_nothing(panels, quarters):
    def summary(found):
        checks = found.outcomes[0].checks
        strength = sorted(round(c.utilisation, 6) for c in checks if c.kind != "detailing")
        return found.mark, strength, found.outcomes[0].remedy, sorted(b.mass for b in found.bars)

    again = design([turned(each, quarters) for each in panels])
    assert list(map(summary, again)) == list(map(summary, design(panels)))


@given(floors(), st.floats(1, 5))
def test_more_load_never_gives_less_steel(panels, factor):
    heavier = design([replace(each, live=each.live * factor) for each in panels])
    for light, heavy in zip(design(panels), heavier, strict=True):
        for before, after in zip(light.bottom + light.top, heavy.bottom + heavy.top, strict=True):
            assert before is None or after.area_per_metre >= before.area_per_metre


@given(floors())
def test_remedies_pass(panels):
    for index, found in enumerate(design(panels)):
        remedy = found.outcomes[0].remedy
        assert (remedy is not None) == found.outcomes[0].fails
        if remedy and remedy.code == "remedy-slab-thickness":
            thickness = remedy.values["thickness"]
            dead = found.panel.dead + (thickness - found.panel.thickness) * CONCRETE.unit_weight
            again = design([replace(each, thickness=thickness, dead=dead) for each in panels])
            assert not again[index].outcomes[0].fails
