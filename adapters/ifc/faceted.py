"""Solids that the file already gives as flat faces: the kernel would only sew them, slowly."""

from collections.abc import Sequence

import numpy as np
import shapely

from ...domain.geometry import Floats
from .mesh import Mesh, cross
from .model import Entity

Face = Sequence[Floats]
"""The outer loop, then the holes."""


def faceted_mesh(item: Entity, metre: float) -> Mesh | None:
    """None for any other item, and for faces that do not close a solid as they are wound."""
    match item.is_a():
        case "IfcTriangulatedFaceSet":
            triangles = _vertices(item)[np.array(item.CoordIndex) - 1]
        case "IfcPolygonalFaceSet":
            vertices = _vertices(item)
            triangles = _triangulated([_indexed(face, vertices) for face in item.Faces])
        case "IfcFacetedBrep" | "IfcFaceBasedSurfaceModel" | "IfcShellBasedSurfaceModel":
            shells = item[0] if isinstance(item[0], tuple) else (item[0],)
            faces = [face for shell in shells for face in shell.CfsFaces]
            if not all(bound[0].is_a() == "IfcPolyLoop" for face in faces for bound in face[0]):
                return None
            triangles = _triangulated([_bounded(face) for face in faces])
        case _:
            return None
    mesh = Mesh(triangles * metre)
    return mesh.outward() if len(triangles) and mesh.is_closed else None


def _vertices(item: Entity) -> Floats:
    vertices = np.array(item.Coordinates.CoordList, dtype=float)
    order = getattr(item, "PnIndex", None)
    return vertices[np.array(order) - 1] if order else vertices


def _indexed(face: Entity, vertices: Floats) -> Face:
    holes = face[1] if face.is_a() == "IfcIndexedPolygonalFaceWithVoids" else ()
    return [vertices[np.array(loop) - 1] for loop in (face[0], *holes)]


def _bounded(face: Entity) -> Face:
    loops = [
        np.array([point[0] for point in bound[0][0]], dtype=float)[:: 1 if bound[1] else -1]
        for bound in face[0]
    ]
    return (
        sorted(loops, key=lambda loop: -float(np.ptp(loop, axis=0).sum())) if loops[1:] else loops
    )


def _triangulated(faces: Sequence[Face]) -> Floats:
    triangles = [face[0] for face in faces if len(face) == 1 and len(face[0]) == 3]
    quads = np.array([face[0] for face in faces if len(face) == 1 and len(face[0]) == 4])
    others = [face for face in faces if len(face) > 1 or len(face[0]) > 4]
    found = [np.array(triangles).reshape(-1, 3, 3), _halved(quads.reshape(-1, 4, 3))]
    return np.concatenate(found + [_polygon_triangles(face) for face in others])


def _halved(quads: Floats) -> Floats:
    """Along the diagonal that lies inside."""
    a, b, c, d = quads.transpose(1, 0, 2)
    inside = (cross(b - a, c - a) * cross(c - a, d - a)).sum(axis=1) >= 0
    quads = np.where(inside[:, None, None], quads, quads[:, [1, 2, 3, 0]])
    return np.concatenate([quads[:, [0, 1, 2]], quads[:, [0, 2, 3]]])


def _polygon_triangles(face: Face) -> Floats:
    spokes = face[0] - face[0][0]
    normal = cross(spokes[:-1], spokes[1:]).sum(axis=0)
    # With the steepest axis last, shapely works in the other two and carries it along.
    turn = 2 - int(np.abs(normal).argmax())
    outer, *holes = (np.roll(loop, turn, axis=1) for loop in face)
    polygon = shapely.Polygon(outer, holes)
    if not polygon.is_valid:
        return np.empty((0, 3, 3))
    pieces = shapely.constrained_delaunay_triangles(polygon)
    corners = shapely.get_coordinates(pieces, include_z=True).reshape(-1, 4, 3)[:, :3]
    a, b, c = (triangles := np.roll(corners, -turn, axis=2)).transpose(1, 0, 2)
    backward = cross(b - a, c - a) @ normal < 0
    return np.where(backward[:, None, None], triangles[:, ::-1], triangles)
