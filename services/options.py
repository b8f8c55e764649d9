"""The language and the units that a caller asks for."""

from typing import TypeVar, get_args

from ..domain.errors import InputError
from ..domain.findings import say
from ..domain.units import UnitSystem
from ..domain.wording import Language, Wording

_Name = TypeVar("_Name", bound=str)


def choose_wording(lang: str, units: str = "mks") -> Wording:
    return Wording(
        _one_of(get_args(Language), lang, "refuse-language"),
        _one_of(get_args(UnitSystem), units, "refuse-units"),
    )


def _one_of(known: tuple[_Name, ...], given: str, refusal: str) -> _Name:
    for name in known:
        if name == given.strip().lower():
            return name
    raise InputError(say(refusal, name=given, known=", ".join(known)))
