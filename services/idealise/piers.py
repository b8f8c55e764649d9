"""Decides which walls bear, storey by storey, and stands a wide column in each."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ...domain.geometry import Floats, hull_of, vec3
from ...domain.materials import MaterialKind
from ...domain.project import Role
from ...domain.sections import Section
from ...domain.shapes import Prism, Upright
from ...domain.structure import Deck, Part
from .boxes import TOUCH, Neighbours
from .ground import Ground
from .parts import WALL_ROLES
from .sticks import Rank, Stick, Stop, bed_stops, stretch_over

_LEAST_THICKNESS = 0.09
_LEAST_HEIGHT = 0.3
_FLOOR_DEPTH = 0.7
"""The most that may lie between the top of a wall and the foot of the next."""
_BEYOND_COLUMNS = 1.5
_ALONG = 0.8
"""A beam that stays over a wall for longer than this lies along it."""


@dataclass(frozen=True, eq=False)
class _Storey:
    """One storey's height of a wall."""

    part: Part
    wall: Upright
    bottom: float
    top: float


def stand_piers(
    parts: list[Part],
    sticks: list[Stick],
    grounded: set[int],
    decks: list[Deck],
    ground: Ground,
    first_link: int,
) -> tuple[list[Stick], list[Stop]]:
    """The piers, numbered on from `sticks`, and the stops on them and on what they touch.

    `grounded` are the sticks that reach the ground with no help from a wall.
    """
    walls = [(p, p.shape) for p in parts if p.role in WALL_ROLES and isinstance(p.shape, Upright)]
    survey = _Survey(sticks, grounded, decks, ground, [part for part, _ in walls])
    storeys = [storey for part, wall in walls for storey in survey.storeys(part, wall)]
    storeys.sort(key=lambda storey: (round(storey.bottom, 2), storey.wall.start, storey.wall.end))
    piers: list[Stick] = []
    stops: list[Stop] = []
    for storey in storeys:
        if not survey.bears(storey):
            continue
        pier, index = survey.pier(storey), len(sticks) + len(piers)
        foot = survey.foot(storey, pier, index, piers, first_link + index)
        if foot:
            height = pier.solid.length
            stops += [*foot, Stop(index, height, height, height, Rank.FLOOR)]
            stops += survey.carried(storey, index)
            piers.append(pier)
    return piers, stops


def corner_ties(piers: list[Stick]) -> list[tuple[int, int, Floats, float]]:
    """Walls that meet brace one another in plan: the two piers, the point and the stiffness."""
    near = Neighbours([pier.part.shape for pier in piers])
    ties = []
    for a, pier in enumerate(piers):
        wall, solid = pier.part.shape, pier.solid
        for b in near.between(wall.footprint, solid.bottom, solid.top):
            other = piers[b]
            top = min(solid.top, other.solid.top)
            shared = top - max(solid.bottom, other.solid.bottom)
            if b > a and shared > min(solid.length, other.solid.length) / 2:
                meeting = shapely.shortest_line(wall.footprint, other.part.shape.footprint)
                point = np.append(shapely.get_coordinates(meeting)[0], top)
                stiffness = min(s.part.shear_modulus * s.solid.section.width for s in (pier, other))
                ties.append((a, b, point, stiffness))
    return ties


class _Survey:
    def __init__(
        self,
        sticks: list[Stick],
        grounded: set[int],
        decks: list[Deck],
        ground: Ground,
        walls: list[Part],
    ) -> None:
        self.sticks, self.grounded, self.decks, self.ground = sticks, grounded, decks, ground
        self.near = Neighbours([stick.solid for stick in sticks])
        self.walls = Neighbours([wall.shape for wall in walls])
        columns = [sticks[i].solid for i in sorted(grounded) if sticks[i].upright]
        self.columns = np.array([(*c.start[:2], c.bottom, c.top) for c in columns]).reshape(-1, 4)
        self.marked = [(w.shape.bottom, w.shape.top) for w in walls if w.element.load_bearing]

    def storeys(self, part: Part, wall: Upright) -> list[_Storey]:
        """Cut at each floor, and at each beam that frames into it between floors."""
        floors = [
            deck.elevation
            for deck in self.decks
            if not deck.sloping and deck.region.dwithin(wall.footprint, TOUCH)
        ]
        beams = (self.sticks[i].level for i in self.near.touching(wall))
        heights = [wall.bottom, wall.top]
        for level in (*floors, *sorted({level for level in beams if level is not None})):
            inside = wall.bottom < level < wall.top
            if inside and min(abs(level - height) for height in heights) > 1.5 * _LEAST_HEIGHT:
                heights.append(level)
        pairs = pairwise(sorted(heights))
        return [_Storey(part, wall, low, high) for low, high in pairs if high - low > _LEAST_HEIGHT]

    def bears(self, storey: _Storey) -> bool:
        part, wall = storey.part, storey.wall
        if part.override.role is not None:
            return part.override.role is Role.BEARING_WALL
        claim, framed = part.element.load_bearing, self._within_frame(storey)
        if wall.thickness < _LEAST_THICKNESS and not claim:
            return False
        # Where no wall of a storey is marked as bearing, the mark is only an exporter's default.
        middle = (storey.bottom + storey.top) / 2
        if claim is False and (framed or any(low < middle < high for low, high in self.marked)):
            return False
        touching = self._touching(storey)
        if any(index not in self.grounded for index in touching):
            return True
        if self._under_a_beam(storey, touching) and framed:
            return False
        if framed and part.material is not MaterialKind.CONCRETE:
            return False
        if part.material is MaterialKind.OTHER and not claim:
            return False
        wall_above = self.walls.between(
            wall.footprint.centroid, storey.top + _FLOOR_DEPTH, storey.top + _FLOOR_DEPTH
        )
        return bool(touching or self._floor_on(storey) is not None or wall_above)

    def pier(self, storey: _Storey) -> Stick:
        wall = storey.wall
        run = np.array([wall.start, wall.end])
        band = shapely.clip_by_rect(wall.face, 0, storey.bottom, wall.length, storey.top)
        # Openings are allowed for by the length of a solid wall with the same face.
        length = max(band.area / (storey.top - storey.bottom), wall.thickness)
        below = self._floor_at(wall, storey.bottom)
        above = self._floor_on(storey)
        bottom = storey.bottom if below is None else below
        top = storey.top if above is None else above
        x, y = run.mean(axis=0)
        section = Section.rectangle(wall.thickness, round(length, 3))
        along = vec3((*(run[1] - run[0]) / wall.length, 0))
        solid = Prism(
            vec3((x, y, bottom)), vec3((x, y, max(top, bottom + _LEAST_HEIGHT))), section, along
        )
        return Stick(storey.part, solid, upright=True, run=run)

    def foot(
        self, storey: _Storey, pier: Stick, index: int, piers: list[Stick], link: int
    ) -> list[Stop]:
        """The stops that hold a pier up; none if it stands on a slab alone, or on nothing."""
        outline = storey.wall.footprint
        foot = Stop(index, 0.0, 0.0, 0.0, Rank.FLOOR)
        shared = {
            number: other.part.shape.footprint.intersection(outline).area
            for number, other in enumerate(piers, len(self.sticks))
            if -_LEAST_HEIGHT <= storey.bottom - other.solid.top <= _FLOOR_DEPTH
        }
        if shared and max(shared.values()) > 0.2 * outline.area:
            return [foot._replace(pier=max(shared, key=shared.__getitem__))]
        if self.ground.holds(outline.centroid, storey.bottom):
            footings = self.ground.near_footings.between(
                outline.centroid, storey.bottom - TOUCH, storey.top
            )
            footing = self.ground.footings[footings[0]] if footings else None
            return [foot._replace(rank=Rank.FOUNDATION, footing=footing)]
        under = self.near.between(outline.centroid, storey.bottom - _FLOOR_DEPTH / 2, storey.bottom)
        if beams := [i for i in under if not self.sticks[i].upright]:
            beam = self.sticks[beams[0]].solid
            station = float((np.array(pier.solid.start) - beam.start) @ beam.axes[0])
            on_beam = Stop(beams[0], station, station, station, Rank.CROSSING, link)
            return [foot._replace(link=link), on_beam]
        on_a_floor = self._floor_at(storey.wall, storey.bottom) is not None
        if not on_a_floor and self.ground.may_hold(outline.centroid, storey.bottom):
            return [foot._replace(rank=Rank.FOUNDATION)]
        return []

    def carried(self, storey: _Storey, pier: int) -> list[Stop]:
        stops = []
        for index in self._touching(storey):
            stick = self.sticks[index]
            if stick.upright:
                stops.append(Stop(index, 0.0, 0.0, 0.0, Rank.SPLICE, pier=pier))
            elif zone := stretch_over(stick, storey.wall.footprint, storey.wall.thickness + TOUCH):
                seat = Stop(index, sum(zone) / 2, *zone, Rank.CROSSING, pier=pier)
                low, high = max(zone[0], 0), min(zone[1], stick.solid.length)
                stops += bed_stops(seat, low, high) if high - low > _ALONG else [seat]
        return stops

    def _touching(self, storey: _Storey) -> list[int]:
        """Beams that rest in or on the wall, and columns that start on it."""
        found = self.near.between(
            storey.wall.footprint, storey.bottom + _LEAST_HEIGHT, storey.top + TOUCH
        )
        return [
            index
            for index in found
            if not self.sticks[index].upright
            or self.sticks[index].solid.bottom > storey.top - _LEAST_HEIGHT
        ]

    def _within_frame(self, storey: _Storey) -> bool:
        middle = (storey.bottom + storey.top) / 2
        beside = self.columns[(self.columns[:, 2] < middle) & (self.columns[:, 3] > middle), :2]
        if len(beside) < 3:
            return False
        hull = hull_of(beside)
        return bool(hull.dwithin(storey.wall.footprint.centroid, _BEYOND_COLUMNS))

    def _under_a_beam(self, storey: _Storey, touching: list[int]) -> bool:
        line = shapely.LineString([storey.wall.start, storey.wall.end])
        beams = [self.sticks[i].solid.footprint for i in touching if not self.sticks[i].upright]
        over = shapely.union_all(beams).buffer(storey.wall.thickness / 2)
        return bool(line.intersection(over).length > line.length / 2)

    def _floor_at(self, wall: Upright, height: float) -> float | None:
        """The elevation of a level floor that the wall meets at this height."""
        for deck in self.decks:
            near = deck.underside - TOUCH <= height <= deck.elevation + 3 * TOUCH
            if near and not deck.sloping and deck.region.dwithin(wall.footprint, TOUCH):
                return deck.elevation
        return None

    def _floor_on(self, storey: _Storey) -> float | None:
        """Where the pier ends if a floor or a sloping roof rests on it."""
        if (level := self._floor_at(storey.wall, storey.top)) is not None:
            return level
        for deck in self.decks:
            if deck.sloping and deck.region.dwithin(storey.wall.footprint, TOUCH):
                points = np.linspace(storey.wall.start, storey.wall.end, 5)
                if (deck.top_at(points) - deck.thickness).min() <= storey.top + 3 * TOUCH:
                    return storey.top
        return None
