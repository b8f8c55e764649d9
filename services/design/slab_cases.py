"""Each panel as a design problem of its own, with what its neighbours do to it.

A case holds no position, so equal panels give equal cases and are designed once.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from ...domain.basis import Basis
from ...domain.codes.slab_rules import SlabRules
from ...domain.concrete.slab_contacts import Contact, Side, is_covered
from ...domain.concrete.slab_moments import (
    Action,
    Layout,
    Spanning,
    Support,
    UnitForces,
    spanning,
    unit_forces,
    wall_load,
)
from ...domain.designs.slabs import Panel
from ...domain.findings import Message, say
from ...domain.geometry import Vec2
from ...domain.materials import Concrete

_NARROW_NEIGHBOUR = 2.0
"""A neighbour this many times shorter than a two-way panel may not fix its edge."""


class Loads(NamedTuple):
    dead: float
    walls: float
    """As a uniform load."""
    live: float
    sustained_live: float
    factors: Vec2

    @property
    def service(self) -> float:
        return self.dead + self.walls + self.live

    @property
    def factored(self) -> float:
        return self.factors[0] * (self.dead + self.walls) + self.factors[1] * self.live


class Border(NamedTuple):
    """What lies beyond a supported side."""

    beam_depth: float
    hooked: bool = True
    """Some of its top bars end in the beam."""
    room: float = math.inf
    """How far the others can run past the panel's face."""
    imposed: tuple[tuple[float, float], ...] = ()
    """The hogging of each neighbour per unit of load, and its factored load."""
    overhang: float = 0.0
    """The length of the longest cantilever that this side holds."""


@dataclass(frozen=True, slots=True)
class Case:
    layout: Layout
    forces: UnitForces
    loads: Loads
    concrete: Concrete
    borders: tuple[Border | None, ...]
    combination: str
    brittle: bool

    def own_hogging(self, side: int) -> float:
        return self.forces.hogging[side] * self.loads.factored

    def hogging(self, side: int) -> float:
        """The larger of the moments either side of the beam."""
        border = self.borders[side]
        imposed = [unit * load for unit, load in border.imposed] if border else []
        return max([self.own_hogging(side), *imposed])

    def thickened(self, thickness: float, rules: SlabRules) -> "Case":
        """With its neighbours as much heavier, since they are mostly the same slab."""
        weight = (thickness - self.layout.thickness) * self.concrete.unit_weight
        added = weight * self.loads.factors[0]
        layout = replace(self.layout, thickness=thickness)
        return replace(
            self,
            layout=layout,
            forces=unit_forces(layout, rules),
            loads=self.loads._replace(dead=self.loads.dead + weight),
            borders=tuple(
                border._replace(imposed=tuple((m, load + added) for m, load in border.imposed))
                if border
                else None
                for border in self.borders
            ),
        )


def bar_room(size: Vec2, side: int, far_width: float | None, basis: Basis) -> float:
    """How far bars can run from a side: across the panel and into the beam beyond, if any."""
    beyond = -basis.covers.slab if far_width is None else far_width - basis.covers.beam
    return size[side // 2] + beyond


class Floors:
    """The panels of a building that can be designed, by index, and how they meet."""

    def __init__(
        self,
        panels: Sequence[Panel],
        contacts: Mapping[Side, Sequence[Contact]],
        basis: Basis,
        rules: SlabRules,
    ) -> None:
        self._panels, self._contacts, self._basis, self._rules = panels, contacts, basis, rules
        self._spans: dict[int, Spanning] = {
            index: found for index, panel in enumerate(panels) if (found := spanning(panel))
        }
        self._covered = {
            (index, side): is_covered(panels[index].size[1 - side // 2], found)
            for (index, side), found in contacts.items()
        }
        forces_of = cache(lambda layout: unit_forces(layout, rules))
        self._layouts = {index: self._layout(index) for index in self._spans}
        self._forces = {index: forces_of(layout) for index, layout in self._layouts.items()}
        self._loads = {index: self._load(index) for index in self._spans}

    def cases(self) -> dict[int, Case]:
        return {
            index: Case(
                layout,
                self._forces[index],
                self._loads[index],
                self._panels[index].concrete,
                tuple(self._border(index, side) for side in range(4)),
                self._panels[index].combination,
                self._panels[index].carries_brittle,
            )
            for index, layout in self._layouts.items()
        }

    def gaps(self, index: int) -> tuple[Message, ...]:
        """Where the panel is outside the limits of the method."""
        panel, spans, rules = self._panels[index], self._spans[index], self._rules
        gaps = []
        shallowest = min(edge.depth for edge in panel.edges if edge)
        if shallowest < rules.LEAST_BEAM_DEPTH_RATIO * panel.thickness - 1e-6:
            gaps.append(say("slab-shallow-beam", depth=shallowest, thickness=panel.thickness))
        if spans.action is Action.CANTILEVER:
            root, edge = (index, spans.side), panel.edges[spans.side]
            if not (edge and edge.continuous):
                gaps.append(say("slab-cantilever-twists-beam"))
            elif not (self._covered[root] and all(map(self._holds, self._contacts[root]))):
                gaps.append(say("slab-cantilever-no-back-span"))
        elif panel.live > rules.LIVE_TO_DEAD_LIMIT * panel.dead:
            gaps.append(say("slab-live-load-too-high", limit=rules.LIVE_TO_DEAD_LIMIT))
        return tuple(gaps)

    def _holds(self, contact: Contact) -> bool:
        """Whether the neighbour spans on to another beam, so that it can take a moment."""
        index, side = contact.other
        spans_on = self._panels[index].edges[side ^ 1] is not None
        return spans_on and self._spans[index].action is not Action.CANTILEVER

    def _is_root(self, side: Side) -> bool:
        spans = self._spans[side[0]]
        return spans.action is Action.CANTILEVER and spans.side == side[1]

    def _layout(self, index: int) -> Layout:
        panel = self._panels[index]
        return Layout(
            (round(panel.size[0], 4), round(panel.size[1], 4)),
            round(panel.thickness, 4),
            self._spans[index],
            tuple(self._support(index, side) for side in range(4)),
        )

    def _support(self, index: int, side: int) -> Support | None:
        panel, spans = self._panels[index], self._spans[index]
        edge = panel.edges[side]
        if edge is None:
            return None
        width, contacts = round(edge.width, 4), self._contacts[index, side]
        known = self._covered[index, side] or not edge.continuous
        if known and all(self._is_root(contact.other) for contact in contacts):
            # A cantilever may be unloaded; its moment is imposed on the edge separately.
            return Support(width, (False,))
        beyond = [(self._panels[contact.other[0]], contact.other[1]) for contact in contacts]
        lengths = [round(other.size[facing // 2], 4) for other, facing in beyond]
        one_way = spans.action is Action.ONE_WAY and side // 2 == spans.axis
        shortest = (
            panel.size[spans.axis] / (self._rules.SIMILAR_SPANS if one_way else _NARROW_NEIGHBOUR)
        ) - 1e-4
        fixed = (
            edge.continuous
            and self._covered[index, side]
            and all(map(self._holds, contacts))
            and min(lengths) >= shortest
        )
        far_edges = [other.edges[facing ^ 1] for other, facing in beyond]
        return Support(
            width,
            (True,) if fixed else (False, True),
            max(lengths, default=0.0),
            not (far_edges and all(far and far.continuous for far in far_edges)),
        )

    def _load(self, index: int) -> Loads:
        panel = self._panels[index]
        walls = wall_load(panel.walls, self._layouts[index])
        dead, walls, live = (round(load, 3) for load in (panel.dead, walls, panel.live))
        return Loads(dead, walls, live, round(panel.sustained_live, 3), panel.load_factors)

    def _border(self, index: int, side: int) -> Border | None:
        edge = self._panels[index].edges[side]
        if edge is None:
            return None
        room, overhang, imposed = math.inf, 0.0, set()
        for contact in self._contacts[index, side]:
            other, facing = contact.other
            layout = self._layouts[other]
            far = layout.supports[facing ^ 1]
            beyond = bar_room(layout.size, facing, far.width if far else None, self._basis)
            room = min(room, round(contact.distance + beyond, 4))
            imposed.add((self._forces[other].hogging[facing], self._loads[other].factored))
            if self._is_root(contact.other):
                overhang = max(overhang, layout.span)
        if self._spans[index].action is Action.CANTILEVER:
            # Statics fixes its moments, whatever the neighbour's are.
            imposed.clear()
        hooked = not self._covered[index, side]
        return Border(round(edge.depth, 4), hooked, room, tuple(sorted(imposed)), overhang)
