"""The store of runs: what each was given, and what it found."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, fields
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any
from uuid import uuid4

from sqlalchemy import Engine, Select, Table, exc, func, select

from ... import __version__
from ...adapters.files import cause
from ...adapters.settings import Settings
from ...domain.errors import InputError
from ...domain.findings import say
from ...domain.wording import Wording
from . import database, rows, tables
from .contents import Contents

if TYPE_CHECKING:
    from ...domain.results import Results

_Query = Select[*tuple[Any, ...]]


@dataclass(frozen=True, slots=True)
class Input:
    role: str
    name: str
    sha256: str


@dataclass(frozen=True, slots=True)
class StoredRun:
    id: str
    created_at: datetime
    status: str
    version: str
    model_name: str
    code: str | None
    verdict: str | None
    folder: str | None
    results_sha256: str | None


@dataclass(frozen=True, slots=True)
class StoredElement:
    kind: str
    mark: str
    name: str
    level: str
    place: str
    status: str
    utilisation: float
    reason: str | None


@dataclass(frozen=True, slots=True)
class Store:
    """Each method raises InputError if the database or the home folder cannot be used."""

    engine: Engine
    contents: Contents
    home: Path

    def keep(self, path: Path) -> str:
        with _available(self.home):
            return self.contents.keep(path)

    @contextmanager
    def saving(
        self,
        results: "Results",
        wording: Wording,
        inputs: Sequence[Input],
        results_sha256: str,
        folder: Path,
    ) -> Iterator[str]:
        """Yields the new run's id, and commits the run if the block ends normally."""
        run_id = uuid4().hex
        run = {
            "id": run_id,
            "created_at": datetime.now(UTC),
            "status": "done",
            "version": __version__,
            "model_name": rows.storable(inputs[0].name),
            "language": wording.language,
            "units": wording.units,
            "code": results.basis.code,
            "verdict": results.verdict.value,
            "folder": rows.storable(str(folder.resolve())),
            "results_sha256": results_sha256,
        }
        batches: dict[Table, Sequence[dict[str, Any]]] = {
            tables.runs: [run],
            tables.inputs: [
                asdict(given) | {"run_id": run_id, "name": rows.storable(given.name)}
                for given in inputs
            ],
            tables.elements: rows.element_rows(run_id, results, wording),
            tables.checks: rows.check_rows(run_id, results),
            tables.findings: rows.finding_rows(run_id, results, wording),
        }
        with _reachable(self.engine), database.writing(self.engine) as connection:
            for table, batch in batches.items():
                if batch:
                    connection.execute(table.insert(), batch)
            yield run_id

    def latest(self, limit: int, prefix: str = "") -> list[StoredRun]:
        runs = tables.runs
        query = _select(StoredRun, runs).where(runs.c.id.startswith(prefix, autoescape=True))
        found = self._fetch(query.order_by(runs.c.created_at.desc()).limit(limit))
        # SQLite keeps no time zone; what was stored is UTC.
        return [
            StoredRun(run_id, time if time.tzinfo else time.replace(tzinfo=UTC), *rest)
            for run_id, time, *rest in found
        ]

    def find(self, prefix: str) -> StoredRun:
        start = rows.storable(prefix.strip().lower())
        found = self.latest(2, start) if start else []
        if len(found) != 1:
            raise InputError(say("store-ambiguous" if found else "store-no-run", id=prefix))
        return found[0]

    def inputs(self, run: StoredRun) -> list[Input]:
        inputs = tables.inputs
        query = _select(Input, inputs).where(inputs.c.run_id == run.id).order_by(inputs.c.role)
        return [Input(*row) for row in self._fetch(query)]

    def status_counts(self, run: StoredRun) -> dict[str, int]:
        column = tables.elements.c
        query = select(column.status, func.count()).where(column.run_id == run.id)
        return {row[0]: row[1] for row in self._fetch(query.group_by(column.status))}

    def worst_elements(self, run: StoredRun, limit: int) -> list[StoredElement]:
        column = tables.elements.c
        query = (
            _select(StoredElement, tables.elements)
            .where(column.run_id == run.id, column.utilisation.is_not(None))
            .order_by(column.utilisation.desc(), column.position)
        )
        return [StoredElement(*row) for row in self._fetch(query.limit(limit))]

    def results_json(self, run: StoredRun) -> bytes:
        with _available(self.home):
            return self.contents.path(run.results_sha256 or "").read_bytes()

    def _fetch(self, query: _Query) -> Sequence[Sequence[Any]]:
        with _reachable(self.engine), self.engine.connect() as connection:
            return connection.execute(query).all()


@contextmanager
def open_store(settings: Settings) -> Iterator[Store]:
    with _available(settings.home):
        settings.home.mkdir(parents=True, exist_ok=True)
    try:
        engine = database.connect(settings)
    except (exc.ArgumentError, ImportError, ValueError) as error:
        raise InputError(say("store-bad-url", why=str(error))) from error
    try:
        with _reachable(engine):
            database.migrate(engine)
        yield Store(engine, Contents(settings.home / "files"), settings.home)
    finally:
        engine.dispose()


def _select(record: type, table: Table) -> _Query:
    return select(*(table.c[field.name] for field in fields(record)))


@contextmanager
def _available(home: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(say("store-home", path=str(home), why=cause(error))) from error


@contextmanager
def _reachable(engine: Engine) -> Iterator[None]:
    try:
        yield
    except (exc.IntegrityError, exc.ProgrammingError, exc.DataError):
        raise  # A fault of ours.
    except exc.DatabaseError as error:
        place, why = engine.url.database or "", str(error.orig).partition("\n")[0]
        raise InputError(say("store-database", place=place, why=why)) from error
