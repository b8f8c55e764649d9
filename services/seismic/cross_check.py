"""Wilbur's storey stiffness of a block of plain frames, to set beside the solver's."""

import numpy as np

from ...domain.geometry import Floats, Ints
from ...domain.structure import Structure
from ...domain.wilbur import frame_stiffnesses
from .regularity import FULL_STOREY
from .storeys import Block, standing_in

_SAME_LINE = 0.6
_ON_FLOOR = 0.3
_APART = 1e4
"""Sets each frame and storey apart on one axis, for a single search."""


def wilbur_stiffness(structure: Structure, block: Block) -> Floats | None:
    """(2, storeys). None with walls, braces, skew beams, pins or floors that are not rigid."""
    frame, members = structure.frame, structure.members
    own = np.isin(frame.ends[:, 1], block.nodes)
    square = np.abs(frame.rotations[own, 0]).max(axis=1) > 0.99
    plain = square.all() and not (members.pier[own].any() or frame.released[own].any())
    if not plain or not all(s.rigid and s.height >= FULL_STOREY for s in block.storeys):
        return None
    standing = [standing_in(structure, block, storey) for storey in block.storeys]
    if not all(map(len, standing)):
        return None
    storey = np.repeat(np.arange(len(standing)), list(map(len, standing)))
    beams = np.flatnonzero(own & ~members.upright)
    stiffness = np.array(
        [_along(structure, block, np.concatenate(standing), storey, beams, way) for way in (0, 1)]
    )
    return stiffness if (stiffness > 0).all() else None


def _along(
    structure: Structure, block: Block, columns: Ints, storey: Ints, beams: Ints, way: int
) -> Floats:
    frame, heights = structure.frame, block.storey_heights
    places = frame.axis[columns, 1]
    across = np.sort(places[:, 1 - way])
    lines = across[np.diff(across, prepend=-np.inf) > _SAME_LINE]
    line = np.abs(places[:, 1 - way, None] - lines).argmin(axis=1)
    # Sway along the depth bends a column about its y axis; along the width, about z.
    shares = frame.rotations[columns, :0:-1, way] ** 2
    column_terms = (frame.rigidity[columns, 4:] * shares).sum(axis=1) / heights[storey]

    beams = beams[np.abs(frame.rotations[beams, 0, way]) > 0.5]
    middles = frame.axis[beams].mean(axis=1)
    off_line = np.abs(middles[:, 1 - way, None] - lines)
    off_floor = np.abs(middles[:, 2:] - [s.elevation for s in block.storeys])
    beam_line, beam_storey = off_line.argmin(axis=1), off_floor.argmin(axis=1)
    keys = np.sort((line * len(heights) + storey) * _APART + places[:, way])
    at = (beam_line * len(heights) + beam_storey) * _APART + middles[:, way]
    spans = np.diff(keys, prepend=-np.inf, append=np.inf)[np.searchsorted(keys, at)]
    used = (off_line.min(axis=1) < _SAME_LINE) & (off_floor.min(axis=1) < _ON_FLOOR)
    used &= spans < _APART / 2
    # Other beams may cut a span into several members.
    beam_terms = frame.rigidity[beams, 4] * frame.lengths[beams] / spans**2
    by_frame = frame_stiffnesses(
        heights,
        np.concatenate([line, beam_line[used]]),
        np.concatenate([storey, beam_storey[used]]),
        np.arange(len(columns) + used.sum()) < len(columns),
        np.concatenate([column_terms, beam_terms[used]]),
    )
    return np.asarray(by_frame.sum(axis=0))
