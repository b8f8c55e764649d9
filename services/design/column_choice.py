"""Chooses the least steel that passes, for all the lifts of a building at once."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from ...domain.bars import BarSize
from ...domain.concrete.column_cage import Cage, CageBar
from ...domain.concrete.column_hoops import Ties
from ...domain.designs.columns import ColumnStack, Lift
from ...domain.geometry import Floats
from ..detailing.column_bars import holds_a_lap
from .column_checks import Review, governing_demands
from .column_context import PREFERRED_STEEL, Context, outline_of
from .column_demands import Actions, Loaded, section_demands
from .column_given import Given
from .column_shear import Shear
from .column_tie_choice import choose_ties

if TYPE_CHECKING:
    from .column_ductile import Ductile

_COST_OF_A_BAR = 0.4e-4
"""As steel area: of two nearly equal layouts, the one with fewer bars is easier to build."""
_COST_OF_A_HELD_BAR = 2.5e-4
"""In a ductile frame, where every other bar or more brings a cross-tie."""
_EASY_PITCH = 0.08
_NEARLY = 0.85
_WORST_KEPT = 12
_BATCH = 256


@dataclass(eq=False)
class _Choice:
    loaded: Loaded
    cages: list[Cage]
    utilisations: Floats
    """With each cage: estimated at first, exact once it has been tried."""
    given: Given | None
    ductile: "Ductile | None" = None
    picked: int = -1


def choose_bars(
    stacks: Sequence[ColumnStack], context: Context, given: Mapping[Lift, Given]
) -> list[list[Review]]:
    """Picks on screened strengths, solves the picks exactly, and picks again where they fail.

    A lift with a given cage has only that one to pick.
    """
    choices = _screen(stacks, context, given)
    for stack in choices if context.basis.ductile else ():
        _weigh_ductility(stack, context)
    reviews: dict[_Choice, Review] = {}
    unsettled = list(choices)
    while unsettled:
        changed = [choice for stack in unsettled for choice in _pick(stack, context)]
        if not changed:
            break
        tied = [_with_ties(choice, context) for choice in changed]
        cases = [(c.loaded, cage) for c, (cage, _, _) in zip(changed, tied, strict=True)]
        solved = governing_demands(cases, context)
        for choice, (cage, ties, shear), governing in zip(changed, tied, solved, strict=True):
            reviews[choice] = Review(
                choice.loaded, cage, ties, shear, governing, context, choice.ductile
            )
            # Never lowered, so that the search ends.
            exact = np.nan_to_num(governing.utilisation, nan=np.inf)
            if choice.utilisations[choice.picked] <= 1 < exact:
                choice.utilisations[choice.picked] = exact
        unsettled = [stack for stack in unsettled if not set(changed).isdisjoint(stack)]
    return [[reviews[choice] for choice in stack] for stack in choices]


def _screen(
    stacks: Sequence[ColumnStack], context: Context, given: Mapping[Lift, Given]
) -> list[list[_Choice]]:
    alike = defaultdict(list)
    for stack in stacks:
        for lift in stack.lifts:
            own = given[lift].cage if lift in given else None
            alike[outline_of(lift), lift.concrete, own, len(lift.axial)].append((stack, lift))
    found: dict[tuple[ColumnStack, Lift], _Choice] = {}
    for (outline, concrete, own, _), members in alike.items():
        cages = [own] if own else context.layouts(outline)
        surfaces = [context.surface(cage, concrete.fc) for cage in cages]
        for start in range(0, len(members), _BATCH):
            batch = members[start : start + _BATCH]
            actions = Actions.of([lift for _, lift in batch])
            demands = section_demands(actions, outline, context)
            # Only demands that are among the worst with the least or the most steel can govern.
            worst = [
                np.argsort(-surface.screen(demands.points), axis=1)[:, :_WORST_KEPT]
                for surface in (surfaces[0], surfaces[-1])
            ]
            points = np.take_along_axis(demands.points, np.hstack(worst)[..., None], axis=1)
            use = np.column_stack([surface.screen(points).max(axis=1) for surface in surfaces])
            for row, (stack, lift) in enumerate(batch):
                one = slice(row, row + 1)
                loaded = Loaded(stack, lift, actions.take(one), demands.take(one))
                found[stack, lift] = _Choice(loaded, cages, use[row], given[lift] if own else None)
    return [[found[stack, lift] for lift in stack.lifts] for stack in stacks]


def _weigh_ductility(choices: Sequence[_Choice], context: Context) -> None:
    """Rules out the cages that cannot be confined, or that leave a joint's columns weak."""
    from .column_ductile import Ductile

    lifts = [Ductile(choice.loaded, context) for choice in choices]
    for at, (choice, ductile) in enumerate(zip(choices, lifts, strict=True)):
        choice.ductile = ductile
        upper = (lifts[at + 1], choices[at + 1].cages) if at + 1 < len(choices) else None
        weak = ductile.weaknesses(choice.cages, upper)
        for each, use in zip(choices[at:], weak, strict=False):
            each.utilisations = np.maximum(each.utilisations, use)
        if not choice.given:
            choice.utilisations = np.maximum(
                choice.utilisations, ductile.utilisations(choice.cages)
            )


def _laps_in(choice: _Choice, cage: Cage, starter: BarSize, context: Context) -> bool:
    lift, bar = choice.loaded.lift, cage.corner
    lap = context.lap(bar, max(bar, starter), lift.concrete.fc, cage)
    return holds_a_lap(lift, bar, lap, central=context.basis.ductile)


def _pick(choices: list[_Choice], context: Context) -> list[_Choice]:
    """Picks a stack's cages from the top down, and returns the choices that changed.

    A lift takes bars no thinner and no fewer than those above, which it starts. One too short
    for a lap shares the bars of the lift below.
    """
    before = [choice.picked for choice in choices]

    def runs_on(at: int, best: int, below: int) -> bool:
        choice, cages = choices[at], choices[at].cages
        if not at or choice.given or choices[at - 1].cages is not cages:
            return False
        return not _laps_in(choice, cages[best], cages[below].corner, context)

    sharing: list[_Choice] = []
    above = None
    for at in reversed(range(len(choices))):
        choice = choices[at]
        sharing.append(choice)
        use = np.max([member.utilisations for member in sharing], axis=0)
        best = _best(choice, use.tolist(), above, context)
        if runs_on(at, best, best):
            continue
        for member in sharing:
            member.picked = best
        sharing, above = [], choice.cages[best]
    for at, (lower, choice) in enumerate(pairwise(choices), 1):
        if choice.picked != lower.picked and runs_on(at, choice.picked, lower.picked):
            choice.picked = lower.picked
    changed = [choice for choice, was in zip(choices, before, strict=True) if choice.picked != was]
    if not changed or not context.basis.ductile:
        return changed
    for under, choice in zip([None, *choices], choices, strict=False):
        assert choice.ductile is not None
        choice.ductile = replace(choice.ductile, at_foot=_starters(choice, under))
    return choices


def _starters(choice: _Choice, lower: _Choice | None) -> Cage | None:
    """A lift's bars, each as thick as the one from below that may start it."""
    if choice.loaded.lift.modelled or lower is None:
        return choice.given.at_foot if choice.given else None
    cage, under = choice.cages[choice.picked], lower.cages[lower.picked]
    if under.corner <= cage.corner and under.face <= cage.face:
        return None

    def nearest(bar: CageBar) -> BarSize:
        return min(under.bars, key=lambda other: abs(other.at - bar.at)).size

    return cage.with_bars([bar._replace(size=max(bar.size, nearest(bar))) for bar in cage.bars])


def _best(choice: _Choice, use: list[float], above: Cage | None, context: Context) -> int:
    cages, stack = choice.cages, choice.loaded.stack
    if len(cages) == 1:
        return 0
    passing = [at for at in range(len(cages)) if use[at] <= 1]

    corner = above.corner.diameter if above else 0.0
    face = above.face.diameter if above and above.count > 4 else 0.0
    count = above.count if above and above.outline == cages[0].outline else 0

    def thinner(cage: Cage) -> bool:
        return cage.corner.diameter < corner or cage.face.diameter < face

    if not passing:
        most = max(PREFERRED_STEEL * cages[0].outline.area, above.area if above else 0)
        if choice.ductile:
            most = PREFERRED_STEEL * cages[0].outline.area
        heaviest = max((cage.area for cage in cages if cage.area <= most), default=cages[0].area)
        heavy = (at for at, cage in enumerate(cages) if _NEARLY <= cage.area / heaviest <= 1)
        return max(heavy, key=lambda at: (not thinner(cages[at]), at))
    sizes = {cages[at].corner.diameter: cages[at].corner for at in passing}
    anchors = {diameter: context.anchors(bar, stack) for diameter, bar in sizes.items()}
    cost = _COST_OF_A_HELD_BAR if choice.ductile else _COST_OF_A_BAR
    on_footing = choice.loaded.lift is stack.lifts[0]

    def drawbacks(at: int) -> tuple[float, ...]:
        cage = cages[at]
        return (
            on_footing and not anchors[cage.corner.diameter],
            context.basis.ductile and not _laps_in(choice, cage, cage.corner, context),
            thinner(cage),
            cage.ratio > PREFERRED_STEEL,
            not anchors[cage.corner.diameter],
            cage.count < count,
            min(cage.pitches) < _EASY_PITCH,
            cage.area + cost * cage.count,
        )

    return min(passing, key=drawbacks)


def _with_ties(choice: _Choice, context: Context) -> tuple[Cage, Ties | None, Shear]:
    cage = choice.cages[choice.picked]
    if choice.given:
        ties, shear = choice.given.ties, Shear.of(choice.loaded.actions, cage, context)
        return cage, ties, shear.of_ties(ties) if ties else shear
    return choose_ties(choice.loaded, cage, choice.ductile, context)[:3]
