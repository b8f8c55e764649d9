from dataclasses import replace

import numpy as np
import pytest
from frames import Frame
from ifc_builder import rectangle
from runs import run, without

from trabe.domain.project import Override, Role
from trabe.domain.sections import Section

ONE_BAY = Frame(x_spans=(6.0,), y_spans=(5.0,), heights=(3.2,))


def test_beams_that_stop_at_column_faces_meet_on_the_column_axes():
    structure = run(Frame().model()).structure
    frame, upright = structure.frame, structure.members.upright
    assert (len(frame.nodes), len(frame.ends)) == (27, 18 + 24)
    assert sorted(set(frame.lengths[~upright].round(6))) == [5, 6]
    assert sorted(set(frame.nodes[:, 2].round(6))) == [0, 3.2, 6.4]
    assert frame.nodes[structure.supported, 2] == pytest.approx([0] * 9)
    assert structure.joinery.face[~upright] == pytest.approx(0.25)
    assert frame.rigid[upright] == pytest.approx(np.tile([0, 0.3], (18, 1)))
    assert len(set(frame.diaphragm[~structure.supported])) == 2


def test_nodes_a_few_millimetres_off_level_belong_to_the_diaphragm():
    model = without(Frame().model(), "Trabe 2/A-B N1", "Columna B-2")
    model.beam("low", (0.25, 5, 3.196), (5.75, 5, 3.193), (0.3, 0.6))
    model.column("under", (6, 5), 0, 3.204, (0.5, 0.5))
    model.column("over", (6.003, 5), 3.207, 6.395, (0.5, 0.5))
    crooked, true = run(model), run(Frame().model())
    frame = crooked.structure.frame
    assert len(frame.nodes) == 27
    assert (frame.diaphragm[~crooked.structure.supported] >= 0).all()
    assert crooked.results.analysis.periods == pytest.approx(
        true.results.analysis.periods, rel=2e-3
    )


def test_an_absurd_period_fails_the_building_as_a_mechanism():
    spindly = replace(Frame(), column=(0.1, 0.1), heights=(5.0, 5.0))
    checked = run(spindly.model())
    assert not checked.check("mechanism-period").passes
    assert not checked.check("sway-buckling").passes
    assert checked.results.verdict == "fail"
    assert not any(e.status == "pass" for e in checked.results.elements if e.kind == "beam")


def test_a_beam_gets_back_the_depth_that_the_slab_cut_from_it():
    eaten = run(replace(ONE_BAY, slab_eats_beam=True).model())
    assert {(s.width, s.depth) for s in eaten.structure.members.sections} == {
        (0.3, 0.6),
        (0.5, 0.5),
    }
    assert len(eaten.findings["beam-depth-restored"].elements) == 4


def test_a_secondary_beam_splits_its_girders_and_spans_between_them():
    model = ONE_BAY.model()
    model.beam("secondary", (3, 0.15, 3.2), (3, 4.85, 3.2), (0.25, 0.45))
    checked = run(model)
    assert len(checked.members("Trabe 1/A-B N1")) == 2
    lines = {d.outcomes[0].element: d.line for d in checked.results.designs.beams}
    girder, secondary = lines[model.id_of("Trabe 1/A-B N1")], lines[model.id_of("secondary")]
    assert [seat.kind for seat in secondary.seats] == ["beam", "beam"]
    assert secondary.spans[0].end - secondary.spans[0].start == pytest.approx(4.7)
    (span,) = girder.spans
    assert [crossing.position for crossing in span.crossings] == pytest.approx([3])
    assert len(checked.results.designs.panels) == 2


def test_a_cantilever_has_a_free_tip_and_the_moment_of_statics():
    model = ONE_BAY.model()
    model.beam("cantilever", (6.25, 0, 3.2), (8.25, 0, 3.2), (0.3, 0.5))
    designs = run(model).results.designs.beams
    line = next(d.line for d in designs if d.outcomes[0].element == model.id_of("cantilever"))
    assert line.seats[1] is None
    weight = 0.3 * 0.5 * 2400 * 9.80665
    assert line.spans[0].moment[0, 0] == pytest.approx(-1.3 * weight * 2**2 / 2, rel=1e-3)


def test_a_beam_beside_a_column_keeps_its_offset():
    model = without(ONE_BAY.model(), "Trabe 1/A-B")
    model.beam("beside", (-0.25, -0.4, 3.2), (6.25, -0.4, 3.2), (0.3, 0.6))
    checked = run(model)
    frame, (member,) = checked.structure.frame, checked.members("beside")
    offsets = frame.axis[member] - frame.nodes[frame.ends[member]]
    assert offsets == pytest.approx(np.tile([0, -0.4, 0], (2, 1)))


def test_what_touches_nothing_fails_and_the_rest_is_still_checked():
    model = ONE_BAY.model()
    model.beam("loose beam", (9, 0, 3.2), (13, 0, 3.2), (0.3, 0.5))
    model.column("loose column", (10, 4), 1.5, 3.2, (0.4, 0.4))
    model.slab("loose slab", rectangle(20, 0, 24, 4), 3.2, 0.15)
    checked = run(model)
    for name in ("loose beam", "loose column", "loose slab"):
        assert checked.element(name).status == "fail"
        assert [check.id for check in checked.element(name).checks] == ["no-load-path"]
    assert checked.element("Columna A-1 N1").status == "pass"
    assert checked.results.analysis.dead_load == pytest.approx(
        run(ONE_BAY.model()).take_off.totals[0]
    )


def test_a_column_is_not_held_up_where_the_one_below_is_missing():
    checked = run(without(Frame().model(), "Columna B-2 N1"))
    assert checked.structure.supported.sum() == 8
    assert checked.element("Zapata B-2").status == "not_checked"
    assert checked.results.verdict != "pass"


def test_a_slab_whose_beams_are_missing_is_reported_and_never_passes():
    checked = run(replace(Frame(), beams=False).model())
    assert checked.element("Losa N1").reason.code == "slab-without-beams"
    assert "slab-without-beams-found" in checked.findings
    assert not any(e.status == "pass" for e in checked.results.elements if e.kind == "column")


def test_bays_with_no_slab_carry_an_assumed_floor_and_cannot_pass():
    checked = run(replace(Frame(), slabs=False).model())
    assert "gap-assumed-floor" in checked.gaps
    assert checked.take_off.totals[1] > 0.9 * 12 * 10 * (250 + 100) * 9.80665


def test_a_building_with_no_footings_cannot_pass():
    assert run(replace(ONE_BAY, footings=False).model()).gaps == {"gap-no-foundation"}


def test_a_copy_is_counted_once():
    model = ONE_BAY.model()
    model.column("copy", (0, 0), 0, 3.05, (0.5, 0.5))
    checked = run(model)
    assert checked.element("copy").status == "duplicate"
    assert checked.take_off.totals == pytest.approx(run(ONE_BAY.model()).take_off.totals)


def test_a_pinned_cantilever_is_a_mechanism_and_the_rest_is_still_checked():
    model = ONE_BAY.model()
    model.beam("cantilever", (6.25, 0, 3.2), (8.25, 0, 3.2), (0.3, 0.5))
    checked = run(model, overrides=(Override("CANTI*", releases="start"),))
    assert checked.findings["mechanism"].elements == (model.id_of("cantilever"),)
    assert checked.element("cantilever").status == "fail"
    assert checked.element("Columna B-1 N1").status == "pass"


def test_overrides_change_sections_and_roles_and_one_that_misses_is_not_silent():
    overrides = (
        Override("Trabe 1/*", section=Section.rectangle(0.35, 0.8)),
        Override("Losa*", role=Role.IGNORE),
        Override("Nothing*", role=Role.PARTITION),
    )
    checked = run(ONE_BAY.model(), overrides=overrides)
    beam = checked.structure.members.parts[checked.members("Trabe 1/A-B N1")[0]].shape
    assert (beam.section.depth, beam.top) == pytest.approx((0.8, 3.2))
    assert checked.element("Losa N1").status == "non_structural"
    assert "override-unmatched" in checked.gaps


def test_steel_members_are_analysed_and_not_passed():
    model = without(ONE_BAY.model(), "Trabe 1/A-B")
    model.beam("steel", (0.25, 0, 3.05), (5.75, 0, 3.05), (0.1, 0.2), material="Acero A992")
    checked = run(model)
    assert checked.members("steel")
    assert checked.element("steel").status == "not_checked"
    assert checked.results.verdict != "pass"


def test_a_member_with_a_hole_is_not_passed():
    checked = run(ONE_BAY.model())
    elements = tuple(
        replace(e, weakened=e.name == "Trabe 1/A-B N1") for e in checked.building.elements
    )
    checked.building = replace(checked.building, elements=elements)
    assert checked.element("Trabe 1/A-B N1").status == "not_checked"
    assert checked.element("Trabe 2/A-B N1").status == "pass"


def test_places_are_named_by_the_grid():
    model = ONE_BAY.model()
    model.beam("secondary", (3, 0.15, 3.2), (3, 4.85, 3.2), (0.25, 0.45))
    checked = run(model)
    places = [
        checked.element(name).place for name in ("Columna B-2 N1", "Trabe 2/A-B N1", "secondary")
    ]
    assert places == ["B-2", "2 / A-B", "A-B / 1-2"]
