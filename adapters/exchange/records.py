"""What an exchange file may hold. model.schema.json is the JSON Schema of `Document`."""

from difflib import get_close_matches
from typing import Annotated, Any, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    StrictBool,
    Tag,
    model_validator,
)

from ...domain.bars import BarRole
from ...domain.building import Kind
from ...domain.findings import Severity
from ...domain.materials import MaterialKind
from ...domain.project import Use
from ..project.refusal import Refusal
from .text import quoted

MAX_ELEMENTS = 200_000


def _between(least: float, most: float) -> Any:
    return Field(strict=True, allow_inf_nan=False, ge=least, le=most)


def _numbered(value: object) -> object:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return str(value) if type(value) is int else value


Number = Annotated[float, _between(-1e8, 1e8)]
Positive = Annotated[float, _between(1e-9, 1e8)]
# These limits catch centimetres and millimetres.
Size = Annotated[float, _between(1e-4, 20)]
Thickness = Annotated[float, _between(1e-4, 10)]
Offset = Annotated[float, _between(-20, 20)]
Text = Annotated[str, BeforeValidator(_numbered, json_schema_input_type=str | int)]
Point2 = tuple[Number, Number]
Point3 = tuple[Number, Number, Number]
Ring = Annotated[list[Point2], Field(min_length=3)]
SectionRing = Annotated[list[tuple[Offset, Offset]], Field(min_length=3)]


def nearest(word: str, known: list[str]) -> str:
    folded = {name.casefold(): name for name in known}
    return folded[get_close_matches(word[:100].strip().casefold(), folded, 1, 0)[0]]


class Record(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True, use_attribute_docstrings=True)

    @model_validator(mode="before")
    @classmethod
    def _only_known_keys(cls, given: object) -> object:
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key in given if isinstance(given, dict) else ():
            if key not in known:
                names = {"nearest": nearest(key, known), "known": ", ".join(known)}
                raise Refusal("exchange-unknown-key", key=quoted(key), **names)
        return given


class Rectangle(Record):
    shape: Literal["rectangle"] = "rectangle"
    width: Size
    depth: Size


class Circle(Record):
    shape: Literal["circle"]
    diameter: Size


class Flanged(Record):
    """A tee's or an ell's flange is on top; an ell's or a channel's web is on the side of -y."""

    shape: Literal["tee", "ell", "i", "channel", "tube"]
    width: Size
    depth: Size
    web: Size
    flange: Size


class Outlined(Record):
    """Points are along the width and the depth, from any origin."""

    shape: Literal["polygon"]
    outline: SectionRing
    holes: list[SectionRing] = []


SHAPES = {"rectangle": "<rectangle>", "circle": "<circle>", "polygon": "<outlined>"}
SHAPES |= dict.fromkeys(("tee", "ell", "i", "channel", "tube"), "<flanged>")


def _section_tag(given: object) -> str | None:
    shape = given.get("shape", "rectangle") if isinstance(given, dict) else "rectangle"
    return SHAPES.get(str(shape))


def _name_or_section(given: object) -> str | None:
    return "<name>" if isinstance(given, str) else _section_tag(given)


def _name_or_record(given: object) -> str:
    return "<name>" if isinstance(given, str) else "<record>"


_Sections = (
    Annotated[Rectangle, Tag("<rectangle>")]
    | Annotated[Circle, Tag("<circle>")]
    | Annotated[Flanged, Tag("<flanged>")]
    | Annotated[Outlined, Tag("<outlined>")]
)
SectionRecord = Annotated[_Sections, Discriminator(_section_tag)]
Name = Annotated[str, Tag("<name>")]
NameOrRecord = Discriminator(_name_or_record)


class MaterialRecord(Record):
    """What is left out is read from the name."""

    name: Text | None = None
    kind: MaterialKind | None = None
    strength_mpa: Positive | None = None
    """f'c of concrete, or fy of steel."""
    unit_weight_kn_m3: Annotated[float, _between(0.01, 120)] | None = None
    precast: StrictBool | None = None
    prestressed: StrictBool | None = None


class Bare(Record):
    """An element with no solid: it is reported, and not checked."""

    id: Text = ""
    kind: Kind
    name: Text = ""
    type: Text = ""
    material: Annotated[Name | Annotated[MaterialRecord, Tag("<record>")], NameOrRecord] = ""
    load_bearing: StrictBool | None = None
    weakened: StrictBool = False
    """It has holes or notches that its solid leaves out."""


class Member(Bare):
    """A straight column, beam, brace or pile."""

    start: Point3
    end: Point3
    section: Annotated[Name | _Sections, Discriminator(_name_or_section)]
    depth_axis: Point3 | None = None
    """The direction of the depth: upward for a beam and +y for a column, unless given."""
    align: Literal["centroid", "top"] = "centroid"
    """Where the line from start to end lies in the depth of the section."""


class Piece(Record):
    outline: Ring
    holes: list[Ring] = []


class Area(Piece):
    islands: list[Piece] = []
    """Further pieces, apart from the first."""


class Slab(Area, Bare):
    """A slab or a footing of one thickness."""

    top: Number
    """Over the centroid of its plan."""
    thickness: Thickness
    """Measured vertically."""
    slope: tuple[Offset, Offset] = (0.0, 0.0)
    """Rise for each metre along x and along y."""


class Opening(Record):
    offset: Number
    """From the wall's start."""
    sill: Number = 0.0
    """Above the wall's bottom."""
    width: Positive
    height: Positive


class _OnALine(Bare):
    start: Point2
    end: Point2
    thickness: Thickness


class Wall(_OnALine):
    """A plumb wall on its centre line."""

    bottom: Number
    top: Number
    openings: list[Opening] = []


class ShapedWall(_OnALine):
    """A plumb wall of any elevation."""

    face: Area
    """Points are a distance from the start and an elevation."""


class Irregular(Area, Bare):
    """Any other solid: it is weighed and placed."""

    bottom: Number
    top: Number
    volume: Annotated[float, _between(0, 1e8)]


_USUAL = {"slab": "<slab>", "footing": "<slab>", "wall": "<wall>"}
_USUAL |= {"stair": "<irregular>", "other": "<irregular>"}


def _element_tag(given: object) -> str:
    """By its keys; where they do not tell, by its kind, so that the missing key is named."""
    if not isinstance(given, dict) or given.keys() <= Bare.model_fields.keys():
        return "<bare>"
    for key, tag in (("section", "<member>"), ("volume", "<irregular>"), ("face", "<shaped>")):
        if key in given:
            return tag
    if "thickness" in given and given.keys() & {"start", "outline"}:
        return "<wall>" if "start" in given else "<slab>"
    return _USUAL.get(str(given.get("kind")), "<member>")


ElementRecord = Annotated[
    Annotated[Member, Tag("<member>")]
    | Annotated[Slab, Tag("<slab>")]
    | Annotated[Wall, Tag("<wall>")]
    | Annotated[ShapedWall, Tag("<shaped>")]
    | Annotated[Irregular, Tag("<irregular>")]
    | Annotated[Bare, Tag("<bare>")],
    Discriminator(_element_tag),
]


class PlacementRecord(Record):
    """Where the file's axes lie on the site."""

    origin: Point2 = (0.0, 0.0)
    angle: Annotated[float, _between(-360, 360)] = 0.0
    """Degrees, anticlockwise."""


class StoreyRecord(Record):
    name: Text
    elevation: Number


class GridRecord(Record):
    label: Text
    start: Point2
    end: Point2


class SpaceRecord(Area):
    name: Text = ""
    use: Use
    bottom: Number


class BarSizeRecord(Record):
    name: Text = ""
    diameter: Annotated[float, _between(0.001, 0.1)]
    area: Annotated[float, _between(1e-7, 0.008)] | None = None
    kg_per_m: Positive | None = None


class BarsRecord(Record):
    """Equal, parallel bars in one element."""

    element: Text
    role: BarRole
    size: Annotated[Name | Annotated[BarSizeRecord, Tag("<record>")], NameOrRecord]
    path: Annotated[list[Point3], Field(min_length=2)]
    shifts: Annotated[list[Point3], Field(min_length=1)] = [(0.0, 0.0, 0.0)]
    """One translation of the path for each bar."""
    spacing: Size | None = None
    mark: Text = ""


class FindingRecord(Record):
    """What the reader of the original file could not read, or repaired."""

    code: str
    values: dict[str, Any] = {}
    severity: Severity = Severity.WARNING
    elements: list[Text] = []
    places: list[Text] = []


class Document(Record):
    """A building. Lengths are in metres, and z is up."""

    model_config = ConfigDict(title="Trabe model")

    schema_address: str = Field("", alias="$schema")
    format: Literal["trabe-model/1"]
    name: Text = ""
    placement: PlacementRecord | None = None
    """Without it, coordinates are the site's, and Trabe finds the building's own axes."""
    datum: Number = 0.0
    """The elevation that drawings call ±0.00."""
    storeys: list[StoreyRecord] = []
    grid: list[GridRecord] = []
    materials: dict[str, MaterialRecord] = {}
    sections: dict[str, SectionRecord] = {}
    elements: Annotated[list[ElementRecord], Field(min_length=1, max_length=MAX_ELEMENTS)]
    spaces: list[SpaceRecord] = []
    bars: list[BarsRecord] = []
    findings: list[FindingRecord] = []
