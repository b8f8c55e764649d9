"""Movements, reactions and the forces along members, for all load cases together."""

from dataclasses import dataclass

import numpy as np

from ...domain.frame import Frame, Loads, SpanLoads
from ...domain.geometry import Floats
from .span_loads import end_loads, loads_before
from .system import System, freedoms_of


@dataclass(frozen=True, eq=False)
class Response:
    frame: Frame
    movements: Floats
    """(c, n, 6)"""
    reactions: Floats
    """(c, n, 6): on the frame; nil where it is not fixed."""
    start_forces: Floats
    """(c, m, 6): local, on the start of each member's axis."""
    span_loads: SpanLoads | None

    def forces_at(self, stations: Floats) -> Floats:
        """(c, m, s, 6) at distances (m, s) along each axis: N, Vy, Vz, T, My, Mz.

        They act on the face that looks toward the end: tension is positive, a positive My
        stretches the +z side and a positive Mz the -y side.
        """
        before = np.repeat(self.start_forces[:, :, None], stations.shape[1], axis=2)
        before[..., 4] += before[..., 2] * stations
        before[..., 5] -= before[..., 1] * stations
        if self.span_loads is not None:
            before += loads_before(self.frame, self.span_loads, stations)
        return -before


def solve(system: System, loads: Loads) -> Response:
    frame, members = system.frame, system.members
    cases, freedoms = len(loads.nodal), freedoms_of(frame.ends)
    flexible, rigid = (
        (np.zeros((cases, *freedoms.shape)),) * 2
        if loads.span is None
        else end_loads(frame, members, loads.span)
    )
    on_nodes = np.einsum("mji,cmj->cmi", members.transform, flexible + rigid)
    applied = loads.nodal + np.reshape(
        [np.bincount(freedoms.ravel(), case.ravel(), frame.fixed.size) for case in on_nodes],
        loads.nodal.shape,
    )
    movements = system.movements(applied)
    flat = movements.reshape(cases, -1)
    resisted = (system.stiffness @ flat.T).T.reshape(applied.shape)

    start_stiffness = members.stiffness[:, :6] @ members.transform
    start = np.einsum("mij,cmj->cmi", start_stiffness, flat[:, freedoms])
    start -= (flexible + rigid)[..., :6]
    start[..., 4] -= start[..., 2] * frame.rigid[:, 0]
    start[..., 5] += start[..., 1] * frame.rigid[:, 0]
    return Response(frame, movements, (resisted - applied) * frame.fixed, start, loads.span)
