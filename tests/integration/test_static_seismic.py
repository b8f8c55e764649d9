import math
from dataclasses import replace

import numpy as np
import pytest
from bases import BASIS
from frames import Frame
from plain_frames import MOVEMENTS, loads_of, node_values, solve_in_pynite
from runs import CENTRE_LINES, run, without
from working import assert_working_holds

from trabe.domain.codes.ntc_2023 import loads
from trabe.domain.take_off import GRAVITY_CASES
from trabe.services.combinations import strength_combinations

THREE_BY_THREE = Frame(x_spans=(6.0,) * 3, y_spans=(5.0,) * 3, heights=(3.5, 3.2, 3.2))
ONE_STOREY = Frame(x_spans=(8.0,), y_spans=(5.0,), heights=(3.5,))
DUCTILITY = 1 + math.sqrt(1 / 1.5)


def test_combinations_hold_every_sign_and_eccentricity_of_the_100_30_rule():
    combinations = strength_combinations(loads.load_factors("B"))
    factors = combinations.factors
    assert len(set(combinations.names)) == len(factors) == 1 + 2 * 2 * 16 + 2 * 4
    assert combinations.names[0] == "1.3 D + 1.5 Lm"
    assert {"1.1 D + 1.1 La - 1.1 Ex2 + 0.33 Ey1", "0.9 D - 0.33 Ex1 + 1.1 Ey2"} < set(
        combinations.names
    )
    assert np.abs(factors[list(combinations.seismic), GRAVITY_CASES:]).sum(axis=1) == pytest.approx(
        1.1 * 1.3
    )


@pytest.mark.parametrize(("frame", "k1"), [(THREE_BY_THREE, 1.0), (Frame(), 0.8)])
def test_storey_shears_follow_weights_heights_and_the_real_bays(frame, k1):
    analysis = run(frame.model(), site=BASIS.site | {"ta": 0.2}).results.analysis
    storeys = analysis.storeys
    assert analysis.method == "static"
    weights, heights = np.array([(s.weight, s.elevation) for s in storeys]).T
    forces = (
        0.33 / (DUCTILITY * 1.75 * k1) * weights.sum() * weights * heights / (weights @ heights)
    )
    assert [s.shear[0] for s in storeys] == pytest.approx(forces[::-1].cumsum()[::-1])


@pytest.fixture(scope="module")
def plain():
    return run(THREE_BY_THREE.model(), analysis=CENTRE_LINES)


def with_stiff_floors(checked):
    """The frame from the sizes typed above; PyNite has no diaphragm, so its beams stand in."""
    frame, upright = checked.structure.frame, checked.structure.members.upright
    e = BASIS.concrete.modulus
    column = [e * 0.25, 0, 0, 0.2 * e / 2.4 * 0.1408 * 0.5**4, *[0.7 * e * 0.5**4 / 12] * 2]
    beam = [
        1e5 * e,
        0,
        0,
        0.2 * e / 2.4 * 0.229 * 0.6 * 0.3**3,
        0.5 * e * 0.3 * 0.6**3 / 12,
        1e5 * e,
    ]
    return replace(frame, rigidity=np.where(upright[:, None], column, beam))


def test_periods_and_drifts_agree_with_pynite(plain):
    frame, storeys = with_stiff_floors(plain), plain.results.analysis.storeys
    corners = [
        int(
            np.linalg.norm(frame.nodes - (*frame.nodes[:, :2].min(0), s.elevation), axis=1).argmin()
        )
        for s in storeys
    ]
    flexibility = np.hstack(
        [
            node_values(
                solve_in_pynite(frame, loads_of(frame, {node: np.eye(6)[axis]})), MOVEMENTS
            )[corners][:, (0, 1, 5)].reshape(-1, 1)
            for node in corners
            for axis in (0, 1, 5)
        ]
    )
    mass = np.zeros((9, 9))
    to_centre = [np.array([[1, 0, -7.5], [0, 1, 9], [0, 0, 1]])] * 3
    for i, (storey, move) in enumerate(zip(storeys, to_centre, strict=True)):
        own = np.diag([storey.weight / 9.80665] * 2 + [storey.rotary_inertia])
        mass[3 * i : 3 * i + 3, 3 * i : 3 * i + 3] = move.T @ own @ move
    expected = 2 * np.pi * np.sqrt(np.sort(np.linalg.eigvals(flexibility @ mass).real)[::-1])
    assert plain.results.analysis.periods == pytest.approx(expected, rel=1e-3)

    shears = np.array([storey.shear[0] for storey in storeys])
    forces = -np.diff(shears, append=0)

    def edge_drifts(way, breadth):
        """Along x, at the two long edges."""
        torques = -np.diff(shears * np.array([0.05, 0.075, 0.10]) * breadth, append=0)
        at_centres = np.column_stack([forces * (way == 0), forces * (way == 1), torques])
        x, _, turn = (flexibility @ (at_centres @ to_centre[0]).ravel()).reshape(3, 3).T
        return np.abs(np.diff([x, x - 15 * turn], prepend=0) / (3.5, 3.2, 3.2)).max(axis=0)

    elastic = edge_drifts(0, 15.3) + 0.3 * edge_drifts(1, 18.3)
    assert [s.drift[0] for s in storeys] == pytest.approx(elastic * 2 * 1.75 * 1.1, rel=2e-3)
    assert [s.damage_drift[0] for s in storeys] == pytest.approx(
        elastic * DUCTILITY * 1.75 / 6, rel=2e-3
    )


def test_both_drift_limits_and_their_working(plain):
    assert plain.check("drift-life-safety-x").capacity == 0.015
    assert plain.check("drift-damage-y").capacity == 0.004
    attached = run(ONE_STOREY.model(), partitions="attached")
    assert attached.check("drift-damage-y").capacity == 0.002
    for check in plain.results.checks:
        assert_working_holds(check)


def test_design_eccentricities_are_one_and_a_half_es_plus_ea_and_es_minus_ea():
    model = without(replace(ONE_STOREY, beams=False).model(), "Columna B")
    for y in (0, 5):
        model.column("stiff", (8, y), 0, 3.5, (0.5, 0.7))
    checked = run(model, method="static", analysis=replace(CENTRE_LINES, beam_stiffness=1e-5))
    (quake,), nodes = checked.actions.quakes, checked.structure.frame.nodes
    (storey,) = quake.block.storeys
    stiffness_centre = nodes[:, 0].min() + 8 * 0.7**3 / (0.7**3 + 0.5**3)
    static, accidental = storey.centre[0] - stiffness_centre, 0.05 * 8.5
    found = [
        (
            pushes[:, 1] @ (nodes[:, 0] - stiffness_centre)
            - pushes[:, 0] @ nodes[:, 1]
            + pushes[:, 5].sum()
        )
        / quake.action.shears[1, 0]
        for pushes in quake.action.loads[2:]
    ]
    assert found == pytest.approx([static + accidental, 1.5 * static - accidental], rel=1e-3)


def test_p_delta_and_the_storey_magnifier_give_like_moments():
    slender = replace(Frame(), column=(0.3, 0.3), heights=(4.0, 4.0))
    first, second = (
        run(slender.model(), analysis=replace(CENTRE_LINES, p_delta=on)) for on in (False, True)
    )
    plain = np.abs(first.actions.lateral.reactions[0, :, 4]).sum()
    magnified, exact = (
        np.abs(r.actions.reactions[GRAVITY_CASES, :, 4]).sum() for r in (first, second)
    )
    assert exact > 1.05 * plain
    assert magnified == pytest.approx(exact, rel=0.02)
    assert "gap-second-order" in first.gaps


def test_a_soft_storey_lowers_the_drift_limit_and_bars_the_static_method():
    checked = run(replace(Frame(), heights=(6.0, 3.0, 3.0)).model(), method="static")
    assert checked.check("drift-life-safety-x").capacity == pytest.approx(0.33 * 0.015)
    assert checked.check("drift-life-safety-x").clause.provisional
    assert {"gap-static-barred", "gap-nonlinear"} <= checked.gaps
    columns = checked.members("Columna A-1 N1") + checked.members("Columna A-1 N2")
    assert checked.actions.magnifiers.members[columns] == pytest.approx([DUCTILITY, 1])


@pytest.mark.parametrize(
    ("change", "gap"),
    [
        ({"site": None}, "gap-site"),
        ({"allowable_pressure": None}, "gap-soil"),
        ({"group": "A"}, "gap-infrequent-site"),
        ({"group": "A", "method": "static"}, "gap-static-barred"),
        ({"site": BASIS.site | {"a0": 0.01, "c": 0.02}}, "gap-wind-speed"),
    ],
)
def test_what_is_assumed_or_out_of_reach_keeps_a_sound_building_from_passing(change, gap):
    sound = replace(ONE_STOREY, x_spans=(5.0,)).model()
    assert run(sound).results.verdict == "pass"
    checked = run(sound, **change)
    assert gap in checked.gaps
    assert checked.results.verdict != "pass"


def test_a_given_wind_may_govern_and_its_sway_is_checked():
    calm = BASIS.site | {"a0": 0.01, "c": 0.02}
    sound = replace(ONE_STOREY, x_spans=(5.0,)).model()
    light, strong = (run(sound, site=calm, wind_speed=speed) for speed in (30.0, 45.0))
    assert light.results.verdict == "pass"
    assert strong.check("wind-sway").demand == pytest.approx(
        1.5**2 * light.check("wind-sway").demand
    )
    assert light.check("wind-sway").capacity == 1 / 250


def test_wilbur_is_near_the_solver_on_a_centre_line_frame(plain):
    for storey in plain.results.analysis.storeys:
        assert storey.wilbur_stiffness == pytest.approx(storey.stiffness, rel=0.1)


def test_the_stiffness_centre_lies_toward_the_stiffer_columns():
    model = without(replace(ONE_STOREY, beams=False).model(), "Columna A-2", "Columna B-2")
    for x in (0, 8):
        model.column("stiff", (x, 5), 0, 3.5, (0.7, 0.5))
    checked = run(model, analysis=replace(CENTRE_LINES, beam_stiffness=1e-5))
    (storey,), corner = checked.results.analysis.storeys, checked.structure.frame.nodes.min(axis=0)
    expected = (4, 5 * 0.7**3 / (0.7**3 + 0.5**3))
    assert storey.stiffness_centre - corner[:2] == pytest.approx(expected, rel=2e-3)
    assert storey.overturning[0] == pytest.approx(3.5 * storey.shear[0])


def test_separation_is_the_amplified_sway_plus_the_tilt_of_soft_ground():
    checked = run(
        THREE_BY_THREE.model(), code="rcdf-1993", site={"zone": 3}, property_line=(0.08, 1)
    )
    storeys = checked.results.analysis.storeys
    sway = np.dot([storey.drift[0] for storey in storeys], THREE_BY_THREE.heights)
    assert checked.check("separation-x").demand == pytest.approx(sway + 0.006 * 9.9, rel=0.02)
    assert [checked.check(f"separation-{axis}").passes for axis in "xy"] == [False, True]


def test_flat_slabs_lower_an_assumed_q_and_fail_a_given_one():
    flat = replace(Frame(), beams=False, slab=0.25).model()
    assert run(flat, q=None).results.basis.q == 1
    assert not run(flat, q=2).check("behaviour-factor").passes


def test_patterns_raise_the_sagging_moment_and_reduction_spares_the_roof():
    model = replace(Frame(), x_spans=(8.0,) * 3, y_spans=(8.0,) * 2).model()
    checked = run(model, live_reduction=True)
    actions, lengths = checked.actions, checked.structure.frame.lengths
    (middle,) = checked.members("Trabe 2/B-C N1")
    sagging = -actions.combinations.of(actions.forces_at(lengths[:, None] / 2))[:, middle, 0, 4]
    assert "Lx" in actions.combinations.names[sagging.argmax()]
    lower, upper = (checked.members(f"Columna B-2 {floor}")[0] for floor in ("N1", "N2"))
    area = 64 * (250 + 100) / 250
    assert actions.live_shares[lower] == pytest.approx((110 + 850 / area**0.5) / 250, rel=0.04)
    assert actions.live_shares[upper] == 1
