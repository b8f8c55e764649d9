"""Slab steel in plan, one bar standing for each set, and the table of panels."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ...domain.bars import BarRole, BarSet, Spaced
from ...domain.designs.slabs import PanelDesign
from ...domain.geometry import Vec2
from ...domain.plugins import Export
from . import layers
from .captions import by_mark, fate, grade, listed, sizes, stamp
from .dimensions import chain, size_ruler
from .figure import Box, Figure, spots_beside
from .framing import Floor, draw_outlines, panel_point
from .lettering import NORMAL, SMALL, width
from .packing import Block
from .projection import layer_call
from .tables import Row, table

# Which bar of a set is drawn, as a share of the way across it, so that the layers keep apart.
_BOTTOM_SHARE, _TOP_SHARE = 0.38, 0.7


def draw_slab_steel(export: Export, floor: Floor, scale: int) -> Figure:
    figure = draw_outlines(export, floor, scale, faint=True)
    drawn = []
    for number, design in enumerate(floor.panels):
        for bars in design.bars:
            start, end = _draw_bar(figure, bars, number % 2)
            drawn.append((math.dist(start, end), bars, start, end))
            if bars.role is BarRole.TOP:
                _dimension_reach(figure, export, design, start, end)
    for _, bars, start, end in sorted(drawn, key=lambda each: each[0]):
        _call_bar(figure, export, bars, start, end)
    for design in floor.panels:
        status = fate(design.outcomes)
        shares = (0.5, 0.42, 0.58, 0.85, 0.15)
        spots = [panel_point(design.panel, u, v, figure.mm) for u in shares for v in shares]
        lines = [design.mark, stamp(export.wording, status)]
        figure.label(layers.FLAGGED.get(status, layers.TEXT), lines, spots, NORMAL)
    return figure


def _call_bar(figure: Figure, export: Export, bars: BarSet, start: Vec2, end: Vec2) -> None:
    """On one line or on two, wherever along the bar nothing crosses the words."""
    length, middle = math.dist(start, end), Box.around((start, end)).centre
    words = layer_call(export.wording, bars)
    halves = words.replace(" L=", "\nL=").splitlines()
    for lines, fussy in (([words], True), (halves, True), (halves, False)):
        long = max(width(line, SMALL) for line in lines)
        if len(lines) == 1 and long > 0.6 * length:
            continue
        # A short bar's call may reach past its end.
        slide = (length - long) / 2 + (0 if bars.role is BarRole.BOTTOM else 0.55 * long)
        steps = (0, 0.25, -0.25, 0.5, -0.5, 0.75, -0.75, 1, -1)
        shares = [0.5 + step * max(slide, 0) / length for step in steps]
        spots, angle = spots_beside(start, end, 0.5 + 1.6 * len(lines), shares)
        if figure.label(
            layers.BAR_TEXT, lines, spots, SMALL, angle, None if fussy else middle, fussy
        ):
            return


def _draw_bar(figure: Figure, bars: BarSet, stagger: int) -> tuple[Vec2, Vec2]:
    """Hooks are turned into the plan. Returns the ends of the longest leg."""
    top, mm = bars.role is BarRole.TOP, figure.mm
    shifts = sorted(bars.shifts, key=lambda shift: shift[0] + shift[1])
    place = int(len(shifts) * (_TOP_SHARE if top else _BOTTOM_SHARE))
    dx, dy, _ = shifts[max(place - stagger, 0)]
    plan = [((x + dx) * mm, (y + dy) * mm, z) for x, y, z in bars.path]
    p, q = max(pairwise(plan), key=lambda leg: math.dist(leg[0][:2], leg[1][:2]))
    turn = math.radians(spots_beside(p[:2], q[:2], 1)[1])
    nx, ny = -math.sin(turn) * mm, math.cos(turn) * mm
    points = [(x + (z - p[2]) * nx, y + (z - p[2]) * ny) for x, y, z in plan]
    figure.line(layers.TOP_BAR if top else layers.BAR, *points)
    for x, y in () if top else (points[0], points[-1]):
        figure.line(
            layers.BAR,
            (x - 0.8 * nx / mm, y - 0.8 * ny / mm),
            (x + 0.8 * nx / mm, y + 0.8 * ny / mm),
        )
    figure.avoid(Box.around((p[:2], q[:2])))
    return p[:2], q[:2]


def _dimension_reach(
    figure: Figure, export: Export, design: PanelDesign, start: Vec2, end: Vec2
) -> None:
    """How far a top bar runs into its panel from the face of the beam."""
    upright = abs(start[0] - end[0]) < 0.01
    if not upright and abs(start[1] - end[1]) > 0.01:
        return
    corners = (panel_point(design.panel, t, t, figure.mm)[upright] for t in (0, 1))
    near, far = sorted(corners)
    low, high = sorted((start[upright], end[upright]))
    if (low < near) == (high > far):
        return
    reach = (near, high) if low < near else (low, far)
    at = start[not upright]
    ruler, line = size_ruler(export.wording, 0.01), at + (2 if upright else -2)
    chain(figure, ruler, reach, at, line, upright, under=True)


def panel_table(export: Export, panels: Sequence[PanelDesign]) -> list[Block]:
    say = export.wording

    def called(spaced: Spaced | None) -> str:
        return str(spaced) if spaced else ""

    rows = []
    for same in by_mark(panels):
        design, status = same[0], fate(same[0].outcomes)
        order = 1 if design.panel.size[0] <= design.panel.size[1] else -1
        cells = (
            design.mark,
            str(len(same)),
            sizes(say, *sorted(round(side, 2) for side in design.panel.size)),
            sizes(say, design.panel.thickness),
            *map(called, design.bottom[::order]),
            listed(called(top) for each in same for top in each.top),
            grade(export, design.panel.concrete),
            stamp(say, status),
        )
        rows.append(Row(cells, layers.FLAGGED.get(status, layers.TEXT)))
    heads = (
        "mark",
        "count",
        "clear-size",
        "thickness",
        "short",
        "long",
        "edges",
        "grade",
        "status",
    )
    return table(say("table-panels"), [say(f"head-{head}") for head in heads], rows)
