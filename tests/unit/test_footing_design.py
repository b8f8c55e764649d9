import math
from dataclasses import replace

import numpy as np
import pytest
from bases import BASIS, CONCRETE
from hypothesis import given
from hypothesis import strategies as st
from slab_floors import actions, assert_no_parallel_bars_overlap, pad, points, worst
from working import assert_working_holds

from trabe.domain.basis import Soil
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.concrete.bearing import contact_pressure, resultants
from trabe.domain.concrete.punching import perimeters
from trabe.domain.units import KGF, KGF_CM2, TONNE_FORCE
from trabe.domain.wording import Wording
from trabe.services.design.footing_forces import PadForces, column_box
from trabe.services.design.footings import design_pads

OWN = 0.45 * CONCRETE.unit_weight
"""The pressure of the default pad's weight."""


def design(one, basis=BASIS):
    return design_pads([one], basis, NTC_2023)[0]


def turned(one):
    """By 90°, in the same axes."""

    def turn(pairs):
        return np.asarray(pairs)[..., ::-1] * (-1, 1)

    def loads(each):
        return replace(each, moment=turn(each.moment), shear=turn(each.shear))

    return replace(
        one,
        size=one.size[::-1],
        column_size=one.column_size[::-1],
        column_offset=tuple(turn(one.column_offset).tolist()),
        factored=loads(one.factored),
        service=loads(one.service),
    )


@st.composite
def pads(draw):
    side = st.integers(6, 40).map(lambda dm: dm / 10)
    size = draw(side), draw(side)
    offset = tuple(draw(st.sampled_from([0, 0, 0.5, -1])) * (s - 0.5) / 2 for s in size)
    axial = np.array([draw(st.integers(1, 1500)), draw(st.integers(-50, 800))]) * 1e3
    moment = np.array([[0, 0], [draw(st.integers(-300, 300)), draw(st.integers(-300, 300))]]) * 1e3
    return pad(
        size,
        draw(st.sampled_from([0.12, 0.2, 0.3, 0.45, 0.7, 1.0])),
        axial,
        moment + axial[:, None] * offset,
        column_size=(0.3, 0.5),
        column_offset=offset,
        overburden=draw(st.sampled_from([0.0, 15e3])),
    )


@pytest.mark.parametrize(
    ("side", "thickness", "moment", "shear", "perimeter", "stress"),
    [(6.3, 0.45, 30.9634, 19929.5, 5.56, 15.3552), (6.4, 0.6, 31.1462, 18457.0, 6.16, 9.91266)],
    ids=["bs-24", "bs-25"],
)
def test_square_pad_demands(side, thickness, moment, shear, perimeter, stress):
    one = pad((side, side), thickness, 250 * TONNE_FORCE, column_size=(1.0, 1.0))
    forces, depth = PadForces(one), thickness - 0.06
    [section] = perimeters(one.size, column_box(one), depth)
    force, added = section.stresses(forces.crossing(section.box), (0.4, 0.4))
    assert worst(design(one), "pad-flexure").demand == pytest.approx(moment * TONNE_FORCE, rel=1e-4)
    assert forces.shears((depth, depth))[0][0].value == pytest.approx(shear * KGF, rel=1e-4)
    assert section.length == pytest.approx(perimeter)
    assert force / perimeter / depth + added == pytest.approx(stress * KGF_CM2, rel=1e-4)


def test_bs_25_required_area_is_just_enough():
    side, loads = math.sqrt(40.8879), actions(350 * TONNE_FORCE)
    one = pad((side, side), 0.6, column_size=(1.0, 1.0), factored=loads)
    found = design(one, replace(BASIS, soil=Soil(10 * TONNE_FORCE, factored=True)))
    assert worst(found, "pad-bearing").utilisation == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize(
    ("offset", "peak"),
    [
        ((0.3, 0.1), 1 / 8 * (1 + 6 * 0.3 / 4 + 6 * 0.1 / 2)),
        ((1.2, 0.0), 2 / (3 * 2 * 0.8)),
        ((0.0, -0.95), 2 / (3 * 4 * 0.05)),
        ((-1.5, 0.7), 3 / (8 * 0.5 * 0.3)),
    ],
    ids=["whole", "wedge", "thin wedge", "pyramid"],
)
def test_peak_pressure_has_its_closed_form(offset, peak):
    [(a, b, c)] = contact_pressure(np.array([[1.0, *offset]]), (4, 2))
    assert a + 2 * abs(b) + abs(c) == pytest.approx(peak, rel=1e-5)


@given(st.floats(-0.45, 0.45), st.floats(-0.45, 0.45))
def test_the_pressure_balances_the_load_by_a_grid_sum(ex, ey):
    load = np.array([[1.0, 4 * ex, 2 * ey]])
    plane = contact_pressure(load, (4, 2))
    cells = (np.arange(400) + 0.5) / 400 - 0.5
    x, y = np.meshgrid(4 * cells, 2 * cells)
    forces = np.maximum(plane[0] @ np.array([x**0, x, y]).reshape(3, -1), 0) * 8 / x.size
    x, y = x.ravel(), y.ravel()
    assert [forces.sum(), forces @ x, forces @ y] == pytest.approx(load[0], abs=2e-3)
    part = forces * (x > 0.5) * (y < 0.5)
    found = resultants(plane, np.array([[0.5, 2, -1, 0.5]]))[0, 0]
    assert found == pytest.approx([part.sum(), part @ x, part @ y], abs=2e-3)


def test_the_solver_converges_up_to_the_very_edge():
    parts = np.concatenate([np.linspace(0, 0.48, 25), [1e-6, 0.49, 0.499]])
    load = np.array([(1, ex, ey) for ex in parts for ey in parts])
    found = resultants(contact_pressure(load, (1, 1)), np.array([[-0.5, 0.5, -0.5, 0.5]]))
    assert found[:, 0] == pytest.approx(load, abs=1e-5)


def test_bearing_counts_weight_fill_and_the_lever_of_the_shear():
    loads = actions(400e3, (60e3, -30e3), (20e3, 0))
    axial = 400e3 + 4 * (OWN + 10e3)
    area = (2 - 2 * (60e3 + 20e3 * 0.45) / axial) * (2 - 2 * 30e3 / axial)
    found = design(pad(service=loads, overburden=10e3))
    assert worst(found, "pad-bearing").demand == pytest.approx(axial / area)


def test_punching_with_moment_matches_the_interior_column_formula():
    check = worst(design(pad(moment=(50e3, 0))), "pad-punching")
    d = check.values["d"]
    b = 0.4 + d
    polar = d * b**3 / 6 + b * d**3 / 6 + d * b**3 / 2
    shear, moment = 700e3 * (1 - b**2 / 4), 70e3 * (1 - b**4 / 16)
    assert check.demand == pytest.approx(shear / (4 * b * d) + 0.4 * moment * b / 2 / polar)
    root = math.sqrt(CONCRETE.fc / 1e6) * 1e6
    assert check.capacity == pytest.approx(0.75 * 0.33 * math.sqrt(2 / (1 + 4 * d)) * root)


def test_punching_is_weaker_in_an_earthquake():
    calm, shaken = (
        worst(design(pad(factored=actions(700e3, seismic=seismic))), "pad-punching")
        for seismic in (False, True)
    )
    assert shaken.capacity / calm.capacity == pytest.approx(0.65 / 0.75)


@pytest.mark.parametrize(
    ("size", "column", "lengths"),
    [
        ((2, 2), (0.6, 1.0, -0.2, 0.2), [2 * 0.6 + 0.8]),
        ((2, 2), (0.6, 1.0, 0.6, 1.0), [2 * 0.6]),
        ((2, 2), (0.3, 0.7, -0.2, 0.2), [4 * 0.8, 2 * 0.9 + 0.8]),
        ((0.7, 0.7), (-0.2, 0.2, -0.2, 0.2), []),
    ],
    ids=["edge", "corner", "near an edge", "small pad"],
)
def test_edges_cut_the_perimeter(size, column, lengths):
    assert [found.length for found in perimeters(size, column, 0.4)] == pytest.approx(lengths)


def test_an_ordinary_pad_passes_with_hooked_bars_and_no_top_steel():
    found = design(pad())
    assert not found.outcomes[0].fails
    assert found.top is None
    for bars, spaced in zip(found.bars, found.bottom, strict=True):
        assert len(bars.legs) == 3
        assert bars.count * bars.size.area >= 2 * spaced.area_per_metre


def test_a_lifted_overhang_hangs_from_top_steel():
    found = design(pad(factored=actions(300e3, (250e3, 0))))
    assert worst(found, "pad-hogging").demand == pytest.approx(OWN * 0.8**2 / 2)
    assert len(found.bars) == 4


def test_the_central_band_crowds_the_short_bars():
    found = design(pad((4, 2), 0.6))
    mean = 700e3 / 8 * 0.8**2 / 2
    assert worst(found, "pad-central-band").demand == pytest.approx(mean * (2 / 3) * 4 / 2)


def test_uplift_and_overturning_fail_by_their_ratios():
    lifted, tipped = design(pad(axial=-80e3)), design(pad(moment=(0, 900e3)))
    assert worst(lifted, "pad-uplift").utilisation == pytest.approx(80e3 / (4 * OWN))
    assert worst(tipped, "pad-overturning").utilisation == pytest.approx(900e3 / (500e3 + 4 * OWN))


def test_bearing_is_reported_for_the_combinations_that_stand():
    found = design(pad(service=actions([300e3, 500e3], [(900e3, 0), (0, 0)])))
    assert worst(found, "pad-bearing").demand == pytest.approx(500e3 / 4 + OWN)
    assert not worst(found, "pad-overturning").passes


def test_a_short_overhang_cannot_anchor_its_bars():
    assert not worst(design(pad((0.8, 0.8), 0.3, 50e3)), "pad-development").passes


def test_a_column_off_its_pad_is_a_gap():
    [gap] = design(pad(column_offset=(1.5, 0))).outcomes[0].gaps
    assert "70 cm" in Wording().text(gap)


def test_a_4_by_2_footing_turned_by_90_degrees_gets_the_same_design_turned():
    one = pad((4, 2), 0.7, 800e3, (400e3, 60e3), column_size=(0.6, 0.3))
    first, second, other = design_pads([one, turned(one), pad()], BASIS, NTC_2023)
    assert first.bottom == second.bottom[::-1]
    assert first.bottom[0] != first.bottom[1]
    assert (first.mark, second.mark, other.mark) == ("Z-1", "Z-1", "Z-2")
    for bars, same in zip(first.bars, second.bars, strict=True):
        extents = [np.ptp(points(each), axis=(0, 1)) for each in (bars, same)]
        assert extents[0] == pytest.approx(extents[1][[1, 0, 2]])


@pytest.mark.parametrize("bad", [0.0, math.nan])
def test_zero_or_nan_capacity_fails(bad):
    weak = design(pad(concrete=replace(CONCRETE, fc=bad)))
    assert worst(weak, "pad-flexure").utilisation == worst(weak, "pad-punching").utilisation == 999
    sinking = design(pad(), replace(BASIS, soil=Soil(bad)))
    assert not worst(sinking, "pad-bearing").passes
    assert sinking.outcomes[0].remedy.code == "remedy-pad-none"


@pytest.mark.parametrize(
    "changes", [{"axial": [500e3, math.nan]}, {"moment": (math.nan, 0)}, {"thickness": 0.04}]
)
def test_a_missing_load_or_no_depth_fails(changes):
    assert not worst(design(pad(**changes)), "pad-flexure").passes


@given(pads())
def test_turning_any_pad_changes_nothing(one):
    first, second = (design(each) for each in (one, turned(one)))
    assert first.bottom == second.bottom[::-1]
    assert {c.id: c.utilisation for c in first.outcomes[0].checks} == pytest.approx(
        {c.id: c.utilisation for c in second.outcomes[0].checks}, rel=1e-4, abs=1e-6
    )


@given(pads(), st.floats(0, 6.28))
def test_bars_lie_inside_the_cover_and_apart_and_the_working_holds(one, angle):
    cos, sin = math.cos(angle), math.sin(angle)
    found = design(replace(one, centre=(7.0, -3.0), x_axis=(cos, sin)))
    half = np.array([*one.size, one.thickness]) / 2
    for bars in found.bars:
        local = (points(bars) - (7, -3, -half[2])) @ [[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]
        assert (abs(local) <= half - BASIS.covers.footing - bars.size.diameter / 2 + 1e-6).all()
    assert_no_parallel_bars_overlap(found.bars)
    for check in found.outcomes[0].checks:
        assert_working_holds(check)


@given(pads(), st.floats(1, 4))
def test_more_load_never_gives_less_steel(one, factor):
    loads = replace(
        one.factored,
        axial=one.factored.axial * factor,
        moment=one.factored.moment * factor,
        weight_factor=one.factored.weight_factor * factor,
    )
    light, heavy = design(one), design(replace(one, factored=loads))
    for before, after in zip(light.bottom, heavy.bottom, strict=True):
        assert after.area_per_metre >= before.area_per_metre


@given(pads())
def test_remedies_pass(one):
    outcome = design(one).outcomes[0]
    assert (outcome.remedy is not None) == outcome.fails
    if outcome.fails:
        values = outcome.remedy.values
        assert Wording().text(outcome.remedy)
        mended = replace(one, size=(values["x"], values["y"]), thickness=values["thickness"])
        assert not design(mended).outcomes[0].fails
