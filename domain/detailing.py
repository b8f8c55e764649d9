"""What the engineer says about bars: the sizes to choose from, and bars that are already given."""

import math
from dataclasses import dataclass

from .bars import BARS, BarGroup, BarSize, Spaced
from .units import KGF_CM2

BARS_NOT_READ = ("bars-unreadable", "bars-without-host")
"""The codes of a reader's findings whose elements cannot pass."""
_STEEL_DENSITY = 7850
_SAME_BAR = 0.06e-3
_THICKEST_WIRE = 0.007
_WIRE_YIELD = 2530 * KGF_CM2


def tie_yield(size: BarSize, fy: float) -> float:
    """#2 and thinner ties are plain wire, whatever the grade `fy` of the other bars."""
    return min(fy, _WIRE_YIELD) if 0 < size.diameter < _THICKEST_WIRE else fy


def bar_of_diameter(diameter: float) -> BarSize:
    """The Mexican bar of that diameter, else a metric one: Ø10."""
    for size in BARS.values():
        if abs(size.diameter - diameter) < _SAME_BAR:
            return size
    diameter = round(diameter, 4)
    area = math.pi * diameter**2 / 4
    return BarSize(diameter, f"Ø{diameter * 1000:g}", area, round(area * _STEEL_DENSITY, 3))


@dataclass(frozen=True, slots=True)
class Preferences:
    beam_bars: tuple[BarSize, ...] = tuple(BARS[n] for n in (4, 5, 6, 8, 10))
    column_bars: tuple[BarSize, ...] = tuple(BARS[n] for n in (4, 5, 6, 8, 10))
    ties: tuple[BarSize, ...] = (BARS[3], BARS[4])
    spirals: bool = False
    """Whether round columns get a spiral in place of hoops."""
    accept_stand_in_rules: bool = False
    """Whether the engineer accepts other codes' ductile rules where the edition's are lacking."""


@dataclass(frozen=True, slots=True)
class GivenBars:
    """Typed for one element, and the same along the whole of it. They are checked, not chosen."""

    top: tuple[BarGroup, ...] = ()
    bottom: tuple[BarGroup, ...] = ()
    longitudinal: tuple[BarGroup, ...] = ()
    """Of a column, spread evenly round it with the largest at the corners."""
    ties: Spaced | None = None
    end_ties: Spaced | None = None
    """Over the end zones, where they differ."""
    legs: int | None = None
    side: tuple[BarGroup, ...] = ()
    """Down the web of a beam, both faces together."""
