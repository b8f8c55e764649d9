"""Chooses the lightest ties, or the spiral, for a lift's bars."""

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from ...domain.bars import Spaced
from ...domain.concrete.column_cage import Cage
from ...domain.concrete.column_hoops import TieLevel, Ties, tie_level, tied_pairs
from .column_context import Context, clear_height
from .column_demands import Loaded
from .column_limits import axial_ratio, least_spiral_gap, spiral_ratio
from .column_shear import SPACINGS, Shear

if TYPE_CHECKING:
    from .column_ductile import Ductile

_PITCHES = (0.08, 0.075, 0.07, 0.06, 0.05, 0.045, 0.04)
_EASY_SPACING = 0.1
"""Before shear or confinement takes the ties closer than this, every bar gets a cross-tie."""
_CLOSE_TIES = 0.075


class Tied(NamedTuple):
    cage: Cage
    ties: Ties
    shear: Shear
    suffice: bool


def choose_ties(loaded: Loaded, cage: Cage, ductile: "Ductile | None", context: Context) -> Tied:
    """Thicker ties move the bars in, so they are used only where the thin ones crowd."""

    def spacing(tied: Tied) -> float:
        return (tied.ties.end if ductile else tied.ties.middle).spacing

    best = _of_one_size(loaded, cage, ductile, context)
    roomy = _PITCHES[-2] if cage.spiral else _CLOSE_TIES
    if best.suffice and spacing(best) >= roomy:
        return best
    for tie in context.ties_for(cage.corner)[1:]:
        thick = replace(cage, tie=tie)
        apart, bars = thick.closest
        if (best.suffice and spacing(best) >= roomy) or len(thick.bars) != len(cage.bars):
            break
        if apart >= max(bars + context.clear_spacing(cage.corner), 3 * bars):
            tied = _of_one_size(loaded, thick, ductile, context)
            if tied.suffice and (not best.suffice or spacing(tied) > spacing(best)):
                best = tied
    return best


def _of_one_size(loaded: Loaded, cage: Cage, ductile: "Ductile | None", context: Context) -> Tied:
    rules, lift, tie = context.edition.columns, loaded.lift, cage.tie
    fc, fy, side = lift.concrete.fc, context.basis.steel.fy, min(cage.outline.webs)
    shear, zone = Shear.of(loaded.actions, cage, context), context.end_zone(lift)
    hinges = ductile.hinge_shears(cage) if ductile else []
    limit = rules.tie_spacing(cage.face, tie, fy, side)
    limit = min(limit, *(each.widest_spacing(fc, context) for each in (shear, *hinges)))
    reach = rules.held_bar_spacing(axial_ratio(loaded, cage))
    if ductile:
        limit, reach = min(limit, ductile.middle_spacing(cage)), min(reach, ductile.reach(cage))
    least = context.edition.concrete.least_stirrups(fc, shear.fy, 1.0) * shear.widths

    def carries(level: TieLevel, spacing: float) -> bool:
        areas = shear.tie_areas(tie, level.legs)
        return bool(
            (areas >= least * spacing).all()
            and shear.utilisation(areas, spacing, context) <= 1
            and all((each.ratios(areas, spacing) <= 1).all() for each in hinges)
        )

    for widest in (reach, 0.0):
        pairs = tied_pairs(cage, widest, rules.FREE_BAR_REACH)
        level, spacings = tie_level(cage, pairs), list(SPACINGS)
        at_ends = rules.end_tie_spacing(cage.face, tie, fy, side)
        confined = min(at_ends, ductile.end_spacing(level)) if ductile else at_ends
        if cage.spiral:
            spacings = _spiral_pitches(level, fc, context)
        whole = cage.spiral or 2 * zone >= clear_height(lift)
        most = min(limit, confined) if whole else limit
        allowed = [spacing for spacing in spacings if spacing <= most + 1e-9]
        tried = [s for s in allowed if s >= _EASY_SPACING] or allowed[:1] if widest else allowed
        found = next((spacing for spacing in tried if carries(level, spacing)), None)
        if found and (not widest or confined >= min(at_ends, _EASY_SPACING, side / 4)):
            break
    closest = (spacings or _PITCHES)[-1]
    # Where no ties would do, they stop at what the section can use.
    middle = found or next((s for s in allowed if _saturate(shear, level, s)), closest)
    end = next((s for s in spacings if s <= min(middle, confined) + 1e-9), closest)
    ties = Ties(Spaced(tie, end), Spaced(tie, middle), zone, level, end, pairs)
    return Tied(cage, ties, shear, found is not None and end <= confined + 1e-9)


def _saturate(shear: Shear, level: TieLevel, spacing: float) -> bool:
    areas = shear.tie_areas(level.cage.tie, level.legs)
    return bool((shear.by_ties(areas, spacing) >= shear.limit).all())


def _spiral_pitches(level: TieLevel, fc: float, context: Context) -> list[float]:
    rules, tie = context.edition.columns, level.cage.tie
    least = rules.least_spiral(fc, context.tie_yield, level.cage.outline.area, level.core_area)
    return [
        pitch
        for pitch in _PITCHES
        if least_spiral_gap(context) <= pitch - tie.diameter <= rules.WIDEST_SPIRAL_GAP
        and spiral_ratio(level, Spaced(tie, pitch))[0] >= least
    ]
