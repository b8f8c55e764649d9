"""Picks out the footings that are plain pads under one column, with what stands on them."""

import math
from collections import defaultdict

import numpy as np
import shapely

from ...domain.designs.footings import Pad, PadActions
from ...domain.findings import Severity, say
from ...domain.geometry import Floats, plan_axes, vec2
from ...domain.project import Role
from ...domain.sections import SectionShape
from ...domain.shapes import Plate
from ...domain.structure import Part, Structure
from ...domain.take_off import Case
from ...domain.units import KGF
from ..actions import Actions
from ..combinations import Combinations
from ..idealise.boxes import Neighbours
from ..notes import Notes

FILL = 1700 * KGF
_DEEPEST_FILL = 3.0


def footing_pads(
    structure: Structure,
    actions: Actions,
    factored: Combinations,
    service: Combinations,
    datum: float,
    notes: Notes,
) -> list[Pad]:
    frame, members = structure.frame, structure.members
    nodes = defaultdict[str, list[int]](list)
    for node, footing in structure.footing_at.items():
        nodes[footing.id].append(node)
    footings = [part for part in structure.parts if part.role in (Role.FOOTING, Role.PILE)]
    near = Neighbours([part.shape for part in footings])
    floors = [part.shape for part in structure.parts if part.role is Role.GROUND_SLAB]
    reactions = actions.reactions

    pads, buried = [], []
    for footing in (part for part in footings if part.role is Role.FOOTING):
        own = nodes[footing.id]
        columns = np.flatnonzero(members.upright & np.isin(frame.ends[:, 0], own))
        neighbours = [
            footings[i] for i in near.touching(footing.shape) if footings[i] is not footing
        ]
        if reason := _objection(
            footing, len(columns), bool(members.pier[columns].any()), neighbours
        ):
            notes.leave_unchecked([footing.id], say(reason))
            continue
        plate, column = footing.shape, int(columns[0])
        assert isinstance(plate, Plate) and footing.concrete is not None
        axes, centre, size = _rectangle(plate)
        arms = frame.nodes[own] - (*centre, plate.top)
        force = -reactions[:, own, :3].sum(axis=1)
        moment = -(reactions[:, own, 3:] + np.cross(arms, reactions[:, own, :3])).sum(axis=1)
        surface = [
            floor.top for floor in floors if floor.footprint.contains(plate.footprint.centroid)
        ]
        depth = min(surface, default=datum) - plate.top
        fill = depth if 0 < depth <= _DEEPEST_FILL else 0.0
        buried += [footing.id] * (fill > 0)
        pads.append(
            Pad(
                element=footing.id,
                centre=vec2(centre),
                x_axis=vec2(axes[0]),
                size=vec2(size),
                top=plate.top,
                thickness=plate.thickness,
                concrete=footing.concrete,
                column_size=vec2(_column_size(structure, column, axes)),
                column_offset=vec2((axes @ (frame.axis[column, 0, :2] - centre)).round(4)),
                factored=_actions(factored, force, moment, axes),
                service=_actions(service, force, moment, axes),
                overburden=FILL * fill,
            )
        )
        if members.parts[column].concrete is None:
            notes.leave_unchecked([footing.id], say("footing-base-plate"))
    notes.find("fill-on-footings", Severity.INFO, buried, value=FILL)
    return sorted(pads, key=lambda pad: tuple(np.round(pad.centre[::-1], 1)))


def _objection(footing: Part, columns: int, under_wall: bool, neighbours: list[Part]) -> str | None:
    shape = footing.shape
    if any(other.role is Role.PILE for other in neighbours):
        return "footing-on-piles"
    if columns != 1 or under_wall:
        return "footing-not-a-pad" if columns else "footing-without-column"
    if footing.concrete is None or not isinstance(shape, Plate) or any(shape.slope):
        return "footing-shape"
    if shape.footprint.area < 0.99 * shapely.oriented_envelope(shape.footprint).area:
        return "footing-shape"
    shared = (other.shape.footprint.intersection(shape.footprint).area for other in neighbours)
    return "footing-overlaps" if any(area > 0.01 for area in shared) else None


def _rectangle(plate: Plate) -> tuple[Floats, Floats, Floats]:
    """Its axes as rows, the first within 45° of x; its centre; and its size along them."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(plate.footprint))
    axes = plan_axes(corners[1] - corners[0])
    return axes, corners[:4].mean(axis=0), np.ptp(corners @ axes.T, axis=0).round(4)


def _column_size(structure: Structure, column: int, axes: Floats) -> Floats:
    section = structure.members.sections[column]
    turned = np.abs(axes @ structure.frame.rotations[column, 1:, :2].T)
    if section.shape is SectionShape.RECTANGLE and turned.max() > 0.996:
        return np.asarray(turned.round() @ structure.members.size[column])
    inscribed = min(section.width, section.depth) * math.sqrt(math.pi) / 2
    return np.full(2, min(math.sqrt(section.area), inscribed))


def _actions(combinations: Combinations, force: Floats, moment: Floats, axes: Floats) -> PadActions:
    force, moment = combinations.of(force), combinations.of(moment)
    about_x, about_y = axes @ moment[:, :2].T
    return PadActions(
        combinations=combinations.names,
        axial=-force[:, 2],
        moment=np.column_stack([about_y, -about_x]),
        shear=force[:, :2] @ axes.T,
        weight_factor=combinations.factors[:, Case.DEAD],
        seismic=combinations.seismic,
    )
