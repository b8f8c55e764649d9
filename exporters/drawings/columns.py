"""The column schedule: marks across, storeys down, and each lift's section in its cell."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ...domain.bars import BarRole, BarSize
from ...domain.concrete.column_hoops import HOOP_SIDES
from ...domain.designs.columns import ColumnDesign, Lift, LiftDesign
from ...domain.geometry import UP
from ...domain.plugins import Export
from ...domain.results import Status
from ...domain.sections import SectionShape
from . import layers
from .captions import (
    by_mark,
    caption,
    elevation,
    grade,
    listed,
    members,
    section_size,
    sizes,
    stamp,
    status_of,
)
from .column_elevation import draw_column_elevation
from .dimensions import chain, size_ruler
from .figure import Box, Figure
from .lettering import LARGE, LEADING, NORMAL, SMALL, width, wrap
from .packing import AREA, SCALES, Block, Sheet, fitted, pack
from .projection import TIES, Axes, Dot, Tie, Ties, bar_calls, dots_at, draw_cut, pieces, tie_call
from .remarks import remarks

_STOREY_WIDTH, _HEAD_HEIGHT = 32.0, 19.0
_LARGEST_SECTION, _ELEVATION_WIDTH = 80.0, 125.0
_CUTS = (0.92, 0.7, 0.98, 0.5, 0.02)
_Storey = tuple[int, int]
"""A level, and which of a stack's lifts under that level."""


class _Cell(NamedTuple):
    lift: Lift
    dots: Sequence[Dot]
    ties: Sequence[Tie]
    calls: Sequence[str]
    status: Status


class _Mark(NamedTuple):
    name: str
    places: str
    cells: dict[_Storey, _Cell]


def column_sheets(export: Export) -> list[Sheet]:
    stacks = by_mark(export.results.designs.columns)
    if not stacks:
        return []
    marks = [_mark(export, same) for same in stacks]
    room = AREA.width - _ELEVATION_WIDTH
    blocks = _schedules(export, marks, 10) if len(marks) <= room // 80 else []
    if len(blocks) != 1 or blocks[0].width > room:
        blocks = _schedules(export, marks, 20)
    typical = max(stacks, key=lambda same: (bool(same[0].bars), len(same)))[0]
    if typical.bars:
        blocks.append(fitted(lambda each: draw_column_elevation(export, typical, each), 25))
    elements = members(export, (o for same in stacks for each in same for o in each.outcomes))
    return pack(export.wording("sheet-columns"), blocks + remarks(export, elements))


def _schedules(export: Export, marks: Sequence[_Mark], scale: int) -> list[Block]:
    """The schedule, in as few parts as fit on sheets. A huge section reduces the scale."""
    cells = [cell for mark in marks for cell in mark.cells.values()]
    boxes = [Box.around(_outline(cell.lift, 1000)) for cell in cells]
    wide, deep = max(box.width for box in boxes), max(box.height for box in boxes)
    scale = next(s for s in SCALES if s >= max(scale, max(wide, deep) / _LARGEST_SECTION))
    words = max(width(line, SMALL) for cell in cells for line in cell.calls)
    column = wide / scale + max(words, 20) + 16
    across = _even(len(marks), int((AREA.width - _STOREY_WIDTH - 6) // column))
    blocks = []
    for first in range(0, len(marks), across):
        some = marks[first : first + across]
        parts: list[dict[_Storey, float]] = [{}]
        for storey in sorted({storey for mark in some for storey in mark.cells}, reverse=True):
            lines = max(len(mark.cells[storey].calls) for mark in some if storey in mark.cells)
            height = max(deep / scale + 13, (lines + 1) * LEADING * SMALL + 4, 22)
            if parts[-1] and sum(parts[-1].values()) + height > AREA.height - _HEAD_HEIGHT - 26:
                parts.append({})
            parts[-1][storey] = height
        blocks += [Block.of(_schedule(export, some, rows, column, scale)) for rows in parts]
    return blocks


def _even(count: int, most: int) -> int:
    """How many go in each part, so that the last is not left nearly empty."""
    parts = -(-count // max(most, 1))
    return -(-count // parts)


def _mark(export: Export, same: Sequence[ColumnDesign]) -> _Mark:
    cells, seen = {}, Counter[int]()
    for index, design in enumerate(same[0].lifts):
        lift, level = design.lift, design.lift.level
        # A model's set of ties may run through several lifts.
        sets = same[0].bars if lift.modelled else design.bars
        ties = Ties(_plan_axes(lift).see(bars for bars in sets if bars.role in TIES))
        around = ties.near((lift.bottom + lift.top) / 2) if design.end_ties.spacing else []
        if design.spiral:
            around = [tie._replace(path=tie.path[: HOOP_SIDES + 1]) for tie in around[:1]]
        status = status_of(export, (o for each in same for o in each.lifts[index].outcomes))
        calls = _calls(export, design, around, _laps(export, same[0], index))
        cells[level, seen[level]] = _Cell(lift, _dots(same[0], index), around, calls, status)
        seen[level] += 1
    places = (e.place for each in same for e in members(export, each.lifts[0].outcomes))
    return _Mark(same[0].mark, listed(places), cells)


def _dots(stack: ColumnDesign, index: int) -> Sequence[Dot]:
    """A lift's bars, cut clear of the laps if that can be. A short lift has those from below."""
    design = stack.lifts[index]
    lift, called = design.lift, sum(group.count for group in design.longitudinal)
    seen = _plan_axes(lift).see(
        bars
        for each in stack.lifts[: index + 1]
        for bars in each.bars
        if bars.role not in TIES and max(z for _, _, z in bars.path) > lift.bottom
    )
    clear = lift.top - lift.joint_depth - lift.bottom
    cuts = (dots_at(seen, lift.bottom + share * clear) for share in _CUTS)
    return next((dots for dots in cuts if len(dots) == called), ()) or dots_at(
        seen, lift.bottom + 0.98 * clear
    )


def _laps(export: Export, stack: ColumnDesign, index: int) -> str:
    """How far above the floor the bars from below stop, by size, and where the lap starts."""
    lift, reach = stack.lifts[index].lift, dict[BarSize, float]()
    for each in stack.lifts[: index + 1]:
        for bars in each.bars:
            (_, _, start), (*before, turn), (*end, top) = bars.path[0], *bars.path[-2:]
            stops = start < lift.bottom < top < lift.top - lift.joint_depth and turn < top
            if stops and bars.role not in TIES and math.dist(before, end) < 1e-3:
                reach[bars.size] = max(reach.get(bars.size, 0), round(top - lift.bottom, 2))
    laps = sorted(reach.items(), reverse=True)
    say, own = export.wording, stack.lifts[index].bars
    words = listed(f"{sizes(say, lap)} ({size.name})" for size, lap in laps)
    starts = (min(z for _, _, z in bars.path) for bars in own if bars.role is BarRole.LONGITUDINAL)
    start = round(min(starts, default=lift.bottom) - lift.bottom, 2)
    if words and start > 0:
        return say("cell-lap-from", start=sizes(say, start), laps=words)
    return words and say("cell-lap", laps=words)


def _plan_axes(lift: Lift) -> Axes:
    """Sections are drawn as they lie in the plans."""
    return Axes((*lift.centre, 0.0), UP, (1.0, 0.0, 0.0), (0.0, 1.0, 0.0))


def _outline(lift: Lift, mm: float) -> list[tuple[float, float]]:
    x, y = lift.depth_axis
    return [((u * y + v * x) * mm, (v * y - u * x) * mm) for u, v in lift.section.outline]


def _calls(export: Export, design: LiftDesign, around: Sequence[Tie], laps: str) -> list[str]:
    say, lift = export.wording, design.lift
    if not design.longitudinal or not (design.bars or lift.modelled):
        return [section_size(say, lift.section)]
    lines = [f"{section_size(say, lift.section)} {'+'.join(map(str, design.longitudinal))}"]
    if not design.end_ties.spacing:
        lines.append(say("cell-no-ties"))
    elif design.spiral:
        lines.append(say("cell-spiral", ties=str(design.end_ties)))
    elif design.end_ties == design.middle_ties:
        lines.append(tie_call(around, design.end_ties))
    else:
        ends = tie_call(around, design.end_ties)
        code = "cell-ends" if design.end_zone else "cell-joint"
        lines.append(say(code, ties=ends, length=round(design.end_zone, 2)))
        lines.append(say("cell-middle", ties=tie_call(around, design.middle_ties)))
    if laps:
        lines += wrap(laps, 48)
    for role in (BarRole.LONGITUDINAL, BarRole.DOWEL):
        note = f" {say('bar-dowel')}" if role is BarRole.DOWEL else ""
        lines += [
            call + note for call in bar_calls(say, (b for b in design.bars if b.role is role))
        ]
    counts = pieces(bars for bars in design.bars if bars.role in TIES)
    if counts:
        lines.append(say("cell-ties", pieces=", ".join(counts[:2])))
    lines += [", ".join(counts[first : first + 3]) for first in range(2, len(counts), 3)]
    return [*lines, *wrap(grade(export, lift.concrete), 42)]


def _schedule(
    export: Export, marks: Sequence[_Mark], rows: Mapping[_Storey, float], column: float, scale: int
) -> Figure:
    figure, say = Figure(scale), export.wording
    edges = [-depth for depth in accumulate(rows.values(), initial=0.0)]
    right, bottom = len(marks) * column, edges[-1]
    for index, mark in enumerate(marks):
        left = index * column
        figure.line(layers.TABLE, (left, _HEAD_HEIGHT), (left, bottom))
        top = left + column / 2, _HEAD_HEIGHT - 1
        y = figure.paragraph(layers.TITLE, top, [mark.name], LARGE, "centre", bold=True)
        places = wrap(mark.places, column - 4, most=3)
        figure.paragraph(layers.TEXT, (top[0], y - 0.5), places, align="centre")
        for storey, (high, low) in zip(rows, pairwise(edges), strict=True):
            box = Box(left, low, left + column, high)
            if storey in mark.cells:
                _cell(figure, export, box, mark.cells[storey])
            else:
                figure.line(layers.OUTLINE, box[:2], box[2:])
    for storey, (high, low) in zip(rows, pairwise(edges), strict=True):
        level = export.results.levels[storey[0]]
        figure.line(layers.TABLE, (-_STOREY_WIDTH, high), (right, high))
        name = wrap(level.name, _STOREY_WIDTH - 3, NORMAL, most=3, bold=True)
        at = -_STOREY_WIDTH / 2, (high + low) / 2 + 2 * len(name) + 2
        y = figure.paragraph(layers.TITLE, at, name, NORMAL, "centre", bold=True)
        height = say("plan-top", elevation=elevation(export, level.elevation))
        figure.paragraph(layers.TEXT, (at[0], y), [height], align="centre")
    corner = [say("head-under-level")]
    figure.paragraph(layers.TEXT, (-_STOREY_WIDTH / 2, 5), corner, align="centre")
    figure.outline(layers.TITLE, Box(-_STOREY_WIDTH, bottom, right, _HEAD_HEIGHT).corners)
    caption(figure, export, say("sheet-columns").upper(), [say("view-columns-key")])
    return figure


def _cell(figure: Figure, export: Export, box: Box, cell: _Cell) -> None:
    (lift, dots, ties, calls, status), say = cell, export.wording
    outline = _outline(lift, figure.mm)
    around = Box.around(outline)
    x, y = box.left + 9 - around.left, box.centre[1] - 2 - around.centre[1]
    section = Box(around.left + x, around.bottom + y, around.right + x, around.top + y)
    layer = layers.FLAGGED.get(status, layers.COLUMN)
    if lift.section.shape is SectionShape.CIRCLE:
        figure.circle(layer, (x, y), around.width / 2)
    else:
        figure.outline(layer, [(x + a, y + b) for a, b in outline])
    draw_cut(figure, (x, y), dots, ties)
    if lift.section.shape is SectionShape.CIRCLE or min(map(abs, lift.depth_axis)) < 1e-3:
        ruler = size_ruler(say)
        chain(figure, ruler, (section.left, section.right), section.top + 1, section.top + 3)
        chain(
            figure, ruler, (section.bottom, section.top), section.left - 1, section.left - 3, True
        )
    left, top = section.right + 3, box.centre[1] + (len(calls) + 1) * LEADING * SMALL / 2
    top = figure.paragraph(layers.BAR_TEXT, (left, top), calls[:1], bold=True)
    top = figure.paragraph(layers.BAR_TEXT, (left, top), calls[1:])
    figure.paragraph(layer, (left, top), [stamp(say, status)], bold=True)
