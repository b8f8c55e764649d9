"""Spanish and English for every message code.

A catalogue entry is `code = { en = "...", es = "..." }`. A placeholder may name a dimension:
`{span:length}` prints the value with its unit, `{width:size!}` without it.
"""

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from string import Formatter
from typing import Literal

from ..findings import Message
from ..units import UNITS, Dimension, UnitSystem, format_number

Language = Literal["es", "en"]


@cache
def catalogue() -> dict[str, dict[Language, str]]:
    entries: dict[str, dict[Language, str]] = {}
    for file in files(__name__).joinpath("catalogues").iterdir():
        entries |= tomllib.loads(file.read_text(encoding="utf-8"))
    return entries


@dataclass(frozen=True, slots=True)
class Wording:
    language: Language = "es"
    units: UnitSystem = "mks"

    def __call__(self, code: str, /, **values: float | str | Message) -> str:
        return self.text(Message(code, values))

    def text(self, message: Message) -> str:
        parts = []
        for literal, name, spec, _ in Formatter().parse(catalogue()[message.code][self.language]):
            parts.append(literal)
            if name:
                parts.append(self._value(message.values[name], spec or ""))
        return "".join(parts)

    def number(self, value: float, dimension: Dimension) -> str:
        return format_number(value, UNITS[self.units][dimension])

    def symbol(self, dimension: Dimension) -> str:
        return UNITS[self.units][dimension].symbol

    def quantity(self, value: float, dimension: Dimension) -> str:
        return f"{self.number(value, dimension)} {self.symbol(dimension)}".rstrip()

    def _value(self, value: float | str | Message, spec: str) -> str:
        if isinstance(value, Message):
            return self.text(value)
        if isinstance(value, str):
            return value
        if spec.rstrip("!") not in _DIMENSIONS:
            return format(value, spec or "g")
        if spec.endswith("!"):
            return self.number(value, Dimension(spec[:-1]))
        return self.quantity(value, Dimension(spec))


_DIMENSIONS = frozenset(Dimension)
