"""NTC-Concreto 2023: beams. Arguments and results are in SI."""

from collections.abc import Mapping

import numpy as np

from ...bars import BARS, BarGroup, BarSize
from ...checks import Clause
from ...geometry import Floats
from ...units import KGF_CM2, MPA
from .concrete import NORM, root_kgf, root_mpa, shear_stress, shear_stress_by_ratio

CLAUSES: Mapping[str, Clause] = {
    "combined": Clause(f"{NORM} §5.4.1.2; ACI 318-19 §9.5.4.3", provisional=True),
    "least-steel": Clause(f"{NORM} §6.3.5.1.1 (kgf/cm²)"),
    "greatest-steel": Clause(f"{NORM} §6.3.5.2.1"),
    "geometry": Clause(f"{NORM} §6.3"),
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
TORSION_FACTOR = 0.75
SIDE_BAR_DEPTH = 0.75
"""Deeper webs get side bars. Mexican practice; ACI 318-19 starts at 0.9 m."""
TORSION_BAR_SPACING = 0.3
LEAST_SEATING = 0.15
"""How far the bottom bars must enter an end support."""
HINGE_DEPTHS = 2.0


def least_steel_ratio(fc: float, fy: float) -> float:
    """§6.3.5.1.1, without the waiver for a third more steel than is needed."""
    return max(0.8 * root_kgf(fc), 14 * KGF_CM2) / fy


def balanced_share(*, seismic: bool) -> float:
    """§6.3.5.2.1 allows 0.9; members that resist earthquake keep the customary 0.75."""
    return 0.75 if seismic else 0.9


def concrete_shear(fc: float, ratio: Floats, tension_stress: Floats) -> Floats:
    """Nominal vc, §5.5.3.1.1: the lower of forms a and b, since practice differs on the choice."""
    plain = shear_stress(fc)
    lost = plain - shear_stress(fc, -tension_stress)
    return np.maximum(np.minimum(plain, shear_stress_by_ratio(fc, ratio)) - lost, 0.0)


def hinge_spacing(depth: float, bar: BarSize, stirrup: BarSize) -> float:
    """Of the stirrups next to a column, after ACI 318-19 §18.4.2.4."""
    return min(depth / 4, 8 * bar.diameter, 24 * stirrup.diameter, 0.3)


def leg_spacing(fc: float, depth: float, steel_stress: float) -> float:
    """Across the width, where the stirrups must give Vs = `steel_stress` bw d, §6.3.7.6.2.2."""
    return min(depth / 2, 0.3) if steel_stress > 0.33 * root_mpa(fc) else min(depth, 0.6)


def torsion_threshold(fc: float, tension_stress: Floats) -> Floats:
    """The stress that, times Acp²/pcp, is the torque that may be ignored. ACI 318-19 §22.7.4."""
    root = root_mpa(fc)
    return 0.083 * root * np.sqrt(np.maximum(1 - tension_stress / (0.33 * root), 0.0))


def torsion_stress_limit(fc: float) -> float:
    """What shear and torsion together may add to vc, ACI 318-19 §22.7.7.1."""
    return 0.66 * root_mpa(fc)


def torsion_spacing(perimeter: float) -> float:
    """ACI 318-19 §9.7.6.3.3."""
    return min(perimeter / 8, 0.3)


def least_torsion_steel(
    fc: float, fy: float, width: float, depth: float, perimeter: float, leg: Floats
) -> Floats:
    """Al,min where torsion needs At/s = `leg`, ACI 318-19 §9.6.4.3."""
    hoops = np.maximum(leg, 0.175 * MPA * width / fy) * perimeter
    return 0.42 * root_mpa(fc) * width * depth / fy - hoops


def cutoff_shift(depth: float, bar: BarSize) -> float:
    """How far a bar runs past the point where it is last needed, ACI 318-19 §9.7.3.3."""
    return max(depth, 12 * bar.diameter)


def least_hook_embedment(bar: BarSize) -> float:
    """The floor on Ldh, §14.4.3.1."""
    return max(8 * bar.diameter, 0.15)


def return_hook(bar: BarSize) -> tuple[float, float]:
    """The width and the tail of a 180° hook, on the bar's centre line."""
    width = (7 if bar <= BARS[8] else 9) * bar.diameter
    return width, width / 2 + max(4 * bar.diameter, 0.065)


def crack_spacing(fy: float, cover: float) -> float:
    """Between the bars of a tension face, §13.6.2, with fs = 2/3 fy."""
    ratio = 280 * MPA / (2 / 3 * fy)
    return min(0.38 * ratio - 2.5 * cover, 0.3 * ratio)


def effective_inertia(gross: float, cracked: float, cracking_ratio: float) -> float:
    """Ie, §13.4.3, where the service moment is `cracking_ratio` times Mcr."""
    if cracking_ratio <= 2 / 3:
        return gross
    return min(cracked / (1 - (2 / 3 / cracking_ratio) ** 2 * (1 - cracked / gross)), gross)


def long_term_factor(compression_ratio: float) -> float:
    """Added deflection over immediate, after five years, §13.4.4."""
    return 2.0 / (1 + 50 * compression_ratio)


def deflection_limit(span: float, *, brittle: bool, cantilever: bool) -> float:
    """§13.4.1.1. The doubling for cantilevers is that of the earlier norms."""
    limit = span / 480 + 0.003 if brittle else span / 240 + 0.005
    return 2 * limit if cantilever else limit
