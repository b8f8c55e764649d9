"""Storeys with rigid floors on plane frames: the mechanics that no edition owns.

Arrays run from the bottom up. An eccentricity is a difference of coordinates, and the torque
that goes with it is the shear times it.
"""

import math
from dataclasses import dataclass

import numpy as np

from .geometry import Floats
from .units import GRAVITY


def from_above(values: Floats) -> Floats:
    """Each level's value plus those of all the levels over it: forces become shears."""
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


def level_forces(shears: Floats) -> Floats:
    return -np.diff(shears, axis=-1, append=0)


def rayleigh_period(weights: Floats, forces: Floats, sways: Floats) -> float:
    return 2 * math.pi * math.sqrt(weights @ sways**2 / (GRAVITY * (forces @ sways)))


def shear_centres(forces: Floats, mass_centres: Floats) -> Floats:
    """Where each storey's shear acts, from the coordinate of each level's mass across it."""
    return np.asarray(from_above(forces * mass_centres) / from_above(forces))


@dataclass(frozen=True, eq=False)
class FrameLines:
    """The frames that resist one direction."""

    positions: Floats
    """(frames,): the coordinate across that direction."""
    stiffness: Floats
    """(frames, storeys)"""

    @property
    def total(self) -> Floats:
        return np.asarray(self.stiffness.sum(axis=0))

    @property
    def centres(self) -> Floats:
        return np.asarray(self.positions @ self.stiffness / self.total)

    @property
    def arms(self) -> Floats:
        return np.asarray(self.positions[:, None] - self.centres)


def torsional_stiffness(*directions: FrameLines) -> Floats:
    return np.asarray(sum((lines.stiffness * lines.arms**2).sum(axis=0) for lines in directions))


@dataclass(frozen=True, eq=False)
class FrameShears:
    """Each is (frames, storeys)."""

    direct: Floats
    with_torsion: Floats
    """Under the earthquake along the frames, with the worse of the design eccentricities."""
    across: Floats
    """From the torque of the earthquake across them."""

    def design(self, other_direction: float) -> Floats:
        """The whole of one earthquake with the share `other_direction` of the other."""
        own, across = self.with_torsion, self.across
        return np.maximum(own + other_direction * across, other_direction * own + across)


def frame_shears(
    lines: FrameLines, twist_stiffness: Floats, shears: Floats, torques: Floats, across: Floats
) -> FrameShears:
    """`torques` and `across` are (storeys, 2): those of this direction and of the other."""
    direct = shears * lines.stiffness / lines.total
    per_torque = lines.stiffness * lines.arms / twist_stiffness
    own = np.abs(direct[..., None] + per_torque[..., None] * torques).max(axis=2)
    return FrameShears(direct, own, np.abs(per_torque) * np.abs(across).max(axis=1))


def overturning_moments(shears: Floats, storey_heights: Floats) -> Floats:
    """At the foot of each storey."""
    return from_above(shears * storey_heights)


def weight_arms(weights: Floats, storey_heights: Floats) -> Floats:
    """From the foot of each storey up to the centre of the weight over it."""
    tops = np.cumsum(storey_heights)
    return np.asarray(from_above(weights * tops) / from_above(weights) - tops + storey_heights)


def weight_shares(lines: FrameLines) -> Floats:
    """(frames, levels): each level's weight, shared by the width that each frame under it holds."""
    shares = np.zeros(lines.stiffness.shape)
    for level, present in zip(shares.T, lines.stiffness.T > 0, strict=True):
        places, line, count = np.unique(
            lines.positions[present], return_inverse=True, return_counts=True
        )
        bounds = np.concatenate([places[:1], (places[1:] + places[:-1]) / 2, places[-1:]])
        widths = np.diff(bounds) if len(places) > 1 else np.ones(1)
        level[present] = (widths / widths.sum() / count)[line]
    return shares
