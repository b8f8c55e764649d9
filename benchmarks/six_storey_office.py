"""The six-storey office from its IFC against its hand calculation.

`python benchmarks/six_storey_office.py` prints the tables of docs/six-storey-office.md. Each cause
of a difference is measured by taking it out of the solved frame, one after another.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

import trabe
from trabe.adapters.project.reader import read_project
from trabe.domain.codes.rcdf_1993 import clauses
from trabe.domain.codes.rcdf_1993.clauses import OTHER_DIRECTION
from trabe.domain.frame import Loads
from trabe.domain.storey_model import FrameLines, frame_shears, level_forces, torsional_stiffness
from trabe.domain.units import TONNE_FORCE as T
from trabe.services.actions import analyse
from trabe.services.analysis.response import solve
from trabe.services.analysis.system import factorise
from trabe.services.basis import resolve_basis
from trabe.services.calc.run import calculate_file
from trabe.services.idealise.structure import idealise
from trabe.services.loads.take_off import take_off
from trabe.services.notes import Notes
from trabe.services.plugins import load_edition

SAMPLES = Path(__file__).parents[1] / "samples"
NAMES = "ABCD1234"
LINES = np.array([(0, 6, 14, 20), (0, 7, 16, 23)], dtype=float)
# The hand calculation with its two slips of stiffness mended, in t and s.
WEIGHTS = np.array([462] * 5 + [243])
PERIODS = 0.7918966, 0.7606437
STOREY_SHEARS = np.outer((1, 1.5), (425.5, 402.064, 355.1921, 284.8841, 191.1402, 73.9603))
FRAME_SHEARS = np.array(
    [
        (65.65713, 78.04892, 75.22294, 61.79665, 43.89493, 20.03663),
        (207.1054, 175.2143, 148.725, 120.7102, 83.35719, 36.97415),
        (195.947, 166.5696, 140.8792, 112.8644, 75.51138, 33.99106),
        (58.67948, 70.2547, 67.16104, 53.73475, 35.83303, np.nan),
        (100.1185, 119.1914, 114.4024, 94.18484, 67.22814, 30.99872),
        (314.5964, 268.0091, 228.7754, 185.8827, 128.6924, 56.50465),
        (291.2733, 249.3425, 211.566, 168.6733, 111.483, 48.33899),
        (85.41293, 102.3743, 96.93554, 76.71801, 49.76131, np.nan),
    ]
)
STRIPS = np.array([802873, 1252624, 1252624, 802873, 787691, 1221380, 1221380, 787691]) * 1e-8
ROOF_STRIPS = {2: 861856e-8, 6: 940878e-8}
CAUSES = "Weight", "Strips", "Joined frames", "Column shortening", "Storey springs", "Wilbur"


class Office:
    def __init__(self) -> None:
        project, notes = read_project(SAMPLES / "six-storey-office.toml"), Notes()
        edition = load_edition("rcdf-1993")
        basis = resolve_basis(project, edition, notes)
        building = trabe.read(SAMPLES / "six-storey-office.ifc")
        structure = idealise(building, project, basis, edition, notes)
        loads = take_off(structure, basis, edition.loads, notes)
        actions = analyse(structure, loads, project, basis, edition, notes)
        (quake,) = actions.quakes
        self.frame, self.upright = structure.frame, structure.members.upright
        self.modulus, self.lateral = basis.concrete.modulus, actions.lateral
        self.periods = [direction.period for direction in quake.directions]
        self.weights, self.storey_shears = quake.block.weights / T, quake.action.shears / T
        self.by_hand = calculate_file(SAMPLES / "calc/storey-model.toml")
        self.plan = self.frame.nodes[:, :2] - self.frame.nodes[:, :2].min(axis=0)
        self.level = np.rint(self.frame.nodes[:, 2] / 3).astype(int)
        self.line = np.abs(self.plan.T[::-1, :, None] - LINES[:, None]).argmin(axis=2)
        """(2, n): the frame along x, and the one along y, that each node is on."""

    def line_shears(self, response) -> np.ndarray:
        """(cases, 2, 4, 6): the sum of each frame's column shears, in t."""
        forces = np.einsum("cmi,mij->jmc", response.start_forces[..., :3], self.frame.rotations)
        heads, sums = self.frame.ends[self.upright, 1], np.zeros((2, 4, 6, forces.shape[2]))
        for way in (0, 1):
            place = self.line[way, heads], self.level[heads] - 1
            np.add.at(sums[way], place, -forces[way, self.upright] / T)
        return np.moveaxis(sums, 3, 0)

    def design_shears(self, response) -> np.ndarray:
        """(8, 6): the worse eccentricity each way, and 100 % with 30 %."""
        x, y = np.abs(self.line_shears(response)).reshape(2, 2, 8, 6).max(axis=1)
        return np.maximum(x + OTHER_DIRECTION * y, OTHER_DIRECTION * x + y)

    def hand(self, table: str, heading: str) -> list[np.ndarray]:
        """A column of the storey model's tables, along x and along y."""
        parts = [part for part in self.by_hand.parts if part.title.code == f"storey-{table}"]
        index = [h.id for h in parts[0].headings].index(f"storey-{heading}")
        return [np.array([row[index] for row in part.rows]) for part in parts]

    def hand_loads(self) -> Loads:
        """The hand calculation's shears, on its lines of action."""
        nodal = np.zeros((2, 2, len(self.plan), 6))
        corners = [
            np.flatnonzero((self.level == n) & ~self.line.any(axis=0))[0] for n in range(1, 7)
        ]
        for way, case in np.ndindex(2, 2):
            shears = STOREY_SHEARS[way] * T
            arms = self.hand("torsion", "stiffness-centre")[way]
            arms = arms + self.hand("torsion", f"e{case + 1}")[way]
            nodal[way, case, corners, way] = level_forces(shears)
            nodal[way, case, corners, 5] = level_forces(shears * arms) * (1 if way else -1)
        return Loads(nodal.reshape(4, -1, 6))

    def hand_strips(self) -> np.ndarray:
        rigidity = self.frame.rigidity.copy()
        for member in np.flatnonzero(~self.upright):
            way, node = (
                int(abs(self.frame.rotations[member, 0, 1]) > 0.5),
                self.frame.ends[member, 0],
            )
            line = 4 * way + self.line[way, node]
            inertia = ROOF_STRIPS.get(line) if self.level[node] == 6 else None
            rigidity[member, 4] = self.modulus * (inertia or STRIPS[line])
        return rigidity

    def steps(self) -> Iterator[np.ndarray]:
        """The design shears as run, and then with each of CAUSES taken out."""
        yield self.design_shears(self.lateral)
        loads, strips = self.hand_loads(), self.hand_strips()
        unjoined = strips * (1, 1, 1, 1e-6, 1, 1)
        unshortened = unjoined * (1e4, 1, 1, 1, 1, 1)
        for rigidity in (self.frame.rigidity, strips, unjoined, unshortened):
            frame = replace(self.frame, rigidity=rigidity)
            yield self.design_shears(solve(factorise(frame), loads))
        yield self._on_storey_springs(frame)
        yield FRAME_SHEARS

    def _on_storey_springs(self, frame) -> np.ndarray:
        """The hand method, with each frame's shear over its drift when it is solved alone."""
        stiffness = np.zeros((2, 4, 6))
        heads = frame.ends[self.upright, 1]
        for way, line in np.ndindex(2, 4):
            own = self.line[way] == line
            fixed = frame.fixed.copy()
            fixed[:, (1 - way, 5)] = True
            # Held so, the nodes leave their floor; strips that cross the frame must not tie it.
            rigidity = frame.rigidity.copy()
            rigidity[~self.upright, 5] *= 1e-9
            alone = replace(frame, fixed=fixed, rigidity=rigidity)
            top = self.level[heads[own[heads]]].max()
            nodes = [np.flatnonzero(own & (self.level == n))[0] for n in range(1, top + 1)]
            nodal = np.zeros((1, len(own), 6))
            nodal[0, nodes, way] = level_forces(STOREY_SHEARS[way, :top])
            sways = solve(factorise(alone), Loads(nodal)).movements[0, nodes, way]
            stiffness[way, line, :top] = STOREY_SHEARS[way, :top] / np.diff(sways, prepend=0)
        lines = [FrameLines(*pair) for pair in zip(LINES, stiffness, strict=True)]
        torques = []
        for way, own in enumerate(lines):
            static = self.hand("torsion", "shear-centre")[way] - own.centres
            plain = clauses.design_eccentricities(static, self.hand("levels", ("by", "bx")[way])[0])
            shears = STOREY_SHEARS[way]
            torques.append(shears[:, None] * clauses.with_torsion_minima(plain, static, shears))
        twist = torsional_stiffness(*lines)
        shared = (
            frame_shears(lines[way], twist, STOREY_SHEARS[way], torques[way], torques[1 - way])
            for way in (0, 1)
        )
        return np.vstack([each.design(OTHER_DIRECTION) for each in shared])


def _table(headings, rows) -> str:
    lines = (headings, ["---"] * len(headings), *rows)
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _against(found: float, hand: float, decimals: int = 1) -> str:
    if np.isnan(hand):
        return "-"
    return f"{found:.{decimals}f} / {hand:.{decimals}f} ({100 * (found / hand - 1):+z.0f} %)"


def tables() -> list[str]:
    office = Office()
    steps = np.array(list(office.steps()))
    effects = -100 * np.diff(steps, axis=0) / FRAME_SHEARS
    total = 100 * (steps[0] / FRAME_SHEARS - 1)
    storeys = np.vstack([office.weights, office.storey_shears]), np.vstack([WEIGHTS, STOREY_SHEARS])
    return [
        _table(("Tx (s)", "Ty (s)"), [map(_against, office.periods, PERIODS, (2, 2))]),
        _table(
            ("Storey", "Weight (t)", "Vx (t)", "Vy (t)"),
            [(str(n + 1), *map(_against, *(each[:, n] for each in storeys))) for n in range(6)],
        ),
        _table(
            ("Frame", *(f"Storey {n + 1}" for n in range(6))),
            [(name, *map(_against, steps[0, n], FRAME_SHEARS[n])) for n, name in enumerate(NAMES)],
        ),
        _table(
            ("Frame", "Storey", "Difference", *CAUSES),
            [
                (NAMES[n], str(s + 1), *(f"{v:+z.0f}" for v in (total[n, s], *effects[:, n, s])))
                for n, s in np.argwhere(np.abs(total) > 10)
            ],
        ),
    ]


if __name__ == "__main__":
    print(*tables(), sep="\n\n")
