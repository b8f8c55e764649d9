"""Shapes and bars as IFC solids, in the building's axes."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely import Polygon

from ...domain.bars import BarSet
from ...domain.geometry import UP, Floats, Region, polygons_of
from ...domain.sections import Section, SectionShape
from ...domain.shapes import Plate, Prism, Shape, Upright
from ..ifc.step import real
from .rings import sound_outline
from .step_model import StepModel, listed

_THINNEST = 1e-4


def solids(model: StepModel, shape: Shape) -> list[str]:
    """An irregular solid is drawn as its plan, over its whole height."""
    if isinstance(shape, Prism):
        _, width, depth = shape.axes
        axes = model.axes(shape.start, np.cross(width, depth), width)
        return [_extrusion(model, _section(model, shape.section), axes, shape.length)]
    if isinstance(shape, Upright):
        x, y = np.subtract(shape.end, shape.start) / shape.length
        normal = np.array([y, -x, 0.0])
        axes = model.axes((*shape.start, 0) - normal * shape.thickness / 2, normal, (x, y, 0))
        return _extrusions(model, shape.face, axes, shape.thickness)
    if isinstance(shape, Plate):
        return _plate(model, shape)
    return upright_solids(model, shape.footprint, shape.bottom, shape.top - shape.bottom)


def upright_solids(model: StepModel, plan: Region, bottom: float, height: float) -> list[str]:
    return _extrusions(model, plan, model.axes((0, 0, bottom)), max(height, _THINNEST))


def bar_solids(model: StepModel, bars: BarSet) -> Iterator[str]:
    for shift in bars.shifts:
        path = model.new("IfcPolyline", listed(map(model.point, np.add(bars.path, shift))))
        yield model.new("IfcSweptDiskSolid", path, real(bars.size.diameter / 2), "$", "$", "$")


def _plate(model: StepModel, plate: Plate) -> list[str]:
    """Its underside, swept straight up, so that the edges of a sloping slab are plumb."""
    if not any(plate.slope):
        return upright_solids(model, plate.footprint, plate.bottom, plate.thickness)
    rise_x, rise_y = plate.slope
    normal, first = (
        v / np.linalg.norm(v) for v in np.array([(-rise_x, -rise_y, 1), (1, 0, rise_x)])
    )
    frame = np.array([first, np.cross(normal, first), normal])
    centre = shapely.get_coordinates(plate.footprint.centroid)[0]

    def on_the_slope(plan: Floats) -> Floats:
        offsets = plan - centre
        return np.asarray(np.column_stack([offsets, offsets @ plate.slope]) @ frame[:2].T)

    axes = model.axes((*centre, plate.elevation - plate.thickness), normal, first)
    outline = shapely.transform(plate.footprint, on_the_slope)
    return _extrusions(model, outline, axes, plate.thickness, frame[:, 2])


def _extrusions(
    model: StepModel, region: Region, axes: str, depth: float, toward: Floats | None = None
) -> list[str]:
    profiles = [_profile(model, piece) for piece in polygons_of(region)]
    return [_extrusion(model, profile, axes, depth, toward) for profile in profiles]


def _extrusion(
    model: StepModel, profile: str, axes: str, depth: float, toward: Floats | None = None
) -> str:
    direction = model.direction(UP if toward is None else toward)
    return model.new("IfcExtrudedAreaSolid", profile, axes, direction, real(depth))


def _section(model: StepModel, section: Section) -> str:
    if section.shape is SectionShape.RECTANGLE:
        sizes = real(section.width), real(section.depth)
        return model.value("IfcRectangleProfileDef", ".AREA.", "$", "$", *sizes)
    if section.shape is SectionShape.CIRCLE:
        return model.value("IfcCircleProfileDef", ".AREA.", "$", "$", real(section.width / 2))
    return _profile(model, sound_outline(section))


def _profile(model: StepModel, polygon: Polygon) -> str:
    rings = shapely.get_rings(shapely.orient_polygons(shapely.remove_repeated_points(polygon)))
    outer, *holes = (
        model.value("IfcPolyline", listed(map(model.point, ring.coords))) for ring in rings
    )
    if holes:
        return model.value("IfcArbitraryProfileDefWithVoids", ".AREA.", "$", outer, listed(holes))
    return model.value("IfcArbitraryClosedProfileDef", ".AREA.", "$", outer)
