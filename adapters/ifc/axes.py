"""The building's own axes."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely

from ...domain.geometry import Floats, Placement, vec2
from .bodies import Body
from .mesh import Mesh

_QUARTER = math.pi / 2
_SAME_DIRECTION = math.radians(0.25)
_ALIGNED = 1e-5


def principal_angle(edged: Sequence[Body], posts: Sequence[Body]) -> float:
    """The direction that most length of edge follows, else that between neighbouring posts."""
    found = [_edges(mesh, count) for mesh, count in Counter(body.mesh for body in edged).items()]
    edges = np.concatenate([np.empty((0, 2)), *found])
    if not len(edges):
        edges = _between_neighbours(posts)
    if not len(edges):
        return 0.0
    angles = np.arctan2(edges[:, 1], edges[:, 0]) % _QUARTER
    order = np.argsort(angles)
    angles = np.concatenate([angles[order] + turn for turn in (-_QUARTER, 0.0, _QUARTER)])
    lengths = np.append(0.0, np.cumsum(np.tile(np.hypot(*edges[order].T), 3)))
    before = lengths[np.searchsorted(angles, angles - _SAME_DIRECTION)]
    after = lengths[np.searchsorted(angles, angles + _SAME_DIRECTION)]
    best = (after - before).round(4).argmax()
    # The median of the busiest direction: a few skewed edges do not pull it aside.
    angle = float(angles[np.searchsorted(lengths, (before[best] + after[best]) / 2) - 1])
    angle %= _QUARTER
    angle = angle - _QUARTER if angle > _QUARTER / 2 + _ALIGNED else min(angle, _QUARTER / 2)
    return 0.0 if abs(angle) < _ALIGNED else angle


class Axes:
    """Takes the file's world to the building's axes, with the origin at the lower left."""

    def __init__(self, angle: float, bodies: Sequence[Body]) -> None:
        cos, sin = math.cos(angle), math.sin(angle)
        self._turn = np.array([(cos, sin, 0.0), (-sin, cos, 0.0), (0.0, 0.0, 1.0)])
        self._angle = angle
        self._turned: dict[Mesh, tuple[Mesh, Floats]] = {}
        self._origin = np.zeros(3)
        if bodies:
            corner = np.min([self.place(body).position for body in bodies], axis=0)
            self._origin[:2] = np.round(corner[:2].round(4)) @ self._turn[:2, :2]
        self.placement = Placement(vec2(self._origin[:2] + 0.0), angle)

    def points(self, world: Floats) -> Floats:
        return np.asarray((world - self._origin) @ self._turn.T)

    def place(self, body: Body) -> Body:
        """With the mesh's least corner at its own origin, which keeps its numbers small."""
        if body.mesh not in self._turned:
            mesh = body.mesh.moved(self._turn) if self._angle else body.mesh
            self._turned[body.mesh] = Mesh(mesh.triangles - mesh.bounds[0]), mesh.bounds[0]
        mesh, corner = self._turned[body.mesh]
        return Body(mesh, self.points(body.position) + corner)


def _edges(mesh: Mesh, count: int) -> Floats:
    """The plan run of each plumb triangle."""
    plan = mesh.triangles[(np.abs(mesh.normals[:, 2]) < 1e-3) & (mesh.areas > 1e-9), :, :2]
    sides = plan - plan[:, [1, 2, 0]]
    longest = (sides**2).sum(axis=2).argmax(axis=1)
    return np.asarray(sides[np.arange(len(sides)), longest] * count)


def _between_neighbours(posts: Sequence[Body]) -> Floats:
    centres = np.array([(post.position + post.mesh.bounds.mean(axis=0))[:2] for post in posts])
    if len(centres) < 2:
        return np.empty((0, 2))
    centres = centres[np.unique(centres.round(1), axis=0, return_index=True)[1]]
    points = np.asarray(shapely.points(centres))
    one, other = shapely.STRtree(points).query_nearest(points, exclusive=True)
    return np.asarray(centres[other] - centres[one])
