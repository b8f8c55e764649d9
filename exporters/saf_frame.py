"""The frame's members in SAF, with their sections, links and releases."""

import numpy as np
import shapely

from ..domain.geometry import Floats
from ..domain.project import Role
from ..domain.results import Results
from ..domain.sections import Section, SectionShape
from ..domain.structure import Structure
from .exchange.rings import sound_outline
from .saf_book import Book, Row, restraints

_SAME_POINT = 1e-4
_ENDS = ("Beg", "End")


def add_member(book: Book, structure: Structure, member: int, nodes: list[str]) -> str:
    frame, members = structure.frame, structure.members
    axes = frame.rotations[member]
    gaps = (frame.axis[member] - frame.nodes[frame.ends[member]]) @ axes.T
    ends = [nodes[node] for node in frame.ends[member]]
    # SAF's eccentricities are square to the line between the nodes; other gaps need a link.
    parallel = max(abs(gaps[0, 0]), *np.abs(gaps[1] - gaps[0])) < _SAME_POINT
    for end in () if parallel else np.flatnonzero(np.abs(gaps).max(axis=1) >= _SAME_POINT):
        linked = book.new_node(frame.axis[member, end])
        link: Row = {"Nodes": f"{ends[end]}; {linked}", "Hinge position": "None"}
        book.add("RelConnectsRigidLink", "RL", link | restraints([True] * 6))
        ends[end] = linked
    eccentricity = gaps[0] * parallel
    part = members.parts[member]
    upright, strip = members.upright[member], members.strip[member]
    row: Row = {
        "Type": "Column" if upright else "General" if part.role is Role.BRACE else "Beam",
        "Cross section": _section(book, members.sections[member], book.material(part)),
        "Nodes": "; ".join(ends),
        "Segments": "Line",
        "Length [m]": round(float(frame.lengths[member]), 6),
        "LCS": "z by vector",
        **book.direction(axes[2]),
        "System line": "Centre",
        **_eccentricities("Structural", eccentricity + axes @ members.to_centroid[member]),
        **_eccentricities("Analysis", eccentricity),
        "Layer": "slab strip" if strip else part.role.value,
        "Behaviour in analysis": "Standard",
    }
    name = book.add("StructuralCurveMember", "B", row)
    for position, freed in zip(("Begin", "End"), frame.released[member], strict=True):
        if freed.any():
            hinge: Row = {"Member": name, "Position": position}
            book.add("RelConnectsStructuralMember", "H", hinge | restraints([*[True] * 3, *~freed]))
    return name


def add_as_analysed(book: Book, results: Results, structure: Structure, names: list[str]) -> None:
    """What SAF has no column for: each member's element, stiffness factors and rigid ends."""
    frame, members = structure.frame, structure.members
    for index, (part, section) in enumerate(zip(members.parts, members.sections, strict=True)):
        element = results.by_id.get(part.id)
        gross = {
            "A": (0, part.modulus * section.area),
            "It": (3, part.shear_modulus * section.torsion_constant),
            "Iy": (4, part.modulus * section.inertia[0]),
            "Iz": (5, part.modulus * section.inertia[1]),
        }
        row: Row = {
            "Member": names[index],
            "Element id": part.id,
            "Element name": part.element.name,
            "Mark": element.mark if element else "",
        }
        for key, (column, rigidity) in gross.items():
            row[f"Factor on {key}"] = round(float(frame.rigidity[index, column] / rigidity), 6)
        for end, length in zip(_ENDS, frame.rigid[index].round(6).tolist(), strict=True):
            row[f"Rigid length at {end} [m]"] = length
        book.add("TrabeMembers", "T", row)


def _eccentricities(kind: str, offset: Floats) -> Row:
    millimetres = ((1000 * offset[1:]).round(3) + 0.0).tolist()
    return {
        f"{kind} {axis} Eccentricity of {end} Node [mm]": value
        for end in _ENDS
        for axis, value in zip("YZ", millimetres, strict=True)
    }


def _section(book: Book, section: Section, material: str) -> str:
    width, depth = (f"{round(1000 * size, 1):g}" for size in (section.width, section.depth))
    row: Row = {"Material": material, "Cross-section type": "Parametric"}
    if section.shape is SectionShape.RECTANGLE:
        row |= {"Shape": "Rectangle", "Parameters [mm]": f"{depth}; {width}"}
    elif section.shape is SectionShape.CIRCLE:
        row |= {"Shape": "Circle", "Parameters [mm]": width}
    else:
        contours: Row = {"Material name 1": material}
        # Anticlockwise is solid and clockwise is a hole, as the polygon already has them.
        for number, ring in enumerate(shapely.get_rings(sound_outline(section)), 1):
            points = 1000 * shapely.get_coordinates(ring)[:-1]
            contours[f"Polygon contour {number}"] = "|".join(
                f"{y:z.2f}; {z:z.2f}" for y, z in points
            )
        profile = book.add_once("CompositeShapeDef", "GEN", contours)
        row |= {"Cross-section type": "General", "Profile": profile}
    row |= {
        "A [m2]": section.area,
        "Iy [m4]": section.inertia[0],
        "Iz [m4]": section.inertia[1],
        "It [m4]": section.torsion_constant,
    }
    return book.add_once("StructuralCrossSection", "CS", row)
