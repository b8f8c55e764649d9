"""The web and the strips of a beam's section, whatever its shape."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ..sections import Section
from .flexure import Strips

_SLICES = 24
_LEAST_WEB = 0.1
_FLUSH = 0.002


class Web(NamedTuple):
    """The part of a section that has its whole depth, and the flange along its top."""

    centre: float
    width: float
    overhangs: tuple[float, float]
    thickness: float


def tee(flange: float, thickness: float, web: float, height: float) -> Strips:
    """A tee or an ell with its flange compressed. Reversed, its flange is stretched."""
    return (flange, thickness), (web, height - thickness)


def strips_of(section: Section) -> Strips:
    """From the top down. Sloping sides become thin steps of the same area."""
    left, bottom, right, top = section.bounds
    corners = shapely.get_coordinates(section.polygon)[:, 1]
    levels = np.unique(np.append(corners, np.linspace(bottom, top, _SLICES + 1)).round(9))[::-1]
    boxes = [shapely.box(left, low, right, high) for high, low in pairwise(levels.tolist())]
    slices = shapely.intersection(section.polygon, boxes)
    heights = -np.diff(levels)
    return tuple(zip((shapely.area(slices) / heights).tolist(), heights.tolist(), strict=True))


def web_of(section: Section) -> Web | None:
    """None for a section that is hollow, or has no one web to hold a cage."""
    left, bottom, right, top = section.bounds
    solid = section.polygon.buffer(_FLUSH, join_style="mitre")
    edges = sorted({y for y, _ in section.outline})
    full = [(a, b) for a, b in pairwise(edges) if solid.covers(shapely.box(a, bottom, b, top))]
    if section.holes or not full or any(b != c for (_, b), (c, _) in pairwise(full)):
        return None
    start, end = full[0][0], full[-1][1]
    if end - start < _LEAST_WEB:
        return None
    levels = sorted({z for _, z in section.outline if z < top - _FLUSH})
    sides = [
        (b - a, next((top - z for z in levels if solid.covers(shapely.box(a, z, b, top))), 0.0))
        if b - a > _FLUSH
        else (0.0, 0.0)
        for a, b in ((left, start), (end, right))
    ]
    near, far = (reach if thickness else 0.0 for reach, thickness in sides)
    thinnest = min((thickness for _, thickness in sides if thickness), default=0.0)
    return Web((start + end) / 2, end - start, (near, far), thinnest)
