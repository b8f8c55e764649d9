"""Where bars can lie in a beam: across the section, in the end seats, and at laps."""

import math
from bisect import insort
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ...domain.bars import STOCK_LENGTH, BarSize
from ...domain.concrete.beam_steel import BOTTOM, CRANK_DIAMETERS, TOP, Hook, Run
from ...domain.designs.beams import SeatKind
from ...domain.geometry import Floats
from .beam_case import BeamCase, is_unknown

_LEAST_DEPTH_FOR_TWO_LAYERS = 0.35
_AMPLE_SEAT = 0.7, 1.5
"""The least and the most that bars run into a seat that they need not cross."""
_COLUMN_TIE = 0.01
_SPARE_LAP_STEP = 2.0


@dataclass(frozen=True, slots=True)
class Room:
    """What one face of the section offers to bars of one size."""

    size: BarSize
    half_width: float
    """To the centre of a corner bar."""
    insets: tuple[float, ...]
    """Of each layer."""
    per_layer: int


def room_for(case: BeamCase, size: BarSize, stirrup: BarSize, legs: int) -> Room:
    inset = case.cover + stirrup.diameter + size.diameter / 2
    pitch = size.diameter + case.edition.concrete.clear_spacing(size, case.basis.aggregate)
    half_width = case.line.width / 2 - inset
    # Every leg of a stirrup needs a bar, so the gaps between legs hold equal numbers.
    gaps = math.floor(2 * half_width / pitch + 1e-9) // (legs - 1) * (legs - 1)
    if case.ductile:
        gaps = min(gaps, 2 * (legs - 1))
    stacks = case.line.depth >= max(_LEAST_DEPTH_FOR_TWO_LAYERS, 2 * (inset + 2 * pitch))
    insets = (inset, inset + pitch) if stacks else (inset,)
    return Room(size, max(half_width, size.diameter / 2), insets, gaps + 1)


def spread(count: int, half_width: float) -> list[float]:
    return [half_width * (2 * i / (count - 1) - 1) for i in range(count)]


@cache
def filling_order(slots: int, legs: int, continuous: int) -> tuple[int, ...]:
    """The slots of a layer: first those of the continuous bars, then the rest, evenly."""
    taken = [leg * (slots - 1) // (legs - 1) for leg in range(legs)]
    middle = (slots - 1) / 2
    if legs == 2:
        taken = [round(i * (slots - 1) / (continuous - 1)) for i in range(continuous)]
    while free := [slot for slot in range(slots) if slot not in taken]:
        lean = sum(taken) - middle * len(taken)
        ranks = [(-min(abs(s - t) for t in taken), abs(lean + s - middle), s) for s in free]
        taken.append(min(ranks)[2])
    return tuple(taken)


@dataclass(frozen=True, slots=True)
class Stop:
    """Where a layer of bars stops at an end of the line."""

    position: float
    hook: Hook | None


def outer_limit(case: BeamCase, end: int) -> float:
    """How far steel may reach at an end: to the cover, and inside the ties of a column."""
    seat, cover, rise = case.ends[end], case.cover, case.line.direction[2]
    if seat is None:
        far = float(case.envelope.x[-end])
        if (rise < 0) == bool(end):
            # A sloping tip may be cut square, which leaves its soffit short.
            span = case.line.spans[-end]
            cover = max(
                cover, min(cover + case.line.depth * abs(rise), (span.end - span.start) / 3)
            )
    else:
        far = seat.end if end else seat.start
        half = (seat.end - seat.start) / 2
        if half > _AMPLE_SEAT[0]:
            # Bars stop by the middle of a long seat, which a beam from the other side may share.
            reach = min(half, _AMPLE_SEAT[1])
            far = seat.start + reach if end else seat.end - reach
        elif seat.kind is SeatKind.COLUMN and not is_unknown(seat):
            cover = case.basis.covers.column + _COLUMN_TIE
    return far + (-cover if end else cover) * case.stretch


def stops(case: BeamCase, top: Room, bottom: Room, end: int) -> tuple[list[Stop], list[Stop]]:
    """For each layer of each face. Hooks nest, the top one outermost, so that none cross."""
    seat, depth, rules = case.ends[end], case.line.depth, case.edition.beams
    inward, limit = (-1 if end else 1), outer_limit(case, end)
    upper, lower = top.size.diameter, bottom.size.diameter
    touch = (upper + lower) / 2

    length = abs(outer_limit(case, 1 - end) - limit)

    def between(top_layer: int, bottom_layer: int) -> float:
        return depth - top.insets[top_layer] - bottom.insets[bottom_layer] - touch

    def hook(size: BarSize, for_leg: float, for_return: float = 0.0) -> Hook | None:
        leg, (width, tail) = case.edition.concrete.hook_leg(size), rules.return_hook(size)
        if length < 2 * tail:
            return None
        return Hook(leg) if leg <= for_leg else Hook(width, tail) if width <= for_return else None

    on_column = seat is not None and seat.kind is SeatKind.COLUMN and not is_unknown(seat)
    drop = math.inf if on_column else depth - top.insets[0] - case.cover - upper / 2
    first = hook(top.size, drop, between(0, -1))
    second = None if first and first.tail else hook(bottom.size, between(0, 0), between(-1, 0))
    legs = sum(h.leg for h in (first, second) if h)
    behind = upper if first and legs > between(0, 0) else 0.0
    if (
        seat
        and second
        and abs(limit - (seat.start if end else seat.end)) - behind
        < (rules.least_hook_embedment(bottom.size) - 1e-9)
    ):
        # Too narrow a seat for a hook: straight bars can reach farther into it.
        second = None
    if second is None and first and first.leg > between(0, 0):
        first = hook(top.size, 0.0, between(0, -1)) or first
    if second is None:
        behind = upper if first and first.leg > between(0, 0) else 0.0
    square = not any(h.tail for h in (first, second) if h)
    third = hook(top.size, between(-1, 0)) if square else None
    fourth = hook(bottom.size, between(-1, -1)) if square else None
    setbacks = (upper / 2, behind + lower / 2, 1.5 * upper + lower, 2 * upper + 1.5 * lower)
    found = [
        Stop(limit + inward * setback * case.stretch, shape)
        for setback, shape in zip(setbacks, (first, second, third, fourth), strict=True)
    ]
    return found[TOP::2], found[BOTTOM::2]


def side_pair(
    case: BeamCase, size: BarSize, stirrup: BarSize, ends: list[tuple[list[Stop], list[Stop]]]
) -> Run | None:
    """A bar at each side of the web, yet to be given its inset; none in too short a line."""
    y = max(
        case.line.width / 2 - case.cover - stirrup.diameter - size.diameter / 2, size.diameter / 2
    )
    # They stop short of the hooks, which stand in the same plane.
    reach = [
        [
            inward * stop.position + (stop.hook.tail if stop.hook else 0.0) + 0.03
            for stop in (*upper, *lower)
        ]
        for inward, (upper, lower) in zip((1, -1), ends, strict=True)
    ]
    start, end = max(reach[0]), -max(reach[1])
    if end - start < 0.05:
        return None
    return lapped(case, Run(size, (-y, y), 0.0, start, end), TOP, case.torque)


def lapped(case: BeamCase, run: Run, face: int, demand: Floats) -> Run:
    """The run with the fewest, least stressed laps that let it be cut from stock bars."""
    hooks = [sum(hook) if hook else 0.0 for hook in run.hooks]
    if run.end - run.start + sum(hooks) <= STOCK_LENGTH - 0.01:
        return run
    length = math.ceil(case.lap(run.size, face) * 20) / 20
    half = length / 2 + CRANK_DIAMETERS * run.size.diameter
    places = {
        place: cost
        for place, cost in _lap_places(case, run, face, half, demand)
        if run.start + half + 0.5 < place < run.end - half - 0.5
    }
    # Cheapest first: the cost so far, where the next bar starts, and the laps behind it.
    routes: list[tuple[float, float, tuple[float, ...]]] = [(0.0, run.start - hooks[0], ())]
    reach = STOCK_LENGTH - 0.03
    for place in sorted(places):
        for cost, start, laps in routes:
            if place + length / 2 - start <= reach and not (laps and place - laps[-1] < 2 * half):
                insort(routes, (cost + places[place], place - length / 2, (*laps, place)))
                break
    done = (route for route in routes if run.end + hooks[1] - route[1] <= reach)
    best = next(done, None) or max(routes, key=lambda route: route[2][-1:])
    return replace(run, laps=best[2], lap_length=length)


def _lap_places(
    case: BeamCase, run: Run, face: int, half: float, demand: Floats
) -> list[tuple[float, float]]:
    """Top laps belong at midspan; bottom ones near the seats, and clear of a frame's hinges."""
    line = case.line
    clear = half + (case.edition.beams.HINGE_DEPTHS * line.depth if line.in_frame else 0.05)
    steps = math.ceil((run.end - run.start) / _SPARE_LAP_STEP)
    places = [(run.start + (run.end - run.start) * i / steps, 30.0) for i in range(1, steps)]
    for start, end in case.envelope.bounds:
        if end - start > 2 * half:
            hinged = case.ductile and end - start < 2 * clear
            places.append(((start + end) / 2, 25.0 if hinged else 1.0 if face == TOP else 4.0))
        if case.ductile and face == TOP and end - start > 2 * clear:
            places += [(start + clear, 4.0), (end - clear, 4.0)]
        if face == BOTTOM and end - start > 2 * clear:
            places += [(start + clear, 1.0), (end - clear, 1.0)]
    stress = np.interp([place for place, _ in places], case.envelope.x, demand)
    stress = np.maximum(stress, 0) / max(float(demand.max()), 1.0)
    first = run.start if case.envelope.sense > 0 else run.end
    return [
        (place, cost + s + 1e-4 * ((place - first) / (run.end - run.start)) ** 2)
        for (place, cost), s in zip(places, stress.tolist(), strict=True)
    ]
