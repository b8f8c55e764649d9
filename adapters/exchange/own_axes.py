"""Brings a file's geometry into the building's axes, and to the habits that the stages rely on."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import ArrayLike

from ...domain.building import Element, Kind
from ...domain.geometry import Floats, Placement, Region, Vec2, Vec3, region_of, vec2, vec3
from ...domain.outlines import section_from
from ...domain.sections import Section, SectionShape
from ...domain.shapes import Plate, Prism, Shape, Upright
from .solids import usual_depth_axis

_DECIMALS = 6
_SAME_DIRECTION = 0.25
"""Degrees."""


def own_placement(elements: Sequence[Element]) -> Placement:
    """Along most of the beams, walls and slab edges, from a whole metre near the lower left."""
    shapes = [element.shape for element in elements if element.shape]
    if not shapes:
        return Placement()
    runs = _runs(elements)
    lengths = np.hypot(*runs.T)
    degrees = np.degrees(np.arctan2(runs[:, 1], runs[:, 0])) % 90
    bins = np.rint(degrees / _SAME_DIRECTION).astype(int) % round(90 / _SAME_DIRECTION)
    support = np.bincount(bins, lengths, round(90 / _SAME_DIRECTION))
    busiest = (support + np.roll(support, 1) + np.roll(support, -1) + support / 100).argmax()
    aside = (degrees - busiest * _SAME_DIRECTION + 45) % 90 - 45
    near = (np.abs(aside) <= 1.5 * _SAME_DIRECTION) & (lengths > 0)
    turn = float(busiest * _SAME_DIRECTION)
    if near.any():
        turn += np.quantile(aside[near], 0.5, weights=lengths[near], method="inverted_cdf")
    turn = min(turn, 45.0) if turn < 45.001 else turn - 90
    angle = math.radians(turn) if abs(turn) > 5e-4 else 0.0
    plan = shapely.get_coordinates([shape.footprint for shape in shapes])
    corner = np.round(OwnAxes(Placement(angle=angle)).points(plan).min(axis=0))
    return Placement(Placement(angle=angle).to_file(vec2(corner + 0.0)), angle)


def _runs(elements: Sequence[Element]) -> Floats:
    runs = [np.zeros((1, 2))]
    for element in elements:
        shape = element.shape
        if isinstance(shape, Prism | Upright) and element.kind in (Kind.BEAM, Kind.WALL):
            runs.append(np.subtract([shape.end[:2]], shape.start[:2]))
        elif isinstance(shape, Plate) and element.kind is Kind.SLAB:
            rings = shapely.get_rings(shapely.get_parts(shape.footprint))
            runs += [np.diff(shapely.get_coordinates(ring), axis=0) for ring in rings]
    feet = {e.shape.start[:2] for e in elements if isinstance(e.shape, Prism)}
    if len(runs) == 1 and len(feet) > 1:
        plan = np.array(sorted(feet))
        posts = np.asarray(shapely.points(plan))
        pairs = shapely.STRtree(posts).query_nearest(posts, exclusive=True)
        runs.append(plan[pairs[0]] - plan[pairs[1]])
    return np.concatenate(runs)


class OwnAxes:
    def __init__(self, placement: Placement) -> None:
        cos, sin = math.cos(placement.angle), math.sin(placement.angle)
        self._turn = np.array([(cos, -sin, 0.0), (sin, cos, 0.0), (0.0, 0.0, 1.0)])
        self._origin = np.array([*placement.origin, 0.0])

    def points(self, given: ArrayLike) -> Floats:
        """In plan or in space, to a micrometre, so that what is in line stays exactly so."""
        points = np.asarray(given, dtype=float)
        return self.vectors(points - self._origin[: points.shape[-1]]).round(_DECIMALS) + 0.0

    def vectors(self, given: ArrayLike) -> Floats:
        vectors = np.asarray(given, dtype=float)
        size = vectors.shape[-1]
        return np.asarray((vectors @ self._turn[:size, :size]).round(12) + 0.0)

    def region(self, region: Region) -> Region:
        moved = shapely.transform(region, self.points)
        return moved if moved.is_valid else region_of(shapely.make_valid(moved))

    def shape(self, shape: Shape) -> Shape:
        if isinstance(shape, Prism):
            start, end = map(vec3, self.points([shape.start, shape.end]))
            return _as_usual(start, end, shape.section, self.vectors(shape.depth_axis))
        if isinstance(shape, Upright):
            near, far = map(vec2, self.points([shape.start, shape.end]))
            return _running_forward(near, far, shape)
        footprint = self.region(shape.footprint)
        if isinstance(shape, Plate):
            return replace(shape, footprint=footprint, slope=vec2(self.vectors(shape.slope)))
        return replace(shape, footprint=footprint)


def _is_backward(x: float, y: float, z: float = 0.0) -> bool:
    """Of a unit direction. Columns run upward; beams and walls toward +x, or else +y."""
    return (z if abs(z) > 0.866 else x if abs(x) > 0.01 else y) < 0


def _running_forward(start: Vec2, end: Vec2, wall: Upright) -> Upright:
    if not _is_backward(*np.subtract(end, start) / wall.length):
        return replace(wall, start=start, end=end)
    face = shapely.transform(wall.face, lambda p: (p * (-1, 1) + (wall.length, 0)).round(_DECIMALS))
    return Upright(end, start, wall.thickness, face)


def _as_usual(start: Vec3, end: Vec3, section: Section, depth: Floats) -> Prism:
    """The same solid, running forward, with its depth within 45° of the usual direction."""
    given = Prism(start, end, section, vec3(depth))
    along, width, _ = given.axes
    if _is_backward(*along):
        start, end, along = end, start, -along
    usual = usual_depth_axis(along)
    if section.shape is SectionShape.CIRCLE:
        return Prism(start, end, section, vec3(usual.round(12) + 0.0))
    # A section at 45° keeps the axes that it came with.
    new_depth = max((depth * 1.0001, -depth, width, -width), key=lambda axis: float(axis @ usual))
    new_depth = new_depth / np.linalg.norm(new_depth)
    if np.abs(new_depth).max() > 1 - 1e-12:
        new_depth = np.rint(new_depth)
    prism = Prism(start, end, section, vec3(new_depth.round(12) + 0.0))
    turn = np.rint(given.axes[1:] @ prism.axes[1:].T)
    if section.shape is SectionShape.RECTANGLE:
        section = section if turn[0, 0] else Section.rectangle(section.depth, section.width)
    elif (turn != np.eye(2)).any():
        section = section_from(shapely.transform(section.polygon, lambda points: points @ turn))
    return replace(prism, section=section)
