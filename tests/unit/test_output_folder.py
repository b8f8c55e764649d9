import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from trabe.domain.errors import InputError
from trabe.services.outputs import MANIFEST, delivering, ensure_writable

FIRST = {"results.json": "1", "schedule.xlsx": "1", "drawings/a.dxf": "1", "drawings/b.dxf": "1"}
SECOND = {"results.json": "2", "drawings/a.dxf": "2", "drawings/c.dxf": "2"}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def deliver(folder, files, inputs=()):
    with delivering(folder, inputs) as delivery:
        write(delivery.scratch, files)
        delivery.publish()
    return delivery


def content(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def test_stale_outputs_go_and_other_files_stay(tmp_path):
    deliver(tmp_path, FIRST)
    mine = {"notes.txt": "mine", "drawings/title.dxf": "mine"}
    write(tmp_path, mine)
    assert deliver(tmp_path, SECOND).set_aside == []
    assert content(tmp_path) == SECOND | mine


def test_a_folder_of_stale_sheets_goes_too(tmp_path):
    deliver(tmp_path, FIRST)
    deliver(tmp_path, {"results.json": "2"})
    assert {path.name for path in tmp_path.iterdir()} == {"results.json", MANIFEST}


def test_edited_and_foreign_files_in_the_way_are_set_aside(tmp_path):
    deliver(tmp_path, FIRST)
    mine = {"drawings/b.dxf": "edited", "drawings/c.dxf": "never Trabe's"}
    write(tmp_path, mine)
    deliver(tmp_path, SECOND)
    write(tmp_path, {"drawings/c.dxf": "edited later"})
    deliver(tmp_path, SECOND)
    aside = {f"superseded/1/{name}": text for name, text in mine.items()}
    assert content(tmp_path) == SECOND | aside | {"superseded/2/drawings/c.dxf": "edited later"}


def test_an_input_is_never_overwritten_or_removed(tmp_path):
    deliver(tmp_path, FIRST | {"model.ifc": "1"})
    model = tmp_path / "drawings" / ".." / "model.ifc"
    with pytest.raises(InputError, match="would overwrite"):
        deliver(tmp_path, SECOND | {"model.ifc": "2"}, [model])
    assert content(tmp_path) == FIRST | {"model.ifc": "1"}
    deliver(tmp_path, SECOND, [model])
    assert content(tmp_path) == SECOND | {"model.ifc": "1"}


@pytest.mark.parametrize("stop", range(9))
@pytest.mark.parametrize("trouble", [PermissionError(13, "in use"), KeyboardInterrupt()])
def test_trouble_at_any_move_leaves_the_earlier_outputs_whole(tmp_path, monkeypatch, stop, trouble):
    deliver(tmp_path, FIRST)
    manifest = (tmp_path / MANIFEST).read_text()
    moves, replace = iter(range(99)), Path.replace

    def failing(source, target):
        if next(moves) == stop:
            raise trouble
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises((InputError, KeyboardInterrupt)) as caught:
        deliver(tmp_path, SECOND)
    assert caught.value is trouble or "open in another program" in str(caught.value)
    assert content(tmp_path) == FIRST
    assert (tmp_path / MANIFEST).read_text() == manifest


def test_a_failure_after_publishing_leaves_no_new_folder(tmp_path):
    with pytest.raises(RuntimeError), delivering(tmp_path / "a" / "b") as delivery:
        write(delivery.scratch, FIRST)
        delivery.publish()
        raise RuntimeError
    assert list(tmp_path.iterdir()) == []


def test_a_file_where_the_folder_should_be_is_refused(tmp_path):
    write(tmp_path, {"out": "mine"})
    with pytest.raises(InputError, match="a file stands where a folder is needed"):
        ensure_writable(tmp_path / "out" / "run")
    assert content(tmp_path) == {"out": "mine"}


def test_a_manifest_has_no_say_outside_its_folder(tmp_path):
    out = tmp_path / "out"
    deliver(out, {"results.json": "1"})
    digest = json.loads((out / MANIFEST).read_text())["files"]["results.json"]
    write(tmp_path, {"mine": "1", f"out/{MANIFEST}": json.dumps({"files": {"../mine": digest}})})
    deliver(out, SECOND)
    assert (tmp_path / "mine").read_text() == "1"


@given(st.lists(st.sets(st.sampled_from([*FIRST, *SECOND]), min_size=1), min_size=1, max_size=4))
def test_the_folder_holds_the_last_run_alone(tmp_path_factory, runs):
    folder = tmp_path_factory.mktemp("out")
    for number, names in enumerate(runs):
        files = dict.fromkeys(sorted(names), str(number))
        deliver(folder, files)
        assert content(folder) == files
