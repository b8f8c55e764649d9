"""Turns the stops along sticks into joints, and joints that are linked into nodes."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ...domain.geometry import Floats, Ints
from ...domain.structure import NONE, Part
from .ground import Ground
from .sticks import Rank, Stick, Stop

_MERGE = 0.06
"""Stops with less clear length between them make one joint."""
_OVERHANG = 0.15
"""What a stick runs past its last joint by less than this is not a cantilever."""
_SAME_FLOOR = 0.3


@dataclass(eq=False)
class Joint:
    stick: int
    station: float
    low: float
    high: float
    stops: list[Stop] = field(default_factory=list)
    first: bool = False
    grounded: bool = False

    @property
    def footing(self) -> Part | None:
        return next((stop.footing for stop in self.stops if stop.footing), None)


@dataclass(frozen=True, eq=False)
class Joints:
    all: list[Joint]
    """By stick, then along it."""
    points: Floats
    node: Ints
    on_slabs: list[int]
    """The columns that stand on a slab alone, and were tied to the nearest joint."""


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


def ground_stops(sticks: list[Stick], stops: list[Stop], ground: Ground) -> list[Stop]:
    """Columns that stand on the ground with no footing."""
    footed = {stop.stick for stop in stops if stop.footing}
    reached = defaultdict[int, list[int]](list)
    for stop in stops:
        reached[stop.link].append(stop.stick)
    touched, on_columns = set(), set()
    for stop in stops:
        if stop.low <= _OVERHANG:
            touched.add(stop.stick)
            if stop.rank == Rank.SPLICE and stop.link != NONE:
                bottoms = [sticks[index].solid.bottom for index in reached[stop.link]]
                if min(bottoms) < sticks[stop.stick].solid.bottom - _OVERHANG:
                    on_columns.add(stop.stick)
    found = []
    for index, stick in enumerate(sticks):
        if stick.upright and index not in footed and index not in on_columns:
            holds = ground.holds if index in touched else ground.may_hold
            if holds(shapely.Point(stick.solid.start[:2]), stick.solid.bottom):
                found.append(Stop(index, 0.0, 0.0, 0.0, Rank.FOUNDATION))
    return found


def join(sticks: list[Stick], stops: list[Stop]) -> Joints:
    by_stick = defaultdict[int, list[Stop]](list)
    for stop in stops:
        by_stick[stop.stick].append(stop)
    axes = np.array([stick.axis for stick in sticks]).reshape(-1, 2, 3)
    lengths = np.linalg.norm(axes[:, 1] - axes[:, 0], axis=1)
    joints = [
        joint
        for index, length in enumerate(lengths.tolist())
        for joint in _joints_along(index, length, by_stick[index])
    ]
    owner = np.array([joint.stick for joint in joints], dtype=int)
    share = np.array([joint.station for joint in joints]) / lengths[owner]
    points = axes[owner, 0] + share[:, None] * (axes[owner, 1] - axes[owner, 0])

    pairs = linked(
        [stop for joint in joints for stop in joint.stops],
        [number for number, joint in enumerate(joints) for _ in joint.stops],
    )
    pairs += _onto_piers(sticks, joints, components(len(joints), pairs))
    ties = _across_slabs(sticks, joints, points, components(len(joints), pairs))
    node = components(len(joints), pairs + ties)
    return Joints(joints, points, node, [joints[foot].stick for foot, _ in ties])


def _joints_along(stick: int, length: float, stops: list[Stop]) -> list[Joint]:
    joints: list[Joint] = []
    for stop in sorted(stops, key=lambda stop: stop.low):
        if not joints or stop.low > joints[-1].high + _MERGE:
            joints.append(Joint(stick, stop.station, stop.low, stop.high))
        joints[-1].high = max(joints[-1].high, stop.high)
        joints[-1].stops.append(stop)
    for joint in joints:
        joint.station = max(joint.stops, key=lambda stop: (stop.rank, stop.station)).station
        joint.grounded = any(s.footing or s.rank == Rank.FOUNDATION for s in joint.stops)
    if not joints or joints[0].low > _OVERHANG:
        joints.insert(0, Joint(stick, 0.0, 0.0, 0.0))
    if joints[-1].high < length - _OVERHANG:
        joints.append(Joint(stick, length, length, length))
    joints[0].first = True
    return joints


def _held(sticks: list[Stick], joints: list[Joint], node: Ints) -> set[int]:
    """The nodes that have the ground, a column or a pier under them."""
    return {
        int(node[number])
        for number, joint in enumerate(joints)
        if joint.grounded or (sticks[joint.stick].upright and not joint.first)
    }


def _onto_piers(sticks: list[Stick], joints: list[Joint], node: Ints) -> list[tuple[int, int]]:
    """Each node goes onto one pier at most, or a floor of walls would become one rigid body."""
    held = _held(sticks, joints, node)
    head = {joint.stick: number for number, joint in enumerate(joints)}
    pairs = []
    for number, joint in enumerate(joints):
        piers = [stop.pier for stop in joint.stops if stop.pier != NONE]
        if piers and node[number] not in held:
            held.add(int(node[number]))
            pairs.append((number, head[max(piers, key=lambda i: sticks[i].solid.section.area)]))
    return pairs


def _across_slabs(
    sticks: list[Stick], joints: list[Joint], points: Floats, node: Ints
) -> list[tuple[int, int]]:
    """A column that stands on a slab alone hands its load to the nearest support."""
    alone = np.bincount(node)[node] == 1
    held = np.isin(node, list(_held(sticks, joints, node)))
    pairs = []
    for number in np.flatnonzero(alone & ~held).tolist():
        joint = joints[number]
        on_slab = any(stop.rank == Rank.FLOOR for stop in joint.stops)
        if on_slab and joint.first and sticks[joint.stick].upright:
            offset = points - points[number]
            near = np.flatnonzero(held & (np.abs(offset[:, 2]) < _SAME_FLOOR))
            if len(near):
                pairs.append((number, int(near[np.hypot(*offset[near, :2].T).argmin()])))
    return pairs
