"""The analytical model, as arrays: n nodes, m members, c load cases.

A member's local x runs from its start to its end, z is its depth axis and y = z × x. Forces and
movements come in sixes: along x, y, z, then about x, y, z.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .geometry import Bools, Floats, Ints

NO_DIAPHRAGM = -1


@dataclass(frozen=True, eq=False)
class Ties:
    """Springs in plan, each between two points that coincide and ride on different nodes."""

    nodes: Ints
    """(t, 2)"""
    point: Floats
    stiffness: Floats


@dataclass(frozen=True, eq=False)
class Frame:
    nodes: Floats
    """(n, 3)"""
    fixed: Bools
    """(n, 6)"""
    diaphragm: Ints
    """(n,): nodes that share a number move as one rigid floor in plan."""
    ends: Ints
    """(m, 2): the nodes that each member hangs from."""
    axis: Floats
    """(m, 2, 3): where its axis starts and ends. Rigid links span any gap to the nodes."""
    depth_axis: Floats
    """(m, 3)"""
    rigidity: Floats
    """(m, 6): EA, GAy, GAz, GJ, EIy, EIz. An infinite GA leaves out shear deformation."""
    rigid: Floats
    """(m, 2): the length of the axis at each end that does not deform."""
    released: Bools
    """(m, 2, 3): torsion, My and Mz, freed at each end of the flexible length."""
    ties: Ties | None = None

    @cached_property
    def lengths(self) -> Floats:
        return np.asarray(np.linalg.norm(self.axis[:, 1] - self.axis[:, 0], axis=1))

    @cached_property
    def rotations(self) -> Floats:
        """(m, 3, 3): the rows are the local axes."""
        x = (self.axis[:, 1] - self.axis[:, 0]) / self.lengths[:, None]
        y = np.cross(self.depth_axis, x)
        y /= np.linalg.norm(y, axis=1, keepdims=True)
        return np.stack([x, y, np.cross(x, y)], axis=1)


@dataclass(frozen=True, eq=False)
class SpanLoads:
    """Forces spread evenly over stretches of members; a stretch of no length is a point load."""

    member: Ints
    """(k,)"""
    stretch: Floats
    """(k, 2): from and to, as distances along the axis."""
    force: Floats
    """(c, k, 3): the whole force in each case, in global axes."""


@dataclass(frozen=True, eq=False)
class Loads:
    nodal: Floats
    """(c, n, 6)"""
    span: SpanLoads | None = None


@dataclass(frozen=True, eq=False)
class Masses:
    """Lumps that move in plan with a node, each at its own place."""

    node: Ints
    mass: Floats
    position: Floats
    """(k, 2)"""
    gyration: Floats
    """The square of each lump's polar radius of gyration about its own centre."""
