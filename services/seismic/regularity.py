"""Measures how regular a block is. The edition says which ratios are too much."""

import math
from itertools import pairwise

import numpy as np
import shapely

from ...domain.geometry import Floats, Region, polygons_of, region_of
from ...domain.storey_model import level_forces
from ...domain.structure import NONE, Structure
from .probe import Probe
from .storeys import Block, Storey, standing_in
from .strength import storey_strengths

Measures = dict[str, dict[int, float]]
"""Each ratio by storey; one between two storeys goes under the lower."""

FULL_STOREY = 2.0
_PENTHOUSE_HEIGHT = 6.0
_PENTHOUSE = 0.25
_ACCIDENTAL = 0.05
_SKEW = math.cos(math.radians(15))
_ON_FLOOR = 0.5


def full_storeys(block: Block) -> list[int]:
    """Those of some height, but for a penthouse: a small, short top. A podium's tower is none."""
    storeys, top = block.storeys, block.storeys[-1].elevation
    largest = max(storey.outline.area for storey in storeys)
    large = max(i for i, s in enumerate(storeys) if s.outline.area > _PENTHOUSE * largest)
    last = large if top - storeys[large].elevation <= _PENTHOUSE_HEIGHT else len(storeys) - 1
    return [index for index in range(last + 1) if storeys[index].height >= FULL_STOREY]


def regularity_measures(structure: Structure, probe: Probe) -> Measures:
    block, storeys, full = probe.block, probe.block.storeys, full_storeys(probe.block)
    floors = [index for index in full if storeys[index].rigid]
    eccentricities = np.abs(probe.eccentricities / block.breadths).max(axis=0)
    measures = {
        "slenderness": {i: block.height / storeys[i].size.min() for i in full[:1]},
        "elongation": {i: storeys[i].size.max() / storeys[i].size.min() for i in full[:1]},
        "no-diaphragm": {0: 1 - len(floors) / len(full)} if full else {},
        "eccentricity": {i: eccentricities[i] for i in floors},
        "torsion": {i: _torsion(probe, i) for i in floors},
        "accidental-torsion": _accidental_torsion(probe, floors),
        "re-entrant": {i: _re_entrant(storeys[i]) for i in floors},
        "openings": {i: 1 - storeys[i].outline.area / _filled(storeys[i]).area for i in floors},
        "opening-size": {i: _widest_opening(storeys[i]) for i in floors},
        "unheld-columns": {i: _unheld(structure, block, storeys[i]) for i in floors},
        **_in_elevation(structure, probe, floors),
        **_of_frames(structure, block),
    }
    return {
        name: {index: round(float(ratio), 3) for index, ratio in ratios.items()}
        for name, ratios in measures.items()
        if ratios
    }


def _in_elevation(structure: Structure, probe: Probe, floors: list[int]) -> Measures:
    block, storeys, steps = probe.block, probe.block.storeys, list(pairwise(floors))
    areas = np.array([storey.outline.area for storey in storeys])

    def gain(values: Floats) -> dict[int, float]:
        ratios = {a: float(np.max(values[..., b] / values[..., a])) for a, b in steps}
        return {index: ratio for index, ratio in ratios.items() if math.isfinite(ratio)}

    def loss(values: Floats) -> dict[int, float]:
        """The top floor may be as small as it likes."""
        return {a: values[a] / values[b] for a, b in steps if b < floors[-1]}

    return {
        "asymmetry": {
            a: (np.abs(storeys[b].centre - storeys[a].centre) / storeys[a].size).max()
            for a, b in steps
        },
        "overhang": gain(block.breadths),
        "area-gain": gain(areas),
        "setback": loss(areas),
        "weight-gain": gain(block.weights),
        "weight-loss": loss(block.weights),
        "soft-storey": gain(probe.stiffness),
        "weak-storey": gain(storey_strengths(structure, block)) if steps else {},
    }


def _of_frames(structure: Structure, block: Block) -> Measures:
    frame, members = structure.frame, structure.members
    own = np.isin(frame.ends[:, 1], block.nodes)
    upright = own & members.upright
    # Those that start on the top floors are a penthouse's.
    under = block.storeys[max(len(block.storeys) - 2, 0)].elevation + _ON_FLOOR
    starts = upright & (structure.joinery.preceding == NONE) & (frame.axis[:, 0, 2] < under)
    stopped = ~structure.supported[frame.ends[starts, 0]]
    stopped &= ~np.isin(frame.ends[starts, 0], frame.ends[upright, 1])
    at_columns = np.isin(frame.ends, frame.ends[upright, 1]).all(axis=1)
    along = frame.rotations[own & at_columns & ~members.upright & ~members.strip, 0, :2]
    skew = np.abs(along).max(axis=1) < _SKEW * np.linalg.norm(along, axis=1)
    return {
        name: {0: float(flags.mean())} if len(flags) else {}
        for name, flags in (("stopped-columns", stopped), ("skew", skew))
    }


def _ends(storey: Storey, shifts: Floats, twists: Floats) -> Floats:
    """(2, 2): how far each end of the plan moves, under each push."""
    edges = np.reshape(storey.outline.bounds, (2, 2)) - storey.centre
    return np.asarray(shifts + twists * edges[:, ::-1] * (-1, 1))


def _worse_over_mean(ends: Floats) -> float:
    return float((np.abs(ends).max(axis=0) / np.maximum(np.abs(ends.mean(axis=0)), 1e-12)).max())


def _torsion(probe: Probe, index: int) -> float:
    storey = probe.block.storeys[index]
    return _worse_over_mean(_ends(storey, probe.shifts[:, index], probe.twists[:, index]))


def _accidental_torsion(probe: Probe, floors: list[int]) -> dict[int, float]:
    """The same, with the masses moved by 5 % of the plan."""
    torques = _ACCIDENTAL * probe.block.breadths * level_forces(probe.shears)
    added = torques @ probe.twist_flexibility
    return {
        i: max(
            _worse_over_mean(_ends(probe.block.storeys[i], probe.shifts[:, i], twists[:, i]))
            for twists in (probe.twists + added, probe.twists - added)
        )
        for i in floors
    }


def _unheld(structure: Structure, block: Block, storey: Storey) -> float:
    """The share of a storey's columns that go past its floor without touching it."""
    own = standing_in(structure, block, storey)
    own = own[~structure.members.pier[own]]
    passing = structure.frame.axis[own, 1, 2] > storey.elevation + _ON_FLOOR
    return float(passing.mean()) if len(own) else 0.0


def _filled(storey: Storey) -> Region:
    return region_of(
        shapely.union_all([shapely.Polygon(p.exterior) for p in polygons_of(storey.outline)])
    )


def _re_entrant(storey: Storey) -> float:
    """The depth of the deepest notch over the plan's size along it."""
    notches = polygons_of(storey.outline.convex_hull.difference(_filled(storey)).buffer(-0.05))
    sizes = (np.ptp(np.reshape(notch.bounds, (2, 2)), axis=0) for notch in notches)
    return max((float((size / storey.size).min()) for size in sizes), default=0.0)


def _widest_opening(storey: Storey) -> float:
    holes = (ring for piece in polygons_of(storey.outline) for ring in piece.interiors)
    sizes = (np.ptp(np.reshape(hole.bounds, (2, 2)), axis=0) for hole in holes)
    return max((float((size / storey.size).max()) for size in sizes), default=0.0)
