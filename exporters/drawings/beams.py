"""Beam sheets: for each mark its elevation, with its sections beside it."""

import math
from bisect import bisect
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import pairwise

from ...domain.bars import BarRole
from ...domain.designs.beams import BeamDesign, BeamLine
from ...domain.geometry import Vec2, vec3
from ...domain.plugins import Export
from . import layers
from .beam_elevation import Cut, Elevation, Slice, extent
from .captions import by_mark, caption, grade, level_name, listed, members, run_of, sizes
from .dimensions import chain, size_ruler
from .figure import Box, Figure
from .lettering import NORMAL, SMALL, width
from .packing import AREA, Block, Sheet, fitted, pack
from .projection import TIES, Axes, Dot, Seen, Ties, dots_at, draw_cut, groups, laps, tie_call

_SCALE = 50
_SMALL_DEPTH = 0.36
"""Shallower beams are drawn at twice the scale."""
_FLANGE_SHOWN = 40.0
_MIDDLES = (0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74)
_LONGEST_PIECE = (AREA.width - 60) * _SCALE / 1000


def beam_sheets(export: Export) -> list[Sheet]:
    blocks = [b for same in by_mark(export.results.designs.beams) for b in _blocks(export, same)]
    return pack(export.wording("sheet-beams"), blocks)


def _axes(line: BeamLine) -> Axes:
    x, y, z = line.direction
    run = math.hypot(x, y)
    up = vec3((-z * x / run, -z * y / run, run))
    return Axes(line.origin, line.direction, (y / run, -x / run, 0.0), up)


def _blocks(export: Export, same: Sequence[BeamDesign]) -> list[Block]:
    design, say = same[0], export.wording
    line = design.line
    seen = _axes(line).see(design.bars)
    ties = Ties(seen)
    bars = [each for each in seen if each.bars.role not in TIES]
    pieces, lapped = _pieces(line), laps(bars)
    blocks = []
    for number, spans in enumerate(pieces, 1):
        title = f"{design.mark} {sizes(say, line.width, line.depth)}"
        if len(pieces) > 1:
            title += f" ({say('view-part', number=number, total=len(pieces))})"
        cuts = [cut for span in spans for cut in _cuts(design, span, bars, ties, lapped.values())]
        shown = Elevation(export, design, spans, bars, ties, lapped, cuts)
        blocks += [b._replace(name=design.mark) for b in _with_sections(export, same, shown, title)]
    return blocks


def _with_sections(
    export: Export, same: Sequence[BeamDesign], shown: Elevation, title: str
) -> list[Block]:
    def elevation(scale: int) -> Figure:
        figure = shown.draw(scale)
        elements = members(export, (outcome for each in same for outcome in each.outcomes))
        caption(figure, export, title, _details(export, same), elements)
        return figure

    start, end = extent(shown.design.line, shown.spans)
    small = shown.design.line.depth < _SMALL_DEPTH
    block = fitted(
        elevation, _SCALE // 2 if small and end - start < _LONGEST_PIECE / 2.5 else _SCALE
    )
    if not shown.numbers:
        return [block]

    def sections(room: float) -> Block:
        return fitted(lambda scale: _sections(export, shown, scale, room), 10 if small else 20)

    room = AREA.width - block.width - 6
    beside = sections(room) if room > 70 else None
    if beside and beside.height < 1.25 * block.height and block.beside(beside).fits:
        return [block.beside(beside)]
    under = sections(AREA.width - 6)
    return [block.above(under)] if block.above(under).fits else [block, under]


def _pieces(line: BeamLine) -> list[range]:
    """The spans of each piece of a line that is too long for one view."""
    whole = range(len(line.spans))
    start, end = extent(line, whole)
    fair = (end - start) / math.ceil((end - start) / _LONGEST_PIECE)
    firsts = [0]
    for index in whole[1:]:
        start, end = extent(line, range(firsts[-1], index + 1))
        if end - start > _LONGEST_PIECE or line.spans[index].start - start > fair:
            firsts.append(index)
    return [range(a, b) for a, b in pairwise([*firsts, len(whole)])]


def _cuts(
    design: BeamDesign,
    index: int,
    bars: Sequence[Seen],
    ties: Ties,
    lapped: Collection[Vec2],
) -> list[Cut]:
    """Next to each support and in the middle of the span."""
    span, seats = design.line.spans[index], design.line.seats
    length = span.end - span.start
    near = min(0.2, length / 4)
    stations = [span.start + near] if seats[index] else []
    if length > 1.5 and seats[index] and seats[index + 1]:
        # Clear of laps and their cranks, where every bar would be counted twice.
        middles = [span.start + share * length for share in _MIDDLES]
        clear = (x for x in middles if not any(a - 0.02 < x < b + 0.35 for a, b in lapped))
        stations.append(next(clear, middles[0]))
    if seats[index + 1] and (length > 0.8 or not stations):
        stations.append(span.end - near)
    cuts = []
    for station in stations if bars else ():
        around = ties.near(station)
        zone = min(
            design.zones[index] if design.zones else (),
            key=lambda z: max(z.start - station, station - z.end),
            default=None,
        )
        call = tie_call(around, zone.stirrups) if zone and around else ""
        dots = dots_at(bars, station)
        in_lap = any(a <= station <= b for a, b in lapped)
        cuts.append(Cut(station, Slice(_layers(dots), call, in_lap), dots, around))
    return cuts


def _layers(dots: Sequence[Dot]) -> frozenset[object]:
    """How many bars of each size there are in each layer; a crank does not make a new one."""
    heights = sorted({dot.at[1] for dot in dots})
    gap = 1.5 * max((dot.size.diameter for dot in dots), default=0)
    starts = [high for low, high in pairwise(heights) if high - low > gap]
    return frozenset(Counter((d.role, d.size, bisect(starts, d.at[1])) for d in dots).items())


def _details(export: Export, same: Sequence[BeamDesign]) -> list[str]:
    """Where the mark occurs, by level."""
    say, levels = export.wording, export.results.levels
    places: dict[int, list[str]] = {}
    for design in same:
        spots = (element.place for element in members(export, design.outcomes))
        places.setdefault(design.line.level, []).append(run_of(list(spots)))
    alike: dict[str, list[str]] = {}
    for level, spots_there in sorted(places.items()):
        alike.setdefault(listed(sorted(spots_there)), []).append(level_name(export, levels[level]))
    where = "; ".join(f"{listed(names)}: {spots}" for spots, names in alike.items())
    details = [say("view-beam-where", count=len(same), where=where)]
    if slope := round(math.degrees(math.asin(same[0].line.direction[2])), 1):
        details.append(say("view-beam-slope", degrees=slope))
    if same[0].line.given or same[0].line.placed:
        details.append(say("view-beam-given"))
    elif same[0].line.outline:
        details.append(say("view-beam-web"))
    return [*details, grade(export, same[0].line.concrete)]


def _sections(export: Export, shown: Elevation, scale: int, room: float) -> Figure:
    figure, say, line = Figure(scale), export.wording, shown.design.line
    half, depth, ruler = line.width * figure.mm / 2, line.depth * figure.mm, size_ruler(say)
    # A very wide flange is cut short.
    most = line.width / 2 + _FLANGE_SHOWN / figure.mm
    outline = [(min(max(y, -most), most), z) for y, z in line.outline]
    out = max((abs(y) * figure.mm - half for y, _ in outline), default=0.0)
    left = top = 0.0
    for shows, number in shown.numbers.items():
        _, (_, call, in_lap), dots, ties = next(cut for cut in shown.cuts if cut.shows == shows)
        calls = {
            role: groups(dot for dot in dots if dot.role is role)
            for role in (BarRole.TOP, BarRole.SIDE, BarRole.BOTTOM)
        }
        widest = max(width(words, SMALL) for words in (call, *calls.values()))
        cell = 2 * (half + out) + widest + 17
        if left and left + cell > room:
            left, top = 0.0, top - depth - 28
        x, bottom = left + 8 + half + out, top - depth
        shape = [(x - y * figure.mm, top + z * figure.mm) for y, z in outline]
        figure.outline(layers.BEAM, shape or Box(x - half, bottom, x + half, top).corners)
        draw_cut(figure, (x, top), dots, ties)
        pitch = max(depth - 5, 9.6) / 3
        rows = (calls[BarRole.TOP], calls[BarRole.SIDE], call, calls[BarRole.BOTTOM])
        targets = [
            max((dot.at for dot in dots if dot.role is role), default=None)
            for role in (BarRole.TOP, BarRole.SIDE, BarRole.STIRRUP, BarRole.BOTTOM)
        ]
        leg = max((a for tie in ties for a, _ in tie.path), default=0) * figure.mm
        for row, (words, dot) in enumerate(zip(rows, targets, strict=True)):
            y = top - depth / 2 + (1.5 - row) * pitch
            figure.write(layers.BAR_TEXT, (x + half + out + 3.5, y - SMALL / 2), words)
            if words:
                tip = (x + dot[0] * figure.mm, top + dot[1] * figure.mm) if dot else (x + leg, y)
                figure.line(
                    layers.DIMENSION, tip, (x + half + out + 1.5, y), (x + half + out + 2.8, y)
                )
        chain(figure, ruler, (bottom, top), x - half - out - 1, x - half - out - 4, upright=True)
        chain(figure, ruler, (x - half, x + half), top + 1, top + 3.5)
        name = say("view-section", number=number)
        under = min(bottom, top - depth / 2 - 6) - 5.5
        figure.write(layers.TITLE, (x, under), name, NORMAL, "centre", bold=True)
        figure.write(layers.TEXT, (x, under - 3.6), say("view-scale", scale=scale), align="centre")
        if in_lap:
            figure.write(layers.TEXT, (x, under - 6.8), say("view-in-lap"), align="centre")
        left += max(cell, 34)
    return figure
