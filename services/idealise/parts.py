"""Gives each element a role and a material: an override first, then the model, then a guess."""

import re
from collections import defaultdict
from dataclasses import fields, replace

from ...domain.bars import BarSet
from ...domain.basis import Basis
from ...domain.building import Building, Element, Kind
from ...domain.codes.edition import Edition
from ...domain.findings import Finding, Severity, say
from ...domain.materials import Concrete, MaterialKind
from ...domain.project import Override, Project, Role
from ...domain.results import Status
from ...domain.sections import Section, SectionShape
from ...domain.shapes import Lump, Plate, Prism, Shape, Upright
from ...domain.structure import Part
from ...domain.units import KGF, KGF_CM2
from ..notes import Notes
from .stand_ins import is_fitting, stand_ins

FRAME_ROLES = (Role.COLUMN, Role.BEAM, Role.BRACE)
WALL_ROLES = (Role.PARTITION, Role.BEARING_WALL)

_ROLES = {
    Kind.COLUMN: Role.COLUMN,
    Kind.BEAM: Role.BEAM,
    Kind.BRACE: Role.BRACE,
    Kind.SLAB: Role.SLAB,
    Kind.WALL: Role.PARTITION,
    Kind.FOOTING: Role.FOOTING,
    Kind.PILE: Role.PILE,
    Kind.STAIR: Role.STAIR,
    Kind.OTHER: Role.LOAD,
}
_SHAPES: dict[Role, type] = dict.fromkeys(FRAME_ROLES, Prism) | {
    Role.SLAB: Plate,
    Role.BEARING_WALL: Upright,
    Role.PARTITION: Upright,
}
# Unit weight in kg/m³, then E and G in kg/cm².
_PROPERTIES = {
    MaterialKind.STEEL: (7850, 2_040_000, 784_000),
    MaterialKind.COMPOSITE: (2600, 221_000, 92_000),
    MaterialKind.TIMBER: (600, 100_000, 6_000),
    MaterialKind.MASONRY: (1800, 12_000, 2_400),
    MaterialKind.OTHER: (1200, 12_000, 2_400),
}
_NOTHING_SAID = Override("")


def assign_parts(
    building: Building, project: Project, basis: Basis, edition: Edition, notes: Notes
) -> list[Part]:
    overrides = _overrides(building, project, notes)
    parts, shapeless, unfit = [], [], []
    hosted = defaultdict[str, list[BarSet]](list)
    for bars in building.bars:
        hosted[bars.element].append(bars)
    for element in building.elements:
        override = overrides.get(element.id, _NOTHING_SAID)
        role = override.role or _ROLES[element.kind]
        if role is Role.IGNORE:
            notes.exempt([element.id], Status.NON_STRUCTURAL, say("ignored"))
        elif element.shape is None and role is Role.LOAD:
            notes.exempt([element.id], Status.NON_STRUCTURAL, say("not-structure"))
        elif element.shape is None:
            shapeless.append(element.id)
        else:
            shape = _resized(element.shape, override.section)
            if role is Role.LOAD or (
                role in FRAME_ROLES and isinstance(shape, Lump) and is_fitting(shape)
            ):
                notes.exempt([element.id], Status.NON_STRUCTURAL, say("not-structure"))
                role = Role.LOAD
            part = _part(element, shape, role, override, project, basis, edition)
            if element.id in hosted:
                part = replace(part, bars=tuple(hosted[element.id]))
            if isinstance(shape, _SHAPES.get(role, object)):
                parts.append(part)
            elif plain := stand_ins(part):
                parts += plain
            elif role is Role.PARTITION:
                parts.append(part)
            else:
                unfit.append(element.id)
                parts.append(replace(part, role=Role.LOAD))
    notes.leave_unchecked(shapeless, say("no-solid"))
    notes.leave_unchecked(unfit, say("shape-not-understood"))
    rough = (part.id for part in parts if part.rough and part.role not in WALL_ROLES)
    notes.leave_unchecked(rough, say("shape-approximated"))
    carrying = (part for part in parts if part.role in (*FRAME_ROLES, Role.SLAB, Role.FOOTING))
    weakened = (p.id for p in carrying if p.element.weakened and p.override.section is None)
    notes.leave_unchecked(weakened, say("weakened"))
    _note_materials(parts, project, basis, notes)
    return parts


def _overrides(building: Building, project: Project, notes: Notes) -> dict[str, Override]:
    """What the project file says of each element; a later override wins, key by key."""
    merged: dict[str, Override] = {}
    for override in project.overrides:
        wildcards = re.escape(override.select).replace(r"\*", ".*").replace(r"\?", ".")
        pattern = re.compile(wildcards, re.IGNORECASE | re.DOTALL)
        chosen = [e for e in building.elements if e.id == override.select] or [
            e for e in building.elements if any(map(pattern.fullmatch, (e.name, e.type_name)))
        ]
        said = {f.name: v for f in fields(override) if (v := getattr(override, f.name)) is not None}
        for element in chosen:
            merged[element.id] = replace(merged.get(element.id, override), **said)
        if not chosen:
            # The engineer meant to correct something, and it has not been corrected.
            unmatched = say("override-unmatched", select=override.select)
            notes.findings.append(Finding(unmatched, Severity.WARNING))
            notes.gaps.append(unmatched)
        notes.find(
            "override-applied", Severity.INFO, (e.id for e in chosen), select=override.select
        )
        if override.section is not None:
            unsized = (e.id for e in chosen if not isinstance(e.shape, Prism))
            notes.find("override-section-unused", Severity.WARNING, unsized, select=override.select)
    return merged


def _resized(shape: Shape, section: Section | None) -> Shape:
    """A beam keeps its top face, a column its axis."""
    if section is None or not isinstance(shape, Prism):
        return shape
    drop = (section.bounds[3] - shape.section.bounds[3]) * shape.depth_axis[2]
    (x0, y0, z0), (x1, y1, z1) = shape.start, shape.end
    return Prism((x0, y0, z0 - drop), (x1, y1, z1 - drop), section, shape.depth_axis)


def _part(
    element: Element,
    shape: Shape,
    role: Role,
    override: Override,
    project: Project,
    basis: Basis,
    edition: Edition,
) -> Part:
    material = override.material or element.material.kind or _likely_material(shape, role)
    own_weight = None if override.material else element.material.unit_weight
    if material is not MaterialKind.CONCRETE:
        weight, modulus, shear = _PROPERTIES[material]
        stiffness = modulus * KGF_CM2, shear * KGF_CM2
        return Part(
            element, shape, role, material, own_weight or weight * KGF, *stiffness, None, override
        )
    fc = override.fc or project.fc or _model_grade(element) or basis.concrete.fc
    concrete = basis.concrete
    if fc != concrete.fc:
        scale = edition.concrete.modulus(fc) / edition.concrete.modulus(concrete.fc)
        concrete = Concrete(fc, concrete.modulus * scale)
    stiffness = concrete.modulus, concrete.modulus / (2 + 2 * concrete.poisson)
    unit_weight = own_weight or concrete.unit_weight
    return Part(element, shape, role, material, unit_weight, *stiffness, concrete, override)


def _model_grade(element: Element) -> float | None:
    return element.material.strength if element.material.kind is MaterialKind.CONCRETE else None


def _likely_material(shape: Shape, role: Role) -> MaterialKind:
    if role is Role.LOAD:
        return MaterialKind.OTHER
    if role in WALL_ROLES:
        return MaterialKind.MASONRY
    if isinstance(shape, Plate) and shape.thickness < 0.07:
        return MaterialKind.OTHER
    if isinstance(shape, Prism):
        section = shape.section
        if section.area / section.polygon.length < 0.015:
            solid = section.shape in (SectionShape.RECTANGLE, SectionShape.CIRCLE)
            timber = solid and min(section.width, section.depth) >= 0.03
            return MaterialKind.TIMBER if timber else MaterialKind.STEEL
        if section.width < 0.145:
            return MaterialKind.TIMBER
    return MaterialKind.CONCRETE


def _note_materials(parts: list[Part], project: Project, basis: Basis, notes: Notes) -> None:
    guessed: defaultdict[MaterialKind, list[str]] = defaultdict(list)
    ungraded, overruled = [], []
    grades: defaultdict[float, list[str]] = defaultdict(list)
    for part in parts:
        if part.role is Role.LOAD:
            continue
        if part.element.material.kind is None and part.override.material is None:
            guessed[part.material].append(part.id)
        if part.concrete is None:
            continue
        grade = _model_grade(part.element)
        if part.override.fc or project.fc:
            if grade and abs(grade / part.concrete.fc - 1) > 0.03:
                overruled.append(part.id)
        elif grade:
            grades[grade].append(part.id)
        else:
            ungraded.append(part.id)
    for material, ids in guessed.items():
        name = say(f"material-{material}")
        notes.assume_of("assumed-material", "override.material", ids, material=name)
    notes.find("no-material", Severity.WARNING, (key for ids in guessed.values() for key in ids))
    notes.assume_of("assumed-fc", "concrete.fc", ungraded, value=basis.concrete.fc)
    for grade, ids in sorted(grades.items()):
        notes.assume_of("grade-from-model", "concrete.fc", ids, value=grade)
    notes.find("grade-overruled", Severity.WARNING, overruled)
