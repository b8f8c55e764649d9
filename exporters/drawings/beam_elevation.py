"""A run of beam spans in elevation, with each bar drawn out above or below it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ...domain.bars import BarRole, BarSet
from ...domain.designs.beams import BeamDesign, BeamLine, Seat, SeatKind
from ...domain.geometry import Vec2
from ...domain.plugins import Export
from ...domain.units import Dimension
from . import layers
from .dimensions import METRES, chain, size_ruler
from .figure import Box, Figure
from .grid import crossings, draw_axis
from .lettering import LEADING, SMALL, width
from .projection import Dot, Seen, Tie, Ties, bar_call, pieces, tie_call

_STUB = 5.0
"""Plotted length of the columns above and below."""


class Slice(NamedTuple):
    """Equal for cross-sections that can share a drawing."""

    layers: frozenset[object]
    call: str
    in_lap: bool


class Cut(NamedTuple):
    station: float
    shows: Slice
    dots: Sequence[Dot]
    ties: Sequence[Tie]


class _DrawnOut(NamedTuple):
    bars: BarSet
    number: int
    points: Sequence[Vec2]
    """Plotted, with the longest leg at y = 0."""
    box: Box
    offsets: Sequence[Vec2]
    """Where its ends are dimensioned from and to."""
    lap: Vec2 | None
    inner: bool
    """Whether it lies in a second layer."""


def extent(line: BeamLine, spans: range) -> Vec2:
    """From the far face of the first support to that of the last."""
    first, last = line.seats[spans.start], line.seats[spans.stop]
    return (
        first.start if first else line.spans[spans.start].start,
        last.end if last else line.spans[spans.stop - 1].end,
    )


@dataclass(frozen=True)
class Elevation:
    export: Export
    design: BeamDesign
    spans: range
    bars: Sequence[Seen]
    ties: Ties
    laps: Mapping[int, Vec2]
    """By index into `bars`."""
    cuts: Sequence[Cut]

    @cached_property
    def numbers(self) -> dict[Slice, int]:
        """Equal sections share a number."""
        distinct = dict.fromkeys(cut.shows for cut in self.cuts)
        return {section: number for number, section in enumerate(distinct, 1)}

    @cached_property
    def _seats(self) -> list[Seat]:
        seats = self.design.line.seats[self.spans.start : self.spans.stop + 1]
        return [seat for seat in seats if seat]

    @cached_property
    def _extent(self) -> Vec2:
        return extent(self.design.line, self.spans)

    @cached_property
    def _axes(self) -> list[tuple[float, str]]:
        line, (start, end) = self.design.line, self._extent
        found = crossings(self.export.results.building.grid, line.origin[:2], line.direction[:2])
        return [(at, label) for at, label in found if start - 0.05 <= at <= end + 0.05]

    def draw(self, scale: int) -> Figure:
        figure = Figure(scale)
        mm, depth = figure.mm, self.design.line.depth * figure.mm
        for at, _ in self._axes:
            figure.avoid(Box(at * mm, -depth - _STUB, at * mm, 200))
        self._concrete(figure)
        self._bars_in_place(figure)
        self._cut_marks(figure)
        under = self._stirrup_zones(figure, -depth - _STUB - 4.5)
        tops = [i for i, seen in enumerate(self.bars) if seen.bars.role is BarRole.TOP]
        over = self._draw_out(figure, tops, _STUB + 2, upward=True)
        others = [i for i, seen in enumerate(self.bars) if seen.bars.role is not BarRole.TOP]
        self._draw_out(figure, others, under, upward=False)
        for at, label in self._axes:
            draw_axis(figure, label, (at * mm, -depth - _STUB), (at * mm, over + 8))
        chain(figure, METRES, [at * mm for at in self._span_stations()], over + 1.5, over + 3.5)
        return figure

    def _span_stations(self) -> list[float]:
        """The axes, the middle of each support that has none, and the tips of cantilevers."""
        line, stations = self.design.line, [at for at, _ in self._axes]
        for seat in self._seats:
            if not any(seat.start - 0.05 <= at <= seat.end + 0.05 for at in stations):
                stations.append((seat.start + seat.end) / 2)
        ends = zip((self.spans.start, self.spans.stop), self._extent, strict=True)
        return stations + [at for index, at in ends if line.seats[index] is None]

    def _concrete(self, figure: Figure) -> None:
        line, mm = self.design.line, figure.mm
        low, (start, end) = -line.depth * mm, (at * mm for at in self._extent)
        upper, lower = [(start, 0.0)], [(start, low)]
        for seat in self._seats:
            a, b = seat.start * mm, seat.end * mm
            if seat.kind is SeatKind.BEAM:
                figure.outline(layers.HIDDEN, Box(a, low, b, 0).corners)
                continue
            for edge, y, tip in ((lower, low, low - _STUB), (upper, 0.0, _STUB)):
                if edge is lower or seat.continues_above:
                    figure.line(layers.BEAM, *edge, (a, y), (a, tip))
                    figure.line(layers.OUTLINE, (a - 1, tip), (b + 1, tip))
                    figure.reserve(Box.around(((a, y), (b, tip))))
                    edge[:] = [(b, tip), (b, y)]
        figure.line(layers.BEAM, *upper, (end, 0))
        figure.line(layers.BEAM, *lower, (end, low))
        for x, goes_on in ((start, self.spans.start > 0), (end, self.spans.stop < len(line.spans))):
            figure.line(layers.HIDDEN if goes_on else layers.BEAM, (x, low), (x, 0))
        for index in self.spans:
            for crossing in line.spans[index].crossings:
                a, b = ((crossing.position + side * crossing.width / 2) * mm for side in (-1, 1))
                figure.outline(layers.HIDDEN, Box(a, low, b, 0).corners)
        figure.reserve(Box(start, low, end, 0))

    def _within(self, points: Iterable[Vec2], mm: float) -> list[Vec2]:
        """The part of a plotted bar that lies in this piece of the line."""
        start, end = (at * mm for at in self._extent)
        start -= 0 if self.spans.start else 100
        end += 0 if self.spans.stop < len(self.design.line.spans) else 100
        kept: list[Vec2] = []
        for (a, b), (c, d) in pairwise(points):
            if max(a, c) > start and min(a, c) < end:
                ends = (min(max(a, start), end), b), (min(max(c, start), end), d)
                kept += ends[1:] if kept else ends
        return kept

    def _bars_in_place(self, figure: Figure) -> None:
        mm, (start, end) = figure.mm, self._extent
        paths = {path: None for seen in self.bars for path in seen.flattened(mm, 0, 2)}
        for path in paths:
            if points := self._within(path, mm):
                figure.line(layers.BAR, *points)
        drawn = set()
        for seen in self.ties.sets:
            if seen.bars.role is BarRole.STIRRUP:
                heights = [(z + seen.shifts[0][2]) * mm for _, _, z in seen.path]
                low, high = min(heights), max(heights)
                for at in seen.stations:
                    if start <= at <= end and (key := round(at * 40)) not in drawn:
                        drawn.add(key)
                        figure.line(layers.TIE, (at * mm, low), (at * mm, high))

    def _cut_marks(self, figure: Figure) -> None:
        low = -self.design.line.depth * figure.mm
        for cut in self.cuts:
            x = cut.station * figure.mm
            figure.line(layers.TITLE, (x, 0.6), (x, 2.2))
            figure.line(layers.TITLE, (x, low - 0.6), (x, low - 2.2))
            spots = [(x + dx, y) for y in (4.0, low - 4) for dx in (0, 1, -1, 2, -2)]
            figure.label(layers.TITLE, [str(self.numbers[cut.shows])], spots, points_to=(x, 2.2))

    def _stirrup_zones(self, figure: Figure, y: float) -> float:
        """Dimension the zones along `y` and call their stirrups. Returns the y under the calls."""
        mm, say, line = figure.mm, self.export.wording, self.design.line
        zones = [
            z for zones in self.design.zones[self.spans.start : self.spans.stop] for z in zones
        ]
        faces = [at for i in self.spans for at in (line.spans[i].start, line.spans[i].end)]
        limits = {round(at, 3) for zone in zones for at in (zone.start, zone.end)}
        stations = [*self._extent, *faces]
        for at in sorted(limits):
            if all(abs(at - other) > 0.12 for other in stations):
                stations.append(at)
        chain(figure, size_ruler(say), [at * mm for at in stations], y + 3.5, y)
        middles = [((min(s.stations) + max(s.stations)) / 2, s.bars) for s in self.ties.sets]
        under = y - 1
        for zone in zones:
            middle = (zone.start + zone.end) / 2
            lines = [
                tie_call(self.ties.near(middle), zone.stirrups),
                *pieces(bars for at, bars in middles if zone.start < at <= zone.end),
            ]
            half = len(lines) * LEADING * SMALL / 2
            drops = (1 + half, 4.4 + half, 1.5 + 3 * half)
            spots = [(middle * mm + dx, y - dy) for dy in drops for dx in (0, -3, 3)]
            if box := figure.label(layers.BAR_TEXT, lines, spots, points_to=(middle * mm, y)):
                under = min(under, box.bottom)
        return under - 1

    def _drawn_out(self, sets: Iterable[int], mm: float) -> list[list[_DrawnOut]]:
        """Equal bars gathered, in rows where none touches another; the longest first."""
        alike: dict[tuple[object, ...], _DrawnOut] = {}
        for index in sets:
            seen = self.bars[index]
            whole = seen.flattened(mm, 0, 2)[0]
            if not (points := self._within(whole, mm)):
                continue
            level = max(pairwise(points), key=lambda leg: abs(leg[1][0] - leg[0][0]))[0][1]
            points = [(x, y - level) for x, y in points]
            box, bars = Box.around(points), seen.bars
            inner = self._is_inner(seen)
            key = (bars.role, bars.size, bars.mark, bars.legs, round(box.left, 1), inner)
            before = alike[key].number if key in alike else 0
            offsets, lap = self._cut_offs(box, mm), self.laps.get(index)
            if lap and (placed := [at for at in offsets if abs(at[0] - lap[0] * mm) < 0.01]):
                offsets.remove(placed[0])
                lap = lap[0] * mm, lap[1] * mm
            else:
                lap = None
            alike[key] = _DrawnOut(bars, before + bars.count, points, box, offsets, lap, inner)
        rows: list[list[_DrawnOut]] = []
        for bar in sorted(
            alike.values(), key=lambda b: (b.bars.role, b.inner, -round(b.box.width))
        ):
            left, right = bar.box.left - 6, bar.box.right + 6
            free = (r for r in rows if all(b.box.right < left or right < b.box.left for b in r))
            if (row := next(free, None)) is None:
                rows.append(row := [])
            row.append(bar)
        return rows

    def _is_inner(self, seen: Seen) -> bool:
        way = {BarRole.TOP: 1, BarRole.BOTTOM: -1}.get(seen.bars.role, 0)
        face = (each for each in self.bars if each.bars.role is seen.bars.role)
        outermost = max(way * z for each in face for _, _, z in each.path)
        return outermost - max(way * z for _, _, z in seen.path) > 0.03

    def _draw_out(self, figure: Figure, sets: Iterable[int], y: float, upward: bool) -> float:
        """Rows of bars from `y` away from the beam. Returns the y beyond the last."""
        for row in self._drawn_out(sets, figure.mm):
            cut = any(bar.offsets or bar.lap for bar in row)
            above = max(4.4, *(bar.box.top + 1 for bar in row))
            below = max(5.8 if cut else 1, *(1 - bar.box.bottom for bar in row))
            level = y + below if upward else y - above
            for bar in row:
                self._draw_one(figure, bar, level)
            y = level + above if upward else level - below
        return y

    def _draw_one(self, figure: Figure, bar: _DrawnOut, y: float) -> None:
        say, mm = self.export.wording, figure.mm
        points = [(x, y + rise) for x, rise in bar.points]
        figure.line(layers.BAR, *points)
        figure.avoid(Box(bar.box.left, y, bar.box.right, y))
        for ends in filter(None, (*bar.offsets, bar.lap)):
            chain(figure, size_ruler(say, 0.01), ends, y - 0.4, y - 1.8, under=True)
        if bar.lap:
            word = say("view-lap")
            aside = width(word, SMALL) / 2 + 1.5
            spots = [(bar.lap[1] + aside, y - 2.4), (bar.lap[0] - aside, y - 2.4)]
            figure.label(layers.BAR_TEXT, [word], spots)
        words = bar_call(say, bar.bars, bar.number)
        if bar.bars.role is BarRole.SIDE:
            words += f" {say('bar-side')}"
        elif bar.inner:
            words += f" {say('view-second-layer')}"
        x, aside = bar.box.centre[0], width(words, SMALL) / 2 + 1
        spots = [(x + share * aside, y + 2.1) for share in (0, 0.5, -0.5, 1, -1, 1.3, -1.3)]
        figure.label(layers.BAR_TEXT, [words], spots, points_to=(x, y))
        for (a, b), (c, d) in pairwise(points):
            if abs(a - c) < 0.01 < abs(b - d):
                leg = say.number(round(abs(b - d) / mm, 2), Dimension.SIZE)
                aside = (width(leg, SMALL) / 2 + 0.8) * (-1 if a < x else 1)
                figure.label(layers.BAR_TEXT, [leg], [(a + aside, (b + d) / 2)])

    def _cut_offs(self, bar: Box, mm: float) -> list[Vec2]:
        """From each end that stops in a span to the face of a support: one it crosses, if near."""
        line, found = self.design.line, []
        for at, inward in ((bar.left, 1), (bar.right, -1)):
            for index in self.spans:
                ends = line.spans[index].start * mm, line.spans[index].end * mm
                seats = line.seats[index : index + 2]
                faces = [end for end, seat in zip(ends, seats, strict=True) if seat]
                if faces and ends[0] + 0.02 * mm < at < ends[1] - 0.08 * mm:
                    crossed = [f for f in faces if 0 < (f - at) * inward < bar.width]
                    near = [f for f in crossed if abs(f - at) < 0.7 * (ends[1] - ends[0])]
                    found.append((at, min(near or faces, key=lambda face: abs(face - at))))
        return found
