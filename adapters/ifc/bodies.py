"""Each element's solid: extrusions are read directly, and IfcOpenShell meshes the rest."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from ...domain.geometry import UP, Floats, Region
from .faceted import faceted_mesh
from .kernel import mesh_item, mesh_with_openings, profile_outline
from .mesh import Mesh, cross, region, unit
from .model import MALFORMED, MAX_NESTING, Entity, Model, entities, text_of
from .placements import IDENTITY, Placements, direction
from .profiles import Rings, plain_rings

MAX_ITEMS = 10_000
"""Of one element, once its mapped items are unfolded."""
_FARTHEST = 1e8
_LARGEST = 1e4
_BODY_NAMES = ("body", "facetation", "body-fallback", "", "model")
_NOT_SOLID = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcBoundingBox", "IfcTextLiteral")
UNREADABLE = (*MALFORMED, shapely.errors.ShapelyError)

Piece = tuple[Mesh, Floats]
"""A mesh and the matrix that puts it in the world."""


@dataclass(frozen=True, slots=True)
class Body:
    mesh: Mesh
    """Turned as in the world, and shared by every element of the same form."""
    position: Floats

    def placed(self) -> Mesh:
        return Mesh(self.mesh.triangles + self.position)


class Bodies:
    def __init__(self, model: Model, placements: Placements) -> None:
        self._model = model
        self._placements = placements
        self._damaged = model.damaged_geometry()
        self._items: dict[int, Piece] = {}
        self._profiles: dict[int, tuple[Rings | Region, Floats]] = {}
        self._meshes: dict[Hashable, Mesh] = {}

    def whole(self, parts: Sequence[Entity]) -> Body | None:
        """The parts as one solid, openings not cut; None if any of it cannot be read."""
        try:
            return self._body([piece for part in parts for piece in self._pieces(part)])
        except UNREADABLE:
            return None

    def cut(self, parts: Sequence[Entity]) -> Body | None:
        """Parts already known to be readable, with their openings cut; None if that fails."""
        try:
            return self._body([(mesh_with_openings(p, body_of(p)), self._world(p)) for p in parts])
        except UNREADABLE:
            return None

    def from_axis(self, element: Entity, profile: Entity) -> Body | None:
        """A profile swept along the element's axis line, for an element with no solid."""
        try:
            curves = [
                placed
                for representation in _representations(element)
                if text_of(representation.RepresentationIdentifier).lower() == "axis"
                for placed in self._unfold(representation, self._world(element))
            ]
            ((curve, matrix),) = curves
            ends = self._placements.ends(curve)
            if ends is None:
                return None
            start, end = ends @ matrix[:3, :3].T + matrix[:3, 3]
            along = unit(end - start)
            side = matrix[:3, 0] if abs(along[2]) > 0.99 else cross(np.array(UP), along)
            side = unit(side - (side @ along) * along)
            frame = np.eye(4)
            frame[:3] = np.array([side, cross(along, side), along, start]).T
            length = float(np.linalg.norm(end - start))
            mesh, position = self._extrusion(profile, length * np.array(UP))
            return self._body([(mesh, frame @ position)])
        except UNREADABLE:
            return None

    def swept(self, profile: Entity, length: float) -> Mesh:
        """A profile swept up the z axis. Raises one of UNREADABLE."""
        mesh, position = self._extrusion(profile, length * np.array(UP))
        return mesh.moved(position[:3, :3], position[:3, 3])

    def _world(self, element: Entity) -> Floats:
        placement = element.ObjectPlacement
        lost = placement is None and element.id() in self._model.broken
        if lost or (placement is not None and placement.id() in self._damaged):
            raise ValueError("the placement refers to a missing instance")
        return self._placements.in_world(placement)

    def _pieces(self, element: Entity) -> list[Piece]:
        representation = body_of(element)
        if representation.id() in self._damaged:
            raise ValueError("the body refers to a missing instance")
        pieces = []
        for count, (item, matrix) in enumerate(self._unfold(representation, self._world(element))):
            if count > MAX_ITEMS:
                raise ValueError("too many items")
            if item.id() not in self._items:
                if not item.is_a("IfcSolidModel") and any(map(item.is_a, _NOT_SOLID)):
                    continue
                self._items[item.id()] = self._item(item)
            mesh, position = self._items[item.id()]
            pieces.append((mesh, matrix @ position))
        return pieces

    def _unfold(
        self, representation: Entity, matrix: Floats, depth: int = 0
    ) -> Iterator[tuple[Entity, Floats]]:
        if depth > MAX_NESTING or not representation.Items:
            raise ValueError("mapped items nest without end, or end in nothing")
        for item in representation.Items:
            if item.is_a() == "IfcMappedItem":
                source = item.MappingSource
                target = self._placements.operator(item.MappingTarget)
                placed = matrix @ target @ self._placements.local(source.MappingOrigin)
                yield from self._unfold(source.MappedRepresentation, placed, depth + 1)
            else:
                yield item, matrix

    def _item(self, item: Entity) -> Piece:
        if item.is_a() != "IfcExtrudedAreaSolid":
            if not item.is_a("IfcGeometricRepresentationItem"):
                raise ValueError("not geometry")
            return faceted_mesh(item, self._model.metre) or mesh_item(item), IDENTITY
        sweep = np.array(direction(item.ExtrudedDirection, UP)) * (item.Depth * self._model.metre)
        mesh, position = self._extrusion(item.SweptArea, sweep)
        return mesh, self._placements.local(item.Position) @ position

    def _extrusion(self, profile: Entity, sweep: Floats) -> Piece:
        if profile.id() not in self._profiles:
            if not profile.is_a("IfcProfileDef"):
                raise ValueError("not a profile")
            rings = plain_rings(profile)
            self._profiles[profile.id()] = (
                (rings, self._placements.local(getattr(profile, "Position", None)))
                if rings
                else (profile_outline(profile), IDENTITY)
            )
        outline, position = self._profiles[profile.id()]
        sweep = sweep @ position[:3, :3]
        key = outline, (sweep.round(7) + 0.0).tobytes()
        if key not in self._meshes:
            if isinstance(outline, tuple):
                outer, *holes = (np.array(ring) * self._model.metre for ring in outline)
                drawn = Polygon(outer, holes)
                outline = region(shapely.make_valid(drawn, method="structure"))
            if outline.is_empty or abs(sweep[2]) < 1e-7:
                raise ValueError("an extrusion with no volume")
            self._meshes[key] = Mesh.extruded(outline, sweep)
        return self._meshes[key], position

    def _body(self, pieces: Sequence[Piece]) -> Body | None:
        position = pieces[0][1][:3, 3]
        relative = np.array([matrix[:3] for _, matrix in pieces])
        relative[:, :, 3] -= position
        key = (*(mesh for mesh, _ in pieces), (relative.round(9) + 0.0).tobytes())
        if key not in self._meshes:
            placed = zip(pieces, relative, strict=True)
            whole = Mesh.joined([mesh.moved(to[:, :3], to[:, 3]) for (mesh, _), to in placed])
            sound = np.abs(whole.points).max() < _FARTHEST and whole.size.max() < _LARGEST
            if not sound or not whole.volume > 1e-12:
                return None
            self._meshes[key] = whole
        return Body(self._meshes[key], position) if abs(position).max() < _FARTHEST else None


def body_of(element: Entity) -> Entity:
    """The representation that holds the solid, in whatever context; None if there is none."""
    named = {
        text_of(representation[1]).lower(): representation
        for representation in reversed(_representations(element))
        if not text_of(representation[2]).startswith(("Curve", "Annotation", "Bounding", "Geom"))
    }
    return next((named[name] for name in _BODY_NAMES if name in named), None)


def _representations(element: Entity) -> list[Entity]:
    shapes = entities(element.Representation, "IfcProductRepresentation")
    return entities(shapes[0].Representations, "IfcShapeRepresentation") if shapes else []
