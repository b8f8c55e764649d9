"""The centre line of a swept bar, with its bends reduced to sharp corners."""

import math
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...domain.geometry import Vec3, vec3
from .model import MAX_NESTING, Entity, Model
from .placements import Placements

_WIDEST_BEND = 6
"""In bar diameters. A greater radius is the bar's own shape: a hoop or a spiral."""
_ONE_CORNER = math.radians(100)
_CHORD = math.radians(15)
_SAME_POINT = 1e-4


class Paths:
    """Raises ValueError for a curve that it cannot follow."""

    def __init__(self, model: Model, placements: Placements) -> None:
        self._model = model
        self._placements = placements

    def of(self, curve: Entity, diameter: float) -> list[Vec3]:
        corners = _without_straight_joints(self._points(curve, diameter, 0))
        if len(corners) < 2:
            raise ValueError("a bar with no length")
        return corners

    def _points(self, curve: Entity, diameter: float, depth: int) -> list[Vec3]:
        kind = curve.is_a()
        if kind == "IfcIndexedPolyCurve":
            return self._indexed(curve, diameter)
        if kind == "IfcPolyline":
            return [self._placements.point(point) for point in curve.Points]
        if kind == "IfcCompositeCurve" and depth < MAX_NESTING:
            points: list[Vec3] = []
            for segment in curve.Segments:
                piece = self._points(segment.ParentCurve, diameter, depth + 1)
                points += piece if segment.SameSense else piece[::-1]
            return points
        if kind == "IfcCircle":
            return self._on_circle(curve, 0, math.tau, diameter)
        if kind == "IfcTrimmedCurve" and curve.BasisCurve.is_a("IfcCircle"):
            start, end = (self._angle(curve.BasisCurve, curve[trim]) for trim in (1, 2))
            sense = 1 if curve.SenseAgreement else -1
            sweep = (sense * (end - start)) % math.tau or math.tau
            return self._on_circle(curve.BasisCurve, start, sense * sweep, diameter)
        ends = self._placements.ends(curve)
        if ends is None:
            raise ValueError("a curve that is not lines and arcs")
        return [vec3(end) for end in ends]

    def _indexed(self, curve: Entity, diameter: float) -> list[Vec3]:
        metre = self._model.metre
        points = [(x * metre, y * metre, z * metre) for x, y, z in curve[0][0]]
        segments = curve[1]
        if not segments:
            return points
        path: list[Vec3] = []
        for segment in segments:
            through = [points[index - 1] for index in segment[0]]
            is_arc = len(through) == 3 and segment.is_a() == "IfcArcIndex"
            path += _arc(through[0], through[1], through[2], diameter) if is_arc else through
        return path

    def _on_circle(self, circle: Entity, start: float, sweep: float, diameter: float) -> list[Vec3]:
        frame = self._placements.local(circle.Position)
        pieces = math.ceil(abs(sweep) / (1.5 * math.pi))
        angles = np.linspace(start, start + sweep, 2 * pieces + 1)
        flat = circle.Radius * self._model.metre * np.column_stack([np.cos(angles), np.sin(angles)])
        on = [vec3(point) for point in flat @ frame[:3, :2].T + frame[:3, 3]]
        arcs = (_arc(on[i], on[i + 1], on[i + 2], diameter) for i in range(0, 2 * pieces, 2))
        return [point for arc in arcs for point in arc]

    def _angle(self, circle: Entity, trims: Entity) -> float:
        for trim in trims:
            if trim.is_a("IfcCartesianPoint"):
                frame = self._placements.local(circle.Position)
                x, y = (self._placements.point(trim) - frame[:3, 3]) @ frame[:3, :2]
                return math.atan2(y, x)
        return float(trims[0].wrappedValue) * self._radian

    @cached_property
    def _radian(self) -> float:
        from ifcopenshell.util.unit import calculate_unit_scale

        return float(calculate_unit_scale(self._model.file, "PLANEANGLEUNIT"))


def _arc(start: Vec3, middle: Vec3, end: Vec3, diameter: float) -> list[Vec3]:
    """A bend as the corners of its tangents, and a wide curve as chords."""
    a, b, c = math.dist(middle, end), math.dist(start, end), math.dist(start, middle)
    sweep = 2 * (math.pi - math.acos(max(-1, min(1, (a * a + c * c - b * b) / (2 * a * c)))))
    if sweep < 1e-3:
        return [start, end]
    radius = b / (2 * math.sin(sweep / 2))
    # The centre, from its barycentric weights.
    wa, wb, wc = (s * s * (a * a + b * b + c * c - 2 * s * s) for s in (a, b, c))
    axes = zip(start, middle, end, strict=True)
    centre = [(wa * p + wb * q + wc * r) / (wa + wb + wc) for p, q, r in axes]
    u = [p - o for p, o in zip(start, centre, strict=True)]
    first = 2 * math.asin(min(1, c / (2 * radius)))
    if abs(2 * radius * math.sin((sweep - first) / 2) - a) > _SAME_POINT:
        first = math.tau - first
    turn, to = max((first, middle), (sweep, end), key=lambda pair: abs(math.sin(pair[0])))
    cos, sin = math.cos(turn), math.sin(turn)
    v = [(p - o - cos * r) / sin for p, o, r in zip(to, centre, u, strict=True)]

    def at(angle: float, scale: float) -> Vec3:
        x, y = scale * math.cos(angle), scale * math.sin(angle)
        return vec3(o + x * r + y * s for o, r, s in zip(centre, u, v, strict=True))

    if radius > _WIDEST_BEND * diameter:
        count = math.ceil(sweep / _CHORD - 1e-6)
        return [at(sweep * i / count, 1) for i in range(count + 1)]
    count = math.ceil(sweep / _ONE_CORNER)
    step = sweep / count
    return [start, *(at(step * (i + 0.5), 1 / math.cos(step / 2)) for i in range(count)), end]


def _without_straight_joints(points: list[Vec3]) -> list[Vec3]:
    apart = points[:1] + [q for p, q in pairwise(points) if math.dist(p, q) > _SAME_POINT]
    kept = apart[:1]
    for point, following in pairwise(apart[1:]):
        a, c = math.dist(kept[-1], point), math.dist(point, following)
        # Half the turn's square times the legs' reduced length: a turn of over a degree.
        if a + c - math.dist(kept[-1], following) > 1.5e-4 * a * c / (a + c):
            kept.append(point)
    return kept + apart[1:][-1:]
