"""model.saf.xlsx: the derived structure and its gravity loads, for another solver."""

import numpy as np

from .. import __version__
from ..domain.plugins import Export
from ..domain.structure import Structure
from .notice import notice
from .saf_book import Book, Row, restraints
from .saf_frame import add_as_analysed, add_member
from .saf_loads import add_cases, add_loads
from .saf_surfaces import add_deck, add_wall


def write_saf(export: Export) -> None:
    results, wording = export.results, export.wording
    book = Book(results.building.placement)
    notes = [
        wording("saf-loads-once"),
        wording("saf-stiffness"),
        wording("saf-gravity-only", name=results.basis.code),
    ]
    if results.structure and results.structure.members.parts:
        _add_structure(book, results.structure, export)
    else:
        notes = [wording("saf-no-frame")]
    heights = {level.elevation: level.name for level in results.levels}
    names = list(heights.values())
    for height, name in heights.items():
        unique = name if name and names.count(name) == 1 else f"{name} {height:+.3f}".strip()
        book.add("StructuralStorey", "", {"Name": unique, "Height level [m]": round(height, 6)})
    name = results.building.name
    model: Row = {
        "Name": name,
        "Description": " ".join(notes),
        "SAF Version": "2.2.0",
        "Source application": f"Trabe {__version__}",
        "Global coordinate system": "Z vertical",
        "LCS of cross-section": "ZYX",
        "System of units": "Metric",
        "National code": "IBC",
    }
    project: Row = {"Name": name, "Description": notice(results, wording)}
    book.save(export.folder / "model.saf.xlsx", {"Project": project, "Model": model})


def _add_structure(book: Book, structure: Structure, export: Export) -> None:
    results, frame = export.results, structure.frame
    nodes = [book.new_node(point) for point in frame.nodes]
    members = [
        (add_wall if is_pier else add_member)(book, structure, index, nodes)
        for index, is_pier in enumerate(structure.members.pier)
    ]
    for deck in structure.decks:
        add_deck(book, structure, deck, nodes)
    for node in np.flatnonzero(structure.supported):
        support: Row = {"Boundary condition": "In node", "Node": nodes[node]}
        book.add("StructuralPointSupport", "SN", support | restraints(frame.fixed[node]))
    if results.loads is not None:
        cases = add_cases(book, results.basis.use, export.wording)
        add_loads(book, structure, results.loads, cases, nodes, members)
    add_as_analysed(book, results, structure, members)
