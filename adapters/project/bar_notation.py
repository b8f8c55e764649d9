"""Bars as a Mexican drawing calls them: 2#5+1#4, 4Ø16, E#3@15."""

import re
import unicodedata

from ...domain.bars import BARS, BarGroup, BarSize, Spaced
from ...domain.detailing import bar_of_diameter
from .quantities import LENGTHS, Measure
from .refusal import Refusal

_NUMBER = r"\d+(?:[.,]\d+)?"
_SIZE = rf"(?:#\s*{_NUMBER}|ø\s*(?:\d/\d\s*\"?|{_NUMBER}(?:\s*mm)?))"
_GROUP = rf"([1-9]\d?)\s*(?:(?:varillas?|vars?|vs?)\.?\s*(?:del?\s*)?|ø\s*(?=#))?({_SIZE})"
_GROUPS = rf"{_GROUP}(?:\s*\+\s*{_GROUP})*"
_TIES = rf"(?:(?:estribos?|est|e)\.?\s*)?({_SIZE})\s*(?:@|c/)\s*({_NUMBER})\s*(cm|mm|m|in)?\b"
_SENTENCE = re.compile(
    rf"(?:(?P<top>top|sup(?:erior)?)|(?P<bottom>bottom|inf(?:erior)?))?[\s.:=]*"
    rf"(?P<groups>{_GROUPS})(?![\d.]|\s*@)|(?P<ties>{_TIES})"
)
_SPACING = Measure(LENGTHS, 0.025, 1.0, '"E#3@15"')
_SIZES = {float(number): size for number, size in BARS.items()} | {
    2.0: BarSize(0.0064, "#2", 0.32e-4, 0.248),
    2.5: BarSize(0.0079, "#2.5", 0.49e-4, 0.388),
    7.0: BarSize(0.0222, "#7", 3.88e-4, 3.042),
    9.0: BarSize(0.0286, "#9", 6.41e-4, 5.028),
    11.0: BarSize(0.0349, "#11", 9.58e-4, 7.511),
}
_THINNEST_MM, _THICKEST_MM = 4, 50


def _plain(value: object) -> str:
    text = unicodedata.normalize("NFKC", str(value)).lower().strip().replace("⁄", "/")
    return re.sub(r"(?<![a-z])n(?:o|°|[uú]m)\.?", "#", re.sub("[⌀∅φϕ]", "ø", text))


def bar_size(value: object) -> BarSize:
    """A bare number is a size in eighths of an inch."""
    text = re.sub(r"\s|mm$|\"$", "", _plain(value)).replace(",", ".")
    size = None
    if found := re.fullmatch(r"ø?(\d)/([1-9])", text):
        size = _SIZES.get(8 * int(found[1]) / int(found[2]))
    elif found := re.fullmatch(rf"([#ø]?)({_NUMBER})", text):
        number = float(found[2])
        if found[1] != "ø" and not _plain(value).endswith("mm"):
            size = _SIZES.get(number)
        elif _THINNEST_MM <= number <= _THICKEST_MM:
            size = bar_of_diameter(number / 1000)
    if size is None:
        raise Refusal("bars-bad-size", known=", ".join(s.name for s in sorted(_SIZES.values())))
    return size


def bar_sizes(value: object) -> tuple[BarSize, ...]:
    items = value if isinstance(value, list) else re.split(r"[;,]|\s+(?=[#ø])", _plain(value))
    return tuple(sorted({bar_size(item) for item in [i for i in items if str(i).strip()] or [""]}))


def bar_groups(value: object) -> tuple[BarGroup, ...]:
    """Largest first."""
    text = _plain(value)
    if not re.fullmatch(_GROUPS, text):
        raise Refusal("bars-bad-groups")
    counts: dict[BarSize, int] = {}
    for count, name in re.findall(_GROUP, text):
        size = bar_size(name)
        counts[size] = counts.get(size, 0) + int(count)
    return tuple(BarGroup(counts[size], size) for size in sorted(counts, reverse=True))


def spaced_bars(value: object) -> Spaced:
    found = re.fullmatch(_TIES, _plain(value).rstrip("."))
    if not found:
        raise Refusal("bars-bad-ties")
    return Spaced(bar_size(found[1]), round(_SPACING(f"{found[2]} {found[3] or 'cm'}"), 6))


def split_sentence(value: str) -> dict[str, str]:
    """`8#6 E#3@15` or `sup 3#5 inf 2#5 E#3@15`, as the keys of a table of bars."""
    text = _plain(value)
    keys: dict[str, str] = {}
    for found in _SENTENCE.finditer(text):
        key = next((name for name in ("ties", "top", "bottom") if found[name]), "longitudinal")
        if key in keys:
            raise Refusal("bars-bad-text")
        keys[key] = found["ties"] or found["groups"]
    if not keys or _SENTENCE.sub("", text).strip(" ,;+."):
        raise Refusal("bars-bad-text")
    return keys
