"""A strip of slab or footing, one metre wide, with one layer of tension steel."""

import math
from typing import NamedTuple

from ..materials import RebarSteel


class StressBlock(NamedTuple):
    stress: float
    depth_ratio: float
    crushing_strain: float


def steel_strain(area: float, depth: float, block: StressBlock, steel: RebarSteel) -> float:
    """The strain of the steel when the concrete crushes, whether or not it has yielded."""
    compression = block.stress * block.depth_ratio
    axis = area * steel.fy / compression
    if block.crushing_strain * (depth - axis) < steel.yield_strain * axis:
        half = area * steel.modulus * block.crushing_strain / compression / 2
        axis = math.sqrt(half**2 + 2 * half * depth) - half
    return block.crushing_strain * (depth - axis) / axis if depth > 0 else 0.0


def nominal_moment(tension: float, depth: float, block_stress: float) -> float:
    return tension * (depth - tension / (2 * block_stress))


def cracked_inertia(area: float, depth: float, modular_ratio: float) -> float:
    transformed = modular_ratio * area
    axis = math.sqrt(transformed**2 + 2 * transformed * depth) - transformed
    return axis**3 / 3 + transformed * (depth - axis) ** 2
