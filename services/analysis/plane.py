"""A plane frame solved as a space frame that is held out of its plane."""

from dataclasses import dataclass

import numpy as np

from ...domain.errors import InputError
from ...domain.findings import say
from ...domain.frame import NO_DIAPHRAGM, Frame, Loads, SpanLoads
from ...domain.geometry import Floats
from ...domain.plane_frame import MemberLoad, PlaneFrame
from .response import solve
from .system import MechanismError, factorise

_IN_PLANE = [0, 1, 5]
_HELD = {"free": [], "fixed": [0, 1, 5], "pin": [0, 1], "roller": [1], "vertical_roller": [0]}
_RELEASED = {"none": (0, 0), "start": (1, 0), "end": (0, 1), "both": (1, 1)}
_OVERRUN = 1e-3
"""Of a member's length: how far past its end a rounded distance may fall."""
_NAMED = 12


@dataclass(frozen=True, eq=False)
class PlaneResponse:
    """A row for each case and then for each combination; nodes and members in their order."""

    movements: Floats
    """(c, n, 3): along x, along y and the rotation."""
    reactions: Floats
    """(c, n, 3): Fx, Fy and M."""
    end_forces: Floats
    """(c, m, 2, 3): N, V and M on each end, in local axes."""
    applied: Floats
    """(c, 2): the sum of the loads along x and y."""
    lengths: Floats


def solve_plane(model: PlaneFrame) -> PlaneResponse:
    """Raises InputError for a mechanism, and for a load that lies off its member."""
    frame = _space_frame(model)
    try:
        system = factorise(frame)
    except MechanismError as mechanism:
        numbers = np.array(list(model.members))[mechanism.members]
        names = ", ".join(map(str, numbers[:_NAMED])) + "…" * (len(numbers) > _NAMED)
        raise InputError(say("frame-mechanism", members=names)) from None
    nodal, span = _nodal_loads(model), _span_loads(model, frame)
    # The solver has no rotation for a node where every member is hinged.
    spinning = (abs(system.spread).sum(axis=1)[5::6] == 0) & ~frame.fixed[:, 5]
    if (lost := np.flatnonzero(spinning & nodal[..., 5].any(axis=0))).size:
        raise InputError(say("frame-moment-on-hinge", node=str(list(model.nodes)[lost[0]])))
    response = solve(system, Loads(nodal, span))
    # Just past the end, so that a force on the end itself is counted.
    far = response.forces_at(np.nextafter(frame.lengths, np.inf)[:, None])[:, :, 0]
    applied = nodal[..., :2].sum(axis=1) + (span.force[..., :2].sum(axis=1) if span else 0)
    factors = np.vstack([np.eye(len(model.cases)), *model.combinations.values()])
    movements, reactions, ends = (
        np.tensordot(factors, values[..., _IN_PLANE], axes=1)
        for values in (
            response.movements,
            response.reactions,
            np.stack([response.start_forces, far], axis=2),
        )
    )
    return PlaneResponse(movements, reactions, ends, factors @ applied, frame.lengths)


def _space_frame(model: PlaneFrame) -> Frame:
    row = {number: index for index, number in enumerate(model.nodes)}
    nodes = np.array([(node.x, node.y, 0.0) for node in model.nodes.values()])
    fixed = np.zeros((len(nodes), 6), dtype=bool)
    for held, node in zip(fixed, model.nodes.values(), strict=True):
        held[[2, 3, 4, *_HELD[node.support]]] = True
    members = model.members.values()
    ends = np.array([(row[member.start], row[member.end]) for member in members])
    sections = [model.properties[member.property] for member in members]
    released = np.zeros((len(ends), 2, 3), dtype=bool)
    released[:, :, 2] = [_RELEASED[member.release] for member in members]
    return Frame(
        nodes=nodes,
        fixed=fixed,
        diaphragm=np.full(len(nodes), NO_DIAPHRAGM),
        ends=ends,
        axis=nodes[ends],
        depth_axis=np.tile((0.0, 0.0, 1.0), (len(ends), 1)),
        rigidity=np.array(
            [s.modulus * np.array([s.area, np.inf, np.inf, *[s.inertia] * 3]) for s in sections]
        ),
        rigid=np.zeros((len(ends), 2)),
        released=released,
    )


def _nodal_loads(model: PlaneFrame) -> Floats:
    row = {number: index for index, number in enumerate(model.nodes)}
    nodal = np.zeros((len(model.cases), len(row), 6))
    for loads, case in zip(nodal, model.cases, strict=True):
        for node, *forces in case.nodes:
            loads[row[node], _IN_PLANE] += forces
    return nodal


def _span_loads(model: PlaneFrame, frame: Frame) -> SpanLoads | None:
    row = {number: index for index, number in enumerate(model.members)}
    members, places, forces = [], [], []
    for on, case in zip(np.eye(len(model.cases)), model.cases, strict=True):
        for number, group in case.members:
            length, (along, across, _) = frame.lengths[row[number]], frame.rotations[row[number]]
            for load in model.groups[group]:
                end = length if load.end is None else load.end
                if end > length * (1 + _OVERRUN) or (load.start >= end and not load.point):
                    raise InputError(
                        say("frame-load-off", group=str(group), member=str(number), length=length)
                    )
                way = np.sin(load.angle) * along - np.cos(load.angle) * across
                for place, force in _as_points(load, min(load.start, length), min(end, length)):
                    members.append(row[number])
                    places.append((place, place))
                    forces.append(np.outer(on, force * (-np.eye(3)[1] if load.vertical else way)))
    if not members:
        return None
    return SpanLoads(np.array(members), np.array(places), np.stack(forces, axis=1))


def _as_points(load: MemberLoad, start: float, end: float) -> list[tuple[float, float]]:
    """Three Gauss points give a linear load's end forces exactly: the integrand is quartic."""
    if load.point:
        return [(start, load.first)]
    roots, weights = np.polynomial.legendre.leggauss(3)
    shares = (roots + 1) / 2
    forces = (load.first + shares * (load.last - load.first)) * weights * (end - start) / 2
    return list(zip(start + shares * (end - start), forces, strict=True))
