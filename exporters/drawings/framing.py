"""A framing or foundation plan: what stands at one level, outlined and marked."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from ...domain.building import Kind
from ...domain.designs.slabs import Panel, PanelDesign
from ...domain.geometry import Region, Vec2
from ...domain.plugins import Export
from ...domain.results import Level, Status
from ...domain.shapes import Plate, Prism, Shape, Upright
from ...domain.units import Dimension
from . import layers
from .captions import elevation, fate, section_size, sizes, stamp
from .figure import Box, Figure, spots_beside
from .grid import draw_grid, set_out
from .layers import Layer
from .lettering import LEADING, NORMAL, SMALL, width

_LAYERS = {
    Kind.COLUMN: layers.COLUMN,
    Kind.BEAM: layers.BEAM,
    Kind.BRACE: layers.BEAM,
    Kind.SLAB: layers.SLAB,
    Kind.FOOTING: layers.FOOTING,
    Kind.PILE: layers.FOOTING,
}
_LEAST_OPENING = 0.05


class Member(NamedTuple):
    id: str
    kind: Kind
    shape: Shape
    status: Status
    label: tuple[str, str]
    """Its mark and its size."""
    step: float
    """How far the top of a beam, slab or footing is from the plan's level."""

    @property
    def footprint(self) -> Region:
        return self.shape.footprint

    @property
    def structural(self) -> bool:
        return self.status is not Status.NON_STRUCTURAL

    @property
    def layer(self) -> Layer:
        if self.kind not in _LAYERS and self.status is Status.NOT_CHECKED:
            return layers.NOT_CHECKED_WALL
        own = _LAYERS.get(self.kind, layers.WALL) if self.structural else layers.WALL
        return layers.FLAGGED.get(self.status, own)


class Floor(NamedTuple):
    level: Level
    members: list[Member]
    panels: list[PanelDesign]

    def of(self, *kinds: Kind) -> list[Member]:
        return [m for m in self.members if m.kind in kinds and m.structural]


def floor_of(export: Export, index: int) -> Floor:
    results, level = export.results, export.results.levels[index]
    members, pads = [], {d.pad.element: d.pad for d in results.designs.pads}
    for each in level.elements:
        result, shape = results.by_id[each], results.building.by_id[each].shape
        if shape is None or shape.footprint.is_empty or result.status is Status.DUPLICATE:
            continue
        size, step = "", 0.0
        if isinstance(shape, Prism):
            size = section_size(export.wording, shape.section)
        elif isinstance(shape, Plate):
            size = f"h={sizes(export.wording, shape.thickness)}"
            if each in pads:
                size = sizes(export.wording, *pads[each].size, pads[each].thickness)
        if result.kind in (Kind.BEAM, Kind.SLAB, Kind.FOOTING):
            step = shape.top - level.elevation
        members.append(Member(each, result.kind, shape, result.status, (result.mark, size), step))
    return Floor(level, members, [d for d in results.designs.panels if d.panel.level == index])


def panel_point(panel: Panel, along: float, across: float, mm: float) -> Vec2:
    """The plotted point at these shares of the panel's sides."""
    (x, y), (cos, sin) = panel.corner, panel.x_axis
    u, v = along * panel.size[0], across * panel.size[1]
    return (x + u * cos - v * sin) * mm, (y + u * sin + v * cos) * mm


def _panel_outline(panel: Panel, mm: float) -> list[Vec2]:
    return [panel_point(panel, u, v, mm) for u, v in Box(0, 0, 1, 1).corners]


def draw_outlines(export: Export, floor: Floor, scale: int, faint: bool = False) -> Figure:
    """The concrete and the grid. A faint plan is the background for bars."""
    figure = Figure(scale)
    columns = _covered(floor.of(Kind.COLUMN))
    frame = _covered(floor.of(Kind.BEAM)) | columns
    for member in sorted(floor.members, key=lambda m: (m.kind in _LAYERS, m.kind is Kind.COLUMN)):
        if faint and member.kind not in _LAYERS:
            continue
        shown: BaseGeometry = member.footprint
        if member.kind is Kind.SLAB:
            # Where a beam's face is also the slab's edge, the beam draws it.
            edges = shapely.line_merge(shown.boundary - frame.buffer(0.002, join_style="mitre"))
            for edge in shapely.get_parts(edges):
                if edge.length > 0.02:
                    figure.line(
                        layers.OUTLINE if faint else member.layer, *_plotted(edge, figure.mm)
                    )
            continue
        if member.kind is Kind.BEAM:
            shown = shapely.make_valid(shown) - columns
        for polygon in _polygons(shown):
            ring = _plotted(polygon.exterior, figure.mm)[:-1]
            solid = member.kind is Kind.COLUMN and member.structural
            figure.outline(layers.OUTLINE if faint else member.layer, ring, hatched=solid)
            if solid:
                figure.reserve(Box.around(ring))
            elif member.kind is Kind.BEAM and polygon.area > 0.8 * polygon.envelope.area:
                figure.avoid(Box.around(ring))
            elif member.kind is Kind.FOOTING and len(ring) == 4:
                for edge in pairwise([*ring, ring[0]]):
                    figure.avoid(Box.around(edge))
    for opening in _openings(floor):
        _cross_out(figure, export, opening)
    bounds = shapely.total_bounds([m.footprint for m in floor.members]) * figure.mm
    building = Box(*bounds.tolist())
    for upright, axes in enumerate(draw_grid(figure, export.results.building.grid, building)):
        if not faint:
            centres = (at * figure.mm for at in _centre_lines(floor, upright))
            set_out(figure, building, axes, centres, bool(upright))
    return figure


def draw_framing(export: Export, floor: Floor, scale: int) -> Figure:
    figure = draw_outlines(export, floor, scale)
    for member in floor.of(Kind.BEAM, Kind.BRACE):
        _label_beam(figure, export, floor, member)
    for member in floor.of(Kind.COLUMN, Kind.FOOTING, Kind.PILE):
        _label_at_corner(figure, export, floor, member)
    for design in floor.panels:
        status = fate(design.outcomes)
        thickness = f"h={export.wording.number(design.panel.thickness, Dimension.SIZE)}"
        lines = [design.mark, thickness, stamp(export.wording, status)]
        shares = (0.5, 0.35, 0.65, 0.2, 0.8)
        spots = [panel_point(design.panel, u, v, figure.mm) for u in shares for v in shares]
        layer = layers.FLAGGED.get(status, layers.TEXT)
        figure.label(layer, lines, spots, _height(figure) + 0.5, points_to=spots[0])
        if status in layers.FLAGGED:
            figure.outline(layer, _panel_outline(design.panel, figure.mm))
    _label_the_rest(figure, export, floor)
    return figure


def _centre_lines(floor: Floor, axis: int) -> list[float]:
    """Where, along one axis, the beams that are square to it and the columns lie."""
    shapes = (member.shape for member in floor.of(Kind.BEAM, Kind.COLUMN))
    prisms = (shape for shape in shapes if isinstance(shape, Prism))
    return [each.start[axis] for each in prisms if abs(each.start[axis] - each.end[axis]) < 0.005]


def _polygons(geometry: BaseGeometry) -> list[Polygon]:
    parts = [geometry] if isinstance(geometry, Polygon) else shapely.get_parts(geometry)
    return [part for part in parts if isinstance(part, Polygon) and part.area > 1e-4]


def _plotted(ring: BaseGeometry, mm: float) -> list[Vec2]:
    return [(x * mm, y * mm) for x, y in shapely.get_coordinates(ring).tolist()]


def _covered(members: Iterable[Member]) -> BaseGeometry:
    return shapely.union_all(shapely.make_valid([m.footprint for m in members]))


def _openings(floor: Floor) -> list[Polygon]:
    """Holes and notches in the slabs that the frame closes, less the frame itself."""
    slabs = floor.of(Kind.SLAB)
    solid = _covered([*slabs, *floor.of(Kind.BEAM, Kind.COLUMN)])
    holes = shapely.union_all([Polygon(r) for p in _polygons(solid) for r in p.interiors]) - solid
    hulls = [slab.footprint.convex_hull.buffer(0.01) for slab in slabs]
    clear = MultiPolygon([p for p in _polygons(holes) if any(hull.covers(p) for hull in hulls)])
    return [p for p in _polygons(clear) if p.area > _LEAST_OPENING and p.area > 0.04 * p.length]


def _cross_out(figure: Figure, export: Export, opening: Polygon) -> None:
    figure.line(layers.OPENING, *_plotted(opening.exterior, figure.mm))
    corners = shapely.get_coordinates(shapely.oriented_envelope(opening))
    for ends in (corners[[0, 2]], corners[[1, 3]]):
        for part in shapely.get_parts(shapely.LineString(ends) & opening):
            if part.length:
                points = (shapely.get_coordinates(part) * figure.mm).tolist()
                figure.line(layers.OPENING, *((x, y) for x, y in points))
    box, word = Box.around(_plotted(opening.exterior, figure.mm)), export.wording("plan-opening")
    if box.width > 2 * width(word, SMALL) and box.height > 14:
        lines = [word]
        if opening.area > 0.99 * opening.envelope.area:
            sides = (round(side / figure.mm, 2) for side in (box.width, box.height))
            lines.append(sizes(export.wording, *sides))
        figure.label(layers.TEXT, lines, [(box.centre[0], box.bottom + 0.85 * box.height)])


def _text_layer(member: Member) -> Layer:
    return layers.FLAGGED.get(member.status, layers.TEXT)


def _step(export: Export, floor: Floor, member: Member) -> str:
    """The member's own level, where it is not the plan's."""
    if abs(member.step) < 0.02:
        return ""
    top = elevation(export, floor.level.elevation + member.step)
    return export.wording("plan-top", elevation=top)


def _label_beam(figure: Figure, export: Export, floor: Floor, member: Member) -> None:
    shape, mm = member.shape, figure.mm
    if not isinstance(shape, Prism):
        _label_at_corner(figure, export, floor, member)
        return
    start, end = (shape.start[0] * mm, shape.start[1] * mm), (shape.end[0] * mm, shape.end[1] * mm)
    name, said = " ".join(member.label), stamp(export.wording, member.status)
    rest = f"{_step(export, floor, member)} {said}".strip()
    room, height = shape.length * mm - 4, _height(figure)
    if width(f"{name}  {rest}", height) < room:
        lines = [f"{name} {rest}"]
    else:
        lines, height = [name, rest] if rest else [name], SMALL
        if max(width(line, SMALL) for line in lines) > room + 4:
            lines = [member.label[0] or name]
    gap = shape.section.width * mm / 2 + 0.6 + len(lines) * LEADING * height / 2
    spots, angle = spots_beside(start, end, gap)
    middle = Box.around((start, end)).centre
    figure.label(_text_layer(member), lines, spots, height, angle, middle)


def _height(figure: Figure) -> float:
    """Of marks: larger where the scale leaves room."""
    return NORMAL if figure.mm >= 20 else SMALL


def _label_at_corner(figure: Figure, export: Export, floor: Floor, member: Member) -> None:
    mark, size = member.label
    mark = mark or export.wording(f"kind-{member.kind}").capitalize()
    words = (mark, size, _step(export, floor, member), stamp(export.wording, member.status))
    lines = [line for line in words if line]
    box = Box(*(edge * figure.mm for edge in member.footprint.bounds))
    height = SMALL if len(lines) > 2 else _height(figure)
    dx = max(width(line, height) for line in lines) / 2 + 0.8
    dy = len(lines) * LEADING * height / 2 + 0.6
    xs, ys = (box.right + dx, box.left - dx), (box.bottom - dy, box.top + dy)
    spots = [(x, y) for y in ys for x in xs]
    spots += [(x + (x - box.centre[0]) / 3, y + (y - box.centre[1]) / 3) for x, y in spots]
    if member.kind is Kind.FOOTING and box.width > 4 * dx + 4 and box.height > 4 * dy + 4:
        spots.insert(0, (box.left + dx + 1, box.top - dy - 1))
    figure.label(_text_layer(member), lines, spots, height, points_to=box.centre)


def _label_the_rest(figure: Figure, export: Export, floor: Floor) -> None:
    """Slab that no panel covers; and, where there is room, walls and stairs that do not pass."""
    say, mm = export.wording, figure.mm

    def label(part: Polygon, status: Status, *lines: str) -> None:
        point = part.representative_point()
        spots = [(point.x * mm + i, point.y * mm + j) for i in (0, 12, -12) for j in (0, 7, -7)]
        figure.label(layers.FLAGGED[status], [*lines, stamp(say, status)], spots)

    panels = [Polygon(_panel_outline(design.panel, 1)) for design in floor.panels]
    taken = _covered(floor.of(Kind.BEAM, Kind.COLUMN)) | shapely.union_all(panels)
    for slab in (m for m in floor.of(Kind.SLAB) if m.status in layers.FLAGGED):
        in_panels = any(slab.id in design.panel.elements for design in floor.panels)
        name = f"{say('kind-slab').capitalize()} {slab.label[1]}"
        whole = shapely.make_valid(slab.footprint)
        for part in _polygons(whole - taken if in_panels else whole):
            if part.area > 0.15 * part.length:
                status = Status.NOT_CHECKED if in_panels else slab.status
                label(part, status, name, _step(export, floor, slab))
    for status, layer in layers.FLAGGED.items():
        stairs = _covered(m for m in floor.of(Kind.STAIR) if m.status is status)
        for part in _polygons(stairs.buffer(0.3)):
            label(part, status, say("kind-stair").capitalize())
        words = f"{say('kind-wall').capitalize()} {stamp(say, status)}"
        for wall in (m.shape for m in floor.of(Kind.WALL) if m.status is status):
            if isinstance(wall, Upright) and wall.length * mm > width(words, SMALL) + 10:
                start, end = ((x * mm, y * mm) for x, y in (wall.start, wall.end))
                spots, angle = spots_beside(start, end, wall.thickness * mm / 2 + 3, (0.5,))
                figure.label(layer, [words], spots, SMALL, angle, fussy=True)
