"""The straight member that a solid stands for."""

import numpy as np
import shapely
from shapely import Polygon

from ...domain.geometry import Floats, Region, vec3
from ...domain.outlines import section_from
from ...domain.sections import SectionShape
from ...domain.shapes import Prism
from .mesh import WORLD, Mesh, cross, unit

PLUMB = 0.9999
_PARALLEL = 2e-3
_LEAST_SHARE = 0.4
"""Of the length, over which the section must hold."""
_VOLUME_RATIOS = 0.75, 1.25
_MOST_STATIONS = 64


def member_axes(mesh: Mesh) -> list[Floats]:
    """Directions that much of the surface runs along; the one with most comes first."""
    normals, areas = mesh.facings
    main = normals[:8]
    pairs = cross(main[:, None], main[None])[np.triu_indices(len(main), 1)]
    sines = np.linalg.norm(pairs, axis=1)
    candidates = np.concatenate([WORLD[::-1], pairs[sines > 0.05] / sines[sines > 0.05, None]])
    leans = np.abs(candidates @ normals.T)
    along = ((leans < _PARALLEL) * (1 - leans)) @ areas
    axes: list[Floats] = []
    for index in np.argsort(-along.round(7), kind="stable"):
        if along[index] < 0.2 * areas.sum() or len(axes) == 3:
            break
        if all(abs(candidates[index] @ axis) < PLUMB for axis in axes):
            axes.append(candidates[index])
    return axes


def prism_along(mesh: Mesh, axis: Floats) -> Prism | None:
    """With the section that holds over most of the length; None if that misdescribes it."""
    axes = _local_axes(mesh, _forward(axis))
    axis = axes[2]
    steady = _steady_stretch(mesh, axis)
    if steady is None:
        return None
    first, station, last = steady
    outline = _in_one_piece(mesh.cut(axes, station))
    if outline is None:
        return None
    section = section_from(outline)
    centre = shapely.get_coordinates(outline.centroid)[0] @ axes[:2]
    start = centre - axis * _end_station(mesh, centre, -axis, -first)
    end = centre + axis * _end_station(mesh, centre, axis, last)
    depth_axis = _default_depth_axis(axis) if section.shape is SectionShape.CIRCLE else axes[1]
    prism = Prism(vec3(start), vec3(end), section, vec3(depth_axis.round(12) + 0.0))
    least, most = _VOLUME_RATIOS
    return prism if 0 < least * prism.volume <= mesh.volume <= most * prism.volume else None


def enclosing_prism(mesh: Mesh, *, standing: bool) -> Prism | None:
    """The rectangular column or beam that the solid could have been cut from."""
    axis = next((axis for axis in member_axes(mesh) if (abs(axis[2]) > PLUMB) == standing), None)
    if axis is None:
        return None
    axes = _local_axes(mesh, _forward(axis))
    least, most = mesh.moved(axes).bounds
    middle = (least + most) / 2
    start, end = (np.append(middle[:2], corner[2]) @ axes for corner in (least, most))
    section = section_from(shapely.box(least[0], least[1], most[0], most[1]))
    return Prism(vec3(start), vec3(end), section, vec3(axes[1].round(12) + 0.0))


def is_weakened(mesh: Mesh, prism: Prism) -> bool:
    """Whether the solid lacks over a tenth of the prism's section away from its ends."""
    if mesh.volume > 0.996 * prism.volume:
        return False
    axis = prism.axes[0]
    stations = axis @ prism.start + np.linspace(0.15, 0.85, 71) * prism.length
    areas = _areas_at(stations, np.sort(mesh.triangles @ axis, axis=1), mesh.area_vectors @ axis)
    return bool(areas.min() < 0.9 * prism.section.area)


def _forward(axis: Floats) -> Floats:
    """Columns run upward; beams toward +x, or else +y."""
    x, y, z = axis
    lead = z if abs(z) > 0.866 else x if abs(x) > 0.01 else y
    return axis if lead > 0 else -axis


def _default_depth_axis(axis: Floats) -> Floats:
    toward = WORLD[1] if abs(axis[2]) > 0.99 else WORLD[2]
    return unit(toward - (toward @ axis) * axis)


def _local_axes(mesh: Mesh, axis: Floats) -> Floats:
    """Rows are the section's y and z, square to its main faces, then the member's axis."""
    depth = _default_depth_axis(axis)
    width = cross(depth, axis)
    normals, areas = mesh.facings
    sides = np.abs(normals @ axis) < _PARALLEL
    angles = np.arctan2(normals[sides] @ depth, normals[sides] @ width)
    angles = np.append(0.0, (angles + np.pi / 4 - 1e-6) % (np.pi / 2) - np.pi / 4 + 1e-6)
    square = np.abs(np.sin(2 * (angles[:, None] - angles[1:]))) < 2e-4
    support = square @ areas[sides]
    angle = 0.0 if support[0] >= 0.3 * support.max() else angles[support.argmax()]
    depth = np.cos(angle) * depth - np.sin(angle) * width
    return np.array([cross(depth, axis), depth, axis])


def _steady_stretch(mesh: Mesh, axis: Floats) -> tuple[float, float, float] | None:
    """Where the commonest cross-sectional area begins, a station that has it, and its end."""
    corners = np.sort(mesh.triangles @ axis, axis=1)
    breaks = np.unique(corners.round(5))
    lengths = np.diff(breaks)
    if not len(lengths):
        return None
    longest = np.argsort(-lengths, kind="stable")[:_MOST_STATIONS]
    starts, lengths = breaks[longest], lengths[longest]
    stations = starts + lengths * np.array([[0.25], [0.75]])
    near, far = (_areas_at(row, corners, mesh.area_vectors @ axis) for row in stations)
    steady = (np.abs(near - far) <= 0.01 * near) & (near > 1e-9)
    alike = (np.abs(near[:, None] - near) <= 0.01 * near) & steady & steady[:, None]
    held = alike @ lengths
    best = int(held.round(5).argmax())
    if held[best] < _LEAST_SHARE * (breaks[-1] - breaks[0]):
        return None
    same = alike[best]
    middle = starts[best] + lengths[best] / 2
    return float(starts[same].min()), float(middle), float((starts + lengths)[same].max())


def _areas_at(stations: Floats, corners: Floats, projected: Floats) -> Floats:
    """A closed solid's section equals the projection of its surface behind the station."""
    ends = np.abs(projected) > 1e-12
    low, middle, high = corners[ends].T
    at = stations[:, None]
    rising = (at - low) ** 2 / np.maximum((middle - low) * (high - low), 1e-30)
    falling = 1 - (high - at) ** 2 / np.maximum((high - middle) * (high - low), 1e-30)
    behind = np.where(at <= low, 0, np.where(at >= high, 1, np.where(at < middle, rising, falling)))
    return np.asarray(-(behind @ projected[ends]))


def _in_one_piece(outline: Region) -> Polygon | None:
    if not isinstance(outline, Polygon):
        outline = outline.buffer(5e-4, join_style="mitre").buffer(-5e-4, join_style="mitre")
    return outline if isinstance(outline, Polygon) and not outline.is_empty else None


def _end_station(mesh: Mesh, centre: Floats, axis: Floats, steady_until: float) -> float:
    """Where the axis meets the plane of the outermost end face."""
    stations = (mesh.triangles @ axis).max(axis=1)
    extreme = float(stations.max())
    facing = (mesh.area_vectors @ axis) * (stations > extreme - 1e-4)
    face = int(facing.argmax())
    normal = mesh.normals[face]
    if normal @ axis < 0.05:
        return extreme
    meeting = float((mesh.triangles[face, 0] - centre) @ normal / (normal @ axis))
    return min(extreme, max(steady_until - 1e-5, meeting))
