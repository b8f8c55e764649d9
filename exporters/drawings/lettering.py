"""Text as one plotted line: cleaned, measured, wrapped and shortened. Sizes are in millimetres."""

import re
import unicodedata
from functools import cache, lru_cache

SMALL = 2.0
NORMAL = 2.5
LARGE = 4.0
LEADING = 1.6
"""Line pitch over the height of a capital."""

# Arial's advance widths over its capital height, rounded up. No font is opened, so the sheets
# come out the same on every machine.
_WIDTHS = {
    letter: advance
    for letters, advance in (
        ("ijl'|", 0.33),
        (" !,./:;I[\\]ft·", 0.40),
        ('()-`r{}²³"', 0.50),
        ("Jcksvxyz*^°", 0.71),
        ("0123456789#$?L_abdeghnopqu", 0.78),
        ("+<=>~FTZ±×", 0.86),
        ("&ABEKPSVXY", 0.94),
        ("CDHNRUw", 1.01),
        ("GOQ", 1.09),
        ("Mm%", 1.25),
    )
    for letter in letters
}
_WIDEST = 1.45
_SPREAD = {False: 1.04, True: 1.14}
"""By boldness; with something in hand for the fonts that stand in for Arial."""
_LONGEST = 200
"""Characters in a line; DXF allows 255 with its escapes."""
_CONTROL_SEQUENCE = re.compile(r"%(?=[%<])|\\(?=[UuMm]\+)")


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """One line with nothing that CAD would obey: a space parts `%%c` and `\\U+`."""
    printable = "".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFC", text))
    return _CONTROL_SEQUENCE.sub(r"\g<0> ", " ".join(printable.split()))


@cache
def _advance(letter: str) -> float:
    base = unicodedata.normalize("NFD", letter)[0]
    return _WIDTHS.get(base, _WIDEST)


@lru_cache(maxsize=4096)
def width(text: str, height: float, bold: bool = False) -> float:
    return sum(map(_advance, text)) * height * _SPREAD[bold]


def _fitting(text: str, room: float, height: float, bold: bool) -> int:
    """How many characters fit; at least one."""
    left = room / height / _SPREAD[bold]
    for count, letter in enumerate(text[:_LONGEST]):
        left -= _advance(letter)
        if left < -1e-9:
            return max(count, 1)
    return min(len(text), _LONGEST)


def shorten(text: str, room: float, height: float, bold: bool = False) -> str:
    text = plain(text)
    if _fitting(text, room, height, bold) == len(text):
        return text
    return text[: _fitting(text, room - width("...", height, bold), height, bold)] + "..."


@lru_cache(maxsize=1024)
def wrap(
    text: str, room: float, height: float = SMALL, most: int = 12, bold: bool = False
) -> tuple[str, ...]:
    """At `most` so many lines, the last one shortened if need be."""
    rest, lines = plain(text), list[str]()
    while len(lines) < most - 1 and (count := _fitting(rest, room, height, bold)) < len(rest):
        space = rest.rfind(" ", 0, count + 1)
        end = space if space > 0 else count
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return (*lines, shorten(rest, room, height, bold)) if rest else tuple(lines)
