"""Beam lines with the actions of elementary statics."""

import numpy as np
from bases import BASIS, CONCRETE

from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.designs.beams import BeamLine, Seat, SeatKind, Span
from trabe.services.design.beams import design_beams


def span(name, start, length, load, fixity=0.0, sway=0.0, free=None, stations=21, **constant):
    """A uniform service `load`, `fixity` times wL²/12 at each end, and ±`sway` end moments."""
    s = np.linspace(0, length, stations)
    if free is None:
        moment = load * (s * (length - s) / 2 - fixity * length**2 / 12)
        shear = load * (length / 2 - s)
    else:
        arm = length - s if free else s
        moment, shear, sway = -load * arm**2 / 2, load * arm * (1 if free else -1), 0.0
    swing = sway * (1 - 2 * s / length)
    lean = 2 * sway / length
    actions = {
        key: np.full((3, stations), constant.get(key, 0.0))
        for key in ("torsion", "axial", "lateral_moment")
    }
    return Span(
        elements=(name,),
        stations=start + s,
        moment=np.array([1.4 * moment, 1.1 * moment + swing, 1.1 * moment - swing]),
        shear=np.array([1.4 * shear, 1.1 * shear - lean, 1.1 * shear + lean]),
        service_moment=moment,
        sustained_moment=0.8 * moment,
        **actions,
    )


def line(
    lengths,
    load=25e3,
    width=0.3,
    depth=0.6,
    seat=0.5,
    kind=SeatKind.COLUMN,
    tips=(False, False),
    direction=(1.0, 0.0, 0.0),
    **actions,
):
    seats, spans, x = [Seat(kind, 0.0, seat)], [], seat
    for index, length in enumerate(lengths):
        free = 0 if tips[0] and index == 0 else 1 if tips[1] and index == len(lengths) - 1 else None
        spans.append(span(f"B{index}", x, length, load, free=free, **actions))
        seats.append(Seat(kind, x + length, x + length + seat))
        x += length + seat
    ends = [None if tips[0] else seats[0], None if tips[1] else seats[-1]]
    return BeamLine(
        origin=(2.0, -1.0, 3.0),
        direction=direction,
        width=width,
        depth=depth,
        concrete=CONCRETE,
        spans=tuple(spans),
        seats=(ends[0], *seats[1:-1], ends[1]),
        combinations=("gravity", "east", "west"),
        in_frame=kind is SeatKind.COLUMN,
    )


def design(beam):
    return design_beams([beam], BASIS, NTC_2023)[0]


def checks(designed, index=0):
    return {check.id: check for check in designed.outcomes[index].checks}


def failures(designed):
    return {check.id for o in designed.outcomes for check in o.checks if not check.passes}
