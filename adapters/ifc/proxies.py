"""Solids whose class says nothing: proxies, plates, coverings and assemblies in one piece."""

from collections import Counter
from collections.abc import Sequence

from ...domain.findings import Finding, Severity, say
from ...domain.materials import MaterialKind
from ..words import meanings, unnumbered
from .bodies import body_of
from .kinds import HEAVY, MEMBER_WORDS
from .materials import Materials
from .model import Entity, Model, text_of
from .relations import Relations

_CLASSES = ("IfcBuildingElementProxy", "IfcPlate", "IfcCovering", "IfcElementAssembly")
_NAMES_SHOWN = 5


class Proxies:
    """Sorts them by material and name, so that furniture is never meshed."""

    def __init__(
        self, model: Model, relations: Relations, materials: Materials, members: set[int]
    ) -> None:
        self.candidates: list[Entity] = []
        """Those that may be structure, or may weigh on it."""
        self._left_out: list[Entity] = []
        self._materials: dict[int, MaterialKind | None] = {}
        for entity in (entity for name in _CLASSES for entity in model.all_of(name)):
            wholes = list(relations.wholes(entity))
            repeats = any(map(body_of, relations.parts.get(entity.id(), ())))
            if not body_of(entity) or repeats or any(whole.id() in members for whole in wholes):
                continue
            names = f"{text_of(entity.Name)} | {relations.type_name(entity)}"
            material, bears = materials.of(entity, [entity], names)
            self._materials[entity.id()] = material.kind
            in_facade = any(whole.is_a("IfcCurtainWall") for whole in wholes)
            words = meanings(names) | ({"fitting"} if in_facade else set())
            wanted = _is_worth_meshing(entity, words, material.kind, bool(bears))
            (self.candidates if wanted else self._left_out).append(entity)

    def findings(self, rejected: Sequence[Entity]) -> list[Finding]:
        """One for all that add no weight, with the candidates that came to nothing."""
        left_out = [*self._left_out, *rejected]
        if not left_out:
            return []
        names = Counter(unnumbered(text_of(e.Name)).strip(": ") or e.is_a() for e in left_out)
        commonest = sorted(names, key=lambda name: (-names[name], name))[:_NAMES_SHOWN]
        light = all(self._materials[entity.id()] is MaterialKind.OTHER for entity in left_out)
        message = say("ifc-left-out", count=len(left_out), names="; ".join(commonest))
        return [Finding(message, Severity.INFO if light else Severity.WARNING)]


def _is_worth_meshing(
    entity: Entity, words: frozenset[str], material: MaterialKind | None, bears: bool
) -> bool:
    if material is MaterialKind.OTHER or "accessory" in words:
        return False
    if material in HEAVY or bears:
        return True
    if entity.is_a("IfcCovering") or words & {"finish", "fitting"}:
        return False
    swept = text_of(body_of(entity).RepresentationType) in ("SweptSolid", "Clipping")
    return bool(material or words & MEMBER_WORDS or swept)
