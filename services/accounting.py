"""Gives every element of the model its one status, and its place on the plans."""

from collections import defaultdict
from dataclasses import replace

from ..domain.building import Building, Element
from ..domain.checks import Check, CheckKind
from ..domain.findings import Finding, Message, say
from ..domain.materials import MaterialKind
from ..domain.project import Role
from ..domain.results import Designs, ElementResult, Level, Status
from ..domain.structure import Part, Structure
from .idealise.grid import Locator, infer_grid
from .idealise.parts import WALL_ROLES
from .notes import Notes

_NAMES_A_LEVEL = 0.8
_UNCHECKED_ROLES = {Role.STAIR: "stair", Role.PILE: "pile"}


def as_designed(building: Building, structure: Structure) -> Building:
    shapes = {part.id: part.shape for part in structure.parts if not part.rough}
    elements = tuple(replace(e, shape=shapes.get(e.id, e.shape)) for e in building.elements)
    return replace(building, elements=elements, grid=building.grid or infer_grid(structure.parts))


def level_name(building: Building, elevation: float) -> str:
    """That of the storey there, else the elevation as a drawing gives it."""
    near = [s for s in building.storeys if abs(s.elevation - elevation) < _NAMES_A_LEVEL and s.name]
    storey = min(near, key=lambda s: (round(abs(s.elevation - elevation), 3), s.name), default=None)
    return storey.name if storey else f"N{elevation - building.datum:+z.2f}"


def plan_levels(building: Building, structure: Structure, notes: Notes) -> tuple[Level, ...]:
    roles = {part.id: part.role for part in structure.parts}
    heights = structure.levels.tolist()
    shown = defaultdict[int, list[str]](list)
    for element in building.elements:
        shape, role = element.shape, roles.get(element.id)
        if shape is None or (element.id in notes.set_aside and role is not Role.GROUND_SLAB):
            continue
        if role in (Role.FOOTING, Role.PILE, Role.GROUND_SLAB):
            levels = {0}
        else:
            levels = {structure.level_at(shape.top)}
            if role in (Role.COLUMN, *WALL_ROLES):
                levels |= {i for i, z in enumerate(heights) if shape.bottom + 0.3 < z < shape.top}
            if role is Role.COLUMN and structure.level_at(shape.bottom) == 0:
                levels.add(0)
        for level in levels:
            shown[level].append(element.id)
    names = [level_name(building, z) for z in heights]
    return tuple(
        Level(
            name if names.count(name) == 1 else f"{name} ({z - building.datum:+z.2f})",
            z,
            tuple(shown[index]),
            foundation=index == 0,
        )
        for index, (name, z) in enumerate(zip(names, heights, strict=True))
    )


def account(
    building: Building,
    structure: Structure,
    levels: tuple[Level, ...],
    designs: Designs,
    notes: Notes,
) -> tuple[ElementResult, ...]:
    parts = {part.id: part for part in structure.parts}
    marks = defaultdict[str, dict[str, None]](dict)
    for design in designs.all:
        for outcome in design.outcomes:
            marks[outcome.element][design.mark] = None
    level_of = {element: level.name for level in levels for element in level.elements}
    locator = Locator(building.grid)
    return tuple(
        replace(
            _judge(element, parts.get(element.id), notes),
            mark=", ".join(marks[element.id]),
            level=level_of.get(element.id) or _nearest_level(element, structure, levels),
            place=locator.place(element.shape) if element.shape else "",
        )
        for element in building.elements
    )


def _nearest_level(element: Element, structure: Structure, levels: tuple[Level, ...]) -> str:
    return levels[structure.level_at(element.shape.top)].name if element.shape else ""


def located(
    findings: tuple[Finding, ...], elements: tuple[ElementResult, ...]
) -> tuple[Finding, ...]:
    """Each finding with the levels and grid places of its elements."""
    places = {e.id: ", ".join(filter(None, (e.level, e.place))) for e in elements}
    return tuple(
        replace(f, places=tuple(dict.fromkeys(filter(None, map(places.get, f.elements)))))
        for f in findings
    )


def _judge(element: Element, part: Part | None, notes: Notes) -> ElementResult:
    material = part.material if part else element.material.kind or MaterialKind.OTHER
    outcomes = notes.outcomes.get(element.id, [])
    governing: dict[str, Check] = {}
    for check in (check for outcome in outcomes for check in outcome.checks):
        if check.id not in governing or check.utilisation > governing[check.id].utilisation:
            governing[check.id] = check
    gaps = {str(gap): gap for outcome in outcomes for gap in outcome.gaps}
    failing = [check for check in governing.values() if not check.passes]

    reason: Message | None = None
    remedy = None
    if element.id in notes.set_aside:
        status, reason = notes.set_aside[element.id]
        gaps = {}
    elif failing:
        # A want of strength says more than a detail that is further out.
        worst = max(failing, key=lambda c: (c.kind is not CheckKind.DETAILING, c.utilisation))
        status = Status.FAIL
        reason = say("fails-in", check=say(f"check-{worst.id}"))
        remedies = [outcome.remedy for outcome in outcomes if outcome.fails and outcome.remedy]
        remedy = max(remedies, key=_remedy_size, default=None)
    elif gaps:
        status, reason = Status.NOT_CHECKED, next(iter(gaps.values()))
    elif any(check.kind is CheckKind.STRENGTH for check in governing.values()):
        status = Status.PASS
    else:
        status, reason = _without_checks(part)
    return ElementResult(
        element.id,
        element.name,
        element.kind,
        material,
        status,
        reason,
        tuple(governing.values()),
        tuple(gaps.values()),
        remedy,
        fc=part.concrete.fc if part and part.concrete else None,
    )


def _remedy_size(remedy: Message) -> float:
    """The largest remedy of an element's spans serves them all; one with no size outranks all."""
    sizes = [value for value in remedy.values.values() if isinstance(value, float)]
    return sum(sizes) if sizes else float("inf")


def _without_checks(part: Part | None) -> tuple[Status, Message]:
    if part and part.role in WALL_ROLES:
        if part.override.role is Role.PARTITION or not (
            part.element.load_bearing
            or part.override.role
            or (part.concrete and part.element.load_bearing is None)
        ):
            return Status.NON_STRUCTURAL, say("partition")
        return Status.NOT_CHECKED, say("wall-taken-as-load")
    if part and part.role in _UNCHECKED_ROLES:
        return Status.NOT_CHECKED, say(_UNCHECKED_ROLES[part.role])
    return Status.NOT_CHECKED, say("not-in-frame")
