import json
import math
from pathlib import Path

import pytest
from calcs import KG, calc, column, failing, value, worst
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from working import FUNCTIONS, assert_working_holds

from trabe.domain.errors import InputError
from trabe.entrypoints.cli.main import execute
from trabe.services.calc.run import KINDS, calculate, calculate_file

SAMPLES = Path(__file__).parents[2] / "samples" / "calc"
MEMBERS = ("beam-section", "beam", "column", "slab", "footing", "presize")
EDITIONS = ("ntc-2023", "aci-asce", "agies-2018", "cfe-2015", "rcdf-1993", "rcdf-1976")
T = 1000 * KG
COLUMN = 'section = "40x40 cm"; height = "3 m"'


def test_every_kind_has_a_sample():
    assert {calculate_file(path).kind for path in SAMPLES.glob("*.toml")} == set(KINDS)


@pytest.mark.parametrize("kind", MEMBERS)
def test_a_sample_prints_in_both_languages_and_as_json(kind, capsys):
    path = str(SAMPLES / f"{kind}.toml")
    documents = []
    for options in (["--lang", "en", "--units", "si"], ["--lang", "en"], []):
        assert execute(["calc", path, *options]) == 0
        assert ("PASS" in capsys.readouterr().out) == (bool(options) and kind != "presize")
        assert execute(["calc", path, "--json", *options]) == 0
        documents.append(json.loads(capsys.readouterr().out))
    assert documents[0] == documents[1]
    assert (documents[2]["schema_version"], documents[2]["kind"]) == (1, kind)


@pytest.mark.parametrize("code", EDITIONS)
@pytest.mark.parametrize("kind", MEMBERS)
def test_the_working_holds_under_every_edition(kind, code):
    result = calculate_file(SAMPLES / f"{kind}.toml", code)
    assert result.code == code
    for check in result.checks:
        assert_working_holds(check)
    for quantity in (q for part in result.parts for q in part.quantities if q.formula):
        assert eval(quantity.substituted(), FUNCTIONS.copy()) == approx(quantity.value, rel=1e-3)


@pytest.mark.parametrize(
    ("lines", "status"),
    [('Mu = "5 t*m"', 0), ('Mu = "50 t*m"', 1), ('Mu = "-5 t*m"', 1), ("", 3), ("Mu = 5", 2)],
)
def test_exit_status(lines, status, tmp_path):
    path = tmp_path / "sección.toml"
    head = 'Kind = "Beam Section"\r\nf\'c = “250 kg/cm²”\r\nsection = "25x50 cm"\r\n'
    path.write_text(f'{head}bottom = "3#5"\r\n{lines}', encoding="utf-16")
    assert execute(["calc", str(path)]) == status


def test_json_is_in_kilonewtons(capsys):
    execute(["calc", str(SAMPLES / "beam-section.toml"), "--json"])
    check = json.loads(capsys.readouterr().out)["checks"][0]
    assert (check["demand"], check["unit"]) == (approx(24 * 9.80665), "kN*m")


@pytest.mark.parametrize(
    ("kind", "text", "said"),
    [
        ("viga", "", "unknown kind viga"),
        ("beam", 'section = "25x50 cm"; span = "5 m"', "nearest known one is spans"),
        ("beam", 'section = "25x50 cm"; spans = "5 t"', "does not suit"),
        ("beam", 'section = "25x50 cm"; spans = "5 m"; left = "free"', "two supports"),
        ("beam", 'section = "25x50 cm"; spans = "0.3 m"', "no clear length"),
        ("beam", 'section = "25x50 cm"; spans = "5 m"; dead = ["1 t/m", "2 t/m"]', "list of 1"),
        ("beam", 'section = "25x50 cm"; spans = "5 m"; [point]; at = "6 m"', "off its span"),
        ("beam", 'section = "25x50 cm"; spans = "5 m"; bars = "8#6"', "top and bottom"),
        ("beam-section", 'section = "25x50 cm"; Mu = "12.500 kg*m"', "ambiguous"),
        ("beam-section", 'section = "25x50 cm"; Mu = "5 t*m"; d = "55 cm"', "d must lie"),
        ("beam-section", 'outline = [["0 m", "0 m"]]; Mu = "5 t*m"', "corners"),
        ("beam-section", 'section = "10x50 cm"; Mu = "5 t*m"', "no room"),
        ("column", f'{COLUMN}; [[actions]]; Pu = "9 t"; Mz = "1 t*m"', "unknown key actions.Mz"),
        ("column", f'{COLUMN}; [[actions]]; Pu = "9 t"; sway_Mx = "1 t*m"', "sway = true"),
        ("column", f"{COLUMN}; actions = []", "actions is missing"),
        ("presize", "", "is missing"),
    ],
)
def test_refusals(kind, text, said):
    with pytest.raises(InputError, match=said):
        calc(kind, text)


def test_pattern_live_load_gives_the_two_span_coefficients():
    text = 'section = "30x60 cm"; spans = ["6 m", "6 m"]; live = "2 t/m"; self_weight = false'
    result, unit = calc("beam", text), 1.5 * 2 * T * 36
    assert column(result, "calc-envelope", "moment-span") == approx([49 / 512 * unit] * 2, rel=1e-3)
    assert column(result, "calc-envelope", "moment-right")[0] == approx(-unit / 8)
    assert [gap.code for gap in result.gaps] == ["calc-gap-uplift"]


def test_a_cantilever_with_a_load_at_its_tip():
    text = """section = "30x50 cm"; spans = "2.5 m"; left = "fixed"; right = "free"
    support_width = "50 cm"; self_weight = false; [point]; at = "2.5 m"; dead = "2 t"
    """
    result = calc("beam", text)
    assert column(result, "calc-envelope", "moment-left") == approx([-1.3 * 2 * T * 2.5])
    assert worst(result, "beam-hogging").demand == approx(1.3 * 2 * T * 2.25, rel=1e-3)
    assert worst(result, "beam-shear").demand == approx(1.3 * 2 * T)


def test_a_beam_with_given_bars_is_checked_and_not_redesigned():
    text = 'section = "25x60 cm"; spans = "6 m"; dead = "2 t/m"'
    assert calc("beam", text).verdict == "pass"
    assert "beam-sagging" in failing(calc("beam", f'{text}; bars = "top 2#4 bottom 2#5 E#3@20"'))


def test_preferred_sizes_are_kept_to():
    text = 'section = "30x60 cm"; Mu = "15 t*m"; [detailing]; beam_bars = "Ø16"'
    assert value(calc("beam-section", text), "bottom-bars").endswith("Ø16")


def test_a_wide_section_gets_more_legs():
    result = calc("beam-section", 'section = "80x60 cm"; Mu = "8 t*m"; Vu = "30 t"')
    assert (result.verdict, value(result, "legs")) == ("pass", 3)


def test_a_section_with_no_web_passes_in_bending_alone():
    text = """outline = [["0 cm", "0 cm"], ["40 cm", "0 cm"], ["20 cm", "60 cm"]]
    d = "54 cm"; bottom = "6 cm2"; Mu = "5 t*m"
    """
    result = calc("beam-section", text)
    # The block is a triangle, a²/3 in area, with its resultant at 2a/3.
    block = math.sqrt(3 * 6 * 4200 / 212.5) / 100
    assert value(result, "block-depth") == approx(block, rel=0.005)
    assert result.verdict == "pass"
    assert calc("beam-section", text + 'Vu = "2 t"').verdict == "incomplete"


def test_a_tee_is_its_outline_and_loses_its_flange_in_hogging():
    corners = [(0, 0), (30, 0), (30, 50), (60, 50), (60, 60), (-30, 60), (-30, 50), (0, 50)]
    outline = "outline = " + json.dumps([[f"{y} cm", f"{z} cm"] for y, z in corners])
    tee = 'section = "30x60 cm"; flange = { width = "90 cm", thickness = "10 cm" }'

    def strength(shape, sign):
        text = f'{shape}; top = "3#8"; bottom = "3#8"; Mu = "{sign}20 t*m"'
        return value(calc("beam-section", text), "moment-strength")

    assert strength(tee, "") == approx(strength(outline, ""))
    assert strength(tee, "") > strength(tee, "-") == approx(strength('section = "30x60 cm"', "-"))


@given(
    st.sampled_from(EDITIONS),
    st.integers(-70, 70),
    st.integers(0, 35),
    st.sampled_from([0, 0, 3]),
    st.sampled_from([0, 0, -15]),
)
def test_a_designed_section_fares_the_same_in_review(code, moment, shear, torque, axial):
    text = f"""section = "35x70 cm"; Mu = "{moment} t*m"; Vu = "{shear} t"
    Tu = "{torque} t*m"; Pu = "{axial} t"
    """
    design = calc("beam-section", text, code)
    found = {q.id: q.value for q in design.parts[-1].quantities}
    keys = {"top": "top-bars", "bottom": "bottom-bars", "ties": "stirrups", "side": "side-bars"}
    keys["legs"] = "legs"
    text += "".join(f'{key} = "{found[name]}"\n' for key, name in keys.items() if name in found)
    assert calc("beam-section", text, code).checks == design.checks
    assert design.verdict == "pass" or abs(moment) > 45 or (torque and shear > 20)
    for check in design.checks:
        assert_working_holds(check)


@pytest.mark.parametrize(
    "shape",
    [
        'section = "D50 cm"; detailing = { spirals = true }',
        'section = "30x70 cm"; flange = { shape = "L", width = "70 cm", thickness = "30 cm" }',
        'section = "30x70 cm"; flange = { shape = "T", width = "90 cm", thickness = "30 cm" }',
    ],
)
def test_columns_of_other_shapes(shape):
    text = f'{shape}; height = "3 m"; [actions]; Mx = "10 t*m"; Pu = '
    result = calc("column", text + '"150 t"')
    assert result.verdict == "pass"
    assert worst(result, "column-interaction").utilisation > 0.2


def test_sway_magnifies_a_column_s_moments():
    text = f'{COLUMN}; bars = "8#6 E#3@10"; [actions]; Pu = "100 t"; '
    braced = calc("column", text + 'Mx = ["12 t*m", "-12 t*m"]')
    swaying = text + 'sway_Mx = ["12 t*m", "-12 t*m"]; [about_x]; sway = true; stability = 0.2'
    ratios = (worst(r, "column-interaction").utilisation for r in (braced, calc("column", swaying)))
    assert next(ratios) * 1.1 < next(ratios)


def test_a_thin_slab_and_a_small_pad_fail():
    for kind, old, new in (("slab", "12 cm", "7 cm"), ("footing", "2.4 m", "1.6 m")):
        text = (SAMPLES / f"{kind}.toml").read_text(encoding="utf-8").replace(old, new)
        result = calculate(text.encode())
        assert result.verdict == "fail" and result.remedies


FORCES = {"t": T, "kg": KG, "kN": 1e3, "N": 1, "kip": 4448.2216152605}
LENGTHS = {"m": 1, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
FILES = {
    "beam-section": 'section = "{b} x {h}"; Mu = "{M}"; Vu = "{P}"; Ms = "{M}"',
    "beam": 'section = "{b} x {h}"; spans = ["{L}", "{L}"]; dead = "{w}"; live = "{w}"',
    "column": 'section = "{b} x {h}"; height = "{L}"; [actions]; Pu = "{P}"; Mx = "{M}"',
}


@settings(max_examples=15)
@given(*(st.sampled_from(list(names)) for names in (FILES, FORCES, LENGTHS)), st.integers(5, 20))
def test_results_do_not_depend_on_the_units_typed(kind, force, length, load):
    def run(force, length):
        def typed(si, forces, lengths, unit):
            return f"{si / FORCES[force] ** forces / LENGTHS[length] ** lengths:.12e} {unit}"

        def side(si):
            return f"{si / LENGTHS[length]:.12f} {length}"

        text = f'kind = "{kind}"; fc = "{{fc}}"; {FILES[kind]}'.replace("; ", "\n").format(
            fc=typed(28e6, 1, -2, f"{force}/{length}2"),
            b=side(0.3),
            h=side(0.6),
            L=side(4.5),
            P=typed(load * 1e4, 1, 0, force),
            M=typed(load * 1e4, 1, 1, f"{force}·{length}"),
            w=typed(load * 1e3, 1, -1, f"{force}/{length}"),
        )
        return calculate(text.encode())

    ours, theirs = run("N", "m"), run(force, length)
    assert [c.id for c in ours.checks] == [c.id for c in theirs.checks]
    for one, other in zip(ours.checks, theirs.checks, strict=True):
        assert math.isclose(one.utilisation, other.utilisation, abs_tol=1e-6), one.id
