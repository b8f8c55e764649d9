"""The bars of a stack, as solids in the building."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
import shapely
from bases import BASIS
from column_stacks import ELL, TEE, design, gaps_of, lift, preferring
from hypothesis import given, settings
from hypothesis import strategies as st

from trabe.domain.bars import BARS, STOCK_LENGTH, BarRole
from trabe.domain.sections import SectionShape

UPRIGHT = (BarRole.LONGITUDINAL, BarRole.DOWEL)


def each_bar(column, roles):
    return [
        (np.array(bars.path) + shift, bars.size)
        for bars in column.bars
        if bars.role in roles
        for shift in bars.shifts
    ]


def cover_of(points, diameter, of):
    """Side cover of plan points in a lift."""
    a, b = of.depth_axis
    y, z = ((points[:, :2] - of.centre) @ np.array([(b, -a), (a, b)]).T).T
    if of.section.shape is SectionShape.CIRCLE:
        return of.section.width / 2 - np.hypot(y, z) - diameter / 2
    apart = shapely.distance(of.section.polygon.exterior, shapely.points(y, z))
    return np.where(shapely.contains_xy(of.section.polygon, y, z), apart, -apart) - diameter / 2


def least_cover(column):
    lifts, least = column.stack.lifts, np.inf
    for bars in column.bars:
        path = np.array(bars.path)
        along = np.concatenate([np.linspace(a, b, 9) for a, b in pairwise(path)])
        points = (along + np.array(bars.shifts)[:, None]).reshape(-1, 3)
        least = min(least, lifts[-1].top - points[:, 2].max() - bars.size.diameter / 2)
        for one in lifts:
            within = points[(one.bottom + 1e-6 < points[:, 2]) & (points[:, 2] < one.top - 1e-6)]
            least = min(least, cover_of(within, bars.size.diameter, one).min(initial=np.inf))
    return least


def least_gap(column):
    """The least clear distance between two longitudinal bars, hooks and feet included."""
    legs = [
        (*a, *b, size.diameter, bar)
        for bar, (path, size) in enumerate(each_bar(column, UPRIGHT))
        for a, b in pairwise(path)
    ]
    legs = np.array(legs)
    low, high = np.minimum(legs[:, :3], legs[:, 3:6]), np.maximum(legs[:, :3], legs[:, 3:6])
    near = (low[:, None] < high + 0.04).all(axis=2) & (high[:, None] > low - 0.04).all(axis=2)
    first, second = (legs[k] for k in np.nonzero(near & (legs[:, 7, None] < legs[:, 7])))
    u, v = first[:, 3:6] - first[:, :3], second[:, 3:6] - second[:, :3]
    w = first[:, :3] - second[:, :3]
    uu, uv, vv, uw, vw = ((p * q).sum(axis=1) for p, q in ((u, u), (u, v), (v, v), (u, w), (v, w)))
    s = np.clip((uv * vw - vv * uw) / np.maximum(uu * vv - uv**2, 1e-18), 0, 1)
    t = np.clip((uv * s + vw) / vv, 0, 1)
    s = np.clip((uv * t - uw) / uu, 0, 1)
    apart = np.linalg.norm(w + s[:, None] * u - t[:, None] * v, axis=1)
    return (apart - (first[:, 6] + second[:, 6]) / 2).min(initial=np.inf)


def crossing(column, level):
    """Where bars cross a level, with their sizes."""
    return [
        (a + (b - a) * (level - a[2]) / (b[2] - a[2]), size)
        for path, size in each_bar(column, UPRIGHT)
        for a, b in pairwise(path)
        if a[2] < level <= b[2]
    ]


def random_column(seed):
    """Lifts that mostly repeat the one below, and sometimes shrink, grow, shift or turn round."""
    rng = np.random.default_rng(seed)
    angle, lifts, bottom, centre = rng.uniform(0, 7), [], -1.0, np.array([3.0, -7.0])
    for storey in range(rng.integers(1, 5)):
        if storey == 0 or rng.random() < 0.35:
            width, depth = rng.choice([0.25, 0.3, 0.35, 0.4, 0.5, 0.6], 2).tolist()
            size = width + 0.05 if rng.random() < 0.2 else (width, depth)
            centre = centre + rng.choice([0, 0, 0, 0.01, -0.05], 2)
        height = float(rng.choice([0.2, 0.6, 1.5, 2.7, 2.7, 3.2, 3.2, 4.5, 15]))
        force = width * depth * 25e6
        lifts.append(
            lift(
                size,
                bottom,
                height,
                joint_depth=min(float(rng.choice([0, 0.15, 0.6])), height),
                centre=tuple(centre.tolist()),
                depth_axis=(np.cos(angle).item(), np.sin(angle).item()),
                axial=rng.uniform(0, 0.4) * force,
                moment_y=rng.uniform(0, 0.2) * force * depth,
                shear_z=rng.uniform(0, 0.07) * force,
            )
        )
        bottom += height
    return design(*lifts, embedment=float(rng.choice([0, 0.3, 0.6, 1.2])))


def assert_buildable(column):
    assert least_cover(column) > BASIS.covers.column - 2e-4
    assert least_gap(column) > -5e-4
    assert max(bars.cut_length for bars in column.bars) <= STOCK_LENGTH
    for one in column.lifts:
        needed = sum(group.area for group in one.longitudinal)
        for level in np.linspace(one.lift.bottom + 0.002, one.lift.top - 0.25, 5):
            if one.lift.bottom < level <= one.lift.top - 0.25:
                assert sum(size.area for _, size in crossing(column, level)) >= needed - 1e-9


@settings(max_examples=15)
@given(st.integers(0, 10**6))
def test_bars_lie_inside_the_cover_and_never_overlap(seed):
    assert_buildable(random_column(seed))


def test_the_bars_at_the_foot_and_the_head_stand_where_they_were_checked():
    column = design(lift(axial=1e5), lift(bottom=3.2, axial=1e5))
    (bars,) = column.lifts[0].longitudinal[:1]
    corner = 0.2 - 0.04 - 0.0095 - bars.size.diameter / 2
    for level in (-0.1, 0.01, 2.7, 3.19, 3.21, 5.9):
        places = np.array([point[:2] for point, _ in crossing(column, level)])
        assert np.isclose(abs(places), corner).all(axis=1).sum() == 4


def test_laps_are_class_b_and_dowels_stand_on_the_footings_bars():
    column = design(lift((0.25, 0.25), axial=1e5), embedment=0.5)
    assert [str(group) for group in column.lifts[0].longitudinal] == ["4#5"]
    dowels = each_bar(column, [BarRole.DOWEL])
    assert len(dowels) == 4
    starts = [path[0, 2] for path, _ in each_bar(column, [BarRole.LONGITUDINAL])]
    # 1.3 x 412 x 15.9 / (2.1 x 4.95) = 819 mm.
    assert min(path[-1, 2] for path, _ in dowels) - max(starts) == pytest.approx(0.85)
    for path, _ in dowels:
        assert path[0, 2] == path[1, 2] == pytest.approx(-0.5 + 0.05 + 2.5 * 0.0159)
        assert np.linalg.norm(path[1] - path[0]) > 12 * 0.0159


def test_bars_end_in_hooks_where_the_section_shrinks_and_dowels_start_the_next():
    column = design(lift((0.6, 0.6), axial=1e5), lift((0.3, 0.3), bottom=3.2, axial=1e5))
    lower = [bars for bars in column.lifts[0].bars if bars.role is BarRole.LONGITUDINAL]
    assert all(bars.path[-1][2] == bars.path[-2][2] < 3.2 for bars in lower)
    dowels = [bars for bars in column.lifts[1].bars if bars.role is BarRole.DOWEL]
    assert sum(b.count for b in dowels) == sum(g.count for g in column.lifts[1].longitudinal)
    assert all(bars.path[0][2] < 3.2 - 0.6 and bars.path[-1][2] > 3.2 + 0.6 for bars in dowels)
    assert not any(outcome.gaps for outcome in column.outcomes)


def test_a_column_that_overhangs_the_one_below_is_not_vouched_for():
    column = design(lift(axial=1e5), lift(bottom=3.2, centre=(0.2, 0.0), axial=1e5))
    assert [gap.code for gap in column.outcomes[1].gaps] == ["column-splice-not-checked"]


@pytest.mark.parametrize("size", [(0.1, 0.1), (0.15, 0.6), (0.15, 0.15), 0.15])
def test_a_section_too_small_still_gets_bars_inside_it(size):
    column = design(lift(size, axial=1e5), lift(size, bottom=3.2, axial=1e5))
    assert all(outcome.fails for outcome in column.outcomes)
    assert least_cover(column) > 0
    assert least_gap(column) > -5e-4


@pytest.mark.parametrize("ground_storey", [False, True])
@pytest.mark.parametrize("height", [0.6, 2.4, 3.2, 6.0])
def test_ties_are_never_wider_apart_than_was_checked(height, ground_storey):
    column = design(lift((0.4, 0.8), height=height, axial=3e6, ground_storey=ground_storey))
    (one,) = column.lifts
    levels = np.sort([path[0, 2] for path, _ in each_bar(column, [BarRole.STIRRUP])])
    assert levels[0] <= 0.05 and levels[-1] > height - 0.06
    for low, high in pairwise(levels):
        at_end = low < one.end_zone - 1e-9 or high > height - 0.5 - one.end_zone + 1e-9
        assert high - low <= (one.end_ties if at_end else one.middle_ties).spacing + 1e-9
    crossties = each_bar(column, [BarRole.CROSSTIE])
    assert len(crossties) == len(levels) * (sum(one.legs) - 4) > 0
    assert all(bars.spacing for bars in column.bars if bars.role not in UPRIGHT)


@pytest.mark.parametrize("section", [ELL, TEE])
@pytest.mark.parametrize("ductile", [False, True])
def test_an_l_or_a_t_has_a_tie_round_each_limb_and_bars_inside_its_cover(section, ductile):
    lifts = (lift(section, bottom, axial=1e6, moment_y=2e5) for bottom in (0.0, 3.2))
    basis = preferring(replace(BASIS, ductile=ductile), accept_stand_in_rules=True)
    column = design(*lifts, basis=basis)
    assert_buildable(column)
    assert not any(outcome.fails or outcome.gaps for outcome in column.outcomes)
    hoops = {
        tuple(point[:2] for point in bars.path)
        for bars in column.lifts[0].bars
        if bars.role is BarRole.STIRRUP
    }
    core = shapely.union_all([shapely.MultiPoint(hoop).convex_hull for hoop in hoops])
    inset = 0.04 + column.lifts[0].end_ties.size.diameter / 2
    assert len(hoops) == 2
    assert core.area == pytest.approx(section.polygon.buffer(-inset, join_style="mitre").area)


def test_a_spiral_is_one_piece_that_rises_by_its_pitch():
    (one,) = design(lift(0.5, axial=2e6), basis=preferring(spirals=True)).lifts
    (spiral,) = (bars for bars in one.bars if bars.role not in UPRIGHT)
    levels = np.array(spiral.path)[::24, 2]
    assert one.spiral and levels[0] < 0.05 and levels[-1] > 3.1
    assert np.diff(levels).max() <= one.end_ties.spacing <= 0.08


def test_only_the_preferred_sizes_are_used():
    basis = preferring(column_bars=(BARS[8], BARS[10]), ties=(BARS[4],))
    column = design(lift(axial=1e5), basis=basis)
    assert {bars.size.name for bars in column.bars} == {"#8", "#4"}


def test_head_hooks_in_several_layers_still_make_equal_bars():
    column = design(lift((0.5, 0.5), axial=1e5), lift((0.5, 0.5), bottom=3.2, moment_y=3e5))
    top = [bars for bars in column.lifts[1].bars if bars.role is BarRole.LONGITUDINAL]
    assert len({round(bars.path[-1][2], 3) for bars in top}) > 1
    assert len({(b.size, b.legs) for b in top}) == len({(b.size, len(b.legs)) for b in top})
    assert_buildable(column)


@pytest.mark.parametrize("support", [(-0.2, -1, 1, 1), (-0.2, -0.2, 1, 1), (-3, -0.2, 3, 0.2)])
def test_dowel_feet_stay_inside_an_edge_footing_or_a_narrow_beam(support):
    outline = shapely.box(*support)
    column = design(lift(axial=1e5), support=outline, embedment=0.7)
    inner = outline.buffer(-0.039)
    for path, size in each_bar(column, [BarRole.DOWEL]):
        assert len(path) == 3 and inner.covers(shapely.Point(path[0, :2]).buffer(size.diameter / 2))
    assert not gaps_of(column.lifts[0])
    assert_buildable(column)


def test_feet_with_no_room_in_their_support_are_a_gap():
    column = design(lift((0.25, 0.25), axial=1e5), support=shapely.box(-0.13, -0.13, 0.13, 0.13))
    assert gaps_of(column.lifts[0]) == {"column-hooks-not-checked"}
