"""Rectangular sections in pure bending, by strain compatibility."""

import math
from functools import lru_cache
from typing import NamedTuple

Layers = tuple[tuple[float, float], ...]
"""The area of each layer of steel and its depth below the compressed face."""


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


@lru_cache(maxsize=1 << 15)
def bend(width: float, layers: Layers, law: StressLaw) -> Bending:
    """The strength of a section. The concrete that bars displace is not deducted."""
    steel = [(area, depth) for area, depth in layers if area > 0]
    if not steel:
        return Bending(0.0, 0.0, 0.0, (0.0,) * len(layers))
    axis = _neutral_axis(law.block_stress * law.block_ratio * width, steel, law)
    block = law.block_ratio * axis
    forces = tuple([area * law.steel_stress(depth, axis) for area, depth in layers])
    moment = sum([f * (depth - block / 2) for f, (_, depth) in zip(forces, layers, strict=True)])
    farthest = max([depth for _, depth in steel])
    return Bending(moment, block, law.crushing_strain * (farthest / axis - 1), forces)


def _neutral_axis(push: float, steel: list[tuple[float, float]], law: StressLaw) -> float:
    """Between the depths at which a layer starts or stops yielding, equilibrium is quadratic."""
    stiffness = law.steel_modulus * law.crushing_strain
    stretched = stiffness / (stiffness + law.fy)
    squashed = stiffness / (stiffness - law.fy) if stiffness > law.fy else math.inf
    changes = [(depth * stretched, area, depth, 1) for area, depth in steel]
    changes += [(depth * squashed, area, depth, -1) for area, depth in steel]
    # push c² = linear c + constant, starting with every layer yielding in tension.
    linear, constant = law.fy * sum([area for area, _ in steel]), 0.0
    axis = linear / push
    for limit, area, depth, sign in sorted(changes):
        if axis <= limit:
            break
        linear -= area * (law.fy + sign * stiffness)
        constant += sign * area * stiffness * depth
        axis = (linear + math.sqrt(linear**2 + 4 * push * max(constant, 0.0))) / (2 * push)
    return axis


def steel_for(moment: float, width: float, depth: float, law: StressLaw) -> float:
    """The yielding tension steel for a nominal moment. Past balance the lever arm stays put."""
    balanced = law.block_ratio * law.axis_for(depth, law.fy / law.steel_modulus)
    block = depth - math.sqrt(max(depth**2 - 2 * moment / (law.block_stress * width), 0.0))
    return moment / (law.fy * (depth - min(block, balanced) / 2))


def balanced_steel(width: float, depth: float, law: StressLaw, compression: Layers = ()) -> float:
    """The tension steel that yields just as the concrete crushes."""
    axis = law.axis_for(depth, law.fy / law.steel_modulus)
    bars = sum(area * max(-law.steel_stress(inset, axis), 0.0) for area, inset in compression)
    return (law.block_stress * law.block_ratio * axis * width + bars) / law.fy
