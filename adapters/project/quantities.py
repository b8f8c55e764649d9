"""Numbers with units, as engineers type them: `kg` and `t` are forces.

A general unit library takes a third of a second to start, and reads those two as masses.
"""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

from ...domain.units import GRAVITY, KGF, TONNE_FORCE
from .refusal import Refusal

Units = Mapping[str, float]

_INCH, _FOOT, _POUND = 0.0254, 0.3048, 0.45359237 * KGF
_FORCES = (
    {"n": 1.0, "dan": 10.0, "kn": 1e3, "mn": 1e6}
    | dict.fromkeys(("kg", "kgf", "kgs"), KGF)
    | dict.fromkeys(("t", "tf", "ton", "tonf", "tons", "tn"), TONNE_FORCE)
    | dict.fromkeys(("lb", "lbf", "lbs"), _POUND)
    | dict.fromkeys(("kip", "kips"), 1000 * _POUND)
)
LENGTHS: Units = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": _INCH, "pulg": _INCH, "ft": _FOOT}
PRESSURES: Units = {
    f"{force}/{length}2": newtons / metres**2
    for force, newtons in _FORCES.items()
    for length, metres in LENGTHS.items()
} | {
    "pa": 1.0,
    "kpa": 1e3,
    "mpa": 1e6,
    "gpa": 1e9,
    "psi": _POUND / _INCH**2,
    "ksi": 1000 * _POUND / _INCH**2,
    "psf": _POUND / _FOOT**2,
    "ksf": 1000 * _POUND / _FOOT**2,
}
PLAIN: Units = {"": 1.0}
IN_SECONDS: Units = dict.fromkeys(("", "s", "seg", "sec"), 1.0)
SPEEDS: Units = {"m/s": 1.0, "km/h": 1 / 3.6, "km/hr": 1 / 3.6, "kph": 1 / 3.6, "mph": 0.44704}
IN_G: Units = {"": 1.0, "g": 1.0, "%g": 0.01, "gal": 0.01 / GRAVITY} | {
    f"{length}/{second}2": metres / GRAVITY
    for length, metres in LENGTHS.items()
    for second in ("s", "seg")
}

_QUANTITY = re.compile(r"([+-]?[.,]?\d(?:[\d.,]| (?=\d{3}))*(?:[eE][+-]?\d+)?)\s*(.*)")
_COULD_BE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([., ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_ROUND_OFF = 1e-9


@dataclass(frozen=True, eq=False)
class Measure:
    """One kind of value: the units it may come in, and the range that a real building has."""

    units: Units
    least: float
    most: float
    example: str

    def __call__(self, value: object) -> float:
        digits, unit = self._split(value)
        scale = self.units.get(re.sub(r"[\s^*.]|(?<=[a-z])-(?=f)", "", unit.lower()))
        if scale is None:
            code = "project-wrong-unit" if unit else "project-needs-unit"
            raise Refusal(code, example=self.example)
        if isinstance(value, str) and _COULD_BE_THOUSANDS.fullmatch(digits):
            whole = re.sub("[.,]", "", digits)
            # A point is the decimal sign, unless the number makes sense as thousands too.
            if "," in digits or self._holds(float(whole) * scale):
                decimal = f"{float(digits.replace(',', '.')):g}"
                raise Refusal("project-ambiguous-number", whole=whole, decimal=decimal)
        number = self._number(digits) * scale
        if not self._holds(number):
            least, most = (_rounded(limit / scale) for limit in (self.least, self.most))
            most = f"{most} {unit}".strip()
            raise Refusal("project-out-of-range", least=least, most=most, example=self.example)
        return number

    def _split(self, value: object) -> tuple[str, str]:
        text = unicodedata.normalize("NFKC", str(value)).replace("−", "-").strip()
        found = _QUANTITY.fullmatch(text)
        if found is None or not isinstance(value, str | int | float):
            raise Refusal("project-not-a-number", example=self.example)
        return found[1], found[2]

    def _number(self, digits: str) -> float:
        grouped = _GROUPED.fullmatch(digits)
        if grouped and not _COULD_BE_THOUSANDS.fullmatch(digits):
            digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
        try:
            return float(digits.replace(",", "."))
        except ValueError:
            raise Refusal("project-not-a-number", example=self.example) from None

    def _holds(self, number: float) -> bool:
        return self.least * (1 - _ROUND_OFF) <= number <= self.most * (1 + _ROUND_OFF)


def _rounded(limit: float) -> str:
    return f"{float(f'{limit:.3g}'):.12g}"
