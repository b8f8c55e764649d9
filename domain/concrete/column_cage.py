"""The longitudinal bars of a column in its own section, and the layouts that fit.

Bars stand at the corners of each limb's tie, and in facing pairs between those corners.
"""

import cmath
import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import combinations, pairwise
from typing import NamedTuple

from ..bars import BARS, BarGroup, BarSize
from ..geometry import Vec2
from .column_outline import Outline

_WIDEST_PITCH = 0.30
_CLOSEST_PITCH = 0.06
_HOOK_ROOM = 8.2
"""In diameters: what a 180° hook needs between opposite corner bars."""
_LAP_PITCH = 3.0
"""In diameters: what lapped bars need to stay apart and to develop."""
_OUTER_LAYER = 0.02
ALONG = (1 + 0j, 1j)
"""The y and z axes."""


class CageBar(NamedTuple):
    at: complex
    size: BarSize
    inward: complex


class Pair(NamedTuple):
    """Two bars that face each other across the section: the place for a cross-tie."""

    axis: int
    station: float
    """Along that axis."""
    faces: Vec2
    """The concrete's, along the other."""


class _Run(NamedTuple):
    """A stretch of a face between two corner bars."""

    axis: int
    start: float
    length: float
    faces: Vec2


@dataclass(frozen=True)
class Cage:
    outline: Outline
    cover: float
    tie: BarSize
    corner: BarSize
    face: BarSize
    spaces: tuple[int, ...]
    """Between bars along each stretch of face; if round, all the way round."""
    spiral: bool = False
    placed: tuple[CageBar, ...] = ()
    """Given bars. `corner` is then the thickest of them, and `face` the thinnest."""

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        sizes = self.tie.diameter, self.corner.diameter, self.face.diameter
        return hash((self.outline, sizes, self.spaces, self.placed))

    @cached_property
    def _frame(self) -> tuple[tuple[tuple[complex, complex], ...], tuple[_Run, ...]]:
        return _frame(self.outline, self.inset(self.corner))

    @cached_property
    def count(self) -> int:
        if self.placed or self.outline.is_round:
            return len(self.placed) or self.spaces[0]
        return len(self._frame[0]) + 2 * (sum(self.spaces) - len(self.spaces))

    @cached_property
    def groups(self) -> tuple[BarGroup, ...]:
        counts = Counter(bar.size for bar in self.bars)
        return tuple(BarGroup(counts[size], size) for size in sorted(counts, reverse=True))

    @cached_property
    def area(self) -> float:
        if self.placed:
            return sum(bar.size.area for bar in self.placed)
        corners = len(self._frame[0])
        return corners * self.corner.area + (self.count - corners) * self.face.area

    @cached_property
    def ratio(self) -> float:
        return self.area / self.outline.area

    def inset(self, bar: BarSize) -> float:
        """From a face to the centre of a bar that touches the tie."""
        return self.cover + self.tie.diameter + bar.diameter / 2

    @cached_property
    def pitches(self) -> tuple[float, ...]:
        """Between the centres of neighbouring bars, along each stretch of face."""
        if self.outline.is_round:
            ring = self.outline.width - 2 * self.inset(self.corner)
            return (ring * math.sin(math.pi / self.count),)
        return tuple(run.length / n for run, n in zip(self._frame[1], self.spaces, strict=True))

    @cached_property
    def pairs(self) -> tuple[tuple[Pair, ...], ...]:
        """For each stretch of face."""
        if self.outline.is_round:
            return ((),)
        return tuple(
            tuple(Pair(axis, start + length * k / n, faces) for k in range(1, n))
            for (axis, start, length, faces), n in zip(self._frame[1], self.spaces, strict=True)
        )

    @cached_property
    def bars(self) -> tuple[CageBar, ...]:
        """Corners first."""
        if self.placed:
            return self.placed
        if self.outline.is_round:
            radius = self.outline.width / 2 - self.inset(self.corner)
            rays = (cmath.rect(1, 2 * math.pi * k / self.count) for k in range(self.count))
            return tuple(CageBar(radius * ray, self.corner, -ray) for ray in rays)
        bars = [CageBar(at, self.corner, inward) for at, inward in self._frame[0]]
        for axis, station, (low, high) in (pair for run in self.pairs for pair in run):
            across = ALONG[1 - axis]
            for face, inward in ((high, -across), (low, across)):
                at = station * ALONG[axis] + face * across + self.inset(self.face) * inward
                bars.append(CageBar(at, self.face, inward))
        return tuple(bars)

    @cached_property
    def closest(self) -> Vec2:
        """Of the two bars with least room between them: their distance and mean diameter."""
        apart = (
            (abs(a.at - b.at), (a.size.diameter + b.size.diameter) / 2)
            for a, b in combinations(self.bars, 2)
        )
        return min(apart, key=lambda pair: pair[0] - pair[1], default=(0.0, 0.0))

    @cached_property
    def tension_layers(self) -> tuple[Vec2, ...]:
        """The effective depth and the area of the outer bars, along y and along z.

        Each is the lesser of the two senses.
        """
        layers = []
        for axis, limb in enumerate(self.outline.limbs):
            places = [((bar.at / ALONG[axis]).real, bar.size.area) for bar in self.bars]
            low, high = (
                [bar for bar in places if abs(bar[0] - end[0]) < _OUTER_LAYER]
                for end in (min(places), max(places))
            )
            depth = min(limb[axis][1] - max(low)[0], min(high)[0] - limb[axis][0])
            area = min(sum(area for _, area in layer) for layer in (low, high))
            layers.append((max(depth, 1e-3), area))
        return tuple(layers)

    def with_bars(self, bars: Sequence[CageBar]) -> "Cage":
        sizes = [bar.size for bar in bars]
        return replace(self, corner=max(sizes), face=min(sizes), placed=tuple(bars))


@lru_cache(maxsize=4096)
def _frame(
    outline: Outline, inset: float
) -> tuple[tuple[tuple[complex, complex], ...], tuple[_Run, ...]]:
    """The corner bars with their inward directions, and the stretches of face between them."""
    limbs, keys, runs = outline.limbs, [], []
    for axis in (0, 1):
        inward = {limb[axis][0] + inset: 1 for limb in limbs}
        inward |= {limb[axis][1] - inset: -1 for limb in limbs}
        keys.append(inward)
        low, high = limbs[1 - axis][axis]
        for start, end in pairwise(sorted(inward)):
            through = low + inset <= (start + end) / 2 <= high - inset
            faces = limbs[1 - axis if through else axis][1 - axis]
            runs.append(_Run(axis, start, end - start, faces))
    corners = [
        (complex(y, z), complex(a, b) / math.sqrt(2))
        for y, a in keys[0].items()
        for z, b in keys[1].items()
        if not outline.crossed or abs(outline.nearest(complex(y, z), inset) - complex(y, z)) < 1e-9
    ]
    corners.sort(key=lambda bar: (bar[1].real * bar[1].imag < 0, bar[1].imag))
    return tuple(corners), tuple(runs)


def layouts(
    blank: Cage,
    sizes: Sequence[BarSize],
    clear_spacing: Callable[[BarSize], float],
    least_tie: Callable[[BarSize], BarSize],
) -> list[Cage]:
    """Cages like `blank` that fit with room for laps and hooks, lightest first.

    Face bars are of the corners' size or of the one below it.
    """
    found, ordered, outline = [], sorted(set(sizes)), blank.outline
    for corner, face in [(size, size) for size in ordered] + list(pairwise(ordered[::-1])):
        clear, last, tie = clear_spacing(corner), 0.0, least_tie(corner)
        spans = [web - 2 * (blank.cover + tie.diameter) - corner.diameter for web in outline.webs]
        across = spans[0] if outline.is_round else math.hypot(*spans)
        if min(spans) <= 0 or across < _HOOK_ROOM * corner.diameter:
            continue
        if outline.is_round and corner != face:
            continue
        corners, runs = _frame(outline, blank.cover + tie.diameter + corner.diameter / 2)
        for spaces in _rings(spans[0]) if outline.is_round else _denser(runs):
            count = spaces[0] if outline.is_round else len(corners) + 2 * (sum(spaces) - len(runs))
            area = len(corners) * corner.area + (count - len(corners)) * face.area
            if area < 1.1 * last or (count == len(corners) and corner is not face):
                continue
            cage = Cage(outline, blank.cover, tie, corner, face, spaces, blank.spiral)
            if not _fits(cage, clear):
                break
            found.append(cage)
            last = area
    return sorted(found, key=lambda cage: (cage.area, cage.count, cage.corner))


def squeezed_layout(blank: Cage) -> Cage:
    """Thin bars for a section that no layout fits, with less cover if they need the room."""
    outline, bar = blank.outline, BARS[4]
    core = (_LAP_PITCH * (1.42 if outline.is_round else 1) + 1) * bar.diameter
    cover = max(min(blank.cover, (min(outline.webs) - core) / 2 - blank.tie.diameter), 0)
    runs = _frame(outline, cover + blank.tie.diameter + bar.diameter / 2)[1]
    spaces = (4,) if outline.is_round else tuple(max(round(r.length / 0.2), 1) for r in runs)
    return replace(blank, cover=cover, corner=bar, face=bar, spaces=spaces)


def spread_evenly(blank: Cage, groups: Sequence[BarGroup]) -> Cage | None:
    """Given bars, the thickest at the corners. None if they do not fill corners and pairs."""
    sizes = sorted((group.size for group in groups for _ in range(group.count)), reverse=True)
    if len(sizes) < 3:
        return None
    cage = replace(blank, corner=sizes[0], face=sizes[0], spaces=(len(sizes),))
    if blank.outline.is_round:
        turns = [((k + 0.5) / g.count, g.size) for g in groups for k in range(g.count)]
        sizes = [size for _, size in sorted(turns)]
    else:
        corners, runs = _frame(blank.outline, cage.inset(sizes[0]))
        pairs, odd = divmod(len(sizes) - len(corners), 2)
        if pairs < 0 or odd or not runs:
            return None
        spaces = [1] * len(runs)
        for _ in range(pairs):
            spaces[max(range(len(runs)), key=lambda k: round(runs[k].length / spaces[k], 6))] += 1
        cage = replace(cage, face=sizes[len(corners) if pairs else 0], spaces=tuple(spaces))
    return cage.with_bars([b._replace(size=s) for b, s in zip(cage.bars, sizes, strict=True)])


def _fits(cage: Cage, clear: float) -> bool:
    for pitch, spaces in zip(cage.pitches, cage.spaces, strict=True):
        mean = (cage.corner.diameter + (cage.corner if spaces == 1 else cage.face).diameter) / 2
        if pitch < max(_LAP_PITCH * mean, mean + clear):
            return False
    return True


def _rings(diameter: float) -> Iterator[tuple[int, ...]]:
    """Multiples of four bend alike about both axes."""
    for count in range(8, max(int(math.pi * diameter / _CLOSEST_PITCH), 8) + 1, 4):
        if math.pi * diameter / count <= _WIDEST_PITCH:
            yield (count,)


def _denser(runs: Sequence[_Run]) -> Iterator[tuple[int, ...]]:
    """Ever more bars, added where the pitch is widest."""
    spaces = [max(math.ceil(run.length / _WIDEST_PITCH - 1e-9), 1) for run in runs]
    pitches = [run.length / n for run, n in zip(runs, spaces, strict=True)]
    while True:
        yield tuple(spaces)
        widest = max(pitches) - 1e-6
        for k, run in enumerate(runs):
            spaces[k] += pitches[k] > widest
            pitches[k] = run.length / spaces[k]
        if max(pitches) < _CLOSEST_PITCH:
            return
