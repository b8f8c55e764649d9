"""Reads a cage from bars with real paths. Their roles are told from their shapes."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...domain.bars import BarSet, BarSize
from ...domain.concrete.beam_steel import BOTTOM, TOP, BeamSteel, Cage, Hook, Run
from ...domain.designs.beams import BeamLine
from ...domain.geometry import Floats, Vec2
from .beam_case import BeamCase
from .beam_placed_ties import Hoops, Tie, read_ties

_SIDE = 2
_CRANK = 1.6
"""In diameters: how far a bar may step aside at a lap and still be one straight bar."""
_NEXT_LAYER = 0.08
_SLACK = 0.003


class Placed(NamedTuple):
    steel: BeamSteel
    hoops: Hoops
    least_cover: float
    odd: int
    """How many bars were not understood."""


@dataclass
class _Bar:
    size: BarSize
    y: float
    down: float
    start: float
    end: float
    hooks: tuple[Hook | None, Hook | None]
    straights: list[tuple[float, float, float]]
    """From where to where it runs at each depth."""
    laps: list[Vec2] = field(default_factory=list)


def placed_steel(case: BeamCase, sets: Iterable[BarSet]) -> Placed:
    line, bars, ties, odd = case.line, list[_Bar](), list[Tie](), 0
    flat = 0.05 + 1.2 * line.depth * abs(line.direction[2]) * case.stretch
    covers = [math.inf]
    for size, path in _distinct(line, sets):
        if np.ptp(path[:, 0]) < flat:
            ties.append(Tie(size, path))
            continue
        bar, whole = _straight(case, size, path)
        inside = bar is not None and abs(bar.y) < line.width / 2 and 0 < bar.down < line.depth
        odd += not (whole and inside)
        if bar and inside:
            bars.append(bar)
            edges = line.width / 2 - abs(bar.y), bar.down, line.depth - bar.down
            covers.append(min(edges) - size.diameter / 2)
    faces = _faces(bars, line.depth)
    top, bottom, sides = (_runs(case, face, each) for face, each in enumerate(faces))
    levels = [bar.down for bar in bars] or [line.depth / 2]
    hoops = read_ties(case, ties, (min(levels), max(levels)))
    cage = Cage(hoops.size, (top, bottom), sides, hoops.inner_legs, True, hoops.outer_leg)
    return Placed(
        BeamSteel(cage, hoops.zones), hoops, min(*covers, hoops.least_cover), odd + hoops.odd
    )


def _distinct(line: BeamLine, sets: Iterable[BarSet]) -> list[tuple[BarSize, Floats]]:
    """Each bar along the line, to its left and down. One given twice counts once."""
    dx, dy, dz = line.direction
    level = math.hypot(dx, dy)
    axes = np.linalg.inv([(dx, dy, dz), (-dy / level, dx / level, 0), (0, 0, -1 / level)])
    found = {}
    for bars in sets:
        paths = (np.subtract(bars.path, line.origin) + np.array(bars.shifts)[:, None]) @ axes
        for path in paths:
            points = frozenset(map(tuple, (path + 1e-7).round(3).tolist()))
            found[points] = bars.size, path
    return list(found.values())


def _straight(case: BeamCase, size: BarSize, path: Floats) -> tuple[_Bar | None, bool]:
    """The part that runs along the beam, and whether all the rest is cranks and hooks."""
    steps = np.diff(path, axis=0)
    main = int(np.abs(steps[:, 0]).argmax())
    if steps[main, 0] < 0:
        path, steps, main = path[::-1], -steps[::-1], len(steps) - 1 - main
    centre = path[main : main + 2, 1:].mean(axis=0)
    near = np.linalg.norm(path[:, 1:] - centre, axis=1) <= _CRANK * size.diameter
    if not (near[main] and near[main + 1]):
        return None, False
    first, last = main, main + 1
    while first > 0 and near[first - 1] and steps[first - 1, 0] > 0:
        first -= 1
    while last < len(steps) and near[last + 1] and steps[last, 0] > 0:
        last += 1
    tips, hooks, whole = [], [], True
    # A hook is measured from the straight next to it, which a crank may have moved.
    long = [i for i in range(first, last) if i == main or steps[i, 0] > 8 * size.diameter]
    for sign, tail, root in ((-1, path[first::-1], long[0]), (1, path[last:], long[-1] + 1)):
        x, reach = (
            sign * tail[:, 0],
            float(np.linalg.norm(tail[:, 1:] - path[root, 1:], axis=1).max()),
        )
        lean = reach * abs(case.line.direction[2]) * case.stretch
        bent_up = x.max() - x[0] > 6 * size.diameter + lean
        whole &= not bent_up
        tips.append(sign * float(x[0] if bent_up else max(x.max() - lean, x[0])))
        hooks.append(None if bent_up else _hook(case, size, reach, float(x.max() - x[-1])))
    straights = [
        (float(a[0]), float(b[0]), float(level))
        for a, b in pairwise(path[first : last + 1])
        for level in {a[2], b[2]}
        if b[0] - a[0] > 8 * size.diameter
    ]
    y, down = centre.tolist()
    return _Bar(size, y, down, tips[0], tips[1], (hooks[0], hooks[1]), straights), whole


def _hook(case: BeamCase, size: BarSize, reach: float, back: float) -> Hook | None:
    """A bend that is short of a standard hook anchors nothing."""
    width, tail = case.edition.beams.return_hook(size)
    slack = size.diameter / 2
    if reach >= case.edition.concrete.hook_leg(size) - slack:
        return Hook(reach)
    return Hook(reach, back) if reach >= width - 2 * slack and back >= tail - slack else None


def _faces(bars: Sequence[_Bar], depth: float) -> tuple[list[_Bar], list[_Bar], list[_Bar]]:
    """Layers that follow closely on the outermost belong to its face; the rest are side bars."""
    limits = []
    for insets in ([bar.down for bar in bars], [depth - bar.down for bar in bars]):
        limit = 0.0
        for inset in sorted(insets):
            if inset < depth / 2 and (not limit or inset < limit + _NEXT_LAYER):
                limit = inset
        limits.append(limit)
    found: tuple[list[_Bar], list[_Bar], list[_Bar]] = [], [], []
    for bar in bars:
        low = depth - bar.down <= limits[BOTTOM]
        found[TOP if bar.down <= limits[TOP] else BOTTOM if low else _SIDE].append(bar)
    return found


def _runs(case: BeamCase, face: int, bars: list[_Bar]) -> tuple[Run, ...]:
    alike: dict[object, list[Run]] = defaultdict(list)
    for bar in _spliced(case, face, bars):
        run = _run(case, face, bar)
        places = tuple(round(x, 3) for x in (run.inset, run.start, run.end, *run.laps))
        alike[run.size, places, tuple(map(bool, run.hooks))].append(run)
    runs = [
        replace(same[0], offsets=tuple(sorted(r.offsets[0] for r in same)))
        for same in alike.values()
    ]
    return tuple(
        sorted(runs, key=lambda run: (round(run.start - run.end, 3), run.inset, run.start))
    )


def _run(case: BeamCase, face: int, bar: _Bar) -> Run:
    """At the least depth that it has outside its laps."""
    margin = 2 * bar.size.diameter
    levels = [
        level
        for start, end, level in bar.straights
        if not any(a - margin <= start and end <= b + margin for a, b in bar.laps)
    ] or [bar.down]
    inset = case.line.depth - min(levels) if face == BOTTOM else max(levels)
    (start, first), (end, last) = (_in_concrete(case, bar, end) for end in (0, 1))
    middles = tuple((a + b) / 2 for a, b in bar.laps)
    length = max((b - a for a, b in bar.laps), default=0.0)
    return Run(bar.size, (bar.y,), inset, start, end, (first, last), middles, length)


def _in_concrete(case: BeamCase, bar: _Bar, end: int) -> tuple[float, Hook | None]:
    """What lies past the far face of an end seat is not known to be in concrete."""
    seat, tip = case.ends[end], bar.end if end else bar.start
    far = (seat.end if end else seat.start) if seat else case.envelope.bounds[-end][end]
    return (far, None) if (tip - far if end else far - tip) > _SLACK else (tip, bar.hooks[end])


def _spliced(case: BeamCase, face: int, bars: list[_Bar]) -> list[_Bar]:
    """Bars with a full lap are one bar. With less, or much more, each is developed on its own."""
    options = []
    for i, a in enumerate(bars):
        lap = case.lap(a.size, TOP if face == _SIDE else face)
        shift = case.edition.beams.cutoff_shift(case.line.depth, a.size)
        ample = 2 * max(case.development(a.size, face), shift, lap / 1.3)
        for j, b in enumerate(bars):
            follows = (
                a.start < b.start and a.end < b.end and lap - _SLACK <= a.end - b.start < ample
            )
            if follows and a.size == b.size and not (a.hooks[1] or b.hooks[0]):
                apart = math.dist((a.y, a.down), (b.y, b.down))
                if apart <= min(lap / 5, 0.15):
                    options.append((apart, i, j))
    after: dict[int, int] = {}
    for _, i, j in sorted(options):
        if i not in after and j not in after.values():
            after[i] = j
    joined = []
    for index in sorted(set(range(len(bars))) - set(after.values())):
        bar = bars[index]
        while index in after:
            other = bars[index := after[index]]
            bar = replace(
                bar,
                end=other.end,
                hooks=(bar.hooks[0], other.hooks[1]),
                straights=bar.straights + other.straights,
                laps=[*bar.laps, (other.start, bar.end)],
            )
        joined.append(bar)
    return joined
