"""model.ifc: the architect's file, with the results in it as property sets."""

from ...domain.plugins import Export
from ...domain.results import ElementResult, Results
from ...domain.wording import Wording
from ..notice import notice
from .attach import Attacher
from .properties import Dialect, PropertySet, flag, label, number, text
from .reinforcement import Reinforcement, reinforcement_by_element
from .source import Source
from .standard_sets import STANDARD_SETS, standard_sets

_DESIGN = "Trabe_Design"
_REINFORCEMENT = "Trabe_Reinforcement"
_VERDICT = "Trabe_Verdict"


def write_ifc(export: Export) -> None:
    results, wording = export.results, export.wording
    source = Source(export.model, results.building)
    model = source.file
    attacher = Attacher(source, {_DESIGN, _REINFORCEMENT, _VERDICT, *STANDARD_SETS})
    dialect = Dialect(model.schema, source.metres_per_unit())
    entities = source.elements()
    reinforcement = reinforcement_by_element(results.designs, wording)
    # A viewer shows one element at a time, so each carries the building's verdict too.
    of_building = {
        "BuildingVerdict": label(results.verdict),
        "Notice": label(notice(results, wording, limit=255)),
    }
    for element in results.elements:
        entity = entities[element.id]
        sets: dict[str, PropertySet] = {_DESIGN: {**_design(element, wording), **of_building}}
        if bars := reinforcement.get(element.id):
            sets[_REINFORCEMENT] = _reinforcement(bars)
            sets |= standard_sets(entity, element, bars, dialect, export)
        for name, values in sets.items():
            attacher.attach(entity, name, values)
    for whole in model.by_type("IfcBuilding") or model.by_type("IfcProject"):
        attacher.attach(whole, _VERDICT, _verdict(results, wording))
    (export.folder / "model.ifc").write_text(attacher.text(), encoding="ascii", newline="\n")


def _design(element: ElementResult, wording: Wording) -> PropertySet:
    utilisation = element.utilisation
    values = {
        "Status": label(element.status),
        "Utilisation": number(utilisation),
        "Mark": label(element.mark),
        "Reason": text(wording.text(element.reason)) if element.reason else None,
        "Remedy": text(wording.text(element.remedy)) if element.remedy else None,
    }
    if governing := next((c for c in element.checks if c.utilisation == utilisation), None):
        values |= {
            "GoverningCheck": label(wording(f"check-{governing.id}")),
            "Clause": label(governing.clause.reference),
            "Provisional": flag(governing.clause.provisional),
            "Combination": label(governing.combination),
        }
    return values


def _reinforcement(bars: Reinforcement) -> PropertySet:
    calls = {name: text(bars.call(name)) for name in bars.calls}
    return calls | {"Mass_kg": number(round(bars.mass, 3))}


def _verdict(results: Results, wording: Wording) -> PropertySet:
    return {
        "Verdict": label(results.verdict),
        "Notice": text(notice(results, wording)),
        "Code": label(results.basis.code),
        "ProvisionalClauses": text("; ".join(results.provisional)),
        "RebarMass_kg": number(results.rebar_mass),
        "Responsibility": text(wording("engineer-signs")),
    }
