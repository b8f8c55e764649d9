"""The file of a storey model: floor loads, levels, frames, and the sizing that precedes them."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Literal, Protocol, Self, TypeVar

from pydantic import AfterValidator, BeforeValidator, PlainValidator, model_validator

from ...domain.errors import InputError
from ...domain.findings import say
from ...domain.project import Project
from ...domain.sections import Section
from ...domain.units import KGF
from ..project import schema, values
from ..project.quantities import LENGTHS
from ..project.reader import project_from
from ..project.refusal import Refusal
from ..project.table import Table
from ..project.words import Choice, fold
from . import measures
from .measures import Coordinate, Count, Length, Many, Size, Weight, Wide
from .plane_frame import once_each
from .reader import CalcFile

_CUBES = {f"{length}3": metres**3 for length, metres in LENGTHS.items()}
_UNIT_WEIGHTS = {
    f"{force}/{cube}": newtons / volume
    for force, newtons in measures.FORCES.items()
    for cube, volume in _CUBES.items()
}


def _pair(items: tuple[float, ...]) -> tuple[float, ...]:
    if len(items) != 2:
        raise Refusal("storey-needs-pair")
    return items


Point = Annotated[Many[Coordinate], AfterValidator(_pair)]
Sides = Annotated[
    Many[Annotated[float, PlainValidator(Wide(LENGTHS, 1, 900, '"23 m"'))]], AfterValidator(_pair)
]
RelativeStiffness = Annotated[float, PlainValidator(Wide(_CUBES, 1e-7, 1e3, '"3911 cm3"'))]
UnitWeight = Annotated[
    float, PlainValidator(Wide(_UNIT_WEIGHTS, 10 * KGF, 8000 * KGF, '"2400 kg/m3"'))
]


class _Forms(Table):
    def _needs(self, *forms: str, besides: str = "") -> Self:
        """The keys given, `besides` apart, must be exactly those of one of `forms`."""
        given = {key for key in self.model_fields_set if getattr(self, key) != ()}
        if given - set(besides.split()) not in [set(form.split()) for form in forms]:
            listed = "; ".join(" + ".join(form.split()) for form in forms if form)
            raise Refusal("storey-needs-form", forms=listed)
        return self


class Layer(Table):
    thickness: Size
    unit_weight: UnitWeight


class FloorLoad(Table):
    name: values.Text
    use: values.Use
    dead: Many[values.AreaLoad] = ()
    layers: Many[Layer] = ()
    additions: values.Switch = True

    @model_validator(mode="after")
    def _weighs(self) -> Self:
        if not (any(self.dead) or self.layers):
            raise Refusal("storey-needs-form", forms="dead; layers")
        return self


class Panel(Table):
    load: values.Text
    x: Point
    y: Point
    opening: measures.Area = 0.0

    @property
    def area(self) -> float:
        return abs((self.x[1] - self.x[0]) * (self.y[1] - self.y[0])) - self.opening

    @model_validator(mode="after")
    def _has_area(self) -> Self:
        if self.area <= 0:
            raise Refusal("storey-no-area")
        return self


class Lump(Table):
    weight: Weight
    at: Point


class Level(_Forms):
    height: values.Height
    count: Count = 1
    weight: Weight | None = None
    centre: Point | None = None
    panels: Many[Panel] = ()
    weights: Many[Lump] = ()
    size: Sides | None = None
    forces: Annotated[Many[Weight], AfterValidator(_pair)] | None = None

    @model_validator(mode="after")
    def _is_weighed(self) -> Self:
        forms = "weight centre", "panels", "weights", "panels weights"
        return self._needs(*forms, besides="height count size forces")


class Strip(_Forms):
    name: values.Text
    depth: Size
    width: Length | None = None
    column: Size | None = None
    to_edge: Size | None = None
    ribs: Size | None = None
    topping: Size | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        self._needs("", "ribs topping", besides="name depth width column to_edge")
        if (self.topping or 0) > self.depth:
            raise Refusal("storey-thick-topping")
        return self._needs("width", "column", "column to_edge", besides="name depth ribs topping")


class FrameStorey(_Forms):
    count: Count = 1
    columns: Many[values.GivenSection] = ()
    spans: Many[Length] = ()
    beams: Many[values.GivenSection] = ()
    strip: values.Text | None = None
    column_sum: RelativeStiffness | None = None
    beam_sum: RelativeStiffness | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        forms = "columns spans beams", "columns spans strip", "column_sum beam_sum"
        self._needs(*forms, besides="count")
        bays = len(self.spans)
        if bays and (len(self.columns) not in (1, bays + 1) or len(self.beams) not in (0, 1, bays)):
            raise Refusal("storey-bay-count", bays=bays, columns=bays + 1)
        return self

    def each_column(self) -> tuple[Section, ...]:
        return self.columns * (len(self.spans) + 1 if len(self.columns) == 1 else 1)


class Frame(_Forms):
    name: values.Text
    along: Annotated[Literal["x", "y"], BeforeValidator(Choice(("x", "y")))]
    at: Coordinate
    stiffness: Many[measures.Spring] = ()
    storeys: Many[FrameStorey] = ()

    @model_validator(mode="after")
    def _is_stiff(self) -> Self:
        return self._needs("stiffness", "storeys", besides="name along at")


class Appendage(Table):
    name: values.Text
    level: Count
    weight: Weight


class SlabDepth(Table):
    load: values.Text
    span: Length
    column: Size
    d: Size | None = None
    exterior: values.Switch = True
    waffle: values.Switch = False
    drops: values.Switch = False

    @model_validator(mode="after")
    def _spans(self) -> Self:
        if self.column >= self.span:
            raise Refusal("storey-wide-column")
        return self


class Tributary(Table):
    load: values.Text
    area: measures.Area
    count: Count = 1


class ColumnSize(Table):
    name: values.Text
    areas: Many[Tributary]
    factored_load: Weight = 0.0


class StoreyModelFile(CalcFile):
    concrete: schema.Concrete = schema.Concrete.model_construct()
    rebar: schema.Rebar = schema.Rebar.model_construct()
    seismic: schema.Seismic = schema.Seismic.model_construct()
    loads: Many[FloorLoad] = ()
    levels: Many[Level] = ()
    strips: Many[Strip] = ()
    frames: Many[Frame] = ()
    appendages: Many[Appendage] = ()
    slab_depths: Many[SlabDepth] = ()
    column_sizes: Many[ColumnSize] = ()

    def project(self) -> Project:
        """The tables that it shares with a project file, read as they are there."""
        shared = {"concrete": self.concrete, "rebar": self.rebar, "seismic": self.seismic}
        return project_from(schema.ProjectFile().model_copy(update=shared), Path())

    def check_names(self) -> None:
        for table in ("loads", "strips", "frames"):
            once_each(table, (item.name for item in getattr(self, table)))


class _HasName(Protocol):
    @property
    def name(self) -> str: ...


_Named = TypeVar("_Named", bound=_HasName)


def named(table: str, items: Iterable[_Named], name: str) -> _Named:
    """Raises InputError if there is none of that name."""
    for item in items:
        if fold(item.name) == fold(name):
            return item
    raise InputError(say("frame-not-defined", table=table, name=name))
