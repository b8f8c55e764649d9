"""Worked examples of Díaz Godínez (ah), Robles (bs) and the static-method text (ss)."""

import pytest
from calcs import CM, CM2, CM4, KG, KG_CM2, KG_M, calc, column, failing, first_value, value, worst
from pytest import approx

from trabe.adapters.project.bar_notation import bar_groups

OLD, OLDER = "rcdf-1993", "rcdf-1976"


def test_ah_01_tied_column():
    result = calc("presize", '[column]; section = "30x40 cm"; steel = "30.42 cm2"', OLD, fc=300)
    assert value(result, "block-stress") == approx(204 * KG_CM2)
    assert value(result, "concentric-load") == approx(316_679 * KG, rel=0.005)
    assert result.verdict == "unchecked"


def test_ah_02_and_ah_03_spiral_column():
    text = '[column]; section = "D35 cm"; core = "30 cm"; steel = "30.42 cm2"; ties = "#3@5"'
    result = calc("presize", text, OLD)
    assert value(result, "spiral-ratio") == approx(0.0189333, rel=1e-4)
    assert value(result, "least-spiral-ratio") == approx(0.00967262, rel=1e-4)
    assert value(result, "concentric-load") == approx(247_625 * KG, rel=0.005)
    assert value(result, "core-load") == approx(306_296 * KG, rel=0.005)


def test_ah_04_tension():
    result = calc("presize", '[column]; section = "30x30 cm"; steel = "8#8"', OLD)
    assert value(result, "tensile-load") == approx(153_317 * KG, rel=0.001)


def test_ah_05_flexure():
    text = 'section = "30x65 cm"; d = "60 cm"; bottom = "15 cm2"; Mu = "29 t*m"'
    result = calc("beam-section", text, OLD, fc=200)
    assert worst(result, "beam-sagging").capacity == approx(29_642.4 * KG_M, rel=0.003)
    assert result.verdict == "pass"


def test_ah_06_shear_with_both_legs():
    text = 'section = "30x55 cm"; d = "50 cm"; bottom = "4#6"; ties = "#2@10"; Vu = "12 t"'
    result = calc("beam-section", f'{text}; ties_fy = "4200 kg/cm2"', OLD, fc=210)
    assert value(result, "concrete-shear") == approx(6657.02 * KG, rel=0.005)
    assert worst(result, "beam-shear").capacity == approx(17_409 * KG, rel=0.005)


def test_ah_09_by_the_formulas_and_by_analysis():
    text = '[beam]; span = "5 m"; supports = "both-ends-continuous"; wu = "991.2 kg/m"'
    result = calc("presize", text, OLD)
    assert value(result, "sagging") == approx(1032.5 * KG_M)
    assert value(result, "hogging") == approx(2065 * KG_M)
    ends = 'left = "fixed"; right = "fixed"; self_weight = false'
    result = calc("beam", f'section = "20x40 cm"; spans = "5 m"; dead = "708 kg/m"; {ends}', OLD)
    assert column(result, "calc-envelope", "moment-span") == approx([1032.5 * KG_M])
    assert column(result, "calc-envelope", "moment-left") == approx([-2065 * KG_M])


def test_ah_11_and_ah_12_continuous_beam():
    text = 'section = ["20x40 cm", "30x60 cm"]; spans = ["5 m", "7 m"]; dead = "5200 kg/m"'
    result = calc("beam", f'{text}; left = "fixed"; self_weight = false', OLD)
    inertias = column(result, "calc-spans", "gross-inertia")
    assert inertias == approx([106_667 * CM4, 540_000 * CM4], rel=0.001)
    for name, expected in {
        "moment-left": [-8002.47, -16_495.1],
        "moment-right": [-16_495.1, 0],
        "moment-span": [4278.63, 24_136.4],
        "shear-left": [11_301.5, 20_556.4],
        "shear-right": [14_698.5, 15_843.6],
    }.items():
        found = [each / 1.4 / KG for each in column(result, "calc-envelope", name)]
        assert found == approx(expected, rel=0.002, abs=1e-3), name


def test_ah_13_slender_column_is_pre_sized_and_then_fails():
    result = calc("presize", '[column]; section = "40x40 cm"; height = "5 m"', OLD, fc=200)
    assert value(result, "slenderness") == approx(43.3013, rel=0.005)
    assert value(result, "least-eccentricity") == approx(2 * CM)
    assert value(result, "buckling-load") == approx(428_781 * KG, rel=0.005)
    assert value(result, "steel-area") == approx(40 * CM2)
    text = 'section = "40x40 cm"; height = "5 m"; bars = "6#10 E#3@20"; cover = "2.5 cm"'
    result = calc("column", f'{text}; [actions]; Pu = "100 t"; Mx = "23.5 t*m"', OLD, fc=200)
    assert "column-interaction" in failing(result)


def test_ah_14_tie_spacing():
    text = '[column]; section = "40x40 cm"; steel = "6#10"; ties = "E#3@40"'
    assert value(calc("presize", text, OLD), "greatest-spacing") == approx(20 * CM)


@pytest.mark.parametrize(
    ("fc", "ratio", "index", "balanced"),
    [
        pytest.param(250, 0.009919, 32.8997, 0.0190476, id="ah-18"),
        pytest.param(300, 0.01714, 53.3577, 0.0228571, id="ah-19"),
        pytest.param(300, 0.01578, 49.959, 0.0228571, id="ah-20"),
    ],
)
def test_the_table_of_k(fc, ratio, index, balanced):
    result = calc("presize", f'[beam]; span = "6 m"; Mu = "20 t*m"; ratio = {ratio}', OLD, fc=fc)
    assert value(result, "flexure-index") == approx(index * KG_CM2, rel=0.001)
    assert value(result, "balanced-ratio") == approx(balanced, rel=0.001)


def test_ah_21_bars():
    groups = [bar_groups(call)[0] for call in ("10#3", "6#5", "1#10")]
    assert [g.size.diameter / CM for g in groups] == approx([0.9525, 1.5875, 3.175], rel=0.003)
    assert [g.area / CM2 for g in groups] == approx([7.1, 11.88, 7.92], rel=0.003)


def test_bs_12_deflects_too_much():
    text = """E = "143000 kg/cm2"; section = "25x65 cm"; spans = "6 m"; dead = "2.6 t/m"
    self_weight = false; support_width = "10 cm"; cover = "2.8 cm"
    bars = "top 2#3 bottom 4#8 E#3@15"; [point]; at = "3 m"; dead = "6 t"
    """
    assert "beam-deflection" in failing(calc("beam", text, OLDER, fc=200, fy=4000))


def test_bs_17_is_over_reinforced():
    text = """section = "25x60 cm"; d = "52 cm"; d_comp = "5 cm"; Mu = "50 t*m"
    bottom = "34.47 cm2"; top = "12.13 cm2"
    """
    result = calc("beam-section", text, OLDER, fc=200, fy=4000)
    assert value(result, "balanced-steel") == approx(33.346 * CM2, rel=0.005)
    assert value(result, "moment-strength") == approx(50_925.3 * KG_M, rel=0.005)
    assert failing(result) == {"beam-greatest-steel"}


def test_bs_20_sizing():
    text = '[beam]; span = "7 m"; wu = "8.4 t/m"; width = "35 cm"; ratio = 0.012; d = "64 cm"'
    result = calc("presize", text, OLDER, fc=200, fy=4000)
    assert value(result, "required-depth") == approx(64.2802 * CM, rel=0.005)
    assert value(result, "required-steel") == approx(27.1811 * CM2, rel=0.005)
    text = 'section = "35x70 cm"; d = "64 cm"; Mu = "51.45 t*m"'
    result = calc("beam-section", text, OLDER, fc=200, fy=4000)
    assert first_value(result, "required-steel") == approx(27.1811 * CM2, rel=0.005)


def test_bs_22_stirrups():
    text = """section = "35x70 cm"; d = "64 cm"; bottom = "27 cm2"; Vu = "23184 kg"
    ties = "E#3@14"; ties_fy = "2300 kg/cm2"
    """
    result = calc("beam-section", text, OLDER, fc=200, fy=4000)
    assert value(result, "concrete-shear") == approx(11_333.6 * KG, rel=0.005)
    assert value(result, "spacing-for-shear") == approx(14.1109 * CM, rel=0.005)
    assert value(result, "spacing-for-least") == approx(21.329 * CM, rel=0.005)
    assert result.verdict == "pass"


def test_bs_26_development():
    result = calc("beam-section", 'section = "40x60 cm"; bottom = "3#6"', OLDER, fy=4000)
    # The text's bar is 1.91 cm and the stocked one 1.90; the length goes with the diameter.
    assert value(result, "development") == approx(45.84 * 1.90 / 1.91 * CM, rel=0.005)


def test_ss_39_fails():
    text = """section = "40x70 cm"; height = "2.5 m"; bars = "14#10 E#3@10"; cover = "2.5 cm"
    [actions]; Pu = "147.33 t"; My = "76.61 t*m"; Mx = "14.73 t*m"
    """
    assert "column-interaction" in failing(calc("column", text, OLD))
