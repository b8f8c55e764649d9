"""What must hold for any beam line, under any edition."""

import math
from dataclasses import replace

import pytest
from bases import BASIS, CONCRETE
from beam_lines import DUCTILE, EDITIONS, design, failures, gaps, line, lines, mirrored
from hypothesis import given, settings
from hypothesis import strategies as st
from working import assert_working_holds

from trabe.domain.concrete.beam_outline import tee
from trabe.domain.concrete.beam_section import Mechanics
from trabe.domain.concrete.torsion import Tube
from trabe.domain.designs.beams import Flange, SeatKind

BASES = st.sampled_from([BASIS, DUCTILE])
ANY_EDITION = st.sampled_from(EDITIONS)


@st.composite
def ordinary_lines(draw):
    """Most of these pass."""

    def one_of(*options):
        return draw(st.sampled_from(options))

    depth = one_of(0.5, 0.6, 0.75, 0.95)
    beam = line(
        [depth * one_of(7, 9.3, 11) for _ in range(one_of(1, 2, 4))] + one_of([], [2.5 * depth]),
        load=depth * one_of(10e3, 30e3, 50e3),
        width=one_of(0.3, 0.35, 0.45, 0.6),
        depth=depth,
        seat=one_of(0.6, 0.8),
        kind=one_of(SeatKind.COLUMN, SeatKind.COLUMN, SeatKind.BEAM),
        direction=one_of((1.0, 0.0, 0.0), (-0.6, 0.8, 0.0), (0.0, 0.96, 0.28)),
        fixity=one_of(1.0, 0.4),
        sway=depth**2 * one_of(0.0, 150e3, 400e3),
        stations=13,
        torsion=one_of(0.0, 0.0, 15e3),
        axial=one_of(0.0, 0.0, -40e3, 100e3),
    )
    flange = one_of(None, Flange(0.12, (1.0, 0.0)))
    spans = tuple(replace(span, flange=flange) for span in beam.spans)
    short = spans[-1].end - spans[-1].start < 3 * depth
    return replace(beam, spans=spans, seats=(*beam.seats[:-1], None) if short else beam.seats)


@settings(max_examples=35)
@given(ordinary_lines() | lines(), BASES, ANY_EDITION)
def test_a_design_passes_its_own_review(beam, basis, edition):
    designed = design(beam, basis, edition)
    reviewed = design(replace(beam, placed=designed.bars), basis, edition)
    assert set(reviewed.bars) == set(designed.bars)
    if not failures(designed) and not gaps(designed):
        assert not failures(reviewed) and not gaps(reviewed)
    for outcome in (*designed.outcomes, *reviewed.outcomes):
        for check in outcome.checks:
            assert_working_holds(check)


def summary(designed):
    worst = max(check.utilisation for o in designed.outcomes for check in o.checks)
    return worst, sum(bars.mass for bars in designed.bars)


@settings(max_examples=35)
@given(ordinary_lines() | lines(), BASES, ANY_EDITION, st.floats(0, 6.28))
def test_mirroring_and_turning_a_line_change_nothing(beam, basis, edition, turn):
    other = mirrored(beam)
    level, rise = math.hypot(*other.direction[:2]), other.direction[2]
    other = replace(other, direction=(level * math.cos(turn), level * math.sin(turn), rise))
    one, other = design(beam, basis, edition), design(other, basis, edition)
    assert failures(one) == failures(other)
    assert summary(one) == pytest.approx(summary(other), rel=0.005)


@given(
    ANY_EDITION,
    st.sampled_from([0.3, tee(1.0, 0.1, 0.3, 0.6)]),
    st.floats(1e3, 900e3),
    st.floats(1e3, 600e3),
    st.floats(0, 80e3),
    st.floats(0, 2e6),
    st.floats(1, 3),
)
def test_scaling_the_actions_up_never_lowers_the_steel_required(
    edition, outline, moment, shear, torque, tension, scale
):
    mechanics, tube = Mechanics(edition, CONCRETE, BASIS.steel), Tube(0.3, 0.6, 0.045)

    def required(k):
        bars = mechanics.steel_required(outline, 0.54, k * moment, 0.06)
        layers = (bars.tension, 0.54), (bars.compression, 0.06)
        assert mechanics.strength(outline, layers) >= 0.99 * k * moment
        assert bars.tension <= 1.0001 * mechanics.greatest_steel(outline, 0.54, layers[1:])
        vc = mechanics.concrete_shear(0.3, 0.6, 0.01, -k * tension)
        stirrups = mechanics.stirrups_required(0.3, 0.54, vc, k * shear)
        return bars.tension, bars.compression, stirrups, mechanics.torsion_leg(tube, k * torque)

    assert all(more >= less for less, more in zip(required(1), required(scale), strict=True))


@settings(max_examples=12)
@given(ordinary_lines(), ANY_EDITION, st.floats(1, 2))
def test_scaling_the_actions_up_never_eases_a_check_of_the_same_bars(beam, edition, scale):
    def uses(factor):
        actions = "moment", "shear", "torsion", "service_moment", "sustained_moment"
        spans = [replace(s, **{a: factor * getattr(s, a) for a in actions}) for s in beam.spans]
        reviewed = design(replace(beam, spans=tuple(spans), placed=bars), BASIS, edition)
        return [
            check.utilisation
            for outcome in reviewed.outcomes
            for check in outcome.checks
            if check.id in ("beam-sagging", "beam-shear", "beam-deflection")
        ]

    bars = design(beam, BASIS, edition).bars
    assert all(more >= less - 1e-9 for less, more in zip(uses(1), uses(scale), strict=True))
