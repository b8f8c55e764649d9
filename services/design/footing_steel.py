"""Choosing the bars of a pad."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...domain.bars import BARS, BarSize, Spaced
from ...domain.basis import Basis
from ...domain.codes.edition import Edition
from ...domain.designs.footings import Pad
from ..detailing.footing_bars import PadSteel, hook_height
from .footing_forces import PadForces, Peak, anchorages, overhangs
from .slab_strips import CLOSEST, Need, Strips, ladder, up_to, usable

_OPTIONS = ladder(
    *((3, 20), (3, 15), (4, 25), (4, 20), (4, 15), (5, 20), (5, 15)),
    *((6, 20), (6, 15), (8, 25), (8, 20), (8, 15), (10, 20), (10, 15)),
)
_SIZES = tuple(BARS[number] for number in (3, 4, 5, 6, 8, 10))
_SHEAR_STEEL = 0.005
_NEGLIGIBLE_MOMENT = 1.0


class Face(NamedTuple):
    """What one side of the column asks of a layer, and the combinations that ask it."""

    need: Need
    moment_case: str
    shear_case: str


class FootingSteel:
    def __init__(self, basis: Basis, edition: Edition) -> None:
        self.basis, self.edition = basis, edition
        self.strips = Strips("pad", edition.footings.CLAUSES, _SHEAR_STEEL, basis, edition)

    def choose(self, pad: Pad, forces: PadForces) -> PadSteel:
        """The bars of the long way lie outermost; on a square pad, those that bend most."""
        sagging = [max(peak.value for peak in forces.sagging[i : i + 2]) for i in (0, 2)]
        outer = int((round(pad.size[1], 3), sagging[1]) > (round(pad.size[0], 3), sagging[0]))
        # The bars are not known yet, so the shear is taken as near the column as it could be.
        bar = self._largest(pad, max(anchorages(pad)), 0.0, top=False).diameter
        depth = max(pad.thickness - self.basis.covers.footing - 1.5 * bar, 0.0)
        up, down = forces.shears((depth, depth))
        bottom = self._mesh(pad, outer, forces.sagging, up, top=False)
        hangs = any(peak.value > _NEGLIGIBLE_MOMENT for peak in forces.hogging)
        top = self._mesh(pad, outer, forces.hogging, down, top=True) if hangs else None
        return PadSteel(outer, bottom, top)

    def faces(
        self,
        pad: Pad,
        axis: int,
        under: float,
        peaks: tuple[Sequence[Peak], Sequence[Peak]],
        *,
        top: bool,
    ) -> list[Face]:
        """For the bars along `axis`, with `under` of other bars between them and the cover.

        A side flush with the column has no section to check.
        """
        (moments, shears), lengths, rooms = peaks, overhangs(pad), anchorages(pad)
        return [
            Face(
                self.need(pad, rooms[side], under, top, moments[side].value, shears[side].value),
                moments[side].combination,
                shears[side].combination,
            )
            for side in (2 * axis, 2 * axis + 1)
            if lengths[side] > 2 * self.basis.covers.footing
        ]

    def need(
        self,
        pad: Pad,
        anchorage: float,
        under: float,
        top: bool,
        moment: float = 0.0,
        shear: float = 0.0,
    ) -> Need:
        rules, cover = self.edition.footings, self.basis.covers.footing
        return Need(
            usable(pad.concrete.fc),
            pad.thickness,
            cover + under,
            moment,
            shear,
            rules.LEAST_STEEL_RATIO * pad.thickness,
            rules.greatest_spacing(pad.thickness),
            top,
            hook_room=anchorage - cover,
            hook_height=hook_height(pad, under, cover),
        )

    def in_central_band(self, pad: Pad, axis: int, need: Need) -> Need | None:
        """Short-way bars keep the spacing of the central band over the whole length."""
        short, long = pad.size[axis], pad.size[1 - axis]
        if long - short < 1e-3:
            return None
        crowding = self.edition.footings.central_band_share(short, long) * long / short
        return replace(need, moment=need.moment * crowding)

    def least_anchorage(self, pad: Pad) -> float:
        """That develops the smallest bars which can make up the least steel."""
        need = self.need(pad, 0.0, _SIZES[1].diameter, False)
        bar = self._smallest(need)
        return self.strips.anchorage(need, bar)[0] + self.basis.covers.footing

    def _mesh(
        self, pad: Pad, outer: int, moments: Sequence[Peak], shears: Sequence[Peak], *, top: bool
    ) -> tuple[Spaced, Spaced]:
        chosen, under = {}, 0.0
        for axis in (outer, 1 - outer):
            anchorage = max(anchorages(pad)[2 * axis : 2 * axis + 2])
            faces = self.faces(pad, axis, under, (moments, shears), top=top)
            needs = [self.in_central_band(pad, axis, face.need) or face.need for face in faces]
            options = up_to(_OPTIONS, self._largest(pad, anchorage, under, top=top))
            chosen[axis] = self.strips.choose(
                needs or [self.need(pad, anchorage, under, top)], options
            )
            under = chosen[axis].size.diameter
        return chosen[0], chosen[1]

    def _largest(self, pad: Pad, anchorage: float, under: float, *, top: bool) -> BarSize:
        """The largest bar that this length develops."""
        need = self.need(pad, anchorage, under, top)
        largest = self._smallest(need)
        for bar in _SIZES[_SIZES.index(largest) + 1 :]:
            if not self.strips.anchorage(need, bar)[0] <= need.hook_room:
                break
            largest = bar
        return largest

    def _smallest(self, need: Need) -> BarSize:
        return next((bar for bar in _SIZES if bar.area >= need.least_area * CLOSEST), _SIZES[-1])
