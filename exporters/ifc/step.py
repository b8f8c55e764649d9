"""Edits a STEP file as text: many times faster than an API, and the rest stays as it was."""

import re
from collections.abc import Iterable

_STRING = r"'(?:[^'\\]++|\\\\|\\S\\.|\\)*+'"
_COMMENT = r"/\*.*?\*/"
_STATEMENT = re.compile(
    rf"(?:\s++|{_COMMENT})*+(?:#(?P<id>\d+))?"
    rf"(?:[^';/]++|{_STRING}|{_COMMENT}|/)*+;",
    re.DOTALL,
)
_END_OF_DATA = re.compile(
    rf".*(?=ENDSEC\s*;(?:\s|{_COMMENT})*+END-ISO-10303-21;\s*\Z)", re.DOTALL | re.IGNORECASE
)
_UNPRINTABLE = re.compile(r"[^ -~]+")


def string(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace("'", "''")
    return f"'{_UNPRINTABLE.sub(_hexadecimal, escaped)}'"


def _hexadecimal(found: re.Match[str]) -> str:
    width = 4 if max(found[0]) > "\uffff" else 2
    digits = found[0].encode(f"utf-{8 * width}-be", errors="replace").hex().upper()
    return f"\\X{width}\\{digits}\\X0\\"


def real(value: float) -> str:
    return f"{value:z.9f}".rstrip("0")


def references(ids: Iterable[int]) -> str:
    return "(" + ",".join(f"#{id_}" for id_ in ids) + ")"


class StepEditor:
    """Adds, replaces and removes instances. An instance is given as `IFCCLASS(...)`."""

    def __init__(self, text: str, last_id: int) -> None:
        self._text = text
        self._last_id = last_id
        self._added: list[str] = []
        self._changed: dict[int, str] = {}

    def add(self, instance: str) -> int:
        self._last_id += 1
        self._added.append(f"#{self._last_id}={instance};\n")
        return self._last_id

    def replace(self, id_: int, instance: str) -> None:
        self._changed[id_] = f"\n#{id_}={instance};"

    def remove(self, id_: int) -> None:
        self._changed[id_] = ""

    def text(self) -> str:
        pending = dict(self._changed)
        pieces, copied, position = [], 0, 0
        while pending and (statement := _STATEMENT.match(self._text, position)):
            position = statement.end()
            if (new := pending.pop(int(statement["id"] or -1), None)) is not None:
                pieces += [self._text[copied : statement.start()], new]
                copied = position
        data = _END_OF_DATA.match(self._text)
        if pending or not data:
            raise ValueError("the STEP text cannot be split into statements")
        end = data.end()
        return "".join([*pieces, self._text[copied:end], *self._added, self._text[end:]])
