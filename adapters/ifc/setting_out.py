"""The building's name, storeys, datum and grid."""

from statistics import median_low

from ...domain.building import GridLine, Storey
from ...domain.geometry import vec2
from ..words import is_placeholder
from .axes import Axes
from .model import MALFORMED, Entity, Model, entities, text_of
from .placements import Placements


def building_name(model: Model) -> str:
    owners = (*model.all_of("IfcProject"), *model.all_of("IfcBuilding"))
    names = (text_of(name) for owner in owners for name in (owner.LongName, owner.Name))
    return next((name for name in names if not is_placeholder(name)), "")


def storeys_and_datum(model: Model, placements: Placements) -> tuple[tuple[Storey, ...], float]:
    storeys = model.all_of("IfcBuildingStorey")
    placed = [_height(storey, placements) for storey in storeys]
    stated = [
        storey.Elevation * model.metre if isinstance(storey.Elevation, float | int) else None
        for storey in storeys
    ]
    bases = [_height(building, placements) for building in model.all_of("IfcBuilding")]
    datum = next((base for base in bases if base is not None), 0.0)
    if len(set(placed)) == 1 and len(set(stated)) > 1:
        # Some exporters put every storey at one origin, and only Elevation tells them apart.
        placed = [None] * len(storeys)
    pairs = list(zip(placed, stated, strict=True))
    if len(set(stated)) > 1 or len(storeys) == 1:
        offsets = [z - level for z, level in pairs if z is not None and level is not None]
        datum = median_low(offsets) if offsets else datum
    found = [
        Storey(
            text_of(storey.Name) or text_of(storey.LongName),
            round(datum + (level or 0.0) if z is None else z, 6),
        )
        for storey, (z, level) in zip(storeys, pairs, strict=True)
        if z is not None or level is not None
    ]
    return tuple(sorted(found, key=lambda s: (s.elevation, s.name))), round(datum, 6) + 0.0


def grid_lines(model: Model, placements: Placements, axes: Axes) -> tuple[GridLine, ...]:
    """Straight, labelled lines; one for each label, though every storey may repeat the grid."""
    lines: dict[str, GridLine] = {}
    for grid in model.all_of("IfcGrid"):
        for family in (grid.UAxes, grid.VAxes, grid.WAxes):
            for axis in entities(family, "IfcGridAxis"):
                try:
                    matrix = placements.in_world(grid.ObjectPlacement)
                    ends = placements.ends(axis.AxisCurve)
                except MALFORMED:
                    continue
                if ends is not None and (label := text_of(axis.AxisTag)):
                    start, end = axes.points(ends @ matrix[:3, :3].T + matrix[:3, 3]).round(6)
                    lines.setdefault(label, GridLine(label, vec2(start[:2]), vec2(end[:2])))
    return tuple(lines[label] for label in sorted(lines))


def _height(product: Entity, placements: Placements) -> float | None:
    try:
        placement = product.ObjectPlacement
        return float(placements.in_world(placement)[2, 3]) if placement else None
    except MALFORMED:
        return None
