"""Points, arrays and the building's own axes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from shapely import Geometry, MultiPoint, MultiPolygon, Polygon, get_parts
from shapely.geometry.base import BaseGeometry

Vec2 = tuple[float, float]
Vec3 = tuple[float, float, float]
Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Region = Polygon | MultiPolygon
Outlines = NDArray[np.object_]
"""An array of shapely geometries."""

UP: Vec3 = (0.0, 0.0, 1.0)


def vec2(values: Iterable[float]) -> Vec2:
    x, y = values
    return float(x), float(y)


def vec3(values: Iterable[float]) -> Vec3:
    x, y, z = values
    return float(x), float(y), float(z)


def polygons_of(geometry: Geometry) -> list[Polygon]:
    """Without the stray lines and points that an intersection can leave."""
    pieces = get_parts(get_parts(geometry))
    return [piece for piece in pieces if isinstance(piece, Polygon) and not piece.is_empty]


def hull_of(points: Floats) -> BaseGeometry:
    """The convex hull of plan points of any leading shape; a line or a point if they are few."""
    return MultiPoint(points.reshape(-1, 2)).convex_hull


def plan_axes(direction: Iterable[float]) -> Floats:
    """Plan axes, as rows, that lie along and across a direction; the first is within 45° of x."""
    x, y = direction
    angle = (math.atan2(y, x) + math.pi / 4) % (math.pi / 2) - math.pi / 4
    return np.array([(math.cos(angle), math.sin(angle)), (-math.sin(angle), math.cos(angle))])


def region_of(geometry: Geometry) -> Region:
    polygons = polygons_of(geometry)
    return polygons[0] if len(polygons) == 1 else MultiPolygon(polygons)


@dataclass(frozen=True, slots=True)
class Placement:
    """Where the building's axes lie in the file's plan. Elevations are the file's own."""

    origin: Vec2 = (0.0, 0.0)
    angle: float = 0.0
    """Radians from the file's x axis to the building's, anticlockwise."""

    def to_file(self, point: Vec2) -> Vec2:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        x, y = point
        return self.origin[0] + cos * x - sin * y, self.origin[1] + sin * x + cos * y
