"""A calculation as JSON, in the units of results.json whatever the reader's are."""

import json

from .. import __version__
from ..domain.calculation import Calculation, Cell, Heading, Part, Quantity
from ..domain.findings import Message
from ..domain.units import Dimension
from ..domain.wording import Wording
from .results import _UNITS, Record, _check, _message, _number

SCHEMA_VERSION = 1


def calculation_json(calculation: Calculation, wording: Wording) -> bytes:
    words = Wording(wording.language, "si")
    document = {
        "schema_version": SCHEMA_VERSION,
        "trabe_version": __version__,
        "kind": calculation.kind,
        "title": calculation.title,
        "code": calculation.code or None,
        "verdict": calculation.verdict,
        "parts": [_part(part, words) for part in calculation.parts],
        "checks": [_check(check, words) for check in calculation.checks],
        "gaps": [_message(gap, words) for gap in calculation.gaps],
        "remedies": [_message(remedy, words) for remedy in calculation.remedies],
        "assumptions": [
            {"key": guess.key} | _message(guess.message, words) for guess in calculation.assumptions
        ],
    }
    text = json.dumps(document, ensure_ascii=False, allow_nan=False, indent=1)
    return f"{text}\n".encode(errors="backslashreplace")


def _part(part: Part, words: Wording) -> Record:
    return {
        "id": part.title.code,
        "title": words.text(part.title),
        "quantities": [_quantity(quantity, words) for quantity in part.quantities],
        "columns": [_named(heading, words) for heading in part.headings],
        "rows": [
            [_cell(cell, h.dimension, words) for cell, h in zip(row, part.headings, strict=True)]
            for row in part.rows
        ],
        "remarks": [_message(remark, words) for remark in part.remarks],
    }


def _named(named: Quantity | Heading, words: Wording) -> Record:
    unit = _UNITS[named.dimension][0].replace("⁴", "4") if named.dimension else None
    return {"id": named.id, "title": words(f"quantity-{named.id}"), "unit": unit}


def _quantity(quantity: Quantity, words: Wording) -> Record:
    clause = quantity.clause
    return _named(quantity, words) | {
        "value": _cell(quantity.value, quantity.dimension, words),
        "clause": clause.reference if clause else None,
        "provisional": bool(clause and clause.provisional),
        "formula": quantity.symbolic(),
        "substituted": quantity.substituted(),
    }


def _cell(cell: Cell, dimension: Dimension | None, words: Wording) -> float | str | None:
    if isinstance(cell, Message):
        return words.text(cell)
    if isinstance(cell, str) or (isinstance(cell, int) and not dimension):
        return cell
    return _number(cell, _UNITS[dimension][1] if dimension else 1.0)
