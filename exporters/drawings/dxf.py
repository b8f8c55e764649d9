"""One sheet as a DXF document: views at true size in model space, plotted through viewports."""

import io
from collections.abc import Sequence

import ezdxf
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Paperspace
from ezdxf.lldxf.const import VSF_VIEWPORT_ZOOM_LOCKING

from . import layers
from .dimensions import OVERSHOOT, TEXT_GAP, TICK
from .figure import Figure
from .lettering import SMALL
from .packing import PAPER, View
from .tags import STYLES, DimensionStyle, Space, Tags

_METRES = 6
_FIRST_HANDLE = 0x1000
"""Clear of those that ezdxf gives to tables, layouts and viewports."""


def sheet_dxf(key: str, views: Sequence[View], border: Figure, model_border: Figure) -> str:
    """Model space is laid out like the sheet, at the scale of its most reduced view."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True  # No dates or random ids.
    try:
        return _sheet_dxf(key, views, border, model_border)
    finally:
        options.write_fixed_meta_data_for_testing = before


def _sheet_dxf(key: str, views: Sequence[View], border: Figure, model_border: Figure) -> str:
    document, layout = _document(key)
    model = document.modelspace().layout_key
    tags = Tags(_FIRST_HANDLE, document.block_records.head.dxf.handle)
    spread = max((view.figure.scale or 0 for view in views), default=0) / 1000 or 0.05
    for view in views:
        unit = view.figure.scale / 1000 if view.figure.scale else spread
        box, (x, y) = view.box, view.window.centre
        centre = box.centre[0] * spread, box.centre[1] * spread
        tags.add(view.figure, Space(model, unit, (centre[0] - x * unit, centre[1] - y * unit)))
        viewport = layout.add_viewport(
            box.centre,
            (box.width, box.height),
            centre,
            box.height * unit,
            dxfattribs={"layer": layers.VIEWPORT.name},
        )
        viewport.dxf.flags |= VSF_VIEWPORT_ZOOM_LOCKING
    tags.add(model_border, Space(model, spread))
    tags.add(border, Space(layout.layout_key, paper=True))
    for style in tags.dimension_styles:
        _add_dimension_style(document, style)
    middle = PAPER.centre[0] * spread, PAPER.centre[1] * spread
    document.set_modelspace_vport(PAPER.height * spread, middle)
    document.modelspace().reset_extents((0, 0, 0), (2 * middle[0], 2 * middle[1], 0))
    document.entitydb.handles.reset(next(tags.handles))
    return _joined(document, tags)


def _document(key: str) -> tuple[Drawing, Paperspace]:
    document = new("R2013", units=_METRES)
    document.header["$LWDISPLAY"] = 1
    document.header["$PSLTSCALE"] = 0
    for name, dashes in layers.LINETYPES.items():
        document.linetypes.add(name, [sum(map(abs, dashes)), *dashes])
    for layer in layers.LAYERS:
        document.layers.add(
            layer.name, color=layer.colour, linetype=layer.linetype, lineweight=layer.weight
        )
    document.layers.get(layers.VIEWPORT.name).dxf.plot = 0
    document.styles.add(STYLES[False], font="arial.ttf")
    document.styles.add(STYLES[True], font="arialbd.ttf")
    document.layouts.rename("Layout1", key)
    layout = document.paperspace(key)
    layout.page_setup(size=(PAPER.width, PAPER.height), margins=(0, 0, 0, 0), units="mm")
    layout.dxf.layout_flags = 0  # Each layout has its own PSLTSCALE.
    return document, layout


def _add_dimension_style(document: Drawing, style: DimensionStyle) -> None:
    """What CAD needs to redraw an edited dimension just as it was."""
    document.dimstyles.add(
        style.name,
        dxfattribs={
            "dimscale": style.scale / 1000,
            "dimlfac": style.per_metre,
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
        },
    )


def _joined(document: Drawing, tags: Tags) -> str:
    """The document's text, with the tags at the end of the table and sections that own them."""
    # ezdxf would register these in the order of a set, which changes from run to run.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    stream = io.StringIO()
    document.write(stream)
    rest, parts = stream.getvalue(), []
    for opening, closing, added in (
        ("TABLE\n  2\nBLOCK_RECORD\n", "  0\nENDTAB\n", tags.records),
        ("SECTION\n  2\nBLOCKS\n", "  0\nENDSEC\n", tags.blocks),
        ("SECTION\n  2\nENTITIES\n", "  0\nENDSEC\n", tags.entities),
    ):
        end = rest.index(closing, rest.index(opening))
        parts += [rest[:end], *added]
        rest = rest[end:]
    return "".join([*parts, rest])
