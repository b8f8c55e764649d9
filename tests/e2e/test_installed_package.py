"""Trabe installed outside the checkout. Only the libraries are borrowed from this environment."""

import json
import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
LAYERS = ("adapters", "domain", "entrypoints", "exporters", "services")
OFFLINE = ("--no-deps", "--no-build-isolation", "--no-index", "--disable-pip-version-check")


def run(*command, cwd):
    environment = os.environ | {"PYTHONUTF8": "1"}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy, so that building leaves nothing in the checkout."""
    copy = tmp_path_factory.mktemp("source") / "trabe"
    litter = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "dist", "out")
    shutil.copytree(ROOT, copy, ignore=litter)
    return copy


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", *OFFLINE, source, cwd=folder)
    return next(folder.glob("trabe-*.whl"))


@pytest.fixture
def git_url(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    shutil.copy(ROOT / ".gitignore", source)
    git = ("git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false")
    for step in (("init",), ("add", "."), ("commit", "--no-verify", "-m", "Copy")):
        run(*git, *step, cwd=source)
    return f"git+{source.as_uri()}"


def test_the_wheel_holds_every_file_of_the_layers_and_nothing_else(source, wheel):
    files = (path for layer in LAYERS for path in (source / layer).rglob("*") if path.is_file())
    expected = {"__init__.py", "__main__.py", "py.typed"}
    expected |= {path.relative_to(source).as_posix() for path in files}
    with zipfile.ZipFile(wheel) as archive:
        shipped = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert shipped == {f"trabe/{name}" for name in expected}


@pytest.mark.parametrize("origin", ["wheel", "git_url"])
def test_an_installed_copy_checks_a_sample(origin, request, tmp_path):
    home = tmp_path / "environment"
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
    Path(paths["purelib"], "libraries.pth").write_text("\n".join(site.getsitepackages()))
    python = shutil.which("python", path=paths["scripts"])
    requirement = request.getfixturevalue(origin)
    run(python, "-m", "pip", "install", *OFFLINE, "--ignore-installed", requirement, cwd=tmp_path)

    location = run(python, "-c", "import trabe; print(trabe.__file__)", cwd=tmp_path)
    assert Path(location.strip()).is_relative_to(home)
    command = shutil.which("trabe", path=paths["scripts"])
    summary = run(command, "check", ROOT / "samples" / "office.ifc", cwd=tmp_path)

    out = tmp_path / "office-trabe"
    assert summary.startswith("office.ifc: CUMPLE")
    assert json.loads((out / "results.json").read_bytes())["verdict"] == "pass"
    assert {"schedule.csv", "schedule.xlsx", "model.ifc"} <= {path.name for path in out.iterdir()}
    assert list(out.glob("drawings/*.dxf"))
    assert "office.ifc" in run(command, "runs", cwd=tmp_path)
