"""Units. Everything inside is SI; these convert at the edges."""

from enum import StrEnum
from typing import Literal, NamedTuple

GRAVITY = 9.80665
KGF = GRAVITY
TONNE_FORCE = 1000 * KGF
KGF_CM2 = KGF * 1e4
MPA = 1e6

UnitSystem = Literal["mks", "si"]


class Dimension(StrEnum):
    LENGTH = "length"
    SIZE = "size"
    """A length across a member: a depth, a spacing, a deflection."""
    AREA = "area"
    STEEL_AREA = "steel_area"
    STEEL_PER_LENGTH = "steel_per_length"
    VOLUME = "volume"
    FORCE = "force"
    LINE_LOAD = "line_load"
    MOMENT = "moment"
    MOMENT_PER_LENGTH = "moment_per_length"
    STRESS = "stress"
    AREA_LOAD = "area_load"
    SOIL_PRESSURE = "soil_pressure"
    UNIT_WEIGHT = "unit_weight"
    MASS = "mass"
    TIME = "time"
    RATIO = "ratio"
    SECTION_AREA = "section_area"
    INERTIA = "inertia"
    STIFFNESS = "stiffness"
    """Force for each unit of displacement."""
    DISPLACEMENT = "displacement"
    """Finer than SIZE: a joint's movement, a crack's width."""
    ANGLE = "angle"


class Unit(NamedTuple):
    symbol: str
    in_si: float
    decimals: int


_SAME = {
    Dimension.LENGTH: Unit("m", 1, 2),
    Dimension.AREA: Unit("m²", 1, 2),
    Dimension.VOLUME: Unit("m³", 1, 1),
    Dimension.MASS: Unit("kg", 1, 0),
    Dimension.TIME: Unit("s", 1, 2),
    Dimension.RATIO: Unit("", 1, 4),
    Dimension.ANGLE: Unit("rad", 1, 6),
}
UNITS: dict[UnitSystem, dict[Dimension, Unit]] = {
    "mks": _SAME
    | {
        Dimension.SIZE: Unit("cm", 0.01, 1),
        Dimension.STEEL_AREA: Unit("cm²", 1e-4, 2),
        Dimension.STEEL_PER_LENGTH: Unit("cm²/m", 1e-4, 2),
        Dimension.FORCE: Unit("t", TONNE_FORCE, 2),
        Dimension.LINE_LOAD: Unit("t/m", TONNE_FORCE, 2),
        Dimension.MOMENT: Unit("t·m", TONNE_FORCE, 2),
        Dimension.MOMENT_PER_LENGTH: Unit("t·m/m", TONNE_FORCE, 2),
        Dimension.STRESS: Unit("kg/cm²", KGF_CM2, 1),
        Dimension.AREA_LOAD: Unit("kg/m²", KGF, 0),
        Dimension.SOIL_PRESSURE: Unit("t/m²", TONNE_FORCE, 1),
        Dimension.UNIT_WEIGHT: Unit("kg/m³", KGF, 0),
        Dimension.SECTION_AREA: Unit("cm²", 1e-4, 0),
        Dimension.INERTIA: Unit("cm⁴", 1e-8, 0),
        Dimension.STIFFNESS: Unit("t/cm", 100 * TONNE_FORCE, 2),
        Dimension.DISPLACEMENT: Unit("cm", 0.01, 4),
    },
    "si": _SAME
    | {
        Dimension.SIZE: Unit("mm", 0.001, 0),
        Dimension.STEEL_AREA: Unit("mm²", 1e-6, 0),
        Dimension.STEEL_PER_LENGTH: Unit("mm²/m", 1e-6, 0),
        Dimension.FORCE: Unit("kN", 1e3, 1),
        Dimension.LINE_LOAD: Unit("kN/m", 1e3, 1),
        Dimension.MOMENT: Unit("kN·m", 1e3, 1),
        Dimension.MOMENT_PER_LENGTH: Unit("kN·m/m", 1e3, 1),
        Dimension.STRESS: Unit("MPa", MPA, 2),
        Dimension.AREA_LOAD: Unit("kPa", 1e3, 2),
        Dimension.SOIL_PRESSURE: Unit("kPa", 1e3, 0),
        Dimension.UNIT_WEIGHT: Unit("kN/m³", 1e3, 1),
        Dimension.SECTION_AREA: Unit("mm²", 1e-6, 0),
        Dimension.INERTIA: Unit("mm⁴", 1e-12, 0),
        Dimension.STIFFNESS: Unit("kN/m", 1e3, 0),
        Dimension.DISPLACEMENT: Unit("mm", 0.001, 3),
    },
}


def format_number(value: float, unit: Unit) -> str:
    """The SI `value` in `unit`, without the symbol or trailing zeros."""
    text = f"{value / unit.in_si:z.{unit.decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text
