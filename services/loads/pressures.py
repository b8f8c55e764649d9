"""What each piece of floor weighs, and what it is used for."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...domain.basis import Basis
from ...domain.codes.action_rules import LoadRules
from ...domain.geometry import Floats, hull_of
from ...domain.project import Use
from ...domain.structure import Deck, Patch, Structure

_ROOF_COVER = 0.25
"""A deck with less of it under another is a roof; with more, its open parts are terraces."""
_ROOM = 0.1
_FILLED = 0.7
_STOREY = 1.0
_PROJECTING = 0.5


class Pressures:
    def __init__(self, deck: Deck, structure: Structure, basis: Basis, rules: LoadRules) -> None:
        self._deck, self._basis, self._rules = deck, basis, rules
        self._cover = cover_over(deck, structure)
        shapely.prepare(self._cover)
        covered = deck.region.intersection(self._cover).area
        self._spaces = [s for s in structure.spaces if abs(s.bottom - deck.elevation) < _STOREY]
        self._roof = covered < _ROOF_COVER * deck.region.area
        heads = structure.frame.axis[:, 1, 2]
        under = structure.members.upright & (np.abs(heads - deck.elevation) < _STOREY)
        self._inside = hull_of(structure.members.plan[under])

    def of(self, patch: Patch, place: BaseGeometry) -> Floats:
        """The gravity cases, per unit of plan area, on a piece of a slab or at a spot."""
        own = patch.plate.thickness * patch.part.unit_weight
        return np.add(self.imposed(patch, place), (own, 0, 0, 0))

    def imposed(self, patch: Patch, place: BaseGeometry) -> Floats:
        """The same without the slab's own weight."""
        basis, rules, override = self._basis, self._rules, patch.part.override
        spot = place.centroid
        open_to_sky = not self._cover.intersects(spot)
        roof = self._roof and open_to_sky
        use = override.use or (Use.ROOF if roof else basis.use)
        slope = math.hypot(*patch.plate.slope)
        live = np.array(rules.live_load(use, slope))
        if not override.use and (uses := self._uses_at(place)):
            live = np.max([rules.live_load(use, slope) for use in uses], axis=0)
        if not (roof or override.use) and self._inside.distance(spot) > _PROJECTING:
            live = np.maximum(live, rules.live_load(Use.BALCONIES))
        if override.dead is not None:
            finishes = override.dead
        elif use is Use.ROOF:
            finishes = basis.roof_dead
        else:
            finishes = max(basis.floor_dead, basis.roof_dead if open_to_sky else 0)
        additions = rules.SLAB_ADDITIONS if patch.part.concrete else 0.0
        return np.array([(finishes + additions) * math.hypot(1, slope), *live])

    def _uses_at(self, place: BaseGeometry) -> set[Use]:
        """Of the model's rooms there; the building's own use too, unless they fill the place."""
        rooms = [space for space in self._spaces if space.footprint.intersects(place)]
        areas = [space.footprint.intersection(place).area for space in rooms]
        uses = {
            room.use for room, area in zip(rooms, areas, strict=True) if area >= _ROOM * place.area
        }
        return uses | {self._basis.use} if uses and sum(areas) < _FILLED * place.area else uses


def cover_over(deck: Deck, structure: Structure) -> BaseGeometry:
    """The plan of all that keeps the sky off a deck."""
    return shapely.union_all([other.hull for other in structure.decks if _is_above(other, deck)])


def _is_above(other: Deck, deck: Deck) -> bool:
    # The pitches of one roof do not cover one another, though their mean heights differ.
    clear = other.underside - max(patch.plate.top for patch in deck.patches)
    return clear > 0 if deck.sloping else other.elevation > deck.elevation + _STOREY
