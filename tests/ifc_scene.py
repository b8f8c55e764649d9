"""Small IFC4 files in metres, entity by entity, for what the sample builder would never write."""

import ifcopenshell
import ifcopenshell.guid

from trabe.adapters.ifc.reader import read_ifc

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)


def floats(values):
    return [float(value) for value in values]


class Scene:
    def __init__(self, folder):
        self.path = folder / "escena.ifc"
        self.file = ifcopenshell.file(schema="IFC4")
        self.new = self.file.create_entity
        self._count = 0
        self.context = self.new(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes()
        )
        units = self.new(
            "IfcUnitAssignment", [self.new("IfcSIUnit", UnitType="LENGTHUNIT", Name="METRE")]
        )
        self.rooted("IfcProject", RepresentationContexts=[self.context], UnitsInContext=units)

    def rooted(self, ifc_class, **attributes):
        self._count += 1
        guid = ifcopenshell.guid.compress(f"{self._count:032x}")
        return self.new(ifc_class, GlobalId=guid, **attributes)

    def point(self, values):
        return self.new("IfcCartesianPoint", floats(values))

    def direction(self, values):
        return self.new("IfcDirection", floats(values))

    def axes(self, at=(0, 0, 0), z=Z, x=X):
        return self.new("IfcAxis2Placement3D", self.point(at), self.direction(z), self.direction(x))

    def placement(self, at=(0, 0, 0)):
        return self.new("IfcLocalPlacement", None, self.axes(at))

    def polyline(self, points):
        return self.new("IfcPolyline", [self.point(point) for point in points])

    def profile(self, ifc_class, **sizes):
        return self.new(ifc_class, ProfileType="AREA", **sizes)

    def extrusion(self, profile, depth, at=(0, 0, 0), z=Z, x=X):
        """`profile` is an entity or a list of corners."""
        if isinstance(profile, list):
            curve = self.polyline([*profile, profile[0]])
            profile = self.profile("IfcArbitraryClosedProfileDef", OuterCurve=curve)
        position = self.axes(at, z, x)
        return self.new("IfcExtrudedAreaSolid", profile, position, self.direction(Z), float(depth))

    def box(self, least, most):
        (x0, y0, z0), (x1, y1, z1) = least, most
        return self.extrusion([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], z1 - z0, (0, 0, z0))

    def elevation(self, corners, thickness):
        """Corners in (x, z), from y = 0 to y = thickness."""
        return self.extrusion(corners, thickness, (0, thickness, 0), (0, -1, 0))

    def clipped(self, solid, at, outward, x=X):
        plane = self.new("IfcPlane", self.axes(at, outward, x))
        half = self.new("IfcHalfSpaceSolid", plane, False)
        return self.new("IfcBooleanClippingResult", "DIFFERENCE", solid, half)

    def representation(self, items, name="Body", kind="SweptSolid"):
        return self.new("IfcShapeRepresentation", self.context, name, kind, items)

    def mapped(self, solid, origin, at, x=X, y=Y, scale=1.0):
        source = self.new("IfcRepresentationMap", origin, self.representation([solid]))
        directions = self.direction(x), self.direction(y)
        target = self.new(
            "IfcCartesianTransformationOperator3D", *directions, self.point(at), scale
        )
        return self.new("IfcMappedItem", source, target)

    def add(self, ifc_class, *items, name="", material=None, at=(0, 0, 0), **attributes):
        element = self.rooted(
            ifc_class, Name=name, ObjectPlacement=self.placement(at), **attributes
        )
        if items:
            body = self.representation(items)
            element.Representation = self.new("IfcProductDefinitionShape", None, None, [body])
        if material:
            material = self.new("IfcMaterial", material) if isinstance(material, str) else material
            self.rooted(
                "IfcRelAssociatesMaterial", RelatedObjects=[element], RelatingMaterial=material
            )
        return element

    def void(self, host, solid):
        opening = self.add("IfcOpeningElement", solid)
        self.rooted(
            "IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=opening
        )

    def aggregate(self, whole, *parts):
        self.rooted("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)

    def properties(self, element, name, **values):
        singles = [self.new("IfcPropertySingleValue", key, None, v) for key, v in values.items()]
        group = self.rooted("IfcPropertySet", Name=name, HasProperties=singles)
        self.rooted(
            "IfcRelDefinesByProperties", RelatedObjects=[element], RelatingPropertyDefinition=group
        )

    def read(self, edit=lambda text: text):
        self.path.write_text(edit(self.file.to_string()), encoding="utf-8")
        return read_ifc(self.path)


def in_file(building, point):
    return (*building.placement.to_file(point[:2]), *point[2:])


def found(building, code):
    """The ids of the elements in the findings with this code."""
    return [key for f in building.findings if f.message.code == code for key in f.elements]
