"""Picks out the bays that are plain rectangles on beams; the rest cannot be designed yet."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import shapely

from ...domain.basis import Basis
from ...domain.designs.slabs import Edge, Panel
from ...domain.findings import say
from ...domain.geometry import Floats, Ints, plan_axes, vec2
from ...domain.structure import Structure
from ...domain.take_off import GRAVITY_CASES, Bay, Case, TakeOff
from ..combinations import Combinations
from ..idealise.boxes import TOUCH
from ..notes import Notes
from .given_bars import NOT_REVIEWED, has_given_bars

_POINT_LOAD = 5e3
"""A thing no heavier than this may be spread over its panel."""
_FLUSH = 0.005
_TRIM = 0.2
"""A strip of slab narrower than this is part of the beam beside it."""
_COLUMN_REACH = 0.45
"""How far a column may bite into a panel's corner or edge."""
_SIDES = ((0, 0), (0, 1), (1, 0), (1, 1))
"""x = 0, x = size, y = 0, y = size: as (axis, far side)."""


def slab_panels(
    structure: Structure, take_off: TakeOff, combinations: Combinations, basis: Basis, notes: Notes
) -> list[Panel]:
    panels: list[Panel] = []
    beams: list[list[Ints]] = []
    for bay in sorted(take_off.bays, key=_order):
        ids = [patch.part.id for patch in bay.patches if not patch.assumed]
        thin = (
            bay.outline.area < _TRIM * bay.outline.length
            and bay.outline.buffer(-_TRIM / 2).is_empty
        )
        if not ids or thin:
            continue
        found = _objection(bay) or _as_panel(bay, structure, combinations, basis)
        if isinstance(found, str):
            notes.leave_unchecked(ids, say(found))
            continue
        panel, edge_beams = found
        if bay.heaviest > _POINT_LOAD:
            notes.leave_unchecked(ids, say("slab-point-load", load=bay.heaviest))
        if any(has_given_bars(patch.part) for patch in bay.patches):
            notes.leave_unchecked(ids, NOT_REVIEWED)
        else:
            panels.append(panel)
            beams.append(edge_beams)
        held = [(edge, own) for edge, own in zip(panel.edges, edge_beams, strict=True) if edge]
        if len(held) == 1 and not held[0][0].continuous:
            twisted = (structure.members.parts[member].id for member in held[0][1])
            notes.leave_unchecked(twisted, say("twisted-by-slab"))
    return _with_neighbours(panels, beams)


def _order(bay: Bay) -> tuple[float, ...]:
    return bay.deck.elevation, *np.round(bay.outline.bounds[1::-1], 2).tolist()


def _objection(bay: Bay) -> str | None:
    first = bay.patches[0]
    if any(p.part.concrete is None or p.part.element.material.prestressed for p in bay.patches):
        return "slab-material"
    if any(patch.part.rough for patch in bay.patches):
        return "shape-approximated"
    if bay.deck.sloping:
        return "slab-sloping"
    alike = all(
        abs(p.plate.thickness - first.plate.thickness) + abs(p.plate.top - first.plate.top) < _FLUSH
        and p.part.concrete == first.part.concrete
        for p in bay.patches
    )
    return None if alike else "slab-not-rectangular"


def _as_panel(
    bay: Bay, structure: Structure, combinations: Combinations, basis: Basis
) -> tuple[Panel, list[Ints]] | str:
    """The panel with the beams along each side, or why the bay is not one."""
    members, supports = structure.members, bay.supports
    if (members.upright | members.strip)[supports].any():
        return "slab-on-walls" if members.pier[supports].any() else "slab-without-beams"
    longest = supports[structure.frame.lengths[supports].argmax()]
    axes = plan_axes(structure.frame.rotations[longest, 0, :2])
    local = shapely.get_coordinates(bay.outline) @ axes.T
    box = np.array([local.min(axis=0), local.max(axis=0)])
    rectangle = shapely.transform(shapely.box(*box.ravel()), lambda points: points @ axes)
    if not _only_columns_bite(rectangle, bay, structure):
        return "slab-not-rectangular"

    lines = members.plan[supports] @ axes.T
    edges, edge_beams = [], []
    for axis, far in _SIDES:
        outward = 1 if far else -1
        faces = lines[:, :, axis] - outward * members.size[supports, :1] / 2
        along = np.abs(faces - box[far, axis]).max(axis=1) < 2 * TOUCH
        covered = np.ptp(lines[along, :, 1 - axis].clip(*box[:, 1 - axis]), axis=1).sum()
        if covered < 0.1 * np.ptp(box[:, 1 - axis]):
            along[:] = False
        elif covered < 0.9 * np.ptp(box[:, 1 - axis]):
            return "slab-not-rectangular"
        edge_beams.append(supports[along])
        edges.append(_edge(bay, structure, supports[along], box, axes, axis, far))
    patch = bay.patches[0]
    assert patch.part.concrete is not None
    gravity = np.flatnonzero(~combinations.factors[:, GRAVITY_CASES:].any(axis=1))
    loads = bay.dead + bay.standing / bay.outline.area, bay.live.greatest
    row = gravity[(combinations.factors[gravity, : len(loads)] @ loads).argmax()]
    left, right, near, beyond = edges
    panel = Panel(
        elements=tuple(p.part.id for p in bay.patches if not p.assumed),
        corner=vec2(box[0] @ axes),
        x_axis=vec2(axes[0]),
        size=vec2((box[1] - box[0]).round(4)),
        top=patch.plate.top,
        thickness=patch.plate.thickness,
        concrete=patch.part.concrete,
        edges=(left, right, near, beyond),
        dead=bay.dead,
        live=bay.live.greatest,
        sustained_live=bay.live.mean,
        load_factors=vec2(combinations.factors[row, [Case.DEAD, Case.LIVE]]),
        combination=combinations.names[row],
        walls=float(bay.standing),
        level=structure.level_at(bay.deck.elevation),
        carries_brittle=basis.partitions == "attached" and bay.standing > 0,
    )
    return panel, edge_beams


def _only_columns_bite(rectangle: shapely.Polygon, bay: Bay, structure: Structure) -> bool:
    if rectangle.area - bay.outline.area < 1e-4:
        return True
    missing = rectangle.difference(bay.outline.buffer(TOUCH, join_style="mitre"))
    if missing.area < 1e-4:
        return True
    ends = structure.frame.ends
    columns = structure.members.upright & np.isin(ends[:, 1], ends[bay.supports])
    others = missing.difference(shapely.union_all(structure.footprints[columns]).buffer(TOUCH))
    return others.area < 1e-3 and not missing.intersects(rectangle.buffer(-_COLUMN_REACH))


def _edge(
    bay: Bay, structure: Structure, beams: Ints, box: Floats, axes: Floats, axis: int, far: int
) -> Edge | None:
    if len(beams) == 0:
        return None
    top = bay.patches[0].plate.top
    widths = structure.members.size[beams, 0]
    depths = (top - structure.heights[beams, :, 0].max(axis=1)).round(4)
    probes = np.zeros((7, 2))
    probes[:, axis] = box[far, axis] + (1 if far else -1) * (widths.max() + _TRIM + TOUCH)
    probes[:, 1 - axis] = np.linspace(box[0], box[1], 9)[1:-1, 1 - axis]
    flush = [
        p.region for p in bay.deck.patches if p.part.concrete and abs(p.plate.top - top) < _FLUSH
    ]
    beyond = shapely.intersects_xy(np.array(flush, dtype=object)[:, None], *(probes @ axes).T)
    return Edge(float(widths.min()), float(depths.min()), bool(beyond.any(axis=0).all()))


def _with_neighbours(panels: list[Panel], beams: list[list[Ints]]) -> list[Panel]:
    beside = defaultdict[int, set[int]](set)
    for index, sides in enumerate(beams):
        for member in np.concatenate(sides).tolist():
            beside[member].add(index)
    linked = []
    for index, (panel, sides) in enumerate(zip(panels, beams, strict=True)):
        edges = []
        for edge, side in zip(panel.edges, sides, strict=True):
            others = {other for member in side.tolist() for other in beside[member]} - {index}
            flush = tuple(sorted(i for i in others if abs(panels[i].top - panel.top) < _FLUSH))
            edges.append(edge and replace(edge, neighbours=flush))
        left, right, near, beyond = edges
        linked.append(replace(panel, edges=(left, right, near, beyond)))
    return linked
