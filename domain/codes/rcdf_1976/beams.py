"""The 1976 Mexico City concrete norms: beams. Arguments and results are in SI."""

import math
from collections.abc import Mapping

import numpy as np

from ...bars import BARS, BarGroup
from ...checks import Clause
from ...geometry import Floats
from ...units import KGF_CM2
from ..aci_318 import beams as aci
from ..aci_318.concrete import PSI
from ..ntc_2023 import beams as ntc_2023
from ..ntc_2023.concrete import root_kgf
from .concrete import NORM, hook_development, root_nominal, shear_stress, shear_stress_by_ratio

BORROWED: Mapping[str, Clause] = {
    name: Clause(aci.CLAUSES[name].reference, provisional=True)
    for name in (
        "combined",
        "leg-spacing",
        "torsion",
        "torsion-spacing",
        "hangers",
        "side-bars",
        "seating",
        "cover",
        "cracking",
    )
} | {"anchorage": ntc_2023.CLAUSES["anchorage"]}
CLAUSES: Mapping[str, Clause] = {
    **BORROWED,
    "least-steel": Clause(f"{NORM}, refuerzo mínimo"),
    "greatest-steel": Clause(f"{NORM}, refuerzo máximo"),
    "geometry": Clause(f"{NORM}, vigas"),
    "waiver-depth": Clause("ACI 318-71, peraltes mínimos", provisional=True),
    "flange": Clause(f"{NORM}, secciones T"),
    "deflection": Clause(f"{NORM}, deflexiones"),
    "cantilever": Clause(f"{NORM}, deflexiones; RCDF-93", provisional=True),
}

LEAST_DEPTH = 0.0
GREATEST_DEPTH_TO_WIDTH = math.inf
LEAST_CONTINUOUS = BarGroup(2, BARS[3])
"""One bar in each corner of the stirrups."""
LEAST_SPAN_TO_DEPTH = 5.0
GREATEST_AXIAL_RATIO = 0.1
STRAIN_PAST_YIELD = 0.0
GREATEST_STIRRUP_YIELD = 4200 * KGF_CM2
SIDE_BAR_DEPTH = 0.75
HINGE_DEPTHS = 2.0
DUCTILE = ntc_2023.DUCTILE_1987.borrowed()

# Borrowed: BORROWED says from where.
TORSION_FACTOR = aci.TORSION_FACTOR
TORSION_BAR_SPACING = aci.TORSION_BAR_SPACING
LEAST_SEATING = aci.LEAST_SEATING
torsion_threshold = aci.torsion_threshold
torsion_stress_limit = aci.torsion_stress_limit
torsion_spacing = aci.torsion_spacing
least_torsion_steel = aci.least_torsion_steel
cutoff_shift = aci.cutoff_shift
return_hook = aci.return_hook
hinge_spacing = aci.hinge_spacing
leg_spacing = aci.leg_spacing
least_hook_embedment = aci.least_hook_embedment
crack_spacing = aci.crack_spacing
joint_hook = hook_development

# The limits that the later norms kept.
deflection_limit = ntc_2023.deflection_limit


def least_steel_ratio(fc: float, fy: float) -> float:
    return 0.7 * root_kgf(fc) / fy


def balanced_share(*, seismic: bool) -> float:
    return 0.75 if seismic else 1.0


def flange_overhang(span: float, web: float, thickness: float, *, one_side: bool) -> float:
    """A tee is a quarter of its span wide at most. An ell has one of its overhangs."""
    return max(min(8 * thickness, span / 8 - web / 2), 0.0)


def waiver_depth(span: float, fy: float, continuous_ends: int, *, cantilever: bool) -> float:
    """The table of ACI 318, which holds up to grade 60."""
    return aci.waiver_depth(span, max(fy, 60_000 * PSI), continuous_ends, cantilever=cantilever)


def concrete_shear(fc: float, ratio: Floats, axial_stress: Floats) -> Floats:
    return shear_stress_by_ratio(fc, ratio) * (shear_stress(fc, axial_stress) / shear_stress(fc))


def deep_web_share(width: float, depth: float) -> float:
    """Recalled: a fifth less for a depth over 1 m, and again for one over six widths."""
    return 1 - 0.2 * ((depth > 1.0 + 1e-6) + (depth > 6 * width + 1e-6))


def shear_ceiling(fc: float, concrete: Floats) -> Floats:
    return np.full_like(concrete, 2.5 * root_nominal(fc))


def effective_inertia(gross: float, cracked: float, cracking_ratio: float) -> float:
    """The cracked section's, unless the moment is well under cracking."""
    return gross if cracking_ratio <= 2 / 3 else min(cracked, gross)


def long_term_factor(
    compression_ratio: float, tension_ratio: float = 0.0, fc: float = 0.0
) -> float:
    """Added deflection over immediate."""
    return max(2 - 1.2 * compression_ratio / tension_ratio, 0.6) if tension_ratio else 2.0
