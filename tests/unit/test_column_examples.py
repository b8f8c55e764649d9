"""Worked examples of columns, in the sources' kgf and cm."""

import math
from dataclasses import replace

import numpy as np
import pytest
from bases import BASIS
from column_stacks import checks_of, design, failing, lift, preferring
from working import assert_working_holds

from trabe.domain.bars import BARS, BarGroup, Spaced
from trabe.domain.basis import Covers
from trabe.domain.codes.aci_asce.edition import ACI_ASCE
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.codes.rcdf_1976.edition import RCDF_1976
from trabe.domain.codes.rcdf_1993 import columns as rules_1987
from trabe.domain.codes.rcdf_1993 import ductile_columns as ductile_1987
from trabe.domain.codes.rcdf_1993.edition import RCDF_1993
from trabe.domain.concrete.interaction import ReinforcedSection, strength
from trabe.domain.concrete.slenderness import length_factor
from trabe.domain.designs.columns import Restraint, Sway
from trabe.domain.detailing import GivenBars
from trabe.domain.materials import Concrete, RebarSteel
from trabe.domain.sections import Section
from trabe.domain.units import KGF, KGF_CM2, TONNE_FORCE
from trabe.services.design.column_context import Context

T, FC, FY = TONNE_FORCE, 250 * KGF_CM2, 4200 * KGF_CM2
DUCTILE = replace(BASIS, ductile=True)
THIN_COVER = Covers(column=0.025)


def bars(count, number, spacing=0.1, legs=2, **more):
    ties = Spaced(BARS[3], spacing)
    return GivenBars(longitudinal=(BarGroup(count, BARS[number]),), ties=ties, legs=legs, **more)


def checked(one, basis=BASIS, edition=RCDF_1993):
    found = design(one, basis=basis, edition=edition, embedment=0).lifts[0]
    for check in found.outcomes[0].checks:
        assert_working_holds(check)
    return found


def handbook_load(check):
    """The handbook's 0.85 (f''c Ag + As fy), from the working of Trabe's check."""
    values = check.values
    return 0.85 * (values["fcc"] * values["Ag"] + values["As"] * values["fy"]) / KGF


def test_ah_01_tied_column_in_compression():
    concrete = Concrete(300 * KGF_CM2, 242_000 * KGF_CM2)
    one = lift((0.3, 0.4), axial=T, concrete=concrete, given=bars(6, 8))
    check = checks_of(checked(one))["column-compression"]
    assert check.values["fcc"] == pytest.approx(204 * KGF_CM2, rel=0.005)
    assert handbook_load(check) == pytest.approx(316_679, rel=0.005)
    # The norms' FR is 0.7, and the bars displace concrete.
    assert check.capacity == pytest.approx(0.7 * (204 * (1200 - 30.42) + 30.42 * 4200) * KGF)


def spiral_column():
    basis = preferring(replace(BASIS, covers=THIN_COVER), spirals=True)
    return checks_of(checked(lift(0.35, axial=T, given=bars(6, 8, 0.05)), basis))


def test_ah_02_spiral_ratio():
    check = spiral_column()["column-spiral"]
    assert check.values["Dc"] == pytest.approx(0.30)
    assert (check.capacity, check.demand) == pytest.approx((0.0189333, 0.00967262), rel=0.04)
    assert check.passes
    assert rules_1987.least_spiral(FC, FY, 1.0, 1.0) == pytest.approx(0.00714286)


def test_ah_03_spiral_column_in_compression():
    check = spiral_column()["column-compression"]
    assert handbook_load(check) == pytest.approx(247_625, rel=0.005)
    assert check.values["FR"] == pytest.approx(0.8) and check.capacity < 247_625 * KGF


def test_ah_04_tension_is_carried_by_the_steel_alone():
    one = checked(lift((0.3, 0.3), axial=-T, given=bars(8, 8)), edition=NTC_2023)
    assert checks_of(one)["column-tension"].capacity == pytest.approx(153_317 * KGF, rel=0.001)


def handbook_column(edition):
    one = lift(
        height=5.0,
        joint_depth=0.0,
        concrete=Concrete(200 * KGF_CM2, 169_706 * KGF_CM2),
        axial=100 * T,
        moment_y=23.5 * T,
        sustained=np.zeros(1),
        given=bars(6, 10, 0.4),
    )
    return checked(one, edition=edition)


def test_ah_13_slender_column_fails_where_the_handbook_accepts_it():
    checks = checks_of(handbook_column(NTC_2023))
    assert checks["column-slenderness"].demand == pytest.approx(43.3013, rel=0.005)
    assert checks["column-buckling"].capacity == pytest.approx(428_781 * KGF, rel=0.005)
    assert checks["column-buckling"].values["Ig"] == pytest.approx(213_333e-8, rel=0.005)
    assert rules_1987.least_eccentricity(0.4) == pytest.approx(0.02)
    assert "column-interaction" in failing(handbook_column(RCDF_1993))


def test_ah_14_tie_spacing():
    check = checks_of(handbook_column(RCDF_1993))["column-tie-spacing"]
    assert check.capacity == pytest.approx(0.20, rel=0.01) and not check.passes
    assert rules_1987.tie_spacing(BARS[10], BARS[3], FY, 9) == pytest.approx(0.417082, rel=0.01)
    assert rules_1987.tie_spacing(BARS[12], BARS[3], FY, 9) == pytest.approx(0.456, rel=0.01)


@pytest.mark.parametrize(
    ("psi", "side", "k", "slenderness", "end_ratio", "limit"),
    [
        (1.442166, 0.4, 0.6428266, 13.66007, -0.517625, 40.2115),
        (0.4280298, 0.7, 0.5812391, 7.057904, -0.5253762, 40.30451),
        (4.259505, 0.4, 0.6763593, 14.37263, -0.5291171, 40.34941),
        (1.083334, 0.7, 0.6299208, 7.649039, -0.5250684, 40.30082),
    ],
)
def test_ss_34_effective_length(psi, side, k, slenderness, end_ratio, limit):
    assert length_factor((0, psi), sway=False) == pytest.approx(k, rel=1e-4)
    held = (Restraint(psi=(0, psi)),) * 2
    one = checked(lift((side, side), height=3, joint_depth=0.45, axial=T, restraints=held))
    assert checks_of(one)["column-slenderness"].demand == pytest.approx(slenderness, rel=1e-3)
    assert rules_1987.negligible_slenderness(end_ratio, 0.1) == pytest.approx(limit)


def test_sway_lengths_match_the_closed_forms():
    assert length_factor((0, 0), sway=True) == pytest.approx(1, rel=1e-3)
    assert length_factor((0, math.inf), sway=True) == pytest.approx(2, rel=1e-3)


def swaying(edition, **storey):
    sway = Sway(np.array([[10 * T, -10 * T]]), **storey)
    held = Restraint(length_factor=1.5, sway=sway), Restraint()
    one = lift(axial=50 * T, moment_y=(2 * T, -2 * T), restraints=held)
    return checks_of(checked(one, edition=edition))


@pytest.mark.parametrize(("drift", "threshold"), [(0.00685, 0.01510351), (0.006693162, 0.02230816)])
def test_ss_35_sway_is_negligible(drift, threshold):
    assert swaying(RCDF_1993, stability=0.08 * drift / threshold)["column-sway"].demand == 1
    beyond = swaying(RCDF_1993, stability=0.2)["column-sway"]
    assert beyond.demand == pytest.approx(1 + 0.2 / (1 - 1.2 * 0.2))


def test_only_the_sway_moments_are_magnified():
    by_index = swaying(NTC_2023, stability=0.2)
    assert abs(by_index["column-interaction"].values["Muy"]) == pytest.approx((2 + 12.5) * T)
    by_loads = swaying(ACI_ASCE, storey_load=1.5e6, storey_critical=1e7)
    assert by_loads["column-sway"].demand == pytest.approx(1.25)
    critical = math.pi**2 * 0.4 * 221_400 * 40**4 / 12 / (1.5 * 270) ** 2
    alone = swaying(NTC_2023)["column-sway"]
    assert alone.demand == pytest.approx(1 / (1 - 50e3 / (0.75 * critical)))
    assert not swaying(NTC_2023, stability=1.2)["column-sway"].passes


def test_a_column_that_stands_for_its_storey_has_all_its_moments_magnified():
    alone = swaying(NTC_2023)
    moment = abs(alone["column-interaction"].values["Muy"])
    assert moment == pytest.approx((2 + 10) * T * alone["column-sway"].demand)


@pytest.mark.parametrize(
    ("actions", "expected"),
    [
        (1.4 * np.array([150.6, 8.539, 0.8906]), (210.84, 11.9546, 7.3794)),
        (
            1.1 * np.array([43.54 + 81.96 + 0.3 * 28.13, 3.194 + 67.06, 0.4388 + 0.3 * 38.43]),
            # The source adds the earthquake to a gravity moment already raised to the least.
            (147.3329, 77.2794, 14.35819 - 1.1 * (43.54 * 0.035 - 0.4388)),
        ),
    ],
)
def test_ss_36_design_actions_with_the_least_eccentricity(actions, expected):
    axial, mx, my = actions * T
    one = lift((0.4, 0.7), height=2.0, axial=axial, moment_z=(mx, 0), moment_y=(my, 0))
    values = checks_of(checked(one))["column-interaction"].values
    found = [abs(values[name]) / T for name in ("Pu", "Muz", "Muy")]
    assert found == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize(
    ("steel", "ex", "ey", "expected"),
    [
        pytest.param(28.5, 5.7, 3.5, (472.684, 346.9676, 428.4344, 322.5166), id="ss-37"),
        pytest.param(28.5, 52, 10, (472.684, 41.71328, 352.7039, 40.49756), id="ss-38"),
        pytest.param(110.88, 52, 10, (738.2771, 141.687, 566.0878, 133.8721), id="ss-39"),
    ],
)
def test_strength_with_all_the_steel_on_two_faces(steel, ex, ey, expected):
    places = np.array([(y, z) for y in (-0.15, 0.15) for z in (-0.3, 0.3)])
    model = Context(DUCTILE, RCDF_1993).model(FC, spiral=False)
    outline = np.array(Section.rectangle(0.4, 0.7).outline)
    section = ReinforcedSection(outline, places, np.full(4, steel / 4e4), model)
    rays = np.array([(1, 0, 0), (1, 0, ex / 100), (1, ey / 100, 0)]) * T
    p0, px, py = 1 / strength([section] * 3, rays).utilisation
    assert (p0, 1 / (1 / px + 1 / py - 1 / p0)) == pytest.approx(expected[::3], rel=0.02)
    # The figures for one axis take no concrete out for the bars; nor do thin, strong ones.
    steel = RebarSteel(1e4 * model.steel.fy, 1e4 * model.steel.modulus)
    thin = replace(section, areas=section.areas / 1e4, model=replace(model, steel=steel))
    assert 1 / strength([thin] * 2, rays[1:]).utilisation == pytest.approx(expected[1:3], rel=0.002)


@pytest.mark.parametrize(
    ("given", "axial", "ex", "ey", "passes"),
    [
        pytest.param(bars(10, 6), 211, 5.7, 3.5, True, id="ss-37"),
        pytest.param(bars(10, 6), 147.33, 52, 10, False, id="ss-38"),
        pytest.param(bars(14, 10), 147.33, 52, 10, False, id="ss-39"),
    ],
)
def test_the_verdict_on_the_real_bars(given, axial, ex, ey, passes):
    moments = {"moment_z": (axial * ex * T / 100, 0), "moment_y": (axial * ey * T / 100, 0)}
    one = lift((0.4, 0.7), height=3, joint_depth=0.45, axial=axial * T, given=given, **moments)
    found = checked(one, replace(DUCTILE, covers=THIN_COVER))
    assert checks_of(found)["column-interaction"].passes is passes


def test_ss_40_shear():
    web, ratio = 0.8 * 0.4 * 0.65, np.array(15.84 / (40 * 65))
    vc = rules_1987.shear_stress(FC, np.array(0.0), ratio)
    assert vc * web / T == pytest.approx(11.2594, rel=0.005)
    assert (vc + rules_1987.tie_stress_limit(FC, vc)) * web / T == pytest.approx(
        58.83128, rel=0.005
    )
    close = [rules_1987.shear_spacing(FC, 0.65, v * T / web, 0) for v in (44.0, 44.3)]
    assert close == [0.65 / 2, 0.65 / 4]
    least = RCDF_1993.concrete.least_stirrups(FC, FY, 0.4)
    assert 2.84e-4 / least == pytest.approx(0.6816, rel=0.005)
    # Two bars at each short face and four legs: the spacing that carries Vu exactly.
    given = bars(4, 10, 0.1341651)
    given = replace(given, ties=Spaced(replace(BARS[3], area=1.42e-4), 0.1341651))
    one = lift((0.4, 0.7), axial=147 * T, shear_z=57.4902 * T, given=given)
    check = checks_of(checked(one, replace(BASIS, covers=THIN_COVER)))["column-shear-z"]
    assert check.utilisation == pytest.approx(1, rel=0.005)


def test_ss_40_the_bars_really_placed_bring_more_shear_than_the_section_takes():
    one = lift((0.4, 0.7), 0, 3, 0.45, axial=147.33 * T, given=bars(14, 10, 0.06, legs=4))
    found = checked(one, replace(DUCTILE, covers=THIN_COVER))
    assert "column-capacity-shear" in failing(found)


def test_ss_41_confinement():
    one = lift((0.4, 0.7), 0, 3, 0.45, axial=147.33 * T, given=bars(14, 10, 0.06, legs=4))
    basis = replace(DUCTILE, covers=THIN_COVER)
    found = checked(one, basis)
    check = checks_of(found)["column-confinement"]
    assert (check.values["hc"], check.values["Ash"]) == pytest.approx((0.65, 2.84e-4))
    assert check.values["Ash"] / check.demand == pytest.approx(0.06116923, rel=0.005)
    assert found.end_zone == pytest.approx(0.70)
    assert checked(replace(one, ground_storey=True), basis).end_zone == pytest.approx(1.275)
    by_cover = ductile_1987.hoop_ratio(FC, FY, 2.0, 1.0, 0.0, 4)
    assert by_cover * (2800 / 2275 - 1) == pytest.approx(2.84 / (10.60267 * 65), rel=0.005)


def test_the_1976_edition_borrows_every_rule_provisionally():
    one = checked(lift(axial=50 * T), edition=RCDF_1976)
    assert not failing(one) and all(check.clause.provisional for check in one.outcomes[0].checks)


def test_aci_gives_a_short_column_no_least_eccentricity():
    one = checked(lift(height=2.0, axial=100 * T), edition=ACI_ASCE)
    assert checks_of(one)["column-interaction"].values["Muy"] == 0
    assert not failing(one)
