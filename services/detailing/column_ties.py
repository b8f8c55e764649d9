"""A lift's closed ties and cross-ties, or its spiral, in the building's axes."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache

from ...domain.bars import BarRole, BarSet, Spaced
from ...domain.codes.concrete_rules import ConcreteRules
from ...domain.concrete.column_cage import ALONG, Cage, Pair
from ...domain.concrete.column_hoops import HOOP_SIDES, Path, Ties, crosstie_line, hoop_rings
from ...domain.designs.columns import Lift
from ...domain.geometry import Vec3
from .column_strands import Seat

_HOOP_OVERLAP = 0.15
_ANCHOR_TURNS = 1.5
_ABOVE_FEET = 0.12
_DIAGONAL = cmath.rect(1, math.pi / 4)
_Shape = tuple[BarRole, Sequence[complex], tuple[complex, ...], float]
"""A role, a path, its offsets across the section, and how far it lies above the first hoop."""


def tie_bars(
    lift: Lift, cage: Cage, ties: Ties, below: float, rules: ConcreteRules
) -> Iterator[BarSet]:
    """Close ties at the foot, wide ones in the middle, and close ones up through the joint.

    The close ones go on down into a support whose dowels reach `below` the lift.
    """
    seat, zones = Seat.of(lift, cage), _zones(lift, cage, ties, max(below - _ABOVE_FEET, 0))
    if cage.spiral:
        start, count, step, _ = zones[0]
        yield _spiral(lift, seat, start, count - 1, step, ties.end)
        return
    for role, points, offsets, lifted in _shapes(
        cage, ties.pairs, rules.stirrup_hook_leg(cage.tie)
    ):
        plan, moves = [seat.to_plan(point) for point in points], [o * seat.turn for o in offsets]
        for start, count, step, nominal in zones:
            yield BarSet(
                lift.elements[0],
                role,
                nominal.size,
                tuple((point.real, point.imag, start + lifted) for point in plan),
                _shifts(tuple(moves), count, step),
                nominal.spacing,
            )


@lru_cache(maxsize=1024)
def _shifts(moves: tuple[complex, ...], count: int, step: float) -> tuple[Vec3, ...]:
    return tuple((move.real, move.imag, k * step) for move in moves for k in range(count))


def _zones(
    lift: Lift, cage: Cage, ties: Ties, buried: float
) -> list[tuple[float, int, float, Spaced]]:
    """The first level, count, real spacing and nominal ties of each run."""
    close, wide = ties.end.spacing, ties.middle.spacing
    first = lift.bottom + min(close / 2, 0.05, (lift.top - lift.bottom) / 2)
    last = max(lift.top - cage.cover - 1.5 * cage.tie.diameter, first)
    first -= close * math.floor((buried + first - lift.bottom) / close)
    below = max(math.ceil((lift.bottom + ties.end_zone - first) / close - 1e-6), 0)
    above = math.ceil((last - (lift.top - lift.joint_depth - ties.end_zone)) / close - 1e-6)
    above = max(above, 0)
    low, high = first + below * close, last - above * close
    if ties.end == ties.middle or high - low <= wide:
        spaces = math.ceil((last - first) / min(close, wide) - 1e-6)
        return [(first, spaces + 1, (last - first) / max(spaces, 1), ties.end)]
    spaces = math.ceil((high - low) / wide - 1e-6)
    step = (high - low) / spaces
    return [
        (first, below + 1, close, ties.end),
        (low + step, spaces - 1, step, ties.middle),
        (high, above + 1, close, ties.end),
    ]


def _spiral(lift: Lift, seat: Seat, start: float, turns: int, pitch: float, ties: Spaced) -> BarSet:
    """One piece from a coil, anchored by level turns at both ends."""
    ring = [seat.to_plan(point) for point in hoop_rings(seat.cage)[0]]
    level = round(_ANCHOR_TURNS * HOOP_SIDES)
    path = []
    for k in range(turns * HOOP_SIDES + 2 * level + 1):
        point, risen = ring[k % HOOP_SIDES], min(max((k - level) / HOOP_SIDES, 0), turns)
        path.append((point.real, point.imag, start + risen * pitch))
    return BarSet(lift.elements[0], BarRole.STIRRUP, ties.size, tuple(path), spacing=ties.spacing)


@lru_cache(maxsize=1024)
def _shapes(cage: Cage, pairs: tuple[Pair, ...], tail: float) -> list[_Shape]:
    hoops: list[_Shape] = [
        (BarRole.STIRRUP, _hooked(ring, cage, tail), (0j,), k * cage.tie.diameter)
        for k, ring in enumerate(hoop_rings(cage))
    ]
    return [*hoops, *_crossties(cage, pairs, tail)]


def _hooked(ring: Path, cage: Cage, tail: float) -> list[complex]:
    if cage.outline.is_round:
        radius = abs(ring[0])
        ring += ring[1 : 1 + math.ceil(_HOOP_OVERLAP * HOOP_SIDES / (2 * math.pi * radius))]
        ends = -ring[0] / radius / _DIAGONAL, -ring[-1] / radius * _DIAGONAL
        tail = min(tail, radius * math.sqrt(2))
    else:
        ends = 1 / _DIAGONAL, 1 / _DIAGONAL
        tail = min(tail, math.sqrt(2) * min(abs(ring[1] - ring[0]), abs(ring[2] - ring[1])))
    return [ring[0] + tail * ends[0], *ring, ring[-1] + tail * ends[1]]


def _crossties(cage: Cage, pairs: Sequence[Pair], tail: float) -> Iterator[_Shape]:
    """Each passes beside its two bars and hooks round them, just over or under the hoop."""
    alike = defaultdict(list)
    for pair in pairs:
        alike[pair.axis, pair.faces].append(crosstie_line(cage, pair))
    for (axis, faces), lines in alike.items():
        along, across, (low, high) = ALONG[axis], ALONG[1 - axis], lines[0]
        edge = next(limb[axis][1] for limb in cage.outline.limbs if limb[1 - axis] == faces)
        room = edge - cage.cover - cage.tie.diameter / 2 - (lines[-1][0] / along).real
        reach = min(tail / math.sqrt(2), abs(high - low), room)
        points = [low + reach * (along + across), low, high, high + reach * (along - across)]
        offsets = tuple(start - low for start, _ in lines)
        yield BarRole.CROSSTIE, points, offsets, (2 * axis - 1) * cage.tie.diameter
