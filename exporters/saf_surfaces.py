"""Slabs and bearing walls as SAF surface members."""

import numpy as np
import shapely

from ..domain.geometry import Floats, polygons_of
from ..domain.structure import Deck, Part, Structure
from .saf_book import Book, Row, restraints

_ON_THE_SLAB = 1e-3
_LEAST_AREA = 0.01


def add_wall(book: Book, structure: Structure, member: int, nodes: list[str]) -> str:
    """A pier as a panel whose lower and upper edges are rigidly held by the pier's nodes."""
    frame = structure.frame
    thickness, length = structure.members.size[member]
    along = frame.rotations[member, 2]
    foot, head = frame.axis[member]
    half = along * length / 2
    corners = np.array([foot - half, foot + half, head + half, head - half])
    part = structure.members.parts[member]
    name = _add_surface(book, "Wall", part, thickness, corners, book.direction(along))
    for node, edge in zip(frame.ends[member], ("1", "3"), strict=True):
        row: Row = {"Node": nodes[node], "2D Members": name, "Edges": edge, "Type": "Fixed"}
        book.add("RelConnectsRigidMember", "RM", row | restraints([True] * 6))
    return name


def add_deck(book: Book, structure: Structure, deck: Deck, nodes: list[str]) -> None:
    """In the plane of the beams' axes, which is the top of the floor."""
    points = structure.frame.nodes
    level = np.flatnonzero(np.abs(points[:, 2] - deck.top_at(points[:, :2])) < _ON_THE_SLAB)

    def lifted(ring: shapely.LinearRing) -> Floats:
        plan = shapely.get_coordinates(ring)[:-1]
        return np.column_stack([plan, deck.top_at(plan)])

    for patch in deck.patches:
        slope = patch.plate.slope if deck.sloping else (0.0, 0.0)
        thickness = patch.plate.thickness / np.hypot(1, np.hypot(*slope))
        for piece in polygons_of(shapely.orient_polygons(patch.region.simplify(1e-4))):
            if piece.area < _LEAST_AREA:
                continue
            inside = level[shapely.contains_xy(piece, points[level, :2])]
            rest: Row = {
                **book.direction(np.array([1.0, 0.0, slope[0]])),
                "Internal nodes": "; ".join(nodes[node] for node in inside),
                "Structural Z Eccentricity [mm]": round(-500 * float(thickness), 1),
            }
            name = _add_surface(book, "Plate", patch.part, thickness, lifted(piece.exterior), rest)
            for hole in piece.interiors:
                opening: Row = {"2D Member": name, **_outline(book, lifted(hole))}
                book.add("StructuralSurfaceMemberOpening", "O", opening)


def _add_surface(
    book: Book, kind: str, part: Part, thickness: float, corners: Floats, rest: Row
) -> str:
    row: Row = {
        "Type": kind,
        "Material": book.material(part),
        "Thickness type": "Constant",
        "Thickness [mm]": round(1000 * float(thickness), 1),
        "System plane at": "Centre",
        **_outline(book, corners),
        "Layer": part.role.value,
        "LCS Type": "x by vector",
        **rest,
        "Analysis Z Eccentricity [mm]": 0,
        "Behavior in analysis": "Isotropic",
    }
    return book.add("StructuralSurfaceMember", "S", row)


def _outline(book: Book, corners: Floats) -> Row:
    names = [book.node_at(corner) for corner in corners]
    return {"Nodes": "; ".join(names), "Edges": "; ".join(["Line"] * len(names))}
