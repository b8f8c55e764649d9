"""Reads the cage, the laps and the anchorage of each lift from the bars that a model has."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...domain.bars import BarSet, BarSize
from ...domain.checks import Check
from ...domain.concrete.column_cage import Cage, CageBar
from ...domain.designs.columns import ColumnStack, Lift
from ...domain.findings import Message, say
from ...domain.geometry import Floats
from ...domain.units import Dimension
from .column_context import Context, outline_of
from .column_given import Given, Lap
from .column_modelled_ties import Loop, in_section, is_tie, read_ties

_STEEP = 0.95
"""The least cosine from the vertical of a bar's stem; a crank of 1:6 has 0.986."""
_LAP_REACH = 0.15
_NEARLY = 0.05
_AT_FOOT = 0.15
_HOOK_ROOM = 0.3
"""Under the top of a lift, where bars may already have turned."""


@dataclass(frozen=True, eq=False)
class _Upright:
    size: BarSize
    stem: Floats
    """(points, 3), rising."""
    hooked: tuple[bool, bool]
    """At its lower and its upper end."""

    @property
    def low(self) -> float:
        return float(self.stem[0, 2])

    @property
    def high(self) -> float:
        return float(self.stem[-1, 2])

    def at(self, level: float) -> complex:
        x, y, z = self.stem.T
        return complex(np.interp(level, z, x), np.interp(level, z, y))


_Line = list[_Upright]
"""Bars lapped end to end, lowest first."""


def modelled_bars(stack: ColumnStack, context: Context) -> dict[Lift, Given]:
    lifts = [lift for lift in stack.lifts if lift.modelled]
    owners = {id(bars): (bars, lift) for lift in lifts for bars in lift.modelled}
    uprights, loops, unread = [], [], set()
    for bars, lift in owners.values():
        paths = np.array(bars.path) + np.array(bars.shifts)[:, None]
        if not np.isfinite(paths).all() or len(bars.path) < 2:
            unread.add(bars.element)
        elif is_tie(paths[0], lift):
            loops += [Loop(bars.size, path) for path in paths]
        elif stems := [bar for path in paths if (bar := _upright(bars, path))]:
            uprights += stems
        else:
            unread.add(bars.element)
    lines, found = _lapped(uprights), {}
    for lift in lifts:
        given = _read(stack, lift, lines, loops, context)
        if not unread.isdisjoint(bars.element for bars in lift.modelled):
            given = given._replace(gaps=(*given.gaps, say("column-stray-bars")))
        found[lift] = given
    return found


def _upright(bars: BarSet, path: Floats) -> _Upright | None:
    runs = np.diff(path, axis=0)
    if runs[np.abs(runs[:, 2]).argmax(), 2] < 0:
        path, runs = path[::-1], -runs[::-1]
    lengths = np.linalg.norm(runs, axis=1)
    steep = np.flatnonzero(runs[:, 2] > _STEEP * lengths)
    if not len(steep):
        return None
    first, last = int(steep[0]), int(steep[-1]) + 1
    hook = 10 * bars.size.diameter
    hooked = bool(lengths[:first].sum() >= hook), bool(lengths[last:].sum() >= hook)
    stem = path[first : last + 1]
    return _Upright(bars.size, stem, hooked) if (np.diff(stem[:, 2]) >= 0).all() else None


def _lapped(uprights: Sequence[_Upright]) -> list[_Line]:
    """Pairs each bar with the nearest one that takes over from it."""
    links = []
    for i, lower in enumerate(uprights):
        low, high = lower.low, lower.high
        for j, upper in enumerate(uprights):
            if low < upper.low - _NEARLY < high < upper.high - _NEARLY:
                level = min(upper.low + _NEARLY, high)
                if (apart := abs(lower.at(level) - upper.at(level))) <= _LAP_REACH:
                    links.append((round(apart, 4), i, j))
    following: dict[int, int] = {}
    taken = set()
    for _, i, j in sorted(links):
        if i not in following and j not in taken:
            following[i] = j
            taken.add(j)
    lines = [[first] for first in range(len(uprights)) if first not in taken]
    for line in lines:
        while line[-1] in following:
            line.append(following[line[-1]])
    return [[uprights[k] for k in line] for line in lines]


def _read(
    stack: ColumnStack, lift: Lift, lines: Sequence[_Line], loops: Sequence[Loop], context: Context
) -> Given:
    """Only bars that run the whole clear height count, each as its thinnest piece."""
    foot = lift.bottom + 1e-3
    head = max(lift.top - max(lift.joint_depth + 0.07, _HOOK_ROOM), foot)
    whole = [ln for ln in lines if ln[0].low <= min(foot + _AT_FOOT, head) and ln[-1].high >= head]
    if len(whole) < 3:
        return Given(None, gaps=(say("column-modelled-bars-not-read"),))
    outline, at_foot, at_head = outline_of(lift), [], []
    for line in whole:
        first, last = (next(k for k, bar in enumerate(line) if bar.high >= z) for z in (foot, head))
        size = min(bar.size for bar in line[first : last + 1])
        at_foot.append(CageBar(in_section(line[first].at(foot), lift), line[first].size, 0j))
        at_head.append(CageBar(in_section(line[last].at(head), lift), size, 0j))
    bars = at_foot + at_head
    places = np.array([(bar.at.real, bar.at.imag) for bar in bars])
    covers = outline.depths_inside(places) - [bar.size.diameter / 2 for bar in bars]
    cage = replace(context.blank(outline), cover=float(covers.min()), spiral=False)
    cage, ties, gaps = read_ties(lift, cage.with_bars(_ordered(at_head)), loops, context)
    laps = tuple(lap for line in whole for lap in _laps(line, lift, cage, context))
    checks = [check for line in whole for check in _anchorage(line[0], stack, lift, context)]
    for needed, low, high in laps:
        sides = round(needed, 3), max(round(high - low, 3), 0), Dimension.SIZE
        checks += context.limit("column-lap", sides, "{l}", l=sides[1])
    gaps = *gaps, *_loose_ends(whole, lift, context)
    other = cage.with_bars(_ordered(at_foot))
    return Given(cage, ties, None if other == cage else other, tuple(checks), gaps, laps)


def _ordered(bars: Sequence[CageBar]) -> tuple[CageBar, ...]:
    return tuple(sorted(bars, key=lambda bar: (bar.at.real, bar.at.imag)))


def _laps(line: _Line, lift: Lift, cage: Cage, context: Context) -> Iterator[Lap]:
    """Those whose middle lies in the lift. A hook develops its own bar."""
    for lower, upper in pairwise(line):
        if lift.bottom - _NEARLY <= (upper.low + lower.high) / 2 < lift.top + _NEARLY:
            thin, thick = sorted((lower.size, upper.size))
            needed = context.lap(thin, thin if lower.hooked[1] else thick, lift.concrete.fc, cage)
            yield Lap(needed, upper.low, lower.high)


def _anchorage(bar: _Upright, stack: ColumnStack, lift: Lift, context: Context) -> Iterator[Check]:
    """Of the lowest bar of a line, below the lift's foot."""
    depth = lift.bottom - bar.low + bar.hooked[0] * bar.size.diameter / 2
    if depth < _NEARLY:
        return
    needed = context.edition.concrete.development(
        bar.size, lift.concrete.fc, context.basis.steel.fy
    )
    if bar.hooked[0]:
        needed = context.anchorage(bar.size, stack)
    if stack.embedment:
        depth = min(depth, lift.bottom - stack.lifts[0].bottom + stack.embedment)
    sides = round(needed, 3), round(depth, 3), Dimension.SIZE
    yield from context.limit("column-anchorage", sides, "{l}", l=sides[1])


def _loose_ends(lines: Sequence[_Line], lift: Lift, context: Context) -> Iterator[Message]:
    """Bars that stop at the lift's ends may well be anchored, but the model does not show it."""
    if any(line[0].low > lift.bottom - _NEARLY for line in lines):
        yield say("column-anchorage-not-modelled", level=lift.bottom)
    soffit, rules = lift.top - lift.joint_depth, context.edition.concrete
    fc, fy = lift.concrete.fc, context.basis.steel.fy
    if any(
        not bar.hooked[1] and bar.high - soffit < rules.development(bar.size, fc, fy)
        for bar in (line[-1] for line in lines)
    ):
        yield say("column-anchorage-not-modelled", level=lift.top)
