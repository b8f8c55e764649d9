"""A solid as triangles, and the measurements that shapes are recovered from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from ...domain.geometry import Floats, Region

GRID = 1e-6
"""Points closer than this are one point."""
WORLD = np.eye(3)


@dataclass(frozen=True, eq=False)
class Mesh:
    """Compared by identity, so that what is worked out for a mesh can be kept for its copies."""

    triangles: Floats
    """(count, 3 corners, xyz), anticlockwise seen from outside."""

    @staticmethod
    def extruded(profile: Region, sweep: Floats) -> "Mesh":
        """The profile lies in z = 0."""
        profile = shapely.orient_polygons(profile)
        pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(profile))
        flat = shapely.get_coordinates(shapely.orient_polygons(pieces), include_z=True)
        cap = np.nan_to_num(flat).reshape(-1, 4, 3)[:, :3]
        faces = [cap[:, ::-1], cap + sweep]
        for ring in shapely.get_rings(shapely.get_parts(profile)):
            points = np.nan_to_num(shapely.get_coordinates(ring, include_z=True))
            a, b = points[:-1], points[1:]
            faces += [np.stack([a, b, b + sweep], 1), np.stack([a, b + sweep, a + sweep], 1)]
        triangles = np.concatenate(faces)
        return Mesh(triangles if sweep[2] > 0 else triangles[:, ::-1])

    @staticmethod
    def joined(meshes: Sequence["Mesh"]) -> "Mesh":
        return Mesh(np.concatenate([mesh.triangles for mesh in meshes]))

    def moved(self, linear: Floats, shift: Floats | float = 0.0) -> "Mesh":
        triangles = self.triangles @ linear.T + shift
        return Mesh(triangles if np.linalg.det(linear) > 0 else triangles[:, ::-1])

    def outward(self) -> "Mesh":
        """Some exporters wind every face the wrong way."""
        return self if self._volumes.sum() >= 0 else Mesh(self.triangles[:, ::-1])

    @cached_property
    def points(self) -> Floats:
        return self.triangles.reshape(-1, 3)

    @cached_property
    def bounds(self) -> Floats:
        """The least and the greatest corner."""
        return np.array([self.points.min(axis=0), self.points.max(axis=0)])

    @cached_property
    def size(self) -> Floats:
        return np.asarray(self.bounds[1] - self.bounds[0])

    @cached_property
    def area_vectors(self) -> Floats:
        a, b, c = self.triangles.transpose(1, 0, 2)
        return cross(b - a, c - a) / 2

    @cached_property
    def areas(self) -> Floats:
        return np.asarray(np.linalg.norm(self.area_vectors, axis=1))

    @cached_property
    def normals(self) -> Floats:
        return self.area_vectors / np.maximum(self.areas, 1e-30)[:, None]

    @cached_property
    def facings(self) -> tuple[Floats, Floats]:
        """The distinct normals, opposite ones together, and the area on each; largest first."""
        lean = self.normals @ np.array([0.13, 0.29, 0.95])
        vectors = self.area_vectors * np.where(lean < 0, -1.0, 1.0)[:, None]
        cells = np.rint(self.normals * np.where(lean < 0, -500, 500)[:, None]) @ [4e6, 2e3, 1.0]
        group = np.unique(cells, return_inverse=True)[1]
        sums = np.stack([np.bincount(group, vectors[:, axis]) for axis in range(3)], axis=1)
        areas = np.linalg.norm(sums, axis=1)
        order = np.argsort(-areas.round(7), kind="stable")[: np.count_nonzero(areas > 1e-12)]
        return sums[order] / areas[order, None], areas[order]

    @cached_property
    def is_closed(self) -> bool:
        spread = np.ptp(self._volumes) <= 1e-3 * abs(self._volumes.mean())
        return bool(spread and self._gaps.max() <= 1e-4 * self.areas.sum())

    @cached_property
    def volume(self) -> float:
        """With faces missing, measured along the axis that they hide least from."""
        volume = abs(float(self._volumes[self._gaps.argmin()]))
        if self.is_closed:
            return volume
        most = float(hull(self.points).area * self.size[2])
        return volume if 1e-9 < volume < most else most

    @cached_property
    def _volumes(self) -> Floats:
        """By the divergence theorem along x, y and z: all equal if the mesh is closed."""
        centres = self.triangles.mean(axis=1) - self.bounds.mean(axis=0)
        return np.asarray((centres * self.area_vectors).sum(axis=0))

    @cached_property
    def _gaps(self) -> Floats:
        return np.asarray(np.abs(self.area_vectors.sum(axis=0)))

    def reach(self, axis: Floats) -> tuple[float, float]:
        stations = self.points @ axis
        return float(stations.min()), float(stations.max())

    def shadow(self, axes: Floats = WORLD) -> Region:
        """The outline seen along the last of three axes, in the first two."""
        facing = self.area_vectors @ axes[2]
        seen = (facing if self.is_closed else np.abs(facing)) > 1e-9
        pieces = shapely.polygons(self.triangles[seen] @ axes[:2].T)
        return region(shapely.union_all(pieces[shapely.is_valid(pieces)], grid_size=GRID))

    def cut(self, axes: Floats, station: float) -> Region:
        """The cross-section at a station on the last of three axes, in the first two."""
        local = self.triangles @ axes.T
        above = local[:, :, 2] > station
        crossed = above.any(axis=1) & ~above.all(axis=1)
        if not crossed.any():
            return Polygon()
        local, above = local[crossed], above[crossed]
        ahead, ahead_above = local[:, [1, 2, 0]], above[:, [1, 2, 0]]
        rising, falling = ~above & ahead_above, above & ~ahead_above
        starts = _crossings(local[rising], ahead[rising], station)
        ends = _crossings(ahead[falling], local[falling], station)
        lines = shapely.multilinestrings(np.stack([starts, ends], axis=1))
        noded = shapely.unary_union(lines, grid_size=GRID)
        cells = shapely.get_parts(shapely.polygonize([noded]))
        if len(cells) == 1:
            return region(cells[0])
        inner = shapely.get_coordinates(shapely.point_on_surface(cells))
        solid = [_winding(starts - point, ends - point) != 0 for point in inner]
        return region(shapely.union_all(cells[np.array(solid, dtype=bool)], grid_size=GRID))


def cross(a: Floats, b: Floats) -> Floats:
    """Several times quicker than numpy's on small arrays."""
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]


def unit(vector: Floats) -> Floats:
    return np.asarray(vector / np.sqrt(vector @ vector))


def hull(points: Floats) -> shapely.geometry.base.BaseGeometry:
    """In the first two coordinates."""
    return shapely.LineString(points[:, :2]).convex_hull


def region(geometry: shapely.Geometry) -> Region:
    """The areas of a geometry, without slivers or vertices that lie on a straight edge."""
    parts = [
        Polygon(part.exterior, _real_holes(part.interiors)) if part.interiors else part
        for part in shapely.get_parts(shapely.get_parts(geometry))
        if isinstance(part, Polygon) and part.area > 10 * GRID * part.length
    ]
    if not parts:
        return Polygon()
    whole = shapely.simplify(parts[0] if len(parts) == 1 else MultiPolygon(parts), 10 * GRID)
    # A geometry made on a grid would keep snapping whatever is later done with it.
    whole = shapely.set_precision(whole, 0.0)
    assert isinstance(whole, Region)
    return whole


def _real_holes(rings: Iterable[shapely.LinearRing]) -> list[shapely.LinearRing]:
    return [ring for ring in rings if Polygon(ring).area > 10 * GRID * ring.length]


def _crossings(low: Floats, high: Floats, station: float) -> Floats:
    share = (station - low[:, 2:]) / (high[:, 2:] - low[:, 2:])
    return np.asarray(low[:, :2] + share * (high[:, :2] - low[:, :2]))


def _winding(starts: Floats, ends: Floats) -> int:
    """How often the segments go round the origin."""
    sines = starts[:, 0] * ends[:, 1] - starts[:, 1] * ends[:, 0]
    return round(float(np.arctan2(sines, (starts * ends).sum(axis=1)).sum()) / (2 * np.pi))
