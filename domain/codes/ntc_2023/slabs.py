"""NTC-Concreto 2023: slabs. Arguments and results are in SI.

The norm's own moment coefficients were not available. Two-way panels borrow those of RCDF-76 for
slabs cast with their beams, and one-way panels those of ACI 318-19.
"""

from bisect import bisect_right
from collections.abc import Mapping

from ...checks import Clause
from ...units import KGF, KGF_CM2, MPA
from .concrete import NORM

TOP_STEEL_DROP = 0.02
"""Top bars are taken this much lower than drawn, as they get trodden down (RCDF-76)."""
LEAST_STEEL_RATIO = 0.0018
LIVE_TO_DEAD_LIMIT = 2.5
LEAST_BEAM_DEPTH_RATIO = 1.5
SIMILAR_SPANS = 1.2
CONTINUITY_SHEAR = 1.15
FAVOURABLE_FACTOR = 0.9
CREEP_FACTOR = 2.0
"""After five years and with no compression steel, §13.4.4."""
SUPPORT_EMBEDMENT = 0.15
CLAUSES: Mapping[str, Clause] = {
    "two-way": Clause(f"RCDF-76; {NORM} §3.6.1, §3.8.2", provisional=True),
    "one-way": Clause(f"ACI 318-19 §6.5; {NORM} §3.6.1, §3.8.2", provisional=True),
    "cantilever": Clause(f"{NORM} §3.6.1, §3.8.2"),
    "tension-controlled": Clause(f"{NORM} §3.8.2"),
    "least-steel": Clause(f"{NORM} §6.7.6.1.1"),
    "spacing": Clause(f"{NORM} §6.7.7.2.2, §13.6.2"),
    "least-depth": Clause("RCDF-76", provisional=True),
    "least-thickness": Clause("ACI 318-71", provisional=True),
    "deflection": Clause(f"{NORM} §13.4.1.1, §13.4.3, §13.4.4"),
    "cantilever-deflection": Clause(f"{NORM} §13.4.1.1 (2L), §13.4.3, §13.4.4", provisional=True),
}

_RATIOS = (0.0, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
# By the number of discontinuous long and short edges. A `short` moment spans the short way.
_TABLE: Mapping[tuple[int, int], Mapping[str, tuple[int, ...]]] = {
    (0, 0): {
        "continuous-short": (998, 553, 489, 437, 381, 333, 288),
        "continuous-long": (516, 409, 391, 371, 347, 320, 288),
        "sagging-short": (630, 312, 268, 228, 192, 158, 126),
        "sagging-long": (175, 139, 134, 130, 128, 127, 126),
    },
    (0, 1): {
        "continuous-short": (998, 568, 506, 451, 403, 357, 315),
        "continuous-long": (516, 409, 391, 372, 350, 326, 297),
        "discontinuous-long": (326, 258, 248, 236, 222, 206, 190),
        "sagging-short": (630, 329, 292, 240, 202, 167, 133),
        "sagging-long": (179, 142, 137, 133, 131, 129, 129),
    },
    (1, 0): {
        "continuous-short": (1060, 583, 514, 453, 397, 346, 297),
        "continuous-long": (587, 465, 442, 411, 379, 347, 315),
        "discontinuous-short": (651, 362, 321, 283, 250, 219, 190),
        "sagging-short": (751, 334, 285, 241, 202, 164, 129),
        "sagging-long": (185, 147, 142, 138, 135, 134, 133),
    },
    (1, 1): {
        "continuous-short": (1060, 598, 530, 471, 419, 371, 324),
        "continuous-long": (600, 475, 455, 429, 394, 360, 324),
        "discontinuous-short": (651, 362, 321, 277, 250, 219, 190),
        "discontinuous-long": (326, 258, 248, 236, 222, 206, 190),
        "sagging-short": (751, 358, 306, 259, 216, 176, 137),
        "sagging-long": (191, 152, 146, 142, 140, 138, 137),
    },
    (2, 2): {
        "discontinuous-short": (570, 550, 530, 470, 430, 380, 330),
        "discontinuous-long": (330, 330, 330, 330, 330, 330, 330),
        "sagging-short": (1100, 830, 800, 720, 640, 570, 500),
        "sagging-long": (200, 500, 500, 500, 500, 500, 500),
    },
}


def two_way(ratio: float, loose_long: int, loose_short: int) -> Mapping[str, float]:
    """Middle-strip moments over w a1², for short/long `ratio` and so many discontinuous edges."""
    if (loose_long, loose_short) in _TABLE:
        at = min(bisect_right(_RATIOS, ratio), len(_RATIOS) - 1)
        part = (ratio - _RATIOS[at - 1]) / (_RATIOS[at] - _RATIOS[at - 1])
        return {
            name: (row[at - 1] + part * (row[at] - row[at - 1])) * 1e-4
            for name, row in _TABLE[loose_long, loose_short].items()
        }
    # The pattern lies between the corner panel and the isolated one. With fewer edges to share
    # it, a continuous edge hogs more than the corner's does, but no more than a long panel's.
    corner, isolated = two_way(ratio, 1, 1), two_way(ratio, 2, 2)
    most = two_way(0, 1, 1)["continuous-short"]
    return {name: max(value, corner[name]) for name, value in isolated.items()} | {
        f"continuous-{way}": min(
            corner[f"continuous-{way}"] + isolated[f"discontinuous-{way}"], most
        )
        for way in ("short", "long")
    }


def is_unverified(loose_long: int, loose_short: int) -> bool:
    """Whether the long-way sagging row is the one that is recalled, not read from the source."""
    return loose_long == loose_short == 0


def one_way_sagging(continuous_ends: int) -> float:
    """Over w L², ACI 318-19 §6.5."""
    return 1 / (8, 14, 16)[continuous_ends]


def one_way_hogging(*, continuous: bool, end_spans: int) -> float:
    """Over w L², at a support where so many of the spans that meet are end spans. §6.5 as above."""
    return 1 / (11, 10, 9)[end_spans] if continuous else 1 / 24


def top_bar_reach(short_span: float, depth: float) -> float:
    """The least that top bars run past the face of a beam (RCDF-76)."""
    return short_span / 5 + depth


def greatest_spacing(thickness: float, fy: float, cover: float) -> float:
    """Of main bars, §6.7.7.2.2, with the crack control of §13.6.2."""
    relief = 280 * MPA / (2 / 3 * fy)
    return min(2 * thickness, 0.45, 0.38 * relief - 2.5 * cover, 0.3 * relief)


def distribution_spacing(thickness: float) -> float:
    """§6.7.7.2.2, away from critical sections."""
    return min(3 * thickness, 0.45)


def span_to_thickness(continuous_ends: int, fy: float, *, cantilever: bool) -> float:
    """The slenderest one-way slab whose deflection need not be computed (ACI 318-71)."""
    ratio = 10 if cantilever else (20, 24, 28)[continuous_ends]
    return ratio / max(0.4 + fy / (700 * MPA), 1)


def perimeter_to_depth(fy: float, load: float) -> float:
    """The same for a two-way panel (RCDF-76). The correction for stress and load is recalled."""
    return 300 / max(0.034 * float((0.6 * fy / KGF_CM2 * load / KGF) ** 0.25), 1)


def edge_weight(*, continuous: bool) -> float:
    """What a side counts for in that perimeter."""
    return 1.0 if continuous else 1.25


def effective_inertia(gross: float, cracked: float, overload: float) -> float:
    """Ie where the service moment is `overload` times the cracking moment, §13.4.3."""
    if overload <= 2 / 3:
        return gross
    return min(cracked / (1 - (2 / 3 / overload) ** 2 * (1 - cracked / gross)), gross)


def deflection_limit(span: float, *, brittle: bool, cantilever: bool) -> float:
    """§13.4.1.1. A cantilever counts as half of a span."""
    length = 2 * span if cantilever else span
    return length / 480 + 0.003 if brittle else length / 240 + 0.005
