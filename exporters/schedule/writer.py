"""The bar schedule: schedule.csv for programs and schedule.xlsx for people."""

import csv
import re
from collections.abc import Sequence
from pathlib import Path

from ...domain.plugins import Export
from ..notice import notice
from .rows import Row, schedule_rows
from .workbook import write_workbook

_COLUMNS = (
    *("mark", "element", "bar", "count", "cut_length_m", "mass_kg", "diameter_mm", "legs_m"),
    *("role", "member_mark", "kind", "level", "place", "name", "status", "notice"),
)
_NOTICE_LENGTH = 120
# A spreadsheet whose list separator is the semicolon starts a cell after each one.
_FORMULA_START = re.compile(r"(^|;)(?=[\s\"]*[=+\-@])")


def write_schedule(export: Export) -> None:
    rows = schedule_rows(export.results)
    warning = notice(export.results, export.wording, _NOTICE_LENGTH)
    _write_csv(export.folder / "schedule.csv", rows, _as_text(warning))
    write_workbook(export.folder / "schedule.xlsx", rows, export.results, export.wording)


def _write_csv(path: Path, rows: Sequence[Row], warning: str) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        table = csv.writer(file)
        table.writerow(_COLUMNS)
        table.writerows((*_cells(row), warning) for row in rows)


def _cells(row: Row) -> tuple[str | int, ...]:
    element = row.element
    return (
        row.mark,
        _as_text(element.id),
        row.size.name,
        row.count,
        f"{row.cut_length:.2f}",
        f"{row.mass:.3f}",
        f"{row.size.diameter * 1000:.1f}",
        " ".join(f"{leg:.3f}" for leg in row.legs),
        " ".join(row.roles),
        element.mark,
        element.kind,
        *map(_as_text, (element.level, element.place, element.name)),
        element.status,
    )


def _as_text(text: str) -> str:
    """On one line, and behind an apostrophe where a spreadsheet would take it for a formula."""
    return _FORMULA_START.sub(r"\1'", " ".join(text.replace("\0", " ").split()))
