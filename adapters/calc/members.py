"""What the files of concrete members share: materials, and the ways to give a section."""

from typing import Annotated, Literal, Self

import shapely
from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, model_validator

from ...domain.geometry import Vec2, vec2
from ...domain.sections import Section, SectionShape
from ..project import values
from ..project.detailing import DetailingTable
from ..project.quantities import LENGTHS, Measure
from ..project.refusal import Refusal
from ..project.table import Table
from ..project.words import Choice
from .measures import Length, Size, Wide
from .reader import CalcFile

_ACROSS = Wide(LENGTHS, -12, 12, '[["0 cm", "0 cm"], ["30 cm", "0 cm"], ["15 cm", "60 cm"]]')
_SAME = 1e-6


def _corners(value: object) -> tuple[Vec2, ...]:
    if not isinstance(value, list) or not all(isinstance(p, list) and len(p) == 2 for p in value):
        raise Refusal("calc-bad-outline", example=_ACROSS.example)
    corners = tuple(vec2(map(_ACROSS, point)) for point in value)
    polygon = shapely.Polygon(corners if len(set(corners)) > 2 else None)
    if not polygon.is_valid or polygon.area < 0.0025:
        raise Refusal("calc-bad-outline", example=_ACROSS.example)
    return corners


def _rectangle(section: Section) -> Section:
    if section.shape is not SectionShape.RECTANGLE:
        raise Refusal("calc-needs-rectangle")
    return section


Cover = Annotated[float, PlainValidator(Measure(LENGTHS, 0.01, 0.15, '"4 cm"'))]
Corners = Annotated[tuple[Vec2, ...], PlainValidator(_corners)]
Rectangle = Annotated[values.GivenSection, AfterValidator(_rectangle)]
_FLANGES = Choice(("T", "L"))


class MaterialsFile(CalcFile):
    fc: values.Strength
    fy: values.Yield | None = None
    modulus: values.Modulus | None = Field(None, alias="E")


class MemberFile(MaterialsFile):
    cover: Cover | None = None
    detailing: DetailingTable = DetailingTable.model_construct()


class Flange(Table):
    """On top of a rectangular web. An L's lies to the right."""

    shape: Annotated[Literal["T", "L"], BeforeValidator(_FLANGES)] = "T"
    width: Size
    thickness: Size

    def overhangs(self, web: float) -> Vec2:
        spare = self.width - web
        return (spare / 2, spare / 2) if self.shape == "T" else (0.0, spare)

    def refuse_unless_on(self, web: Section) -> None:
        fits = self.width > web.width + _SAME and self.thickness < web.depth - _SAME
        if web.shape is not SectionShape.RECTANGLE or not fits:
            raise Refusal("calc-bad-flange")


class SpannedFlange(Flange):
    span: Length | None = None
    """With it, the edition limits the width that counts."""


class ShapedFile(MemberFile):
    section: values.GivenSection | None = None
    flange: Flange | None = None
    outline: Corners | None = None

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if (self.section is None) == (self.outline is None) or (self.outline and self.flange):
            raise Refusal("calc-section-or-outline")
        if self.section and self.flange:
            self.flange.refuse_unless_on(self.section)
        return self

    def shape(self) -> Section:
        if self.section is None:
            return _about_centroid(SectionShape.POLYGON, self.outline or ())
        if self.flange is None:
            return self.section
        web, top = self.section.width, self.section.depth
        (left, right), under = self.flange.overhangs(web), top - self.flange.thickness
        corners = [(0, 0), (web, 0), (web, under), (web + right, under), (web + right, top)]
        corners += [(-left, top), (-left, under), (0, under)] if left else [(0, top)]
        return _about_centroid(SectionShape.TEE if left else SectionShape.ELL, tuple(corners))


def _about_centroid(shape: SectionShape, corners: tuple[Vec2, ...]) -> Section:
    polygon = shapely.orient_polygons(shapely.Polygon(corners))
    points = shapely.get_coordinates(polygon)[:-1] - shapely.get_coordinates(polygon.centroid)
    return Section(shape, tuple(map(vec2, points.round(9))))
