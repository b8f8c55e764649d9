"""Choosing and checking one layer of bars in a slab or a footing, a metre at a time."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import NamedTuple, TypeVar

from ...domain.bars import BARS, BarSize, Spaced
from ...domain.basis import Basis
from ...domain.checks import Check, CheckKind, Clause
from ...domain.codes.edition import Edition
from ...domain.concrete.strip import StressBlock, nominal_moment, steel_strain
from ...domain.findings import Message
from ...domain.units import Dimension
from ..detailing.slab_runs import DEEP_POUR, hook

CLOSEST = 0.10
_TENSION_CONTROL_MARGIN = 0.003

Found = TypeVar("Found")


@dataclass(frozen=True, slots=True)
class Need:
    """What a section asks of a layer of bars."""

    fc: float
    thickness: float
    inset: float
    """From the tension face to the surface of the bars."""
    moment: float
    shear: float
    least_area: float
    greatest_spacing: float
    top: bool = False
    straight_room: float = math.inf
    """How far past the section the bars can run to a straight end."""
    hook_room: float = math.inf
    """The same to a hooked end, and the space inside the covers for the hook."""
    hook_height: float = 0.0
    hook_width: float = math.inf

    def depth(self, bar: BarSize) -> float:
        return max(self.thickness - self.inset - bar.diameter / 2, 0.0)


class Section(NamedTuple):
    depth: float
    strain: float
    factor: float
    stress: float
    block_stress: float
    shear_stress: float


def usable(strength: float) -> float:
    """NaN in place of a strength that is not positive, so that every check made with it fails."""
    return strength if strength > 0 else math.nan


def ladder(*steps: tuple[int, int]) -> tuple[Spaced, ...]:
    """From (bar number, centimetres). Neither size nor area may fall from one step to the next."""
    return tuple(Spaced(BARS[number], spacing / 100) for number, spacing in steps)


def up_to(options: Sequence[Spaced], largest: BarSize) -> tuple[Spaced, ...]:
    smaller = (bars for bars in options if bars.size.diameter <= largest.diameter)
    return (*smaller, Spaced(largest, CLOSEST))


def governing(checks: Iterable[Check]) -> tuple[Check, ...]:
    """The worst check of each id."""
    worst: dict[str, tuple[float, Check]] = {}
    for check in checks:
        utilisation = check.utilisation
        if check.id not in worst or utilisation > worst[check.id][0]:
            worst[check.id] = utilisation, check
    return tuple(check for _, check in worst.values())


def least_step(first: int, last: int, trial: Callable[[int], Found | None]) -> Found | None:
    """What `trial` gives at the least step that gives anything: by doubling, then by halving."""
    low, high, stride = first, first, 1
    while (found := trial(high)) is None:
        if high >= last:
            return None
        low, high, stride = high + 1, min(high + stride, last), 2 * stride
    while low < high:
        middle = (low + high) // 2
        if (nearer := trial(middle)) is None:
            low = middle + 1
        else:
            high, found = middle, nearer
    return found


class Strips:
    """The strips of slabs or of pads: `prefix` starts the ids of their checks.

    Steel is added to raise the shear strength up to the ratio `shear_steel`; past it, thickness
    is the cure.
    """

    def __init__(
        self,
        prefix: str,
        clauses: Mapping[str, Clause],
        shear_steel: float,
        basis: Basis,
        edition: Edition,
    ) -> None:
        self._prefix, self._clauses, self._shear_steel = prefix, clauses, shear_steel
        self._steel, self._rules = basis.steel, edition.concrete
        self._least_strain = basis.steel.yield_strain + _TENSION_CONTROL_MARGIN
        self._sections = cache(self._solve)

    def choose(self, needs: Sequence[Need], options: Sequence[Spaced]) -> Spaced:
        """The lightest option that serves every need. One that none can serve gets the most
        steel that still yields well."""
        least = max(need.least_area for need in needs)
        widest = min(need.greatest_spacing for need in needs) + 1e-9
        allowed = [b for b in options if b.area_per_metre >= least and b.spacing <= widest]
        allowed = allowed or [options[-1]]
        for bars, heavier in pairwise(allowed):
            if all(self._serves(n, bars) or not self._is_ductile(n, heavier) for n in needs):
                return bars
        return allowed[-1]

    def flexure(
        self, name: str, clause: Clause, need: Need, bars: Spaced, where: Message, combination: str
    ) -> Check:
        section, developed = self._section(need, bars), self._developed(need, bars.size)
        values = {"FR": section.factor, "As": bars.area_per_metre, "fs": section.stress}
        tension = "{As}*{fs}"
        if developed < 1:
            values["k_ld"], tension = developed, "{k_ld}*{As}*{fs}"
            clause = Clause(clause.reference, provisional=True)
        return Check(
            f"{self._prefix}-{name}",
            CheckKind.STRENGTH,
            clause,
            need.moment,
            self._moment(need, bars),
            Dimension.MOMENT_PER_LENGTH,
            f"{{FR}}*{tension}*({{d}} - {tension}/(2*{{f2c}}))",
            values | {"d": section.depth, "f2c": section.block_stress},
            combination=combination,
            where=where,
        )

    def shear(self, need: Need, bars: Spaced, where: Message, combination: str) -> Check:
        section, factor = self._section(need, bars), self._rules.SHEAR_FACTOR
        return Check(
            f"{self._prefix}-shear",
            CheckKind.STRENGTH,
            self._rules.CLAUSES["shear-unreinforced"],
            need.shear,
            factor * section.shear_stress * section.depth,
            Dimension.LINE_LOAD,
            "{FR}*{vc}*{d}",
            {"FR": factor, "vc": section.shear_stress, "d": section.depth},
            combination=combination,
            where=where,
        )

    def detailing(self, layers: Sequence[tuple[Need, Spaced, Message]]) -> list[Check]:
        """Least steel, spacing and tension control, each at the layer where it is worst."""
        need, bars, where = max(layers, key=lambda it: it[0].least_area / it[1].area_per_metre)
        least = self._limit(
            "least-steel",
            (need.least_area, bars.area_per_metre, Dimension.STEEL_PER_LENGTH),
            "{ab}/{s}",
            {"ab": bars.size.area, "s": bars.spacing},
            where,
        )
        need, bars, where = max(layers, key=lambda it: it[1].spacing - it[0].greatest_spacing)
        spacing = self._limit(
            "spacing",
            (bars.spacing, need.greatest_spacing, Dimension.SIZE),
            "{s_max}",
            {"s_max": need.greatest_spacing},
            where,
        )
        need, bars, where = min(layers, key=lambda it: self._section(it[0], it[1]).strain)
        section, crushing = self._section(need, bars), self._rules.CRUSHING_STRAIN
        axis = section.depth * crushing / (crushing + section.strain) if section.depth else 1.0
        strain = self._limit(
            "tension-controlled",
            (self._least_strain, section.strain, Dimension.RATIO),
            "{ecu}*max({d}/{c} - 1, 0)",
            {"ecu": crushing, "d": section.depth, "c": axis},
            where,
        )
        return [least, spacing, strain]

    def anchorage(self, need: Need, bar: BarSize) -> tuple[float, bool]:
        """The length that develops a bar at the end that may be hooked, and whether it is."""
        if hook(bar, need.hook_height, self._rules, need.hook_width):
            return self._rules.hook_development(bar, need.fc, self._steel.fy), True
        return self.development(need, bar), False

    def development(self, need: Need, bar: BarSize) -> float:
        top = need.top and need.depth(bar) > DEEP_POUR
        return self._rules.development(bar, need.fc, self._steel.fy, top=top)

    def _limit(
        self,
        name: str,
        sides: tuple[float, float, Dimension],
        formula: str,
        values: Mapping[str, float],
        where: Message,
    ) -> Check:
        code, clause = f"{self._prefix}-{name}", self._clauses[name]
        return Check(code, CheckKind.DETAILING, clause, *sides, formula, values, where=where)

    def _developed(self, need: Need, bar: BarSize) -> float:
        """The part of its strength that a bar with short anchorage reaches."""
        part = 1.0
        if need.straight_room < math.inf:
            part = min(part, need.straight_room / self.development(need, bar))
        if need.hook_room < math.inf:
            part = min(part, need.hook_room / self.anchorage(need, bar)[0])
        return max(part, 0.0)

    def _moment(self, need: Need, bars: Spaced) -> float:
        section = self._section(need, bars)
        tension = self._developed(need, bars.size) * bars.area_per_metre * section.stress
        return section.factor * nominal_moment(tension, section.depth, section.block_stress)

    def _serves(self, need: Need, bars: Spaced) -> bool:
        section = self._section(need, bars)
        return need.moment <= self._moment(need, bars) and (
            need.shear <= self._rules.SHEAR_FACTOR * section.shear_stress * section.depth
            or bars.area_per_metre >= self._shear_steel * section.depth
        )

    def _is_ductile(self, need: Need, bars: Spaced) -> bool:
        return self._section(need, bars).strain >= self._least_strain

    def _section(self, need: Need, bars: Spaced) -> Section:
        return self._sections(need.fc, need.depth(bars.size), bars.area_per_metre)

    def _solve(self, fc: float, depth: float, area: float) -> Section:
        rules, steel = self._rules, self._steel
        block = StressBlock(
            rules.block_stress(fc), rules.block_depth_ratio(fc), rules.CRUSHING_STRAIN
        )
        strain = steel_strain(area, depth, block, steel)
        return Section(
            depth,
            strain,
            float(rules.bending_factor(strain, steel)),
            min(strain * steel.modulus, steel.fy),
            block.stress,
            rules.shear_stress_unreinforced(fc, area / depth, depth) if depth > 0 else 0.0,
        )
