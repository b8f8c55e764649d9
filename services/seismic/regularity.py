"""Measures how regular a block is. The edition says which ratios are too much."""

from itertools import pairwise

import numpy as np
import shapely

from ...domain.geometry import Region, polygons_of, region_of
from .static import Earthquake
from .storeys import Storey

_FULL_STOREY = 2.0
_PENTHOUSE = 0.25


def regularity_ratios(quake: Earthquake) -> dict[str, float]:
    """The worst of each measure over the full storeys that have a floor."""
    storeys = quake.block.storeys
    largest = max(storey.outline.area for storey in storeys)
    counted = [
        index
        for index, storey in enumerate(storeys)
        if storey.rigid
        and storey.height >= _FULL_STOREY
        and storey.outline.area > _PENTHOUSE * largest
    ]
    drifts = np.abs(np.diff(quake.shifts, prepend=0, axis=1))
    stiffness = quake.shears / np.maximum(drifts, 1e-12)
    steps = list(pairwise(counted))
    ratios = {
        "torsion": [_torsion(quake, index) for index in counted],
        "re-entrant": [_re_entrant(storeys[index]) for index in counted],
        "openings": [_openings(storeys[index]) for index in counted],
        "overhang": [(storeys[b].size / storeys[a].size).max() for a, b in steps],
        "setback": [
            storeys[a].outline.area / storeys[b].outline.area
            for a, b in steps
            if b < len(storeys) - 1
        ],
        "soft-storey": [(stiffness[:, b] / stiffness[:, a]).max() for a, b in steps],
    }
    return {name: float(max(values)) for name, values in ratios.items() if values}


def _torsion(quake: Earthquake, index: int) -> float:
    """The movement of the plan's worse end over the mean of both."""
    storey = quake.block.storeys[index]
    edges = np.reshape(storey.outline.bounds, (2, 2)) - storey.centre
    ends = quake.shifts[:, index] + quake.twists[:, index] * edges[:, ::-1] * (-1, 1)
    return float((np.abs(ends).max(axis=0) / np.maximum(np.abs(ends.mean(axis=0)), 1e-12)).max())


def _filled(storey: Storey) -> Region:
    return region_of(
        shapely.union_all([shapely.Polygon(p.exterior) for p in polygons_of(storey.outline)])
    )


def _re_entrant(storey: Storey) -> float:
    """The depth of the deepest notch over the plan's size along it."""
    notches = polygons_of(storey.outline.convex_hull.difference(_filled(storey)).buffer(-0.05))
    sizes = (np.ptp(np.reshape(notch.bounds, (2, 2)), axis=0) for notch in notches)
    return max((float((size / storey.size).min()) for size in sizes), default=0.0)


def _openings(storey: Storey) -> float:
    return 1 - storey.outline.area / _filled(storey).area
