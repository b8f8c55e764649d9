"""Choosing the bars of a panel, and how far its top bars run."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...domain.bars import BARS, BarSize, Spaced
from ...domain.basis import Basis
from ...domain.codes.edition import Edition
from ...domain.concrete.slab_moments import Action, hogging_reach
from ..detailing.slab_runs import DEEP_POUR
from .slab_cases import Case, bar_room
from .slab_strips import Need, Strips, ladder, up_to, usable

_OPTIONS = ladder(
    (3, 30), (3, 25), (3, 20), (3, 15), (4, 25), (4, 20), (4, 15), (4, 10), (5, 15), (5, 10)
)
_SIZES = (BARS[3], BARS[4], BARS[5], BARS[6])
_SHEAR_STEEL = 0.01
_LENGTH_STEP = 0.05


class Steel(NamedTuple):
    bottom: tuple[Spaced, Spaced]
    top: tuple[Spaced | None, ...]


class SlabSteel:
    def __init__(self, basis: Basis, edition: Edition) -> None:
        self.basis, self.edition = basis, edition
        self.strips = Strips("slab", edition.slabs.CLAUSES, _SHEAR_STEEL, basis, edition)

    def bottom_need(self, case: Case, axis: int, main: BarSize | None) -> Need:
        """The bars of the main span lie lowest; those that cross them rest on `main`."""
        rules, thickness, cover = self.edition.slabs, case.layout.thickness, self.basis.covers.slab
        spacing = rules.distribution_spacing(thickness)
        two_way = case.layout.spanning.action is Action.TWO_WAY
        if case.forces.sagging[axis] and (two_way or main is None):
            spacing = rules.greatest_spacing(thickness, self.basis.steel.fy, cover)
        return Need(
            usable(case.concrete.fc),
            thickness,
            cover + (main.diameter if main else 0.0),
            case.forces.sagging[axis] * case.loads.factored,
            0.0,
            rules.LEAST_STEEL_RATIO * thickness,
            spacing,
        )

    def top_needs(self, case: Case) -> dict[int, Need]:
        rules, covers, layout = self.edition.slabs, self.basis.covers, case.layout
        # The drop also covers the top bars that pass under the others at the corners.
        inset = covers.slab + rules.TOP_STEEL_DROP
        least_depth = max(layout.thickness - inset - _SIZES[-1].diameter / 2, 0.0)
        needs = {}
        for side, (support, border) in enumerate(zip(layout.supports, case.borders, strict=True)):
            if support and border:
                moment = case.hogging(side)
                shear = case.loads.factored * max(case.forces.shear[side] - least_depth, 0.0)
                needs[side] = Need(
                    usable(case.concrete.fc),
                    layout.thickness,
                    inset,
                    moment,
                    shear + self._shear_of_imposed(case, side),
                    rules.LEAST_STEEL_RATIO * layout.thickness,
                    rules.greatest_spacing(layout.thickness, self.basis.steel.fy, covers.slab),
                    top=True,
                    straight_room=min(border.room, self._room(case, side)),
                    hook_room=support.width - covers.beam if border.hooked else math.inf,
                    hook_height=border.beam_depth - inset - covers.beam,
                    hook_width=support.width - 2 * covers.beam,
                )
        return needs

    def choose_bottom(self, case: Case) -> tuple[Spaced, Spaced]:
        axis, options = case.layout.spanning.axis, self._options(case.layout.thickness)
        main = self.strips.choose([self.bottom_need(case, axis, None)], options)
        cross = self.strips.choose([self.bottom_need(case, 1 - axis, main.size)], options)
        return (cross, main) if axis else (main, cross)

    def choose_top(self, needs: Sequence[Need]) -> Spaced:
        """One set of bars for all the panels that meet along a beam."""
        options = self._options(max(need.thickness for need in needs))
        return self.strips.choose(needs, options)

    def reaches(self, case: Case, steel: Steel, needs: Mapping[int, Need]) -> dict[int, float]:
        """How far the top bars of each side run into the panel."""
        layout, rules = case.layout, self.edition.slabs
        top = {side: bars for side, bars in enumerate(steel.top) if bars}
        least, wanted = {}, {}
        for side, bars in top.items():
            depth = needs[side].depth(bars.size)
            least[side] = max(
                rules.top_bar_reach(layout.span, depth),
                self.strips.development(needs[side], bars.size),
            )
            hogs = self._hogging_length(case, side) + max(depth, 12 * bars.size.diameter)
            wanted[side] = max(hogs, least[side])
        reaches = {}
        for side, bars in top.items():
            span, reach = layout.size[side // 2], wanted[side]
            if side ^ 1 in top and reach + wanted[side ^ 1] > span:
                # It may hog right across. The heavier bars cover it; equal ones lap halfway.
                own, other = bars.area_per_metre, top[side ^ 1].area_per_metre
                lap = self.edition.concrete.lap(
                    bars.size, needs[side].fc, self.basis.steel.fy, top=layout.thickness > DEEP_POUR
                )
                halfway = max((span + lap) / 2, least[side])
                reach = halfway if own == other else math.inf if own > other else least[side]
            room = self._room(case, side)
            rounded = (
                _LENGTH_STEP * math.ceil(reach / _LENGTH_STEP - 1e-6) if reach < room else room
            )
            reaches[side] = min(rounded, room)
        return reaches

    def _hogging_length(self, case: Case, side: int) -> float:
        """With the panel at its lightest, and its neighbours' moments at their largest."""
        layout, axis, border = case.layout, side // 2, case.borders[side]
        span = layout.size[axis]
        if layout.spanning.action is Action.CANTILEVER:
            return span if side == layout.spanning.side else layout.span
        light = self.edition.slabs.FAVOURABLE_FACTOR * case.loads.dead
        ends = []
        for end in (side, side ^ 1):
            beyond = case.borders[end]
            excess = case.hogging(end) - case.own_hogging(end)
            determinate = beyond and beyond.overhang
            ends.append(
                case.hogging(end) if determinate else light * case.forces.hogging[end] + excess
            )
        free = case.forces.sagging[axis] + sum(case.forces.hogging[2 * axis : 2 * axis + 2]) / 2
        part = hogging_reach(light * free, *ends) if layout.supports[side ^ 1] else None
        # Across the main span, a moment at an edge dies out within two such spans.
        length = min(span, 2 * layout.span) if part is None else part * min(span, layout.span)
        return max(length, border.overhang if border else 0.0)

    def _shear_of_imposed(self, case: Case, side: int) -> float:
        if case.layout.supports[side ^ 1] is None:
            return 0.0
        return (case.hogging(side) - case.own_hogging(side)) / case.layout.size[side // 2]

    def _room(self, case: Case, side: int) -> float:
        far = case.layout.supports[side ^ 1]
        return bar_room(case.layout.size, side, far.width if far else None, self.basis)

    def _options(self, thickness: float) -> tuple[Spaced, ...]:
        """Up to the largest bar of which four layers fit."""
        room = thickness - 2 * self.basis.covers.slab
        fitting = [size for size in _SIZES if 4 * size.diameter <= room]
        return up_to(_OPTIONS, fitting[-1] if fitting else _SIZES[0])
