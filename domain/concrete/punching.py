"""Critical sections for two-way shear round a column on a pad, and the stress on them."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..geometry import Floats, Vec2

Box = tuple[float, float, float, float]
"""x0, x1, y0, y1, from the middle of the pad."""


@dataclass(frozen=True, slots=True)
class Perimeter:
    box: Box
    closed: tuple[bool, ...]
    """Which sides of the box cut concrete; the others lie on the pad's edge."""
    depth: float

    @property
    def size(self) -> Vec2:
        return self.box[1] - self.box[0], self.box[3] - self.box[2]

    @property
    def length(self) -> float:
        return self.size[1] * sum(self.closed[:2]) + self.size[0] * sum(self.closed[2:])

    def stresses(self, load: Floats, shares: Vec2) -> tuple[Floats, Floats]:
        """The shear, and the stress that the moments add to it at the worst corner.

        `load` is what crosses the section, as (N, N·x, N·y) rows; `shares` is γv each way.
        """
        x0, x1, y0, y1 = self.box
        sides = [[(x, y0), (x, y1)] for x in (x0, x1)] + [[(x0, y), (x1, y)] for y in (y0, y1)]
        ends = np.array([side for side, cuts in zip(sides, self.closed, strict=True) if cuts])
        runs, middles = ends[:, 1] - ends[:, 0], (ends[:, 1] + ends[:, 0]) / 2
        lengths = runs[:, 0] + runs[:, 1]
        centroid = lengths @ middles / self.length
        arms = middles - centroid
        own = self.depth * (runs**3).sum(axis=0) + self.depth**3 * runs.sum(axis=0)
        # A section of one side has no stiffness across itself, nor any arm that way.
        polar = self.depth * (arms.T * lengths) @ arms + np.diag(own / 12 + 1e-12)
        moments = (load[:, 1:] - load[:, :1] * centroid) * shares
        added = moments @ np.linalg.solve(polar, (ends.reshape(-1, 2) - centroid).T)
        return np.abs(load[:, 0]), (np.where(load[:, :1] < 0, -added, added)).max(axis=1)


def perimeters(size: Vec2, column: Box, depth: float) -> list[Perimeter]:
    """The section at d/2 from the column and, off centre, shorter ones that run out to an edge."""
    edges = (-size[0] / 2, size[0] / 2, -size[1] / 2, size[1] / 2)
    around = [face + (depth if side % 2 else -depth) / 2 for side, face in enumerate(column)]
    gaps = [(edges[side] - around[side]) * (1 if side % 2 else -1) for side in range(4)]

    def section(opened: tuple[int, ...]) -> Perimeter:
        closed = tuple(0 < gaps[side] < size[side // 2] and side not in opened for side in range(4))
        x0, x1, y0, y1 = (around[side] if closed[side] else edges[side] for side in range(4))
        return Perimeter((x0, x1, y0, y1), closed, depth)

    whole = section(())
    near = [
        side
        for side in range(4)
        if 2 * gaps[side] < gaps[side ^ 1] and section((side,)).length < whole.length
    ]
    shorter = [section(opened) for count in (1, 2) for opened in combinations(near, count)]
    return [found for found in (whole, *shorter) if any(found.closed)]
