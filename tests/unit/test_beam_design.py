"""Beam lines designed and checked through the service."""

import math
from dataclasses import replace

import numpy as np
import pytest
from bases import BASIS, CONCRETE
from beam_lines import checks, design, failures, gaps, line
from working import assert_working_holds

from trabe.domain.bars import BARS, BarRole, Spaced
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.concrete.beam_steel import Cage, Hook, Run
from trabe.domain.designs.beams import Crossing, Flange, SeatKind, StirrupZone
from trabe.domain.detailing import Preferences
from trabe.domain.units import KGF, KGF_CM2
from trabe.services.design.beam_case import BeamCase
from trabe.services.design.beam_envelope import Envelope
from trabe.services.design.beam_flexure import Flexure
from trabe.services.design.beam_review import review
from trabe.services.design.beam_shear import Shear
from trabe.services.design.beams import design_beams

FRAME = line([6, 5, 6, 1.6], fixity=1, sway=120e3, tips=(False, True))


def with_span(beam, **changes):
    return replace(beam, spans=(replace(beam.spans[0], **changes), *beam.spans[1:]))


def reviewed(beam, bottom, spacing=0.2):
    """The checks of a single span with 2#4 on top and the given bottom runs."""
    span = beam.spans[0]
    cage = Cage(BARS[3], ((through(beam, 4),), bottom))
    flexure = Flexure(BeamCase(beam, Envelope(beam), BASIS, NTC_2023), cage)
    zones = ((StirrupZone(span.start, span.end, Spaced(BARS[3], spacing)),),)
    return {check.id: check for check in review(flexure, Shear(flexure), zones)[0][0]}


def through(beam, number):
    hooks = Hook(0.3), Hook(0.3)
    return Run(BARS[number], (-0.09, 0.09), 0.06, 0.06, beam.seats[-1].end - 0.06, hooks)


def test_an_ordinary_frame_passes_with_added_bars_and_close_end_stirrups():
    designed = design(FRAME)
    assert not failures(designed) and not gaps(designed)
    assert [outcome.element for outcome in designed.outcomes] == ["B0", "B1", "B2", "B3"]
    hogging = checks(designed)["beam-hogging"]
    assert 0.8 < hogging.utilisation <= 1
    assert hogging.combination in ("east", "west")
    first, middle, _ = designed.zones[0]
    assert first.end - first.start >= 1.2
    assert first.stirrups.spacing <= 0.54 / 4 < middle.stirrups.spacing


@pytest.mark.parametrize(
    ("seat", "passes"), [(0.3, True), (0.25, True), (0.2, True), (0.12, False)]
)
@pytest.mark.parametrize("depth", [0.3, 0.35, 0.5])
def test_a_secondary_beam_anchors_in_an_ordinary_girder_only(seat, passes, depth):
    beam = line([12 * depth], 9e3, 0.25, depth, seat, SeatKind.BEAM, fixity=0.1)
    designed = design(beam)
    assert failures(designed) <= {"beam-seating", "beam-anchorage"}
    assert (not failures(designed)) is passes
    assert passes or designed.outcomes[0].remedy.code == "beam-remedy-seat"


def test_given_bars_match_a_hand_calculation():
    found = reviewed(line([6], 10e3), (through(line([6]), 6),))
    # 2#6 at d = 54: As fy = 23,940 kg and a = 3.755 cm. The top bars add a little.
    singly = 0.9 * 23_940 * (54 - 3.755 / 2) / 100 * KGF
    assert singly < found["beam-sagging"].capacity < 1.03 * singly
    concrete = 2 * (5.7 / (30 * 54)) ** (1 / 3) * math.sqrt(250) * 30 * 54
    shear = found["beam-shear"]
    assert shear.capacity == pytest.approx(0.75 * (concrete + 1.42 * 4200 * 54 / 20) * KGF)
    assert shear.demand == pytest.approx(14e3 * (3 - 0.54))


@pytest.mark.parametrize(("half_length", "passes"), [(2.6, True), (1.7, False), (0.4, False)])
def test_a_bar_cut_short_does_not_count(half_length, passes):
    # Two bars carry 114 of 170 kN·m, so more are needed within 1.72 m of midspan.
    beam = line([6], 27e3)
    added = Run(BARS[6], (-0.03, 0.03), 0.06, 3.5 - half_length, 3.5 + half_length)
    assert reviewed(beam, (through(beam, 6), added))["beam-sagging"].passes is passes


def test_given_steel_can_fail_each_detailing_rule():
    beam = line([6], 5e3, width=0.6, torsion=60e3)
    found = reviewed(beam, (replace(through(beam, 4), offsets=(-0.24, 0.24)),), spacing=0.4)
    assert {name for name, check in found.items() if not check.passes} >= {
        "beam-least-steel",
        "beam-cracking",
        "beam-least-stirrups",
        "beam-stirrup-spacing",
        "beam-torsion",
        "beam-torsion-spacing",
        "beam-side-bars",
        "beam-combined",
    }
    beam = line([6], 5e3)
    crowded = replace(through(beam, 10), offsets=(-0.09, -0.045, 0, 0.045, 0.09))
    found = reviewed(beam, (crowded,))
    assert not found["beam-bar-fit"].passes and not found["beam-greatest-steel"].passes


def test_shear_is_taken_at_the_face_on_a_beam_or_near_a_point_load():
    on_beams = line([6], 10e3, kind=SeatKind.BEAM)
    loaded = with_span(line([6], 10e3), crossings=(Crossing(0.9, 0.2, 1e3),))
    for beam in (on_beams, loaded):
        assert checks(design(beam))["beam-shear-limit"].demand == pytest.approx(14e3 * 3)


@pytest.mark.parametrize(
    ("options", "coefficient", "limit"),
    [
        ({}, 5 / 384, 3 / 240 + 0.005),
        ({"fixity": 1}, 1 / 384, 3 / 240 + 0.005),
        ({"tips": (False, True)}, 1 / 8, 3 / 120 + 0.01),
        ({"tips": (True, False)}, 1 / 8, 3 / 120 + 0.01),
    ],
)
def test_uncracked_deflection_matches_the_closed_form(options, coefficient, limit):
    check = checks(design(line([3], 4e3, stations=101, **options)))["beam-deflection"]
    immediate = coefficient * 4e3 * 3**4 / (CONCRETE.modulus * 0.3 * 0.6**3 / 12)
    assert 1.5 < check.values["lambda"] < 2
    assert check.demand == pytest.approx(immediate * (1 + 0.8 * check.values["lambda"]), rel=1e-3)
    assert check.capacity == pytest.approx(limit)


def test_cracked_deflection_matches_a_hand_calculation():
    beam = line([6], 15e3, stations=101)
    check = reviewed(beam, (through(beam, 6),))["beam-deflection"]
    # n = 9.03; x = 11.66 cm; Icr = 108,860 cm⁴; Mcr = 56.15 and Ma = 67.5 kN·m.
    inertia = 108_860e-8 / (1 - (2 / 3 * 56.15 / 67.5) ** 2 * (1 - 108_860 / 540_000))
    creep = 2 / (1 + 50 * 2.54 / (30 * 54))
    expected = 5 * 15e3 * 6**4 / (384 * 221_400 * KGF_CM2 * inertia) * (1 + 0.8 * creep)
    assert check.demand == pytest.approx(expected, rel=3e-3)


def test_an_overhang_drops_with_the_turn_of_its_back_span():
    beam = line([6, 2], 2e3, tips=(False, True), stations=101)
    back = np.linspace(0, -2e3 * 2**2 / 2, 101)
    check = checks(design(with_span(beam, service_moment=back, sustained_moment=0.8 * back)), 1)[
        "beam-deflection"
    ]
    immediate = 2e3 * 2**3 * (4 * 6 + 3 * 2) / (24 * CONCRETE.modulus * 0.3 * 0.6**3 / 12)
    assert check.demand == pytest.approx(immediate * (1 + 0.8 * check.values["lambda"]), rel=0.02)


def test_steel_is_added_to_mend_a_slight_excess_of_deflection():
    found = checks(design(line([7])))
    assert found["beam-deflection"].passes and found["beam-sagging"].utilisation < 0.9


def test_like_lines_share_a_remedy_only_under_like_forces():
    lines = [line([6], fixity=1, sway=sway) for sway in (1500e3, 1500.1e3, 4000e3)]
    one, two, three = (d.outcomes[0].remedy for d in design_beams(lines, BASIS, NTC_2023))
    assert one == two and one.values["depth"] < three.values["depth"]


def test_partitions_halve_the_deflection_allowed():
    check = checks(design(replace(line([6]), carries_brittle=True)))["beam-deflection"]
    assert check.capacity == pytest.approx(6 / 480 + 0.003)


@pytest.mark.parametrize("action", [{"axial": -200e3}, {"lateral_moment": 20e3}, {"torsion": 25e3}])
def test_tension_lateral_moment_and_torsion_add_longitudinal_steel(action):
    def mass(designed):
        return sum(bars.mass for bars in designed.bars if bars.role is not BarRole.STIRRUP)

    designed = design(line([6], **action))
    assert not failures(designed)
    assert checks(designed)["beam-combined"].clause.provisional
    assert mass(designed) > 1.1 * mass(design(line([6])))


def test_torsion_under_the_threshold_is_ignored_and_over_the_limit_fails():
    assert "beam-torsion" not in checks(design(line([6], torsion=5e3)))
    assert "beam-torsion-limit" in failures(design(line([6], torsion=120e3)))


def test_a_carried_beam_gets_hanger_stirrups():
    designed = design(with_span(line([7], 15e3), crossings=(Crossing(4.0, 0.25, 200e3),)))
    (hoops,) = [
        bars
        for bars in designed.bars
        if bars.role is BarRole.STIRRUP and 3.5 < bars.path[0][0] - 2 < 4
    ]
    assert not failures(designed)
    assert 0.75 * hoops.count * 2 * hoops.size.area * BASIS.steel.fy >= 200e3


@pytest.mark.parametrize(
    ("beam", "gap"),
    [
        (line([1.5], sway=100e3), "beam-gap-deep"),
        (line([6], axial=500e3), "beam-gap-compression"),
        (
            with_span(line([3.5]), lateral_moment=np.tile(np.linspace(-2e5, 2e5, 21), (3, 1))),
            "beam-gap-lateral-shear",
        ),
        (line([6], seat=0.0), "beam-gap-seat"),
        (line([6], tips=(True, True), load=1e3), "beam-gap-unseated"),
    ],
)
def test_what_cannot_be_checked_is_a_gap_beside_the_strength_checks(beam, gap):
    designed = design(beam)
    assert gaps(designed) == {gap}
    assert {"beam-sagging", "beam-shear"} <= set(checks(designed))


def test_a_short_span_with_slight_forces_passes():
    designed = design(line([0.1], 5e3))
    assert not gaps(designed) and not failures(designed)


@pytest.mark.parametrize("bad", [math.nan, math.inf])
@pytest.mark.parametrize(
    "action",
    ["moment", "shear", "torsion", "axial", "lateral_moment", "service_moment", "sustained_moment"],
)
def test_a_missing_number_fails_its_span(action, bad):
    values = getattr(FRAME.spans[0], action).copy()
    values.flat[7] = bad
    outcomes = design(with_span(FRAME, **{action: values})).outcomes
    assert [outcome.fails for outcome in outcomes] == [True, False, False, False]
    for check in outcomes[0].checks:
        assert_working_holds(check)


@pytest.mark.parametrize(
    "beam",
    [
        line([7, 7], 60e3, 0.25, 0.45, 0.4, fixity=1, sway=150e3),
        line([8], 12e3, 0.2, 0.3, 0.3, SeatKind.BEAM),
        line([3], 2e3, 0.15, 0.15, 0.3, fixity=1),
        line([6], torsion=120e3),
        line([4], 400e3),
        line([6], width=0.15, depth=1.1),
    ],
)
def test_a_failing_beam_has_bars_and_a_remedy_that_passes(beam):
    designed = design(beam)
    failing = [outcome for outcome in designed.outcomes if outcome.fails]
    assert failing and designed.bars
    assert all(check.utilisation < 50 for check in failing[0].checks)
    assert failing[0].remedy.code == "remedy-section"
    assert not failures(design(replace(beam, **failing[0].remedy.values)))


def test_equal_lines_share_a_mark_wherever_they_stand():
    moved = replace(FRAME, origin=(9.0, 9.0, 6.0), direction=(0.0, 1.0, 0.0))
    designs = design_beams([FRAME, line([5]), moved, line([5], 60e3)], BASIS, NTC_2023)
    assert [designed.mark for designed in designs] == ["T-1", "T-2", "T-1", "T-3"]


def test_only_the_preferred_sizes_are_used():
    sizes = Preferences(beam_bars=(BARS[8], BARS[5]), ties=(BARS[4],))
    designed = design(line([6, 5], fixity=1, torsion=25e3), replace(BASIS, preferences=sizes))
    assert not failures(designed)
    for bars in designed.bars:
        assert bars.size in (sizes.ties if bars.role is BarRole.STIRRUP else sizes.beam_bars)


def test_a_flange_stiffens_a_span_and_the_waiver_depth_is_reported():
    bare = line([6], 20e3)
    one, other = (
        checks(design(replace(beam, placed=design(bare).bars)))["beam-deflection"]
        for beam in (bare, with_span(bare, flange=Flange(0.12, (2.0, 2.0))))
    )
    assert other.values["Ie"] > 1.2 * one.values["Ie"]
    assert one.values["h_min"] == pytest.approx(6.5 / 16, rel=5e-3)


def test_compression_adds_to_the_shear_strength_and_tension_takes_from_it():
    stresses = [
        checks(design(line([6], axial=axial)))["beam-shear"].values["vc"] for axial in (0, 360e3)
    ]
    assert stresses[1] - stresses[0] == pytest.approx(360e3 / 0.18 / 6, rel=0.15)
    assert checks(design(line([6], axial=-180e3)))["beam-shear"].values["vc"] < stresses[0]


def test_a_shared_remedy_passes_for_every_line_that_shares_it():
    beams = [line([6], fixity=1, sway=sway) for sway in (1500e3, 1550e3, 1600e3)]
    remedies = [d.outcomes[0].remedy for d in design_beams(beams, BASIS, NTC_2023)]
    assert remedies == [design(beams[-1]).outcomes[0].remedy] * 3
    assert not any(failures(design(replace(beam, **remedies[0].values))) for beam in beams)
