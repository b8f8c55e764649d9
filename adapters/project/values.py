"""Each kind of value that a project file holds, as a type that pydantic validates."""

import re
from typing import Annotated, get_args

from pydantic import BeforeValidator, PlainValidator

from ...domain import project
from ...domain.materials import Material, MaterialKind
from ...domain.sections import Section
from ...domain.units import KGF, KGF_CM2, TONNE_FORCE
from .quantities import IN_G, IN_SECONDS, LENGTHS, PLAIN, PRESSURES, Measure
from .refusal import Refusal
from .words import Choice

# The ranges catch a slip of the unit or the finger; an edition's own limits are checks.
_STRENGTH = Measure(PRESSURES, 100 * KGF_CM2, 1200 * KGF_CM2, '"250 kg/cm2"')
_MODULUS = Measure(PRESSURES, 50_000 * KGF_CM2, 600_000 * KGF_CM2, '"221400 kg/cm2"')
_YIELD = Measure(PRESSURES, 2200 * KGF_CM2, 7500 * KGF_CM2, '"4200 kg/cm2"')
_AREA_LOAD = Measure(PRESSURES, 0, 5000 * KGF, '"150 kg/m2"')
_SOIL = Measure(PRESSURES, 1 * TONNE_FORCE, 600 * TONNE_FORCE, '"20 t/m2"')
_SIDE = Measure(LENGTHS, 0.05, 4, '"30x60 cm"')
_PERIOD = Measure(IN_SECONDS, 0.01, 20, "0.35")
_SITE = {
    "a0": Measure(IN_G, 0.005, 2, '0.12 (g), "118 cm/s2"'),
    "c": Measure(IN_G, 0.01, 5, '0.33 (g), "324 cm/s2"'),
    "k": Measure(PLAIN, 0.01, 5, "1.5"),
} | dict.fromkeys(("ta", "tb", "tc", "ts"), _PERIOD)
_OTHER_SITE_VALUE = Measure({**IN_G, **IN_SECONDS}, 0, 100, "0.5")

_USES = Choice(
    project.Use,
    {
        "dwellings": "dwelling housing residential vivienda viviendas habitacion habitacional",
        "offices": "office oficina oficinas",
        "classrooms": "classroom aula aulas",
        "corridors": "corridor pasillo pasillos",
        "assembly": "reunion",
        "seated_assembly": "reunion_con_asientos",
        "shops": "shop comercio comercios",
        "parking": "estacionamiento estacionamientos",
        "balconies": "balcony balcon balcones",
        "roof": "roofs azotea azoteas",
    },
)
_MATERIALS = Choice(
    MaterialKind,
    {"concrete": "concreto", "steel": "acero", "timber": "madera", "masonry": "mamposteria"},
)
_SWITCH = Choice(("true", "false"))
_GRADE = re.compile(r"(?:concret[eo]\s*)?(?:f\W?c\s*=?\s*)?(\d.*)", re.IGNORECASE)
_RECTANGLE = re.compile(r"([\d.,]+)\s*([a-z]*?)\s*[x×]\s*([\d.,]+)\s*([a-z]*)", re.IGNORECASE)
_CIRCLE = re.compile(r"[dø⌀]\s*=?\s*(.+)", re.IGNORECASE)


def site_value(key: str, value: object) -> float:
    return _SITE.get(key, _OTHER_SITE_VALUE)(value)


def _text(value: object) -> str:
    if isinstance(value, str) and value.strip():
        return value.strip()
    raise Refusal("project-needs-text")


def _section(value: object) -> Section:
    text = str(value).strip()
    if found := _RECTANGLE.fullmatch(text):
        width, width_unit, depth, unit = found.groups()
        return Section.rectangle(_SIDE(f"{width} {width_unit or unit}"), _SIDE(f"{depth} {unit}"))
    if found := _CIRCLE.fullmatch(text):
        return Section.circle(_SIDE(found[1]))
    raise Refusal("project-bad-section")


def _material(value: object) -> Material:
    if kind := _MATERIALS.find(str(value)):
        return Material(kind=MaterialKind(kind))
    if grade := _GRADE.fullmatch(str(value).strip()):
        return Material(kind=MaterialKind.CONCRETE, strength=_STRENGTH(grade[1]))
    raise Refusal("project-bad-material", known=", ".join(MaterialKind))


Text = Annotated[str, PlainValidator(_text)]
Switch = Annotated[bool, BeforeValidator(_SWITCH)]
Strength = Annotated[float, PlainValidator(_STRENGTH)]
Modulus = Annotated[float, PlainValidator(_MODULUS)]
Yield = Annotated[float, PlainValidator(_YIELD)]
AreaLoad = Annotated[float, PlainValidator(_AREA_LOAD)]
SoilPressure = Annotated[float, PlainValidator(_SOIL)]
Height = Annotated[float, PlainValidator(Measure(LENGTHS, 0.5, 30, '"3.6 m"'))]
Ductility = Annotated[float, PlainValidator(Measure(PLAIN, 1, 4, "2"))]
Redundancy = Annotated[float, PlainValidator(Measure(PLAIN, 0.8, 1.25, "1.0"))]
Fraction = Annotated[float, PlainValidator(Measure(PLAIN, 0, 1, "0.5"))]
Stiffness = Annotated[float, PlainValidator(Measure(PLAIN, 0.001, 1, "0.5"))]
GivenSection = Annotated[Section, PlainValidator(_section)]
GivenMaterial = Annotated[Material, PlainValidator(_material)]
Use = Annotated[project.Use, BeforeValidator(_USES)]
Role = Annotated[project.Role, BeforeValidator(Choice(project.Role))]
Releases = Annotated[project.Releases, BeforeValidator(Choice(get_args(project.Releases)))]
Group = Annotated[project.Group, BeforeValidator(Choice(get_args(project.Group)))]
Partitions = Annotated[project.Partitions, BeforeValidator(Choice(get_args(project.Partitions)))]
Regularity = Annotated[project.Regularity, BeforeValidator(Choice(get_args(project.Regularity)))]
Method = Annotated[project.SeismicMethod, BeforeValidator(Choice(get_args(project.SeismicMethod)))]
