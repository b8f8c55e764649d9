"""What Trabe has to say: stable codes and SI values, worded only at output."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum


@dataclass(frozen=True, slots=True)
class Message:
    """A catalogue code with its values: numbers in SI, users' text, or other messages."""

    code: str
    values: Mapping[str, "float | str | Message"] = field(default_factory=dict)


def say(code: str, /, **values: float | str | Message) -> Message:
    return Message(code, values)


class Severity(StrEnum):
    INFO = "info"
    WARNING = "warning"
    ERROR = "error"


@dataclass(frozen=True, slots=True)
class Finding:
    """A fault of the model, or a repair made to it."""

    message: Message
    severity: Severity
    elements: tuple[str, ...] = ()
    places: tuple[str, ...] = ()
    """Where the elements are: each a level and a place on the grid."""


@dataclass(frozen=True, slots=True)
class Assumption:
    """A guess, with the project-file key that overrides it."""

    message: Message
    key: str
    elements: tuple[str, ...] = ()
