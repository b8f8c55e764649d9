"""The keys of the `beam-section` and `beam` kinds."""

import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from ...domain.bars import BarGroup
from ..project import values
from ..project.bar_notation import bar_groups
from ..project.detailing import BarsTable, Groups, Legs, Ties
from ..project.quantities import LENGTHS, Measure
from ..project.refusal import Refusal
from ..project.table import Table
from ..project.words import Choice
from .measures import AREAS, Count, Force, LineLoad, Many, Moment, Size, Wide
from .measures import Coordinate as Distance
from .measures import Length as SpanLength
from .members import Flange, MemberFile, Rectangle, ShapedFile, SpannedFlange

STEEL_AREA = Wide(AREAS, 0, 0.09, '"15.2 cm2"')
_MOST_SPANS = 20
_LEAST_INSET = 0.015


def _steel(value: object) -> tuple[BarGroup, ...] | float:
    is_area = re.fullmatch(r"[\d.,e+-]+\s*(c?m|mm|in|pulg|ft)?\W?[2²]?", str(value).strip().lower())
    return STEEL_AREA(value) if is_area else bar_groups(value)


Steel = Annotated[tuple[BarGroup, ...] | float, PlainValidator(_steel)]
"""Bars, or only their area."""
CrackWidth = Annotated[float, PlainValidator(Measure(LENGTHS, 5e-5, 1e-3, '"0.3 mm"'))]
_ENDS = Choice(
    ("pinned", "fixed", "free"),
    {"pinned": "pin simple articulado apoyado", "fixed": "empotrado", "free": "libre voladizo"},
)
End = Annotated[Literal["pinned", "fixed", "free"], BeforeValidator(_ENDS)]


class SectionFile(ShapedFile):
    flange: SpannedFlange | None = None
    top: Steel | None = None
    bottom: Steel | None = None
    side: Groups = ()
    ties: Ties | None = None
    legs: Legs | None = None
    ties_fy: values.Yield | None = None
    d: Size | None = None
    d_comp: Size | None = None
    moment: Moment | None = Field(None, alias="Mu")
    shear: Force | None = Field(None, alias="Vu")
    torque: Moment | None = Field(None, alias="Tu")
    axial: Force = Field(0.0, alias="Pu")
    service_moment: Moment | None = Field(None, alias="Ms")
    crack_limit: CrackWidth | None = None
    seismic: values.Switch = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        height = self.shape().depth
        deepest = height - _LEAST_INSET
        if not (self.d_comp or 0) < height / 2 < (self.d or deepest) <= deepest + 1e-9:
            raise Refusal("calc-bad-depths")
        if (self.moment or 0) * (self.service_moment or 0) < 0:
            raise Refusal("calc-moments-differ")
        if self.crack_limit and self.service_moment is None:
            raise Refusal("project-missing-key", key="Ms")
        if self.top is None and self.bottom is None and self.moment is None:
            raise Refusal("project-missing-key", key="Mu")
        return self


class PointLoad(Table):
    span: Count = 1
    at: Distance
    dead: Force = 0.0
    live: Force = 0.0
    hung: values.Switch = False


class BeamFile(MemberFile):
    section: Many[Rectangle]
    flange: Flange | None = None
    spans: Many[SpanLength]
    left: End = "pinned"
    right: End = "pinned"
    support_width: Size | None = None
    dead: Many[LineLoad] = (0.0,)
    live: Many[LineLoad] = (0.0,)
    point: Many[PointLoad] = ()
    self_weight: values.Switch = True
    pattern: values.Switch = True
    sustained: values.Fraction | None = None
    brittle: values.Switch | None = None
    group: values.Group | None = None
    bars: Many[BarsTable] = ()

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        count, ends = len(self.spans), (self.left, self.right)
        if not 1 <= count <= _MOST_SPANS:
            raise Refusal("calc-span-count", most=_MOST_SPANS)
        for key in ("section", "dead", "live", *(["bars"] if self.bars else [])):
            if len(getattr(self, key)) not in (1, count):
                raise Refusal("calc-one-for-each-span", key=key, count=count)
        supports = count + 1 - ends.count("free")
        if supports < 2 and "fixed" not in ends:
            raise Refusal("calc-beam-unstable")
        for load in self.point:
            if load.span > count or not 0 <= load.at <= self.spans[load.span - 1] + 1e-9:
                raise Refusal("calc-point-off-span")
        if any(bars.longitudinal for bars in self.bars):
            raise Refusal("calc-beam-bars")
        for section in self.section if self.flange else ():
            assert self.flange
            self.flange.refuse_unless_on(section)
        return self
