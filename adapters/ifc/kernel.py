"""IfcOpenShell's geometry kernel, for what is not a plain extrusion."""

from contextlib import suppress
from functools import cache

import numpy as np
import shapely

from ...domain.geometry import Floats, Region
from .mesh import GRID, Mesh, region
from .model import MALFORMED, MAX_OPERATIONS, Entity

_CANNOT_NEST = ("IfcPolyLoop", "IfcTessellatedFaceSet", "IfcPolyline", "IfcPlacement")
_SOLIDS = (
    "IfcSolidModel",
    "IfcHalfSpaceSolid",
    "IfcBooleanResult",
    "IfcCsgPrimitive3D",
    "IfcTessellatedFaceSet",
)
_MOST_VISITS = 1_000_000


def mesh_item(item: Entity) -> Mesh:
    """A solid in its own coordinates. Raises RuntimeError or ValueError."""
    import ifcopenshell.geom

    _refuse_unsafe(item)
    if item.is_a() == "IfcBooleanResult":
        # Cutting meshes is many times quicker than cutting surfaces, but takes only sound ones.
        with suppress(*MALFORMED):
            cut = ifcopenshell.geom.create_shape(_settings(), item, geometry_library="manifold")
            if (mesh := _as_mesh(cut)).is_closed:
                return mesh
    return _as_mesh(ifcopenshell.geom.create_shape(_settings(), item))


def profile_outline(profile: Entity) -> Region:
    """Raises RuntimeError or ValueError."""
    import ifcopenshell.geom

    _refuse_unsafe(profile)
    geometry = ifcopenshell.geom.create_shape(_settings(with_curves=True), profile)
    if geometry.faces_buffer:
        return _as_mesh(geometry).shadow()
    edges = np.frombuffer(geometry.edges_buffer, dtype=np.int32).reshape(-1, 2)
    lines = shapely.multilinestrings(_vertices(geometry)[edges, :2])
    return region(shapely.build_area(shapely.unary_union(lines, grid_size=GRID)))


def mesh_with_openings(element: Entity, body: Entity) -> Mesh:
    """In the element's own coordinates. Raises RuntimeError or ValueError."""
    import ifcopenshell.geom

    # Not the threaded iterator: it waits for ever after an element that it cannot identify.
    return _as_mesh(ifcopenshell.geom.create_shape(_settings(), element, body).geometry)


@cache
def _settings(with_curves: bool = False) -> Entity:
    import ifcopenshell.geom

    settings = ifcopenshell.geom.settings()
    settings.set("no-normals", True)
    settings.set("reorient-shells", True)
    settings.set("mesher-angular-deflection", 0.3)
    if with_curves:
        settings.set("mesher-linear-deflection", 1e-4)
        settings.set("dimensionality", ifcopenshell.ifcopenshell_wrapper.CURVES_SURFACES_AND_SOLIDS)
    return settings


def _vertices(geometry: Entity) -> Floats:
    return np.frombuffer(geometry.verts_buffer, dtype=np.float64).reshape(-1, 3)


def _as_mesh(geometry: Entity) -> Mesh:
    faces = np.frombuffer(geometry.faces_buffer, dtype=np.int32).reshape(-1, 3)
    if not len(faces):
        raise ValueError("no faces")
    return Mesh(_vertices(geometry)[faces]).outward()


def _refuse_unsafe(item: Entity) -> None:
    """The kernel follows references without looking back, and a bad one crashes the process."""
    pending = [(item, 0)]
    for _ in range(_MOST_VISITS):
        if not pending:
            return
        value, depth = pending.pop()
        if depth > MAX_OPERATIONS:
            break
        if isinstance(value, tuple):
            pending.extend((part, depth) for part in value)
        elif hasattr(value, "is_a") and value.is_a("IfcPolyline") and len(value[0] or ()) < 2:
            raise ValueError("a polyline has no length")
        elif hasattr(value, "is_a") and value.id() and not any(map(value.is_a, _CANNOT_NEST)):
            if value.is_a("IfcBooleanResult") and not all(map(_is_solid, (value[1], value[2]))):
                raise ValueError("an operand is not a solid")
            pending.extend((value[index], depth + 1) for index in range(len(value)))
    raise ValueError("geometry nests without end")


def _is_solid(operand: Entity) -> bool:
    return hasattr(operand, "is_a") and any(map(operand.is_a, _SOLIDS))
