"""Plain shapes that stand in for irregular solids, so that they still carry and pass on load."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import shapely

from ...domain.geometry import Floats, polygons_of, vec2, vec3
from ...domain.project import Role
from ...domain.sections import Section
from ...domain.shapes import Lump, Plate, Prism, Shape, Upright
from ...domain.structure import Part

_FITTING = 0.3
_SLENDER = 2.0
_WALL_THICKNESS = 0.04, 0.8
_LEAST_LEG = 0.3


def is_fitting(shape: Shape) -> bool:
    """A nut, a plate or a cleat: too small every way to be a member."""
    x0, y0, x1, y1 = shape.footprint.bounds
    return max(x1 - x0, y1 - y0, shape.top - shape.bottom) < _FITTING


def stand_ins(part: Part) -> list[Part]:
    """With the solid's own weight. Empty where nothing plain resembles it."""
    lump = part.shape
    if not isinstance(lump, Lump) or lump.volume <= 0 or lump.top <= lump.bottom:
        return []
    shapes: list[Shape]
    if part.role is Role.SLAB:
        shapes = [Plate(lump.footprint, lump.top, lump.top - lump.bottom)]
    elif part.role in (Role.PARTITION, Role.BEARING_WALL):
        shapes = [*_legs(lump)]
    else:
        shapes = [*_bar(lump)]
    solidity = lump.volume / sum(shape.volume for shape in shapes) if shapes else 0.0
    if solidity > 1.5:
        return []
    return [
        replace(part, shape=shape, unit_weight=part.unit_weight * solidity, rough=True)
        for shape in shapes
    ]


def as_pedestal(part: Part) -> Part:
    """A footing that stands on the structure is a stub of column."""
    shape = part.shape
    corners = shapely.get_coordinates(shapely.oriented_envelope(shape.footprint))
    across, along = np.diff(corners[:3], axis=0)
    width, depth = float(np.linalg.norm(across)), float(np.linalg.norm(along))
    ends = (vec3((*corners[:4].mean(axis=0), z)) for z in (shape.bottom, shape.top))
    prism = Prism(
        next(ends), next(ends), Section.rectangle(width, depth), vec3((*along / depth, 0))
    )
    return replace(part, shape=prism, role=Role.COLUMN, rough=True)


def _bar(lump: Lump) -> list[Prism]:
    envelope = shapely.oriented_envelope(lump.footprint)
    corners = shapely.get_coordinates(envelope)
    across, along = sorted(np.diff(corners[:3], axis=0), key=np.linalg.norm)
    width, length = float(np.linalg.norm(across)), float(np.linalg.norm(along))
    middle, height = corners[:4].mean(axis=0), lump.top - lump.bottom
    shrink = min(lump.volume / (envelope.area * height), 1) ** 0.5
    if height > _SLENDER * length:
        section = Section.rectangle(round(width * shrink, 3), round(length * shrink, 3))
        ends = vec3((*middle, lump.bottom)), vec3((*middle, lump.top))
        return [Prism(*ends, section, vec3((*along / length, 0)))]
    if length > 2 * _SLENDER * max(width, height) and lump.footprint.area > 0.7 * envelope.area:
        section = Section.rectangle(round(width * shrink**2, 3), round(height, 3))
        start, end = (vec3((*middle + way * along, lump.top - height / 2)) for way in (-0.5, 0.5))
        return [Prism(start, end, section, (0.0, 0.0, 1.0))]
    return []


def _legs(lump: Lump) -> list[Upright]:
    """The straight runs of a wall that turns corners: where two faces stand back to back."""
    legs = []
    for polygon in polygons_of(shapely.orient_polygons(lump.footprint.simplify(0.01))):
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygon)]
        faces = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
        faces = faces[np.linalg.norm(faces[:, 1] - faces[:, 0], axis=1) > _LEAST_LEG]
        legs += [leg for a, b in combinations(faces, 2) if (leg := _leg(a, b, lump))]
    return legs


def _leg(a: Floats, b: Floats, lump: Lump) -> Upright | None:
    length = np.linalg.norm(a[1] - a[0])
    along = (a[1] - a[0]) / length
    inward = along[::-1] * (-1, 1)
    (far, near), depths = (b - a[0]) @ along, (b - a[0]) @ inward
    low, high, thickness = max(near, 0), min(far, length), float(depths.mean())
    thinnest, thickest = _WALL_THICKNESS
    facing = np.ptp(depths) < 0.02 and thinnest < thickness < thickest
    if not facing or high - low < max(_LEAST_LEG, thickness):
        return None
    # Each runs on into the corners, so that the legs touch.
    low, high = low - thickness / 2, high + thickness / 2
    start, end = (vec2(a[0] + at * along + thickness / 2 * inward) for at in (low, high))
    return Upright(start, end, thickness, shapely.box(0, lump.bottom, high - low, lump.top))
