"""The limits on a lift's section, bars and ties."""

import math
from collections.abc import Iterator

from ...domain.bars import Spaced
from ...domain.checks import Check, CheckKind
from ...domain.concrete.column_cage import Cage
from ...domain.concrete.column_hoops import TieLevel, Ties
from ...domain.detailing import tie_yield
from ...domain.units import Dimension
from .column_context import OWN_RULE, Context, lacking
from .column_demands import Loaded
from .column_shear import Shear

_SIZE = Dimension.SIZE
SPIRAL_FORMULA = "4*{Ab}*({Dc} - {dt})/({s}*{Dc}**2)"


def axial_ratio(loaded: Loaded, cage: Cage) -> float:
    return float(loaded.actions.axial.max()) / (loaded.lift.concrete.fc * cage.outline.area)


def spiral_ratio(level: TieLevel, turns: Spaced) -> tuple[float, dict[str, float]]:
    """The volume of a spiral or of round hoops over the core's, and the values of its formula."""
    core, (area, thick) = (
        math.sqrt(4 * level.core_area / math.pi),
        (turns.size.area, turns.size.diameter),
    )
    ratio = 4 * area * (core - thick) / (turns.spacing * core**2)
    return ratio, {"Ab": area, "Dc": core, "dt": thick, "s": turns.spacing}


def least_spiral_gap(context: Context) -> float:
    return max(0.025, 4 / 3 * context.basis.aggregate)


def section_limits(loaded: Loaded, cage: Cage, context: Context) -> Iterator[Check]:
    rules, limit, outline = context.edition.columns, context.limit, cage.outline
    stack, gross, (b, h) = loaded.stack, outline.area, sorted(outline.webs)
    sides = rules.least_side(stack.large_building), b, _SIZE
    yield from limit("column-least-side", sides, "min({b}, {h})", b=b, h=h)
    if not outline.is_round:
        most, (b, h) = rules.GREATEST_SIDE_RATIO, outline.oblong
        yield from limit("column-side-ratio", (h, most * b, _SIZE), f"{most:g}*{{b}}", b=b)
    sides = rules.least_steel(context.basis.steel.fy) * gross, cage.area, Dimension.STEEL_AREA
    yield from limit("column-least-steel", sides, "{p}*{Ag}", p=cage.ratio, Ag=gross)
    sides = cage.area, rules.GREATEST_STEEL * gross, Dimension.STEEL_AREA
    yield from limit("column-greatest-steel", sides, f"{rules.GREATEST_STEEL:g}*{{Ag}}", Ag=gross)
    if cage.count < (fewest := 6 if outline.is_round else 4):
        sides = fewest, cage.count, Dimension.RATIO
        yield from limit("column-bar-count", sides, "{n}", n=cage.count)
    if cage.placed or cage.cover < context.basis.covers.column:
        sides = context.basis.covers.column, cage.cover, _SIZE
        yield Check("column-cover", CheckKind.DETAILING, OWN_RULE, *sides, "{r}", {"r": cage.cover})
    s, db = cage.closest
    sides = context.clear_spacing(cage.corner), max(s - db, 0), _SIZE
    yield from limit("column-clear-spacing", sides, "max({s} - {db}, 0)", s=s, db=db)
    if loaded.lift is stack.lifts[0] and stack.embedment and not loaded.lift.modelled:
        depth, under = stack.embedment, context.under_dowels
        sides = context.anchorage(cage.corner, stack), max(depth - under, 0), _SIZE
        yield from limit("column-anchorage", sides, "max({h} - {r}, 0)", h=depth, r=under)


def tie_limits(
    loaded: Loaded, cage: Cage, ties: Ties, shear: Shear, context: Context
) -> Iterator[Check]:
    rules, limit, fc = context.edition.columns, context.limit, loaded.lift.concrete.fc
    side, fy, level = min(cage.outline.webs), context.basis.steel.fy, ties.level
    tie = min(ties.end.size, ties.middle.size)
    thinnest = rules.least_tie(cage.corner).diameter
    if thinnest <= tie.diameter:
        # Only a rule of yield force admits plain wire, which needs more area to give it.
        thinnest *= (fy / tie_yield(tie, fy)) ** 0.5
    sides = thinnest, tie.diameter, _SIZE
    yield from limit("column-tie-size", sides, "{dt}", dt=tie.diameter)
    limits = {"s_bars": rules.tie_spacing(cage.face, tie, fy, side)}
    if (by_shear := shear.widest_spacing(fc, context)) < math.inf:
        limits["s_shear"] = by_shear
    formula = "min({s_bars}, {s_shear})" if len(limits) == 2 else "{s_bars}"
    sides = max(ties.widest, ties.joint_spacing), min(limits.values()), _SIZE
    yield from limit("column-tie-spacing", sides, formula, **limits)
    most = rules.end_tie_spacing(cage.face, tie, fy, side)
    yield from limit("column-end-ties", (ties.end.spacing, most, _SIZE), "{smax}", smax=most)
    areas, spacing = shear.tie_areas(ties.weakest.size, level.legs), ties.weakest.spacing
    axis = int((areas / shear.widths).argmin())
    least = context.edition.concrete.least_stirrups(fc, shear.fy, float(shear.widths[axis]))
    area = float(areas[axis])
    sides = least, area / spacing, Dimension.STEEL_PER_LENGTH
    yield from limit("column-least-ties", sides, "{Av}/{s}", Av=area, s=spacing)
    if cage.spiral:
        yield from _spiral_limits(ties, fc, context)
    if cage.outline.is_round:
        return
    most = rules.held_bar_spacing(axial_ratio(loaded, cage))
    yield from limit("column-held-bars", (level.held_spacing, most, _SIZE), "{hx}", hx=most)
    if level.free_reach:
        most = rules.FREE_BAR_REACH
        yield from limit("column-free-bars", (level.free_reach, most, _SIZE), "{x}", x=most)
    if level.unheld:
        yield lacking("column-unheld-bars", level.unheld)


def _spiral_limits(ties: Ties, fc: float, context: Context) -> Iterator[Check]:
    rules, level, turns = context.edition.columns, ties.level, ties.weakest
    fy = tie_yield(turns.size, context.tie_yield)
    least = rules.least_spiral(fc, fy, level.cage.outline.area, level.core_area)
    ratio, values = spiral_ratio(level, turns)
    yield from context.limit(
        "column-spiral", (least, ratio, Dimension.RATIO), SPIRAL_FORMULA, **values
    )
    gap, least = turns.spacing - turns.size.diameter, least_spiral_gap(context)
    demand, capacity = (least, gap) if gap < least else (gap, rules.WIDEST_SPIRAL_GAP)
    yield from context.limit("column-spiral-pitch", (demand, capacity, _SIZE), "{s}", s=capacity)
