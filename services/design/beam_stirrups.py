"""Chooses the stirrup zones of a beam line: closer at each end of a span, wider between."""

import math
from itertools import groupby, pairwise

import numpy as np

from ...domain.bars import Spaced
from ...domain.concrete.beam_steel import FIRST_STIRRUP
from ...domain.designs.beams import SeatKind, StirrupZone
from ...domain.geometry import Floats
from .beam_shear import Shear

_SPACINGS = np.array([0.05, 0.075, 0.10, 0.125, 0.15, 0.20, 0.25, 0.30])

Stretch = tuple[float, float, float]
"""Start, end and spacing."""


def choose_zones(shear: Shear) -> tuple[tuple[StirrupZone, ...], ...]:
    case, cage = shear.case, shear.cage
    line, rules = case.line, case.edition.beams
    smallest = min(runs[0].size for runs in cage.faces)
    close = rules.hinge_spacing(float(shear.depth.min()), smallest, cage.stirrup)
    *allowed, close = _rounded(np.append(shear.allowed_spacing(), close))
    hinged = [
        line.in_frame and seat is not None and seat.kind is SeatKind.COLUMN for seat in line.seats
    ]
    hinges = [(rules.HINGE_DEPTHS * line.depth, close) if h else (0.0, math.inf) for h in hinged]
    zones = []
    for span, part in enumerate(case.envelope.spans):
        x = case.envelope.x[part].tolist()
        stretches = _stretches(x, allowed[part], hinges[span], hinges[span + 1])
        if hangers := case.hangers[span]:
            needs = np.array([shear.hanger_leg(span, hanger)[1] for hanger in hangers])
            spacings = _rounded(cage.stirrup.area / needs)
            closer = [(h.start, h.end, s) for h, s in zip(hangers, spacings, strict=True)]
            stretches = _overlaid(stretches + closer)
        zones.append(
            tuple(StirrupZone(a, b, Spaced(cage.stirrup, s), cage.legs) for a, b, s in stretches)
        )
    return tuple(zones)


def _rounded(spacings: Floats) -> list[float]:
    steps = np.maximum(np.searchsorted(_SPACINGS, spacings + 1e-12) - 1, 0)
    return [float(spacing) for spacing in _SPACINGS[steps].tolist()]


def _overlaid(stretches: list[Stretch]) -> list[Stretch]:
    """The closest spacing at each place. A sliver takes that of a closer neighbour."""
    edges = sorted({x for start, end, _ in stretches for x in (start, end)})
    pieces = _joined(
        [
            (a, b, min(s for start, end, s in stretches if start <= a and b <= end))
            for a, b in pairwise(edges)
        ]
    )
    while True:
        tidied = []
        for index, (a, b, spacing) in enumerate(pieces):
            closer = [s for _, _, s in pieces[max(index - 1, 0) : index + 2] if s < spacing]
            tidied.append((a, b, max(closer) if closer and b - a < 2 * spacing - 1e-6 else spacing))
        if tidied == pieces:
            return pieces
        pieces = _joined(tidied)


def _joined(pieces: list[Stretch]) -> list[Stretch]:
    groups = [list(group) for _, group in groupby(pieces, key=lambda piece: piece[2])]
    return [(group[0][0], group[-1][1], group[0][2]) for group in groups]


def _stretches(
    x: list[float], allowed: list[float], left: tuple[float, float], right: tuple[float, float]
) -> list[Stretch]:
    """The layout with the fewest stirrups. `left` and `right` are a hinge's length and spacing."""
    between = [min(pair) for pair in pairwise(allowed)]
    start, end = x[0], x[-1]
    options = [[(start, end, min(*between, left[1], right[1]))]]
    for middle in sorted(set(between)):
        after = 0
        for fits, group in groupby([spacing >= middle for spacing in between]):
            first, after = after, after + len(list(group))
            if not fits:
                continue
            near = min(middle, left[1], *between[:first])
            far = min(middle, right[1], *between[after:])
            a = start + (_whole(max(x[first] - start, left[0]), near) if near < middle else 0)
            b = end - (_whole(max(end - x[after], right[0]), far) if far < middle else 0)
            if b - a >= 2 * middle:
                stretches = (start, a, near), (a, b, middle), (b, end, far)
                options.append([stretch for stretch in stretches if stretch[1] > stretch[0]])
    # A change of spacing must save more than a stirrup to be worth drawing.
    return min(options, key=lambda o: round(sum((b - a) / s + 1 for a, b, s in o), 6))


def _whole(length: float, spacing: float) -> float:
    """The length from the face to the first stirrup at or past `length`."""
    return FIRST_STIRRUP + spacing * max(math.ceil((length - FIRST_STIRRUP) / spacing - 1e-6), 1)
