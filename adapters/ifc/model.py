"""Opening an IFC file, and what is wrong with it."""

import re
import threading
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

import ifcopenshell

from ...domain.errors import InputError
from ...domain.findings import say
from ...domain.step_file import step_text, with_known_schema

Entity = Any
"""An IfcOpenShell instance; the library has no usable types."""

MAX_ELEMENTS = 200_000
MAX_NESTING = 64
"""Of placements, mapped items, aggregates and brackets."""
MAX_OPERATIONS = 500
"""Of solids cut from solids, which exporters chain one cut at a time."""

MALFORMED = (AttributeError, TypeError, ValueError, IndexError, RuntimeError, ArithmeticError)
"""What reading an entity raises when its attributes are not what the schema says."""

_DEEP_BRACKETS = re.compile(rf"\((?:\s*\(){{{MAX_NESTING}}}")
_DANGLING = re.compile(r"reference #\d+ used by instance #(\d+)")
_REPEATED = re.compile(r"Overwriting instance with name #(\d+)")
_ELEMENT = re.compile(
    r"=\s*(IFC(?:COLUMN|BEAM|MEMBER|SLAB|WALL|FOOTING|PILE|OPENING(?:ELEMENT)?)(?:[A-Z]+CASE)?)\s*\("
)
_COMMENT = re.compile(r"(?<=;)\s*/\*.*?\*/", re.DOTALL)
_PREFIXES = {None: 1.0, "KILO": 1e3, "HECTO": 1e2, "DECA": 10.0, "DECI": 0.1, "CENTI": 0.01}
_PREFIXES |= {"MILLI": 1e-3, "MICRO": 1e-6, "MEGA": 1e6, "GIGA": 1e9}
_PARSING = threading.Lock()
"""IfcOpenShell has one log for the whole process."""


@dataclass(frozen=True)
class Model:
    file: Entity
    metre: float
    """Metres in the file's unit of length."""
    pascal: float
    broken: frozenset[int]
    """Instances that refer to one that is not in the file."""

    def all_of(self, ifc_class: str) -> list[Entity]:
        """Subtypes too; empty where the schema has no such class."""
        try:
            return list(self.file.by_type(ifc_class))
        except RuntimeError:
            return []

    def damaged_geometry(self) -> set[int]:
        """Everything whose placement or shape rests on a broken instance."""
        damaged: set[int] = set()
        pending = [self.file.by_id(number) for number in self.broken if number]
        while pending:
            entity = pending.pop()
            if entity.id() in damaged or entity.is_a("IfcRepresentationContext"):
                continue
            if not entity.is_a("IfcRoot"):
                damaged.add(entity.id())
                pending.extend(self.file.get_inverse(entity))
        return damaged


def open_model(path: Path) -> Model:
    text = with_known_schema(step_text(path), path)
    if _DEEP_BRACKETS.search(text):
        raise InputError(say("ifc-too-deep", path=str(path), limit=MAX_NESTING))
    with _PARSING:
        ifcopenshell.get_log()
        try:
            file = ifcopenshell.file.from_string(text)
            readable = file.good().value() == 0
        except (ifcopenshell.Error, *MALFORMED):
            readable = False
        log = ifcopenshell.get_log()
    if not readable:
        raise InputError(say("ifc-syntax", path=str(path)))
    if repeated := _REPEATED.search(log):
        raise InputError(say("ifc-repeated-instance", path=str(path), number=repeated[1]))
    if _lost_class(file, text) and (lost := _lost_class(file, _COMMENT.sub("", text))):
        raise InputError(say("ifc-elements-lost", path=str(path), ifc_class=lost))
    metre = _unit(file, "LENGTHUNIT")
    if metre is None:
        raise InputError(say("ifc-no-length-unit", path=str(path)))
    broken = frozenset(int(number) for number in _DANGLING.findall(log))
    _refuse_cyclic_wholes(file, path)
    return Model(file, metre, _unit(file, "PRESSUREUNIT") or 1.0, broken)


def text_of(value: object) -> str:
    return value.strip() if isinstance(value, str) else ""


def entities(value: object, ifc_class: str) -> list[Entity]:
    """The instances of a class that an attribute holds, whether one, many, unset or malformed."""
    values: Iterable[Entity] = value if isinstance(value, tuple | list) else (value,)
    return [item for item in values if hasattr(item, "is_a") and item.is_a(ifc_class)]


def _lost_class(file: Entity, text: str) -> str | None:
    """The parser passes over a record that it cannot read, and the building would lack a member."""
    for ifc_class, count in Counter(_ELEMENT.findall(text)).items():
        try:
            if len(file.by_type(ifc_class, include_subtypes=False)) < count:
                return str(ifc_class)
        except RuntimeError:
            return str(ifc_class)
    return None


def _refuse_cyclic_wholes(file: Entity, path: Path) -> None:
    """The kernel climbs from each part to its whole, and would never stop."""
    order: TopologicalSorter[int] = TopologicalSorter()
    for relation in (*file.by_type("IfcRelAggregates"), *file.by_type("IfcRelNests")):
        for whole in entities(relation.RelatingObject, "IfcRoot"):
            parts = entities(relation.RelatedObjects, "IfcRoot")
            order.add(whole.id(), *(part.id() for part in parts))
    try:
        order.prepare()
    except CycleError as error:
        number = str(error.args[1][0])
        raise InputError(say("ifc-part-of-itself", path=str(path), number=number)) from None


def _unit(file: Entity, unit_type: str) -> float | None:
    try:
        assignments = [project.UnitsInContext for project in file.by_type("IfcProject")]
        for assignment in entities(assignments, "IfcUnitAssignment"):
            for unit in entities(assignment.Units, "IfcNamedUnit"):
                if unit.UnitType == unit_type:
                    return _in_si(unit)
    except (KeyError, *MALFORMED):
        pass
    return None


def _in_si(unit: Entity) -> float | None:
    factor = 1.0
    for _ in range(MAX_NESTING):
        if unit.is_a("IfcSIUnit"):
            return factor * _PREFIXES[unit.Prefix] if factor > 0 else None
        factor *= float(unit.ConversionFactor.ValueComponent.wrappedValue)
        unit = unit.ConversionFactor.UnitComponent
    return None
