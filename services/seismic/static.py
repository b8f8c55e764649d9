"""The static method: lateral forces on the masses, with the design eccentricities."""

import math
from dataclasses import dataclass

import numpy as np

from ...domain.basis import Basis
from ...domain.codes.action_rules import Reduction, SeismicRules
from ...domain.frame import Frame, Masses
from ...domain.geometry import Floats, Ints
from ...domain.structure import Structure
from ...domain.units import GRAVITY
from ..analysis.system import System
from .storeys import Block, Storey


@dataclass(frozen=True, eq=False)
class Earthquake:
    """What the static method puts on one block. Pairs are along x and y."""

    block: Block
    redundancy: float
    reduction: Reduction
    shears: Floats
    """(storeys,), the same both ways."""
    periods: Floats
    shifts: Floats
    """(2, storeys): of the centres of mass, with no accidental torsion."""
    twists: Floats
    """(2, storeys): of the floors, likewise."""
    loads: Floats
    """(4, n, 6): along x with each design eccentricity, then along y."""


def static_earthquake(
    system: System,
    masses: Masses,
    block: Block,
    redundancy: float,
    basis: Basis,
    rules: SeismicRules,
) -> Earthquake:
    frame, lumps, storeys = system.frame, block.lumps, block.storeys
    reduction = rules.reduction(basis, redundancy)
    heights = (frame.nodes[masses.node[lumps], 2] - block.base).clip(1e-3)
    weights = masses.mass * GRAVITY
    forces = np.zeros(len(weights))
    forces[lumps] = weights[lumps] * rules.accelerations(
        reduction.coefficient, weights[lumps], heights
    )
    pushes = np.stack(
        [_on_nodes(frame, masses, lumps, np.outer(forces[lumps], way)) for way in np.eye(2)]
    )
    torques = np.stack([_unit_torque(frame, masses, storey) for storey in storeys])
    pushed, turned = np.split(system.movements(np.concatenate([pushes, torques])), [2])

    shears = _from_the_top(np.array([forces[storey.lumps].sum() for storey in storeys]))
    twists = np.einsum("fnk,cnk->cf", torques, pushed)
    # The torques that would undo the floors' twist are those of the static eccentricity.
    flexibility = np.einsum("fnk,gnk->fg", torques, turned)
    static = _from_the_top(np.linalg.lstsq(flexibility, twists.T)[0]).T
    across = np.array([storey.size[::-1] for storey in storeys]).T
    accidental = shears * rules.accidental_eccentricities(len(storeys)) * across
    loads = []
    for way, sense in np.ndindex(2, 2):
        sign = (1, -1)[sense]
        amplified = (rules.STATIC_ECCENTRICITY_FACTOR - 1) * np.maximum(sign * static[way], 0)
        floor_torques = -np.diff(sign * (accidental[way] + amplified), append=0)
        loads.append(pushes[way] + np.einsum("f,fnk->nk", floor_torques, torques))

    moved = np.stack([_lump_shifts(frame, masses, pushed[way])[:, way] for way in (0, 1)])
    periods = 2 * math.pi * np.sqrt(moved[:, lumps] ** 2 @ masses.mass[lumps] / (moved @ forces))
    shifts = [moved[:, s.lumps] @ weights[s.lumps] / s.weight for s in storeys]
    return Earthquake(
        block, redundancy, reduction, shears, periods, np.array(shifts).T, twists, np.array(loads)
    )


def resisting_bays(structure: Structure, block: Block) -> int:
    """The bays of the longest frame, in the direction that has fewer, on the first full storey."""
    frame, members = structure.frame, structure.members
    storey = next((s for s in block.storeys if s.height > 2), block.storeys[0])
    heads = np.intersect1d(frame.ends[members.upright, 1], storey.nodes)
    at_column = np.isin(frame.ends, heads)
    bays = [0, 0]
    for chain in structure.joinery.chains():
        if not members.upright[chain[0]] and at_column[chain].any():
            way = int(np.abs(frame.rotations[chain[0], 0, :2]).argmax())
            bays[way] = max(bays[way], len(np.unique(frame.ends[chain][at_column[chain]])) - 1)
    return min(bays)


def _from_the_top(values: Floats) -> Floats:
    return np.cumsum(values[::-1], axis=0)[::-1]


def _on_nodes(
    frame: Frame, masses: Masses, lumps: Ints, forces: Floats, torque: Floats | float = 0.0
) -> Floats:
    """(n, 6) from plan forces (k, 2) on lumps."""
    node = masses.node[lumps]
    dx, dy = (masses.position[lumps] - frame.nodes[node, :2]).T
    nodal = np.zeros(frame.fixed.shape)
    nodal[node, :2] = forces
    nodal[node, 5] = dx * forces[:, 1] - dy * forces[:, 0] + torque
    return nodal


def _unit_torque(frame: Frame, masses: Masses, storey: Storey) -> Floats:
    """Spread as the inertia of a turning floor is, so that it needs no diaphragm."""
    lumps = storey.lumps
    if storey.rotary_inertia < 1e-6:
        return np.zeros(frame.fixed.shape)
    share = masses.mass[lumps] / storey.rotary_inertia
    forces = (masses.position[lumps] - storey.centre)[:, ::-1] * (-1, 1) * share[:, None]
    return _on_nodes(frame, masses, lumps, forces, share * masses.gyration[lumps])


def _lump_shifts(frame: Frame, masses: Masses, movements: Floats) -> Floats:
    offset = masses.position - frame.nodes[masses.node, :2]
    own = movements[masses.node]
    return np.asarray(own[:, :2] + own[:, 5:] * offset[:, ::-1] * (-1, 1))
