"""Chains of dimensions whose figures keep clear of other text."""

from collections.abc import Iterable, Iterator
from itertools import count, pairwise
from typing import NamedTuple

from ...domain.geometry import Vec2
from ...domain.units import UNITS, Dimension
from ...domain.wording import Wording
from . import layers
from .figure import Box, Figure, Measure, Text
from .lettering import SMALL, width

TICK = 0.7
OVERSHOOT = 1.0
"""Of an extension line past the dimension line."""
TEXT_GAP = 0.7


class Ruler(NamedTuple):
    """The unit that a chain shows, and the step in metres that it is set out to."""

    per_metre: int
    step: float
    decimals: int


METRES = Ruler(1, 0.005, 2)


def size_ruler(wording: Wording, step: float = 0.005) -> Ruler:
    return Ruler(round(1 / UNITS[wording.units][Dimension.SIZE].in_si), step, 0)


def chain(
    figure: Figure,
    ruler: Ruler,
    stations: Iterable[float],
    origin: float,
    line: float,
    upright: bool = False,
    under: bool = False,
) -> None:
    """Dimension from each station to the next; extension lines run from `origin` to `line`.

    Stations move by up to half the ruler's step, so that each figure is just what it measures.
    """

    def point(along: float, across: float) -> Vec2:
        return (across, along) if upright else (along, across)

    stations = sorted(stations)
    step = ruler.step * figure.mm
    for first, last in pairwise(sorted({round((s - stations[0]) / step) for s in stations})):
        a, b = stations[0] + first * step, stations[0] + last * step
        value = (last - first) * ruler.step * ruler.per_metre
        decimals = ruler.decimals + (abs(round(value, ruler.decimals) - value) > 1e-6)
        words = f"{value:.{decimals}f}"
        for tries, (along, rise) in enumerate(_spots(a, b, width(words, SMALL), under)):
            at = point(along, line - rise if upright else line + rise)
            text = Text(layers.DIMENSION, at, words, SMALL, "centre", 90.0 if upright else 0.0)
            box = text.box
            if not tries and b - a > 4 * max(box.width, box.height) and not figure.is_clear(box):
                # An axis runs through the middle of an overall dimension.
                at = point(
                    along + max(box.width, box.height), line - rise if upright else line + rise
                )
                box = (text := text._replace(at=at)).box
            if figure.is_free(box):
                if tries > 3:
                    figure.line(layers.DIMENSION, point((a + b) / 2, line), at)
                break
        figure.reserve(box)
        start, end = point(a, line), point(b, line)
        origins = point(a, origin), point(b, origin)
        figure.measures.append(Measure(origins, start, end, text, ruler.per_metre, decimals))
        figure.avoid(Box(*start, *end))


def _spots(a: float, b: float, length: float, under: bool) -> Iterator[Vec2]:
    """Places for a figure: along the line, and the rise of its baseline."""
    rises = (TEXT_GAP, -TEXT_GAP - SMALL)[:: -1 if under else 1]
    middle = (a + b) / 2
    if length + 0.6 <= b - a:
        yield from ((middle, rise) for rise in rises)
    else:
        for rise in rises:
            yield from ((a - length / 2 - 1, rise), (b + length / 2 + 1, rise))
    for row in count(1):
        yield middle, TEXT_GAP + 3.4 * row
        yield middle, -TEXT_GAP - SMALL - 3.4 * row
