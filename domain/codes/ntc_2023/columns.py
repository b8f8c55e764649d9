"""NTC-Concreto 2023: columns. Arguments and results are in SI."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ...bars import BARS, BarSize
from ...checks import Clause
from ...geometry import Floats
from ...materials import RebarSteel
from ...units import KGF_CM2
from ..aci_318 import columns as aci
from ..column_rules import DuctileColumnRules
from ..rcdf_1993 import ductile_columns as ductile_1987
from . import concrete
from .concrete import NORM, hook_development

AXIAL_CAP = 0.80
"""The share of the squash load that a tied column may carry, from ACI 318-19."""
SPIRAL_AXIAL_CAP = 0.85
STIFFNESS_FACTOR = 0.75
RIGIDITY_FACTOR = 0.4
RECTANGLE_GYRATION = math.sqrt(1 / 12)
ECCENTRIC_WHEN_SHORT = True
GREATEST_SLENDERNESS = 100.0
GREATEST_MAGNIFIER = math.inf
GREATEST_SWAY_MAGNIFIER = 1.5
GREATEST_SIDE_RATIO = 4.0
GREATEST_STEEL = 0.06
GREATEST_TIE_YIELD = 4200 * KGF_CM2
BIAXIAL_SHEAR_SUM = 1.5
FREE_BAR_REACH = 0.15
"""The greatest clear distance from a bar that no tie holds to one that a tie does."""
WIDEST_SPIRAL_GAP = aci.WIDEST_SPIRAL_GAP
DUCTILE: tuple[DuctileColumnRules, ...] = (*aci.DUCTILE, ductile_1987)
"""The norm's own chapters on medium and high ductility were not in hand."""
JOINTS = aci.JOINTS
JOINTS_BORROWED = True
DUCTILE_STANDS_IN = True

_SHEAR = Clause(f"{NORM} §5.5.3.1.1, §5.5.2.2 (kgf/cm²)")
CLAUSES: Mapping[str, Clause] = {
    "column-actions": Clause("Trabe"),
    "column-interaction": Clause(f"{NORM} §3.6.1, §3.8.2, §5.3.2.1, §3.3.5.2"),
    "column-compression": Clause("ACI 318-19 §22.4.2", provisional=True),
    "column-tension": Clause(f"{NORM} §3.6.1, §3.8.2"),
    "column-buckling": Clause(f"{NORM} §3.3.5.2"),
    "column-slenderness": Clause(f"{NORM} §3.3.5"),
    "column-shear-y": _SHEAR,
    "column-shear-z": _SHEAR,
    "column-shear": Clause(f"{_SHEAR.reference}; ACI 318-19 §22.5.2", provisional=True),
    "column-shear-biaxial": Clause("ACI 318-19 §22.5.1.11", provisional=True),
    "column-least-side": Clause(f"{NORM} §6.4.2.1.1"),
    "column-side-ratio": Clause(f"{NORM} §6.4.2.1.1"),
    "column-least-steel": Clause(f"{NORM} §6.4.3.1.1"),
    "column-greatest-steel": Clause(f"{NORM} §6.4.3.1.1"),
    "column-cover": Clause("Trabe"),
    "column-clear-spacing": Clause(f"{NORM} §14.2"),
    "column-tie-size": Clause(f"{NORM} §14.7.3"),
    "column-tie-spacing": Clause(f"{NORM} §14.7.3, §6.3.7.6.2.2"),
    "column-least-ties": Clause(f"{NORM} §6.3.5.4.4"),
    "column-end-ties": Clause(f"{NORM} §6.4.4.4.2.4"),
    "column-held-bars": Clause(f"{NORM} §6.4.4.4.2.4"),
    "column-free-bars": Clause("ACI 318-19 §25.7.2", provisional=True),
    "column-anchorage": Clause(f"{NORM} §14.4.3.1; ψc: ACI 318-14", provisional=True),
    "column-sway": Clause(f"{NORM} §3.3.5"),
    "column-lap": Clause(f"{NORM} §14.5.2.1"),
    "column-bar-count": Clause("ACI 318-19 §10.7.3.1", provisional=True),
    "column-spiral": Clause("ACI 318-19 §25.7.3", provisional=True),
    "column-spiral-pitch": Clause("ACI 318-19 §25.7.3", provisional=True),
}

negligible_torsion = aci.negligible_torsion
least_spiral = aci.least_spiral
confined_lap = aci.confined_lap


def strength_factor(
    strain: ArrayLike, steel: RebarSteel, spiral: bool = False, _hooped: bool = False, /
) -> Floats:
    """§3.8.2."""
    return concrete.flexure_factor(strain, steel, spiral=spiral)


def least_steel(_fy: float, /) -> float:
    """§6.4.3.1.1."""
    return 0.01


def least_side(large_building: bool) -> float:
    """§6.4.2.1.1: groups A and B1, or subgroup B2."""
    return 0.30 if large_building else 0.25


def least_eccentricity(depth: float) -> float:
    """§5.3.2.1."""
    return max(0.05 * depth, 0.02)


def moment_gradient(end_ratio: Floats) -> Floats:
    """Cm from M1/M2, which is positive in single curvature, §3.3.5.2."""
    return np.maximum(0.6 + 0.4 * end_ratio, 0.4)


def negligible_slenderness(end_ratio: Floats, axial_ratio: Floats) -> Floats:
    """The H/r under which moments do not grow along the member, §3.3.5.

    The lower of the limits for braced and for sway frames. `axial_ratio` is Pu/(f'c Ag).
    """
    return np.minimum(34 - 12 * end_ratio, 35 / np.sqrt(np.maximum(axial_ratio, 1e-9)))


def sway_magnifier(stability: Floats) -> Floats:
    """Fas, §3.3.5: sway is never negligible."""
    return 1 / np.maximum(1 - stability, 1e-9)


def shear_stress(fc: float, axial_stress: Floats, _ratio: Floats, /) -> Floats:
    """§5.5.3.1.1."""
    return concrete.shear_stress(fc, axial_stress)


def tie_stress_limit(fc: float, by_concrete: Floats) -> Floats:
    """§5.5.2.2."""
    return np.full_like(by_concrete, 2.2 * concrete.root_kgf(fc))


def shear_spacing(fc: float, depth: float, _stress: float, on_ties: float, /) -> float:
    """§6.3.7.6.2.2."""
    return min(depth / 4, 0.3) if on_ties > 0.33 * concrete.root_mpa(fc) else min(depth / 2, 0.6)


def clear_spacing(bar: BarSize, aggregate: float) -> float:
    """Between longitudinal bars, §14.2."""
    return max(0.04, 1.5 * bar.diameter, 1.5 * aggregate)


def least_tie(bar: BarSize) -> BarSize:
    """§14.7.3."""
    return BARS[3] if bar.diameter < 0.033 else BARS[4]


def tie_spacing(bar: BarSize, tie: BarSize, _fy: float, least_side: float, /) -> float:
    """§14.7.3, and no more than the least side, as in ACI 318-19."""
    return min(16 * bar.diameter, 48 * tie.diameter, least_side)


def end_tie_spacing(bar: BarSize, _tie: BarSize, fy: float, least_side: float, /) -> float:
    """§6.4.4.4.2.4 for grade 42. Stronger bars take ACI 318-19's closer spacing."""
    diameters, most = (8, 0.2) if fy <= 4300 * KGF_CM2 else (6, 0.15)
    return min(diameters * bar.diameter, most, least_side / 4)


def end_zone(clear_height: float, larger_side: float, ground_storey: bool) -> float:
    """§6.4.4.4.2.4."""
    return max(clear_height / (2 if ground_storey else 6), larger_side, 0.6)


def held_bar_spacing(axial_ratio: float) -> float:
    """Between bars held by a tie's corner or a cross-tie, for Pu/(f'c Ag), §6.4.4.4.2.4."""
    return 0.3 if axial_ratio > 0.3 else 0.5


def dowel_anchorage(bar: BarSize, fc: float, fy: float, side_cover: float) -> float:
    """Ldh, §14.4.3.1, with ψc = 0.7 where the side cover is ample."""
    by_cover = 0.7 if side_cover >= 0.065 else 1.0
    return max(by_cover * hook_development(bar, fc, fy), 8 * bar.diameter, 0.15)
