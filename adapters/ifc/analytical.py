"""The lines and surfaces of an analysis model, as solids that touch."""

from collections import Counter
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from ...domain.building import Element, Kind
from ...domain.findings import Finding, Severity, say
from ...domain.geometry import UP, Floats
from ..words import meanings
from .axes import Axes, principal_angle
from .bodies import UNREADABLE, Bodies, Body
from .kinds import Evidence, Form, identify
from .materials import Materials
from .mesh import WORLD, Mesh, cross, region, unit
from .model import Entity, Model, entities, text_of
from .panels import shifted
from .placements import Placements, direction
from .relations import Relations

_STEEP = 0.77
_PLUMB_FACE = 0.02
_WARP = 0.02
_LONGEST_OFFSET = 2.5
_CENTRED = (0, 0)
_CARDINAL_POINTS = {
    **{number + 1: (1 - number % 3, number // 3 - 1) for number in range(9)},
    **dict(zip((11, 12, 13, 14), ((0, -1), (1, 0), (-1, 0), (0, 1)), strict=True)),
    **dict(zip((16, 17, 18, 19), ((0, -1), (1, 0), (-1, 0), (0, 1)), strict=True)),
}
"""The side of the section that lies on the line: toward its left, and toward its top."""


class AnalysisModel:
    def __init__(
        self, model: Model, relations: Relations, materials: Materials, placements: Placements
    ) -> None:
        self._model, self._relations = model, relations
        self._materials, self._placements = materials, placements
        self._bodies = Bodies(model, placements)
        self._damaged = model.damaged_geometry()
        members = model.all_of("IfcStructuralMember")
        self._uses = Counter(text_of(member.GlobalId) for member in members)
        solids = [(member, *self._solid(member)) for member in members]
        bodies = [body for _, _, body in solids if body]
        self.axes = Axes(principal_angle(bodies, []), bodies)
        self.elements = sorted((self._element(*solid) for solid in solids), key=lambda e: e.id)

    def findings(self) -> list[Finding]:
        found = [Finding(say("ifc-analysis-model", count=len(self.elements)), Severity.WARNING)]
        if lost := tuple(element.id for element in self.elements if element.shape is None):
            found.append(Finding(say("ifc-no-section", count=len(lost)), Severity.WARNING, lost))
        return found

    def _element(self, member: Entity, kind: Kind, body: Body | None) -> Element:
        guid, name = text_of(member.GlobalId), text_of(member.Name)
        key = guid if guid and self._uses[guid] == 1 else f"{guid}#{member.id()}"
        profile = text_of(getattr(self._materials.profile(member), "ProfileName", None))
        type_name = profile or self._relations.type_name(member)
        material, _ = self._materials.of(member, [], f"{name} | {type_name}")
        element = Element(key, name, kind, None, material, type_name)
        if body is None:
            return element
        body = self.axes.place(body)
        said = Evidence(kind, meanings(f"{name} | {type_name}"), material.kind, True)
        kind, shape = identify(Form(body.mesh), said)
        return replace(element, kind=kind, shape=shifted(shape, body.position.tolist()))

    def _solid(self, member: Entity) -> tuple[Kind, Body | None]:
        is_line = member.is_a("IfcStructuralCurveMember")
        try:
            return self._bar(member) if is_line else self._sheet(member)
        except UNREADABLE:
            return Kind.BEAM if is_line else Kind.SLAB, None

    def _bar(self, member: Entity) -> tuple[Kind, Body | None]:
        (edge,) = self._items(member, "IfcEdge")
        matrix = self._placements.in_world(member.ObjectPlacement)
        start, end = self._ends(edge, matrix)
        length = float(np.linalg.norm(end - start))
        if length < 1e-3:
            raise ValueError("a line with no length")
        along = (end - start) / length
        # End offsets shorten the line; the member itself reaches its nodes.
        stations = [float((node - start) @ along) for node in self._nodes(member)]
        reached = [at for at in stations if -_LONGEST_OFFSET < at < length + _LONGEST_OFFSET]
        first, last = min([0.0, *reached]), max([length, *reached])

        stated = matrix[:3, :3] @ direction(getattr(member, "Axis", None), UP)
        toward = next(axis for axis in (stated, WORLD[2], WORLD[0]) if abs(axis @ along) < 0.999)
        depth = unit(toward - (toward @ along) * along)
        frame = np.array([cross(depth, along), depth, along]).T
        mesh = self._bodies.swept(self._materials.profile(member), last - first)
        usage = self._relations.materials.get(member.id())
        side = _CARDINAL_POINTS.get(getattr(usage, "CardinalPoint", None) or 0, _CENTRED)
        steep = abs(along[2]) > _STEEP
        anchor = mesh.bounds.mean(axis=0)[:2] + np.multiply(side, mesh.size[:2]) / 2
        mesh = mesh.moved(frame, -frame[:, :2] @ anchor)
        if side == _CENTRED and not steep:
            # Centre lines are drawn at floor level, where the beam's top face really is.
            upward = unit(WORLD[2] - along[2] * along)
            mesh = Mesh(mesh.triangles - upward * mesh.reach(upward)[1])
        return Kind.COLUMN if abs(along[2]) > 0.97 else Kind.BEAM, Body(mesh, start + first * along)

    def _sheet(self, member: Entity) -> tuple[Kind, Body | None]:
        (face,) = self._items(member, "IfcFace")
        matrix = self._placements.in_world(member.ObjectPlacement)
        rings = [self._ring(bound.Bound, matrix) for bound in face.Bounds]
        origin = rings[0][0]
        rings = [ring - origin for ring in rings]
        areas = [cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0) for ring in rings]
        outer = int(np.linalg.norm(areas, axis=1).argmax())
        thickness = self._thickness(member)
        if np.linalg.norm(areas[outer]) < 1e-6 or not thickness > 0:
            raise ValueError("a surface with no volume")
        normal = unit(areas[outer]) * (-1 if areas[outer][2] < 0 else 1)
        if np.abs(np.concatenate(rings) @ normal).max() > _WARP:
            raise ValueError("not flat")
        across = unit(cross(WORLD[2], normal)) if normal[2] < 0.999999 else WORLD[0]
        frame = np.array([across, cross(normal, across), normal]).T
        flat = [ring @ frame[:, :2] for ring in rings]
        outline = Polygon(flat.pop(outer), flat)
        mesh = Mesh.extruded(
            region(shapely.make_valid(outline, method="structure")), thickness * WORLD[2]
        )
        # A wall is centred on its surface; a floor hangs from it, as its beams do.
        is_wall = normal[2] < _PLUMB_FACE
        behind = thickness / 2 if is_wall else thickness
        return Kind.WALL if is_wall else Kind.SLAB, Body(
            mesh.moved(frame), origin - behind * normal
        )

    def _thickness(self, member: Entity) -> float:
        usage = self._relations.materials.get(member.id())
        layers = getattr(getattr(usage, "ForLayerSet", usage), "MaterialLayers", ())
        stated = member.Thickness or sum(layer.LayerThickness for layer in layers)
        return float(stated * self._model.metre)

    def _items(self, product: Entity, ifc_class: str) -> list[Entity]:
        shape, placement = product.Representation, product.ObjectPlacement
        if shape.id() in self._damaged or (placement and placement.id() in self._damaged):
            raise ValueError("it refers to a missing instance")
        return [item for each in shape.Representations for item in entities(each.Items, ifc_class)]

    def _nodes(self, member: Entity) -> list[Floats]:
        connections = [relation.RelatedStructuralConnection for relation in member.ConnectedBy]
        return [
            self._point(vertex.VertexGeometry, self._placements.in_world(node.ObjectPlacement))
            for node in entities(connections, "IfcStructuralPointConnection")
            if node.Representation
            for vertex in self._items(node, "IfcVertexPoint")
        ]

    def _ring(self, loop: Entity, matrix: Floats) -> Floats:
        if loop.is_a("IfcPolyLoop"):
            return np.array([self._point(point, matrix) for point in loop.Polygon])
        return np.array([self._ends(edge, matrix)[0] for edge in loop.EdgeList])

    def _ends(self, edge: Entity, matrix: Floats) -> list[Floats]:
        forward = not edge.is_a("IfcOrientedEdge") or edge.Orientation
        edge = edge.EdgeElement if edge.is_a("IfcOrientedEdge") else edge
        curve = edge.EdgeGeometry if edge.is_a("IfcEdgeCurve") else None
        if curve and not curve.is_a("IfcLine") and self._placements.ends(curve) is None:
            raise ValueError("not straight")
        ends = [self._point(end.VertexGeometry, matrix) for end in (edge.EdgeStart, edge.EdgeEnd)]
        return ends if forward else ends[::-1]

    def _point(self, point: Entity, matrix: Floats) -> Floats:
        return np.asarray(matrix[:3, :3] @ self._placements.point(point) + matrix[:3, 3])
