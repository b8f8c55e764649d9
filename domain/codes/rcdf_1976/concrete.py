"""The 1976 Mexico City concrete norms: materials, shear and anchorage. All is in SI.

The text is not in hand. The rules are those of Robles's course notes, which give no clause
numbers; what the notes lack is recalled or borrowed, and provisional.
"""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ...bars import BarSize
from ...checks import Clause
from ...geometry import Floats
from ...materials import RebarSteel
from ...units import KGF_CM2
from ..ntc_2023 import concrete as ntc_2023
from ..ntc_2023.concrete import root_kgf

NORM = "NTC-Concreto RCDF-76"
CRUSHING_STRAIN = 0.003
SHEAR_FACTOR = 0.8


def clauses(norm: str) -> Mapping[str, Clause]:
    """By topic. Anchorage and spacing are the same borrowed rules in both of the older norms."""
    return {
        "flexure": Clause(f"{norm}, flexión"),
        "shear": Clause(f"{norm}, fuerza cortante"),
        "shear-unreinforced": Clause(f"{norm}, fuerza cortante"),
        "shear-limit": Clause(f"{norm}, fuerza cortante"),
        "least-stirrups": Clause(f"{norm}, refuerzo transversal mínimo"),
        "stirrup-spacing": Clause(f"{norm}, separación de estribos"),
        "development": Clause(f"{NORM}, longitud de desarrollo", provisional=True),
        "hook": Clause(f"{ntc_2023.NORM} §14.4.3.1", provisional=True),
        "clear-spacing": Clause(f"{ntc_2023.NORM} §14.2", provisional=True),
    }


CLAUSES: Mapping[str, Clause] = {
    **clauses(NORM),
    # These take in the loss under light steel and the closer spacing of the 1987 norms.
    "shear": Clause(f"{NORM}; NTC-Concreto 1987, fuerza cortante", provisional=True),
    "shear-unreinforced": Clause(f"{NORM}; NTC-Concreto 1987, fuerza cortante", provisional=True),
    "stirrup-spacing": Clause(f"{NORM}; NTC-Concreto 1987, estribos", provisional=True),
}

hook_development = ntc_2023.hook_development
hook_leg = ntc_2023.hook_leg
stirrup_hook_leg = ntc_2023.stirrup_hook_leg
clear_spacing = ntc_2023.clear_spacing


def nominal_strength(fc: float) -> float:
    """f*c."""
    return 0.8 * fc


def root_nominal(fc: float) -> float:
    """√f*c in kgf/cm², returned as a stress."""
    return root_kgf(nominal_strength(fc))


def modulus(fc: float) -> float:
    return 10_000 * root_kgf(fc)


def rupture_modulus(fc: float) -> float:
    """Recalled."""
    return 2 * root_kgf(fc)


def block_stress(fc: float) -> float:
    """f''c."""
    nominal = nominal_strength(fc)
    return min(0.85, 1.05 - nominal / KGF_CM2 / 1250) * nominal


def block_depth_ratio(fc: float) -> float:
    return 0.8


def bending_factor(strain: ArrayLike, steel: RebarSteel) -> Floats:
    """FR with no axial load."""
    return np.full(np.shape(strain), 0.9)


def flexure_factor(strain: ArrayLike, steel: RebarSteel, spiral: bool = False) -> Floats:
    """FR with axial load, from the 1987 norms: 0.8 if confined or failing in tension, else 0.7."""
    return np.where((np.asarray(strain) >= steel.yield_strain) | spiral, 0.8, 0.7)


def shear_stress(fc: float, axial_stress: ArrayLike = 0.0) -> Floats:
    """Nominal vc with 1 % of steel. Compression (positive) earns nothing.

    The loss under tension, 3 % for each kgf/cm², is recalled.
    """
    tension = np.maximum(-np.asarray(axial_stress, dtype=float), 0.0) / KGF_CM2
    return np.asarray(0.5 * root_nominal(fc) * np.maximum(1 - 0.03 * tension, 0.0))


def shear_stress_by_ratio(fc: float, ratio: ArrayLike) -> Floats:
    """Nominal vc. The loss below 1 % of steel is that of the 1987 norms."""
    return np.asarray(np.minimum(0.2 + 30 * np.asarray(ratio), 0.5) * root_nominal(fc))


def shear_stress_unreinforced(fc: float, ratio: float, depth: float) -> float:
    return float(shear_stress_by_ratio(fc, ratio))


def stirrup_stress_limit(fc: float) -> float:
    """What takes the greatest vc to the ceiling of 2.5 √f*c."""
    return 2 * root_nominal(fc)


def least_stirrups(fc: float, fy: float, width: float) -> float:
    """Av/s."""
    return 3.5 * KGF_CM2 * width / (SHEAR_FACTOR * fy)


def stirrup_spacing(fc: float, depth: float, steel_stress: float) -> float:
    """d/2; and, as in the 1987 norms, d/4 once the whole stress may pass 1.5 √f*c."""
    return depth / 4 if steel_stress > root_nominal(fc) else depth / 2


def development(bar: BarSize, fc: float, fy: float, *, top: bool = False) -> float:
    """Ld. The factors for top bars and for fy over 4200 kgf/cm² are recalled."""
    stress = fy / KGF_CM2
    basic = max(6 * bar.area * stress / math.sqrt(fc / KGF_CM2), 0.006 * bar.diameter * stress)
    return max(basic * (1.4 if top else 1.0) * max(2 - 4200 / stress, 1.0), 0.3)


def lap(bar: BarSize, fc: float, fy: float, *, top: bool = False) -> float:
    """Recalled."""
    least = (0.01 * fy / KGF_CM2 - 6) * bar.diameter
    return max(1.33 * development(bar, fc, fy, top=top), least)
