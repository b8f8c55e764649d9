"""A Building as the text of a `.trabe.json` file: a record a line, in an order set by geometry."""

import json
import math
from collections.abc import Hashable, Iterable, Mapping
from itertools import count
from typing import Any, TypeVar

import numpy as np
import shapely

from ...domain.bars import BARS, BarSet
from ...domain.building import Building, Element, Kind
from ...domain.findings import Finding, Message
from ...domain.geometry import Region, polygons_of, region_of
from ...domain.materials import Material
from ...domain.sections import Section, SectionShape
from ...domain.shapes import Plate, Prism, Shape, Upright
from ...domain.units import MPA
from .rings import sound_outline

Record = dict[str, Any]
T = TypeVar("T", bound=Hashable)
_DECIMALS = 6
_FINE = 12
"""Decimals of directions, which long levers magnify."""


def exchange_text(building: Building) -> str:
    elements = sorted(building.elements, key=_order)
    sections = _named(
        (e.shape.section, _section_name(e.shape.section))
        for e in elements
        if isinstance(e.shape, Prism)
    )
    materials = _named(
        (e.material, e.material.name or str(e.material.kind or "material"))
        for e in elements
        if e.material != Material()
    )
    placement = building.placement
    angle = _short(math.degrees(placement.angle), _FINE)
    heading = {
        "format": "trabe-model/1",
        "name": building.name,
        "placement": {"origin": _short(placement.origin), "angle": angle},
        "datum": _short(building.datum),
    }
    tables: dict[str, list[Record] | dict[str, Record]] = {
        "storeys": [{"name": s.name, "elevation": _short(s.elevation)} for s in building.storeys],
        "grid": [
            {"label": line.label, "start": _short(line.start), "end": _short(line.end)}
            for line in building.grid
        ],
        "materials": {name: _material(material, name) for material, name in materials.items()},
        "sections": {name: _section(section) for section, name in sections.items()},
        "elements": [_element(element, sections, materials) for element in elements],
        "spaces": [
            {"name": s.name, "use": s.use, "bottom": _short(s.bottom), **_area(s.footprint)}
            for s in building.spaces
        ],
        "bars": [_bars(bars) for bars in building.bars],
        "findings": [_finding(finding) for finding in building.findings],
    }
    blocks = [f" {_json(key)}: {_json(value)}" for key, value in heading.items()]
    blocks += [f" {_json(key)}: {_lines(table)}" for key, table in tables.items() if table]
    return "{\n" + ",\n".join(blocks) + "\n}\n"


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def _lines(table: list[Record] | dict[str, Record]) -> str:
    if isinstance(table, list):
        return "[\n" + ",\n".join(f"  {_json(record)}" for record in table) + "\n ]"
    return "{\n" + ",\n".join(f"  {_json(k)}: {_json(table[k])}" for k in sorted(table)) + "\n }"


def _short(value: Any, decimals: int = _DECIMALS) -> Any:
    """A number, or nested lists of them, with no trailing zeros."""
    if not isinstance(value, int | float):
        return [_short(item, decimals) for item in value]
    rounded = round(float(value), decimals)
    return int(rounded) if rounded.is_integer() else rounded


def _said(**values: object) -> Record:
    return {key: value for key, value in values.items() if value}


def _order(element: Element) -> tuple[int, list[float], str]:
    shape = element.shape
    place = [shape.bottom, *shape.footprint.bounds] if shape else []
    return list(Kind).index(element.kind), [round(value, 3) for value in place], element.id


def _named(things: Iterable[tuple[T, str]]) -> dict[T, str]:
    names: dict[T, str] = {}
    taken: set[str] = set()
    for thing, name in things:
        if thing not in names:
            numbered = (f"{name} ({n})" if n > 1 else name for n in count(1))
            names[thing] = next(free for free in numbered if free not in taken)
            taken.add(names[thing])
    return names


def _section_name(section: Section) -> str:
    width, depth = (f"{round(100 * size, 2):g}" for size in (section.width, section.depth))
    if section.shape is SectionShape.CIRCLE:
        return f"circle {width}"
    return f"{section.shape} {width}x{depth}".removeprefix("rectangle ")


def _section(section: Section) -> Record:
    if section.shape is SectionShape.RECTANGLE:
        return {
            "shape": "rectangle",
            "width": _short(section.width),
            "depth": _short(section.depth),
        }
    if section.shape is SectionShape.CIRCLE:
        return {"shape": "circle", "diameter": _short(section.width)}
    corner = section.bounds[:2]
    rings = shapely.get_rings(sound_outline(section))
    outline, *holes = (_short(np.subtract(ring.coords[:-1], corner)) for ring in rings)
    return {"shape": "polygon", "outline": outline, **_said(holes=holes)}


def _material(material: Material, key: str) -> Record:
    return ({} if material.name == key else {"name": material.name}) | _said(
        kind=material.kind,
        strength_mpa=_short((material.strength or 0) / MPA, 9),
        unit_weight_kn_m3=_short((material.unit_weight or 0) / 1000, 9),
        precast=material.precast,
        prestressed=material.prestressed,
    )


def _element(
    element: Element, sections: Mapping[Section, str], materials: Mapping[Material, str]
) -> Record:
    record = _said(
        id=element.id,
        kind=element.kind,
        name=element.name,
        type=element.type_name,
        material=materials.get(element.material),
        weakened=element.weakened,
    )
    if element.load_bearing is not None:
        record["load_bearing"] = element.load_bearing
    return record | (_solid(element.shape, sections) if element.shape else {})


def _solid(shape: Shape, sections: Mapping[Section, str]) -> Record:
    if isinstance(shape, Prism | Upright):
        line = {"start": _short(shape.start), "end": _short(shape.end)}
        if isinstance(shape, Upright):
            return line | {"thickness": _short(shape.thickness)} | _face(shape)
        depth = _short(shape.depth_axis, _FINE)
        plumb, level = shape.start[:2] == shape.end[:2], shape.start[2] == shape.end[2]
        usual = (plumb and depth == [0, 1, 0]) or (level and depth == [0, 0, 1])
        return line | _said(section=sections[shape.section], depth_axis=None if usual else depth)
    if isinstance(shape, Plate):
        sizes = {"top": _short(shape.elevation), "thickness": _short(shape.thickness)}
        sizes |= _said(slope=any(shape.slope) and _short(shape.slope, _FINE))
    else:
        sizes = {"bottom": _short(shape.bottom), "top": _short(shape.top)}
        sizes["volume"] = _short(shape.volume, 9)
    return sizes | _area(shape.footprint)


def _face(wall: Upright) -> Record:
    """As a rectangle with rectangular openings, where it is one."""
    whole = shapely.box(0, wall.bottom, wall.face.bounds[2], wall.top)
    holes = sorted(polygons_of(whole.difference(wall.face)), key=lambda hole: hole.bounds)
    if abs(whole.bounds[2] - wall.length) > 1e-5 or not all(h.equals(h.envelope) for h in holes):
        return {"face": _area(wall.face)}
    openings = [
        {
            "offset": _short(left),
            "sill": _short(low - wall.bottom),
            "width": _short(right - left),
            "height": _short(high - low),
        }
        for left, low, right, high in (hole.bounds for hole in holes)
    ]
    return {"bottom": _short(wall.bottom), "top": _short(wall.top), **_said(openings=openings)}


def _area(region: Region) -> Record:
    rounded = shapely.transform(region, lambda points: points.round(_DECIMALS))
    if not rounded.is_valid:
        rounded = region_of(shapely.set_precision(shapely.make_valid(region), 10.0**-_DECIMALS))
    first, *others = (
        _said(
            outline=_short(piece.exterior.coords[:-1]),
            holes=[_short(hole.coords[:-1]) for hole in piece.interiors],
        )
        for piece in polygons_of(rounded)
    )
    return first | _said(islands=others)


def _bars(bars: BarSet) -> Record:
    size = bars.size
    stated = _said(name=size.name, diameter=size.diameter, area=size.area)
    return _said(
        element=bars.element,
        role=bars.role,
        size=size.name if size in BARS.values() else stated | _said(kg_per_m=size.mass_per_metre),
        spacing=_short(bars.spacing or 0),
        mark=bars.mark,
        path=_short(bars.path),
        shifts=np.any(bars.shifts) and _short(bars.shifts),
    )


def _finding(finding: Finding) -> Record:
    about = _said(severity=finding.severity, elements=finding.elements, places=finding.places)
    return _message(finding.message) | about


def _message(message: Message) -> Record:
    values = {k: _message(v) if isinstance(v, Message) else v for k, v in message.values.items()}
    return _said(code=message.code, values=values)
