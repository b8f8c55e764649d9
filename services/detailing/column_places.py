"""Where a column's bars find room in plan."""

import cmath
import math
from collections.abc import Iterator, Sequence

import shapely

from ...domain.bars import BarSize
from ...domain.concrete.column_cage import CageBar
from ...domain.geometry import Floats, Region, region_of
from .column_strands import Seat, Strand, Trace, snap

GREATEST_MISFIT = 0.05
"""How far from its checked place a starter may stand before the splice is not vouched for."""
_LEAST_LEVER = 0.95
"""The share of the checked bars' moment about each axis that the starters must keep."""
AROUND = [cmath.rect(1, math.radians(d)) for a in range(0, 181, 30) for d in sorted({-a, a})]


def stand_as_checked(pairs: list[tuple[CageBar, Strand]], seat: Seat, use: float) -> bool:
    """`use` is the share of their strength that the checked bars need."""
    surplus, lever = 0j, max(_LEAST_LEVER, use - 1e-6 if use <= 1 else 0)
    for bar, strand in pairs:
        if strand.is_unanchored or abs(strand.at - bar.at) > GREATEST_MISFIT:
            return False
        for point, area in ((strand.at, strand.size.area), (bar.at, -lever * bar.size.area)):
            arm = seat.to_section(point)
            surplus += area * complex(abs(arm.real), abs(arm.imag))
    return min(surplus.real, surplus.imag) >= 0


def free_place(
    wanted: complex, bar: CageBar, seats: Sequence[Seat], others: Sequence[Trace]
) -> complex | None:
    steps = (bar.inward * bar.size.diameter * k for k in (1.0, 1.25, 1.6, 2.0, 2.5, 3.0, 4.0))
    places = [wanted, *(wanted + step * way for step in steps for way in AROUND)]
    return first_free(places, bar.size, seats, others)


def first_free(
    places: Sequence[complex],
    size: BarSize,
    seats: Sequence[Seat],
    others: Sequence[Trace],
    towards: tuple[complex, int] | None = None,
) -> complex | None:
    """`towards` is where the bar then cranks to, above the end of the one in `others` it laps."""
    for place in places:
        if not all(seat.holds(place, size) for seat in seats):
            continue
        if Trace(place, place, size.diameter).clears(others) and (
            towards is None
            or Trace(place, towards[0], size.diameter).clears(
                other for k, other in enumerate(others) if k != towards[1]
            )
        ):
            return place
    return None


def in_section(seat: Seat, found: Iterator[Trace]) -> tuple[Trace, ...]:
    return tuple(
        Trace(snap(seat.to_section(start)), snap(seat.to_section(end)), diameter)
        for start, end, diameter in found
    )


def within_support(seat: Seat, support: Region | None, inset: float, leg: float) -> Region | None:
    """Where dowels' feet may lie, in the section's axes; None if they may turn any way."""
    if support is None:
        return None

    def to_section(points: Floats) -> Floats:
        turned = (points[:, 0] + 1j * points[:, 1] - seat.centre) / seat.turn
        return turned.view(float).reshape(-1, 2).round(4)

    outline = seat.cage.outline
    reach = outline.section().polygon.envelope.buffer(leg + inset, join_style="mitre")
    support = shapely.transform(support, to_section)
    if support.covers(reach):
        return None
    return region_of(support.intersection(reach).buffer(1e-3 - inset, join_style="mitre"))
