"""NTC-Sismo 2023: the static method and the drift limits. Accelerations are in g."""

import math
from collections.abc import Mapping

import numpy as np

from ...basis import Basis
from ...checks import Clause
from ...errors import InputError
from ...findings import say
from ...geometry import Floats
from ...project import Partitions, Regularity
from ..action_rules import Reduction

NORM = "NTC-Sismo 2023"
ASSUMED_SITE: Mapping[str, float] = {
    "a0": 0.16,
    "c": 0.65,
    "ta": 0.6,
    "tb": 1.8,
    "k": 0.5,
    "ts": 0.9,
}
"""Of the order of zone B, between the hills and the lake bed. Valid for no real plot."""
CLAUSES: Mapping[str, Clause] = {
    "life-safety": Clause(f"{NORM} §1.7, tabla 4.3.1"),
    "life-safety-screened": Clause(f"{NORM} §1.7, cap. 5; NTC-Sismo 2020 §5.1", provisional=True),
    "damage": Clause(f"{NORM} §1.7"),
}
STATIC_ECCENTRICITY_FACTOR = 1.5
"""§2.3.1: the design eccentricity is the worse of 1.5 es + ea and es - ea."""
NEGLIGIBLE_SECOND_ORDER = 0.08
"""§2.4.1: of the storey shear over the weight above."""

_SITE_KEYS = {"a0": "a0", "c": "c", "ta": "Ta", "tb": "Tb", "k": "k", "ts": "Ts"}
_FRAME_DRIFTS = {4: 0.030, 3: 0.020, 2: 0.015}
_WALL_DRIFTS = {4: 0.020, 3: 0.015, 2: 0.010}
# The 2023 thresholds are not in hand. These are those of 2020, and of 1993 for setbacks:
# irregular, then strongly irregular.
_THRESHOLDS = {
    "torsion": (1.2, 1.3),
    "re-entrant": (0.2, math.inf),
    "openings": (0.2, math.inf),
    "overhang": (1.1, math.inf),
    "setback": (1 / 0.7, math.inf),
    "soft-storey": (1.2, 1.4),
}


def validate(basis: Basis) -> None:
    """Raises InputError unless the site has the six values that SASID gives."""
    site, keys = basis.site, ", ".join(_SITE_KEYS.values())
    if unknown := sorted(site.keys() - _SITE_KEYS.keys()):
        raise InputError(say("site-unknown-key", key=unknown[0], keys=keys))
    if missing := [name for key, name in _SITE_KEYS.items() if key not in site]:
        raise InputError(say("site-missing-keys", missing=", ".join(missing), keys=keys))
    if not (0 < site["a0"] <= site["c"] and 0 < site["ta"] <= site["tb"] and site["k"] > 0):
        raise InputError(say("site-not-a-spectrum"))


def plateau_ductility(q: float, k: float) -> float:
    """Q' for Ta < T ≤ Tb, eq. 3.2.1."""
    return 1 + (q - 1) * math.sqrt(1 / k)


def basic_overstrength(q: float) -> float:
    """R0 of concrete, steel and composite systems, §3.3."""
    return 2.0 if q >= 3 else 1.75


def redundancy(bays: int) -> float:
    """k1 of frames, from the resisting bays of the direction that has fewer, §3.3."""
    return 1.0 if bays >= 3 else 0.8


def plateau(c: float, k: float, q: float, overstrength: float) -> Reduction:
    """V/W = c/(Q'R'), §6.3."""
    ductility = plateau_ductility(q, k)
    return Reduction(c / (ductility * overstrength), ductility, overstrength)


def reduction(basis: Basis, redundancy: float) -> Reduction:
    """Group B takes life safety; group A, immediate occupancy: Q = 1 and R' = 0.75 R (§3.3.2)."""
    overstrength = redundancy * basic_overstrength(basis.q)
    if basis.group == "A":
        return plateau(basis.site["c"], basis.site["k"], 1, 0.75 * overstrength)
    return plateau(basis.site["c"], basis.site["k"], basis.q, overstrength)


def accelerations(coefficient: float, weights: Floats, heights: Floats) -> Floats:
    """Fi/Wi, eq. 6.3.1."""
    return np.asarray(coefficient * heights * weights.sum() / (weights @ heights))


def accidental_eccentricities(storeys: int) -> Floats:
    """ea/b of each storey, bottom first, §2.3.2."""
    return np.linspace(0.05, 0.10, storeys)


def life_safety_factor(basis: Basis, redundancy: float, period: float) -> float:
    """Q R' at the fundamental period, which turns design drifts into those to check, §1.7."""
    short_period = max(0.5 * (1 - math.sqrt(period / basis.site["ta"])), 0)
    overstrength = redundancy * basic_overstrength(basis.q) + short_period
    return 0.75 * overstrength if basis.group == "A" else basis.q * overstrength


def damage_factor(basis: Basis, reduction: Reduction) -> float:
    """Ks Q' R', which turns design drifts into those of the frequent earthquake, eq. 3.1.1."""
    ks = 1 / (6 - 4 * (min(max(basis.site["ts"], 0.5), 1.0) - 0.5))
    return ks * reduction.ductility * reduction.overstrength


def life_safety_limit(basis: Basis, *, walls: bool, flat_slabs: bool) -> float:
    """γSV of table 4.3.1, or γOI for group A. A Q under 2 takes the low-ductility row."""
    if flat_slabs and not walls:
        return 0.002 if basis.group == "A" else 0.005
    if basis.group == "A":
        return 0.005 if walls else 0.0075
    return (_WALL_DRIFTS if walls else _FRAME_DRIFTS)[min(max(int(basis.q), 2), 4)]


def damage_limit(partitions: Partitions) -> float:
    """§1.7."""
    return 0.004 if partitions == "separated" else 0.002


def irregularities(ratios: Mapping[str, float]) -> Mapping[str, Regularity]:
    """The conditions of chapter 5 that the measured ratios break."""
    return {
        name: "strongly_irregular" if ratio > _THRESHOLDS[name][1] else "irregular"
        for name, ratio in ratios.items()
        if ratio > _THRESHOLDS[name][0]
    }


def drift_limit_factor(irregularities: Mapping[str, Regularity]) -> float:
    """What irregularity leaves of γSV, chapter 5."""
    strong = {name for name, grade in irregularities.items() if grade == "strongly_irregular"}
    if strong - {"torsion"}:
        return 0.33
    if strong:
        return 0.6 if len(irregularities) == 1 else 0.5
    return (1.0, 0.8, 0.7, 0.6)[min(len(irregularities), 3)]


def static_height_limit(basis: Basis, regularity: Regularity) -> float:
    """§6.2; nil where the static method is barred."""
    if basis.group == "A" or regularity == "strongly_irregular":
        return 0.0
    return (30.0 if regularity == "regular" else 20.0) + (10.0 if basis.site["ts"] <= 0.5 else 0.0)


def foundation_factor(reduction: Reduction) -> float:
    """What multiplies the earthquake's actions on the foundation."""
    return max(0.65 * reduction.overstrength, 1.0)


def is_large(basis: Basis, height: float, floor_area: float) -> bool:
    """Group A, or subgroup B1 as the 1993 code bounds it, the lake bed's limits being lower."""
    most_height, most_area = (15, 3000) if basis.site["ts"] > 1.0 else (30, 6000)
    return basis.group == "A" or height > most_height or floor_area > most_area
