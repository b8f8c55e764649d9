"""The values a run really used: the project file's, and the defaults that stood in for the rest."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .codes.wind_rules import Wind
from .detailing import Preferences
from .geometry import Vec2
from .materials import Concrete, RebarSteel
from .project import AnalysisOptions, Group, Partitions, Use
from .spectrum_table import SpectrumTable


@dataclass(frozen=True, slots=True)
class Covers:
    """Clear cover to the outermost bar."""

    beam: float = 0.04
    column: float = 0.04
    slab: float = 0.02
    footing: float = 0.05
    """Cast on a blinding layer."""


@dataclass(frozen=True, slots=True)
class Soil:
    """A gross bearing pressure: allowable against service loads, or a factored capacity."""

    pressure: float
    factored: bool = False


@dataclass(frozen=True, slots=True)
class Basis:
    code: str
    concrete: Concrete
    """Of the elements whose own grade is not known."""
    steel: RebarSteel
    soil: Soil
    use: Use
    floor_dead: float
    roof_dead: float
    group: Group
    q: float
    """The behaviour factor, Q or R, of the direction where it is larger."""
    partitions: Partitions
    site: Mapping[str, float]
    analysis: AnalysisOptions = field(default_factory=AnalysisOptions)
    preferences: Preferences = field(default_factory=Preferences)
    ductile: bool = False
    """Whether the frames need ductile detailing: Q of 3 or more, or special moment frames."""
    covers: Covers = field(default_factory=Covers)
    aggregate: float = 0.019
    q_symbol: str = "Q"
    q_by_direction: Vec2 | None = None
    spectrum: SpectrumTable | None = None
    """Replaces the elastic spectrum of `site`."""
    infrequent_site: Mapping[str, float] | None = None
    infrequent_spectrum: SpectrumTable | None = None
    wind: Wind | None = None
    pattern: bool = True
    live_reduction: bool = False
