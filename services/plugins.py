"""Readers, code editions and exporters, found through entry points and loaded only when used."""

from collections.abc import Iterable
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from typing import cast

from ..domain.codes.edition import Edition
from ..domain.errors import InputError
from ..domain.findings import say
from ..domain.plugins import Exporter, Reader

RESULTS = "results"
_DEFAULT_OUTPUTS = ("drawings", "schedule", "ifc", "report", "bcf")
_PLAN_SUFFIXES = (".dxf", ".dwg")


@cache
def _registered(group: str) -> dict[str, EntryPoint]:
    return {point.name.lower(): point for point in entry_points(group=f"trabe.{group}")}


def model_suffix(model: Path) -> str:
    """The longest registered suffix that the name ends with, without its dot."""
    readers = sorted(_registered("readers"))
    if matching := [suffix for suffix in readers if model.name.lower().endswith(f".{suffix}")]:
        return max(matching, key=len)
    code = "refuse-plans" if model.suffix.lower() in _PLAN_SUFFIXES else "refuse-suffix"
    known = ", ".join(f".{suffix}" for suffix in readers)
    raise InputError(say(code, name=model.name, known=known))


def load_reader(suffix: str) -> Reader:
    return cast(Reader, _registered("readers")[suffix].load())


def load_edition(code: str) -> Edition:
    editions = _registered("codes")
    if point := editions.get(code.strip().lower()):
        return cast(Edition, point.load())
    raise InputError(say("refuse-code", name=code, known=", ".join(sorted(editions))))


def output_names(asked: str | Iterable[str] | None) -> tuple[str, ...]:
    """The exporters to run, `results` first."""
    exporters = sorted(_registered("exporters"))
    if asked is None:
        asked = [name for name in _DEFAULT_OUTPUTS if name in exporters]
    elif isinstance(asked, str):
        # PowerShell turns an unquoted a,b into "a b".
        asked = asked.replace(",", " ").split()
    names = [name.strip().lower() for name in asked]
    for name in names:
        if name not in (*exporters, "all"):
            raise InputError(say("refuse-output", name=name, known=", ".join([*exporters, "all"])))
    return tuple(dict.fromkeys((RESULTS, *(exporters if "all" in names else names))))


def load_exporter(name: str) -> Exporter:
    return cast(Exporter, _registered("exporters")[name].load())
