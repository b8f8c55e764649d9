"""Finds what each wall, stair and loose weight stands on, and loads it."""

import numpy as np
import shapely

from ...domain.frame import NO_DIAPHRAGM
from ...domain.geometry import Bools, Floats, Ints
from ...domain.project import Role
from ...domain.structure import NONE, Part, Structure
from ...domain.take_off import Case
from ..idealise.boxes import TOUCH, Neighbours
from ..idealise.parts import WALL_ROLES
from .floors import Floor, hang, lever
from .ledger import Ledger
from .pieces import Pieces
from .tributary import nearest_points

_FLOOR_DEPTH = 0.7
"""What starts less than this above a member or a floor stands on it."""
_THROUGH_SLAB = 0.35
"""A beam this little below a floor is directly under what stands there."""
_BESIDE = 1.0
_STAIR_REACH = 4.0


class Resting:
    def __init__(self, structure: Structure, floors: list[Floor], ledger: Ledger) -> None:
        self._structure, self._ledger = structure, ledger
        self._floors = [
            floor
            for floor in floors
            if len(floor.supports) and not (floor.deck.sloping and floor.deck.patches[0].part.rough)
        ]
        members = structure.members
        self._holders = np.flatnonzero(~members.upright | members.pier)
        self._tree = shapely.STRtree(structure.footprints[self._holders])
        self._tops = structure.heights[:, :, 1]
        beds = [p.shape for p in structure.parts if p.role in (Role.GROUND_SLAB, Role.FOOTING)]
        self._beds, self._near_beds = beds, Neighbours(beds)
        self._near_walls = Neighbours([p.shape for p in structure.parts if p.role in WALL_ROLES])
        self._piers: dict[Part, list[int]] = {}
        for pier in np.flatnonzero(members.pier).tolist():
            self._piers.setdefault(members.parts[pier], []).append(pier)
        self.under_walls: Bools = np.zeros(len(members.parts), dtype=bool)

    def place(self, pieces: Pieces) -> float:
        """Loads the frame with what it carries. Returns the weight that nothing lies under."""
        if (pier := self._own_pier(pieces)) != NONE:
            member = np.full(len(pieces.points), pier)
            whole = np.tile([0.0, self._structure.frame.lengths[pier]], (len(member), 1))
            self._ledger.expect(pieces.weights)
            self._ledger.put(member, whole, pieces.weights, pieces.points)
            return 0.0
        member, overhangs, adrift = self._carriers(pieces)
        carried = member != NONE
        stays = self._sway_with_floor_above(pieces, carried)
        member, points, weights = member[carried], pieces.points[carried], pieces.weights[carried]
        lines = self._structure.members.plan[member]
        run = lines[:, 1] - lines[:, 0]
        squared = np.maximum((run**2).sum(axis=1), 1e-12)
        middle = ((points - lines[:, 0]) * run).sum(axis=1) / squared
        half = pieces.size / 2 / np.sqrt(squared)
        fractions = np.column_stack([middle - half, middle + half]).clip(0, 1)
        self._ledger.expect(weights)
        stretch = hang(
            self._ledger, member, fractions, weights, points, np.zeros(len(member)), stays
        )
        out = overhangs[carried]
        arm = points - lines[:, 0] - fractions.mean(axis=1, keepdims=True) * run
        lever(self._ledger, member[out], stretch[out], weights[out], arm[out])
        self.under_walls[member] |= pieces.thickness > 0
        return float(pieces.weights[adrift, Case.DEAD].sum())

    def _own_pier(self, pieces: Pieces) -> int:
        middle, axis = (pieces.bottom + pieces.top) / 2, self._structure.frame.axis
        piers = self._piers.get(pieces.part, ())
        return next((p for p in piers if axis[p, 0, 2] <= middle <= axis[p, 1, 2]), NONE)

    def _carriers(self, pieces: Pieces) -> tuple[Ints, Bools, Bools]:
        """The member that takes each piece; which overhang it; and which are in the air."""
        points, bottom = pieces.points, pieces.bottom
        member, height = self._members_under(points, bottom, pieces.thickness / 2 + 0.01)
        floor, floor_height = self._floors_under(points, bottom)
        bed_height = self._beds_under(points, bottom)
        on_member = (member != NONE) & (
            height > np.maximum(floor_height, bed_height) - _THROUGH_SLAB
        )
        on_floor = ~on_member & (floor_height > bed_height)
        member[~on_member] = NONE
        highest = np.maximum(np.maximum(height, floor_height), bed_height)
        above_ground = bottom >= self._structure.street + _FLOOR_DEPTH or np.isfinite(floor_height)
        adrift = (highest < bottom - _FLOOR_DEPTH) & above_ground
        overhangs = np.zeros(len(points), dtype=bool)
        if adrift.any():
            stair = pieces.part.role is Role.STAIR
            beside = self._members_beside(points, bottom, _STAIR_REACH if stair else _BESIDE)
            near = adrift & (beside != NONE)
            member[near], on_floor[near], overhangs[near] = beside[near], False, not stair
            adrift &= (member == NONE) & ~on_floor & ~np.isfinite(bed_height)
            adrift[adrift] = [not self._on_a_wall(point, pieces) for point in points[adrift]]
        for index in np.unique(floor[on_floor]).tolist():
            here = on_floor & (floor == index)
            member[here], overhangs[here] = self._floors[index].support_under(
                points[here], pieces.weights[here], is_wall=pieces.thickness > 0
            )
        return member, overhangs, adrift

    def _on_a_wall(self, point: Floats, pieces: Pieces) -> bool:
        """With no frame or floor below, a wall under it takes it down to the ground."""
        spot = shapely.Point(point).buffer(pieces.thickness + 0.2, quad_segs=2)
        return bool(self._near_walls.between(spot, -np.inf, pieces.bottom - _THROUGH_SLAB))

    def _members_under(self, points: Floats, bottom: float, reach: float) -> tuple[Ints, Floats]:
        point, found = self._tree.query(shapely.points(points), "dwithin", reach)
        found = self._holders[found]
        tops = self._top_of(found, points[point])
        under = tops - self._depth_of(found) <= bottom + TOUCH
        point, found, tops = point[under], found[under], tops[under]
        distance = shapely.distance(
            shapely.points(points[point]), shapely.linestrings(self._structure.members.plan[found])
        )
        member, height = np.full(len(points), NONE), np.full(len(points), -np.inf)
        # Written in rising order, so that the highest and then the nearest is left standing.
        order = np.lexsort((-distance.round(6), tops.round(1)))
        member[point[order]], height[point[order]] = found[order], tops[order]
        return member, height

    def _top_of(self, member: Ints, points: Floats) -> Floats:
        lines = self._structure.members.plan[member]
        run = lines[:, 1] - lines[:, 0]
        along = ((points - lines[:, 0]) * run).sum(axis=1) / np.maximum((run**2).sum(axis=1), 1e-12)
        along = np.where(self._structure.members.pier[member], 1, along.clip(0, 1))
        return np.asarray(self._tops[member, 0] * (1 - along) + self._tops[member, 1] * along)

    def _depth_of(self, member: Ints) -> Floats:
        """How far below a member's top something may start and still rest on it."""
        members = self._structure.members
        return np.where(members.pier[member], _THROUGH_SLAB, members.size[member, 1] - 2 * TOUCH)

    def _members_beside(self, points: Floats, bottom: float, reach: float) -> Ints:
        level = self._holders[np.abs(self._tops[self._holders, 1] - bottom) < _FLOOR_DEPTH]
        if len(level) == 0:
            return np.full(len(points), NONE)
        distance = nearest_points(points, self._structure.members.plan[level])[1]
        return np.where(distance.min(axis=1) <= reach, level[distance.argmin(axis=1)], NONE)

    def _floors_under(self, points: Floats, bottom: float) -> tuple[Ints, Floats]:
        floor, height = np.full(len(points), NONE), np.full(len(points), -np.inf)
        for index, deck in reversed(list(enumerate(floor.deck for floor in self._floors))):
            if deck.underside > bottom + TOUCH or (height >= deck.elevation + _BESIDE).all():
                continue
            top = deck.top_at(points)
            higher = (top - deck.thickness <= bottom + TOUCH) & (top > height)
            higher &= shapely.intersects_xy(deck.region, points)
            floor[higher], height[higher] = index, top[higher]
        return floor, height

    def _beds_under(self, points: Floats, bottom: float) -> Floats:
        height = np.full(len(points), -np.inf)
        for index in self._near_beds.between(shapely.MultiPoint(points), -np.inf, bottom + TOUCH):
            bed = self._beds[index]
            over = shapely.intersects_xy(bed.footprint, points)
            height[over] = np.maximum(height[over], bed.top)
        return height

    def _sway_with_floor_above(self, pieces: Pieces, carried: Bools) -> float:
        """Half the mass of a full-height wall moves with the floor over it. Returns what stays."""
        frame = self._structure.frame
        rise = frame.nodes[:, 2] - pieces.top
        over = np.flatnonzero(
            (frame.diaphragm != NO_DIAPHRAGM) & (rise > -TOUCH) & (rise < 1.5 * _FLOOR_DEPTH)
        )
        if pieces.top - pieces.bottom < _FLOOR_DEPTH or len(over) == 0:
            return 1.0
        spot = shapely.Point(pieces.points.mean(axis=0))
        node = over[np.hypot(*(frame.nodes[over, :2] - spot.coords[0]).T).argmin()]
        decks = (f.deck for f in self._floors if abs(f.deck.elevation - frame.nodes[node, 2]) < 0.3)
        if not any(deck.region.dwithin(spot, _BESIDE) for deck in decks):
            return 1.0
        half = pieces.weights[:, Case.DEAD] / 2
        self._ledger.lump(np.full(len(half), node), half, pieces.points)
        self._ledger.seismic_weight += float(half[~carried].sum())
        return 0.5
