"""In an IFC file that Trabe wrote, what its solids cannot tell is recorded in property sets."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ...domain.building import Building, Element, Kind, Space
from ...domain.findings import Finding, say
from ...domain.materials import Material, MaterialKind
from ...domain.project import Use
from ...domain.shapes import Lump, Shape
from ...domain.units import GRAVITY
from ..ifc.axes import Axes
from ..ifc.bodies import Bodies
from ..ifc.kinds import Form
from ..ifc.model import MALFORMED, Entity, Model, entities, text_of
from ..ifc.panels import shifted

Values = dict[str, object]
_GUESSES = ("ifc-reclassified", "ifc-section-restored")


def as_recorded(building: Building, model: Model, bodies: Bodies, axes: Axes) -> Building:
    """Sizes and places still come from the solids, so a later edit of the model counts."""
    sets = model.all_of("IfcPropertySet")
    ours = [group for group in sets if group[2] in ("Trabe_Element", "Trabe_Space")]
    if not ours:
        return building
    elements, spaces = dict(building.by_id), {_place(space): space for space in building.spaces}
    restored: set[str] = set()
    for entity, values in _described(model, ours):
        # A record that cannot be used leaves what the solid says.
        with suppress(*MALFORMED, KeyError):
            if entity.is_a("IfcSpace"):
                if room := _measured(entity, "lump", Kind.OTHER, bodies, axes):
                    space = Space(
                        text_of(entity.Name), Use(str(values["Use"])), room.footprint, room.bottom
                    )
                    spaces[_place(space)] = space
            elif element := elements.get(entity.GlobalId):
                elements[element.id] = element = _flagged(element, values)
                elements[element.id] = _element(element, entity, values, model, bodies, axes)
                restored.add(element.id)
    return replace(
        building,
        elements=tuple(elements.values()),
        spaces=tuple(spaces[place] for place in sorted(spaces)),
        findings=tuple(
            filter(None, (_without(finding, restored) for finding in building.findings))
        ),
    )


def _place(space: Space) -> tuple[float, tuple[float, ...], float]:
    return space.bottom, space.footprint.bounds, round(space.footprint.area, 3)


def _values(listed: object) -> Values:
    singles = entities(listed, "IfcPropertySingleValue")
    return {text_of(s.Name): getattr(s.NominalValue, "wrappedValue", None) for s in singles}


def _described(model: Model, sets: list[Entity]) -> Iterator[tuple[Entity, Values]]:
    for group in sets:
        values = _values(group.HasProperties)
        for relation in entities(list(model.file.get_inverse(group)), "IfcRelDefinesByProperties"):
            yield from ((entity, values) for entity in entities(relation.RelatedObjects, "IfcRoot"))


def _flagged(element: Element, values: Values) -> Element:
    return replace(element, weakened=element.weakened or values.get("Weakened") is True)


def _element(
    element: Element, entity: Entity, values: Values, model: Model, bodies: Bodies, axes: Axes
) -> Element:
    kind, solid = Kind(str(values["Kind"])), values.get("Solid")
    written_as = "member" if kind in (Kind.BRACE, Kind.OTHER) else kind
    if entity.is_a().lower() != f"ifc{written_as}":
        raise ValueError("someone has changed its class since")
    shape = element.shape
    if shape and solid:
        shape = _measured(entity, str(solid), kind, bodies, axes) or shape
    if (
        isinstance(shape, Lump)
        and isinstance(volume := values.get("Volume"), float)
        and volume >= 0
    ):
        shape = replace(shape, volume=volume * model.metre**3)
    return replace(element, kind=kind, shape=shape, material=_material(element.material, entity))


def _measured(entity: Entity, solid: str, kind: Kind, bodies: Bodies, axes: Axes) -> Shape | None:
    """None where openings have been cut since: the reader's own shape has them."""
    body = None if getattr(entity, "HasOpenings", ()) else bodies.whole([entity])
    if body is None:
        return None
    body = axes.place(body)
    form = Form(body.mesh)
    shape: Shape | None
    if solid == "prism":
        shape = (form.standing if kind in (Kind.COLUMN, Kind.PILE) else None) or form.member
    else:
        shape = (
            form.plate if solid == "plate" else form.upright if solid == "upright" else form.lump
        )
    return shifted(shape, body.position.tolist()) if shape else None


def _material(material: Material, entity: Entity) -> Material:
    for relation in entities(entity.HasAssociations, "IfcRelAssociatesMaterial"):
        for stated in entities(relation.RelatingMaterial, "IfcMaterial"):
            if stated.Category in list(MaterialKind):
                kind = MaterialKind(stated.Category)
                strength = material.strength if kind is material.kind else None
                material = replace(
                    material, name=text_of(stated.Name), kind=kind, strength=strength
                )
            for group in stated.HasProperties:
                density = _values(group.Properties).get("MassDensity")
                if isinstance(density, float) and 0 < density < 12_000:
                    material = replace(material, unit_weight=density * GRAVITY)
    return material


def _without(finding: Finding, restored: set[str]) -> Finding | None:
    if finding.message.code not in _GUESSES:
        return finding
    left = tuple(key for key in finding.elements if key not in restored)
    message = say(finding.message.code, **{**finding.message.values, "count": len(left)})
    return replace(finding, message=message, elements=left) if left else None
