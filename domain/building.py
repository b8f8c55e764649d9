"""A building as a reader hands it over: no file format shows through."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from .bars import BarSet
from .findings import Finding
from .geometry import Placement, Region, Vec2
from .materials import Material
from .project import Use
from .shapes import Shape


class Kind(StrEnum):
    COLUMN = "column"
    BEAM = "beam"
    BRACE = "brace"
    SLAB = "slab"
    WALL = "wall"
    FOOTING = "footing"
    PILE = "pile"
    STAIR = "stair"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class Element:
    id: str
    name: str
    kind: Kind
    shape: Shape | None
    """None where the file gives no usable solid."""
    material: Material = field(default_factory=Material)
    type_name: str = ""
    load_bearing: bool | None = None
    """What the model claims; evidence, not fact."""
    weakened: bool = False
    """Whether the solid has holes or notches that the shape leaves out."""


@dataclass(frozen=True, slots=True)
class Storey:
    """Storeys only lend their names: levels come from where the floors really are."""

    name: str
    elevation: float


@dataclass(frozen=True, slots=True)
class GridLine:
    label: str
    start: Vec2
    end: Vec2


@dataclass(frozen=True, slots=True)
class Space:
    """A room whose use the model tells."""

    name: str
    use: Use
    footprint: Region
    bottom: float


@dataclass(frozen=True)
class Building:
    name: str
    elements: tuple[Element, ...]
    storeys: tuple[Storey, ...] = ()
    grid: tuple[GridLine, ...] = ()
    spaces: tuple[Space, ...] = ()
    bars: tuple[BarSet, ...] = ()
    """The reinforcement that the model has, each set under the id of its host."""
    placement: Placement = field(default_factory=Placement)
    datum: float = 0.0
    """The elevation that drawings call ±0.00."""
    findings: tuple[Finding, ...] = ()
    """What the reader could not read, or repaired."""

    @cached_property
    def by_id(self) -> Mapping[str, Element]:
        return {element.id: element for element in self.elements}
