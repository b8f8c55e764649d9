"""Takes stacks through the choice of their bars, or the reading of given ones, to their checks."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...domain.checks import Check
from ...domain.designs.columns import ColumnStack, Lift
from ...domain.findings import Message, say
from .column_checks import Review, governing_demands
from .column_choice import choose_bars
from .column_context import Context, worst_of_each
from .column_given import Given, typed_bars

_THICKEST_LAPPED = 0.036


class Assessed(NamedTuple):
    review: Review
    checks: tuple[Check, ...]
    gaps: tuple[Message, ...]
    given: Given | None

    @property
    def failing(self) -> set[str]:
        return {check.id for check in self.checks if not check.passes}

    @property
    def is_unread(self) -> bool:
        """Its bars could not be made out, and the review is of others."""
        return self.given is not None and self.given.cage is None


def assess(stacks: Sequence[ColumnStack], context: Context) -> list[list[Assessed]]:
    swaying: dict[Lift, list[Check]] = {}
    usable = [
        replace(stack, lifts=tuple(_usable(each, stack, swaying, context) for each in stack.lifts))
        for stack in stacks
    ]
    given = {lift: bars for stack in usable for lift, bars in _given(stack, context).items()}
    return [
        [
            _assessed(review, above, given.get(review.loaded.lift), swaying)
            for review, above in zip(reviews, [*reviews[1:], None], strict=True)
        ]
        for reviews in choose_bars(usable, context, given)
    ]


def _usable(
    lift: Lift, stack: ColumnStack, swaying: dict[Lift, list[Check]], context: Context
) -> Lift:
    """Concrete with no strength or stiffness is a missing number: the lift fails."""
    if not 0 < lift.concrete.fc * lift.concrete.modulus < math.inf:
        lift = replace(lift, concrete=context.basis.concrete, sustained=lift.sustained * math.nan)
    if lift.given and lift.modelled:
        lift = replace(lift, modelled=())
    if lift.restraints:
        from .column_sway import restrained

        lift, checks = restrained(lift, stack.combinations, context)
        swaying[lift] = checks
    return lift


def _given(stack: ColumnStack, context: Context) -> dict[Lift, Given]:
    found = {lift: typed_bars(lift, lift.given, context) for lift in stack.lifts if lift.given}
    if any(lift.modelled for lift in stack.lifts):
        from .column_modelled import modelled_bars

        found |= modelled_bars(stack, context)
    return found


def _assessed(
    review: Review, above: Review | None, given: Given | None, swaying: Mapping[Lift, list[Check]]
) -> Assessed:
    if given and given.cage is None:
        return Assessed(review, (), given.gaps, given)
    loaded, context, ductile = review.loaded, review.context, review.ductile
    checks, gaps = [*review.checks(), *swaying.get(loaded.lift, ())], list(review.gaps())
    if ductile:
        upper = (above.ductile, above.cage) if above and above.ductile else None
        checks += ductile.checks(review.cage, review.ties, upper)
        checks += (ductile.lap_place(*lap) for lap in (given.laps if given else ()))
    if given and given.at_foot:
        points = loaded.demands.points.copy()
        points[:, 1::3] = points[:, 2::3] = 0
        foot = replace(loaded, demands=loaded.demands._replace(points=points))
        (governing,) = governing_demands([(foot, given.at_foot)], context)
        checks += replace(review, loaded=foot, cage=given.at_foot, governing=governing).checks()[:1]
    if given:
        checks, gaps = [*checks, *given.checks], [*gaps, *given.gaps]
    if review.cage.corner.diameter > _THICKEST_LAPPED:
        gaps.append(say("column-bars-too-thick-to-lap", bar=review.cage.corner.name))
    return Assessed(review, worst_of_each(checks), tuple(gaps), given)
