"""A `.trabe.json` file as a Building."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import ValidationError

from ...domain.bars import BARS, BarSet, BarSize
from ...domain.building import Building, Element, GridLine, Space, Storey
from ...domain.errors import InputError
from ...domain.findings import Finding, Message, say
from ...domain.geometry import Placement, vec2, vec3
from ...domain.materials import Material, MaterialKind
from ...domain.sections import Section
from ...domain.units import MPA
from ...domain.wording import Language, Wording
from ..words import grade_in, material_kind, plausible_strength, says
from . import records
from .faults import FaultError, fault, first_fault, place_of, within
from .own_axes import OwnAxes, own_placement
from .solids import area_of, section_of, shape_of, unknown_name
from .text import load_json, quoted, refusal

R = TypeVar("R")
T = TypeVar("T")
_FORMAT = re.compile(r"trabe-model/(\d{1,9})")
_VERSION = 1
_SUFFIX = ".trabe.json"
_STEEL_DENSITY = 7850


def read_exchange(path: Path) -> Building:
    """Raises InputError, naming the place of the first fault."""
    given = load_json(path)
    declared = _FORMAT.fullmatch(str(given.get("format"))) if isinstance(given, dict) else None
    if not declared:
        raise refusal("exchange-not-a-model", path)
    if int(declared[1]) > _VERSION:
        raise refusal("exchange-newer", path, found=declared[0])
    try:
        try:
            document = records.Document.model_validate(given)
        except ValidationError as error:
            raise first_fault(error) from None
        return _building(document, path.name[: -len(_SUFFIX)])
    except FaultError as error:
        place = ", ".join(filter(None, (str(path), place_of(error.location, given))))
        raise InputError(say("exchange-in", place=place, problem=error.problem)) from None


def _building(document: records.Document, stem: str) -> Building:
    elements = _elements(document)
    if stated := document.placement:
        placement = Placement(stated.origin, math.radians(stated.angle))
        axes = OwnAxes(Placement())
    else:
        placement = own_placement(elements)
        axes = OwnAxes(placement)
    ids = {element.id for element in elements}

    def line(record: records.GridRecord) -> GridLine:
        if record.start == record.end:
            raise fault("exchange-no-length", "end")
        return GridLine(record.label, *map(vec2, axes.points([record.start, record.end])))

    def space(record: records.SpaceRecord) -> Space:
        return Space(record.name, record.use, axes.region(area_of(record)), record.bottom)

    placed = (replace(e, shape=axes.shape(e.shape)) if e.shape else e for e in elements)
    storeys = (Storey(storey.name, storey.elevation) for storey in document.storeys)
    return Building(
        name=document.name or stem,
        elements=tuple(sorted(placed, key=lambda element: element.id)),
        storeys=tuple(sorted(storeys, key=lambda storey: (storey.elevation, storey.name))),
        grid=_each("grid", document.grid, line),
        spaces=_each("spaces", document.spaces, space),
        bars=_each("bars", document.bars, lambda record: _bars(record, ids, axes)),
        placement=placement,
        datum=document.datum,
        findings=tuple(_finding(record, ids) for record in document.findings),
    )


def _each(key: str, given: Iterable[R], make: Callable[[R], T]) -> tuple[T, ...]:
    made = []
    for index, record in enumerate(given):
        with within(key, index):
            made.append(make(record))
    return tuple(made)


def _elements(document: records.Document) -> tuple[Element, ...]:
    sections: dict[str, Section] = {}
    materials: dict[str, Material] = {}
    for name, section in document.sections.items():
        with within("sections", name):
            sections[name] = section_of(section)
    for name, material in document.materials.items():
        with within("materials", name):
            materials[name] = _material(material, name)
    seen: dict[str, int] = {}

    def element(record: records.Bare) -> Element:
        key = record.id.strip() or f"{record.kind}[{len(seen)}]"
        if key in seen:
            raise fault("exchange-repeated-id", "id", first=seen[key])
        seen[key] = len(seen)
        return Element(
            id=key,
            name=record.name,
            kind=record.kind,
            shape=shape_of(record, sections),
            material=_material_of(record.material, materials),
            type_name=record.type,
            load_bearing=record.load_bearing,
            weakened=record.weakened,
        )

    return _each("elements", document.elements, element)


def _material_of(given: str | records.MaterialRecord, named: Mapping[str, Material]) -> Material:
    if not isinstance(given, str):
        with within("material"):
            return _material(given, "")
    if given in named:
        return named[given]
    if given and named:
        raise unknown_name("material", given, list(named))
    return _material(records.MaterialRecord(), given) if given else Material()


def _material(record: records.MaterialRecord, key: str) -> Material:
    name = key if record.name is None else record.name
    kind = record.kind or material_kind(name)
    strength = record.strength_mpa and round(record.strength_mpa * MPA, 3)
    if kind in (MaterialKind.CONCRETE, MaterialKind.STEEL):
        if strength and plausible_strength(strength, kind) != strength:
            raise fault("exchange-strength", "strength_mpa", value=strength / MPA)
        strength = strength or grade_in(name, kind)
    elif strength and kind is None:
        raise fault("exchange-strength-of-what", "strength_mpa")
    precast, prestressed = (
        kind in (MaterialKind.CONCRETE, None) and says(name, word) if stated is None else stated
        for word, stated in (("precast", record.precast), ("prestressed", record.prestressed))
    )
    weight = record.unit_weight_kn_m3 and round(record.unit_weight_kn_m3 * 1000, 6)
    return Material(name, kind, strength, weight, precast, prestressed)


def _bars(record: records.BarsRecord, ids: set[str], axes: OwnAxes) -> BarSet:
    if record.element not in ids:
        raise unknown_name("element", record.element, sorted(ids))
    path = tuple(point for point, _ in groupby(map(vec3, axes.points(record.path))))
    if len(path) < 2:
        raise fault("exchange-no-length", "path")
    return BarSet(
        element=record.element,
        role=record.role,
        size=_bar_size(record.size),
        path=path,
        shifts=tuple(map(vec3, axes.vectors(record.shifts).round(6))),
        spacing=record.spacing,
        mark=record.mark,
    )


def _bar_size(given: str | records.BarSizeRecord) -> BarSize:
    if isinstance(given, str):
        stocked = {size.name: size for size in BARS.values()}
        if given not in stocked:
            known = ", ".join(stocked)
            raise fault("exchange-unknown-choice", "size", value=quoted(given), known=known)
        return stocked[given]
    whole = math.pi * given.diameter**2 / 4
    area = given.area or whole
    if area > 1.1 * whole:
        raise fault("exchange-bar-area", "size")
    name = given.name or f"Ø{round(given.diameter * 1000, 1):g}"
    return BarSize(given.diameter, name, area, given.kg_per_m or round(area * _STEEL_DENSITY, 3))


def _finding(record: records.FindingRecord, ids: set[str]) -> Finding:
    """One that this release cannot word is kept by its code."""
    try:
        message = _message(record.code, record.values)
        for language in get_args(Language):
            Wording(language).text(message).encode()
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError):
        message = say("exchange-other-finding", name=quoted(record.code))
    elements = tuple(key for key in record.elements if key in ids)
    return Finding(message, record.severity, elements, tuple(record.places))


def _message(code: str, values: Mapping[str, Any]) -> Message:
    parts = {
        name: value
        if isinstance(value, str) or (not isinstance(value, dict) and math.isfinite(value))
        else _message(value["code"], value.get("values", {}))
        for name, value in values.items()
    }
    return Message(code, parts)
