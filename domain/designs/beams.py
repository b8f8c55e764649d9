"""A line of beams to design, and its design. Positions are distances along the line."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from ..bars import BarSet, BarSize, Spaced
from ..checks import Outcome
from ..detailing import GivenBars
from ..geometry import Floats, Vec2, Vec3
from ..materials import Concrete


class SeatKind(StrEnum):
    COLUMN = "column"
    WALL = "wall"
    BEAM = "beam"
    FOOTING = "footing"


@dataclass(frozen=True, slots=True)
class Seat:
    """What holds a beam up, from its near face to its far face: the room to anchor bars in."""

    kind: SeatKind
    start: float
    end: float
    continues_above: bool = False
    node: int = -1
    """Of the frame."""
    across: Vec2 | None = None
    """Where a column's sides lie, to the left of the web's middle."""


@dataclass(frozen=True, slots=True)
class Crossing:
    """A beam or a column that this span carries."""

    position: float
    width: float
    load: float
    """The greatest factored load that it brings."""
    hung: bool = True
    """Whether it bears on the web's side, as a beam does; a column stands on top."""


@dataclass(frozen=True, slots=True)
class Flange:
    """Concrete that is flush with the top of the web and cast with it."""

    thickness: float
    reach: Vec2
    """On each side, to its edge or halfway to the next web. The edition limits what counts."""


@dataclass(frozen=True, eq=False)
class Span:
    """Actions from face to face. Factored ones are (combinations, stations)."""

    elements: tuple[str, ...]
    stations: Floats
    """Rising; the first and last are the faces. One repeats where a point load acts."""
    moment: Floats
    """Sagging is positive."""
    shear: Floats
    """The slope of the moment."""
    torsion: Floats
    axial: Floats
    """Compression is positive."""
    lateral_moment: Floats
    """About the vertical axis; nil where a floor holds the beam."""
    service_moment: Floats
    """(stations,): dead and greatest live load, unfactored."""
    sustained_moment: Floats
    """(stations,): dead and mean live load, unfactored."""
    crossings: tuple[Crossing, ...] = ()
    flange: Flange | None = None

    @property
    def start(self) -> float:
        return float(self.stations[0])

    @property
    def end(self) -> float:
        return float(self.stations[-1])


@dataclass(frozen=True, eq=False)
class BeamLine:
    """Concrete beams of one section, end to end, level or sloping. The width is the web's."""

    origin: Vec3
    """The middle of the web's top face at position 0."""
    direction: Vec3
    width: float
    depth: float
    concrete: Concrete
    spans: tuple[Span, ...]
    seats: tuple[Seat | None, ...]
    """One more than the spans. None is the tip of a cantilever."""
    combinations: tuple[str, ...]
    level: int = 0
    """Index into the results' levels."""
    slab_thickness: float = 0.0
    in_frame: bool = True
    """Whether it frames into columns, and so resists earthquake."""
    carries_brittle: bool = False
    """Whether attached partitions stand on it, which halves the deflection allowed."""
    seismic: tuple[bool, ...] = ()
    """Which combinations have earthquake in them. Left empty, all are taken to."""
    outline: tuple[Vec2, ...] = ()
    """Of a section that is more than its web: to the left of the origin, and up from it."""
    given: Mapping[str, GivenBars] = field(default_factory=dict)
    """By element, the bars that the engineer typed. A line with any is checked, not designed."""
    placed: tuple[BarSet, ...] = ()
    """The bars that the model has in its elements. Likewise; typed bars take their place."""


@dataclass(frozen=True, slots=True)
class StirrupZone:
    start: float
    end: float
    stirrups: Spaced
    legs: int = 2


@dataclass(frozen=True, slots=True)
class BeamFace:
    """The steel at one end of a span, and the moments that it can bring to a joint."""

    position: float
    top_area: float
    bottom_area: float
    largest_bar: BarSize
    hogging: float
    """Nominal, as is the sagging one."""
    sagging: float
    probable_hogging: float
    """With the steel at 1.25 fy."""
    probable_sagging: float


@dataclass(frozen=True, eq=False)
class BeamDesign:
    line: BeamLine
    zones: tuple[tuple[StirrupZone, ...], ...]
    """For each span."""
    bars: tuple[BarSet, ...]
    outcomes: tuple[Outcome, ...]
    """One for each element of each span."""
    mark: str = ""
    """Shared by lines with the same geometry, bars and fate."""
    faces: tuple[tuple[BeamFace, BeamFace], ...] = ()
    """The start and the end of each span, in a ductile building. Empty if some steel is unknown."""
