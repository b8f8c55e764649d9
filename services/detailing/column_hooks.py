"""Turns the ends of column bars so that they stay in the concrete and clear of each other."""

import cmath
import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ...domain.concrete.column_cage import Cage, CageBar
from .column_strands import Trace

LAYERS = 6
_SWINGS = [cmath.rect(1, math.radians(d)) for a in range(0, 61, 10) for d in sorted({-a, a})]
_RETURN_WIDTH = 7.0
_RETURN_TAIL = 7.5
"""In diameters, between centre lines: a 180° hook."""


class Hook(NamedTuple):
    reach: complex
    layer: int
    """How many bars' thickness it lies short of the outermost hooks."""
    tail: float
    """The leg that turns back along the bar, where a 90° hook does not fit."""


@lru_cache(maxsize=1024)
def arrange_hooks(
    ends: tuple[tuple[CageBar, float], ...], others: tuple[Trace, ...], cage: Cage | None
) -> tuple[Hook, ...]:
    """A hook for each bar, given with its standard leg, in the section's axes.

    They turn inward within `cage`; with none they are feet, and turn outward.
    """
    plumb = [Trace(bar.at, bar.at, bar.size.diameter) for bar, _ in ends]
    laid: list[tuple[Hook, Trace, Trace]] = []
    for at, (bar, leg) in enumerate(ends):
        fixed = [*others, *plumb[:at], *plumb[at + 1 :]]
        diameter, chosen = bar.size.diameter, None
        for reach, tail in _shapes(bar, leg, cage):
            end = bar.at + reach
            across, down = Trace(bar.at, end, diameter), Trace(end, end, diameter)
            chosen = chosen or (Hook(reach, 0, tail), across, down)
            if across.clears(fixed) and (layers := _free_layers(across, down, tail, laid)):
                chosen = Hook(reach, min(layers), tail), across, down
                break
        laid.append(chosen or (Hook(0j, 0, 0.0), plumb[at], plumb[at]))
    return tuple(hook for hook, _, _ in laid)


def _shapes(bar: CageBar, leg: float, cage: Cage | None) -> Iterator[tuple[complex, float]]:
    """From the plainest to the tightest: 90° hooks, then 180° ones."""
    if cage is None:
        yield from ((-bar.inward * swing * leg, 0.0) for swing in _SWINGS)
        return
    diameter = bar.size.diameter
    widths = [(w * diameter, _RETURN_TAIL * diameter) for w in (_RETURN_WIDTH, 5, 3.5, 2, 1.2)]
    for width, tail in ((leg, 0.0), *widths):
        for swing in _SWINGS:
            end = bar.at + bar.inward * swing * width
            if abs(cage.outline.nearest(end, cage.inset(bar.size)) - end) < 1e-5:
                yield end - bar.at, tail and max(tail, leg - width)


def _free_layers(
    across: Trace, down: Trace, tail: float, laid: list[tuple[Hook, Trace, Trace]]
) -> set[int]:
    free = set(range(LAYERS))
    for hook, other_across, other_down in laid:
        if across.clears([other_across]):
            continue
        free.discard(hook.layer)
        if hook.tail and not across.clears([other_down]):
            free -= set(range(hook.layer, LAYERS))
        if tail and not down.clears([other_across]):
            free -= set(range(hook.layer))
        if not free:
            break
    return free
