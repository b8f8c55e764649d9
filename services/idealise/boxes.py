"""Which solids lie near one another, and which touch."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ...domain.geometry import Floats, Ints
from ...domain.shapes import Prism, Shape

TOUCH = 0.04
"""Solids closer than this are in contact. It is less than the least seismic joint."""
_BAND = 3.0


@dataclass(frozen=True, eq=False)
class Boxes:
    """Oriented boxes."""

    centre: Floats
    axes: Floats
    half: Floats

    @staticmethod
    def around(prisms: Sequence[Prism]) -> "Boxes":
        axes = np.array([prism.axes for prism in prisms]).reshape(-1, 3, 3)
        ends = np.array([(prism.start, prism.end) for prism in prisms]).reshape(-1, 2, 3)
        low, high = np.array([p.section.bounds for p in prisms]).reshape(-1, 2, 2).swapaxes(0, 1)
        centre = ends.mean(axis=1) + np.einsum("ni,nij->nj", (low + high) / 2, axes[:, 1:])
        length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        return Boxes(centre, axes, np.column_stack([length, high - low]) / 2)

    def reach(self, which: Ints, direction: Floats, *, section_only: bool = False) -> Floats:
        """How far each box extends from its centre along a direction."""
        along = np.abs(np.einsum("nij,nj->ni", self.axes[which], direction)) * self.half[which]
        return np.asarray(along[:, int(section_only) :].sum(axis=1))

    def touching(self) -> tuple[Ints, Ints, Floats]:
        """The pairs in contact, and the gap between each."""
        extent = np.einsum("nij,ni->nj", np.abs(self.axes), self.half)
        a, b = near_pairs(self.centre - extent, self.centre + extent)
        gap = self._gaps(a, b)
        close = gap <= TOUCH + 1e-9
        return a[close], b[close], gap[close]

    def _gaps(self, a: Ints, b: Ints) -> Floats:
        """Boxes that do not touch have a gap along a face normal, or across an edge of each."""
        first, second = self.axes[a], self.axes[b]
        normals = [*first.swapaxes(0, 1), *second.swapaxes(0, 1)]
        normals += [np.cross(first[:, i], second[:, j]) for i, j in np.ndindex(3, 3)]
        offset = self.centre[b] - self.centre[a]
        widest = np.zeros(len(a))
        for normal in normals:
            gap = np.abs((offset * normal).sum(1)) - self.reach(a, normal) - self.reach(b, normal)
            widest = np.maximum(widest, gap / np.maximum(np.linalg.norm(normal, axis=1), 1e-3))
        return widest


def extents(shapes: Sequence[Shape]) -> tuple[Floats, Floats]:
    """The lowest and highest corners of the upright boxes around shapes."""
    plan = shapely.bounds([shape.footprint for shape in shapes]).reshape(-1, 4)
    heights = np.array([(shape.bottom, shape.top) for shape in shapes]).reshape(-1, 2)
    return np.column_stack([plan[:, :2], heights[:, 0]]), np.column_stack(
        [plan[:, 2:], heights[:, 1]]
    )


def near_pairs(low: Floats, high: Floats) -> tuple[Ints, Ints]:
    """Pairs a < b of upright boxes within TOUCH of one another."""
    if len(low) == 0:
        return np.zeros(0, dtype=int), np.zeros(0, dtype=int)
    low, high = low - TOUCH / 2, high + TOUCH / 2
    # The index is flat, so each band of height is laid out beside the one below.
    band = max(_BAND, float(high[:, 2].max() - low[:, 2].min()) / 200)
    first = (low[:, 2] // band).astype(int)
    counts = (high[:, 2] // band).astype(int) - first + 1
    owner = np.repeat(np.arange(len(low)), counts)
    bands = first[owner] + np.arange(len(owner)) - np.repeat(counts.cumsum() - counts, counts)
    shift = bands * (high[:, 0].max() - low[:, 0].min() + 1)
    boxes = shapely.box(
        low[owner, 0] + shift, low[owner, 1], high[owner, 0] + shift, high[owner, 1]
    )
    a, b = owner[shapely.STRtree(boxes).query(boxes)]
    keep = (a < b) & (low[a, 2] <= high[b, 2]) & (low[b, 2] <= high[a, 2])
    a, b = np.divmod(np.unique(a[keep] * len(low) + b[keep]), len(low))
    return a, b


class Neighbours:
    """Finds the shapes that touch a given one, by footprint and height."""

    def __init__(self, shapes: Sequence[Shape]) -> None:
        self._tree = shapely.STRtree([shape.footprint for shape in shapes])
        self._bottom, self._top = np.array([(s.bottom, s.top) for s in shapes]).reshape(-1, 2).T

    def between(self, outline: shapely.Geometry, low: float, high: float) -> list[int]:
        """Those within TOUCH of `outline` in plan that have some height in the range."""
        found = np.sort(self._tree.query(outline, "dwithin", TOUCH))
        return list(map(int, found[(self._top[found] >= low) & (self._bottom[found] <= high)]))

    def touching(self, shape: Shape) -> list[int]:
        return self.between(shape.footprint, shape.bottom - TOUCH, shape.top + TOUCH)
