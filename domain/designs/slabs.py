"""A slab panel to design, and its design."""

from dataclasses import dataclass

from ..bars import BarSet, Spaced
from ..checks import Outcome
from ..geometry import Vec2
from ..materials import Concrete


@dataclass(frozen=True, slots=True)
class Edge:
    """The beam along one side of a panel."""

    width: float
    depth: float
    """Down from the top of the slab."""
    continuous: bool
    """Whether the slab goes on beyond the beam, along the whole side."""
    neighbours: tuple[int, ...] = ()
    """The panels across this beam, as indices into the floor's panels."""


@dataclass(frozen=True, slots=True)
class Panel:
    """A level rectangle of solid concrete slab with no opening, between the faces of its beams."""

    elements: tuple[str, ...]
    corner: Vec2
    x_axis: Vec2
    """The panel runs from `corner` along this unit vector and along its left-hand normal."""
    size: Vec2
    top: float
    thickness: float
    concrete: Concrete
    edges: tuple[Edge | None, Edge | None, Edge | None, Edge | None]
    """At x = 0, x = size, y = 0 and y = size. None is a free edge."""
    dead: float
    """Per unit area, own weight included."""
    live: float
    sustained_live: float
    load_factors: Vec2
    """On dead and on live load."""
    combination: str
    walls: float = 0.0
    """The whole weight of the walls and other things that stand on the panel."""
    level: int = 0
    carries_brittle: bool = False


@dataclass(frozen=True, eq=False)
class PanelDesign:
    panel: Panel
    bottom: tuple[Spaced | None, Spaced | None]
    """Bars that run along the panel's x and along its y."""
    top: tuple[Spaced | None, Spaced | None, Spaced | None, Spaced | None]
    """Bars across each edge. Panels that share a beam share these bars; one of them owns them."""
    bars: tuple[BarSet, ...]
    outcomes: tuple[Outcome, ...]
    mark: str = ""
