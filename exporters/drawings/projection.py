"""The design's own bars, seen along the axes of a view, and the words that call them."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...domain.bars import BarGroup, BarRole, BarSet, BarSize, Spaced
from ...domain.geometry import UP, Vec2, Vec3
from ...domain.units import Dimension
from ...domain.wording import Wording
from . import layers
from .figure import Figure

TIES = (BarRole.STIRRUP, BarRole.CROSSTIE)
_LEAST_DOT = 0.4


class Axes(NamedTuple):
    """A member's own axes: along it, then to the right and up in its cross-section."""

    origin: Vec3
    along: Vec3
    right: Vec3
    up: Vec3 = UP

    def turned(self, vectors: Iterable[Vec3]) -> list[Vec3]:
        (a, b, c), (d, e, f), (g, h, i) = self.along, self.right, self.up
        return [
            (a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z)
            for x, y, z in vectors
        ]

    def local(self, points: Iterable[Vec3]) -> list[Vec3]:
        a, b, c = self.origin
        return self.turned((x - a, y - b, z - c) for x, y, z in points)

    def see(self, sets: Iterable[BarSet]) -> list["Seen"]:
        return [Seen(bars, self.local(bars.path), self.turned(bars.shifts)) for bars in sets]


@dataclass(frozen=True)
class Seen:
    """A set of bars in a member's axes."""

    bars: BarSet
    path: list[Vec3]
    shifts: list[Vec3]

    @cached_property
    def stations(self) -> list[float]:
        """Where each tie stands along the member."""
        start = self.path[0][0]
        return [start + shift[0] for shift in self.shifts]

    def bar(self, index: int) -> list[Vec3]:
        a, b, c = self.shifts[index]
        return [(x + a, y + b, z + c) for x, y, z in self.path]

    def flattened(self, mm: float, across: int, upward: int) -> list[tuple[Vec2, ...]]:
        """Plotted paths on two of the axes. Bars that hide each other are given once."""
        path = [(point[across] * mm, point[upward] * mm) for point in self.path]
        path = [p for i, p in enumerate(path) if not i or math.dist(p, path[i - 1]) > 1e-6]
        shifts = {(round(s[across], 5), round(s[upward], 5)): None for s in self.shifts}
        return [tuple((x + a * mm, y + b * mm) for x, y in path) for a, b in shifts]


class Dot(NamedTuple):
    at: Vec2
    size: BarSize
    role: BarRole


class Tie(NamedTuple):
    path: tuple[Vec2, ...]
    role: BarRole


def dots_at(sets: Iterable[Seen], station: float) -> tuple[Dot, ...]:
    """The bars that a cross-section cuts."""
    dots = []
    for seen in sets:
        for p, q in pairwise(seen.path):
            low, high = (p[0], q[0]) if p[0] < q[0] else (q[0], p[0])
            for a, b, c in seen.shifts if high - low > 1e-3 else ():
                if low <= station - a < high:
                    t = (station - a - p[0]) / (q[0] - p[0])
                    y, z = p[1] + t * (q[1] - p[1]) + b, p[2] + t * (q[2] - p[2]) + c
                    dots.append(Dot((round(y, 4), round(z, 4)), seen.bars.size, seen.bars.role))
    return tuple(sorted(dots))


def laps(sets: Sequence[Seen]) -> dict[int, Vec2]:
    """By the index of each set that starts against the end of another: from where to where."""
    ends = [sorted((seen.bar(0)[0], seen.bar(0)[-1])) for seen in sets]
    return {
        index: (start[0], end[0])
        for index, (start, far) in enumerate(ends)
        for other, (near, end) in enumerate(ends)
        if near[0] < start[0] < end[0] < far[0]
        and sets[index].bars.count == sets[other].bars.count
        and math.dist(start[1:], end[1:]) < 1.1 * sets[index].bars.size.diameter
    }


class Ties:
    """A member's stirrups and cross-ties, in order along it."""

    def __init__(self, sets: Iterable[Seen]) -> None:
        self.sets = [seen for seen in sets if seen.bars.role in TIES]
        self._order = sorted(
            (at, which, index)
            for which, seen in enumerate(self.sets)
            for index, at in enumerate(seen.stations)
        )
        closed = [seen.bars.role is BarRole.STIRRUP for seen in self.sets]
        self._stirrups = [(at, which) for at, which, _ in self._order if closed[which]]

    def near(self, station: float) -> list[Tie]:
        """The stirrup nearest to a station, with the ties that lie against it."""
        if not self._stirrups:
            return []
        place = bisect_left(self._stirrups, (station,))
        either_side = self._stirrups[max(place - 1, 0) : place + 1]
        nearest, which = min(either_side, key=lambda each: abs(each[0] - station))
        reach = 1.5 * self.sets[which].bars.size.diameter
        first, last = (bisect_left(self._order, (nearest + gap,)) for gap in (-reach, reach))
        found = [(self.sets[which], index) for _, which, index in self._order[first:last]]
        return [Tie(tuple(p[1:] for p in seen.bar(index)), seen.bars.role) for seen, index in found]


def pieces(sets: Iterable[BarSet]) -> list[str]:
    """How many ties there are of each mark: 9 (V3)."""
    counts = Counter[str]()
    for bars in sets:
        counts[bars.mark] += bars.count
    return [f"{count} ({mark})" if mark else str(count) for mark, count in counts.items()]


def draw_cut(figure: Figure, centre: Vec2, dots: Iterable[Dot], ties: Iterable[Tie]) -> None:
    (x, y), mm = centre, figure.mm
    for tie in ties:
        figure.line(layers.TIE, *((x + a * mm, y + b * mm) for a, b in tie.path))
    for (a, b), size, _ in dots:
        draw_dot(figure, (x + a * mm, y + b * mm), size)


def draw_dot(figure: Figure, at: Vec2, size: BarSize) -> None:
    figure.circle(layers.BAR, at, max(size.diameter * figure.mm / 2, _LEAST_DOT), filled=True)


def groups(dots: Iterable[Dot]) -> str:
    """4#6+2#5"""
    counts = Counter(dot.size for dot in dots)
    return "+".join(str(BarGroup(counts[size], size)) for size in sorted(counts, reverse=True))


def tie_call(ties: Sequence[Tie], spaced: Spaced) -> str:
    """E#3@15, 2E#3@15 or E+2G#3@15: closed stirrups and cross-ties in each set."""
    closed = sum(tie.role is BarRole.STIRRUP for tie in ties)
    crossties = len(ties) - closed
    return f"{closed if closed > 1 else ''}E{f'+{crossties}G' if crossties else ''}{spaced}"


def bar_call(wording: Wording, bars: BarSet, count: int | None = None) -> str:
    """2#5 L=620 (12), or 18#3@20 L=410 (7): count, size, spacing, cut length and mark."""
    size = Spaced(bars.size, bars.spacing) if bars.spacing else bars.size.name
    length = wording.number(bars.cut_length, Dimension.SIZE)
    return f"{count or bars.count}{size} L={length}{f' ({bars.mark})' if bars.mark else ''}"


def layer_call(wording: Wording, bars: BarSet) -> str:
    layer = wording("layer-top" if bars.role is BarRole.TOP else "layer-bottom")
    return f"{layer} {bar_call(wording, bars)}"


def bar_calls(wording: Wording, sets: Iterable[BarSet]) -> list[str]:
    """One call for each kind of bar among the sets."""
    alike: dict[str, list[BarSet]] = {}
    for bars in sets:
        alike.setdefault(bar_call(wording, bars, 1), []).append(bars)
    return [bar_call(wording, same[0], sum(b.count for b in same)) for same in alike.values()]
