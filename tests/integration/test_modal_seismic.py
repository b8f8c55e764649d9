from dataclasses import replace

import numpy as np
import pytest
from bases import BASIS
from frames import Frame
from ifc_builder import rectangle
from plain_frames import MOVEMENTS, in_pynite
from runs import CENTRE_LINES, run, without
from working import assert_working_holds

from trabe.domain.take_off import GRAVITY_CASES
from trabe.domain.wording import Wording

G = 9.80665
HEIGHTS = np.array([3.4, 3.2, 3.2])
SMALL = Frame(x_spans=(5.0, 5.0), y_spans=(5.0, 5.0))


@pytest.fixture(scope="module")
def setback():
    """Unequal bays, and a top floor over one corner."""
    model = Frame(x_spans=(7.0, 4.0), y_spans=(6.0, 4.5), heights=tuple(HEIGHTS)).model()
    gone = ("C-", "-3", "C/", "3/", "B-C", "2-3", "Losa")
    names = [
        p.name for p in model.parts if p.name.endswith("N3") and any(g in p.name for g in gone)
    ]
    without(model, *names).slab("Losa N3", rectangle(-0.15, -0.15, 7.15, 6.15), 9.8, 0.15)
    return run(model, method="modal", regularity="regular", analysis=CENTRE_LINES)


class Independent:
    """PyNite's response to unit loads at the centres of mass, and plain modal sums of it."""

    def __init__(self, checked):
        frame, upright = checked.structure.frame, checked.structure.members.upright
        self.frame, self.storeys = frame, checked.results.analysis.storeys
        # PyNite has no diaphragm, so beams that are rigid in plan stand in.
        stiff = np.where(upright[:, None], 1, [1e6, 1, 1, 1, 1, 1e6])
        self.model = model = in_pynite(replace(frame, rigidity=frame.rigidity * stiff))
        self.cases, at_centres = [], []
        for storey in self.storeys:
            node = int(np.abs(frame.nodes[:, 2] - storey.elevation).argmin())
            dx, dy = storey.mass_centre - frame.nodes[node, :2]
            at_centres.append((node, np.array([[1, 0, -dy], [0, 1, dx], [0, 0, 1]])))
            for load in at_centres[-1][1].tolist():
                self.cases.append(case := f"c{len(self.cases)}")
                for direction, value in zip(("FX", "FY", "MZ"), load, strict=True):
                    model.add_node_load(f"N{node}", direction, value, case)
                model.add_load_combo(case, {case: 1})
        model.analyze_linear(check_stability=False)
        nodes = model.nodes.values()
        self.moves = np.array(
            [[[getattr(n, name)[c] for name in MOVEMENTS] for n in nodes] for c in self.cases]
        )
        flexibility = np.hstack([self.moves[:, n][:, (0, 1, 5)] @ to.T for n, to in at_centres])
        mass = np.ravel([[s.weight / G, s.weight / G, s.rotary_inertia] for s in self.storeys])
        values, shapes = np.linalg.eigh(np.sqrt(np.outer(mass, mass)) * flexibility)
        self.periods = 2 * np.pi * np.sqrt(values[::-1])
        self.inertia = (np.sqrt(mass)[:, None] * shapes[:, ::-1]).T

    @staticmethod
    def ordinate(t):
        rise = min(t / 0.35, 1)
        return (0.12 + 0.21 * rise) / ((1 + rise / 1.5**0.5) * (1.4 + 0.5 * (1 - rise**0.5)))

    def combined(self, way, per_load):
        """The CQC of a response that is given for each unit load."""
        peaks = [
            loads[way::3].sum() * self.ordinate(t) * G * np.tensordot(loads, per_load, axes=1)
            for loads, t in zip(self.inertia, self.periods, strict=True)
        ]
        total = 0
        for i, j in np.ndindex(9, 9):
            r = self.periods[i] / self.periods[j]
            rho = 0.02 * (1 + r) * r**1.5 / ((1 - r * r) ** 2 + 0.01 * r * (1 + r) ** 2)
            total += rho * peaks[i] * peaks[j]
        return np.sqrt(total)

    def shears(self, way):
        return self.combined(way, np.kron(np.tril(np.ones((3, 3))), np.eye(3)[:, [way]]))

    def with_torsion(self, way, per_load):
        breadths = np.array([[10.8, 10.8, 6.3], [11.3, 11.3, 7.3]])[way]
        torques = -np.diff(self.shears(way) * (0.05, 0.075, 0.10) * breadths, append=0)
        return self.combined(way, per_load) + np.abs(np.tensordot(torques, per_load[2::3], axes=1))


@pytest.fixture(scope="module")
def independent(setback):
    return Independent(setback)


def test_periods_and_shears_of_a_setback_agree_with_pynite(setback, independent):
    analysis = setback.results.analysis
    assert analysis.periods == pytest.approx(independent.periods, rel=1e-3)
    for way in (0, 1):
        found = [storey.shear[way] for storey in analysis.storeys]
        assert found == pytest.approx(independent.shears(way), rel=1e-3)
    assert analysis.blocks[0].modal_mass == pytest.approx((1, 1))


def test_drifts_of_a_setback_agree_with_pynite(setback, independent):
    frame, upright = independent.frame, setback.structure.members.upright
    foot, head = frame.ends[upright].T
    storey = np.searchsorted(HEIGHTS.cumsum() + 0.1, frame.nodes[head, 2])
    gravity = setback.actions.gravity.movements[[0, 2]].sum(axis=0)
    for way in (0, 1):
        sway = (independent.moves[:, head, way] - independent.moves[:, foot, way]) / HEIGHTS[storey]
        seismic = independent.with_torsion(way, sway) + 0.3 * independent.with_torsion(
            1 - way, sway
        )
        leaning = np.abs(gravity[head, way] - gravity[foot, way]) / HEIGHTS[storey]
        drifts = 1.1 * (2 * 1.4 * seismic + leaning)
        found = [each.drift[way] for each in independent.storeys]
        assert found == pytest.approx([drifts[storey == i].max() for i in range(3)], rel=2e-3)


def test_a_column_gets_its_combined_forces_in_every_sign(setback, independent):
    (column,), actions = setback.members("Columna A-1 N1"), setback.actions
    member = independent.model.members[f"M{column}"]
    ends = np.array([np.asarray(member.f(case)).ravel() for case in independent.cases])
    expected = independent.with_torsion(0, ends) + 0.3 * independent.with_torsion(1, ends)

    cases = actions.forces_at(np.outer(independent.frame.lengths, (0, 1)))[:, column]
    cases[:GRAVITY_CASES] = 0
    combinations = actions.combinations.for_interaction()
    along_x = [name.startswith("0.9 D ± 1.1 Ex") for name in combinations.names]
    forces = combinations.of(cases)[along_x] / (1.1 * actions.magnifiers.members[column])
    assert np.abs(forces.reshape(8, 12)) == pytest.approx(np.tile(expected, (8, 1)), rel=3e-3)
    assert len({tuple(np.sign(each[0, [0, 4, 5]])) for each in forces}) == 8
    assert (forces[:, 0, 4:] * forces[:, 1, 4:] < 0).all(), "a sway bends it in double curvature"


def test_a_one_sided_setback_is_irregular_under_the_1993_code(setback):
    project = replace(setback.project, code="rcdf-1993", site={"zone": 2}, regularity=None)
    (quake,) = replace(setback, project=project).actions.quakes
    assert quake.form.ratios["asymmetry"] == pytest.approx(2.25 / 10.8, rel=0.1)
    assert quake.demands[0].motions[0].ordinate(1.0) == pytest.approx(0.32 / (0.8 * 2))


def test_the_least_base_shear_raises_forces_and_not_drifts():
    weak, weaker = (
        run(SMALL.model(), method="modal", site=BASIS.site | {"a0": c / 3, "c": c}, wind_speed=15.0)
        for c in (0.04, 0.02)
    )
    for checked in (weak, weaker):
        (block,) = checked.results.analysis.blocks
        reserves = 1.4 + 0.5 * (1 - np.sqrt(np.minimum(np.array(block.periods) / 0.35, 1)))
        assert block.coefficient == pytest.approx(0.04 / reserves)
    assert weaker.actions.reactions == pytest.approx(weak.actions.reactions, abs=1e-3)
    drifts = [checked.check("drift-life-safety-x").demand for checked in (weak, weaker)]
    assert drifts[0] == pytest.approx(2 * drifts[1], rel=0.03)


def test_group_a_is_modal_and_meets_three_levels():
    rare = BASIS.site | {"a0": 0.18, "c": 0.5}
    checked = run(SMALL.model(), group="A", infrequent_site=rare)
    assert checked.results.analysis.method == "modal"
    assert "group A" in Wording("en").text(checked.results.analysis.method_reason)
    limits = [
        checked.check(f"drift-{name}-x").capacity for name in ("life-safety", "occupancy", "damage")
    ]
    assert limits == [0.015, 0.0075, 0.004]
    assert "gap-infrequent-site" not in checked.gaps


@pytest.mark.parametrize(
    ("code", "method"),
    [
        ("rcdf-1993", "modal"),
        ("cfe-2015", "static"),
        ("agies-2018", "static"),
        ("aci-asce", "modal"),
    ],
)
def test_each_edition_checks_a_small_frame(code, method):
    checked = run(SMALL.model(), code=code, site=None, q=None, method=method)
    results = checked.results
    assert "gap-site" in checked.gaps
    assert all(element.checks for element in results.elements)
    assert all(check.passes for check in results.checks if check.id.startswith("balance"))
    assert any(check.id.startswith("drift") for check in results.checks)
    for check in results.checks:
        assert_working_holds(check)
    said = (*results.findings, *results.assumptions)
    assert all(Wording().text(message) for message in (*results.gaps, *(s.message for s in said)))
