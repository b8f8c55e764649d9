"""ACI 318-19 §18.7: columns of special moment frames. Arguments and results are in SI."""

import math
from collections.abc import Mapping

from ...bars import BarSize
from ...checks import Clause
from ...units import MPA

LEAST_FC = 20.5 * MPA
"""3000 psi, or 210 kg/cm²."""
GREATEST_FY = 555 * MPA
LEAST_SIDE = 0.30
GREATEST_SIDE_RATIO = 2.5
GREATEST_HEIGHT_RATIO = math.inf
GREATEST_AXIAL_RATIO = math.inf
LEAST_STEEL = 0.01
GREATEST_STEEL = 0.06
COLUMN_FACTOR = 1.0
BEAM_FACTOR = 1.2
QUAKE_AXIAL_FACTOR = 1.0
AT_JOINT_CENTRE = False
OVERSTRENGTH = 1.25
HINGE_LIMITS_SHEAR = True

CLAUSES: Mapping[str, Clause] = {
    name: Clause(f"ACI 318-19 §{number}")
    for number, names in {
        "18.7.2.1": ("column-ductile-side", "column-ductile-side-ratio"),
        "18.7.3.2": ("joint-strong-column",),
        "18.7.4": ("column-ductile-least-steel", "column-ductile-steel", "column-lap-place"),
        "18.7.5": (
            "column-confinement",
            "column-hoop-spacing",
            "column-middle-hoops",
            "column-hoop-legs",
            "column-every-bar-held",
        ),
        "18.7.6": ("column-capacity-shear",),
        "18.8": ("joint-hoops",),
    }.items()
    for name in names
} | dict.fromkeys(
    ("column-ductile-concrete", "column-ductile-yield"), Clause("ACI 318-19 §18.2", True)
)


def confined_length(clear: float, larger_side: float, _ground_storey: bool, /) -> float:
    return max(larger_side, clear / 6, 0.45)


def end_spacing(bar: BarSize, fy: float, least_side: float, hx: float) -> float:
    by_legs = min(max(0.1 + (0.35 - hx) / 3, 0.1), 0.15)
    return min(least_side / 4, middle_spacing(bar, fy), by_legs)


def middle_spacing(bar: BarSize, fy: float) -> float:
    return min((6 if fy <= 425 * MPA else 5) * bar.diameter, 0.15)


def holds_every_bar(fc: float, axial_ratio: float) -> bool:
    return axial_ratio > 0.3 or fc > 70 * MPA


def held_bar_spacing(fc: float, axial_ratio: float, _crossties: bool, /) -> float:
    return 0.2 if holds_every_bar(fc, axial_ratio) else 0.35


def hoop_ratio(fc: float, fy: float, gross: float, core: float, axial: float, held: int) -> float:
    """Ash/(s bc), table 18.7.5.4."""
    by_load = 0.2 * held / max(held - 2, 1) * _load_term(fc, fy, gross, core, axial)
    return max(max(0.3 * (gross / core - 1), 0.09) * fc / fy, by_load)


def spiral_ratio(fc: float, fy: float, gross: float, core: float, axial: float) -> float:
    """The volume of a spiral or of round hoops over that of the core, table 18.7.5.4."""
    by_load = 0.35 * _load_term(fc, fy, gross, core, axial)
    return max(max(0.45 * (gross / core - 1), 0.12) * fc / fy, by_load)


def joint_moment(_nominal: float, probable: float, share: float, _alone: bool, /) -> float:
    """What the beams of a joint can bring to a column that takes `share` of it, §18.7.6."""
    return share * probable


def _load_term(fc: float, fy: float, gross: float, core: float, axial: float) -> float:
    if not holds_every_bar(fc, axial / (fc * gross)):
        return 0.0
    return max(fc / (175 * MPA) + 0.6, 1) * axial / (fy * core)
