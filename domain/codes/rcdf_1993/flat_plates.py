"""Flat and waffle slabs on columns, as the 1987 concrete norm sizes and models them."""

from typing import NamedTuple

from ...checks import Clause
from ...units import KGF, KGF_CM2

DEPTH_CLAUSE = Clause("NTC-Concreto 1987, losas planas, peraltes mínimos")


class StripSection(NamedTuple):
    """A width of slab as a beam. A waffle's is the mean of its solid and ribbed sections."""

    area: float
    inertia: float
    ribbed_inertia: float


def lateral_width(column: float, depth: float, to_edge: float | None = None) -> float:
    """c2 + 3h, cut short by a free edge at `to_edge` from the column's axis."""
    half = (column + 3 * depth) / 2
    return half + (half if to_edge is None else min(half, to_edge))


def strip_section(width: float, depth: float, ribs: float, topping: float) -> StripSection:
    """`ribs` is the sum of the webs within `width`; all of it for a solid slab."""
    flange, web = (width - ribs) * topping, ribs * depth
    shift = flange * web / (flange + web) * ((depth - topping) / 2) ** 2
    ribbed = (flange * topping**2 + web * depth**2) / 12 + shift
    solid = width * depth
    return StripSection((solid + flange + web) / 2, (solid * depth**2 / 12 + ribbed) / 2, ribbed)


def trial_depth(span: float, *, drops: bool) -> float:
    """L/20, or L/30 with drop panels; never under the norm's least thickness."""
    return max(span / 30, 0.10) if drops else max(span / 20, 0.13)


def least_effective_depth(
    span: float, column: float, load: float, fy: float, *, exterior: bool, waffle: bool, drops: bool
) -> float:
    """What spares the calculation of deflections. `span` is the longer; `load`, the service one."""
    root = float((0.6 * fy / KGF_CM2 * load / KGF) ** 0.25)
    k = max(0.0006 * root, 0.020) if drops else max(0.00075 * root, 0.025)
    return k * (span - 2 * column / 3) * (1.2 if exterior else 1) * (1.2 if waffle else 1)


def trial_column_area(factored_load: float, block_stress: float) -> float:
    """2 Pu / f''c: practice, not code, and blind to earthquake."""
    return 2 * factored_load / block_stress
