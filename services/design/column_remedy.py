"""The least section that would carry a failing lift's forces."""

import math
from dataclasses import dataclass
from itertools import count

import numpy as np

from ...domain.bars import BarSize
from ...domain.concrete.column_cage import Outline
from ...domain.concrete.interaction_surface import SCREENING_ERROR
from ...domain.findings import Message, say
from ...domain.geometry import Bools, Ints
from .column_demands import PREFERRED_STEEL, Actions, Context, section_demands
from .column_shear import SPACINGS, Shear

_STEP = 0.05
_LARGEST = 50
"""In steps, as all sizes here are."""
_Size = tuple[int, int]


def least_sections(
    actions: Actions, outline: Outline, least_side: float, largest_bar: BarSize, context: Context
) -> list[Message]:
    """Grows both sides until a lift passes, then takes back what either side does not need."""
    search = _Search(actions, outline.is_round, largest_bar, context)
    least = max(least_side, max(outline.sides) / context.edition.columns.GREATEST_SIDE_RATIO)
    width, depth = (math.ceil(max(side, least) / _STEP - 1e-6) for side in outline.sides)
    remedies = [say("remedy-column-none", size=_LARGEST * _STEP)] * len(actions.axial)
    left = np.arange(len(remedies))
    for grown in count():
        size = width + grown, depth + grown
        if not len(left) or min(size) > _LARGEST:
            break
        if (_metres(size[0]), _metres(size[1])) == outline.sides:
            continue
        passes = search.passes(left, size)
        rows, left = left[passes], left[~passes]
        best = dict.fromkeys(rows.tolist(), size)
        for dy, dz in () if outline.is_round else ((1, 0), (0, 1)):
            still = rows
            for back in range(1, grown + 1):
                trial = size[0] - back * dy, size[1] - back * dz
                still = still[search.passes(still, trial)] if len(still) else still
                best |= {row: min(best[row], trial, key=math.prod) for row in still.tolist()}
        for row, (y, z) in best.items():
            remedies[row] = (
                say("remedy-column-diameter", diameter=_metres(y))
                if outline.is_round
                else say("remedy-section", width=_metres(y), depth=_metres(z))
            )
    return remedies


def _metres(steps: int) -> float:
    return round(steps * _STEP, 2)


@dataclass(frozen=True)
class _Search:
    actions: Actions
    is_round: bool
    largest_bar: BarSize
    context: Context

    def passes(self, rows: Ints, size: _Size) -> Bools:
        """With the most steel that is easy to lap and anchor, and the closest ties."""
        context, rules = self.context, self.context.edition.columns
        outline = Outline(_metres(size[0]), _metres(size[1]), self.is_round)
        cages = [
            cage
            for cage in context.layouts(outline)
            if rules.LEAST_STEEL <= cage.ratio <= PREFERRED_STEEL
            and cage.corner <= self.largest_bar
        ]
        if not cages or max(size) > rules.GREATEST_SIDE_RATIO * min(size):
            return np.zeros(len(rows), dtype=bool)
        cage, actions = cages[-1], self.actions.take(rows)
        demands, fc = section_demands(actions, outline, context), actions.concrete.fc
        shear = Shear.of(actions, cage, context)
        areas = shear.tie_areas(cage, (2, 2) if self.is_round else cage.counts[::-1])
        steel = (shear.demand - shear.concrete).max(axis=(1, 2, 3)).tolist()
        depth = float(shear.depths.min())
        spacings = np.array([context.edition.concrete.stirrup_spacing(fc, depth, v) for v in steel])
        return np.asarray(
            (context.surface(cage, fc).screen(demands.points).max(axis=1) <= 1 - SCREENING_ERROR)
            & (shear.utilisation(areas, SPACINGS[-1], context) <= 1)
            & (spacings >= SPACINGS[-1])
            & (demands.buckling.max(axis=(1, 2)) < 1)
            & (demands.slenderness.max(axis=1) <= rules.GREATEST_SLENDERNESS)
        )
