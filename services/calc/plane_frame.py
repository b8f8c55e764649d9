"""A linear plane frame on centre lines: the data echoed, then each case and combination."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from ...adapters.calc.plane_frame import PlaneFrameFile
from ...domain.calculation import Calculation, Cell, Heading, Part, Quantity
from ...domain.codes.edition import Edition
from ...domain.findings import Message, say
from ...domain.plane_frame import MemberLoad, PlaneFrame
from ...domain.units import Dimension
from ..analysis.plane import PlaneResponse, solve_plane

FILE = PlaneFrameFile

_DIMENSIONS = {
    name: dimension
    for dimension, names in {
        Dimension.INERTIA: "inertia",
        Dimension.SECTION_AREA: "area",
        Dimension.STRESS: "modulus",
        Dimension.LENGTH: "x y length from to",
        Dimension.LINE_LOAD: "w w-end",
        Dimension.FORCE: "p fx fy v1 v2 n1 n2",
        Dimension.MOMENT: "m m1 m2",
        Dimension.ANGLE: "rotation",
        Dimension.DISPLACEMENT: "u v",
    }.items()
    for name in names.split()
}


def calculate(file: PlaneFrameFile, edition: Edition) -> Calculation:
    frame = file.frame()
    response = solve_plane(frame)
    parts = list(_echo(frame, response))
    for index, name in enumerate([*(case.name for case in frame.cases), *frame.combinations]):
        parts += _results(frame, response, index, name)
    return Calculation(tuple(part for part in parts if part.rows))


def _table(
    title: Message,
    columns: str,
    rows: Iterable[Iterable[Cell]],
    quantities: tuple[Quantity, ...] = (),
    remarks: tuple[Message, ...] = (),
) -> Part:
    headings = tuple(Heading(f"frame-{name}", _DIMENSIONS.get(name)) for name in columns.split())
    return Part(title, quantities, headings, tuple(map(tuple, rows)), remarks)


def _echo(frame: PlaneFrame, response: PlaneResponse) -> Iterator[Part]:
    yield _table(
        say("frame-properties"),
        "property inertia area modulus",
        ((n, p.inertia, p.area, p.modulus) for n, p in frame.properties.items()),
    )
    yield _table(
        say("frame-nodes"),
        "node x y support",
        (
            (n, node.x, node.y, None if node.support == "free" else _word("support", node.support))
            for n, node in frame.nodes.items()
        ),
    )
    yield _table(
        say("frame-members"),
        "member start end property length release",
        (
            (n, m.start, m.end, m.property, length, _word("release", m.release))
            for (n, m), length in zip(frame.members.items(), response.lengths.tolist(), strict=True)
        ),
        remarks=(say("frame-model"),),
    )
    yield _table(
        say("frame-load-groups"),
        "group w w-end p from to angle",
        ((n, *_load_cells(load)) for n, loads in frame.groups.items() for load in loads),
    )
    yield _table(
        say("frame-member-loads"),
        "case group members",
        (
            (case.name, group, ", ".join(str(m) for m, on_it in case.members if on_it == group))
            for case in frame.cases
            for group in sorted({group for _, group in case.members})
        ),
    )
    yield _table(
        say("frame-node-loads"),
        "case node fx fy m",
        ((case.name, *load) for case in frame.cases for load in case.nodes),
    )
    yield _table(
        say("frame-combinations"),
        "combination case factor",
        (
            (name, case.name, factor)
            for name, factors in frame.combinations.items()
            for case, factor in zip(frame.cases, factors, strict=True)
            if factor
        ),
    )


def _word(kind: str, value: str) -> Message | None:
    return None if value == "none" else say(f"frame-{kind}-{value.replace('_', '-')}")


def _load_cells(load: MemberLoad) -> tuple[Cell, ...]:
    way = say("frame-vertical") if load.vertical else round(math.degrees(load.angle), 6)
    if load.point:
        return None, None, load.first, load.start, None, way
    return load.first, load.last, None, load.start, load.end or say("frame-whole"), way


def _results(frame: PlaneFrame, response: PlaneResponse, index: int, name: str) -> Iterator[Part]:
    yield _table(
        say("frame-displacements", name=name),
        "node rotation v u",
        (
            (n, *row)
            for n, row in zip(frame.nodes, response.movements[index, :, ::-1].tolist(), strict=True)
        ),
    )
    forces = response.end_forces[index, :, :, ::-1].transpose(0, 2, 1).reshape(-1, 6)
    yield _table(
        say("frame-end-forces", name=name),
        "member m1 m2 v1 v2 n1 n2",
        ((n, *row) for n, row in zip(frame.members, forces.tolist(), strict=True)),
        remarks=(say("frame-signs"),) if index == 0 else (),
    )
    reactions = response.reactions[index]
    sums = np.append(response.applied[index], reactions[:, :2].sum(axis=0)).tolist()
    yield _table(
        say("frame-reactions", name=name),
        "node fx fy m",
        (
            (n, *row)
            for (n, node), row in zip(frame.nodes.items(), reactions.tolist(), strict=True)
            if node.support != "free"
        ),
        tuple(
            Quantity(f"frame-{total}", value, Dimension.FORCE)
            for total, value in zip(
                ("loads-x", "loads-y", "reactions-x", "reactions-y"), sums, strict=True
            )
        ),
    )
