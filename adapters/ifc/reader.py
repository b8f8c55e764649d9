"""An IFC file as a Building."""

from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from ...domain.bars import BarSet
from ...domain.building import Building, Element, Kind
from ...domain.errors import InputError
from ...domain.findings import Finding, Severity, say
from ..exchange.recorded import as_recorded
from .bodies import Bodies
from .materials import Materials
from .model import MALFORMED, MAX_ELEMENTS, open_model
from .placements import Placements
from .products import Product, describe, structural_entities
from .proxies import Proxies
from .recovery import Recovery
from .relations import Relations
from .setting_out import building_name, grid_lines, storeys_and_datum
from .spaces import read_spaces
from .surroundings import kinds_from_surroundings, stray_proxies


def read_ifc(path: Path) -> Building:
    """Every structural element of the file, in metres and in the building's own axes.

    Raises InputError for a file that cannot be read or that holds no structure.
    """
    try:
        model = open_model(path)
        relations = Relations(model)
        materials = Materials(model, relations)
        found = structural_entities(model, relations)
        proxies = Proxies(model, relations, materials, {entity.id() for entity in found})
        found |= dict.fromkeys(proxies.candidates)
        analytical = model.all_of("IfcStructuralMember")
        if max(len(found), len(analytical)) > MAX_ELEMENTS:
            raise InputError(say("ifc-too-many-elements", path=str(path), limit=MAX_ELEMENTS))
        placements = Placements(model.metre)
        products = describe(found, relations, materials)
        storeys, datum = storeys_and_datum(model, placements)
    except MALFORMED as error:
        raise InputError(say("ifc-syntax", path=str(path))) from error
    bodies = Bodies(model, placements)
    recovery = Recovery(products, bodies, relations, materials)
    elements, findings = _physical(recovery, products, proxies)
    axes = recovery.axes
    if analytical and not any(e.shape and e.kind is not Kind.OTHER for e in elements):
        from .analytical import AnalysisModel

        lines = AnalysisModel(model, relations, materials, placements)
        elements, findings, axes = lines.elements, lines.findings(), lines.axes
    if not elements:
        raise InputError(say("ifc-no-structure", path=str(path)))
    spaces, about_spaces = read_spaces(model, relations, bodies, axes)
    if model.broken:
        message = say("ifc-dangling-references", count=len(model.broken))
        findings.append(Finding(message, Severity.WARNING))
    if renamed := tuple(e.id for e in elements if "#" in e.id):
        message = say("ifc-repeated-ids", count=len(renamed))
        findings.append(Finding(message, Severity.WARNING, renamed))
    bars: tuple[BarSet, ...] = ()
    if model.all_of("IfcReinforcingElement"):
        from .rebars import read_bars

        bars = read_bars(model, axes, elements, findings)
    building = Building(
        name=building_name(model) or path.stem,
        elements=tuple(elements),
        storeys=storeys,
        grid=grid_lines(model, placements, axes),
        spaces=spaces,
        bars=bars,
        placement=axes.placement,
        datum=datum,
        findings=(*findings, *about_spaces),
    )
    return as_recorded(building, model, bodies, axes)


def _physical(
    recovery: Recovery, products: list[Product], proxies: Proxies
) -> tuple[list[Element], list[Finding]]:
    elements = _in_their_surroundings(recovery.elements(), products)
    rejected = {
        element.id: product.entity
        for element, product in zip(elements, products, strict=True)
        if product.evidence.exported_as is None
        and element.kind is Kind.OTHER
        and element.id not in recovery.weighty
    }
    elements = [element for element in elements if element.id not in rejected]
    findings = [
        Finding(say(code, count=len(kept)), severity, tuple(kept))
        for (code, severity), ids in sorted(recovery.notes.items())
        if (kept := sorted(ids.difference(rejected)))
    ]
    findings += proxies.findings(list(rejected.values()))
    return elements, findings + _reclassifications(elements, products)


def _in_their_surroundings(elements: list[Element], products: list[Product]) -> list[Element]:
    words = {product.element.id: product.evidence.words for product in products}
    unnamed = {
        element.id
        for element, product in zip(elements, products, strict=True)
        if product.evidence.exported_as is None
        and element.kind is not Kind.OTHER
        and element.kind.value not in product.evidence.words
    }
    strays = stray_proxies(elements, unnamed)
    elements = [replace(e, kind=Kind.OTHER) if e.id in strays else e for e in elements]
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
