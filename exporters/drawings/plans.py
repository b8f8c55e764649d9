"""Which plans there are, at what scale, and with which tables."""

from collections.abc import Sequence

import shapely

from ...domain.plugins import Export
from ...domain.results import Level, Status
from .captions import caption, elevation, listed, remarks
from .figure import Figure
from .footings import pad_table
from .framing import Floor, draw_framing, floor_of
from .packing import AREA, GAP, SCALES, Block, Sheet, fitted, pack
from .slabs import draw_slab_steel, panel_table

_SURROUND = 62.0
"""Millimetres round a plan for its bubbles, dimensions and title."""


def plan_sheets(export: Export, foundation: bool) -> list[Sheet]:
    alike: dict[object, list[Floor]] = {}
    for index, level in enumerate(export.results.levels):
        if level.foundation == foundation and (floor := floor_of(export, index)).members:
            alike.setdefault(_likeness(floor), []).append(floor)
    return [sheet for floors in alike.values() for sheet in _sheets(export, floors)]


def _likeness(floor: Floor) -> object:
    """Equal for floors whose plans would be drawn alike."""

    def rounded(*lengths: float) -> tuple[int, ...]:
        return tuple(round(length * 200) for length in lengths)

    members = [
        (m.kind, m.label, m.status, rounded(*m.footprint.bounds, m.footprint.area, m.step))
        for m in floor.members
    ]
    panels = [
        (d.mark, rounded(*d.panel.corner), [(b.mark, b.count, b.size, b.legs) for b in d.bars])
        for d in floor.panels
    ]
    return tuple(sorted(map(repr, members))), tuple(sorted(map(repr, panels)))


def _sheets(export: Export, floors: Sequence[Floor]) -> list[Sheet]:
    say, floor = export.wording, floors[0]
    levels = [each.level for each in floors]
    names = listed(level.name for level in levels)
    title = say("sheet-foundation") if floor.level.foundation else say("sheet-framing", level=names)
    heights = _heights(export, levels)

    def framing(scale: int) -> Figure:
        figure = draw_framing(export, floor, scale)
        caption(figure, export, title.upper(), [heights])
        return figure

    def steel(scale: int) -> Figure:
        figure = draw_slab_steel(export, floor, scale)
        heading = say("view-slab-steel", level=names).upper()
        caption(figure, export, heading, [say("view-slab-steel-key")])
        return figure

    draws = [framing, steel] if any(design.bars for design in floor.panels) else [framing]
    scale = _scale(floor, len(draws))
    blocks: list[Block] = [fitted(draw, scale) for draw in draws]
    blocks += panel_table(export, floor.panels)
    if floor.level.foundation:
        blocks += pad_table(export)
    by_id = export.results.by_id
    elements = (by_id[m.id] for each in floors for m in each.members if m.status is not Status.PASS)
    return pack(title, blocks + remarks(export, elements))


def _heights(export: Export, levels: Sequence[Level]) -> str:
    heights = listed(elevation(export, level.elevation) for level in levels)
    return export.wording("view-level", elevation=heights)


def _scale(floor: Floor, views: int) -> int:
    """The largest down to 1:100 at which the views share a sheet, or else at which one fits."""
    left, bottom, right, top = shapely.total_bounds([m.footprint for m in floor.members])

    def room_for(scale: int) -> int:
        across = (right - left) * 1000 / scale + _SURROUND
        down = (top - bottom) * 1000 / scale + _SURROUND
        return int((AREA.width + GAP) // (across + GAP) * ((AREA.height + GAP) // (down + GAP)))

    together = (scale for scale in (50, 75, 100) if room_for(scale) >= views)
    alone = (scale for scale in SCALES if scale >= 50 and room_for(scale))
    return next(together, None) or next(alone, SCALES[-1])
