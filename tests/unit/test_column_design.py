"""Column design through its one entry point. Hand figures are in kgf and cm."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from bases import BASIS, CONCRETE
from column_stacks import checks_of, design, failing, lift, stack
from hypothesis import given, settings
from hypothesis import strategies as st
from working import assert_working_holds

from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.concrete.interaction import strength
from trabe.domain.units import KGF, TONNE_FORCE
from trabe.domain.wording import Wording
from trabe.services.design.column_choice import choose_bars
from trabe.services.design.column_context import Context
from trabe.services.design.columns import design_columns

T = TONNE_FORCE
SIZES = st.sampled_from([(0.4, 0.4), (0.3, 0.8), (0.6, 0.25), (0.15, 0.6), (0.1, 0.1), 0.45])
FEW = settings(max_examples=10)
SEEDS = st.integers(0, 10**6)


def random_actions(seed):
    rng = np.random.default_rng(seed)
    scale = rng.uniform(0.1, 2)
    spans = {"moment_y": 15, "moment_z": 10, "shear_y": 10, "shear_z": 15}
    actions = {name: rng.uniform(-t, t, (20, 2)) * scale * T for name, t in spans.items()}
    return actions | {"axial": rng.uniform(-20, 150, (20, 1)) * scale * T}


def only(*lifts, **given):
    return design(*lifts, **given).lifts[0]


def steel_of(one):
    return sum(group.area for group in one.longitudinal)


def test_a_light_column_passes_with_little_over_the_least_steel():
    one = only(lift(axial=40 * T, moment_y=(3 * T, -2 * T), shear_z=2 * T))
    assert not failing(one) and not one.outcomes[0].gaps and one.outcomes[0].remedy is None
    assert 0.01 <= steel_of(one) / 0.16 < 0.013
    assert (str(one.end_ties), one.end_zone) == ("#3@10", 0.6)


def test_a_load_beyond_the_squash_load_fails():
    one = only(lift(height=2.0, axial=800 * T))
    steel = steel_of(one) * 1e4
    capacity = 0.8 * 0.65 * (212.5 * (1600 - steel) + 4200 * steel) * KGF
    assert checks_of(one)["column-compression"].capacity == pytest.approx(capacity)
    assert 800 * T / capacity - 1e-6 <= checks_of(one)["column-interaction"].utilisation < 3
    assert 0.03 < steel / 1600 <= 0.04


def test_a_pull_beyond_the_tensile_strength_fails():
    one = only(lift(axial=-500 * T))
    expected = 500e3 / (0.9 * 4200 * steel_of(one) * 1e4)
    for name in ("column-tension", "column-interaction"):
        assert checks_of(one)[name].utilisation == pytest.approx(expected)
    assert expected > 1


@pytest.mark.parametrize("bad", [np.nan, np.inf])
@pytest.mark.parametrize("name", ["axial", "moment_y", "moment_z", "shear_y", "shear_z", "torsion"])
def test_an_action_that_is_not_a_number_fails(name, bad):
    one = only(lift(**{"axial": T} | {name: [(T, T), (T, bad)]}))
    assert failing(one) == {"column-actions"}
    assert_working_holds(checks_of(one)["column-actions"])


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_missing_earthquake_axial_load_fails(bad):
    one = only(replace(lift(axial=50 * T), quake_axial=np.array([bad])))
    assert failing(one) == {"column-actions"}


@pytest.mark.parametrize("value", [0.0, np.nan])
@pytest.mark.parametrize("name", ["fc", "modulus"])
def test_concrete_with_no_strength_or_stiffness_fails(name, value):
    assert only(lift(axial=T, concrete=replace(CONCRETE, **{name: value}))).outcomes[0].fails


def test_the_least_eccentricity_acts_about_both_axes():
    values = checks_of(only(lift((0.3, 0.8), height=2, axial=100 * T)))["column-interaction"].values
    assert (abs(values["Muy"]), abs(values["Muz"])) == pytest.approx((4 * T, 2 * T))


def test_single_curvature_magnifies_the_moment_and_double_does_not():
    critical = math.pi**2 * 0.4 * 221_400 * 40**4 / 12 / 1.6 / 500**2
    single, double = (
        checks_of(only(lift(height=5.5, axial=100 * T, moment_y=(10 * T, head * T))))
        for head in (10, -10)
    )
    assert single["column-buckling"].capacity == pytest.approx(0.75 * critical * KGF)
    magnified = 10 * T / (1 - 100e3 / (0.75 * critical))
    assert single["column-interaction"].values["Muy"] == pytest.approx(magnified)
    assert abs(double["column-interaction"].values["Muy"]) == pytest.approx(10 * T)


def test_buckling_and_too_slender_a_column_fail():
    assert "column-buckling" in failing(only(lift(height=10.5, axial=100 * T)))
    assert failing(only(lift(height=15, axial=T))) == {"column-slenderness"}


@pytest.mark.parametrize(("tonnes", "vc"), [(0, 7.906), (48, 12.906), (-24, 5.406), (-100, 0)])
def test_shear_strength_follows_the_axial_load(tonnes, vc):
    one = only(lift(axial=tonnes * T, shear_z=14 * T))
    depth = 36 - 100 * (one.middle_ties.size.diameter + one.longitudinal[0].size.diameter / 2)
    ties = one.legs[1] * one.middle_ties.area_per_metre * 100 * 4200 * depth
    check = checks_of(one)["column-shear-z"]
    assert check.capacity == pytest.approx(0.75 * (vc * 40 * depth + ties) * KGF, rel=1e-3)
    assert check.passes and one.middle_ties.spacing <= depth / 200


def test_shears_that_pass_alone_can_fail_together():
    assert failing(only(lift(shear_y=38 * T, shear_z=38 * T))) == {"column-shear-biaxial"}


@pytest.mark.parametrize(
    ("size", "large", "expected"),
    [
        ((0.25, 0.4), False, set()),
        ((0.25, 0.4), True, {"column-least-side"}),
        ((0.25, 1.1), False, {"column-side-ratio"}),
    ],
)
def test_limits_on_the_section(size, large, expected):
    assert failing(only(lift(size, axial=T), large_building=large)) == expected


def test_torsion_is_a_gap():
    assert not only(lift(axial=T, torsion=0.4 * T)).outcomes[0].gaps
    gaps = only(lift(axial=T, torsion=0.6 * T)).outcomes[0].gaps
    assert [g.code for g in gaps] == ["column-torsion-not-checked"]
    assert all(Wording().text(gap) for gap in gaps)


def test_dowels_are_chosen_to_anchor_in_the_footing():
    heavy = lift((0.5, 0.5), axial=100 * T, moment_y=(45 * T, -45 * T))
    assert not failing(only(heavy, embedment=0.5))
    assert "column-anchorage" not in checks_of(only(heavy, embedment=0))
    thin = only(heavy, embedment=0.2)
    assert failing(thin) == {"column-anchorage"}
    assert not failing(only(heavy, embedment=thin.outcomes[0].remedy.values["depth"]))


def test_a_lift_has_bars_as_thick_as_those_it_starts():
    lower, upper = design(lift(axial=T), lift(bottom=3.2, moment_y=25 * T)).lifts
    assert lower.longitudinal[0].size >= upper.longitudinal[0].size


def test_marks_follow_the_order_given_and_every_element_has_an_outcome():
    loads = (20, 900, 21, 270)
    stacks = [stack(lift(axial=p * T, centre=(p, 0.0), elements=("a", "b"))) for p in loads]
    columns = design_columns(stacks, BASIS, NTC_2023)
    assert [column.mark for column in columns] == ["C-1", "C-2", "C-1", "C-3"]
    assert [outcome.element for outcome in columns[0].outcomes] == ["a", "b"]
    assert design_columns([], BASIS, NTC_2023) == ()


@FEW
@given(SIZES, SEEDS)
def test_every_check_shows_true_working(size, seed):
    (outcome,) = only(lift(size, **random_actions(seed))).outcomes
    assert len({check.id for check in outcome.checks}) == len(outcome.checks)
    for check in outcome.checks:
        assert_working_holds(check)
        assert 0 < check.capacity < math.inf
    assert (outcome.remedy is not None) == outcome.fails


@FEW
@given(SIZES, SEEDS)
def test_turning_a_column_with_its_loads_changes_nothing(size, seed):
    actions = random_actions(seed)
    turned = {
        "axial": actions["axial"],
        "moment_y": actions["moment_z"],
        "moment_z": -actions["moment_y"],
        "shear_y": actions["shear_z"],
        "shear_z": -actions["shear_y"],
    }
    first = only(lift(size, **actions))
    other = size[::-1] if isinstance(size, tuple) else size
    second = only(lift(other, depth_axis=(-1.0, 0.0), **turned))
    assert (first.longitudinal, first.middle_ties) == (second.longitudinal, second.middle_ties)
    assert first.legs == second.legs[::-1]
    before, after = (sorted(c.utilisation for c in d.outcomes[0].checks) for d in (first, second))
    assert before == pytest.approx(after, rel=1e-4)


@FEW
@given(SIZES, SEEDS)
def test_screening_never_lets_a_failing_demand_pass(size, seed):
    context = Context(BASIS, NTC_2023)
    ((review,),) = choose_bars([stack(lift(size, **random_actions(seed)))], context, {})
    demands = review.loaded.demands.points[0]
    section = context.section(review.cage, CONCRETE.fc)
    worst = strength([section] * len(demands), demands).utilisation.max()
    assert (worst > 1) == (review.governing.utilisation > 1)
    assert review.governing.utilisation == pytest.approx(worst, rel=0.01)


@FEW
@given(SIZES, SEEDS, st.sampled_from([3.2, 9.0]))
def test_a_remedy_passes(size, seed, height):
    actions = {name: 3 * values for name, values in random_actions(seed).items()}
    remedy = only(lift(size, height=height, **actions)).outcomes[0].remedy
    if remedy is not None:
        sides = tuple(remedy.values.values())
        assert not failing(
            only(lift(sides if len(sides) == 2 else sides[0], height=height, **actions))
        )


def test_a_remedy_grows_only_the_side_that_needs_it():
    remedy = only(lift((0.3, 0.6), axial=50 * T, moment_y=(90 * T, -90 * T))).outcomes[0].remedy
    assert remedy.values["width"] == 0.3 < 0.6 < remedy.values["depth"] <= 0.9


def test_hopeless_forces_say_that_no_section_would_do():
    assert only(lift(axial=1e5 * T)).outcomes[0].remedy.code == "remedy-column-none"


def test_dowels_at_a_footings_edge_get_no_credit_for_side_cover():
    inner, edge = (
        checks_of(only(lift((0.25, 0.25), axial=T), support=shapely.box(left, -1, 1, 1)))
        for left in (-1, -0.125)
    )
    assert inner["column-anchorage"].demand == pytest.approx(0.7 * edge["column-anchorage"].demand)
