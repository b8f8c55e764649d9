"""The load combinations, as rows of factors on the load cases."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from ..domain.codes.action_rules import LoadFactors
from ..domain.geometry import Floats
from ..domain.take_off import GRAVITY_CASES, Case

_SYMBOLS = {
    Case.DEAD: "D",
    Case.LIVE: "Lm",
    Case.INSTANTANEOUS_LIVE: "La",
    Case.X_PLUS: "Ex1",
    Case.X_MINUS: "Ex2",
    Case.Y_PLUS: "Ey1",
    Case.Y_MINUS: "Ey2",
}


@dataclass(frozen=True, eq=False)
class Combinations:
    factors: Floats
    """(combinations, cases). The first row is gravity alone."""

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(_name(row) for row in self.factors)

    @cached_property
    def seismic(self) -> tuple[bool, ...]:
        return tuple(bool(row[GRAVITY_CASES:].any()) for row in self.factors)

    def of(self, cases: Floats) -> Floats:
        """Combines along the first axis."""
        return np.tensordot(self.factors, cases, axes=1)

    def for_interaction(self) -> "Combinations":
        """For checks that take several of a member's six forces at once, as a column's do."""
        return self

    def with_earthquake_times(self, factor: float) -> "Combinations":
        return Combinations(
            self.factors * np.where(np.arange(len(Case)) < GRAVITY_CASES, 1, factor)
        )


def strength_combinations(factors: LoadFactors) -> Combinations:
    """Gravity; then each direction in full with a share of the other, every sign and torsion."""
    accidental = factors.accidental
    rows = [{Case.DEAD: factors.dead, Case.LIVE: factors.live}]
    weights = (
        {Case.DEAD: accidental, Case.INSTANTANEOUS_LIVE: accidental},
        {Case.DEAD: factors.favourable},
    )
    along_x, along_y = (Case.X_PLUS, Case.X_MINUS), (Case.Y_PLUS, Case.Y_MINUS)
    for gravity, (main, other) in product(weights, ((along_x, along_y), (along_y, along_x))):
        for first, sign, second, other_sign in product(main, (1, -1), other, (1, -1)):
            share = other_sign * accidental * factors.other_direction
            rows.append(gravity | {first: sign * accidental, second: share})
    return Combinations(np.array([[row.get(case, 0.0) for case in Case] for row in rows]))


def service_combinations(factors: LoadFactors) -> Combinations:
    """The same, unfactored."""
    return strength_combinations(LoadFactors(1, 1, 1, 1, factors.other_direction))


def _name(row: Floats) -> str:
    terms = (f"{row[case]:+.3g} {symbol}" for case, symbol in _SYMBOLS.items() if row[case])
    return " ".join(term[0] + " " + term[1:] for term in terms).removeprefix("+ ")
