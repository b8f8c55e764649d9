"""The file of a plane frame: numbered properties, nodes, members and load groups, then cases."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Annotated, Self, TypeVar, get_args

import numpy as np
from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from ...domain import plane_frame as typed
from ...domain.errors import InputError
from ...domain.findings import say
from ..project import values
from ..project.quantities import PLAIN, Measure
from ..project.refusal import Refusal
from ..project.table import Table
from ..project.words import Choice, fold
from . import measures
from .measures import Coordinate, Count, Many
from .reader import CalcFile

_Item = TypeVar("_Item")
_SHORTEST = 0.001
_SUPPORTS = Choice(
    get_args(typed.Support),
    {
        "free": "0 libre",
        "fixed": "1 empotre empotrado empotramiento",
        "pin": "2 pinned articulacion articulado",
        "roller": "3 carro rodillo",
    },
)
_DEGREES = Measure({**PLAIN, "°": 1.0, "deg": 1.0, "grados": 1.0}, -360, 360, "30")


class Property(Table):
    number: Count
    modulus: measures.Elasticity = Field(alias="E")
    inertia: measures.Inertia | None = Field(None, alias="I")
    area: measures.Area | None = Field(None, alias="A")
    section: values.GivenSection | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if not self.section and not (self.inertia and self.area):
            raise Refusal("frame-needs-section")
        return self

    def typed(self) -> typed.Property:
        inertia, area = (self.section.inertia[0], self.section.area) if self.section else (0, 0)
        return typed.Property(self.inertia or inertia, self.area or area, self.modulus)


class LastNode(Table):
    number: Count
    x: Coordinate | None = None
    y: Coordinate | None = None


class Node(Table):
    number: Count
    x: Coordinate
    y: Coordinate
    support: Annotated[typed.Support, BeforeValidator(_SUPPORTS)] = "free"
    last: LastNode | None = None
    step: Count = 1

    def series(self) -> Iterator[tuple[int, typed.Node]]:
        last = self.last or LastNode.model_construct(number=self.number)
        numbers = _series(self.number, last.number, self.step)
        end = (self.x if last.x is None else last.x), (self.y if last.y is None else last.y)
        places = np.linspace((self.x, self.y), end, len(numbers)).tolist()
        for number, (x, y) in zip(numbers, places, strict=True):
            yield number, typed.Node(x, y, self.support)


class LastMember(Table):
    number: Count
    nodes: Many[Count]

    @model_validator(mode="after")
    def _has_two_ends(self) -> Self:
        if len(self.nodes) != 2:
            raise Refusal("frame-needs-two-nodes")
        return self


class Member(LastMember):
    property: Count
    release: values.Releases = "none"
    last: LastMember | None = None
    step: Count = 1

    def series(self) -> Iterator[tuple[int, typed.Member]]:
        last = self.last or self
        numbers = _series(self.number, last.number, self.step)
        ends = np.linspace(self.nodes, last.nodes, len(numbers))
        if not np.allclose(ends, ends.round(), rtol=0):
            raise InputError(say("frame-uneven-nodes", first=self.number, last=last.number))
        for number, (start, end) in zip(numbers, ends.round().astype(int).tolist(), strict=True):
            yield number, typed.Member(start, end, self.property, self.release)


class Load(Table):
    w: measures.LineLoad | None = None
    w_end: measures.LineLoad | None = None
    pressure: values.AreaLoad | None = None
    width: measures.Length | None = None
    force: measures.Force | None = Field(None, alias="P")
    at: Coordinate | None = None
    start: Coordinate | None = Field(None, alias="from")
    end: Coordinate | None = Field(None, alias="to")
    angle: Annotated[float, PlainValidator(_DEGREES)] | None = None
    vertical: values.Switch = False

    @model_validator(mode="after")
    def _is_one_load(self) -> Self:
        given = self.model_fields_set - {"angle", "vertical"}
        spread = given - {"start", "end"}
        if given != {"force", "at"} and spread not in (
            {"w"},
            {"w", "w_end"},
            {"pressure", "width"},
        ):
            raise Refusal("frame-load-form")
        if self.vertical and self.angle is not None:
            raise Refusal("frame-load-two-ways")
        start = self.at or self.start or 0
        if start < 0 or (self.end is not None and self.end <= start):
            raise Refusal("frame-load-stretch")
        return self

    def typed(self) -> typed.MemberLoad:
        first = self.force or self.w or (self.pressure or 0) * (self.width or 0)
        point = self.at is not None
        return typed.MemberLoad(
            first=first,
            last=first if self.w_end is None else self.w_end,
            start=self.at or self.start or 0.0,
            end=self.at if point else self.end,
            point=point,
            angle=math.radians(self.angle or 0),
            vertical=self.vertical,
        )


class LoadGroup(Table):
    number: Count
    loads: Many[Load]


class _Placed(Table):
    on: Many[Count]
    last: Count | None = None
    step: Count = 1

    def numbers(self) -> list[int]:
        return [n for first in self.on for n in _series(first, self.last or first, self.step)]


class LoadedMembers(_Placed):
    group: Count


class LoadedNodes(_Placed):
    fx: measures.Force = Field(0.0, alias="Fx")
    fy: measures.Force = Field(0.0, alias="Fy")
    moment: measures.Moment = Field(0.0, alias="M")


class Case(Table):
    name: values.Text
    members: Many[LoadedMembers] = ()
    nodes: Many[LoadedNodes] = ()

    def typed(self) -> typed.LoadCase:
        return typed.LoadCase(
            self.name,
            tuple((n, loaded.group) for loaded in self.members for n in loaded.numbers()),
            tuple((n, at.fx, at.fy, at.moment) for at in self.nodes for n in at.numbers()),
        )


class Combination(Table):
    name: values.Text
    factors: dict[str, measures.Number]


class PlaneFrameFile(CalcFile):
    properties: Many[Property]
    nodes: Many[Node]
    members: Many[Member]
    load_groups: Many[LoadGroup] = ()
    cases: Many[Case]
    combinations: Many[Combination] = ()

    def frame(self) -> typed.PlaneFrame:
        """Raises InputError where one part names another that is not there."""
        for key in ("members", "cases"):
            if not getattr(self, key):
                raise InputError(say("project-missing-key", key=key))
        names = [named.name for named in self.cases] + [named.name for named in self.combinations]
        once_each("cases, combinations", names)
        groups = ((g.number, tuple(load.typed() for load in g.loads)) for g in self.load_groups)
        frame = typed.PlaneFrame(
            _numbered("properties", ((p.number, p.typed()) for p in self.properties)),
            _numbered("nodes", (node for row in self.nodes for node in row.series())),
            _numbered("members", (member for row in self.members for member in row.series())),
            _numbered("load_groups", groups),
            tuple(case.typed() for case in self.cases),
            {combination.name: self._factors(combination) for combination in self.combinations},
        )
        _check_references(frame)
        return frame

    def _factors(self, combination: Combination) -> tuple[float, ...]:
        factors = {fold(case.name): 0.0 for case in self.cases}
        once_each("factors", combination.factors)
        for name, factor in combination.factors.items():
            if fold(name) not in factors:
                raise InputError(say("frame-not-defined", table="cases", name=name))
            factors[fold(name)] = factor
        return tuple(factors.values())


def once_each(table: str, names: Iterable[str]) -> None:
    seen = set()
    for name in names:
        if fold(name) in seen:
            raise InputError(say("frame-defined-twice", table=table, name=name))
        seen.add(fold(name))


def _series(first: int, last: int, step: int) -> range:
    if last < first or (last - first) % step:
        raise InputError(say("frame-uneven-series", first=first, last=last, step=step))
    return range(first, last + 1, step)


def _numbered(table: str, items: Iterable[tuple[int, _Item]]) -> dict[int, _Item]:
    ordered = sorted(items, key=lambda item: item[0])
    once_each(table, (str(number) for number, _ in ordered))
    return dict(ordered)


def _check_references(frame: typed.PlaneFrame) -> None:
    def need(table: str, defined: Mapping[int, object], numbers: Iterable[int]) -> None:
        if missing := [number for number in numbers if number not in defined]:
            raise InputError(say("frame-not-defined", table=table, name=missing[0]))

    ends = [node for member in frame.members.values() for node in (member.start, member.end)]
    need("nodes", frame.nodes, ends)
    need("properties", frame.properties, (member.property for member in frame.members.values()))
    for case in frame.cases:
        need("members", frame.members, (member for member, _ in case.members))
        need("load_groups", frame.groups, (group for _, group in case.members))
        need("nodes", frame.nodes, (node for node, *_ in case.nodes))
    if loose := sorted(frame.nodes.keys() - set(ends)):
        raise InputError(say("frame-loose-node", node=loose[0]))
    for number, member in frame.members.items():
        start, end = frame.nodes[member.start], frame.nodes[member.end]
        if math.hypot(end.x - start.x, end.y - start.y) < _SHORTEST:
            raise InputError(say("frame-no-length", member=number))
