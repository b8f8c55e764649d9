"""The rooms whose use the model tells."""

import re
from collections.abc import Iterator

from ...domain.building import Space
from ...domain.findings import Finding, Severity, say
from ..words import says, use_named
from .axes import Axes
from .bodies import Bodies, body_of
from .model import MALFORMED, Entity, Model, entities, text_of
from .panels import lump_of, shifted
from .relations import Relations

_CATEGORY = re.compile(r"categor|occupancy ?type|^(occupancy|ocupa|uso$|use$|nutzung)", re.I)


def read_spaces(
    model: Model, relations: Relations, bodies: Bodies, axes: Axes
) -> tuple[tuple[Space, ...], list[Finding]]:
    """With a finding for stores, whose live load depends on what they hold."""
    spaces, stores = [], []
    for entity in model.all_of("IfcSpace"):
        try:
            texts = [text for text in _descriptions(entity, relations) if text]
        except MALFORMED:
            continue
        telling = next((text for text in texts if says(text, "store") or use_named(text)), "")
        if says(telling, "store"):
            stores.append(telling)
        elif (use := use_named(telling)) and body_of(entity) and (body := bodies.whole([entity])):
            body = axes.place(body)
            room = shifted(lump_of(body.mesh), body.position.tolist())
            spaces.append(Space(texts[0], use, room.footprint, room.bottom))
    spaces.sort(key=lambda space: (space.bottom, space.footprint.bounds, space.name))
    message = say("ifc-stores", count=len(stores), name=min(stores, default=""))
    return tuple(spaces), [Finding(message, Severity.WARNING)] if stores else []


def _descriptions(space: Entity, relations: Relations) -> Iterator[str]:
    """The most particular first."""
    yield from (text_of(space.LongName), text_of(space.Name), relations.type_name(space))
    yield relations.predefined_type(space)
    for properties in relations.property_sets.get(space.id(), ()):
        for single in entities(properties.HasProperties, "IfcPropertySingleValue"):
            if _CATEGORY.search(text_of(single.Name)):
                yield text_of(getattr(single.NominalValue, "wrappedValue", None))
