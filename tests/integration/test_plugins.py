"""The package that docs/plugins.md shows, installed beside a broken one."""

import json
import re
import sys
import tomllib
from pathlib import Path

import pytest

from trabe.entrypoints.cli.main import execute
from trabe.services import plugins

PAGE = (Path(__file__).parents[2] / "docs" / "plugins.md").read_text(encoding="utf-8")
BROKEN = {
    "trabe.readers": {"bad": "trabe_broken:read", "ifc": "trabe_broken:read"},
    "trabe.exporters": {"bad": "trabe_broken:write"},
    "trabe.codes": {"bad": "math:pi"},
}


def block(language):
    return re.search(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)[1]


def install(folder, name, source, groups):
    (folder / f"{name}.py").write_text(source, encoding="utf-8")
    info = folder / f"{name}-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n")
    lines = [
        line
        for group, points in groups.items()
        for line in (f"[{group}]", *(f"{key} = {value}" for key, value in points.items()))
    ]
    (info / "entry_points.txt").write_text("\n".join(lines))


@pytest.fixture(autouse=True)
def _installed(tmp_path, monkeypatch):
    groups = tomllib.loads(block("toml"))["project"]["entry-points"]
    install(tmp_path, "trabe_posts", block("python"), groups)
    install(tmp_path, "trabe_broken", "import a_missing_library", BROKEN)
    for name in ("yard.posts", "yard.bad"):
        (tmp_path / name).write_text("C1 0 0 3\nC2 5 0 3\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.chdir(tmp_path)
    plugins._registered.cache_clear()
    yield
    plugins._registered.cache_clear()
    sys.modules.pop("trabe_posts", None)


def test_an_outside_reader_exporter_and_edition_run_through_the_command():
    assert execute(block("console").split()[1:]) == 3
    assert Path("yard-trabe/tally.txt").read_text().split()[::2] == ["C1", "C2"]
    results = json.loads(Path("yard-trabe/results.json").read_text(encoding="utf-8"))
    assert "office-rules" in json.dumps(results)


def test_an_outside_reader_refuses_in_its_own_words(capsys):
    Path("yard.posts").write_text("C1 here")
    assert execute(["check", "yard.posts"]) == 2
    assert capsys.readouterr().err == "Error: Not a column: C1 here\n"


@pytest.mark.parametrize(
    "arguments", ["yard.bad", "yard.posts --outputs bad", "yard.posts --code bad"]
)
def test_a_broken_plug_in_that_is_asked_for_gives_one_message(capsys, arguments):
    assert execute(["check", *arguments.split(), "--lang", "en"]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert "plug-in bad, of the package trabe_broken" in line
    assert not Path("yard-trabe").exists()


def test_a_broken_exporter_does_not_stop_the_others(caplog):
    assert execute(["check", "yard.posts", "--outputs", "all"]) == 3
    (warning,) = (record.message for record in caplog.records if record.name == "trabe")
    assert "a_missing_library" in warning
    assert Path("yard-trabe/tally.txt").exists()


def test_an_outside_package_cannot_take_a_built_in_name():
    assert plugins.load_reader("ifc").__name__ == "read_ifc"
