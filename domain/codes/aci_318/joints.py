"""ACI 318-19 §18.8: joints of special moment frames. Arguments and results are in SI."""

import math
from collections.abc import Mapping

from ...bars import BarSize
from ...checks import Clause
from ...units import MPA

SHEAR_FACTOR = 0.85
OVERSTRENGTH = 1.25
CONFINING_SHARE = 0.75
CLAUSES: Mapping[str, Clause] = {
    "joint-shear": Clause("ACI 318-19 §18.8.4, §15.2.8", provisional=True),
    "joint-depth": Clause("ACI 318-19 §18.8.2.3"),
    "joint-hook": Clause("ACI 318-19 §18.8.5"),
}
_STRENGTHS = (8, 12, 15, 20)
"""Times √f'c in psi, which is 0.083 √f'c in MPa."""


def shear_stress(fc: float, *, column_goes_on: bool, beam_goes_on: bool, confined: bool) -> float:
    """Nominal. It steps down for a column that stops, a beam that stops, and no cross beams."""
    return _STRENGTHS[column_goes_on + beam_goes_on + confined] * 0.083 * math.sqrt(fc * MPA)


def effective_width(beam: float, depth: float, to_side: float) -> float:
    """`to_side` runs from the beam's axis to the nearer side of the column."""
    return min(beam + depth, 2 * to_side)


def least_depth(bar: BarSize, fy: float, beam_depth: float) -> float:
    """Along beam bars that pass through, §18.8.2.3."""
    return max((20 if fy <= 425 * MPA else 26) * bar.diameter, beam_depth / 2)


def hook_development(bar: BarSize, fc: float, fy: float) -> float:
    """Of a beam bar that ends in the confined core, §18.8.5."""
    return max(fy * bar.diameter / (5.4 * math.sqrt(fc * MPA)), 8 * bar.diameter, 0.15)
