"""Light things on top of a building, which its floors shake harder than the ground would."""

from collections.abc import Sequence

from ...domain.findings import Severity
from ...domain.geometry import Floats
from ...domain.project import Role
from ...domain.shapes import Upright
from ...domain.storey_model import level_forces
from ...domain.structure import Structure
from ..notes import Notes
from .earthquake import Earthquake

_SMALL_TOP = 0.1
"""Of the weight of the floor below."""
_PARAPET = 2.0
_ON_FLOOR = 0.5


def penthouse_factor(quake: Earthquake) -> float:
    """On the static forces of the top storey; 1 unless it is light enough to be an appendage."""
    weights = quake.block.weights
    if weights[-1] > _SMALL_TOP * weights[-2]:
        return 1.0
    by_way = zip(quake.demands, _accelerations(quake), strict=True)
    return max(1.0, *(demand.appendage(floors[-2]) / floors[-1] for demand, floors in by_way))


def note_parapets(structure: Structure, quakes: Sequence[Earthquake], notes: Notes) -> None:
    """Low walls on a roof are not designed, so their force is stated."""
    low = [
        (part.id, part.shape)
        for part in structure.parts
        if isinstance(part.shape, Upright)
        and part.role in (Role.PARTITION, Role.LOAD)
        and part.shape.top - part.shape.bottom < _PARAPET
    ]
    found: dict[str, float] = {}
    for quake in quakes if low else ():
        storeys, accelerations = quake.block.storeys, _accelerations(quake)
        for index, storey in enumerate(storeys):
            force = max(
                d.appendage(a[index]) for d, a in zip(quake.demands, accelerations, strict=True)
            )
            found |= {
                element: force
                for element, wall in low
                if abs(wall.bottom - storey.elevation) < _ON_FLOOR
                and storey.outline.dwithin(wall.footprint, _ON_FLOOR)
                and not any(s.outline.intersects(wall.footprint) for s in storeys[index + 1 :])
            }
    notes.find("parapets", Severity.WARNING, found, force=max(found.values(), default=0.0))


def _accelerations(quake: Earthquake) -> Floats:
    """(2, storeys): of design, in g."""
    return abs(level_forces(quake.action.shears)) / quake.block.weights
