"""Remedies found by designing a lift again, ever larger: where no quick search will do."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from ...domain.concrete.column_outline import Outline, limbed_section
from ...domain.designs.columns import ColumnStack, Lift
from ...domain.findings import Message, say
from ...domain.sections import Section
from ..detailing.column_strands import rounded_up
from .column_context import Context, outline_of
from .column_review import Assessed, assess

_STEP = 0.05
_STEPS = (*range(9), 10, 12, 15, 20, 30)
NOT_BY_SECTION = {"column-anchorage", "column-ductile-concrete", "column-ductile-yield"}


def grown_sections(
    stacks: Sequence[ColumnStack], failing: Collection[Lift], context: Context
) -> dict[Lift, Message]:
    """Failing lifts grow together, within their stacks; each stops as soon as it passes."""
    remedies: dict[Lift, Message] = {}
    trials = {lift: lift for stack in stacks for lift in stack.lifts}
    left = set(failing)
    for step in _STEPS:
        trials |= {lift: _grown(lift, step * _STEP) for lift in left}
        active = [stack for stack in stacks if not left.isdisjoint(stack.lifts)]
        if not step:
            active = [s for s in active if any(lift.given or lift.modelled for lift in s.lifts)]
        tried = [replace(s, lifts=tuple(trials[lift] for lift in s.lifts)) for s in active]
        for stack, found in zip(active, assess(tried, context), strict=True):
            for lift, assessed in zip(stack.lifts, found, strict=True):
                if lift in left and assessed.failing <= NOT_BY_SECTION:
                    remedies[lift] = _section(assessed) if step else _bars(assessed)
                    left.remove(lift)
    none = {lift: say("remedy-column-none", size=trials[lift].section.width) for lift in left}
    return remedies | none


def _grown(lift: Lift, by: float) -> Lift:
    outline, section = outline_of(lift), lift.section
    if by and outline.crossed:
        limbs = (((y0, y1 + by), (z0, z1 + by)) for (y0, y1), (z0, z1) in outline.crossed)
        section = limbed_section(tuple(limbs))
    elif by:
        width, depth = (rounded_up(side + by - _STEP + 1e-3) for side in outline.sides)
        section = Section.circle(width) if outline.is_round else Section.rectangle(width, depth)
    return replace(lift, section=section, given=None, modelled=())


def _section(assessed: Assessed) -> Message:
    outline: Outline = assessed.review.cage.outline
    if outline.is_round:
        return say("remedy-column-diameter", diameter=outline.width)
    sides = {"width": outline.width, "depth": outline.depth}
    if outline.crossed:
        return say("remedy-column-limbs", **sides, flange=outline.webs[0], web=outline.webs[1])
    return say("remedy-section", **sides)


def _bars(assessed: Assessed) -> Message:
    cage, ties = assessed.review.cage, assessed.review.ties
    assert ties is not None
    bars, legs = "+".join(map(str, cage.groups)), int(max(ties.level.legs))
    return say(
        "remedy-column-bars", bars=bars, ends=str(ties.end), ties=str(ties.middle), legs=legs
    )
