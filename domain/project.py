"""What the user has said in the project file, in SI. None means: not said, so assumed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Literal

from .codes.wind_rules import Terrain
from .detailing import GivenBars, Preferences
from .findings import Finding
from .geometry import Vec2
from .materials import MaterialKind
from .sections import Section
from .spectrum_table import SpectrumTable


class Role(StrEnum):
    """What an element does in the structure."""

    COLUMN = "column"
    BEAM = "beam"
    BRACE = "brace"
    SLAB = "slab"
    GROUND_SLAB = "ground_slab"
    BEARING_WALL = "bearing_wall"
    PARTITION = "partition"
    FOOTING = "footing"
    PILE = "pile"
    STAIR = "stair"
    LOAD = "load"
    """Only its weight counts."""
    IGNORE = "ignore"


class Use(StrEnum):
    DWELLINGS = "dwellings"
    OFFICES = "offices"
    CLASSROOMS = "classrooms"
    CORRIDORS = "corridors"
    ASSEMBLY = "assembly"
    SEATED_ASSEMBLY = "seated_assembly"
    SHOPS = "shops"
    PARKING = "parking"
    BALCONIES = "balconies"
    ROOF = "roof"


Releases = Literal["none", "start", "end", "both"]
Partitions = Literal["attached", "separated"]
Group = Literal["A", "B"]
SeismicMethod = Literal["static", "modal", "auto"]
Regularity = Literal["regular", "irregular", "strongly_irregular"]
LateralSystem = Literal["frames", "dual", "walls", "flat_slabs", "masonry"]


@dataclass(frozen=True, slots=True)
class Override:
    select: str
    """An element's id, or a pattern (`*`, `?`) on its name or type, in any letter case."""
    role: Role | None = None
    material: MaterialKind | None = None
    fc: float | None = None
    section: Section | None = None
    use: Use | None = None
    dead: float | None = None
    """For a slab: replaces `floor_dead` or `roof_dead`."""
    releases: Releases | None = None
    bars: GivenBars | None = None


@dataclass(frozen=True, slots=True)
class AnalysisOptions:
    rigid_zones: float = 0.5
    shear_deformation: bool = True
    beam_flanges: bool = True
    p_delta: bool = True
    beam_stiffness: float = 0.5
    column_stiffness: float = 0.7
    torsion_stiffness: float = 0.2


@dataclass(frozen=True, slots=True)
class Project:
    code: str | None = None
    fc: float | None = None
    concrete_modulus: float | None = None
    fy: float | None = None
    use: Use | None = None
    floor_dead: float | None = None
    roof_dead: float | None = None
    pattern: bool = True
    live_reduction: bool = False
    wind_speed: float | None = None
    terrain: Terrain | None = None
    topography: float | None = None
    method: SeismicMethod | None = None
    group: Group | None = None
    q: float | Vec2 | None = None
    """One value, or one along x and one along y; so are R and Cd."""
    r: float | Vec2 | None = None
    cd: float | Vec2 | None = None
    system: tuple[LateralSystem, LateralSystem] | None = None
    k1: float | None = None
    rho: float | None = None
    regularity: Regularity | None = None
    partitions: Partitions | None = None
    site: Mapping[str, float] | None = None
    """Accelerations in g and periods in s, under lower-case keys. The edition checks them."""
    infrequent_site: Mapping[str, float] | None = None
    spectrum: SpectrumTable | None = None
    infrequent_spectrum: SpectrumTable | None = None
    property_line: Vec2 | None = None
    """The least clear distance to it, along x and along y."""
    allowable_pressure: float | None = None
    factored_capacity: float | None = None
    analysis: AnalysisOptions = field(default_factory=AnalysisOptions)
    preferences: Preferences = field(default_factory=Preferences)
    overrides: tuple[Override, ...] = ()
    findings: tuple[Finding, ...] = ()
    """Keys that were accepted but have no effect on this run."""

    @property
    def files(self) -> Mapping[str, Path]:
        """Those that the project file names, by their role among a run's inputs."""
        tables = {"spectrum": self.spectrum, "second_spectrum": self.infrequent_spectrum}
        return {key: table.path for key, table in tables.items() if table}
