"""Cuts the sticks into members between their joints, and keeps those that reach the ground."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ...domain.frame import NO_DIAPHRAGM, Frame, Ties
from ...domain.geometry import Bools, Floats, Ints
from ...domain.project import AnalysisOptions, Role
from ...domain.structure import Deck, Joinery, Members, Part
from .joinery import measure_joinery
from .joints import Joint, Joints, components
from .piers import corner_ties
from .sticks import Rank, Stick
from .stiffness import stiffened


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
    sticks: list[Stick],
    joints: Joints,
    decks: list[Deck],
    options: AnalysisOptions,
    pinned: set[str],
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
        diaphragm=np.full(len(nodes), NO_DIAPHRAGM),
        ends=ends.reshape(-1, 2),
        axis=joints.points[at],
        depth_axis=np.array([stick.solid.depth_axis for stick in own]).reshape(-1, 3),
        rigidity=np.zeros((len(own), 6)),
        rigid=np.zeros((len(own), 2)),
        released=_releases(own, pairs, pinned),
        ties=_ties(own, ends.reshape(-1, 2)[:, 1]),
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
    frame = stiffened(frame, members, joinery, in_footing, decks, options)
    return Framing(
        frame,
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

    return Members(
        parts=tuple(stick.part for stick in own),
        sections=tuple(stick.solid.section for stick in own),
        upright=np.array([stick.upright for stick in own], dtype=bool),
        pier=np.array([stick.run is not None for stick in own], dtype=bool),
        bedded=np.array([start.bedded for start, _ in pairs], dtype=bool),
        strip=np.array([stick.part.role is Role.SLAB for stick in own], dtype=bool),
        to_centroid=to_centroid,
        plan=plan,
    )


def _zone(joint: Joint, sense: int, stick: Stick) -> tuple[float, float]:
    """How far a footing, or the floor that a column passes through, reaches in and out."""
    stops = [s for s in joint.stops if (s.rank == Rank.FLOOR if stick.upright else s.footing)]
    offsets = [sense * (edge - joint.station) for stop in stops for edge in (stop.low, stop.high)]
    return max([0.0, *offsets]), -min([0.0, *offsets])


def _releases(own: list[Stick], pairs: list[tuple[Joint, Joint]], pinned: set[str]) -> Bools:
    """As the project file says; and for `pinned` beams, at each end that rests on something."""
    released = np.zeros((len(own), 2, 3), dtype=bool)
    seats = Counter(joint.stick for joint in {j for pair in pairs for j in pair if j.stops})
    for index, (stick, pair) in enumerate(zip(own, pairs, strict=True)):
        last = index + 1 == len(own) or own[index + 1] is not stick
        names = ("end", "start") if stick.reversed else ("start", "end")
        for end, (name, joint, outermost) in enumerate(
            zip(names, pair, (pair[0].first, last), strict=True)
        ):
            rests = stick.part.id in pinned and bool(joint.stops) and seats[joint.stick] > 1
            asked = stick.part.override.releases in (name, "both")
            released[index, end, 1:] = outermost and (asked or rests)
    return released


def _ties(own: list[Stick], heads: Ints) -> Ties | None:
    piers = [index for index, stick in enumerate(own) if stick.run is not None]
    if not (found := corner_ties([own[index] for index in piers])):
        return None
    a, b, points, stiffness = map(np.array, zip(*found, strict=True))
    return Ties(heads[piers][np.column_stack([a, b])], points, stiffness)


def _blocks(frame: Frame) -> Ints:
    """Nodes joined by members above the ground, or by a floor, are one structure."""
    count = len(frame.nodes)
    free = ~frame.fixed[:, 0]
    tied = np.flatnonzero(free & (frame.diaphragm >= 0))
    floors = np.column_stack([tied, count + frame.diaphragm[tied]])
    size = count + int(frame.diaphragm.max(initial=0)) + 1
    above_ground = frame.ends[free[frame.ends].any(axis=1)]
    corners = frame.ties.nodes if frame.ties else floors[:0]
    return components(size, np.concatenate([above_ground, floors, corners]))[:count]
