"""The worst actions along a beam line."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from ...domain.designs.beams import BeamLine, Span
from ...domain.geometry import Floats

_ACTIONS = ("moment", "shear", "torsion", "axial", "lateral_moment")
_ALIKE = 0.08
_NOISE = 1.0
"""In N or N·m: what an analysis leaves where an action is nil."""


class Envelope:
    """The worst of each action at every station of a line, one span after another."""

    def __init__(self, line: BeamLine) -> None:
        self.x = np.concatenate([span.stations for span in line.spans])
        ends = accumulate((len(span.stations) for span in line.spans), initial=0)
        self.spans = [slice(*pair) for pair in pairwise(ends)]
        self.bounds = [(span.start, span.end) for span in line.spans]
        self._names = line.combinations
        self._raw = {
            action: np.concatenate([getattr(span, action) for span in line.spans], axis=1)
            for action in _ACTIONS
        }
        service = [
            np.concatenate([span.service_moment for span in line.spans]),
            np.concatenate([span.sustained_moment for span in line.spans]),
        ]
        highs = [values.max(axis=0) for values in self._raw.values()]
        lows = [-values.min(axis=0) for values in self._raw.values()]
        table = np.array([*highs, *lows, *service])
        finite = np.isfinite(table)
        self.missing = ~np.asarray(finite.all(axis=0))
        for span, part in zip(line.spans, self.spans, strict=True):
            self.missing[part] |= not all(math.isfinite(c.load) for c in span.crossings)
        table[~finite | (np.abs(table) < _NOISE)] = 0.0
        self._table = table
        self._lateral_shears: dict[int, float] = {}
        high, low, (self.service, self.sustained) = table[:5], table[5:10], table[10:]
        self.moment: tuple[Floats, Floats] = low[0], high[0]
        """What stretches the top and the bottom; negative where nothing does."""
        _, self.shear, self.torsion, _, self.lateral = np.maximum(high, low)
        self.compression, self.tension = np.maximum(high[3], 0), np.maximum(low[3], 0)
        self.least_axial: Floats = -low[3]

    def matches(self, other: "Envelope") -> bool:
        """Whether every action is the same to a twelfth or so of its greatest."""
        return (
            self._table.shape == other._table.shape
            and bool((np.abs(self._table - other._table) <= self._tolerance).all())
            and not (self.missing | other.missing).any()
        )

    @cached_property
    def _tolerance(self) -> Floats:
        scale = np.abs(self._table).max(axis=1, keepdims=True) + np.abs(self.service).max() / 10
        return np.asarray(_ALIKE * scale)

    @cached_property
    def sense(self) -> int:
        """Breaks a tie between the line's ends: 1 or -1, and the other for its mirror image."""
        steps = np.diff(self.x) * 1000
        for row in (steps, *self.moment, self.shear):
            uneven = row - row[::-1]
            if len(telling := uneven[np.abs(uneven) > 0.5]):
                return 1 if telling[0] > 0 else -1
        return 1

    def lateral_shear(self, span: int) -> float:
        """The steepest slope of the lateral moment, between stations a centimetre or more apart."""
        if span not in self._lateral_shears:
            self._lateral_shears[span] = self._steepest(self.spans[span])
        return self._lateral_shears[span]

    def _steepest(self, part: slice) -> float:
        if not self.lateral[part].any() or self.missing[part].any():
            return 0.0
        steps = np.diff(self.x[part])
        changes = np.abs(np.diff(self._raw["lateral_moment"][:, part])).max(axis=0)
        return float((changes[steps > 0.01] / steps[steps > 0.01]).max(initial=0.0))

    def combination(self, action: str, station: int, sign: int = 0) -> str:
        """The one that gives the most of an action, of one sign or of either."""
        values = self._raw[action][:, station]
        return self._names[int((sign * values if sign else np.abs(values)).argmax())]


def under_all(lines: Sequence[BeamLine]) -> BeamLine:
    """The first of some lines of one shape, under the actions of every one."""
    if len(lines) == 1:
        return lines[0]

    def merged(spans: Sequence[Span]) -> Span:
        worst = max(spans, key=lambda span: float(np.abs(span.service_moment).max()))
        moment, shear, torsion, axial, lateral = (
            np.concatenate([getattr(span, action) for span in spans]) for action in _ACTIONS
        )
        alike = zip(*(span.crossings for span in spans), strict=True)
        return replace(
            spans[0],
            moment=moment,
            shear=shear,
            torsion=torsion,
            axial=axial,
            lateral_moment=lateral,
            service_moment=worst.service_moment,
            sustained_moment=worst.sustained_moment,
            crossings=tuple(
                replace(same[0], load=max(crossing.load for crossing in same)) for same in alike
            ),
        )

    return replace(
        lines[0],
        spans=tuple(map(merged, zip(*(line.spans for line in lines), strict=True))),
        combinations=tuple(name for line in lines for name in line.combinations),
        seismic=tuple(flag for line in lines for flag in line.seismic),
    )
