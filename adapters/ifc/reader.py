"""An IFC file as a Building."""

from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from ...domain.building import Building, Element, Kind
from ...domain.errors import InputError
from ...domain.findings import Finding, Severity, say
from .bodies import Bodies
from .materials import Materials
from .model import MALFORMED, MAX_ELEMENTS, open_model
from .placements import Placements
from .products import Product, describe, structural_entities
from .recovery import Recovery
from .relations import Relations
from .setting_out import building_name, grid_lines, storeys_and_datum
from .surroundings import kinds_from_surroundings


def read_ifc(path: Path) -> Building:
    """Every structural element of the file, in metres and in the building's own axes.

    Raises InputError for a file that cannot be read or that holds no structure.
    """
    try:
        model = open_model(path)
        relations = Relations(model)
        found = structural_entities(model, relations)
        if len(found) > MAX_ELEMENTS:
            raise InputError(say("ifc-too-many-elements", path=str(path), limit=MAX_ELEMENTS))
        placements = Placements(model.metre)
        materials = Materials(model, relations)
        products = describe(found, relations, materials)
        storeys, datum = storeys_and_datum(model, placements)
    except MALFORMED as error:
        raise InputError(say("ifc-syntax", path=str(path))) from error
    recovery = Recovery(products, Bodies(model, placements), relations, materials)
    elements = _in_their_surroundings(recovery.elements(), products)
    if not elements:
        analytical = model.all_of("IfcStructuralMember")
        code = "ifc-analysis-model-only" if analytical else "ifc-no-structure"
        raise InputError(say(code, path=str(path)))
    findings = [
        Finding(say(code, count=len(ids)), severity, tuple(sorted(ids)))
        for (code, severity), ids in sorted(recovery.notes.items())
    ]
    if model.broken:
        message = say("ifc-dangling-references", count=len(model.broken))
        findings.append(Finding(message, Severity.WARNING))
    if renamed := tuple(e.id for e in elements if "#" in e.id):
        message = say("ifc-repeated-ids", count=len(renamed))
        findings.append(Finding(message, Severity.WARNING, renamed))
    return Building(
        name=building_name(model) or path.stem,
        elements=tuple(elements),
        storeys=storeys,
        grid=grid_lines(model, placements, recovery.axes),
        placement=recovery.axes.placement,
        datum=datum,
        findings=(*findings, *_reclassifications(elements, products)),
    )


def _in_their_surroundings(elements: list[Element], products: list[Product]) -> list[Element]:
    words = {product.element.id: product.evidence.words for product in products}
    changes = kinds_from_surroundings(elements, words)
    return [replace(e, kind=changes[e.id]) if e.id in changes else e for e in elements]


def _reclassifications(elements: list[Element], products: list[Product]) -> list[Finding]:
    exported = {product.element.id: product for product in products}
    groups: dict[tuple[str, Kind], list[str]] = defaultdict(list)
    for element in elements:
        product = exported[element.id]
        if element.kind is not product.element.kind and not product.is_container:
            groups[product.entity.is_a(), element.kind].append(element.id)
    return [
        Finding(
            say("ifc-reclassified", count=len(ids), ifc_class=ifc_class, kind=say(f"kind-{kind}")),
            Severity.INFO,
            tuple(ids),
        )
        for (ifc_class, kind), ids in sorted(groups.items())
    ]
