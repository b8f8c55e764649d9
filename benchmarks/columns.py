"""Column checks against concreteproperties, in speed and strength: python benchmarks/columns.py

Both sides get one section and the same demands. Trabe's time covers all that a check takes:
building the surface, screening every demand, and solving the governing ones exactly.
"""

import math
import sys
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from trabe.domain.bars import BARS, BarGroup, Spaced
from trabe.domain.codes.aci_asce.edition import ACI_ASCE
from trabe.domain.concrete.interaction import ReinforcedSection, strength
from trabe.domain.detailing import GivenBars
from trabe.domain.geometry import Floats
from trabe.services.design.column_context import Context
from trabe.services.design.column_review import assess

sys.path.append(str(Path(__file__).parents[1] / "tests"))

from bases import BASIS
from column_oracle import concreteproperties_section
from column_stacks import ELL, lift, stack

CASES = {"40x40": ((0.4, 0.4), 8), "30x80": ((0.3, 0.8), 12), "D50": (0.5, 8), "L60": (ELL, 12)}
LIFTS, COMBINATIONS, COMPARED = 180, 66, 20
LEAST_RATIO, GREATEST_DIFFERENCE = 1000, 0.01


def theirs(section: ReinforcedSection) -> tuple[Floats, float]:
    """Nominal (P, My, Mz) and the time for each: one solve, with the neutral axis's angle given."""
    solver, rng = concreteproperties_section(section), np.random.default_rng(0)
    planes = rng.uniform((-math.pi, -0.05), (math.pi, 0.7), (COMPARED, 2))
    start = time.process_time()
    found = [solver.ultimate_bending_capacity(a, n * section.squash_load) for a, n in planes]
    each = (time.process_time() - start) / COMPARED
    return np.array([(f.n, -f.m_x / 1e3, f.m_y / 1e3) for f in found]), each


def compare(size: object, count: int) -> tuple[float, float, float, float]:
    """Seconds a demand for each program, and the greatest difference, solved and screened."""
    rng, shape = np.random.default_rng(0), (COMBINATIONS, 2)
    bars = GivenBars(longitudinal=(BarGroup(count, BARS[8]),), ties=Spaced(BARS[3], 0.1))
    stacks = [
        stack(
            lift(
                size,
                axial=rng.uniform(0, 1.2e6, shape),
                moment_y=rng.uniform(-1e5, 1e5, shape),
                moment_z=rng.uniform(-8e4, 8e4, shape),
                given=bars,
            )
        )
        for _ in range(LIFTS)
    ]
    context = Context(BASIS, ACI_ASCE)
    start = time.process_time()
    cage = assess(stacks, context)[0][0].review.cage
    ours = (time.process_time() - start) / (LIFTS * COMBINATIONS * 2)

    section = context.section(cage, BASIS.concrete.fc)
    points, other = theirs(section)
    uncapped = replace(section, model=replace(section.model, axial_cap=1.0))
    solved = strength([uncapped] * COMPARED, points)
    screened = context.surface(cage, BASIS.concrete.fc).screen(points)
    exact, rough = (np.abs(u * solved.factor - 1).max() for u in (solved.utilisation, screened))
    return ours, other, float(exact), float(rough)


def main() -> int:
    print("section  Trabe µs  concreteproperties µs   ratio  solved  screened")
    met = True
    for name, case in CASES.items():
        ours, other, exact, rough = compare(*case)
        met &= other / ours >= LEAST_RATIO and exact <= GREATEST_DIFFERENCE
        times = f"{ours * 1e6:8.1f}  {other * 1e6:21.0f}  {other / ours:6.0f}"
        print(f"{name:7}  {times}  {exact:6.2%}  {rough:8.2%}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
