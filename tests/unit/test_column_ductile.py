"""Columns and joints of ductile frames, against hand calculations."""

import math
from dataclasses import replace

import numpy as np
import pytest
from bases import BASIS, CONCRETE
from column_stacks import checks_of, design, failing, gaps_of, lift, preferring, reviewed
from working import assert_working_holds

from trabe.domain.bars import BARS, BarGroup, BarRole, Spaced
from trabe.domain.codes.aci_asce.edition import ACI_ASCE
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.codes.rcdf_1993.edition import RCDF_1993
from trabe.domain.designs.columns import JointBeam
from trabe.domain.detailing import GivenBars
from trabe.domain.units import KGF_CM2, TONNE_FORCE
from trabe.domain.wording import Wording

T, FY = TONNE_FORCE, BASIS.steel.fy
DUCTILE = preferring(replace(BASIS, ductile=True), accept_stand_in_rules=True)
ROOT = math.sqrt(CONCRETE.fc * 1e6)


def beam(direction, steel=(15e-4, 10e-4), bar=6, through=True, width=0.3, offset=0.0):
    nominal = tuple(area * FY * 0.5 for area in steel)
    probable = tuple(1.25 * moment for moment in nominal)
    return JointBeam(
        direction, (0, offset), width, 0.6, 6.0, steel, BARS[bar], nominal, probable, through
    )


def in_line(**given):
    return beam((1, 0), **given), beam((-1, 0), **given)


def frame(beams, size=(0.6, 0.6), edition=ACI_ASCE, storeys=2, basis=DUCTILE, **given):
    given = {"axial": 60 * T, "height": 3.5, "joint_depth": 0.6} | given
    lifts = [lift(size, 3.5 * k, beams=() if k else beams, **given) for k in range(storeys)]
    column = design(*lifts, basis=basis, edition=edition, embedment=0.9)
    for check in column.outcomes[0].checks:
        assert_working_holds(check)
    return column


def steel_of(column):
    return sum(group.area for one in column.lifts for group in one.longitudinal)


def test_stand_in_rules_are_a_gap_until_accepted_and_always_provisional():
    unasked = frame(in_line(), edition=NTC_2023, basis=replace(BASIS, ductile=True))
    (gap,) = unasked.outcomes[0].gaps
    assert "detailing.accept_stand_in_rules" in Wording().text(gap)
    accepted = frame(in_line(), edition=NTC_2023).lifts[0]
    assert not gaps_of(accepted) and not failing(accepted)
    assert all(c.clause.provisional for k, c in checks_of(accepted).items() if "joint" in k)
    assert not frame(in_line(), basis=replace(BASIS, ductile=True)).outcomes[0].gaps


def test_ntc_takes_the_stricter_of_both_codes():
    bars = GivenBars(longitudinal=(BarGroup(12, BARS[6]),), ties=Spaced(BARS[4], 0.1), legs=4)
    ntc, aci = (
        checks_of(frame(in_line(), edition=e, given=bars).lifts[0]) for e in (NTC_2023, ACI_ASCE)
    )
    least = 0.52 * 250 / 4200
    assert aci["column-confinement"].demand == pytest.approx(0.3 * (60**2 / 52**2 - 1) * least)
    assert ntc["column-confinement"].demand == pytest.approx(0.12 * least)
    assert ntc["column-middle-hoops"].capacity == pytest.approx(6 * 0.019)


def test_columns_get_more_steel_to_stay_stronger_than_their_beams():
    weak, strong = (frame(in_line(steel=(a, a))) for a in (10e-4, 24e-4))
    check = checks_of(strong.lifts[0])["joint-strong-column"]
    assert check.demand == pytest.approx(1.2 * 2 * 24e-4 * FY * 0.5)
    assert check.passes and steel_of(strong) > steel_of(weak)


def test_the_1987_rule_doubles_the_earthquakes_axial_load():
    bars = GivenBars(longitudinal=(BarGroup(12, BARS[8]),), ties=Spaced(BARS[4], 0.1), legs=4)

    def strength(**loads):
        column = frame(in_line(), edition=RCDF_1993, given=bars, **loads)
        return checks_of(column.lifts[0])["joint-strong-column"]

    doubled = strength(axial=20 * T, quake_axial=np.array([-40 * T]))
    assert doubled.capacity == pytest.approx(strength(axial=-20 * T).capacity)
    assert doubled.demand == pytest.approx(1.5 * 0.9 * 25e-4 * FY * 0.5 * (1 + 0.6 / 6))


def test_a_lightly_loaded_column_under_a_roof_may_be_the_weaker():
    light, heavy = (frame(in_line(), storeys=1, axial=p * T).lifts[0] for p in (80, 100))
    assert "joint-strong-column" in checks_of(heavy).keys() - checks_of(light).keys()


@pytest.mark.parametrize(
    ("beams", "storeys", "strength", "width", "steel"),
    [
        (
            (
                *in_line(),
                beam((0, 1), (1e-4,) * 2, width=0.45),
                beam((0, -1), (1e-4,) * 2, width=0.45),
            ),
            2,
            20,
            0.6,
            25e-4,
        ),
        (in_line(), 2, 15, 0.6, 25e-4),
        (in_line(offset=0.15), 2, 15, 0.3, 25e-4),
        ((beam((1, 0), through=False),), 2, 12, 0.6, 15e-4),
        ((beam((1, 0), through=False),), 1, 8, 0.6, 15e-4),
    ],
)
def test_joint_shear(beams, storeys, strength, width, steel):
    check = checks_of(frame(beams, storeys=storeys).lifts[0])["joint-shear"]
    assert check.capacity == pytest.approx(0.85 * 0.083 * strength * ROOT * width * 0.6)
    assert check.demand == pytest.approx(1.25 * FY * steel * (1 - (storeys - 1) * 0.5 / 3.5))


@pytest.mark.parametrize(
    ("beams", "name", "demand"),
    [
        (in_line(bar=8), "joint-depth", 20 * 0.0254),
        ((beam((1, 0), bar=8, through=False),), "joint-hook", FY * 0.0254 / (5.4 * ROOT)),
        (in_line(steel=(25e-4, 15e-4)), "joint-shear", 1.25 * FY * 40e-4 * (1 - 0.5 / 3.5)),
    ],
)
def test_a_joint_that_fails_names_a_section_that_works(beams, name, demand):
    one = frame(beams, (0.4, 0.4)).lifts[0]
    assert name in failing(one) and checks_of(one)[name].demand == pytest.approx(demand)
    assert not failing(frame(beams, tuple(one.outcomes[0].remedy.values.values())).lifts[0])


def test_capacity_shear_comes_from_the_beams_when_they_hinge_first():
    beams = (*in_line(), beam((0, 1), (5e-4,) * 2), beam((0, -1), (5e-4,) * 2))
    lifts = [lift((0.6, 0.6), 3.5 * k, 3.5, 0.6, beams=beams, axial=10 * T) for k in range(3)]
    middle = design(*lifts, basis=DUCTILE, edition=ACI_ASCE).lifts[1]
    check = checks_of(middle)["column-capacity-shear"]
    assert check.demand == pytest.approx(1.25 * 25e-4 * FY * 0.5 / 2.9)
    assert check.values["vc"] == 0 and check.passes


def test_laps_lie_in_the_middle_half_and_others_fail():
    column = frame(in_line())
    starts = {b.path[0][2] for b in column.lifts[0].bars if b.role is BarRole.LONGITUDINAL}
    ends = {b.path[-1][2] for b in column.bars if b.role is BarRole.DOWEL}
    assert 2.9 / 4 <= min(starts) < max(ends) <= 3 * 2.9 / 4
    ordinary = frame(in_line(), basis=BASIS)
    assert "column-lap-place" in failing(reviewed(ordinary, DUCTILE, ACI_ASCE).lifts[0])


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"size": (0.25, 0.4)}, "column-ductile-side"),
        ({"size": (0.3, 0.8)}, "column-ductile-side-ratio"),
        ({"size": (0.4, 0.4), "axial": 210 * T}, "column-ductile-axial"),
        ({"size": (0.3, 0.3), "height": 5.5, "axial": T}, "column-ductile-height"),
        ({"concrete": replace(CONCRETE, fc=150 * KGF_CM2)}, "column-ductile-concrete"),
    ],
)
def test_limits_of_a_ductile_column(given, expected):
    (one,) = frame((), edition=RCDF_1993, storeys=1, **given).lifts
    assert expected in failing(one) and Wording().text(one.outcomes[0].remedy)


def test_a_beam_whose_bars_are_unknown_leaves_the_joint_unchecked():
    assert gaps_of(frame(in_line(), storeys=1, beam_count=3).lifts[0]) == {"joint-not-checked"}


def test_thicker_bars_from_below_raise_the_capacity_shear():
    def upper_shear(number):
        ties = {"ties": Spaced(BARS[4], 0.075), "legs": 3}
        lifts = (
            lift((0.5, 0.5), 4 * k, 4, axial=T, given=GivenBars(longitudinal=(bars,), **ties))
            for k, bars in enumerate((BarGroup(8, BARS[number]), BarGroup(8, BARS[6])))
        )
        upper = design(*lifts, basis=DUCTILE, edition=ACI_ASCE).lifts[1]
        return checks_of(upper)["column-capacity-shear"].demand

    assert upper_shear(8) > 1.25 * upper_shear(6)
