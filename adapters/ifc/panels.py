"""The slab, wall or plain lump that a solid stands for."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ...domain.geometry import Floats, Region, vec2
from ...domain.shapes import Lump, Plate, Prism, Shape, Upright
from .mesh import GRID, WORLD, Mesh, hull, region, unit

_FLAT = 0.99999
_STEEPEST = 0.25
"""The least upward part of a plate's normal: about 75 degrees."""
_VOLUME_TOLERANCE = 0.1
_FLUSH = 1e-3


def plate_of(mesh: Mesh) -> Plate | None:
    normals, _ = mesh.facings
    lying = normals[np.abs(normals[:, 2]) > _STEEPEST]
    if not len(lying):
        return None
    normal = lying[0] * np.sign(lying[0, 2])
    level = math.hypot(normal[0], normal[1]) < 1e-5
    normal = WORLD[2] if level else normal
    faces = _main_faces(mesh, normal)
    if faces is None:
        return None
    under, over = faces
    # Shearing the plate level keeps its plan and its vertical thickness.
    axes = np.array([WORLD[0], WORLD[1], normal])
    footprint = mesh.shadow() if level else mesh.cut(axes, (under + over) / 2)
    if footprint.is_empty:
        return None
    slope = -normal[:2] / normal[2] + 0.0
    elevation = over / normal[2] + shapely.get_coordinates(footprint.centroid)[0] @ slope
    thickness = round(float((over - under) / normal[2]), 4)
    plate = Plate(footprint, float(elevation), thickness, vec2(slope))
    low, high = mesh.reach(normal)
    even = high - low <= 1.1 * (over - under)
    return plate if _holds(plate, mesh, _VOLUME_TOLERANCE if even else 0.03) else None


def upright_of(mesh: Mesh) -> Upright | None:
    normals, _ = mesh.facings
    standing = normals[np.abs(normals[:, 2]) < 2e-3]
    if not len(standing):
        return None
    along = unit(np.array([standing[0, 1], -standing[0, 0], 0.0]))
    along *= np.sign(along[0] if abs(along[0]) > 0.01 else along[1])
    axes = _wall_axes(along)
    faces = _main_faces(mesh, axes[2])
    if faces is None:
        return None
    # Just off the middle, where two layers may meet.
    face = mesh.cut(axes, sum(faces) / 2 + 1e-6)
    if face.is_empty:
        return None
    first, _, last, _ = face.bounds
    start, end = (along * station + axes[2] * sum(faces) / 2 for station in (first, last))
    thickness = round(faces[1] - faces[0], 4)
    wall = Upright(vec2(start[:2]), vec2(end[:2]), thickness, _slid(face, -first, 0.0))
    low, high = mesh.reach(axes[2])
    straight = high - low <= 2 * thickness
    return wall if straight and _holds(wall, mesh, _VOLUME_TOLERANCE) else None


def lump_of(mesh: Mesh) -> Lump:
    footprint = mesh.shadow()
    if footprint.is_empty:
        footprint = region(hull(mesh.points).buffer(_FLUSH))
    return Lump(footprint, *mesh.reach(WORLD[2]), mesh.volume)


def shifted(shape: Shape, by: Sequence[float]) -> Shape:
    """To a micrometre, so that what is level or in line in the model is exactly so here."""
    x, y, z = by
    if isinstance(shape, Prism):
        start, end = (
            (round(a + x, 6), round(b + y, 6), round(c + z, 6))
            for a, b, c in (shape.start, shape.end)
        )
        return Prism(start, end, shape.section, shape.depth_axis)
    if isinstance(shape, Upright):
        near, far = ((round(a + x, 6), round(b + y, 6)) for a, b in (shape.start, shape.end))
        return Upright(near, far, shape.thickness, _slid(shape.face, 0.0, z))
    footprint = _slid(shape.footprint, x, y)
    if isinstance(shape, Plate):
        return Plate(footprint, round(shape.elevation + z, 6), shape.thickness, shape.slope)
    return Lump(footprint, round(shape.bottom + z, 6), round(shape.top + z, 6), shape.volume)


def pierced(shape: Shape, openings: Sequence[Mesh]) -> Shape | None:
    """Less openings that go straight through; None if one needs a cut in three dimensions."""
    if isinstance(shape, Upright):
        along = np.append(np.subtract(shape.end, shape.start) / shape.length, 0.0)
        axes = _wall_axes(along)
        first, _, middle = axes[:, :2] @ shape.start
        half = shape.thickness / 2
        face = _less(_slid(shape.face, first, 0), openings, axes, middle - half, middle + half)
        return None if face is None else replace(shape, face=_slid(face, -first, 0))
    if isinstance(shape, Plate) and not any(shape.slope):
        footprint = _less(shape.footprint, openings, WORLD, shape.bottom, shape.top)
        return None if footprint is None else replace(shape, footprint=footprint)
    return None


def _less(
    face: Region, openings: Sequence[Mesh], axes: Floats, near: float, far: float
) -> Region | None:
    holes = []
    for opening in openings:
        low, high = opening.reach(axes[2])
        if high < near + _FLUSH or low > far - _FLUSH:
            continue
        hole = hull(opening.points @ axes.T)
        if not math.isclose(hole.area * (high - low), opening.volume, rel_tol=1e-3):
            hole = opening.shadow(axes)
        straight = math.isclose(hole.area * (high - low), opening.volume, rel_tol=1e-3)
        if not straight or low > near + _FLUSH or high < far - _FLUSH:
            return None
        holes.append(hole)
    left = region(face.difference(shapely.union_all(holes), grid_size=GRID)) if holes else face
    return None if left.is_empty else left


def _wall_axes(along: Floats) -> Floats:
    return np.array([along, WORLD[2], (along[1], -along[0], 0.0)])


def _main_faces(mesh: Mesh, normal: Floats) -> tuple[float, float] | None:
    """The stations of the largest planes that face away from the normal and along it."""
    facing = mesh.normals @ normal
    flat = np.abs(facing) > _FLAT
    stations = mesh.triangles[flat].mean(axis=1) @ normal
    if not len(stations):
        return None
    order = np.argsort(stations)
    stations, signed = stations[order], (facing * mesh.areas)[flat][order]
    plane = np.append(0, np.cumsum(np.diff(stations) > 2e-4))
    # The faces between two layers cancel.
    areas = np.bincount(plane, signed)
    backs, fronts = areas < 0.6 * areas.min(), areas > 0.6 * areas.max()
    if not backs.any() or not fronts.any():
        return None
    back, front = np.flatnonzero(backs)[0], np.flatnonzero(fronts)[-1]
    near, far = float(stations[plane == back].mean()), float(stations[plane == front].mean())
    return (near, far) if far - near > 1e-4 else None


def _holds(shape: Shape, mesh: Mesh, tolerance: float) -> bool:
    return abs(shape.volume - mesh.volume) <= tolerance * mesh.volume


def _slid(area: Region, x: float, y: float) -> Region:
    moved = shapely.transform(area, lambda points: np.add(points, (x, y)).round(6))
    return moved if moved.is_valid else region(shapely.make_valid(moved, method="structure"))
