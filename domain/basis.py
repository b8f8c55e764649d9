"""The values a run really used: the project file's, and the defaults that stood in for the rest."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .detailing import Preferences
from .materials import Concrete, RebarSteel
from .project import AnalysisOptions, Group, Partitions, Use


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
    partitions: Partitions
    site: Mapping[str, float]
    analysis: AnalysisOptions = field(default_factory=AnalysisOptions)
    preferences: Preferences = field(default_factory=Preferences)
    ductile: bool = False
    """Whether the frames need ductile detailing: Q of 3 or more, or special moment frames."""
    covers: Covers = field(default_factory=Covers)
    aggregate: float = 0.019
