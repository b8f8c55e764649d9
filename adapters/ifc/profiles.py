"""The outlines of the common IFC profiles, without the geometry kernel."""

from ...domain.geometry import Vec2
from ...domain.sections import Ring, Section
from .model import Entity

Rings = tuple[Ring, ...]
"""The outer ring, then the holes, in the file's unit and before the profile's Position."""

_ROUNDINGS = (
    "FilletRadius",
    "EdgeRadius",
    "FlangeEdgeRadius",
    "WebEdgeRadius",
    "InnerFilletRadius",
    "OuterFilletRadius",
    "FlangeSlope",
    "WebSlope",
    "LegSlope",
)


def plain_rings(profile: Entity) -> Rings | None:
    """None for a profile with arcs, fillets or slopes, or of a rarer class."""
    match profile.is_a():
        case "IfcRectangleProfileDef":
            return (Section.rectangle(profile.XDim, profile.YDim).outline,)
        case "IfcCircleProfileDef":
            return (Section.circle(2 * profile.Radius).outline,)
        case "IfcCircleHollowProfileDef":
            radii = profile.Radius, profile.Radius - profile.WallThickness
            return tuple(Section.circle(2 * radius).outline for radius in radii if radius > 0)
        case "IfcArbitraryClosedProfileDef" | "IfcArbitraryProfileDefWithVoids":
            curves = (profile.OuterCurve, *getattr(profile, "InnerCurves", ()))
            rings = tuple(_polyline(curve) for curve in curves)
            return rings if all(rings) else None
    if any(getattr(profile, name, None) for name in _ROUNDINGS):
        return None
    return _steel_rings(profile)


def _steel_rings(profile: Entity) -> Rings | None:
    match profile.is_a():
        case "IfcRectangleHollowProfileDef":
            return tuple(
                Section.rectangle(profile.XDim - walls, profile.YDim - walls).outline
                for walls in (0.0, 2 * profile.WallThickness)
            )
        case "IfcIShapeProfileDef":
            x, y = profile.OverallWidth / 2, profile.OverallDepth / 2
            web, inner = profile.WebThickness / 2, y - profile.FlangeThickness
            right = [(x, -y), (x, -inner), (web, -inner), (web, inner), (x, inner), (x, y)]
            return (_with_mirror_image(right),)
        case "IfcTShapeProfileDef":
            x, y = profile.FlangeWidth / 2, profile.Depth / 2
            web, inner = profile.WebThickness / 2, y - profile.FlangeThickness
            return (_with_mirror_image([(web, -y), (web, inner), (x, inner), (x, y)]),)
        case "IfcUShapeProfileDef":
            x, y = profile.FlangeWidth / 2, profile.Depth / 2
            web, inner = profile.WebThickness - x, y - profile.FlangeThickness
            lower = ((-x, -y), (x, -y), (x, -inner), (web, -inner))
            return ((*lower, *((u, -v) for u, v in reversed(lower))),)
        case "IfcLShapeProfileDef":
            x, y, leg = (profile.Width or profile.Depth) / 2, profile.Depth / 2, profile.Thickness
            return (((-x, -y), (x, -y), (x, leg - y), (leg - x, leg - y), (leg - x, y), (-x, y)),)
    return None


def _with_mirror_image(right: list[Vec2]) -> Ring:
    return (*right, *((-x, y) for x, y in reversed(right)))


def _polyline(curve: Entity) -> Ring:
    """Empty unless the curve is all straight lines."""
    if curve.is_a() == "IfcPolyline":
        return tuple(point[0][:2] for point in curve.Points)
    if curve.is_a() != "IfcIndexedPolyCurve":
        return ()
    points, segments = curve.Points.CoordList, curve.Segments
    if not segments:
        return tuple(point[:2] for point in points)
    if any(segment.is_a() != "IfcLineIndex" for segment in segments):
        return ()
    return tuple(points[index - 1][:2] for segment in segments for index in segment.wrappedValue)
