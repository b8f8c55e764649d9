"""CFE MDOC-Sismo 2015 at 5 % damping, with the site's values from PRODISIS.

The spectrum and its reductions match published ordinates. The rest is recalled, or borrowed from
Mexico City's norms.
"""

import math
from collections.abc import Mapping
from functools import partial
from typing import Literal

import numpy as np

from ...basis import Basis
from ...checks import CheckKind, Clause
from ...errors import InputError
from ...findings import say
from ...project import LateralSystem
from ...spectrum_table import SpectrumTable
from ..ntc_2023 import seismic as city
from ..ntc_2023 import systems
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

NORM = "CFE MDOC-Sismo 2015"
ASSUMED_SITE: Site = {"a0": 0.25, "c": 0.9, "ta": 0.2, "tb": 1.4, "tc": 2.0, "k": 1.0, "r": 0.667}
"""Of the order of middling soil in zone C. Valid for no real plot."""
CLAUSES: Mapping[str, Clause] = {
    "spectrum": Clause(f"{NORM}, espectro de diseño", provisional=True),
    "static": Clause(f"{NORM}, método estático; NTC-Sismo 2023 cap. 6", provisional=True),
    "modal": Clause(f"{NORM}, análisis modal", provisional=True),
    "system": Clause("NTC-Sismo 2023 tabla 4.3.1", provisional=True),
    "regularity": Clause("NTC-Sismo 2020 §5.1", provisional=True),
    "second-order": Clause("NTC-Sismo 2023 §2.4.1", provisional=True),
    "separation": Clause("NTC-Sismo 2020 §1.9", provisional=True),
    "overturning": Clause("NTC-Criterios 2023 §3.4.1", provisional=True),
    "drift": Clause(f"{NORM}, distorsiones; NTC-Sismo 2023 tabla 4.3.1", provisional=True),
}
BEHAVIOUR: Literal["Q", "R"] = "Q"
ASSUMED_BEHAVIOUR = 2.0
REDUNDANCY: Literal["k1", "rho"] | None = "rho"
INFREQUENT_SITE = False
THRESHOLDS: Mapping[str, tuple[float, float]] = {
    **systems.THRESHOLDS,
    "slenderness": (4.0, math.inf),
    "elongation": (4.0, math.inf),
    "weight-gain": (1.2, math.inf),
    "unheld-columns": (0.0, 0.3),
}

_BASIC_OVERSTRENGTH = 2.0
_IRREGULARITY = {"regular": 1.0, "irregular": 0.8, "strongly_irregular": 0.7}
_SERVICE = 5.5
"""The collapse spectrum over that of service."""


def validate(site: Site) -> None:
    require_keys(site, ("a0", "c", "Ta", "Tb", "Tc", "k", "r"))
    if not (0 < site["a0"] <= site["c"] and 0 < site["ta"] <= site["tb"] <= site["tc"]):
        raise InputError(say("site-not-a-cfe-spectrum"))


def site_of(table: SpectrumTable) -> Site:
    """k is that of rock, which reduces the least."""
    ta, tb = table.plateau
    corners = {"ta": ta, "tb": tb, "tc": max(tb, 2.0)}
    return {"a0": table(0), "c": table.peak, **corners, "k": 1.5, "r": 0.5}


def is_ductile(q: float) -> bool:
    return q > 2


def behaviour_range(basis: Basis, form: Form, system: LateralSystem) -> tuple[float, float]:
    return 1, systems.greatest_q(system, form.storeys)


def redundancy(form: Form) -> float:
    """ρ. The 1.25 of three or more bays must be declared."""
    return 1.0 if min(form.bays) >= 2 else 0.8


def static_height_limit(basis: Basis, form: Form) -> float:
    if basis.group == "A" or form.regularity == "strongly_irregular":
        return 0.0
    return 20.0 if form.irregularities else 30.0


def vertical(basis: Basis) -> float:
    return 0.0


def is_large(basis: Basis, form: Form) -> bool:
    return basis.group == "A" or form.height > 15 or form.floor_area > 3000


def elastic(site: Site, period: float) -> float:
    if period < site["ta"]:
        return site["a0"] + (site["c"] - site["a0"]) * period / site["ta"]
    middle = (site["tb"] / min(max(period, site["tb"]), site["tc"])) ** site["r"]
    ratio = (site["tc"] / max(period, site["tc"])) ** 2
    return float(site["c"] * middle * (site["k"] + (1 - site["k"]) * ratio) * ratio)


def ductility(site: Site, q: float, period: float) -> float:
    """Q'."""
    growth = math.sqrt(city.fall(site, period) / site["k"]) * min(period / site["tb"], 1)
    return 1 + (q - 1) * growth


def overstrength(site: Site, period: float) -> float:
    """R."""
    return _BASIC_OVERSTRENGTH + max(1 - math.sqrt(period / site["ta"]), 0)


def demand(basis: Basis, direction: Direction) -> Demand:
    site, period, form = basis.site, direction.period, direction.form
    importance = 1.5 if basis.group == "A" else 1.0
    sa = basis.spectrum or partial(elastic, site)

    def corrected(t: float) -> float:
        return max(_IRREGULARITY[form.regularity] * ductility(site, direction.q, t), 1.0)

    def reserve(t: float) -> float:
        return overstrength(site, t) * min(direction.redundancy, 1.25)

    def ordinate(t: float) -> float:
        return importance * sa(t) / (corrected(t) * reserve(t))

    # The static ordinate takes no credit for a period under Ta, nor falls below a0.
    peak = max(sa(max(period, site["ta"])), site["a0"]) * max(1.5 - city.fall(site, period) / 2, 1)
    static = importance * peak / (corrected(period) * reserve(period))
    motion = Motion(ordinate, static, 0.8 * ordinate(period))
    service = Motion(lambda t: sa(t) / _SERVICE, peak / _SERVICE)
    accidental, clause = np.linspace(0.05, 0.10, form.storeys), CLAUSES["drift"]
    collapse = direction.q * reserve(period), systems.life_safety_limit(direction)
    damage = systems.damage_limit(basis.partitions)
    return Demand(
        motions=(motion,),
        distribution=partial(city.static_forces, {**site, "k": min(site["k"], 1)}, period),
        accidental=accidental,
        eccentricities=eccentricities_with(accidental, 1.5),
        drifts=(
            DriftRule("life-safety", CheckKind.STRENGTH, clause, motion, *collapse),
            DriftRule("damage", CheckKind.SERVICE, clause, service, 1, damage),
        ),
        negligible_drift=0.08,
        appendage=lambda floor: importance * site["a0"] + floor * corrected(period),
        separation=partial(city.separation, {"ts": site["tb"] / 2}),
    )
