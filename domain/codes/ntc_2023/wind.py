"""NTC-Viento 2023, static method. Coefficients are positive toward the surface."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ...checks import Clause
from ...geometry import Floats
from ...units import KGF
from ..wind_rules import Wind

ASSUMED = Wind(speed=35.0, terrain="R2")
"""The top of the city's group B speeds, on open ground."""
CLAUSE = Clause("NTC-Viento 2023, método estático", provisional=True)
WINDWARD, LEEWARD = 0.8, -0.4

_FLAT_ROOF = -0.8
# The exponent, the gradient height in m, and the factor up to 10 m.
_PROFILES = {
    "R1": (0.061, 280, 1.142),
    "R2": (0.095, 350, 1.000),
    "R3": (0.140, 410, 0.832),
    "R4": (0.192, 470, 0.668),
}


def pressure(wind: Wind, height: ArrayLike) -> Floats:
    """0.053 VD², with VD = FT Frz VR: what a coefficient multiplies."""
    exponent, gradient, factor = _PROFILES[wind.terrain]
    profile = factor * (np.clip(np.asarray(height, dtype=float), 10, gradient) / 10) ** exponent
    return np.asarray(0.053 * KGF * (wind.topography * profile * wind.speed) ** 2)


def roof_coefficient(pitch: float) -> float:
    """`pitch` is in radians, positive where the roof rises away from the wind.

    The windward slope's rule is recalled from 2017. Other slopes keep the flat roof's suction.
    """
    return min(max(0.04 * math.degrees(pitch) - 1.6, _FLAT_ROOF), 1.8)


def is_static(height: float, width: float, period: float) -> bool:
    """Whether gusts may be taken as static; a taller or softer building needs a dynamic method."""
    return height <= 5 * width and period <= 1.0
