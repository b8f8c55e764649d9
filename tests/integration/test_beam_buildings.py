"""Beams as a building gives them: shaped, flanged, ductile, or with their bars."""

from dataclasses import replace

import numpy as np
import pytest
from frames import Frame
from ifc_builder import rectangle
from ifc_solids import Outline
from runs import PROJECT, run, without

from trabe.adapters.ifc.reader import read_ifc
from trabe.domain.bars import BARS, BarGroup, BarRole, Spaced
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.detailing import GivenBars
from trabe.domain.project import Override
from trabe.services.pipeline import check_building

FRAME = Frame(x_spans=(5.0, 5.0), y_spans=(5.0,), heights=(3.2,))
WEB = (-0.15, -0.3), (0.15, -0.3)


def design_of(checked, name):
    element = checked.element(name).id
    (design,) = (
        d for d in checked.results.designs.beams if any(o.element == element for o in d.outcomes)
    )
    return design


@pytest.mark.parametrize(
    ("corners", "reach"),
    [
        (
            (*WEB, (0.15, 0.2), (0.5, 0.2), (0.5, 0.3), (-0.5, 0.3), (-0.5, 0.2), (-0.15, 0.2)),
            (0.35, 0.35),
        ),
        ((*WEB, (0.15, 0.2), (0.5, 0.2), (0.5, 0.3), (-0.15, 0.3)), (0.0, 0.35)),
        ((WEB[0], (0.3, -0.3), (0.3, -0.1), (0.15, -0.1), (0.15, 0.3), (-0.15, 0.3)), None),
    ],
    ids=["tee", "ell", "ledge"],
)
@pytest.mark.parametrize("backward", [False, True])
def test_a_shaped_beam_gets_its_cage_in_its_web(corners, reach, backward):
    model = without(replace(FRAME, slabs=False).model(), "Trabe 1/")
    ends = [(0.25, 0, 3.2), (4.75, 0, 3.2)][:: -1 if backward else 1]
    model.beam("shaped", *ends, (0.3, 0.6))
    part = model.parts.pop()
    model.parts.append(replace(part, solid=replace(part.solid, profile=Outline(corners))))
    checked = run(model)
    design = design_of(checked, "shaped")
    assert not design.outcomes[0].fails and design.outcomes[0].checks
    assert (design.line.width, design.line.depth) == pytest.approx((0.3, 0.6))
    assert (design.line.spans[0].flange and design.line.spans[0].flange.reach) in (
        reach and pytest.approx(reach),
        reach and pytest.approx(reach[::-1]),
    )
    ties = np.concatenate([bars.path for bars in design.bars if bars.role is BarRole.STIRRUP])
    ties[:, 1] -= design_of(checked, "Trabe 2/A-B N1").line.origin[1] - 5
    assert (*ties.min(axis=0)[1:], *ties.max(axis=0)[1:]) == pytest.approx(
        (-0.105, 2.645, 0.105, 3.155), abs=1e-3
    )


def test_a_cast_slab_is_a_flange_where_it_is_whole():
    checked = run(FRAME.model())
    inner, edge = (design_of(checked, f"Trabe {at}/1-2 N1").line.spans[0] for at in "BA")
    assert inner.flange.thickness == pytest.approx(0.15)
    assert inner.flange.reach == pytest.approx((0.56, 0.56))
    assert sorted(edge.flange.reach) == pytest.approx([0, 0.56])
    model = without(FRAME.model(), "Losa")
    well = rectangle(5.3, 2, 6.3, 3)
    model.slab("Losa", rectangle(-0.15, -0.15, 10.15, 5.15), 3.2, 0.15, openings=(well,))
    beside = design_of(run(model), "Trabe B/1-2 N1").line.spans[0]
    assert sorted(beside.flange.reach) == pytest.approx([0, 0.56])


def test_a_planted_column_needs_no_hangers_and_a_carried_beam_does():
    model = FRAME.model()
    model.column("post", (2.5, 0), 3.2, 5.5, (0.3, 0.3))
    model.beam("secondary", (7.5, 0.15, 3.2), (7.5, 4.85, 3.2), (0.25, 0.4))
    planted, carrying = design_of(run(model), "Trabe 1/A-B N1").outcomes
    assert "beam-hangers" not in {check.id for check in planted.checks}
    assert "beam-hangers" in {check.id for check in carrying.checks}


def test_a_ductile_frame_s_beams_know_their_joints():
    design = design_of(run(FRAME.model(), q=4), "Trabe 1/A-B N1")
    assert len({seat.node for seat in design.line.seats} - {-1}) == 3
    assert design.line.seats[0].across == pytest.approx((-0.25, 0.25))
    assert len(design.faces) == 2 and not any(outcome.fails for outcome in design.outcomes)
    assert "beam-ductile-hoops" in {check.id for check in design.outcomes[0].checks}
    # The capacity shear rests on this sign.
    span = design.line.spans[0]
    rise = np.trapezoid(span.shear, span.stations)
    assert rise == pytest.approx(span.moment[:, -1] - span.moment[:, 0], abs=500)


def test_typed_bars_are_checked_and_not_replaced():
    pair = (BarGroup(2, BARS[3]),)
    given = Override("Trabe B/*", bars=GivenBars(pair, pair, ties=Spaced(BARS[3], 0.2)))
    checked = run(FRAME.model(), overrides=(given,))
    assert checked.element("Trabe B/1-2 N1").status == "fail"
    assert {bars.size for bars in design_of(checked, "Trabe B/1-2 N1").bars} == {BARS[3]}


def test_the_public_model_s_beams_are_checked_with_their_own_bars(shared_models):
    building = read_ifc(shared_models / "rc-two-storey-with-rebar.ifc")
    designs = check_building(building, PROJECT, NTC_2023).designs.beams
    assert {bars.path for d in designs for bars in d.bars} <= {bars.path for bars in building.bars}
    outcomes = [outcome for design in designs for outcome in design.outcomes]
    assert len(outcomes) == 25 and not any(outcome.gaps for outcome in outcomes)
    # Its bars are straight, end 17.5 cm inside the columns, and have 2.5 cm of cover.
    for outcome in outcomes:
        assert {"beam-cover", "beam-least-steel"} <= {c.id for c in outcome.checks if not c.passes}


def test_like_lines_that_fail_share_one_drawing_and_keep_their_own_forces():
    weak = Frame(x_spans=(7.0,), y_spans=(7.0,), heights=(3.2,) * 3, beam=(0.2, 0.3))
    designs = run(weak.model()).results.designs.beams
    assert all(outcome.fails for design in designs for outcome in design.outcomes)
    # Those of the roof have no column over them, and are drawn apart.
    assert len({design.mark for design in designs}) == 2
    hogging = {
        round(check.demand)
        for design in designs
        for check in design.outcomes[0].checks
        if check.id == "beam-hogging"
    }
    assert len(hogging) >= 3
