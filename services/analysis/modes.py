"""Natural modes, with the masses moving in plan."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array, csc_array
from scipy.sparse.linalg import LinearOperator, eigsh

from ...domain.frame import Frame, Masses
from ...domain.geometry import Bools, Floats
from .system import System

_DENSE_UP_TO = 300


@dataclass(frozen=True, eq=False)
class Modes:
    periods: Floats
    """Longest first."""
    inertia: Floats
    """(modes, n, 6): the mass matrix times each shape, whose modal mass is 1."""
    mass: float

    @property
    def participation(self) -> Floats:
        """(modes, 2): along x and y."""
        return np.asarray(self.inertia[..., :2].sum(axis=1))

    @property
    def shares(self) -> Floats:
        """(modes, 2): the effective masses over the whole mass."""
        return self.participation**2 / self.mass

    def only(self, kept: Bools) -> "Modes":
        return Modes(self.periods[kept], self.inertia[kept], self.mass)


def natural_modes(system: System, masses: Masses, count: int) -> Modes:
    """The longest; fewer than `count` where the masses allow no more. Some mass must move."""
    nodal_mass = _mass_matrix(system.frame, masses)
    mass = csc_array(system.spread.T @ nodal_mass @ system.spread)
    dense = (mass.diagonal() > 0).sum() <= max(_DENSE_UP_TO, 5 * count)
    inverse_squares, shapes = (_by_flexibility if dense else _by_lanczos)(system, mass, count)
    inertia = (nodal_mass @ (system.spread @ shapes)).T.reshape(-1, *system.frame.fixed.shape)
    return Modes(2 * np.pi * np.sqrt(inverse_squares), inertia, float(masses.mass.sum()))


def _by_flexibility(system: System, mass: csc_array, count: int) -> tuple[Floats, Floats]:
    moving = np.flatnonzero(mass.diagonal() > 0)
    unit = np.zeros((mass.shape[0], len(moving)))
    unit[moving, np.arange(len(moving))] = 1
    flexibility = system.factor.solve(unit)
    values, vectors = np.linalg.eigh(mass[moving][:, moving].toarray())
    root = vectors * np.sqrt(np.maximum(values, 0))
    inverse_squares, vectors = np.linalg.eigh(root.T @ flexibility[moving] @ root)
    kept = np.flatnonzero(inverse_squares > 1e-12 * inverse_squares[-1])[::-1][:count]
    return inverse_squares[kept], flexibility @ (root @ vectors[:, kept]) / inverse_squares[kept]


def _by_lanczos(system: System, mass: csc_array, count: int) -> tuple[Floats, Floats]:
    squares, shapes = eigsh(
        csc_array(system.spread.T @ system.stiffness @ system.spread),
        count,
        mass,
        sigma=0,
        OPinv=LinearOperator(mass.shape, system.factor.solve, dtype=float),
        v0=np.linspace(1, 2, mass.shape[0]),
    )
    order = np.argsort(squares)
    return 1 / squares[order], shapes[:, order]


def _mass_matrix(frame: Frame, masses: Masses) -> csc_array:
    dx, dy = (masses.position - frame.nodes[masses.node, :2]).T
    one = np.ones(len(dx))
    terms = (
        (0, 0, one),
        (1, 1, one),
        (0, 5, -dy),
        (5, 0, -dy),
        (1, 5, dx),
        (5, 1, dx),
        (5, 5, dx**2 + dy**2 + masses.gyration),
    )
    rows = np.concatenate([6 * masses.node + row for row, _, _ in terms])
    columns = np.concatenate([6 * masses.node + column for _, column, _ in terms])
    values = np.concatenate([masses.mass * term for _, _, term in terms])
    return coo_array((values, (rows, columns)), shape=(frame.fixed.size,) * 2).tocsc()
