"""Storey drifts at the worst column, and how much gravity magnifies them."""

import numpy as np

from ...domain.geometry import Floats, Ints
from ...domain.structure import NONE, Structure
from ...domain.take_off import Case
from .static import Earthquake
from .storeys import Block

_LEAST_RISE = 0.5
_ON_FLOOR = 0.3


def storey_drifts(
    structure: Structure, block: Block, movements: Floats, other_direction: float
) -> list[tuple[Floats, Floats]]:
    """For each storey, the earthquake's and gravity's drifts (columns, 2), as magnitudes."""
    heights = structure.frame.nodes[:, 2]
    head, foot = _storey_high_columns(structure, block)
    sway = (movements[:, head, :2] - movements[:, foot, :2]) / (heights[head] - heights[foot])[
        :, None
    ]
    along_x = np.abs(sway[[Case.X_PLUS, Case.X_MINUS]]).max(axis=0)
    along_y = np.abs(sway[[Case.Y_PLUS, Case.Y_MINUS]]).max(axis=0)
    seismic = along_x * (1, other_direction) + along_y * (other_direction, 1)
    gravity = np.abs(sway[Case.DEAD] + sway[Case.INSTANTANEOUS_LIVE])
    levels = np.array([storey.elevation for storey in block.storeys])
    storey = np.searchsorted(levels + _ON_FLOOR, heights[head]).clip(max=len(levels) - 1)
    return [(seismic[storey == index], gravity[storey == index]) for index in range(len(levels))]


def _storey_high_columns(structure: Structure, block: Block) -> tuple[Ints, Ints]:
    """The top and bottom nodes of each run of column or wall between two floors."""
    frame = structure.frame
    on_floor = np.isin(
        np.arange(len(frame.nodes)), np.concatenate([s.nodes for s in block.storeys])
    )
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
    tall = frame.nodes[head, 2] - frame.nodes[foot, 2] > _LEAST_RISE
    return head[tall], foot[tall]


def weights_above(block: Block) -> Floats:
    return np.cumsum([storey.weight for storey in block.storeys][::-1])[::-1]


def stability_indices(quake: Earthquake, load_factor: float) -> Floats:
    """(storeys,): Wu Δ / (V h) of a first-order analysis, in the worse direction."""
    drifts = np.abs(np.diff(quake.shifts, prepend=0, axis=1)).max(axis=0)
    heights = np.array([storey.height for storey in quake.block.storeys])
    return np.asarray(load_factor * weights_above(quake.block) * drifts / (quake.shears * heights))
