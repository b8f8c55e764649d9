"""The file's relationships, indexed once by the element that they are about."""

from collections import defaultdict
from collections.abc import Iterator

from .model import MAX_NESTING, Entity, Model, entities, text_of


class Relations:
    def __init__(self, model: Model) -> None:
        self.types: dict[int, Entity] = {}
        self.materials: dict[int, Entity] = {}
        self.parents: dict[int, Entity] = {}
        self.parts: dict[int, list[Entity]] = defaultdict(list)
        self.openings: dict[int, list[Entity]] = defaultdict(list)
        self.property_sets: dict[int, list[Entity]] = defaultdict(list)
        for relation in model.all_of("IfcRelDefinesByType"):
            for element_type in entities(relation.RelatingType, "IfcTypeObject"):
                self.types |= dict.fromkeys(_related(relation), element_type)
                own = entities(element_type.HasPropertySets, "IfcPropertySet")
                self.property_sets[element_type.id()] = own
        for relation in model.all_of("IfcRelAssociatesMaterial"):
            if hasattr(relation.RelatingMaterial, "is_a"):
                self.materials |= dict.fromkeys(_related(relation), relation.RelatingMaterial)
        for relation in model.all_of("IfcRelAggregates"):
            for whole in entities(relation.RelatingObject, "IfcElement"):
                for part in entities(relation.RelatedObjects, "IfcElement"):
                    if part.id() not in self.parents:
                        self.parents[part.id()] = whole
                        self.parts[whole.id()].append(part)
        for relation in model.all_of("IfcRelVoidsElement"):
            for host in entities(relation.RelatingBuildingElement, "IfcElement"):
                self.openings[host.id()] += entities(relation.RelatedOpeningElement, "IfcElement")
        for relation in model.all_of("IfcRelDefinesByProperties"):
            for properties in entities(relation.RelatingPropertyDefinition, "IfcPropertySet"):
                for number in _related(relation):
                    self.property_sets[number].append(properties)

    def wholes(self, element: Entity) -> Iterator[Entity]:
        """What the element is part of, nearest first."""
        for _ in range(MAX_NESTING):
            element = self.parents.get(element.id())
            if element is None:
                return
            yield element

    def type_name(self, element: Entity) -> str:
        element_type = self.types.get(element.id())
        return (element_type and text_of(element_type.Name)) or text_of(element.ObjectType)

    def predefined_type(self, element: Entity) -> str:
        for owner in (element, self.types.get(element.id())):
            value = text_of(getattr(owner, "PredefinedType", None))
            if value and value != "NOTDEFINED":
                return value
        return ""


def _related(relation: Entity) -> list[int]:
    return [thing.id() for thing in entities(relation.RelatedObjects, "IfcObjectDefinition")]
