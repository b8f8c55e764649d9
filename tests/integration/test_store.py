import hashlib
import subprocess
import sys
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from made_results import CHECK, failing, results_for, with_first
from sqlalchemy import inspect, select, text

from trabe.adapters.settings import Settings, read_settings
from trabe.domain.errors import InputError
from trabe.domain.findings import Finding, Severity, say
from trabe.domain.wording import Wording
from trabe.services.store import database, tables
from trabe.services.store.runs import Input, open_store

OFFICE = Path(__file__).parents[2] / "samples" / "office.ifc"


@pytest.fixture(scope="module")
def results():
    return failing(results_for(OFFICE))


@pytest.fixture
def store(tmp_path):
    with open_store(Settings(tmp_path / "año 100% #1?")) as store:
        yield store


def saving(store, results):
    digest = store.keep(OFFICE)
    return store.saving(results, Wording(), [Input("model", "a.ifc", digest)], digest, Path("out"))


def save(store, results):
    with saving(store, results) as run_id:
        return run_id


def fetch(store, table):
    with store.engine.connect() as connection:
        return connection.execute(select(table)).all()


@pytest.mark.parametrize("migrated", [False, True])
def test_the_migrations_build_the_same_tables_as_a_new_database_has(store, migrated):
    if migrated:
        with database.writing(store.engine) as connection:
            tables.metadata.drop_all(connection)
            connection.execute(text("DELETE FROM alembic_version"))
        database.migrate(store.engine)
    with store.engine.connect() as connection:
        context, schema = MigrationContext.configure(connection), inspect(connection)
        assert compare_metadata(context, tables.metadata) == []
        for table in tables.metadata.sorted_tables:  # Alembic does not compare primary keys.
            key = schema.get_pk_constraint(table.name)["constrained_columns"]
            assert key == table.primary_key.columns.keys()
        heads = ScriptDirectory(str(database.MIGRATIONS)).get_heads()
        assert heads == [context.get_current_revision()] == [tables.REVISION]
        assert connection.scalar(text("PRAGMA journal_mode")) == "wal"


def test_a_run_reads_back(store, results):
    finding = Finding(say("project-missing-key", key="x"), Severity.ERROR, ("a", "b"))
    unknown = replace(CHECK, capacity=float("nan"))
    results = replace(with_first(results, name="T\0'; --"), findings=(finding,), checks=(unknown,))
    before = datetime.now(UTC)
    run = store.find(save(store, results)[:6].upper())

    assert (run.verdict, run.status, run.code) == ("fail", "done", "ntc-2023")
    assert before <= run.created_at <= datetime.now(UTC)
    assert store.inputs(run)[0].sha256 == hashlib.sha256(OFFICE.read_bytes()).hexdigest()
    assert store.status_counts(run) == {"fail": 1, "pass": len(results.elements) - 1}
    (worst,) = store.worst_elements(run, 1)
    assert (worst.name, worst.utilisation) == ("T\ufffd'; --", 1.5)
    building, first, *others = fetch(store, tables.checks)
    assert (building.element_id, building.capacity, building.utilisation) == (None, None, 999)
    assert (first.element_id, first.demand) == (results.elements[0].id, 180e3)
    assert len(others) == len(results.elements) - 1
    assert [(f.message, f.elements) for f in fetch(store, tables.findings)] == [
        ("falta x", ["a", "b"])
    ]


def test_content_is_kept_once_and_the_newest_run_is_first(store, results):
    ids = [save(store, results) for _ in range(2)]
    assert [run.id for run in store.latest(5)] == ids[::-1]
    (kept,) = (path for path in store.contents.root.rglob("*") if path.is_file())
    assert kept.read_bytes() == OFFICE.read_bytes()


def test_an_interrupted_run_is_not_stored(store, results):
    with pytest.raises(KeyboardInterrupt), saving(store, results):
        raise KeyboardInterrupt
    assert store.latest(5) == fetch(store, tables.elements) == []


def test_a_prefix_must_name_one_run(store, results):
    few = replace(results, elements=results.elements[:1])
    initials = [save(store, few)[0] for _ in range(17)]  # Of 17 hexadecimal ids, two start alike.
    with pytest.raises(InputError, match="Several runs"):
        store.find(max(initials, key=initials.count))
    for prefix in ("%", "", "xyz"):
        with pytest.raises(InputError, match="no run"):
            store.find(prefix)


def test_a_database_of_a_newer_release_is_refused(store):
    with database.writing(store.engine) as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(InputError, match="newer Trabe"), open_store(Settings(store.home)):
        pass


def test_an_unusable_store_is_refused(tmp_path):
    (tmp_path / "trabe.sqlite").write_text("not a database " * 20)
    for settings, words in (
        (Settings(tmp_path), "not a database"),
        (Settings(tmp_path / "trabe.sqlite"), "a file stands"),
        (Settings(tmp_path, "nonsense"), "TRABE_DATABASE_URL"),
    ):
        with pytest.raises(InputError, match=words), open_store(settings):
            pass


def test_the_environment_chooses_the_database(tmp_path, monkeypatch):
    monkeypatch.setenv("TRABE_DATABASE_URL", f"sqlite:///{tmp_path / 'other.db'}")
    with open_store(read_settings()) as store:
        assert store.home == tmp_path / "trabe-home"
    assert (tmp_path / "other.db").exists()


OPEN_ON_CUE = """
import sys
from trabe.adapters.settings import read_settings
from trabe.services.store.runs import open_store
print("ready", flush=True)
input()
with open_store(read_settings()) as store:
    print(len(store.latest(1)), "alembic" in sys.modules)
"""


def test_first_runs_do_not_collide_or_wait_for_alembic():
    command = [sys.executable, "-c", OPEN_ON_CUE]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    firsts = [subprocess.Popen(command, **pipes) for _ in range(3)]
    assert [first.stdout.readline() for first in firsts] == ["ready\n"] * 3
    for first in firsts:
        print(file=first.stdin, flush=True)
    assert [first.communicate()[0] for first in firsts] == ["0 False\n"] * 3
