"""NTC-Concreto 2023: footings. Arguments and results are in SI."""

import math
from collections.abc import Mapping

from ...checks import Clause
from .concrete import NORM, SHEAR_FACTOR, root_mpa, size_effect

LEAST_DEPTH = 0.15
LEAST_STEEL_RATIO = 0.0018
CLAUSES: Mapping[str, Clause] = {
    "bearing": Clause("NTC-Cimentaciones, B − 2e", provisional=True),
    "stability": Clause("NTC-Criterios 2023 §3.4.1"),
    "flexure": Clause(f"{NORM} §9.4, §3.6.1, §3.8.2"),
    "central-band": Clause(f"{NORM} §9.4"),
    "least-depth": Clause(f"{NORM} §9.4"),
    "punching": Clause(f"{NORM} §5.6.2.1.1, §6.7.4"),
    # The next three are the rules of slabs.
    "tension-controlled": Clause(f"{NORM} §3.8.2", provisional=True),
    "least-steel": Clause(f"{NORM} §6.7.6.1.1", provisional=True),
    "spacing": Clause(f"{NORM} §6.7.7.2.2", provisional=True),
}


def punching_factor(*, seismic: bool) -> float:
    """FR for two-way shear, §3.8.2."""
    return 0.65 if seismic else SHEAR_FACTOR


def punching_stress(
    fc: float, depth: float, perimeter: float, column_ratio: float, sides: int
) -> float:
    """Nominal vc on a perimeter of so many `sides`, §5.6.2.1.1. `column_ratio` is long/short."""
    position = {4: 40, 3: 30}.get(sides, 20)
    least = min(0.33, 0.17 * (1 + 2 / column_ratio), 0.083 * (2 + position * depth / perimeter))
    return size_effect(depth) * least * root_mpa(fc)


def moment_share_by_shear(along: float, across: float) -> float:
    """γv from the critical section's sides along and across the moment's span, §6.7.4."""
    return 1 - 1 / (1 + 2 / 3 * math.sqrt(along / across))


def central_band_share(short: float, long: float) -> float:
    """The part of the short-way steel that lies in a band as wide as the short side, §9.4."""
    return 2 * short / (short + long)


def greatest_spacing(thickness: float) -> float:
    """§6.7.7.2.2."""
    return min(2 * thickness, 0.45)
