"""What must hold for the bars of any beam line."""

import math
from itertools import pairwise

import numpy as np
import pytest
from bases import BASIS
from beam_lines import design, line, lines
from hypothesis import given, settings
from working import assert_working_holds

from trabe.domain.bars import STOCK_LENGTH, BarRole
from trabe.domain.designs.beams import SeatKind

COVER = BASIS.covers.beam
TIES = BarRole.STIRRUP, BarRole.CROSSTIE


def in_beam_axes(beam, bars, plumb=True):
    """(bars, points, 3): along the line, across it and down from the top."""
    along = np.array(beam.direction)
    across = np.cross((0, 0, 1), along)
    across /= np.linalg.norm(across)
    points = np.array(bars.path) + np.array(bars.shifts)[:, None] - beam.origin
    down = np.array((0, 0, -1 / math.hypot(*along[:2]))) if plumb else np.cross(across, along)
    return points @ np.linalg.inv([along, across, down])


def distances(p, u, q, v):
    """Between the segments p + s u and q + t v."""
    uu, vv, uv = (u * u).sum(-1), (v * v).sum(-1), (u * v).sum(-1)
    ur, vr = (u * (p - q)).sum(-1), (v * (p - q)).sum(-1)
    s = np.clip((uv * vr - ur * vv) / np.maximum(uu * vv - uv**2, 1e-12), 0, 1)
    t = np.clip((uv * s + vr) / vv, 0, 1)
    s = np.clip((uv * t - ur) / uu, 0, 1)
    return np.linalg.norm(p + s[:, None] * u - q - t[:, None] * v, axis=-1)


def assert_inside(beam, designed):
    first, last = beam.seats[0], beam.seats[-1]
    start = first.start if first else beam.spans[0].start
    end = last.end if last else beam.spans[-1].end
    for bars in designed.bars:
        x, y, down = in_beam_axes(beam, bars).reshape(-1, 3).T
        edge = COVER + bars.size.diameter / 2 - 1e-6
        # A top hook may run on down into the column under it.
        in_column = np.zeros(len(x), dtype=bool)
        for seat in (first, last):
            if seat and seat.kind is SeatKind.COLUMN and bars.role is BarRole.TOP:
                in_column |= (x > seat.start) & (x < seat.end)
        assert (np.abs(y) <= beam.width / 2 - edge).all(), bars
        assert (down >= edge).all() and (in_column | (down <= beam.depth - edge)).all(), bars
        assert (x >= start + edge).all() and (x <= end - edge).all(), bars
        assert bars.cut_length <= STOCK_LENGTH and min(bars.legs) > 0
        assert any(bars.element in span.elements for span in beam.spans)


def assert_apart(beam, designed):
    paths = [
        (path, bars.size.diameter / 2)
        for bars in designed.bars
        if bars.role not in TIES
        for path in in_beam_axes(beam, bars, plumb=False)
    ]
    rows = np.array(
        [(n, r, *a, *(b - a)) for n, (path, r) in enumerate(paths) for a, b in pairwise(path)]
    )
    i, j = np.nonzero(rows[:, None, 0] < rows[None, :, 0])
    clear = (
        distances(rows[i, 2:5], rows[i, 5:], rows[j, 2:5], rows[j, 5:]) - rows[i, 1] - rows[j, 1]
    )
    worst = clear.argmin()
    assert clear[worst] > -1e-5, (rows[i[worst]], rows[j[worst]])


def assert_stirrups_keep_their_zones(beam, designed):
    hoops = [bars for bars in designed.bars if bars.role is BarRole.STIRRUP]
    for span, zones in zip(beam.spans, designed.zones, strict=True):
        mine = [bars for bars in hoops if bars.element in span.elements]
        x = np.sort(np.concatenate([in_beam_axes(beam, bars)[:, 0, 0] for bars in mine]))
        assert x[0] - span.start == pytest.approx(0.05) == span.end - x[-1]
        assert len(zones) == 1 or min(bars.count for bars in mine) >= 3
        for a, b in pairwise(x):
            (zone,) = [zone for zone in zones if zone.start <= (a + b) / 2 < zone.end]
            assert 0.024 < b - a <= zone.stirrups.spacing + 1e-6


@settings(max_examples=50)
@given(lines())
def test_bars_lie_inside_the_cover_and_apart_and_every_working_holds(beam):
    designed = design(beam)
    assert_inside(beam, designed)
    assert_apart(beam, designed)
    assert_stirrups_keep_their_zones(beam, designed)
    for outcome in designed.outcomes:
        assert len({check.id for check in outcome.checks}) == len(outcome.checks)
        assert (outcome.remedy is not None) is outcome.fails
        for check in outcome.checks:
            assert_working_holds(check)


def test_bars_stop_by_the_middle_of_a_long_footing():
    beam = line([3], seat=2.4, kind=SeatKind.FOOTING)
    x = np.concatenate([in_beam_axes(beam, bars)[..., 0].ravel() for bars in design(beam).bars])
    assert 1.2 < x.min() < 1.3 and 6.5 < x.max() < 6.6


def test_top_bars_lap_at_midspan_and_bottom_bars_beside_the_seats():
    beam = line([6] * 5, fixity=1, sway=80e3)
    designed, laps = design(beam), {BarRole.TOP: [], BarRole.BOTTOM: []}
    for bars in designed.bars:
        path = in_beam_axes(beam, bars)[0]
        if bars.role in laps and len(path) > 3 and path[1, 0] > path[0, 0] + 0.1:
            laps[bars.role].append(((path[0, 0] + path[1, 0]) / 2 - 0.5) % 6.5)
    assert laps[BarRole.TOP] and all(abs(x - 3) < 0.05 for x in laps[BarRole.TOP])
    assert laps[BarRole.BOTTOM] and all(1 < abs(x - 3) < 1.5 for x in laps[BarRole.BOTTOM])
