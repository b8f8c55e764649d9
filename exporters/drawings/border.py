"""What every sheet carries: frame, general notes, the stamp and the title block."""

from collections.abc import Sequence

from ...domain.plugins import Export
from ...domain.units import Dimension
from . import layers
from .captions import listed
from .figure import Box, Figure
from .lettering import LARGE, LEADING, NORMAL, SMALL, shorten, wrap
from .packing import FRAME, STRIP, Sheet

_LEFT = STRIP.left + 4
_ROOM = STRIP.width - 8
_TITLE_BLOCK = Box(STRIP.left, STRIP.bottom, STRIP.right, STRIP.bottom + 132)
_MOST_REASONS = 8
_SITE_SYMBOLS = {
    symbol.lower(): symbol for symbol in ("Ta", "Tb", "Tc", "Ts", "TL", "SDS", "SD1", "Scr", "S1r")
}


def borders(
    export: Export, sheet: Sheet, key: str, number: int, total: int
) -> tuple[Figure, Figure]:
    """For paper space, and for model space, which is all that many viewers show."""
    paper, model = Figure(), Figure()
    paper.outline(layers.FRAME, FRAME.corners)
    paper.line(layers.FRAME, (STRIP.left, STRIP.bottom), (STRIP.left, STRIP.top))
    _title_block(paper, export, sheet, key, f"{number} / {total}")
    name = wrap(_project(export), _ROOM, 3.0, most=3)
    y = model.paragraph(layers.TEXT, (_LEFT, _TITLE_BLOCK.top - 4), name, 3.0)
    title = wrap(f"{key} {sheet.title}", _ROOM, LARGE, most=5, bold=True)
    model.paragraph(layers.TITLE, (_LEFT, y - 2), title, LARGE, bold=True)
    notes = _notes(export)
    for figure in (paper, model):
        _write_notes(figure, notes)
        if export.results.objections:
            _stamp(figure, export)
    return paper, model


def _project(export: Export) -> str:
    return export.results.building.name.strip() or export.model.stem


def _notes(export: Export) -> list[tuple[str, list[str]]]:
    say, results = export.wording, export.results
    basis, covers = results.basis, results.basis.covers
    live = sorted({design.panel.live for design in results.designs.panels})
    site = (f"{_SITE_SYMBOLS.get(name, name)} = {value:g}" for name, value in basis.site.items())
    qx, qy = basis.q_by_direction or (basis.q, basis.q)
    behaviour = f"{qx:g}" if qx == qy else f"{qx:g} (x), {qy:g} (y)"
    soil = "note-soil-factored" if basis.soil.factored else "note-soil-allowable"
    general = [
        say("note-code", code=basis.code.upper()),
        say("note-units", unit=say.symbol(Dimension.SIZE)),
        say("note-check-dimensions"),
    ]
    if results.provisional:
        general.append(say("note-provisional", count=len(results.provisional)))
    if results.assumptions:
        general.append(say("note-assumptions", count=len(results.assumptions)))
    materials = [
        say("note-concrete", fc=basis.concrete.fc),
        say("note-steel", fy=basis.steel.fy),
        say(
            "note-covers",
            beam=covers.beam,
            column=covers.column,
            slab=covers.slab,
            footing=covers.footing,
        ),
        say("note-aggregate", size=basis.aggregate),
    ]
    loads = [
        say("note-use", use=say(f"note-use-{basis.use}")),
        say("note-dead", floor=basis.floor_dead, roof=basis.roof_dead),
    ]
    if live:
        loads.append(
            say("note-live", live=listed(say.quantity(w, Dimension.AREA_LOAD) for w in live))
        )
    loads += [
        say(soil, pressure=basis.soil.pressure),
        say(
            "note-seismic",
            group=basis.group,
            symbol=basis.q_symbol,
            q=behaviour,
            site=", ".join(site),
        ),
        say(f"note-partitions-{basis.partitions}"),
    ]
    notation = ("bar", "spaced", "ties", "layers", "length", "colours")
    return [
        (say("notes-general"), general),
        (say("notes-materials"), materials),
        (say("notes-loads"), loads),
        (say("notes-notation"), [say(f"note-key-{name}") for name in notation]),
    ]


def _write_notes(figure: Figure, notes: Sequence[tuple[str, Sequence[str]]]) -> None:
    y, number = STRIP.top - 4, 0
    for heading, items in notes:
        y = figure.paragraph(layers.TITLE, (_LEFT, y), [heading.upper()], 3.0, bold=True)
        figure.line(layers.TABLE, (_LEFT, y - 0.4), (_LEFT + _ROOM, y - 0.4))
        y -= 2
        for item in items:
            number += 1
            figure.paragraph(layers.TEXT, (_LEFT + 5, y), [f"{number}."], NORMAL, "right")
            lines = wrap(item, _ROOM - 7, NORMAL, most=4)
            y = figure.paragraph(layers.TEXT, (_LEFT + 7, y), lines, NORMAL) - 1.2
        y -= 4


def _stamp(figure: Figure, export: Export) -> None:
    say, results = export.wording, export.results
    reasons = [
        line
        for reason in results.objections[:_MOST_REASONS]
        for line in wrap(f"- {say.text(reason)}", _ROOM - 6, SMALL, most=4)
    ]
    if (more := len(results.objections) - _MOST_REASONS) > 0:
        reasons.append(say("stamp-more", count=more))
    bottom = _TITLE_BLOCK.top + 4
    top = bottom + 21 + len(reasons) * LEADING * SMALL
    figure.outline(layers.STAMP, Box(_LEFT, bottom, _LEFT + _ROOM, top).corners)
    words = say("not-for-construction")
    figure.write(layers.STAMP, (STRIP.centre[0], top - 9), words, 4.6, "centre", bold=True)
    verdict = say("stamp-verdict", verdict=say(f"verdict-{results.verdict}"))
    figure.write(layers.STAMP, (_LEFT + 3, top - 16), verdict, NORMAL, bold=True)
    figure.paragraph(layers.STAMP, (_LEFT + 3, top - 18), reasons)


def _title_block(figure: Figure, export: Export, sheet: Sheet, key: str, number: str) -> None:
    say = export.wording
    scales = sorted({view.figure.scale for view in sheet.views if view.figure.scale})
    units = listed(("m", say.symbol(Dimension.SIZE)))
    contents = 12 if any(sheet.contents) else 0
    rows: list[tuple[float, list[tuple[str, str, float]]]] = [
        (18, [("project", _project(export), LARGE)]),
        (11, [("model", export.model.name, NORMAL)]),
        (30 - contents, [("sheet-title", sheet.title.upper(), LARGE)]),
        (contents, [("contents", listed(sheet.contents), NORMAL)]),
        (28, [("dro", "", SMALL), ("co-signer", "", SMALL)]),
        (
            13,
            [
                ("scale", listed(f"1:{scale}" for scale in scales) or "-", NORMAL),
                ("units", units, NORMAL),
                ("code", export.results.basis.code.upper(), NORMAL),
            ],
        ),
        (22, [("date", "", SMALL), ("number", number, LARGE), ("key", key, 9.0)]),
    ]
    top = _TITLE_BLOCK.top
    figure.line(layers.FRAME, (STRIP.left, top), (STRIP.right, top))
    for height, cells in (row for row in rows if row[0]):
        span = STRIP.width / len(cells)
        for index, (name, value, size) in enumerate(cells):
            left = STRIP.left + index * span
            if index:
                figure.line(layers.TABLE, (left, top), (left, top - height))
            head = shorten(say(f"block-{name}"), span - 4, SMALL)
            figure.write(layers.TEXT, (left + 2, top - 3.6), head)
            room, bold = height - 5, size >= LARGE
            lines = wrap(value, span - 4, size, int(room / LEADING / size), bold)
            if lines and lines[-1].endswith("..."):
                size = max(SMALL, 0.65 * size)
                lines = wrap(value, span - 4, size, int(room / LEADING / size), bold)
            y = top - 4.5 - (room - len(lines) * LEADING * size) / 2
            figure.paragraph(layers.TITLE, (left + span / 2, y), lines, size, "centre", bold)
        top -= height
        figure.line(layers.TABLE, (STRIP.left, top), (STRIP.right, top))
    figure.paragraph(
        layers.TEXT, (STRIP.left + 2, top - 2), wrap(say("engineer-signs"), _ROOM, most=2)
    )
