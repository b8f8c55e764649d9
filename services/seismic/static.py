"""The static method: lateral forces on the masses, with the design eccentricities."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...domain.codes.seismic_rules import Demand, Motion
from ...domain.geometry import Floats
from ...domain.storey_model import from_above
from .probe import Probe, lump_weights, on_nodes


@dataclass(frozen=True, eq=False)
class StaticAction:
    """What the static method puts on one block. The first axis of a pair is the direction."""

    loads: Floats
    """(4, n, 6): along x with each design eccentricity, then along y."""
    coefficients: Floats
    shears: Floats
    """(2, storeys)"""
    overturning: Floats
    eccentricities: Floats
    """(2, storeys, 2): of design, anticlockwise, the greater first."""

    def peaks(self, cases: Floats, motions: Sequence[Motion]) -> Floats:
        """(2, ...): the magnitudes, under each direction's motion, of a response to `loads`."""
        return np.stack(
            [
                np.abs(cases[2 * way : 2 * way + 2]).max(axis=0) * motion.static / design
                for way, (motion, design) in enumerate(zip(motions, self.coefficients, strict=True))
            ]
        )


def static_forces(demand: Demand, weights: Floats, heights: Floats) -> Floats:
    shape = demand.distribution(weights, heights)
    coefficient = max(motion.static for motion in demand.motions)
    return np.asarray(coefficient * weights.sum() * shape / shape.sum())


def static_action(probe: Probe, demands: Sequence[Demand]) -> StaticAction:
    block, frame, masses = probe.block, probe.frame, probe.masses
    weights, heights = lump_weights(frame, masses, block)
    loads, shears, overturning, eccentricities = [], [], [], []
    for way, (demand, static) in enumerate(zip(demands, probe.eccentricities, strict=True)):
        forces = static_forces(demand, weights, heights)
        shear = from_above(block.by_storey(forces))
        design = -np.sort(-demand.eccentricities(static, block.breadths[way], shear), axis=1)
        # The forces act on the masses, so they bring the static eccentricity with them.
        added = probe.twisting((design.T - static) * shear)
        loads += list(on_nodes(frame, masses, np.outer(forces, np.eye(2)[way])) + added)
        shears.append(shear)
        overturning.append(demand.overturning(shear, block.storey_heights, block.weights))
        eccentricities.append(design)
    return StaticAction(
        loads=np.array(loads),
        coefficients=np.array(shears)[:, 0] / weights.sum(),
        shears=np.array(shears),
        overturning=np.array(overturning),
        eccentricities=np.array(eccentricities),
    )
