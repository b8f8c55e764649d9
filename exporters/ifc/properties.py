"""Property values as STEP text."""

from collections.abc import Mapping
from dataclasses import dataclass

from .step import real, string

_LABEL_LENGTH = 255


@dataclass(frozen=True, slots=True)
class Value:
    step: str
    enumerated: bool = False


PropertySet = Mapping[str, Value | None]
"""None is a property that has nothing to say, and is left out."""


def label(value: str) -> Value | None:
    if len(value) > _LABEL_LENGTH:
        value = value[: _LABEL_LENGTH - 1] + "…"
    return Value(f"IFCLABEL({string(value)})") if value else None


def text(value: str) -> Value | None:
    return Value(f"IFCTEXT({string(value)})") if value else None


def choice(value: str) -> Value:
    return Value(f"IFCLABEL({string(value)})", enumerated=True)


def number(value: float | None) -> Value | None:
    return None if value is None else Value(f"IFCREAL({real(value)})")


def flag(value: bool) -> Value:
    return Value(f"IFCBOOLEAN(.{'T' if value else 'F'}.)")


@dataclass(frozen=True, slots=True)
class Dialect:
    """What differs from file to file in the way that a value is written."""

    schema: str
    metres_per_unit: float | None

    def length(self, metres: float | None) -> Value | None:
        if not (metres and self.metres_per_unit):
            return None
        return Value(f"IFCPOSITIVELENGTHMEASURE({real(metres / self.metres_per_unit)})")

    def count(self, value: int) -> Value:
        return Value(f"{'IFCCOUNTMEASURE' if self.schema == 'IFC4X3' else 'IFCINTEGER'}({value})")
