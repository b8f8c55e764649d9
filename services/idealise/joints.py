"""Turns the stops along sticks into joints, and joints that are linked into nodes."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ...domain.geometry import Bools, Floats, Ints
from ...domain.structure import NONE, Part
from .sticks import OVERHANG, Stick, Stop

_MERGE = 0.06
"""Stops with less clear length between them make one joint."""
_SAME_STATION = 0.02
_SHRINKING = (0.5, 0.2, 0.0)


@dataclass(eq=False)
class Joint:
    stick: int
    station: float
    stops: list[Stop] = field(default_factory=list)
    first: bool = False
    bedded: bool = False
    """Whether the stick lies on a wall or a footing from here to the next joint."""

    @property
    def footing(self) -> Part | None:
        return next((stop.footing for stop in self.stops if stop.footing), None)

    @property
    def grounded(self) -> bool:
        return any(stop.grounds for stop in self.stops)


@dataclass(frozen=True, eq=False)
class Joints:
    all: list[Joint]
    """By stick, then along it."""
    points: Floats
    node: Ints


def components(size: int, pairs: list[tuple[int, int]] | Ints) -> Ints:
    a, b = np.array(pairs, dtype=int).reshape(-1, 2).T
    graph = coo_array((np.ones(len(a)), (a, b)), shape=(size, size))
    return np.asarray(connected_components(graph, directed=False)[1], dtype=int)


def linked(stops: list[Stop], owners: list[int]) -> list[tuple[int, int]]:
    """Pairs of the owners of stops that share a link."""
    first: dict[int, int] = {}
    return [
        (first.setdefault(stop.link, owner), owner)
        for stop, owner in zip(stops, owners, strict=True)
        if stop.link != NONE
    ]


def connected_sticks(sticks: list[Stick], stops: list[Stop]) -> tuple[Ints, set[int]]:
    """A number for each connected piece, and the sticks whose piece reaches the ground."""
    pairs = linked(stops, [stop.stick for stop in stops])
    pairs += [(stop.stick, stop.pier) for stop in stops if stop.pier != NONE]
    piece = components(len(sticks), pairs)
    standing = [stop.stick for stop in stops if stop.grounds]
    return piece, set(np.flatnonzero(np.isin(piece, piece[standing])).tolist())


def join(sticks: list[Stick], stops: list[Stop]) -> Joints:
    axes = np.array([stick.axis for stick in sticks]).reshape(-1, 2, 3)
    lengths = np.linalg.norm(axes[:, 1] - axes[:, 0], axis=1)

    def points_of(places: list[Joint] | list[Stop]) -> Floats:
        owner = np.array([place.stick for place in places], dtype=int)
        share = np.array([place.station for place in places]) / lengths[owner]
        return np.asarray(axes[owner, 0] + share[:, None] * (axes[owner, 1] - axes[owner, 0]))

    clusters = _clusters(stops, 1.0)
    # Joints that overlap can chain from member to member. A node must stay the size of a joint.
    for scale in _SHRINKING:
        flat = [stop for cluster in clusters for stop in cluster]
        owner = np.repeat(np.arange(len(clusters)), [len(cluster) for cluster in clusters])
        node = components(len(clusters), linked(flat, owner.tolist()))
        sprawls = _sprawling(sticks, flat, points_of(flat), node[owner])[node]
        if not sprawls.any():
            break
        clusters = [
            part
            for cluster, split in zip(clusters, sprawls, strict=True)
            for part in (_clusters(cluster, scale) if split else [cluster])
        ]

    by_stick = defaultdict[int, list[list[Stop]]](list)
    for cluster in clusters:
        by_stick[cluster[0].stick].append(cluster)
    joints = [
        joint
        for index, length in enumerate(lengths.tolist())
        for joint in _joints_along(index, length, by_stick[index])
    ]
    pairs = linked(
        [stop for joint in joints for stop in joint.stops],
        [number for number, joint in enumerate(joints) for _ in joint.stops],
    )
    pairs += _onto_piers(sticks, joints, components(len(joints), pairs))
    return Joints(joints, points_of(joints), components(len(joints), pairs))


def _clusters(stops: list[Stop], scale: float) -> list[list[Stop]]:
    """The stops of each stick whose stretches overlap, once shrunk by `scale`."""
    stretches = sorted(
        (
            stop.stick,
            stop.station + scale * (stop.low - stop.station),
            stop.station + scale * (stop.high - stop.station + _MERGE),
            index,
        )
        for index, stop in enumerate(stops)
    )
    clusters: list[list[Stop]] = []
    reached = NONE, 0.0
    for stick, low, high, index in stretches:
        if (stick, low) > reached:
            clusters.append([])
        clusters[-1].append(stops[index])
        reached = max(reached, (stick, high))
    return clusters


def _sprawling(sticks: list[Stick], stops: list[Stop], points: Floats, node: Ints) -> Bools:
    """The nodes whose stops lie further apart than their members and footings are wide."""
    widths = [max(stick.solid.section.width, stick.solid.section.depth) for stick in sticks]
    room = [stop.high - stop.low if stop.footing else 2 * widths[stop.stick] for stop in stops]
    count = int(node.max(initial=0)) + 1
    low, high, allowed = np.full((count, 3), np.inf), np.full((count, 3), -np.inf), np.zeros(count)
    np.minimum.at(low, node, points)
    np.maximum.at(high, node, points)
    np.maximum.at(allowed, node, room)
    return np.asarray((high - low).max(axis=1) > allowed + 2 * OVERHANG)


def _joints_along(stick: int, length: float, clusters: list[list[Stop]]) -> list[Joint]:
    def station(stops: list[Stop]) -> float:
        return max(stops, key=lambda stop: (stop.rank, stop.station)).station

    joints: list[Joint] = []
    for cluster in sorted(clusters, key=station):
        if not joints or station(cluster) > joints[-1].station + _SAME_STATION:
            joints.append(Joint(stick, station(cluster)))
        joints[-1].stops += cluster
    stops = [stop for joint in joints for stop in joint.stops]
    if min((stop.low for stop in stops), default=length + 1) > OVERHANG:
        joints.insert(0, Joint(stick, 0.0))
    if max((stop.high for stop in stops), default=-1) < length - OVERHANG:
        joints.append(Joint(stick, length))
    joints[0].first = True
    for bed in (stop for stop in stops if stop.bed):
        low, high = bed.bed or (0, 0)
        within = [
            j for j in joints if low <= j.station <= high or any(s.bed == bed.bed for s in j.stops)
        ]
        for joint in within:
            joint.bedded |= joint is not within[-1]
            joint.stops.append(
                bed._replace(station=joint.station, low=joint.station, high=joint.station, bed=None)
            )
    return joints


def _onto_piers(sticks: list[Stick], joints: list[Joint], node: Ints) -> list[tuple[int, int]]:
    """Each node goes onto one pier at most, or a floor of walls would become one rigid body."""
    held = {
        int(node[number])
        for number, joint in enumerate(joints)
        if joint.grounded or (sticks[joint.stick].upright and not joint.first)
    }
    head = {joint.stick: number for number, joint in enumerate(joints)}
    pairs = []
    for number, joint in enumerate(joints):
        piers = [stop.pier for stop in joint.stops if stop.pier != NONE]
        if piers and node[number] not in held:
            held.add(int(node[number]))
            pairs.append((number, head[max(piers, key=lambda i: sticks[i].solid.section.area)]))
    return pairs
