"""The least rectangle or circle that would carry an ordinary lift's forces."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ...domain.bars import BarSize
from ...domain.concrete.column_outline import Outline
from ...domain.findings import Message, say
from ...domain.geometry import Bools, Ints
from .column_context import PREFERRED_STEEL, Context
from .column_demands import Actions, section_demands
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

    def is_given(size: _Size) -> bool:
        return (_metres(size[0]), _metres(size[1])) == outline.sides

    best: dict[int, _Size] = {}
    left: Ints = np.arange(len(actions.axial))
    for grown in range(max(_LARGEST - min(width, depth), 0) + 1):
        size = width + grown, depth + grown
        if len(left) and not is_given(size):
            passes = search.passes(left, size)
            best |= dict.fromkeys(left[passes].tolist(), size)
            left = left[~passes]
    moving = set() if outline.is_round else set(best)
    while moving:
        trials = defaultdict(list)
        for row in sorted(moving):
            for size in _smaller(best[row], (width, depth)):
                if not is_given(size):
                    trials[size].append(row)
        moving = set()
        for size in sorted(trials, key=lambda size: (math.prod(size), size)):
            if rows := [row for row in trials[size] if row not in moving]:
                won = np.array(rows)[search.passes(np.array(rows), size)].tolist()
                best |= dict.fromkeys(won, size)
                moving.update(won)
    return [_remedy(best.get(row), outline.is_round) for row in range(len(actions.axial))]


def _smaller(size: _Size, start: _Size) -> list[_Size]:
    """A step off either side; an oblong column may also trade its short side for its long one."""
    y, z = size
    sizes = [(y - 1, z), (y, z - 1)]
    if start[0] < start[1]:
        sizes.append((y - 1, (y * z - 1) // (y - 1)))
    if start[1] < start[0]:
        sizes.append(((y * z - 1) // (z - 1), z - 1))
    return [size for size in dict.fromkeys(sizes) if size[0] >= start[0] and size[1] >= start[1]]


def _remedy(size: _Size | None, is_round: bool) -> Message:
    if size is None:
        return say("remedy-column-none", size=_metres(_LARGEST))
    if is_round:
        return say("remedy-column-diameter", diameter=_metres(size[0]))
    return say("remedy-section", width=_metres(size[0]), depth=_metres(size[1]))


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
            if cage.ratio <= PREFERRED_STEEL and cage.corner <= self.largest_bar
        ]
        enough = cages and cages[-1].ratio >= context.least_steel
        if not enough or max(size) > rules.GREATEST_SIDE_RATIO * min(size):
            return np.zeros(len(rows), dtype=bool)
        cage, actions = cages[-1], self.actions.take(rows)
        demands, fc = section_demands(actions, outline, context), actions.concrete.fc
        shear = Shear.of(actions, cage, context)
        legs = (2, 2) if self.is_round else (cage.spaces[1] + 1, cage.spaces[0] + 1)
        areas, depth = shear.tie_areas(cage.tie, legs), float(shear.depths.min())
        stresses = (a.max(axis=(1, 2, 3)) for a in (shear.demand, shear.demand - shear.concrete))
        spacings = np.array(
            [rules.shear_spacing(fc, depth, *v) for v in zip(*stresses, strict=True)]
        )
        passes = np.asarray(
            (shear.utilisation(areas, SPACINGS[-1], context) <= 1)
            & (spacings >= SPACINGS[-1])
            & (demands.buckling.max(axis=(1, 2)) < 1)
            & (demands.magnifiers.max(axis=(1, 2)) <= rules.GREATEST_MAGNIFIER)
            & (demands.slenderness.max(axis=1) <= rules.GREATEST_SLENDERNESS)
        )
        if passes.any():
            surface = context.surface(cage, fc)
            passes[passes] = surface.all_within(demands.points[passes], 1 - surface.error)
        return passes
