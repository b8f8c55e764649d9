"""Designs stacks of concrete columns, or checks their given bars: checks, remedies and marks."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import groupby

from ...domain.bars import BARS, BarSet, BarSize, Spaced
from ...domain.basis import Basis
from ...domain.checks import Outcome
from ...domain.codes.edition import Edition
from ...domain.designs.columns import ColumnDesign, ColumnStack, Lift, LiftDesign
from ...domain.findings import Message, say
from ..detailing.column_bars import Footing, Laps, longitudinal_bars
from ..detailing.column_strands import rounded_up
from ..detailing.column_ties import tie_bars
from .column_context import Context
from .column_demands import Actions
from .column_growth import NOT_BY_SECTION, grown_sections
from .column_remedy import least_sections
from .column_review import Assessed, assess

_NO_TIES = Spaced(BarSize(0.0, "–", 0.0, 0.0), 0.0)
_Detail = tuple[list[BarSet], list[Message]]


def design_columns(
    stacks: Sequence[ColumnStack], basis: Basis, edition: Edition
) -> tuple[ColumnDesign, ...]:
    """One design for each stack, in the order given."""
    context = Context(basis, edition)
    assessed = assess(stacks, context)
    remedies = _remedies(stacks, assessed, context)
    marks: dict[Hashable, str] = {}
    designs = []
    for stack, found in zip(stacks, assessed, strict=True):
        each = zip(stack.lifts, found, _details(found, context), strict=True)
        lifts = tuple(_lift(lift, one, detail, remedies.get(lift)) for lift, one, detail in each)
        mark = marks.setdefault(_likeness(lifts, found), f"C-{len(marks) + 1}")
        designs.append(ColumnDesign(stack, lifts, mark))
    return tuple(designs)


def _lift(lift: Lift, found: Assessed, detail: _Detail, remedy: Message | None) -> LiftDesign:
    cage, ties, bars, gaps = found.review.cage, found.review.ties, tuple(detail[0]), detail[1]
    outcomes = tuple(
        Outcome(element, found.checks, (*found.gaps, *gaps), remedy) for element in lift.elements
    )
    if found.is_unread or ties is None:
        groups = () if found.is_unread else cage.groups
        return LiftDesign(lift, groups, _NO_TIES, _NO_TIES, 0.0, (0, 0), bars, outcomes)
    legs = int(ties.level.legs[0]), int(ties.level.legs[1])
    return LiftDesign(
        lift, cage.groups, ties.end, ties.middle, ties.end_zone, legs, bars, outcomes, cage.spiral
    )


def _details(found: Sequence[Assessed], context: Context) -> list[_Detail]:
    """Chosen and typed bars are laid out. A model's go back as they came, each set once."""
    stack = found[0].review.loaded.stack
    details: list[_Detail] = []
    seen: set[int] = set()
    for kept, same in groupby(found, lambda f: f.is_unread or bool(f.review.loaded.lift.modelled)):
        run = list(same)
        if not kept:
            start = len(details)
            details += _laid_out(stack, start, run, context)
            for at in {start, len(details)} - {0, len(found)}:
                gap = say("column-splice-not-checked", level=stack.lifts[at].bottom)
                details[min(at, len(details) - 1)][1].append(gap)
            continue
        lifts = [each.review.loaded.lift for each in run]
        for lift, above in zip(lifts, [*lifts[1:], None], strict=True):
            later = {id(bars) for bars in above.modelled} if above else set()
            own = [
                bars
                for bars in lift.modelled
                if id(bars) not in seen and (id(bars) not in later or _lowest(bars) < lift.top)
            ]
            seen.update(map(id, own))
            details.append((own, []))
    return details


def _lowest(bars: BarSet) -> float:
    return min(z for _, _, z in bars.path) + min(z for _, _, z in bars.shifts)


def _laid_out(
    stack: ColumnStack, start: int, run: Sequence[Assessed], context: Context
) -> list[_Detail]:
    lifts, cages = stack.lifts[start : start + len(run)], [each.review.cage for each in run]
    needed, rules = context.anchorage(cages[0].corner, stack), context.edition.concrete
    footing = Footing(rounded_up(needed), needed)
    if stack.embedment and not start:
        depth = stack.embedment - context.under_dowels
        footing = Footing(depth, needed, stack.support, context.basis.covers.beam)
    fc, ductile = min(lift.concrete.fc for lift in lifts), context.basis.ductile
    laps = Laps(lambda thin, thick, cage: context.lap(thin, thick, fc, cage), ductile)
    uses = [each.review.governing.utilisation for each in run]
    details = longitudinal_bars(lifts, cages, uses, footing, laps, rules)
    for lift, each, (bars, _) in zip(lifts, run, details, strict=True):
        if each.review.ties:
            below = footing.depth if ductile and lift is lifts[0] else 0.0
            bars += tie_bars(lift, each.review.cage, each.review.ties, below, rules)
    return details


def _remedies(
    stacks: Sequence[ColumnStack], assessed: Sequence[Sequence[Assessed]], context: Context
) -> Mapping[Lift, Message]:
    remedies, alike, growing = {}, defaultdict(list), []
    for stack, lifts in zip(stacks, assessed, strict=True):
        for lift, found in zip(stack.lifts, lifts, strict=True):
            failing, cage = found.failing, found.review.cage
            if not failing or "column-actions" in failing:
                continue
            unusual = found.given or lift.restraints or cage.spiral or cage.outline.crossed
            if failing <= NOT_BY_SECTION:
                remedies[lift] = _other_remedy(found, context)
            elif unusual or context.basis.ductile:
                growing.append(lift)
            else:
                side = context.edition.columns.least_side(stack.large_building)
                largest = _largest_bar(found, context)
                alike[cage.outline, side, largest, lift.concrete, len(lift.axial)].append(lift)
    for (outline, side, largest, _, _), members in alike.items():
        sections = least_sections(Actions.of(members), outline, side, largest, context)
        remedies.update(zip(members, sections, strict=True))
    return remedies | (grown_sections(stacks, growing, context) if growing else {})


def _largest_bar(found: Assessed, context: Context) -> BarSize:
    stack, sizes = found.review.loaded.stack, context.basis.preferences.column_bars
    if found.review.loaded.lift is stack.lifts[0] and context.anchors(BARS[6], stack):
        # A footing too thin for ordinary bars is no reason to grow the column.
        return max((bar for bar in sizes if context.anchors(bar, stack)), default=max(sizes))
    return max(sizes)


def _other_remedy(found: Assessed, context: Context) -> Message:
    check = max((c for c in found.checks if not c.passes), key=lambda c: c.id != "column-anchorage")
    if check.id == "column-ductile-concrete":
        return say("remedy-column-concrete", fc=check.demand / 0.999)
    if check.id == "column-ductile-yield":
        return say("remedy-column-yield", fy=check.capacity / 1.02)
    if found.review.loaded.lift.modelled:
        return say("remedy-column-anchorage", length=rounded_up(check.demand))
    return say("remedy-column-embedment", depth=rounded_up(check.demand + context.under_dowels))


def _likeness(lifts: Sequence[LiftDesign], found: Sequence[Assessed]) -> Hashable:
    return tuple(
        (
            each.review.cage,
            design.lift.concrete.fc,
            design.lift.level,
            round(design.lift.bottom, 2),
            round(design.lift.top, 2),
            design.end_ties,
            design.middle_ties,
            design.legs,
            round(design.end_zone, 2),
            bool(each.failing),
            any(outcome.gaps for outcome in design.outcomes),
            tuple(sorted((b.size, b.legs, b.count) for b in design.bars if design.lift.modelled)),
        )
        for design, each in zip(lifts, found, strict=True)
    )
