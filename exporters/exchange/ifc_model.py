"""A Building as a new IFC4 model, in the coordinates of the file that it came from."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable

from ...domain.bars import BarRole, BarSet
from ...domain.building import Building, Element, GridLine, Kind, Space, Storey
from ...domain.materials import Material, MaterialKind
from ...domain.shapes import Lump
from ...domain.units import GRAVITY
from ..ifc import properties
from ..ifc.properties import PropertySet, Value
from ..ifc.step import real
from .ifc_solids import bar_solids, solids, upright_solids
from .step_model import StepModel, global_id, label, listed

_CLASSES = {
    Kind.COLUMN: ("Column", ".COLUMN."),
    Kind.BEAM: ("Beam", ".BEAM."),
    Kind.BRACE: ("Member", ".BRACE."),
    Kind.SLAB: ("Slab", ".FLOOR."),
    Kind.WALL: ("Wall", ".NOTDEFINED."),
    Kind.FOOTING: ("Footing", ".NOTDEFINED."),
    Kind.PILE: ("Pile", ".NOTDEFINED.", "$"),
    Kind.STAIR: ("Stair", ".NOTDEFINED."),
    Kind.OTHER: ("Member", ".NOTDEFINED."),
}
_UNITS = {
    "LENGTH": "$,.METRE.",
    "AREA": "$,.SQUARE_METRE.",
    "VOLUME": "$,.CUBIC_METRE.",
    "PLANEANGLE": "$,.RADIAN.",
    "PRESSURE": "$,.PASCAL.",
    "MASS": ".KILO.,.GRAM.",
}
_STRENGTHS = {
    MaterialKind.CONCRETE: ("Pset_MaterialConcrete", "CompressiveStrength"),
    MaterialKind.STEEL: ("Pset_MaterialSteel", "YieldStress"),
}
_BAR_TYPES = {BarRole.STIRRUP: ".SHEAR.", BarRole.CROSSTIE: ".LIGATURE."}
_NEAR_A_STOREY = 0.05
_ROOM_HEIGHT = 2.2
"""A Building knows only the floor of a room."""


def ifc_text(building: Building) -> str:
    return _Writer(building).model.text()


class _Writer:
    def __init__(self, building: Building) -> None:
        self.model = model = StepModel(building.name)
        self._sharing_sets: dict[tuple[str, str], list[str]] = defaultdict(list)
        self._of_material: dict[Material, list[str]] = defaultdict(list)
        self._contained: dict[str, list[str]] = defaultdict(list)
        self._parts: dict[str, list[str]] = defaultdict(list)
        whole = self._set_out(building)
        self._levels = sorted(
            building.storeys or [Storey("", building.datum)], key=lambda storey: storey.elevation
        )
        self._storeys = [self._storey(storey, building.datum) for storey in self._levels]
        self._parts[whole] += self._storeys
        if building.grid:
            self._contained[whole].append(self._grid(building.grid))
        hosts = {element.id: self._element(element) for element in building.elements}
        for space in building.spaces:
            self._space(space)
        self._bars(building.bars, hosts)
        for holder, parts in self._parts.items():
            model.rooted("IfcRelAggregates", "", holder, listed(parts))
        for holder, contents in self._contained.items():
            model.rooted("IfcRelContainedInSpatialStructure", "", listed(contents), holder)
        for material, users in self._of_material.items():
            model.rooted("IfcRelAssociatesMaterial", "", listed(users), self._material(material))
        for (name, values), users in self._sharing_sets.items():
            definition = model.rooted("IfcPropertySet", name, values)
            model.rooted("IfcRelDefinesByProperties", "", listed(users), definition)

    def _set_out(self, building: Building) -> str:
        model, name, angle = self.model, building.name, building.placement.angle
        world = model.new(
            "IfcGeometricRepresentationContext", "$", "'Model'", "3", "1.E-06", model.axes(), "$"
        )
        self._contexts = {
            view: model.new(
                "IfcGeometricRepresentationSubContext",
                f"'{view}','Model',*,*,*,*,{world},$,.MODEL_VIEW.,$",
            )
            for view in ("Body", "FootPrint")
        }
        units = [
            model.new("IfcSIUnit", "*", f".{kind}UNIT.", unit) for kind, unit in _UNITS.items()
        ]
        assigned = model.new("IfcUnitAssignment", listed(units))
        project = model.rooted("IfcProject", name or "Trabe", f"$,$,$,({world})", assigned)
        turned = math.cos(angle), math.sin(angle), 0
        axes = model.axes((*building.placement.origin, 0), x=turned)
        self._site = model.new("IfcLocalPlacement", "$", axes)
        site = model.rooted("IfcSite", "", "$", self._site, "$,$,.ELEMENT.,$,$,$,$,$")
        whole = model.rooted(
            "IfcBuilding", name, "$", self._placed(building.datum), "$,$,.ELEMENT.,$,$,$"
        )
        self._parts |= {project: [site], site: [whole]}
        return whole

    def _placed(self, height: float = 0.0) -> str:
        return self.model.new("IfcLocalPlacement", self._site, self.model.axes((0, 0, height)))

    def _storey(self, storey: Storey, datum: float) -> str:
        rest = self._placed(storey.elevation), "$,$,.ELEMENT.", real(storey.elevation - datum)
        return self.model.rooted("IfcBuildingStorey", storey.name, "$", *rest)

    def _storey_at(self, elevation: float) -> str:
        above = bisect_right(self._levels, elevation + _NEAR_A_STOREY, key=lambda s: s.elevation)
        return self._storeys[max(above - 1, 0)]

    def _shape(self, items: Iterable[str], form: str = "SweptSolid", view: str = "Body") -> str:
        context, new = self._contexts[view], self.model.new
        shape = new("IfcShapeRepresentation", context, f"'{view}'", f"'{form}'", listed(items))
        return new("IfcProductDefinitionShape", "$", "$", f"({shape})")

    def _describe(self, target: str, name: str, values: PropertySet) -> None:
        if any(values.values()):
            self._sharing_sets[name, self.model.properties(values)].append(target)

    def _grid(self, lines: tuple[GridLine, ...]) -> str:
        """IFC wants two families of lines; if all are parallel, an unlabelled one crosses them."""
        model = self.model
        first = lines[0].end[0] - lines[0].start[0], lines[0].end[1] - lines[0].start[1]

        def follows_first(line: GridLine) -> bool:
            x, y = line.end[0] - line.start[0], line.end[1] - line.start[1]
            return abs(x * first[0] + y * first[1]) > abs(x * first[1] - y * first[0])

        if all(map(follows_first, lines)):
            x, y = lines[0].start
            lines = (*lines, GridLine("", (x, y), (x - first[1], y + first[0])))
        curves = [
            model.new("IfcPolyline", listed(map(model.point, (g.start, g.end)))) for g in lines
        ]
        families: tuple[list[str], list[str]] = [], []
        for line, curve in zip(lines, curves, strict=True):
            axis = model.new("IfcGridAxis", label(line.label), curve, ".T.")
            families[not follows_first(line)].append(axis)
        drawn = model.new("IfcGeometricCurveSet", listed(curves))
        shape = self._shape([drawn], "GeometricCurveSet", "FootPrint")
        return model.rooted(
            "IfcGrid", "", "$", self._placed(), shape, *map(listed, families), "$,$"
        )

    def _element(self, element: Element) -> str:
        shape, material = element.shape, element.material
        noun, *rest = _CLASSES[element.kind]
        identity = global_id(element.id)
        entity = self.model.new(
            f"Ifc{noun}",
            f"'{identity}',$,{label(element.name)},$,{label(element.type_name)}",
            self._placed(),
            self._shape(solids(self.model, shape)) if shape else "$",
            "$" if identity == element.id else label(element.id),
            *rest,
        )
        lying = element.kind in (Kind.BEAM, Kind.SLAB, Kind.FOOTING)
        height = (shape.top if lying else shape.bottom) if shape else -math.inf
        self._contained[self._storey_at(height)].append(entity)
        if material != Material():
            self._of_material[material].append(entity)
        if element.load_bearing is not None:
            bearing = {"LoadBearing": properties.flag(element.load_bearing)}
            self._describe(entity, f"Pset_{noun}Common", bearing)
        methods = ["Precast"] * material.precast + ["Prestressed"] * material.prestressed
        method = {"ConstructionMethod": properties.label(", ".join(methods))}
        self._describe(entity, "Pset_ConcreteElementGeneral", method)
        self._describe(entity, "Trabe_Element", _recorded(element))
        return entity

    def _material(self, material: Material) -> str:
        model = self.model
        name = label(material.name) if material.name else "''"
        entity = model.new("IfcMaterial", name, "$", label(material.kind or ""))
        stated = {}
        if material.strength and material.kind in _STRENGTHS:
            stated[_STRENGTHS[material.kind]] = f"IFCPRESSUREMEASURE({real(material.strength)})"
        if material.unit_weight:
            density = f"IFCMASSDENSITYMEASURE({real(material.unit_weight / GRAVITY)})"
            stated["Pset_MaterialCommon", "MassDensity"] = density
        for (group, key), value in stated.items():
            values = model.properties({key: Value(value)})
            model.new("IfcMaterialProperties", f"'{group}'", "$", values, entity)
        return entity

    def _space(self, space: Space) -> None:
        body = self._shape(upright_solids(self.model, space.footprint, space.bottom, _ROOM_HEIGHT))
        rest = "$", self._placed(), body, "$,.ELEMENT.,.SPACE.,$"
        entity = self.model.rooted("IfcSpace", space.name, *rest)
        self._parts[self._storey_at(space.bottom)].append(entity)
        use = properties.label(space.use)
        self._describe(entity, "Pset_SpaceOccupancyRequirements", {"OccupancyType": use})
        self._describe(entity, "Trabe_Space", {"Use": use})

    def _bars(self, sets: tuple[BarSet, ...], hosts: dict[str, str]) -> None:
        """Bars that run through several elements are given under each, and written once."""
        assigned: dict[str, list[str]] = defaultdict(list)
        for bars in {(b.size, b.path, b.shifts): b for b in reversed(sets)}.values():
            size, body = bars.size, self._shape(bar_solids(self.model, bars), "AdvancedSweptSolid")
            entity = self.model.rooted(
                "IfcReinforcingBar",
                f"{bars.count}{size.name}",
                f"$,{self._placed()},{body},{label(bars.mark)},$",
                *map(real, (size.diameter, size.area, bars.cut_length)),
                _BAR_TYPES.get(bars.role, ".MAIN."),
                "$",
            )
            self._contained[self._storey_at(min(z for _, _, z in bars.path))].append(entity)
            assigned[hosts[bars.element]].append(entity)
        for host, entities in assigned.items():
            self.model.rooted("IfcRelAssignsToProduct", "", listed(entities), "$", host)


def _recorded(element: Element) -> PropertySet:
    """What a reader could not tell from the solid that is written."""
    shape = element.shape
    values = {
        "Kind": properties.label(element.kind),
        "Solid": properties.label(type(shape).__name__.lower()) if shape else None,
        "Weakened": properties.flag(element.weakened),
    }
    if isinstance(shape, Lump):
        values["Volume"] = Value(f"IFCVOLUMEMEASURE({real(shape.volume)})")
    return values
