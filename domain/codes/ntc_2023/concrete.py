"""NTC-Concreto 2023: materials, one-way shear and anchorage. Arguments and results are in SI.

The norm prints each equation for MPa and for kgf/cm², with constants rounded apart. Where both
are known the kgf/cm² form is used: it is the one engineers check against, and the lower.
"""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ...bars import BARS, BarSize
from ...checks import Clause
from ...geometry import Floats
from ...units import KGF_CM2, MPA
from ..aci_318 import concrete as aci

NORM = "NTC-Concreto 2023"
CRUSHING_STRAIN = 0.003
SHEAR_FACTOR = 0.75
CLAUSES: Mapping[str, Clause] = {
    "flexure": Clause(f"{NORM} §3.6.1, §3.8.2"),
    "shear": Clause(f"{NORM} §5.5.3.1.1 (kgf/cm²)"),
    "shear-unreinforced": Clause(f"{NORM} §5.5.3.2.1 (kgf/cm²)"),
    "shear-limit": Clause(f"{NORM} §5.5.2.2 (kgf/cm²)"),
    "least-stirrups": Clause(f"{NORM} §6.3.5.4.4"),
    "stirrup-spacing": Clause(f"{NORM} §6.3.7.6.2.2"),
    "development": Clause(f"{NORM} §14.4.2.4"),
    "hook": Clause(f"{NORM} §14.4.3.1"),
    "clear-spacing": Clause(f"{NORM} §14.2"),
}


def root_kgf(fc: float) -> float:
    """√f'c as the kgf/cm² equations take it, returned as a stress."""
    return math.sqrt(fc / KGF_CM2) * KGF_CM2


def root_mpa(fc: float) -> float:
    """√f'c as the MPa equations take it, returned as a stress."""
    return math.sqrt(fc / MPA) * MPA


def modulus(fc: float) -> float:
    """Table 2.2.1, class 1 with limestone."""
    return 14_000 * root_kgf(fc) if fc < 40 * MPA else 2700 * root_mpa(fc) + 11_000 * MPA


def rupture_modulus(fc: float) -> float:
    """Table 2.2.1, class 1A; class 1B has more."""
    return 0.63 * root_mpa(fc)


def block_stress(fc: float) -> float:
    """f''c, §3.6.1."""
    return 0.85 * fc


def block_depth_ratio(fc: float) -> float:
    """β1, §3.6.1."""
    return 0.85 if fc <= 30 * MPA else max(1.05 - fc / MPA / 140, 0.65)


flexure_factor = bending_factor = aci.flexure_factor
"""§3.8.2 states FR as ACI 318-19 does."""


def shear_stress(fc: float, axial_stress: ArrayLike = 0.0) -> Floats:
    """Nominal vc with least stirrups, eq. 5.5.3.1.1.a. Compression is positive.

    The norm's floor on vc is left out, so that tension can take it to zero.
    """
    axial = np.minimum(np.asarray(axial_stress, dtype=float) / 6, 0.05 * fc)
    return np.asarray(np.clip(0.5 * root_kgf(fc) + axial, 0, 1.25 * root_kgf(fc)))


def shear_stress_by_ratio(fc: float, ratio: ArrayLike) -> Floats:
    """Nominal vc with least stirrups from the tension steel ratio, eq. 5.5.3.1.1.b."""
    return np.asarray(np.clip(2 * np.cbrt(ratio), 0.25, 1.25) * root_kgf(fc))


def shear_stress_unreinforced(fc: float, ratio: float, depth: float) -> float:
    """Nominal vc with no stirrups, §5.5.3.2.1."""
    return size_effect(depth) * float(shear_stress_by_ratio(fc, ratio))


def size_effect(depth: float) -> float:
    """λs for an effective depth, §5.5.3.2.1."""
    return min(math.sqrt(2 / (1 + 4 * depth)), 1.0)


def stirrup_stress_limit(fc: float) -> float:
    """The most that stirrups may add to the nominal shear stress, §5.5.2.2."""
    return 2.2 * root_kgf(fc)


def least_stirrups(fc: float, fy: float, width: float) -> float:
    """Av/s, §6.3.5.4.4."""
    return max(0.062 * root_mpa(fc), 0.35 * MPA) * width / fy


def stirrup_spacing(fc: float, depth: float, steel_stress: float) -> float:
    """The greatest spacing where the stirrups must give Vs = `steel_stress` bw d, §6.3.7.6.2.2."""
    return min(depth / 4, 0.3) if steel_stress > 0.33 * root_mpa(fc) else min(depth / 2, 0.6)


def development(bar: BarSize, fc: float, fy: float, *, top: bool = False) -> float:
    """Ld, §14.4.2.4, for well spaced bars. `top`: over 300 mm of fresh concrete lies below."""
    k = 2.1 if bar.diameter < 0.0195 else 1.7
    grade = 1.0 if fy <= 5200 * KGF_CM2 else 1.15 if fy <= 5600 * KGF_CM2 else 1.3
    return max(fy * (1.3 if top else 1.0) * grade * bar.diameter / (k * root_mpa(fc)), 0.3)


def hook_development(bar: BarSize, fc: float, fy: float) -> float:
    """Ldh, §14.4.3.1, with no credit for cover or confinement."""
    return max(0.24 * fy * bar.diameter / root_mpa(fc), 8 * bar.diameter, 0.15)


def lap(bar: BarSize, fc: float, fy: float, *, top: bool = False) -> float:
    """A class B lap, §14.5.2.1."""
    return 1.3 * development(bar, fc, fy, top=top)


def hook_leg(bar: BarSize) -> float:
    """The leg of a 90° hook from the bar's centre line: the bend and twelve diameters."""
    return (15.5 if bar <= BARS[8] else 16.5) * bar.diameter


def stirrup_hook_leg(bar: BarSize) -> float:
    """The tail of a 135° hook: ten diameters, as Mexican drawings call for."""
    return 10 * bar.diameter


def clear_spacing(bar: BarSize, aggregate: float) -> float:
    """Between parallel bars of a beam, slab or footing, §14.2."""
    return max(0.025, bar.diameter, 1.5 * aggregate)
