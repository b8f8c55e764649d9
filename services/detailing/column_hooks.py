"""Turns the ends of column bars so that they stay in the concrete and clear of each other."""

import cmath
import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import shapely

from ...domain.concrete.column_cage import Cage, CageBar
from ...domain.geometry import Region
from .column_strands import Strand, Trace

_LAYERS = 6
GREATEST_DROP = 0.16
_SWINGS = range(-80, 81, 8)
_FULL_TURN = range(-176, 181, 8)
_RETURN_WIDTH = 7.0
_RETURN_TAIL = 7.5
"""In diameters, between centre lines: a 180° hook."""
_STYLES = [(swing, returning) for swing in (0, 16, 8, 24, -16, 32) for returning in (False, True)]
"""The swing in degrees that hooks try first, and whether 180° hooks come before 90° ones."""


class Hook(NamedTuple):
    reach: complex
    layer: int
    """How many bars' thickness it lies short of the outermost hooks."""
    tail: float
    """The leg that turns back along the bar, where a 90° hook does not fit."""


class _Laid(NamedTuple):
    hook: Hook
    across: Trace
    down: Trace


@lru_cache(maxsize=1024)
def arrange_hooks(
    ends: tuple[tuple[CageBar, float], ...],
    others: tuple[Trace, ...],
    cage: Cage | None,
    room: float,
    support: Region | None = None,
) -> tuple[Hook | None, ...]:
    """A hook for each bar, given with its standard leg in the section's axes; None if none fits.

    They turn inward within `cage`. With none they are feet, and turn outward, or as far round as
    keeps them within `support`. `room` is the length along the bars that layers and tails may take.
    """
    plumb = [Trace(bar.at, bar.at, bar.size.diameter) for bar, _ in ends]
    thick = max(trace.diameter for trace in plumb)

    def lay(at: int, laid: list[_Laid], style: tuple[int, bool]) -> _Laid | None:
        (bar, leg), fixed = ends[at], [*others, *plumb[:at], *plumb[at + 1 :]]
        if cage:
            trials = ((_LAYERS, *shape) for shape in _shapes(bar, leg, cage, *style))
        else:
            # Feet in one layer make equal dowels.
            trials = (
                (n, *foot) for n in (1, _LAYERS) for foot in _feet(bar, leg, support, style[0])
            )
        for most, reach, tail in trials:
            end = bar.at + reach
            across, down = (Trace(start, end, bar.size.diameter) for start in (bar.at, end))
            layers = set(range(min(most, math.floor((room - tail) / thick) + 1)))
            if across.clears(fixed) and (free := _free(layers, across, down, tail, laid)):
                return _Laid(Hook(reach, min(free), tail), across, down)
        return None

    order = list(range(len(ends)))
    attempts = []
    for style in _STYLES:
        laid: dict[int, _Laid] = {}
        for at in order:
            if found := lay(at, list(laid.values()), style):
                laid[at] = found
        attempts.append(laid)
        if len(laid) == len(ends):
            break
        order.sort(key=laid.__contains__)  # Those left without room choose first next time.
    best = max(attempts, key=len)
    return tuple(best[at].hook if at in best else None for at in range(len(ends)))


@lru_cache
def _swings(degrees: range, first: int) -> list[complex]:
    return [cmath.rect(1, math.radians(d)) for d in sorted(degrees, key=lambda d: abs(d - first))]


def _feet(
    bar: CageBar, leg: float, support: Region | None, first: int
) -> Iterator[tuple[complex, float]]:
    for swing in _swings(_SWINGS if support is None else _FULL_TURN, first):
        end = bar.at - bar.inward * swing * leg
        ends = [(bar.at.real, bar.at.imag), (end.real, end.imag)]
        if support is None or support.covers(shapely.LineString(ends)):
            yield end - bar.at, 0.0


def _shapes(
    bar: CageBar, leg: float, cage: Cage, first: int, returning: bool
) -> Iterator[tuple[complex, float]]:
    """Reach and tail of the hooks that stay inside the ties."""
    outline, inset, narrow = cage.outline, cage.inset(bar.size), _RETURN_WIDTH * bar.size.diameter
    kinds = [(leg, 0.0), (narrow, _RETURN_TAIL * bar.size.diameter)]
    for width, tail in reversed(kinds) if returning else kinds:
        for swing in _swings(_SWINGS, first):
            end = bar.at + bar.inward * swing * width
            # In an L or a T, a hook must not cut across the inner corner.
            between = (bar.at + (end - bar.at) * k / 8 for k in range(1, 8))
            if abs(outline.nearest(end, inset) - end) < 1e-5 and not (
                outline.crossed and any(abs(outline.nearest(p, inset) - p) > 1e-5 for p in between)
            ):
                yield end - bar.at, tail


def _free(layers: set[int], across: Trace, down: Trace, tail: float, laid: list[_Laid]) -> set[int]:
    """The layers in which a hook meets no other, and no tail passes through a deeper hook."""
    for hook, other_across, other_down in laid:
        if not layers:
            break
        if across.clears([other_across]):
            continue
        layers.discard(hook.layer)
        if hook.tail and not across.clears([other_down]):
            layers -= set(range(hook.layer, _LAYERS))
        if tail and not down.clears([other_across]):
            layers -= set(range(hook.layer))
    return layers


def set_lower(strand: Strand, drop: float, limit: float, others: Iterable[Trace]) -> None:
    """Lowers a whole bar whose hook lies `drop` under the top layer, so that all are cut alike.

    Every such bar has its crank raised, to stay above the bar that it laps. The crank must end
    under `limit`, and the bar's start must have room among `others`.
    """
    (place, low), *crank, top = strand.points
    if (
        strand.lap_room is not None
        and drop <= min(strand.lap_room, GREATEST_DROP)
        and all(z + GREATEST_DROP < limit for _, z in crank)
        and (not drop or Trace(place, place, strand.size.diameter).clears(others))
    ):
        crank = [(at, z + GREATEST_DROP - drop) for at, z in crank]
        strand.points = [(place, low - drop), *crank, top]
