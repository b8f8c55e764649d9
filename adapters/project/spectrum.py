"""A spectrum as two columns of text: the period in seconds and the acceleration."""

import csv
import hashlib
import re
import unicodedata
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import say
from ...domain.spectrum_table import SpectrumTable
from ...domain.units import GRAVITY
from ..files import reading
from .text import decode, shorten

_NUMBER = re.compile(r"\+?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE)
_PERIOD = re.compile(r"t(?![a-z])|per[ií]od", re.IGNORECASE)
_COMMENT = re.compile(r"#(?![A-Z¡¿/0]+[!?]|N/[AD])")
"""A spreadsheet's error value is not one."""
_UNITS = {
    "cm/s2": (r"cm\s*/\s*s|(?<![a-z])gal(e?s)?(?![a-z])|cm[ _]s2", 0.01 / GRAVITY),
    "m/s2": (r"(?<![a-z])m\s*/\s*s|(?<![a-z])m[ _]s2", 1 / GRAVITY),
    "%g": (r"%\s*g", 0.01),
    "g": (r"(?<![a-z])g(?![a-z])", 1.0),
}
_LEAST_PEAK, _GREATEST_PEAK = 0.02, 5.0
_SURELY_G, _SURELY_GALS = 3.0, 100.0


def read_spectrum(path: Path) -> SpectrumTable:
    """Raises InputError, naming the file and what is wrong with it."""
    with reading(path) as file:
        content = file.read()
    try:
        header, rows = _rows(_text(content))
        periods = sorted(rows)
        if periods[0] > 0.1 or not 1 <= periods[-1] <= 100:
            raise InputError(say("spectrum-bad-periods", first=periods[0], last=periods[-1]))
        unit = _unit(header, max(rows.values()))
    except InputError as error:
        raise InputError(say("project-in", place=path.name, problem=error.message)) from None
    ordinates = tuple(rows[period] * _UNITS[unit][1] for period in periods)
    return SpectrumTable(path, hashlib.sha256(content).hexdigest(), unit, tuple(periods), ordinates)


def _text(content: bytes) -> str:
    try:
        return unicodedata.normalize("NFKC", decode(content))
    except InputError:
        raise InputError(say("spectrum-too-short")) from None


def _rows(text: str) -> tuple[list[str], dict[float, float]]:
    """The lines of words, and the acceleration at each period."""
    header: list[str] = []
    rows: dict[float, float] = {}
    order = 0
    for number, line in enumerate(re.split(r"\r*\n|\r", text), 1):
        cells = _cells(_COMMENT.split(line)[0])
        numeric = [bool(_NUMBER.fullmatch(cell)) for cell in cells]
        if numeric[:2] == [True, True]:
            if any(numeric[2:]):
                raise InputError(say("spectrum-more-columns", line=number, text=shorten(line)))
            period, ordinate = [float(cell.replace(",", ".")) for cell in cells[:2]][:: order or 1]
            if rows.setdefault(period, ordinate) != ordinate:
                raise InputError(say("spectrum-repeats", period=period))
        elif (
            cells
            and line not in header
            and (rows or (len(cells) > 1 and numeric[0]) or (order and any(numeric)))
        ):
            raise InputError(say("spectrum-bad-row", line=number, text=shorten(line)))
        elif not rows:
            header.append(line)
            order = order if any(numeric) else _order(cells) or order
    if len(rows) < 3:
        raise InputError(say("spectrum-too-short"))
    return header, rows


def _order(titles: list[str]) -> int:
    """1 if these titles put the period first, -1 if second, and 0 if they do not name it."""
    named = [bool(_PERIOD.match(title)) for title in titles[:2]]
    return named[0] - named[1] if len(named) == 2 else 0


def _cells(line: str) -> list[str]:
    """A comma separates only where nothing else does; elsewhere it is a decimal sign."""
    if re.search(r"[;|]|[^\s,]\t+\S", line):
        cells = re.split(r"[;|\t]", line)
    elif re.search(r"\d\s+[.,]?\d", line):
        cells = line.split()
    else:
        cells = next(csv.reader([line[:1000]], skipinitialspace=True), [])
    return [bare for cell in cells if (bare := cell.strip(" \t\"'="))]


def _unit(header: list[str], peak: float) -> str:
    """The nearest line over the table that names one wins; failing that, the size tells."""
    named = (
        unit
        for line in reversed(header)
        for unit, (pattern, _) in _UNITS.items()
        if re.search(pattern, line.lower())
    )
    unit = next(named, "g" if peak <= _SURELY_G else "cm/s2" if peak >= _SURELY_GALS else None)
    if unit is None:
        raise InputError(say("spectrum-which-unit", peak=peak))
    if not _LEAST_PEAK <= peak * _UNITS[unit][1] <= _GREATEST_PEAK:
        raise InputError(say("spectrum-implausible", peak=peak, unit=unit))
    return unit
