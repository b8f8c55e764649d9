"""Given bars, typed or modelled, and the properties that tie review to design."""

from dataclasses import replace

import numpy as np
import pytest
from bases import BASIS
from column_stacks import ELL, TEE, checks_of, design, failing, gaps_of, lift, preferring, reviewed
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from working import assert_working_holds

from trabe.domain.bars import BARS, BarGroup, BarRole, Spaced
from trabe.domain.codes.aci_asce.edition import ACI_ASCE
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.codes.rcdf_1993.edition import RCDF_1993
from trabe.domain.detailing import GivenBars
from trabe.domain.results import Designs
from trabe.domain.sections import Section
from trabe.domain.units import TONNE_FORCE
from trabe.domain.wording import Wording
from trabe.exporters.ifc.reinforcement import reinforcement_by_element

T = TONNE_FORCE
TIES = (BarRole.STIRRUP, BarRole.CROSSTIE)
SIZES = st.sampled_from([(0.4, 0.4), (0.35, 0.8), (0.6, 0.3), (0.7, 0.7), 0.5, ELL, TEE])
EDITIONS = st.sampled_from([NTC_2023, ACI_ASCE, RCDF_1993])
SEEDS = st.integers(0, 10**6)
TYPED = GivenBars(longitudinal=(BarGroup(8, BARS[6]),), ties=Spaced(BARS[3], 0.1), legs=3)


def actions(seed, scale=1.0):
    rng = np.random.default_rng(seed)
    scale *= rng.uniform(0.2, 1.5) * T
    spans = {"moment_y": 15, "moment_z": 10, "shear_y": 8, "shear_z": 12}
    found = {name: rng.uniform(-t, t, (6, 2)) * scale for name, t in spans.items()}
    return found | {"axial": rng.uniform(-10, 120, (6, 1)) * scale}


def steel_of(one):
    return sum(group.area for group in one.longitudinal)


@settings(max_examples=15)
@given(SIZES, SEEDS, EDITIONS, st.booleans(), st.booleans(), st.booleans())
def test_every_design_passes_its_own_review(size, seed, edition, ductile, spirals, shrinks):
    basis = preferring(replace(BASIS, ductile=ductile), spirals=spirals, accept_stand_in_rules=True)
    upper = (0.45, 0.45) if shrinks and size == (0.7, 0.7) else size
    lifts = lift(size, **actions(seed)), lift(upper, bottom=3.2, **actions(seed + 1, 0.7))
    column = design(*lifts, basis=basis, edition=edition, embedment=0.9)
    assume(not any(outcome.gaps for outcome in column.outcomes))
    review = reviewed(column, basis, edition)
    assert review.bars == column.bars
    for chosen, checked in zip(column.lifts, review.lifts, strict=True):
        assert checked.longitudinal == chosen.longitudinal
        assert failing(checked) <= failing(chosen) and not gaps_of(checked)
        before, after = (checks_of(each)["column-interaction"] for each in (chosen, checked))
        assert 0.998 <= after.utilisation / before.utilisation <= 1 / 0.95
        for check in (*chosen.outcomes[0].checks, *checked.outcomes[0].checks):
            assert_working_holds(check)


@settings(max_examples=10)
@given(SIZES, SEEDS, st.floats(1.02, 2))
def test_scaling_all_actions_up_never_lowers_the_steel(size, seed, scale):
    less, more = (design(lift(size, **actions(seed, s)), embedment=0).lifts[0] for s in (1, scale))
    assert failing(more) or steel_of(more) >= steel_of(less)
    assert failing(more) or not failing(less)


@settings(max_examples=10)
@given(SIZES, SEEDS)
def test_mirroring_a_column_with_its_loads_changes_nothing(size, seed):
    loads, mirror = actions(seed), size
    if isinstance(size, Section):
        mirror = replace(size, outline=tuple((-y, z) for y, z in size.outline))
    flipped = loads | {"moment_z": -loads["moment_z"], "shear_y": -loads["shear_y"]}
    a, b = design(lift(size, **loads)).lifts[0], design(lift(mirror, **flipped)).lifts[0]
    assert (a.longitudinal, a.middle_ties, a.legs) == (b.longitudinal, b.middle_ties, b.legs)
    before, after = ({k: c.utilisation for k, c in checks_of(one).items()} for one in (a, b))
    assert before == pytest.approx(after, rel=5e-3)


def test_typed_bars_are_checked_and_laid_out_but_never_changed():
    light, heavy = (design(lift(axial=p * T, given=TYPED)).lifts[0] for p in (50, 260))
    assert light.longitudinal == heavy.longitudinal == TYPED.longitudinal
    assert (light.legs, light.middle_ties) == ((3, 3), TYPED.ties)
    assert not failing(light) and "column-interaction" in failing(heavy)
    assert sum(b.count for b in light.bars if b.role is BarRole.LONGITUDINAL) == 8
    assert heavy.outcomes[0].remedy.code == "remedy-column-bars"
    assert Wording().text(heavy.outcomes[0].remedy)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"ties": None}, "column-ties-missing"),
        ({"ties": Spaced(BARS[3], 0.35)}, "column-tie-spacing"),
        ({"end_ties": Spaced(BARS[3], 0.15)}, "column-end-ties"),
        ({"longitudinal": (BarGroup(4, BARS[4]),)}, "column-least-steel"),
        ({"longitudinal": (BarGroup(12, BARS[5]),), "legs": 2}, "column-unheld-bars"),
        ({"longitudinal": (BarGroup(28, BARS[6]),)}, "column-clear-spacing"),
    ],
)
def test_faults_in_typed_bars_fail(change, expected):
    assert expected in failing(design(lift(axial=T, given=replace(TYPED, **change))).lifts[0])


@pytest.mark.parametrize("groups", [(), (BarGroup(7, BARS[6]),)])
def test_typed_bars_that_make_no_cage_are_a_gap_with_no_steel_designed(groups):
    (one,) = design(lift(axial=T, given=replace(TYPED, longitudinal=groups))).lifts
    assert gaps_of(one) == {"column-typed-bars-not-read"}
    assert not (one.bars or one.longitudinal or one.outcomes[0].checks)


def without(*roles):
    return lambda sets: (bars for bars in sets if bars.role not in roles)


def moved(shift, *roles):
    def move(bars):
        return replace(bars, path=tuple(map(tuple, np.add(bars.path, shift).tolist())))

    return lambda sets: (move(bars) if bars.role in roles else bars for bars in sets)


def unhooked(kept):
    return lambda sets: (
        replace(b, path=b.path[kept]) if b.role is BarRole.CROSSTIE else b for b in sets
    )


def thinned(sets):
    return (replace(b, shifts=b.shifts[::3]) if b.role is BarRole.STIRRUP else b for b in sets)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (without(*TIES), "column-ties-missing"),
        (without(BarRole.CROSSTIE), "column-free-bars"),
        (without(BarRole.DOWEL), "column-anchorage-not-modelled"),
        (without(BarRole.LONGITUDINAL), "column-modelled-bars-not-read"),
        (unhooked(slice(1, -1)), "column-tie-hooks-not-modelled"),
        (unhooked(slice(1, None)), "column-tie-hooks-not-modelled"),
        (thinned, "column-end-ties"),
        (moved((0.02, 0, 0), *BarRole), "column-cover"),
        (moved((0, 0, -0.3), BarRole.DOWEL), "column-lap"),
        (moved((0, 0, 0.4), BarRole.DOWEL), "column-anchorage"),
        (moved((5, 0, 0), BarRole.CROSSTIE), "column-stray-bars"),
    ],
)
def test_faults_in_a_models_bars_never_pass(change, expected):
    column = design(lift((0.6, 0.6), axial=100 * T))
    (one,) = reviewed(column, change=change).lifts
    assert expected in failing(one) | gaps_of(one)
    assert one.bars == tuple(change(column.bars))
    assert all(Wording().text(gap) for gap in one.outcomes[0].gaps)


def test_an_element_that_spans_two_lifts_gives_each_bar_back_once():
    column = design(lift(axial=T), lift(bottom=3.2, axial=T))
    review = reviewed(column, change=lambda _: ())
    assert sorted(map(id, review.bars)) == sorted(map(id, column.bars))
    assert not any(outcome.fails or outcome.gaps for outcome in review.outcomes)


def test_a_column_given_no_ties_calls_none_in_the_ifc():
    column = design(lift(axial=T, given=replace(TYPED, ties=None)))
    (found,) = reinforcement_by_element(Designs(columns=(column,)), Wording()).values()
    assert (found.call("LongitudinalBars"), found.call("Stirrups")) == ("8#6", "")
    assert not found.pitches
