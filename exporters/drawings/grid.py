"""Grid lines, their bubbles and the dimension chains between them."""

import math
from collections.abc import Iterable, Sequence

import shapely

from ...domain.building import GridLine
from ...domain.geometry import Vec2
from . import layers
from .dimensions import METRES, chain
from .figure import Box, Figure
from .lettering import SMALL, shorten, width

_BUBBLE, _BUBBLE_TEXT = 4.5, 3.5
_MOST_STATIONS = 80
_REACH = 26.0
"""From the building to its bubbles."""


def draw_axis(figure: Figure, label: str, start: Vec2, end: Vec2) -> None:
    """A chain line with its bubble beyond `end`; further out if another is in the way."""
    label = shorten(label, 14, SMALL)
    height = _BUBBLE_TEXT if width(label, _BUBBLE_TEXT) < 2 * _BUBBLE - 2 else SMALL
    radius = max(_BUBBLE, width(label, height) / 2 + 1)
    length = math.dist(start, end)
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    while True:
        x, y = end[0] + dx * radius, end[1] + dy * radius
        if figure.is_free(box := Box(x, y, x, y).grown(radius)):
            break
        end = end[0] + dx, end[1] + dy
    figure.line(layers.GRID, start, end)
    if min(abs(dx), abs(dy)) < 0.01:
        figure.avoid(Box.around((start, end)))
    figure.circle(layers.BUBBLE, (x, y), radius)
    figure.write(layers.BUBBLE, (x, y - height / 2), label, height, "centre")
    figure.reserve(box)


def draw_grid(
    figure: Figure, grid: Sequence[GridLine], building: Box
) -> tuple[list[float], list[float]]:
    """The lines that pass by a plan, with bubbles and dimensions above it and to its left.

    Returns the plotted x of the upright lines and the y of the level ones.
    """
    near = shapely.box(*building.grown(0.6 * figure.mm))
    left, bottom, right, top = building
    reach = shapely.box(left - _REACH, bottom - 6, right + 6, top + _REACH)
    far = math.hypot(building.width, building.height) + 4 * _REACH
    axes, xs, ys = [], [], []
    for line in grid:
        length = math.dist(line.start, line.end)
        if length < 1e-6:
            continue
        dx, dy = (line.end[0] - line.start[0]) / length, (line.end[1] - line.start[1]) / length
        if (dy if abs(dy) > abs(dx) else -dx) < 0:
            dx, dy = -dx, -dy
        x, y = line.start[0] * figure.mm, line.start[1] * figure.mm
        middle = (building.centre[0] - x) * dx + (building.centre[1] - y) * dy
        whole = shapely.LineString([(x + t * dx, y + t * dy) for t in (middle - far, middle + far)])
        ends = shapely.get_coordinates(whole & reach).tolist()
        if len(ends) < 2 or not whole.intersects(near):
            continue
        start, end = sorted(((a, b) for a, b in ends), key=lambda p: p[0] * dx + p[1] * dy)
        axes.append((line.label, start, end))
        if abs(dx) < 1e-3:
            xs.append(end[0])
        elif abs(dy) < 1e-3:
            ys.append(end[1])
    for label, start, end in axes:
        draw_axis(figure, label, start, end)
    for stations, edges, base, way, upright in (
        (xs, (left, right), top, 1, False),
        (ys, (bottom, top), left, -1, True),
    ):
        # An overhang is dimensioned; half a column past the last axis is not.
        overhangs = [
            edge
            for edge, side in zip(edges, (-1, 1), strict=True)
            if all((edge - at) * side > 0.5 * figure.mm for at in stations)
        ]
        chain(figure, METRES, stations + overhangs, base + way * 9, base + way * 13, upright)
        if len(stations) > 2:
            overall = min(stations), max(stations)
            chain(figure, METRES, overall, base + way * 17, base + way * 21, upright)
    return xs, ys


def set_out(
    figure: Figure, building: Box, axes: Sequence[float], others: Iterable[float], upright: bool
) -> None:
    """Tie lines that are off the grid to it, in a chain under the plan or to its right."""
    stations = list(axes)
    for at in sorted(others):
        if all(abs(at - station) > 0.03 * figure.mm for station in stations):
            stations.append(at)
    if len(axes) < len(stations) <= _MOST_STATIONS:
        base, way = (building.right, 1) if upright else (building.bottom, -1)
        chain(figure, METRES, stations, base + way * 7, base + way * 17, upright)


def crossings(grid: Sequence[GridLine], origin: Vec2, way: Vec2) -> list[tuple[float, str]]:
    """Each line that crosses a ray squarely enough, at its multiple of `way` from the origin."""
    found = []
    for line in grid:
        dx, dy = line.end[0] - line.start[0], line.end[1] - line.start[1]
        cross = way[0] * dy - way[1] * dx
        if abs(cross) > 0.5 * math.hypot(dx, dy) * math.hypot(*way):
            at = ((line.start[0] - origin[0]) * dy - (line.start[1] - origin[1]) * dx) / cross
            found.append((at, line.label))
    return sorted(found)
