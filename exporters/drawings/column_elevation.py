"""One column's lowest lifts in elevation, to show where the tie zones and the laps go."""

from ...domain.bars import BarRole
from ...domain.designs.columns import ColumnDesign
from ...domain.geometry import UP
from ...domain.plugins import Export
from . import layers
from .captions import caption, elevation, members
from .dimensions import chain, size_ruler
from .figure import Box, Figure
from .lettering import SMALL, width
from .projection import TIES, Axes, Ties, tie_call

_TALLEST = 11.5
"""Metres that fit on a sheet at 1:25."""
_GROUND = 62.0
"""Half the length of the ground line, which leaves room for the title."""


def draw_column_elevation(export: Export, design: ColumnDesign, scale: int) -> Figure:
    figure, say = Figure(scale), export.wording
    mm, base, ruler = figure.mm, design.lifts[0].lift, size_ruler(say, 0.01)
    lifts = [each for each in design.lifts if each.lift.top - base.bottom < _TALLEST]
    lifts = lifts or [design.lifts[0]]
    x, y = base.depth_axis
    axes = Axes((*base.centre, 0.0), UP, (y, -x, 0.0), (x, y, 0.0))
    side = max(abs(y) for each in lifts for y, _ in each.lift.section.outline) * mm + 8
    foot = base.bottom * mm
    figure.line(layers.FOOTING, (-max(side, _GROUND), foot), (max(side, _GROUND), foot))
    below: list[float] = []
    for each in lifts:
        lift, seen = each.lift, axes.see(each.bars)
        middle = axes.local([(*lift.centre, 0.0)])[0][1] * mm
        (left, _, right, _), soffit = lift.section.bounds, lift.top - lift.joint_depth
        box = Box(middle + left * mm, lift.bottom * mm, middle + right * mm, lift.top * mm)
        figure.outline(layers.COLUMN, box.corners)
        for outer, inner in ((-side, box.left), (side, box.right)):
            for z in (soffit, lift.top):
                figure.line(layers.OUTLINE, (outer, z * mm), (inner, z * mm))
        ties = Ties(seen)
        for bars in seen:
            for path in bars.flattened(mm, 1, 0) if bars.bars.role is not BarRole.CROSSTIE else ():
                figure.line(layers.TIE if bars.bars.role in TIES else layers.BAR, *path)
        zone = min(each.end_zone, (soffit - lift.bottom) / 2)
        limits = [lift.bottom, lift.bottom + zone, soffit - zone, soffit, lift.top]
        if each.end_ties == each.middle_ties:
            del limits[1:3]
        chain(
            figure, ruler, [z * mm for z in dict.fromkeys(limits)], side + 1, side + 5, upright=True
        )
        spacings = (each.end_ties, each.middle_ties, each.end_ties, each.end_ties)
        for low, high, spaced in zip(limits, limits[1:], spacings, strict=False):
            if high - low > 0.01 and spaced.spacing:
                words = tie_call(ties.near((low + high) / 2), spaced)
                at = side + 8 + width(words, SMALL) / 2, (low + high) * mm / 2
                figure.label(layers.BAR_TEXT, [words], [at], points_to=(side + 5, at[1]))
        level = say("plan-top", elevation=elevation(export, lift.top))
        figure.write(layers.TEXT, (-side - 2, lift.top * mm + 0.5), level, align="right")
        ends = {
            role: [z for bars in each.bars if bars.role is role for _, _, z in bars.path]
            for role in (BarRole.DOWEL, BarRole.LONGITUDINAL)
        }
        below, own = ends[BarRole.DOWEL] or below, ends[BarRole.LONGITUDINAL]
        if below and own and min(own) < max(below):
            stations = [z * mm for z in (lift.bottom, max(min(own), lift.bottom), max(below))]
            chain(figure, ruler, stations, box.left - 1, -side, upright=True)
            at = -side - 7, (stations[1] + stations[2]) / 2
            figure.label(layers.BAR_TEXT, [say("view-lap")], [at], angle=90)
        below = own
    title = say("view-column-elevation", mark=design.mark).upper()
    elements = members(export, (outcome for each in lifts for outcome in each.outcomes))
    caption(figure, export, title, [say("view-column-elevation-key")], elements)
    return figure
