"""One sheet as a DXF document: views at true size in model space, plotted through viewports."""

import io
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import ezdxf
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Paperspace

from . import layers
from .dimensions import OVERSHOOT, TEXT_GAP, TICK
from .figure import Figure
from .lettering import SMALL
from .packing import PAPER, View
from .tags import STYLES, DimensionStyle, Space, Tags, dimension_style

_MILLIMETRES = 4
"""Not metres: LibreCAD draws the layout in model space, where it would dwarf the views."""
_HANDLES = range(0x1000, 0x1000_0000)
"""For our tags: clear of those that ezdxf gives to tables and layouts."""


class _Blank(NamedTuple):
    """A document with nothing drawn, cut where block records, blocks and entities go."""

    parts: Sequence[str]
    model: str
    paper: str
    block_table: str


def sheet_dxf(layout: str, views: Sequence[View], border: Figure, model_border: Figure) -> str:
    """Model space is laid out like the sheet, at the scale of its most reduced view."""
    spread = max((view.figure.scale or 0 for view in views), default=0) or 50
    styles = {dimension_style(v.figure, measure) for v in views for measure in v.figure.measures}
    blank = _blank(layout, spread, frozenset(styles))
    tags, paper = Tags(_HANDLES.start, blank.block_table), Space(blank.paper, paper=True)
    places = []
    for view in views:
        unit = view.figure.scale or spread
        (x, y), (across, up) = view.window.centre, view.box.centre
        centre = across * spread, up * spread
        tags.add(
            view.figure, Space(blank.model, unit, (centre[0] - x * unit, centre[1] - y * unit))
        )
        places.append((view.box, centre, unit))
    tags.add(model_border, Space(blank.model, spread))
    tags.add(border, paper)
    # Viewport 1 is the layout's own.
    for number, place in enumerate(places, 2):
        tags.add_viewport(paper, number, *place)
    head, tables, blocks, tail = blank.parts
    return "".join([head, *tags.records, tables, *tags.blocks, blocks, *tags.entities, tail])


@lru_cache(maxsize=32)
def _blank(layout: str, spread: int, styles: frozenset[DimensionStyle]) -> _Blank:
    options = ezdxf.options  # type: ignore[attr-defined]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True  # No dates or random ids.
    try:
        document, paper = _document(layout)
        for style in sorted(styles):
            document.dimstyles.add(style.name, dxfattribs=_settings(style))
        # Some programs redraw every dimension from the header alone.
        default = DimensionStyle(spread, max((s.per_metre for s in styles), default=1), 2)
        for name, value in (_settings(default) | {"dimzin": 8}).items():
            document.header[f"${name.upper()}"] = value
        model, (x, y) = document.modelspace(), (at * spread for at in PAPER.centre)
        document.set_modelspace_vport(2 * y, (x, y))
        model.reset_extents((0, 0, 0), (2 * x, 2 * y, 0))
        document.entitydb.handles.reset(f"{_HANDLES.stop:X}")
        table = document.block_records.head.dxf.handle
        return _Blank(_parts(document), model.layout_key, paper.layout_key, table)
    finally:
        options.write_fixed_meta_data_for_testing = before


def _document(name: str) -> tuple[Drawing, Paperspace]:
    document = new("R2013", units=_MILLIMETRES)
    document.header["$LWDISPLAY"] = 1
    document.header["$PSLTSCALE"] = 0
    for linetype, dashes in layers.LINETYPES.items():
        document.linetypes.add(linetype, [sum(map(abs, dashes)), *dashes])
    for layer in layers.LAYERS:
        document.layers.add(
            layer.name, color=layer.colour, linetype=layer.linetype, lineweight=layer.weight
        )
    document.layers.get(layers.VIEWPORT.name).dxf.plot = 0
    document.styles.add(STYLES[False], font="arial.ttf")
    document.styles.add(STYLES[True], font="arialbd.ttf")
    document.layouts.rename("Layout1", name)
    layout = document.paperspace(name)
    layout.page_setup(size=(PAPER.width, PAPER.height), margins=(0, 0, 0, 0), units="mm")
    layout.dxf.layout_flags = 0  # Each layout has its own PSLTSCALE.
    return document, layout


def _settings(style: DimensionStyle) -> dict[str, object]:
    """What CAD needs to redraw an edited dimension just as it was."""
    return {
        "dimscale": style.scale,
        "dimlfac": style.per_metre / 1000,
        "dimdec": style.decimals,
        "dimdsep": ord("."),
        "dimzin": 0,
        "dimtxsty": STYLES[False],
        "dimtxt": SMALL,
        "dimtad": 1,
        "dimgap": TEXT_GAP,
        "dimtsz": TICK,
        "dimasz": 2 * TICK,
        "dimexo": 0,
        "dimexe": OVERSHOOT,
        "dimtmove": 2,
    }


def _parts(document: Drawing) -> list[str]:
    # ezdxf would register these in the order of a set, which changes from run to run.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    stream = io.StringIO()
    document.write(stream)
    rest, parts = stream.getvalue(), []
    for opening, closing in (
        ("TABLE\n  2\nBLOCK_RECORD\n", "  0\nENDTAB\n"),
        ("SECTION\n  2\nBLOCKS\n", "  0\nENDSEC\n"),
        ("SECTION\n  2\nENTITIES\n", "  0\nENDSEC\n"),
    ):
        end = rest.index(closing, rest.index(opening))
        parts.append(rest[:end])
        rest = rest[end:]
    return [*parts, rest]
