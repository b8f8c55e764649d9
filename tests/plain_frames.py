"""Analytical frames written out by hand, and the same frames in PyNite."""

import numpy as np
from Pynite import FEModel3D

from trabe.domain.frame import Frame, Loads, SpanLoads

E, G = 25e9, 10e9
AREA, SHEAR_AREA, J, IY, IZ = 0.18, 0.15, 3.7e-3, 5.4e-3, 1.35e-3
FIXED = (True,) * 6


def frame_of(nodes, ends, fixed, *, shear=False, rigid=(0, 0), released=(), **changes):
    """`fixed` maps a node to its six restraints; `released` lists (member, end)."""
    nodes, ends = np.array(nodes, dtype=float), np.array(ends)
    restraints = np.zeros((len(nodes), 6), dtype=bool)
    for node, held in fixed.items():
        restraints[node] = held
    freed = np.zeros((len(ends), 2, 3), dtype=bool)
    for member, end in released:
        freed[member, end, 1:] = True
    along = nodes[ends[:, 1]] - nodes[ends[:, 0]]
    plumb = np.hypot(along[:, 0], along[:, 1]) < 1e-9
    ga = G * SHEAR_AREA if shear else np.inf
    fields = {
        "nodes": nodes,
        "fixed": restraints,
        "diaphragm": np.full(len(nodes), -1),
        "ends": ends,
        "axis": nodes[ends],
        "depth_axis": np.where(plumb[:, None], (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)),
        "rigidity": np.tile([E * AREA, ga, ga, G * J, E * IY, E * IZ], (len(ends), 1)),
        "rigid": np.tile(np.array(rigid, dtype=float), (len(ends), 1)),
        "released": freed,
    }
    return Frame(**(fields | changes))


def loads_of(frame, nodal=None, spans=()):
    """One case. `spans` are (member, start, end, whole force)."""
    applied = np.zeros((1, *frame.fixed.shape))
    for node, actions in (nodal or {}).items():
        applied[0, node] = actions
    if not spans:
        return Loads(applied)
    member, start, end, force = map(np.array, zip(*spans, strict=True))
    stretch = np.column_stack([start, end]).astype(float)
    return Loads(applied, SpanLoads(member, stretch, force[None].astype(float)))


def in_pynite(frame):
    """PyNite's up is Y, so its sections are turned until its local axes are ours."""
    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.2, 0)
    for node, (point, held) in enumerate(zip(frame.nodes, frame.fixed, strict=True)):
        model.add_node(f"N{node}", *map(float, point))
        model.def_support(f"N{node}", *map(bool, held))
    for index, ((a, b), (ea, _, _, gj, eiy, eiz)) in enumerate(
        zip(frame.ends, frame.rigidity, strict=True)
    ):
        name = f"M{index}"
        model.add_section(name, ea, eiy, eiz, gj)
        model.add_member(name, f"N{a}", f"N{b}", "unit", name)
        _, y, z = np.asarray(model.members[name].T())[:3, :3]
        ours = frame.rotations[index, 1]
        model.members[name].rotation = float(np.degrees(np.arctan2(ours @ z, ours @ y)))
        (_, yi, zi), (_, yj, zj) = frame.released[index].tolist()
        model.def_releases(name, Ryi=yi, Rzi=zi, Ryj=yj, Rzj=zj)
    return model


def solve_in_pynite(frame, loads, case=0):
    model = in_pynite(frame)
    directions = ("FX", "FY", "FZ", "MX", "MY", "MZ")
    for node, axis in zip(*np.nonzero(loads.nodal[case]), strict=True):
        model.add_node_load(f"N{node}", directions[axis], float(loads.nodal[case, node, axis]))
    if (span := loads.span) is not None:
        for row, axis in zip(*np.nonzero(span.force[case]), strict=True):
            name, (start, end) = f"M{span.member[row]}", span.stretch[row].tolist()
            force = float(span.force[case, row, axis])
            if end > start:
                load = force / (end - start)
                model.add_member_dist_load(name, directions[axis], load, load, start, end)
            else:
                model.add_member_pt_load(name, directions[axis], force, start)
    model.analyze_linear(check_stability=False)
    return model


def node_values(model, names):
    return np.array([[getattr(n, name)["Combo 1"] for name in names] for n in model.nodes.values()])


MOVEMENTS = ("DX", "DY", "DZ", "RX", "RY", "RZ")
REACTIONS = ("RxnFX", "RxnFY", "RxnFZ", "RxnMX", "RxnMY", "RxnMZ")
