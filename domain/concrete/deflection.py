"""Cracked stiffness, and the deflected shape that a curvature gives."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..geometry import Floats
from .flexure import Layers, Outline, bands, zone


class Cracked(NamedTuple):
    """The transformed section with no concrete in tension."""

    axis: float
    inertia: float
    modular_ratio: float

    def concrete_stress(self, moment: float) -> float:
        return moment * self.axis / self.inertia

    def steel_stress(self, moment: float, depth: float) -> float:
        """Tension is positive."""
        return self.modular_ratio * moment * (depth - self.axis) / self.inertia


@lru_cache(maxsize=1 << 12)
def cracked_section(outline: Outline, layers: Layers, modular_ratio: float) -> Cracked:
    """Compressed bars count n - 1 times, for the concrete that they displace."""
    edges = {bottom for _, _, bottom in bands(outline)} | {depth for _, depth in layers}
    top = axis = 0.0
    steel: list[tuple[float, float]] = []
    for bottom in sorted(edges):
        # Between two edges the first moment is quadratic in the depth of the axis.
        width = next(w for w, _, end in bands(outline) if end >= bottom)
        steel = [((modular_ratio - (depth <= top)) * area, depth) for area, depth in layers]
        parts = [zone(outline, top), *steel]
        area, first = sum([a for a, _ in parts]), sum([a * (d - top) for a, d in parts])
        axis = top + (math.sqrt(area**2 + 2 * width * max(first, 0.0)) - area) / width
        if axis <= bottom:
            break
        top = bottom
    bars = sum([area * (depth - axis) ** 2 for area, depth in steel])
    return Cracked(axis, _second_moment(outline, axis, axis) + bars, modular_ratio)


@lru_cache(maxsize=1 << 10)
def gross_section(outline: Outline, height: float) -> tuple[float, float]:
    """The concrete's inertia, and the depth of its centroid."""
    centroid = zone(outline, height)[1]
    return _second_moment(outline, height, centroid), centroid


def _second_moment(outline: Outline, depth: float, axis: float) -> float:
    return sum(
        width * ((min(bottom, depth) - axis) ** 3 - (top - axis) ** 3) / 3
        for width, top, bottom in bands(outline)
        if top < depth
    )


def bent_shape(x: Floats, curvature: Floats) -> tuple[Floats, Floats]:
    """Slope and rise from the tangent at the first point. Sagging curvature is positive."""
    step, near, far = x[1:] - x[:-1], curvature[:-1], curvature[1:]
    slope, rise = np.zeros(len(x)), np.zeros(len(x))
    slope[1:] = (step * (near + far) / 2).cumsum()
    rise[1:] = (step * (slope[:-1] + step * (2 * near + far) / 6)).cumsum()
    return slope, rise
