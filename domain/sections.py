"""Cross-sections. The width runs along a member's local y, the depth along its local z."""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np
from shapely import Polygon, orient_polygons

from .geometry import Vec2

Ring = tuple[Vec2, ...]
_CIRCLE_SIDES = 48


class SectionShape(StrEnum):
    RECTANGLE = "rectangle"
    CIRCLE = "circle"
    TEE = "tee"
    ELL = "ell"
    I_SHAPE = "i"
    CHANNEL = "channel"
    TUBE = "tube"
    POLYGON = "polygon"


@dataclass(frozen=True)
class Section:
    """An outline of (y, z) points about its centroid."""

    shape: SectionShape
    outline: Ring
    holes: tuple[Ring, ...] = ()

    @staticmethod
    def rectangle(width: float, depth: float) -> "Section":
        y, z = width / 2, depth / 2
        return Section(SectionShape.RECTANGLE, ((-y, -z), (y, -z), (y, z), (-y, z)))

    @staticmethod
    def circle(diameter: float) -> "Section":
        turns = (2 * math.pi * side / _CIRCLE_SIDES for side in range(_CIRCLE_SIDES))
        radius = diameter / 2
        return Section(
            SectionShape.CIRCLE, tuple((radius * math.cos(t), radius * math.sin(t)) for t in turns)
        )

    @cached_property
    def polygon(self) -> Polygon:
        return orient_polygons(Polygon(self.outline, self.holes))

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """Least y, least z, greatest y, greatest z."""
        y, z = zip(*self.outline, strict=True)
        return min(y), min(z), max(y), max(z)

    @property
    def width(self) -> float:
        return self.bounds[2] - self.bounds[0]

    @property
    def depth(self) -> float:
        return self.bounds[3] - self.bounds[1]

    @cached_property
    def area(self) -> float:
        if self.shape is SectionShape.CIRCLE:
            return math.pi * self.width**2 / 4
        return self.polygon.area

    @cached_property
    def inertia(self) -> Vec2:
        """Second moments about y (bending over the depth) and about z (over the width)."""
        if self.shape is SectionShape.CIRCLE:
            return math.pi * self.width**4 / 64, math.pi * self.width**4 / 64
        about_z, about_y = second_moments(self.polygon)
        return about_y, about_z

    @cached_property
    def torsion_constant(self) -> float:
        """Saint-Venant's J: closed forms for rectangles, circles and tubes, else his estimate."""
        if self.shape is SectionShape.RECTANGLE:
            short, long = sorted((self.width, self.depth))
            ratio = short / long
            return long * short**3 * (1 / 3 - 0.21 * ratio * (1 - ratio**4 / 12))
        if self.shape is SectionShape.CIRCLE:
            return sum(self.inertia)
        if self.holes:
            enclosed = Polygon(self.outline).area - self.area / 2
            return 4 * enclosed**2 * self.area / (self.polygon.length / 2) ** 2
        return self.area**4 / (40 * sum(self.inertia))

    @cached_property
    def shear_areas(self) -> Vec2:
        """Areas effective in shear along y and along z."""
        factor = {SectionShape.RECTANGLE: 5 / 6, SectionShape.CIRCLE: 0.9}.get(self.shape, 0.5)
        return factor * self.area, factor * self.area


def second_moments(polygon: Polygon) -> Vec2:
    """The integrals of u² and of v² over a polygon of (u, v) points, about the origin."""
    polygon = orient_polygons(polygon)
    total = np.zeros(2)
    for ring in (polygon.exterior, *polygon.interiors):
        points = np.asarray(ring.coords)
        a, b = points[:-1], points[1:]
        total += (a[:, 0] * b[:, 1] - b[:, 0] * a[:, 1]) @ (a * a + a * b + b * b) / 12
    return float(total[0]), float(total[1])
