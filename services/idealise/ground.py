"""Where the building meets the ground."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...domain.findings import say
from ...domain.project import Role
from ...domain.results import Status
from ...domain.shapes import Plate, Prism
from ...domain.structure import Part
from ..notes import Notes
from .boxes import TOUCH, Neighbours
from .parts import WALL_ROLES
from .stand_ins import as_pedestal

BEDDED = 0.35
"""How far above the ground something may start and still be taken to stand on it."""
HEADROOM = 1.8
"""A lower space under a slab is not a storey."""
_BAY = 6.0
_RAFT_THICKNESS = 0.25
_DEEPEST_BASEMENT = 12.0


@dataclass(frozen=True, eq=False)
class Ground:
    level: float
    """Where the lowest column or wall starts."""
    street: float
    """The model's ±0.00 where that is credible, else `level`."""
    footings: tuple[Part, ...]
    """Piles among them."""
    near_footings: Neighbours
    near_beds: Neighbours
    """Of footings and of slabs on the ground."""
    near_floors: Neighbours

    def holds(self, outline: shapely.Geometry, bottom: float) -> bool:
        """Whether something that starts at `bottom` stands on the ground."""
        if bottom <= self.level + BEDDED:
            return True
        return bool(self.near_beds.between(outline, bottom - BEDDED, np.inf))

    def may_hold(self, outline: shapely.Geometry, bottom: float) -> bool:
        """The same for what touches nothing: on a stepped site, the ground may rise to meet it."""
        over_a_floor = self.near_floors.between(outline, -np.inf, bottom - BEDDED)
        return self.holds(outline, bottom) or (bottom <= self.street + BEDDED and not over_a_floor)


def find_ground(parts: list[Part], datum: float, notes: Notes) -> tuple[list[Part], Ground]:
    """Also tells the slabs that lie on the ground from those that span."""
    standing = [part for part in parts if part.role in (Role.COLUMN, *WALL_ROLES)]
    starts = [part.shape.bottom for part in standing]
    starts += [part.shape.top for part in parts if part.role is Role.FOOTING]
    level = min(starts or [part.shape.bottom for part in parts], default=0.0)
    street = datum if level <= datum <= level + _DEEPEST_BASEMENT else level

    site = _Site(parts, standing, level, street)
    roles = {part.id: site.role_of(part) for part in parts if part.role is Role.SLAB}
    parts = [replace(part, role=roles[part.id]) if part.id in roles else part for part in parts]
    laid = [part for part in parts if part.role is Role.GROUND_SLAB]
    notes.exempt((part.id for part in laid), Status.NON_STRUCTURAL, say("slab-on-ground"))
    guessed = (part.id for part in laid if part.override.role is None)
    notes.assume_of("assumed-on-ground", "override.role", guessed)
    low_floors = (
        part.id
        for part in parts
        if part.role is Role.SLAB and not part.override.role and part.shape.top < level + HEADROOM
    )
    notes.assume_of("assumed-suspended", "override.role", low_floors)

    parts = _with_pedestals(parts, level, street, notes)
    footings = tuple(part for part in parts if part.role in (Role.FOOTING, Role.PILE))
    slabs = [part.shape for part in parts if part.role in (Role.SLAB, Role.GROUND_SLAB)]
    return parts, Ground(
        level,
        street,
        footings,
        Neighbours([part.shape for part in footings]),
        Neighbours([part.shape for part in (*footings, *laid)]),
        Neighbours(slabs),
    )


def _with_pedestals(parts: list[Part], level: float, street: float, notes: Notes) -> list[Part]:
    """Only the ground can found a footing: one that lies over a floor or a beam does not."""
    raised = [p.shape for p in parts if p.role in (Role.SLAB, Role.BEAM)]
    near = Neighbours(raised)
    aloft, high = set(), []
    for footing in (part for part in parts if part.role is Role.FOOTING):
        shape = footing.shape
        if shape.bottom > level + HEADROOM:
            middle = shape.footprint.centroid.buffer(0.2)
            if near.between(middle, -np.inf, shape.bottom - 0.01):
                aloft.add(footing.id)
            elif footing.override.role is None and shape.bottom > street + HEADROOM:
                high.append(footing.id)
    notes.leave_unchecked(sorted(aloft), say("footing-aloft"))
    notes.leave_unchecked(high, say("footing-high"))
    return [as_pedestal(part) if part.id in aloft else part for part in parts]


class _Site:
    def __init__(
        self, parts: list[Part], standing: list[Part], level: float, street: float
    ) -> None:
        self.standing, self.level, self.street = standing, level, street
        self.near_standing = Neighbours([part.shape for part in standing])
        self.beams = [part.shape for part in parts if part.role is Role.BEAM]
        self.near_beams = Neighbours(self.beams)
        self.near_slabs = Neighbours([part.shape for part in parts if part.role is Role.SLAB])

    def role_of(self, slab: Part) -> Role:
        shape = slab.shape
        too_high = shape.bottom > max(self.level + HEADROOM, self.street + BEDDED)
        if slab.override.role or too_high:
            return Role.SLAB
        inside = shape.footprint.buffer(-2 * TOUCH)
        if self.near_slabs.between(inside, -np.inf, shape.bottom - HEADROOM):
            return Role.SLAB
        # A slab between beams may touch no column, and still have a storey under it.
        reach = (
            shape.footprint.envelope.buffer(_BAY)
            if self.near_beams.touching(shape)
            else shape.footprint
        )
        found = self.near_standing.between(reach, shape.bottom - 1, shape.top + TOUCH)
        around = [self.standing[index] for index in found]
        starts = [part.shape.bottom for part in around]
        space = shape.bottom - min(starts, default=shape.bottom)
        if space > HEADROOM or (space > 0.6 and self._on_raised_beams(slab, min(starts))):
            return Role.SLAB
        carries_columns = any(
            p.role is Role.COLUMN and p.shape.footprint.intersects(shape.footprint) for p in around
        )
        thick = isinstance(shape, Plate) and shape.thickness >= _RAFT_THICKNESS - 1e-6
        return Role.FOOTING if thick and carries_columns and slab.concrete else Role.GROUND_SLAB

    def _on_raised_beams(self, slab: Part, base: float) -> bool:
        beams = (self.beams[index] for index in self.near_beams.touching(slab.shape))
        return any(isinstance(beam, Prism) and beam.bottom > base + TOUCH for beam in beams)
