"""The 1987 concrete norms, which the 1993 code kept: materials, shear and anchorage, in SI.

The rules come from worked designs that give no clause numbers.
"""

from ...units import KGF_CM2
from ..ntc_2023 import concrete as ntc_2023
from ..ntc_2023.concrete import root_kgf
from ..rcdf_1976 import concrete as rcdf_1976

NORM = "NTC-Concreto 1987"
CRUSHING_STRAIN = 0.003
SHEAR_FACTOR = 0.8
CLAUSES = rcdf_1976.clauses(NORM)

# The 1987 norms state these as the 1976 module has them.
nominal_strength = rcdf_1976.nominal_strength
root_nominal = rcdf_1976.root_nominal
block_stress = rcdf_1976.block_stress
block_depth_ratio = rcdf_1976.block_depth_ratio
bending_factor = rcdf_1976.bending_factor
flexure_factor = rcdf_1976.flexure_factor
shear_stress = rcdf_1976.shear_stress
shear_stress_by_ratio = rcdf_1976.shear_stress_by_ratio
shear_stress_unreinforced = rcdf_1976.shear_stress_unreinforced
least_stirrups = rcdf_1976.least_stirrups
stirrup_spacing = rcdf_1976.stirrup_spacing
stirrup_hook_leg = ntc_2023.stirrup_hook_leg

# Borrowed: their clauses say from where.
development = rcdf_1976.development
lap = rcdf_1976.lap
hook_development = ntc_2023.hook_development
hook_leg = ntc_2023.hook_leg
clear_spacing = ntc_2023.clear_spacing


def is_class_one(fc: float) -> bool:
    return fc >= 249.5 * KGF_CM2


def modulus(fc: float) -> float:
    """That of class 2 is recalled."""
    return (14_000 if is_class_one(fc) else 8000) * root_kgf(fc)


def rupture_modulus(fc: float) -> float:
    """Recalled."""
    return (2.0 if is_class_one(fc) else 1.4) * root_kgf(fc)


def stirrup_stress_limit(fc: float) -> float:
    """What takes the greatest vc to the ceiling of 2 √f*c."""
    return 1.5 * root_nominal(fc)
