"""The ways in which real buildings' members meet."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from frames import Frame
from hypothesis import given, settings
from hypothesis import strategies as st
from ifc_builder import Model, rectangle
from runs import CENTRE_LINES, run, without

from trabe.domain.shapes import Lump
from trabe.domain.take_off import Case
from trabe.domain.units import KGF, KGF_CM2

ONE_BAY = Frame(x_spans=(6.0,), y_spans=(5.0,), heights=(3.2,))
TWO_FLOORS = replace(ONE_BAY, heights=(3.2, 3.2))


def assert_sound(checked):
    """Every column and beam is in the frame, and the books balance."""
    results = checked.results
    frame = {e.id for e in results.elements if e.kind in ("column", "beam")}
    assert frame <= checked.structure.solved
    assert all(check.passes for check in results.checks if check.id.startswith("balance"))
    assert "no-load-path" not in checked.findings


def test_a_column_that_stops_loads_its_transfer_beam_and_is_reported_with_its_place():
    model = without(Frame().model(), "Columna B-2 N1", "Zapata B-2")
    checked = run(model)
    assert_sound(checked)
    finding = checked.findings["column-stops"]
    assert (finding.elements, finding.places) == ((model.id_of("Columna B-2 N2"),), ("N2, B-2",))
    (member,) = checked.members("Columna B-2 N2")
    foot = checked.structure.frame.ends[member, 0]
    assert checked.actions.gravity.movements[Case.DEAD, foot, 2] < -0.003


def test_a_column_that_shrinks_and_shifts_hands_down_the_moment_of_its_offset():
    model = Model()
    model.column("below", (0, 0), 0, 3, (0.6, 0.6))
    model.column("above", (0.15, 0), 3, 6, (0.3, 0.3))
    checked = run(model, analysis=CENTRE_LINES)
    assert len(checked.structure.frame.nodes) == 3
    moment = checked.actions.gravity.reactions[Case.DEAD, :, 4].sum()
    assert -moment == pytest.approx(0.15 * 0.09 * 3 * 2400 * KGF)


def test_rafters_carry_a_pitched_roof_on_its_true_area():
    model = without(replace(ONE_BAY, slabs=False).model(), "Trabe 1", "Trabe 2")
    for y in (0, 5):
        model.beam("rafter", (0, y, 3.2), (3, y, 4.7), (0.3, 0.5))
        model.beam("rafter", (6, y, 3.2), (3, y, 4.7), (0.3, 0.5))
    checked = run(model)
    assert_sound(checked)
    assert len(checked.structure.frame.nodes) == 4 + 4 + 2
    slopes = [abs(d.line.direction[2]) for d in checked.results.designs.beams]
    assert sorted(slopes) == pytest.approx([0] * 2 + [math.sin(math.atan(0.5))] * 4, abs=1e-3)


def test_split_levels_are_two_floors_and_the_columns_between_them_are_short():
    model = ONE_BAY.model()
    for y in (0, 5):
        model.footing("pad", (12, y), 0, (2.4, 2.4), 0.55)
        model.column("low", (12, y), 0, 2.0, (0.5, 0.5))
        model.beam("beam", (6.25, y, 2.0), (11.75, y, 2.0), (0.3, 0.5))
    for x in (6, 12):
        model.beam("beam", (x, 0.25, 2.0), (x, 4.75, 2.0), (0.3, 0.5))
    model.slab("landing", rectangle(5.85, -0.15, 12.15, 5.15), 2.0, 0.15)
    checked = run(model)
    assert_sound(checked)
    assert [s.elevation for s in checked.results.analysis.storeys] == pytest.approx([2.0, 3.2])
    short = {checked.results.by_id[key].name for key in checked.findings["short-column"].elements}
    assert short == {"Columna B-1 N1", "Columna B-2 N1", "low"}


def test_a_low_wall_between_columns_makes_them_short_unless_it_is_separated():
    model = TWO_FLOORS.model()
    model.wall("sill wall", (0.25, 0), (5.75, 0), 3.2, 5.0, 0.15)
    assert run(model, partitions="attached").findings["short-column"].places == (
        "N2, A-1",
        "N2, B-1",
    )
    assert "short-column" not in run(model).findings


def test_stepped_footings_each_hold_their_column_at_their_own_level():
    model = without(ONE_BAY.model(), "Columna B", "Zapata B")
    for y in (0, 5):
        model.footing("deep pad", (6, y), -1.5, (2.4, 2.4), 0.55)
        model.column("long", (6, y), -1.5, 3.2, (0.5, 0.5))
    checked = run(model)
    assert_sound(checked)
    feet = checked.structure.frame.nodes[checked.structure.supported, 2]
    assert sorted(feet) == pytest.approx([-1.5, -1.5, 0, 0])
    assert len(checked.results.designs.pads) == 4


def test_columns_on_the_street_and_in_a_basement_are_all_on_the_ground():
    model = without(replace(ONE_BAY, footings=False).model(), "Columna B")
    for y in (0, 5):
        model.column("long", (6, y), -3, 3.2, (0.5, 0.5))
    checked = run(model)
    assert_sound(checked)
    assert checked.structure.supported.sum() == 4


def test_a_ground_beam_spans_between_its_pads_and_carries_the_wall_on_it():
    model = ONE_BAY.model()
    model.beam("ground beam", (1.2, 0, 0), (4.8, 0, 0), (0.3, 0.5))
    model.wall("wall", (1.2, 0), (4.8, 0), 0, 2, 0.15)
    checked = run(model)
    line = next(d.line for d in checked.results.designs.beams if d.line.level == 0)
    assert [seat.kind for seat in line.seats] == ["footing"] * 2
    load = 1.3 * (0.15 * 2400 + 0.3 * 1800) * KGF
    assert line.spans[0].moment[0, 0] == pytest.approx(-load * 3.6**2 / 12, rel=0.01)


def test_a_sill_along_a_strip_footing_holds_each_post_where_it_stands():
    model = Model()
    model.footing("strip", (4, 0), 0, (9, 0.6), 0.4)
    model.beam("sill", (0, 0, 0.12), (8, 0, 0.12), (0.12, 0.12), material="Madera")
    model.beam("plate", (0, 0, 3.12), (8, 0, 3.12), (0.12, 0.12), material="Madera")
    for x in range(9):
        model.column("post", (x, 0), 0.12, 3, (0.12, 0.12), material="Madera")
    checked = run(model)
    assert_sound(checked)
    frame = checked.structure.frame
    assert checked.structure.supported.sum() == 9
    assert np.abs(frame.axis - frame.nodes[frame.ends]).max() < 0.15


def box_house(roof=True):
    model = Model()
    corners = [(0, 0), (6, 0), (6, 4), (0, 4)]
    for start, end in zip(corners, np.roll(corners, -1, axis=0).tolist(), strict=True):
        model.wall("wall", start, tuple(end), 0, 2.5, 0.15, load_bearing=None if roof else True)
    if roof:
        model.slab("roof", rectangle(-0.075, -0.075, 6.075, 4.075), 2.62, 0.12)
    return model


def test_bearing_walls_carry_the_roof_and_sway_as_their_closed_form_says():
    checked = run(box_house())
    results = checked.results
    assert checked.structure.members.pier.sum() == 4
    assert {e.status for e in results.elements} == {"not_checked"}
    roof, walls = 6.15 * 4.15 * (0.12 * 2400 + 240), 20 * 2.5 * 0.15 * 1800
    assert results.analysis.dead_reactions == pytest.approx((roof + walls) * KGF, rel=0.01)
    e, height = 12_000 * KGF_CM2, 2.62
    flexibility = 4 * height**3 / (e * 0.15 * 4**3) + 1.2 * height / (0.2 * e * 0.15 * 4)
    mass = results.analysis.storeys[0].weight / KGF
    period = 2 * math.pi * math.sqrt(mass * flexibility / 2)
    assert results.analysis.periods[0] == pytest.approx(period, rel=0.02)


def test_walls_with_no_floor_brace_one_another_at_their_corners():
    model = box_house(roof=False)
    model.beam("joist", (3, 0, 2.7), (3, 4, 2.7), (0.1, 0.2), material="Madera")
    for x in (0, 6):
        model.beam("plate", (x, 0.3, 2.6), (x, 3.7, 2.6), (0.1, 0.1), material="Madera")
    checked = run(model)
    assert len(checked.structure.frame.ties.nodes) == 4
    assert checked.results.analysis.periods[0] < 0.25


def test_a_flat_slab_acts_through_strips_as_wide_as_the_column_and_three_thicknesses():
    checked = run(replace(Frame(), beams=False, slab=0.2).model())
    members = checked.structure.members
    assert members.strip.sum() == 2 * 12
    assert sorted(members.size[members.strip, 0]) == pytest.approx(
        [0.5 + 0.3] * 16 + [0.5 + 0.6] * 8
    )
    concrete = 2 * (12.5 * 10.5 * 0.2 + 9 * 0.25 * 3.0)
    dead = 2400 * concrete + 12.5 * 10.5 * (190 + 240)
    assert checked.results.analysis.dead_reactions == pytest.approx(dead * KGF, rel=1e-3)


def test_precast_beams_are_pinned():
    model = without(ONE_BAY.model(), "Trabe 1/A-B")
    model.beam(
        "precast", (0.25, 0, 3.2), (5.75, 0, 3.2), (0.3, 0.6), material="Concreto prefabricado"
    )
    checked = run(model)
    assert checked.structure.frame.released[checked.members("precast"), :, 1:].all()
    assert "gap-precast" in checked.gaps


def test_gaps_and_missing_materials_are_reported():
    model = without(replace(ONE_BAY, gap=0.012).model(), "Columna A-1")
    model.column("plain", (0, 0), 0, 3.2, (0.5, 0.5), material=None)
    checked = run(model)
    assert_sound(checked)
    assert "gaps-closed" in checked.findings
    assert checked.findings["no-material"].places == ("N1, A-1",)


def lumped(checked, *names):
    def lump(shape):
        return Lump(shape.footprint, shape.bottom, shape.top, 0.8 * shape.volume)

    elements = [
        replace(e, shape=lump(e.shape)) if e.name in names else e for e in checked.building.elements
    ]
    return replace(checked, building=replace(checked.building, elements=tuple(elements)))


def test_irregular_members_still_carry_load_and_are_not_passed():
    names = ("Trabe 1/A-B N1", "Columna B-2 N1", "Losa N1")
    checked = lumped(run(ONE_BAY.model()), *names)
    assert_sound(checked)
    assert {checked.element(name).status for name in names} == {"not_checked"}
    assert checked.take_off.totals[Case.LIVE] == pytest.approx(6.3 * 5.3 * 100 * KGF, rel=0.02)


def test_a_wall_that_turns_corners_bears_along_each_leg():
    checked = run(box_house())
    wall, roof = (
        next(e for e in checked.building.elements if e.name == n) for n in ("wall", "roof")
    )
    ring = roof.shape.footprint.difference(roof.shape.footprint.buffer(-0.15, join_style="mitre"))
    elements = (replace(wall, shape=Lump(shapely.Polygon(ring), 0, 2.5, ring.area * 2.5)), roof)
    whole = replace(checked, building=replace(checked.building, elements=elements))
    assert whole.structure.members.pier.sum() == 4
    assert whole.take_off.totals == pytest.approx(checked.take_off.totals, rel=0.01)


@settings(max_examples=12)
@given(st.sets(st.integers(0, len(TWO_FLOORS.model().parts) - 1), min_size=1, max_size=8))
def test_whatever_is_missing_every_element_is_accounted_for_and_the_books_balance(missing):
    model = TWO_FLOORS.model()
    model.parts = [part for index, part in enumerate(model.parts) if index not in missing]
    results = run(model).results
    assert sorted(e.id for e in results.elements) == sorted(part.id for part in model.parts)
    assert all(check.passes for check in results.checks if check.id.startswith("balance"))
    assert all(e.checks for e in results.elements if e.status == "pass")
