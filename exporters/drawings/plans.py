"""Which plans there are, at what scale, and with which tables."""

from collections.abc import Sequence

import shapely

from ...domain.plugins import Export
from ...domain.results import Level, Status
from .captions import caption, elevation, level_name, listed
from .figure import Figure
from .footings import pad_table
from .framing import Floor, draw_framing, floor_of
from .packing import AREA, SCALES, Sheet, fitted, pack
from .remarks import remarks
from .slabs import draw_slab_steel, panel_table

_SURROUND = 70.0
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
    names = listed(level.name for level in levels) if levels[1:] else level_name(export, levels[0])
    title = say("sheet-foundation") if floor.level.foundation else say("sheet-framing", level=names)
    slab_title, heights = say("view-slab-steel", level=names), _heights(export, levels)

    def framing(scale: int) -> Figure:
        figure = draw_framing(export, floor, scale)
        caption(figure, export, title.upper(), [heights])
        return figure

    def steel(scale: int) -> Figure:
        figure = draw_slab_steel(export, floor, scale)
        caption(figure, export, slab_title.upper(), [say("view-slab-steel-key")])
        return figure

    by_id, scale = export.results.by_id, _scale(floor)
    elements = [by_id[m.id] for each in floors for m in each.members if m.status is not Status.PASS]
    panels = [design for each in floors for design in each.panels]
    plan, said = fitted(framing, scale), remarks(export, elements, panels)
    tables = pad_table(export) if floor.level.foundation else []
    panel_rows = panel_table(export, floor.panels)
    if not any(design.bars for design in floor.panels):
        return pack(title, [plan, *tables, *panel_rows, *said])
    slab = fitted(steel, scale)
    together = pack(title, [plan, slab, *tables, *panel_rows, *said])
    if len(together) == 1:
        return together
    slab_said = remarks(export, (), panels)
    return pack(title, [plan, *tables, *panel_rows, *said]) + pack(
        slab_title, [slab, *panel_rows, *slab_said]
    )


def _heights(export: Export, levels: Sequence[Level]) -> str:
    heights = listed(elevation(export, level.elevation) for level in levels)
    return export.wording("view-level", elevation=heights)


def _scale(floor: Floor) -> int:
    left, bottom, right, top = shapely.total_bounds([m.footprint for m in floor.members])
    least = 1000 * max(
        (right - left) / (AREA.width - _SURROUND), (top - bottom) / (AREA.height - _SURROUND)
    )
    return next((scale for scale in SCALES if scale >= max(least, 50)), SCALES[-1])
