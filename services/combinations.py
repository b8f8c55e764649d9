"""The load combinations, as rows of factors on the load cases.

The cases are four of gravity, those of the earthquake, two patterns of live load and four winds.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from ..domain.codes.action_rules import LoadFactors
from ..domain.geometry import Floats
from ..domain.take_off import GRAVITY_CASES, Case

_GRAVITY = ("D", "Lm", "La", "L")
_STATIC = ("Ex1", "Ex2", "Ey1", "Ey2")
_MODAL_PARTS = ("P", "My", "Mz")
_MODAL = tuple(f"{main} {part}" for main in ("Ex", "Ey") for part in _MODAL_PARTS)
_PATTERNS = ("Lx", "Ly")
_WINDS = ("Wx+", "Wx-", "Wy+", "Wy-")

_Row = Mapping[str, float]


@dataclass(frozen=True, eq=False)
class Combinations:
    factors: Floats
    """(combinations, cases). The first row is gravity alone."""
    modal: bool
    other_direction: float

    @cached_property
    def names(self) -> tuple[str, ...]:
        cases = _cases(self.modal)
        rows = (dict(zip(cases, row, strict=True)) for row in self.factors.tolist())
        return tuple(
            _name({c: f for c, f in row.items() if f}, self.other_direction) for row in rows
        )

    @cached_property
    def seismic(self) -> tuple[bool, ...]:
        return tuple(any(row) for row in self.factors[:, self._earthquake].tolist())

    @cached_property
    def with_wind(self) -> frozenset[str]:
        """By name."""
        windy = map(any, self.factors[:, -len(_WINDS) :].tolist())
        return frozenset(name for name, wind in zip(self.names, windy, strict=True) if wind)

    def of(self, cases: Floats) -> Floats:
        """Combines along the first axis."""
        return np.tensordot(self.factors, cases, axes=1)

    def for_interaction(self) -> "Combinations":
        """For checks that take several of a member's six forces at once, as a column's do.

        Static cases keep their signs, and modal ones already come in every sign.
        """
        return self

    def with_earthquake_times(self, factor: float) -> "Combinations":
        factors = self.factors.copy()
        factors[:, self._earthquake] *= factor
        return replace(self, factors=factors)

    @property
    def _earthquake(self) -> slice:
        return slice(GRAVITY_CASES, GRAVITY_CASES + len(_MODAL if self.modal else _STATIC))


def strength_combinations(
    factors: LoadFactors, *, modal: bool = False, pattern: bool = False, vertical: float = 0.0
) -> Combinations:
    """Gravity, earthquake, patterns and wind. `vertical` is the earthquake's share of dead load."""
    dead, live = factors.dead, factors.live
    companion = {
        _GRAVITY[
            Case.LIVE if factors.full_companion else Case.INSTANTANEOUS_LIVE
        ]: factors.accidental
    }

    def weights(shaking: float) -> tuple[_Row, _Row]:
        heavy = {"D": factors.accidental_dead + shaking, **companion}
        return heavy, {"D": factors.favourable - shaking}

    rows: list[_Row] = [{"D": dead, "Lm": live}]
    shakes = list(_modal(factors) if modal else _static(factors))
    rows += [{**weight, **shake} for weight, shake in product(weights(vertical), shakes)]
    if factors.dead_alone:
        rows.append({"D": factors.dead_alone})
    for bays in _PATTERNS if pattern else ():
        rows += [{"D": dead, bays: live}, {"D": dead, "Lm": live, bays: -live}]
    rows += [{**weight, wind: factors.wind} for weight, wind in product(weights(0), _WINDS)]
    matrix = np.array([[row.get(case, 0.0) for case in _cases(modal)] for row in rows])
    return Combinations(matrix, modal, factors.other_direction)


def service_combinations(factors: LoadFactors, *, modal: bool) -> Combinations:
    """Unfactored, for the soil."""
    plain = LoadFactors(1, 1, 1, 1, factors.other_direction, accidental_dead=1, wind=1)
    return strength_combinations(replace(plain, full_companion=factors.full_companion), modal=modal)


def _cases(modal: bool) -> tuple[str, ...]:
    return (*_GRAVITY, *(_MODAL if modal else _STATIC), *_PATTERNS, *_WINDS)


def _static(factors: LoadFactors) -> Iterator[_Row]:
    """Each direction in full with a share of the other, in every sign and torsion."""
    full, share = factors.accidental, factors.accidental * factors.other_direction
    for main, other in ((_STATIC[:2], _STATIC[2:]), (_STATIC[2:], _STATIC[:2])):
        for first, sign, second, other_sign in product(main, (1, -1), other, (1, -1)):
            yield {first: sign * full, second: other_sign * share}


def _modal(factors: LoadFactors) -> Iterator[_Row]:
    for cases, signs in product((_MODAL[:3], _MODAL[3:]), product((1, -1), repeat=3)):
        yield {case: sign * factors.accidental for case, sign in zip(cases, signs, strict=True)}


def _name(row: _Row, other_direction: float) -> str:
    terms = (
        f"{'+' if factor > 0 else '-'} {abs(factor):.3g} {case}"
        for case, factor in row.items()
        if case not in _MODAL
    )
    name = " ".join(terms).removeprefix("+ ")
    if modal := {case: factor for case, factor in row.items() if case in _MODAL}:
        main, other = ("Ex", "Ey") if _MODAL[0] in modal else ("Ey", "Ex")
        size = max(map(abs, modal.values()))
        signs = (f"{'+' if modal[f'{main} {p}'] > 0 else '-'}{p}" for p in _MODAL_PARTS)
        name += f" ± {size:.3g} {main} ± {size * other_direction:.3g} {other} ({' '.join(signs)})"
    return name
