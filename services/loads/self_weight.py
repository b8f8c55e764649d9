"""The weight of the beams and columns, with concrete that two of them share counted once."""

import numpy as np
import shapely

from ...domain.geometry import Floats
from ...domain.structure import Structure
from .ledger import Ledger, dead


def load_self_weight(structure: Structure, ledger: Ledger) -> None:
    """Columns own the joints, a girder owns its crossings, and a slab owns all within it."""
    frame, members, joinery = structure.frame, structure.members, structure.joinery
    propped = np.isin(frame.ends, frame.ends[members.upright, 1]) | structure.supported[frame.ends]
    trim = np.where(propped, joinery.face, joinery.crossing * joinery.gives_way)
    trim[members.upright] = 0
    stretch = np.column_stack([trim[:, 0], np.maximum(frame.lengths - trim[:, 1], trim[:, 0])])
    area = np.array([section.area for section in members.sections])
    concrete = np.array([part.concrete is not None for part in members.parts], dtype=bool)
    volume = area * np.ptp(stretch, axis=1) * (1 - concrete * _share_in_slabs(structure, stretch))
    # Piers and strips are weighed as the walls and slabs that they are.
    own = np.flatnonzero(~members.pier & ~members.strip)
    weights = dead(volume * [part.unit_weight for part in members.parts])[own]
    ends = frame.axis[own, :1, :2] + stretch[own, :, None] * frame.rotations[own, None, 0, :2]
    gyration = ((ends[:, 1] - ends[:, 0]) ** 2).sum(axis=1) / 12
    ledger.expect(weights)
    ledger.put(own, stretch[own], weights, ends.mean(axis=1), gyration)
    ledger.concrete_volume += float((volume * concrete)[own].sum())


def _share_in_slabs(structure: Structure, stretch: Floats) -> Floats:
    low, high = structure.heights[:, :, 0].min(axis=1), structure.heights[:, :, 1].max(axis=1)
    frame, members = structure.frame, structure.members
    ends = frame.axis[:, :1, :2] + stretch[:, :, None] * frame.rotations[:, None, 0, :2]
    clear = shapely.buffer(shapely.linestrings(ends), members.size[:, 0] / 2, cap_style="flat")
    footprints = np.where(members.upright, structure.footprints, clear)
    share = np.zeros(len(low))
    for deck in structure.decks:
        for patch in deck.patches:
            if deck.sloping or patch.part.rough or not patch.part.concrete:
                continue
            height = np.minimum(high, patch.plate.top) - np.maximum(low, patch.plate.bottom)
            within = np.flatnonzero(height > 1e-6)
            outlines = footprints[within]
            plan = shapely.area(shapely.intersection(outlines, patch.region))
            plan /= np.maximum(shapely.area(outlines), 1e-9)
            share[within] += plan * height[within] / (high - low)[within]
    return np.minimum(share, 1)
