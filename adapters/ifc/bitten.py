"""Concrete members that an authoring tool has cut back wherever a wall or a slab joins them.

Such a member gets its whole rectangle back only if its name states that size and its neighbours
fill what is missing. A true L or T section passes neither test.
"""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from ...domain.building import Element, Kind
from ...domain.geometry import Bools, Floats
from ...domain.materials import MaterialKind
from ...domain.shapes import Lump, Plate, Prism, Shape, Upright
from ..words import sizes_in
from .bodies import Body
from .panels import shifted
from .prisms import enclosing_prism

_ACROSS = (np.arange(16) + 0.5) / 16 - 0.5
_ALONG = (np.arange(5) + 0.507) / 5
_FILLED = 0.9


def whole_members(elements: Sequence[Element], bodies: Mapping[str, Body]) -> dict[str, Prism]:
    """By id. `bodies` are those of the members that are not plain prisms."""
    boxes = {
        element.id: box
        for element in elements
        if element.id in bodies and (box := _stated_box(element, bodies[element.id]))
    }
    if not boxes:
        return {}
    others = [
        (element.id, element.shape)
        for element in elements
        if element.shape and element.kind is not Kind.OTHER and not element.material.precast
    ]
    tree = shapely.STRtree([shape.footprint for _, shape in others])
    whole = {}
    for key, box in boxes.items():
        missing = _missing_points(box, bodies[key])
        filled = np.zeros(len(missing), dtype=bool)
        for other, shape in (others[index] for index in tree.query(box.footprint)):
            if other != key and shape.bottom < box.top and shape.top > box.bottom:
                filled |= _contains(shape, missing)
        if len(missing) and filled.mean() >= _FILLED:
            whole[key] = box
    return whole


def _stated_box(element: Element, body: Body) -> Prism | None:
    material = element.material
    if material.kind is not MaterialKind.CONCRETE or material.precast:
        return None
    stated = sizes_in(f"{element.name} | {element.type_name}")
    box = enclosing_prism(body.mesh, standing=element.kind is Kind.COLUMN) if stated else None
    if box is None or (isinstance(element.shape, Prism) and element.shape.section == box.section):
        return None
    sides = sorted((box.section.width, box.section.depth))
    if not any(np.allclose(sides, size, atol=0.003) for size in stated):
        return None
    placed = shifted(box, body.position.tolist())
    assert isinstance(placed, Prism)
    return placed


def _missing_points(box: Prism, body: Body) -> Floats:
    """A sample of the points inside the box and outside the solid."""
    axes = box.axes[[1, 2, 0]]
    y, z, start = axes @ (box.start - body.position)
    grid = np.meshgrid(y + _ACROSS * box.section.width, z + _ACROSS * box.section.depth)
    ys, zs = (values.ravel() for values in grid)
    points = []
    for station in start + _ALONG * box.length:
        out = ~shapely.intersects_xy(body.mesh.cut(axes, station), ys, zs)
        points.append(np.column_stack([ys[out], zs[out], np.full(out.sum(), station)]))
    return np.asarray(np.concatenate(points) @ axes + body.position)


def _contains(shape: Shape, points: Floats) -> Bools:
    plan, z = points[:, :2], points[:, 2]
    if isinstance(shape, Lump):
        return np.zeros(len(points), dtype=bool)
    if isinstance(shape, Prism):
        along, y, z = shape.axes @ (points - shape.start).T
        inside = shapely.intersects_xy(shape.section.polygon, y, z)
        return np.asarray(inside & (along >= 0) & (along <= shape.length))
    inside = shapely.intersects_xy(shape.footprint, plan[:, 0], plan[:, 1])
    if isinstance(shape, Plate):
        below = shape.top_at(plan) - z
        return np.asarray(inside & (below >= 0) & (below <= shape.thickness))
    assert isinstance(shape, Upright)
    along = (plan - shape.start) @ np.subtract(shape.end, shape.start) / shape.length
    return np.asarray(inside & shapely.intersects_xy(shape.face, along, z))
