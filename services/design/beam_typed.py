"""Lays out the bars that an engineer typed: the same from one support to the other."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...domain.bars import BarGroup, BarSize, Spaced
from ...domain.concrete.beam_steel import FACES, NO_STIRRUP, TOP, BeamSteel, Cage, Run
from ...domain.designs.beams import StirrupZone
from ...domain.detailing import GivenBars
from .beam_case import BeamCase
from .beam_layout import Room, Stop, filling_order, lapped, room_for, side_pair, spread, stops


def typed_steel(case: BeamCase, given: Sequence[GivenBars]) -> BeamSteel:
    """One for each span; they differ in their stirrups at most."""
    ties = [tie.size for each in given for tie in (each.ties, each.end_ties) if tie]
    stirrup = max(ties, default=min(case.basis.preferences.ties))
    # The bars are spread as the width allows, whatever a ductile frame would have chosen.
    plain = replace(case, basis=replace(case.basis, ductile=False))
    groups = given[0].top, given[0].bottom
    rooms = [
        room_for(plain, max((group.size for group in face), default=stirrup), stirrup, 2)
        for face in groups
    ]
    ends = [stops(case, rooms[0], rooms[1], end) for end in (0, 1)]
    top, bottom = (
        tuple(_runs(case, face, groups[face], rooms[face], (ends[0][face], ends[1][face])))
        for face in FACES
    )
    # A leg counts only where it has a bar to hook round at each face.
    outer = (
        min(sum(group.count for group in face), room.per_layer)
        for face, room in zip(groups, rooms, strict=True)
    )
    legs = max(min(given[0].legs or 2, *outer), 2)
    # A cross-tie stands beside the top bar that is nearest to an even spacing.
    bars = sorted(y for run in top if run.inset <= rooms[TOP].insets[0] for y in run.offsets)[1:-1]
    beside = (rooms[TOP].size.diameter + stirrup.diameter) / 2
    inner = [
        min(bars, key=lambda bar: abs(bar - y)) + beside
        for y in spread(legs, rooms[TOP].half_width)[1:-1]
    ]
    zones = tuple(_zones(case, span, each, legs) for span, each in enumerate(given))
    pairs = [group.size for group in given[0].side for _ in range(group.count // 2)]
    first, last = rooms[0].insets[0], case.line.depth - rooms[1].insets[0]
    sides = tuple(
        replace(run, inset=first + (last - first) * level / (len(pairs) + 1))
        for level, size in enumerate(pairs, 1)
        if (run := side_pair(case, size, stirrup, ends))
    )
    return BeamSteel(Cage(stirrup, (top, bottom), sides, tuple(inner), given=True), zones)


def _runs(
    case: BeamCase,
    face: int,
    groups: Sequence[BarGroup],
    room: Room,
    ends: tuple[list[Stop], list[Stop]],
) -> Iterator[Run]:
    """The largest bars go in the corners of the outer layer; those that do not fit, behind it."""
    sizes = sorted((group.size for group in groups for _ in range(group.count)), reverse=True)
    slots = min(len(sizes), max(room.per_layer, 2))
    spaces = spread(slots, room.half_width) if slots > 1 else [0.0]
    order = filling_order(slots, 2, 2) if slots > 1 else (0,)
    pitch = room.size.diameter + case.edition.concrete.clear_spacing(
        room.size, case.basis.aggregate
    )
    places: dict[tuple[int, BarSize], list[float]] = defaultdict(list)
    for index, size in enumerate(sizes):
        places[index // slots, size].append(spaces[order[index % slots]])
    for (layer, size), offsets in places.items():
        first, last = (each[min(layer, 1)] for each in ends)
        inset, hooks = room.insets[0] + layer * pitch, (first.hook, last.hook)
        run = Run(size, tuple(sorted(offsets)), inset, first.position, last.position, hooks)
        yield lapped(case, run, face, case.envelope.moment[face])


def _zones(case: BeamCase, span: int, given: GivenBars, legs: int) -> tuple[StirrupZone, ...]:
    start, end = case.envelope.bounds[span]
    middle = given.ties or Spaced(NO_STIRRUP, end - start)
    if given.end_ties is None or given.end_ties == middle:
        return (StirrupZone(start, end, middle, legs),)
    length = case.edition.beams.HINGE_DEPTHS * case.line.depth
    a, b = (length * (seat is not None) for seat in case.line.seats[span : span + 2])
    if end - start - a - b < 3 * given.end_ties.spacing + 0.1:
        return (StirrupZone(start, end, given.end_ties, legs),)
    zones = (
        StirrupZone(start, start + a, given.end_ties, legs),
        StirrupZone(start + a, end - b, middle, legs),
        StirrupZone(end - b, end, given.end_ties, legs),
    )
    return tuple(zone for zone in zones if zone.end > zone.start)
