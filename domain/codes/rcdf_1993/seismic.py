"""The 1993 clauses as a building's analysis takes them. The site is its zone, 1 to 3."""

import math
from collections.abc import Mapping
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
from ..seismic_rules import Demand, Direction, DriftRule, Form, Motion, Site, Sway, require_keys
from . import clauses

ASSUMED_SITE: Site = {"zone": 3}
CLAUSES: Mapping[str, Clause] = {
    **clauses.CLAUSES,
    "static": clauses.CLAUSES["static-method"],
    "modal": Clause(f"{clauses.NORM}, análisis dinámico", provisional=True),
    "system": clauses.CLAUSES["ductility"],
}
BEHAVIOUR: Literal["Q", "R"] = "Q"
ASSUMED_BEHAVIOUR = 2.0
REDUNDANCY: Literal["k1", "rho"] | None = None
INFREQUENT_SITE = False

_MEASURES = {"area-loss": "setback", "stiffness-gain": "soft-storey"}
# The code puts no figure on "roughly symmetric"; this is its limit on eccentricity.
_LIMITS = {
    **clauses.REGULARITY_LIMITS,
    "asymmetry": 0.1,
    "no-diaphragm": 0.0,
    "unheld-columns": 0.0,
}
THRESHOLDS: Mapping[str, tuple[float, float]] = {
    _MEASURES.get(name, name): (limit, math.inf) for name, limit in _LIMITS.items()
}
_ZONES: Mapping[float, str] = {1: "I", 2: "II", 3: "III"}
_LEAST_MODAL_SHARE = 0.8


def validate(site: Site) -> None:
    require_keys(site, ("zone",))
    if site["zone"] not in _ZONES:
        raise InputError(say("site-bad-zone"))


def site_of(table: SpectrumTable) -> Site:
    return ASSUMED_SITE


def is_ductile(q: float) -> bool:
    return q > 2


def behaviour_range(basis: Basis, form: Form, system: LateralSystem) -> tuple[float, float]:
    if system == "flat_slabs":
        return 1, 3 if form.height <= 20 and min(form.bays) >= 3 else 2
    return 1, {"masonry": 2, "walls": 3}.get(system, 4)


def redundancy(form: Form) -> float:
    return 1.0


def static_height_limit(basis: Basis, form: Form) -> float:
    return clauses.STATIC_HEIGHT_LIMIT


def vertical(basis: Basis) -> float:
    return 0.0


def is_large(basis: Basis, form: Form) -> bool:
    zone = _ZONES[basis.site["zone"]]
    return clauses.subgroup(basis.group, zone, form.height, form.floor_area) != "B2"


def demand(basis: Basis, direction: Direction) -> Demand:
    zone, q, period = _ZONES[basis.site["zone"]], direction.q, direction.period
    regular, site = not direction.form.irregularities, clauses.spectrum(zone, basis.group)
    importance, table = site.c / clauses.spectrum(zone).c, basis.spectrum
    if table:
        site = clauses.Spectrum(importance * table.peak, *table.plateau, site.r)

    def elastic(t: float) -> float:
        return importance * table(t) if table else clauses.ordinate(site, t)

    def ordinate(t: float) -> float:
        return elastic(t) / clauses.ductility(q, site, t, regular=regular)

    def magnifier(sway: Sway) -> Floats:
        drifts = q * sway.shears / (sway.stiffness * sway.heights)
        needed = drifts > clauses.second_order_threshold(sway.shears, sway.weights_above)
        amplified = clauses.sway_amplification(sway.weights_above, sway.heights, sway.stiffness, q)
        return np.where(needed, amplified, 1.0)

    def appendage(floor: float) -> float:
        unreduced = floor * clauses.ductility(q, site, period, regular=regular)
        return site.c / 4 * clauses.appendage_factor(site.c, unreduced)

    forces = partial(clauses.reduced_static_forces, site, q, period, regular=regular)
    tabulated = max(elastic(period), site.c / 4) / max(clauses.ordinate(site, period), site.c / 4)
    static = float(forces(np.ones(1), np.ones(1))[0]) * tabulated
    motion = Motion(ordinate, static, _LEAST_MODAL_SHARE * ordinate(period))
    limit = clauses.drift_limit(separated=basis.partitions == "separated")
    eccentricity = clauses.eccentricity_limit(q)
    return Demand(
        motions=(motion,),
        distribution=forces,
        accidental=np.full(direction.form.storeys, clauses.ACCIDENTAL_ECCENTRICITY),
        eccentricities=_eccentricities,
        drifts=(DriftRule("storey", CheckKind.SERVICE, CLAUSES["drift"], motion, q, limit),),
        negligible_drift=clauses.NEGLIGIBLE_SECOND_ORDER / 1.1,
        appendage=appendage,
        separation=partial(clauses.separation, zone),
        magnifier=magnifier,
        overturning=clauses.reduced_overturning,
        eccentricity_limit=eccentricity if math.isfinite(eccentricity) else None,
        gaps=(say("gap-storey-strengths"),) if q > 3 and direction.form.storeys > 1 else (),
    )


def _eccentricities(static: Floats, sizes: Floats, shears: Floats) -> Floats:
    return clauses.with_torsion_minima(clauses.design_eccentricities(static, sizes), static, shears)
