"""The bars of a rectangular or round column in its own section, and the layouts that fit."""

import cmath
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..bars import BARS, BarGroup, BarSize, Spaced
from ..geometry import Vec2
from ..sections import Section

_SIZES = ((4, 4), (5, 4), (5, 5), (6, 5), (6, 6), (8, 6), (8, 8), (10, 8), (10, 10))
"""Corner and face bars. Larger ones may not be lapped."""
_WIDEST_PITCH = 0.30
_CLOSEST_PITCH = 0.06
_HOOK_ROOM = 8.2
"""In diameters: what a 180° hook needs between opposite corner bars."""
_LAP_PITCH = 3.0
"""In diameters: what lapped bars need to stay apart and to develop."""


class Outline(NamedTuple):
    """A column's concrete. Points across a section are complex numbers, y + iz."""

    width: float
    depth: float
    is_round: bool = False

    @property
    def sides(self) -> Vec2:
        return self.width, self.depth

    @property
    def area(self) -> float:
        return self.width * self.depth * (math.pi / 4 if self.is_round else 1)

    @property
    def perimeter(self) -> float:
        return math.pi * self.width if self.is_round else 2 * (self.width + self.depth)

    @property
    def gyration(self) -> Vec2:
        """Radii for bending about y and about z."""
        share = 0.25 if self.is_round else math.sqrt(1 / 12)
        return share * self.depth, share * self.width

    def section(self) -> Section:
        return Section.circle(self.width) if self.is_round else Section.rectangle(*self.sides)

    def nearest(self, point: complex, inset: float) -> complex:
        """The point itself, or the nearest one that lies `inset` inside the faces."""
        y, z = max(self.width / 2 - inset, 0), max(self.depth / 2 - inset, 0)
        if self.is_round:
            return point if abs(point) <= y else point * y / abs(point)
        return complex(min(max(point.real, -y), y), min(max(point.imag, -z), z))


class CageBar(NamedTuple):
    at: complex
    size: BarSize
    inward: complex


@dataclass(frozen=True)
class Cage:
    outline: Outline
    cover: float
    tie: BarSize
    corner: BarSize
    face: BarSize
    counts: tuple[int, int]
    """Bars along the width and along the depth, corners included; if round, all of them twice."""

    @property
    def count(self) -> int:
        return self.counts[0] if self.outline.is_round else 2 * sum(self.counts) - 4

    @cached_property
    def groups(self) -> tuple[BarGroup, ...]:
        if self.corner == self.face:
            return (BarGroup(self.count, self.corner),)
        return BarGroup(4, self.corner), BarGroup(self.count - 4, self.face)

    @cached_property
    def area(self) -> float:
        return 4 * self.corner.area + (self.count - 4) * self.face.area

    @property
    def ratio(self) -> float:
        return self.area / self.outline.area

    def inset(self, bar: BarSize) -> float:
        """From a face to the centre of a bar that touches the tie."""
        return self.cover + self.tie.diameter + bar.diameter / 2

    @cached_property
    def pitches(self) -> Vec2:
        """Between the centres of neighbouring bars, along the width and along the depth."""
        y, z = (side - 2 * self.inset(self.corner) for side in self.outline.sides)
        if self.outline.is_round:
            return (y * math.sin(math.pi / self.count),) * 2
        return y / (self.counts[0] - 1), z / (self.counts[1] - 1)

    def neighbours(self, axis: int) -> float:
        """The mean diameter of the two thickest bars that stand side by side on a face."""
        other = self.corner if self.counts[axis] == 2 else self.face
        return (self.corner.diameter + other.diameter) / 2

    def station(self, axis: int, index: int) -> float:
        """Of a bar along a face of a rectangle, from the face's middle."""
        return (index - (self.counts[axis] - 1) / 2) * self.pitches[axis]

    @cached_property
    def bars(self) -> tuple[CageBar, ...]:
        """Corners first."""
        if self.outline.is_round:
            radius = self.outline.width / 2 - self.inset(self.corner)
            rays = (cmath.rect(1, 2 * math.pi * k / self.count) for k in range(self.count))
            return tuple(CageBar(radius * ray, self.corner, -ray) for ray in rays)
        y, z = -self.station(0, 0), -self.station(1, 0)
        bars = [
            CageBar(complex(a * y, b * z), self.corner, -complex(a, b) / math.sqrt(2))
            for a, b in ((1, 1), (-1, -1), (-1, 1), (1, -1))
        ]
        for axis, along, normal in ((0, 1 + 0j, 1j), (1, 1j, 1 + 0j)):
            out = self.outline.sides[1 - axis] / 2 - self.inset(self.face)
            bars += [
                CageBar(
                    self.station(axis, k) * along + side * out * normal, self.face, -side * normal
                )
                for side in (1, -1)
                for k in range(1, self.counts[axis] - 1)
            ]
        return tuple(bars)


@dataclass(frozen=True)
class Ties:
    end: Spaced
    middle: Spaced
    end_zone: float
    held: tuple[tuple[int, ...], tuple[int, ...]]
    """The bars that a tie's corner or a cross-tie holds, along the width and along the depth."""

    @property
    def legs(self) -> tuple[int, int]:
        """Running along y and along z."""
        return len(self.held[1]), len(self.held[0])


def layouts(
    outline: Outline, cover: float, tie: BarSize, clear_spacing: Callable[[BarSize], float]
) -> list[Cage]:
    """The symmetric cages that fit with room for laps and hooks, lightest first."""
    found = []
    for corner, face in ((BARS[a], BARS[b]) for a, b in _SIZES):
        clear, last = clear_spacing(corner), 0.0
        spans = [side - 2 * (cover + tie.diameter) - corner.diameter for side in outline.sides]
        across = spans[0] if outline.is_round else math.hypot(*spans)
        if across < _HOOK_ROOM * corner.diameter or (outline.is_round and corner != face):
            continue
        for counts in _counts(spans[0], spans[1], outline.is_round):
            count = counts[0] if outline.is_round else 2 * sum(counts) - 4
            area = 4 * corner.area + (count - 4) * face.area
            if area < 1.1 * last or (count == 4 and corner != face):
                continue
            cage = Cage(outline, cover, tie, corner, face, counts)
            if not _fits(cage, clear):
                break
            found.append(cage)
            last = area
    return sorted(found, key=lambda cage: (cage.area, cage.count))


def squeezed_layout(outline: Outline, cover: float, tie: BarSize) -> Cage:
    """Thin bars for a section that no layout fits, with less cover if they need the room."""
    bar = BARS[4]
    core = (_LAP_PITCH * (1.42 if outline.is_round else 1) + 1) * bar.diameter + 2 * tie.diameter
    cover = max(min(cover, (min(outline.sides) - core) / 2), 0)
    y, z = (max(math.ceil((side - 2 * cover) / 0.15), 2) for side in outline.sides)
    return Cage(outline, cover, tie, bar, bar, (4, 4) if outline.is_round else (y, z))


def _fits(cage: Cage, clear: float) -> bool:
    return all(
        pitch >= max(_LAP_PITCH * cage.neighbours(axis), cage.neighbours(axis) + clear)
        for axis, pitch in enumerate(cage.pitches)
    )


def _counts(width: float, depth: float, is_round: bool) -> Iterator[tuple[int, int]]:
    """Ever more bars between corner bars this far apart, added where the pitch is widest."""
    if min(width, depth) <= 0:
        return
    if is_round:
        # Multiples of four bend alike about both axes.
        for count in range(8, max(int(math.pi * width / _CLOSEST_PITCH), 8) + 1, 4):
            if math.pi * width / count <= _WIDEST_PITCH:
                yield count, count
        return
    y, z = math.ceil(width / _WIDEST_PITCH), math.ceil(depth / _WIDEST_PITCH)
    while True:
        yield y + 1, z + 1
        widest = max(width / y, depth / z) - 1e-6
        y, z = y + (width / y > widest), z + (depth / z > widest)
        if max(width / y, depth / z) < _CLOSEST_PITCH:
            return
