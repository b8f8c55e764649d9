"""IFC placements as 4 x 4 matrices in metres."""

import math

import numpy as np

from ...domain.geometry import UP, Floats, Vec3
from .model import MAX_NESTING, Entity

IDENTITY = np.eye(4)
_X: Vec3 = (1.0, 0.0, 0.0)
_Y: Vec3 = (0.0, 1.0, 0.0)


class Placements:
    """Raises ValueError for a placement that is cyclic, too deep or degenerate."""

    def __init__(self, metre: float) -> None:
        self._metre = metre
        self._known: dict[int, Floats] = {}

    def in_world(self, placement: Entity, depth: int = 0) -> Floats:
        if placement is None:
            return IDENTITY
        if depth > MAX_NESTING:
            raise ValueError("placements nest without end")
        known = self._known.get(placement.id())
        if known is None:
            if placement.is_a("IfcGridPlacement"):
                known = self._on_grid(placement, depth)
            else:
                parent = self.in_world(placement.PlacementRelTo, depth + 1)
                known = parent @ self.local(placement.RelativePlacement)
            self._known[placement.id()] = known
        return known

    def local(self, position: Entity) -> Floats:
        """An IfcAxis2Placement, in 2D or 3D."""
        if not hasattr(position, "is_a"):
            return IDENTITY
        known = self._known.get(position.id())
        if known is None:
            flat = position.is_a() == "IfcAxis2Placement2D"
            z = UP if flat else direction(position[1], UP)
            x = direction(position[1 if flat else 2], _X)
            known = self._known[position.id()] = _matrix(x, z, self.point(position[0]))
        return known

    def operator(self, target: Entity) -> Floats:
        """An IfcCartesianTransformationOperator: it may scale and mirror."""
        known = self._known.get(target.id())
        if known is None:
            z = direction(getattr(target, "Axis3", None), UP)
            known = _matrix(direction(target.Axis1, _X), z, self.point(target.LocalOrigin))
            if target.Axis2 and known[:3, 1] @ direction(target.Axis2, _Y) < 0:
                known[:3, 1] *= -1
            scale = target.Scale or 1.0
            others = [getattr(target, name, None) or scale for name in ("Scale2", "Scale3")]
            known[:3, :3] *= [scale, *others]
            self._known[target.id()] = known
        return known

    def point(self, point: Entity) -> Vec3:
        x, y, z = (*point[0], 0.0)[:3]
        return x * self._metre, y * self._metre, z * self._metre

    def ends(self, curve: Entity) -> Floats | None:
        """The two ends of a straight curve; None for any other."""
        if curve.is_a("IfcPolyline"):
            points = np.array([self.point(point) for point in curve.Points])
        elif curve.is_a("IfcIndexedPolyCurve"):
            points = np.array([(*row, 0.0)[:3] for row in curve.Points.CoordList]) * self._metre
        elif curve.is_a("IfcTrimmedCurve") and curve.BasisCurve.is_a("IfcLine"):
            points = np.array([self._trim(curve.BasisCurve, curve[end]) for end in (1, 2)])
        else:
            return None
        chord = points[-1] - points[0]
        length = np.linalg.norm(chord)
        aside = np.linalg.norm(np.cross(points - points[0], chord), axis=1).max()
        return points[[0, -1]] if length > 0 and aside < 1e-3 * length else None

    def _trim(self, line: Entity, trims: Entity) -> Floats:
        for trim in trims:
            if trim.is_a("IfcCartesianPoint"):
                return np.array(self.point(trim))
        reach = float(trims[0].wrappedValue * line.Dir.Magnitude * self._metre)
        return np.asarray(self.point(line.Pnt) + reach * np.array(direction(line.Dir[0], _X)))

    def _on_grid(self, placement: Entity, depth: int) -> Floats:
        axis = placement.PlacementLocation.IntersectingAxes[0]
        grid = (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)[0]
        origin = self._crossing(placement.PlacementLocation)
        toward = placement.PlacementRefDirection
        if toward and toward.is_a("IfcVirtualGridIntersection"):
            x, y, _ = self._crossing(toward)
            ahead = (x - origin[0], y - origin[1], 0.0)
        else:
            ahead = direction(toward, _X)
        return self.in_world(grid.ObjectPlacement, depth + 1) @ _matrix(ahead, UP, origin)

    def _crossing(self, crossing: Entity) -> Vec3:
        offsets = [value * self._metre for value in (*(crossing.OffsetDistances or ()), 0, 0, 0)]
        normals, distances = [], []
        for axis, offset in zip(crossing.IntersectingAxes, offsets, strict=False):
            ends = self.ends(axis.AxisCurve)
            if ends is None:
                raise ValueError("placed on a curved grid line")
            dx, dy, _ = (ends[1] - ends[0]) * (1 if axis.SameSense else -1)
            left = np.array([-dy, dx]) / math.hypot(dx, dy)
            normals.append(left)
            distances.append(left @ ends[0, :2] + offset)
        x, y = np.linalg.solve(normals, distances)
        return float(x), float(y), offsets[2]


def direction(entity: Entity, default: Vec3) -> Vec3:
    if not hasattr(entity, "is_a"):
        return default
    x, y, z = (*entity[0], 0.0)[:3]
    size = math.hypot(x, y, z)
    return x / size, y / size, z / size


def _matrix(x: Vec3, z: Vec3, origin: Vec3) -> Floats:
    """In plain floats: numpy is slower than Python on three numbers."""
    d, e, f = z
    for a, b, c in (x, _Y, _X):
        along = a * d + b * e + c * f
        a, b, c = a - along * d, b - along * e, c - along * f
        if (size := math.hypot(a, b, c)) > 1e-9:
            break
    a, b, c = a / size, b / size, c / size
    return np.array(
        [
            (a, e * c - f * b, d, origin[0]),
            (b, f * a - d * c, e, origin[1]),
            (c, d * b - e * a, f, origin[2]),
            (0.0, 0.0, 0.0, 1.0),
        ]
    )
