"""The six-storey office of Guerrero Vázquez (UNAM, 1999), step by step, with its slips mended."""

import json
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from calc_tables import assert_close, column, part, quantity, run

from trabe.domain.codes.rcdf_1993 import clauses
from trabe.domain.storey_model import (
    FrameLines,
    level_forces,
    overturning_moments,
    weight_arms,
    weight_shares,
)
from trabe.domain.units import KGF
from trabe.domain.units import TONNE_FORCE as T

SAMPLE = (Path(__file__).parents[2] / "samples/calc/storey-model.toml").read_text("utf-8")
HEAD = """
kind = "storey-model"
code = "rcdf-1993"
concrete = { fc = "250 kg/cm2", E = "221400 kg/cm2" }
seismic = { Q = { x = 3, y = 2 }, site = { zone = "III" }, regularity = "irregular" }
"""
LOADS = HEAD + SAMPLE[SAMPLE.index("loads = [") : SAMPLE.index("slab_depths")]
LEVELS = """levels = [
  { count = 5, height = "3 m", weight = "462 t", centre = ["11.5 m", "10 m"] },
  { height = "3 m", weight = "243 t", centre = ["8.07 m", "7.08 m"] },
]
"""
LINES = dict(zip("ABCD1234", (0, 6, 14, 20, 0, 7, 16, 23), strict=True))
AS_PRINTED = {
    "A": (91, 74, 74, 74, 74, 62),
    "B": (296, 147, 126, 126, 126, 111),
    "C": (296, 147, 126, 126, 126, 97),
    "D": (91, 74, 74, 74, 74),
    "1": (77, 57, 55, 55, 55, 47),
    "2": (313, 161, 140, 140, 140, 122),
    "3": (313, 161, 140, 140, 140, 112),
    "4": (77, 57, 55, 55, 55),
}


def example(name):
    return pytest.mark.parametrize("example", [name])


def axis_of(name):
    return "x" if name.isalpha() else "y"


def frames(stiffness):
    return "".join(
        f'[[frames]]\nname = "{name}"\nalong = "{axis_of(name)}"\nat = "{LINES[name]} m"\n'
        + (own if isinstance(own, str) else f"stiffness = {json.dumps([f'{k} t/cm' for k in own])}")
        + "\n"
        for name, own in stiffness.items()
    )


@cache
def sample():
    return run(SAMPLE)


def office(**changed):
    return run(HEAD + LEVELS + frames(AS_PRINTED | changed))


def of_frame(result, name, heading):
    return column(part(result, "storey-frame-shears", axis=axis_of(name)), heading, frame=name)


def along(result, code, axis, heading):
    return column(part(result, f"storey-{code}", axis=axis), heading)


def numbers(text):
    return np.array(text.split(), dtype=float)


@example("ss-01")
def test_floor_loads(example):
    table = part(sample(), "storey-loads")
    for heading, expected in {
        "dead": "931 882 830 714 1016.5 967.5 915.5 912.5",
        "gravity": "1181 1132 1080 964 1116.5 1067.5 1015.5 1012.5",
        "seismic": "1111 1062 1010 894 1086.5 1037.5 985.5 982.5",
    }.items():
        assert_close(column(table, heading) / KGF, numbers(expected), 0.001)


@example("ss-02")
def test_weights_and_centres_of_mass(example):
    table = part(sample(), "storey-levels")
    assert_close(column(table, "weight") / KGF, [462114.2] * 5 + [243698], 0.001)
    assert_close(column(table, "x"), [11.5] * 5 + [8.073792], 0.001)
    assert_close(column(table, "y"), [10] * 5 + [7.078589], 0.001)


@pytest.mark.parametrize(
    ("floor", "exterior", "expected"),
    [
        ("azotea", "4", "24.82196 31.10672 27.12085 36.55011"),
        ("piso", "4", "25.17012 31.56261 27.53821 36.09987"),
        ("piso", "123", "30.20414 37.87514 33.04586 30.08322"),
    ],
    ids=["ss-03-roof", "ss-03-floor", "ss-03-true-exterior"],
)
def test_least_depth_of_the_waffle_slab(floor, exterior, expected):
    panels = (
        f'{{ load = "{floor} {n}", span = "{span} m", column = "{c} cm", waffle = true,'
        f" exterior = {json.dumps(n in exterior)} }}"
        for n, span, c in zip("1234", (7, 9, 8, 9), (40, 70, 70, 80), strict=True)
    )
    table = part(run(f"{LOADS}slab_depths = [{', '.join(panels)}]"), "storey-slab-depths")
    assert_close(100 * column(table, "least-d"), numbers(expected), 0.001)
    assert column(table, "trial-depth").max() == pytest.approx(0.45)


@pytest.mark.parametrize(
    ("areas", "extra", "load", "area"),
    [
        ({1: 10.5}, "", 103204.5, 1214.171),
        ({1: 10.5, 2: 13.5}, "", 230374.5, 2710.288),
        ({1: 10.5, 2: 13.5, 3: 14, 4: 18}, 'factored_load = "15275 kg"', 518421.5, 6099.076),
        ({1: 10.5, 3: 14}, "", 228952.5, 2693.559),
    ],
    ids=["ss-04-A1", "ss-04-A2", "ss-04-B2", "ss-05"],
)
def test_trial_column_areas(areas, extra, load, area):
    shares = ", ".join(
        f'{{ load = "{floor} {n}", area = "{size} m2", count = {count} }}'
        for n, size in areas.items()
        for floor, count in (("azotea", 1), ("piso", 5))
    )
    result = run(f'{LOADS}[[column_sizes]]\nname = "c"\nareas = [{shares}]\n{extra}')
    ((_, found_load, found_area),) = part(result, "storey-column-sizes").rows
    assert (found_load / KGF, found_area * 1e4) == pytest.approx((load, area), rel=0.001)


@example("ss-06")
def test_equivalent_strips(example):
    # Width, ribs, I ribbed, mean A and mean I, in cm.
    rows = numbers("""
        320 90 1044103 9800 1737051       700 180 2159581 21100 3737603
        440 140 1550865 13800 2446058     700 170 2083740 20900 3699682
        370 100 1177572 11250 1993630     800 165 2149182 23300 4112091
        490 125 1504195 14750 2612566     800 155 2065882 23100 4070441
        127.5 70 637543.3 4587.5 802873.2   205 100 948528.5 7125 1252624
        127.5 90 755509.5 4987.5 861856.3   127.5 65 607179.2 4487.5 787691.1
        205 90 886040.8 6925 1221380        147.5 85 761678.7 5387.5 940878.4
    """).reshape(-1, 5)
    strips = "".join(
        f'[[strips]]\nname = "{n}"\nwidth = "{width} cm"\nribs = "{ribs} cm"\n'
        'depth = "45 cm"\ntopping = "5 cm"\n'
        for n, (width, ribs) in enumerate(rows[:, :2])
    )
    table = part(run(HEAD + strips), "storey-strips")
    assert_close(column(table, "ribbed-inertia") * 1e8, rows[:, 2], 0.001)
    assert_close(column(table, "area") * 1e4, rows[:, 3], 0.001)
    assert_close(column(table, "inertia") * 1e8, rows[:, 4], 0.001)


@example("ss-07")
def test_wilbur_from_typed_sums(example):
    sums = """storeys = [
      { count = 5, column_sum = "3911.111 cm3", beam_sum = "6893.061 cm3" },
      { column_sum = "3200 cm3", beam_sum = "4411.559 cm3" },
    ]"""
    expected = numbers("90.84653 74.26782 73.66092 73.66092 73.66092 61.76063")
    assert_close(of_frame(office(A=sums), "A", "k") / (100 * T), expected, 0.005)


WILBUR = {
    "ss-08": {
        "1": "77.1344 56.63818 55.41884 55.41884 55.41884 46.92724",
        "2": "312.6343 160.6608 139.5386 139.5386 139.5386 122.0864",
        "3": "312.6343 160.6608 139.5386 139.5386 139.5386 112.3638",
        "4": "77.1344 56.63818 55.41884 55.41884 55.41884",
        "y": "779.5375 434.5979 389.9149 389.9149 389.9149 281.3774",
    },
    "ss-09": {
        "A": "74.16086 53.19015 51.82998 51.82998 51.82998 44.02612",
        "B": "296.4873 147.4859 126.1018 126.1018 126.1018 110.5165",
        "C": "296.4873 147.4859 126.1018 126.1018 126.1018 97.50937",
        "D": "74.16086 53.19015 51.82998 51.82998 51.82998",
        "x": "741.2962 401.3521 355.8636 355.8636 355.8636 252.0519",
    },
}


@pytest.mark.parametrize("example", WILBUR)
def test_wilbur_from_sections(example):
    *own, (axis, total) = WILBUR[example].items()
    for name, expected in own:
        assert_close(of_frame(sample(), name, "k") / (100 * T), numbers(expected), 0.005)
    assert_close(along(sample(), "drifts", axis, "k") / (100 * T), numbers(total), 0.005)


STEPS = [
    ("ss-10", "forces x force", T, 0.001, "23.43598 46.87196 70.30794 93.74392 117.1799 73.9603"),
    ("ss-10", "forces y force", T, 0.001, "35.15397 70.30794 105.4619 140.6159 175.7698 110.9405"),
    ("ss-10", "forces x shear", T, 0.001, "425.5 402.064 355.1921 284.8841 191.1402 73.9603"),
    ("ss-10", "forces y shear", T, 0.001, "638.25 603.096 532.7881 427.3262 286.7103 110.9405"),
    ("ss-11", "drifts x sway", 0.01, 0.01, ".5497416 1.459389 2.347369 3.059579 3.53743 3.811357"),
    ("ss-11", "drifts y sway", 0.01, 0.01, ".8182692 2.201517 3.56764 4.663348 5.398503 5.793309"),
    ("ss-12", "drifts x drift", 0.01, 0.015, ".549742 .909647 .887980 .712210 .477851 .273927"),
    ("ss-12", "drifts y drift", 0.01, 0.015, ".818269 1.383248 1.366123 1.095708 .735155 .394806"),
    ("ss-12", "drifts x drift-ratio", 1e-3, 0.015, "5.4974 9.0965 8.8798 7.1221 4.7785 2.7393"),
    ("ss-12", "drifts y drift-ratio", 1e-3, 0.015, "5.4551 9.2217 9.1075 7.3047 4.9010 2.6320"),
    ("ss-13", "torsion y shear-centre", 1, 0.001, "10.9038 10.8691 10.7858 10.6095 10.1728 8.07"),
    ("ss-13", "torsion x shear-centre", 1, 0.001, "9.49245 9.46286 9.39198 9.24192 8.87013 7.08"),
    ("ss-15", "torsion y es", 1, 0.01, "-.5962017 -.6309538 -.7142159 -.8904808 -1.327213"),
    ("ss-15", "torsion x es", 1, 0.01, "-.5075536 -.5371385 -.6080206 -.7580769 -1.129873"),
    ("ss-15", "torsion x mt1", T, 0.01, "-1174.946 -1128.074 -1034.33 -893.7144 -706.2265"),
    ("ss-15", "torsion x mt2", T, 0.01, "635.0359 588.164 494.42 353.8042 166.3163"),
    ("ss-15", "torsion y mt1", T, 0.01, "-2038.764 -1957.909 -1796.201 -1553.639 -1230.222"),
    ("ss-15", "torsion y mt2", T, 0.01, "1087.449 1006.595 844.8869 602.3245 278.9079"),
]


@pytest.mark.parametrize(
    ("place", "unit", "tolerance", "expected"),
    [pytest.param(*step[1:], id=f"{step[0]} {step[1]}") for step in STEPS],
)
def test_the_static_method_with_the_printed_stiffnesses(place, unit, tolerance, expected):
    found = along(office(), *place.split()) / unit
    assert_close(found[: len(numbers(expected))], numbers(expected), tolerance)


@pytest.mark.parametrize(
    ("axis", "ductility", "period", "separation"),
    [("x", 2.4, 0.7546081, 22.23407), ("y", 1.6, 0.7601934, 22.38662)],
    ids=["ss-10-ss-11-ss-12-x", "ss-10-ss-11-ss-12-y"],
)
def test_reduction_period_and_separation(axis, ductility, period, separation):
    result = office()
    forces = part(result, "storey-forces", axis=axis)
    assert 0.4 / quantity(forces, "coefficient") == pytest.approx(ductility, rel=0.001)
    assert quantity(forces, "period") == pytest.approx(period, rel=0.002)
    assert 100 * along(result, "drifts", axis, "separation")[-1] == pytest.approx(separation, 0.015)


@example("ss-14")
def test_torsion_of_one_storey_under_typed_forces(example):
    level = """[levels]\nheight = "3 m"\nweight = "2553 t"\ncentre = ["10.9 m", "9.49 m"]
        forces = ["425.5 t", "638.25 t"]\n"""
    result = run(HEAD + level + frames({name: own[:1] for name, own in AS_PRINTED.items()}))
    for axis, stiffness, torsion, shears in (
        (
            "x",
            774,
            (10, -2.765, 1.49, -1176.507 * T, 633.995 * T),
            "50.02649 162.7235 162.7235 50.02649 67.66005 185.6665 175.087 59.52884"
            " 76.84353 197.6151 187.0356 68.71232",
        ),
        (
            "y",
            780,
            (11.5, -3.2, 1.7, -2042.4 * T, 1085.025 * T),
            "63.00673 256.1183 256.1183 63.00673 92.79418 303.499 281.2893 78.83132"
            " 97.94183 311.687 289.4773 83.97896",
        ),
    ):
        ((_, _, centre, radius, _, *rest),) = part(result, "storey-torsion", axis=axis).rows
        assert (centre, *rest) == pytest.approx(torsion, rel=0.003)
        assert radius**2 * stiffness == pytest.approx(60715, rel=0.003)
        found = [
            along(result, "frame-shears", axis, h) for h in ("direct", "with-torsion", "design")
        ]
        assert_close(np.ravel(found) / T, numbers(shears), 0.003)


@example("ss-15")
def test_design_shears_of_the_five_full_storeys(example):
    expected = numbers("""
        76.80378 197.5634 187.0347 68.71157  97.88196 311.5917 289.5226 84.00748
        98.19953 158.2597 150.5356 88.47875  115.4682 263.181 246.4119 100.2962
        95.52298 132.1902 125.2217 85.29151  109.2566 225.2422 209.8943 93.84778
        78.4723 107.2891 100.3206 68.24084   89.7716 182.7902 167.4423 74.36279
        55.73807 74.08764 67.11919 45.50661  63.7916 126.1874 110.8395 48.38279
    """).reshape(5, 8)
    result = office()
    assert_close(np.array([of_frame(result, n, "design")[:5] for n in LINES]).T / T, expected, 0.01)


@pytest.mark.parametrize(
    ("a", "c", "es", "torques", "shears"),
    [
        (97, 62, 1.398519, (258.6956, -41.7874), "31.7796 31.1867 28.3746 30.9088 56.3945 48.7602"),
        (62, 97, -0.416296, (-149.728, 72.7547), "24.1308 32.96 33.5086 29.8021 55.6573 47.2841"),
    ],
    ids=["ss-16", "ss-17"],
)
def test_the_top_storey_and_its_least_eccentricity(a, c, es, torques, shears):
    result = office(A=(*AS_PRINTED["A"][:5], a), C=(*AS_PRINTED["C"][:5], c))
    assert along(result, "torsion", "y", "es")[5] == pytest.approx(-1.34637, rel=0.01)
    assert along(result, "torsion", "x", "es")[5] == pytest.approx(es, rel=0.01)
    found = [along(result, "torsion", "x", heading)[5] / T for heading in ("mt1", "mt2")]
    assert_close(found, torques, 0.01)
    assert_close([of_frame(result, n, "design")[5] / T for n in "ABC123"], numbers(shears), 0.01)


@example("ss-18")
def test_the_whole_chain_from_the_geometry(example):
    for name, expected in {
        "A": "65.65713 78.04892 75.22294 61.79665 43.89493 20.03663",
        "B": "207.1054 175.2143 148.725 120.7102 83.35719 36.97415",
        "C": "195.947 166.5696 140.8792 112.8644 75.51138 33.99106",
        "D": "58.67948 70.2547 67.16104 53.73475 35.83303",
        "1": "100.1185 119.1914 114.4024 94.18484 67.22814 30.99872",
        "2": "314.5964 268.0091 228.7754 185.8827 128.6924 56.50465",
        "3": "291.2733 249.3425 211.566 168.6733 111.483 48.33899",
        "4": "85.41293 102.3743 96.93554 76.71801 49.76131",
    }.items():
        assert_close(of_frame(sample(), name, "design") / T, numbers(expected), 0.01)
    for axis, period, drifts in (
        ("x", 0.7918966, "5.739945 10.01774 9.98113 8.00543 5.371165 2.934328"),
        ("y", 0.7606437, "5.458365 9.251402 9.109476 7.306315 4.9021 2.628509"),
    ):
        found = quantity(part(sample(), "storey-forces", axis=axis), "period")
        assert found == pytest.approx(period, rel=0.01)
        assert_close(1e3 * along(sample(), "drifts", axis, "drift-ratio"), numbers(drifts), 0.01)


@example("ss-19")
def test_overturning_of_frame_a(example):
    shears, heights = numbers("76.84 98.22 95.52 78.48 55.74 31.77"), np.full(6, 3.0)
    weights = numbers("69.3 69.3 69.3 69.3 69.3 52.07")
    moments = overturning_moments(shears, heights)
    for found, expected in (
        (moments, "1309.71 1079.19 784.53 497.97 262.53 95.31"),
        (
            moments * clauses.overturning_factor(np.arange(6) / 6),
            "1047.768 899.325 679.926 448.173 245.028 92.133",
        ),
        (weight_arms(weights, heights), "10.17578 8.686033 7.201754 5.728903 4.287056 3"),
        (
            clauses.reduced_overturning(shears, heights, weights),
            "1047.768 899.325 687.9115 449.6043 245.028 95.31",
        ),
    ):
        assert_close(found, numbers(expected), 0.005)


OVERTURNING = {
    "B": "197.61 158.28 132.18 107.26 74.1 31.19 2010.84 1374.83 951.931 614.485 317.672 93.57",
    "C": "187.03 150.52 125.19 100.32 67.13 28.37 1816.39 1238.33 845.185 531.228 267.4 85.11",
    "D": "68.71 88.45 85.26 68.22 45.51 854.76 724.349 525.334 313.895 136.53",
    "1": "97.95 115.47 109.21 89.92 63.81 30.92 1217.47 1023.33 787.162 515.646 273.851 92.76",
    "2": "311.69 263.18 225.19 182.79 126.21 56.4 3173.69 2287.64 1623.12 1048.21 541.65 169.2",
    "3": "289.48 246.43 209.94 167.45 110.83 48.76 2809.56 2025.85 1416.04 885.663 446.852 146.28",
    "4": "83.98 100.32 93.89 74.37 48.36 962.208 798.689 571.877 338.735 145.08",
}


@pytest.mark.parametrize("name", OVERTURNING, ids=lambda name: f"ss-20-{name}")
def test_overturning_of_the_other_frames(name):
    shears, expected = numbers(OVERTURNING[name]).reshape(2, -1)
    names, count = "ABCD" if name.isalpha() else "1234", len(shears)
    present = np.array([[1] * 6] * 3 + [[1] * 5 + [0]])
    shares = weight_shares(FrameLines(np.array([LINES[n] for n in names]), present))
    weights = (shares[names.index(name)] * ([462] * 5 + [243]))[:count]
    assert_close(clauses.reduced_overturning(shears, np.full(count, 3), weights), expected, 0.005)
    # The source's own top storey, with A and C interchanged, gives these through the whole chain.
    result = office(A=(*AS_PRINTED["A"][:5], 97), C=(*AS_PRINTED["C"][:5], 62))
    table = part(result, "storey-overturning", axis=axis_of(name))
    assert_close(column(table, "reduced-overturning", frame=name) / T, expected, 0.005)


@example("ss-21")
def test_level_forces_on_frame_b(example):
    expected = numbers("39.33 26.1 24.92 33.16 42.91 31.19")
    assert_close(level_forces(numbers(OVERTURNING["B"])[:6]), expected, 0.003)
    result = office(A=(*AS_PRINTED["A"][:5], 97), C=(*AS_PRINTED["C"][:5], 62))
    assert_close(of_frame(result, "B", "force") / T, expected, 0.003)
