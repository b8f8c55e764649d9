"""NTC-Concreto 1987: columns. Arguments and results are in SI."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ...bars import BarSize
from ...checks import Clause
from ...geometry import Floats
from ...materials import RebarSteel
from ...units import KGF_CM2
from ..aci_318 import columns as aci
from ..aci_318 import joints
from ..column_rules import DuctileColumnRules, JointRules
from . import concrete, ductile_columns

AXIAL_CAP = 1.0
SPIRAL_AXIAL_CAP = 1.0
STIFFNESS_FACTOR = 0.7
RIGIDITY_FACTOR = 0.4
RECTANGLE_GYRATION = 0.3
ECCENTRIC_WHEN_SHORT = True
GREATEST_SLENDERNESS = 100.0
GREATEST_MAGNIFIER = math.inf
GREATEST_SWAY_MAGNIFIER = 1.5
GREATEST_SIDE_RATIO = 4.0
GREATEST_STEEL = 0.06
GREATEST_TIE_YIELD = 4200 * KGF_CM2
BIAXIAL_SHEAR_SUM = 1.5
FREE_BAR_REACH = 0.15
WIDEST_SPIRAL_GAP = 0.07
DUCTILE: tuple[DuctileColumnRules, ...] = (ductile_columns,)
JOINTS: JointRules = joints
JOINTS_BORROWED = True
DUCTILE_STANDS_IN = False

_NORM = "NTC-Concreto 1987"
CLAUSES: Mapping[str, Clause] = {
    name: clause
    for clause, names in {
        Clause(f"{_NORM}, flexocompresión"): (
            "column-interaction",
            "column-compression",
            "column-tension",
        ),
        Clause(f"{_NORM}, esbeltez"): ("column-buckling", "column-slenderness"),
        Clause(f"{_NORM}, esbeltez; NTC-Concreto 2023 §3.3.5", True): ("column-sway",),
        Clause(f"{_NORM}, cortante", True): ("column-shear-y", "column-shear-z"),
        Clause(f"{_NORM}, cortante"): ("column-least-ties",),
        Clause(f"{_NORM}, cortante; ACI 318-19 §22.5.2", True): ("column-shear",),
        Clause("ACI 318-19 §22.5.1.11", True): ("column-shear-biaxial",),
        Clause("ACI 318-19 §25.2.3", True): ("column-clear-spacing",),
        Clause(f"{_NORM}, columnas"): (
            "column-least-side",
            "column-side-ratio",
            "column-least-steel",
            "column-greatest-steel",
            "column-bar-count",
            "column-tie-size",
            "column-tie-spacing",
            "column-end-ties",
            "column-free-bars",
            "column-spiral",
        ),
        Clause(f"{_NORM}, columnas", True): ("column-spiral-pitch",),
        Clause(f"{_NORM}, anclaje", True): ("column-anchorage", "column-lap"),
    }.items()
    for name in names
}

negligible_torsion = aci.negligible_torsion
clear_spacing = aci.clear_spacing
held_bar_spacing = aci.held_bar_spacing


def strength_factor(
    strain: ArrayLike, steel: RebarSteel, spiral: bool = False, hooped: bool = False
) -> Floats:
    """0.8 if confined or failing in tension, else 0.7. The step is eased, on the safe side."""
    yielded = np.clip((np.asarray(strain, dtype=float) - steel.yield_strain) / 0.001, 0, 1)
    return np.asarray(0.7 + 0.1 * np.maximum(yielded, spiral or hooped))


def least_side(_large_building: bool, /) -> float:
    return 0.20


def least_steel(fy: float) -> float:
    return 20 * KGF_CM2 / fy


def least_eccentricity(depth: float) -> float:
    return max(0.05 * depth, 0.02)


def moment_gradient(end_ratio: Floats) -> Floats:
    """Cm from M1/M2, which is positive in single curvature."""
    return np.maximum(0.6 + 0.4 * end_ratio, 0.4)


def negligible_slenderness(end_ratio: Floats, _axial_ratio: Floats, /) -> Floats:
    return 34 - 12 * end_ratio


def sway_magnifier(stability: Floats) -> Floats:
    """Fas. Second-order sway is neglected while the drift is under 0.08 V/Wu."""
    return np.where(stability <= 0.08, 1.0, 1 + stability / np.maximum(1 - 1.2 * stability, 1e-9))


def shear_stress(fc: float, axial_stress: Floats, ratio: Floats) -> Floats:
    """Compression adds nothing. The loss under tension is recalled, not sourced."""
    by_tension = np.clip(1 + 0.03 * axial_stress / KGF_CM2, 0, 1)
    return np.asarray(np.minimum(0.2 + 30 * ratio, 0.5) * _root(fc) * by_tension)


def tie_stress_limit(fc: float, by_concrete: Floats) -> Floats:
    return 2 * _root(fc) - by_concrete


def shear_spacing(fc: float, depth: float, stress: float, _on_ties: float, /) -> float:
    return depth / (4 if stress > 1.5 * _root(fc) else 2)


def least_tie(bar: BarSize) -> BarSize:
    """One whose yield force is 6 % of the bar's."""
    return BarSize(math.sqrt(0.06) * bar.diameter, "", 0.06 * bar.area, 0.06 * bar.mass_per_metre)


def tie_spacing(bar: BarSize, tie: BarSize, fy: float, least_side: float) -> float:
    return min(850 * bar.diameter / math.sqrt(fy / KGF_CM2), 48 * tie.diameter, least_side / 2)


def end_tie_spacing(bar: BarSize, tie: BarSize, fy: float, least_side: float) -> float:
    return tie_spacing(bar, tie, fy, least_side) / 2


def end_zone(clear_height: float, larger_side: float, _ground_storey: bool, /) -> float:
    return max(larger_side, clear_height / 6, 0.6)


def least_spiral(fc: float, fy: float, gross: float, core: float) -> float:
    return ductile_columns.spiral_ratio(fc, fy, gross, core, 0.0)


def dowel_anchorage(bar: BarSize, fc: float, fy: float, _side_cover: float, /) -> float:
    return concrete.hook_development(bar, fc, fy)


def confined_lap(bar: BarSize, fc: float, fy: float, _cover: float, /) -> float:
    return concrete.lap(bar, fc, fy)


def _root(fc: float) -> float:
    """√f*c in kgf/cm², as a stress."""
    return math.sqrt(0.8 * fc * KGF_CM2)
