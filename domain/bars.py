"""Reinforcing bars. The same objects are checked, drawn, scheduled and written to IFC."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import pairwise

from .geometry import Vec3

STOCK_LENGTH = 12.0


@dataclass(frozen=True, slots=True, order=True)
class BarSize:
    diameter: float
    name: str
    area: float
    mass_per_metre: float


BARS: dict[int, BarSize] = {
    3: BarSize(0.0095, "#3", 0.71e-4, 0.560),
    4: BarSize(0.0127, "#4", 1.27e-4, 0.994),
    5: BarSize(0.0159, "#5", 1.98e-4, 1.552),
    6: BarSize(0.0190, "#6", 2.85e-4, 2.235),
    8: BarSize(0.0254, "#8", 5.07e-4, 3.973),
    10: BarSize(0.0318, "#10", 7.94e-4, 6.225),
    12: BarSize(0.0381, "#12", 11.40e-4, 8.938),
}
"""The bars stocked in Mexico, by eighths of an inch (NMX-C-407)."""


class BarRole(StrEnum):
    TOP = "top"
    BOTTOM = "bottom"
    SIDE = "side"
    LONGITUDINAL = "longitudinal"
    DOWEL = "dowel"
    STIRRUP = "stirrup"
    CROSSTIE = "crosstie"


@dataclass(frozen=True, slots=True)
class BarGroup:
    """Bars of one size side by side, as a drawing calls them: 4#5."""

    count: int
    size: BarSize

    @property
    def area(self) -> float:
        return self.count * self.size.area

    def __str__(self) -> str:
        return f"{self.count}{self.size.name}"


@dataclass(frozen=True, slots=True)
class Spaced:
    """Bars of one size at a regular spacing: #3@20, always in centimetres."""

    size: BarSize
    spacing: float

    @property
    def area_per_metre(self) -> float:
        return self.size.area / self.spacing

    def __str__(self) -> str:
        return f"{self.size.name}@{round(self.spacing * 100, 1):g}"


@dataclass(frozen=True)
class BarSet:
    """Equal, parallel bars of one element, in the building's axes."""

    element: str
    role: BarRole
    size: BarSize
    path: tuple[Vec3, ...]
    """The centre line of one bar through sharp corners, hooks included."""
    shifts: tuple[Vec3, ...] = ((0.0, 0.0, 0.0),)
    """One translation of `path` for each bar."""
    spacing: float | None = None
    """The nominal spacing, where a drawing calls the set by it."""
    mark: str = ""
    """Shared by all the bars of a building that have this size and these legs."""

    @property
    def count(self) -> int:
        return len(self.shifts)

    @cached_property
    def legs(self) -> tuple[float, ...]:
        # The nudge rounds exact half millimetres one way, whatever the round-off.
        return tuple(round(math.dist(a, b) + 1e-7, 3) for a, b in pairwise(self.path))

    @cached_property
    def cut_length(self) -> float:
        """The legs, up to the next centimetre. Bends are not deducted, so it errs long."""
        return math.ceil(round(sum(self.legs) * 100, 3)) / 100

    @property
    def mass(self) -> float:
        """Of the whole set, to the gram."""
        return round(self.count * self.cut_length * self.size.mass_per_metre, 3)
