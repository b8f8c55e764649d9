"""A calculator file: its kind first, then that kind's own keys."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeVar, get_args

from pydantic import ValidationError

from ...domain.errors import InputError
from ...domain.findings import Message, say
from ..project import values
from ..project.explain import explain
from ..project.table import Table
from ..project.text import shorten
from ..project.words import Choice, fold, likeness


class CalcFile(Table):
    """The keys that every kind has."""

    kind: values.Text
    title: values.Text | None = None
    code: values.Text | None = None


_A_SLIP = 0.85
_File = TypeVar("_File", bound=CalcFile)


def kind_of(document: Mapping[str, Any], kinds: Iterable[str]) -> str:
    given = next((value for key, value in document.items() if fold(key) == "kind"), None)
    if kind := Choice(kinds).find(str(given)):
        return kind
    code = "calc-no-kind" if given is None else "calc-unknown-kind"
    raise InputError(say(code, name=shorten(str(given)), known=", ".join(kinds)))


def read_as(schema: type[_File], document: Mapping[str, Any]) -> _File:
    """Raises InputError, naming the first thing that is wrong."""
    try:
        return schema.model_validate(document)
    except ValidationError as error:
        raise InputError(_explain(error, schema)) from None


def _explain(error: ValidationError, schema: type[Table]) -> Message:
    first = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    if first["type"] in ("missing", "value_error"):
        return explain(error)
    *tables, key = (part for part in first["loc"] if isinstance(part, str))
    place = shorten(".".join((*tables, key)))
    if first["type"] != "extra_forbidden":
        value = shorten(json.dumps(first["input"], ensure_ascii=False, default=str))
        return say("project-in", place=f"{place} = {value}", problem=say("calc-wrong-form"))
    paths = list(_key_paths(schema))
    siblings = [path for path in paths if list(path[:-1]) == tables]
    misplaced = [path for path in paths if fold(path[-1]) == fold(key)]
    slips = [path for path in siblings if likeness(key, path[-1]) > _A_SLIP]
    nearest = max(slips or misplaced or siblings or paths, key=lambda path: likeness(key, path[-1]))
    known = ", ".join(path[-1] for path in siblings)
    return say("project-unknown-key", key=place, nearest=".".join(nearest), known=known)


def _key_paths(annotation: object) -> Iterator[tuple[str, ...]]:
    if isinstance(annotation, type) and issubclass(annotation, Table):
        for key, field in zip(
            annotation.known_keys(), annotation.model_fields.values(), strict=True
        ):
            yield (key,)
            yield from ((key, *path) for path in _key_paths(field.annotation))
    for inner in get_args(annotation):
        yield from _key_paths(inner)
