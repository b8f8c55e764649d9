"""From a storey model's file to its levels' weights and its frames' stiffnesses."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...adapters.calc.storey_model import Frame, FrameStorey, Level, StoreyModelFile, Strip, named
from ...domain.calculation import Part
from ...domain.codes.action_rules import LiveLoad, LoadRules
from ...domain.codes.rcdf_1993.flat_plates import StripSection, lateral_width, strip_section
from ...domain.errors import InputError
from ...domain.findings import say
from ...domain.geometry import Floats
from ...domain.storey_model import FrameLines, torsional_stiffness
from ...domain.wilbur import storey_stiffness
from .storey_tables import quantity, table

AXES = "x", "y"


@dataclass(frozen=True, slots=True)
class FloorLoad:
    name: str
    dead: float
    live: LiveLoad

    @property
    def gravity(self) -> float:
        return self.dead + self.live.greatest

    @property
    def seismic(self) -> float:
        return self.dead + self.live.instantaneous


@dataclass(frozen=True, eq=False)
class StoreyBuilding:
    """Arrays run from the bottom up; pairs are for x and for y."""

    storey_heights: Floats
    weights: Floats
    centres: Floats
    """(levels, 2)"""
    sizes: Floats
    """(levels, 2)"""
    forces: Floats | None
    """(levels, 2), where the file types them."""
    names: list[list[str]]
    lines: list[FrameLines]

    @property
    def elevations(self) -> Floats:
        return np.cumsum(self.storey_heights)


def floor_loads(file: StoreyModelFile, rules: LoadRules) -> list[FloorLoad]:
    return [
        FloorLoad(
            load.name,
            sum(load.dead)
            + sum(layer.thickness * layer.unit_weight for layer in load.layers)
            + rules.SLAB_ADDITIONS * load.additions,
            rules.live_load(load.use),
        )
        for load in file.loads
    ]


def storey_building(
    file: StoreyModelFile, loads: list[FloorLoad], modulus: float
) -> StoreyBuilding:
    """Raises InputError unless every storey is held along x, along y and against twist."""
    levels = [level for level in file.levels for _ in range(level.count)]
    heights = np.array([level.height for level in levels])
    names, lines = [], []
    for axis in AXES:
        frames = [frame for frame in file.frames if frame.along == axis]
        stiffness = np.reshape(
            [_stiffness(frame, file, heights, modulus) for frame in frames], (-1, len(levels))
        )
        names.append([frame.name for frame in frames])
        lines.append(FrameLines(np.array([frame.at for frame in frames]), stiffness))
        if (bare := np.flatnonzero(lines[-1].total == 0)).size:
            raise InputError(say("storey-no-frames", storey=int(bare[0]) + 1, axis=axis))
    if (loose := np.flatnonzero(torsional_stiffness(*lines) < 1e-6 * lines[0].total)).size:
        raise InputError(say("storey-twists-freely", storey=int(loose[0]) + 1))
    typed = [level.forces for level in levels if level.forces]
    if typed and len(typed) < len(levels):
        raise InputError(say("storey-some-forces"))
    lumps = [np.array(list(_lumps(level, loads))) for level in levels]
    return StoreyBuilding(
        storey_heights=heights,
        weights=np.array([lump[:, 0].sum() for lump in lumps]),
        centres=np.array([np.average(lump[:, 1:], 0, lump[:, 0]) for lump in lumps]),
        sizes=np.array([level.size or _extent(level, n, lines) for n, level in enumerate(levels)]),
        forces=np.array(typed) if typed else None,
        names=names,
        lines=lines,
    )


def _lumps(level: Level, loads: list[FloorLoad]) -> Iterator[tuple[float, ...]]:
    """Each a weight with its x and y."""
    if level.weight and level.centre:
        yield level.weight, *level.centre
    for panel in level.panels:
        load = named("loads", loads, panel.load)
        yield panel.area * load.seismic, sum(panel.x) / 2, sum(panel.y) / 2
    for lump in level.weights:
        yield lump.weight, *lump.at


def _extent(level: Level, storey: int, lines: list[FrameLines]) -> tuple[float, ...]:
    sizes = []
    for axis, across in zip(AXES, lines[::-1], strict=True):
        edges = [edge for panel in level.panels for edge in getattr(panel, axis)]
        sizes.append(float(np.ptp([*across.positions[across.stiffness[:, storey] > 0], *edges])))
    if min(sizes) == 0:
        raise InputError(say("storey-needs-size", storey=storey + 1))
    return tuple(sizes)


def _stiffness(frame: Frame, file: StoreyModelFile, heights: Floats, modulus: float) -> Floats:
    storeys = [storey for storey in frame.storeys for _ in range(storey.count)]
    above = len(heights) - len(frame.stiffness or storeys)
    if above < 0:
        raise InputError(say("storey-frame-too-tall", name=frame.name, levels=len(heights)))
    if frame.stiffness:
        return np.pad(frame.stiffness, (0, above))
    sums = [_sums(storey, file, height) for storey, height in zip(storeys, heights, strict=False)]
    columns, beams = modulus * np.array(sums + [(0.0, 0.0)] * above).T
    return storey_stiffness(heights, columns, beams)


def _sums(storey: FrameStorey, file: StoreyModelFile, height: float) -> tuple[float, float]:
    """Σ I/L of the columns and of the beams."""
    if storey.column_sum and storey.beam_sum:
        return storey.column_sum, storey.beam_sum
    beams = [beam.inertia[0] for beam in storey.beams]
    if storey.strip:
        beams = [_section(named("strips", file.strips, storey.strip)).inertia]
    columns = sum(column.inertia[0] for column in storey.each_column())
    return columns / height, float(np.sum(np.divide(beams, storey.spans)))


def _width(strip: Strip) -> float:
    return strip.width or lateral_width(strip.column or 0, strip.depth, strip.to_edge)


def _section(strip: Strip) -> StripSection:
    width = _width(strip)
    if (strip.ribs or 0) > width:
        raise InputError(say("storey-wide-ribs", name=strip.name, width=width))
    return strip_section(width, strip.depth, strip.ribs or width, strip.topping or 0)


def loads_part(loads: list[FloorLoad], rules: LoadRules) -> Part:
    return table(
        say("storey-loads"),
        "name dead live instantaneous gravity seismic",
        ((w.name, w.dead, *w.live[:2], w.gravity, w.seismic) for w in loads),
        [quantity("live-loads", say("storey-by-use"), rules.CLAUSE)],
    )


def strips_part(file: StoreyModelFile) -> Part:
    return table(
        say("storey-strips"),
        "name width depth area inertia ribbed-inertia",
        ((strip.name, _width(strip), strip.depth, *_section(strip)) for strip in file.strips),
    )


def levels_part(building: StoreyBuilding) -> Part:
    rows = np.column_stack(
        [building.elevations, building.weights, building.centres, building.sizes]
    )
    return table(
        say("storey-levels"),
        "level elevation weight x y bx by",
        ((level, *row) for level, row in enumerate(rows.tolist(), 1)),
        [quantity("weight", float(building.weights.sum()))],
    )
