"""The file that was checked. The reader forgives malformed attributes, so the writer must too."""

import math
from pathlib import Path

import ifcopenshell
from ifcopenshell import entity_instance
from ifcopenshell.util.placement import get_local_placement
from ifcopenshell.util.unit import calculate_unit_scale

from ...domain.building import Building
from ...domain.step_file import step_text, with_known_schema

_MEMBERS = ("IfcColumn", "IfcBeam", "IfcMember", "IfcSlab", "IfcWall", "IfcFooting", "IfcPile")
_MALFORMED = (AssertionError, AttributeError, TypeError, ValueError, LookupError, RuntimeError)


class Source:
    def __init__(self, path: Path, building: Building) -> None:
        """A model that came in another format is written anew."""
        self._renamed: dict[str, str] = {}
        if path.suffix.lower() in (".ifc", ".ifczip"):
            self.text = step_text(path)
        else:
            from ..exchange.ifc_model import ifc_text
            from ..exchange.step_model import global_id

            self.text = ifc_text(building)
            self._renamed = {key: global_id(key) for key in building.by_id}
        self.file = ifcopenshell.file.from_string(with_known_schema(self.text, path))

    def elements(self) -> dict[str, entity_instance]:
        """By element id: the GlobalId, followed by the STEP number where it is repeated."""
        found = {}
        products = (*self.file.by_type("IfcElement"), *self.file.by_type("IfcStructuralMember"))
        for entity in sorted(products, key=_is_member):
            identity = text_of(entity.GlobalId).strip()
            found[identity] = found[f"{identity}#{entity.id()}"] = entity
        return found | {key: found[identity] for key, identity in self._renamed.items()}

    def metres_per_unit(self) -> float | None:
        try:
            return float(calculate_unit_scale(self.file))
        except _MALFORMED:
            return None


def plan_angle(entity: entity_instance) -> float | None:
    """Of a product's own x axis, in the file's plan."""
    try:
        matrix = get_local_placement(entity.ObjectPlacement)
    except _MALFORMED:
        return None
    return math.atan2(matrix[1][0], matrix[0][0])


def text_of(value: object) -> str:
    return value if isinstance(value, str) else ""


def members(value: object, ifc_class: str) -> list[entity_instance]:
    items = value if isinstance(value, tuple) else (value,)
    return [item for item in items if isinstance(item, entity_instance) and item.is_a(ifc_class)]


def _is_member(entity: entity_instance) -> bool:
    """A member keeps its bare GlobalId when only a door or an opening, say, repeats it."""
    return any(map(entity.is_a, _MEMBERS))
