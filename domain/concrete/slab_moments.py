"""How a rectangular panel spans, and its moments and shears under a unit uniform load.

Sides are numbered as `Panel.edges`: side // 2 is the axis that crosses it, side ^ 1 faces it.
"""

from dataclasses import dataclass
from enum import StrEnum
from itertools import product

from ..codes.slab_rules import SlabRules
from ..designs.slabs import Panel
from ..geometry import Vec2
from .slab_contacts import runs_along_x

ONE_WAY_RATIO = 0.5
SHELF_RATIO = 0.4
"""On three beams, a panel that projects less than this part of its length is a cantilever."""
WALL_CONCENTRATION = 2.0
"""Exact for a wall across the middle of a simple span, or along the tip of a cantilever."""
HEAVY_WALL = 10e3
"""Per metre. It bounds how much of the walls' weight one wall along the span can have."""


class Action(StrEnum):
    TWO_WAY = "two-way"
    ONE_WAY = "one-way"
    CANTILEVER = "cantilever"


@dataclass(frozen=True, slots=True)
class Spanning:
    action: Action
    side: int
    """A side that the main span starts from: the root of a cantilever."""

    @property
    def axis(self) -> int:
        return self.side // 2


@dataclass(frozen=True, slots=True)
class Support:
    width: float
    fixity: tuple[bool, ...]
    """Whether the slab beyond holds the edge against turning. Both, where that is in doubt."""
    next_span: float = 0.0
    next_is_end_span: bool = False

    @property
    def fixed(self) -> bool:
        return all(self.fixity)


@dataclass(frozen=True, slots=True)
class Layout:
    size: Vec2
    thickness: float
    spanning: Spanning
    supports: tuple[Support | None, ...]

    @property
    def span(self) -> float:
        return self.size[self.spanning.axis]

    def fixed_ends(self, axis: int) -> int:
        return sum(end is not None and end.fixed for end in self.supports[2 * axis : 2 * axis + 2])


@dataclass(frozen=True, slots=True)
class UnitForces:
    """Per metre of width and per unit of load."""

    sagging: tuple[float, ...]
    """Along x and along y."""
    hogging: tuple[float, ...]
    shear: tuple[float, ...]
    """At the face of each side."""
    unverified: bool = False
    """The sagging across the main span comes from an unverified row of the table."""


def spanning(panel: Panel) -> Spanning | None:
    """None for a panel with no beam at all."""
    size = panel.size
    held = {side: edge for side, edge in enumerate(panel.edges) if edge}

    def preference(side: int) -> tuple[float, int, bool]:
        """The shorter span; of equal ones the more continuous, whichever way it is described."""
        continuous = sum(held[end].continuous for end in (side, side ^ 1) if end in held)
        return round(size[side // 2], 4), -continuous, not runs_along_x(panel, side // 2)

    if len(held) == 4:
        two_way = round(min(size) / max(size), 6) >= ONE_WAY_RATIO
        return Spanning(Action.TWO_WAY if two_way else Action.ONE_WAY, min(0, 2, key=preference))
    paired = [side for side in held if side ^ 1 in held]
    roots = [side for side in held if side not in paired]
    if paired:
        roots = [
            side
            for side in roots
            if held[side].continuous and size[side // 2] <= SHELF_RATIO * size[1 - side // 2]
        ]
    if roots:
        root = min(roots, key=lambda side: (not held[side].continuous, preference(side)))
        return Spanning(Action.CANTILEVER, root)
    return Spanning(Action.ONE_WAY, paired[0]) if paired else None


def wall_load(weight: float, layout: Layout) -> float:
    """The uniform load that stands in for walls, wherever on the panel they are."""
    spread = WALL_CONCENTRATION * weight / (layout.size[0] * layout.size[1])
    return max(spread, min(weight, HEAVY_WALL * layout.span) / layout.span**2)


def unit_forces(layout: Layout, rules: SlabRules) -> UnitForces:
    """The envelope over every fixity that the edges may have."""
    if layout.spanning.action is Action.CANTILEVER:
        return _cantilever(layout)
    cases = []
    for fixed in product(*(end.fixity if end else (False,) for end in layout.supports)):
        if all(layout.supports):
            cases.append(_two_way(layout, fixed, rules))
        if layout.spanning.action is Action.ONE_WAY:
            cases.append(_one_way(layout, fixed, rules))
    return UnitForces(
        tuple(map(max, zip(*(case.sagging for case in cases), strict=True))),
        tuple(map(max, zip(*(case.hogging for case in cases), strict=True))),
        tuple(map(max, zip(*(case.shear for case in cases), strict=True))),
        max(cases, key=lambda case: case.sagging[1 - layout.spanning.axis]).unverified,
    )


def _two_way(layout: Layout, fixed: tuple[bool, ...], rules: SlabRules) -> UnitForces:
    short, main = layout.span, layout.spanning.axis
    ratio = min(short / layout.size[1 - main], 1.0)
    loose = [2 - sum(fixed[2 * axis : 2 * axis + 2]) for axis in (main, 1 - main)]
    table = rules.two_way(ratio, *loose)
    ways = ["short" if axis == main else "long" for axis in (0, 1)]
    # The load inside the 45° lines, averaged over the middle half of a side.
    shares = {"short": 1 - max(ratio - 0.5, 0) ** 2 / max(ratio, 0.5), "long": 0.75}
    return UnitForces(
        tuple(table[f"sagging-{way}"] * short**2 for way in ways),
        tuple(
            table[f"{'' if fixed[side] else 'dis'}continuous-{ways[side // 2]}"] * short**2
            for side in range(4)
        ),
        tuple(
            shares[ways[side // 2]] * short / 2 * _continuity(fixed, side, rules)
            for side in range(4)
        ),
        rules.is_unverified(*loose),
    )


def _one_way(layout: Layout, fixed: tuple[bool, ...], rules: SlabRules) -> UnitForces:
    main, span = layout.spanning.axis, layout.span
    ends = sum(fixed[2 * main : 2 * main + 2])
    hogging, shear = [0.0] * 4, [0.0] * 4
    bearing = 0.0
    for side, support in enumerate(layout.supports):
        if support and side // 2 == main:
            bearing += support.width / 2
            similar = 1 / rules.SIMILAR_SPANS <= support.next_span / span <= rules.SIMILAR_SPANS
            length = (span + support.next_span) / 2 if fixed[side] and similar else span
            end_spans = (not fixed[side ^ 1]) + support.next_is_end_span
            coefficient = rules.one_way_hogging(continuous=fixed[side], end_spans=end_spans)
            hogging[side] = coefficient * length**2
            shear[side] = span / 2 * _continuity(fixed, side, rules)
        elif support and not all(layout.supports):
            # The span does not need a third beam, but hogs over it as at a long panel's end.
            row = "continuous-long" if fixed[side] else "discontinuous-long"
            projection = layout.size[1 - main]
            hogging[side] = min(rules.two_way(0, 1, 1)[row] * span**2, projection**2 / 2)
            shear[side] = min(span / 2, projection)
    length = span if ends else span + min(layout.thickness, bearing)
    sagging = rules.one_way_sagging(ends) * length**2
    return UnitForces((0.0, sagging) if main else (sagging, 0.0), tuple(hogging), tuple(shear))


def _cantilever(layout: Layout) -> UnitForces:
    """The root takes everything. A beam at the side gets top steel against cracking as well."""
    hogging, shear = [0.0] * 4, [0.0] * 4
    for side, support in enumerate(layout.supports):
        if side == layout.spanning.side:
            hogging[side], shear[side] = layout.span**2 / 2, layout.span
        elif support:
            hogging[side] = min(layout.size) ** 2 / (2 if any(support.fixity) else 4)
            shear[side] = min(layout.size)
    return UnitForces((0.0, 0.0), tuple(hogging), tuple(shear))


def _continuity(fixed: tuple[bool, ...], side: int, rules: SlabRules) -> float:
    return rules.CONTINUITY_SHEAR if fixed[side] and not fixed[side ^ 1] else 1.0


def hogging_reach(free_moment: float, near: float, far: float) -> float | None:
    """The part of a uniformly loaded span that hogs from its near end; None if it never sags."""
    slope = 4 * free_moment + near - far
    discriminant = slope**2 - 16 * free_moment * near
    if not (free_moment > 0 and slope > 0 and discriminant > 0):
        return None
    part = float(slope - discriminant**0.5) / (8 * free_moment)
    return part if part < 1 else None
