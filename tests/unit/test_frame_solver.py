import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from plain_frames import (
    AREA,
    FIXED,
    IY,
    IZ,
    MOVEMENTS,
    REACTIONS,
    SHEAR_AREA,
    E,
    G,
    J,
    frame_of,
    loads_of,
    node_values,
    solve_in_pynite,
)

from trabe.domain.frame import Masses
from trabe.services.analysis.modes import natural_modes
from trabe.services.analysis.response import solve
from trabe.services.analysis.system import BucklingError, MechanismError, factorise, with_p_delta

L = 6.0
LINE = [(0, 0, 0), (L, 0, 0)]
POST = [(0, 0, 0), (0, 0, L)]


def respond(frame, **loads):
    return solve(factorise(frame), loads_of(frame, **loads))


def along(response, *stations, member=0):
    return response.forces_at(np.tile(stations, (len(response.frame.ends), 1)))[0, member]


def close(ours, theirs):
    """To 0.1 % of each value, or a millionth of the largest."""
    np.testing.assert_allclose(ours, theirs, rtol=1e-3, atol=1e-6 * np.abs(theirs).max())


def space_frame():
    """Two storeys, out of square, with a pitched beam, a brace, pins and a pinned foot."""
    plan = [(0, 0), (6, 0.5), (6.5, 5), (-0.4, 4)]
    nodes = [(x, y, z) for z in (0, 3.5, 6.5) for x, y in plan]
    nodes[10] = (6.5, 5, 8)
    ends = [(i, i + 4) for i in range(8)]
    ends += [(base + i, base + (i + 1) % 4) for base in (4, 8) for i in range(4)]
    fixed = {0: FIXED, 1: FIXED, 2: FIXED, 3: (True,) * 3 + (False,) * 3}
    return frame_of(nodes, [*ends, (0, 5)], fixed, released=[(9, 0), (16, 0), (16, 1)])


def test_a_space_frame_agrees_with_pynite():
    frame = space_frame()
    spans = [(member, 0, 3.9, (0, 0, -90e3)) for member in range(8, 16)]
    spans += [
        (8, 2.2, 2.2, (5e3, -8e3, -40e3)),
        (13, 1, 3, (4e3, 3e3, 0)),
        (1, 0.5, 3, (9e3, 0, 0)),
    ]
    loads = loads_of(frame, {8: (30e3, 10e3, 0, 0, 0, 5e3), 6: (0, -20e3, 0, 7e3, 0, 0)}, spans)
    ours, theirs = solve(factorise(frame), loads), solve_in_pynite(frame, loads)

    close(ours.movements[0], node_values(theirs, MOVEMENTS))
    close(ours.reactions[0], node_values(theirs, REACTIONS))
    stations = np.outer(frame.lengths, (0.01, 0.3, 0.55, 0.99))
    expected = [
        [
            (
                m.axial(x),
                m.shear("Fy", x),
                m.shear("Fz", x),
                m.torque(x),
                m.moment("My", x),
                m.moment("Mz", x),
            )
            for x in row
        ]
        for m, row in zip(theirs.members.values(), stations, strict=True)
    ]
    close(np.abs(ours.forces_at(stations)[0]), np.abs(expected))


@pytest.mark.parametrize(("shear", "rigid"), list(product((False, True), repeat=2)))
class TestShearDeformationAndRigidEnds:
    def test_cantilever_tip(self, shear, rigid):
        a, b = (0.5, 0.8) if rigid else (0, 0)
        frame = frame_of(LINE, [(0, 1)], {0: FIXED}, shear=shear, rigid=(a, b))
        response = respond(frame, nodal={1: (0, 2e3, -1e4, 0, 0, 0)})
        bending = ((L - a) ** 3 - b**3) / (3 * E)
        sliding = (L - a - b) / (G * SHEAR_AREA) * shear
        assert response.movements[0, 1, 2] == pytest.approx(-1e4 * (bending / IY + sliding))
        assert response.movements[0, 1, 1] == pytest.approx(2e3 * (bending / IZ + sliding))
        assert along(response, 0, 2)[:, 4] == pytest.approx([1e4 * L, 1e4 * (L - 2)])

    def test_fixed_beam_under_uniform_load(self, shear, rigid):
        a, w = 0.4 * rigid, 2e4
        frame = frame_of(LINE, [(0, 1)], {0: FIXED, 1: FIXED}, shear=shear, rigid=(a, a))
        response = respond(frame, spans=[(0, 0, L, (0, 0, -w * L))])
        clear = L - 2 * a
        at_node = w * clear**2 / 12 + w * clear / 2 * a + w * a**2 / 2
        expected = [at_node, w * clear**2 / 12, -w * clear**2 / 24, at_node]
        assert along(response, 0, a, L / 2, L)[:, 4] == pytest.approx(expected)

    def test_propped_cantilever_under_a_point_load(self, shear, rigid):
        a, at, load = 0.5 * rigid, 2.5, 5e4
        prop = (False, False, True, False, False, False)
        frame = frame_of(LINE, [(0, 1)], {0: FIXED, 1: prop}, shear=shear, rigid=(a, 0))
        response = respond(frame, spans=[(0, at, at, (0, 0, -load))])
        x, span, slip = at - a, L - a, shear / (G * SHEAR_AREA)
        under_load = x**2 * (3 * span - x) / (6 * E * IY) + x * slip
        under_prop = span**3 / (3 * E * IY) + span * slip
        assert response.reactions[0, 1, 2] == pytest.approx(load * under_load / under_prop)


def test_axial_and_torsional_stiffness():
    response = respond(frame_of(LINE, [(0, 1)], {0: FIXED}), nodal={1: (1e5, 0, 0, 2e3, 0, 0)})
    assert response.movements[0, 1, [0, 3]] == pytest.approx(
        [1e5 * L / (E * AREA), 2e3 * L / (G * J)]
    )
    assert along(response, 3)[0, [0, 3]] == pytest.approx([1e5, 2e3])


def test_turning_a_column_by_90_degrees_swaps_its_axes_and_nothing_else():
    frame = frame_of(POST, [(0, 1)], {0: FIXED}, shear=True)
    turned = replace(frame, depth_axis=np.array([(1.0, 0, 0)]))
    push = {1: (1e4, 1e4, -1e5, 0, 0, 3e3)}
    before, after = respond(frame, nodal=push), respond(turned, nodal=push)
    x, y, z, _, _, twist = before.movements[0, 1]
    assert x == pytest.approx(1e4 * (L**3 / (3 * E * IZ) + L / (G * SHEAR_AREA)))
    assert after.movements[0, 1, [0, 1, 2, 5]] == pytest.approx([y, x, z, twist])
    assert after.reactions == pytest.approx(before.reactions, abs=1e-6)


@pytest.mark.parametrize("at", [0, 1e-9, 0.3 - 1e-9, 0.3, L - 0.3, L - 1e-9, L])
@pytest.mark.parametrize("rigid", [0, 0.3])
def test_a_point_load_at_a_members_very_end_keeps_equilibrium(at, rigid):
    frame = frame_of(LINE, [(0, 1)], {0: FIXED}, rigid=(rigid, rigid))
    response = respond(frame, spans=[(0, at, at, (0, 0, -1e4))])
    assert response.reactions[0, 0, [2, 4]] == pytest.approx([1e4, -1e4 * at], abs=1e-6)
    assert along(response, L)[0, 4] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("shear", [False, True])
def test_a_pinned_end_reports_zero_moment_under_span_load(shear):
    frame = frame_of(LINE, [(0, 1)], {0: FIXED, 1: FIXED}, shear=shear, released=[(0, 1)])
    w = 2e4
    forces = along(respond(frame, spans=[(0, 0, L, (0, w * L, -w * L))]), 0, L)
    phi = shear * 12 * E * IY / (G * SHEAR_AREA * L**2)
    assert forces[1, 4:] == pytest.approx([0, 0], abs=1e-6)
    assert forces[0, 4] == pytest.approx(w * L**2 / 8 * 4 / (4 + phi))


def test_an_offset_member_twists_its_node():
    frame = frame_of(LINE, [(0, 1)], {0: FIXED}, axis=np.array([[(0, 0.2, 0), (L, 0.2, 0)]]))
    response = respond(frame, spans=[(0, 0, L, (0, 0, -1e4))])
    assert response.reactions[0, 0, 2:5] == pytest.approx([1e4, 1e4 * 0.2, -1e4 * L / 2])


def table():
    """Four cantilever posts under one rigid floor, 8 m by 4 m."""
    plan = [(-4, -2), (4, -2), (4, 2), (-4, 2)]
    nodes = [(x, y, 0) for x, y in plan] + [(x, y, L) for x, y in plan]
    ends = [(i, i + 4) for i in range(4)]
    return frame_of(nodes, ends, dict.fromkeys(range(4), FIXED), diaphragm=np.repeat([-1, 0], 4))


def test_periods_of_a_rigid_floor_on_four_posts():
    mass, gyration = 4e4, (8**2 + 4**2) / 12
    lump = Masses(np.array([4]), np.array([mass]), np.zeros((1, 2)), np.array([gyration]))
    kx, ky = 4 * 3 * E * IZ / L**3, 4 * 3 * E * IY / L**3
    turning = kx * 2**2 + ky * 4**2 + 4 * G * J / L
    expected = [
        2 * math.pi * math.sqrt(m / k)
        for m, k in ((mass, kx), (mass, ky), (mass * gyration, turning))
    ]
    assert natural_modes(factorise(table()), lump, 12).periods == pytest.approx(expected)


@pytest.mark.parametrize("pieces", [60, 200], ids=["dense", "sparse"])
def test_periods_of_a_cantilever_with_spread_mass(pieces):
    nodes = [(0, 0, z) for z in np.linspace(0, 30, pieces + 1)]
    frame = frame_of(nodes, [(i, i + 1) for i in range(pieces)], {0: FIXED})
    mass = np.full(pieces + 1, 450 * 30 / pieces)
    mass[-1] /= 2
    lumps = Masses(np.arange(pieces + 1), mass, np.zeros((pieces + 1, 2)), np.zeros(pieces + 1))
    expected = [
        2 * math.pi / root**2 * math.sqrt(450 * 30**4 / (E * inertia))
        for root, inertia in ((1.875104, IZ), (1.875104, IY), (4.694091, IZ))
    ]
    assert natural_modes(factorise(frame), lumps, 3).periods == pytest.approx(expected, rel=1e-3)


def test_p_delta_magnifies_sway_and_finds_buckling():
    frame = frame_of(POST, [(0, 1)], {0: FIXED})
    system, stiffness = factorise(frame), 3 * E * IZ / L**3
    weight = 0.25 * stiffness * L
    response = solve(
        with_p_delta(system, np.array([-weight])), loads_of(frame, {1: (1e3, 0, 0, 0, 0, 0)})
    )
    sway = 1e3 / (stiffness - weight / L)
    assert response.movements[0, 1, 0] == pytest.approx(sway)
    assert response.reactions[0, 0, [0, 4]] == pytest.approx([-1e3, -1e3 * L - weight * sway])
    with pytest.raises(BucklingError):
        with_p_delta(system, np.array([-1.01 * stiffness * L]))


def test_a_mechanism_names_the_members_that_move():
    nodes = [*POST, (3, 0, L), (0, 2, L)]
    frame = frame_of(nodes, [(0, 1), (1, 2), (1, 3)], {0: FIXED}, released=[(1, 0)])
    with pytest.raises(MechanismError) as caught:
        factorise(frame)
    assert caught.value.members.tolist() == [1]


forces = st.tuples(*[st.floats(-1e5, 1e5)] * 3)


@given(
    st.lists(
        st.tuples(st.integers(0, 16), st.floats(0, 1), st.floats(0, 1), forces),
        min_size=1,
        max_size=6,
    ),
    st.floats(0, 0.6),
    st.floats(-0.2, 0.2),
)
def test_reactions_balance_any_span_loads(rows, rigid, offset):
    frame = space_frame()
    frame = replace(frame, rigid=frame.rigid + rigid, axis=frame.axis + offset)
    spans = [(m, *(np.sort([a, b]) * frame.lengths[m]), force) for m, a, b, force in rows]
    reactions = respond(frame, spans=spans).reactions[0]
    points = [frame.axis[m, 0] + (a + b) / 2 * frame.rotations[m, 0] for m, a, b, _ in spans]
    applied = np.array([force for *_, force in spans])
    moment = np.cross(points, applied).sum(0) + (
        np.cross(frame.nodes, reactions[:, :3]) + reactions[:, 3:]
    ).sum(0)
    assert applied.sum(0) + reactions[:, :3].sum(0) == pytest.approx([0] * 3, abs=1e-4)
    assert moment == pytest.approx([0] * 3, abs=1e-3)
