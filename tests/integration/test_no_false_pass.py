"""Buildings in which a load could go missing, or something be held up by air."""

from dataclasses import replace
from pathlib import Path

import pytest
from frames import Frame
from ifc_builder import Model, rectangle
from runs import run, without

from trabe.domain.bars import BARS, BarGroup
from trabe.domain.codes.ntc_2023 import seismic
from trabe.domain.detailing import GivenBars
from trabe.domain.project import Override, Role
from trabe.domain.spectrum_table import SpectrumTable
from trabe.domain.take_off import Case
from trabe.domain.units import KGF

SOUND = Frame(x_spans=(5.0, 5.0), y_spans=(5.0, 5.0))
ONE_BAY = Frame(x_spans=(5.0,), y_spans=(5.0,), heights=(3.2,))
WEIGHT_ONLY = (Override("block", role=Role.LOAD),)


def add_block(model, x0, top):
    """A one-bay frame whose columns' outer faces start at x0."""
    left, right = x0 + 0.25, x0 + 5.25
    for x in (left, right):
        model.beam("other", (x, 0.25, top), (x, 4.75, top), (0.5, 0.6))
        for y in (0, 5):
            model.column("other", (x, y), 0, top, (0.5, 0.5))
    for y in (0, 5):
        model.beam("other", (left + 0.25, y, top), (right - 0.25, y, top), (0.3, 0.6))
    model.slab("other", rectangle(x0, -0.25, right + 0.25, 5.25), top, 0.15)
    return model


def test_the_sound_building_passes():
    assert run(SOUND.model()).results.verdict == "pass"


def test_blocks_on_either_side_of_a_seismic_joint_sway_apart():
    frame = replace(ONE_BAY, footings=False)
    alone, both = run(frame.model()), run(add_block(frame.model(), 5.25 + 0.05, 3.2))
    assert len(both.actions.quakes) == 2
    (own,) = alone.results.analysis.storeys
    same = min(both.results.analysis.storeys, key=lambda storey: storey.weight)
    assert (same.weight, *same.drift) == pytest.approx((own.weight, *own.drift))


def test_a_footing_on_a_roof_is_no_support():
    model = SOUND.model()
    model.footing("plinth", (2.5, 5), 6.85, (1.2, 1.2), 0.45)
    model.column("post", (2.5, 5), 6.85, 9, (0.4, 0.4))
    checked = run(model)
    assert checked.structure.supported.sum() == 9
    assert checked.element("plinth").status != "pass"
    gained = checked.take_off.totals[Case.DEAD] - run(SOUND.model()).take_off.totals[Case.DEAD]
    assert gained == pytest.approx((1.2**2 * 0.45 + 0.16 * 2.15) * 2400 * KGF, rel=0.02)


def test_a_panel_between_secondary_beams_over_a_basement_is_not_on_the_ground():
    model = Model()
    model.storey("ground floor", 0)
    for y in (0, 5):
        model.beam("girder", (0.25, y, 0), (7.25, y, 0), (0.3, 0.7))
        for x in (0, 7.5):
            model.column("column", (x, y), -3.2, 0, (0.5, 0.5))
    for x in (0, 2.5, 5, 7.5):
        model.beam("beam", (x, 0.15, 0), (x, 4.85, 0), (0.25, 0.5))
    for x in (0, 2.5, 5):
        model.slab(f"panel {x}", rectangle(x, 0, x + 2.5, 5), 0, 0.12)
    assert run(model).element("panel 2.5").checks


def test_what_sticks_out_of_a_near_copy_still_weighs():
    model = SOUND.model()
    model.slab("overhang", rectangle(3, -0.15, 13, 10.15), 3.2, 0.15)
    model.beam("cantilever", (5.25, 5, 6.4), (11.6, 5, 6.4), (0.3, 0.5))
    checked = run(model)
    assert checked.element("overhang").status == "fail"
    assert checked.element("cantilever").status != "duplicate"


def test_a_wall_that_runs_off_into_the_air_keeps_the_building_from_passing():
    model = SOUND.model()
    model.wall("wall", (8, 2.5), (15, 2.5), 3.2, 5.7, 0.2)
    assert "gap-weight-not-carried" in run(model).gaps


def test_a_wall_on_an_overhang_keeps_its_lever_arm():
    model = without(ONE_BAY.model(), "Losa")
    model.slab("slab", rectangle(-0.15, -0.15, 6.65, 5.15), 3.2, 0.15)
    bare = run(model)
    model.wall("wall", (6.5, 0), (6.5, 5), 3.2, 4.2, 0.15)
    walled = run(model)
    reactions = (walled.actions.reactions - bare.actions.reactions)[Case.DEAD]
    x = walled.structure.frame.nodes[:, 0]
    lever = (reactions[:, 2] @ (x - x.min()) - reactions[:, 4].sum()) / reactions[:, 2].sum()
    assert lever == pytest.approx(6.5, rel=0.01)


@pytest.mark.parametrize("missing", [("Trabe A", "Trabe B", "Trabe C"), ("Trabe",)])
def test_a_frame_with_no_floor_does_not_pass_on_its_own_weight(missing):
    assert "gap-no-floor" in run(without(replace(SOUND, slabs=False).model(), *missing)).gaps


def test_a_slab_under_a_concentrated_load_or_a_column_is_not_passed():
    model = SOUND.model()
    model.column("block", (2.5, 2.5), 6.4, 7.4, (1.0, 1.0))
    model.column("post", (7.5, 7.5), 3.2, 6.25, (0.3, 0.3))
    checked = run(model, overrides=WEIGHT_ONLY)
    assert "slab-point-load" in {gap.code for gap in checked.element("Losa N2").gaps}
    assert checked.element("Losa N1").status != "pass"
    assert checked.findings["held-by-slab"].elements == (model.id_of("post"),)


def test_a_cantilever_off_a_girder_drops_with_the_girders_twist():
    model = ONE_BAY.model()
    model.beam("cantilever", (2.5, -2.65, 3.2), (2.5, -0.15, 3.2), (0.3, 0.5))
    model.wall("wall", (2.5, -2.65), (2.5, -0.15), 3.2, 6.2, 0.2)
    checks = {check.id: check for check in run(model).element("cantilever").checks}
    assert checks["beam-tip-drop"].demand > 5 * checks["beam-deflection"].demand


def test_a_beam_that_only_grazes_its_columns_is_not_passed():
    model = without(ONE_BAY.model(), "Trabe 1/A-B")
    model.beam("beside", (-0.25, -0.39, 3.2), (5.25, -0.39, 3.2), (0.3, 0.6))
    assert "seat-beside-support" in {gap.code for gap in run(model).element("beside").gaps}


def test_a_slab_that_hovers_over_its_beams_is_not_carried_by_them():
    model = without(ONE_BAY.model(), "Losa")
    model.slab("slab", rectangle(-0.15, -0.15, 5.15, 5.15), 3.2 + 0.14 + 0.15, 0.15)
    assert run(model).element("slab").status != "pass"


def test_a_pad_with_given_bars_is_not_passed_on_steel_of_ours():
    given = GivenBars(bottom=(BarGroup(2, BARS[3]),))
    checked = run(ONE_BAY.model(), overrides=(Override("Zapata A-1", bars=given),))
    assert checked.element("Zapata A-1").status == "not_checked"
    assert len(checked.results.designs.pads) == 3


def test_a_tower_on_a_podium_is_measured_like_any_other():
    model = Frame(x_spans=(5.0,) * 4, y_spans=(5.0,) * 4, heights=(3.2,)).model()
    tower = Frame(x_spans=(5.0,), y_spans=(5.0,), heights=(3.2, 5.5, 3.0, 3.0)).model()
    model.parts += [part for part in tower.parts if part.name.endswith(("N2", "N3", "N4"))]
    (quake,) = run(model).actions.quakes
    assert quake.form.irregularities["soft-storey"] == "strongly_irregular"
    assert quake.form.bays == (1, 1)


@pytest.mark.parametrize(
    ("frame", "said", "gap"),
    [
        (
            replace(SOUND, heights=(6.0, 3.0, 3.0)),
            {"regularity": "regular"},
            "gap-strongly-irregular-overruled",
        ),
        (ONE_BAY, {"code": "aci-asce", "site": None, "q": None, "r": 8, "cd": 1}, "gap-small-cd"),
    ],
)
def test_a_declaration_cannot_hide_what_the_model_shows(frame, said, gap):
    assert gap in run(frame.model(), **said).gaps


def test_a_declared_system_or_redundancy_that_the_model_lacks_is_a_finding():
    checked = run(ONE_BAY.model(), k1=1.25, system=("dual", "dual"))
    assert {"redundancy-overruled", "system-overruled"} <= checked.findings.keys()


def test_rounding_in_a_spectrums_tail_does_not_set_k():
    site = {"a0": 0.1, "c": 0.3, "ta": 0.2, "tb": 0.6, "k": 1.5}
    periods = tuple(step / 10 for step in range(61))
    ordinates = tuple(round(seismic.elastic(site, period), 2) for period in periods)
    table = SpectrumTable(Path("site.csv"), "", "g", periods, ordinates)
    assert seismic.site_of(table)["k"] == pytest.approx(1.5, abs=0.1)


def test_a_ductile_joint_with_a_beam_of_unknown_strength_is_not_passed():
    model = without(ONE_BAY.model(), "Trabe 1/A-B")
    model.beam("steel", (0.25, 0, 3.05), (4.75, 0, 3.05), (0.1, 0.2), material="Acero")
    gaps = run(model, q=4).element("Columna A-1 N1").gaps
    assert "joint-beams-unknown" in {gap.code for gap in gaps}
