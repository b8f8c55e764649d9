"""What is wrong with an exchange file, as one message that names the place."""

from collections.abc import Iterator
from contextlib import contextmanager

from pydantic import ValidationError

from ...domain.findings import Message, say
from ..project.refusal import Refusal
from .records import SHAPES
from .text import quoted

Location = tuple[int | str, ...]
_PROBLEMS = {
    "float_type": "exchange-needs-number",
    "finite_number": "exchange-needs-number",
    "string_type": "exchange-needs-text",
    "string_unicode": "exchange-needs-text",
    "bool_type": "exchange-needs-flag",
    "list_type": "exchange-needs-list",
    "tuple_type": "exchange-needs-list",
    "dict_type": "exchange-needs-object",
    "model_type": "exchange-needs-object",
}
_LIMITS = {
    "greater_than_equal": ("exchange-too-little", "ge"),
    "less_than_equal": ("exchange-too-much", "le"),
    "too_short": ("exchange-too-few", "min_length"),
    "too_long": ("exchange-too-many", "max_length"),
}


class FaultError(Exception):
    def __init__(self, problem: Message, *location: int | str) -> None:
        super().__init__(problem)
        self.problem = problem
        self.location = location


def fault(code: str, at: str, /, **values: float | str) -> FaultError:
    return FaultError(say(code, **values), at)


@contextmanager
def within(*location: int | str) -> Iterator[None]:
    try:
        yield
    except FaultError as error:
        error.location = (*location, *error.location)
        raise


def first_fault(error: ValidationError) -> FaultError:
    first = error.errors(include_url=False)[0]
    kind, context, value = first["type"], first.get("ctx", {}), first["input"]
    # The branches of a union are named in angle brackets.
    location = [part for part in first["loc"] if not str(part).startswith("<")]
    if isinstance(refused := context.get("error"), Refusal):
        problem = refused.message
    elif kind == "missing":
        last = location.pop()
        problem = (
            say("exchange-too-few", limit=last + 1)
            if isinstance(last, int)
            else say("exchange-missing-key", key=last)
        )
    elif kind in _LIMITS:
        code, limit = _LIMITS[kind]
        shown = quoted(value) if isinstance(value, int | float) else ""
        problem = say(code, limit=context[limit], value=shown)
    elif "expected" in context:
        known = context["expected"].replace(" or ", ", ").replace("'", "")
        problem = say("exchange-unknown-choice", value=quoted(value), known=known)
    elif kind == "union_tag_not_found":
        location.append("shape")
        known = ", ".join(SHAPES)
        problem = say("exchange-unknown-choice", value=quoted(value["shape"]), known=known)
    else:
        problem = say(_PROBLEMS.get(kind, "exchange-wrong-value"), value=quoted(value))
    return FaultError(problem, *location)


def place_of(location: Location, document: object) -> str:
    """`elements[3].section.width ("C-12")`, counting from zero as a script does."""
    path, name, here = "", "", document
    for part in location:
        path += f"[{part}]" if isinstance(part, int) else f".{quoted(part)[1:-1]}"
        if isinstance(here, dict):
            here = here.get(part)
        elif isinstance(here, list) and isinstance(part, int):
            here = here[part]
            if isinstance(here, dict) and (label := here.get("id") or here.get("name")):
                name = f" ({quoted(label)})"
    return path.removeprefix(".") + name
