"""Bars that are typed or that the model has: checked as they are, and never added to."""

import math
from dataclasses import replace

import pytest
from bases import BASIS
from beam_lines import DUCTILE, checks, design, failures, gaps, line
from working import assert_working_holds

from trabe.domain.bars import BARS, BarGroup, BarRole, BarSet, Spaced
from trabe.domain.detailing import GivenBars, Preferences, bar_of_diameter
from trabe.domain.units import KGF

TYPED = GivenBars((BarGroup(2, BARS[5]),), (BarGroup(3, BARS[6]),), ties=Spaced(BARS[3], 0.2))
SIMPLE = line([6], 12e3)
TOP, LOW = 0.059, 0.541


def typed(beam, *bars):
    return replace(beam, given={f"B{i}": each for i, each in enumerate(bars) if each})


def placed(number, *points, shifts=((0, 0, 0),), element="B0"):
    """Along `line`'s beam, to its left and down. The role is wrong on purpose."""
    path = tuple((2.0 + x, -1.0 + y, 3.0 - down) for x, y, down in points)
    return BarSet(element, BarRole.DOWEL, BARS[number], path, tuple(shifts))


def pair(*points, number=6, **options):
    path = [(x, -0.09, down) for x, down in points]
    return placed(number, *path, shifts=[(0, 0, 0), (0, 0.18, 0)], **options)


def stirrups(places, tails=0.06, **options):
    y, top, low, x = 0.105, 0.045, 0.555, places[0]
    hook = -y + tails, top + tails
    ring = [hook, (-y, top), (y, top), (y, low), (-y, low), (-y, top), hook]
    path = [(x, *point) for point in (ring if tails else ring[2:-1])]
    return placed(3, *path, shifts=[(at - x, 0, 0) for at in places], **options)


UPPER = pair((0.06, 0.4), (0.06, TOP), (6.94, TOP), (6.94, 0.4))
LOWER = pair((0.08, 0.2), (0.08, LOW), (6.92, LOW), (6.92, 0.2))
PLACES = [0.55 + 0.2 * i for i in range(30)] + [6.45]
TIES = stirrups(PLACES)


def review(*bars, beam=SIMPLE, basis=BASIS):
    reviewed = design(replace(beam, placed=bars), basis)
    for outcome in reviewed.outcomes:
        assert (outcome.remedy is not None) is outcome.fails
        for check in outcome.checks:
            assert_working_holds(check)
    return reviewed


def test_placed_bars_match_a_hand_calculation_and_come_back_as_they_are():
    reviewed = review(UPPER, LOWER, TIES, LOWER)
    assert not failures(reviewed) and not gaps(reviewed)
    assert reviewed.bars == (UPPER, LOWER, TIES)
    # 2#6 at d = 54.1: As fy = 23,940 kg and a = 3.755 cm. The top bars add a little.
    singly = 0.9 * 23_940 * (54.1 - 3.755 / 2) / 100 * KGF
    assert singly < checks(reviewed)["beam-sagging"].capacity < 1.04 * singly
    concrete = 2 * (5.7 / (30 * 54.1)) ** (1 / 3) * math.sqrt(250) * 30 * 54.1
    strength = 0.75 * (concrete + 1.42 * 4200 * 54.1 / 20) * KGF
    assert checks(reviewed)["beam-shear"].capacity == pytest.approx(strength)


def halves(overlap):
    left = pair((0.08, 0.2), (0.08, LOW), (3.5 + overlap / 2, LOW))
    return left, pair((3.5 - overlap / 2, LOW - 0.019), (6.92, LOW - 0.019), (6.92, 0.2))


@pytest.mark.parametrize(
    ("bars", "failing"),
    [
        ((UPPER, LOWER), "beam-least-stirrups"),
        ((UPPER, TIES), "beam-sagging"),
        ((LOWER, TIES), "beam-least-steel"),
        ((TIES,), "beam-sagging"),
        ((UPPER, LOWER, stirrups(PLACES[:12] + PLACES[15:])), "beam-stirrup-spacing"),
        ((UPPER, LOWER, stirrups(PLACES[3:])), "beam-stirrup-spacing"),
        ((UPPER, pair((0.45, LOW), (6.55, LOW)), TIES), "beam-seating"),
        ((UPPER, pair((1.5, LOW), (5.5, LOW)), TIES), "beam-sagging"),
        ((UPPER, *halves(0.3), TIES), "beam-sagging"),
        ((UPPER, pair((0.08, 0.58), (6.92, 0.58)), TIES), "beam-cover"),
        ((UPPER, pair((0.08, 0.32), (6.92, 0.32)), TIES), "beam-sagging"),
        ((UPPER, LOWER, pair((1, LOW - 0.03), (6, LOW - 0.03)), TIES), "beam-bar-fit"),
    ],
)
def test_faulty_placed_bars_fail_and_get_no_steel_added(bars, failing):
    reviewed = review(*bars)
    assert failing in failures(reviewed)
    assert reviewed.bars == bars
    assert reviewed.outcomes[0].remedy.code == "beam-remedy-bars"


def test_a_full_lap_makes_one_bar():
    assert not failures(review(UPPER, *halves(1.0), TIES))


@pytest.mark.parametrize(("leg", "passes"), [(0.3, True), (0.1, False), (0.0, False)])
def test_a_hook_counts_only_at_its_standard_length(leg, passes):
    ends = [[(x, TOP + leg)] * bool(leg) for x in (0.06, 6.94)]
    upper = pair(*ends[0], (0.06, TOP), (6.94, TOP), *ends[1])
    reviewed = review(upper, LOWER, TIES, beam=line([6], 22e3, fixity=1))
    assert checks(reviewed)["beam-hogging"].passes is passes


@pytest.mark.parametrize(
    "odd",
    [
        pair((0.1, 0.1), (1.0, 0.1), (1.4, 0.49), (5.6, 0.49)),
        pair((1.0, 0.1), (1.5, 0.5)),
        pair((0.1, -0.05), (6.9, -0.05)),
    ],
)
def test_bars_that_are_not_understood_leave_a_gap(odd):
    assert gaps(review(UPPER, LOWER, TIES, odd)) == {"beam-gap-odd-bars"}


def test_open_stirrups_are_no_hoops():
    bars = UPPER, LOWER, stirrups(PLACES, tails=0)
    assert not gaps(review(*bars))
    assert gaps(review(*bars, basis=DUCTILE)) == {"beam-gap-open-stirrups"}
    assert gaps(review(*bars, beam=line([6], 12e3, torsion=20e3))) == {"beam-gap-open-stirrups"}


def test_a_late_first_hoop_fails_a_ductile_frame():
    late = stirrups([0.6 + 0.1 * i for i in range(59)])
    assert "beam-ductile-first-hoop" in failures(review(UPPER, LOWER, late, basis=DUCTILE))


def test_bars_that_stop_in_an_inner_column_are_anchored_there_or_not_at_all():
    def hogging(*tail):
        upper = pair((0.06, 0.4), (0.06, TOP), *tail)
        other = replace(upper, element="B1")
        reviewed = review(upper, LOWER, TIES, other, beam=line([6, 6], 22e3, fixity=1))
        return checks(reviewed)["beam-hogging"].passes

    assert hogging((6.94, TOP), (6.94, 0.4)) and hogging((9.0, TOP))
    assert not hogging((6.7, TOP))


@pytest.mark.parametrize(
    "beam", [typed(line([6, 6]), TYPED), replace(line([6, 6]), placed=(TIES,))]
)
def test_a_span_without_bars_beside_one_with_them_is_not_designed(beam):
    reviewed = design(beam)
    assert [gap.code for gap in reviewed.outcomes[1].gaps] == ["beam-gap-no-bars"]
    assert gaps(reviewed) and {bars.element for bars in reviewed.bars} == {"B0"}


def test_typed_bars_are_those_drawn():
    bars = replace(TYPED, bottom=(BarGroup(2, BARS[6]), BarGroup(1, BARS[4])))
    reviewed = design(typed(SIMPLE, replace(bars, end_ties=Spaced(BARS[4], 0.1))))
    assert not failures(reviewed) and not gaps(reviewed)
    long = [(b.role, b.count, b.size.name) for b in reviewed.bars if b.role is not BarRole.STIRRUP]
    assert long == [("top", 2, "#5"), ("bottom", 2, "#6"), ("bottom", 1, "#4")]
    assert [str(zone.stirrups) for zone in reviewed.zones[0]] == ["#4@10", "#3@20", "#4@10"]
    assert not failures(review(*reviewed.bars))


@pytest.mark.parametrize(
    ("change", "failing"),
    [
        ({"ties": None}, "beam-least-stirrups"),
        ({"ties": Spaced(BARS[3], 0.4)}, "beam-stirrup-spacing"),
        ({"top": ()}, "beam-least-steel"),
        ({"bottom": (BarGroup(2, BARS[4]),)}, "beam-sagging"),
        ({"bottom": (BarGroup(1, BARS[10]),)}, "beam-cracking"),
        ({"bottom": (BarGroup(6, BARS[10]),)}, "beam-greatest-steel"),
        ({"bottom": (BarGroup(40, BARS[8]),)}, "beam-bar-fit"),
    ],
)
def test_faulty_typed_bars_fail(change, failing):
    assert failing in failures(design(typed(SIMPLE, replace(TYPED, **change))))


def test_each_element_is_checked_with_its_own_typed_bars():
    weak = replace(TYPED, bottom=(BarGroup(2, BARS[4]),))
    reviewed = design(typed(line([6, 6, 6], 12e3), TYPED, TYPED, weak))
    assert [outcome.fails for outcome in reviewed.outcomes] == [False, False, True]
    assert checks(reviewed, 2)["beam-sagging"].where.values["span"] == 3


@pytest.mark.parametrize(("diameter", "passes"), [(0.0064, False), (0.0095, True)])
def test_a_ductile_frame_has_a_least_hoop(diameter, passes):
    bars = replace(TYPED, ties=Spaced(bar_of_diameter(diameter), 0.1))
    assert checks(design(typed(SIMPLE, bars), DUCTILE))["beam-ductile-hoop-size"].passes is passes


def test_preferred_wire_is_chosen_at_its_own_grade_and_never_for_hoops():
    wire = Preferences(ties=(bar_of_diameter(0.0064),))
    plain, ductile = (design(SIMPLE, replace(b, preferences=wire)) for b in (BASIS, DUCTILE))
    assert checks(plain)["beam-shear"].values["fy"] == pytest.approx(2530e4 * KGF)
    assert not failures(plain)
    assert {zone.stirrups.size for zone in ductile.zones[0]} == {BARS[3]}
