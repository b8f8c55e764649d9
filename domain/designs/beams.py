"""A line of beams to design, and its design. Positions are distances along the line."""

from dataclasses import dataclass
from enum import StrEnum

from ..bars import BarSet, Spaced
from ..checks import Outcome
from ..geometry import Floats, Vec3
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


@dataclass(frozen=True, slots=True)
class Crossing:
    """A beam or a column that this span carries."""

    position: float
    width: float
    load: float
    """The greatest factored load that it brings."""


@dataclass(frozen=True, eq=False)
class Span:
    """Actions from face to face. Factored ones are (combinations, stations)."""

    elements: tuple[str, ...]
    stations: Floats
    """Rising; the first and last are the faces. One repeats where a point load acts."""
    moment: Floats
    """Sagging is positive."""
    shear: Floats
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

    @property
    def start(self) -> float:
        return float(self.stations[0])

    @property
    def end(self) -> float:
        return float(self.stations[-1])


@dataclass(frozen=True, eq=False)
class BeamLine:
    """Rectangular concrete beams of one section, end to end, level or sloping."""

    origin: Vec3
    """The middle of the top face at position 0."""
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


@dataclass(frozen=True, slots=True)
class StirrupZone:
    start: float
    end: float
    stirrups: Spaced
    legs: int = 2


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
