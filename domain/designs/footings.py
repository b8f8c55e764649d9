"""A pad footing to design, and its design."""

from dataclasses import dataclass

from ..bars import BarSet, Spaced
from ..checks import Outcome
from ..geometry import Floats, Vec2
from ..materials import Concrete


@dataclass(frozen=True, eq=False)
class PadActions:
    """What stands on the pad, moved to the middle of its top face: (combinations, ...) arrays."""

    combinations: tuple[str, ...]
    axial: Floats
    """Downward is positive."""
    moment: Floats
    """(combinations, 2): positive presses on the pad's +x side and on its +y side."""
    shear: Floats
    """(combinations, 2): along the pad's x and y."""
    weight_factor: Floats
    """What multiplies the pad's own weight."""
    seismic: tuple[bool, ...]


@dataclass(frozen=True, eq=False)
class Pad:
    """A rectangular footing of one thickness under one column."""

    element: str
    centre: Vec2
    x_axis: Vec2
    size: Vec2
    top: float
    thickness: float
    concrete: Concrete
    column_size: Vec2
    """Along the pad's axes; the square of equal area for a round column."""
    column_offset: Vec2
    factored: PadActions
    service: PadActions
    overburden: float = 0.0
    """The pressure of the fill on the pad."""


@dataclass(frozen=True, eq=False)
class PadDesign:
    pad: Pad
    bottom: tuple[Spaced, Spaced]
    """Bars that run along the pad's x and along its y."""
    top: tuple[Spaced, Spaced] | None
    bars: tuple[BarSet, ...]
    outcomes: tuple[Outcome, ...]
    mark: str = ""
