"""Runs a calculator file and reads its tables, for the plane frame and the storey model."""

import numpy as np

from trabe.domain.wording import Wording
from trabe.exporters.calculation import calculation_json
from trabe.services.calc.run import calculate


def run(text, code=None):
    """The calculation, once it has been shown to be wordable."""
    result = calculate(text.encode(), code)
    for language in ("es", "en"):
        calculation_json(result, Wording(language))
    return result


def part(result, code, **values):
    return next(
        found
        for found in result.parts
        if found.title.code == code and values.items() <= dict(found.title.values).items()
    )


def column(table, heading, **where):
    """One column's cells; `where` picks rows by the cells of other columns."""
    names = [h.id.partition("-")[2] for h in table.headings]
    rows = [dict(zip(names, row, strict=True)) for row in table.rows]
    return np.array([row[heading] for row in rows if where.items() <= row.items()])


def quantity(table, name):
    return next(q.value for q in table.quantities if q.id.partition("-")[2] == name)


def assert_close(found, expected, tolerance):
    """Relative; a value under a tenth of its list's greatest is measured against that tenth."""
    expected = np.asarray(expected, dtype=float)
    assert np.shape(found) == expected.shape
    scale = np.maximum(np.abs(expected), np.abs(expected).max() / 10)
    assert np.all(np.abs(found - expected) <= tolerance * scale), (found, expected)
