"""Long-term deflection of each span, from the curvature of its service moments."""

from dataclasses import dataclass

import numpy as np

from ...domain.checks import Check, CheckKind
from ...domain.concrete.beam_steel import BOTTOM, TOP
from ...domain.concrete.deflection import bent_shape
from ...domain.geometry import Floats
from ...domain.units import Dimension
from .beam_flexure import Flexure, located


@dataclass(frozen=True, slots=True)
class _Shape:
    """A span's slope and rise in the long term, from its tangent at the start."""

    x: Floats
    slope: Floats
    rise: Floats
    inertia: float
    creep: float

    def turn(self, end: int) -> float:
        """The slope at one end, from the chord."""
        return float(self.slope[-end] - self.rise[-1] / (self.x[-1] - self.x[0]))


def deflection_checks(flexure: Flexure) -> list[Check]:
    case, line = flexure.case, flexure.case.line
    shapes = [_shape(flexure, span) for span in range(len(line.spans))]
    checks = []
    for span, shape in enumerate(shapes):
        x, length = shape.x, float(shape.x[-1] - shape.x[0])
        free = line.seats[span] is None, line.seats[span + 1] is None
        if any(free):
            root = -1 if free[0] else 0
            arm = x - x[root]
            fixed = shape.rise - shape.rise[root] - shape.slope[root] * arm
            back = span + 1 if free[0] else span - 1
            held = 0 <= back < len(shapes) and all(line.seats[back : back + 2])
            turn = shapes[back].turn(0 if free[0] else 1) if held else 0.0
            # The back span may add to the drop; it is not trusted to lessen it.
            drop = np.maximum(np.abs(fixed), np.abs(fixed + turn * arm))
        else:
            drop = np.abs(shape.rise - shape.rise[-1] / length * (x - x[0]))
        point = int(drop.argmax())
        stiffness = line.concrete.modulus * shape.inertia
        checks.append(
            Check(
                "beam-deflection",
                CheckKind.SERVICE,
                case.edition.beams.CLAUSES["cantilever" if any(free) else "deflection"],
                float(drop[point]),
                case.edition.beams.deflection_limit(
                    length, brittle=line.carries_brittle, cantilever=any(free)
                ),
                Dimension.SIZE,
                "{EI_delta}/({Ec}*{Ie})",
                {
                    "EI_delta": float(drop[point]) * stiffness,
                    "Ec": line.concrete.modulus,
                    "Ie": shape.inertia,
                    "lambda": shape.creep,
                    "h_min": _waiver_depth(flexure, span),
                },
                "demand",
                where=located(case, span, float(x[point])),
            )
        )
    return checks


def _waiver_depth(flexure: Flexure, span: int) -> float:
    """Reported beside the deflection, which is computed whatever the depth."""
    line, mechanics = flexure.case.line, flexure.case.mechanics
    first, last = line.seats[span : span + 2]
    if not (first and last):
        return mechanics.least_depth(
            line.spans[span].end - line.spans[span].start, 0, cantilever=True
        )
    centres = (last.start + last.end - first.start - first.end) / 2
    return mechanics.least_depth(centres, (span > 0) + (span + 1 < len(line.spans)))


def _shape(flexure: Flexure, span: int) -> _Shape:
    case = flexure.case
    line, envelope, part = case.line, case.envelope, case.envelope.spans[span]
    service = envelope.service[part]
    if line.seats[span] is None or line.seats[span + 1] is None:
        station = part.start + int(np.abs(service).argmax())
        inertia, creep = _section(flexure, span, station)
    else:
        middle, creep = _section(flexure, span, part.start + int(service.argmax()))
        ends = sum(_section(flexure, span, station)[0] for station in (part.start, part.stop - 1))
        # An end that barely hogs is uncracked, and must not stiffen the span.
        inertia = min(middle, (ends + 2 * middle) / 4)
    moment = service + creep * envelope.sustained[part]
    x = envelope.x[part]
    return _Shape(x, *bent_shape(x, moment / (line.concrete.modulus * inertia)), inertia, creep)


def _section(flexure: Flexure, span: int, station: int) -> tuple[float, float]:
    """The effective inertia and the long-term factor at a station."""
    case, moment = flexure.case, float(flexure.case.envelope.service[station])
    face = BOTTOM if moment >= 0 else TOP
    steel = flexure.faces[face]
    layers = (
        (float(steel.present[station]), float(steel.depth[station])),
        flexure.opposed(face, station),
    )
    outline = case.outlines[span] if face == BOTTOM else case.line.width
    return case.mechanics.stiffness(outline, case.line.depth, layers, abs(moment))
