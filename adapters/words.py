"""What names say about an element or its material. The words are in words.toml."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from ..domain.geometry import Vec2
from ..domain.materials import MaterialKind
from ..domain.project import Use
from ..domain.units import KGF, KGF_CM2, MPA

_PSI = 6894.757
_STRESS_UNITS = {"mpa": MPA, "n/mm": MPA, "kg": KGF_CM2, "psi": _PSI, "ksi": 1000 * _PSI}
_PLAUSIBLE = {
    MaterialKind.CONCRETE: (7 * MPA, 90 * MPA),
    MaterialKind.STEEL: (170 * MPA, 700 * MPA),
}
_NUMBER = r"(?<![\d.,])(\d{1,2},\d{3}(?!\d)|\d{1,5}(?:[.,]\d+)?)"
_WITH_UNIT = re.compile(_NUMBER + r"[ _]?(mpa|n/mm|kg(?=f?[ /_]*cm)|psi|ksi)")
_BARE_FC = re.compile(r"(?<![a-z])f ?['’´`′]? ?c['’′k]?[ =:_-]*" + _NUMBER)
_EUROCODE_CLASS = re.compile(r"(?<![a-z0-9])c ?(\d\d)/(\d{2,3})(?!\d)")
_SPANISH_CLASS = re.compile(r"(?<![a-z0-9])h[ap]-(\d\d)(?![\dx])")
_SIZE = re.compile(r"(\d{0,4}[.,]?\d{1,4})(?:\"| ?[cm]?m)? ?[x×х] ?(\d{0,4}[.,]?\d{1,4})")
_SIZE_UNITS = 1.0, 0.01, 0.001, 0.0254
_IDEOGRAPHS = "\u2e80"


def says(text: str, meaning: str) -> bool:
    """Whether the text has a word from that list under [meanings]."""
    return meaning in meanings(text)


def meanings(text: str) -> frozenset[str]:
    return _meanings(unnumbered(text))


def is_placeholder(name: str) -> bool:
    """Whether it is a name that a program gives when nobody has typed one."""
    plain = _plain(name).strip("0123456789 ")
    is_path = "\\" in name
    return is_path or not plain or plain in map(_plain, _words()["placeholders"].split(","))


@lru_cache(maxsize=4096)
def use_named(text: str) -> Use | None:
    """Of a room so named."""
    plain = _plain(text)
    named = (use for use, words in _words()["uses"].items() if _pattern(words).search(plain))
    return next(map(Use, named), None)


def material_kind(text: str) -> MaterialKind | None:
    entry = _material_entry(unnumbered(text))
    return MaterialKind(entry["kind"]) if entry else None


def unit_weight(text: str, otherwise: MaterialKind | None) -> float:
    """A typical weight for a layer so named, or else for that kind of material."""
    typical = _words()["typical_kg_m3"]
    entry = _material_entry(unnumbered(text)) or {"kind": otherwise or MaterialKind.CONCRETE}
    return float(entry.get("kg_m3", typical[entry["kind"]])) * KGF


def grade_in(text: str, kind: MaterialKind) -> float | None:
    """f'c of concrete or fy of steel, where the text gives a believable one."""
    return _grade(text.casefold(), kind) if text else None


def sizes_in(text: str) -> list[Vec2]:
    """Each "30x50" of the text in metres, shorter side first, for every unit it could be in."""
    pairs = [sorted(map(_number, pair)) for pair in _SIZE.findall(text.casefold())]
    return [(short * unit, long * unit) for short, long in pairs for unit in _SIZE_UNITS]


def plausible_strength(value: float, kind: MaterialKind) -> float | None:
    least, most = _PLAUSIBLE[kind]
    return value if least <= value <= most else None


@lru_cache(maxsize=4096)
def _grade(text: str, kind: MaterialKind) -> float | None:
    values = [_number(value) * _STRESS_UNITS[unit] for value, unit in _WITH_UNIT.findall(text)]
    if kind is MaterialKind.CONCRETE:
        values += [float(value) * MPA for value in _SPANISH_CLASS.findall(text)]
        for cylinder, cube in _EUROCODE_CLASS.findall(text):
            # Any other ratio is a section's size.
            if 1.1 < float(cube) / max(float(cylinder), 1) < 1.3:
                values.append(float(cylinder) * MPA)
        for value in map(_number, _BARE_FC.findall(text)):
            # The three units' ranges do not overlap for any concrete in use.
            values.append(value * (MPA if value <= 90 else KGF_CM2 if value < 1000 else _PSI))
    else:
        for name, strength in _words()["steel_grades_mpa"].items():
            if re.search(rf"(?<![a-z0-9]){name}(?!\d)", text.replace("a-", "a")):
                values.append(strength * MPA)
    return next((value for value in values if plausible_strength(value, kind)), None)


def _number(text: str) -> float:
    thousands = re.fullmatch(r"[1-9]\d*,\d{3}", text)
    return float(text.replace(",", "" if thousands else "."))


def unnumbered(text: str) -> str:
    """Exporters number each element; without that, a model has few distinct names."""
    return re.sub(r"\d{5,}", "", text)


@lru_cache(maxsize=8192)
def _meanings(text: str) -> frozenset[str]:
    plain = _plain(text)
    lists = _words()["meanings"]
    return frozenset(name for name, words in lists.items() if _pattern(words).search(plain))


@lru_cache(maxsize=8192)
def _material_entry(text: str) -> dict[str, Any] | None:
    plain = _plain(text)
    found = (entry for entry in _words()["materials"] if _pattern(entry["words"]).search(plain))
    return next(found, None)


def _plain(text: str) -> str:
    """Lower case with no accents, and one space between words."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"[^\w*#]+|_", " ", bare).strip()


@cache
def _pattern(words: str) -> re.Pattern[str]:
    choices = []
    for word in map(_plain, words.split(",")):
        if word >= _IDEOGRAPHS:
            word = f"*{word}*"
        stem = word.strip("*").replace("#", r"\d+")
        before = "" if word.startswith("*") else " "
        choices.append(before + stem + ("" if word.endswith("*") else r"(?:e?s)?(?![^\W\d])"))
    starts = "|".join(choice[1:] for choice in choices if choice.startswith(" "))
    anywhere = [choice for choice in choices if not choice.startswith(" ")]
    return re.compile("|".join([rf"(?<![^\W\d])(?:{starts})", *anywhere]))


@cache
def _words() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("words.toml").read_text(encoding="utf-8"))
