"""The keys of the `presize` kind."""

from typing import Annotated, Self, get_args

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from ...domain.concrete.presizing import Supports
from ..project import values
from ..project.detailing import Ties
from ..project.quantities import PLAIN, Measure
from ..project.refusal import Refusal
from ..project.table import Table
from ..project.words import Choice
from .beams import Steel
from .measures import Length, LineLoad, Many, Moment, Size, Weight
from .members import MaterialsFile
from .plates import Edges, Sides

_SUPPORTS = Choice(get_args(Supports), {"cantilever": "voladizo"})
Held = Annotated[Supports, BeforeValidator(_SUPPORTS)]
SteelRatio = Annotated[float, PlainValidator(Measure(PLAIN, 0.001, 0.08, "0.01"))]


class Beam(Table):
    name: values.Text | None = None
    span: Length
    supports: Held = "simple"
    load: LineLoad | None = Field(None, alias="wu")
    moment: Moment | None = Field(None, alias="Mu")
    width: Size | None = None
    ratio: SteelRatio | None = None
    d: Size | None = None


class Slab(Table):
    name: values.Text | None = None
    size: Sides
    edges: Edges = Edges.model_construct()
    load: values.AreaLoad


class Column(Table):
    name: values.Text | None = None
    axial: Weight | None = Field(None, alias="Pu")
    section: values.GivenSection | None = None
    height: Length | None = None
    ratio: SteelRatio | None = None
    steel: Steel | None = None
    ties: Ties | None = None
    core: Size | None = None
    """The diameter of a spiral, which `ties` then describes."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not self.section and (not self.axial or self.steel or self.core):
            raise Refusal("project-missing-key", key="section")
        if self.core and not (self.ties and self.section and self.core < self.section.width):
            raise Refusal("calc-bad-core")
        return self


class PresizeFile(MaterialsFile):
    beam: Many[Beam] = ()
    slab: Many[Slab] = ()
    column: Many[Column] = ()

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if not (self.beam or self.slab or self.column):
            raise Refusal("project-missing-key", key="[[beam]], [[slab]], [[column]]")
        return self
