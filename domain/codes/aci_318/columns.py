"""ACI 318-19: columns. Arguments and results are in SI."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ...bars import BARS, BarSize
from ...checks import Clause
from ...geometry import Floats
from ...materials import RebarSteel
from ...units import MPA
from ..column_rules import DuctileColumnRules, JointRules
from . import concrete, ductile_columns, joints

AXIAL_CAP = 0.80
SPIRAL_AXIAL_CAP = 0.85
STIFFNESS_FACTOR = 0.75
RIGIDITY_FACTOR = 0.4
RECTANGLE_GYRATION = math.sqrt(1 / 12)
ECCENTRIC_WHEN_SHORT = False
GREATEST_SLENDERNESS = math.inf
GREATEST_MAGNIFIER = 1.4
GREATEST_SWAY_MAGNIFIER = 1.4
GREATEST_SIDE_RATIO = math.inf
GREATEST_STEEL = 0.08
GREATEST_TIE_YIELD = 420 * MPA
BIAXIAL_SHEAR_SUM = 1.5
FREE_BAR_REACH = 0.15
WIDEST_SPIRAL_GAP = 0.075
DUCTILE: tuple[DuctileColumnRules, ...] = (ductile_columns,)
JOINTS: JointRules = joints
JOINTS_BORROWED = False
DUCTILE_STANDS_IN = False

CLAUSES: Mapping[str, Clause] = {
    name: Clause(f"ACI 318-19 §{number}")
    for number, names in {
        "22.4, §21.2.2, §6.6.4.5": ("column-interaction",),
        "22.4.2": ("column-compression",),
        "22.4": ("column-tension",),
        "6.6.4.5": ("column-buckling",),
        "6.2.5.3": ("column-magnifier",),
        "6.6.4.6, §6.2.5.3": ("column-sway",),
        "22.5.5.1, §22.5.1.2": ("column-shear-y", "column-shear-z"),
        "22.5.5.1, §22.5.2": ("column-shear",),
        "22.5.1.11": ("column-shear-biaxial",),
        "10.6.1.1": ("column-least-steel", "column-greatest-steel"),
        "10.7.3.1": ("column-bar-count",),
        "25.2.3": ("column-clear-spacing",),
        "25.7.2": ("column-tie-size", "column-tie-spacing", "column-free-bars"),
        "10.6.2": ("column-least-ties",),
        "25.7.3": ("column-spiral", "column-spiral-pitch"),
        "25.4.3": ("column-anchorage",),
        "10.7.5.2, §25.5": ("column-lap",),
    }.items()
    for name in names
}


def strength_factor(
    strain: ArrayLike, steel: RebarSteel, spiral: bool = False, _hooped: bool = False, /
) -> Floats:
    """φ, §21.2.2."""
    return concrete.flexure_factor(strain, steel, spiral=spiral)


def least_side(_large_building: bool, /) -> float:
    """The code sets none."""
    return 0.0


def least_steel(_fy: float, /) -> float:
    """§10.6.1.1."""
    return 0.01


def least_eccentricity(depth: float) -> float:
    """M2,min over Pu, §6.6.4.5: 0.6 in, which the SI edition rounds down."""
    return 0.01524 + 0.03 * depth


def moment_gradient(end_ratio: Floats) -> Floats:
    """Cm from M1/M2, which is positive here in single curvature, §6.6.4.5."""
    return 0.6 + 0.4 * end_ratio


def negligible_slenderness(end_ratio: Floats, _axial_ratio: Floats, /) -> Floats:
    """§6.2.5.1, between ends that are held against sway."""
    return np.minimum(34 - 12 * end_ratio, 40)


def sway_magnifier(stability: Floats) -> Floats:
    """δs, §6.6.4.6. A storey with Q up to 0.05 does not sway."""
    return np.where(stability <= 0.05, 1.0, 1 / np.maximum(1 - stability, 1e-9))


def negligible_torsion(fc: float, area: float, perimeter: float, axial: Floats) -> Floats:
    """φ times the threshold torque, §22.7.4."""
    by_axial = np.sqrt(np.maximum(1 + axial / (0.33 * area * _root(fc)), 0))
    return np.asarray(concrete.SHEAR_FACTOR * 0.083 * _root(fc) * area**2 / perimeter * by_axial)


def shear_stress(fc: float, axial_stress: Floats, _ratio: Floats, /) -> Floats:
    """Table 22.5.5.1 (a), since columns always get the least shear steel."""
    return concrete.shear_stress(fc, axial_stress)


def tie_stress_limit(fc: float, by_concrete: Floats) -> Floats:
    """§22.5.1.2."""
    return np.full_like(by_concrete, 0.66 * _root(fc))


def shear_spacing(fc: float, depth: float, _stress: float, on_ties: float, /) -> float:
    return min(depth / 4, 0.3) if on_ties > 0.33 * _root(fc) else min(depth / 2, 0.6)


def clear_spacing(bar: BarSize, aggregate: float) -> float:
    """§25.2.3."""
    return max(0.04, 1.5 * bar.diameter, 4 / 3 * aggregate)


def least_tie(bar: BarSize) -> BarSize:
    """§25.7.2."""
    return BARS[3] if bar.diameter < 0.033 else BARS[4]


def tie_spacing(bar: BarSize, tie: BarSize, _fy: float, least_side: float, /) -> float:
    """§25.7.2."""
    return min(16 * bar.diameter, 48 * tie.diameter, least_side)


def end_tie_spacing(bar: BarSize, tie: BarSize, fy: float, least_side: float) -> float:
    """Ordinary frames have no end zones; this is the spacing through the joint."""
    return min(tie_spacing(bar, tie, fy, least_side), 0.2)


def end_zone(_clear_height: float, _larger_side: float, _ground_storey: bool, /) -> float:
    return 0.0


def held_bar_spacing(_axial_ratio: float, /) -> float:
    return math.inf


def least_spiral(fc: float, fy: float, gross: float, core: float) -> float:
    """§25.7.3."""
    return 0.45 * (gross / core - 1) * fc / fy


def dowel_anchorage(bar: BarSize, fc: float, fy: float, side_cover: float) -> float:
    """ldh, §25.4.3, with ψr = 1.6, for bars that may be close and have no ties round them."""
    factors = 1.6 * min(fc / (105 * MPA) + 0.6, 1) * (1 if side_cover >= 6 * bar.diameter else 1.25)
    length = fy * factors * bar.diameter * math.sqrt(bar.diameter * 1e3) / (23 * _root(fc))
    return max(length, 8 * bar.diameter, 0.15)


def confined_lap(bar: BarSize, fc: float, fy: float, cover: float) -> float:
    """Class B, by the full equation of §25.4.2 with Ktr = 0."""
    size = 0.8 if bar.diameter < 0.02 else 1.0
    grade = 1.0 if fy <= 425 * MPA else 1.15 if fy <= 555 * MPA else 1.3
    confinement = min(cover / bar.diameter, 2.5)
    return max(1.3 * fy * size * grade * bar.diameter / (1.1 * _root(fc) * confinement), 0.3)


def _root(fc: float) -> float:
    return min(math.sqrt(fc / MPA), 8.3) * MPA
