"""Chooses the stirrup zones of a beam line: closer at each end of a span, wider between."""

import math
from itertools import groupby, pairwise

import numpy as np

from ...domain.bars import Spaced
from ...domain.concrete.beam_steel import FIRST_STIRRUP
from ...domain.designs.beams import SeatKind, StirrupZone
from .beam_shear import Shear

_SPACINGS = np.array([0.05, 0.075, 0.10, 0.125, 0.15, 0.20, 0.25, 0.30])

Stretch = tuple[float, float, float]
"""Start, end and spacing."""


def choose_zones(shear: Shear) -> tuple[tuple[StirrupZone, ...], ...]:
    case, cage = shear.case, shear.cage
    line, rules = case.line, case.edition.beams
    smallest = min(runs[0].size for runs in cage.faces)
    close = rules.hinge_spacing(float(shear.depth.min()), smallest, cage.stirrup)
    wanted = np.append(shear.allowed_spacing(), close)
    steps = np.maximum(np.searchsorted(_SPACINGS, wanted + 1e-12) - 1, 0)
    *allowed, close = _SPACINGS[steps].tolist()
    hinged = [
        line.in_frame and seat is not None and seat.kind is SeatKind.COLUMN for seat in line.seats
    ]
    hinges = [(rules.HINGE_DEPTHS * line.depth, close) if h else (0.0, math.inf) for h in hinged]
    return tuple(
        tuple(
            StirrupZone(start, end, Spaced(cage.stirrup, spacing), cage.legs)
            for start, end, spacing in _stretches(
                case.envelope.x[part].tolist(), allowed[part], hinges[span], hinges[span + 1]
            )
        )
        for span, part in enumerate(case.envelope.spans)
    )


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
