"""What a ductile frame asks of a lift. Of several codes, the strictest governs each check."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...domain.bars import BARS, Spaced
from ...domain.checks import Check, CheckKind
from ...domain.codes.column_rules import DuctileColumnRules
from ...domain.concrete.column_cage import Cage
from ...domain.concrete.column_hoops import TieLevel, Ties, tie_level, tied_pairs
from ...domain.detailing import tie_yield
from ...domain.findings import say
from ...domain.geometry import Floats
from ...domain.units import Dimension
from .column_context import PREFERRED_STEEL, Sides, clear_height
from .column_hinges import Hinges
from .column_limits import SPIRAL_FORMULA, axial_ratio, spiral_ratio
from .column_shear import SPACINGS, Shear
from .joints import ALONG_WORDS, Plane, joint_checks

_SIZE = Dimension.SIZE
_STRENGTHS = ("column-capacity-shear", "joint-strong-column")
_SPARE = 1.02
"""On the strength asked of a cage, which loses a little if it then gets thicker ties."""
_Rule = tuple[str, Sides, str, dict[str, float]]
"""A check's id, its sides, and the formula of its capacity with the values."""


@dataclass(frozen=True, eq=False)
class Ductile(Hinges):
    @cached_property
    def codes(self) -> Sequence[DuctileColumnRules]:
        return self.context.edition.columns.DUCTILE

    def hinge_shears(self, cage: Cage) -> list[Shear]:
        return [self.shear(cage, rules) for rules in self.codes]

    def middle_spacing(self, cage: Cage) -> float:
        fy = self.context.basis.steel.fy
        return min(rules.middle_spacing(cage.face, fy) for rules in self.codes)

    def reach(self, cage: Cage) -> float:
        """How far apart held bars may stand; nil if every bar must be held."""
        given = self.loaded.lift.concrete.fc, axial_ratio(self.loaded, cage)
        return min(
            0.0 if rules.holds_every_bar(*given) else rules.held_bar_spacing(*given, True)
            for rules in self.codes
        )

    def end_spacing(self, level: TieLevel) -> float:
        """The widest at which these ties confine the ends."""
        every_metre = Spaced(level.cage.tie, 1.0)
        limits = []
        for rules in self.codes:
            needed, given, _ = self._confinement(level, every_metre, rules)[1]
            limits += [given / needed, self._hoop_spacing(level, rules)]
        return min(limits)

    def utilisations(self, cages: Sequence[Cage]) -> Floats:
        """How near each cage comes to the limits that no ties could make up for."""
        found = []
        for cage in cages:
            thick = replace(cage, tie=self.context.ties_for(cage.corner)[-1])
            level = tie_level(thick, tied_pairs(thick, 0.0, 0.0))
            most = min(rules.GREATEST_STEEL for rules in self.codes)
            held = (rule[1] for rules in self.codes for rule in self._holding(level, rules))
            ratios = [demand / max(capacity, 1e-9) for demand, capacity, _ in held]
            found.append(max(cage.ratio / most, SPACINGS[-1] / self.end_spacing(level), *ratios))
        return np.array(found)

    def weaknesses(
        self, cages: Sequence[Cage], upper: "tuple[Ductile, Sequence[Cage]] | None"
    ) -> list[Floats]:
        """For the cages below and above the head, the moment asked of each over its strength.

        The two columns share the beams' moment as their strongest cages would.
        """
        columns = [(self, cages, 1), *([(*upper, 0)] if upper else [])]
        worst = [np.zeros(len(options)) for _, options, _ in columns]
        depth = self.loaded.lift.joint_depth
        for rules in self.codes:
            for plane in self.planes if self.must_be_strong else ():
                strengths = [
                    np.array([each.strength(cage, plane, end, depth, rules) for cage in options])
                    for each, options, end in columns
                ]
                best = [
                    strength[[cage.ratio <= PREFERRED_STEEL for cage in options]].max(
                        initial=strength[0]
                    )
                    for strength, (_, options, _) in zip(strengths, columns, strict=True)
                ]
                asked = self.beam_moment(plane, rules) / max(rules.COLUMN_FACTOR * sum(best), 1e-9)
                asked = min(_SPARE * asked, max(asked, 1.0))
                for use, strength, most in zip(worst, strengths, best, strict=True):
                    np.maximum(use, asked * most / np.maximum(strength, 1e-9), out=use)
        return worst

    def checks(
        self, cage: Cage, ties: Ties | None, upper: "tuple[Ductile, Cage] | None"
    ) -> Iterator[Check]:
        """Each check once for each code that has it."""
        for rules in self.codes:
            found = [*self._limits(cage, rules), *(self._hoops(ties, rules) if ties else ())]
            yield from (self._check(r, rules) for r in found if r[0] in rules.CLAUSES)
            if ties:
                yield from self._capacity_shear(cage, ties, rules)
            for plane in self.planes if self.must_be_strong else ():
                yield self._strong_column(cage, plane, upper, rules)
        borrowed = self.context.edition.columns.JOINTS_BORROWED
        for check in joint_checks(self.loaded.lift, self.above, cage, self.context):
            yield (
                replace(check, clause=replace(check.clause, provisional=True))
                if borrowed
                else check
            )

    def lap_place(self, needed: float, low: float, high: float) -> Check:
        """A lap from `low` to `high` counts only within the middle half of the clear height."""
        lift, quarter = self.loaded.lift, clear_height(self.loaded.lift) / 4
        inside = max(min(high, lift.bottom + 3 * quarter) - max(low, lift.bottom + quarter), 0)
        sides = round(needed, 3), round(inside, 3), _SIZE
        return self._check(("column-lap-place", sides, "{l}", {"l": sides[1]}), self.codes[0])

    def _check(self, rule: _Rule, rules: DuctileColumnRules, axis: int | None = None) -> Check:
        name, (demand, capacity, dimension), formula, values = rule
        clause = rules.CLAUSES[name]
        return Check(
            name,
            CheckKind.STRENGTH if name in _STRENGTHS else CheckKind.DETAILING,
            replace(clause, provisional=True)
            if self.context.edition.columns.DUCTILE_STANDS_IN
            else clause,
            float(demand),
            float(capacity),
            dimension,
            formula,
            {key: float(value) for key, value in values.items()},
            where=None if axis is None else say(ALONG_WORDS[axis]),
        )

    def _limits(self, cage: Cage, rules: DuctileColumnRules) -> Iterator[_Rule]:
        lift, fy, gross = self.loaded.lift, self.context.basis.steel.fy, cage.outline.area
        fc, side, (b, h) = lift.concrete.fc, min(cage.outline.webs), cage.outline.oblong
        stress, steel = Dimension.STRESS, Dimension.STEEL_AREA
        yield "column-ductile-concrete", (0.999 * rules.LEAST_FC, fc, stress), "{fc}", {"fc": fc}
        # Grade 420 is 2 % above 4200 kg/cm², and is the same steel.
        most = 1.02 * rules.GREATEST_FY
        yield "column-ductile-yield", (fy, most, stress), "{fy}", {"fy": most}
        yield "column-ductile-side", (rules.LEAST_SIDE, side, _SIZE), "{b}", {"b": side}
        most = rules.GREATEST_SIDE_RATIO
        yield "column-ductile-side-ratio", (h, most * b, _SIZE), f"{most:g}*{{b}}", {"b": b}
        most = rules.GREATEST_HEIGHT_RATIO
        height = max(clear_height(lift), *np.nan_to_num(lift.unbraced)), most * side
        yield "column-ductile-height", (*height, Dimension.LENGTH), f"{most:g}*{{b}}", {"b": side}
        most, load = rules.GREATEST_AXIAL_RATIO, max(float(self.loaded.actions.axial.max()), 0)
        sides, values = (load, most * fc * gross, Dimension.FORCE), {"fc": fc, "Ag": gross}
        yield "column-ductile-axial", sides, f"{most:g}*{{fc}}*{{Ag}}", values
        sides = rules.LEAST_STEEL * gross, cage.area, steel
        yield "column-ductile-least-steel", sides, "{As}", {"As": cage.area}
        most = rules.GREATEST_STEEL
        sides = cage.area, most * gross, steel
        yield "column-ductile-steel", sides, f"{most:g}*{{Ag}}", {"Ag": gross}

    def _hoops(self, ties: Ties, rules: DuctileColumnRules) -> Iterator[_Rule]:
        level, end, cage = ties.level, ties.end, ties.level.cage
        yield self._confinement(level, end, rules)
        most = self._hoop_spacing(level, rules)
        yield "column-hoop-spacing", (end.spacing, most, _SIZE), "{smax}", {"smax": most}
        if self.loaded.lift.joint_depth:
            most = min(most, self.end_spacing(level) * end.size.area / cage.tie.area)
            yield "joint-hoops", (ties.joint_spacing, most, _SIZE), "{smax}", {"smax": most}
        most = rules.middle_spacing(cage.face, self.context.basis.steel.fy)
        yield "column-middle-hoops", (ties.widest, most, _SIZE), "{smax}", {"smax": most}
        thick = end.size.diameter
        yield "column-hoop-size", (BARS[3].diameter, thick, _SIZE), "{dt}", {"dt": thick}
        yield from self._holding(level, rules)

    def _holding(self, level: TieLevel, rules: DuctileColumnRules) -> Iterator[_Rule]:
        cage = level.cage
        if cage.outline.is_round:
            return
        given = self.loaded.lift.concrete.fc, axial_ratio(self.loaded, cage)
        most = rules.held_bar_spacing(*given, bool(level.crossties))
        yield "column-hoop-legs", (level.held_spacing, most, _SIZE), "{hx}", {"hx": most}
        if rules.holds_every_bar(*given):
            sides = cage.count, level.held_count, Dimension.RATIO
            yield "column-every-bar-held", sides, "{n}", {"n": level.held_count}

    def _hoop_spacing(self, level: TieLevel, rules: DuctileColumnRules) -> float:
        cage, outline = level.cage, level.cage.outline
        hx = cage.closest[0] if outline.is_round else level.held_spacing
        return rules.end_spacing(cage.face, self.context.basis.steel.fy, min(outline.webs), hx)

    def _confinement(self, level: TieLevel, ties: Spaced, rules: DuctileColumnRules) -> _Rule:
        outline, load = level.cage.outline, float(self.loaded.actions.axial.max())
        fc, fy = self.loaded.lift.concrete.fc, tie_yield(ties.size, self.context.tie_yield)
        given = fc, fy, outline.area, level.core_area, load
        if outline.is_round:
            ratio, values = spiral_ratio(level, ties)
            sides = rules.spiral_ratio(*given), ratio, Dimension.RATIO
            return "column-confinement", sides, SPIRAL_FORMULA, values
        legs, breadth = level.confining
        needed, area = rules.hoop_ratio(*given, level.held_count), legs * ties.size.area
        sides = needed * breadth, max(area, 1e-12) / ties.spacing, Dimension.STEEL_PER_LENGTH
        values = {"Ash": area, "s": ties.spacing, "hc": breadth, "Ac": level.core_area}
        return "column-confinement", sides, "{Ash}/{s}", values

    def _capacity_shear(self, cage: Cage, ties: Ties, rules: DuctileColumnRules) -> Iterator[Check]:
        shear, spacing = self.shear(cage, rules).of_ties(ties), ties.weakest.spacing
        factor = self.context.edition.concrete.SHEAR_FACTOR
        areas = shear.tie_areas(ties.weakest.size, ties.level.legs)
        by_ties = shear.by_ties(areas, spacing).ravel()
        for axis, (b, d) in enumerate(zip(shear.widths, shear.depths, strict=True)):
            vc, vs = shear.concrete.flat[axis % shear.concrete.size], by_ties[axis]
            sides = (
                shear.demand.flat[axis] * factor * b * d,
                (vc + vs) * factor * b * d,
                Dimension.FORCE,
            )
            values = {"FR": factor, "vc": vc, "vs": vs, "b": b, "d": d, "Av": areas[axis]}
            rule = "column-capacity-shear", sides, "{FR}*({vc} + {vs})*{b}*{d}", values
            yield self._check(rule, rules, None if cage.outline.is_round else axis)
        if (most := shear.widest_spacing(self.loaded.lift.concrete.fc, self.context)) < np.inf:
            sides = ties.widest, most, _SIZE
            yield from self.context.limit("column-tie-spacing", sides, "{s_shear}", s_shear=most)

    def _strong_column(
        self,
        cage: Cage,
        plane: Plane,
        upper: "tuple[Ductile, Cage] | None",
        rules: DuctileColumnRules,
    ) -> Check:
        depth, factor = self.loaded.lift.joint_depth, rules.COLUMN_FACTOR
        below = self.strength(cage, plane, 1, depth, rules)
        above = upper[0].strength(upper[1], plane, 0, depth, rules) if upper else 0.0
        sides = self.beam_moment(plane, rules), factor * (below + above), Dimension.MOMENT
        values = {"FR": factor, "Mbelow": below, "Mabove": above}
        rule = "joint-strong-column", sides, "{FR}*({Mbelow} + {Mabove})", values
        return self._check(rule, rules, plane.axis_in(self.loaded.lift))
