"""A lift's closed ties and cross-ties, in the building's axes."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from ...domain.bars import BarRole, BarSet
from ...domain.codes.concrete_rules import ConcreteRules
from ...domain.concrete.column_cage import Cage, Ties
from ...domain.designs.columns import Lift
from ...domain.geometry import Vec3
from .column_strands import Seat

_HOOP_SIDES = 24
_HOOP_OVERLAP = 0.15
_DIAGONAL = cmath.rect(1, math.pi / 4)


def tie_bars(lift: Lift, cage: Cage, ties: Ties, rules: ConcreteRules) -> Iterator[BarSet]:
    """Close ties at the foot, wide ones in the middle, and close ones up through the joint."""
    seat, tail = Seat.of(lift, cage), rules.stirrup_hook_leg(cage.tie)
    shapes = [(BarRole.STIRRUP, _hoop(cage, tail), [0j], 0.0), *_crossties(cage, ties, tail)]
    zones = _zones(lift, cage, ties)
    for role, points, offsets, lifted in shapes:
        plan, moves = [seat.to_plan(point) for point in points], [o * seat.turn for o in offsets]
        for start, count, step, nominal in zones:
            yield BarSet(
                lift.elements[0],
                role,
                cage.tie,
                tuple((point.real, point.imag, start + lifted) for point in plan),
                _shifts(tuple(moves), count, step),
                nominal,
            )


@lru_cache(maxsize=1024)
def _shifts(moves: tuple[complex, ...], count: int, step: float) -> tuple[Vec3, ...]:
    return tuple((move.real, move.imag, k * step) for move in moves for k in range(count))


def _zones(lift: Lift, cage: Cage, ties: Ties) -> list[tuple[float, int, float, float]]:
    """The first level, count, real spacing and nominal spacing of each run of ties."""
    close, wide = ties.end.spacing, ties.middle.spacing
    first = lift.bottom + min(close / 2, 0.05, (lift.top - lift.bottom) / 2)
    last = max(lift.top - cage.cover - 1.5 * cage.tie.diameter, first)
    below = math.ceil((lift.bottom + ties.end_zone - first) / close - 1e-6)
    above = math.ceil((last - (lift.top - lift.joint_depth - ties.end_zone)) / close - 1e-6)
    low, high = first + below * close, last - max(above, 0) * close
    if wide == close or high - low <= wide:
        spaces = math.ceil((last - first) / close - 1e-6)
        return [(first, spaces + 1, (last - first) / max(spaces, 1), close)]
    spaces = math.ceil((high - low) / wide - 1e-6)
    step = (high - low) / spaces
    return [
        (first, below + 1, close, close),
        (low + step, spaces - 1, step, wide),
        (high, above + 1, close, close),
    ]


def _hoop(cage: Cage, tail: float) -> list[complex]:
    inset = cage.cover + cage.tie.diameter / 2
    y, z = (side / 2 - inset for side in cage.outline.sides)
    if cage.outline.is_round:
        step = 2 * math.pi / _HOOP_SIDES
        sides = _HOOP_SIDES + math.ceil(_HOOP_OVERLAP / (y * step))
        ring = [cmath.rect(y, k * step) for k in range(sides + 1)]
        ends = -ring[0] / y / _DIAGONAL, -ring[-1] / y * _DIAGONAL
        tail = min(tail, y * math.sqrt(2))
    else:
        ring = [complex(-y, z), complex(y, z), complex(y, -z), complex(-y, -z), complex(-y, z)]
        ends = 1 / _DIAGONAL, 1 / _DIAGONAL
        tail = min(tail, 2 * math.sqrt(2) * min(y, z))
    return [ring[0] + tail * ends[0], *ring, ring[-1] + tail * ends[1]]


def _crossties(
    cage: Cage, ties: Ties, tail: float
) -> Iterator[tuple[BarRole, Sequence[complex], list[complex], float]]:
    """Each passes beside its two bars and hooks round them, just over or under the hoop."""
    beside = (cage.face.diameter + cage.tie.diameter) / 2
    for axis, along, across in ((0, 1 + 0j, 1j), (1, 1j, 1 + 0j)):
        stations = [cage.station(axis, index) for index in ties.held[axis][1:-1]]
        if not stations:
            continue
        half = cage.outline.sides[1 - axis] / 2 - cage.cover - cage.tie.diameter / 2
        room = cage.outline.sides[axis] / 2 - cage.cover - cage.tie.diameter / 2
        reach = min(tail / math.sqrt(2), 2 * half, room - stations[-1] + beside)
        line = (stations[0] - beside) * along
        points = [
            line + reach * along + (reach - half) * across,
            line - half * across,
            line + half * across,
            line + reach * along + (half - reach) * across,
        ]
        offsets = [(station - stations[0]) * along for station in stations]
        yield BarRole.CROSSTIE, points, offsets, (1 - 2 * axis) * cage.tie.diameter
