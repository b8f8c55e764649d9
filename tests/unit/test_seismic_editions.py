from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from bases import BASIS
from hypothesis import given
from hypothesis import strategies as st
from plain_frames import FIXED, frame_of

from trabe.domain.codes.seismic_rules import Direction, Form
from trabe.domain.errors import InputError
from trabe.domain.frame import Masses
from trabe.domain.project import Project
from trabe.domain.spectrum_table import SpectrumTable
from trabe.services.analysis.system import factorise
from trabe.services.basis import resolve_basis
from trabe.services.combinations import strength_combinations
from trabe.services.notes import Notes
from trabe.services.plugins import load_edition
from trabe.services.seismic.modal import correlation, cqc, enough_modes, modal_factors
from trabe.services.seismic.static import static_forces

FORM = Form(10, 3, 900, (3, 3), ("frames", "frames"), False, False, {}, {})
EDITIONS = ("ntc-2023", "rcdf-1993", "cfe-2015", "agies-2018", "aci-asce")


def demand_of(code, site, period, *, q=2, k1=1.0, form=FORM, system="frames", **basis):
    direction = Direction(form, system, q, k1, period)
    return load_edition(code).seismic.demand(replace(BASIS, site=site, **basis), direction)


def shear_building(masses, stiffnesses):
    """One column whose floors cannot turn, and which sways along x alone."""
    count, ea = len(masses), 1e12
    held = dict.fromkeys(range(1, count + 1), (False, True, True, True, True, True))
    rigidity = np.array([[ea, np.inf, np.inf, ea, k / 12, k / 12] for k in stiffnesses])
    nodes, ends = [(0, 0, z) for z in range(count + 1)], [(i, i + 1) for i in range(count)]
    frame = frame_of(nodes, ends, {0: FIXED, **held}, rigidity=rigidity)
    lumps = Masses(np.arange(1, count + 1), np.array(masses), np.zeros((count, 2)), np.zeros(count))
    return enough_modes(factorise(frame), lumps)


@pytest.mark.parametrize(
    ("masses", "stiffnesses", "site", "rules", "periods", "ordinates", "forces"),
    [
        pytest.param(
            np.array([12000, 12000, 9000]) / 981,
            [6772.98, 14212.14, 2876.65],
            {"a0": 153 / 981, "c": 636 / 981, "ta": 0.6, "tb": 1.8, "k": 0.505, "ts": 0.9},
            {"q": 4},
            [0.5434, 0.2679, 0.12],
            [60.475, 59.0, 59.452],
            [491.54, 632.73, 800.56],
            id="pu-01",
        ),
        pytest.param(
            [3000.0, 3000.0, 1500.0, 1500.0],
            [150000, 150000, 75000, 75000],
            {"a0": 80 / 981, "c": 500 / 981, "ta": 0.4, "tb": 1.6, "k": 0.605, "ts": 0.53},
            {"q": 1, "k1": 0.8, "group": "A"},
            [2.179, 0.9939, 0.5735, 0.502],
            [210.02, 476.19, 476.19, 476.19],
            [608.39e3, 763.3e3, 426.32e3, 601.01e3],
            id="pu-02",
        ),
    ],
)
def test_published_modal_analyses(masses, stiffnesses, site, rules, periods, ordinates, forces):
    modes = shear_building(masses, stiffnesses)
    motion = demand_of("ntc-2023", site, modes.periods[0], **rules).motions[-1]
    factors = modal_factors(modes, motion, 0) * 981 / 9.80665
    assert modes.periods == pytest.approx(periods, rel=1e-3)
    assert [981 * motion.ordinate(t) for t in modes.periods] == pytest.approx(ordinates, rel=1e-3)
    srss = cqc(np.eye(len(periods)), factors, modes.inertia[:, 1:, 0])
    assert srss == pytest.approx(forces, rel=1e-3)


@pytest.mark.parametrize("example", ["pu-03"])
def test_static_forces_on_the_plateau(example):
    weights, heights = np.array([80.0, 70.0]), np.array([2.5, 5.0])
    site = BASIS.site | {"c": 0.6483, "k": 0.505}
    forces = static_forces(demand_of("ntc-2023", site, 0.5, system="masonry"), weights, heights)
    factor = load_edition("ntc-2023").loads.load_factors("B").accidental
    found = [forces.sum() / 150, factor * forces.sum(), factor * forces @ heights]
    assert found == pytest.approx([0.1347, 22.22, 90.9], rel=0.002)


def test_static_forces_beyond_tb_follow_eq_6_4_2():
    weights, heights = np.array([80.0, 70.0]), np.array([2.5, 5.0])
    site = {"a0": 0.1, "c": 0.8, "ta": 0.3, "tb": 1.0, "k": 0.5, "ts": 0.7}
    p = 0.5 + 0.5 / 4
    ordinate = 0.8 * p / 4 / ((1 + (p / 0.5) ** 0.5) * 1.75)
    shape = p * 150 / 550 * heights + 1.5 * (1 - p) * 150 / 2250 * heights**2
    demand = demand_of("ntc-2023", site, 2.0)
    assert static_forces(demand, weights, heights) == pytest.approx(weights * shape * ordinate)
    assert demand.motions[0].least == pytest.approx(0.048 / 1.75)


def test_cfe_ordinates_match_the_morelia_spectrum():
    site = {"a0": 0.09635, "c": 0.27277, "ta": 0.1, "tb": 0.6, "tc": 2, "k": 1.5, "r": 0.5}
    form = replace(FORM, irregularities={"torsion": "irregular"})
    (motion,) = demand_of("cfe-2015", site, 1.0, form=form).motions
    printed = [
        0.032118,
        0.080493,
        0.136386,
        0.12106,
        0.093852,
        0.068137,
        0.047044,
        0.026603,
        0.01062,
    ]
    found = [motion.ordinate(period) for period in (0, 0.05, 0.1, 0.3, 0.6, 1, 2, 3, 5)]
    assert found == pytest.approx(printed, rel=2e-4)


@pytest.mark.parametrize(
    ("height", "period", "cs"),
    [(10, 0.3, 1 / 8), (30, 1.0, 0.35 / 8), (10, 3.0, 0.35 / 8 / (1.4 * 0.0466 * 10**0.9))],
    ids=["plateau", "falling", "capped-period"],
)
def test_asce_base_shear(height, period, cs):
    site, form = {"sds": 1.0 if period < 1 else 0.9, "sd1": 0.35}, replace(FORM, height=height)
    demand = demand_of("aci-asce", site, period, q=8, k1=1.3, form=form)
    (motion,), (drift,) = demand.motions, demand.drifts
    assert (motion.static, motion.least) == pytest.approx((1.3 * cs, 1.3 * cs))
    assert (drift.motion.static, drift.amplification, drift.limit) == pytest.approx(
        (cs, 5.5, 0.02 / 1.3)
    )


def test_agies_spectrum():
    site = {"scr": 1.5, "s1r": 0.55, "fv": 1.7, "tl": 3.0}
    (motion,) = demand_of("agies-2018", site, 0.5, q=1).motions
    scd, s1d = 0.66 * 1.5, 0.66 * 0.55 * 1.7
    found = [motion.ordinate(period) for period in (0, 0.5, 2, 6)]
    assert found == pytest.approx([0.4 * scd, scd, s1d / 2, s1d * 3 / 36])


def test_1993_coefficients_of_ss_10():
    form = replace(FORM, irregularities={"setback": "irregular"})
    found = [demand_of("rcdf-1993", {"zone": 3}, 0.75, q=q, form=form).motions[0] for q in (3, 2)]
    assert [2553 * motion.static for motion in found] == pytest.approx([425.50, 638.25])


def test_asce_combinations_carry_the_vertical_earthquake():
    factors = load_edition("aci-asce").loads.load_factors("B")
    names = strength_combinations(factors, vertical=0.2).names
    expected = {"1.4 D", "1.4 D + 1 Lm + 1 Ex1 + 0.3 Ey1", "0.7 D - 1 Ex1 + 0.3 Ey1"}
    assert names[0] == "1.2 D + 1.6 Lm"
    assert expected < set(names)


@pytest.mark.parametrize("code", EDITIONS)
def test_a_table_replaces_the_spectrum_of_any_edition(code):
    def ordinate(peak):
        table = SpectrumTable(Path("s.csv"), "", "g", (0, 0.3, 1.2, 4), (0.1, peak, peak, 0.08))
        basis = resolve_basis(Project(spectrum=table), load_edition(code), notes)
        return demand_of(code, basis.site, 0.5, q=1, spectrum=table).motions[0].ordinate(1.2)

    notes = Notes()
    reserve = {"ntc-2023": 1.75, "cfe-2015": 2.0}.get(code, 1.0)
    assert ordinate(0.7) == pytest.approx(0.7 / reserve)
    assert "gap-site" not in {gap.code for gap in notes.gaps}


@pytest.mark.parametrize("code", EDITIONS)
@given(period=st.floats(0.02, 6), q=st.floats(1, 3))
def test_more_ductility_never_raises_a_force_nor_leaves_none(code, period, q):
    site = load_edition(code).seismic.ASSUMED_SITE
    low, high = (demand_of(code, site, period, q=each).motions[0] for each in (q, q + 1))
    assert 0 < high.static <= low.static * (1 + 1e-9)
    assert 0 < high.ordinate(period) <= low.ordinate(period) * (1 + 1e-9)


@given(st.lists(st.tuples(st.floats(0.05, 5), st.floats(-9, 9)), min_size=1, max_size=8))
def test_cqc_never_exceeds_the_absolute_sum_and_adds_equal_modes(modes):
    periods, values = np.array(modes).T
    ones = np.ones(len(periods))
    assert cqc(correlation(periods), ones, values) <= np.abs(values).sum() + 1e-9
    assert cqc(correlation(ones), ones, values) == pytest.approx(abs(values.sum()), abs=1e-6)


@pytest.mark.parametrize(
    ("code", "site"),
    [
        ("ntc-2023", BASIS.site | {"tb": 0.2}),
        ("ntc-2023", BASIS.site | {"a0": 0.5}),
        ("rcdf-1993", BASIS.site),
        ("cfe-2015", {"a0": 0.1, "c": 0.3}),
        ("aci-asce", {"sds": 1.0}),
        ("agies-2018", {"sds": 1.0, "sd1": 0.5}),
    ],
)
def test_a_site_that_does_not_suit_the_edition_is_refused(code, site):
    with pytest.raises(InputError, match=r"seismic\.site"):
        resolve_basis(Project(site=site), load_edition(code), Notes())


def test_the_1976_code_refuses_a_building():
    with pytest.raises(InputError, match="trabe calc"):
        resolve_basis(Project(), load_edition("rcdf-1976"), Notes())


@pytest.mark.parametrize(
    ("code", "given", "q", "ductile"),
    [
        ("ntc-2023", {"q": (2, 3)}, 3, True),
        ("rcdf-1993", {}, 2, False),
        ("aci-asce", {}, 8, True),
        ("aci-asce", {"q": 2}, 3, False),
        ("agies-2018", {"r": 5}, 5, True),
    ],
)
def test_ductile_detailing_follows_the_larger_factor(code, given, q, ductile):
    basis = resolve_basis(Project(**given), load_edition(code), Notes())
    assert (basis.q, basis.ductile) == (q, ductile)
