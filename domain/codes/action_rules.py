"""What an edition supplies for loads and their combinations."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

from ..checks import Clause
from ..geometry import Floats
from ..project import Group, Use


class LiveLoad(NamedTuple):
    greatest: float
    instantaneous: float
    mean: float


@dataclass(frozen=True, slots=True)
class LoadFactors:
    dead: float
    live: float
    accidental: float
    """On the earthquake, and on the live load that goes with it or with wind."""
    favourable: float
    other_direction: float
    """The share of the earthquake across the one considered."""
    accidental_dead: float = 1.1
    wind: float = 1.1
    dead_alone: float = 0.0
    """Of a combination with no live load, where the edition has one."""
    full_companion: bool = False
    """Whether earthquake and wind go with the greatest live load, not the instantaneous."""


class LoadRules(Protocol):
    CLAUSE: Clause
    REDUCTION_CLAUSE: Clause
    SLAB_ADDITIONS: float

    def live_load(self, use: Use, slope: float = 0.0) -> LiveLoad: ...
    def load_factors(self, group: Group) -> LoadFactors: ...
    def area_reduction(self, use: Use, areas: Floats) -> Floats: ...
