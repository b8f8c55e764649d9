"""Reads the stirrup zones of a beam from ties with real paths."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...domain.bars import BarSize, Spaced
from ...domain.concrete.beam_steel import FIRST_STIRRUP, NO_STIRRUP
from ...domain.designs.beams import StirrupZone
from ...domain.geometry import Floats, Vec2
from .beam_case import BeamCase

_TOGETHER = 0.022
"""Ties this near one another along the beam are one set."""
_SLACK = 0.0006


class Tie(NamedTuple):
    size: BarSize
    path: Floats
    """Along the beam, to its left and down."""


class Hoops(NamedTuple):
    size: BarSize
    zones: tuple[tuple[StirrupZone, ...], ...]
    inner_legs: tuple[float, ...]
    outer_leg: float | None
    least_cover: float
    greatest_cover: float | None
    first: tuple[Vec2, ...]
    """For each span, from each face to the nearest stirrup."""
    closed: bool
    """Whether every stirrup goes right round and ends in 135° hooks."""
    odd: int


class _Set(NamedTuple):
    x: float
    size: BarSize
    legs: tuple[float, ...]
    outer: Tie


def read_ties(case: BeamCase, ties: Sequence[Tie], levels: Vec2) -> Hoops:
    """`levels` are those of the highest and the lowest bars, which a leg must reach to count."""
    line = case.line
    # A flat cross-tie carries no vertical shear, and needs no reading.
    upright = [tie for tie in ties if np.ptp(tie.path[:, 2]) > 0.25 * line.depth]
    reaching = [
        tie
        for tie in upright
        if tie.path[:, 2].min() < levels[0] + 0.01
        and tie.path[:, 2].max() > levels[1] - 0.01
        and _legs(tie, line.width)
    ]
    sets = _sets(reaching, line.width)
    inside = [s for s in sets if any(a <= s.x <= b for a, b in case.envelope.bounds)]
    covers = [cover for each in inside for cover in _covers(case, each)]
    fewest = min(inside, key=lambda each: len(each.legs), default=None)
    places = [each.x for each in sets] or [math.inf]
    return Hoops(
        min((each.size for each in inside), default=min(case.basis.preferences.ties)),
        tuple(_zones(sets, start, end) for start, end in case.envelope.bounds),
        fewest.legs[1:-1] if fewest else (),
        max(abs(fewest.legs[0]), abs(fewest.legs[-1])) if fewest else None,
        min(covers, default=math.inf),
        max(covers, default=None),
        tuple(
            (
                min((x - start for x in places if start <= x <= end), default=end - start),
                min((end - x for x in places if start <= x <= end), default=end - start),
            )
            for start, end in case.envelope.bounds
        ),
        all(_is_hoop(each.outer) for each in inside),
        len(upright) - len(reaching),
    )


def _legs(tie: Tie, width: float) -> list[float]:
    height = float(np.ptp(tie.path[:, 2]))
    return [
        (a[1] + b[1]) / 2
        for a, b in pairwise(tie.path.tolist())
        if abs(b[2] - a[2]) > 0.6 * height
        and abs(b[1] - a[1]) < 0.1 * abs(b[2] - a[2])
        and abs(a[1]) < width / 2
    ]


def _sets(ties: Sequence[Tie], width: float) -> list[_Set]:
    groups: list[list[tuple[float, Tie]]] = []
    for x, tie in sorted(((float(t.path[:, 0].mean()), t) for t in ties), key=lambda p: p[0]):
        if not groups or x - groups[-1][0][0] > _TOGETHER:
            groups.append([])
        groups[-1].append((x, tie))
    sets = []
    for group in groups:
        size = min(tie.size for _, tie in group)
        legs = sorted(y for _, tie in group for y in _legs(tie, width))
        legs = legs[:1] + [b for a, b in pairwise(legs) if b - a > size.diameter / 2]
        x, outer = max(group, key=lambda each: float(np.ptp(each[1].path[:, 1])))
        if len(legs) > 1:
            sets.append(_Set(x, size, tuple(legs), outer))
    return sets


def _covers(case: BeamCase, ties: _Set) -> list[float]:
    half, down = case.line.width / 2, ties.outer.path[:, 2]
    edges = half + ties.legs[0], half - ties.legs[-1], down.min(), case.line.depth - down.max()
    return [float(edge) - ties.outer.size.diameter / 2 for edge in edges]


def _is_hoop(tie: Tie) -> bool:
    flat = tie.path[:, 1:]
    steps = np.abs(np.diff(flat, axis=0))
    lengths = np.linalg.norm(steps, axis=1)
    tails = all(steps[end].min() > 0.5 * lengths[end] >= 2 * tie.size.diameter for end in (0, -1))
    return tails and float(lengths[1:-1].sum()) > 1.85 * float(np.ptp(flat, axis=0).sum())


def _zones(sets: Sequence[_Set], start: float, end: float) -> tuple[StirrupZone, ...]:
    """Each gap has the weaker of its two sets. A gap at a face is a spacing if it is the wider."""
    own = [each for each in sets if start <= each.x <= end]
    if len(own) < 2 and not (own and end - start < 4 * FIRST_STIRRUP):
        return (StirrupZone(start, end, Spaced(NO_STIRRUP, end - start)),)
    gaps = [
        StirrupZone(a.x, b.x, Spaced(min(a.size, b.size), b.x - a.x), min(len(a.legs), len(b.legs)))
        for a, b in pairwise(own)
    ] or [StirrupZone(own[0].x, own[0].x, Spaced(own[0].size, FIRST_STIRRUP), len(own[0].legs))]
    first, last = (
        StirrupZone(a, b, Spaced(gap.stirrups.size, max(b - a, gap.stirrups.spacing)), gap.legs)
        for gap, a, b in ((gaps[0], start, own[0].x), (gaps[-1], own[-1].x, end))
    )
    zones: list[StirrupZone] = []
    for gap in (first, *gaps, last):
        size, spacing, a = gap.stirrups.size, round(gap.stirrups.spacing, 6), gap.start
        before = zones[-1] if zones else None
        if (
            before
            and (before.stirrups.size, before.legs) == (size, gap.legs)
            and abs(before.stirrups.spacing - spacing) < _SLACK
        ):
            spacing, a = max(spacing, before.stirrups.spacing), zones.pop().start
        zones.append(StirrupZone(a, gap.end, Spaced(size, spacing), gap.legs))
    return tuple(zones)
