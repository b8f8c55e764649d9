"""The schedule's rows: one for each element and bar mark."""

from collections import defaultdict
from dataclasses import dataclass

from ...domain.bars import BarRole, BarSet, BarSize
from ...domain.results import ElementResult, Results


@dataclass(frozen=True, slots=True)
class Row:
    element: ElementResult
    mark: str
    roles: tuple[BarRole, ...]
    """Equal bars may serve in more than one place, such as top and bottom."""
    size: BarSize
    legs: tuple[float, ...]
    cut_length: float
    count: int
    mass: float


def schedule_rows(results: Results) -> list[Row]:
    """In the order of building: level by level; footings, columns, beams, then slabs."""
    sets_of: defaultdict[str, defaultdict[object, list[BarSet]]]
    sets_of = defaultdict(lambda: defaultdict(list))
    for bars in results.designs.bars:
        sets_of[bars.element][bars.size, bars.cut_length, bars.mark or bars.legs].append(bars)
    rank = {level.name: index for index, level in enumerate(results.levels)}
    elements = sorted((results.by_id[id_] for id_ in sets_of), key=lambda e: rank.get(e.level, 0))
    return [_row(element, sets) for element in elements for sets in sets_of[element.id].values()]


def _row(element: ElementResult, sets: list[BarSet]) -> Row:
    first = sets[0]
    return Row(
        element=element,
        mark=first.mark,
        roles=tuple(dict.fromkeys(bars.role for bars in sets)),
        size=first.size,
        legs=first.legs,
        cut_length=first.cut_length,
        count=sum(bars.count for bars in sets),
        mass=round(sum(bars.mass for bars in sets), 3),
    )
