import json
import math

import pytest
from calc_tables import column, part, quantity, run
from pytest import approx
from working import assert_working_holds

from trabe.domain.errors import InputError
from trabe.domain.units import GRAVITY
from trabe.domain.units import TONNE_FORCE as T

SITE = "site = { zone = 3 }"


def box(k=500, seismic=SITE, centre=5, storeys=1, extra=""):
    """A 10 m square of 100 t a level on four equal frames of `k` t/cm."""
    frames = ", ".join(
        f'{{ name = "{axis}{at}", along = "{axis}", at = "{at} m",'
        f" stiffness = {json.dumps([f'{k} t/cm'] * storeys)} }}"
        for axis in "xy"
        for at in (0, 10)
    )
    return f"""
        kind = "storey-model"
        code = "rcdf-1993"
        frames = [{frames}]
        {extra}
        [levels]
        count = {storeys}
        height = "3 m"
        weight = "100 t"
        centre = ["5 m", "{centre} m"]
        [seismic]
        {seismic}
    """


def failing(result):
    for check in result.checks:
        assert math.isinf(check.demand) or assert_working_holds(check) is None
    return {check.id for check in result.checks if not check.passes}


def test_a_stiff_box_is_reduced_for_its_short_period_and_passes():
    result = run(box())
    period = 6.3 * math.sqrt(100 / (GRAVITY * 1e5))
    forces = part(result, "storey-forces", axis="x")
    assert quantity(forces, "period") == approx(period)
    assert quantity(forces, "coefficient") == approx(0.1 * (1 + 5 * period) / (1 + period / 0.6))
    assert (result.verdict, failing(result)) == ("pass", set())


def test_drift_is_checked_at_the_worst_frame_with_torsion():
    # 20 t on 23 t/cm drifts 0.0058 with Q = 2; a tenth more at the edge, and P-Δ, break 0.006.
    result = run(box(k=11.5).replace('"100 t"', '"100 t"\nforces = ["20 t", "20 t"]'))
    table = part(result, "storey-drifts", axis="x")
    assert column(table, "drift-ratio") == approx([2 * 20 / 23 / 300])
    assert column(table, "edge-ratio") == approx(1.1 * column(table, "drift-ratio"))
    assert failing(result) == {"drift-storey-x", "drift-storey-y"}


def test_an_unstable_storey_fails_and_is_named():
    result = run(box(k=0.3))
    assert "drift-storey-x" in failing(result)
    assert (
        column(part(result, "storey-drifts", axis="x"), "amplification")[0].code
        == "storey-unstable"
    )


def test_a_measured_irregularity_overrules_a_declared_regularity():
    plain, eccentric = (
        run(box(centre=y, seismic=f'{SITE}\nregularity = "regular"')) for y in (5, 7)
    )
    shears = [column(part(r, "storey-forces", axis="x"), "shear") for r in (plain, eccentric)]
    assert shears[0] == approx(0.8 * shears[1])


@pytest.mark.parametrize(
    ("text", "check"),
    [
        (box(centre=7.5, seismic=f"{SITE}\nQ = 3"), "eccentricity"),
        (box(seismic=f'{SITE}\nQ = 3\nsystem = "flat_slabs"'), "behaviour"),
        (box(seismic=f'{SITE}\nproperty_line = "4 cm"'), "separation"),
    ],
    ids=["eccentricity", "behaviour", "separation"],
)
def test_the_codes_limits_can_fail(text, check):
    assert failing(run(text)) == {f"storey-model-{check}"}


@pytest.mark.parametrize(
    ("text", "gap"),
    [
        (box(seismic=""), "gap-site"),
        (box(k=9000, storeys=21), "storey-gap-static"),
        (box(seismic=f'{SITE}\nmethod = "modal"'), "storey-gap-modal"),
    ],
    ids=["site", "too-tall", "modal"],
)
def test_what_is_left_open_never_passes(text, gap):
    result = run(text)
    assert (result.verdict, [found.code for found in result.gaps]) == ("incomplete", [gap])


def test_an_appendage_on_a_one_storey_plateau_takes_five_times_its_ground_force():
    result = run(box(k=4, extra='appendages = { name = "Tinaco", level = 1, weight = "2 t" }'))
    assert column(part(result, "storey-appendages"), "fx") / T == approx([2 * 0.1 * 5])


def test_ntc_2023_divides_the_plateau_by_q_prime_and_r():
    site = "site = { a0 = 0.12, c = 0.33, Ta = 0.1, Tb = 1.4, k = 1, Ts = 0.5 }\nQ = 2\nk1 = 1"
    forces = part(run(box(k=20, seismic=site), "ntc-2023"), "storey-forces", axis="y")
    assert quantity(forces, "coefficient") == approx(0.33 / (2 * 1.75))


@pytest.mark.parametrize("code", ["ntc-2023", "agies-2018", "cfe-2015", "aci-asce"])
def test_every_edition_fails_a_flexible_box_and_not_a_stiff_one(code):
    stiff, flexible = (run(box(k=k, seismic="", storeys=3), code) for k in (2000, 1))
    assert any(check.startswith("drift-") for check in failing(flexible))
    assert not failing(stiff)
    assert stiff.verdict != "pass"


REFUSED = {
    "storey 2 has no frame along x": box().replace("count = 1", "count = 2"),
    "more storeys than": box(storeys=2).replace("count = 2", "count = 1"),
    "twists freely": box().replace('at = "10 m"', 'at = "0 m"'),
    "x0 is given twice": box().replace('"x10"', '"x0"'),
    "weight + centre": box().replace('weight = "100 t"', ""),
    "two values go here": box().replace('"5 m", "5 m"', '"5 m"'),
    "2 is used but": box(extra='appendages = { name = "a", level = 2, weight = "2 t" }'),
    "piso is used but": box(extra='slab_depths = { load = "piso", span = "7 m", column = "1 m" }'),
    "levels": 'kind = "storey-model"',
}


@pytest.mark.parametrize(("cause", "text"), REFUSED.items(), ids=REFUSED)
def test_a_faulty_model_is_refused_by_its_cause(cause, text):
    with pytest.raises(InputError) as refusal:
        run(text)
    assert cause in str(refusal.value)
