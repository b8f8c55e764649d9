"""The JSON of an exchange file, in whatever encoding a script or an editor saved it."""

import json
import os
import re
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

from ...domain.errors import InputError
from ...domain.findings import say
from ..files import reading

MAX_BYTES = 200_000_000
MAX_NESTING = 32
_ALL_BUT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++', re.DOTALL)
_LONGEST_INTEGER = 20
_QUOTED = 30
_STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_CHOICES = ("kind", "shape", "align", "use", "role")


def load_json(path: Path) -> object:
    """A key whose value is null counts as absent, and choices may be in any letter case."""
    with reading(path) as file:
        if os.fstat(file.fileno()).st_size > MAX_BYTES:
            raise refusal("exchange-too-large", path, limit=MAX_BYTES / 1e6)
        text = _decode(file.read()).strip("\ufeff\x1a")
    if not text.strip():
        raise refusal("exchange-empty", path)
    if _depth(text) > MAX_NESTING:
        raise refusal("exchange-too-deep", path, limit=MAX_NESTING)

    def record(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise refusal("exchange-key-twice", path, key=quoted(key), text=quoted(found))
        return {
            key: value.strip().lower() if key in _CHOICES and isinstance(value, str) else value
            for key, value in pairs
            if value is not None
        }

    try:
        return json.loads(text, object_pairs_hook=record, parse_int=_integer, strict=False)
    except json.JSONDecodeError as error:
        near = " ".join(text[max(0, error.pos - _QUOTED) : error.pos + _QUOTED].split())
        near = "".join(filter(str.isprintable, near))
        line, column = error.lineno, error.colno
        raise refusal("exchange-syntax", path, line=line, column=column, text=near) from None


def refusal(code: str, path: Path, **values: float | str) -> InputError:
    return InputError(say(code, path=str(path), **values))


def quoted(value: object) -> str:
    """Short, and safe to print."""
    text = json.dumps(value, ensure_ascii=False).encode(errors="replace").decode()
    return text if len(text) <= 2 * _QUOTED else text[: 2 * _QUOTED] + "..."


def _decode(data: bytes) -> str:
    encoding = json.detect_encoding(data)
    if not encoding.startswith("utf-8"):
        return data.decode(encoding, "replace")
    return data.decode(encoding, "surrogateescape").translate(_STRAY_BYTES)


def _depth(text: str) -> int:
    brackets = np.frombuffer(_ALL_BUT_BRACKETS.sub("", text).encode(), dtype=np.uint8)
    steps = np.where(np.isin(brackets, tuple(b"[{")), np.int8(1), np.int8(-1))
    return int(steps.cumsum(dtype=np.int32).max(initial=0))


def _integer(digits: str) -> float:
    return int(digits) if len(digits) <= _LONGEST_INTEGER else float(digits)
