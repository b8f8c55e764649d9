"""One level of a column's ties, and what it holds, read from its shape: chosen or given alike."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import groupby, pairwise

import numpy as np
import shapely

from ..bars import Spaced
from ..geometry import Bools, Floats, Vec2
from .column_cage import ALONG, Cage, Pair
from .column_outline import Limb

Path = tuple[complex, ...]
HOOP_SIDES = 24
_SLACK = 0.012
"""How far from a tie a bar may stand and still bear on it."""
_LONGEST_TAIL = 0.15
_CUTS = np.array([0.27, 0.39, 0.503, 0.61, 0.73])


@dataclass(frozen=True)
class TieLevel:
    cage: Cage
    hoops: tuple[Path, ...]
    crossties: tuple[Path, ...]

    @cached_property
    def _sides(self) -> tuple[Floats, Floats]:
        """(n, 2) starts and runs of the ties' straight parts, less the tails of their hooks."""
        ends = [pair for path in self.hoops + self.crossties for pair in pairwise(path)]
        points = np.array([[(p.real, p.imag) for p in pair] for pair in ends]).reshape(-1, 2, 2)
        runs = points[:, 1] - points[:, 0]
        lengths = np.hypot(*runs.T)
        real = (lengths > _LONGEST_TAIL) | (np.abs(runs).max(axis=1) > 0.87 * lengths)
        return points[real, 0], runs[real]

    def _legs(self, limb: Limb, axis: int) -> float:
        """The fewest that run along an axis through any cut of a limb."""
        starts, runs = self._sides
        (low, high), (near, far) = limb[axis], limb[1 - axis]
        inset = min(self.cage.inset(self.cage.corner), (high - low) / 4)
        cuts = (low + inset + _CUTS * (high - low - 2 * inset))[:, None]
        share = (cuts - starts[:, axis]) / np.where(runs[:, axis] == 0, 1e-12, runs[:, axis])
        across = starts[:, 1 - axis] + share * runs[:, 1 - axis]
        cut = (share >= 0) & (share < 1) & (near < across) & (across < far)
        return round(float((cut @ (np.abs(runs[:, axis]) / np.hypot(*runs.T))).min()), 2)

    @cached_property
    def legs(self) -> Vec2:
        """Those that carry shear along y and along z."""
        if self.cage.outline.is_round:
            places = np.array([(bar.at.real, bar.at.imag) for bar in self.cage.bars])
            return (2.0 * bool(shapely.contains_xy(self._core, *places.T).all()),) * 2
        y, z = (self._legs(limb, axis) for axis, limb in enumerate(self.cage.outline.limbs))
        return y, z

    @cached_property
    def _core(self) -> shapely.Geometry:
        hulls = [shapely.MultiPoint([(p.real, p.imag) for p in h]).convex_hull for h in self.hoops]
        return shapely.union_all(hulls).buffer(self.cage.tie.diameter / 2, join_style="mitre")

    @cached_property
    def core_area(self) -> float:
        """To the outside of the hoops. A round one is drawn as a polygon within its circle."""
        area = float(shapely.area(self._core))
        if not self.cage.outline.is_round or not self.hoops:
            return max(area, 1e-6)
        circle = math.pi * (max(map(abs, self.hoops[0])) + self.cage.tie.diameter / 2) ** 2
        return circle if area > 0.96 * circle else area

    @cached_property
    def confining(self) -> Vec2:
        """The legs and the core's breadth across them, where the legs are fewest for it."""
        found = []
        for limb in self.cage.outline.limbs:
            (y0, y1), (z0, z1) = limb
            for axis in (0, 1):
                y, z = (y0 + y1) / 2, (z0 + z1) / 2
                line = shapely.LineString([(y0, z), (y1, z)] if axis else [(y, z0), (y, z1)])
                found.append((self._legs(limb, axis), max((line & self._core).length, 1e-3)))
        return min(found, key=lambda each: each[0] / each[1])

    @cached_property
    def _ring(self) -> tuple[Floats, Floats, Bools]:
        """The bars in order round the section: places, diameters, and whether a bend holds them."""
        bars, (starts, runs) = self.cage.bars, self._sides
        places = np.array([(bar.at.real, bar.at.imag) for bar in bars])
        diameters = np.array([bar.size.diameter for bar in bars])
        reach, lengths = places[:, None] - starts, np.hypot(*runs.T)
        along = ((reach * runs).sum(axis=2) / lengths**2).clip(0, 1)
        apart = np.linalg.norm(reach - along[..., None] * runs, axis=2)
        near = apart <= (diameters[:, None] + self.cage.tie.diameter) / 2 + _SLACK
        ways = runs / lengths[:, None]
        held = ((near @ (np.abs(ways @ ways.T) < 0.8)) & near).any(axis=1)
        edge = self.cage.outline.section().polygon.exterior
        order = np.argsort(shapely.line_locate_point(edge, shapely.points(places)))
        return places[order], diameters[order], held[order]

    @cached_property
    def held_count(self) -> int:
        return self.cage.count if self.cage.outline.is_round else int(self._ring[2].sum())

    @cached_property
    def held_spacing(self) -> float:
        """hx: the widest between held bars."""
        places, _, held = self._ring
        if held.sum() < 3:
            return self.cage.outline.perimeter
        return round(float(np.hypot(*(places[held] - np.roll(places[held], 1, axis=0)).T).max()), 4)

    @cached_property
    def free_reach(self) -> float:
        """The widest clear distance from a free bar to a bar beside it."""
        places, diameters, held = self._ring
        apart = np.hypot(*(places - np.roll(places, 1, axis=0)).T)
        clear = apart - (diameters + np.roll(diameters, 1)) / 2
        return float(clear[~(held & np.roll(held, 1))].max(initial=0.0))

    @cached_property
    def unheld(self) -> int:
        """How many bars are free although they stand at a corner or beside another free one."""
        places, _, held = self._ring
        corners = np.array(self.cage.outline.section().outline)
        at_corner = np.zeros(len(held), dtype=bool)
        at_corner[np.linalg.norm(places - corners[:, None], axis=2).argmin(axis=1)] = True
        return int((~held & (at_corner | ~np.roll(held, 1))).sum())


@dataclass(frozen=True)
class Ties:
    end: Spaced
    middle: Spaced
    end_zone: float
    level: TieLevel
    joint_spacing: float
    pairs: tuple[Pair, ...] = ()
    """Those that get a cross-tie."""

    @property
    def widest(self) -> float:
        return max(self.end.spacing, self.middle.spacing)

    @property
    def weakest(self) -> Spaced:
        return min(self.middle, self.end, key=lambda ties: ties.area_per_metre)


def hoop_rings(cage: Cage) -> list[Path]:
    """The closed centre line of each limb's tie."""
    inset = cage.cover + cage.tie.diameter / 2
    if cage.outline.is_round:
        radius, step = cage.outline.width / 2 - inset, 2 * math.pi / HOOP_SIDES
        return [tuple(cmath.rect(radius, k * step) for k in range(HOOP_SIDES + 1))]
    rings: list[Path] = []
    for (y0, y1), (z0, z1) in dict.fromkeys(cage.outline.limbs):
        y0, y1, z0, z1 = y0 + inset, y1 - inset, z0 + inset, z1 - inset
        corners = complex(y0, z1), complex(y1, z1), complex(y1, z0), complex(y0, z0)
        rings.append((*corners, corners[0]))
    return rings


def crosstie_line(cage: Cage, pair: Pair) -> tuple[complex, complex]:
    """It passes beside its two bars."""
    inset = cage.cover + cage.tie.diameter / 2
    beside = (pair.station - (cage.face.diameter + cage.tie.diameter) / 2) * ALONG[pair.axis]
    across = ALONG[1 - pair.axis]
    return beside + (pair.faces[0] + inset) * across, beside + (pair.faces[1] - inset) * across


@lru_cache(maxsize=2048)
def tie_level(cage: Cage, pairs: tuple[Pair, ...]) -> TieLevel:
    return TieLevel(cage, tuple(hoop_rings(cage)), tuple(crosstie_line(cage, p) for p in pairs))


@lru_cache(maxsize=2048)
def tied_pairs(cage: Cage, widest: float, free_reach: float) -> tuple[Pair, ...]:
    """Every other pair from both corners, or all where held bars would stand too far apart."""
    return tuple(
        pair
        for run, pitch in zip(cage.pairs, cage.pitches, strict=True)
        for k, pair in enumerate(run, 1)
        if 2 * pitch > widest
        or pitch - cage.face.diameter > free_reach
        or min(k, len(run) + 1 - k) % 2 == 0
        or abs(2 * k - len(run) - 1) == 1
    )


def pairs_for_legs(cage: Cage, legs: int) -> tuple[Pair, ...]:
    """Cross-ties that make up as many legs each way as the bars allow, evenly spread."""
    chosen = []
    for _, same in groupby((p for run in cage.pairs for p in run), key=lambda pair: pair.axis):
        pairs = list(same)
        count = min(max(legs - 2, 0), len(pairs))
        chosen += [pairs[round((k + 1) * (len(pairs) + 1) / (count + 1)) - 1] for k in range(count)]
    return tuple(chosen)
