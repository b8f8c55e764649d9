"""Each kind of value that a project file holds, as a type that pydantic validates."""

import re
from collections.abc import Callable
from typing import Annotated, TypeVar, get_args

from pydantic import BeforeValidator, PlainValidator

from ...domain import project
from ...domain.codes import wind_rules
from ...domain.geometry import Vec2
from ...domain.materials import Material, MaterialKind
from ...domain.sections import Section
from ...domain.units import KGF, KGF_CM2, TONNE_FORCE
from .quantities import IN_G, IN_SECONDS, LENGTHS, PLAIN, PRESSURES, SPEEDS, Measure
from .refusal import Refusal
from .words import Choice, fold

T = TypeVar("T")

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
    "r": Measure(PLAIN, 0.1, 3, "0.5"),
    "kd": Measure(PLAIN, 0.5, 1, "0.66"),
    **dict.fromkeys(("ta", "tb", "tc", "ts", "tl"), _PERIOD),
    **dict.fromkeys(("sds", "sd1", "s1", "scr", "s1r"), Measure(IN_G, 0.01, 5, "1.5 (g)")),
    **dict.fromkeys(("fa", "fv", "na", "nv"), Measure(PLAIN, 0.5, 5, "1.2")),
}
_ZONES = Choice(("I", "II", "III"), {"I": "1 lomas", "II": "2 transicion", "III": "3 lago"})
_SYSTEMS = Choice(
    get_args(project.LateralSystem),
    {
        "frames": "frame marco marcos",
        "walls": "wall muro muros",
        "flat_slabs": "flat_slab losa_plana losas_planas",
        "masonry": "mamposteria",
    },
)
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
    """A zone is kept as its number."""
    return len(_ZONES(value)) if key == "zone" else _SITE.get(key, _OTHER_SITE_VALUE)(value)


def _by_direction(read: Callable[[object], T]) -> Callable[[object], T | tuple[T, T]]:
    """One value; or one each way, as `{ x = 3, y = 2 }` or `[3, 2]`."""

    def validate(value: object) -> T | tuple[T, T]:
        if isinstance(value, dict):
            given = {fold(key): each for key, each in value.items()}
            value = [given["x"], given["y"]] if sorted(map(fold, value)) == ["x", "y"] else []
        if not isinstance(value, list):
            return read(value)
        if len(value) != 2:
            raise Refusal("project-needs-both-ways")
        return read(value[0]), read(value[1])

    return validate


def _both_ways(read: Callable[[object], T]) -> Callable[[object], tuple[T, T]]:
    def validate(value: object) -> tuple[T, T]:
        given = _by_direction(read)(value)
        return given if isinstance(given, tuple) else (given, given)

    return validate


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
Ductilities = Annotated[float | Vec2, PlainValidator(_by_direction(Measure(PLAIN, 1, 4, "2")))]
Reductions = Annotated[float | Vec2, PlainValidator(_by_direction(Measure(PLAIN, 1, 8, "5.5")))]
Systems = Annotated[
    tuple[project.LateralSystem, project.LateralSystem], PlainValidator(_both_ways(_SYSTEMS))
]
Clearances = Annotated[Vec2, PlainValidator(_both_ways(Measure(LENGTHS, 0, 1000, '"15 cm"')))]
Rho = Annotated[float, PlainValidator(Measure(PLAIN, 0.8, 1.3, "1.0"))]
WindSpeed = Annotated[float, PlainValidator(Measure(SPEEDS, 15, 100, '"35 m/s", "125 km/h"'))]
Terrain = Annotated[wind_rules.Terrain, BeforeValidator(Choice(get_args(wind_rules.Terrain)))]
Topography = Annotated[float, PlainValidator(Measure(PLAIN, 0.8, 1.5, "1.0"))]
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
