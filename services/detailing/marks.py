"""Bar marks: equal bars share one, throughout the building."""

import math
from dataclasses import replace

from ...domain.bars import BarSet
from ...domain.results import Designs


def with_bar_marks(designs: Designs) -> Designs:
    numbers: dict[object, int] = {}

    def with_mark(bars: BarSet) -> BarSet:
        mark = f"V{numbers.setdefault(_shape(bars), len(numbers) + 1)}"
        return BarSet(
            bars.element, bars.role, bars.size, bars.path, bars.shifts, bars.spacing, mark
        )

    def marked(sets: tuple[BarSet, ...]) -> tuple[BarSet, ...]:
        return tuple(map(with_mark, sets))

    pads = tuple(replace(pad, bars=marked(pad.bars)) for pad in designs.pads)
    columns = tuple(
        replace(column, lifts=tuple(replace(lift, bars=marked(lift.bars)) for lift in column.lifts))
        for column in designs.columns
    )
    beams = tuple(replace(beam, bars=marked(beam.bars)) for beam in designs.beams)
    panels = tuple(replace(panel, bars=marked(panel.bars)) for panel in designs.panels)
    return Designs(beams, columns, panels, pads)


def _shape(bars: BarSet) -> object:
    """The same from either end. The distance between the ends tells a U from a Z."""
    chord = round(math.dist(bars.path[0], bars.path[-1]), 2)
    return bars.size.name, min(bars.legs, bars.legs[::-1]), chord
