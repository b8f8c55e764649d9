"""What the model says an element is made of, and whether it bears load."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...domain.materials import Material, MaterialKind
from ..words import grade_in, material_kind, plausible_strength, says, unit_weight, unnumbered
from .model import MALFORMED, Entity, Model, entities, text_of
from .relations import Relations

Layers = tuple[tuple[str, float], ...]
"""Names and thicknesses; a thickness is zero where the material is not a layer."""

_PROPERTIES = {
    "loadbearing": "load_bearing",
    "compressivestrength": "fc",
    "concretecompression": "fc",
    "fc": "fc",
    "yieldstress": "fy",
    "strengthclass": "grade",
    "concretegrade": "grade",
    "structuralgrade": "grade",
    "grade": "grade",
    "structuralmaterial": "material",
    "materialestructural": "material",
    "constructionmethod": "method",
    "castingmethod": "method",
}
_STRUCTURAL = frozenset(MaterialKind) - {MaterialKind.OTHER}


class _Stated(NamedTuple):
    load_bearing: object = None
    fc: object = None
    fy: object = None
    grade: object = None
    material: object = None
    method: object = None


class Materials:
    def __init__(self, model: Model, relations: Relations) -> None:
        self._pascal = model.pascal
        self._relations = relations
        self._sets: dict[int, dict[str, object]] = {}
        self._definitions: dict[int, tuple[Layers, dict[str, object]]] = {}
        self._of_materials: dict[int, dict[str, object]] = {}
        for properties in model.all_of("IfcMaterialProperties"):
            for material in entities(properties.Material, "IfcMaterial"):
                self._of_materials.setdefault(material.id(), {}).update(self._values(properties))

    def of(self, element: Entity, parts: list[Entity], names: str) -> tuple[Material, bool | None]:
        """`names` are the element's and its type's, which speak when the material does not."""
        element_type = self._relations.types.get(element.id())
        owners = [element, element_type] if element_type else [element]
        definition = self._definition([*owners, *parts])
        layers, values = self._layers(definition) if definition else ((), {})
        for owner in reversed(owners):
            for properties in self._relations.property_sets.get(owner.id(), ()):
                values = values | self._values(properties)
        stated = _Stated(**values)
        bearing = stated.load_bearing if isinstance(stated.load_bearing, bool) else None
        return _material(layers, unnumbered(names), stated, self._pascal), bearing

    def profile(self, element: Entity) -> Entity:
        """The one profile that the element's material gives it, or None."""
        element_type = self._relations.types.get(element.id())
        definition = self._definition([element, element_type] if element_type else [element])
        definition = getattr(definition, "ForProfileSet", definition)
        profiles = entities(getattr(definition, "MaterialProfiles", None), "IfcMaterialProfile")
        return profiles[0].Profile if len(profiles) == 1 else None

    def _definition(self, owners: list[Entity]) -> Entity:
        found = (self._relations.materials.get(owner.id()) for owner in owners)
        return next((definition for definition in found if definition), None)

    def _layers(self, definition: Entity) -> tuple[Layers, dict[str, object]]:
        if definition.id() not in self._definitions:
            layers, values = [], dict[str, object]()
            for entry in _entries(definition):
                thickness = getattr(entry, "LayerThickness", None)
                own = entities([entry, getattr(entry, "Material", None)], "IfcMaterial")
                name = text_of(own[0].Name if own else getattr(entry, "Name", None))
                if own and material_kind(name) is None:
                    category = text_of(getattr(own[0], "Category", None))
                    name = f"{name} ({category})" if material_kind(category) else name
                layers.append((name, float(thickness) if isinstance(thickness, float) else 0.0))
                values = (self._of_materials.get(own[0].id(), {}) if own else {}) | values
            self._definitions[definition.id()] = tuple(layers), values
        return self._definitions[definition.id()]

    def _values(self, properties: Entity) -> dict[str, object]:
        if properties.id() not in self._sets:
            values: dict[str, object] = {}
            if properties.is_a("IfcPropertySet"):
                listed = properties.HasProperties
            else:
                listed = getattr(properties, "Properties", None)
                listed = listed or getattr(properties, "ExtendedProperties", None)
                for key, name in (("fc", "CompressiveStrength"), ("fy", "YieldStress")):
                    if value := getattr(properties, name, None):
                        values[key] = value
            for single in entities(listed, "IfcPropertySingleValue"):
                meaning = _meaning(text_of(single[0]))
                value = getattr(single[2], "wrappedValue", None) if meaning else None
                if meaning and isinstance(value, bool | int | float | str):
                    values[meaning] = value
            self._sets[properties.id()] = values
        return self._sets[properties.id()]


@lru_cache(maxsize=4096)
def _meaning(property_name: str) -> str | None:
    return _PROPERTIES.get(re.sub(r"[^a-z]", "", property_name.lower()))


def _entries(definition: Entity) -> list[Entity]:
    """The layers, profiles, constituents or plain materials of any material definition."""
    try:
        for name in ("ForLayerSet", "ForProfileSet"):
            definition = getattr(definition, name, definition)
        for name in ("MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"):
            if hasattr(definition, name):
                return list(getattr(definition, name) or ())
    except MALFORMED:
        return []
    return [definition]


@lru_cache(maxsize=4096)
def _material(layers: Layers, names: str, stated: _Stated, pascal: float) -> Material:
    structural = [layer for layer in layers if material_kind(layer[0]) in _STRUCTURAL]
    unknown = [layer for layer in layers if material_kind(layer[0]) is None]
    name = max(structural or unknown or layers or [("", 0.0)], key=lambda layer: layer[1])[0]
    texts = name, text_of(stated.material), text_of(stated.grade), names
    kinds = [material_kind(text) for text in texts]
    # A finish in an element's name does not make the element of it.
    kind = kinds[0] or next((kind for kind in kinds if kind in _STRUCTURAL), None)
    if kind is None and bool(stated.fc) != bool(stated.fy):
        kind = MaterialKind.CONCRETE if stated.fc else MaterialKind.STEEL
    strength = None
    if kind in (MaterialKind.CONCRETE, MaterialKind.STEEL):
        value = stated.fc if kind is MaterialKind.CONCRETE else stated.fy
        if isinstance(value, float | int):
            strength = plausible_strength(value * pascal, kind)
        written = f"f'c={value}" if value and kind is MaterialKind.CONCRETE else ""
        grades = (grade_in(text, kind) for text in (written, texts[2], *texts))
        strength = strength or next((grade for grade in grades if grade), None)
    words = " | ".join((*texts, text_of(stated.method)))
    concrete = kind in (MaterialKind.CONCRETE, None)
    return Material(
        name or text_of(stated.material),
        kind,
        strength,
        _mean_weight(layers, kind),
        precast=concrete and says(words, "precast"),
        prestressed=concrete and says(words, "prestressed"),
    )


def _mean_weight(layers: Layers, kind: MaterialKind | None) -> float | None:
    """Only for layers of clearly different weights; an unnamed layer weighs as the main one."""
    weighed = [(unit_weight(name, kind), thickness) for name, thickness in layers if thickness > 0]
    weights = [weight for weight, _ in weighed]
    if not weights or min(weights) > 0.6 * max(weights):
        return None
    return sum(weight * thickness for weight, thickness in weighed) / sum(t for _, t in weighed)
