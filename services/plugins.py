"""Readers, code editions and exporters, found through entry points and loaded only when used."""

import logging
from collections.abc import Callable, Iterable
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from typing import cast

from ..domain.codes.edition import Edition
from ..domain.errors import InputError
from ..domain.findings import say
from ..domain.plugins import Exporter, Reader

RESULTS = "results"
DEFAULT_CODE = "ntc-2023"
_DEFAULT_OUTPUTS = ("drawings", "schedule", "ifc", "report", "bcf")
_PLAN_SUFFIXES = (".dxf", ".dwg")


@cache
def _registered(group: str) -> dict[str, EntryPoint]:
    """Trabe's own come last, so that no other package takes their names."""
    points = sorted(entry_points(group=f"trabe.{group}"), key=lambda p: (_is_own(p), p.value))
    return {point.name.lower(): point for point in points}


def _is_own(point: EntryPoint) -> bool:
    return point.value.startswith("trabe.")


def _load(point: EntryPoint, is_fit: Callable[[object], bool] = callable) -> object:
    """Raises InputError for another package's plug-in that cannot be loaded."""
    if _is_own(point):
        return point.load()
    try:
        loaded = point.load()
        if not is_fit(loaded):
            raise TypeError(f"{point.value}: {type(loaded).__name__}")
    except (Exception, SystemExit) as error:
        package = point.dist.name if point.dist else point.value
        why = f"{type(error).__name__}: {error}"
        message = say("plugin-broken", name=point.name, package=package, cause=why)
        raise InputError(message) from error
    return loaded


def model_suffix(model: Path) -> str:
    """The longest registered suffix that the name ends with, without its dot."""
    readers = sorted(_registered("readers"))
    if matching := [suffix for suffix in readers if model.name.lower().endswith(f".{suffix}")]:
        return max(matching, key=len)
    code = "refuse-plans" if model.suffix.lower() in _PLAN_SUFFIXES else "refuse-suffix"
    known = ", ".join(f".{suffix}" for suffix in readers)
    raise InputError(say(code, name=model.name, known=known))


def load_reader(suffix: str) -> Reader:
    return cast(Reader, _load(_registered("readers")[suffix]))


def load_edition(code: str) -> Edition:
    editions = _registered("codes")
    if point := editions.get(code.strip().lower()):
        return cast(Edition, _load(point, lambda loaded: isinstance(loaded, Edition)))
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
        if name != "all" and not _is_own(point := _registered("exporters")[name]):
            _load(point)  # One that was asked for by name is refused before the work starts.
    return tuple(dict.fromkeys((RESULTS, *(exporters if "all" in names else names))))


def load_exporter(name: str) -> Exporter:
    """One that cannot be loaded only says so, and the other outputs are still written."""
    try:
        return cast(Exporter, _load(_registered("exporters")[name]))
    except InputError as error:
        why = error.message
        return lambda export: logging.getLogger("trabe").warning("%s", export.wording.text(why))
