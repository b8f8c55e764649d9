"""Writes a building's parts as an IFC file, in the manner that the options ask for."""

import hashlib
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from ifc_solids import UP, Body, Schema, Solid, Step, Vec3, X, listed, text

_METRES = {"m": 1.0, "mm": 0.001, "ft": 0.3048}
_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
_GRID_OVERRUN = 2.5
# What follows Tag, in IFC2X3 and in the later schemas.
_TAILS = {
    "IfcColumn": ("", ",.COLUMN."),
    "IfcBeam": ("", ",.BEAM."),
    "IfcSlab": (",.FLOOR.", ",.FLOOR."),
    "IfcWall": ("", ",.NOTDEFINED."),
    "IfcFooting": (",.PAD_FOOTING.", ",.PAD_FOOTING."),
    "IfcStair": (",.STRAIGHT_RUN_STAIR.", ",.STRAIGHT_RUN_STAIR."),
    "IfcOpeningElement": ("", ",.OPENING."),
}


@dataclass(frozen=True)
class Options:
    """How a program exports. None of this changes the building."""

    schema: Schema = "IFC4"
    unit: Literal["m", "mm", "ft"] = "m"
    turn: float = 0.0
    """Degrees anticlockwise about the origin, before the shift."""
    shift: Vec3 = (0.0, 0.0, 0.0)
    body: Body = "extrusion"
    """IFC2X3 has no face sets, so there `triangles` is a Brep of triangular faces."""
    footings_as_slabs: bool = False
    materials: bool = True
    renew_ids: bool = False


@dataclass(frozen=True)
class Part:
    id: str
    ifc_class: str
    name: str
    solid: Solid
    level: float
    """It is filed under the highest storey that is not above this."""
    material: str | None
    load_bearing: bool | None
    voids: tuple[Solid, ...]


def global_id(*key: object) -> str:
    number = int.from_bytes(hashlib.sha256(repr(key).encode()).digest()[:16])
    return "".join(_DIGITS[number >> shift & 63] for shift in range(126, -1, -6))


def ifc_text(
    name: str,
    storeys: Sequence[tuple[str, float]],
    axes: tuple[Mapping[str, float], Mapping[str, float]] | None,
    parts: Sequence[Part],
    options: Options,
) -> str:
    file = _File(name, options)
    file.add_storeys(storeys or [("Nivel 0", 0.0)])
    if axes:
        file.add_grid(*axes)
    for part in parts:
        file.add_part(part)
    file.add_relations()
    schema = "IFC4X3_ADD2" if options.schema == "IFC4X3" else options.schema
    lines = [
        "ISO-10303-21;",
        "HEADER;",
        "FILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');",
        f"FILE_NAME({text(name)},'2025-01-01T00:00:00',(''),(''),'Trabe','Trabe samples','');",
        f"FILE_SCHEMA(('{schema}'));",
        "ENDSEC;",
        "DATA;",
        *file.step.lines,
        "ENDSEC;",
        "END-ISO-10303-21;\n",
    ]
    return "\n".join(lines)


@dataclass(frozen=True)
class _Storey:
    elevation: float
    entity: str
    placement: str


class _File:
    def __init__(self, name: str, options: Options) -> None:
        self.name, self.options = name, options
        self.old = options.schema == "IFC2X3"
        self.step = Step(_METRES[options.unit], options.body, options.schema)
        self.owner = self._owner_history() if self.old else "$"
        self.storeys: list[_Storey] = []
        self.contained: defaultdict[str, list[str]] = defaultdict(list)
        self.made_of: defaultdict[str, list[str]] = defaultdict(list)
        self.bearing: defaultdict[tuple[str, bool], list[str]] = defaultdict(list)

    def add_storeys(self, storeys: Sequence[tuple[str, float]]) -> None:
        step, turn = self.step, math.radians(self.options.turn)
        project = self._rooted(
            "IfcProject", self.name, f"$,$,$,({step.model_context}),{self._units()}"
        )
        on_site = self._place("$", self.options.shift, UP, (math.cos(turn), math.sin(turn), 0))
        site = self._rooted("IfcSite", "Predio", f"$,{on_site},$,$,.ELEMENT.,$,$,$,$,$")
        inside = self._place(on_site, (0, 0, 0))
        building = self._rooted("IfcBuilding", self.name, f"$,{inside},$,$,.ELEMENT.,$,$,$")
        for name, elevation in sorted(storeys, key=lambda storey: storey[1]):
            placement = self._place(inside, (0, 0, elevation))
            rest = f"$,{placement},$,$,.ELEMENT.,{step.length(elevation)}"
            entity = self._rooted("IfcBuildingStorey", name, rest)
            self.storeys.append(_Storey(elevation, entity, placement))
        floors = [storey.entity for storey in self.storeys]
        for whole, pieces in ((project, [site]), (site, [building]), (building, floors)):
            self._rooted("IfcRelAggregates", None, f"{whole},{listed(pieces)}")

    def add_grid(self, x: Mapping[str, float], y: Mapping[str, float]) -> None:
        step, storey = self.step, self._storey_at(0.0)
        x_ends = min(x.values()) - _GRID_OVERRUN, max(x.values()) + _GRID_OVERRUN
        y_ends = min(y.values()) - _GRID_OVERRUN, max(y.values()) + _GRID_OVERRUN
        families = (
            {label: step.polyline((at, end) for end in y_ends) for label, at in x.items()},
            {label: step.polyline((end, at) for end in x_ends) for label, at in y.items()},
        )
        u, v = (
            listed(step.add(f"IFCGRIDAXIS({text(tag)},{line},.T.)") for tag, line in lines.items())
            for lines in families
        )
        placement = self._place(storey.placement, (0, 0, 0))
        rest = f"$,{placement},$,{u},{v},$" + ("" if self.old else ",.RECTANGULAR.")
        self.contained[storey.entity].append(self._rooted("IfcGrid", "Ejes", rest))

    def add_part(self, part: Part) -> None:
        storey, ifc_class = self._storey_at(part.level), part.ifc_class
        tail = _TAILS[ifc_class][not self.old]
        if ifc_class == "IfcFooting" and self.options.footings_as_slabs:
            ifc_class, tail = "IfcSlab", ",.BASESLAB."
        rest = self._located(part.solid, storey, self.options.body) + tail
        element = self._rooted(ifc_class, part.name, rest, part.id)
        self.contained[storey.entity].append(element)
        for void in part.voids:
            rest = self._located(void, storey, "extrusion")
            rest += _TAILS["IfcOpeningElement"][not self.old]
            opening = self._rooted("IfcOpeningElement", "Hueco", rest)
            self._rooted("IfcRelVoidsElement", None, f"{element},{opening}")
        if part.material and self.options.materials:
            self.made_of[part.material].append(element)
        if part.load_bearing is not None and ifc_class not in ("IfcFooting", "IfcStair"):
            self.bearing[ifc_class, part.load_bearing].append(element)

    def add_relations(self) -> None:
        for storey, elements in self.contained.items():
            self._rooted("IfcRelContainedInSpatialStructure", None, f"{listed(elements)},{storey}")
        for name, elements in self.made_of.items():
            material = self.step.add(f"IFCMATERIAL({text(name)}{'' if self.old else ',$,$'})")
            self._rooted("IfcRelAssociatesMaterial", None, f"{listed(elements)},{material}")
        for (ifc_class, bears), elements in self.bearing.items():
            flag = f"IFCBOOLEAN(.{'T' if bears else 'F'}.)"
            value = self.step.add(f"IFCPROPERTYSINGLEVALUE('LoadBearing',$,{flag},$)")
            common = self._rooted("IfcPropertySet", f"Pset_{ifc_class[3:]}Common", f"({value})")
            self._rooted("IfcRelDefinesByProperties", None, f"{listed(elements)},{common}")

    def _storey_at(self, level: float) -> _Storey:
        below = [storey for storey in self.storeys if storey.elevation <= level + 0.3]
        return below[-1] if below else self.storeys[0]

    def _located(self, solid: Solid, storey: _Storey, body: Body) -> str:
        x, y, z = solid.origin
        origin = x, y, z - storey.elevation
        placement = self._place(storey.placement, origin, solid.axis, solid.profile_x)
        return f"$,{placement},{self.step.shape(solid, body)},$"

    def _place(self, parent: str, origin: Vec3, z: Vec3 = UP, x: Vec3 = X) -> str:
        return self.step.add(f"IFCLOCALPLACEMENT({parent},{self.step.axes(origin, z, x)})")

    def _rooted(self, ifc_class: str, name: str | None, rest: str, identity: str = "") -> str:
        identity = identity or global_id(self.name, ifc_class, len(self.step.lines))
        if self.options.renew_ids:
            identity = global_id("renewed", identity)
        label = "$" if name is None else text(name)
        return self.step.add(f"{ifc_class.upper()}('{identity}',{self.owner},{label},$,{rest})")

    def _units(self) -> str:
        add, unit = self.step.add, self.options.unit
        length = add(f"IFCSIUNIT(*,.LENGTHUNIT.,{'.MILLI.' if unit == 'mm' else '$'},.METRE.)")
        if unit == "ft":
            factor = add(f"IFCMEASUREWITHUNIT(IFCLENGTHMEASURE({_METRES[unit]}),{length})")
            exponents = add("IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)")
            length = add(f"IFCCONVERSIONBASEDUNIT({exponents},.LENGTHUNIT.,'FOOT',{factor})")
        angle = add("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)")
        return add(f"IFCUNITASSIGNMENT(({length},{angle}))")

    def _owner_history(self) -> str:
        add = self.step.add
        person = add("IFCPERSON($,'Trabe',$,$,$,$,$,$)")
        maker = add("IFCORGANIZATION($,'Trabe',$,$,$)")
        user = add(f"IFCPERSONANDORGANIZATION({person},{maker},$)")
        program = add(f"IFCAPPLICATION({maker},'1','Trabe samples','trabe-samples')")
        return add(f"IFCOWNERHISTORY({user},{program},$,.NOCHANGE.,$,$,$,1735689600)")
