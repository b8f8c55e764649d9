"""Chooses the stirrup zones of a beam line: closer at each end of a span, wider between."""

import math
from itertools import groupby, pairwise

import numpy as np

from ...domain.bars import Spaced
from ...domain.concrete.beam_steel import FIRST_STIRRUP
from ...domain.designs.beams import SeatKind, StirrupZone
from ...domain.geometry import Floats
from .beam_ductile import hoop_spacing, lap_hoops, laps_in
from .beam_shear import Shear

_SPACINGS = np.array([0.05, 0.075, 0.10, 0.125, 0.15, 0.20, 0.25, 0.30])
_FEWEST_GAPS = 3
"""Between closer zones, a zone of no more gaps than this would have only two stirrups."""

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
        ends, closer = hinges[span : span + 2], list[Stretch]()
        if case.hinges[span]:
            ends, closer = _ductile(shear, span)
        stretches = _stretches(x, allowed[part], *ends)
        if hangers := case.hangers[span]:
            needs = np.array([shear.hanger_leg(span, hanger)[1] for hanger in hangers])
            spacings = _rounded(cage.stirrup.area / needs)
            closer += [(h.start, h.end, s) for h, s in zip(hangers, spacings, strict=True)]
        if len(stretches) + len(closer) > 1:
            stretches = _tidied(_overlaid(stretches + closer) if closer else stretches)
        zones.append(
            tuple(StirrupZone(a, b, Spaced(cage.stirrup, s), cage.legs) for a, b, s in stretches)
        )
    return tuple(zones)


def _ductile(shear: Shear, span: int) -> tuple[list[tuple[float, float]], list[Stretch]]:
    """The length and the spacing of the hoops at each end, and the hoops over laps."""
    case, cage = shear.case, shear.cage
    start, end = case.envelope.bounds[span]
    depth = float(shear.depth[case.envelope.spans[span]].min())
    closest = min(
        hoop_spacing(case, cage, hinge, depth, cage.stirrup) for hinge in case.hinges[span]
    )
    hoops, at_laps = _rounded(np.array([closest, lap_hoops(depth)]))
    hinge = case.edition.beams.HINGE_DEPTHS * case.line.depth, hoops
    laps = [(max(a, start), min(b, end), at_laps) for a, b in laps_in(case, cage, span)]
    return (
        [hinge if hinged else (0.0, math.inf) for hinged in case.hinged[span : span + 2]],
        [lap for lap in laps if lap[1] > lap[0]],
    )


def _rounded(spacings: Floats) -> list[float]:
    steps = np.maximum(np.searchsorted(_SPACINGS, spacings + 1e-12) - 1, 0)
    return [float(spacing) for spacing in _SPACINGS[steps].tolist()]


def _overlaid(stretches: list[Stretch]) -> list[Stretch]:
    """The closest spacing at each place."""
    edges = sorted({x for start, end, _ in stretches for x in (start, end)})
    return _joined(
        [
            (a, b, min(s for start, end, s in stretches if start <= a and b <= end))
            for a, b in pairwise(edges)
        ]
    )


def _tidied(pieces: list[Stretch]) -> list[Stretch]:
    """A zone of one or two stirrups takes a closer neighbour's spacing or, having none, grows."""
    start, end = pieces[0][0], pieces[-1][1]
    while True:
        closer: list[Stretch] = []
        for index, (a, b, spacing) in enumerate(pieces):
            beside = [s for _, _, s in pieces[max(index - 1, 0) : index + 2] if s < spacing]
            length = min(b, end - FIRST_STIRRUP) - max(a, start + FIRST_STIRRUP)
            if length > (1 + len(beside)) * spacing + 1e-5:
                continue
            if beside:
                closer.append((a, b, max(beside)))
            else:
                closer.append((max(a - spacing, start), min(b + spacing, end), spacing))
        tidied = _overlaid(pieces + closer) if closer else pieces
        if tidied == pieces:
            return pieces
        pieces = tidied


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
            if b - a > _FEWEST_GAPS * middle + 1e-6:
                stretches = (start, a, near), (a, b, middle), (b, end, far)
                options.append([stretch for stretch in stretches if stretch[1] > stretch[0]])
    # A change of spacing must save more than a stirrup to be worth drawing.
    return min(options, key=lambda o: round(sum((b - a) / s + 1 for a, b, s in o), 6))


def _whole(length: float, spacing: float) -> float:
    """The length from the face to the first stirrup at or past `length`: the third, at least."""
    return FIRST_STIRRUP + spacing * max(math.ceil((length - FIRST_STIRRUP) / spacing - 1e-6), 2)
