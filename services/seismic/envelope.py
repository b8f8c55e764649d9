"""The members' forces and the reactions of a modal analysis, as load cases that can be combined.

Combined modes have no sign. So each direction, with its share of the other, is cut into three
cases: the axial force; bending about y with its shear; and bending about z with its shear and the
torque. Combinations then take every sign of the three. Along a member the sign follows the mode
that bends it most, which keeps single and double curvature apart.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...domain.geometry import Floats, Ints
from ..analysis.response import Response
from .modal import TORSION_CASES, ModalAction, cqc, quadratic

_PLANES = ((2, 4), (1, 5))
"""The shear and the moment of each plane of bending."""
_SHEARS, _MOMENTS, _SLOPES = [2, 1], [4, 5], np.array([1, -1])
_MEMBER_PARTS = np.array([[1, 0, 0, 0, 0, 0], [0, 0, 1, 0, 1, 0], [0, 1, 0, 1, 0, 1]])
# A reaction's moment keeps the sense that its shear gives it about the footing's underside.
_REACTION_PARTS = np.array([[0, 0, 1, 0, 0, 0], [1, 0, 0, 0, 1, 0], [0, 1, 0, -1, 0, 1]])


@dataclass(frozen=True, eq=False)
class Envelope:
    """Moments are linear along a member, so their CQC is the root of a quadratic."""

    mix: Floats
    """(2, 2): the shares of the earthquakes along x and y in each main direction."""
    squares: Floats
    """(2, m, 6): of the forces at the start."""
    products: Floats
    """(2, m, 2): of the start's moments with their slopes."""
    torsion: Floats
    """(2, m, 6): the start forces of accidental torsion."""
    leading: Floats
    """(2, m, 6): those of the mode that gives the signs."""
    reactions: Floats
    """(6, n, 6)"""

    def forces_at(self, stations: Floats) -> Floats:
        """(6, m, s, 6), as `Response.forces_at` gives them."""
        x = stations[..., None]
        squares = np.repeat(self.squares[:, :, None], stations.shape[1], axis=2)
        squares[..., _MOMENTS] += x * (2 * self.products[:, :, None] + x * squares[..., _SHEARS])
        sizes = np.sqrt(squares.clip(0)) + np.abs(_along(self.torsion, stations))
        signs = np.where(_along(self.leading, stations) > 0, -1, 1)
        signed = np.tensordot(self.mix, sizes, axes=1) * signs
        return np.asarray(signed[:, None] * _MEMBER_PARTS[:, None, None]).reshape(
            6, *signed.shape[1:]
        )


def envelope(
    response: Response, blocks: Sequence[tuple[Ints, ModalAction]], other_direction: float
) -> Envelope:
    """`response` is to the sum of the blocks' loads; each block comes with its nodes."""
    frame, mix = response.frame, np.array([[1, other_direction], [other_direction, 1]])
    squares, leading = np.zeros((2, 2, len(frame.ends), 6))
    products = np.zeros((2, len(frame.ends), 2))
    reactions = np.abs(response.reactions[:TORSION_CASES])
    for nodes, action in blocks:
        modal = slice(TORSION_CASES, len(action.loads))
        own = np.flatnonzero(np.isin(frame.ends, nodes).all(axis=1))
        start, rho = response.start_forces[modal, own], action.correlation
        for way, factors in enumerate(action.factors):
            squares[way, own] = quadratic(rho, factors, start, start)
            slopes = start[..., _SHEARS] * _SLOPES
            products[way, own] = quadratic(rho, factors, start[..., _MOMENTS], slopes)
            reactions[way, nodes] += cqc(rho, factors, response.reactions[modal, nodes])
        for way, weights in enumerate(mix @ np.abs(action.factors)):
            # A mode's sign is arbitrary; that of its participation is not.
            signs = np.where(action.factors[way] < 0, -1, 1)
            leading[way, own] = _leading(
                start * (signs * weights)[:, None, None], frame.lengths[own]
            )
    parts = np.tensordot(mix, reactions, axes=1)[:, None] * _REACTION_PARTS[:, None]
    torsion = response.start_forces[:TORSION_CASES]
    return Envelope(mix, squares, products, torsion, leading, parts.reshape(6, -1, 6))


def _along(start: Floats, stations: Floats) -> Floats:
    forces = np.repeat(start[:, :, None], stations.shape[1], axis=2)
    forces[..., _MOMENTS] += forces[..., _SHEARS] * _SLOPES * stations[..., None]
    return forces


def _leading(start: Floats, lengths: Floats) -> Floats:
    """(m, 6): in each plane, the forces of the mode with the greatest end moments."""
    leading, members = np.zeros(start.shape[1:]), np.arange(len(lengths))
    for (shear, moment), slope in zip(_PLANES, _SLOPES, strict=True):
        far = start[..., moment] + slope * start[..., shear] * lengths
        mode = (np.abs(start[..., moment]) + np.abs(far)).argmax(axis=0)
        leading[:, [shear, moment]] = start[mode, members][:, [shear, moment]]
    return leading
