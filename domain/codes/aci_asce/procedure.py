"""The lateral-force procedure of ASCE 7, which AGIES NSE 3 follows. Its tables are recalled."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from ...basis import Basis
from ...checks import CheckKind, Clause
from ...findings import say
from ...geometry import Floats
from ...project import LateralSystem
from ...spectrum_table import SpectrumTable
from ..seismic_rules import Demand, Direction, DriftRule, Form, Motion, eccentricities_with

THRESHOLDS: Mapping[str, tuple[float, float]] = {
    "accidental-torsion": (1.2, 1.4),
    "re-entrant": (0.2, math.inf),
    "openings": (0.25, math.inf),
    "skew": (0.0, math.inf),
    "soft-storey": (1 / 0.7, 1 / 0.6),
    "weight-gain": (1.5, math.inf),
    "weight-loss": (1.5, math.inf),
    "overhang": (1.3, math.inf),
    "setback": (1.3, math.inf),
    "weak-storey": (1 / 0.8, 1 / 0.65),
    "stopped-columns": (0.0, math.inf),
}
_ORDINARY = 3.0
"""R of ordinary moment frames."""

_GREATEST_R = {"frames": 8, "dual": 7, "walls": 5, "flat_slabs": 3, "masonry": 2}
_IN_PLAN = frozenset({"accidental-torsion", "re-entrant", "openings", "skew", "declared"})
_STATIC_DESPITE = frozenset({"re-entrant", "openings", "skew", "stopped-columns"})


@dataclass(frozen=True, slots=True)
class Hazard:
    short: float
    """The design ordinate of the plateau."""
    one_second: float
    long_period: float
    near_fault: float
    """What V R/(W Ie) never falls below."""
    importance: float = 1.0
    table: SpectrumTable | None = None

    @property
    def is_high(self) -> bool:
        """Seismic design category D or worse."""
        short, one_second = (0.33, 0.133) if self.importance > 1 else (0.5, 0.2)
        return self.short >= short or self.one_second >= one_second

    def ordinate(self, period: float) -> float:
        if self.table:
            return self.table(period)
        rising = self.short * (0.4 + 3 * period * self.short / self.one_second)
        return min(rising, self.envelope(period))

    def envelope(self, period: float) -> float:
        """With no rising branch, as the static method takes it."""
        if self.table:
            return self.table(max(period, self.table.plateau[0]))
        period = max(period, 1e-6)
        return min(self.short, self.one_second / period * min(self.long_period / period, 1))


def behaviour_range(hazard: Hazard, system: LateralSystem) -> tuple[float, float]:
    """Where the hazard is not low, frames must have ductile detailing."""
    low = hazard.short < 0.33 and hazard.one_second < 0.133 and hazard.importance == 1
    return (1 if low else 5), _GREATEST_R[system]


def redundancy(form: Form) -> float:
    """ρ: 1 for a regular plan with two or more bays each way."""
    return 1.0 if min(form.bays) >= 2 and _IN_PLAN.isdisjoint(form.irregularities) else 1.3


def is_ductile(q: float) -> bool:
    """Intermediate frames get the detailing of special ones."""
    return q > _ORDINARY


def is_large(basis: Basis, form: Form) -> bool:
    return False


def static_height_limit(basis: Basis, form: Form) -> float:
    return 48.8 if form.storeys <= 2 or form.irregularities.keys() <= _STATIC_DESPITE else 0.0


def deflection_factor(direction: Direction) -> float:
    """Cd, between those of ordinary, intermediate and special systems."""
    special = 4.5 if direction.system == "frames" else 5.0
    return direction.cd or float(np.interp(direction.q, (1, 3, 5, 8), (1, 2.5, special, 5.5)))


def static_coefficient(hazard: Hazard, r: float, period: float) -> float:
    """Cs."""
    ordinate = max(hazard.envelope(period), hazard.near_fault) * hazard.importance / r
    return max(ordinate, 0.044 * hazard.short * hazard.importance, 0.01)


def demand(
    hazard: Hazard,
    direction: Direction,
    empirical_period: Callable[[Direction], float],
    drift_limit: float,
    clause: Clause,
) -> Demand:
    form, r, rho = direction.form, direction.q, max(direction.redundancy, 1.0)
    period = min(direction.period, 1.4 * empirical_period(direction))
    exponent = float(np.interp(period, (0.5, 2.5), (1, 2)))
    cs, cd = static_coefficient(hazard, r, period), deflection_factor(direction)

    def ordinate(t: float) -> float:
        return hazard.ordinate(t) * hazard.importance / r

    def distribution(weights: Floats, heights: Floats) -> Floats:
        return np.asarray(weights * heights**exponent)

    twist = min(max(form.ratios.get("accidental-torsion", 1) / 1.2, 1) ** 2, 3)
    accidental = np.full(form.storeys, 0.05 * twist)
    limit = drift_limit / (rho if hazard.is_high and direction.system == "frames" else 1)
    if direction.system == "masonry":
        limit = min(limit, 0.007)
    drift = Motion(ordinate, cs), cd / hazard.importance, limit
    barred = hazard.is_high and form.regularity == "strongly_irregular"
    return Demand(
        motions=(Motion(lambda t: rho * ordinate(t), rho * cs, rho * cs),),
        distribution=distribution,
        accidental=accidental,
        eccentricities=eccentricities_with(accidental, 1.0),
        drifts=(DriftRule("storey", CheckKind.STRENGTH, clause, *drift),),
        negligible_drift=0.1 * cd / (hazard.importance * rho),
        appendage=lambda floor: 1.2 * hazard.short * hazard.importance,
        separation=lambda sways, heights: sways,
        stability_limit=min(0.5 / cd, 0.25),
        gaps=(say("gap-extreme-irregularity"),) * barred
        + (say("gap-overstrength"),) * ("stopped-columns" in form.irregularities),
    )
