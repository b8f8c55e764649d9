"""A validation error as one message that names the key, the value and the way out."""

import json
from collections.abc import Iterator
from typing import get_args

from pydantic import ValidationError

from ...domain.findings import Message, say
from .refusal import Refusal
from .schema import ProjectFile
from .table import Table
from .text import shorten
from .words import fold, likeness

Location = tuple[int | str, ...]
_A_LIKELY_SLIP = 0.6


def explain(error: ValidationError) -> Message:
    # An unknown key comes first: it may be the missing one, misspelt.
    first = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    location, value = first["loc"], first["input"]
    if first["type"] == "extra_forbidden":
        return _unknown_key(location)
    if first["type"] == "missing":
        return say("project-missing-key", key=_dotted(location))
    refusal = first.get("ctx", {}).get("error")
    if not isinstance(refusal, Refusal):
        raise error
    if refusal.entry:
        location, value = (*location, refusal.entry[0]), refusal.entry[1]
    if not location:
        return refusal.message
    key = _dotted(location)
    if not isinstance(value, dict):
        key += " = " + shorten(json.dumps(value, ensure_ascii=False, default=str))
    return say("project-in", place=key, problem=refusal.message)


def _unknown_key(location: Location) -> Message:
    *table, key = (part for part in location if isinstance(part, str))
    paths = list(_key_paths(ProjectFile))
    siblings = [path for path in paths if list(path[:-1]) == table]
    misplaced = [path for path in paths if fold(path[-1]) == fold(key)]

    def closeness(path: tuple[str, ...]) -> float:
        return likeness(key, path[-1])

    nearest = max(misplaced or siblings, key=closeness)
    if closeness(nearest) < _A_LIKELY_SLIP:
        elsewhere = max(paths, key=closeness)
        nearest = elsewhere if closeness(elsewhere) > 0.8 else nearest
    return say(
        "project-unknown-key",
        key=shorten(_dotted(location)),
        nearest=".".join(nearest),
        known=", ".join(path[-1] for path in siblings),
    )


def _key_paths(table: type[Table]) -> Iterator[tuple[str, ...]]:
    for key, field in zip(table.known_keys(), table.model_fields.values(), strict=True):
        yield (key,)
        for kind in (field.annotation, *get_args(field.annotation)):
            if isinstance(kind, type) and issubclass(kind, Table):
                yield from ((key, *path) for path in _key_paths(kind))


def _dotted(location: Location) -> str:
    """`override[2].role`, counting from one."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location)
    return "".join(parts).removeprefix(".")
