"""Sections in pure bending, by strain compatibility."""

import math
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

Layers = tuple[tuple[float, float], ...]
"""The area of each layer of steel and its depth below the compressed face."""
Strips = tuple[tuple[float, float], ...]
"""The width and the thickness of each strip of concrete, from the compressed face."""
Outline = float | Strips
"""A rectangle is its width."""


class StressLaw(NamedTuple):
    """A uniform block for the concrete; elastic and then plastic steel."""

    block_stress: float
    block_ratio: float
    crushing_strain: float
    fy: float
    steel_modulus: float

    def steel_stress(self, depth: float, axis: float) -> float:
        """Tension is positive."""
        elastic = self.steel_modulus * self.crushing_strain * (depth / axis - 1)
        return max(-self.fy, min(self.fy, elastic))

    def axis_for(self, depth: float, strain: float) -> float:
        """The neutral axis that gives a tensile `strain` at `depth`."""
        return depth * self.crushing_strain / (self.crushing_strain + strain)


class Bending(NamedTuple):
    moment: float
    """Nominal."""
    block: float
    strain: float
    """Of the farthest steel."""
    forces: tuple[float, ...]
    """In each layer; tension is positive."""
    centroid: float = 0.0
    """The depth of the block's resultant."""


def zone(outline: Outline, depth: float) -> tuple[float, float]:
    """The area down to a depth, and the depth of its centroid."""
    if not isinstance(outline, tuple):
        return outline * depth, depth / 2
    area = first = 0.0
    for width, top, bottom in bands(outline):
        if top < depth:
            part = min(bottom, depth) - top
            area, first = area + width * part, first + width * part * (top + part / 2)
    return area, first / area if area else 0.0


@lru_cache(maxsize=1 << 10)
def bands(outline: Outline) -> tuple[tuple[float, float, float], ...]:
    """Each strip's width, top and bottom. The last has no end."""
    if not isinstance(outline, tuple):
        return ((outline, 0.0, math.inf),)
    tops = [0.0, *accumulate(thickness for _, thickness in outline[:-1]), math.inf]
    return tuple((width, *pair) for (width, _), pair in zip(outline, pairwise(tops), strict=True))


@lru_cache(maxsize=1 << 15)
def bend(outline: Outline, layers: Layers, law: StressLaw) -> Bending:
    """The strength of a section. The concrete that bars displace is not deducted."""
    steel = [(area, depth) for area, depth in layers if area > 0]
    if not steel:
        return Bending(0.0, 0.0, 0.0, (0.0,) * len(layers))
    above = axis = 0.0
    for width, top, bottom in bands(outline):
        push, extra = law.block_stress * law.block_ratio * width, above - width * top
        axis = _neutral_axis(push, law.block_stress * extra, steel, law)
        if law.block_ratio * axis <= bottom:
            break
        above += width * (bottom - top)
    block = law.block_ratio * axis
    centroid = zone(outline, block)[1]
    forces = tuple([area * law.steel_stress(depth, axis) for area, depth in layers])
    moment = sum([f * (depth - centroid) for f, (_, depth) in zip(forces, layers, strict=True)])
    farthest = max([depth for _, depth in steel])
    return Bending(moment, block, law.crushing_strain * (farthest / axis - 1), forces, centroid)


def _neutral_axis(
    push: float, extra: float, steel: list[tuple[float, float]], law: StressLaw
) -> float:
    """Between the depths at which a layer starts or stops yielding, equilibrium is quadratic."""
    stiffness = law.steel_modulus * law.crushing_strain
    stretched = stiffness / (stiffness + law.fy)
    squashed = stiffness / (stiffness - law.fy) if stiffness > law.fy else math.inf
    linear, constant = law.fy * sum([area for area, _ in steel]) - extra, 0.0
    axis = linear / push
    changes = [(depth * stretched, area, depth, 1) for area, depth in steel]
    changes += [(depth * squashed, area, depth, -1) for area, depth in steel]
    # push c² = linear c + constant, starting with every layer yielding in tension.
    for limit, area, depth, sign in sorted(changes):
        if axis <= limit:
            break
        linear -= area * (law.fy + sign * stiffness)
        constant += sign * area * stiffness * depth
        axis = (linear + math.sqrt(linear**2 + 4 * push * max(constant, 0.0))) / (2 * push)
    return axis


def steel_for(moment: float, outline: Outline, depth: float, law: StressLaw) -> float:
    """The yielding tension steel for a nominal moment. Past balance the lever arm stays put."""
    balanced = law.block_ratio * law.axis_for(depth, law.fy / law.steel_modulus)
    rest, block = moment / law.block_stress, 0.0
    if not isinstance(outline, tuple):
        block = depth - math.sqrt(max(depth**2 - 2 * rest / outline, 0.0))
        return moment / (law.fy * (depth - min(block, balanced) / 2))
    for width, top, bottom in bands(outline):
        block = depth - math.sqrt(max((depth - top) ** 2 - 2 * rest / width, 0.0))
        if block <= bottom:
            break
        rest -= width * (bottom - top) * (depth - (top + bottom) / 2)
    return moment / (law.fy * (depth - zone(outline, min(block, balanced))[1]))


def steel_at_strain(
    outline: Outline, depth: float, law: StressLaw, strain: float, compression: Layers = ()
) -> float:
    """The tension steel that reaches a strain, at or past yield, just as the concrete crushes."""
    axis = law.axis_for(depth, strain)
    bars = sum([area * max(-law.steel_stress(inset, axis), 0.0) for area, inset in compression])
    return (law.block_stress * zone(outline, law.block_ratio * axis)[0] + bars) / law.fy
