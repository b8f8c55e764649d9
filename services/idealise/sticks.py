"""Columns, beams and braces as axes, and the places along them where something touches."""

from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np
import shapely

from ...domain.geometry import Floats, Ints
from ...domain.project import Role
from ...domain.sections import Section
from ...domain.shapes import Prism
from ...domain.structure import NONE, Deck, Part
from .boxes import TOUCH, Boxes
from .parts import FRAME_ROLES

_PLUMB = 0.87
_PARALLEL = 0.985
_LONG_LAP = 0.6
OVERHANG = 0.15
"""What a stick runs past its last joint by less than this is not a cantilever."""


@dataclass(frozen=True, eq=False)
class Stick:
    part: Part
    solid: Prism
    """Running upward if it is upright, else in the sense that all beams of its direction share."""
    upright: bool
    level: float | None = None
    """The floor at which a level beam is analysed."""
    reversed: bool = False
    run: Floats | None = None
    """A pier's two ends in plan."""

    @property
    def axis(self) -> Floats:
        axis = np.array([self.solid.start, self.solid.end])
        if self.level is not None:
            axis[:, 2] = self.level
        return axis


class Rank(IntEnum):
    """Where several things touch at one place, the highest rank says where the joint is."""

    SPLICE = 1
    CROSSING = 2
    FLOOR = 3
    FOUNDATION = 4


class Stop(NamedTuple):
    """Something touches a stick from `low` to `high` along it."""

    stick: int
    station: float
    low: float
    high: float
    rank: Rank
    link: int = NONE
    """Stops that share a link are joined."""
    gap: float = 0.0
    footing: Part | None = None
    pier: int = NONE
    """The pier that may hold it up there."""
    bed: tuple[float, float] | None = None
    """The stretch over which that pier or footing runs along under it."""

    @property
    def grounds(self) -> bool:
        return self.footing is not None or self.rank == Rank.FOUNDATION


def runs_backward(x: float, y: float) -> bool:
    """The line between the two senses is skew, so that no ordinary beam lies on it."""
    return bool(x + 0.37 * y < 0)


def make_sticks(parts: list[Part], levels: dict[str, float]) -> list[Stick]:
    sticks = []
    for part in parts:
        solid = part.shape
        if part.role in FRAME_ROLES and isinstance(solid, Prism):
            x, y, z = solid.axes[0]
            upright = abs(z) > (_PLUMB if part.role is Role.COLUMN else _PARALLEL)
            backward = z < 0 if upright else runs_backward(x, y)
            if backward:
                mirrored = tuple((-y, z) for y, z in reversed(solid.section.outline))
                holes = tuple(tuple((-y, z) for y, z in hole) for hole in solid.section.holes)
                symmetric = set(mirrored) == set(solid.section.outline)
                section = (
                    solid.section if symmetric else Section(solid.section.shape, mirrored, holes)
                )
                solid = Prism(solid.end, solid.start, section, solid.depth_axis)
            sticks.append(Stick(part, solid, bool(upright), levels.get(part.id), bool(backward)))
    # Neither ids nor the file's order may decide anything, so geometry sets the order.
    return sorted(
        sticks, key=lambda s: tuple(np.round((*s.solid.start, *s.solid.end), 3)[[2, 1, 0, 5, 4, 3]])
    )


def floor_stops(sticks: list[Stick], decks: list[Deck]) -> list[Stop]:
    """Where columns meet slabs."""
    columns = np.array([i for i, stick in enumerate(sticks) if stick.upright], dtype=int)
    axis = np.array([sticks[i].axis for i in columns]).reshape(-1, 2, 3)
    outlines = np.array([sticks[i].solid.footprint for i in columns], dtype=object)
    stops = []
    for deck in decks:
        if deck.sloping:
            continue
        near = (axis[:, 1, 2] >= deck.underside - TOUCH) & (axis[:, 0, 2] <= deck.elevation + TOUCH)
        near[near] = shapely.dwithin(deck.region, outlines[near], TOUCH)
        for index in columns[near].tolist():
            solid = sticks[index].solid
            station = (deck.elevation - solid.start[2]) / solid.axes[0, 2]
            stops.append(Stop(index, station, station - deck.thickness, station, Rank.FLOOR))
    return stops


def bed_stops(like: Stop, low: float, high: float) -> list[Stop]:
    """For a beam that lies along a wall or a footing, from `low` to `high`."""
    return [like._replace(station=at, low=at, high=at, bed=(low, high)) for at in (low, high)]


def stretch_over(
    stick: Stick, outline: shapely.Geometry, beyond: float
) -> tuple[float, float] | None:
    """The stretch of a beam's axis, prolonged by `beyond` each way, that lies over an outline."""
    start, end = stick.axis
    length = float(np.linalg.norm(end - start))
    step = (end - start)[:2] / length
    line = shapely.LineString([start[:2] - beyond * step, end[:2] + beyond * step])
    strip = line.buffer(stick.solid.section.width / 2 + TOUCH, cap_style="flat")
    points = shapely.get_coordinates(strip.intersection(outline))
    if len(points) == 0:
        return None
    along = (points - start[:2]) @ step / (step @ step)
    return float(along.min()), float(along.max())


def contact_stops(sticks: list[Stick], at_floors: list[Stop]) -> list[Stop]:
    """Where sticks touch one another: two linked stops for each contact."""
    solids = Boxes.around([stick.solid for stick in sticks])
    a, b, gaps = _grown(solids, sticks, at_floors).touching()
    axis = np.array([stick.axis for stick in sticks]).reshape(-1, 2, 3)
    upright = np.array([stick.upright for stick in sticks], dtype=bool)
    level = np.array([stick.level is not None for stick in sticks], dtype=bool)
    parallel = np.abs((solids.axes[a, 0] * solids.axes[b, 0]).sum(axis=1)) > _PARALLEL

    stops = []
    links = np.flatnonzero(~parallel)
    for own, other in ((a[links], b[links]), (b[links], a[links])):
        station, low, high = _crossing(solids, axis, own, other)
        rank = np.where(upright[own] & level[other] | upright[other], Rank.FLOOR, Rank.CROSSING)
        rows = zip(
            *(v.tolist() for v in (own, station, low, high, rank, links, gaps[links])), strict=True
        )
        stops += [Stop(*row) for row in rows]
    for link in np.flatnonzero(parallel).tolist():
        spliced = _splice(axis, int(a[link]), int(b[link]), (link, link + len(a)))
        stops += [stop._replace(gap=float(gaps[link])) for stop in spliced]
    return stops


def _grown(solids: Boxes, sticks: list[Stick], at_floors: list[Stop]) -> Boxes:
    """Columns and beams that stop under a slab reach through it, to what stands on it."""
    centre, half = solids.centre.copy(), solids.half.copy()
    for stop in at_floors:
        if (gain := stop.station - 2 * half[stop.stick, 0]) > 0:
            half[stop.stick, 0] += gain / 2
            centre[stop.stick] += gain / 2 * solids.axes[stop.stick, 0]
    for index, stick in enumerate(sticks):
        if stick.level is not None and (gain := stick.level - stick.solid.top) > 0:
            half[index, 1:] += gain / 2 * np.abs(solids.axes[index, 1:, 2])
            centre[index, 2] += gain / 2
    return replace(solids, centre=centre, half=half)


def _crossing(solids: Boxes, axis: Floats, own: Ints, other: Ints) -> tuple[Floats, Floats, Floats]:
    """Where the other's axis passes closest, and the stretch that its section takes up."""
    along = axis[:, 1] - axis[:, 0]
    length = np.linalg.norm(along, axis=1)
    u, v = along[own] / length[own, None], along[other] / length[other, None]
    cosine = (u * v).sum(axis=1)

    def closest(to: Floats) -> Floats:
        offset = to - axis[own, 0]
        return np.asarray(((offset * u).sum(1) - cosine * (offset * v).sum(1)) / (1 - cosine**2))

    reach = solids.reach(other, u, section_only=True)
    # The other's solid may lie off its axis, as a beam hangs below the floor it is analysed at.
    shift = ((solids.centre[other] - axis[other].mean(axis=1)) * u).sum(axis=1)
    beyond = 2 * reach + np.abs(shift) + TOUCH
    station = np.clip(closest(axis[other, 0]), -beyond, length[own] + beyond)
    return (
        station,
        np.minimum(station + shift - reach, station),
        np.maximum(station + shift + reach, station),
    )


def _splice(axis: Floats, a: int, b: int, links: tuple[int, int]) -> list[Stop]:
    """Sticks in line join where they meet; side by side, at both ends of their lap."""
    u, v = ((axis[i, 1] - axis[i, 0]) / np.linalg.norm(axis[i, 1] - axis[i, 0]) for i in (a, b))
    along = (axis[b] - axis[a, 0]) @ u
    low, high = max(along.min(), 0), min(along.max(), (axis[a, 1] - axis[a, 0]) @ u)
    stops = []
    places = (low, high) if high - low > _LONG_LAP else ((low + high) / 2,)
    for place, link in zip(places, links, strict=False):
        on_b = float((axis[a, 0] + place * u - axis[b, 0]) @ v)
        stops += [
            Stop(stick, station, station, station, Rank.SPLICE, link)
            for stick, station in ((a, float(place)), (b, on_b))
        ]
    return stops
