"""Natural periods, with the masses moving in plan."""

import numpy as np
from scipy.sparse import coo_array, csc_array
from scipy.sparse.linalg import LinearOperator, eigsh

from ...domain.frame import Frame, Masses
from ...domain.geometry import Floats
from .system import System

_DENSE_UP_TO = 300


def periods(system: System, masses: Masses, count: int) -> Floats:
    """The longest periods, longest first; fewer than `count` where the masses allow no more."""
    mass = csc_array(system.spread.T @ _mass_matrix(system.frame, masses) @ system.spread)
    moving = np.flatnonzero(mass.diagonal() > 0)
    if len(moving) == 0:
        return np.zeros(0)
    if len(moving) <= _DENSE_UP_TO:
        unit = np.zeros((mass.shape[0], len(moving)))
        unit[moving, np.arange(len(moving))] = 1
        flexibility = system.factor.solve(unit)[moving]
        values, vectors = np.linalg.eigh(mass[moving][:, moving].toarray())
        root = vectors * np.sqrt(np.maximum(values, 0))
        inverse_squares = np.linalg.eigvalsh(root.T @ flexibility @ root)
    else:
        squares = eigsh(
            csc_array(system.spread.T @ system.stiffness @ system.spread),
            count,
            mass,
            sigma=0,
            OPinv=LinearOperator(mass.shape, system.factor.solve, dtype=float),
            v0=np.linspace(1, 2, mass.shape[0]),
            return_eigenvectors=False,
        )
        inverse_squares = 1 / squares
    longest = np.sort(inverse_squares)[::-1][:count]
    return np.asarray(2 * np.pi * np.sqrt(longest[longest > 1e-12 * longest[0]]))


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
