"""The gravity loads of a structure, where they came from and where they land."""

from dataclasses import dataclass
from enum import IntEnum

from shapely import Polygon

from .codes.action_rules import LiveLoad
from .frame import Loads, Masses
from .geometry import Bools, Floats, Ints
from .structure import Deck, Patch


class Case(IntEnum):
    """The first rows of every array of load cases."""

    DEAD = 0
    LIVE = 1
    INSTANTANEOUS_LIVE = 2
    MEAN_LIVE = 3


GRAVITY_CASES = 4


@dataclass(frozen=True, eq=False)
class Bay:
    """A piece of deck between the faces of its supports."""

    deck: Deck
    outline: Polygon
    patches: tuple[Patch, ...]
    supports: Ints
    dead: float
    live: LiveLoad
    """Both per unit area, for the heaviest of its slabs."""
    standing: float = 0.0
    """The weight of the walls and other things on it."""
    heaviest: float = 0.0
    """Of those that are not walls."""


@dataclass(frozen=True, eq=False)
class TakeOff:
    loads: Loads
    masses: Masses
    totals: Floats
    """Of each gravity case, summed from areas and volumes rather than from `loads`."""
    seismic_weight: float
    """Summed in the same way."""
    bays: tuple[Bay, ...]
    under_walls: Bools
    """(m,)"""
    bare_columns: Bools
    """(m,): columns that hold a floor with no beams."""
    infill: bool
    concrete_volume: float
