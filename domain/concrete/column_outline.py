"""A column's concrete in section. Points across it are complex numbers, y + iz."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ..geometry import Floats, Vec2
from ..sections import Section, SectionShape

Limb = tuple[Vec2, Vec2]
"""A rectangle: from where to where along y, and along z."""


class Outline(NamedTuple):
    width: float
    depth: float
    is_round: bool = False
    crossed: tuple[Limb, ...] = ()
    """Of an L or a T, about its centroid: the limb as wide as the whole, and the one as deep."""

    @staticmethod
    def of(section: Section) -> "Outline":
        """To a tenth of a millimetre, so that equal columns of a model are designed as one."""
        width, depth = round(section.width, 4), round(section.depth, 4)
        if section.shape is SectionShape.CIRCLE:
            return Outline(width, width, True)
        return Outline(width, depth, crossed=_crossed_limbs(section))

    @property
    def sides(self) -> Vec2:
        return self.width, self.depth

    @property
    def limbs(self) -> tuple[Limb, ...]:
        whole = (-self.width / 2, self.width / 2), (-self.depth / 2, self.depth / 2)
        return self.crossed or (whole, whole)

    @property
    def webs(self) -> Vec2:
        """The thicknesses that carry shear along y and along z."""
        (_, (z0, z1)), ((y0, y1), _) = self.limbs
        return round(z1 - z0, 4), round(y1 - y0, 4)

    @property
    def oblong(self) -> Vec2:
        """The thickness and the length of the limb that is thinnest for its length."""
        return min(zip(self.webs, self.sides, strict=True), key=lambda limb: limb[0] / limb[1])

    @property
    def area(self) -> float:
        if self.crossed:
            return self.section().area
        return self.width * self.depth * (math.pi / 4 if self.is_round else 1)

    @property
    def perimeter(self) -> float:
        return math.pi * self.width if self.is_round else 2 * (self.width + self.depth)

    @property
    def gyration(self) -> Vec2:
        """Radii for bending about y and about z. An L buckles about a skew axis: its least."""
        if self.crossed:
            return _radii(self.section())
        share = 0.25 if self.is_round else math.sqrt(1 / 12)
        return share * self.depth, share * self.width

    def section(self) -> Section:
        return _section(self)

    def nearest(self, point: complex, inset: float) -> complex:
        """The point itself, or the nearest one that lies `inset` inside the faces."""
        if self.crossed:
            within = (
                complex(
                    min(max(point.real, y0 + inset), y1 - inset),
                    min(max(point.imag, z0 + inset), z1 - inset),
                )
                for (y0, y1), (z0, z1) in self.crossed
            )
            return min(within, key=lambda place: abs(place - point))
        y, z = max(self.width / 2 - inset, 0), max(self.depth / 2 - inset, 0)
        if self.is_round:
            return point if abs(point) <= y else point * y / abs(point)
        return complex(min(max(point.real, -y), y), min(max(point.imag, -z), z))

    def depths_inside(self, points: Floats) -> Floats:
        """How far each of (n, 2) points lies from the nearest face; negative outside."""
        if self.is_round:
            return np.asarray(self.width / 2 - np.hypot(*points.T))
        polygon = self.section().polygon
        apart = shapely.distance(polygon.exterior, shapely.points(points))
        return np.where(shapely.contains_xy(polygon, *points.T), apart, -apart)


def is_designable(section: Section) -> bool:
    plain = section.shape in (SectionShape.RECTANGLE, SectionShape.CIRCLE)
    return plain or bool(_crossed_limbs(section))


def limbed_section(limbs: tuple[Limb, ...]) -> Section:
    """The L or T that two rectangles make, moved to its centroid."""
    union = shapely.union_all([shapely.box(y0, z0, y1, z1) for (y0, y1), (z0, z1) in limbs])
    ring = shapely.get_coordinates(shapely.orient_polygons(union.normalize().simplify(1e-6)))[:-1]
    ring -= shapely.get_coordinates(union.centroid)
    shape = SectionShape.ELL if len(ring) == 6 else SectionShape.TEE
    return Section(shape, tuple((y, z) for y, z in ring.tolist()))


@lru_cache(maxsize=1024)
def _section(outline: Outline) -> Section:
    if outline.crossed:
        return limbed_section(outline.crossed)
    return Section.circle(outline.width) if outline.is_round else Section.rectangle(*outline.sides)


def _crossed_limbs(section: Section) -> tuple[Limb, ...]:
    """Empty unless two rectangles make up the whole of an L or a T."""
    if section.shape not in (SectionShape.ELL, SectionShape.TEE):
        return ()
    ys, zs = (list(pairwise(np.unique(a).tolist())) for a in np.round(section.outline, 4).T)
    filled = shapely.contains_xy(section.polygon, np.mean(ys, axis=1)[:, None], np.mean(zs, axis=1))
    rows, columns = np.flatnonzero(filled.all(axis=0)), np.flatnonzero(filled.all(axis=1))
    if not len(rows) or not len(columns) or filled.all():
        return ()
    limbs = (
        ((ys[0][0], ys[-1][1]), (zs[rows[0]][0], zs[rows[-1]][1])),
        ((ys[columns[0]][0], ys[columns[-1]][1]), (zs[0][0], zs[-1][1])),
    )
    return limbs if abs(limbed_section(limbs).area / section.area - 1) < 0.003 else ()


@lru_cache(maxsize=256)
def _radii(section: Section) -> Vec2:
    y0, z0 = np.array(section.outline).T
    y1, z1 = np.roll(y0, -1), np.roll(z0, -1)
    product = (y0 * z1 - y1 * z0) @ (y0 * z1 + 2 * y0 * z0 + 2 * y1 * z1 + y1 * z0) / 24
    about_y, about_z = section.inertia
    if abs(product) > 1e-3 * min(about_y, about_z):
        about_y = about_z = (about_y + about_z) / 2 - math.hypot((about_y - about_z) / 2, product)
    return math.sqrt(about_y / section.area), math.sqrt(about_z / section.area)
