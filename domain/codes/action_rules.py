"""What an edition supplies for loads, their combinations and earthquake."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from ..basis import Basis
from ..checks import Clause
from ..geometry import Floats
from ..project import Group, Partitions, Regularity, Use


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


@dataclass(frozen=True, slots=True)
class Reduction:
    """How the elastic earthquake is reduced for design."""

    coefficient: float
    """Base shear over weight."""
    ductility: float
    overstrength: float


class SeismicRules(Protocol):
    ASSUMED_SITE: Mapping[str, float]
    CLAUSES: Mapping[str, Clause]
    STATIC_ECCENTRICITY_FACTOR: float
    NEGLIGIBLE_SECOND_ORDER: float

    def validate(self, basis: Basis) -> None: ...
    def redundancy(self, bays: int) -> float: ...
    def reduction(self, basis: Basis, redundancy: float) -> Reduction: ...
    def accelerations(self, coefficient: float, weights: Floats, heights: Floats) -> Floats: ...
    def accidental_eccentricities(self, storeys: int) -> Floats: ...
    def life_safety_factor(self, basis: Basis, redundancy: float, period: float) -> float: ...
    def damage_factor(self, basis: Basis, reduction: Reduction) -> float: ...
    def life_safety_limit(self, basis: Basis, *, walls: bool, flat_slabs: bool) -> float: ...
    def damage_limit(self, partitions: Partitions) -> float: ...
    def irregularities(self, ratios: Mapping[str, float]) -> Mapping[str, Regularity]: ...
    def drift_limit_factor(self, irregularities: Mapping[str, Regularity]) -> float: ...
    def static_height_limit(self, basis: Basis, regularity: Regularity) -> float: ...
    def foundation_factor(self, reduction: Reduction) -> float: ...
    def is_large(self, basis: Basis, height: float, floor_area: float) -> bool: ...
