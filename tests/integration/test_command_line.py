"""The command, with results written out by hand in place of the structural work."""

import io
import json
import re
import shutil
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from made_results import CHECK, failing, results_for, with_first

import trabe
from trabe.domain.findings import Assumption, Finding, Severity, say
from trabe.domain.results import Status
from trabe.entrypoints.cli import phrases
from trabe.entrypoints.cli.main import execute
from trabe.services import pipeline, plugins

OFFICE = Path(__file__).parents[2] / "samples" / "office.ifc"
CHECK_CASA = ["check", "casa.ifc", "--outputs", "results"]


@pytest.fixture(scope="module")
def passing():
    return results_for(OFFICE)


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    folder = tmp_path / "desk"
    folder.mkdir()
    shutil.copy(OFFICE, folder / "casa.ifc")
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def finds(monkeypatch):
    """Sets what the next checks find, and returns the projects that they are given."""

    def finds(results):
        projects = []

        def check_building(building, project, edition, progress):
            projects.append(project)
            for stage in ("idealise", "loads", "analysis", "design"):
                progress(stage)
            return results() if callable(results) else results

        monkeypatch.setattr(pipeline, "check_building", check_building)
        return projects

    return finds


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize(
    ("files", "arguments", "words"),
    [
        ({}, "check none.ifc", "does not exist"),
        ({}, "check .", "is a folder"),
        ({"a.ifc": b""}, "check a.ifc", "empty"),
        ({"a.ifc": OFFICE.read_bytes()[:20_000]}, "check a.ifc", "cut short"),
        ({"a.ifc": b"%PDF-1.7"}, "check a.ifc", "not an IFC"),
        ({"a.DWG": b"AC10"}, "check a.DWG", "does not read DXF or DWG"),
        ({"a.rvt": b"x"}, "check a.rvt", ".ifc, .ifczip"),
        ({"casa.toml": b"[seismic]\nQQ = 2"}, "check casa.ifc", "seismic.Q "),
        ({"CASA.TOML": b"code = 'eurocode'"}, "check casa.ifc", "ntc-2023"),
        ({}, "check casa.ifc --project none.toml", "none.toml"),
        ({}, "check casa.ifc --code eurocode", "ntc-2023"),
        ({}, "check casa.ifc --outputs ifc,pdfs", "pdfs"),
        ({}, "check casa.ifc --units imperial", "mks, si"),
        ({"out": b"mine"}, "check casa.ifc --out out", "a file stands"),
        ({}, "check casa.ifc --oot x", "no option --oot"),
        ({}, "check casa nueva.ifc", "unexpected argument nueva.ifc"),
        ({}, "check", "MODEL is missing"),
        ({}, "chek", "no command chek"),
        ({}, "runs show abc", "no run abc"),
    ],
)
def test_a_refusal_is_one_message_and_no_output(desk, capsys, files, arguments, words):
    for name, content in files.items():
        (desk / name).write_bytes(content)
    before = snapshot(desk)
    assert execute([*arguments.split(), "--lang", "en"]) == 2
    english = capsys.readouterr()
    assert execute(arguments.split()) == 2
    spanish = capsys.readouterr()
    assert words in english.err
    assert spanish.err != english.err
    assert english.out == spanish.out == ""
    assert english.err.count("\n") == spanish.err.count("\n") == 1
    assert snapshot(desk) == before


def test_exit_status_and_warning_follow_the_verdict(finds, passing, capsys):
    unchecked = with_first(passing, status=Status.NOT_CHECKED, reason=say("os-missing"))
    for results, status, verdict in (
        (passing, 0, "CUMPLE"),
        (failing(passing), 1, "NO CUMPLE"),
        (unchecked, 3, "INCOMPLETO"),
    ):
        finds(results)
        assert execute(CHECK_CASA) == status
        out, err = capsys.readouterr()
        assert (out.splitlines()[0], err) == (f"casa.ifc: {verdict}", "")
        assert ("NO APTO PARA CONSTRUCCIÓN" in out) == (status != 0)


def test_the_summary_names_the_worst_of_each_kind_of_failure(finds, passing, capsys):
    remedy = say("remedy-section", width=0.3, depth=0.7)
    beams = [
        replace(e, name=f"V{n}", status=Status.FAIL, checks=(replace(CHECK, demand=n * 30e3),))
        for n, e in enumerate(passing.elements[:10], 5)
    ]
    beams[-1] = replace(beams[-1], level="N2", place="B / 2-3", remedy=remedy)
    results = replace(
        passing,
        elements=(*beams, *passing.elements[10:]),
        checks=(replace(CHECK, demand=120.1e3),),
        findings=(Finding(say("os-full"), Severity.ERROR),),
        assumptions=(Assumption(say("os-missing"), "soil.allowable_pressure"),),
    )
    finds(results)
    execute([*CHECK_CASA, "--lang", "en", "--units", "si"])
    out = capsys.readouterr().out
    expected = [
        'beam M-1 "V14", N2, B / 2-3 (and 9 more alike)',
        "demand 420 kN·m, capacity 120 kN·m, utilisation 3.50",
        "300x700 mm",
        "utilisation 1.01",
        "the disk is full",
        "[soil.allowable_pressure]",
        "Some code, 1.2",
        "Concrete: 12.5 m³",
        str(Path("casa-trabe").absolute()),
    ]
    assert [words for words in expected if words not in out] == []
    assert "V13" not in out


def test_provisional_rules_are_listed_once_under_their_document():
    references = ["B §2, §3", "A, table 1", "B §1; C", "B §3"]
    assert phrases.clauses(references) == ["A, table 1", "B §1, §2, §3", "C"]


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "utf-8"])
@pytest.mark.parametrize("terminal", [False, True])
def test_users_text_stays_text_on_any_console(finds, passing, monkeypatch, encoding, terminal):
    finds(with_first(failing(passing), name="[/red] :smile: \x1b]0;x\x07 柱"))
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding)
    monkeypatch.setattr(sys, "stdout", stream)
    if terminal:
        monkeypatch.setenv("FORCE_COLOR", "1")
        monkeypatch.setenv("TERM", "xterm")
    assert execute(CHECK_CASA) == 1
    out = stream.buffer.getvalue().decode(encoding)
    assert "[/red] :smile:  ]0;x" in out
    assert "\x07" not in out


def test_long_work_reports_its_stages_to_a_log(finds, passing, monkeypatch, capsys):
    monkeypatch.setattr("trabe.entrypoints.cli.terminal._SECONDS_OF_SILENCE", -1)
    finds(passing)
    execute(CHECK_CASA)
    assert len(set(capsys.readouterr().err.splitlines())) == 7


def test_the_options_win_over_the_project_file_beside_the_model(desk, finds, passing):
    (desk / "casa.toml").write_text('code = "aci-asce"\nseismic.Q = 3')
    (desk / "other.toml").write_text("seismic.Q = 4")
    projects = finds(passing)
    execute([*CHECK_CASA, "--code", "NTC-2023"])
    execute([*CHECK_CASA, "--project", "other.toml"])
    assert [(p.code, p.q, len(p.findings)) for p in projects] == [("ntc-2023", 3, 1), (None, 4, 0)]


def test_outputs_are_chosen_by_name():
    defaults = ("results", "drawings", "schedule", "ifc")
    assert plugins.output_names(None)[:4] == defaults
    assert set(plugins.output_names("ALL")) >= set(defaults)
    assert plugins.output_names("IFC, ifc,") == plugins.output_names(["ifc"]) == ("results", "ifc")


def test_the_model_is_never_overwritten(desk, finds, passing, capsys):
    finds(passing)
    (desk / "casa.ifc").rename("model.ifc")
    before = snapshot(desk)
    assert execute(["check", "model.ifc", "--out", ".", "--outputs", "ifc", "--lang", "en"]) == 2
    assert "would overwrite" in capsys.readouterr().err
    assert snapshot(desk) == before
    execute(["runs", "--lang", "en"])
    assert "No runs" in capsys.readouterr().out


def test_a_model_saved_during_the_check_is_refused(desk, finds, passing):
    finds(lambda: (desk / "casa.ifc").write_text("the next revision") and passing)
    with pytest.raises(trabe.InputError, match="changed while"):
        trabe.check("casa.ifc", outputs=[])
    assert not (desk / "casa-trabe").exists()


@pytest.mark.parametrize(("trouble", "status"), [(ZeroDivisionError, 70), (KeyboardInterrupt, 130)])
def test_a_fault_or_ctrl_c_leaves_earlier_outputs_whole(
    desk, finds, passing, monkeypatch, capsys, trouble, status
):
    finds(passing)
    execute(CHECK_CASA)
    before = snapshot(desk)

    def half_write(export):
        (export.folder / "results.json").write_text("{")
        raise trouble

    monkeypatch.setattr(plugins, "load_exporter", lambda name: half_write)
    assert execute(CHECK_CASA) == status
    (message,) = capsys.readouterr().err.splitlines()
    assert snapshot(desk) == before
    if status == 70:
        assert "half_write" in Path(message.partition("archivo: ")[2]).read_text("utf-8")


def test_runs_are_listed_and_shown(desk, finds, passing, capsysbinary):
    def output(*arguments):
        assert execute(arguments) == 0
        return capsysbinary.readouterr().out

    finds(failing(passing))
    first = trabe.check("casa.ifc", out="first", outputs="results")
    finds(passing)
    second = trabe.check(desk / "casa.ifc", outputs=())

    listing = output("runs").decode()
    assert re.findall("(?m)^[0-9a-f]{12}", listing) == [second.id[:12], first.id[:12]]
    assert output("runs", "list").decode() == listing
    assert first.id[:12] not in output("runs", "list", "--limit", "1").decode()
    shown = output("runs", "show", first.id[:8], "--lang", "en").decode()
    assert "casa.ifc: FAIL" in shown
    assert "utilisation 1.50" in shown
    stored = output("runs", "show", first.id, "--json")
    assert stored == first.files[0].read_bytes()
    assert json.loads(stored)["verdict"] == first.verdict == "fail"


def test_read_takes_a_zipped_model():
    with zipfile.ZipFile("casa.IFCZIP", "w") as archive:
        archive.write("casa.ifc")
    ids = [element.id for element in trabe.read("casa.IFCZIP").elements]
    assert ids == [element.id for element in trabe.read(OFFICE).elements] != []


def test_help_imports_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "trabe", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "check" in done.stdout
    assert re.findall("numpy|shapely|ifcopenshell|sqlalchemy|ezdxf", done.stderr) == []
