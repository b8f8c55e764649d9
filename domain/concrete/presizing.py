"""Rules of thumb for first sizes, after Díaz Godínez. None of them is a check."""

import math
from typing import Literal, NamedTuple

from ..checks import Clause
from ..units import KGF_CM2

Supports = Literal["simple", "one_end_continuous", "both_ends_continuous", "cantilever"]

SOURCE = Clause("Díaz Godínez, Diseño de estructuras para arquitectos", provisional=True)
BALANCED_SHARE = 0.5
COLUMN_STEEL = 0.025
LEAST_COLUMN_SIDE = 0.4
AXIAL_FACTOR = 0.85
TENSION_FACTOR = 0.9
BUCKLING_FACTOR = 0.75 * 0.4
"""The strength factor times the share of the gross rigidity."""
ONE_WAY_RATIO = 2.0


class Coefficients(NamedTuple):
    """Of wL and of wL² under a uniform load, with a continuous end taken as fixed."""

    continuous_ends: int
    shear: float
    hogging: float
    sagging: float


COEFFICIENTS: dict[Supports, Coefficients] = {
    "simple": Coefficients(0, 1 / 2, 0, 1 / 8),
    "one_end_continuous": Coefficients(1, 5 / 8, 1 / 8, 9 / 128),
    "both_ends_continuous": Coefficients(2, 1 / 2, 1 / 12, 1 / 24),
    "cantilever": Coefficients(1, 1, 1 / 2, 0),
}


def column_modulus(fc: float) -> float:
    return 12_000 * math.sqrt(fc * KGF_CM2)


def rounded_up(size: float, step: float) -> float:
    return round(math.ceil(size / step - 1e-6) * step, 6)
