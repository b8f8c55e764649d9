"""The bars of slab panels, in the building's axes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...domain.bars import BarRole, BarSet, Spaced
from ...domain.basis import Basis
from ...domain.codes.edition import Edition
from ...domain.concrete.slab_contacts import (
    BEAM_END,
    Contact,
    Side,
    axes,
    bare_stretches,
    runs_along_x,
)
from ...domain.designs.slabs import Panel
from ...domain.geometry import Vec2
from .slab_runs import DEEP_POUR, Hook, Placer, Run, hook, intervals, lies_within, spliced, spread


class Reinforced(NamedTuple):
    panel: Panel
    main_axis: int
    bottom: tuple[Spaced, Spaced]
    top: tuple[Spaced | None, ...]
    reaches: Mapping[int, float]
    """How far the top bars of each side run into the panel."""


def panel_bars(
    panels: Mapping[int, Reinforced],
    contacts: Mapping[Side, Sequence[Contact]],
    basis: Basis,
    edition: Edition,
) -> dict[int, tuple[BarSet, ...]]:
    detailer, placer = _Detailer(panels, contacts, basis, edition), Placer()
    found = {}
    for index, reinforced in panels.items():
        runs = list(detailer.bottom(reinforced))
        for side in reinforced.reaches:
            runs += detailer.top(index, side)
        panel, pieces = reinforced.panel, list[Run]()
        for run in runs:
            deep = run.role is BarRole.TOP and panel.thickness > DEEP_POUR
            fc = panel.concrete.fc if panel.concrete.fc > 0 else basis.concrete.fc
            pieces += spliced(
                run, edition.concrete.lap(run.bars.size, fc, basis.steel.fy, top=deep)
            )
        room = panel.top - panel.thickness + basis.covers.slab, panel.top - basis.covers.slab
        found[index] = tuple(placer.place(run) for run in pieces if lies_within(run, *room))
    return found


class _Detailer:
    def __init__(
        self,
        panels: Mapping[int, Reinforced],
        contacts: Mapping[Side, Sequence[Contact]],
        basis: Basis,
        edition: Edition,
    ) -> None:
        self._panels, self._contacts = panels, contacts
        self._covers, self._edition = basis.covers, edition
        # Top bars along the building's x lie over those that cross them, all over a floor.
        self._upper_layer: dict[int, float] = defaultdict(float)
        for index, found in panels.items():
            for side, bars in enumerate(found.top):
                if bars and runs_along_x(found.panel, side // 2):
                    self._upper_layer[index] = max(self._upper_layer[index], bars.size.diameter)

    def bottom(self, found: Reinforced) -> Iterator[Run]:
        panel, covers = found.panel, self._covers
        embedded = [
            min(self._edition.slabs.SUPPORT_EMBEDMENT, edge.width - covers.beam)
            if edge
            else -covers.slab
            for edge in panel.edges
        ]
        level = panel.top - panel.thickness + covers.slab
        for axis in (found.main_axis, 1 - found.main_axis):
            bars = found.bottom[axis]
            along = -embedded[2 * axis], panel.size[axis] + embedded[2 * axis + 1]
            width, height = (0.0, panel.size[1 - axis]), level + bars.size.diameter / 2
            yield self._run(panel, axis, BarRole.BOTTOM, bars, along, width, height)
            level += bars.size.diameter

    def top(self, index: int, side: int) -> Iterator[Run]:
        found, axis = self._panels[index], side // 2
        panel, bars, edge = found.panel, found.top[side], found.panel.edges[side]
        if not (bars and edge):
            return
        others = [contact.other[0] for contact in self._contacts[index, side]]
        level = min(self._panels[i].panel.top for i in (index, *others)) - self._covers.slab
        if not runs_along_x(panel, axis):
            level -= max(self._upper_layer[i] for i in (index, *others))
        radius = bars.size.diameter / 2
        room = edge.depth - self._covers.slab - self._edition.slabs.TOP_STEEL_DROP
        width = edge.width - 2 * self._covers.beam
        bend = hook(bars.size, room - self._covers.beam, self._edition.concrete, width)
        inside = found.reaches[side]
        for stretch, beyond in self._stretches(index, side, bars.spacing):
            outside = edge.width - self._covers.beam - radius if beyond is None else beyond
            end = bend if beyond is None else None
            along = -outside, inside
            if side % 2:
                along = panel.size[axis] - inside, panel.size[axis] + outside
            yield self._run(
                panel,
                axis,
                BarRole.TOP,
                bars,
                along,
                stretch,
                level - radius,
                (None, end) if side % 2 else (end, None),
            )

    def _stretches(self, index: int, side: int, spacing: float) -> list[tuple[Vec2, float | None]]:
        """The parts of a side whose top bars this panel owns, and how far past its face they run.

        None: they end in the beam. Of two panels, the one with the longer side owns the bars.
        """
        contacts = self._contacts[index, side]
        length = self._panels[index].panel.size[1 - side // 2]
        beyond = [c.distance + self._panels[c.other[0]].reaches[c.other[1]] for c in contacts]
        parts: list[tuple[Vec2, float | None]] = []
        for at, (start, end) in enumerate(bare_stretches(length, contacts)):
            if 0 < at < len(contacts) and end - start <= BEAM_END:
                parts.append(((start, end), min(beyond[at - 1], beyond[at])))
            else:
                parts.append(((start, end), None))
            if at < len(contacts):
                other, facing = contacts[at].other
                theirs = self._panels[other].panel.size[1 - facing // 2]
                if (round(length, 3), other) > (round(theirs, 3), index):
                    parts.append((contacts[at].stretch, beyond[at]))
        merged = parts[:1]
        for (start, end), reach in parts[1:]:
            (first, last), previous = merged[-1]
            if reach == previous and abs(start - last) < 1e-6:
                merged[-1] = (first, end), reach
            else:
                merged.append(((start, end), reach))
        least = min(spacing, length) / 2
        return [((start, end), reach) for (start, end), reach in merged if end - start > least]

    def _run(
        self,
        panel: Panel,
        axis: int,
        role: BarRole,
        bars: Spaced,
        along: Vec2,
        width: Vec2,
        height: float,
        hooks: tuple[Hook | None, Hook | None] = (None, None),
    ) -> Run:
        """Each bar lies in the middle of its share of the `width`."""
        start, end = (-width[1], -width[0]) if axis else width
        count = max(intervals(end - start, bars.spacing), 1)
        margin = max((end - start) / count / 2, self._covers.slab + bars.size.diameter / 2)
        across = spread(start + margin, end - margin, count - 1)
        direction = axes(panel)[axis]
        return Run(
            panel.elements[0], role, bars, panel.corner, direction, along, across, height, hooks
        )
