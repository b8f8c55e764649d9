"""The keys of the `slab` and `footing` kinds."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, model_validator

from ...domain.geometry import Vec2
from ..project import values
from ..project.quantities import LENGTHS, Measure
from ..project.refusal import Refusal
from ..project.table import Table
from ..project.words import Choice
from .measures import Force, Length, Many, Moment
from .members import Cover, MaterialsFile, Rectangle


def _two_sides(sides: tuple[float, ...]) -> tuple[float, ...]:
    if len(sides) not in (1, 2):
        raise Refusal("calc-two-sides")
    return sides[0], sides[-1]


_EDGES = Choice(
    ("continuous", "discontinuous", "free"),
    {"continuous": "continuo", "discontinuous": "discontinuo", "free": "libre"},
)
Side = Annotated[Literal["continuous", "discontinuous", "free"], BeforeValidator(_EDGES)]
Sides = Annotated[Many[Length], AfterValidator(_two_sides)]
Thickness = Annotated[float, PlainValidator(Measure(LENGTHS, 0.05, 3, '"12 cm"'))]
Fill = Annotated[float, PlainValidator(Measure(LENGTHS, 0, 6, '"1 m"'))]


class Edges(Table):
    """Left and right lie at the ends of the first of the two sides."""

    left: Side = "discontinuous"
    right: Side = "discontinuous"
    near: Side = "discontinuous"
    far: Side = "discontinuous"


class PlateFile(MaterialsFile):
    size: Sides
    thickness: Thickness
    cover: Cover | None = None
    group: values.Group | None = None

    @property
    def plan(self) -> Vec2:
        return self.size[0], self.size[1]


class SlabFile(PlateFile):
    edges: Edges = Edges.model_construct()
    beams: Rectangle
    dead: values.AreaLoad
    live: values.AreaLoad
    sustained: values.Fraction | None = None
    brittle: values.Switch | None = None


class ColumnLoad(Table):
    axial: Force = Field(alias="P")
    mx: Moment = Field(0.0, alias="Mx")
    my: Moment = Field(0.0, alias="My")


class FootingFile(PlateFile):
    column: Rectangle
    allowable_pressure: values.SoilPressure | None = None
    factored_capacity: values.SoilPressure | None = None
    fill: Fill = 0.0
    dead: ColumnLoad
    live: ColumnLoad | None = None

    @model_validator(mode="after")
    def _one_pressure(self) -> Self:
        if self.allowable_pressure and self.factored_capacity:
            raise Refusal("project-two-pressures")
        if not (self.allowable_pressure or self.factored_capacity):
            raise Refusal("project-missing-key", key="allowable_pressure")
        return self
