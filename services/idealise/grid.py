"""Grid lines, inferred where the model has none, and places named by them."""

from string import ascii_uppercase

import numpy as np

from ...domain.building import GridLine
from ...domain.geometry import Floats, Ints
from ...domain.project import Role
from ...domain.shapes import Prism, Shape, Upright
from ...domain.structure import Part
from .parts import WALL_ROLES

_SAME_LINE = 0.4
_OFF_LINE = 0.6
_MOST_LINES = 40
_OVERRUN = 1.0


def infer_grid(parts: tuple[Part, ...]) -> tuple[GridLine, ...]:
    """Through the columns, or the walls' ends: numbers along x and letters along y."""
    points = [p.shape.footprint.centroid.coords[0] for p in parts if p.role is Role.COLUMN]
    if len(points) < 4:
        walls = [part.shape for part in parts if part.role in WALL_ROLES]
        points += [
            end for wall in walls if isinstance(wall, Upright) for end in (wall.start, wall.end)
        ]
    if not points:
        return ()
    plan = np.array(points)
    (x0, y0), (x1, y1) = (
        (plan.min(axis=0) - _OVERRUN).tolist(),
        (plan.max(axis=0) + _OVERRUN).tolist(),
    )
    return (
        *(GridLine(str(i), (x, y0), (x, y1)) for i, x in enumerate(_lines(plan[:, 0]), 1)),
        *(GridLine(_letters(i), (x0, y), (x1, y)) for i, y in enumerate(_lines(plan[:, 1]))),
    )


def _lines(coordinates: Floats) -> list[float]:
    values, counts = np.unique(coordinates.round(3), return_counts=True)
    lines: list[float] = []
    for value in values[np.argsort(-counts, kind="stable")].tolist():
        if len(lines) < _MOST_LINES and all(abs(value - line) > _SAME_LINE for line in lines):
            lines.append(value)
    return sorted(lines)


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


class Locator:
    """Names a place as a drawing does: `B-2`, or `B / 2-3` for what runs between lines."""

    def __init__(self, grid: tuple[GridLine, ...]) -> None:
        families: tuple[list[GridLine], list[GridLine]] = [], []
        for line in grid:
            dx, dy = np.subtract(line.end, line.start)
            if dx or dy:
                families[int(abs(dy) > abs(dx))].append(line)
        self._families = []
        for lines in filter(None, families):
            ends = np.array([(line.start, line.end) for line in lines])
            normals = (ends[:, 1] - ends[:, 0])[:, ::-1] * (1, -1)
            normals /= np.linalg.norm(normals, axis=1, keepdims=True)
            normals *= np.where(normals @ normals[0] < 0, -1, 1)[:, None]
            offsets = (normals * ends[:, 0]).sum(axis=1)
            self._families.append(([line.label for line in lines], normals, offsets))

    def place(self, shape: Shape) -> str:
        if isinstance(shape, Prism | Upright):
            points = np.array([shape.start[:2], shape.end[:2]])
        else:
            points = np.reshape(shape.footprint.bounds, (2, 2))
            if np.ptp(points, axis=0).max() < 4:
                points = points.mean(axis=0, keepdims=True)
        names = []
        for labels, normals, offsets in self._families:
            offset = points @ normals.T - offsets
            nearest = np.abs(offset).argmin(axis=1)
            if len(set(nearest)) == 1 and np.abs(offset).min() > _OFF_LINE:
                nearest = _either_side(offset.mean(axis=0))
            names.append("-".join(dict.fromkeys(labels[index] for index in nearest)))
        names.sort(key=lambda name: ("-" in name, name[:1].isdigit()))
        return (" / " if any("-" in name for name in names) else "-").join(names)


def _either_side(offset: Floats) -> Ints:
    """The lines that a point lies between; the nearest, if it is beyond them all."""
    sides = (np.where(sign * offset > 0, sign * offset, np.inf) for sign in (1, -1))
    return np.sort([side.argmin() for side in sides if side.min() < np.inf])
