"""NTC-Concreto 1987: columns of ductile frames. Arguments and results are in SI."""

import math
from collections.abc import Mapping

from ...bars import BarSize
from ...checks import Clause
from ...units import KGF_CM2

LEAST_FC = 200 * KGF_CM2
GREATEST_FY = 4200 * KGF_CM2
LEAST_SIDE = 0.30
GREATEST_SIDE_RATIO = 2.5
GREATEST_HEIGHT_RATIO = 15.0
GREATEST_AXIAL_RATIO = 0.5
LEAST_STEEL = 0.01
GREATEST_STEEL = 0.04
COLUMN_FACTOR = 0.8
BEAM_FACTOR = 1.5 * 0.9
"""One and a half times the beams' design strength."""
QUAKE_AXIAL_FACTOR = 2.0
AT_JOINT_CENTRE = True
OVERSTRENGTH = 1.0
HINGE_LIMITS_SHEAR = False

CLAUSES: Mapping[str, Clause] = dict.fromkeys(
    (
        "column-ductile-concrete",
        "column-ductile-yield",
        "column-ductile-side",
        "column-ductile-side-ratio",
        "column-ductile-height",
        "column-ductile-axial",
        "column-ductile-least-steel",
        "column-ductile-steel",
        "column-lap-place",
        "column-confinement",
        "column-hoop-spacing",
        "column-hoop-size",
        "column-hoop-legs",
        "column-capacity-shear",
        "joint-strong-column",
    ),
    Clause("NTC-Concreto 1987, marcos dúctiles"),
) | {"joint-hoops": Clause("NTC-Concreto 1987, marcos dúctiles", provisional=True)}


def confined_length(clear: float, larger_side: float, ground_storey: bool) -> float:
    return max(larger_side, clear / (2 if ground_storey else 6), 0.6)


def end_spacing(_bar: BarSize, _fy: float, least_side: float, _hx: float, /) -> float:
    return min(least_side / 4, 0.1)


def middle_spacing(_bar: BarSize, _fy: float, /) -> float:
    return math.inf


def holds_every_bar(_fc: float, _axial_ratio: float, /) -> bool:
    return False


def held_bar_spacing(_fc: float, _axial_ratio: float, crossties: bool, /) -> float:
    return 0.25 if crossties else 0.45


def hoop_ratio(
    fc: float, fy: float, gross: float, core: float, _axial: float, _held: int, /
) -> float:
    """Ash/(s hc)."""
    return max(0.3 * (gross / core - 1), 0.12) * fc / fy


def spiral_ratio(fc: float, fy: float, gross: float, core: float, _axial: float, /) -> float:
    return max(0.45 * (gross / core - 1), 0.12) * fc / fy


def joint_moment(nominal: float, _probable: float, _share: float, alone: bool, /) -> float:
    """Half of 1.5 ΣMg goes to each column of a joint, and all of it to one that is alone."""
    return BEAM_FACTOR * nominal * (1.0 if alone else 0.5)
