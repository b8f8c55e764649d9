"""The use case: a model in; its commented project file out."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from ..adapters.files import cause, reading
from ..domain.errors import InputError
from ..domain.findings import say
from ..domain.project import Project
from ..domain.wording import Wording
from . import plugins


def init_project(
    model: Path,
    *,
    out: Path | None,
    wording: Wording,
    force: bool,
    progress: Callable[[str], None] = lambda stage: None,
) -> Path:
    """Returns the file written. Raises InputError, having written nothing."""
    with reading(model):
        suffix = plugins.model_suffix(model)
    target = out or _beside(model, model.name[: -len(suffix) - 1])
    _ensure_free(target, model, force)
    progress("read")
    building = plugins.load_reader(suffix)(model)

    # Imported here, so that a refusal does not wait for the solver.
    from ..exporters.project_file import project_text
    from .pipeline import check_building

    edition = plugins.load_edition(plugins.DEFAULT_CODE)
    text = project_text(check_building(building, Project(), edition, progress), model.name, wording)
    _ensure_free(target, model, force)
    _write_whole(target, text)
    return target


def _beside(model: Path, stem: str) -> Path:
    """A check finds the file in any letter case, so a second one must not hide it."""
    exact = model.with_name(f"{stem}.toml")
    alike = [p for p in model.parent.glob("*") if p.name.casefold() == exact.name.casefold()]
    return exact if exact in alike else min(alike, default=exact)


def _ensure_free(target: Path, model: Path, force: bool) -> None:
    try:
        if target.is_dir():
            raise InputError(say("init-cannot-write", path=str(target), why=say("os-is-folder")))
        if target.exists() and target.samefile(model):
            raise InputError(say("init-is-the-model", path=str(target)))
        if target.exists() and not force:
            raise InputError(say("init-exists", path=str(target)))
    except OSError as error:
        raise InputError(say("init-cannot-write", path=str(target), why=cause(error))) from None


def _write_whole(target: Path, text: str) -> None:
    scratch = target.with_name(f".trabe-{os.getpid()}.tmp")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        scratch.write_text(text, encoding="utf-8")
        scratch.replace(target)
    except OSError as error:
        raise InputError(say("init-cannot-write", path=str(target), why=cause(error))) from None
    finally:
        with suppress(OSError):
            scratch.unlink()
