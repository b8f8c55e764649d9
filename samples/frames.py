"""A regular concrete frame of any size, modelled in the ways that architects model one.

    Frame(x_spans=(6.0,) * 14, y_spans=(5.0,) * 12, heights=(3.2,) * 30).model().write(path)

Lines A, B, … stand at each x and lines 1, 2, … at each y; the floors are N1, N2, …. Elements are
named `Columna B-2 N1`, `Trabe 2/A-B N1`, `Trabe B/1-2 N1`, `Losa N1` and `Zapata B-2`.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate, pairwise, product
from string import ascii_uppercase

from ifc_builder import Model, rectangle
from ifc_solids import Vec2

Lines = Mapping[str, float]
_LETTERS = (*ascii_uppercase, *map("".join, product(ascii_uppercase, repeat=2)))


@dataclass(frozen=True)
class Frame:
    x_spans: tuple[float, ...] = (6.0, 6.0)
    y_spans: tuple[float, ...] = (5.0, 5.0)
    heights: tuple[float, ...] = (3.2, 3.2)
    """The first is from the top of the footings, at elevation 0."""
    column: Vec2 | float = (0.5, 0.5)
    """Along x and y, or a diameter."""
    beam: Vec2 = (0.3, 0.6)
    slab: float = 0.15
    footing: Vec2 = (2.4, 2.4)
    footing_thickness: float = 0.55
    full_height_columns: bool = False
    """One element from footing to roof, named without a floor."""
    continuous_beams: bool = False
    """One element for each grid line, through the inner columns."""
    gap: float = 0.0
    """How far the beams stop short of the column faces; negative runs them into the columns."""
    slab_eats_beam: bool = False
    """The beams stop at the underside of the slab."""
    footings: bool = True
    slabs: bool = True
    beams: bool = True
    grid: bool = True
    name: str = "Marco"

    def model(self) -> Model:
        model = Model(self.name)
        x = dict(zip(_LETTERS, accumulate(self.x_spans, initial=0.0), strict=False))
        y = {str(n): at for n, at in enumerate(accumulate(self.y_spans, initial=0.0), 1)}
        floors = {f"N{n}": at for n, at in enumerate(accumulate(self.heights, initial=0.0))}
        if self.grid:
            model.grid(x, y)
        for name, elevation in floors.items():
            model.storey(name, elevation)
        for place, at in crossings(x, y):
            self._add_stack(model, place, at, floors)
        for name, elevation in list(floors.items())[1:]:
            self._add_floor(model, name, elevation, x, y)
        return model

    def _add_stack(self, model: Model, place: str, at: Vec2, floors: Lines) -> None:
        if self.footings:
            model.footing(f"Zapata {place}", at, 0.0, self.footing, self.footing_thickness)
        if self.full_height_columns:
            model.column(f"Columna {place}", at, 0.0, max(floors.values()), self.column)
            return
        for (_, bottom), (floor, top) in pairwise(floors.items()):
            model.column(f"Columna {place} {floor}", at, bottom, top, self.column)

    def _add_floor(self, model: Model, floor: str, top: float, x: Lines, y: Lines) -> None:
        sides = self.column if isinstance(self.column, tuple) else (self.column, self.column)
        if self.slabs:
            edge_x, edge_y = (self.beam[0] / 2,) * 2 if self.beams else (s / 2 for s in sides)
            outline = rectangle(
                -edge_x, -edge_y, sum(self.x_spans) + edge_x, sum(self.y_spans) + edge_y
            )
            model.slab(f"Losa {floor}", outline, top, self.slab)
        if self.beams:
            eaten = self.slab if self.slab_eats_beam else 0.0
            size, level = (self.beam[0], self.beam[1] - eaten), top - eaten
            clear = sides[0] / 2 + self.gap, sides[1] / 2 + self.gap
            for place, start, end in spans(x, y, clear, self.continuous_beams):
                model.beam(f"Trabe {place} {floor}", (*start, level), (*end, level), size)


def crossings(x: Lines, y: Lines) -> Iterator[tuple[str, Vec2]]:
    for letter, number in product(x, y):
        yield f"{letter}-{number}", (x[letter], y[number])


def spans(
    x: Lines, y: Lines, clear: Vec2, continuous: bool = False
) -> Iterator[tuple[str, Vec2, Vec2]]:
    """Each stretch of each grid line, stopping `clear` short of the crossings along x and y."""

    def stretches(lines: Lines, short: float) -> list[tuple[str, float, float]]:
        labels = list(lines)
        pairs = [(labels[0], labels[-1])] if continuous and labels[1:] else pairwise(labels)
        return [(f"{a}-{b}", lines[a] + short, lines[b] - short) for a, b in pairs]

    for (label, at), (between, start, end) in product(y.items(), stretches(x, clear[0])):
        yield f"{label}/{between}", (start, at), (end, at)
    for (label, at), (between, start, end) in product(x.items(), stretches(y, clear[1])):
        yield f"{label}/{between}", (at, start), (at, end)
