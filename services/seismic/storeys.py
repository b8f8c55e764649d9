"""The floors of each separate structure, and the mass that moves with each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ...domain.frame import NO_DIAPHRAGM, Masses
from ...domain.geometry import Bools, Floats, Ints, Region, hull_of, polygons_of, region_of
from ...domain.structure import Structure
from ...domain.units import GRAVITY

_APART = 1.5
"""Column heads nearer than this to a floor belong to it."""
_ON_FLOOR = 0.25
_BEAM = 0.3


@dataclass(frozen=True, eq=False)
class Storey:
    """A floor and the height under it."""

    elevation: float
    height: float
    lumps: Ints
    """Indices into the masses."""
    nodes: Ints
    """Those at the floor's elevation."""
    rigid: bool
    outline: Region
    weight: float
    centre: Floats
    rotary_inertia: float

    @property
    def size(self) -> Floats:
        return np.asarray(np.ptp(np.reshape(self.outline.bounds, (2, 2)), axis=0))


@dataclass(frozen=True, eq=False)
class Block:
    """A structure that sways on its own."""

    nodes: Ints
    base: float
    storeys: tuple[Storey, ...]
    """Bottom first."""

    @property
    def lumps(self) -> Ints:
        return np.concatenate([storey.lumps for storey in self.storeys])

    @property
    def height(self) -> float:
        return self.storeys[-1].elevation - self.base

    @cached_property
    def weights(self) -> Floats:
        return np.array([storey.weight for storey in self.storeys])

    @cached_property
    def storey_heights(self) -> Floats:
        return np.array([storey.height for storey in self.storeys]).clip(0.01)

    @cached_property
    def breadths(self) -> Floats:
        """(2, storeys): the plan's size across x, and across y."""
        return np.array([storey.size[::-1] for storey in self.storeys]).T

    @cached_property
    def storey_of_lumps(self) -> Ints:
        return np.repeat(np.arange(len(self.storeys)), [len(s.lumps) for s in self.storeys])

    def by_storey(self, values: Floats) -> Floats:
        """Sums values (..., lumps) into (..., storeys)."""
        starts = np.searchsorted(self.storey_of_lumps, np.arange(len(self.storeys)))
        return np.add.reduceat(values, starts, axis=-1)


def standing_in(structure: Structure, block: Block, storey: Storey) -> Ints:
    """The columns and walls at a storey's mid-height."""
    frame, middle = structure.frame, storey.elevation - storey.height / 2
    low, high = frame.nodes[frame.ends, 2].T
    crossing = np.flatnonzero(structure.members.upright & (low < middle) & (middle <= high))
    return crossing[np.isin(frame.ends[crossing, 1], block.nodes)]


def find_blocks(structure: Structure, masses: Masses) -> list[Block]:
    heights = structure.frame.nodes[:, 2]
    moving = ~structure.supported[masses.node]
    blocks = []
    for number in np.unique(structure.block[masses.node[moving]]).tolist():
        own = structure.block == number
        lumps = np.flatnonzero(moving & own[masses.node])
        feet = heights[own & structure.supported]
        base = float(np.median(feet)) if len(feet) else structure.ground
        levels = _floor_levels(structure, own & ~structure.supported, base)
        if not levels:
            continue
        nearest = np.abs(heights[masses.node[lumps], None] - levels).argmin(axis=1)
        storeys: list[Storey] = []
        for index, level in enumerate(levels):
            if (nearest == index).any():
                below = storeys[-1].elevation if storeys else base
                nodes = np.flatnonzero(own & (np.abs(heights - level) < _ON_FLOOR))
                own_lumps = lumps[nearest == index]
                storeys.append(_storey(structure, masses, level, level - below, own_lumps, nodes))
        blocks.append(Block(np.flatnonzero(own), base, tuple(storeys)))
    return sorted(blocks, key=lambda block: -sum(storey.weight for storey in block.storeys))


def _floor_levels(structure: Structure, free: Bools, base: float) -> list[float]:
    frame = structure.frame
    heights = frame.nodes[:, 2]
    on_floors = heights[free & (frame.diaphragm != NO_DIAPHRAGM)]
    decks = [deck.elevation for deck in structure.decks if not deck.sloping]
    levels = [
        z for z in decks if z > base + _ON_FLOOR and (np.abs(on_floors - z) < _ON_FLOOR).any()
    ]
    heads = frame.ends[structure.members.upright, 1]
    framed = np.isin(heads, frame.ends[~structure.members.upright])
    tops, counts = np.unique(heights[heads[free[heads] & framed]], return_counts=True)
    for top in tops[np.argsort(-counts, kind="stable")].tolist():
        if all(abs(top - z) > _APART for z in (base, *levels)):
            levels.append(top)
    highest = float(heights[free].max())
    return sorted(levels) or ([highest] if highest > base + _ON_FLOOR else [])


def _own_slabs(structure: Structure, level: float, nodes: Ints) -> list[shapely.Polygon]:
    """The pieces of floor at a level whose nearest node is one of these."""
    frame = structure.frame
    tied = np.flatnonzero(
        (frame.diaphragm != NO_DIAPHRAGM) & (np.abs(frame.nodes[:, 2] - level) < _ON_FLOOR)
    )
    decks = [deck for deck in structure.decks if deck.elevation == level and not deck.sloping]
    pieces = [piece for deck in decks for piece in polygons_of(deck.region)] if len(tied) else []
    spots = shapely.points(frame.nodes[tied, :2])
    nearest = (tied[np.argmin(shapely.distance(piece, spots))] for piece in pieces)
    return [piece for piece, node in zip(pieces, nearest, strict=True) if node in nodes]


def _storey(
    structure: Structure, masses: Masses, level: float, height: float, lumps: Ints, nodes: Ints
) -> Storey:
    mass, position = masses.mass[lumps], masses.position[lumps]
    centre = mass @ position / mass.sum()
    slabs = _own_slabs(structure, level, nodes)
    # Slabs poured between beams are one floor.
    closed = (
        shapely.union_all(slabs)
        .buffer(_BEAM, join_style="mitre")
        .buffer(-_BEAM, join_style="mitre")
    )
    spots = structure.frame.nodes[nodes, :2] if len(nodes) else position
    outline = closed if slabs else hull_of(spots).buffer(0.1)
    return Storey(
        elevation=level,
        height=height,
        lumps=lumps,
        nodes=nodes,
        rigid=bool(slabs),
        outline=region_of(outline),
        weight=float(mass.sum() * GRAVITY),
        centre=centre,
        rotary_inertia=float(
            mass @ (((position - centre) ** 2).sum(axis=1) + masses.gyration[lumps])
        ),
    )
