"""Timoshenko members with rigid ends and releases, all computed at once."""

from dataclasses import dataclass

import numpy as np

from ...domain.frame import Frame, Ties
from ...domain.geometry import Floats

# Each bending plane: its four freedoms, its EI and GA in `Frame.rigidity`, and the sign of
# rotation over slope.
PLANES = (((1, 5, 7, 11), 5, 1, 1.0), ((2, 4, 8, 10), 4, 2, -1.0))


@dataclass(frozen=True, eq=False)
class Members:
    flexible: Floats
    """(m,): the length that deforms."""
    shear_ratio: Floats
    """(m, 2): 12 EI / (GA L²) in each bending plane."""
    stiffness: Floats
    """(m, 12, 12): local, with the releases made."""
    release: Floats
    """(m, 12, 12): turns end forces with all ends held into those with the releases made."""
    transform: Floats
    """(m, 12, 12): from the nodes' global movements to the flexible ends' local ones."""


def formulate(frame: Frame) -> Members:
    flexible = frame.lengths - frame.rigid.sum(axis=1)
    rigidity = frame.rigidity
    shear_ratio = np.stack(
        [12 * rigidity[:, ei] / (rigidity[:, ga] * flexible**2) for _, ei, ga, _ in PLANES], axis=1
    )
    stiffness, release = _with_releases(_held_stiffness(rigidity, flexible, shear_ratio), frame)
    inward = frame.rigid * (1, -1)
    flexible_ends = frame.axis + inward[:, :, None] * frame.rotations[:, None, 0]
    return Members(flexible, shear_ratio, stiffness, release, linked_to(frame, flexible_ends))


def linked_to(frame: Frame, points: Floats) -> Floats:
    """(m, 12, 12): from the nodes' movements to the local ones of points rigidly linked to them."""
    rotation = frame.rotations
    arms = points - frame.nodes[frame.ends]
    transform = np.zeros((len(rotation), 12, 12))
    for end in (0, 1):
        move, turn = slice(6 * end, 6 * end + 3), slice(6 * end + 3, 6 * end + 6)
        transform[:, move, move] = transform[:, turn, turn] = rotation
        transform[:, move, turn] = np.cross(arms[:, end, None], rotation)
    return transform


def geometric_stiffness(frame: Frame, axial: Floats) -> Floats:
    """(m, 12, 12), global: the P-Δ stiffness of members under `axial`, tension positive."""
    transform = linked_to(frame, frame.axis)
    sway = transform[:, 7:9] - transform[:, 1:3]
    return np.asarray((axial / frame.lengths)[:, None, None] * (sway.mT @ sway))


def tie_stiffness(nodes: Floats, ties: Ties) -> Floats:
    """(t, 12, 12), global."""
    arms = ties.point[:, None] - nodes[ties.nodes]
    in_plan = np.broadcast_to(np.eye(3)[:2], (len(arms), 2, 3))
    first, second = (np.dstack([in_plan, np.cross(arms[:, end, None], in_plan)]) for end in (0, 1))
    stretch = np.dstack([-first, second])
    return np.asarray(ties.stiffness[:, None, None] * (stretch.mT @ stretch))


def _held_stiffness(rigidity: Floats, length: Floats, shear_ratio: Floats) -> Floats:
    k = np.zeros((len(length), 12, 12))
    for freedom in (0, 3):
        spring = rigidity[:, freedom] / length
        k[:, freedom, freedom] = k[:, freedom + 6, freedom + 6] = spring
        k[:, freedom, freedom + 6] = k[:, freedom + 6, freedom] = -spring
    for (freedoms, ei, _, sign), phi in zip(PLANES, shear_ratio.T, strict=True):
        a, b = np.full_like(length, 12), 6 * sign * length
        near, far = (4 + phi) * length**2, (2 - phi) * length**2
        block = np.array([[a, b, -a, b], [b, near, -b, far], [-a, -b, a, -b], [b, far, -b, near]])
        rows, columns = np.ix_(freedoms, freedoms)
        k[:, rows, columns] = np.moveaxis(block * rigidity[:, ei] / (length**3 * (1 + phi)), 2, 0)
    return k


def _with_releases(stiffness: Floats, frame: Frame) -> tuple[Floats, Floats]:
    release = np.tile(np.eye(12), (len(stiffness), 1, 1))
    scale = np.diagonal(stiffness, axis1=1, axis2=2).copy()
    for end, moment in np.ndindex(2, 3):
        freedom = 6 * end + 3 + moment
        # Torsion freed at one end leaves nothing to free at the other.
        stiff = stiffness[:, freedom, freedom] > 1e-9 * scale[:, freedom]
        freed = frame.released[:, end, moment] & stiff
        step = np.tile(np.eye(12), (int(freed.sum()), 1, 1))
        step[:, :, freedom] -= (
            stiffness[freed, :, freedom] / stiffness[freed, freedom, freedom, None]
        )
        condensed = step @ stiffness[freed] @ step.mT
        # Round-off must not leave a freed member with a trace of stiffness that hides a mechanism.
        size = np.sqrt(scale[freed, :, None] * scale[freed, None, :])
        stiffness[freed] = np.where(np.abs(condensed) > 1e-12 * size, condensed, 0.0)
        release[freed] = step @ release[freed]
    return stiffness, release
