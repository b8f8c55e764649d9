"""NTC-Concreto 2023: beams. Arguments and results are in SI."""

import math
from collections.abc import Mapping

import numpy as np

from ...bars import BARS, BarGroup
from ...checks import Clause
from ...geometry import Floats
from ...units import KGF_CM2, MPA
from ..aci_318 import beams as aci
from ..beam_rules import DuctileBeams
from .concrete import (
    NORM,
    hook_development,
    root_kgf,
    root_mpa,
    shear_stress,
    shear_stress_by_ratio,
    stirrup_stress_limit,
)

CLAUSES: Mapping[str, Clause] = {
    "combined": Clause(f"{NORM} §5.4.1.2; ACI 318-19 §9.5.4.3", provisional=True),
    "least-steel": Clause(f"{NORM} §6.3.5.1.1 (kgf/cm²)"),
    "greatest-steel": Clause(f"{NORM} §6.3.5.2.1"),
    "geometry": Clause(f"{NORM} §6.3"),
    "waiver-depth": Clause("ACI 318-19 §9.3.1.1", provisional=True),
    "flange": Clause("ACI 318-19 §6.3.2.1", provisional=True),
    "leg-spacing": Clause(f"{NORM} §6.3.7.6.2.2"),
    "cover": Clause(f"{NORM}, recubrimiento", provisional=True),
    "torsion": Clause("ACI 318-19 §22.7", provisional=True),
    "torsion-spacing": Clause("ACI 318-19 §9.7.6.3.3", provisional=True),
    "hangers": Clause("NTC-Concreto 2017, refuerzo de suspensión", provisional=True),
    "side-bars": Clause("ACI 318-19 §9.7.2.3, §9.7.5.1", provisional=True),
    "anchorage": Clause(f"{NORM} §14.4.3.1; ACI 318-14 §25.4.10", provisional=True),
    "seating": Clause("ACI 318-19 §9.7.3.8", provisional=True),
    "deflection": Clause(f"{NORM} §13.4"),
    "cantilever": Clause(f"{NORM} §13.4; NTC-Criterios 2017 §4.1", provisional=True),
    "cracking": Clause(f"{NORM} §13.6.2"),
}

LEAST_DEPTH = 0.25
GREATEST_DEPTH_TO_WIDTH = 6.0
LEAST_CONTINUOUS = BarGroup(2, BARS[4])
LEAST_SPAN_TO_DEPTH = 5.0
"""Below it the flexure rule of §5.2 does not hold, §5.2.1.1.2."""
GREATEST_AXIAL_RATIO = 0.1
"""Of f'c Ag: with more compression a member is a column."""
STRAIN_PAST_YIELD = 0.0
GREATEST_STIRRUP_YIELD = aci.GREATEST_STIRRUP_YIELD
"""That of ACI 318-19, for want of the norm's own."""
TORSION_FACTOR = 0.75
SIDE_BAR_DEPTH = 0.75
"""Deeper webs get side bars. Mexican practice; ACI 318-19 starts at 0.9 m."""
HINGE_DEPTHS = 2.0
DUCTILE_1987 = DuctileBeams(
    Clause("NTC-Concreto 1987, marcos dúctiles"),
    ratios=Clause("NTC-Concreto 1987, marcos dúctiles"),
    least_width=0.25,
    greatest_depth_to_width=3.0,
    greatest_span_to_width=30.0,
    within_column=True,
    greatest_yield=420 * MPA,
    least_strength=200 * KGF_CM2,
    hoop_bar_diameters=8,
    hoop_tie_diameters=24,
    hoop_spacing=0.3,
    least_hoop=0.0079,
    slab_steel=0.0,
    concrete_axial_ratio=math.inf,
)
DUCTILE = aci.DUCTILE.stricter(DUCTILE_1987)
"""Chapters 7 and 8 are not in hand."""

# The norm states these as ACI 318-19 does: §14.4.3.1, §13.6.2, §13.4.3 and §13.4.4.
least_hook_embedment = aci.least_hook_embedment
crack_spacing = aci.crack_spacing
effective_inertia = aci.effective_inertia
long_term_factor = aci.long_term_factor

# Borrowed: CLAUSES says from where.
TORSION_BAR_SPACING = aci.TORSION_BAR_SPACING
LEAST_SEATING = aci.LEAST_SEATING
torsion_threshold = aci.torsion_threshold
torsion_stress_limit = aci.torsion_stress_limit
torsion_spacing = aci.torsion_spacing
least_torsion_steel = aci.least_torsion_steel
cutoff_shift = aci.cutoff_shift
return_hook = aci.return_hook
hinge_spacing = aci.hinge_spacing
flange_overhang = aci.flange_overhang
waiver_depth = aci.waiver_depth

joint_hook = hook_development
"""Longer than that of ACI 318-19 §18.8.5.1."""


def least_steel_ratio(fc: float, fy: float) -> float:
    """§6.3.5.1.1, without the waiver for a third more steel than is needed."""
    return max(0.8 * root_kgf(fc), 14 * KGF_CM2) / fy


def balanced_share(*, seismic: bool) -> float:
    """§6.3.5.2.1 allows 0.9; members that resist earthquake keep the customary 0.75."""
    return 0.75 if seismic else 0.9


def concrete_shear(fc: float, ratio: Floats, axial_stress: Floats) -> Floats:
    """Nominal vc, §5.5.3.1.1: the lower of forms a and b, since practice differs on the choice."""
    short = np.maximum(shear_stress(fc) - shear_stress_by_ratio(fc, ratio), 0.0)
    return np.maximum(shear_stress(fc, axial_stress) - short, 0.0)


def deep_web_share(width: float, depth: float) -> float:
    """With least stirrups there is no size effect."""
    return 1.0


def shear_ceiling(fc: float, concrete: Floats) -> Floats:
    """§5.5.2.2."""
    return concrete + stirrup_stress_limit(fc)


def leg_spacing(fc: float, depth: float, steel_stress: float) -> float:
    """Across the width, where the stirrups must give Vs = `steel_stress` bw d, §6.3.7.6.2.2."""
    return min(depth / 2, 0.3) if steel_stress > 0.33 * root_mpa(fc) else min(depth, 0.6)


def deflection_limit(span: float, *, brittle: bool, cantilever: bool) -> float:
    """§13.4.1.1. The doubling for cantilevers is that of the earlier norms."""
    limit = span / 480 + 0.003 if brittle else span / 240 + 0.005
    return 2 * limit if cantilever else limit
