"""The steel of a beam line, placed along it (x), across it (y) and in from a face."""

from dataclasses import dataclass
from typing import NamedTuple

from ..bars import BarSize
from ..designs.beams import StirrupZone

TOP, BOTTOM = FACES = (0, 1)
FIRST_STIRRUP = 0.05
"""From the face of a seat."""
CRANK_DIAMETERS = 7
"""A lapped bar returns to its layer within this length, at a slope of one in six."""
NO_STIRRUP = BarSize(0.0, "", 0.0, 0.0)
"""The size in a zone for which none are given."""


class Hook(NamedTuple):
    """A leg towards the other face and, in a 180° hook, a tail back along the beam."""

    leg: float
    tail: float = 0.0


@dataclass(frozen=True, slots=True)
class Run:
    """Equal bars side by side in one layer. Their ends are those of the centre line."""

    size: BarSize
    offsets: tuple[float, ...]
    inset: float
    start: float
    end: float
    hooks: tuple[Hook | None, Hook | None] = (None, None)
    laps: tuple[float, ...] = ()
    """The middle of each lap, where one bar lies a diameter farther in."""
    lap_length: float = 0.0

    @property
    def area(self) -> float:
        return len(self.offsets) * self.size.area


@dataclass(frozen=True, slots=True)
class Cage:
    """The longitudinal bars and the stirrup that holds them."""

    stirrup: BarSize
    faces: tuple[tuple[Run, ...], tuple[Run, ...]]
    """Top and bottom. Unless they are given, the first run of each is as long as the line."""
    sides: tuple[Run, ...] = ()
    """Pairs of web bars, with their inset from the top."""
    inner_legs: tuple[float, ...] = ()
    """Where cross-ties stand across the width."""
    given: bool = False
    outer_leg: float | None = None
    """From the middle, where a model's stirrup has more cover above or below than beside it."""

    @property
    def legs(self) -> int:
        return 2 + len(self.inner_legs)


@dataclass(frozen=True, slots=True)
class BeamSteel:
    cage: Cage
    zones: tuple[tuple[StirrupZone, ...], ...]
    """For each span, from face to face."""
