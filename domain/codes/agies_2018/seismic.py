"""AGIES NSE 2 and 3 of 2018. Scr and S1r are those of the site's class, unless Fa and Fv are given.

Group B is ordinary works; group A, important and essential ones.
"""

from collections.abc import Mapping
from typing import Literal

from ...basis import Basis
from ...checks import Clause
from ...project import LateralSystem
from ...spectrum_table import SpectrumTable
from ..aci_asce import procedure
from ..seismic_rules import Demand, Direction, Form, Site, require_keys

ASSUMED_SITE: Site = {"scr": 1.5, "s1r": 0.935, "tl": 3.5}
"""Of the order of stiff soil in the highlands. Valid for no real plot."""
CLAUSES: Mapping[str, Clause] = {
    name: Clause(f"AGIES NSE 3-2018, {subject}", provisional=True)
    for name, subject in {
        "static": "carga estática equivalente",
        "modal": "análisis modal",
        "system": "sistemas estructurales",
        "regularity": "irregularidades",
        "second-order": "efectos P-delta",
        "separation": "separación",
        "overturning": "volteo",
        "drift": "derivas",
    }.items()
} | {"spectrum": Clause("AGIES NSE 2-2018, espectro de diseño", provisional=True)}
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
    require_keys(site, ("Scr", "S1r"), ("TL", "Fa", "Fv", "Na", "Nv", "Kd"))


def site_of(table: SpectrumTable) -> Site:
    """The table is the design earthquake's, so Kd is already in it."""
    return {"scr": table.peak, "s1r": max(t * table(t) for t in (1.0, 2.0)), "kd": 1.0}


def hazard(basis: Basis) -> procedure.Hazard:
    """Scd = Kd Scr Fa Na and S1d = Kd S1r Fv Nv."""
    site = {"fa": 1.0, "fv": 1.0, "na": 1.0, "nv": 1.0, "tl": 16.0, **basis.site}
    kd = site.get("kd", 0.80 if basis.group == "A" else 0.66)
    return procedure.Hazard(
        short=kd * site["scr"] * site["fa"] * site["na"],
        one_second=kd * site["s1r"] * site["fv"] * site["nv"],
        long_period=site["tl"],
        near_fault=0.75 * kd * site["s1r"],
        table=basis.spectrum,
    )


def behaviour_range(basis: Basis, form: Form, system: LateralSystem) -> tuple[float, float]:
    return procedure.behaviour_range(hazard(basis), system)


def vertical(basis: Basis) -> float:
    """Sv over the dead load."""
    return 0.2 * hazard(basis).short


def empirical_period(direction: Direction) -> float:
    """Ta = KT hn^x."""
    if direction.system not in ("frames", "flat_slabs"):
        return float(0.049 * direction.form.height**0.75)
    return float(0.047 * direction.form.height ** (0.85 if direction.form.infill else 0.90))


def demand(basis: Basis, direction: Direction) -> Demand:
    limit = 0.015 if basis.group == "A" else 0.020
    return procedure.demand(hazard(basis), direction, empirical_period, limit, CLAUSES["drift"])
