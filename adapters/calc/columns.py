"""The keys of the `column` kind. Mx bends the section over its depth, and My over its width."""

from typing import Annotated, Self

from pydantic import Field, PlainValidator, model_validator

from ...domain.geometry import Vec2
from ..project import values
from ..project.detailing import BarsTable
from ..project.quantities import PLAIN, Measure
from ..project.refusal import Refusal
from ..project.table import Table
from .measures import MOMENT, Force, Length, Many, Moment, Weight, Wide
from .members import ShapedFile


def _at_both_ends(measure: Measure) -> PlainValidator:
    def read(value: object) -> Vec2:
        items = value if isinstance(value, list) else [value, value]
        if len(items) != 2:
            raise Refusal("calc-foot-and-head")
        return measure(items[0]), measure(items[1])

    return PlainValidator(read)


EndMoments = Annotated[Vec2, _at_both_ends(MOMENT)]
Psi = Annotated[Vec2, _at_both_ends(Wide(PLAIN, 0, 900, "[0, 1.5]"))]
LengthFactor = Annotated[float, PlainValidator(Measure(PLAIN, 0.5, 20, "1.2"))]


class Actions(Table):
    name: values.Text | None = None
    axial: Force = Field(alias="Pu")
    mx: EndMoments = Field((0.0, 0.0), alias="Mx")
    my: EndMoments = Field((0.0, 0.0), alias="My")
    sway_mx: EndMoments = Field((0.0, 0.0), alias="sway_Mx")
    sway_my: EndMoments = Field((0.0, 0.0), alias="sway_My")
    vx: Force = Field(0.0, alias="Vx")
    vy: Force = Field(0.0, alias="Vy")
    torque: Moment = Field(0.0, alias="Tu")
    sustained: values.Fraction | None = None


class Bracing(Table):
    k: LengthFactor | None = None
    psi: Psi | None = None
    sway: values.Switch = False
    stability: values.Fraction | None = None
    storey_load: Weight | None = None
    storey_critical: Weight | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        sums = (self.storey_load is not None) + (self.storey_critical is not None)
        index = self.stability is not None
        if sums == 1 or (sums and index) or ((sums or index) and not self.sway):
            raise Refusal("calc-bad-sway")
        if self.sway and self.k is not None and self.k < 1:
            raise Refusal("calc-sway-factor")
        return self


class ColumnFile(ShapedFile):
    height: Length
    bars: BarsTable | None = None
    actions: Many[Actions]
    about_x: Bracing | None = None
    about_y: Bracing | None = None
    group: values.Group | None = None
    ground_storey: values.Switch = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not self.actions:
            raise Refusal("project-missing-key", key="actions")
        if self.bars and not self.bars.longitudinal:
            raise Refusal("calc-column-bars")
        for bracing, key in ((self.about_x, "sway_mx"), (self.about_y, "sway_my")):
            if any(any(getattr(a, key)) for a in self.actions) and not (bracing and bracing.sway):
                raise Refusal("calc-sway-moments", axis=key[-1])
        return self
