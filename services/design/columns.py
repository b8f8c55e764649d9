"""Designs stacks of concrete columns: bars, checks, remedies and marks."""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from ...domain.bars import BARS
from ...domain.basis import Basis
from ...domain.checks import Check, Outcome
from ...domain.codes.edition import Edition
from ...domain.designs.columns import ColumnDesign, ColumnStack, LiftDesign
from ...domain.findings import Message, say
from ..detailing.column_bars import longitudinal_bars
from ..detailing.column_ties import tie_bars
from .column_checks import Loaded, Review
from .column_choice import choose_bars
from .column_demands import Actions, Context, outline_of
from .column_remedy import least_sections


def design_columns(
    stacks: Sequence[ColumnStack], basis: Basis, edition: Edition
) -> tuple[ColumnDesign, ...]:
    """One design for each stack of rectangular or round lifts, in the order given."""
    context = Context(basis, edition)
    reviews = choose_bars([_usable(stack, basis) for stack in stacks], context)
    checks = {review.loaded: review.checks() for stack in reviews for review in stack}
    remedies = _remedies(checks, context)
    marks: dict[Hashable, str] = {}
    designs = []
    for stack, lifts in zip(stacks, reviews, strict=True):
        design = ColumnDesign(stack, _lifts(stack, lifts, checks, remedies, context))
        mark = marks.setdefault(_likeness(design, lifts), f"C-{len(marks) + 1}")
        designs.append(replace(design, mark=mark))
    return tuple(designs)


def _usable(stack: ColumnStack, basis: Basis) -> ColumnStack:
    """Concrete with no strength or stiffness is a missing number: the lift fails."""
    lifts = tuple(
        lift
        if 0 < lift.concrete.fc * lift.concrete.modulus < math.inf
        else replace(lift, concrete=basis.concrete, sustained=lift.sustained * math.nan)
        for lift in stack.lifts
    )
    return replace(stack, lifts=lifts)


def _lifts(
    stack: ColumnStack,
    reviews: Sequence[Review],
    checks: Mapping[Loaded, tuple[Check, ...]],
    remedies: Mapping[Loaded, Message],
    context: Context,
) -> tuple[LiftDesign, ...]:
    cages, rules = [review.cage for review in reviews], context.edition.concrete
    usable = reviews[0].loaded.stack
    depth = stack.embedment - context.under_dowels
    if not stack.embedment:
        depth = math.ceil(context.anchorage(cages[0].corner, usable) / 0.05) * 0.05
    detailed = longitudinal_bars(usable.lifts, cages, depth, context.basis.steel.fy, rules)
    designs = []
    for lift, review, (bars, detailing_gaps) in zip(stack.lifts, reviews, detailed, strict=True):
        loaded, ties = review.loaded, review.ties
        gaps = *review.gaps(), *detailing_gaps
        outcomes = (
            Outcome(element, checks[loaded], gaps, remedies.get(loaded))
            for element in lift.elements
        )
        designs.append(
            LiftDesign(
                lift,
                review.cage.groups,
                ties.end,
                ties.middle,
                ties.end_zone,
                ties.legs,
                (*bars, *tie_bars(lift, review.cage, ties, rules)),
                tuple(outcomes),
            )
        )
    return tuple(designs)


def _remedies(
    checks: Mapping[Loaded, tuple[Check, ...]], context: Context
) -> dict[Loaded, Message]:
    remedies, alike = {}, defaultdict(list)
    for loaded, found in checks.items():
        failing = {check.id: check for check in found if not check.passes}
        if not failing or "column-actions" in failing:
            continue
        lift, stack, largest = loaded.lift, loaded.stack, max(BARS.values())
        if lift is stack.lifts[0]:
            fitting = [bar for bar in BARS.values() if context.anchors(bar, stack)]
            # A footing too thin for ordinary bars is no reason to grow the column.
            largest = max(fitting) if BARS[6] in fitting else largest
        if set(failing) == {"column-anchorage"}:
            needed = failing["column-anchorage"].demand + context.under_dowels
            depth = round(math.ceil(needed / 0.05) * 0.05, 2)
            remedies[loaded] = say("remedy-column-embedment", depth=depth)
        else:
            side = context.edition.columns.least_side(stack.large_building)
            alike[outline_of(lift), side, largest, lift.concrete, len(lift.axial)].append(loaded)
    for (outline, side, largest, _, _), members in alike.items():
        actions = Actions.of([loaded.lift for loaded in members])
        sections = least_sections(actions, outline, side, largest, context)
        remedies.update(zip(members, sections, strict=True))
    return remedies


def _likeness(design: ColumnDesign, reviews: Sequence[Review]) -> Hashable:
    return tuple(
        (
            review.cage,
            lift.lift.concrete.fc,
            lift.lift.level,
            round(lift.lift.bottom, 2),
            round(lift.lift.top, 2),
            lift.end_ties,
            lift.middle_ties,
            lift.legs,
            round(lift.end_zone, 2),
            any(outcome.fails for outcome in lift.outcomes),
            any(outcome.gaps for outcome in lift.outcomes),
        )
        for lift, review in zip(design.lifts, reviews, strict=True)
    )
