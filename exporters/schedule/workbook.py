"""schedule.xlsx: the bars by member, and the totals by diameter."""

import math
from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import xlsxwriter

from ...domain.results import Results, Status, Verdict
from ...domain.units import Dimension
from ...domain.wording import Wording
from ..notice import notice
from .rows import Row

Cells = Sequence[str | float]


class _Column(NamedTuple):
    code: str
    width: int
    number_format: str = ""


class _Line(NamedTuple):
    cells: Cells
    style: str = "plain"


_BAR_COLUMNS = (
    _Column("member", 11),
    _Column("kind", 9),
    _Column("level", 16),
    _Column("place", 11),
    _Column("status", 11),
    _Column("mark", 9),
    _Column("role", 18),
    _Column("bar", 9),
    _Column("legs", 38),
    _Column("cut-length", 13, "0.00"),
    _Column("count", 9, "#,##0"),
    _Column("mass", 12, "#,##0.0"),
    _Column("name", 34),
    _Column("id", 27),
)
_TOTAL_COLUMNS = (
    _Column("bar", 12),
    _Column("diameter", 16, "0.0"),
    _Column("unit-mass", 12, "0.000"),
    _Column("count", 14, "#,##0"),
    _Column("length", 20, "#,##0.00"),
    _Column("mass", 16, "#,##0.0"),
)
_RED = "#B3261E"
_STYLES: dict[str, dict[str, object]] = {
    "plain": {},
    "first": {"top": 1, "top_color": "#999999"},
    "failing": {"font_color": _RED},
    "first failing": {"top": 1, "top_color": "#999999", "font_color": _RED},
    "total": {"top": 1, "bold": True},
}
_BANNER_COLOURS = {Verdict.PASS: "#1E6B3A", Verdict.FAIL: _RED, Verdict.INCOMPLETE: "#8A5A00"}
_HEADER_ROW = 3
_LINE_HEIGHT = 15
_MAX_BANNER_LINES = 12
_LETTER_PAPER = 1
# The same input gives the same bytes.
_CREATED = datetime(2000, 1, 1)


def write_workbook(path: Path, rows: Sequence[Row], results: Results, wording: Wording) -> None:
    with xlsxwriter.Workbook(str(path), {"in_memory": True}) as book:
        book.set_properties({"title": wording("schedule-title"), "created": _CREATED})
        bars = _Sheet(book, "schedule-title", _BAR_COLUMNS, results, wording)
        bars.fill(_bar_lines(rows, wording))
        bars.sheet.autofilter(_HEADER_ROW, 0, _HEADER_ROW + len(rows), len(_BAR_COLUMNS) - 1)
        totals = _Sheet(book, "schedule-totals-title", _TOTAL_COLUMNS, results, wording)
        totals.fill(_total_lines(rows, results, wording))


def _bar_lines(rows: Sequence[Row], wording: Wording) -> Iterable[_Line]:
    word = cache(wording)
    leg = cache(lambda length: wording.number(length, Dimension.SIZE))
    previous = None
    for row in rows:
        element = row.element
        cells = (
            element.mark,
            word(f"kind-{element.kind}"),
            element.level,
            element.place,
            word(f"status-{element.status}"),
            row.mark,
            ", ".join(word(f"bar-{role}") for role in row.roles),
            row.size.name,
            _legs([leg(length) for length in row.legs]),
            row.cut_length,
            row.count,
            row.mass,
            element.name,
            element.id,
        )
        traits = {"first": element is not previous, "failing": element.status is Status.FAIL}
        yield _Line(cells, " ".join(name for name, has in traits.items() if has) or "plain")
        previous = element


def _legs(legs: list[str]) -> str:
    """A round tie is many equal legs, which are counted instead of listed."""
    runs = [(leg, len(list(run))) for leg, run in groupby(legs)]
    return " + ".join(f"{n} × {leg}" if n > 4 else " + ".join([leg] * n) for leg, n in runs)


def _total_lines(rows: Sequence[Row], results: Results, wording: Wording) -> Iterable[_Line]:
    for size in sorted({row.size for row in rows}):
        own = [row for row in rows if row.size == size]
        length = round(sum(row.count * row.cut_length for row in own), 2)
        mass = round(sum(row.mass for row in own), 3)
        count = sum(row.count for row in own)
        diameter = round(size.diameter * 1000, 1)
        yield _Line((size.name, diameter, size.mass_per_metre, count, length, mass))
    count = sum(row.count for row in rows)
    yield _Line((wording("schedule-total"), "", "", count, "", results.rebar_mass), "total")


class _Sheet:
    """A titled table under the verdict, set up for the screen and for printing."""

    def __init__(
        self,
        book: xlsxwriter.Workbook,
        title: str,
        columns: Sequence[_Column],
        results: Results,
        wording: Wording,
    ) -> None:
        self.book, self.columns = book, columns
        self.sheet = book.add_worksheet(wording(title))
        self._add_headings(f"{wording(title)}: {results.building.name}", results, wording)
        self._add_header(wording)
        self._set_up_page(wording)

    def fill(self, lines: Iterable[_Line]) -> None:
        formats = {
            name: [
                self.book.add_format(style | {"num_format": column.number_format or "@"})
                for column in self.columns
            ]
            for name, style in _STYLES.items()
        }
        for row, (cells, style) in enumerate(lines, _HEADER_ROW + 1):
            for column, (cell, look) in enumerate(zip(cells, formats[style], strict=True)):
                if not isinstance(cell, str):
                    self.sheet.write_number(row, column, cell, look)
                elif cell:
                    self.sheet.write_string(row, column, _literal(cell), look)
                else:
                    self.sheet.write_blank(row, column, None, look)

    def _add_headings(self, title: str, results: Results, wording: Wording) -> None:
        verdict = wording(f"verdict-{results.verdict}")
        banner = f"{verdict}. {notice(results, wording) or wording('engineer-signs')}"
        basis = results.basis
        materials = wording("schedule-materials", code=basis.code.upper(), fy=basis.steel.fy)
        colours = {"font_color": "#FFFFFF", "bg_color": _BANNER_COLOURS[results.verdict]}
        headings: tuple[tuple[str, dict[str, object]], ...] = (
            (title, {"bold": True, "font_size": 14}),
            (banner, {"bold": True, **colours}),
            (f"{materials}. {wording('schedule-note')}", {"font_color": "#555555"}),
        )
        # Bold capitals are wider than the digits in which column widths are counted.
        line_length = 0.8 * sum(column.width for column in self.columns)
        for row, (text, style) in enumerate(headings):
            look = self.book.add_format(style | {"text_wrap": True, "valign": "vcenter"})
            self.sheet.merge_range(row, 0, row, len(self.columns) - 1, "", look)
            self.sheet.write_string(row, 0, _literal(text), look)
            lines = min(math.ceil(len(text) / line_length), _MAX_BANNER_LINES)
            self.sheet.set_row(row, _LINE_HEIGHT * lines + 8)

    def _add_header(self, wording: Wording) -> None:
        style = {"bold": True, "bg_color": "#E3E6EA", "bottom": 1, "text_wrap": True}
        for index, column in enumerate(self.columns):
            side = "right" if column.number_format else "left"
            look = self.book.add_format(style | {"align": side, "valign": "top"})
            heading = wording(f"schedule-{column.code}", unit=wording.symbol(Dimension.SIZE))
            self.sheet.write_string(_HEADER_ROW, index, heading, look)
            self.sheet.set_column(index, index, column.width)
        self.sheet.set_row(_HEADER_ROW, 3 * _LINE_HEIGHT)
        self.sheet.freeze_panes(_HEADER_ROW + 1, 0)

    def _set_up_page(self, wording: Wording) -> None:
        self.sheet.set_landscape()
        self.sheet.set_paper(_LETTER_PAPER)
        self.sheet.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.7)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.repeat_rows(0, _HEADER_ROW)
        self.sheet.set_footer("&R" + wording("schedule-page", page="&P", pages="&N"))


def _literal(text: str) -> str:
    # XlsxWriter takes a string between <r> and </r> for ready-made XML, and does not escape it.
    text = text.encode(errors="replace").decode()
    return f"{text} " if text.endswith("</r>") else text
