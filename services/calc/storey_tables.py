"""The tables and quantities of a storey model, each column with its dimension."""

from collections.abc import Iterable

from ...domain.calculation import Cell, Heading, Part, Quantity
from ...domain.checks import Clause
from ...domain.findings import Message
from ...domain.units import Dimension

_DIMENSIONS = {
    name: dimension
    for dimension, names in {
        Dimension.AREA_LOAD: "dead live instantaneous gravity seismic",
        Dimension.LENGTH: "elevation x y bx by span arm shear-centre stiffness-centre radius"
        " es e1 e2",
        Dimension.SIZE: "width depth trial-depth least-d separation edge-separation",
        Dimension.SECTION_AREA: "area",
        Dimension.INERTIA: "inertia ribbed-inertia",
        Dimension.FORCE: "weight force shear direct with-torsion across design pu fx fy",
        Dimension.MOMENT: "mt1 mt2 overturning reduced-overturning",
        Dimension.STIFFNESS: "k",
        Dimension.DISPLACEMENT: "drift sway",
        Dimension.TIME: "period",
        Dimension.RATIO: "coefficient ratio limit drift-ratio edge-ratio amplification",
    }.items()
    for name in names.split()
}


def table(
    title: Message,
    columns: str,
    rows: Iterable[Iterable[Cell]],
    quantities: Iterable[Quantity] = (),
    remarks: Iterable[Message] = (),
) -> Part:
    headings = tuple(Heading(f"storey-{name}", _DIMENSIONS.get(name)) for name in columns.split())
    return Part(title, tuple(quantities), headings, tuple(map(tuple, rows)), tuple(remarks))


def quantity(
    name: str, value: Cell, clause: Clause | None = None, formula: str = "", **values: float
) -> Quantity:
    return Quantity(f"storey-{name}", value, _DIMENSIONS.get(name), formula, values, clause)
