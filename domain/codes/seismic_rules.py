"""What an edition supplies for earthquake. Accelerations are in g; arrays run bottom first."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

import numpy as np

from ..basis import Basis
from ..checks import CheckKind, Clause
from ..errors import InputError
from ..findings import Message, say
from ..geometry import Floats
from ..project import LateralSystem, Regularity
from ..spectrum_table import SpectrumTable

Site = Mapping[str, float]
Irregularities = Mapping[str, Regularity]


@dataclass(frozen=True, slots=True)
class Form:
    """What a block is like, as measured. Pairs are along x and y."""

    height: float
    storeys: int
    floor_area: float
    bays: tuple[int, int]
    systems: tuple[LateralSystem, LateralSystem]
    declared_systems: bool
    infill: bool
    ratios: Mapping[str, float]
    irregularities: Irregularities

    @property
    def regularity(self) -> Regularity:
        return regularity_of(self.irregularities)


@dataclass(frozen=True, slots=True)
class Direction:
    """A block along one of its axes."""

    form: Form
    system: LateralSystem
    q: float
    """The behaviour factor: Q, or R."""
    redundancy: float
    period: float
    cd: float | None = None


class Motion(NamedTuple):
    """One level of shaking, as it is applied: reduced where the edition reduces it."""

    ordinate: Callable[[float], float]
    """Of a mode, from its period."""
    static: float
    """The static method's base shear over the weight."""
    least: float = 0.0
    """What the modal base shear is raised to, likewise."""


class DriftRule(NamedTuple):
    name: str
    kind: CheckKind
    clause: Clause
    motion: Motion
    amplification: float
    limit: float
    load_factor: float = 1.0


class Sway(NamedTuple):
    """The storeys of a first-order analysis."""

    heights: Floats
    weights_above: Floats
    """Factored."""
    shears: Floats
    stiffness: Floats

    @property
    def stability(self) -> Floats:
        return np.asarray(self.weights_above / (self.stiffness * self.heights))


def elastic_magnifier(sway: Sway) -> Floats:
    """1/(1 - θ); infinite where the storey buckles."""
    left = 1 - sway.stability
    return np.where(left > 0, 1 / np.where(left > 0, left, 1), np.inf)


def storey_overturning(shears: Floats, storey_heights: Floats, weights: Floats) -> Floats:
    """At the foot of each storey, with no reduction."""
    return np.cumsum((shears * storey_heights)[::-1])[::-1]


@dataclass(frozen=True, eq=False)
class Demand:
    """All that an edition asks of a block in one direction."""

    motions: tuple[Motion, ...]
    """Members resist the worst of them."""
    distribution: Callable[[Floats, Floats], Floats]
    """Static forces, to any scale, from weights and their heights."""
    accidental: Floats
    """Each storey's accidental eccentricity over its plan size across the shear."""
    eccentricities: Callable[[Floats, Floats, Floats], Floats]
    """The static method's two (storeys, 2), from static eccentricities, sizes and shears."""
    drifts: tuple[DriftRule, ...]
    """The first also gives the displacements for separation."""
    negligible_drift: float
    """Times V/W: the drift up to which second-order effects may be left out."""
    appendage: Callable[[float], float]
    """The force on an appendage over its weight, from the design acceleration of its floor."""
    separation: Callable[[Floats, Floats], Floats]
    """From the property line, from the displacements and the heights of the floors."""
    magnifier: Callable[[Sway], Floats] = elastic_magnifier
    overturning: Callable[[Floats, Floats, Floats], Floats] = storey_overturning
    stability_limit: float | None = None
    eccentricity_limit: float | None = None
    foundation_factor: float = 1.0
    soft_storey_factor: float = 1.0
    """On the forces of a very soft or weak storey, and of those under it."""
    gaps: tuple[Message, ...] = ()


class SeismicRules(Protocol):
    ASSUMED_SITE: Site
    CLAUSES: Mapping[str, Clause]
    """spectrum, static, modal, system, regularity, second-order, separation, overturning."""
    BEHAVIOUR: Literal["Q", "R"]
    ASSUMED_BEHAVIOUR: float
    REDUNDANCY: Literal["k1", "rho"] | None
    """The project-file key of the redundancy factor."""
    INFREQUENT_SITE: bool
    """Whether group A takes a second site."""
    THRESHOLDS: Mapping[str, tuple[float, float]]
    """For each measure, the ratio over which a block is irregular, and strongly so."""

    def validate(self, site: Site) -> None: ...
    def site_of(self, table: SpectrumTable) -> Site: ...
    def is_ductile(self, q: float) -> bool: ...
    def behaviour_range(
        self, basis: Basis, form: Form, system: LateralSystem
    ) -> tuple[float, float]: ...
    def redundancy(self, form: Form) -> float: ...
    def static_height_limit(self, basis: Basis, form: Form) -> float: ...
    def demand(self, basis: Basis, direction: Direction) -> Demand: ...
    def vertical(self, basis: Basis) -> float: ...
    def is_large(self, basis: Basis, form: Form) -> bool: ...


def regularity_of(irregularities: Irregularities) -> Regularity:
    if "strongly_irregular" in irregularities.values():
        return "strongly_irregular"
    return "irregular" if irregularities else "regular"


def require_keys(site: Site, needed: Sequence[str], optional: Sequence[str] = ()) -> None:
    """Raises InputError unless the site has the needed keys, and no others but the optional."""
    known = (*needed, *optional)
    if unknown := sorted(site.keys() - {key.lower() for key in known}):
        raise InputError(say("site-unknown-key", key=unknown[0], keys=", ".join(known)))
    if missing := [key for key in needed if key.lower() not in site]:
        keys = ", ".join(needed)
        raise InputError(say("site-missing-keys", missing=", ".join(missing), keys=keys))


def eccentricities_with(
    accidental: Floats, amplification: float
) -> Callable[[Floats, Floats, Floats], Floats]:
    """`amplification` es + ea in the sense of es, and es - ea in the other."""

    def design(static: Floats, sizes: Floats, shears: Floats) -> Floats:
        signed = np.where(static < 0, -1, 1) * accidental * sizes
        return np.column_stack([amplification * static + signed, static - signed])

    return design
