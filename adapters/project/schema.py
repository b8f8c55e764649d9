"""The tables and keys of a project file."""

from typing import Self

from pydantic import ConfigDict, Field, field_validator, model_validator

from ...domain.materials import MaterialKind
from ...domain.project import AnalysisOptions
from . import values
from .detailing import BarsTable, DetailingTable
from .refusal import Refusal
from .table import Table
from .words import fold

_DEFAULT = AnalysisOptions()


class Concrete(Table):
    fc: values.Strength | None = None
    modulus: values.Modulus | None = Field(None, alias="E")


class Rebar(Table):
    fy: values.Yield | None = None


class Loads(Table):
    use: values.Use | None = None
    floor_dead: values.AreaLoad | None = None
    roof_dead: values.AreaLoad | None = None
    pattern: values.Switch = True
    reduction: values.Switch = False


class Wind(Table):
    speed: values.WindSpeed | None = None
    terrain: values.Terrain | None = None
    topography: values.Topography | None = None


class Site(Table):
    """Any keys: which ones are needed is for the edition to say."""

    model_config = ConfigDict(extra="allow")

    def in_g_and_seconds(self) -> dict[str, float]:
        return {fold(key): value for key, value in self}

    @model_validator(mode="after")
    def _read_values(self) -> Self:
        given = self.model_extra or {}
        for key, value in given.items():
            try:
                given[key] = values.site_value(fold(key), value)
            except Refusal as refusal:
                raise refusal.under(key, value) from None
        return self


class Seismic(Table):
    method: values.Method | None = None
    group: values.Group | None = None
    q: values.Ductilities | None = Field(None, alias="Q")
    r: values.Reductions | None = Field(None, alias="R")
    cd: values.Reductions | None = Field(None, alias="Cd")
    system: values.Systems | None = None
    k1: values.Redundancy | None = None
    rho: values.Rho | None = None
    regularity: values.Regularity | None = None
    partitions: values.Partitions | None = None
    site: Site | None = None
    infrequent_site: Site | None = None
    spectrum: values.Text | None = None
    infrequent_spectrum: values.Text | None = None
    property_line: values.Clearances | None = None


class Soil(Table):
    allowable_pressure: values.SoilPressure | None = None
    factored_capacity: values.SoilPressure | None = None

    @model_validator(mode="after")
    def _one_pressure(self) -> Self:
        if self.allowable_pressure and self.factored_capacity:
            raise Refusal("project-two-pressures")
        return self


class Stiffness(Table):
    beam: values.Stiffness = _DEFAULT.beam_stiffness
    column: values.Stiffness = _DEFAULT.column_stiffness
    torsion: values.Stiffness = _DEFAULT.torsion_stiffness


class Analysis(Table):
    rigid_zones: values.Fraction = _DEFAULT.rigid_zones
    shear_deformation: values.Switch = _DEFAULT.shear_deformation
    beam_flanges: values.Switch = _DEFAULT.beam_flanges
    p_delta: values.Switch = _DEFAULT.p_delta
    stiffness: Stiffness = Stiffness.model_construct()


class Storey(Table):
    name: values.Text | None = None
    height: values.Height | None = None
    plan: values.Text | None = None


class Foundation(Table):
    plan: values.Text | None = None


class OverrideLoads(Table):
    use: values.Use | None = None
    dead: values.AreaLoad | None = None


class Override(Table):
    select: values.Text
    role: values.Role | None = None
    material: values.GivenMaterial | None = None
    fc: values.Strength | None = None
    section: values.GivenSection | None = None
    bars: BarsTable | None = None
    loads: OverrideLoads = OverrideLoads.model_construct()
    releases: values.Releases | None = None

    @model_validator(mode="after")
    def _one_grade(self) -> Self:
        if self.fc and self.material:
            agrees = self.material.strength in (None, self.fc)
            if self.material.kind is not MaterialKind.CONCRETE or not agrees:
                raise Refusal("project-two-grades")
        return self


class ProjectFile(Table):
    code: values.Text | None = None
    concrete: Concrete = Concrete.model_construct()
    rebar: Rebar = Rebar.model_construct()
    loads: Loads = Loads.model_construct()
    seismic: Seismic = Seismic.model_construct()
    wind: Wind = Wind.model_construct()
    soil: Soil = Soil.model_construct()
    analysis: Analysis = Analysis.model_construct()
    detailing: DetailingTable = DetailingTable.model_construct()
    storeys: tuple[Storey, ...] = ()
    foundation: Foundation | None = None
    override: tuple[Override, ...] = ()

    @field_validator("storeys", "override", mode="before")
    @classmethod
    def _one_or_many(cls, tables: object) -> object:
        return tables if isinstance(tables, list) else [tables]
