"""Turns a beam line's checked steel into bars in the building's axes."""

import math
from collections.abc import Iterator, Sequence

from ...domain.bars import BarRole, BarSet, BarSize
from ...domain.codes.concrete_rules import ConcreteRules
from ...domain.concrete.beam_steel import CRANK_DIAMETERS, FIRST_STIRRUP, NO_STIRRUP, BeamSteel, Run
from ...domain.designs.beams import BeamLine, Span, StirrupZone
from ...domain.geometry import Vec2, Vec3


class _Axes:
    """Along the line, across it, and down from its top face. Hooks and stirrups hang plumb."""

    def __init__(self, line: BeamLine) -> None:
        self.line = line
        self._spans = [(span.start, span.end, span.elements[0]) for span in line.spans]
        self._level = math.hypot(*line.direction[:2])

    def shift(self, x: float, y: float = 0.0, down: float = 0.0) -> Vec3:
        dx, dy, dz = self.line.direction
        y /= self._level
        return x * dx - y * dy, x * dy + y * dx, x * dz - down / self._level

    def along(self, distances: Sequence[float]) -> tuple[Vec3, ...]:
        dx, dy, dz = self.line.direction
        return tuple([(x * dx, x * dy, x * dz) for x in distances])

    def point(self, x: float, y: float, down: float) -> Vec3:
        (ox, oy, oz), (px, py, pz) = self.line.origin, self.shift(x, y, down)
        return ox + px, oy + py, oz + pz

    def element(self, x: float) -> str:
        return min(self._spans, key=lambda span: max(span[0] - x, x - span[1]))[2]


def beam_bars(
    line: BeamLine, steel: BeamSteel, cover: float, rules: ConcreteRules
) -> tuple[BarSet, ...]:
    axes, cage = _Axes(line), steel.cage
    bars: list[BarSet] = []
    for role, runs in zip((BarRole.TOP, BarRole.BOTTOM), cage.faces, strict=True):
        for run in runs:
            bars += _longitudinal(axes, run, role)
    for run in cage.sides:
        bars += _longitudinal(axes, run, BarRole.SIDE)
    for span, zones in zip(line.spans, steel.zones, strict=True):
        for zone, places in zip(zones, _stirrup_places(span, zones), strict=True):
            if zone.stirrups.size is not NO_STIRRUP:
                bars += _ties(axes, span, zone, places, cage.inner_legs, cover, rules)
    return tuple(bars)


def _ties(
    axes: _Axes,
    span: Span,
    zone: StirrupZone,
    places: list[float],
    inner_legs: Sequence[float],
    cover: float,
    rules: ConcreteRules,
) -> Iterator[BarSet]:
    """A zone's closed stirrups, and beside each its cross-ties. All hooks turn 135°."""
    size = zone.stirrups.size
    top = cover + size.diameter / 2
    y, bottom = axes.line.width / 2 - top, axes.line.depth - top
    tail = min(rules.stirrup_hook_leg(size) / math.sqrt(2), 2 * y, bottom - top)

    def at(role: BarRole, points: list[Vec2], xs: list[float]) -> BarSet:
        path = tuple([axes.point(xs[0], across, down) for across, down in points])
        shifts = axes.along([x - xs[0] for x in xs])
        return BarSet(span.elements[0], role, size, path, shifts, zone.stirrups.spacing)

    hook = -y + tail, top + tail
    yield at(
        BarRole.STIRRUP,
        [hook, (-y, top), (y, top), (y, bottom), (-y, bottom), (-y, top), hook],
        places,
    )
    for leg in inner_legs:
        reach = min(tail, leg + y)
        tie = [(leg - reach, top + reach), (leg, top), (leg, bottom), (leg - reach, bottom - reach)]
        beside = [x + size.diameter for x in places]
        if beside[-1] > span.end - top:
            beside[-1] = max(places[-1] - size.diameter, min(span.start + top, places[-1]))
        yield at(BarRole.CROSSTIE, tie, beside)


def _stirrup_places(span: Span, zones: Sequence[StirrupZone]) -> Iterator[list[float]]:
    """A stirrup on the edge between two zones belongs to the closer spaced one."""
    margin = min(FIRST_STIRRUP, (span.end - span.start) / 2)
    for index, zone in enumerate(zones):
        start, end = max(zone.start, span.start + margin), min(zone.end, span.end - margin)
        spacing = zone.stirrups.spacing
        if end - start < 3 * zone.stirrups.size.diameter:
            yield [(start + end) / 2]
            continue
        gaps = math.ceil((end - start) / spacing - 1e-6)
        first = index > 0 and zones[index - 1].stirrups.spacing <= spacing
        last = index + 1 < len(zones) and zones[index + 1].stirrups.spacing < spacing
        yield [start + (end - start) * i / gaps for i in range(first, gaps + 1 - last)]


def _longitudinal(axes: _Axes, run: Run, role: BarRole) -> Iterator[BarSet]:
    depth, first = axes.line.depth, run.offsets[0]
    shifts = tuple([axes.shift(0.0, y - first) for y in run.offsets])
    for piece in _pieces(run):
        path = tuple(
            axes.point(x, first, depth - inset if role is BarRole.BOTTOM else inset)
            for x, inset in piece
        )
        middle = (min(piece)[0] + max(piece)[0]) / 2
        yield BarSet(axes.element(middle), role, run.size, path, shifts)


def _pieces(run: Run) -> Iterator[list[Vec2]]:
    """Each cut bar as (x, inset) points. After a lap a bar starts cranked past the one before."""
    inset, half = run.inset, run.lap_length / 2
    piece = _hooked_end(run, 0)[::-1]
    for middle in run.laps:
        yield [*piece, (middle + half, inset)]
        piece = _cranked_start(run.size, middle - half, middle + half, inset)
    yield piece + _hooked_end(run, 1)


def _cranked_start(size: BarSize, start: float, end: float, inset: float) -> list[Vec2]:
    inner = inset + size.diameter
    return [
        (start, inner),
        (end + size.diameter, inner),
        (end + CRANK_DIAMETERS * size.diameter, inset),
    ]


def _hooked_end(run: Run, end: int) -> list[Vec2]:
    x, hook = run.end if end else run.start, run.hooks[end]
    points = [(x, run.inset)]
    if hook:
        points.append((x, run.inset + hook.leg))
        if hook.tail:
            points.append((x - hook.tail if end else x + hook.tail, run.inset + hook.leg))
    return points
