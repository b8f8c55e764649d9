"""The forces inside a pad under the factored combinations.

Sides are -x, +x, -y and +y: side // 2 is the axis that crosses it.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...domain.concrete.bearing import contact_pressure, resultants
from ...domain.concrete.punching import Box
from ...domain.designs.footings import Pad
from ...domain.geometry import Floats, Vec2
from .footing_soil import column_load, own_pressure

_OUTWARD = np.array([-1.0, 1.0, -1.0, 1.0])
_AXIS = np.array([0, 0, 1, 1])
_HANGING_SECTIONS = np.array([0.0, 0.25, 0.5, 0.75])
"""Parts of the overhang. A lifted tip can hog most well away from the column."""


class Peak(NamedTuple):
    """The largest value on one side, per metre of width."""

    value: float
    combination: str


def column_box(pad: Pad) -> Box:
    x0, x1, y0, y1 = (
        min(max(offset + sign * column / 2, -size / 2), size / 2)
        for size, column, offset in zip(pad.size, pad.column_size, pad.column_offset, strict=True)
        for sign in (-1, 1)
    )
    return x0, x1, y0, y1


def overhangs(pad: Pad) -> list[float]:
    return [
        pad.size[side // 2] / 2 + (-face if side % 2 else face)
        for side, face in enumerate(column_box(pad))
    ]


def anchorages(pad: Pad) -> list[float]:
    """From each face of the column to the nearer end of the bars that cross it."""
    return [min(out, pad.size[side // 2] - out) for side, out in enumerate(overhangs(pad))]


class PadForces:
    def __init__(self, pad: Pad) -> None:
        self._pad = pad
        self._column = column_load(pad, pad.factored)
        self._weight = own_pressure(pad, pad.factored)
        gross = self._column.copy()
        gross[:, 0] += self._weight * pad.size[0] * pad.size[1]
        self._plane = contact_pressure(gross, pad.size)
        self._edges = _OUTWARD * np.array(pad.size)[_AXIS] / 2
        self._overhangs = np.array(overhangs(pad))

    @cached_property
    def sagging(self) -> list[Peak]:
        return self._peaks(self._moments[:, 0])

    @cached_property
    def hogging(self) -> list[Peak]:
        return self._peaks(-self._moments.min(axis=1))

    @cached_property
    def _moments(self) -> Floats:
        least = self._plane[:, 0] - np.abs(self._plane[:, 1:]) @ self._edges[[1, 3]]
        parts = _HANGING_SECTIONS if (least < self._weight).any() else _HANGING_SECTIONS[:1]
        return self._cut(parts[:, None] * self._overhangs)[1]

    def shears(self, depths: Vec2) -> tuple[list[Peak], list[Peak]]:
        """Upward and downward, at the effective depth of each direction from the column."""
        shear = self._cut(np.array(depths)[None, _AXIS])[0][:, 0]
        return self._peaks(shear), self._peaks(-shear)

    def crossing(self, box: Box) -> Floats:
        """(N, N·x, N·y) that crosses a section round the column, in each combination."""
        return np.asarray(self._column - self._net(np.array([box]))[:, 0])

    def _cut(self, distances: Floats) -> tuple[Floats, Floats]:
        """Shear and moment at (cuts, sides) distances from the column: (combinations, ...)."""
        at = self._edges - _OUTWARD * np.maximum(self._overhangs - distances, 0)
        boxes = np.tile(self._edges, (*at.shape, 1))
        boxes[:, [0, 1, 2, 3], [1, 0, 3, 2]] = at
        net = self._net(boxes.reshape(-1, 4)).reshape(-1, *at.shape, 3)
        widths = np.array(self._pad.size)[1 - _AXIS]
        moments = _OUTWARD * (net[:, :, [0, 1, 2, 3], 1 + _AXIS] - net[..., 0] * at)
        return net[..., 0] / widths, moments / widths

    def _net(self, boxes: Floats) -> Floats:
        """The soil's push less the weight that bears straight on it."""
        x0, x1, y0, y1 = boxes.T
        area = (x1 - x0) * (y1 - y0)
        uniform = np.array([area, area * (x0 + x1) / 2, area * (y0 + y1) / 2]).T
        return np.asarray(resultants(self._plane, boxes) - self._weight[:, None, None] * uniform)

    def _peaks(self, values: Floats) -> list[Peak]:
        names = self._pad.factored.combinations
        largest = np.maximum(values.max(axis=0), 0).tolist()
        return [Peak(v, names[at]) for v, at in zip(largest, values.argmax(axis=0), strict=True)]
