"""ACI 318-19: materials, one-way shear and anchorage. Arguments and results are in SI.

The constants are those of the inch-pound text, which the published examples follow; the SI text
rounds them, mostly upward.
"""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ...bars import BARS, BarSize
from ...checks import Clause
from ...geometry import Floats
from ...materials import RebarSteel

NORM = "ACI 318-19"
INCH = 0.0254
PSI = 6894.757293
CRUSHING_STRAIN = 0.003
SHEAR_FACTOR = 0.75
CLAUSES: Mapping[str, Clause] = {
    "flexure": Clause(f"{NORM} §22.2, §21.2.2"),
    "shear": Clause(f"{NORM} §22.5.5.1 (psi)"),
    "shear-unreinforced": Clause(f"{NORM} §22.5.5.1 (psi)"),
    "shear-limit": Clause(f"{NORM} §22.5.1.2 (psi)"),
    "least-stirrups": Clause(f"{NORM} §9.6.3.4 (psi)"),
    "stirrup-spacing": Clause(f"{NORM} §9.7.6.2.2"),
    "development": Clause(f"{NORM} §25.4.2.3 (psi)"),
    "hook": Clause(f"{NORM} §25.4.3.1 (psi)"),
    "clear-spacing": Clause(f"{NORM} §25.2.1"),
}


def root_psi(fc: float) -> float:
    """√f'c as the psi equations take it, returned as a stress."""
    return math.sqrt(fc / PSI) * PSI


def capped_root(fc: float) -> float:
    """√f'c for shear, torsion and bond, which gain nothing past 10 000 psi."""
    return min(root_psi(fc), 100 * PSI)


def modulus(fc: float) -> float:
    """§19.2.2.1."""
    return 57_000 * root_psi(fc)


def rupture_modulus(fc: float) -> float:
    """§19.2.3.1."""
    return 7.5 * root_psi(fc)


def block_stress(fc: float) -> float:
    """§22.2.2.4.1."""
    return 0.85 * fc


def block_depth_ratio(fc: float) -> float:
    """β1, §22.2.2.4.3."""
    return min(max(1.05 - fc / PSI / 20_000, 0.65), 0.85)


def flexure_factor(strain: ArrayLike, steel: RebarSteel, spiral: bool = False) -> Floats:
    """φ from the tensile strain of the farthest bar, §21.2.2."""
    least = 0.75 if spiral else 0.65
    beyond_yield = np.asarray(strain, dtype=float) - steel.yield_strain
    return np.asarray(least + (0.9 - least) * np.clip(beyond_yield / 0.003, 0, 1))


bending_factor = flexure_factor


def shear_stress(fc: float, axial_stress: ArrayLike = 0.0) -> Floats:
    """Nominal vc with least stirrups, table 22.5.5.1(a). Compression is positive."""
    axial = np.minimum(np.asarray(axial_stress, dtype=float) / 6, 0.05 * fc)
    return np.asarray(np.clip(2 * capped_root(fc) + axial, 0, 5 * capped_root(fc)))


def shear_stress_by_ratio(fc: float, ratio: ArrayLike) -> Floats:
    """Nominal vc with least stirrups from the tension steel ratio, table 22.5.5.1(b)."""
    return np.asarray(np.minimum(8 * np.cbrt(ratio), 5) * capped_root(fc))


def shear_stress_unreinforced(fc: float, ratio: float, depth: float) -> float:
    """Nominal vc with no stirrups, table 22.5.5.1(c)."""
    return size_effect(depth) * float(shear_stress_by_ratio(fc, ratio))


def size_effect(depth: float) -> float:
    """λs for an effective depth, §22.5.5.1.3."""
    return min(math.sqrt(2 / (1 + depth / (10 * INCH))), 1.0)


def stirrup_stress_limit(fc: float) -> float:
    """The most that stirrups may add to the nominal shear stress, §22.5.1.2."""
    return 8 * capped_root(fc)


def least_stirrups(fc: float, fy: float, width: float) -> float:
    """Av/s, §9.6.3.4."""
    return max(0.75 * root_psi(fc), 50 * PSI) * width / fy


def stirrup_spacing(fc: float, depth: float, steel_stress: float) -> float:
    """The greatest spacing where the stirrups must give Vs = `steel_stress` bw d, §9.7.6.2.2."""
    return min(depth / 4, 0.3) if steel_stress > 4 * root_psi(fc) else min(depth / 2, 0.6)


def development(bar: BarSize, fc: float, fy: float, *, top: bool = False) -> float:
    """ld, §25.4.2.3, for well spaced bars. `top`: over 300 mm of fresh concrete lies below."""
    k = 25 if bar.diameter < 0.0195 else 20
    grade = 1.0 if fy <= 61_000 * PSI else 1.15 if fy <= 80_000 * PSI else 1.3
    return max(fy * (1.3 if top else 1.0) * grade * bar.diameter / (k * capped_root(fc)), 0.3)


def hook_development(bar: BarSize, fc: float, fy: float) -> float:
    """ldh, §25.4.3.1, with no credit for ties (ψr = 1.6) or side cover (ψo = 1.25)."""
    factors = 1.6 * 1.25 * min(fc / PSI / 15_000 + 0.6, 1.0)
    length = fy * factors / (55 * capped_root(fc)) * (bar.diameter / INCH) ** 1.5 * INCH
    return max(length, 8 * bar.diameter, 0.15)


def lap(bar: BarSize, fc: float, fy: float, *, top: bool = False) -> float:
    """A class B lap, §25.5.2.1."""
    return 1.3 * development(bar, fc, fy, top=top)


def hook_leg(bar: BarSize) -> float:
    """The leg of a 90° hook from the bar's centre line: the bend and twelve diameters, §25.3.1."""
    return (15.5 if bar <= BARS[8] else 16.5) * bar.diameter


def stirrup_hook_leg(bar: BarSize) -> float:
    """The tail of a seismic hook, §25.3.2."""
    return max(6 * bar.diameter, 3 * INCH)


def clear_spacing(bar: BarSize, aggregate: float) -> float:
    """Between parallel bars of a beam, slab or footing, §25.2.1."""
    return max(0.025, bar.diameter, 4 / 3 * aggregate)
