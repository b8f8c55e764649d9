"""Storeys with rigid floors on plane frames: the mechanics that no edition owns.

Arrays run from the bottom up. An eccentricity is a difference of coordinates, and the torque
that goes with it is the shear times it.
"""

from dataclasses import dataclass

import numpy as np

from .geometry import Floats


def from_above(values: Floats) -> Floats:
    """Each level's value plus those of all the levels over it: forces become shears."""
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


def level_forces(shears: Floats) -> Floats:
    return -np.diff(shears, axis=-1, append=0)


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
