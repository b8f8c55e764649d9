"""The sections and solids that records describe, in the file's axes."""

import math
from collections.abc import Mapping

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon, box

from ...domain.geometry import Floats, Region, Vec2, region_of, vec3
from ...domain.outlines import section_from
from ...domain.sections import Section
from ...domain.shapes import Lump, Plate, Prism, Shape, Upright
from . import records
from .faults import fault, within
from .text import quoted

_SHORTEST = 1e-4
_LONGEST = 1000.0
_THINNEST_SECTION = 1e-8
_PLUMB = 0.99
_SQUARE = 1e-5


def section_of(record: records.SectionRecord) -> Section:
    if isinstance(record, records.Rectangle):
        return Section.rectangle(record.width, record.depth)
    if isinstance(record, records.Circle):
        return Section.circle(record.diameter)
    flanged = isinstance(record, records.Flanged)
    outline = _flanged(record) if isinstance(record, records.Flanged) else _polygon(record)
    if outline.buffer(-_SHORTEST / 2).area < _THINNEST_SECTION:
        raise fault("exchange-no-area", "web" if flanged else "outline")
    return section_from(outline)


def shape_of(record: records.Bare, sections: Mapping[str, Section]) -> Shape | None:
    if isinstance(record, records.Member):
        return _prism(record, sections)
    if isinstance(record, records.Slab):
        return Plate(area_of(record), record.top, record.thickness, record.slope)
    if isinstance(record, records.Wall | records.ShapedWall):
        length = _length(record.start, record.end)
        return Upright(record.start, record.end, record.thickness, _face(record, length))
    if isinstance(record, records.Irregular):
        if record.top < record.bottom:
            raise fault("exchange-upside-down", "top")
        return Lump(area_of(record), record.bottom, record.top, record.volume)
    return None


def area_of(record: records.Area) -> Region:
    pieces = [_polygon(record)]
    for index, island in enumerate(record.islands):
        with within("islands", index):
            pieces.append(_polygon(island))
    if len(pieces) == 1:
        return pieces[0]
    apart = MultiPolygon(pieces)
    return apart if apart.is_valid else region_of(shapely.union_all(pieces))


def _length(start: tuple[float, ...], end: tuple[float, ...]) -> float:
    length = math.dist(start, end)
    if length < _SHORTEST:
        raise fault("exchange-no-length", "end")
    if length > _LONGEST:
        raise fault("exchange-too-long", "end", limit=_LONGEST)
    return length


def usual_depth_axis(along: Floats) -> Floats:
    toward = np.eye(3)[1 if abs(along[2]) > _PLUMB else 2]
    square = toward - (toward @ along) * along
    return np.asarray(square / np.linalg.norm(square))


def unknown_name(key: str, name: str, known: list[str]) -> Exception:
    if not known:
        return fault("exchange-undefined", key, name=quoted(name))
    closest = quoted(records.nearest(name, known))
    return fault("exchange-unknown-name", key, name=quoted(name), nearest=closest)


def _prism(record: records.Member, sections: Mapping[str, Section]) -> Prism:
    if not isinstance(record.section, str):
        with within("section"):
            section = section_of(record.section)
    elif record.section in sections:
        section = sections[record.section]
    else:
        raise unknown_name("section", record.section, list(sections))
    along = np.subtract(record.end, record.start) / _length(record.start, record.end)
    if record.depth_axis is None:
        depth = usual_depth_axis(along)
    else:
        depth = np.array(record.depth_axis)
        # A direction that is square but for the rounding of the ends is the more exact of the two.
        if abs(along @ depth) > _SQUARE * np.linalg.norm(depth):
            depth -= (along @ depth) * along
        if np.linalg.norm(depth) <= max(1e-9, 0.01 * math.hypot(*record.depth_axis)):
            raise fault("exchange-depth-along", "depth_axis")
        depth /= np.linalg.norm(depth)
    drop = depth * section.bounds[3] * (record.align == "top")
    return Prism(vec3(record.start - drop), vec3(record.end - drop), section, vec3(depth))


def _face(record: records.Wall | records.ShapedWall, length: float) -> Region:
    if isinstance(record, records.ShapedWall):
        with within("face"):
            face = area_of(record.face)
        if max(abs(face.bounds[0]), abs(face.bounds[2] - length)) > 0.01:
            raise fault("exchange-face-length", "face", length=round(length, 3))
        return face
    if record.top - record.bottom < _SHORTEST:
        raise fault("exchange-upside-down", "top")
    face = box(0, record.bottom, round(length, 6), record.top)
    for index, opening in enumerate(record.openings):
        sill = record.bottom + opening.sill
        corners = opening.offset, sill, opening.offset + opening.width, sill + opening.height
        near, low, far, high = (round(value, 6) for value in corners)
        hole = box(near, low, far, high)
        left = region_of(face.difference(hole))
        if left.is_empty or not hole.intersects(box(0, record.bottom, length, record.top)):
            with within("openings", index):
                raise fault("exchange-opening-misses", "offset")
        face = left
    return face


def _polygon(record: records.Piece | records.Outlined) -> Polygon:
    whole = Polygon(record.outline, record.holes)
    if whole.is_valid and whole.area > 0:
        return whole
    outline = _ring(record.outline, "outline")
    holes = [_ring(hole, "holes") for hole in record.holes]
    # Holes may overlap one another or bite into the edge.
    left = outline.difference(shapely.union_all(holes))
    if not isinstance(left, Polygon) or left.is_empty or not all(map(outline.intersects, holes)):
        raise fault("exchange-holes-miss", "holes")
    return left


def _ring(points: list[Vec2], key: str) -> Polygon:
    ring = Polygon(points)
    if ring.convex_hull.area == 0:
        raise fault("exchange-no-area", key)
    if not ring.is_valid:
        where = shapely.is_valid_reason(ring).partition("[")[2].rstrip("]").replace(" ", ", ")
        raise fault("exchange-self-crossing", key, where=where)
    return ring


def _flanged(record: records.Flanged) -> Polygon:
    shape, width, depth = record.shape, record.width, record.depth
    web, flange = record.web, record.flange
    underside = 0.0 if shape in ("tee", "ell") else flange
    if underside >= depth - flange:
        raise fault("exchange-too-thick", "flange")
    if web * (2 if shape == "tube" else 1) >= width:
        raise fault("exchange-too-thick", "web")
    if shape in ("tee", "i"):
        bites = [(0.0, (width - web) / 2), ((width + web) / 2, width)]
    else:
        bites = [(web, width - web if shape == "tube" else width)]
    cut = shapely.union_all([box(left, underside, right, depth - flange) for left, right in bites])
    outline = box(0, 0, width, depth).difference(cut)
    assert isinstance(outline, Polygon)
    return outline
