"""Ruled tables that wrap their cells and break into blocks."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from . import layers
from .figure import Box, Figure
from .layers import Layer
from .lettering import LEADING, SMALL, plain, width, wrap
from .packing import Block

_PADDING = 2.0
_TALLEST = 175.0
"""Three blocks fit one above another."""


class Row(NamedTuple):
    cells: Sequence[str]
    layer: Layer = layers.TEXT


def table(title: str, heads: Sequence[str], rows: Sequence[Row], widest: float = 70) -> list[Block]:
    """Columns are as wide as their text, up to `widest`; one with no text is left out."""
    kept = [i for i in range(len(heads)) if any(row.cells[i] for row in rows)]
    rooms = [
        max(
            width(heads[i], SMALL, bold=True),
            min(widest, max(width(plain(row.cells[i]), SMALL) for row in rows)),
        )
        for i in kept
    ]
    edges = list(accumulate((room + 2 * _PADDING for room in rooms), initial=0.0))

    def add(figure: Figure, top: float, row: Row, bold: bool = False) -> float:
        bottom = top - LEADING * SMALL
        for i, left, room in zip(kept, edges, rooms, strict=False):
            lines = wrap(row.cells[i], room, bold=bold)
            under = figure.paragraph(row.layer, (left + _PADDING, top - 1), lines, bold=bold)
            bottom = min(bottom, under)
        figure.line(layers.TABLE, (0, bottom - 1), (edges[-1], bottom - 1))
        return bottom - 1

    figures, waiting = [], list(reversed(rows))
    while waiting:
        figure = Figure()
        y = add(figure, 0, Row(heads), bold=True)
        while waiting and y > -_TALLEST:
            y = add(figure, y, waiting.pop())
        for x in edges[1:-1]:
            figure.line(layers.TABLE, (x, 0), (x, y))
        figure.outline(layers.TITLE, Box(0, y, edges[-1], 0).corners)
        figures.append(figure)
    for number, figure in enumerate(figures, 1):
        part = f" ({number}/{len(figures)})" if figures[1:] else ""
        figure.write(layers.TITLE, (0, 2.5), title.upper() + part, 3.0, bold=True)
    return [Block.of(figure) for figure in figures]
