"""ACI 318-19: beams, with the inch-pound constants. Arguments and results are in SI."""

import math
from collections.abc import Mapping

import numpy as np

from ...bars import BARS, BarGroup, BarSize
from ...checks import Clause
from ...geometry import Floats
from ...units import MPA
from ..beam_rules import DuctileBeams
from .concrete import NORM, PSI, capped_root, root_psi, shear_stress, stirrup_stress_limit

CLAUSES: Mapping[str, Clause] = {
    "combined": Clause(f"{NORM} §22.4, §9.5.4.3", provisional=True),
    "least-steel": Clause(f"{NORM} §9.6.1.2 (psi)"),
    "greatest-steel": Clause(f"{NORM} §9.3.3.1"),
    "geometry": Clause(f"{NORM} §9.3.1.1"),
    "waiver-depth": Clause(f"{NORM} §9.3.1.1"),
    "flange": Clause(f"{NORM} §6.3.2.1", provisional=True),
    "leg-spacing": Clause(f"{NORM} §9.7.6.2.2"),
    "torsion": Clause(f"{NORM} §22.7 (psi)"),
    "torsion-spacing": Clause(f"{NORM} §9.7.6.3.3"),
    "hangers": Clause("NTC-Concreto 2017, refuerzo de suspensión", provisional=True),
    "side-bars": Clause(f"{NORM} §9.7.2.3, §9.7.5.1", provisional=True),
    "anchorage": Clause(f"{NORM} §25.4.3.1; ACI 318-14 §25.4.10", provisional=True),
    "seating": Clause(f"{NORM} §9.7.3.8", provisional=True),
    "cover": Clause(f"{NORM} §20.5.1.3", provisional=True),
    "deflection": Clause(f"{NORM} §24.2"),
    "cantilever": Clause(f"{NORM} §24.2; IBC §1604.3", provisional=True),
    "cracking": Clause(f"{NORM} §24.3.2", provisional=True),
}

LEAST_DEPTH = 0.0
GREATEST_DEPTH_TO_WIDTH = math.inf
LEAST_CONTINUOUS = BarGroup(2, BARS[3])
"""One bar in each corner of the stirrups."""
LEAST_SPAN_TO_DEPTH = 4.0
"""§9.9.1.1."""
GREATEST_AXIAL_RATIO = 0.1
STRAIN_PAST_YIELD = 0.003
GREATEST_STIRRUP_YIELD = 420 * MPA
TORSION_FACTOR = 0.75
SIDE_BAR_DEPTH = 0.9
TORSION_BAR_SPACING = 0.3
LEAST_SEATING = 0.15
HINGE_DEPTHS = 2.0
DUCTILE = DuctileBeams(
    Clause(f"{NORM} §18.6"),
    ratios=Clause(f"{NORM} §18.6.3", provisional=True),
    least_width=0.25,
    greatest_depth_to_width=math.inf,
    greatest_span_to_width=math.inf,
    within_column=False,
    greatest_yield=550 * MPA,
    least_strength=3000 * PSI * 0.99,
    hoop_bar_diameters=6,
    hoop_tie_diameters=math.inf,
    hoop_spacing=0.15,
    least_hoop=BARS[3].diameter,
    slab_steel=2 * 0.0018,
    concrete_axial_ratio=0.05,
)
"""The least f'c admits 210 kgf/cm², the trade's name for 3000 psi."""


def least_steel_ratio(fc: float, fy: float) -> float:
    """§9.6.1.2, without the waiver for a third more steel than is needed."""
    return max(3 * root_psi(fc), 200 * PSI) / min(fy, 80_000 * PSI)


def balanced_share(*, seismic: bool) -> float:
    """The limit is one of strain, §9.3.3.1, and the same with or without earthquake."""
    return 1.0


def flange_overhang(span: float, web: float, thickness: float, *, one_side: bool) -> float:
    """§6.3.2.1."""
    return min(6 * thickness, span / 12) if one_side else min(8 * thickness, span / 8)


def waiver_depth(span: float, fy: float, continuous_ends: int, *, cantilever: bool) -> float:
    """Table 9.3.1.1."""
    return span / (8 if cantilever else (16, 18.5, 21)[continuous_ends]) * (0.4 + fy / PSI / 1e5)


def concrete_shear(fc: float, ratio: Floats, axial_stress: Floats) -> Floats:
    """Nominal vc by form (a) of table 22.5.5.1, which the designer is free to choose."""
    return shear_stress(fc, axial_stress) + np.zeros_like(ratio)


def deep_web_share(width: float, depth: float) -> float:
    """With least stirrups there is no size effect."""
    return 1.0


def shear_ceiling(fc: float, concrete: Floats) -> Floats:
    """§22.5.1.2."""
    return concrete + stirrup_stress_limit(fc)


def hinge_spacing(depth: float, bar: BarSize, stirrup: BarSize) -> float:
    """Of the stirrups next to a column, §18.4.2.4."""
    return min(depth / 4, 8 * bar.diameter, 24 * stirrup.diameter, 0.3)


def joint_hook(bar: BarSize, fc: float, fy: float) -> float:
    """§18.8.5.1."""
    return max(fy * bar.diameter / (65 * capped_root(fc)), least_hook_embedment(bar))


def leg_spacing(fc: float, depth: float, steel_stress: float) -> float:
    """Across the width, where the stirrups must give Vs = `steel_stress` bw d, §9.7.6.2.2."""
    return min(depth / 2, 0.3) if steel_stress > 4 * root_psi(fc) else min(depth, 0.6)


def torsion_threshold(fc: float, tension_stress: Floats) -> Floats:
    """The stress that, times Acp²/pcp, is the torque that may be ignored, §22.7.4."""
    root = capped_root(fc)
    return root * np.sqrt(np.maximum(1 - tension_stress / (4 * root), 0.0))


def torsion_stress_limit(fc: float) -> float:
    """What shear and torsion together may add to vc, §22.7.7.1."""
    return 8 * capped_root(fc)


def torsion_spacing(perimeter: float) -> float:
    """§9.7.6.3.3."""
    return min(perimeter / 8, 0.3)


def least_torsion_steel(
    fc: float, fy: float, width: float, depth: float, perimeter: float, leg: Floats
) -> Floats:
    """Al,min where torsion needs At/s = `leg`, §9.6.4.3."""
    hoops = np.maximum(leg, 25 * PSI * width / fy) * perimeter
    return 5 * root_psi(fc) * width * depth / fy - hoops


def cutoff_shift(depth: float, bar: BarSize) -> float:
    """How far a bar runs past the point where it is last needed, §9.7.3.3."""
    return max(depth, 12 * bar.diameter)


def least_hook_embedment(bar: BarSize) -> float:
    """The floor on ldh, §25.4.3.1."""
    return max(8 * bar.diameter, 0.15)


def return_hook(bar: BarSize) -> tuple[float, float]:
    """The width and the tail of a 180° hook, on the bar's centre line, §25.3.1."""
    width = (7 if bar <= BARS[8] else 9) * bar.diameter
    return width, width / 2 + max(4 * bar.diameter, 0.065)


def crack_spacing(fy: float, cover: float) -> float:
    """Between the bars of a tension face, §24.3.2 in its SI form, with fs = 2/3 fy."""
    ratio = 280 * MPA / (2 / 3 * fy)
    return min(0.38 * ratio - 2.5 * cover, 0.3 * ratio)


def effective_inertia(gross: float, cracked: float, cracking_ratio: float) -> float:
    """Ie, §24.2.3.5, where the service moment is `cracking_ratio` times Mcr."""
    if cracking_ratio <= 2 / 3:
        return gross
    return min(cracked / (1 - (2 / 3 / cracking_ratio) ** 2 * (1 - cracked / gross)), gross)


def long_term_factor(
    compression_ratio: float, tension_ratio: float = 0.0, fc: float = 0.0
) -> float:
    """Added deflection over immediate, after five years, §24.2.4.1."""
    return 2.0 / (1 + 50 * compression_ratio)


def deflection_limit(span: float, *, brittle: bool, cantilever: bool) -> float:
    """Table 24.2.2. A cantilever's span is twice its length, as in the IBC."""
    return (2 * span if cantilever else span) / (480 if brittle else 240)
