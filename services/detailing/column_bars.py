"""A stack's dowels and longitudinal bars, in the building's axes.

At each floor the bars from below stand where the lift above was checked, since its moment is
greatest there. That lift's own bars start just inside them and crank out above the lap.
In a ductile frame the lap lies in the middle half of the clear height.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...domain.bars import BARS, BarRole, BarSet, BarSize
from ...domain.codes.concrete_rules import ConcreteRules
from ...domain.concrete.column_cage import Cage, CageBar
from ...domain.designs.columns import Lift
from ...domain.findings import Message, say
from ...domain.geometry import Region
from .column_hooks import GREATEST_DROP, arrange_hooks, set_lower
from .column_places import (
    AROUND,
    GREATEST_MISFIT,
    first_free,
    free_place,
    in_section,
    stand_as_checked,
    within_support,
)
from .column_strands import (
    CRANK,
    Seat,
    Strand,
    Trace,
    gather,
    rounded_up,
    snap,
    traces,
    within_stock,
)

_GREATEST_OFFSET = 0.075
"""A bar that would have to move farther is ended, and a dowel takes its place."""
_UNBENT_OFFSET = 0.01
_HEAD_ROOM = 0.3
_HOOK_ROOM = 0.45
_THICKEST = max(BARS.values()).diameter
_UNDER_HOOKS = 0.25
"""How far under the floor a hooked bar may end, which a dowel beside it makes up for."""


class Footing(NamedTuple):
    depth: float
    """To the underside of the dowels' feet."""
    anchorage: float
    support: Region | None = None
    cover: float = 0.0


class Laps(NamedTuple):
    length: Callable[[BarSize, BarSize, Cage], float]
    """Of the thinner bar with the thicker."""
    central: bool


def holds_a_lap(lift: Lift, bar: BarSize, lap: float, *, central: bool) -> bool:
    """Whether a lap and its crank end below the joint and the bends at the head."""
    height, lap = lift.top - lift.bottom, rounded_up(lap)
    if central and 2 * lap > height - lift.joint_depth + 1e-9:
        return False
    return lap + CRANK * bar.diameter + max(lift.joint_depth, _HEAD_ROOM) <= height


def longitudinal_bars(
    lifts: Sequence[Lift],
    cages: Sequence[Cage],
    uses: Sequence[float],
    footing: Footing,
    laps: Laps,
    rules: ConcreteRules,
) -> list[tuple[list[BarSet], list[Message]]]:
    """For each lift, the bars that start in it and what could not be detailed.

    `uses` are the utilisations of the cages.
    """
    layout = _Layout(lifts, cages, footing, laps, rules)
    rising = layout.lap(
        0, [(bar, layout.dowel(0, bar, bar.at, layout.base)) for bar in layout.seats[0].bars()]
    )
    for at in range(1, len(lifts)):
        rising = layout.lap(at, layout.starters(at, rising, uses[at]))
    layout.end(len(lifts) - 1, rising)
    layout.add_feet()
    return list(zip(layout.bar_sets(), layout.gaps, strict=True))


class _Layout:
    def __init__(
        self,
        lifts: Sequence[Lift],
        cages: Sequence[Cage],
        footing: Footing,
        laps: Laps,
        rules: ConcreteRules,
    ) -> None:
        self.lifts, self.footing, self.laps, self.rules = lifts, footing, laps, rules
        self.seats = [Seat.of(lift, cage) for lift, cage in zip(lifts, cages, strict=True)]
        self.base = lifts[0].bottom - max(footing.depth - cages[0].corner.diameter / 2, 0.01)
        self.strands: list[Strand] = []
        self.gaps: list[list[Message]] = [[] for _ in lifts]
        self._laps: dict[tuple[Cage, float, float], float] = {}

    def note(self, at: int, code: str) -> None:
        if (gap := say(code, level=self.lifts[at].bottom)) not in self.gaps[at]:
            self.gaps[at].append(gap)

    def lap_length(self, at: int, thin: BarSize, thick: BarSize) -> float:
        key = self.seats[at].cage, thin.diameter, thick.diameter
        if key not in self._laps:
            self._laps[key] = rounded_up(self.laps.length(thin, thick, key[0]))
        return self._laps[key]

    def lap_start(self, at: int, lap: float) -> tuple[float, float]:
        """Its level, and how much lower it could be; negative if the lap does not fit."""
        lift = self.lifts[at]
        if not self.laps.central:
            return lift.bottom, math.inf if at else max(lift.bottom - self.base - _HEAD_ROOM / 2, 0)
        quarter = (lift.top - lift.joint_depth - lift.bottom) / 4
        # Bars that end at the top may be set lower, so there the lap starts higher.
        spare = GREATEST_DROP if lift is self.lifts[-1] else 0.0
        start = min(rounded_up(quarter + spare), 3 * quarter - lap)
        return lift.bottom + start, start - quarter

    def dowel(self, at: int, bar: CageBar, place: complex, low: float) -> Strand:
        points = [(place, low), (place, self.lifts[at].bottom)]
        self.strands.append(Strand(at, BarRole.DOWEL, bar.size, bar.inward, points))
        return self.strands[-1]

    def starters(self, at: int, rising: list[Strand], use: float) -> list[tuple[CageBar, Strand]]:
        """Gives every bar of a lift one from below, or a dowel, and ends the others."""
        seat, below = self.seats[at], self.seats[at - 1]
        bars, spare = seat.bars(), list(rising)
        in_place = {strand.at: strand for strand in rising}
        found: dict[int, Strand] = {}
        for k, bar in enumerate(bars):
            strand = in_place.get(bar.at)
            if (
                strand
                and strand.size.diameter >= bar.size.diameter
                and (strand.size is bar.size or seat.holds(bar.at, strand.size))
            ):
                found[k] = strand
                spare.remove(strand)
        near = sorted(
            (round(offset, 6), k, j)
            for k, bar in enumerate(bars)
            if k not in found
            for j, strand in enumerate(rising)
            if (offset := abs(strand.at - bar.at)) <= _GREATEST_OFFSET + GREATEST_MISFIT
        )
        for _, k, j in near:
            strand = rising[j]
            if k not in found and strand in spare and self._lead(at, strand, bars[k], rising):
                found[k] = strand
                spare.remove(strand)
        for k, bar in enumerate(bars):
            if k not in found:
                found[k] = self._hang_dowel(at, bar)
        self.end(at - 1, spare)
        pairs = [(bar, found[k]) for k, bar in enumerate(bars)]
        if not stand_as_checked(pairs, seat, use) or (
            below != seat and not all(below.holds(s.at, s.size) for _, s in pairs)
        ):
            self.note(at, "column-splice-not-checked")
        return pairs

    def _lead(self, at: int, strand: Strand, bar: CageBar, rising: list[Strand]) -> bool:
        """Takes a bar from below to the place of one above, with a crank under the floor."""
        seat, floor, size = self.seats[at], self.lifts[at].bottom, strand.size
        if size.diameter < bar.size.diameter:
            return False
        if abs(strand.at - bar.at) <= _UNBENT_OFFSET and seat.holds(strand.at, size):
            return True
        target = self.seats[at - 1].nearest(seat.nearest(bar.at, size), size)
        offset = abs(target - strand.at)
        # Below the joint the bar must still stand where it was checked.
        in_joint = self.lifts[at - 1].joint_depth / CRANK + _UNBENT_OFFSET
        if offset > min(_GREATEST_OFFSET, in_joint) or not seat.holds(target, size):
            return False
        if offset < 1e-6:
            return True
        start = floor - max(CRANK * offset, 0.1)
        others = traces(
            (s for s in self.strands[-4 * len(rising) :] if s is not strand), start, floor
        )
        if start <= max(strand.points[-2][1], self.lifts[at - 1].bottom):
            return False
        if not Trace(strand.at, target, size.diameter).clears(others):
            return False
        strand.points[-1:] = [(strand.at, start), (target, floor)]
        return True

    def _hang_dowel(self, at: int, bar: CageBar) -> Strand:
        """A straight dowel, lapped into the lifts below as near to the bar's place as it fits."""
        floor, seat = self.lifts[at].bottom, self.seats[at]
        lap = max(self.lap_length(k, bar.size, bar.size) for k in (at - 1, at))
        low = floor - lap - _UNDER_HOOKS
        if self.laps.central:
            low = min(low, self.lap_start(at - 1, lap)[0])
        low = self.base if low < self.lifts[0].bottom else low
        seats = [seat, *(self.seats[k] for k in range(at) if self.lifts[k].top > low)]
        wanted = bar.at
        for other in seats:
            wanted = other.nearest(wanted, bar.size)
        others = list(traces(self.strands, low - _THICKEST, floor + 1e-6))
        if (place := free_place(wanted, bar, seats, others)) is not None:
            return self.dowel(at, bar, place, low)
        others = list(traces(self.strands, floor - 1e-6, floor + 1e-6))
        return self.dowel(at, bar, free_place(bar.at, bar, [seat], others) or bar.at, floor)

    def lap(self, at: int, starters: list[tuple[CageBar, Strand]]) -> list[Strand]:
        """Starts a lift's bars beside their starters; in a short lift those simply run on."""
        lift, seat = self.lifts[at], self.seats[at]
        corner = seat.cage.corner
        longest = self.lap_length(at, corner, corner)
        tall = holds_a_lap(lift, corner, longest, central=self.laps.central)
        regular = all(abs(strand.at - bar.at) <= _UNBENT_OFFSET for bar, strand in starters)
        others = [Trace(s.at, s.at, s.size.diameter) for _, s in starters]
        rising = []
        for k, (bar, strand) in enumerate(starters):
            lap = self.lap_length(at, bar.size, strand.size)
            start, room = self.lap_start(at, max(lap, longest))
            lapped = start + lap
            way = bar.inward * (bar.size.diameter + strand.size.diameter) / 2
            beside: complex | None = strand.at + way
            if not regular:
                places = [bar.at, *(strand.at + way * turn for turn in AROUND)]
                beside = first_free(places, bar.size, [seat], others, towards=(bar.at, k))
            cranked = lapped + CRANK * abs((beside or bar.at) - bar.at)
            fits = tall and room > -1e-9 and cranked < lift.top
            if not fits or beside is None or strand.is_unanchored:
                strand.points[-1:] = _run_on(strand, lift.top)
                strand.role, strand.inward = BarRole.LONGITUDINAL, bar.inward
                rising.append(strand)
                # Capacity design cannot count thicker bars than it checked as a reserve.
                if self.laps.central and strand.size != bar.size:
                    self.note(at, "column-splice-not-checked")
                continue
            strand.points[-1:] = _run_on(strand, lapped)
            points = [(beside, start), (beside, lapped), (bar.at, cranked), (bar.at, lift.top)]
            if beside == bar.at:
                del points[1:3]
            others.append(Trace(beside, bar.at, bar.size.diameter))
            rising.append(Strand(at, BarRole.LONGITUDINAL, bar.size, bar.inward, points, room))
            self.strands.append(rising[-1])
        return rising

    def end(self, at: int, ending: list[Strand]) -> None:
        """Hooks bars inward under the top of a lift."""
        if not ending:
            return
        seat, top = self.seats[at], self.lifts[at].top
        thick = max(strand.size.diameter for strand in ending)
        level = top - seat.cage.cover - thick / 2
        # Tails may reach down only through concrete of this same section.
        first = at
        while first and _same_concrete(self.seats[first - 1], seat):
            first -= 1
        floor = self.lifts[first].bottom if first else self.base + _HEAD_ROOM / 2
        room = min(level - max(floor, *(strand.points[-2][1] for strand in ending)), _HOOK_ROOM)
        staying = traces((s for s in self.strands if s not in ending), level - room - thick, top)
        hooks = arrange_hooks(
            self._ends(seat, ending, -1),
            in_section(seat, staying),
            seat.cage,
            round(room, 3) - 1e-3,
        )
        start = self.lifts[at].bottom
        under = list(traces(self.strands, start - GREATEST_DROP, start - 1e-6))
        for strand, hook in zip(ending, hooks, strict=True):
            z = level - (hook.layer * thick if hook else 0)
            if strand.lift == at and self.seats[max(at - 1, 0)].holds(
                strand.points[0][0], strand.size
            ):
                set_lower(strand, level - z, level - room - thick, under)
            strand.points[-1] = strand.at, max(z, strand.points[-2][1] + 1e-3)
            if hook:
                strand.points.append((strand.at + hook.reach * seat.turn, z))
            if hook and hook.tail:
                strand.points.append((strand.at, z - hook.tail))
        if None in hooks:
            self.gaps[at].append(say("column-hooks-not-checked", level=top))

    def add_feet(self) -> None:
        seat = self.seats[0]
        # Inner dowels choose first, so that their feet pass between the outer bars.
        standing = [strand for strand in reversed(self.strands) if strand.points[0][1] == self.base]
        thick = max(strand.size.diameter for strand in standing)
        depth, anchorage, support, cover = self.footing
        room = min(self.lifts[0].bottom - self.base, _HOOK_ROOM) / 2
        if support is not None and depth >= anchorage:
            # Feet in upper layers must still be anchored.
            room = min(room, depth - anchorage)
        ends = self._ends(seat, standing, 0)
        inside = within_support(seat, support, cover + thick / 2, max(leg for _, leg in ends))
        hooks = arrange_hooks(ends, (), None, round(room, 3), inside)
        for strand, hook in zip(standing, hooks, strict=True):
            if hook:
                place, z = strand.points[0][0], self.base + hook.layer * thick
                strand.points[:1] = [(place + hook.reach * seat.turn, z), (place, z)]
        if None in hooks:
            self.note(0, "column-hooks-not-checked")

    def _ends(
        self, seat: Seat, strands: list[Strand], end: int
    ) -> tuple[tuple[CageBar, float], ...]:
        return tuple(
            (
                CageBar(
                    snap(seat.to_section(s.points[end][0])), s.size, snap(s.inward / seat.turn)
                ),
                self.rules.hook_leg(s.size),
            )
            for s in strands
        )

    def bar_sets(self) -> list[list[BarSet]]:
        pieces: list[list[Strand]] = [[] for _ in self.lifts]
        for strand in self.strands:
            cut = within_stock(strand, self.lap_length(strand.lift, strand.size, strand.size))
            pieces[strand.lift] += cut
            if len(cut) > 1 and self.laps.central:
                self.note(strand.lift, "column-lap-place-not-checked")
        return [gather(own, lift.elements[0]) for own, lift in zip(pieces, self.lifts, strict=True)]


def _run_on(strand: Strand, level: float) -> list[tuple[complex, float]]:
    """The points that replace a bar's last one to take it straight up to `level`."""
    straight = strand.points[-2][0] == strand.at
    return [(strand.at, level)] if straight else [strand.points[-1], (strand.at, level)]


def _same_concrete(a: Seat, b: Seat) -> bool:
    return (a.cage.outline, a.centre, a.turn) == (b.cage.outline, b.centre, b.turn)
