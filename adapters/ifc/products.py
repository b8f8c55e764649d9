"""The file's structural products, and all it says about each but its shape."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...domain.building import Element, Kind
from ...domain.materials import MaterialKind
from ..words import meanings
from .bodies import body_of
from .kinds import Evidence
from .materials import Materials
from .model import MAX_NESTING, Entity, Model, text_of
from .relations import Relations

_ALWAYS = {
    "IfcColumn": Kind.COLUMN,
    "IfcBeam": Kind.BEAM,
    "IfcMember": Kind.BEAM,
    "IfcSlab": Kind.SLAB,
    "IfcWall": Kind.WALL,
    "IfcFooting": Kind.FOOTING,
    "IfcPile": Kind.PILE,
    "IfcStairFlight": Kind.STAIR,
    "IfcRampFlight": Kind.STAIR,
}
_WITH_A_BODY = {"IfcStair": Kind.STAIR, "IfcRamp": Kind.STAIR, "IfcRoof": Kind.SLAB}
_PREDEFINED = {
    "BASESLAB": "foundation",
    "BRACE": "brace",
    "MULLION": "in-facade",
    "STRINGER": "in-stair",
    "PAVING": "paving",
    "SIDEWALK": "paving",
}
_WHOLES = {
    "IfcStair": "in-stair",
    "IfcRamp": "in-stair",
    "IfcCurtainWall": "in-facade",
    "IfcRailing": "in-facade",
}


@dataclass(frozen=True, slots=True)
class Product:
    entity: Entity
    element: Element
    """As exported, with no shape yet."""
    evidence: Evidence
    parts: list[Entity]
    """What holds its solids: itself, or its parts that are not elements in their own right."""
    is_container: bool
    """Its solid is in parts that are elements in their own right."""


def structural_entities(model: Model, relations: Relations) -> dict[Entity, Kind | None]:
    """Each with the kind that its class gives it."""
    found: dict[Entity, Kind | None] = {
        entity: kind for name, kind in _ALWAYS.items() for entity in model.all_of(name)
    }
    for name, kind in _WITH_A_BODY.items():
        found |= {entity: kind for entity in model.all_of(name) if body_of(entity)}
    return found


def describe(
    found: dict[Entity, Kind | None], relations: Relations, materials: Materials
) -> list[Product]:
    """In order of id. A proxy's kind is None."""
    uses = Counter(text_of(entity.GlobalId) for entity in found)
    numbers = {entity.id() for entity in found}
    products = []
    for entity, kind in found.items():
        guid, name = text_of(entity.GlobalId), text_of(entity.Name)
        type_name = relations.type_name(entity)
        names = f"{name} | {type_name}"
        is_container = _is_container(entity, relations, numbers)
        own = [entity] if body_of(entity) and not is_container else []
        parts = own or _loose_parts(entity, relations, numbers)
        material, load_bearing = materials.of(entity, parts, names)
        marks = [_PREDEFINED.get(relations.predefined_type(entity))]
        marks += [_WHOLES.get(whole.is_a()) for whole in relations.wholes(entity)]
        marks.append("finish" if kind is None and entity.is_a("IfcCovering") else None)
        words = meanings(names).union(filter(None, marks))
        key = guid if guid and uses[guid] == 1 else f"{guid}#{entity.id()}"
        element = Element(key, name, kind or Kind.OTHER, None, material, type_name, load_bearing)
        evidence = Evidence(kind, words, material.kind, load_bearing)
        products.append(Product(entity, element, evidence, parts, is_container))
    return sorted(_mark_cast_in(products, relations), key=lambda product: product.element.id)


def _mark_cast_in(products: list[Product], relations: Relations) -> Iterator[Product]:
    """Fabricators export a concrete piece as an assembly, with every fitting cast into it."""
    assemblies = [
        {w.id() for w in relations.wholes(product.entity) if w.is_a() == "IfcElementAssembly"}
        for product in products
    ]
    of_concrete = {
        number
        for product, numbers in zip(products, assemblies, strict=True)
        if product.evidence.material is MaterialKind.CONCRETE
        for number in numbers
    }
    for product, numbers in zip(products, assemblies, strict=True):
        if numbers & of_concrete:
            evidence = product.evidence._replace(words=product.evidence.words | {"cast-in"})
            product = replace(product, evidence=evidence)
        yield product


def _is_container(entity: Entity, relations: Relations, numbers: set[int]) -> bool:
    """A whole with a body of its own is still one if parts of its kind repeat that body."""
    parts = [p for p in relations.parts.get(entity.id(), ()) if p.id() in numbers and body_of(p)]
    if not parts or not body_of(entity):
        return bool(parts)
    repeats = {"IfcStair": "IfcStairFlight", "IfcRamp": "IfcRampFlight", "IfcRoof": "IfcSlab"}
    return any(part.is_a(repeats.get(entity.is_a(), "IfcProject")) for part in parts)


def _loose_parts(
    entity: Entity, relations: Relations, numbers: set[int], depth: int = 0
) -> list[Entity]:
    parts = []
    for part in relations.parts.get(entity.id(), ()) if depth < MAX_NESTING else ():
        solid = part.is_a() in ("IfcBuildingElementPart", "IfcBuildingElementProxy", "IfcPlate")
        if part.id() not in numbers:
            own = [part] if solid and body_of(part) else []
            parts += own or _loose_parts(part, relations, numbers, depth + 1)
    return parts
