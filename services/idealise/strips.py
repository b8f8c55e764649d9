"""Strips of slab that act as beams where a slab is all that joins two things.

They run from each column under a flat slab, each column that stands on a slab, and each beam that
only a slab holds, to the nearest support along each of the building's axes.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import count

import numpy as np
import shapely

from ...domain.geometry import UP, Floats, Ints, Region, vec3
from ...domain.sections import Section
from ...domain.shapes import Prism
from ...domain.structure import NONE, Deck, Patch
from .joints import connected_sticks
from .sticks import Rank, Stick, Stop, runs_backward

_REACH = 13.0
_CONE = 0.5
_AT_FLOOR = 0.7
_LEAST_LENGTH = 0.1
_EDGE = 0.3
_APART = 0.6
_WAYS = np.array([(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)])


@dataclass(frozen=True, eq=False)
class _End:
    """Where a strip may end, and the stop that it is joined to there."""

    point: Floats
    stop: Stop


def slab_strips(
    sticks: list[Stick], stops: list[Stop], decks: list[Deck]
) -> tuple[list[Stick], list[Stop], list[int]]:
    """The strips, numbered on from `sticks`; their stops; and the sticks that only a slab holds."""
    piece, grounded = connected_sticks(sticks, stops)
    on_stick = defaultdict[int, list[Stop]](list)
    for stop in stops:
        on_stick[stop.stick].append(stop)
    links = count(max((stop.link for stop in stops), default=0) + 1)
    strips: list[Stick] = []
    made: list[Stop] = []
    hung: list[int] = []
    for deck in (deck for deck in decks if not deck.sloping):
        floor = _Floor(deck, sticks, on_stick, piece, grounded)
        for source in (*floor.bare_heads, *floor.hung):
            for target in floor.new_supports(source):
                hung += [source.stop.stick] * (source in floor.hung)
                strip, number = floor.strip(source, target), len(sticks) + len(strips)
                strips.append(strip)
                for end, at in ((source, 0.0), (target, strip.solid.length)):
                    station = strip.solid.length - at if strip.reversed else at
                    own = Stop(number, station, station, station, Rank.CROSSING)
                    if sticks[end.stop.stick].run is None:
                        link = next(links)
                        made += [own._replace(link=link), end.stop._replace(link=link)]
                    else:
                        made.append(own._replace(pier=end.stop.stick))
    return strips, made, hung


class _Floor:
    def __init__(
        self,
        deck: Deck,
        sticks: list[Stick],
        on_stick: dict[int, list[Stop]],
        piece: Ints,
        grounded: set[int],
    ) -> None:
        self.deck, self.sticks = deck, sticks
        self.patches = [patch for patch in deck.patches if not patch.assumed]
        self.heads: list[_End] = []
        self.bare_heads: list[_End] = []
        self.hung: list[_End] = []
        self.lines: list[int] = []
        self.laid = np.zeros((0, 2, 2))
        if not self.patches:
            return
        self.slab: Region = shapely.union_all([p.region for p in self.patches]).buffer(_EDGE)
        shapely.prepare(self.slab)
        cast = all(patch.part.concrete and not patch.part.rough for patch in self.patches)
        for index, stick in enumerate(sticks):
            if stick.run is not None:
                self.lines += [index] * (abs(stick.solid.top - deck.elevation) < _EDGE)
            elif stick.upright and stick.solid.bottom - 1 < deck.elevation < stick.solid.top + 1:
                self._add_column(stick, on_stick[index], cast)
        held = {piece[head.stop.stick] for head in self.heads}
        for index, stick in enumerate(sticks):
            if stick.level == deck.elevation and (index in grounded or piece[index] in held):
                self.lines.append(index)
            elif stick.level == deck.elevation:
                for point, at in zip(stick.axis[:, :2], (0.0, stick.solid.length), strict=True):
                    self.hung.append(_End(point, Stop(index, at, at, at, Rank.SPLICE)))

    def _add_column(self, stick: Stick, stops: list[Stop], cast: bool) -> None:
        station = (self.deck.elevation - stick.solid.start[2]) / stick.solid.axes[0, 2]
        near = [stop for stop in stops if abs(stop.station - station) < _AT_FLOOR]
        own = [s for s in near if s.link == NONE and s.rank == Rank.FLOOR and s.station == station]
        if not own or any(stop.grounds for stop in near):
            return
        end = _End((stick.solid.start + station * stick.solid.axes[0])[:2], own[0])
        if station > _AT_FLOOR:
            self.heads.append(end)
            framed = any(stop.link != NONE and stop.rank > Rank.SPLICE for stop in near)
            self.bare_heads += [end] * (cast and not framed)
        elif len(near) == 1:
            self.hung.append(end)

    def new_supports(self, source: _End) -> list[_End]:
        """Each way, unless a strip already takes up that width of slab."""
        found = [end for way in _WAYS if (end := self._support_from(source, way))]
        beside = [end for end in found if np.linalg.norm(end.point - source.point) < _APART]
        new = []
        for end in beside if beside and source in self.hung else found:
            line = np.array([source.point, end.point])
            taken = (
                np.abs(self.laid - way).max(axis=(1, 2)) < _APART for way in (line, line[::-1])
            )
            if not any(map(np.any, taken)) or (end in beside and source in self.hung):
                new.append(end)
                self.laid = np.concatenate([self.laid, [line]])
        return new

    def _support_from(self, source: _End, way: Floats) -> _End | None:
        found = []
        for head in self.heads:
            along, across = (offset := head.point - source.point) @ way, offset @ way[::-1]
            if abs(across) <= _CONE * along:
                found.append(head)
        for index in self.lines:
            stick = self.sticks[index]
            start, end = stick.axis[:, :2] if stick.run is None else stick.run
            before, after = ((point - source.point) @ way[::-1] for point in (start, end))
            if before * after < 0:
                share = before / (before - after)
                point, at = start + share * (end - start), float(share * stick.solid.length)
                if (point - source.point) @ way > 0:
                    found.append(_End(point, Stop(index, at, at, at, Rank.CROSSING)))

        def distance(end: _End) -> float:
            # Where a column and a beam through it are equally near, the column takes it.
            return float(np.linalg.norm(end.point - source.point)) - _EDGE * (end in self.heads)

        far_enough = (e for e in found if np.linalg.norm(e.point - source.point) > _LEAST_LENGTH)
        nearest = min(far_enough, key=distance, default=None)
        if nearest is None or distance(nearest) > _REACH:
            return None
        return (
            nearest if self.slab.covers(shapely.LineString([source.point, nearest.point])) else None
        )

    def strip(self, source: _End, target: _End) -> Stick:
        """As wide as its columns across it, plus three thicknesses; less at a free edge."""
        patch = self._patch_at(shapely.Point((source.point + target.point) / 2))
        thickness, along = patch.plate.thickness, target.point - source.point
        across = np.append(along[::-1] * (-1, 1), 0) / np.linalg.norm(along)
        at_ends = (self.sticks[end.stop.stick] for end in (source, target))
        sides = [np.ptp(s.solid.corners @ across) for s in at_ends if s.upright and s.run is None]
        width = float(np.mean(sides or [0])) + 3 * thickness
        plan = shapely.LineString([source.point, target.point]).buffer(width / 2, cap_style="flat")
        share = max(plan.intersection(self.deck.region).area / plan.area, 0.25)
        section = Section.rectangle(round(width * share, 3), thickness)
        backward = runs_backward(*along)
        height = patch.plate.top - thickness / 2
        start, end = (vec3((*e.point, height)) for e in (source, target)[:: -1 if backward else 1])
        return Stick(
            patch.part, Prism(start, end, section, UP), False, self.deck.elevation, backward
        )

    def _patch_at(self, spot: shapely.Point) -> Patch:
        return min(self.patches, key=lambda p: (p.region.distance(spot), -p.plate.thickness))
