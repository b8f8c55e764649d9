"""Cuts walls, stairs and other things that are not frame into small weights."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ...domain.geometry import Floats, Region, polygons_of, region_of
from ...domain.shapes import Upright
from ...domain.structure import Part, Structure
from ..idealise.boxes import TOUCH, Neighbours
from .ledger import dead

_STRIP = 0.4
_SPACING = 0.7
_MOST_ACROSS = 20
_LEAST_STOREY = 0.7


@dataclass(frozen=True, eq=False)
class Pieces:
    """Weights of one element that start at one height."""

    part: Part
    points: Floats
    weights: Floats
    """(k, 4)"""
    bottom: float
    top: float
    size: float = 0.0
    """The length of each piece, for a wall."""
    thickness: float = 0.0


def wall_pieces(
    part: Part, wall: Upright, structure: Structure, solids: list[Part], near: Neighbours
) -> list[Pieces]:
    """Strips of each storey of a wall, less what `solids` (frame and slabs) take out of it."""
    start = np.array(wall.start)
    direction = (np.array(wall.end) - start) / wall.length
    line = shapely.LineString([wall.start, wall.end])
    taken = []
    for index in near.between(line, wall.bottom + 0.01, wall.top - 0.01):
        solid = solids[index].shape
        along = (shapely.get_coordinates(solid.footprint.intersection(line)) - start) @ direction
        if len(along):
            taken.append(shapely.box(along.min(), solid.bottom, along.max(), solid.top))
    face = wall.face.difference(shapely.union_all(taken)) if taken else wall.face

    floors = [
        deck.elevation
        for deck in structure.decks
        if not deck.sloping
        and wall.bottom + _LEAST_STOREY < deck.elevation < wall.top - TOUCH
        and deck.region.dwithin(wall.footprint, TOUCH)
    ]
    edges = np.linspace(0, wall.length, int(np.ceil(wall.length / _STRIP)) + 1)
    points = start + (edges[:-1, None] + edges[1] / 2) * direction
    pieces = []
    for bottom, top in pairwise([wall.bottom, *floors, wall.top]):
        storey = face.intersection(shapely.box(0, bottom, wall.length, top))
        areas = np.diff(_areas_left_of(region_of(storey), edges)).clip(0)
        weights = dead(areas * wall.thickness * part.unit_weight)
        pieces.append(Pieces(part, points, weights, bottom, top, float(edges[1]), wall.thickness))
    return pieces


def _areas_left_of(region: Region, cuts: Floats) -> Floats:
    """By Green's theorem, over the sides of its rings."""
    areas = np.zeros(len(cuts))
    for polygon in polygons_of(shapely.orient_polygons(region)):
        for ring in shapely.get_rings(polygon):
            points = shapely.get_coordinates(ring)
            (x0, y0), (x1, y1) = points[:-1].T, points[1:].T
            a, b = np.minimum(x0, cuts[:, None]), np.minimum(x1, cuts[:, None])
            slope = (y1 - y0) / np.where(np.abs(x1 - x0) > 1e-12, x1 - x0, np.inf)
            areas -= ((b - a) * (y0 + slope * ((a + b) / 2 - x0))).sum(axis=1)
    return areas


def spread_pieces(part: Part, region: Region, total: Floats, bottom: float) -> Pieces:
    """`total`, of each gravity case, spread evenly over a region."""
    low, high = np.reshape(region.bounds, (2, 2))
    counts = np.ceil((high - low) / _SPACING).astype(int).clip(1, _MOST_ACROSS)
    points = low + (np.indices(tuple(counts)).reshape(2, -1).T + 0.5) * (high - low) / counts
    points = points[shapely.contains_xy(region, points)]
    if len(points) == 0:
        points = shapely.get_coordinates(region.representative_point())
    return Pieces(part, points, np.tile(total / len(points), (len(points), 1)), bottom, bottom)
