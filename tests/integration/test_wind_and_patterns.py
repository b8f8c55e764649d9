import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from frames import Frame
from runs import run

from trabe.domain.building import Space
from trabe.domain.codes.ntc_2023 import wind as rules
from trabe.domain.codes.wind_rules import Wind
from trabe.domain.project import Use
from trabe.domain.take_off import Case
from trabe.domain.units import KGF, TONNE_FORCE
from trabe.services.analysis.response import solve
from trabe.services.analysis.system import factorise
from trabe.services.loads.patterns import live_patterns, live_reduction
from trabe.services.loads.wind import roof_pressure, wall_line_loads, wind_loads

CITY = Wind(30.08, "R3")


@pytest.mark.parametrize("example", ["pu-05"])
def test_static_wind_on_a_rigid_building(example):
    heights = np.array([3.0, 6, 9, 12, 15])
    push, pull = 1.1 * 25 * wall_line_loads(heights, 15, CITY, rules) / TONNE_FORCE
    uplift = 1.1 * 25 * 35 * roof_pressure(np.zeros(2), np.array([1, 0]), 15, CITY, rules)[2]
    found = [push.sum(), push @ heights, pull.sum(), pull @ heights, uplift / TONNE_FORCE]
    assert found == pytest.approx([11.2, 88.8, 6.14, 47.86, 28.63], rel=0.003)


def test_the_reactions_to_wind_are_those_of_the_faces_and_the_roof():
    checked = run(Frame().model())
    loads = wind_loads(checked.structure, checked.take_off, CITY, rules)
    reactions = solve(factorise(checked.structure.frame), loads).reactions.sum(axis=1)
    pressure = 0.053 * KGF * (0.832 * 30.08) ** 2
    walls = 1.2 * pressure * 6.4 * np.array([10.5, 12.5])
    assert reactions[:, 0] == pytest.approx([-walls[0], walls[0], 0, 0], abs=1)
    assert reactions[:, 1] == pytest.approx([0, 0, -walls[1], walls[1]], abs=1)
    assert reactions[:, 2] == pytest.approx(-0.8 * pressure * 11.4 * 9.4, rel=0.01)


def test_a_steep_roof_is_pressed_to_windward_and_sucked_to_leeward():
    slope, pressure = np.array([math.tan(math.radians(60)), 0]), rules.pressure(CITY, 5)
    windward, leeward = (
        roof_pressure(slope, np.array([way, 0]), 5, CITY, rules) for way in (1, -1)
    )
    assert windward / pressure == pytest.approx([0.8 * math.sqrt(3), 0, -0.8])
    assert leeward / pressure == pytest.approx([-0.8 * math.sqrt(3), 0, 0.8])


def test_patterns_load_alternate_spans_whole():
    checked = run(Frame(x_spans=(6.0,) * 3).model())
    span = live_patterns(checked.structure, checked.take_off).span
    names = ("Trabe 2/A-B N1", "Trabe 2/B-C N1", "Trabe 2/C-D N1", "Trabe B/1-2 N1")
    shares = [
        -span.force[0, span.member == checked.members(name)[0], 2].sum()
        / checked.load_on(name, Case.LIVE)
        for name in names
    ]
    assert shares == pytest.approx([1, 0, 1, 0.5])


def test_live_load_is_reduced_by_each_columns_own_area():
    checked = run(Frame(x_spans=(6.0,) * 4, y_spans=(6.0,) * 4, heights=(3.2,) * 3).model())
    gravity = solve(factorise(checked.structure.frame), checked.take_off.loads)
    factors = live_reduction(checked.structure, checked.take_off, gravity, lambda area: 36 / area)
    assert factors[checked.members("Columna C-3 N1")] == pytest.approx(1 / 2.4, rel=0.03)
    assert factors[checked.members("Columna C-3 N3")] == 1


def with_a_hall(**project):
    checked = run(Frame().model(), **project)
    low = checked.structure.frame.nodes.min(axis=0)
    hall = Space("Auditorio", Use.ASSEMBLY, shapely.box(*low[:2], low[0] + 6, low[1] + 5), 3.2)
    return replace(checked, building=replace(checked.building, spaces=(hall,)))


def test_a_rooms_use_sets_the_live_load_under_it_unless_the_project_file_says():
    live = [bay.live.greatest / KGF for bay in with_a_hall(use=None).take_off.bays]
    assert sorted(live) == pytest.approx([100] * 4 + [250] * 3 + [450])
    assert "heavier-spaces" in with_a_hall().findings
