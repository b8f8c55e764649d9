"""Where a beam's added bars start and stop."""

import math

import numpy as np

from ...domain.bars import BarSize
from ...domain.concrete.beam_steel import Hook
from ...domain.geometry import Floats, Vec2
from .beam_case import BeamCase
from .beam_layout import Stop

_LENGTH_STEP = 0.05
_LEAST_BREAK = 0.6
"""Added bars that would stop nearer than this to one another, or to the end, run through."""


def extents(
    case: BeamCase, face: int, size: BarSize, excess: Floats, fewest: int
) -> list[tuple[float, float, int]]:
    """Where bars must be added, and how many, for the `excess` number needed at each station."""
    x, need = case.envelope.x.tolist(), excess.tolist()
    development = case.development(size, face)
    shift = case.edition.beams.cutoff_shift(case.line.depth - case.cover, size) + 0.01
    wanted = np.zeros(len(x) + 2, dtype=bool)
    wanted[1:-1] = excess > 1e-9
    edges = (wanted[1:] != wanted[:-1]).nonzero()[0].tolist()
    found = []
    for first, after in zip(edges[::2], edges[1::2], strict=True):
        peak = max(need[first:after])
        count = max(math.ceil(peak - 1e-9), fewest)
        start, end = x[first], x[after - 1]
        if first > 0:
            start -= (start - x[first - 1]) * need[first] / (need[first] - need[first - 1])
        if after < len(x):
            end += (x[after] - end) * need[after - 1] / (need[after - 1] - need[after])
        start, end = start - shift, end + shift
        for i in range(first, after):
            share = need[i] / count + 0.03
            length = development if share > 1 or need[i] > peak - 1e-6 else development * share
            start, end = min(start, x[i] - length), max(end, x[i] + length)
        if case.ductile:
            start, end = _through_joints(case, start, end, development)
        found.append((start, end, count))
    merged: list[tuple[float, float, int]] = []
    for start, end, count in sorted(found):
        if merged and start < merged[-1][1] + _LEAST_BREAK:
            before = merged.pop()
            start, end, count = before[0], max(before[1], end), max(before[2], count)
        merged.append((start, end, count))
    return merged


def _through_joints(case: BeamCase, start: float, end: float, development: float) -> Vec2:
    """A bar that enters an inner joint of a ductile frame goes through it, and is developed."""
    for seat, hinged in zip(case.line.seats[1:-1], case.hinged[1:-1], strict=True):
        if seat and hinged and start < seat.end + _LENGTH_STEP and end > seat.start - _LENGTH_STEP:
            start = min(start, seat.start - _LENGTH_STEP, seat.end - development)
            end = max(end, seat.end + _LENGTH_STEP, seat.start + development)
    return start, end


def trimmed(
    start: float, end: float, limits: tuple[Stop, Stop]
) -> tuple[float, float, tuple[Hook | None, Hook | None]]:
    """Hooked where it reaches an end of the line, and of a round length where it does not."""
    first, last = limits
    held = start < first.position + _LEAST_BREAK, end > last.position - _LEAST_BREAK
    start = first.position if held[0] else start
    end = last.position if held[1] else end
    spare = ((start - end + 1e-7) % _LENGTH_STEP - 1e-7) / max(2 - sum(held), 1)
    return (
        start if held[0] else start - spare,
        end if held[1] else end + spare,
        (first.hook if held[0] else None, last.hook if held[1] else None),
    )
