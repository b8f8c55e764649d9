import math
import re
from pathlib import Path

import numpy as np
import pytest
from calc_tables import assert_close, column, part, quantity, run
from hypothesis import given, settings
from hypothesis import strategies as st
from marpla_listings import LISTINGS
from pytest import approx

from trabe.domain.errors import InputError
from trabe.domain.units import TONNE_FORCE as T

SAMPLE = (Path(__file__).parents[2] / "samples/calc/plane-frame.toml").read_text("utf-8")
NARROW = (0.0217, 0.02, 0.0212, 0.0207)
EI = 2e10 * 0.001


def frame_b(loads, beam='I = "1252623 cm4", A = "7125 cm2"'):
    """The sample with other loads in t/cm, or other lists of loads, and no load factor."""
    loads = [w if isinstance(w, str) else f'{{ w = "{w} t/cm" }}' for w in loads]
    groups = ", ".join(f"{{ number = {n}, loads = [{w}] }}" for n, w in enumerate(loads, 1))
    text = re.sub(r"(?s)load_groups = \[.*?\n\]", f"load_groups = [{groups}]", SAMPLE)
    text = text.replace('I = "1252623 cm4", A = "7125 cm2"', beam)
    return run(re.sub(r"\b1\.1\b", "1", text))


@pytest.mark.parametrize(
    ("example", "case"),
    [
        ("ss-22", "CM+CVa"),
        ("ss-23", "CM+CVa"),
        ("ss-24", "Sismo"),
        ("ss-25", "1 (CM+CVa+S)"),
        ("ss-26", "1 (CM+CVa-S)"),
    ],
)
def test_frame_b_matches_marpla(example, case):
    if example == "ss-22":
        result = frame_b((0.0786, 0.0725, 0.0741, 0.0726), 'I = "3699682 cm4", A = "20900 cm2"')
    else:
        result = frame_b(NARROW)
    units = {"r": 1, "u": 0.01, "v": 0.01, "M": T / 100, "V": T, "N": T}
    for source in ("listed", "recomputed"):
        lists = re.findall(r"(\w+):([-\d.e\s]+)", LISTINGS[f"{example} {source}"])
        assert len(lists) == 8
        for name, figures in lists:
            table = "frame-end-forces" if name[0].isupper() else "frame-displacements"
            found = column(part(result, table, name=case), name.lower()) / units[name[0]]
            assert_close(found, figures.split(), 0.001)


@pytest.mark.parametrize(
    ("panels", "widths", "expected"),
    [
        ("1181 1080 1132 964 1117 1016 1068 1013", (3, 4), (0.07863, 0.07252, 0.07415, 0.07256)),
        (
            "1111 1010 1062 894 1087 986 1038 983",
            (1.025, 1.025),
            (0.02174025, 0.020049, 0.02124825, 0.02071525),
        ),
    ],
    ids=["ss-21-gravity", "ss-21-with-earthquake"],
)
def test_line_loads_come_from_panels_and_widths(panels, widths, expected):
    sides = [
        f'{{ pressure = "{load} kg/m2", width = "{width} m" }}'
        for load, width in zip(panels.split(), widths * 4, strict=True)
    ]
    table = part(frame_b([", ".join(sides[i : i + 2]) for i in (0, 2, 4, 6)]), "frame-load-groups")
    assert_close(column(table, "w").reshape(4, 2).sum(axis=1) / (100 * T), expected, 0.003)


@pytest.mark.parametrize("example", ["ss-27"])
def test_the_sample_loads_the_whole_width_with_the_earthquake(example):
    result = run(SAMPLE)
    gravity = part(result, "frame-end-forces", name="CM+CVa")
    assert_close(column(gravity, "n1")[[5, 11]] / T, (147.9426, 344.9983), 0.005)
    factored = part(result, "frame-end-forces", name="1.1 (CM+CVa-S)")
    assert column(factored, "m1", member=27) / T == approx([1.1 * 93.86957], rel=0.005)
    assert column(factored, "v1", member=27) / T == approx([1.1 * 44.56091], rel=0.005)
    assert result.verdict == "unchecked"


def bar(load, supports=("fixed", "fixed"), end=(6, 0), release="none", nodal=""):
    return f"""
        kind = "plane-frame"
        properties = {{ number = 1, I = "0.001 m4", A = "0.1 m2", E = "20 GPa" }}
        nodes = [
          {{ number = 1, x = "0 m", y = "0 m", support = "{supports[0]}" }},
          {{ number = 2, x = "{end[0]:.6f} m", y = "{end[1]:.6f} m", support = "{supports[1]}" }},
        ]
        members = {{ number = 7, nodes = [1, 2], property = 1, release = "{release}" }}
        load_groups = {{ number = 1, loads = [{load}] }}
        cases = {{ name = "a", members = {{ group = 1, on = 7 }}, nodes = [{nodal}] }}
    """


UNIFORM = '{ w = "10 kN/m" }'
CLOSED_FORMS = {
    # M1, M2, V1, V2, N1 and N2 in kN and m, from the tables of fixed-end forces.
    "uniform": (bar(UNIFORM), (30, -30, 30, 30, 0, 0)),
    "half": (bar('{ w = "16 kN/m", to = "3 m" }'), (33, -15, 39, 9, 0, 0)),
    "other-half": (bar('{ w = "16 kN/m", from = "300 cm" }'), (15, -33, 9, 39, 0, 0)),
    "triangle": (bar('{ w = "0 kN/m", w_end = "10 kN/m" }'), (12, -18, 9, 21, 0, 0)),
    "point": (bar('{ P = "27 kN", at = "2 m" }'), (24, -12, 20, 7, 0, 0)),
    "point-on-start": (bar('{ P = "27 kN", at = "0 m" }'), (0, 0, 27, 0, 0, 0)),
    "point-on-end": (bar('{ P = "27 kN", at = "6 m" }'), (0, 0, 0, 27, 0, 0)),
    "inclined": (
        bar('{ P = "54 kN", at = "2 m", angle = 60 }'),
        (24, -12, 20, 7, -18 * math.sqrt(3), -9 * math.sqrt(3)),
    ),
    "rafter": (
        bar('{ w = "10 kN/m", vertical = true }', end=(4.8, 3.6)),
        (24, -24, 24, 24, 18, 18),
    ),
    "hinge-at-end": (bar(UNIFORM, release="end"), (45, 0, 37.5, 22.5, 0, 0)),
    "hinge-at-start": (bar(UNIFORM, release="start"), (0, -45, 22.5, 37.5, 0, 0)),
    "pin-and-roller": (
        bar(UNIFORM, ("Articulación", "3"), nodal='{ on = 2, Fx = "5 kN", M = "12 kN*m" }'),
        (0, 12, 32, 28, -5, 5),
    ),
    "hinged-on-pins": (bar(UNIFORM, ("pin", "roller"), release="both"), (0, 0, 30, 30, 0, 0)),
    "propped-column": (
        bar(UNIFORM, ("fixed", "vertical_roller"), end=(0, 6)),
        (45, 0, 37.5, 22.5, 0, 0),
    ),
}


@pytest.mark.parametrize(("text", "expected"), CLOSED_FORMS.values(), ids=CLOSED_FORMS)
def test_end_forces_match_closed_forms(text, expected):
    (row,) = part(run(text), "frame-end-forces").rows
    assert np.array(row[1:]) / 1e3 == approx(expected, abs=1e-6)


def test_a_cantilever_bends_as_the_closed_form_says():
    tip = part(run(bar(UNIFORM, ("fixed", "free"))), "frame-displacements").rows[1]
    assert tip == approx((2, -1e4 * 6**3 / (6 * EI), -1e4 * 6**4 / (8 * EI), 0))


@settings(max_examples=20)
@given(st.floats(0, 6.28), st.integers(-90, 90), st.integers(0, 50), st.integers(-20, 20))
def test_reactions_balance_any_load_on_any_slope(slope, angle, start, last):
    load = f'{{ w = "8 kN/m", w_end = "{last} kN/m", from = "{start}0 cm", angle = {angle} }}'
    text = bar(load, ("fixed", "pin"), (6 * math.cos(slope), 6 * math.sin(slope)))
    table = part(run(text), "frame-reactions")
    total, turn = 500 * (8 + last) * (6 - start / 10), slope + math.radians(angle)
    for axis, load in (("x", total * math.sin(turn)), ("y", -total * math.cos(turn))):
        assert quantity(table, f"loads-{axis}") == approx(load, abs=0.1)
        assert quantity(table, f"reactions-{axis}") == approx(-load, abs=0.1)


REFUSED = {
    "members move freely: 7": bar(UNIFORM, ("roller", "roller")),
    "is a mechanism": bar(UNIFORM, ("fixed", "free"), release="start"),
    "moment on node 2": bar("", ("pin", "pin"), release="both", nodal='{on = 2, M = "1 t*m"}'),
    "beyond the end of member 7": bar('{ w = "1 t/m", to = "7 m" }'),
    "which is 6 m long": bar('{ P = "1 t", at = "6.5 m" }'),
    "group 1 lies beyond": bar('{ w = "1 t/m", from = "6 m" }'),
    "to must be beyond from": bar('{ w = "1 t/m", from = "4 m", to = "3 m" }'),
    "or P and at": bar('{ P = "1 t" }'),
    "at the same place": bar(UNIFORM, end=(0, 0)),
    "3 is used but is not among the nodes": bar(UNIFORM, nodal='{ on = 3, Fx = "1 t" }'),
    "Viento is used": SAMPLE.replace("Sismo = -", "Viento = -"),
    "does not reach 26": SAMPLE.replace("number = 25, y", "number = 26, y"),
    "whole steps": SAMPLE.replace("nodes = [1, 5]", "nodes = [2, 5]"),
    "3 is given twice in nodes": SAMPLE.replace("number = 4, x", "number = 3, x"),
    "reaches node 28": SAMPLE.replace('number = 24, y = "15 m"', 'number = 28, y = "18 m"'),
}


@pytest.mark.parametrize(("cause", "text"), REFUSED.items(), ids=REFUSED)
def test_a_faulty_frame_is_refused_by_its_cause(cause, text):
    with pytest.raises(InputError) as refusal:
        run(text)
    assert cause in str(refusal.value)
