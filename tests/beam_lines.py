"""Beam lines with the actions of elementary statics."""

import math
from dataclasses import replace

import numpy as np
from bases import BASIS, CONCRETE
from hypothesis import strategies as st

from trabe.domain.codes.aci_asce.edition import ACI_ASCE
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.codes.rcdf_1976.edition import RCDF_1976
from trabe.domain.codes.rcdf_1993.edition import RCDF_1993
from trabe.domain.designs.beams import BeamLine, Crossing, Seat, SeatKind, Span
from trabe.domain.wording import Wording
from trabe.services.design.beams import design_beams

EDITIONS = NTC_2023, ACI_ASCE, RCDF_1993, RCDF_1976
DUCTILE = replace(BASIS, ductile=True)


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


@st.composite
def lines(draw):
    def one_of(*options):
        return draw(st.sampled_from(options))

    lengths = [one_of(6.0, 0.1, 0.9, 2.3, 4.15, 7.7, 13.0) for _ in range(one_of(1, 2, 3, 5))]
    turn, slope = one_of(0.0, 0.7, math.pi, 4.5), one_of(0.0, 0.0, 0.3, -0.2)
    beam = line(
        lengths,
        load=one_of(25e3, 1e3, 8e3, 70e3),
        width=one_of(0.3, 0.15, 0.2, 0.25, 0.4, 0.6, 1.0),
        depth=one_of(0.6, 0.15, 0.25, 0.3, 0.35, 0.4, 0.5, 0.9, 1.2),
        seat=one_of(0.5, 0.0, 0.15, 0.25, 0.4, 0.8),
        kind=one_of(SeatKind.COLUMN, SeatKind.BEAM, SeatKind.WALL),
        tips=one_of((False, False), (False, False), (True, False), (False, True)),
        direction=(
            math.cos(turn) * math.cos(slope),
            math.sin(turn) * math.cos(slope),
            math.sin(slope),
        ),
        fixity=one_of(1.0, 0.0, 0.4),
        sway=one_of(0.0, 30e3, 200e3),
        stations=one_of(11, 24),
        torsion=one_of(0.0, 0.0, 20e3),
        axial=one_of(0.0, 0.0, -80e3),
        lateral_moment=one_of(0.0, 0.0, 8e3),
    )
    span = beam.spans[0]
    at = one_of((), (0.3,), (0.45, 0.5, 1.0))
    carried = tuple(Crossing(span.start + share * lengths[0], 0.25, 90e3) for share in at)
    return replace(beam, spans=(replace(span, crossings=carried), *beam.spans[1:]))


def mirrored(beam):
    spans = [
        replace(
            span,
            stations=-span.stations[::-1],
            moment=span.moment[:, ::-1],
            shear=-span.shear[:, ::-1],
            service_moment=span.service_moment[::-1],
            sustained_moment=span.sustained_moment[::-1],
            crossings=tuple(replace(c, position=-c.position) for c in span.crossings),
        )
        for span in beam.spans
    ]
    seats = [seat and Seat(seat.kind, -seat.end, -seat.start) for seat in beam.seats]
    back = tuple(-component for component in beam.direction)
    return replace(beam, direction=back, spans=tuple(spans[::-1]), seats=tuple(seats[::-1]))


def design(beam, basis=BASIS, edition=NTC_2023):
    return design_beams([beam], basis, edition)[0]


def checks(designed, index=0):
    return {check.id: check for check in designed.outcomes[index].checks}


def failures(designed):
    return {check.id for o in designed.outcomes for check in o.checks if not check.passes}


def gaps(designed):
    found = [gap for outcome in designed.outcomes for gap in outcome.gaps]
    assert all(Wording(language).text(gap) for gap in found for language in ("es", "en"))
    return {gap.code for gap in found}
