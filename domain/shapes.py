"""The solids of a building, reduced to what a structure needs, in the building's axes.

Each has a plan `footprint`, a `bottom` and a `top` elevation, and a `volume`.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString, Polygon

from .geometry import Floats, Region, Vec2, Vec3
from .sections import Section, SectionShape


@dataclass(frozen=True)
class Prism:
    """A straight member. Its axis runs through the section's centroid."""

    start: Vec3
    end: Vec3
    section: Section
    depth_axis: Vec3
    """The unit local z: upward for a beam, a plan direction for a column."""

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def axes(self) -> Floats:
        """Rows are the local x (start to end), y = z × x, and z."""
        (a, b, c), (d, e, f) = (
            [(q - p) / self.length for p, q in zip(self.start, self.end, strict=True)],
            self.depth_axis,
        )
        return np.array([(a, b, c), (e * c - f * b, f * a - d * c, d * b - e * a), (d, e, f)])

    @cached_property
    def corners(self) -> Floats:
        """The outline at both ends: (2 × points, 3)."""
        ring = np.array(self.section.outline) @ self.axes[1:]
        return np.concatenate([ring + self.start, ring + self.end])

    @cached_property
    def footprint(self) -> Polygon:
        plan = self.corners[:, :2]
        if self.section.shape is not SectionShape.RECTANGLE and abs(self.axes[0, 2]) > 0.9999:
            return Polygon(plan[: len(plan) // 2])
        hull = shapely.convex_hull(shapely.linestrings(plan))
        assert isinstance(hull, Polygon)
        return hull

    @cached_property
    def bottom(self) -> float:
        return float(self.corners[:, 2].min())

    @cached_property
    def top(self) -> float:
        return float(self.corners[:, 2].max())

    @property
    def volume(self) -> float:
        return self.section.area * self.length


@dataclass(frozen=True)
class Plate:
    """A slab or a footing of one thickness, level or sloping. Openings are holes."""

    footprint: Region
    elevation: float
    """Of the upper face, over the footprint's centroid."""
    thickness: float
    """Measured vertically."""
    slope: Vec2 = (0.0, 0.0)
    """Rise for each metre along x and along y."""

    def top_at(self, points: Floats) -> Floats:
        centre = shapely.get_coordinates(self.footprint.centroid)[0]
        return np.asarray(self.elevation + (points - centre) @ np.array(self.slope))

    @cached_property
    def bottom(self) -> float:
        return float(self.top_at(shapely.get_coordinates(self.footprint)).min()) - self.thickness

    @cached_property
    def top(self) -> float:
        return float(self.top_at(shapely.get_coordinates(self.footprint)).max())

    @property
    def volume(self) -> float:
        return self.footprint.area * self.thickness


@dataclass(frozen=True)
class Upright:
    """A straight, plumb wall on its centre line."""

    start: Vec2
    end: Vec2
    thickness: float
    face: Region
    """Its elevation, as (distance from `start`, z), with the openings cut out."""

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def footprint(self) -> Polygon:
        return LineString([self.start, self.end]).buffer(self.thickness / 2, cap_style="flat")

    @property
    def bottom(self) -> float:
        return self.face.bounds[1]

    @property
    def top(self) -> float:
        return self.face.bounds[3]

    @property
    def volume(self) -> float:
        return self.face.area * self.thickness


@dataclass(frozen=True)
class Lump:
    """Any other solid: it can be weighed and placed, not designed."""

    footprint: Region
    bottom: float
    top: float
    volume: float


Shape = Prism | Plate | Upright | Lump
