"""The kinds of value that calculator files hold beyond the project file's, as pydantic types."""

import re
from typing import Annotated, TypeVar

from pydantic import BeforeValidator, PlainValidator

from ...domain.units import GRAVITY, KGF_CM2
from ..project.quantities import LENGTHS, PLAIN, PRESSURES, Measure, Units
from ..project.refusal import Refusal

FORCES: Units = {unit[:-3]: scale for unit, scale in PRESSURES.items() if unit.endswith("/m2")}
_PAIRS = [(f, length, FORCES[f], LENGTHS[length]) for f in FORCES for length in LENGTHS]
MOMENTS: Units = {f"{f}{by}{arm}": n * m for f, arm, n, m in _PAIRS for by in ("", "-", "·", "⋅")}
PER_LENGTH: Units = {f"{force}/{length}": n / m for force, length, n, m in _PAIRS} | {
    f"{force}/ml": newtons for force, newtons in FORCES.items()
}
AREAS: Units = {f"{length}2": metres**2 for length, metres in LENGTHS.items()}
INERTIAS: Units = {f"{length}4": metres**4 for length, metres in LENGTHS.items()}
MASSES: Units = {"kg": 1.0, "t": 1e3} | {
    f"{force}{by}{second}2/{length}": n / m
    for force, length, n, m in _PAIRS
    for by in ("", "-", "·")
    for second in ("s", "seg")
}

_THREE_DECIMALS = re.compile(r"^(\s*[+-]?\d{1,3}\.\d{3})(?![\d.,])")
_Item = TypeVar("_Item")


class Wide(Measure):
    """A value whose range is too wide to tell `2.125` from `2125`.

    The point is the decimal sign, except in kg, N, lb and mm, where it may well mark thousands.
    """

    def __call__(self, value: object) -> float:
        if isinstance(value, str) and not re.search(r"\d\s*(kg|n|dan|lb|mm)", value.lower()):
            value = _THREE_DECIMALS.sub(r"\g<1>0", value)
        return super().__call__(value)


def _listed(value: object) -> object:
    return value if isinstance(value, list) else [value]


def _count(value: object) -> int:
    number = Measure(PLAIN, 1, 1000, "4")(value)
    if number != int(number):
        raise Refusal("calc-needs-whole-number")
    return int(number)


FORCE = Wide(FORCES, -1e9, 1e9, '"12.5 t"')
MOMENT = Wide(MOMENTS, -1e10, 1e10, '"18 t*m"')
LINE_LOAD = Wide(PER_LENGTH, -5e6, 5e6, '"2.4 t/m"')
COORDINATE = Wide(LENGTHS, -900, 900, '"6 m"')
SIZE = Wide(LENGTHS, 0.005, 12, '"30 cm"')

Many = Annotated[tuple[_Item, ...], BeforeValidator(_listed)]
"""A list, or one item without the brackets."""
Count = Annotated[int, PlainValidator(_count)]
Number = Annotated[float, PlainValidator(Wide(PLAIN, -900, 900, "1.4"))]
Force = Annotated[float, PlainValidator(FORCE)]
Weight = Annotated[float, PlainValidator(Wide(FORCES, GRAVITY, 1e10, '"120 t"'))]
Mass = Annotated[float, PlainValidator(Wide(MASSES, 1, 1e9, '"0.4 t*s2/cm"'))]
Moment = Annotated[float, PlainValidator(MOMENT)]
LineLoad = Annotated[float, PlainValidator(LINE_LOAD)]
Coordinate = Annotated[float, PlainValidator(COORDINATE)]
Length = Annotated[float, PlainValidator(Wide(LENGTHS, 0.1, 90, '"6 m"'))]
Size = Annotated[float, PlainValidator(SIZE)]
Area = Annotated[float, PlainValidator(Wide(AREAS, 1e-6, 1e4, '"1800 cm2"'))]
Inertia = Annotated[float, PlainValidator(Wide(INERTIAS, 1e-10, 1e4, '"540000 cm4"'))]
Spring = Annotated[float, PlainValidator(Wide(PER_LENGTH, 1, 1e13, '"200 t/cm"'))]
Elasticity = Annotated[
    float, PlainValidator(Measure(PRESSURES, 3000 * KGF_CM2, 2.5e6 * KGF_CM2, '"221400 kg/cm2"'))
]
"""Young's modulus of any material."""
