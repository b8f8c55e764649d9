"""The beams of ductile frames."""

from dataclasses import replace

import pytest
from bases import BASIS
from beam_lines import (
    ACI_ASCE,
    DUCTILE,
    EDITIONS,
    NTC_2023,
    RCDF_1993,
    checks,
    design,
    failures,
    gaps,
    line,
)

from trabe.domain.bars import BARS, BarGroup, Spaced
from trabe.domain.designs.beams import Flange, SeatKind
from trabe.domain.detailing import GivenBars
from trabe.domain.materials import RebarSteel
from trabe.domain.units import KGF, KGF_CM2

FRAME = line([6], 10e3, seat=0.6, fixity=1, sway=80e3)
BARS_GIVEN = GivenBars(
    (BarGroup(3, BARS[6]),),
    (BarGroup(3, BARS[6]),),
    ties=Spaced(BARS[3], 0.2),
    end_ties=Spaced(BARS[3], 0.1),
)


def reviewed(beam=FRAME, edition=ACI_ASCE, basis=DUCTILE, **changes):
    bars = replace(BARS_GIVEN, **changes)
    return design(replace(beam, given={s.elements[0]: bars for s in beam.spans}), basis, edition)


def test_capacity_shear_matches_a_hand_calculation():
    found = reviewed(ties=Spaced(BARS[3], 0.1))
    assert not failures(found) and not gaps(found)
    # 3#6 at 1.25 fy pull 44,888 kg at d = 54.1. With c = 6.81 cm the other 3#6 push 6,860 kg.
    probable = (44_888 * (54.1 - 2.89) + 6860 * (2.89 - 5.9)) / 100 * KGF
    start, end = found.faces[0]
    assert (start.probable_hogging, end.probable_sagging) == pytest.approx([probable] * 2, rel=5e-3)
    assert (start.position, start.top_area) == pytest.approx((0.6, 8.55e-4))
    assert start.hogging < start.probable_hogging < 1.25 * start.hogging
    shear = checks(found)["beam-capacity-shear"]
    assert shear.demand == pytest.approx(2 * probable / 6 + 1.4 * 10e3 * 3, rel=5e-3)
    assert shear.capacity == pytest.approx(0.75 * 1.42 * 4200 * 54.1 / 10 * KGF)


def test_only_combinations_with_earthquake_load_the_yielding_beam():
    def demand(beam):
        return checks(reviewed(beam, ties=Spaced(BARS[3], 0.1)))["beam-capacity-shear"].demand

    lighter = demand(replace(FRAME, seismic=(False, True, True)))
    assert demand(FRAME) - lighter == pytest.approx(0.3 * 10e3 * 3)


def test_the_concrete_counts_where_gravity_gives_most_of_the_shear():
    heavy = reviewed(line([6], 30e3, seat=0.6, fixity=1), ties=Spaced(BARS[3], 0.1))
    assert checks(heavy)["beam-capacity-shear"].values["vc"] > 0


def with_columns(across):
    return replace(FRAME, seats=tuple(replace(seat, across=across) for seat in FRAME.seats))


@pytest.mark.parametrize(
    ("options", "failing"),
    [
        ({"end_ties": Spaced(BARS[3], 0.125)}, "ductile-hoops"),
        ({"top": (BarGroup(3, BARS[8]),), "bottom": (BarGroup(2, BARS[6]),)}, "ductile-reversal"),
        ({"top": (BarGroup(4, BARS[6]),)}, "ductile-loose-bars"),
        ({"beam": replace(FRAME, width=0.55)}, "ductile-held-bars"),
        ({"top": (BarGroup(6, BARS[10]),)}, "ductile-ratio"),
        ({"beam": replace(FRAME, width=0.22)}, "ductile-width"),
        ({"beam": line([2], seat=0.6)}, "ductile-span"),
        ({"beam": line([3], seat=0.6), "top": (BarGroup(3, BARS[10]),)}, "capacity-shear"),
        ({"beam": line([6], 1e3, seat=0.35)}, "anchorage"),
        ({"beam": line([6] * 3, seat=0.6)}, "ductile-lap-hoops"),
        ({"beam": line([3.2] * 4, seat=0.6)}, "ductile-lap-place"),
        ({"basis": replace(DUCTILE, steel=RebarSteel(6000 * KGF_CM2))}, "ductile-yield"),
        ({"beam": with_columns((-0.125, 0.125)), "edition": RCDF_1993}, "ductile-column-width"),
        ({"beam": with_columns((-0.15, 0.45)), "edition": RCDF_1993}, "ductile-centring"),
    ],
)
def test_each_ductile_rule_can_fail(options, failing):
    assert f"beam-{failing}" in failures(reviewed(**options))
    plain = replace(options.get("basis", BASIS), ductile=False)
    assert f"beam-{failing}" not in failures(reviewed(**options | {"basis": plain}))


def test_ntc_2023_takes_the_stricter_of_two_codes_provisionally():
    def limits(edition):
        found = checks(reviewed(replace(FRAME, depth=0.9), edition))
        return found["beam-ductile-hoops"].capacity, found["beam-ductile-width"].demand

    assert limits(ACI_ASCE) == pytest.approx((6 * 0.019, 0.25))
    assert limits(RCDF_1993) == pytest.approx((8 * 0.019, 0.3))
    assert limits(NTC_2023) == pytest.approx((6 * 0.019, 0.3))
    assert checks(reviewed(edition=NTC_2023))["beam-ductile-hoops"].clause.provisional


@pytest.mark.parametrize("edition", EDITIONS, ids=lambda edition: edition.id)
def test_a_long_ductile_line_is_designed_to_pass(edition):
    beam = line([6, 5, 6.5, 1.6], 30e3, 0.35, 0.6, 0.65, fixity=1, sway=150e3, tips=(False, True))
    designed = design(beam, DUCTILE, edition)
    assert not failures(designed) and not gaps(designed)
    assert {"beam-ductile-hoops", "beam-ductile-reversal"} <= set(checks(designed))
    assert len(designed.faces) == 4
    for face in (face for faces in designed.faces[:3] for face in faces):
        assert face.sagging >= face.hogging / 2


def test_a_slab_adds_to_the_moments_that_the_columns_must_outlast():
    span = replace(FRAME.spans[0], flange=Flange(0.12, (2.0, 2.0)))
    bare, flanged = (reviewed(beam).faces[0][0] for beam in (FRAME, replace(FRAME, spans=(span,))))
    assert flanged.hogging > 1.5 * bare.hogging and flanged.sagging > bare.sagging


def test_beams_outside_the_frames_and_ordinary_frames_are_left_alone():
    secondary = line([5], kind=SeatKind.BEAM)
    assert design(secondary, DUCTILE).bars == design(secondary).bars
    assert design(FRAME).faces == ()
