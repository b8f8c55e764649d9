"""Typed bars count only for what they can do where they can lie."""

import pytest
from calcs import CM, KG_CM2, calc, failing, value, worst
from pytest import approx

from trabe.domain.errors import InputError
from trabe.domain.wording import Wording

SECTION = 'section = "30x60 cm"; Mu = "10 t*m"; Vu = "15 t"'
BEAM = 'section = "30x60 cm"; support_width = "50 cm"; spans = "4 m"; dead = "4 t/m"'
COLUMN = 'section = "30x30 cm"; height = "3 m"; [actions]; Pu = "30 t"; Vx = "3 t"'


def member(kind, **bars):
    keys = [f'{key} = "{call}"' for key, call in ({"top": "2#5", "bottom": "4#6"} | bars).items()]
    if kind == "beam":
        return calc(kind, f"{BEAM}; bars = {{ {', '.join(keys)} }}")
    return calc(kind, "; ".join([SECTION, *keys]))


@pytest.mark.parametrize("kind", ["beam", "beam-section"])
@pytest.mark.parametrize(("top", "legs"), [("2#5", 2), ("3#5", 3), ("5#4", 4)])
def test_legs_count_up_to_the_bars_of_the_poorer_face(kind, top, legs):
    shear = worst(member(kind, top=top, ties="E#3@20", legs=12), "beam-shear")
    assert shear.values["Av"] == approx(legs * 0.71e-4)


def test_chosen_bars_are_enough_for_the_typed_legs():
    assert value(calc("beam-section", f"{SECTION}; legs = 3"), "legs") == 3


@pytest.mark.parametrize("kind", ["beam", "beam-section"])
@pytest.mark.parametrize(("ties", "fy"), [("E#2@10", 2530), ("E#2.5@10", 4200)])
def test_number_two_stirrups_are_plain_wire(kind, ties, fy):
    assert worst(member(kind, ties=ties), "beam-shear").values["fy"] == approx(fy * KG_CM2)


def test_thicker_end_ties_do_not_lend_their_grade_to_wire():
    beam = member("beam", ties="E#2@10", end_ties="E#3@10")
    bars = 'bars = { longitudinal = "4#6", ties = "E#2@10", end_ties = "E#3@10" }'
    column = calc("column", f"{bars}; {COLUMN}", "rcdf-1993")
    for check in (worst(beam, "beam-shear"), worst(column, "column-shear-y")):
        assert check.values["fy"] == approx(2530 * KG_CM2)


@pytest.mark.parametrize(("bars", "holds"), [("4#6", True), ("4#8", False)])
def test_a_wire_tie_must_give_six_percent_of_a_bars_force(bars, holds):
    column = calc("column", f'bars = "{bars} E#2@10"; {COLUMN}', "rcdf-1993")
    assert worst(column, "column-tie-size").passes is holds


@pytest.mark.parametrize("kind", ["beam", "beam-section"])
def test_a_face_needs_two_bars(kind):
    assert "beam-least-bars" in failing(member(kind, top="1#8", ties="E#3@15"))
    assert not failing(member(kind, ties="E#3@15"))


def test_a_typed_depth_yields_to_where_the_bars_can_lie():
    text = 'section = "30x60 cm"; top = "2#5"; bottom = "9#6"; Mu = "46 t*m"'
    free, deep, shallow = (
        calc("beam-section", text + d) for d in ("", '; d = "55 cm"', '; d = "50 cm"')
    )
    assert value(deep, "effective-depth") == value(free, "effective-depth") < 53 * CM
    assert "beam-sagging" in failing(deep)
    assert "55 cm" in Wording().text(deep.parts[-1].remarks[-1])
    assert value(shallow, "effective-depth") == approx(50 * CM)


def test_a_deep_beam_passes_with_typed_side_bars():
    text = 'section = "30x90 cm"; support_width = "50 cm"; spans = "8 m"; dead = "2 t/m"'
    text += '; [bars]; top = "3#6"; bottom = "4#6"; ties = "E#3@20"'
    assert failing(calc("beam", text)) == {"beam-side-bars"}
    assert failing(calc("beam", f'{text}; side = "2#4"')) == {"beam-side-bars"}
    assert calc("beam", f'{text}; side = "6#4"').verdict == "pass"
    with pytest.raises(InputError):
        calc("beam", f'{text}; side = "5#4"')
