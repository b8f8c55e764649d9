"""One view, as primitives with extents, in plotted millimetres. It knows no file format."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Literal, NamedTuple

from ...domain.geometry import Vec2
from . import layers
from .layers import Layer
from .lettering import LEADING, SMALL, plain, width

Align = Literal["left", "centre", "right"]
ANCHOR: dict[Align, float] = {"left": 0.0, "centre": 0.5, "right": 1.0}
_CELL = 25.0
_CLEARANCE = 0.3


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Iterable[Vec2]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Vec2:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Vec2, ...]:
        left, bottom, right, top = self
        return (left, bottom), (right, bottom), (right, top), (left, top)

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)


class Path(NamedTuple):
    layer: Layer
    points: Sequence[Vec2]
    closed: bool = False


class Circle(NamedTuple):
    layer: Layer
    centre: Vec2
    radius: float
    filled: bool = False


class Text(NamedTuple):
    layer: Layer
    at: Vec2
    """On the baseline."""
    words: str
    height: float = SMALL
    align: Align = "left"
    angle: float = 0.0
    """Degrees."""
    bold: bool = False

    @property
    def box(self) -> Box:
        """With room for accents and descenders."""
        length = width(self.words, self.height, self.bold)
        start, (x, y) = -length * ANCHOR[self.align], self.at
        low, high = -0.28 * self.height, 1.2 * self.height
        if not self.angle:
            return Box(x + start, y + low, x + start + length, y + high)
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        corners = Box(start, low, start + length, high).corners
        return Box.around((x + u * cos - v * sin, y + u * sin + v * cos) for u, v in corners)


class Measure(NamedTuple):
    """A level or upright dimension between two origins, drawn from `start` to `end`."""

    origins: tuple[Vec2, Vec2]
    start: Vec2
    end: Vec2
    text: Text
    per_metre: int
    decimals: int


class _Ground:
    """Boxes that are taken, by grid cell."""

    def __init__(self) -> None:
        self._cells: defaultdict[tuple[int, int], list[Box]] = defaultdict(list)

    @staticmethod
    def _keys(box: Box) -> list[tuple[int, int]]:
        rows = range(int(box[1] // _CELL), int(box[3] // _CELL) + 1)
        return [(i, j) for i in range(int(box[0] // _CELL), int(box[2] // _CELL) + 1) for j in rows]

    def take(self, box: Box) -> None:
        for key in self._keys(box):
            self._cells[key].append(box)

    def is_free(self, box: Box) -> bool:
        left, bottom, right, top = box
        for key in self._keys(box):
            for a, b, c, d in self._cells.get(key, ()):
                if a < right and left < c and b < top and bottom < d:
                    return False
        return True


class Figure:
    """A view at 1:`scale`. Tables and notes have no scale."""

    def __init__(self, scale: int | None = None) -> None:
        self.scale = scale
        self.mm = 1000 / (scale or 1000)
        """Plotted millimetres for each metre."""
        self.paths: list[Path] = []
        self.hatches: list[Path] = []
        self.circles: list[Circle] = []
        self.texts: list[Text] = []
        self.measures: list[Measure] = []
        self._reach: list[Box] = []
        self._lettered = _Ground()
        self._drawn = _Ground()

    def extents(self) -> Box:
        points = chain.from_iterable(path.points for path in self.paths)
        corners = (corner for box in self._reach for corner in (box[:2], box[2:]))
        return Box.around(chain(points, corners))

    def line(self, layer: Layer, *points: Vec2) -> None:
        self.paths.append(Path(layer, points))

    def outline(self, layer: Layer, points: Sequence[Vec2], hatched: bool = False) -> None:
        self.paths.append(Path(layer, points, closed=True))
        if hatched:
            fill = layer if layer in layers.FLAGGED.values() else layers.HATCH
            self.hatches.append(Path(fill, points, closed=True))

    def circle(self, layer: Layer, centre: Vec2, radius: float, filled: bool = False) -> None:
        self.circles.append(Circle(layer, centre, radius, filled))
        self._reach.append(Box(*centre, *centre).grown(radius))

    def reserve(self, box: Box) -> None:
        """No label will be placed here."""
        self._lettered.take(box)
        self._reach.append(box)

    def avoid(self, box: Box) -> None:
        """A label will be placed here only for want of a better spot."""
        self._drawn.take(box)

    def is_free(self, box: Box) -> bool:
        return self._lettered.is_free(box.grown(_CLEARANCE))

    def is_clear(self, box: Box) -> bool:
        return self._drawn.is_free(box)

    def write(
        self,
        layer: Layer,
        at: Vec2,
        words: str,
        height: float = SMALL,
        align: Align = "left",
        bold: bool = False,
    ) -> None:
        """Text in a spot that the caller has made room for."""
        if words := plain(words):
            text = Text(layer, at, words, height, align, 0.0, bold)
            self.texts.append(text)
            self.reserve(text.box)

    def paragraph(
        self,
        layer: Layer,
        top: Vec2,
        lines: Iterable[str],
        height: float = SMALL,
        align: Align = "left",
        bold: bool = False,
    ) -> float:
        """Lines hanging from `top`. Returns the y under them."""
        x, y = top
        for words in lines:
            self.write(layer, (x, y - 1.25 * height), words, height, align, bold)
            y -= LEADING * height
        return y

    def label(
        self,
        layer: Layer,
        lines: Sequence[str],
        spots: Sequence[Vec2],
        height: float = SMALL,
        angle: float = 0.0,
        points_to: Vec2 | None = None,
        fussy: bool = False,
    ) -> Box | None:
        """Centre the lines on the first free spot, if there is one, and say where.

        With `points_to`, a label that finds none moves further off, on a leader. A fussy label
        takes no spot that line work crosses.
        """
        lines = [words for words in map(plain, lines) if words]
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        along = max((width(words, height) for words in lines), default=0) / 2
        across = (LEADING * len(lines) - 0.1) * height / 2
        dx, dy = along * abs(cos) + across * abs(sin), along * abs(sin) + across * abs(cos)

        def first_free(centres: Iterable[Vec2]) -> Box | None:
            second_best = None
            for x, y in centres:
                box = Box(x - dx, y - dy, x + dx, y + dy)
                if self.is_clear(box):
                    if self.is_free(box):
                        return box
                elif not (fussy or second_best) and self.is_free(box):
                    second_best = box
            return second_best

        box = first_free(spots)
        if box is None and points_to is not None:
            box = next(filter(None, map(first_free, _rings(points_to, dx, dy))), None)
            if box:
                x, y = points_to
                edge = min(max(x, box.left), box.right), min(max(y, box.bottom), box.top)
                self.line(layers.DIMENSION, points_to, edge)
        if box is None:
            return None
        x, y = box.centre
        for row, words in enumerate(lines):
            rise = across - (1.21 + LEADING * row) * height
            at = x - rise * sin, y + rise * cos
            self.texts.append(Text(layer, at, words, height, "centre", angle))
        self.reserve(box)
        return box


def _rings(centre: Vec2, dx: float, dy: float) -> Iterator[list[Vec2]]:
    x, y = centre
    ways = ((1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0))
    for gap in range(3, 40, 3):
        yield [(x + i * (dx + gap), y + j * (dy + gap)) for i, j in ways]


def spots_beside(
    start: Vec2, end: Vec2, gap: float, shares: Sequence[float] = (0.5, 0.35, 0.65, 0.25, 0.75)
) -> tuple[list[Vec2], float]:
    """Label centres along a segment, best first, and the angle at which they read."""
    angle = round(math.degrees(math.atan2(end[1] - start[1], end[0] - start[0])), 1)
    angle = 100 - (100 - angle) % 180
    nx, ny = -math.sin(math.radians(angle)) * gap, math.cos(math.radians(angle)) * gap
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    spots = [(x + t * dx + s * nx, y + t * dy + s * ny) for s in (1, -1) for t in shares]
    return spots, angle
