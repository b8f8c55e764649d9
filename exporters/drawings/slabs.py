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
from .projection import bar_call
from .tables import Row, table

# Which bar of a set is drawn, as a share of the way across it, so that the layers keep apart.
_BOTTOM_SHARE, _TOP_SHARE = 0.3, 0.68


def draw_slab_steel(export: Export, floor: Floor, scale: int) -> Figure:
    figure = draw_outlines(export, floor, scale, faint=True)
    drawn = [
        (design, bars, *_draw_bar(figure, bars)) for design in floor.panels for bars in design.bars
    ]
    for design, bars, start, end in sorted(drawn, key=lambda each: math.dist(*each[2:])):
        words = bar_call(export.wording, bars)
        layer = export.wording("layer-top" if bars.role is BarRole.TOP else "layer-bottom")
        lines = [f"{layer} {words}"]
        if width(lines[0], SMALL) > 0.8 * math.dist(start, end):
            lines = f"{layer} {words}".replace(" L=", "\nL=").splitlines()
        spots, angle = spots_beside(start, end, 0.5 + 1.6 * len(lines))
        figure.label(layers.BAR_TEXT, lines, spots, SMALL, angle, Box.around((start, end)).centre)
        if bars.role is BarRole.TOP:
            _dimension_reach(figure, export, design, start, end)
    for design in floor.panels:
        status = fate(design.outcomes)
        shares = (0.5, 0.42, 0.58, 0.85, 0.15)
        spots = [panel_point(design.panel, u, v, figure.mm) for u in shares for v in shares]
        lines = [design.mark, stamp(export.wording, status)]
        figure.label(layers.FLAGGED.get(status, layers.TEXT), lines, spots, NORMAL)
    return figure


def _draw_bar(figure: Figure, bars: BarSet) -> tuple[Vec2, Vec2]:
    """Hooks are turned into the plan. Returns the ends of the longest leg."""
    top, mm = bars.role is BarRole.TOP, figure.mm
    shifts = sorted(bars.shifts, key=lambda shift: shift[0] + shift[1])
    dx, dy, _ = shifts[int(len(shifts) * (_TOP_SHARE if top else _BOTTOM_SHARE))]
    plan = [((x + dx) * mm, (y + dy) * mm, z) for x, y, z in bars.path]
    p, q = max(pairwise(plan), key=lambda leg: math.dist(leg[0][:2], leg[1][:2]))
    turn = math.radians(spots_beside(p[:2], q[:2], 1)[1])
    nx, ny = -math.sin(turn) * mm, math.cos(turn) * mm
    points = [(x + (z - p[2]) * nx, y + (z - p[2]) * ny) for x, y, z in plan]
    figure.line(layers.TOP_BAR if top else layers.BAR, *points)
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
