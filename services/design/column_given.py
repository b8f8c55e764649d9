"""Bars that the engineer gave, as a cage and ties to check."""

from dataclasses import replace
from typing import NamedTuple

from ...domain.bars import BarSize
from ...domain.checks import Check
from ...domain.concrete.column_cage import Cage, spread_evenly
from ...domain.concrete.column_hoops import Ties, pairs_for_legs, tie_level
from ...domain.designs.columns import Lift
from ...domain.detailing import GivenBars
from ...domain.findings import Message, say
from .column_context import Context, outline_of


class Lap(NamedTuple):
    needed: float
    low: float
    high: float


class Given(NamedTuple):
    """With no cage, the bars could not be made out; with no ties, there are none."""

    cage: Cage | None
    ties: Ties | None = None
    at_foot: Cage | None = None
    """Where the bars stand otherwise there."""
    checks: tuple[Check, ...] = ()
    gaps: tuple[Message, ...] = ()
    laps: tuple[Lap, ...] = ()


def typed_bars(lift: Lift, typed: GivenBars, context: Context) -> Given:
    blank, ends = context.blank(outline_of(lift)), typed.end_ties or typed.ties
    sizes: list[BarSize] = [ties.size for ties in (typed.ties, ends) if ties]
    spiral = blank.spiral and typed.ties is not None and ends == typed.ties
    blank = replace(blank, tie=max(sizes, default=blank.tie), spiral=spiral)
    cage = spread_evenly(blank, typed.longitudinal)
    if cage is None or typed.top or typed.bottom:
        return Given(None, gaps=(say("column-typed-bars-not-read"),))
    if typed.ties is None or ends is None:
        return Given(cage)
    pairs, zone = pairs_for_legs(cage, typed.legs or 2), context.end_zone(lift)
    level = tie_level(cage, pairs)
    if (typed.legs or 2) < 2:
        return Given(cage)
    return Given(cage, Ties(ends, typed.ties, zone, level, ends.spacing, pairs))
