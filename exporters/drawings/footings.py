"""Pad footings: a plan and a section of each mark, and their table."""

import math
from collections.abc import Sequence

from ...domain.bars import BarRole, BarSet
from ...domain.designs.columns import ColumnDesign
from ...domain.designs.footings import Pad, PadDesign
from ...domain.plugins import Export
from . import layers
from .captions import by_mark, caption, elevation, grade, listed, members, sizes, stamp, status_of
from .dimensions import chain, size_ruler
from .figure import Box, Figure
from .lettering import SMALL, width
from .packing import Block, Sheet, fitted, pack
from .projection import TIES, Axes, Seen, bar_calls, draw_dot, layer_call
from .tables import Row, table

_STUB = 0.6
"""Metres of column shown on a pad."""


def footing_sheets(export: Export) -> list[Sheet]:
    def block(same: Sequence[PadDesign]) -> Block:
        return fitted(lambda scale: _detail(export, same, scale), 20)

    blocks = [block(same) for same in by_mark(export.results.designs.pads)]
    return pack(export.wording("sheet-footings"), blocks)


def pad_table(export: Export) -> list[Block]:
    say, rows = export.wording, []
    for same in by_mark(export.results.designs.pads):
        design, status = same[0], status_of(export, (o for each in same for o in each.outcomes))
        columns = (_column_on(export, each.pad) for each in same)
        cells = (
            design.mark,
            str(len(same)),
            sizes(say, *design.pad.size),
            sizes(say, design.pad.thickness),
            " / ".join(map(str, design.bottom)) if design.bars else "",
            " / ".join(map(str, design.top or ())),
            listed(elevation(export, each.pad.top - each.pad.thickness) for each in same),
            listed(column.mark for column in columns if column),
            _places(export, same),
            stamp(say, status),
        )
        rows.append(Row(cells, layers.FLAGGED.get(status, layers.TEXT)))
    heads = ("mark", "count", "pad-size", "thickness", "pad-bottom", "pad-top", "founded")
    heads_said = [say(f"head-{head}") for head in (*heads, "column", "place", "status")]
    return table(say("table-pads"), heads_said, rows, widest=60)


def _places(export: Export, same: Sequence[PadDesign]) -> str:
    return listed(sorted(e.place for each in same for e in members(export, each.outcomes)))


def _column_on(export: Export, pad: Pad) -> ColumnDesign | None:
    (x, y), (cos, sin), (u, v) = pad.centre, pad.x_axis, pad.column_offset
    foot = x + u * cos - v * sin, y + u * sin + v * cos
    for column in export.results.designs.columns:
        lift = column.lifts[0].lift
        if math.dist(lift.centre, foot) < 0.1 and abs(lift.bottom - pad.top) < pad.thickness + 0.3:
            return column
    return None


def _detail(export: Export, same: Sequence[PadDesign], scale: int) -> Figure:
    figure, say, design = Figure(scale), export.wording, same[0]
    pad, (cos, sin) = design.pad, design.pad.x_axis
    axes = Axes((*pad.centre, pad.top), (cos, sin, 0.0), (-sin, cos, 0.0))
    column = _column_on(export, pad)
    starters = column.lifts[0].bars if column else ()
    mats = axes.see(bars for bars in design.bars if bars.role is not BarRole.DOWEL)
    dowels = [bars for bars in (*design.bars, *starters) if bars.role is BarRole.DOWEL]
    dowels = dowels or [bars for bars in starters if bars.role is BarRole.LONGITUDINAL]
    ties = [bars for bars in starters if bars.role is BarRole.STIRRUP]
    _plan(figure, export, pad, mats, axes.see(dowels))
    top = -(pad.size[1] / 2 + _STUB) * figure.mm - 16
    _section(figure, export, pad, [*mats, *axes.see((*dowels, *ties))], top)
    details = [say("view-pad-where", count=len(same), where=_places(export, same))]
    details.append(grade(export, pad.concrete))
    if column and dowels:
        _call_dowels(figure, export, pad, dowels, top)
        details.append(say("view-pad-dowels", mark=column.mark))
    title = f"{design.mark} {sizes(say, *pad.size, pad.thickness)}"
    caption(figure, export, title, details, members(export, (o for d in same for o in d.outcomes)))
    return figure


def _column_box(pad: Pad, mm: float) -> Box:
    (x, y), (wide, deep) = pad.column_offset, pad.column_size
    return Box((x - wide / 2) * mm, (y - deep / 2) * mm, (x + wide / 2) * mm, (y + deep / 2) * mm)


def _runs_along_x(seen: Seen) -> bool:
    box = Box.around(point[:2] for point in seen.path)
    return box.width > box.height


def _plan(
    figure: Figure, export: Export, pad: Pad, mats: Sequence[Seen], dowels: Sequence[Seen]
) -> None:
    mm, ruler = figure.mm, size_ruler(export.wording)
    x, y = pad.size[0] * mm / 2, pad.size[1] * mm / 2
    column = _column_box(pad, mm)
    figure.outline(layers.FOOTING, Box(-x, -y, x, y).corners)
    figure.outline(layers.COLUMN, column.corners, hatched=not dowels)
    for seen in mats:
        for path in seen.flattened(mm, 0, 1) if seen.bars.role is BarRole.BOTTOM else ():
            figure.line(layers.BAR, *path)
    for seen in dowels:
        for index in range(seen.bars.count):
            a, b, _ = min((p for p in seen.bar(index)[1:]), key=lambda p: abs(p[2]))
            draw_dot(figure, (a * mm, b * mm), seen.bars.size)
    chain(figure, ruler, (-x, column.left, column.right, x), y + 1, y + 5)
    chain(figure, ruler, (-x, x), y + 6, y + 12)
    chain(figure, ruler, (-y, column.bottom, column.top, y), -x - 1, -x - 5, upright=True)
    chain(figure, ruler, (-y, y), -x - 6, -x - 12, upright=True)
    for along_x in (True, False):
        calls = [
            layer_call(export.wording, seen.bars) for seen in mats if _runs_along_x(seen) == along_x
        ]
        gap = 1.5 + 1.6 * len(calls)
        spot = (0, -y - gap) if along_x else (x + gap, 0)
        figure.label(layers.BAR_TEXT, calls, [spot], angle=0 if along_x else 90, points_to=spot)


def _section(figure: Figure, export: Export, pad: Pad, sets: Sequence[Seen], top: float) -> None:
    """Along the pad's x, with its upper face at y = `top`."""
    mm, say = figure.mm, export.wording
    x, bottom, stub = pad.size[0] * mm / 2, top - pad.thickness * mm, top + _STUB * mm
    left, _, right, _ = _column_box(pad, mm)
    figure.line(
        layers.FOOTING,
        *((left, stub), (left, top), (-x, top), (-x, bottom)),
        *((x, bottom), (x, top), (right, top), (right, stub)),
    )
    figure.line(layers.OUTLINE, (left - 2, stub), (right + 2, stub))
    figure.outline(layers.OUTLINE, Box(-x - 2, bottom - 2, x + 2, bottom).corners, hatched=True)
    for seen in sets:
        role = seen.bars.role
        end_on = role in (BarRole.TOP, BarRole.BOTTOM) and not _runs_along_x(seen)
        for path in seen.flattened(mm, 0, 2):
            points = [(a, min(top + b, stub)) for a, b in path]
            if end_on:
                run = max if role is BarRole.TOP else min
                draw_dot(figure, run(points, key=lambda point: point[1]), seen.bars.size)
            elif min(b for _, b in points) < stub:
                figure.line(layers.TIE if role in TIES else layers.BAR, *points)
                (a, low), (c, high) = points[:2]
                if role is BarRole.BOTTOM and len(points) == 4 and abs(a - c) < 0.01:
                    leg = sizes(say, round(abs(high - low) / mm, 2))
                    figure.label(layers.BAR_TEXT, [leg], [(a + 4, (low + high) / 2 + 1)])
    chain(figure, size_ruler(say), (bottom, top), -x - 1, -x - 6, upright=True)
    for z, y in ((pad.top, top), (pad.top - pad.thickness, bottom)):
        level = elevation(export, z)
        figure.line(layers.DIMENSION, (x + 3, y), (x + 14, y))
        figure.label(layers.TEXT, [level], [(x + 9, y + 2), (x + 9, y - 2)])
    figure.write(layers.TEXT, (0, bottom - 5.5), say("view-blinding"), align="centre")


def _call_dowels(
    figure: Figure, export: Export, pad: Pad, dowels: Sequence[BarSet], top: float
) -> None:
    calls = [export.wording("view-dowels"), *bar_calls(export.wording, dowels)]
    face, y = _column_box(pad, figure.mm).right, top + _STUB * figure.mm * 0.6
    spot = face + 6 + max(width(call, SMALL) for call in calls) / 2, y
    figure.line(layers.DIMENSION, (face - 2, y), (face + 5, y))
    figure.label(layers.BAR_TEXT, calls, [spot], points_to=(face, y))
