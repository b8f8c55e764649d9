"""How a block moves under forces that grow with height, before any edition sets their size."""

import math
from dataclasses import dataclass

import numpy as np

from ...domain.codes.seismic_rules import Sway
from ...domain.frame import Frame, Masses
from ...domain.geometry import Floats
from ...domain.storey_model import from_above, level_forces
from ...domain.units import GRAVITY
from ..analysis.system import System
from .storeys import Block


@dataclass(frozen=True, eq=False)
class Probe:
    """The first axis of a (2, storeys) array is the push: along x, then along y."""

    block: Block
    frame: Frame
    masses: Masses
    """The block's own, storey by storey."""
    shears: Floats
    """(storeys,)"""
    periods: Floats
    """(2,): by Rayleigh's quotient."""
    shifts: Floats
    """(2, storeys): of the centres of mass."""
    twists: Floats
    unit_torques: Floats
    """(storeys, n, 6): the loads that turn each floor."""
    twist_flexibility: Floats

    @property
    def eccentricities(self) -> Floats:
        """(2, storeys): torque over shear, anticlockwise, that would undo the floors' twist."""
        torques = np.linalg.lstsq(self.twist_flexibility, self.twists.T)[0].T
        return from_above(np.asarray(torques, dtype=float)) / self.shears

    @property
    def stiffness(self) -> Floats:
        """(2, storeys): shear over drift."""
        return np.asarray(self.shears / np.maximum(np.abs(np.diff(self.shifts, prepend=0)), 1e-12))

    def sway(self, way: int, load_factor: float) -> Sway:
        above = load_factor * from_above(self.block.weights)
        return Sway(self.block.storey_heights, above, self.shears, self.stiffness[way])

    def twisting(self, storey_torques: Floats) -> Floats:
        """(..., n, 6): the loads that put these torques in the storeys."""
        return np.tensordot(level_forces(storey_torques), self.unit_torques, axes=1)


def probe_block(system: System, all_masses: Masses, block: Block) -> Probe:
    frame, lumps = system.frame, block.lumps
    masses = Masses(
        all_masses.node[lumps],
        all_masses.mass[lumps],
        all_masses.position[lumps],
        all_masses.gyration[lumps],
    )
    weights, heights = lump_weights(frame, masses, block)
    forces = weights * heights * weights.sum() / (weights @ heights)
    pushes = np.stack([on_nodes(frame, masses, np.outer(forces, way)) for way in np.eye(2)])
    torques = _unit_torques(frame, masses, block)
    pushed, turned = np.split(system.movements(np.concatenate([pushes, torques])), [2])

    own = pushed[:, masses.node]
    arms = (masses.position - frame.nodes[masses.node, :2])[:, ::-1] * (-1, 1)
    moved = np.stack([own[way, :, way] + own[way, :, 5] * arms[:, way] for way in (0, 1)])
    return Probe(
        block=block,
        frame=frame,
        masses=masses,
        shears=from_above(block.by_storey(forces)),
        periods=2 * math.pi * np.sqrt(moved**2 @ masses.mass / (moved @ forces)),
        shifts=block.by_storey(moved * weights) / block.weights,
        twists=np.einsum("fnk,cnk->cf", torques, pushed),
        unit_torques=torques,
        twist_flexibility=np.tensordot(torques, turned, axes=((1, 2), (1, 2))),
    )


def lump_weights(frame: Frame, masses: Masses, block: Block) -> tuple[Floats, Floats]:
    """The weights, and their heights over the base."""
    return masses.mass * GRAVITY, (frame.nodes[masses.node, 2] - block.base).clip(1e-3)


def on_nodes(frame: Frame, masses: Masses, forces: Floats, torque: Floats | float = 0.0) -> Floats:
    """(n, 6) from plan forces (k, 2) on the lumps."""
    dx, dy = (masses.position - frame.nodes[masses.node, :2]).T
    nodal = np.zeros(frame.fixed.shape)
    nodal[masses.node, :2] = forces
    nodal[masses.node, 5] = dx * forces[:, 1] - dy * forces[:, 0] + torque
    return nodal


def _unit_torques(frame: Frame, masses: Masses, block: Block) -> Floats:
    """Spread as the inertia of a turning floor is, so that they need no diaphragm."""
    torques = np.zeros((len(block.storeys), *frame.fixed.shape))
    for index, storey in enumerate(block.storeys):
        if storey.rotary_inertia > 1e-6:
            share = (block.storey_of_lumps == index) * masses.mass / storey.rotary_inertia
            forces = (masses.position - storey.centre)[:, ::-1] * (-1, 1) * share[:, None]
            torques[index] = on_nodes(frame, masses, forces, share * masses.gyration)
    return torques
