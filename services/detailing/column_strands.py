"""Longitudinal bars while they are being laid out. Plan points are complex numbers, x + iy."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from ...domain.bars import STOCK_LENGTH, BarRole, BarSet, BarSize
from ...domain.concrete.column_cage import Cage, CageBar
from ...domain.designs.columns import Lift

CRANK = 6
"""An offset bend rises six times as far as it moves sideways."""


class Seat(NamedTuple):
    """A cage where it stands in the building."""

    cage: Cage
    centre: complex
    turn: complex
    """The section's y axis in plan."""

    @staticmethod
    def of(lift: Lift, cage: Cage) -> "Seat":
        return Seat(cage, complex(*lift.centre), complex(*lift.depth_axis) * -1j)

    def to_plan(self, point: complex) -> complex:
        return self.centre + point * self.turn

    def to_section(self, point: complex) -> complex:
        return (point - self.centre) / self.turn

    def bars(self) -> list[CageBar]:
        centre, turn = self.centre, self.turn
        return [CageBar(centre + at * turn, size, way * turn) for at, size, way in self.cage.bars]

    def nearest(self, point: complex, size: BarSize) -> complex:
        """The nearest place within the ties for a bar."""
        return self.to_plan(
            self.cage.outline.nearest(self.to_section(point), self.cage.inset(size))
        )

    def holds(self, point: complex, size: BarSize) -> bool:
        return abs(self.nearest(point, size) - point) < 1e-6


@dataclass(slots=True, eq=False)
class Strand:
    """One bar, from its lower end up to where it has been laid so far."""

    lift: int
    role: BarRole
    size: BarSize
    inward: complex
    points: list[tuple[complex, float]]
    lap_room: float | None = None
    """How much lower it may start, if it starts in a lap."""

    @property
    def at(self) -> complex:
        return self.points[-1][0]

    @property
    def is_unanchored(self) -> bool:
        """A starter that found no room below its floor."""
        return self.points[0] == self.points[-1]


class Trace(NamedTuple):
    """A stretch of a bar seen from above: a point if it is plumb."""

    start: complex
    end: complex
    diameter: float

    def distance(self, point: complex) -> float:
        run = self.end - self.start
        if not run:
            return abs(point - self.start)
        return abs(point - self.start - run * min(max(((point - self.start) / run).real, 0), 1))

    def gap(self, other: "Trace") -> float:
        """The clear distance between two bars; negative where they overlap."""
        a, b, c, d = self.start, self.end, other.start, other.end
        if a == b:
            apart = other.distance(a)
        elif c == d:
            apart = self.distance(c)
        elif _side(a, b, c) * _side(a, b, d) < 0 and _side(c, d, a) * _side(c, d, b) < 0:
            apart = 0.0
        else:
            apart = min(self.distance(c), self.distance(d), other.distance(a), other.distance(b))
        return apart - (self.diameter + other.diameter) / 2

    def clears(self, others: Iterable["Trace"]) -> bool:
        middle, reach = self.start + self.end, abs(self.end - self.start) + self.diameter
        for other in others:
            start, end, diameter = other
            # Most bars are too far off to need their gap worked out. Both sides are doubled.
            near = abs(start + end - middle) <= reach + abs(end - start) + diameter
            if near and self.gap(other) <= -1e-4:
                return False
        return True


def _side(start: complex, end: complex, point: complex) -> float:
    return ((end - start).conjugate() * (point - start)).imag


def traces(strands: Iterable[Strand], low: float, high: float) -> Iterator[Trace]:
    """Whatever lies between two levels."""
    for strand in strands:
        for (a, za), (b, zb) in pairwise(strand.points):
            if (za > low or zb > low) and (za < high or zb < high):
                yield Trace(a, b, strand.size.diameter)


def within_stock(strand: Strand, lap: float) -> list[Strand]:
    """Laps a bar that is too long, as near the middle of its longest straight as it may."""
    points, diameter = strand.points, strand.size.diameter
    legs = [math.hypot(abs(b - a), zb - za) for (a, za), (b, zb) in pairwise(points)]
    if sum(legs) <= STOCK_LENGTH - 0.02:
        return [strand]
    room = [STOCK_LENGTH - 0.05 - sum(legs[:k]) for k in range(len(legs))]
    k = max(range(len(legs)), key=lambda k: min(legs[k], room[k]))
    place, low = points[k]
    beside, lapped = place + strand.inward * diameter, low + min((legs[k] + lap) / 2, room[k])
    crank = [(beside, lapped - lap), (beside, lapped), (place, lapped + CRANK * diameter)]
    rest = replace(strand, role=BarRole.LONGITUDINAL, points=crank + points[k + 1 :])
    return [replace(strand, points=[*points[: k + 1], (place, lapped)]), *within_stock(rest, lap)]


def gather(strands: Iterable[Strand], element: str) -> list[BarSet]:
    """One set for the bars that are translations of each other."""
    alike = defaultdict(list)
    for strand in strands:
        origin = strand.points[0][0]
        shape = tuple([(snap(p - origin) if p != origin else 0j, z) for p, z in strand.points])
        alike[strand.role, strand.size.name, shape].append(strand)
    sets = []
    for same in alike.values():
        first = same[0]
        moves = [strand.points[0][0] - first.points[0][0] for strand in same]
        path = tuple([(place.real, place.imag, z) for place, z in first.points])
        shifts = tuple([(move.real, move.imag, 0.0) for move in moves])
        sets.append(BarSet(element, first.role, first.size, path, shifts))
    return sets


def rounded_up(length: float) -> float:
    """To the next 5 cm."""
    return round(math.ceil(length / 0.05 - 1e-6) * 0.05, 2)


def snap(point: complex) -> complex:
    """To a micrometre, so that equal points compare equal."""
    return complex(round(point.real * 1e6), round(point.imag * 1e6)) / 1e6
