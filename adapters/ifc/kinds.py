"""What an element is, from its own solid first, then from its class and its names."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ...domain.building import Kind
from ...domain.geometry import Floats
from ...domain.materials import MaterialKind
from ...domain.sections import SectionShape
from ...domain.shapes import Lump, Plate, Prism, Shape, Upright
from .mesh import Mesh
from .panels import lump_of, plate_of, upright_of
from .prisms import PLUMB, member_axes, prism_along

MEMBER_WORDS = frozenset({"column", "beam", "brace", "slab", "wall", "footing", "pile"})
HEAVY = (MaterialKind.CONCRETE, MaterialKind.MASONRY, MaterialKind.COMPOSITE)
_WALL_RATIO = 4.0
_WALL_LENGTH = 1.0
_STOREY_HIGH = 2.0
_NEARLY_PLUMB = math.cos(math.radians(15))
_STEEP = math.sin(math.radians(50))


class Evidence(NamedTuple):
    """All that the model says of an element besides its solid."""

    exported_as: Kind | None
    """None for a proxy."""
    words: frozenset[str]
    material: MaterialKind | None
    load_bearing: bool | None


class Form:
    """The ways of seeing one solid, each worked out only if it is asked for."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh

    @cached_property
    def lump(self) -> Lump:
        return lump_of(self.mesh)

    @cached_property
    def plate(self) -> Plate | None:
        return plate_of(self.mesh)

    @cached_property
    def upright(self) -> Upright | None:
        return upright_of(self.mesh)

    @cached_property
    def standing(self) -> Prism | None:
        """As a column, however short."""
        axis = next((axis for axis in self._axes if abs(axis[2]) > _NEARLY_PLUMB), None)
        return None if axis is None else prism_along(self.mesh, axis)

    @cached_property
    def member(self) -> Prism | None:
        """Along its length. A piece of beam shorter than its depth is still not a column."""
        squat = self.mesh.size[2] < max(1.0, 2.5 * self.mesh.size[:2].max())
        axes = [axis for axis in self._axes if not (squat and abs(axis[2]) > PLUMB)]
        reaches = [np.ptp(self.mesh.reach(axis)) for axis in axes]
        # A cambered girder has more surface that runs exactly across it than along it.
        long = (axis for axis, reach in zip(axes, reaches, strict=True) if 8 * reach > max(reaches))
        axis = next(long, None)
        return None if axis is None else prism_along(self.mesh, axis)

    @cached_property
    def _axes(self) -> list[Floats]:
        return member_axes(self.mesh)


def identify(form: Form, said: Evidence) -> tuple[Kind, Shape]:
    kind = said.exported_as
    if kind is None:
        return _proxy(form, said)
    if kind is Kind.STAIR or "in-stair" in said.words:
        return Kind.STAIR, form.lump
    if _carries_nothing(form, said):
        return Kind.OTHER, form.lump
    if kind in (Kind.SLAB, Kind.FOOTING):
        return kind, form.plate or form.lump
    if kind is Kind.WALL:
        return _wall(form, said)
    if kind is Kind.PILE:
        if "footing" in said.words and form.mesh.size[2] < form.mesh.size[:2].min():
            return Kind.FOOTING, form.plate or form.lump
        return kind, form.member or form.standing or form.lump
    return _column(form, said) if kind is Kind.COLUMN else _beam(form, said)


def _carries_nothing(form: Form, said: Evidence) -> bool:
    mesh, words = form.mesh, said.words
    if said.exported_as is Kind.SLAB and "finish" in words and not said.load_bearing:
        return form.plate is not None and form.plate.thickness <= 0.06
    if said.exported_as not in (Kind.BEAM, Kind.SLAB):
        return False
    slight = mesh.volume <= 0.02 * mesh.size.max()
    if "in-facade" in words or (words & {"fitting", "accessory"} and slight):
        return not said.load_bearing or "accessory" in words
    if "flashing" in words and "beam" not in words and slight:
        return True
    if "cast-in" in words:
        if said.exported_as is Kind.SLAB and mesh.size.max() < 0.5:
            return True
        if said.material is MaterialKind.STEEL:
            return bool(mesh.size.max() < 0.5)
        return bool(mesh.volume <= 0.0075 * mesh.size.max() or mesh.size.min() < 0.02)
    pad = mesh.size.min() <= 0.025 and mesh.size.max() < 0.6 and mesh.size[2] < 0.25
    pad = pad and np.median(mesh.size) > 4 * mesh.size.min()
    return bool(pad) or (math.hypot(*mesh.size) < 0.25 and mesh.volume < 0.001)


def _column(form: Form, said: Evidence) -> tuple[Kind, Shape]:
    size = form.mesh.size
    lying = size[:2].max() > max(1.0, 3 * size[2])
    prism = (None if lying else form.standing) or form.member
    if prism is None:
        wall = _wall_like(form)
        return (Kind.WALL, wall) if wall else (Kind.COLUMN, form.lump)
    rise = _rise(prism)
    if rise < _STEEP:
        return (Kind.BRACE if "brace" in said.words else Kind.BEAM), prism
    if prism.section.shape is SectionShape.RECTANGLE and (wall := _wall_like(form)):
        return Kind.WALL, wall
    pile = "pile" in said.words and not said.words & {"column", "footing"}
    return (Kind.PILE if pile and _is_slender(prism) else Kind.COLUMN), prism


def _beam(form: Form, said: Evidence) -> tuple[Kind, Shape]:
    words, size = said.words, form.mesh.size
    named_beam = "beam" in words
    high = size[2] >= _STOREY_HIGH or ("wall" in words and not named_beam)
    wall = _wall_like(form) if high else None
    if wall and wall.face.area > _WALL_RATIO * wall.thickness * wall.length:
        girder = named_beam and wall.length > 4 * size[2]
        if not girder and wall.face.area > 0.4 * wall.length * size[2]:
            return Kind.WALL, wall
    if not named_beam and size[2] <= size[:2].min() + 1e-3:
        block = "foundation" in words and size[:2].max() <= 4 * size[2] and size[2] >= 0.5
        if "footing" in words or block:
            return Kind.FOOTING, form.plate or form.lump
        if "slab" in words and _is_wide(form):
            return Kind.SLAB, form.plate or form.lump
    prism = form.member
    if prism is None:
        if size[2] > max(1.0, 3 * size[:2].max()):
            return (Kind.PILE if "pile" in words else Kind.COLUMN), form.lump
        if size.max() < 1.0 and form.mesh.volume < 0.001:
            return Kind.OTHER, form.lump
        return (Kind.BRACE if "brace" in words else Kind.BEAM), form.lump
    rise = _rise(prism)
    sheet = prism.section.width >= max(0.6, 10 * prism.section.depth)
    if sheet and rise < _STEEP and not named_beam:
        return Kind.SLAB, form.plate or form.lump
    if rise > _STEEP and "pile" in words:
        return Kind.PILE, prism
    if rise > PLUMB or (rise > _NEARLY_PLUMB and "brace" not in words):
        return Kind.COLUMN, prism
    # A level concrete "riostra" or "viga diagonal" is a beam, whatever its name.
    named_brace = "brace" in words and (rise > 0.1 or not _is_concrete_beam(said))
    return (Kind.BRACE if named_brace or rise > _STEEP else Kind.BEAM), prism


def _wall(form: Form, said: Evidence) -> tuple[Kind, Shape]:
    wall = form.upright
    if wall and said.load_bearing and said.material is MaterialKind.CONCRETE:
        stubby = wall.length < _WALL_RATIO * wall.thickness and wall.thickness >= 0.2
        tall = wall.top - wall.bottom >= max(_STOREY_HIGH, 2 * wall.length)
        if stubby and tall and "column" in said.words and form.standing:
            return Kind.COLUMN, form.standing
    return Kind.WALL, wall or form.lump


def is_weighed(mesh: Mesh, said: Evidence) -> bool:
    """Of a proxy that is no member. A thick steel solid is the outline of a machine, not steel."""
    if said.material is MaterialKind.STEEL:
        return bool(0.005 < mesh.volume < 0.02 * mesh.areas.sum())
    if said.material is MaterialKind.TIMBER:
        return mesh.volume > 0.25
    return said.material in HEAVY or bool(said.load_bearing)


def _proxy(form: Form, said: Evidence) -> tuple[Kind, Shape]:
    if said.words & {"finish", "fitting", "in-facade"} and not said.load_bearing:
        return Kind.OTHER, form.lump
    if "in-stair" in said.words and said.material in HEAVY:
        return Kind.STAIR, form.lump
    return _as_named(form, said) or _as_formed(form, said) or (Kind.OTHER, form.lump)


def _as_named(form: Form, said: Evidence) -> tuple[Kind, Shape] | None:
    """The member that the name says, if the solid agrees."""
    words, size = said.words, form.mesh.size
    if words & {"column", "pile", "beam", "brace"} and (prism := form.member):
        kind, shape = _beam(form, said)
        if _is_sound(prism) and kind.value in words & {"column", "pile", "beam", "brace"}:
            return kind, shape
    plate = form.plate if words & {"footing", "slab"} else None
    if plate and plate.thickness >= 0.08 and size[:2].min() >= max(0.5, plate.thickness):
        return (Kind.FOOTING if "footing" in words else Kind.SLAB), plate
    if "wall" in words and said.material in HEAVY and (wall := _wall_like(form)):
        return Kind.WALL, wall
    return None


def _as_formed(form: Form, said: Evidence) -> tuple[Kind, Shape] | None:
    """The member that the solid looks like, if the material could make one."""
    plate, size = form.plate, form.mesh.size
    if plate and said.material is not MaterialKind.MASONRY:
        width = 2 * shapely.maximum_inscribed_circle(plate.footprint, 0.02).length
        if said.material in HEAVY or said.load_bearing:
            block = size[:2].max() < 3 * width and width >= 2 * plate.thickness
            is_slab = plate.thickness >= 0.05 and width >= 0.6
            is_slab = is_slab and (block or width >= 3 * plate.thickness)
        else:
            least = 0.08 if said.material is None else 0.003
            most = 0.03 if said.material is MaterialKind.STEEL else 0.4
            is_slab = least <= plate.thickness <= most and width >= 1 and plate.footprint.area >= 4
        if is_slab:
            return Kind.SLAB, plate
    if said.material is None and not said.load_bearing:
        return None
    wall = _wall_like(form) if said.material in HEAVY else None
    if wall and (said.material is MaterialKind.MASONRY or size[2] > _WALL_RATIO * wall.thickness):
        return Kind.WALL, wall
    if (prism := form.member) and _is_sound(prism) and prism.length >= _STOREY_HIGH:
        solid = prism.section.area > 0.02 and said.material is MaterialKind.STEEL
        kind, shape = _beam(form, said)
        laid = said.material is MaterialKind.MASONRY and kind is not Kind.COLUMN
        return None if solid or laid else (kind, shape)
    return None


def _is_sound(prism: Prism) -> bool:
    return _is_slender(prism) and min(prism.section.width, prism.section.depth) >= 0.05


def _wall_like(form: Form) -> Upright | None:
    if math.hypot(*form.mesh.size[:2]) <= _WALL_LENGTH:
        return None
    wall = form.upright
    long = wall and wall.length > max(_WALL_LENGTH, _WALL_RATIO * wall.thickness) + 1e-4
    return wall if long else None


def _is_wide(form: Form) -> bool:
    footprint = form.lump.footprint
    return bool(footprint.area / math.hypot(*form.mesh.size[:2]) > 2 * form.mesh.size[2])


def _is_concrete_beam(said: Evidence) -> bool:
    return said.material is MaterialKind.CONCRETE or "beam" in said.words


def _is_slender(prism: Prism) -> bool:
    return prism.length >= max(1.0, 3 * max(prism.section.width, prism.section.depth))


def _rise(prism: Prism) -> float:
    """The sine of its slope."""
    return abs(prism.end[2] - prism.start[2]) / prism.length
