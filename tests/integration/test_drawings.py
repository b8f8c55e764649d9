"""The sheets of whole buildings, read back from their files."""

import os
import re
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from functools import cache
from pathlib import Path

import frames
import pytest
import runs
from beam_lines import design as design_beam
from beam_lines import line as beam_line
from sheet_reading import (
    assert_plots_inside_the_frame,
    audited,
    colliding_labels,
    drawn,
    export_of,
    words,
)

from trabe.adapters.ifc.reader import read_ifc
from trabe.adapters.project.reader import read_project
from trabe.domain.bars import BARS, BarGroup, BarRole, Spaced
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.detailing import GivenBars
from trabe.domain.findings import say
from trabe.domain.project import Override, Project
from trabe.domain.results import Designs, Status, Verdict
from trabe.domain.wording import Wording
from trabe.exporters.drawings.border import borders
from trabe.exporters.drawings.packing import FRAME, STRIP
from trabe.exporters.drawings.writer import sheet_set
from trabe.services.detailing.marks import with_bar_marks
from trabe.services.pipeline import check_building

SAMPLES = Path(__file__).parents[2] / "samples"
STAMP = "NO APTO PARA CONSTRUCCIÓN"
TIES = BarRole.STIRRUP, BarRole.CROSSTIE


@cache
def checked(model):
    settings = model.with_suffix(".toml")
    project = read_project(settings) if settings.exists() else Project()
    return check_building(read_ifc(model), project, NTC_2023)


@pytest.fixture(scope="module")
def office():
    return checked(SAMPLES / "office.ifc")


@pytest.fixture(scope="module")
def office_files(office, tmp_path_factory):
    return drawn(export_of(office, tmp_path_factory.mktemp("office")))


@pytest.fixture(scope="module")
def office_sheets(office_files):
    return {path.stem: audited(path) for path in one_of_each_kind(office_files)}


def one_of_each_kind(files):
    """Reading a sheet takes far longer than writing it."""
    largest_first = sorted(files, key=lambda path: -path.stat().st_size)
    return {path.stem[5:16]: path for path in largest_first}.values()


@cache
def sheets_of(results):
    return sheet_set(export_of(results, Path()))


def views(results, title):
    sheets = [sheet for sheet in sheets_of(results) if title in sheet.title]
    return [[text.words for text in v.figure.texts] for sheet in sheets for v in sheet.views]


def assert_dimensions_are_true(document):
    for dimension in document.query("DIMENSION"):
        style = document.dimstyles.get(dimension.dxf.dimstyle)
        (shown,) = [text.text for text in dimension.get_geometry_block().query("MTEXT")]
        assert dimension.dxf.text == "<>"
        assert dimension.get_measurement() * style.dxf.dimlfac == pytest.approx(float(shown))
        assert shown == f"{float(shown):.{style.dxf.dimdec}f}"


def assert_labels_keep_apart(export):
    for sheet in sheet_set(export):
        paper, model = borders(export, sheet, "E-100", 100, 100)
        assert paper.extents() == FRAME
        assert model.extents().left > STRIP.left
        for figure in (paper, model, *(view.figure for view in sheet.views)):
            assert colliding_labels(figure) == []


def test_the_office_has_every_kind_of_sheet_numbered_in_order(office_files):
    names = [path.name for path in office_files]
    assert [name[:4] for name in names] == [f"E-{n:02d}" for n in range(1, len(names) + 1)]
    for kind in ("cimentacion", "zapatas", "columnas", "planta-estructural", "losa", "trabes"):
        assert any(kind in name for name in names)


def test_each_dimension_shows_what_it_measures(office_sheets):
    for document in office_sheets.values():
        assert len(document.query("DIMENSION")) > 0
        assert_dimensions_are_true(document)


def test_nothing_is_outside_the_frame_and_no_labels_overlap(office, office_sheets, tmp_path):
    assert_labels_keep_apart(export_of(office, tmp_path))
    for document in office_sheets.values():
        assert_plots_inside_the_frame(document)


def test_plans_are_at_true_size_in_millimetres(office, office_sheets):
    plan = next(document for name, document in office_sheets.items() if "cimentacion" in name)
    assert plan.units == 4
    outlines = (line.get_points("xy") for line in plan.query('LWPOLYLINE[layer=="S-FOOTING"]'))
    widths = [(max(points)[0] - min(points)[0]) / 1000 for points in outlines]
    footprints = (office.building.by_id[d.pad.element].shape.footprint for d in office.designs.pads)
    expected = [footprint.bounds[2] - footprint.bounds[0] for footprint in footprints]
    assert sorted(widths) == pytest.approx(sorted(expected), abs=1e-4)


def test_a_building_that_passes_is_not_stamped(office, office_sheets):
    assert office.verdict is Verdict.PASS
    for document in office_sheets.values():
        assert STAMP not in words(document.paperspace()) + words(document.modelspace())
        assert not document.query('*[layer=="S-FAIL" | layer=="S-STAMP"]')
        assert "Corresponsable en Seguridad Estructural" in words(document.paperspace())


def test_an_incomplete_building_is_stamped_on_every_sheet_with_the_reason(office, tmp_path):
    export = export_of(replace(office, gaps=(say("because-nothing-checked"),)), tmp_path)
    for sheet in sheet_set(export):
        for figure in borders(export, sheet, "E-01", 1, 1):
            said = [text.words for text in figure.texts]
            assert {STAMP, "- no se pudo revisar ningún elemento"} <= set(said)


def test_failing_members_are_drawn_in_red_with_reason_and_remedy(tmp_path):
    results, wording = checked(SAMPLES / "first-try.ifc"), Wording("en", "si")
    export = export_of(results, tmp_path, "en", "si")
    assert_labels_keep_apart(export)
    for document in map(audited, one_of_each_kind(drawn(export))):
        assert_dimensions_are_true(document)
        assert "NOT FOR CONSTRUCTION" in words(document.paperspace())
        assert "NOT FOR CONSTRUCTION" in words(document.modelspace())
    texts = (t for sheet in sheet_set(export) for view in sheet.views for t in view.figure.texts)
    red = [text.words for text in texts if text.layer.name == "S-FAIL"]
    failing = [e for e in results.elements if e.status is Status.FAIL]
    assert {e.mark for e in failing if e.kind != "slab"} - {""} <= set(" ".join(red).split())
    worst = max((e for e in failing if e.remedy), key=lambda e: e.utilisation)
    assert wording.text(worst.reason) in " ".join(red)
    assert wording.text(worst.remedy) in " ".join(red)


def first_of_each_mark(designs):
    return {design.mark: design for design in reversed(designs)}.values()


def called(lines):
    """How many bars of each mark, size and length the labels call for."""
    counts = Counter()
    for count, size, length, mark in re.findall(
        r"(\d+)(#\d+)(?:@[\d.]+)? L=(\d+) \((\w+)\)", " ".join(lines)
    ):
        counts[mark, size, int(length)] += int(count)
    return counts


def designed(sets):
    counts = Counter()
    for bars in sets:
        if bars.role not in TIES:
            counts[bars.mark, bars.size.name, round(bars.cut_length * 100)] += bars.count
    return counts


def assert_ties_are_all_called(lines, sets):
    marks, counts = {bars.mark for bars in sets if bars.role in TIES}, Counter()
    for count, mark in re.findall(r"(?<![=\d])(\d+) \((\w+)\)", " ".join(lines)):
        counts[mark] += int(count)
    assert counts == {m: sum(bars.count for bars in sets if bars.mark == m) for m in marks}


def test_each_beam_elevation_calls_just_the_bars_of_its_design(office):
    elevations = views(office, "trabes")
    for design in first_of_each_mark(office.designs.beams):
        (lines,) = [v for v in elevations if any(w.startswith(f"{design.mark} ") for w in v)]
        assert called(lines) == designed(design.bars)
        assert_ties_are_all_called(lines, design.bars)


def test_the_column_schedule_calls_just_the_bars_of_each_mark(office):
    lines = [line for view in views(office, "columnas") for line in view]
    sets = [bars for d in first_of_each_mark(office.designs.columns) for bars in d.bars]
    assert called(lines) == designed(sets)
    assert_ties_are_all_called(lines, sets)


def test_close_ties_are_not_counted_into_each_others_sets():
    bars = GivenBars(longitudinal=(BarGroup(12, BARS[6]),), ties=Spaced(BARS[4], 0.05), legs=4)
    frame = frames.Frame(x_spans=(5.0,), y_spans=(5.0,), heights=(3.2,))
    results = runs.run(frame.model(), overrides=(Override("Columna*", bars=bars),)).results
    lifts = [lift for design in results.designs.columns for lift in design.lifts]
    assert min(lift.end_ties.spacing for lift in lifts) < 0.06
    text = " ".join(line for view in views(results, "columnas") for line in view)
    crossties = {int(count or 0) for count in re.findall(r"E(?:\+(\d+)G)?#", text)}
    assert crossties == {sum(lift.legs) - 4 for lift in lifts}


def test_identical_floors_share_a_sheet(office):
    roof = office.levels[-1]
    twin = replace(roof, name="Otra azotea")
    results = replace(office, levels=(*office.levels, twin), designs=Designs())
    titles = [sheet.title for sheet in sheets_of(results)]
    assert titles[-1] == "Planta estructural: Azotea, Otra azotea"
    assert len(titles) == len(office.levels)


def test_a_line_too_long_for_a_sheet_is_drawn_in_parts_with_every_bar(office):
    designs = with_bar_marks(
        Designs(beams=(design_beam(beam_line([6.0] * 12, fixity=1, sway=90e3)),))
    )
    sheets = sheets_of(replace(office, designs=designs))
    figures = [view.figure for sheet in sheets if "trabes" in sheet.title for view in sheet.views]
    lines = [text.words for figure in figures for text in figure.texts]
    assert "T-1 30x60 (parte 3 de 3)" in lines
    assert {figure.scale for figure in figures} == {20, 50}
    assert called(lines).keys() == designed(designs.bars).keys()
    assert_ties_are_all_called(lines, designs.bars)


def test_each_footing_detail_calls_its_mats(office):
    details = views(office, "zapatas")
    for design in first_of_each_mark(office.designs.pads):
        (lines,) = [v for v in details if any(w.startswith(f"{design.mark} ") for w in v)]
        assert called(w for w in lines if w.startswith("L.")) == designed(design.bars)


def test_a_slab_plan_calls_just_the_bars_of_its_floor(office):
    for index, level in enumerate(office.levels):
        sets = [bars for d in office.designs.panels if d.panel.level == index for bars in d.bars]
        lines = [line for view in views(office, level.name) for line in view]
        assert not sets or called(lines) == designed(sets)


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("100%%c \\P {\\H9x;A} ^J", "100% %c \\P {\\H9x;A} ^J"),
        ("uno\r\n0\nEOF\0\ud800", "uno 0 EOF"),
        ("../柱 Ñandú: \\U+0041?", "../柱 Ñandú: \\ U+0041?"),
        ("W" * 3000, "W" * 15),
    ],
    ids=["codes", "lines", "path", "long"],
)
def test_hostile_names_stay_text(office, tmp_path, name, shown):
    grid = tuple(replace(line, label=name) for line in office.building.grid)
    results = replace(
        office,
        building=replace(office.building, name=name, grid=grid),
        levels=tuple(replace(level, name=name) for level in office.levels),
        elements=tuple(replace(element, place=name) for element in office.elements),
        designs=replace(office.designs, beams=office.designs.beams[-2:], panels=()),
    )
    export = export_of(results, tmp_path)
    assert_labels_keep_apart(export)
    files = drawn(export)
    assert all(re.fullmatch(r"E-\d\d-[a-z0-9-]{1,48}\.dxf", path.name) for path in files)
    document = audited(files[0])
    assert_plots_inside_the_frame(document)
    assert shown in " ".join(words(document.paperspace()))


@pytest.mark.parametrize("empty", [False, True])
def test_a_run_with_nothing_designed_still_gives_stamped_sheets(office, tmp_path, empty):
    bare = (replace(e, status=Status.NOT_CHECKED, checks=(), mark="") for e in office.elements)
    results = replace(office, designs=Designs(), elements=tuple(bare))
    files = drawn(export_of(replace(results, levels=()) if empty else results, tmp_path))
    documents = map(audited, one_of_each_kind(files))
    said = [" ".join(words(document.modelspace())) for document in documents]
    assert said
    assert all(STAMP in text and ("SIN REVISAR" in text) != empty for text in said)


def test_another_process_writes_the_same_bytes(office_files, tmp_path):
    script = (
        "import pathlib, sys, test_drawings as t; from sheet_reading import drawn, export_of;"
        "drawn(export_of(t.checked(t.SAMPLES / 'office.ifc'), pathlib.Path(sys.argv[1])))"
    )
    here = Path(__file__).parent
    folders = os.pathsep.join(map(str, (here, here.parent, SAMPLES)))
    settings = {"PYTHONHASHSEED": "7", "PYTHONPATH": folders}
    subprocess.run(
        [sys.executable, "-c", script, tmp_path / "b"], env=os.environ | settings, check=True
    )
    for path in office_files:
        assert path.read_bytes() == (tmp_path / "b" / "drawings" / path.name).read_bytes()


@pytest.mark.parametrize("name", ["rc-tower-nine-storeys", "rc-house-pad-footings"])
def test_real_models_give_sound_sheets(shared_models, tmp_path, name):
    export = export_of(checked(shared_models / f"{name}.ifc"), tmp_path)
    assert_labels_keep_apart(export)
    for document in map(audited, one_of_each_kind(drawn(export))):
        assert_dimensions_are_true(document)
        assert_plots_inside_the_frame(document)
        assert STAMP in words(document.modelspace())
