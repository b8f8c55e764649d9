"""Carries each deck's load to the beams, walls and columns that it rests on."""

from dataclasses import replace

import numpy as np
import shapely

from ...domain.codes.action_rules import LiveLoad
from ...domain.geometry import Bools, Floats, Ints, Region, polygons_of, region_of
from ...domain.structure import Deck, Patch, Structure
from ...domain.take_off import Bay, Case
from ..idealise.boxes import TOUCH
from .ledger import Ledger
from .pressures import Pressures
from .tributary import nearest_points, outside_supports, share_out

_SEATED = 0.15
"""The gap under a slab that boards, battens or loose modelling may account for."""
_BACK_SPAN = 3.0
"""An overhang levers on the slab behind it; this span is short, so the prying errs high."""
_SLIVER = 1e-4


class Floor:
    """One deck on its supports."""

    def __init__(self, deck: Deck, structure: Structure, pressures: Pressures) -> None:
        self.deck, self._structure, self._pressures = deck, structure, pressures
        frame, members = structure.frame, structure.members
        self.carriers = _carriers(deck, structure)
        outlines = structure.footprints[self.carriers]
        framed = frame.ends[self.carriers[~members.upright[self.carriers]]]
        column = (members.upright & ~members.pier)[self.carriers]
        # The beams at a column take the floor; it has a share of its own only where there are none.
        takes_bays = ~(column & np.isin(frame.ends[self.carriers, 1], framed))
        takes_bays &= ~members.bedded[self.carriers] | ~members.pier[self.carriers].any()
        beams = frame.ends[self.carriers[~(members.upright | members.strip)[self.carriers]]]
        self.bare_columns = self.carriers[column & ~np.isin(frame.ends[self.carriers, 1], beams)]
        self.supports = self.carriers[takes_bays] if takes_bays.any() else self.carriers

        self.adrift: list[tuple[Patch, Region, Floats]] = []
        """What touches no member, with its pressures."""
        self.bays: list[Bay] = []
        near = shapely.STRtree(outlines)
        near_supports = shapely.STRtree(structure.footprints[self.supports])
        self._patches = shapely.STRtree([patch.region for patch in deck.patches])
        held = []
        for piece in polygons_of(deck.region):
            touching = near.query(piece, "dwithin", TOUCH)
            if len(touching) == 0:
                self.adrift += [(p, r, pressures.of(p, r)) for p, r in self._within(piece)]
                continue
            held.append(piece)
            for outline in polygons_of(piece.difference(shapely.union_all(outlines[touching]))):
                found = np.sort(near_supports.query(outline, "dwithin", TOUCH))
                self._add_bay(outline, self.supports[found] if len(found) else self.supports)
        self._held = region_of(shapely.union_all(held))

    def load(self, ledger: Ledger) -> None:
        members = self._structure.members
        in_bays = dict.fromkeys(self.deck.patches, 0.0)
        rows = []
        for bay in self.bays:
            for patch, region in self._within(bay.outline):
                pressure = self._pressures.of(patch, bay.outline)
                ledger.expect(region.area * pressure)
                in_bays[patch] += region.area
                shares = share_out(
                    region, members.plan[bay.supports], members.size[bay.supports, 0] / 2
                )
                rows.append(
                    (
                        bay.supports[shares.support],
                        shares.stretch,
                        shares.area[:, None] * pressure,
                        shares.centre,
                        shares.gyration,
                        shares.overhang,
                    )
                )
        if rows:
            member, stretch, weights, *mass, overhang = map(np.concatenate, zip(*rows, strict=True))
            stretch = hang(ledger, member, stretch, weights, *mass)
            out = np.flatnonzero(overhang.any(axis=1))
            lever(ledger, member[out], stretch[out], weights[out], overhang[out])
        if len(self.carriers):
            self._load_over_supports(ledger, in_bays)

    def support_under(
        self, points: Floats, weights: Floats, *, is_wall: bool
    ) -> tuple[Ints, Bools]:
        """The supports that take one element standing on this floor, and where it overhangs them.

        The bays remember its weight.
        """
        member, outside = np.zeros(len(points), dtype=int), np.zeros(len(points), dtype=bool)
        members = self._structure.members
        nearest = np.zeros(len(points), dtype=int)
        if self.bays:
            tree = shapely.STRtree([bay.outline for bay in self.bays])
            nearest[:] = tree.nearest(shapely.points(points))
        for index in np.unique(nearest).tolist():
            here, supports = (
                nearest == index,
                self.bays[index].supports if self.bays else self.supports,
            )
            lines = members.plan[supports]
            member[here] = supports[nearest_points(points[here], lines)[1].argmin(axis=1)]
            outside[here] = outside_supports(points[here], lines, members.size[supports, 0] / 2)
            if self.bays:
                bay, weight = self.bays[index], float(weights[here, Case.DEAD].sum())
                heaviest = bay.heaviest if is_wall else max(bay.heaviest, weight)
                self.bays[index] = replace(bay, standing=bay.standing + weight, heaviest=heaviest)
        return member, outside

    def _within(self, outline: Region) -> list[tuple[Patch, Region]]:
        patches = (self.deck.patches[index] for index in np.sort(self._patches.query(outline)))
        pieces = ((patch, region_of(patch.region.intersection(outline))) for patch in patches)
        return [(patch, region) for patch, region in pieces if region.area > _SLIVER]

    def _add_bay(self, outline: shapely.Polygon, supports: Ints) -> None:
        if pieces := self._within(outline):
            patches = tuple(patch for patch, _ in pieces)
            pressures = np.array([self._pressures.of(patch, outline) for patch in patches])
            layered = sum(region.area for _, region in pieces) > 1.01 * outline.area
            dead = pressures[:, Case.DEAD].sum() if layered else pressures[:, Case.DEAD].max()
            live = LiveLoad(*pressures[:, 1:].max(axis=0).tolist())
            self.bays.append(Bay(self.deck, outline, patches, supports, float(dead), live))

    def _load_over_supports(self, ledger: Ledger, in_bays: dict[Patch, float]) -> None:
        """The floor directly over the supports goes straight into them."""
        structure, carriers = self._structure, self.carriers
        outlines = structure.footprints[carriers]
        whole = np.tile([0.0, 1.0], (len(carriers), 1))
        centres = structure.members.plan[carriers].mean(axis=1)
        gyration = ((structure.members.plan[carriers, 0] - centres) ** 2).sum(axis=1) / 3
        spots = shapely.points(centres)
        covered = np.zeros(len(carriers))
        widths, beams = structure.members.size[carriers, 0], ~structure.members.upright[carriers]
        for patch, area_in_bays in in_bays.items():
            overlap = shapely.area(shapely.intersection(outlines, patch.region))
            covered += overlap
            # A beam that only starts under the slab's edge shares that spot with its support.
            along = overlap * (shapely.dwithin(patch.region, spots, widths) | ~beams)
            overlap = along if along.any() else overlap
            rest = patch.region.intersection(self._held).area - area_in_bays
            if rest > _SLIVER and len(over := np.flatnonzero(overlap > 0)):
                pressure = np.array([self._pressures.of(patch, spot) for spot in spots[over]])
                weights = pressure * (rest * overlap[over] / overlap.sum())[:, None]
                ledger.expect(weights)
                hang(ledger, carriers[over], whole[over], weights, centres[over], gyration[over])
        # Where slabs stop at a beam's face, its top is floor too.
        bare = (shapely.area(outlines) - covered) * (beams & ~structure.members.strip[carriers])
        flush = np.abs(structure.heights[carriers, 0, 1] - self.deck.elevation) < TOUCH
        flush &= shapely.dwithin(self.deck.region, spots, widths)
        if not self.deck.sloping and len(over := np.flatnonzero(flush & (bare > 0.05))):
            patches = self._patches.nearest(spots[over])
            pressure = np.array(
                [
                    self._pressures.imposed(self.deck.patches[patch], spot)
                    for patch, spot in zip(patches, spots[over], strict=True)
                ]
            )
            weights = pressure * bare[over, None]
            ledger.expect(weights)
            hang(ledger, carriers[over], whole[over], weights, centres[over], gyration[over])


def hang(
    ledger: Ledger,
    member: Ints,
    fractions: Floats,
    weights: Floats,
    position: Floats,
    gyration: Floats,
    mass_share: Floats | float = 1.0,
) -> Floats:
    """Loads members along fractions of their lines in plan; columns and piers, at the head.

    Returns the stretches along their axes.
    """
    frame, members = ledger.structure.frame, ledger.structure.members
    stretch = np.where(members.upright[member, None], 1, fractions) * frame.lengths[member, None]
    ledger.put(member, stretch, weights, position, gyration, mass_share)
    piers = np.flatnonzero(members.pier[member])
    run = members.plan[member[piers], 1] - members.plan[member[piers], 0]
    arm = run * (fractions[piers].mean(axis=1, keepdims=True) - 0.5)
    ledger.twist(member[piers], stretch[piers], weights[piers], arm)
    return stretch


def lever(ledger: Ledger, member: Ints, stretch: Floats, weights: Floats, arm: Floats) -> None:
    """What weights add by overhanging their members by `arm` (k, 2)."""
    ledger.twist(member, stretch, weights, arm)
    ledger.prise(member, stretch, weights * np.hypot(*arm.T)[:, None] / _BACK_SPAN)


def _carriers(deck: Deck, structure: Structure) -> Ints:
    heights, members = structure.heights, structure.members
    cast = not deck.sloping and all(p.part.concrete and not p.part.rough for p in deck.patches)
    gap = TOUCH if cast else _SEATED
    highest = max(patch.plate.top for patch in deck.patches)
    near = np.flatnonzero(
        (heights[:, :, 1].max(axis=1) >= deck.underside - gap)
        & (heights[:, :, 0].min(axis=1) < highest)
    )
    near = near[shapely.dwithin(deck.region, structure.footprints[near], TOUCH)]
    along = np.linspace(0, 1, 5)[:, None, None]
    points = members.plan[near, 0] * (1 - along) + members.plan[near, 1] * along
    top = deck.top_at(points.reshape(-1, 2)).reshape(5, -1)
    under = top - deck.thickness if deck.sloping else np.full_like(top, deck.underside)
    solid = heights[near, 0] * (1 - along) + heights[near, 1] * along
    beam_meets = (solid[..., 1] >= under - gap) & (solid[..., 0] < top - 0.01)
    upright_meets = (heights[near, 1, 1] >= under - gap) & (heights[near, 0, 0] < under - TOUCH)
    meets = np.where(members.upright[near], upright_meets.any(axis=0), beam_meets.sum(axis=0) >= 3)
    return np.asarray(near[meets])
