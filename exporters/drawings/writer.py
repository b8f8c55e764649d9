"""The reinforcement drawings: one DXF file for each sheet."""

import re
import unicodedata

from ...domain.plugins import Export
from .beams import beam_sheets
from .border import borders
from .columns import column_sheets
from .dxf import sheet_dxf
from .footings import footing_sheets
from .packing import Sheet
from .plans import plan_sheets


def sheet_set(export: Export) -> list[Sheet]:
    """In the order in which it is built. Even an empty model gets a sheet, to carry the verdict."""
    sheets = [
        *plan_sheets(export, foundation=True),
        *footing_sheets(export),
        *column_sheets(export),
        *plan_sheets(export, foundation=False),
        *beam_sheets(export),
    ]
    return sheets or [Sheet(export.wording("sheet-empty"), ())]


def write_drawings(export: Export) -> None:
    folder = export.folder / "drawings"
    folder.mkdir(parents=True, exist_ok=True)
    sheets, layout = sheet_set(export), export.wording("block-sheet-title")
    digits = max(2, len(str(len(sheets))))

    def write_every_other(first: int) -> None:
        for number, sheet in list(enumerate(sheets, 1))[first::2]:
            key = f"E-{number:0{digits}d}"
            text = sheet_dxf(layout, sheet.views, *borders(export, sheet, key, number, len(sheets)))
            (folder / f"{key}-{_slug(sheet.title)}.dxf").write_bytes(text.encode("utf-8"))

    export.both(lambda: write_every_other(0), lambda: write_every_other(1))


def _slug(title: str) -> str:
    title = re.sub(r" \([-+±][\d.]+\)", "", title)
    letters = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    return re.sub("[^a-z0-9]+", "-", letters)[:48].strip("-")
