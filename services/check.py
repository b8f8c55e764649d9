"""The use case: a model in; a stored run and its files out."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from os import PathLike
from pathlib import Path

from ..adapters.files import reading, sha256
from ..adapters.settings import read_settings
from ..domain.building import Building
from ..domain.codes.edition import Edition
from ..domain.errors import InputError
from ..domain.findings import Finding, Severity, say
from ..domain.plugins import Export
from ..domain.project import Project
from ..domain.results import Results, Verdict
from ..domain.wording import Wording
from . import plugins
from .alongside import both, while_waiting
from .options import choose_wording
from .outputs import delivering, ensure_writable

StrPath = str | PathLike[str]


@dataclass(frozen=True, slots=True)
class Run:
    id: str
    results: Results
    model: Path
    project: Path | None
    folder: Path
    files: tuple[Path, ...]
    set_aside: tuple[Path, ...]
    """Where files that were in the way, and were not as Trabe wrote them, are now."""

    @property
    def verdict(self) -> Verdict:
        return self.results.verdict


def read(model: StrPath) -> Building:
    """The model's elements, storeys and grid, in SI. Raises InputError."""
    path = Path(model)
    return plugins.load_reader(_suffix(path))(path)


def check(
    model: StrPath,
    *,
    project: StrPath | None = None,
    out: StrPath | None = None,
    code: str | None = None,
    lang: str = "es",
    units: str = "mks",
    outputs: str | Iterable[str] | None = None,
) -> Run:
    """Checks a model, stores the run and writes its files, as `trabe check` does.

    Raises InputError, having written nothing, if the input is refused.
    """
    return check_model(
        Path(model),
        project_file=None if project is None else Path(project),
        folder=None if out is None else Path(out),
        code=code,
        wording=choose_wording(lang, units),
        outputs=outputs,
    )


def check_model(
    model: Path,
    *,
    project_file: Path | None,
    folder: Path | None,
    code: str | None,
    wording: Wording,
    outputs: str | Iterable[str] | None,
    progress: Callable[[str], None] = lambda stage: None,
) -> Run:
    suffix = _suffix(model)
    stem = model.name[: -len(suffix) - 1]
    exporters = plugins.output_names(outputs)
    folder = folder or Path(f"{stem}-trabe")
    project_file = project_file or _project_beside(model, stem)
    inputs = {"model": model} | ({"project": project_file} if project_file else {})
    digests = {role: sha256(path) for role, path in inputs.items()}
    project, edition = _project_and_edition(project_file, code)
    inputs |= project.files
    digests |= {role: sha256(path) for role, path in project.files.items()}
    ensure_writable(folder)

    progress("read")
    # The solver and the database load while the model is read; a bad option never waits for them.
    building, _ = both(lambda: plugins.load_reader(suffix)(model), _load_stages)
    from .pipeline import check_building
    from .store.runs import Input, open_store

    for name in sorted(exporters, key=lambda name: name != "drawings"):
        while_waiting(partial(plugins.load_exporter, name))
    with open_store(read_settings()) as store:
        results = check_building(building, project, edition, progress)
        with delivering(folder, tuple(inputs.values())) as delivery:
            progress("write")
            _export(exporters, Export(results, wording, model, delivery.scratch, both))
            progress("store")
            kept = [Input(role, path.name, store.keep(path)) for role, path in inputs.items()]
            for given in kept:
                if given.sha256 != digests[given.role]:
                    raise InputError(say("refuse-input-changed", name=given.name))
            document = store.keep(delivery.scratch / "results.json")
            # One unit of work: a run is stored if, and only if, its files are in place.
            with store.saving(results, wording, kept, document, folder) as run_id:
                delivery.publish()
    files, set_aside = tuple(delivery.files), tuple(delivery.set_aside)
    return Run(run_id, results, model, project_file, folder, files, set_aside)


def _export(names: tuple[str, ...], export: Export) -> None:
    def write(chosen: Iterable[str]) -> None:
        for name in chosen:
            plugins.load_exporter(name)(export)

    # The drawings take as long as all the rest.
    if "drawings" in names:
        both(lambda: write(["drawings"]), lambda: write(n for n in names if n != "drawings"))
    else:
        write(names)


def _load_stages() -> None:
    for module in (".pipeline", ".store.runs"):
        import_module(module, __package__)


def _suffix(model: Path) -> str:
    with reading(model):
        return plugins.model_suffix(model)


def _project_beside(model: Path, stem: str) -> Path | None:
    exact = model.with_name(f"{stem}.toml")
    if exact.exists():
        return exact
    # In any letter case, so that a folder copied from Windows gives the same run.
    alike = (p for p in model.parent.glob("*") if p.name.casefold() == exact.name.casefold())
    return min(alike, default=None)


def _project_and_edition(path: Path | None, code: str | None) -> tuple[Project, Edition]:
    project = Project()
    if path:
        from ..adapters.project.reader import read_project

        project = read_project(path)
    edition = plugins.load_edition(code or project.code or plugins.DEFAULT_CODE)
    if project.code not in (None, edition.id):
        conflict = say("code-option-wins", used=edition.id, given=str(project.code))
        project = replace(
            project, findings=(*project.findings, Finding(conflict, Severity.WARNING))
        )
    return replace(project, code=edition.id) if code else project, edition
