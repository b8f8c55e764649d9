"""Worked examples, through the mechanics that the building check runs."""

import math
from dataclasses import replace

import numpy as np
import pytest
from bases import BASIS
from beam_lines import ACI_ASCE, RCDF_1976, RCDF_1993, checks, design, line
from pytest import approx

from trabe.domain.bars import BARS, BarGroup, BarSize, Spaced
from trabe.domain.codes.rcdf_1976.concrete import nominal_strength
from trabe.domain.concrete.beam_outline import strips_of, tee
from trabe.domain.concrete.beam_section import Mechanics
from trabe.domain.concrete.torsion import Tube
from trabe.domain.designs.beams import SeatKind
from trabe.domain.detailing import GivenBars
from trabe.domain.materials import Concrete, RebarSteel
from trabe.domain.sections import Section, SectionShape
from trabe.domain.units import KGF, KGF_CM2, TONNE_FORCE

CM, CM2, CM4 = 1e-2, 1e-4, 1e-8
INCH, PSI, KIP = 0.0254, 6894.757, 4448.222
KIP_FOOT = 12 * INCH * KIP
TEE = tee(1.0, 0.08, 0.3, 0.55)


def metric(fc=200, fy=4000, edition=RCDF_1976, stirrups=None):
    """With the modular ratio of 14 that the examples round to."""
    concrete = Concrete(fc * KGF_CM2, 2e6 / 14 * KGF_CM2)
    return Mechanics(edition, concrete, RebarSteel(fy * KGF_CM2), stirrups and stirrups * KGF_CM2)


def inch_pound(fc=4000):
    steel = RebarSteel(60_000 * PSI, 29e6 * PSI)
    return Mechanics(ACI_ASCE, Concrete(fc * PSI, 4e6 * PSI), steel)


def test_bs_01_rectangle():
    m, layers = metric(), ((11.6 * CM2, 0.55),)
    assert nominal_strength(200 * KGF_CM2) == approx(160 * KGF_CM2)
    assert m.law.block_stress == approx(136 * KGF_CM2)
    assert m.least_steel(0.25, 0.55) == approx(3.40295 * CM2, rel=1e-4)
    assert m.balanced_steel(0.25, 0.55) == approx(22.44 * CM2, rel=1e-4)
    assert m.bending(0.25, layers).block == approx(13.6471 * CM, rel=1e-4)
    assert m.strength(0.25, layers) == approx(20.1185 * TONNE_FORCE, rel=1e-4)


@pytest.mark.parametrize(
    ("width", "steel", "compression", "balanced", "block", "strength", "allowed"),
    [
        pytest.param(0.3, 39.7, (23.8 * CM2, 0.06), 49.2592, 15.5882, 64.7162, True, id="bs-02"),
        pytest.param(0.25, 34.47, (12.13 * CM2, 0.05), 33.346, 25.2235, 50.9253, False, id="bs-17"),
    ],
)
def test_doubly_reinforced(width, steel, compression, balanced, block, strength, allowed):
    m, layers = metric(), ((steel * CM2, 0.52), compression)
    assert m.balanced_steel(width, 0.52, layers[1:]) == approx(balanced * CM2, rel=1e-4)
    assert m.bending(width, layers).block == approx(block * CM, rel=1e-4)
    assert -m.bending(width, layers).forces[1] / compression[0] == approx(4000 * KGF_CM2)
    assert m.strength(width, layers) == approx(strength * TONNE_FORCE, rel=1e-4)
    assert (steel * CM2 <= m.greatest_steel(width, 0.52, layers[1:])) is allowed


def test_bs_03_tee():
    m, layers = metric(), ((36.6 * CM2, 0.47),)
    assert m.flange_width(9.0, 0.3, 0.08, (0.35, 0.35)) == approx(1.0)
    assert m.flange_width(9.0, 0.3, 0.08, (2.0, 2.0)) == approx(16 * 0.08 + 0.3)
    assert m.flange_width(4.0, 0.3, 0.08, (2.0, 2.0)) == approx(4.0 / 4)
    assert m.least_steel(0.3, 0.47) == approx(3.48957 * CM2, rel=1e-4)
    assert m.balanced_steel(TEE, 0.47) == approx(42.0512 * CM2, rel=1e-4)
    assert m.bending(TEE, layers).block - 0.08 == approx(9.21569 * CM, rel=1e-4)
    assert m.strength(TEE, layers) == approx(53.7439 * TONNE_FORCE, rel=1e-4)


def test_a_triangle_matches_its_closed_form():
    # Apex up: the block's area is b a²/2h and its centroid lies at 2a/3.
    m, force = metric(), 6 * CM2 * 4000 * KGF_CM2
    triangle = strips_of(Section(SectionShape.POLYGON, ((-0.3, -0.2), (0.3, -0.2), (0.0, 0.4))))
    block = math.sqrt(2 * force / m.law.block_stress)
    expected = 0.9 * force * (0.54 - 2 * block / 3)
    assert m.strength(triangle, ((6 * CM2, 0.54),)) == approx(expected, rel=3e-3)


@pytest.mark.parametrize(
    ("outline", "layers", "moment", "axis", "inertia", "stresses"),
    [
        pytest.param(0.25, [(11.6, 0.55)], 13, 21.0132, 264_909, (103.119, 2334.98), id="bs-04"),
        pytest.param(
            0.3,
            [(39.7, 0.52), (15.85, 0.06)],
            30,
            26.123,
            633_877,
            (123.634, 1714.58, -1333.32),
            id="bs-05",
        ),
        pytest.param(TEE, [(36.6, 0.47)], 40, 19.3231, 599_126, (129.008, 2586.95), id="bs-06"),
    ],
)
def test_service_stresses(outline, layers, moment, axis, inertia, stresses):
    cracked = metric().cracked(outline, tuple((area * CM2, depth) for area, depth in layers))
    moment *= TONNE_FORCE
    found = cracked.concrete_stress(moment), *(cracked.steel_stress(moment, d) for _, d in layers)
    assert (cracked.axis / CM, cracked.inertia / CM4) == approx((axis, inertia), rel=1e-4)
    assert np.array(found) / KGF_CM2 == approx(stresses, rel=1e-4)


@pytest.mark.parametrize(
    ("spacing", "strength", "least"),
    [
        pytest.param(0.10, 26_674.3, 0.390625, id="bs-07"),
        pytest.param(0.15, 20_312.7, 0.585938, id="bs-08"),
        pytest.param(0.30, 13_951.1, 1.17188, id="bs-09"),
    ],
)
def test_shear_strength(spacing, strength, least):
    m = metric(stirrups=2800)
    vc = m.concrete_shear(0.25, 0.65, 0.01)
    assert m.shear_strength(0.25, 0.6, vc) == approx(7589.47 * KGF, rel=1e-4)
    assert m.shear_strength(0.25, 0.6, vc, 1.42 * CM2 / spacing) == approx(strength * KGF, rel=1e-4)
    assert m.least_stirrups(0.25) * spacing == approx(least * CM2, rel=1e-4)
    assert m.greatest_spacing(0.25, 0.6) == approx(0.3)


def test_bs_10_a_footing_as_a_wide_beam():
    m = metric()
    vc = m.concrete_shear(1.5, 0.15, 0.01)
    assert m.shear_strength(1.5, 0.12, vc) == approx(9107.36 * KGF, rel=1e-4)


@pytest.mark.parametrize(
    ("area", "diameter", "fc", "length"),
    [
        pytest.param(5, 2.5, 200, 84.8528, id="bs-11"),
        pytest.param(2.87, 1.91, 250, 45.84, id="bs-26"),
    ],
)
def test_development(area, diameter, fc, length):
    bar = BarSize(diameter * CM, "", area * CM2, 1.0)
    assert metric(fc).development(bar) == approx(length * CM, rel=1e-4)


def test_bs_12_deflects_too_much():
    m, layers = metric(), ((20 * CM2, 0.6),)
    inertia, creep = m.stiffness(0.25, 0.65, layers, 20.7 * TONNE_FORCE)
    assert (inertia / CM4, creep) == approx((468_928, 2.0), rel=1e-4)
    # The whole beam, with the example's section: its top bars are too thin to matter.
    beam = line([6], 2.6 * TONNE_FORCE, 0.25, 0.64, 0.6, SeatKind.BEAM, stations=61)
    span = beam.spans[0]
    moment = span.service_moment + 3 * TONNE_FORCE * (3 - np.abs(span.stations - 3.6))
    bottom, top = BarSize(0.021, "a", 5 * CM2, 4.0), BarSize(0.002, "b", 1e-8, 0.1)
    bars = GivenBars((BarGroup(2, top),), (BarGroup(4, bottom),), ties=Spaced(BARS[3], 0.1))
    beam = replace(
        beam,
        concrete=m.concrete,
        spans=(replace(span, service_moment=moment, sustained_moment=moment),),
        given={"B0": bars},
    )
    basis = replace(BASIS, steel=m.steel, covers=replace(BASIS.covers, beam=0.02))
    check = checks(design(beam, basis, RCDF_1976))["beam-deflection"]
    assert (check.demand, check.capacity) == approx((3.17082 * CM, 3.0 * CM), rel=5e-3)
    assert not check.passes


def test_bs_13_crack_width():
    assert metric().crack_width(2614.38 * KGF_CM2, 2 * CM) == approx(0.0862745e-3, rel=1e-4)


def test_bs_14_steel_for_a_rectangle():
    m = metric(250)
    need = m.steel_required(0.3, 0.55, 18 * TONNE_FORCE)
    assert need.possible and need.tension == approx(9.77174 * CM2, rel=1e-4)
    assert m.least_steel(0.3, 0.55) == approx(4.56554 * CM2, rel=1e-4)
    assert m.balanced_steel(0.3, 0.55) == approx(33.66 * CM2, rel=1e-4)


@pytest.mark.parametrize(
    ("moment", "ratio", "fc", "adopted", "depth", "steel"),
    [
        pytest.param(25, 0.005, 300, 0.65, 64.5972, 11.2269, id="bs-15"),
        pytest.param(51.45, 0.012, 200, 0.64, 64.2802, 27.1811, id="bs-20"),
    ],
)
def test_sizing(moment, ratio, fc, adopted, depth, steel):
    m, moment = metric(fc), moment * TONNE_FORCE
    assert m.depth_required(0.35, moment, ratio) == approx(depth * CM, rel=1e-4)
    assert m.steel_required(0.35, adopted, moment).tension == approx(steel * CM2, rel=1e-4)


def test_bs_16_steel_for_a_doubly_reinforced_section():
    need = metric().steel_required(0.25, 0.52, 50 * TONNE_FORCE, 0.05)
    expected = 32.9273 * CM2, 11.7113 * CM2, 4000 * KGF_CM2, 30.1844 * TONNE_FORCE
    assert need[:4] == approx(expected, rel=1e-4)
    assert not metric().steel_required(0.25, 0.52, 50 * TONNE_FORCE).possible


def test_bs_18_steel_for_a_tee():
    need = metric().steel_required(TEE, 0.47, 50 * TONNE_FORCE)
    assert need.tension == approx(33.2888 * CM2, rel=1e-4)


def test_bs_21_the_proportional_rule_for_cut_offs_is_on_the_safe_side():
    """Trabe solves each section that remains. The example scales the lever arm of the fullest."""
    m = metric()
    arm = m.strength(0.35, ((27.1811 * CM2, 0.64),)) / (27.1811 * CM2)
    for area, moment in ((27, 51.8843), (19.3, 37.0877), (12.8, 24.597)):
        # The example divides by 26.8 cm², though it has found that 27.18 are needed.
        scaled = moment * TONNE_FORCE * 26.8 / 27.1811
        assert arm * area * CM2 == approx(scaled, rel=2e-3)
        assert 0.999 * scaled < m.strength(0.35, ((area * CM2, 0.64),)) < 1.12 * scaled


def test_bs_22_stirrups():
    m, area = metric(stirrups=2300), 1.42 * CM2
    vc = m.concrete_shear(0.35, 0.7, 0.012)
    required = m.stirrups_required(0.35, 0.64, vc, 23_184 * KGF)
    assert m.shear_strength(0.35, 0.64, vc) == approx(11_333.6 * KGF, rel=1e-4)
    assert area / required == approx(14.1109 * CM, rel=1e-4)
    assert area / m.least_stirrups(0.35) == approx(21.329 * CM, rel=1e-4)
    assert m.greatest_spacing(0.35, 0.64, required) == approx(0.32)


def test_ah_04_only_the_steel_carries_tension():
    strength = metric(250, 4200, RCDF_1993).tension_strength(40.56 * CM2)
    assert strength == approx(153_317 * KGF, rel=1e-4)


def test_ah_05_flexure():
    m, layers = metric(200, 4200, RCDF_1993), ((15 * CM2, 0.6),)
    assert m.bending(0.3, layers).moment == approx(32_936 * KGF, rel=1e-4)
    assert m.strength(0.3, layers) == approx(29_642.4 * KGF, rel=1e-4)


def test_ah_06_shear():
    m = metric(210, 4200, RCDF_1993)
    vc = m.concrete_shear(0.3, 0.5, 0.0076)
    assert m.shear_strength(0.3, 0.5, vc) == approx(6657.02 * KGF, rel=1e-4)
    assert m.shear_strength(0.3, 0.5, vc, 0.32 * CM2 / 0.1) == approx(12_033 * KGF, rel=1e-4)


@pytest.mark.parametrize(
    ("ratio", "fc", "k", "balanced"),
    [
        pytest.param(0.009919, 250, 32.8997, 0.0190476, id="ah-18"),
        pytest.param(0.01714, 300, 53.3577, 0.0228571, id="ah-19"),
        pytest.param(0.01578, 300, 49.959, 0.0228571, id="ah-20"),
    ],
)
def test_the_table_of_k(ratio, fc, k, balanced):
    m = metric(fc, 4200, RCDF_1993)
    assert m.strength(1.0, ((ratio, 1.0),)) == approx(k * KGF_CM2, rel=1e-4)
    assert m.balanced_steel(1.0, 1.0) == approx(balanced, rel=1e-4)


def test_ah_21_bars():
    groups = BarGroup(10, BARS[3]), BarGroup(6, BARS[5]), BarGroup(1, BARS[10])
    assert [g.size.diameter / CM for g in groups] == approx([0.9525, 1.5875, 3.175], rel=3e-3)
    assert [g.area / CM2 for g in groups] == approx([7.1, 11.88, 7.92], rel=3e-3)


def test_ss_33_ribs():
    m = metric(250, 4200, RCDF_1993)
    moments = 77.11, 66.1, 15.51, 10.34, 27.23, 9.08, 66.36
    widths = 2.05, 2.05, 1.25, 0.55, 3.5, 0.55, 2.05
    found = [
        m.steel_required(width, 0.4, moment * TONNE_FORCE, seismic=True).tension
        for moment, width in zip(moments, widths, strict=True)
    ]
    # The least steel governs the third, and the fifth.
    found = [
        max(area, m.least_steel(width, 0.4)) / CM2
        for area, width in zip(found, widths, strict=True)
    ]
    assert found == approx(
        [55.66689, 47.05207, 13.17616, 7.123556, 36.89324, 6.222715, 47.2525], rel=1e-4
    )
    assert m.greatest_steel(1.0, 1.0, seismic=True) == approx(0.01428571, rel=1e-4)


@pytest.mark.parametrize(
    ("fc", "width", "depth", "moments", "areas", "least", "tolerance"),
    [
        pytest.param(4000, 10, 13.5, [121.7], [2.37], 0.45, 0.005, id="pu-08"),
        pytest.param(4000, 12, 21.5, [84.9, 258.3], [0.91, 2.97], 0.86, 0.01, id="pu-09"),
        pytest.param(
            4000, 30, 26, [368.7, 585.6, 532.4], [3.27, 5.33, 4.81], 2.6, 0.01, id="pu-10"
        ),
        pytest.param(4350, 12, 17.56, [201.88], [2.872], 0.702, 0.005, id="pu-15"),
    ],
)
def test_aci_flexure(fc, width, depth, moments, areas, least, tolerance):
    m, width, depth = inch_pound(fc), width * INCH, depth * INCH
    found = [m.steel_required(width, depth, moment * KIP_FOOT) for moment in moments]
    assert all(need.possible for need in found)
    assert [need.tension / INCH**2 for need in found] == approx(areas, rel=tolerance)
    assert m.least_steel(width, depth) == approx(least * INCH**2, rel=tolerance)


def aci_shear(width, depth, shear, fc=4000):
    """φVc, φVn,max in kips; Av/s required and least, and the greatest spacing, in inches."""
    m, width, depth = inch_pound(fc), width * INCH, depth * INCH
    vc = m.concrete_shear(width, 1.1 * depth, 0.01)
    required = m.stirrups_required(width, depth, vc, shear * KIP)
    forces = m.shear_strength(width, depth, vc), m.greatest_shear(width, depth, vc)
    lengths = required, m.least_stirrups(width), m.greatest_spacing(width, depth, required)
    return *(float(force / KIP) for force in forces), *(float(x / INCH) for x in lengths)


def test_pu_08_shear():
    assert aci_shear(10, 13.5, 37.727)[:4] == approx((12.807, 64.036, 0.041, 0.0083), rel=5e-3)


def test_pu_11_least_stirrups_govern():
    concrete, _, required, least, spacing = aci_shear(28, 21.5, 38.9)
    assert (concrete, required, least, spacing) == approx((57.1, 0, 0.023, 10.8), rel=0.015)


def test_pu_12_strength_governs():
    concrete, _, required, _, spacing = aci_shear(12, 21.5, 59.9)
    assert (concrete, 0.4 / required, spacing) == approx((24.5, 10.9, 10.8), rel=5e-3)


def test_pu_15_shear_and_the_cracked_section():
    concrete, _, required, _, _ = aci_shear(12, 17.56, 28.52, 4350)
    assert (concrete, required * 60 * 17.56) == approx((20.85, 10.23), rel=5e-3)
    m = inch_pound(4350)
    cracked = m.cracked(12 * INCH, ((3 * INCH**2, 17.56 * INCH),))
    assert (cracked.axis / INCH, cracked.inertia / INCH**4) == approx((6.37, 3759), rel=5e-3)
    assert m.cracking_moment(12 * INCH, 20 * INCH) == approx(32.98 * KIP_FOOT, rel=5e-3)


def test_pu_16_torsion():
    m, tube, torque = inch_pound(), Tube(14 * INCH, 24 * INCH, 1.75 * INCH), 28 * KIP_FOOT
    vc = m.concrete_shear(tube.width, tube.depth, 0.01)
    stresses = m.torsion_stresses(tube, 21.5 * INCH, vc, 57.14 * KIP, torque)
    assert (tube.area / INCH**2, tube.perimeter / INCH) == approx((215.25, 62.0))
    assert m.torsion_threshold(tube) == approx(5.87 * KIP_FOOT, rel=5e-3)
    assert m.torsion_leg(tube, torque) == approx(0.0204 * INCH, rel=5e-3)
    assert m.torsion_bars(tube, torque) == approx(1.265 * INCH**2, rel=5e-3)
    assert np.array(stresses) / PSI == approx((325.55, 474.34), rel=5e-3)


@pytest.mark.parametrize(
    ("edition", "tension", "compression"),
    # ACI: 2√f'c = 8.385 kgf/cm², and a sixth of the axial stress. 1987: 0.5√f*c, less 3 % a unit.
    [(ACI_ASCE, 8.385 - 2, 8.385 + 2), (RCDF_1993, 7.071 * 0.64, 7.071)],
)
def test_shear_with_axial_load(edition, tension, compression):
    vc = metric(250, 4200, edition).concrete_shear(0.3, 0.6, 0.01, np.array([-12, 12]) * KGF_CM2)
    assert vc / KGF_CM2 == approx([tension, compression], rel=1e-3)
