import re
from pathlib import Path

import pytest
from frames import Frame
from ifc_builder import Options
from runs import Run

from trabe.adapters.ifc.reader import read_ifc
from trabe.adapters.project.reader import read_project
from trabe.domain.project import Project
from trabe.entrypoints.cli.main import execute

AWKWARD = 'Muro "A"\\ñ\n[soil]\nallowable_pressure = "50 t/m2"\x7f\u2028#'


@pytest.fixture(autouse=True)
def _desk(tmp_path, monkeypatch):
    model = Frame(x_spans=(5.0,), y_spans=(4.0,), heights=(3.0,)).model()
    model.storey(f"N\n{AWKWARD}", 3.0)
    model.wall(AWKWARD, (0.25, 0), (4.75, 0), 3.0, 4.0, 0.15)
    model.wall("Muro de carga", (8, 0), (8, 4), 0, 2.9, 0.15)
    model.slab("Alero", ((7.5, 0), (8.5, 0), (8.5, 4), (7.5, 4)), 3.0, 0.1)
    model.write(tmp_path / "casa.ifc", Options(materials=False, footings_as_slabs=True))
    monkeypatch.chdir(tmp_path)


def results_with(project):
    return Run(read_ifc(Path("casa.ifc")), project).results


@pytest.mark.parametrize("lang", ["es", "en"])
def test_the_file_as_written_changes_nothing_and_names_every_assumption(lang):
    assert execute(["init", "casa.ifc", "--lang", lang]) == 0
    project, text = read_project(Path("casa.toml")), Path("casa.toml").read_text(encoding="utf-8")
    assert project == Project(code="ntc-2023")
    plain, again = results_with(Project()), results_with(project)
    assert (again.verdict, again.gaps) == (plain.verdict, plain.gaps)
    for assumption in plain.assumptions:
        assert f"# {assumption.key.partition('.')[2]} = " in text or assumption.key in text


def test_uncommented_it_gives_the_values_that_were_assumed():
    execute(["init", "casa.ifc"])
    path = Path("casa.toml")
    path.write_text(re.sub("(?m)^# ", "", path.read_text(encoding="utf-8")), encoding="utf-8")
    project = read_project(path)
    assert AWKWARD in {override.select for override in project.overrides}
    assert ("Muro de carga", "bearing_wall") in {(o.select, o.role) for o in project.overrides}
    plain, given = results_with(Project()), results_with(project)
    assert "override-unmatched" not in {gap.code for gap in given.gaps}
    assert given.basis.site == pytest.approx(plain.basis.site)
    assert given.basis.soil == plain.basis.soil
    assert given.analysis.periods == pytest.approx(plain.analysis.periods)
    assert given.rebar_mass == plain.rebar_mass


@pytest.mark.parametrize("name", ["casa.toml", "CASA.TOML"])
def test_an_existing_file_is_replaced_only_by_force(name, capsys):
    Path(name).write_text("mine")
    assert execute(["init", "casa.ifc"]) == 2
    assert "--force" in capsys.readouterr().err
    assert Path(name).read_text() == "mine"
    assert execute(["init", "casa.ifc", "--force"]) == 0
    assert read_project(Path(name)).code == "ntc-2023"


@pytest.mark.parametrize("out", ["casa.ifc", ".", "casa.ifc/a.toml"])
def test_a_place_that_cannot_take_the_file_is_refused(out):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert execute(["init", "casa.ifc", "--out", out, "--force"]) == 2
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_refused_model_writes_nothing():
    Path("casa.ifc").write_text("not a model")
    assert execute(["init", "casa.ifc"]) == 2
    assert [path.name for path in Path().iterdir()] == ["casa.ifc"]
