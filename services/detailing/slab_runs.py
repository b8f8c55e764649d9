"""Rows of level bars, for slabs and footings: their hooks, laps and places side by side."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...domain.bars import STOCK_LENGTH, BarRole, BarSet, BarSize, Spaced
from ...domain.codes.concrete_rules import ConcreteRules
from ...domain.geometry import Vec2

DEEP_POUR = 0.3
"""A top bar with more fresh concrete than this under it bonds less well."""
_CELL = 4.0
_SLACK = 1e-6


class Hook(NamedTuple):
    rise: float
    tail: float
    """The leg that a 180° hook turns back."""


def hook(bar: BarSize, height: float, rules: ConcreteRules, width: float = math.inf) -> Hook | None:
    """The standard hook that fits in `height` by `width`: 90° if it can, or else 180°."""
    room = height - bar.diameter
    if room >= rules.hook_leg(bar):
        return Hook(rules.hook_leg(bar), 0.0)
    bend = (7 if bar.diameter < 0.026 else 9) * bar.diameter
    tail = bend / 2 + max(4 * bar.diameter, 0.065)
    return Hook(bend, tail) if bend <= room and tail + bar.diameter <= width else None


@dataclass(frozen=True, slots=True)
class Run:
    """Bars that run along `direction`. Across is measured along its left-hand normal."""

    element: str
    role: BarRole
    bars: Spaced
    origin: Vec2
    direction: Vec2
    along: Vec2
    across: tuple[float, ...]
    """Where each bar lies, in ascending order."""
    height: float
    hooks: tuple[Hook | None, Hook | None] = (None, None)


def lies_within(run: Run, bottom: float, top: float) -> bool:
    """False where the member is too thin or too short for the bars to keep their cover."""
    radius = run.bars.size.diameter / 2 - _SLACK
    return run.along[0] < run.along[1] and bottom + radius <= run.height <= top - radius


def spread(first: float, last: float, intervals: int) -> tuple[float, ...]:
    if intervals < 1 or last <= first:
        return ((first + last) / 2,)
    return tuple(first + (last - first) * index / intervals for index in range(intervals + 1))


def intervals(length: float, spacing: float) -> int:
    return math.ceil(round(length / spacing, 3))


def spliced(run: Run, lap: float) -> Iterator[Run]:
    """Whole stock lengths and a rest, which keeps the laps away from the middle of the run."""
    start, end = run.along
    first, last = run.hooks
    usable = STOCK_LENGTH - 0.01 - sum(first or ()) - sum(last or ())
    while end - start > usable and lap < usable / 2:
        yield replace(run, along=(start, start + usable), hooks=(first, None))
        start, first = start + usable - lap, None
    yield run if start == run.along[0] else replace(run, along=(start, end), hooks=(first, last))


class _Row(NamedTuple):
    along: Vec2
    heights: Vec2
    radius: float
    across: list[float]


class Placer:
    """Turns runs into bars. A bar that would lie in an earlier one moves beside it, as in a lap."""

    def __init__(self) -> None:
        self._rows: dict[Hashable, list[_Row]] = defaultdict(list)

    def place(self, run: Run) -> BarSet:
        (ux, uy), (ox, oy) = run.direction, run.origin
        sign = 1 if ux + 0.37 * uy > 0 else -1
        along, across = ox * ux + oy * uy, oy * ux - ox * uy
        start, end = sorted(sign * (along + at) for at in run.along)
        radius = run.bars.size.diameter / 2
        profile = _profile(run)
        heights = [z for _, z in profile]
        row = _Row(
            (start - radius, end + radius),
            (min(heights) - radius, max(heights) + radius),
            radius,
            [sign * (across + at) for at in run.across[::sign]],
        )
        self._make_room(row, (round(sign * ux, 2), round(sign * uy, 2)))
        first = sign * row.across[0] - across
        offsets = [sign * (at - row.across[0]) for at in row.across]
        return BarSet(
            run.element,
            run.role,
            run.bars.size,
            tuple((ox + s * ux - first * uy, oy + s * uy + first * ux, z) for s, z in profile),
            tuple([(-offset * uy, offset * ux, 0.0) for offset in offsets]),
            run.bars.spacing,
        )

    def _make_room(self, row: _Row, heading: Vec2) -> None:
        cells = [
            self._rows[heading, i, j, k]
            for i in _cells(*row.along, _CELL)
            for j in _cells(row.across[0] - 0.1, row.across[-1] + 0.1, _CELL)
            for k in _cells(*row.heights, 1.0)
        ]
        near = {
            id(other): other
            for cell in cells
            for other in cell
            if other.along[0] < row.along[1]
            and row.along[0] < other.along[1]
            and other.heights[0] < row.heights[1] - _SLACK
            and row.heights[0] < other.heights[1] - _SLACK
            and other.across[0] - 0.1 < row.across[-1]
            and row.across[0] < other.across[-1] + 0.1
        }.values()
        if near:
            taken = sorted(at for other in near for at in other.across)
            clear = row.radius + max(other.radius for other in near)
            _step_aside(row.across, taken, clear)
        for cell in cells:
            cell.append(row)


def _step_aside(across: list[float], taken: list[float], clear: float) -> None:
    """Bars all move one way, to keep their spacing, but the last moves inwards, to keep cover."""
    for index, at in enumerate(across):
        step = -1 if 0 < index == len(across) - 1 else 1
        other = bisect_left(taken, at - step * (clear - _SLACK)) - (step < 0)
        while 0 <= other < len(taken) and abs(taken[other] - at) < clear - _SLACK:
            at = taken[other] + step * clear
            other += step
        across[index] = at
    across.sort()


def _cells(low: float, high: float, size: float) -> range:
    return range(math.floor(low / size), math.floor(high / size) + 1)


def _profile(run: Run) -> list[Vec2]:
    """The bar as (along, height) points. Hooks turn towards the other face."""
    up = -1 if run.role is BarRole.TOP else 1
    ends = []
    for at, inward, bend in zip(run.along, (1, -1), run.hooks, strict=True):
        points = [(at, run.height)]
        if bend:
            points.append((at, run.height + up * bend.rise))
            if bend.tail:
                points.append((at + inward * bend.tail, run.height + up * bend.rise))
        ends.append(points)
    return ends[0][::-1] + ends[1]
