"""The structure that a building's solids make: its frame, and what each bit of it stands for."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from .bars import BarSet
from .building import Element, Space
from .frame import Frame
from .geometry import Bools, Floats, Ints, Outlines, Region
from .materials import Concrete, MaterialKind
from .project import Override, Role
from .sections import Section
from .shapes import Plate, Shape

NONE = -1
"""In an array of indices: there is none."""


@dataclass(frozen=True, eq=False)
class Part:
    """An element that has a solid, in the role and material that the run gives it."""

    element: Element
    shape: Shape
    role: Role
    material: MaterialKind
    unit_weight: float
    modulus: float
    shear_modulus: float
    concrete: Concrete | None
    override: Override
    """All that the project file says of it."""
    bars: tuple[BarSet, ...] = ()
    """Those that the model has in it."""
    rough: bool = False
    """Whether the shape only stands in for an irregular solid, or for one leg of it."""

    @property
    def id(self) -> str:
        return self.element.id

    @property
    def solidity(self) -> float:
        """The share of a stand-in's shape that is concrete."""
        return self.unit_weight / self.concrete.unit_weight if self.rough and self.concrete else 1.0


@dataclass(frozen=True, eq=False)
class Patch:
    """The piece of a deck that one slab makes."""

    part: Part
    plate: Plate
    region: Region
    """Less what other slabs of the deck already cover."""
    assumed: bool = False


@dataclass(frozen=True, eq=False)
class Deck:
    """The suspended slabs of one level, or one sloping slab."""

    patches: tuple[Patch, ...]
    elevation: float
    sloping: bool = False

    @cached_property
    def region(self) -> Region:
        merged = shapely.union_all([patch.region for patch in self.patches])
        # Slabs drawn a few millimetres apart are one floor.
        closed = merged.buffer(0.01, join_style="mitre").buffer(-0.01, join_style="mitre")
        shapely.prepare(closed)
        return closed

    @cached_property
    def hull(self) -> shapely.Geometry:
        return self.region.convex_hull

    @cached_property
    def thickness(self) -> float:
        return max(self.patches, key=lambda patch: patch.region.area).plate.thickness

    @cached_property
    def underside(self) -> float:
        return min(patch.plate.bottom for patch in self.patches)

    def top_at(self, points: Floats) -> Floats:
        if self.sloping:
            return self.patches[0].plate.top_at(points)
        return np.full(len(points), self.elevation)


@dataclass(frozen=True, eq=False)
class Joinery:
    """How the m members meet. Lengths are (m, 2), inward from the start and end of each axis."""

    face: Floats
    """To the face of the column, wall or footing there; for a column, of the beams or slab."""
    behind: Floats
    """Outward, to the far face of the same support."""
    crossing: Floats
    """Half the width of a beam that crosses there; nil where none does."""
    gives_way: Bools
    """Whether that crossing beam owns the concrete that both occupy."""
    following: Ints
    """(m,): the member that goes on in line from each one's end."""

    @cached_property
    def preceding(self) -> Ints:
        before = np.full(len(self.following), NONE)
        going_on = np.flatnonzero(self.following != NONE)
        before[self.following[going_on]] = going_on
        return before

    def chains(self) -> list[list[int]]:
        """Members in line, each chain from its first to its last."""
        chains = [[member] for member in np.flatnonzero(self.preceding == NONE).tolist()]
        following = self.following.tolist()
        for chain in chains:
            while following[chain[-1]] != NONE:
                chain.append(following[chain[-1]])
        return chains


@dataclass(frozen=True, eq=False)
class Members:
    """What each of the frame's m members stands for."""

    parts: tuple[Part, ...]
    sections: tuple[Section, ...]
    upright: Bools
    """A column or a pier. These run upward."""
    pier: Bools
    bedded: Bools
    """A beam that lies along a wall or a footing."""
    strip: Bools
    """A width of slab that acts as a beam."""
    to_centroid: Floats
    """(m, 3): from the analytical axis, which follows the floor, to the solid's own."""
    plan: Floats
    """(m, 2, 2): the line in plan along which it holds things up; a point for a column."""

    @cached_property
    def size(self) -> Floats:
        """(m, 2): width and depth."""
        return np.array([(s.width, s.depth) for s in self.sections]).reshape(-1, 2)


@dataclass(frozen=True, eq=False)
class Structure:
    parts: tuple[Part, ...]
    """Every element that is part of the structure or weighs on it."""
    decks: tuple[Deck, ...]
    frame: Frame
    members: Members
    joinery: Joinery
    footing_at: Mapping[int, Part]
    """The footing under each supported node that has one."""
    block: Ints
    """(n,): nodes of separate structures have different numbers."""
    levels: Floats
    """The elevations of the framing plans; the first is the foundation."""
    ground: float
    """Where the lowest column or wall starts."""
    street: float
    spaces: tuple[Space, ...] = ()
    """The rooms whose uses set live loads."""

    def level_at(self, elevation: float) -> int:
        return int(np.abs(self.levels - elevation).argmin())

    @cached_property
    def solved(self) -> frozenset[str]:
        """The ids of the elements that are in the frame."""
        return frozenset(part.id for part in self.members.parts)

    @cached_property
    def supported(self) -> Bools:
        return np.asarray(self.frame.fixed.any(axis=1))

    @cached_property
    def heights(self) -> Floats:
        """(m, 2, 2): the underside and the top of each member's solid, at its start and end."""
        centre = self.frame.axis[:, :, 2] + self.members.to_centroid[:, 2:]
        half = (np.abs(self.frame.rotations[:, 1:, 2]) * self.members.size / 2).sum(axis=1)
        return np.stack([centre - half[:, None], centre + half[:, None]], axis=2)

    @cached_property
    def footprints(self) -> Outlines:
        """Each member's outline in plan; a beam's runs over the whole of its axis."""
        members = self.members
        strips = shapely.buffer(
            shapely.linestrings(members.plan), members.size[:, 0] / 2, cap_style="flat"
        )
        for column in np.flatnonzero(members.upright & ~members.pier):
            strips[column] = members.parts[column].shape.footprint
        return np.asarray(strips)
