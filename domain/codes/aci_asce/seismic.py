"""ASCE 7-22 with the site's SDS and SD1. Group B is risk category II, and group A is IV."""

from collections.abc import Mapping
from typing import Literal

from ...basis import Basis
from ...checks import Clause
from ...project import LateralSystem
from ...spectrum_table import SpectrumTable
from ..seismic_rules import Demand, Direction, Form, Site, require_keys
from . import procedure

ASSUMED_SITE: Site = {"sds": 1.0, "sd1": 0.6}
"""Of the order of seismic design category D. Valid for no real plot."""
CLAUSES: Mapping[str, Clause] = {
    name: Clause(f"ASCE 7-22, {subject}", provisional=True)
    for name, subject in {
        "spectrum": "design spectrum",
        "static": "equivalent lateral force",
        "modal": "modal analysis",
        "system": "structural systems",
        "regularity": "irregularities",
        "second-order": "P-delta effects",
        "separation": "structural separation",
        "overturning": "overturning",
        "drift": "story drift",
    }.items()
}
BEHAVIOUR: Literal["Q", "R"] = "R"
ASSUMED_BEHAVIOUR = 8.0
REDUNDANCY: Literal["k1", "rho"] | None = "rho"
INFREQUENT_SITE = False
THRESHOLDS = procedure.THRESHOLDS

redundancy = procedure.redundancy
is_ductile = procedure.is_ductile
is_large = procedure.is_large
static_height_limit = procedure.static_height_limit


def validate(site: Site) -> None:
    require_keys(site, ("SDS", "SD1"), ("TL", "S1"))


def site_of(table: SpectrumTable) -> Site:
    return {"sds": table.peak, "sd1": max(period * table(period) for period in (1.0, 2.0))}


def hazard(basis: Basis) -> procedure.Hazard:
    site = basis.site
    s1 = site.get("s1", 1.5 * site["sd1"])
    return procedure.Hazard(
        short=site["sds"],
        one_second=site["sd1"],
        long_period=site.get("tl", 16.0),
        near_fault=0.5 * s1 if s1 >= 0.6 else 0.0,
        importance=1.5 if basis.group == "A" else 1.0,
        table=basis.spectrum,
    )


def behaviour_range(basis: Basis, form: Form, system: LateralSystem) -> tuple[float, float]:
    return procedure.behaviour_range(hazard(basis), system)


def vertical(basis: Basis) -> float:
    """Ev over the dead load."""
    return 0.2 * basis.site["sds"]


def empirical_period(direction: Direction) -> float:
    """Ta = Ct h^x."""
    open_frames = direction.system in ("frames", "flat_slabs") and not direction.form.infill
    factor, exponent = (0.0466, 0.9) if open_frames else (0.0488, 0.75)
    return float(factor * direction.form.height**exponent)


def demand(basis: Basis, direction: Direction) -> Demand:
    limit = 0.010 if basis.group == "A" else 0.020
    return procedure.demand(hazard(basis), direction, empirical_period, limit, CLAUSES["drift"])
