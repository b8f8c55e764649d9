"""The 1987 concrete norms, which the 1993 code kept: beams. Arguments and results are in SI."""

from collections.abc import Mapping

import numpy as np

from ...bars import BARS, BarGroup
from ...checks import Clause
from ...geometry import Floats
from ..aci_318 import beams as aci
from ..ntc_2023 import beams as ntc_2023
from ..rcdf_1976 import beams as rcdf_1976
from .concrete import NORM, hook_development, is_class_one, root_nominal

CLAUSES: Mapping[str, Clause] = {
    **rcdf_1976.BORROWED,
    "least-steel": Clause(f"{NORM}, refuerzo mínimo"),
    "greatest-steel": Clause(f"{NORM}, refuerzo máximo"),
    "geometry": Clause(f"{NORM}, vigas"),
    "waiver-depth": Clause("ACI 318-83, peraltes mínimos", provisional=True),
    "flange": Clause(rcdf_1976.CLAUSES["flange"].reference, provisional=True),
    "deflection": Clause(f"RCDF-93, estados límite de servicio; {NORM}", provisional=True),
    "cantilever": Clause(f"RCDF-93, estados límite de servicio; {NORM}", provisional=True),
}

LEAST_CONTINUOUS = BarGroup(2, BARS[4])
DUCTILE = ntc_2023.DUCTILE_1987

# The 1987 norms state these as the other module has them.
LEAST_DEPTH = rcdf_1976.LEAST_DEPTH
GREATEST_DEPTH_TO_WIDTH = rcdf_1976.GREATEST_DEPTH_TO_WIDTH
LEAST_SPAN_TO_DEPTH = rcdf_1976.LEAST_SPAN_TO_DEPTH
GREATEST_AXIAL_RATIO = rcdf_1976.GREATEST_AXIAL_RATIO
STRAIN_PAST_YIELD = rcdf_1976.STRAIN_PAST_YIELD
GREATEST_STIRRUP_YIELD = rcdf_1976.GREATEST_STIRRUP_YIELD
SIDE_BAR_DEPTH = rcdf_1976.SIDE_BAR_DEPTH
HINGE_DEPTHS = rcdf_1976.HINGE_DEPTHS
least_steel_ratio = rcdf_1976.least_steel_ratio
balanced_share = rcdf_1976.balanced_share
concrete_shear = rcdf_1976.concrete_shear
deflection_limit = rcdf_1976.deflection_limit

# Borrowed: CLAUSES says from where.
flange_overhang = rcdf_1976.flange_overhang
waiver_depth = rcdf_1976.waiver_depth
effective_inertia = rcdf_1976.effective_inertia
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


def deep_web_share(width: float, depth: float) -> float:
    """Recalled: 30 % less for a depth over 70 cm, and again for one over six widths."""
    return 1 - 0.3 * ((depth > 0.7 + 1e-6) + (depth > 6 * width + 1e-6))


def shear_ceiling(fc: float, concrete: Floats) -> Floats:
    return np.full_like(concrete, 2 * root_nominal(fc))


def long_term_factor(
    compression_ratio: float, tension_ratio: float = 0.0, fc: float = 0.0
) -> float:
    """Added deflection over immediate. Recalled."""
    return (2.0 if is_class_one(fc) else 4.0) / (1 + 50 * compression_ratio)
