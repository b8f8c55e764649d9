"""NTC-Sismo 2023, chapters 4 and 5: what a structural system and its regularity allow."""

import math
from collections.abc import Mapping

from ...project import LateralSystem, Partitions
from ..seismic_rules import Direction, Irregularities

GREATEST_Q: Mapping[LateralSystem, float] = {
    "frames": 4,
    "dual": 4,
    "walls": 4,
    "flat_slabs": 1,
    "masonry": 2,
}
THRESHOLDS: Mapping[str, tuple[float, float]] = {
    "torsion": (1.2, 1.3),
    "re-entrant": (0.2, math.inf),
    "openings": (0.2, math.inf),
    "no-diaphragm": (0.0, math.inf),
    "overhang": (1.1, math.inf),
    "setback": (1 / 0.7, math.inf),
    "soft-storey": (1.2, 1.4),
    "weak-storey": (1.4, 2.0),
}
"""Those of 2023 are not in hand. These are those of 2020, and of 1993 for setbacks.
Strength is only estimated from the sections, so it must double to count as strong."""

_FRAME_DRIFTS = {4: 0.030, 3: 0.020, 2: 0.015}
_WALL_DRIFTS = {4: 0.020, 3: 0.015, 2: 0.010}
_LOW_MASONRY = 6


def greatest_q(system: LateralSystem, storeys: int) -> float:
    return GREATEST_Q[system] - 0.5 * (system == "masonry" and storeys > _LOW_MASONRY)


def life_safety_limit(direction: Direction) -> float:
    """γSV of tables 4.3.1 and 4.3.3. Masonry is taken as confined, with no horizontal steel."""
    system, form = direction.system, direction.form
    if system == "flat_slabs":
        return 0.005
    if system == "masonry":
        return 0.002 if form.storeys > _LOW_MASONRY else 0.005 if direction.q >= 2 else 0.004
    row = _FRAME_DRIFTS if system == "frames" and not form.infill else _WALL_DRIFTS
    return row[min(max(int(direction.q), 2), 4)]


def occupancy_limit(direction: Direction) -> float:
    """γOI of the same tables."""
    frames = 0.005 if direction.form.infill else 0.0075
    return {"frames": frames, "flat_slabs": 0.002, "masonry": 0.0015}.get(direction.system, 0.005)


def damage_limit(partitions: Partitions) -> float:
    """§1.7."""
    return 0.004 if partitions == "separated" else 0.002


def strongly_irregular_in_elevation(irregularities: Irregularities) -> bool:
    return any(
        grade == "strongly_irregular" and name != "torsion"
        for name, grade in irregularities.items()
    )


def drift_limit_factor(irregularities: Irregularities) -> float:
    """What irregularity leaves of γSV and γOI, chapter 5."""
    if strongly_irregular_in_elevation(irregularities):
        return 0.33
    if "strongly_irregular" in irregularities.values():
        return 0.6 if len(irregularities) == 1 else 0.5
    return (1.0, 0.8, 0.7, 0.6)[min(len(irregularities), 3)]
