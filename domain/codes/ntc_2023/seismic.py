"""NTC-Sismo 2023: spectra, reductions and performance levels. Accelerations are in g."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Literal

import numpy as np

from ...basis import Basis
from ...checks import CheckKind, Clause
from ...errors import InputError
from ...findings import say
from ...geometry import Floats
from ...project import LateralSystem
from ...spectrum_table import SpectrumTable
from ..seismic_rules import (
    Demand,
    Direction,
    DriftRule,
    Form,
    Motion,
    Site,
    eccentricities_with,
    require_keys,
)
from . import systems

NORM = "NTC-Sismo 2023"
ASSUMED_SITE: Site = {"a0": 0.16, "c": 0.65, "ta": 0.6, "tb": 1.8, "k": 0.5, "ts": 0.9}
"""Of the order of zone B, between the hills and the lake bed. Valid for no real plot."""
CLAUSES: Mapping[str, Clause] = {
    "spectrum": Clause(f"{NORM} §3.1 a §3.3"),
    "static": Clause(f"{NORM} cap. 6"),
    "modal": Clause(f"{NORM} cap. 7"),
    "system": Clause(f"{NORM} tabla 4.3.1"),
    "regularity": Clause(f"{NORM} §1.7, cap. 5; NTC-Sismo 2020 §5.1", provisional=True),
    "second-order": Clause(f"{NORM} §2.4.1"),
    "separation": Clause("NTC-Sismo 2020 §1.9", provisional=True),
    "overturning": Clause("NTC-Criterios 2023 §3.4.1"),
}
BEHAVIOUR: Literal["Q", "R"] = "Q"
ASSUMED_BEHAVIOUR = 2.0
REDUNDANCY: Literal["k1", "rho"] | None = "k1"
INFREQUENT_SITE = True
THRESHOLDS = systems.THRESHOLDS

_DRIFT = Clause(f"{NORM} §1.7, tabla 4.3.1")
_DAMAGE = Clause(f"{NORM} §1.7")
_LOAD_FACTOR = 1.1
_GREATEST_FALL = 1.5
"""No real site has a greater p, which would take eq. 6.4.2 toward no force at all."""
_OCCUPANCY = 0.75
"""R'/R for immediate occupancy, §3.3.2."""


def validate(site: Site) -> None:
    """Raises InputError unless the site has the six values that SASID gives."""
    require_keys(site, ("a0", "c", "Ta", "Tb", "k", "Ts"))
    if not (0 < site["a0"] <= site["c"] and 0 < site["ta"] <= site["tb"] and site["k"] > 0):
        raise InputError(say("site-not-a-spectrum"))


def site_of(table: SpectrumTable) -> Site:
    """k is fitted at 2 Tb, before rounding swamps the ordinates. Ts is the lake bed's."""
    ta, tb = table.plateau
    period = min(2 * tb, table.periods[-1])
    ratio = (tb / period) ** 2
    k = (table(period) / (table.peak * ratio) - ratio) / (1 - ratio) if ratio < 0.8 else 2.0
    # A fit that no site could have takes the k that reduces least.
    k = k if 0.3 <= k <= 2.0 else 2.0
    return {"a0": table(0), "c": table.peak, "ta": ta, "tb": tb, "k": round(k, 3), "ts": 1.5}


def is_ductile(q: float) -> bool:
    return q > 2


def behaviour_range(basis: Basis, form: Form, system: LateralSystem) -> tuple[float, float]:
    return 1, systems.greatest_q(system, form.storeys)


def redundancy(form: Form) -> float:
    """k1, §3.3. Only a system declared dual earns 1.25."""
    if set(form.systems) == {"masonry"}:
        return 1.0
    if min(form.bays) < 3:
        return 0.8
    return 1.25 if form.declared_systems and set(form.systems) == {"dual"} else 1.0


def static_height_limit(basis: Basis, form: Form) -> float:
    """§6.2; nil where the static method is barred."""
    if basis.group == "A" or form.regularity == "strongly_irregular":
        return 0.0
    return (20.0 if form.irregularities else 30.0) + (10.0 if basis.site["ts"] <= 0.5 else 0.0)


def vertical(basis: Basis) -> float:
    return 0.0


def is_large(basis: Basis, form: Form) -> bool:
    """Group A, or subgroup B1 as the 1993 code bounds it, the lake bed's limits being lower."""
    most_height, most_area = (15, 3000) if basis.site["ts"] > 1.0 else (30, 6000)
    return basis.group == "A" or form.height > most_height or form.floor_area > most_area


def fall(site: Site, period: float) -> float:
    """p of eq. 3.1.2b; 1 up to Tb."""
    return site["k"] + (1 - site["k"]) * (site["tb"] / max(period, site["tb"])) ** 2


def elastic(site: Site, period: float) -> float:
    """Sa, eq. 3.1.2a."""
    if period < site["ta"]:
        return site["a0"] + (site["c"] - site["a0"]) * period / site["ta"]
    return site["c"] * fall(site, period) * (site["tb"] / max(period, site["tb"])) ** 2


def ductility(site: Site, q: float, period: float) -> float:
    """Q', eq. 3.2.1."""
    return 1 + (q - 1) * math.sqrt(fall(site, period) / site["k"]) * min(period / site["ta"], 1)


def overstrength(site: Site, direction: Direction, period: float) -> float:
    """R = k1 R0 + k2, eqs. 3.3.1 and 3.3.2."""
    basic = 2.0 if direction.q >= 3 or direction.system == "masonry" else 1.75
    return direction.redundancy * basic + max(0.5 * (1 - math.sqrt(period / site["ta"])), 0)


def frequent_share(site: Site) -> float:
    """Ks, eq. 3.1.1."""
    return 1 / (6 - 4 * _softness(site))


def static_forces(site: Site, period: float, weights: Floats, heights: Floats) -> Floats:
    """For a design ordinate of 1: eq. 6.3.1, and eq. 6.4.2 beyond Tb, with the k4 of 2020."""
    p, total = min(fall(site, period), _GREATEST_FALL), weights.sum()
    k3, k4 = p * total / (weights @ heights), 1.5 * (1 - p) * total / (weights @ heights**2)
    return np.asarray(weights * (k3 * heights + k4 * heights**2))


def demand(basis: Basis, direction: Direction) -> Demand:
    """Tables 1.1a and 3.1.1: the levels of groups A and B."""
    site, period, form = basis.site, direction.period, direction.form
    base = basis.spectrum or partial(elastic, site)
    reserve, soft = overstrength(site, direction, period), ductility(site, direction.q, period)
    limits = systems.drift_limit_factor(form.irregularities)
    clause = CLAUSES["regularity"] if form.irregularities else _DRIFT

    def level(
        name: str, at: Site, sa: Callable[[float], float], q: float, share: float, limit: float
    ) -> DriftRule:
        def reduction(t: float) -> float:
            return ductility(at, q, t) * share * overstrength(at, direction, t)

        r = share * overstrength(at, direction, period)
        motion = _motion(at, sa, reduction, period)._replace(
            least=(0.04 + 0.04 * _softness(at)) / r
        )
        return DriftRule(
            name, CheckKind.STRENGTH, clause, motion, q * r, limit * limits, _LOAD_FACTOR
        )

    life_limit = systems.life_safety_limit(direction)
    if basis.group == "A":
        rare = basis.infrequent_site or site
        strong = basis.infrequent_spectrum or partial(elastic, rare)
        levels = [
            level("life-safety", rare, strong, direction.q, 1, life_limit),
            level("occupancy", site, base, 1, _OCCUPANCY, systems.occupancy_limit(direction)),
        ]
    else:
        levels = [level("life-safety", site, base, direction.q, 1, life_limit)]
    frequent = _motion(site, base, lambda t: 1 / frequent_share(site), period)
    limit = systems.damage_limit(basis.partitions)
    accidental = np.linspace(0.05, 0.10, form.storeys)
    very_soft = systems.strongly_irregular_in_elevation(form.irregularities)
    return Demand(
        motions=tuple(rule.motion for rule in levels),
        distribution=partial(static_forces, site, period),
        accidental=accidental,
        eccentricities=eccentricities_with(accidental, 1.5),
        drifts=(*levels, DriftRule("damage", CheckKind.SERVICE, _DAMAGE, frequent, 1, limit)),
        negligible_drift=0.08 * _LOAD_FACTOR,
        appendage=lambda floor: site["a0"] + floor * (1 if basis.group == "A" else soft),
        separation=partial(separation, site),
        foundation_factor=max(0.65 * reserve, 1.0),
        soft_storey_factor=soft if very_soft else 1.0,
        gaps=(say("gap-nonlinear"),) if very_soft else (),
    )


def separation(site: Site, sways: Floats, heights: Floats) -> Floats:
    """As in 2020, with zones B and C for II and III."""
    tilt = 0.0 if site["ts"] <= 0.5 else 0.003 if site["ts"] <= 1.0 else 0.006
    return np.maximum(0.05, sways + tilt * heights)


def _softness(site: Site) -> float:
    """From 0 on the hills to 0.5 on the lake bed."""
    return min(max(site["ts"], 0.5), 1.0) - 0.5


def _motion(
    site: Site, sa: Callable[[float], float], reduction: Callable[[float], float], period: float
) -> Motion:
    """Beyond Tb the static ordinate stays above a0, §6.4."""
    shape = 1.5 - 0.5 * min(fall(site, period), _GREATEST_FALL)
    ordinate = max(sa(period), site["a0"]) if period > site["tb"] else sa(period)
    return Motion(lambda t: sa(t) / reduction(t), shape * ordinate / reduction(period))
