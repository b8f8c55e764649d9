"""Assembly, constraints and one factorisation for all load cases."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array, csc_array, diags_array, eye_array
from scipy.sparse.linalg import SuperLU, splu

from ...domain.frame import NO_DIAPHRAGM, Frame
from ...domain.geometry import Bools, Floats, Ints
from .members import Members, formulate, geometric_stiffness, tie_stiffness

_LEAST_PIVOT = 1e-11
"""Of the stiffness scaled to a unit diagonal. Below it, only round-off holds the freedom."""


class MechanismError(Exception):
    """The frame moves freely. `members` are those that take part."""

    def __init__(self, members: Ints) -> None:
        super().__init__(f"{len(members)} members form a mechanism")
        self.members = members


class BucklingError(Exception):
    """The axial loads leave the frame with no stiffness against sway."""


@dataclass(frozen=True, eq=False)
class System:
    frame: Frame
    members: Members
    stiffness: csc_array
    """(6n, 6n), before any constraint."""
    spread: csc_array
    """(6n, unknowns): from the unknowns to every node's movements."""
    factor: "SuperLU[np.float64]"

    def movements(self, nodal: Floats) -> Floats:
        """(c, n, 6) under nodal loads of the same shape."""
        unknowns = self.factor.solve(self.spread.T @ nodal.reshape(len(nodal), -1).T)
        return np.asarray((self.spread @ unknowns).T.reshape(nodal.shape))


def factorise(frame: Frame) -> System:
    """The first-order system. Raises MechanismError."""
    members = formulate(frame)
    matrices = members.transform.mT @ members.stiffness @ members.transform
    stiffness = _assemble(frame, frame.ends, matrices)
    if frame.ties is not None:
        springs = _assemble(frame, frame.ties.nodes, tie_stiffness(frame.nodes, frame.ties))
        stiffness = csc_array(stiffness + springs)
    spread, turns = _constraints(frame)
    diagonal = (spread.T @ stiffness @ spread).diagonal()
    # A node where every member is pinned has no rotation to solve for.
    spread = spread[:, np.flatnonzero((diagonal > 0) | ~turns)]
    diagonal = diagonal[(diagonal > 0) | ~turns]
    spread = csc_array(spread @ diags_array(1 / np.sqrt(np.where(diagonal > 0, diagonal, 1))))
    reduced = csc_array(spread.T @ stiffness @ spread)
    factor = _positive_factor(reduced)
    if factor is None:
        raise MechanismError(_moving_members(frame, reduced, spread))
    return System(frame, members, stiffness, spread, factor)


def with_p_delta(system: System, axial: Floats) -> System:
    """The system softened by the members' axial forces, tension positive. Raises BucklingError."""
    geometric = _assemble(system.frame, system.frame.ends, geometric_stiffness(system.frame, axial))
    stiffness = csc_array(system.stiffness + geometric)
    factor = _positive_factor(csc_array(system.spread.T @ stiffness @ system.spread))
    if factor is None:
        raise BucklingError
    return System(system.frame, system.members, stiffness, system.spread, factor)


def freedoms_of(ends: Ints) -> Ints:
    return np.asarray((6 * ends[:, :, None] + np.arange(6)).reshape(-1, 12))


def _assemble(frame: Frame, ends: Ints, matrices: Floats) -> csc_array:
    freedoms = freedoms_of(ends)
    rows, columns = np.broadcast_arrays(freedoms[:, :, None], freedoms[:, None, :])
    # A member with both ends on one node rides on it and would add only round-off.
    used = (matrices != 0) & (ends[:, 0] != ends[:, 1])[:, None, None]
    size = 6 * len(frame.nodes)
    return coo_array((matrices[used], (rows[used], columns[used])), shape=(size, size)).tocsc()


def _constraints(frame: Frame) -> tuple[csc_array, Bools]:
    """The map from unknowns to movements, and which unknowns are a single node's rotation."""
    held_in_plan = frame.fixed[:, (0, 1, 5)].any(axis=1)
    tied = np.flatnonzero((frame.diaphragm != NO_DIAPHRAGM) & ~held_in_plan)
    own = ~frame.fixed
    own[tied[:, None], (0, 1, 5)] = False
    free = np.flatnonzero(own)
    _, first, floor = np.unique(frame.diaphragm[tied], return_index=True, return_inverse=True)
    dx, dy = (frame.nodes[tied, :2] - frame.nodes[tied[first][floor], :2]).T
    master, ones = len(free) + 3 * floor, np.ones(len(tied))
    rows = np.concatenate([free, 6 * tied, 6 * tied, 6 * tied + 1, 6 * tied + 1, 6 * tied + 5])
    columns = np.concatenate(
        [np.arange(len(free)), master, master + 2, master + 1, master + 2, master + 2]
    )
    values = np.concatenate([np.ones(len(free)), ones, -dy, ones, dx, ones])
    shape = own.size, len(free) + 3 * len(first)
    turns = np.concatenate([free % 6 >= 3, np.zeros(3 * len(first), dtype=bool)])
    return coo_array((values, (rows, columns)), shape=shape).tocsc(), turns


def _factor(matrix: csc_array) -> "SuperLU[np.float64]":
    # Pivoting on the diagonal keeps the symmetric ordering, which is ten times faster.
    return splu(
        matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
    )


def _positive_factor(matrix: csc_array) -> "SuperLU[np.float64] | None":
    try:
        factor = _factor(matrix)
    except RuntimeError:  # SuperLU's word for an exactly singular matrix
        return None
    symmetric = np.array_equal(factor.perm_r, factor.perm_c)
    return factor if symmetric and np.all(factor.U.diagonal() > _LEAST_PIVOT) else None


def _moving_members(frame: Frame, reduced: csc_array, spread: csc_array) -> Ints:
    """Inverse iteration leaves a blend of the ways the frame can move without straining."""
    size = reduced.shape[0]
    factor = _factor(csc_array(reduced + _LEAST_PIVOT * eye_array(size)))
    shape = np.random.default_rng(0).uniform(0.5, 1.5, size)
    for _ in range(4):
        shape = factor.solve(shape)
        shape /= np.abs(shape).max()
    movement = np.abs(spread @ np.where(np.abs(shape) > 1e-6, shape, 0)).reshape(-1, 2, 3).max(2)
    shifts, turns = movement.T
    moving = shifts if shifts.max() > 1e-3 * turns.max() else turns
    return np.flatnonzero((moving[frame.ends] > 1e-3 * moving.max()).any(axis=1))
