"""Where columns and beams stand on footings or on the ground."""

from collections import defaultdict

import numpy as np
import shapely

from ...domain.project import Role
from ...domain.structure import NONE, Part
from .boxes import TOUCH
from .ground import Ground
from .sticks import OVERHANG, Rank, Stick, Stop, bed_stops, stretch_over

_WIDEST_PAD = 6.0


def footing_stops(sticks: list[Stick], ground: Ground) -> list[Stop]:
    stops = []
    highest = max((footing.shape.top for footing in ground.footings), default=-np.inf)
    for index, stick in enumerate(sticks):
        solid = stick.solid
        if solid.bottom > highest + TOUCH:
            continue
        footings = [ground.footings[i] for i in ground.near_footings.touching(solid)]
        footings = [part for part in footings if part.role is Role.FOOTING] or footings
        if stick.upright and footings:
            foot = shapely.Point(solid.start[:2])
            footing = min(footings, key=lambda f: (f.shape.footprint.distance(foot), -f.shape.top))
            station = (footing.shape.top - solid.start[2]) / solid.axes[0, 2]
            stops.append(
                Stop(index, station, min(station, 0), station, Rank.FOUNDATION, footing=footing)
            )
        elif footings:
            stops += [stop for footing in footings for stop in _beam_on(footing, stick, index)]
    return stops


def _beam_on(footing: Part, stick: Stick, index: int) -> list[Stop]:
    length = stick.solid.length
    if abs(stick.solid.axes[0, 2]) > 0.5:
        # A brace stands on it with its lower end.
        foot = 0.0 if stick.solid.axes[0, 2] > 0 else length
        return [Stop(index, foot, foot, foot, Rank.CROSSING, footing=footing)]
    zone = stretch_over(stick, footing.shape.footprint, _WIDEST_PAD)
    if zone is None:
        return []
    low, high = max(zone[0], 0), min(zone[1], length)
    seat = Stop(index, sum(zone) / 2, *zone, Rank.CROSSING, footing=footing)
    if high - low > 0.9 * length or zone[1] - zone[0] > _WIDEST_PAD:
        return bed_stops(seat, low, high)
    return [seat]


def ground_stops(sticks: list[Stick], stops: list[Stop], ground: Ground) -> list[Stop]:
    """Columns that stand on the ground with no footing."""
    footed = {stop.stick for stop in stops if stop.footing}
    reached = defaultdict[int, list[int]](list)
    for stop in stops:
        reached[stop.link].append(stop.stick)
    touched, on_columns = set(), set()
    for stop in stops:
        if stop.low <= OVERHANG:
            touched.add(stop.stick)
            if stop.rank == Rank.SPLICE and stop.link != NONE:
                bottoms = [sticks[index].solid.bottom for index in reached[stop.link]]
                if min(bottoms) < sticks[stop.stick].solid.bottom - OVERHANG:
                    on_columns.add(stop.stick)
    found = []
    for index, stick in enumerate(sticks):
        if stick.upright and index not in footed and index not in on_columns:
            holds = ground.holds if index in touched else ground.may_hold
            if holds(shapely.Point(stick.solid.start[:2]), stick.solid.bottom):
                found.append(Stop(index, 0.0, 0.0, 0.0, Rank.FOUNDATION))
    return found
