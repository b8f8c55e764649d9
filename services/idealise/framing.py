"""Cuts the sticks into members between their joints, and keeps those that reach the ground."""

from dataclasses import dataclass

import numpy as np

from ...domain.frame import Frame
from ...domain.geometry import Bools, Floats, Ints
from ...domain.project import AnalysisOptions
from ...domain.structure import NONE, Deck, Joinery, Members, Part
from .joinery import measure_joinery
from .joints import Joint, Joints, components
from .sticks import Rank, Stick
from .stiffness import diaphragms, stiffened


@dataclass(frozen=True, eq=False)
class Framing:
    frame: Frame
    members: Members
    joinery: Joinery
    footing_at: dict[int, Part]
    block: Ints
    unsupported: list[Stick]
    """Sticks with no path to the ground."""


def frame_up(
    sticks: list[Stick], joints: Joints, decks: list[Deck], options: AnalysisOptions
) -> Framing:
    owner = np.array([joint.stick for joint in joints.all], dtype=int)
    grounded = np.array([joint.grounded for joint in joints.all], dtype=bool)
    first = np.flatnonzero(owner[:-1] == owner[1:])
    piece = components(len(owner), joints.node[np.column_stack([first, first + 1])])[joints.node]
    stands = np.isin(piece, piece[grounded])
    first = first[stands[first]]
    at = np.column_stack([first, first + 1])

    used, ends = np.unique(joints.node[at], return_inverse=True)
    nodes = _node_points(sticks, joints)[used]
    fixed = np.isin(used, joints.node[grounded])
    own = [sticks[index] for index in owner[first]]
    pairs = [(joints.all[a], joints.all[b]) for a, b in at.tolist()]
    frame = Frame(
        nodes=nodes,
        fixed=np.repeat(fixed[:, None], 6, axis=1),
        diaphragm=diaphragms(nodes, decks),
        ends=ends.reshape(-1, 2),
        axis=joints.points[at],
        depth_axis=np.array([stick.solid.depth_axis for stick in own]).reshape(-1, 3),
        rigidity=np.zeros((len(own), 6)),
        rigid=np.zeros((len(own), 2)),
        released=_releases(own, owner[first]),
    )
    members = _members(own, pairs, frame)
    zones = np.array(
        [[_zone(a, 1, s), _zone(b, -1, s)] for (a, b), s in zip(pairs, own, strict=True)]
    )
    joinery = measure_joinery(frame, members, zones.reshape(-1, 2, 2))
    in_footing = np.array([[bool(joint.footing) for joint in pair] for pair in pairs], dtype=bool)
    in_footing = in_footing.reshape(-1, 2) & ~members.upright[:, None]
    footing_at = {
        int(node): footing
        for pair, both in zip(pairs, frame.ends, strict=True)
        for joint, node in zip(pair, both, strict=True)
        if (footing := joint.footing)
    }
    return Framing(
        stiffened(frame, members, joinery, in_footing, decks, options),
        members,
        joinery,
        footing_at,
        _blocks(frame),
        [sticks[index] for index in np.unique(owner[~stands])],
    )


def _node_points(sticks: list[Stick], joints: Joints) -> Floats:
    """A node lies on the column under it, failing that on the one above, or on the main beam."""

    def claim(joint: Joint) -> tuple[bool, bool, float]:
        stick = sticks[joint.stick]
        return stick.upright and not joint.first, stick.upright, stick.solid.section.depth

    points = np.zeros((len(joints.all), 3))
    for number in sorted(range(len(joints.all)), key=lambda number: claim(joints.all[number])):
        points[joints.node[number]] = joints.points[number]
    return points


def _members(own: list[Stick], pairs: list[tuple[Joint, Joint]], frame: Frame) -> Members:
    plan = frame.axis[:, :, :2].copy()
    to_centroid = np.zeros((len(own), 3))
    for index, stick in enumerate(own):
        if stick.run is not None:
            plan[index] = stick.run
        elif stick.upright:
            plan[index] = plan[index, 1]
        elif stick.level is not None:
            to_centroid[index, 2] = (stick.solid.start[2] + stick.solid.end[2]) / 2 - stick.level

    def piers_at(joint: Joint) -> set[int]:
        return {stop.pier for stop in joint.stops} - {NONE}

    # A beam along a wall has a stop at each end of the wall, and may have others between.
    on_wall, open_piers = np.zeros(len(own), dtype=bool), set[int]()
    last_stop = {
        (b.stick, pier): index for index, (_, b) in enumerate(pairs) for pier in piers_at(b)
    }
    for index, (a, _) in enumerate(pairs):
        open_piers = piers_at(a) if a.first else open_piers | piers_at(a)
        on_wall[index] = any(last_stop.get((a.stick, pier), NONE) >= index for pier in open_piers)
    return Members(
        parts=tuple(stick.part for stick in own),
        sections=tuple(stick.solid.section for stick in own),
        upright=np.array([stick.upright for stick in own], dtype=bool),
        pier=np.array([stick.run is not None for stick in own], dtype=bool),
        on_wall=on_wall,
        to_centroid=to_centroid,
        plan=plan,
    )


def _zone(joint: Joint, sense: int, stick: Stick) -> tuple[float, float]:
    """How far a footing, or the floor that a column passes through, reaches in and out."""
    stops = [s for s in joint.stops if (s.rank == Rank.FLOOR if stick.upright else s.footing)]
    offsets = [sense * (edge - joint.station) for stop in stops for edge in (stop.low, stop.high)]
    return max([0.0, *offsets]), -min([0.0, *offsets])


def _releases(own: list[Stick], owner: Ints) -> Bools:
    released = np.zeros((len(own), 2, 3), dtype=bool)
    outermost = np.diff(owner, prepend=NONE) != 0, np.diff(owner, append=NONE) != 0
    for index, stick in enumerate(own):
        for end, name in enumerate(("end", "start") if stick.reversed else ("start", "end")):
            if stick.part.override.releases in (name, "both") and outermost[end][index]:
                released[index, end, 1:] = True
    return released


def _blocks(frame: Frame) -> Ints:
    """Nodes joined by members above the ground, or by a floor, are one structure."""
    count = len(frame.nodes)
    free = ~frame.fixed[:, 0]
    tied = np.flatnonzero(free & (frame.diaphragm >= 0))
    floors = np.column_stack([tied, count + frame.diaphragm[tied]])
    size = count + int(frame.diaphragm.max(initial=0)) + 1
    above_ground = frame.ends[free[frame.ends].any(axis=1)]
    return components(size, np.concatenate([above_ground, floors]))[:count]
