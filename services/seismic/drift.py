"""Storey drifts and displacements, at the worst column or wall."""

from dataclasses import dataclass

import numpy as np

from ...domain.checks import Check
from ...domain.codes.seismic_rules import DriftRule
from ...domain.findings import say
from ...domain.geometry import Floats, Ints
from ...domain.structure import NONE, Structure
from ...domain.units import Dimension
from .earthquake import Earthquake
from .storeys import Block

_LEAST_RISE = 0.5
_ON_FLOOR = 0.3


@dataclass(frozen=True, eq=False)
class Posts:
    """Each run of column or wall between two floors of a block."""

    head: Ints
    foot: Ints
    rise: Floats
    storey: Ints
    storeys: int

    def drifts(self, movements: Floats) -> Floats:
        """(..., posts, 2) from movements (..., n, 6)."""
        return (movements[..., self.head, :2] - movements[..., self.foot, :2]) / self.rise[:, None]

    def worst(self, values: Floats) -> Floats:
        """(storeys, 2) from magnitudes (posts, 2)."""
        worst = np.zeros((self.storeys, 2))
        np.maximum.at(worst, self.storey, values)
        return worst


def posts_of(structure: Structure, block: Block) -> Posts:
    frame, heights = structure.frame, structure.frame.nodes[:, 2]
    on_floor = np.isin(np.arange(len(heights)), np.concatenate([s.nodes for s in block.storeys]))
    members = np.flatnonzero(structure.members.upright & np.isin(frame.ends[:, 1], block.nodes))
    ends_a_run = on_floor[frame.ends[members, 1]] | (structure.joinery.following[members] == NONE)
    top = members[ends_a_run]
    bottom = top.copy()
    while True:
        below = structure.joinery.preceding[bottom]
        further = (below != NONE) & ~on_floor[frame.ends[bottom, 0]]
        if not further.any():
            break
        bottom[further] = below[further]
    head, foot = frame.ends[top, 1], frame.ends[bottom, 0]
    tall = heights[head] - heights[foot] > _LEAST_RISE
    head, foot = head[tall], foot[tall]
    levels = np.array([storey.elevation for storey in block.storeys])
    storey = np.searchsorted(levels + _ON_FLOOR, heights[head]).clip(max=len(levels) - 1)
    return Posts(head, foot, heights[head] - heights[foot], storey, len(levels))


def amplified(quake: Earthquake, rule: int, cases: Floats, other_direction: float) -> Floats:
    """(posts, 2): a response (cases, posts, 2) to the block's loads, as one drift rule takes it."""
    x, y = (demand.drifts[rule] for demand in quake.demands)
    along_x, along_y = quake.action.peaks(cases[: len(quake.action.loads)], (x.motion, y.motion))
    return np.asarray(
        x.amplification * along_x * (1, other_direction)
        + y.amplification * along_y * (other_direction, 1)
    )


def drift_check(
    rule: DriftRule, way: int, posts: Posts, seismic: Floats, gravity: Floats, names: list[str]
) -> Check:
    """`seismic` is already amplified."""
    totals = rule.load_factor * (seismic + gravity)[:, way]
    post = int(totals.argmax())
    return Check(
        f"drift-{rule.name}-{'xy'[way]}",
        rule.kind,
        rule.clause,
        float(totals[post]),
        rule.limit,
        Dimension.RATIO,
        "{Fc}*({amplification}*{seismic} + {gravity})",
        {
            "Fc": rule.load_factor,
            "amplification": rule.amplification,
            "seismic": float(seismic[post, way] / rule.amplification),
            "gravity": float(gravity[post, way]),
        },
        gives="demand",
        where=say("under-level", level=names[posts.storey[post]]),
    )
