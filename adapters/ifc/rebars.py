"""The reinforcement that a model already has."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

import numpy as np

from ...domain.bars import BarSet
from ...domain.building import Element, Kind
from ...domain.detailing import BARS_NOT_READ, bar_of_diameter
from ...domain.findings import Finding, Severity, say
from ...domain.geometry import Floats, vec3
from .axes import Axes
from .bar_hosts import Bar, Hosts, find_hosts
from .bar_paths import Paths
from .bodies import MAX_ITEMS, body_of
from .model import MALFORMED, MAX_NESTING, Entity, Model, entities
from .placements import Placements

_REINFORCED = (Kind.COLUMN, Kind.BEAM, Kind.SLAB, Kind.FOOTING)
_THINNEST, _THICKEST = 0.003, 0.06
_LONGEST = 1000


def read_bars(
    model: Model, axes: Axes, elements: Sequence[Element], findings: list[Finding]
) -> tuple[BarSet, ...]:
    """Each set under its host's id; what cannot be read or placed is added to `findings`.

    A bar that runs through several elements is given whole under each, in sets that differ only
    in `element` and `role`: whoever adds up the bars of several elements must count it once.
    """
    found = model.all_of("IfcReinforcingBar") + model.all_of("IfcReinforcingMesh")
    if not found:
        return ()
    sweeps = _Sweeps(model, axes)
    named, groups = _relations(model, {element.id for element in elements})
    bars: list[Bar] = []
    unread: list[str | None] = []
    for entity in found:
        number = entity.id()
        try:
            bars += sweeps.bars(entity, groups.get(number, number), named.get(number))
        except MALFORMED:
            unread.append(named.get(number))
    hosts, beside_strays = find_hosts(bars, elements) if bars else ([], set())
    sets = _sets(bars, hosts)
    lost, stray = BARS_NOT_READ
    if unread:
        doubtful = set(filter(None, unread))
        if None in unread:
            # They could be anywhere; a review of the bars that were read errs on the safe side.
            doubtful |= {e.id for e in elements if e.kind in _REINFORCED}
            doubtful -= {bars.element for bars in sets} - set(unread)
        message = say(lost, count=len(unread))
        findings.append(Finding(message, Severity.WARNING, tuple(sorted(doubtful))))
    if count := hosts.count(None):
        message = say(stray, count=count)
        findings.append(Finding(message, Severity.WARNING, tuple(sorted(beside_strays))))
    return sets


def _relations(model: Model, ids: set[str]) -> tuple[dict[int, str], dict[int, int]]:
    """For each bar, the element that it is part of or assigned to, and its group."""
    wholes: dict[int, Entity] = {}
    groups: dict[int, int] = {}
    for name in ("IfcRelAssignsToProduct", "IfcRelNests", "IfcRelAggregates"):
        for relation in model.all_of(name):
            relating = getattr(relation, "RelatingProduct", None) or relation[4]
            for whole in entities(relating, "IfcElement"):
                parts = entities(relation.RelatedObjects, "IfcElement")
                wholes |= {part.id(): whole for part in parts}
    for relation in model.all_of("IfcRelAssignsToGroup"):
        groups |= {bar.id(): relation.id() for bar in entities(relation[4], "IfcElement")}
    named = {}
    for number, whole in wholes.items():
        for _ in range(MAX_NESTING):
            if whole.GlobalId in ids:
                named[number] = whole.GlobalId
            if number in named or whole.id() not in wholes:
                break
            whole = wholes[whole.id()]
    return named, groups


class _Sweeps:
    def __init__(self, model: Model, axes: Axes) -> None:
        self._metre = model.metre
        self._axes = axes
        self._placements = Placements(model.metre)
        self._paths = Paths(model, self._placements)
        self._damaged = model.damaged_geometry() | model.broken
        self._known: dict[int, Floats] = {}

    def bars(self, entity: Entity, group: int, host: str | None) -> list[Bar]:
        body, placement = body_of(entity), entity.ObjectPlacement
        if self._damaged & {part.id() for part in (entity, body, placement) if part}:
            raise ValueError("the bar refers to a missing instance")
        nominal = (getattr(entity, "NominalDiameter", None) or 0) * self._metre
        bars: list[Bar] = []
        for disk, matrix in self._disks(body, self._placements.in_world(placement), 0):
            drawn = 2 * disk.Radius * self._metre
            if disk.id() not in self._known:
                self._known[disk.id()] = np.array(self._paths.of(disk.Directrix, drawn))
            path = self._axes.points(self._known[disk.id()] @ matrix[:3, :3].T + matrix[:3, 3])
            # Some programs draw a bar over its ribs.
            diameter = nominal if 0.7 * drawn < nominal < drawn else drawn
            sound = _THINNEST <= diameter <= _THICKEST and 0 < np.ptp(path, axis=0).max() < _LONGEST
            if not sound or len(bars) > MAX_ITEMS:
                raise ValueError("not a bar that could be built")
            size = bar_of_diameter(diameter)
            bars.append(Bar(size, path, (group, size, _form(path)), host))
        return bars

    def _disks(self, body: Entity, matrix: Floats, depth: int) -> Iterator[tuple[Entity, Floats]]:
        items = body.Items
        if depth > MAX_NESTING or not items:
            raise ValueError("mapped items nest without end, or end in nothing")
        for item in items:
            if item.is_a("IfcSweptDiskSolid"):
                yield item, matrix
            else:
                source = item.MappingSource
                moved = self._placements.operator(item.MappingTarget)
                moved = matrix @ moved @ self._placements.local(source.MappingOrigin)
                yield from self._disks(source.MappedRepresentation, moved, depth + 1)


def _form(path: Floats) -> bytes:
    # The nudge keeps round-off from parting bars whose legs end on a half.
    return bytes(((path - path[0] + 1e-7).round(4) + 0.0).tobytes())


def _sets(bars: Sequence[Bar], hosts: Sequence[Hosts]) -> tuple[BarSet, ...]:
    """Equal, parallel bars with the same hosts; a bar drawn twice in one place counts once."""
    alike: dict[Hashable, list[int]] = defaultdict(list)
    for index, bar in enumerate(bars):
        alike[hosts[index], bar.size, _form(bar.path)].append(index)
    sets = []
    for indices in alike.values():
        first = bars[indices[0]]
        starts = np.unique(np.round([bars[i].path[0] + 1e-7 for i in indices], 4), axis=0)
        path = tuple(map(vec3, (first.path - first.path[0] + starts[0]).round(5)))
        shifts = tuple(map(vec3, (starts - starts[0]).round(5)))
        gaps = np.linalg.norm(np.diff(starts, axis=0), axis=1)
        regular = len(gaps) > 1 and np.ptp(gaps) < 0.002
        spacing = round(float(gaps.max()), 3) if regular else None
        for element, role in hosts[indices[0]] or ():
            sets.append(BarSet(element, role, first.size, path, shifts, spacing))
    return tuple(sorted(sets, key=lambda bars: (bars.path, bars.size, bars.element)))
