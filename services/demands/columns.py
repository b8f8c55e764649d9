"""Gathers the frame's columns into stacks, with their actions and unbraced lengths."""

import numpy as np
import shapely

from ...domain.concrete.column_outline import is_designable
from ...domain.designs.columns import ColumnStack, Lift
from ...domain.frame import NO_DIAPHRAGM
from ...domain.geometry import Bools, Floats, Region, region_of, vec2
from ...domain.structure import NONE, Structure
from ...domain.take_off import GRAVITY_CASES, Case
from ..actions import Actions
from ..combinations import Combinations

_PLUMB = 0.9995
_BRACES = 0.5
"""A beam holds a column in a direction when it has this much of its length along it."""
_GROUND_STOREY = 2.0


def designable_columns(structure: Structure) -> Bools:
    members = structure.members
    plain = [
        part.concrete is not None
        and is_designable(section)
        and not (part.rough or part.element.material.prestressed)
        for part, section in zip(members.parts, members.sections, strict=True)
    ]
    plumb = structure.frame.rotations[:, 0, 2] > _PLUMB
    return np.asarray(np.array(plain, dtype=bool) & plumb & ~members.pier)


def column_stacks(
    structure: Structure, actions: Actions, combinations: Combinations, large_building: bool
) -> list[ColumnStack]:
    frame, members, face = structure.frame, structure.members, structure.joinery.face
    cases = actions.forces_at(np.column_stack([face[:, 0], frame.lengths - face[:, 1]]))
    designable = designable_columns(structure)
    braced, names = _braced(structure), combinations.names
    quakes = (combinations.factors * np.array(combinations.seismic)[:, None])[:, GRAVITY_CASES:]
    framing = np.bincount(frame.ends[~members.upright].ravel(), minlength=len(frame.nodes))
    stacks = []
    for chain in structure.joinery.chains():
        if not designable[chain].any():
            continue
        unbraced = dict(zip(chain, _unbraced(structure, chain, braced), strict=True))
        base = (
            frame.axis[chain[0], 0, 2] if structure.supported[frame.ends[chain[0], 0]] else -np.inf
        )
        for run in np.split(np.array(chain), np.flatnonzero(np.diff(designable[chain])) + 1):
            if not designable[run[0]]:
                continue
            factored = combinations.of(cases[:, run])
            dead = np.outer(combinations.factors[:, Case.DEAD], cases[Case.DEAD, run, 0, 0])
            sustained = (np.abs(dead) / np.maximum(np.abs(factored[:, :, 0, 0]), 1e-9)).clip(0, 1)
            by_quake = -quakes @ cases[GRAVITY_CASES:, run, 0, 0]
            lifts = []
            for index, member in enumerate(run.tolist()):
                part, forces = members.parts[member], factored[:, index]
                assert part.concrete is not None
                bottom, top = frame.axis[member, :, 2].tolist()
                lifts.append(
                    Lift(
                        elements=(part.id,),
                        centre=vec2(frame.axis[member, 0, :2]),
                        depth_axis=vec2(frame.rotations[member, 2, :2]),
                        section=members.sections[member],
                        concrete=part.concrete,
                        bottom=bottom,
                        top=top,
                        joint_depth=float(face[member, 1]),
                        unbraced=vec2(unbraced[member]),
                        axial=-forces[..., 0],
                        moment_y=forces[..., 4],
                        moment_z=forces[..., 5],
                        shear_y=forces[..., 1],
                        shear_z=forces[..., 2],
                        torsion=forces[..., 3],
                        sustained=sustained[:, index],
                        level=max(structure.level_at(top), min(1, len(structure.levels) - 1)),
                        ground_storey=bool(bottom < base + _GROUND_STOREY),
                        given=part.override.bars,
                        modelled=part.bars,
                        quake_axial=by_quake[:, index],
                        head_node=int(frame.ends[member, 1]),
                        beam_count=int(framing[frame.ends[member, 1]]),
                    )
                )
            embedment, support = _support(structure, int(run[0]))
            seismic = combinations.seismic
            stacks.append(
                ColumnStack(tuple(lifts), names, embedment, large_building, seismic, support)
            )
    return sorted(
        stacks, key=lambda s: tuple(np.round((*s.lifts[0].centre[::-1], s.lifts[0].bottom), 1))
    )


def _braced(structure: Structure) -> Floats:
    """(n, 2, 2): for each node, the sum of d dᵀ over the plan directions in which it is held."""
    frame = structure.frame
    held = np.zeros((len(frame.nodes), 2, 2))
    beams = ~structure.members.upright
    along = frame.rotations[beams, 0, :2]
    # A cantilever holds nothing.
    spans_on = np.bincount(frame.ends.ravel())[frame.ends[beams]].min(axis=1) > 1
    spans_on |= structure.supported[frame.ends[beams]].any(axis=1)
    for end in (0, 1):
        np.add.at(
            held,
            frame.ends[beams, end],
            along[:, :, None] * along[:, None] * spans_on[:, None, None],
        )
    held[structure.supported | (frame.diaphragm != NO_DIAPHRAGM)] += np.eye(2)
    held[frame.ends[structure.members.pier, 1]] += np.eye(2)
    return held


def _unbraced(structure: Structure, chain: list[int], braced: Floats) -> Floats:
    """(lifts, 2): the clear length over which each lift can buckle, about y and about z."""
    frame, face = structure.frame, structure.joinery.face
    nodes = [frame.ends[chain[0], 0], *frame.ends[chain, 1]]
    lengths = np.zeros((len(chain), 2))
    for index, member in enumerate(chain):
        for about, sideways in enumerate(frame.rotations[member, :0:-1, :2]):
            held = np.flatnonzero(braced[nodes] @ sideways @ sideways > _BRACES**2)
            low = chain[held[held <= index].max(initial=0)]
            above = held[held > index]
            high = chain[above[0] - 1 if len(above) else -1]
            clear = frame.axis[high, 1, 2] - face[high, 1] - frame.axis[low, 0, 2] - face[low, 0]
            lengths[index, about] = clear * (1 if len(above) else 2)
    return lengths


def _support(structure: Structure, member: int) -> tuple[float, Region | None]:
    """The depth of concrete under a column that its dowels can go into, and its plan."""
    frame = structure.frame
    node, foot = int(frame.ends[member, 0]), frame.axis[member, 0, 2]
    if node in structure.footing_at:
        shape = structure.footing_at[node].shape
        column = structure.members.parts[member]
        # A model's bars may go on down in a column that runs through its footing.
        bottom = min(shape.bottom, column.shape.bottom) if column.bars else shape.bottom
        return float(foot - bottom), shape.footprint
    if structure.supported[node] or structure.joinery.preceding[member] != NONE:
        return 0.0, None
    beams, ends = np.nonzero((frame.ends == node) & ~structure.members.upright[:, None])
    plan = region_of(shapely.union_all(structure.footprints[[member, *beams]]))
    return float(foot - structure.heights[beams, ends, 0].min(initial=foot)), plan
