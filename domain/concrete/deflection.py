"""Cracked stiffness, and the deflected shape that a curvature gives."""

import math

import numpy as np

from ..geometry import Floats
from .flexure import Layers


def cracked_inertia(width: float, layers: Layers, modular_ratio: float) -> float:
    """Of a rectangle with no concrete in tension."""
    area = modular_ratio * sum(area for area, _ in layers)
    first = modular_ratio * sum(area * depth for area, depth in layers)
    axis = (math.sqrt(area**2 + 2 * width * first) - area) / width
    return width * axis**3 / 3 + modular_ratio * sum(a * (d - axis) ** 2 for a, d in layers)


def bent_shape(x: Floats, curvature: Floats) -> tuple[Floats, Floats]:
    """Slope and rise from the tangent at the first point. Sagging curvature is positive."""
    step, near, far = x[1:] - x[:-1], curvature[:-1], curvature[1:]
    slope, rise = np.zeros(len(x)), np.zeros(len(x))
    slope[1:] = (step * (near + far) / 2).cumsum()
    rise[1:] = (step * (slope[:-1] + step * (2 * near + far) / 6)).cumsum()
    return slope, rise
