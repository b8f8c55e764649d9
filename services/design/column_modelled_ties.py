"""Reads a lift's ties from the bars that a model has: their weakest level and widest spacings."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ...domain.bars import BarSize, Spaced
from ...domain.concrete.column_cage import Cage
from ...domain.concrete.column_hoops import Path, TieLevel, Ties
from ...domain.designs.columns import Lift
from ...domain.findings import Message, say
from ...domain.geometry import Floats
from .column_context import Context

_FLAT = 0.05
_ONE_LEVEL = 0.021
_FIRST_TIE = 0.051
"""The first tie may stand this far from a face, or half a spacing."""
_HOOKED_TURN = math.radians(3 * 90 + 2 * 125)
_CROSSTIE_TURN = math.radians(90 + 125)
"""A hook of 90° and one of 135°, with the slack that a hoop's hooks have."""
_TURN = 2 * math.pi
_LEAST_HOOP = 0.8


class Loop(NamedTuple):
    """One tie, cross-tie or spiral."""

    size: BarSize
    path: Floats


class _Tie(NamedTuple):
    level: float
    size: BarSize
    plan: Path


def in_section(point: complex, lift: Lift) -> complex:
    """To a tenth of a millimetre, so that equal cages compare equal."""
    point = (point - complex(*lift.centre)) / (complex(*lift.depth_axis) * -1j)
    return complex(round(point.real, 4), round(point.imag, 4))


def is_tie(path: Floats, lift: Lift) -> bool:
    """Level, or winding; and across the column, unlike the bars of a beam."""
    plan = path[:, :2] - lift.centre
    if np.hypot(*plan.T).max() > math.hypot(lift.section.width, lift.section.depth):
        return False
    return bool(np.ptp(path[:, 2]) < _FLAT or np.ptp(_bearings(path)) > 3 * _TURN)


def read_ties(
    lift: Lift, cage: Cage, loops: Sequence[Loop], context: Context
) -> tuple[Cage, Ties | None, tuple[Message, ...]]:
    """The cage comes back with its ties' size and its real cover."""
    found: list[_Tie] = []
    spiral = False
    for loop in loops:
        if loop.path[:, 2].max() >= lift.bottom and loop.path[:, 2].min() <= lift.top:
            turns = [tie for tie in _turns(loop, lift) if lift.bottom <= tie.level <= lift.top]
            found, spiral = found + turns, spiral or len(turns) > 1
    shapes = {(tie.size, tie.plan) for tie in found}
    covers = [
        cage.outline.depths_inside(np.array([(p.real, p.imag) for p in plan])).min()
        - size.diameter / 2
        for size, plan in shapes
    ]
    cage = replace(cage, cover=max(round(float(min([cage.cover, *covers])), 3), 0.0))
    closed = {plan for _, plan in shapes if _encloses(plan, cage)}
    levels: list[float] = []
    for level in sorted(tie.level for tie in found if tie.plan in closed):
        if not levels or level - levels[-1] > _ONE_LEVEL:
            levels.append(level)
    if not levels:
        return cage, None, ()
    size = min(size for size, _ in shapes)
    cage = replace(cage, tie=size, spiral=spiral and cage.outline.is_round)
    sets = [[tie.plan for tie in found if abs(tie.level - z) <= _ONE_LEVEL] for z in levels]
    soffit = lift.top - max(lift.joint_depth, 0.07)
    # The joint's ties count apart only where it need not be confined.
    counted = [plans for plans, z in zip(sets, levels, strict=True) if z <= soffit]
    kinds = {
        TieLevel(
            cage, *(tuple(p for p in plans if (p in closed) is kind) for kind in (True, False))
        )
        for plans in (sets if context.basis.ductile else counted or sets)
    }
    weakest = min(kinds, key=lambda kind: (sum(kind.legs), kind.legs, kind.held_count))
    zone = context.end_zone(lift)
    end, middle, joint = _spacings(lift, levels, zone, soffit)
    ties = Ties(Spaced(size, end), Spaced(size, middle), zone, weakest, joint)
    hooked = cage.outline.is_round or all(_turning(plan) >= _HOOKED_TURN for plan in closed)
    hooked &= all(_turning(plan) >= _CROSSTIE_TURN for _, plan in shapes if plan not in closed)
    return cage, ties, () if hooked else (say("column-tie-hooks-not-modelled"),)


def _spacings(
    lift: Lift, levels: Sequence[float], zone: float, soffit: float
) -> tuple[float, float, float]:
    """The widest in the end zones, in the clear height and in the joint."""

    def beyond(distance: float) -> float:
        return 2 * distance if distance > _FIRST_TIE else 0.0

    gaps = [(low, high, high - low) for low, high in pairwise(levels)]
    gaps.append((lift.bottom, levels[0], beyond(levels[0] - lift.bottom)))
    if levels[-1] < soffit:
        gaps.append((levels[-1], soffit, beyond(soffit - levels[-1])))

    def widest(low: float, high: float) -> float:
        within = (gap for start, end, gap in gaps if end > low + 1e-3 and start < high - 1e-3)
        return round(max(within, default=0.0), 3)

    clear, head = max(widest(lift.bottom, soffit), _FLAT / 2), lift.top - lift.joint_depth
    ends = max(widest(lift.bottom, lift.bottom + zone), widest(head - zone, soffit)) if zone else 0
    bare = round(lift.top - _FIRST_TIE - max(levels[-1], head), 3)
    return ends or clear, clear, max(widest(soffit, lift.top), bare, 0.0)


def _bearings(path: Floats) -> Floats:
    plan = path[:, :2] - (path[:, :2].min(axis=0) + path[:, :2].max(axis=0)) / 2
    return np.asarray(np.unwrap(np.arctan2(plan[:, 1], plan[:, 0])))


def _turns(loop: Loop, lift: Lift) -> list[_Tie]:
    """A tie as it is; a spiral as one hoop for each turn."""
    path, levels = loop.path, [float(np.median(loop.path[:, 2]))]
    if np.ptp(path[:, 2]) >= _FLAT:
        swept = np.abs(_bearings(path) - _bearings(path)[0])
        turns = np.append(np.arange(0, swept[-1], _TURN), swept[-1])
        levels = np.interp(turns, swept, path[:, 2]).tolist()
        path = path[swept <= 1.1 * _TURN]
    points = [in_section(complex(x, y), lift) for x, y, _ in path.tolist()]
    plan = tuple(p for k, p in enumerate(points) if not k or p != points[k - 1])
    return [_Tie(level, loop.size, plan) for level in levels]


def _encloses(plan: Path, cage: Cage) -> bool:
    """Whether it goes right round three bars or more, as a cross-tie or a U does not."""
    hull = shapely.MultiPoint([(p.real, p.imag) for p in plan]).convex_hull
    places = np.array([(bar.at.real, bar.at.imag) for bar in cage.bars])
    if shapely.contains_xy(hull, *places.T).sum() < 3:
        return False
    # The tails of a short cross-tie may meet, but they close only a sliver.
    core = min(cage.outline.webs) - 2 * cage.inset(cage.corner)
    if shapely.minimum_clearance(hull.minimum_rotated_rectangle) < _LEAST_HOOP * core:
        return False
    path = shapely.LineString([(p.real, p.imag) for p in plan]).buffer(0.01)
    return bool(hull.boundary.difference(path).length < 0.01)


def _turning(plan: Path) -> float:
    runs = np.diff(np.array(plan))
    return float(np.abs(np.angle(runs[1:] / runs[:-1])).sum())
