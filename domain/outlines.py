"""From a measured outline to a named cross-section."""

from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon

from .geometry import Floats, vec2
from .sections import Ring, Section, SectionShape

_DECIMALS = 4
_STRAIGHT = 2e-5
_FULL = 0.98
"""A rectangle with chamfered or rounded corners fills this much of its box."""
_LEAST_CIRCLE_SIDES = 10


def section_from(outline: Polygon) -> Section:
    """The section of an outline in (y, z), to 0.1 mm and moved to its centroid."""
    outline = _without_straight_vertices(outline)
    least_y, least_z, most_y, most_z = outline.bounds
    width, depth = round(most_y - least_y, _DECIMALS), round(most_z - least_z, _DECIMALS)
    if not outline.interiors:
        if outline.area >= _FULL * width * depth:
            return _shared(Section.rectangle(width, depth))
        if diameter := _diameter(outline):
            return _shared(Section.circle(diameter))
    corner = np.array([least_y, least_z])
    rounded = shapely.transform(outline, lambda points: (points - corner).round(_DECIMALS))
    rounded = shapely.orient_polygons(shapely.normalize(shapely.remove_repeated_points(rounded)))
    centre = shapely.get_coordinates(rounded.centroid)[0]
    outer, *holes = (_ring(ring, centre) for ring in (rounded.exterior, *rounded.interiors))
    return _shared(Section(_family(outline), outer, tuple(holes)))


def _diameter(outline: Polygon) -> float | None:
    """The diameter of the circle that the outline is drawn in, if it stands for one."""
    points = shapely.get_coordinates(outline)[:-1]
    radii = np.linalg.norm(points - shapely.get_coordinates(outline.centroid), axis=1)
    sides, radius = len(radii), float(radii.mean())
    regular = sides / 2 * radius**2 * np.sin(2 * np.pi / sides)
    is_round = np.ptp(radii) <= 0.03 * radius and outline.area >= 0.98 * regular
    return round(2 * radius, _DECIMALS) if is_round and sides >= _LEAST_CIRCLE_SIDES else None


@lru_cache(maxsize=4096)
def _shared(section: Section) -> Section:
    """The first equal section seen, so that its properties are worked out once."""
    return section


def _without_straight_vertices(outline: Polygon) -> Polygon:
    simple = outline.simplify(_STRAIGHT)
    assert isinstance(simple, Polygon)
    return Polygon(_corners(simple.exterior), [_corners(ring) for ring in simple.interiors])


def _corners(ring: shapely.LinearRing) -> Floats:
    """Simplifying can keep a point in the middle of an edge, where a mesh's diagonal was cut."""
    points = shapely.get_coordinates(ring)[:-1]
    before = np.roll(points, 1, axis=0)
    chord, reach = np.roll(points, -1, axis=0) - before, points - before
    aside = np.abs(chord[:, 0] * reach[:, 1] - chord[:, 1] * reach[:, 0])
    turning = aside > _STRAIGHT / 4 * np.hypot(*chord.T)
    return points[turning] if turning.sum() >= 3 else points


def _ring(ring: shapely.LinearRing, centre: Floats) -> Ring:
    return tuple(vec2(point) for point in (shapely.get_coordinates(ring)[:-1] - centre).round(9))


def _family(outline: Polygon) -> SectionShape:
    """Named by the rectangular bites that the outline lacks from its box."""
    if outline.interiors:
        return SectionShape.TUBE if len(outline.interiors) == 1 else SectionShape.POLYGON
    box = outline.envelope
    lacking = shapely.get_parts(box.difference(outline.buffer(1e-4, join_style="mitre")))
    bites = [bite for bite in lacking if bite.area > 0.02 * box.area]
    if any(bite.area < 0.75 * bite.envelope.area for bite in bites):
        return SectionShape.POLYGON
    sides = [np.abs(np.subtract(bite.bounds, box.bounds)) < 1e-6 for bite in bites]
    counts = [int(touched.sum()) for touched in sides]
    if counts == [1]:
        return SectionShape.CHANNEL
    if counts == [2]:
        return SectionShape.ELL
    if counts == [1, 1] and (sides[0] == np.roll(sides[1], 2)).all():
        return SectionShape.I_SHAPE
    if counts == [2, 2] and (sides[0] & sides[1]).any():
        return SectionShape.TEE
    return SectionShape.POLYGON
