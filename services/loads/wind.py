"""Static wind on the walls and roofs. The building is taken as closed."""

import numpy as np
import shapely

from ...domain.codes.wind_rules import Wind, WindRules
from ...domain.frame import Loads, SpanLoads
from ...domain.geometry import Floats, Ints
from ...domain.shapes import Upright
from ...domain.structure import Structure
from ...domain.take_off import Bay, TakeOff
from .pressures import cover_over
from .tributary import share_out

DIRECTIONS = np.array([(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)])
"""The way the wind blows in each case."""
_OVERHANG = 3.0
_SAME_FLOOR = 1.0
_ABOVE_GROUND = 1.5


def wind_loads(structure: Structure, take_off: TakeOff, wind: Wind, rules: WindRules) -> Loads:
    """One case for each of DIRECTIONS."""
    frame = structure.frame
    nodal = np.zeros((len(DIRECTIONS), *frame.fixed.shape))
    heads = np.unique(frame.ends[structure.members.upright, 1])
    heads = heads[frame.nodes[heads, 2] > structure.street + _ABOVE_GROUND]
    for block in np.unique(structure.block[heads]):
        floors = _by_floor(structure, heads[structure.block[heads] == block])
        heights = np.array([frame.nodes[nodes, 2].max() for nodes in floors]) - structure.street
        top = max(heights[-1], _skyline(structure, floors[-1]) - structure.street)
        line_loads = wall_line_loads(heights, top, wind, rules).sum(axis=0)
        for nodes, line_load in zip(floors, line_loads, strict=True):
            for case, direction in enumerate(DIRECTIONS):
                widths = _widths(structure, nodes, across=int(direction[0] != 0))
                nodal[case, nodes, :2] += np.outer(line_load * widths, direction)
    return Loads(nodal, _on_roofs(structure, take_off, wind, rules))


def wall_line_loads(heights: Floats, top: float, wind: Wind, rules: WindRules) -> Floats:
    """(2, floors): the push on the windward wall and the pull on the leeward, per unit of width.

    The first floor takes the whole height from the ground; suction is that at the top.
    """
    bands = np.diff([0, *(heights[:-1] + heights[1:]) / 2, top])
    push = rules.WINDWARD * rules.pressure(wind, heights)
    return np.stack([push * bands, -rules.LEEWARD * rules.pressure(wind, top) * bands])


def roof_pressure(
    slope: Floats, direction: Floats, height: float, wind: Wind, rules: WindRules
) -> Floats:
    """The force on a unit of a roof's plan area, in global axes."""
    coefficient = rules.roof_coefficient(float(np.arctan(slope @ direction)))
    return np.asarray(coefficient * rules.pressure(wind, height) * np.append(slope, -1))


def _by_floor(structure: Structure, heads: Ints) -> list[Ints]:
    heads = heads[np.argsort(structure.frame.nodes[heads, 2], kind="stable")]
    steps = np.diff(structure.frame.nodes[heads, 2])
    return np.split(heads, np.flatnonzero(steps > _SAME_FLOOR) + 1)


def _plan_of(structure: Structure, nodes: Ints) -> Floats:
    """The corners of the columns and walls under these nodes, and of the floor that they hold."""
    frame, members = structure.frame, structure.members
    outlines = list(structure.footprints[members.upright & np.isin(frame.ends[:, 1], nodes)])
    count = len(outlines)
    spots, height = shapely.MultiPoint(frame.nodes[nodes, :2]), frame.nodes[nodes, 2].max()
    outlines += [
        patch.region
        for deck in structure.decks
        for patch in deck.patches
        if abs(patch.plate.bottom - height) < _SAME_FLOOR and patch.region.intersects(spots)
    ]
    # A porch under a large roof does not take the wind of the whole house.
    limits = np.reshape(spots.bounds, (2, 2)) + np.array([[-_OVERHANG], [_OVERHANG]])
    walls = np.reshape(shapely.total_bounds(outlines[:count]), (2, 2))
    corners = np.stack([walls, np.reshape(shapely.total_bounds(outlines), (2, 2)).clip(*limits)])
    return np.array([corners[:, 0].min(axis=0), corners[:, 1].max(axis=0)])


def _widths(structure: Structure, nodes: Ints, across: int) -> Floats:
    """The width of the face that each node takes; nodes in line with the wind share theirs."""
    lines, line, counts = np.unique(
        structure.frame.nodes[nodes, across].round(2), return_inverse=True, return_counts=True
    )
    low, high = _plan_of(structure, nodes)[:, across]
    return np.asarray((np.diff([low, *(lines[:-1] + lines[1:]) / 2, high]) / counts)[line])


def _skyline(structure: Structure, nodes: Ints) -> float:
    """The top of the parapets and roofs over a block's top floor."""
    plan = shapely.box(*_plan_of(structure, nodes).ravel())
    walls = [part.shape for part in structure.parts if isinstance(part.shape, Upright)]
    tops = [wall.top for wall in walls if wall.footprint.intersects(plan)]
    tops += [deck.elevation for deck in structure.decks if deck.region.intersects(plan)]
    return max(tops, default=-np.inf)


def _on_roofs(
    structure: Structure, take_off: TakeOff, wind: Wind, rules: WindRules
) -> SpanLoads | None:
    covers = {deck: cover_over(deck, structure) for deck in structure.decks}
    shapely.prepare(list(covers.values()))
    rows = [
        _on_bay(bay, structure, wind, rules)
        for bay in take_off.bays
        if bay.deck.elevation > structure.street + _ABOVE_GROUND
        and not covers[bay.deck].intersects(bay.outline.centroid)
    ]
    if not rows:
        return None
    member, stretch, force = map(np.concatenate, zip(*rows, strict=True))
    return SpanLoads(member, stretch, force.swapaxes(0, 1))


def _on_bay(
    bay: Bay, structure: Structure, wind: Wind, rules: WindRules
) -> tuple[Ints, Floats, Floats]:
    members, plate = structure.members, bay.patches[0].plate
    shares = share_out(bay.outline, members.plan[bay.supports], members.size[bay.supports, 0] / 2)
    member, height = bay.supports[shares.support], plate.top - structure.street
    fractions = np.where(members.upright[member, None], 1, shares.stretch)
    pressures = [
        roof_pressure(np.array(plate.slope), way, height, wind, rules) for way in DIRECTIONS
    ]
    stretch = fractions * structure.frame.lengths[member, None]
    return member, stretch, np.multiply.outer(shares.area, pressures)
