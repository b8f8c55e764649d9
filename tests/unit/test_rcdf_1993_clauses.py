"""The branches that the worked building does not reach, against closed forms."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from trabe.domain.codes.rcdf_1993 import clauses
from trabe.domain.storey_model import FrameLines, frame_shears, torsional_stiffness
from trabe.domain.wilbur import frame_stiffnesses, storey_stiffness

WEIGHTS, HEIGHTS = np.array([3.0, 2.0, 1.0]), np.array([4.0, 7.0, 10.0])


@pytest.mark.parametrize(
    ("zone", "group", "period", "expected"),
    [
        ("I", "B", 0, 0.04),
        ("I", "B", 2.4, 0.08),
        ("II", "A", 1.0, 0.48),
        ("II", "B", 12, 0.08),
        ("III", "B", 0.3, 0.25),
        ("III", "A", 7.8, 0.3),
    ],
)
def test_spectrum(zone, group, period, expected):
    assert clauses.ordinate(clauses.spectrum(zone, group), period) == approx(expected)


@pytest.mark.parametrize(
    ("period", "coefficient"),
    [(0.1, 0.1 / 2), (0.4, 0.16 / 3), (2.4, 0.16 / 3 * 0.5625), (99, 0.16 / 3 * 0.296875)],
)
def test_base_shear_on_each_branch_of_the_spectrum(period, coefficient):
    site = clauses.spectrum("I")
    forces = clauses.reduced_static_forces(site, 3, period, WEIGHTS, HEIGHTS, regular=True)
    assert forces.sum() == approx(6 * coefficient)
    slopes = forces / (WEIGHTS * HEIGHTS)
    assert (slopes[2] > 1.01 * slopes[0]) == (period > site.tb)


def test_the_least_torque_is_half_the_greatest_above():
    static, shears = np.array([0.0, 4.0]), np.array([10.0, 8.0])
    plain = clauses.design_eccentricities(static, np.array([10.0, 10.0]))
    assert plain.tolist() == [[1, -1], [7, 3]]
    assert clauses.with_torsion_minima(plain, static, shears).tolist() == [[2.8, -1], [7, 3]]


def test_an_unstable_storey_has_no_finite_amplification():
    found = clauses.sway_amplification(np.full(2, 30.0), np.full(2, 3.0), np.array([64.0, 24]), 2)
    assert found.tolist() == [1.5, np.inf]


def test_classification_separation_and_appendages():
    assert [clauses.subgroup("B", zone, 18, 2500) for zone in ("II", "III")] == ["B2", "B1"]
    assert clauses.separation("II", np.array([0.01, 0.1]), HEIGHTS[1:]) == approx([0.05, 0.13])
    assert clauses.appendage_factor(0.4, 0.6) == approx(7)


def test_wilbur_tends_to_the_closed_forms():
    heights, columns = np.array([4.0, 3.0, 3.0]), np.full(3, 6.0)
    assert storey_stiffness(heights, columns, np.full(3, 1e12)) == approx(12 * columns / heights**2)
    assert storey_stiffness(heights[:1], columns[:1], np.zeros(1)) == approx([3 * 6 / 4**2])


def test_wilbur_from_the_members_of_frame_lines():
    frame, storey = np.array([0, 0, 0, 0, 1, 1]), np.array([0, 0, 1, 1, 0, 0])
    is_column = np.array([True, False] * 3)
    found = frame_stiffnesses(
        np.array([2.0, 2.0]), frame, storey, is_column, np.where(is_column, 1, 1e12)
    )
    assert found == approx(np.array([[3, 3], [3, 0]]))


@given(st.lists(st.floats(1, 100), min_size=5, max_size=5), st.floats(-9, 9))
def test_frame_shears_are_those_of_a_rigid_floor_on_springs(springs, eccentricity):
    k, y, x = np.array(springs), np.array([0.0, 4, 11]), np.array([2.0, 9])
    along, across = FrameLines(y, k[:3, None]), FrameLines(x, k[3:, None])
    rows = np.array([(1, 0, -at) for at in y] + [(0, 1, at) for at in x])
    load = 1, 0, -(along.centres[0] + eccentricity)
    exact = k * (rows @ np.linalg.solve(rows.T @ (k[:, None] * rows), load))
    twist, torque, none = (
        torsional_stiffness(along, across),
        np.full((1, 2), eccentricity),
        np.zeros((1, 2)),
    )
    own = frame_shears(along, twist, np.ones(1), torque, none).with_torsion
    other = frame_shears(across, twist, np.zeros(1), none, torque).across
    assert np.append(own, other) == approx(np.abs(exact), abs=1e-9)
