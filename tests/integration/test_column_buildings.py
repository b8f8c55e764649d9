"""Columns of whole buildings: ductile frames, L and T sections, and a model with its own bars."""

from dataclasses import replace
from pathlib import Path

import pytest
from column_stacks import checks_of, failing
from frames import Frame
from ifc_solids import Outline
from runs import PROJECT, Run, run

from trabe.adapters.ifc.reader import read_ifc
from trabe.domain.detailing import Preferences
from trabe.domain.project import Override
from trabe.domain.sections import Section

ACCEPTED = Preferences(accept_stand_in_rules=True)
OFFICE = Path(__file__).parents[2] / "samples" / "office.ifc"
ELL = ((-0.15, -0.15), (0.45, -0.15), (0.45, 0.15), (0.15, 0.15), (0.15, 0.45), (-0.15, 0.45))
TEE = (
    *((-0.35, -0.15), (0.35, -0.15), (0.35, 0.15), (0.15, 0.15)),
    *((0.15, 0.45), (-0.15, 0.45), (-0.15, 0.15), (-0.35, 0.15)),
)


def lifts_of(checked):
    return [one for column in checked.results.designs.columns for one in column.lifts]


def shaped_frame():
    model = Frame(column=(0.3, 0.3), x_spans=(4.0, 4.0), y_spans=(4.0,)).model()
    for at, part in enumerate(model.parts):
        for name, points in (("Columna A-1", ELL), ("Columna B-1", TEE)):
            if part.name.startswith(name):
                model.parts[at] = replace(part, solid=replace(part.solid, profile=Outline(points)))
    return model


def test_the_office_passes_as_a_ductile_frame():
    larger = Override("Columna*", section=Section.rectangle(0.6, 0.6))
    project = replace(PROJECT, q=3, preferences=ACCEPTED, overrides=(larger,))
    checked = Run(read_ifc(OFFICE), project)
    assert checked.results.verdict == "pass"
    assert all("joint-shear" in checks_of(one) for one in lifts_of(checked))


def test_stand_in_rules_leave_a_run_incomplete_and_small_joints_fail():
    frame = Frame(x_spans=(6.0,), y_spans=(5.0,), column=(0.6, 0.6))
    assert run(frame.model(), q=3).results.verdict == "incomplete"
    small = run(
        replace(frame, x_spans=(9.0,), y_spans=(8.0,), column=(0.3, 0.3)).model(),
        q=3,
        preferences=ACCEPTED,
    )
    lowest = lifts_of(small)[0]
    assert {"joint-shear", "joint-strong-column"} <= failing(lowest)
    assert lowest.outcomes[0].remedy.values["width"] > 0.3


def test_l_and_t_columns_are_designed():
    shaped = [one for one in lifts_of(run(shaped_frame())) if len(one.lift.section.outline) > 4]
    assert len(shaped) == 4
    assert not any(o.fails or o.gaps for one in shaped for o in one.outcomes)


def test_a_models_own_bars_are_checked_and_given_back(shared_models):
    checked = Run(read_ifc(shared_models / "rc-two-storey-with-rebar.ifc"), PROJECT)
    for column in checked.results.designs.columns:
        given = {id(bars): bars for one in column.lifts for bars in one.lift.modelled}
        assert sorted(b.path for b in column.bars) == sorted(b.path for b in given.values())
    # Each is 20 x 20 with four 10 mm bars.
    for one in lifts_of(checked):
        steel = checks_of(one)["column-least-steel"]
        assert steel.utilisation == pytest.approx(4 / 3.1416, rel=1e-3)
