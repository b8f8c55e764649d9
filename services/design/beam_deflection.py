"""Long-term deflection of each span, from the curvature of its service moments."""

from dataclasses import dataclass

import numpy as np

from ...domain.checks import Check, CheckKind
from ...domain.concrete.beam_steel import BOTTOM, TOP
from ...domain.concrete.deflection import bent_shape, cracked_inertia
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
                },
                "demand",
                where=located(case, span, float(x[point])),
            )
        )
    return checks


def _shape(flexure: Flexure, span: int) -> _Shape:
    case = flexure.case
    line, envelope, part = case.line, case.envelope, case.envelope.spans[span]
    service = envelope.service[part]
    if line.seats[span] is None or line.seats[span + 1] is None:
        station = part.start + int(np.abs(service).argmax())
        inertia, creep = _section(flexure, station)
    else:
        middle, creep = _section(flexure, part.start + int(service.argmax()))
        ends = sum(_section(flexure, station)[0] for station in (part.start, part.stop - 1))
        # An end that barely hogs is uncracked, and must not stiffen the span.
        inertia = min(middle, (ends + 2 * middle) / 4)
    moment = service + creep * envelope.sustained[part]
    x = envelope.x[part]
    return _Shape(x, *bent_shape(x, moment / (line.concrete.modulus * inertia)), inertia, creep)


def _section(flexure: Flexure, station: int) -> tuple[float, float]:
    """The effective inertia and the long-term factor at a station."""
    case, line, rules = flexure.case, flexure.case.line, flexure.case.edition.beams
    moment = float(case.envelope.service[station])
    face = BOTTOM if moment >= 0 else TOP
    steel, other = flexure.faces[face], flexure.cage.faces[1 - face][0]
    depth = float(steel.depth[station])
    layers = (float(steel.present[station]), depth), (other.area, other.inset)
    cracked = cracked_inertia(line.width, layers, case.basis.steel.modulus / line.concrete.modulus)
    gross = line.width * line.depth**3 / 12
    return (
        rules.effective_inertia(gross, cracked, abs(moment) / case.cracking_moment),
        rules.long_term_factor(other.area / (line.width * depth)),
    )
