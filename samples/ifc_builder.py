"""Builds small IFC buildings, for the samples, the tests and the benchmarks.

    model = Model("Portal")
    model.storey("N1", 3.0)
    model.column("C1", (0, 0), 0, 3, (0.4, 0.4))
    model.beam("T1", (0.2, 0, 3), (4.8, 0, 3), (0.3, 0.5))
    model.write(path, Options(schema="IFC2X3", unit="mm", body="brep"))

Lengths are in metres and angles in degrees. Each element's method returns its GlobalId.
"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from ifc_file import Options, Part, global_id, ifc_text
from ifc_solids import UP, Circle, Outline, Rectangle, Solid, Vec2, Vec3

__all__ = ["CONCRETE", "FAR_AWAY", "MASONRY", "Model", "Options", "rectangle"]

CONCRETE = "Concreto reforzado"
MASONRY = "Mampostería de block"
FAR_AWAY = Options(turn=31.0, shift=(480_000.0, 2_000_000.0, 0.0))
"""Turned, and on survey coordinates."""
_OVERCUT = 0.05


def rectangle(x0: float, y0: float, x1: float, y1: float) -> tuple[Vec2, ...]:
    return (x0, y0), (x1, y0), (x1, y1), (x0, y1)


class Model:
    """A building that can be written in many ways. `parts` may be filtered before writing."""

    def __init__(self, name: str = "Edificio") -> None:
        self.name = name
        self.storeys: list[tuple[str, float]] = []
        self.axes: tuple[Mapping[str, float], Mapping[str, float]] | None = None
        self.parts: list[Part] = []
        self._uses: Counter[str] = Counter()

    def storey(self, name: str, elevation: float) -> None:
        self.storeys.append((name, elevation))

    def grid(self, x: Mapping[str, float], y: Mapping[str, float]) -> None:
        """Labelled lines at these x and at these y."""
        self.axes = x, y

    def column(
        self,
        name: str,
        at: Vec2,
        bottom: float,
        top: float,
        size: Vec2 | float,
        *,
        turn: float = 0.0,
        material: str | None = CONCRETE,
    ) -> str:
        """`size` is along x and y before the turn, or a diameter."""
        profile = Rectangle(*size) if isinstance(size, tuple) else Circle(size)
        solid = Solid(profile, top - bottom, (*at, bottom), UP, _heading(turn))
        return self._add("IfcColumn", name, solid, bottom, material)

    def beam(
        self, name: str, start: Vec3, end: Vec3, size: Vec2, *, material: str | None = CONCRETE
    ) -> str:
        """`start` and `end` are the middle of the top face; `size` is width and depth."""
        length = math.dist(start, end)
        x, y, z = ((b - a) / length for a, b in zip(start, end, strict=True))
        run = math.hypot(x, y)
        drop = size[1] / 2
        origin = start[0] + drop * z * x / run, start[1] + drop * z * y / run, start[2] - drop * run
        solid = Solid(Rectangle(*size), length, origin, (x, y, z), (-y / run, x / run, 0.0))
        return self._add("IfcBeam", name, solid, start[2], material)

    def slab(
        self,
        name: str,
        outline: Sequence[Vec2],
        top: float,
        thickness: float,
        *,
        openings: Sequence[Sequence[Vec2]] = (),
        material: str | None = CONCRETE,
        load_bearing: bool | None = True,
    ) -> str:
        under = top - thickness
        solid = Solid(Outline(tuple(outline)), thickness, (0.0, 0.0, under))
        voids = tuple(
            Solid(Outline(tuple(hole)), thickness + 2 * _OVERCUT, (0.0, 0.0, under - _OVERCUT))
            for hole in openings
        )
        return self._add("IfcSlab", name, solid, top, material, load_bearing, voids)

    def wall(
        self,
        name: str,
        start: Vec2,
        end: Vec2,
        bottom: float,
        top: float,
        thickness: float,
        *,
        openings: Sequence[tuple[float, float, float, float]] = (),
        material: str | None = MASONRY,
        load_bearing: bool | None = False,
    ) -> str:
        """An opening is its distance from `start`, its sill above `bottom`, width and height."""
        length = math.dist(start, end)
        x, y = (end[0] - start[0]) / length, (end[1] - start[1]) / length

        def block(offset: float, sill: float, width: float, height: float, through: float) -> Solid:
            middle = offset + width / 2
            origin = start[0] + x * middle, start[1] + y * middle, bottom + sill
            return Solid(Rectangle(width, through), height, origin, UP, (x, y, 0.0))

        solid = block(0, 0, length, top - bottom, thickness)
        voids = tuple(block(*opening, thickness + 2 * _OVERCUT) for opening in openings)
        return self._add("IfcWall", name, solid, bottom, material, load_bearing, voids)

    def footing(
        self,
        name: str,
        at: Vec2,
        top: float,
        size: Vec2,
        thickness: float,
        *,
        turn: float = 0.0,
        material: str | None = CONCRETE,
    ) -> str:
        solid = Solid(Rectangle(*size), thickness, (*at, top - thickness), UP, _heading(turn))
        return self._add("IfcFooting", name, solid, top, material)

    def stair(
        self,
        name: str,
        start: Vec3,
        end: Vec3,
        width: float,
        *,
        material: str | None = CONCRETE,
    ) -> str:
        """A straight flight, from the middle of its foot up to the middle of its head."""
        run, rise = math.dist(start[:2], end[:2]), end[2] - start[2]
        x, y = (end[0] - start[0]) / run, (end[1] - start[1]) / run
        steps, waist = max(round(rise / 0.175), 1), 0.18
        treads = [
            (run * (step + ahead) / steps, rise * (step + 1) / steps)
            for step in range(steps)
            for ahead in (0, 1)
        ]
        side = Outline(((0.0, 0.0), *treads, (run, rise - rise / steps - waist), (0.0, -waist)))
        origin = start[0] - y * width / 2, start[1] + x * width / 2, start[2]
        solid = Solid(side, width, origin, (y, -x, 0.0), (x, y, 0.0))
        return self._add("IfcStair", name, solid, start[2], material)

    def id_of(self, name: str) -> str:
        """The GlobalId of the first element of this name, unless the ids are renewed."""
        return next(part.id for part in self.parts if part.name == name)

    def text(self, options: Options | None = None) -> str:
        return ifc_text(self.name, self.storeys, self.axes, self.parts, options or Options())

    def write(self, path: Path, options: Options | None = None) -> Path:
        path.write_text(self.text(options), encoding="ascii", newline="\n")
        return path

    def _add(
        self,
        ifc_class: str,
        name: str,
        solid: Solid,
        level: float,
        material: str | None,
        load_bearing: bool | None = True,
        voids: tuple[Solid, ...] = (),
    ) -> str:
        self._uses[name] += 1
        identity = global_id(self.name, name, self._uses[name])
        self.parts.append(
            Part(identity, ifc_class, name, solid, level, material, load_bearing, voids)
        )
        return identity


def _heading(degrees: float) -> Vec3:
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), 0.0
