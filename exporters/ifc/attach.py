"""Puts property sets on objects, beside the author's and in place of an earlier run's."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field

import ifcopenshell.guid
from ifcopenshell import entity_instance

from .properties import PropertySet, Value
from .source import Source, members, text_of
from .step import StepEditor, references, string

_SIGNATURE = "Trabe"
"""The description of each property of ours, by which a later run knows it."""
_OUR_PREFIX = "Trabe_"
_GLOBAL_ID = re.compile(r"\(\s*'([\w$]{22})'")


@dataclass(eq=False)
class _Existing:
    """A standard set with properties of the author's, and the objects that still share it."""

    entity: entity_instance
    properties: dict[int, str]
    """The author's, as names by STEP number."""
    relations: dict[entity_instance, list[int]] = field(default_factory=dict)
    held_otherwise: bool = False
    """By a type, for one. Such a set must not take on one object's values."""


class Attacher:
    def __init__(self, source: Source, names: Collection[str]) -> None:
        """`names` are all the sets that Trabe may write."""
        self._model = model = source.file
        self._editor = StepEditor(source.text, model.get_max_id())
        self._taken = set(_GLOBAL_ID.findall(source.text))
        self._written: dict[tuple[str, Value], int] = {}
        self._existing: dict[tuple[int, str], _Existing] = {}
        self._owner = self._owner_history()
        self._survey([pset for pset in model.by_type("IfcPropertySet") if pset.Name in names])

    def attach(self, target: entity_instance, name: str, values: PropertySet) -> None:
        """Where the author's set of this name already has a property, the author's value stays."""
        existing = self._existing.get((target.id(), name))
        theirs = existing.properties if existing else {}
        ours = [
            self._property(key, value)
            for key, value in values.items()
            if value and key not in theirs.values()
        ]
        if not ours:
            return
        properties = references([*theirs, *ours])
        if existing and _is_private(existing):
            self._rewrite(existing.entity, properties)
            return
        if existing and not self._detach(target.id(), existing):
            return
        key = f"{target.GlobalId} {name}"
        pset = self._add("IFCPROPERTYSET", key, f"{string(name)},$,{properties}")
        self._add("IFCRELDEFINESBYPROPERTIES", key, f"$,$,(#{target.id()}),#{pset}")

    def text(self) -> str:
        return self._editor.text()

    def _survey(self, psets: list[entity_instance]) -> None:
        """Notes the author's sets, and takes out what an earlier run wrote."""
        stale: defaultdict[entity_instance, int] = defaultdict(int)
        for pset in psets:
            properties = members(pset.HasProperties, "IfcProperty")
            ours = pset.Name.startswith(_OUR_PREFIX)
            theirs = {p.id(): p.Name for p in properties if not ours and p[1] != _SIGNATURE}
            existing = _Existing(pset, theirs)
            for user in self._model.get_inverse(pset):
                if user.is_a("IfcRelDefinesByProperties"):
                    objects = members(user.RelatedObjects, "IfcRoot")
                    existing.relations[user] = [item.id() for item in objects]
                existing.held_otherwise |= not _defines_only(user, pset)
            if not theirs and existing.held_otherwise:
                continue
            for item in properties:
                if item.id() not in theirs:
                    stale[item] += 1
            self._keep_theirs(existing, len(properties))
        for item, uses in stale.items():
            if self._model.get_total_inverses(item) <= uses:
                self._editor.remove(item.id())

    def _keep_theirs(self, existing: _Existing, property_count: int) -> None:
        pset = existing.entity
        if not existing.properties:
            for entity in (pset, *existing.relations):
                self._editor.remove(entity.id())
                self._taken.discard(text_of(entity.GlobalId))
            return
        if len(existing.properties) < property_count:
            self._rewrite(pset, references(existing.properties))
        for objects in existing.relations.values():
            self._existing |= {(id_, pset.Name): existing for id_ in objects}

    def _detach(self, target: int, existing: _Existing) -> bool:
        """Takes an object out of a shared set, so that it can have a copy of its own."""
        relation, objects = next(item for item in existing.relations.items() if target in item[1])
        if not _defines_only(relation, existing.entity):
            return False
        objects.remove(target)
        if objects:
            self._rewrite(relation, f"{references(objects)},#{existing.entity.id()}")
        else:
            self._editor.remove(relation.id())
            del existing.relations[relation]
        return True

    def _rewrite(self, entity: entity_instance, rest: str) -> None:
        """Keeps the four attributes that every rooted entity starts with."""
        owner = next((f"#{h.id()}" for h in members(entity.OwnerHistory, "IfcOwnerHistory")), "$")
        identity, name, description = (
            string(value) if isinstance(value, str) else "$"
            for value in (entity.GlobalId, entity.Name, entity.Description)
        )
        attributes = f"{identity},{owner},{name},{description},{rest}"
        self._editor.replace(entity.id(), f"{entity.is_a().upper()}({attributes})")

    def _property(self, name: str, value: Value) -> int:
        if (name, value) not in self._written:
            head = f"'{name}','{_SIGNATURE}'"
            self._written[name, value] = self._editor.add(
                f"IFCPROPERTYENUMERATEDVALUE({head},({value.step}),$)"
                if value.enumerated
                else f"IFCPROPERTYSINGLEVALUE({head},{value.step},$)"
            )
        return self._written[name, value]

    def _add(self, ifc_class: str, key: str, rest: str) -> int:
        identity = derived_global_id(f"{ifc_class} {key}")
        while identity in self._taken:
            identity = derived_global_id(identity)
        self._taken.add(identity)
        return self._editor.add(f"{ifc_class}('{identity}',{self._owner},{rest})")

    def _owner_history(self) -> str:
        """Only IFC2X3 requires one."""
        if self._model.schema != "IFC2X3":
            return "$"
        if histories := self._model.by_type("IfcOwnerHistory"):
            return f"#{min(history.id() for history in histories)}"
        add = self._editor.add
        person = add("IFCPERSON($,'Trabe',$,$,$,$,$,$)")
        maker = add("IFCORGANIZATION($,'Trabe',$,$,$)")
        user = add(f"IFCPERSONANDORGANIZATION(#{person},#{maker},$)")
        program = add(f"IFCAPPLICATION(#{maker},'1','Trabe','trabe')")
        return f"#{add(f'IFCOWNERHISTORY(#{user},#{program},$,.NOCHANGE.,$,$,$,0)')}"


def _defines_only(user: entity_instance, pset: entity_instance) -> bool:
    """From IFC4 on, one relation may bring several sets at once."""
    return bool(user.is_a("IfcRelDefinesByProperties") and pset == user.RelatingPropertyDefinition)


def _is_private(existing: _Existing) -> bool:
    return not existing.held_otherwise and sum(map(len, existing.relations.values())) == 1


def derived_global_id(key: str) -> str:
    digest = hashlib.sha256(key.encode(errors="replace")).hexdigest()
    return str(ifcopenshell.guid.compress(digest[:32]))
