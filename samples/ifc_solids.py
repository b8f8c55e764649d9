"""STEP lines, and the several ways in which programs write one extruded solid."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import shapely

Vec2 = tuple[float, float]
Vec3 = tuple[float, float, float]
Schema = Literal["IFC2X3", "IFC4", "IFC4X3"]
Body = Literal["extrusion", "polygon", "mapped", "brep", "triangles"]

X: Vec3 = (1.0, 0.0, 0.0)
UP: Vec3 = (0.0, 0.0, 1.0)
_CIRCLE_SIDES = 24
_MAP_SHIFT: Vec3 = (1.0, 2.0, 0.5)


@dataclass(frozen=True)
class Rectangle:
    width: float
    depth: float

    @property
    def points(self) -> tuple[Vec2, ...]:
        x, y = self.width / 2, self.depth / 2
        return (-x, -y), (x, -y), (x, y), (-x, y)


@dataclass(frozen=True)
class Circle:
    diameter: float

    @property
    def points(self) -> tuple[Vec2, ...]:
        turns = (math.tau * side / _CIRCLE_SIDES for side in range(_CIRCLE_SIDES))
        radius = self.diameter / 2
        return tuple((radius * math.cos(turn), radius * math.sin(turn)) for turn in turns)


@dataclass(frozen=True)
class Outline:
    corners: tuple[Vec2, ...]

    @property
    def points(self) -> tuple[Vec2, ...]:
        return self.corners if shapely.LinearRing(self.corners).is_ccw else self.corners[::-1]


Profile = Rectangle | Circle | Outline


@dataclass(frozen=True)
class Solid:
    """A profile in the plane through `origin` that is normal to `axis`, swept along `axis`."""

    profile: Profile
    length: float
    origin: Vec3
    axis: Vec3 = UP
    profile_x: Vec3 = X


def real(value: float) -> str:
    return f"{value:z.12f}".rstrip("0")


def text(value: str) -> str:
    def escape(character: str) -> str:
        if " " <= character <= "~":
            return character * 2 if character in "'\\" else character
        code = ord(character)
        return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"

    return "'" + "".join(map(escape, value)) + "'"


def listed(items: Iterable[object]) -> str:
    return "(" + ",".join(map(str, items)) + ")"


class Step:
    """The data section of one file. Lengths come in metres and go out in the file's unit."""

    def __init__(self, metres_per_unit: float, body: Body, schema: Schema) -> None:
        self.lines: list[str] = []
        self._metres_per_unit = metres_per_unit
        self._body = body
        self._schema = schema
        self._shared: dict[str, str] = {}
        self._items: dict[tuple[Profile, float, Body], tuple[str, str]] = {}
        model = self.add(
            f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{self.axes((0, 0, 0))},$)"
        )
        self.model_context = model
        self._body_context = self.add(
            f"IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,{model},$,.MODEL_VIEW.,$)"
        )

    def add(self, entity: str) -> str:
        reference = f"#{len(self.lines) + 1}"
        self.lines.append(f"{reference}={entity};")
        return reference

    def share(self, entity: str) -> str:
        if entity not in self._shared:
            self._shared[entity] = self.add(entity)
        return self._shared[entity]

    def length(self, metres: float) -> str:
        return real(round(metres / self._metres_per_unit, 7))

    def point(self, coordinates: Sequence[float]) -> str:
        return self.share(f"IFCCARTESIANPOINT({listed(map(self.length, coordinates))})")

    def direction(self, ratios: Vec3) -> str:
        return self.share(f"IFCDIRECTION({listed(map(real, ratios))})")

    def axes(self, origin: Vec3, z: Vec3 = UP, x: Vec3 = X) -> str:
        return self.share(
            f"IFCAXIS2PLACEMENT3D({self.point(origin)},{self.direction(z)},{self.direction(x)})"
        )

    def polyline(self, points: Iterable[Vec2]) -> str:
        return self.add(f"IFCPOLYLINE({listed(map(self.point, points))})")

    def shape(self, solid: Solid, body: Body | None = None) -> str:
        """The solid about its own origin; the element's placement puts it in the building."""
        representation = self._representation(solid, body or self._body)
        return self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({representation}))")

    def _representation(self, solid: Solid, body: Body) -> str:
        key = solid.profile, round(solid.length, 9), body
        if key not in self._items:
            self._items[key] = self._item(solid, body)
        return self._holding(*self._items[key])

    def _holding(self, kind: str, item: str) -> str:
        return self.add(f"IFCSHAPEREPRESENTATION({self._body_context},'Body','{kind}',({item}))")

    def _item(self, solid: Solid, body: Body) -> tuple[str, str]:
        if body == "mapped":
            return "MappedRepresentation", self._mapped(solid)
        if body in ("extrusion", "polygon"):
            return "SweptSolid", self._extrusion(solid, (0, 0, 0), as_polygon=body == "polygon")
        vertices, faces = _mesh(solid, triangles=body == "triangles")
        if body == "triangles" and self._schema != "IFC2X3":
            return "Tessellation", self._face_set(vertices, faces)
        return "Brep", self._brep(vertices, faces)

    def _extrusion(self, solid: Solid, origin: Vec3, as_polygon: bool = False) -> str:
        profile = solid.profile
        centre = self.share(f"IFCAXIS2PLACEMENT2D({self.point((0, 0))},$)")
        if as_polygon or isinstance(profile, Outline):
            ring = self.polyline((*profile.points, profile.points[0]))
            area = f"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{ring})"
        elif isinstance(profile, Circle):
            area = f"IFCCIRCLEPROFILEDEF(.AREA.,$,{centre},{self.length(profile.diameter / 2)})"
        else:
            sides = f"{self.length(profile.width)},{self.length(profile.depth)}"
            area = f"IFCRECTANGLEPROFILEDEF(.AREA.,$,{centre},{sides})"
        sweep = f"{self.direction(UP)},{self.length(solid.length)}"
        return self.add(f"IFCEXTRUDEDAREASOLID({self.share(area)},{self.axes(origin)},{sweep})")

    def _mapped(self, solid: Solid) -> str:
        # The source lies off its origin, so only a reader that applies the target finds it.
        x, y, z = _MAP_SHIFT
        source = self._holding("SweptSolid", self._extrusion(solid, (-x, -y, -z)))
        mapping = self.add(f"IFCREPRESENTATIONMAP({self.axes((0, 0, 0))},{source})")
        target = self.share(
            f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{self.point(_MAP_SHIFT)},1.,$)"
        )
        return self.add(f"IFCMAPPEDITEM({mapping},{target})")

    def _face_set(self, vertices: list[Vec3], faces: list[list[int]]) -> str:
        coordinates = listed(listed(map(self.length, vertex)) for vertex in vertices)
        tags = ",$" if self._schema == "IFC4X3" else ""
        points = self.add(f"IFCCARTESIANPOINTLIST3D({coordinates}{tags})")
        indices = listed(listed(index + 1 for index in face) for face in faces)
        return self.add(f"IFCTRIANGULATEDFACESET({points},$,.T.,{indices},$)")

    def _brep(self, vertices: list[Vec3], faces: list[list[int]]) -> str:
        points = [self.point(vertex) for vertex in vertices]
        loops = [self.add(f"IFCPOLYLOOP({listed(points[i] for i in face)})") for face in faces]
        bounds = [self.add(f"IFCFACEOUTERBOUND({loop},.T.)") for loop in loops]
        shell = listed([self.add(f"IFCFACE(({bound}))") for bound in bounds])
        return self.add(f"IFCFACETEDBREP({self.add(f'IFCCLOSEDSHELL({shell})')})")


def _mesh(solid: Solid, triangles: bool) -> tuple[list[Vec3], list[list[int]]]:
    """Vertices, and faces that run anticlockwise as seen from outside."""
    ring = solid.profile.points
    n = len(ring)
    vertices = [(x, y, z) for z in (0.0, solid.length) for x, y in ring]
    sides = [[i, (i + 1) % n, (i + 1) % n + n, i + n] for i in range(n)]
    caps = [list(range(n))]
    if triangles:
        sides = [half for a, b, c, d in sides for half in ([a, b, c], [a, c, d])]
        pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(shapely.Polygon(ring)))
        caps = [
            [ring.index(corner) for corner in piece.exterior.coords[:3]]
            for piece in shapely.orient_polygons(pieces)
        ]
    ends = [face for cap in caps for face in (cap[::-1], [index + n for index in cap])]
    return vertices, sides + ends
