"""The checks of a lift with given bars. Nothing here chooses anything."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...domain.checks import Check, CheckKind
from ...domain.concrete.column_cage import Cage, Ties
from ...domain.concrete.interaction import strength
from ...domain.designs.columns import ColumnStack, Lift
from ...domain.findings import Message, say
from ...domain.geometry import Floats
from ...domain.sections import SectionShape
from ...domain.units import Dimension
from .column_demands import PLACES, Actions, Context, Demands
from .column_shear import Shear, axial_ratio, widest_step

_ALWAYS_SOLVED = 2
_PLAINLY_FAILS = 1.25
_AXES = ("column-about-y", "column-about-z")


@dataclass(frozen=True, eq=False)
class Loaded:
    """A lift with its actions and demands, each an array of one lift."""

    stack: ColumnStack
    lift: Lift
    actions: Actions
    demands: Demands


class Governing(NamedTuple):
    """The worst of a lift's demands, solved exactly."""

    point: int
    nominal: Floats
    factor: float
    utilisation: float


def governing_demands(cases: Sequence[tuple[Loaded, Cage]], context: Context) -> list[Governing]:
    """Screens every demand, then solves the worst and all that could decide pass or fail."""
    screened: dict[int, Floats] = {}
    alike: dict[tuple[Cage, float, int], list[int]] = {}
    for at, (loaded, cage) in enumerate(cases):
        alike.setdefault((cage, loaded.lift.concrete.fc, loaded.demands.points.size), []).append(at)
    for (cage, fc, _), rows in alike.items():
        points = np.concatenate([cases[at][0].demands.points for at in rows])
        screened.update(zip(rows, context.surface(cage, fc).screen(points), strict=True))

    picks, sections, demands = [], [], []
    for at, (loaded, cage) in enumerate(cases):
        use, error = screened[at], context.surface(cage, loaded.lift.concrete.fc).error
        order = np.argsort(-use, kind="stable")
        doubtful = np.count_nonzero(use > 1 - error) if use[order[0]] < _PLAINLY_FAILS else 0
        picks.append(order[: max(int(doubtful), _ALWAYS_SOLVED)])
        sections += [context.section(cage, loaded.lift.concrete.fc)] * len(picks[-1])
        demands.append(loaded.demands.points[0, picks[-1]])
    nominal, factor, use = strength(sections, np.concatenate(demands))
    found, start = [], 0
    for pick in picks:
        worst = int(use[start : start + len(pick)].argmax())  # NaN counts as the greatest
        row, start = start + worst, start + len(pick)
        found.append(Governing(int(pick[worst]), nominal[row], float(factor[row]), float(use[row])))
    return found


def missing_numbers(lift: Lift) -> int:
    arrays = lift.axial, lift.moment_y, lift.moment_z, lift.shear_y, lift.shear_z, lift.torsion
    numbers = np.concatenate([*arrays, lift.sustained, lift.unbraced], axis=None)
    return int(np.count_nonzero(~np.isfinite(numbers)))


@dataclass(frozen=True)
class Review:
    loaded: Loaded
    cage: Cage
    ties: Ties
    shear: Shear
    governing: Governing
    context: Context

    def checks(self) -> tuple[Check, ...]:
        if missing := missing_numbers(self.loaded.lift):
            clause = self.context.edition.columns.CLAUSES["column-actions"]
            check = Check(
                "column-actions", CheckKind.MODEL, clause, missing, 0.0, Dimension.RATIO, "0"
            )
            return check, *self._section()
        return (
            self._interaction(),
            *self._axial(),
            *self._stability(),
            *self._shear(),
            *self._section(),
            *self._ties(),
        )

    def gaps(self) -> Iterator[Message]:
        lift, outline, rules = self.loaded.lift, self.cage.outline, self.context.edition.columns
        negligible = rules.negligible_torsion(
            lift.concrete.fc, outline.area, outline.perimeter, self.loaded.actions.axial[0]
        )
        # Under tension the threshold falls to nothing, and round-off is not a torque.
        excess = np.nan_to_num(np.abs(lift.torsion) - negligible, posinf=0) - 1.0
        if excess.flat[at := excess.argmax()] > 0:
            torque, limit = abs(float(lift.torsion.flat[at])), float(negligible.flat[at])
            yield say("column-torsion-not-checked", torque=torque, limit=limit)
        if self.context.basis.q > rules.GREATEST_Q:
            yield say("column-ductility-not-checked", q=self.context.basis.q)
        if lift.section.shape not in (SectionShape.RECTANGLE, SectionShape.CIRCLE):
            yield say("column-shape-not-checked")

    def _strength(
        self,
        name: str,
        sides: tuple[float, float, Dimension],
        formula: str,
        combination: int,
        where: str,
        **values: float,
    ) -> Check:
        return Check(
            name,
            CheckKind.STRENGTH,
            self.context.edition.columns.CLAUSES[name],
            float(sides[0]),
            float(sides[1]),
            sides[2],
            formula,
            {key: float(value) for key, value in values.items()},
            combination=self.loaded.stack.combinations[combination],
            where=say(where),
        )

    def _limit(
        self, name: str, sides: tuple[float, float, Dimension], formula: str, **values: float
    ) -> Check:
        """A detailing rule, whose formula gives the capacity."""
        clause = self.context.edition.columns.CLAUSES[name]
        demand, capacity, dimension = sides
        return Check(
            name, CheckKind.DETAILING, clause, demand, capacity, dimension, formula, values
        )

    def _interaction(self) -> Check:
        """Moments on the ray through the demand; forces, if the ray is the axis itself."""
        point, (pn, mny, mnz), factor, _ = self.governing
        combination, place = divmod(point, len(PLACES))
        pu, muy, muz = self.loaded.demands.points[0, point]
        values = {"Pu": pu, "Muy": muy, "Muz": muz, "FR": factor, "Pn": pn, "Mny": mny, "Mnz": mnz}
        if PLACES[place] == "column-along":
            values["Faby"], values["Fabz"] = self.loaded.demands.magnifiers[0, :, combination]
        if math.hypot(muy, muz) > 1e-3 * abs(pu):
            sides = math.hypot(muy, muz), factor * math.hypot(mny, mnz), Dimension.MOMENT
            formula = "{FR}*sqrt(abs({Mny})**2 + abs({Mnz})**2)"
        else:
            sides, formula = (abs(pu), factor * abs(pn), Dimension.FORCE), "{FR}*abs({Pn})"
        return self._strength(
            "column-interaction", sides, formula, combination, PLACES[place], **values
        )

    def _axial(self) -> Iterator[Check]:
        axial, steel = self.loaded.actions.axial[0], self.cage.area
        section = self.context.section(self.cage, self.loaded.lift.concrete.fc)
        model = section.model
        combination, end = divmod(int(axial.argmax()), 2)
        factor, gross = float(model.factor(0, model.steel)), self.cage.outline.area
        stress = min(model.steel.fy, model.crushing_strain * model.steel.modulus)
        squash = model.block_stress * (gross - steel) + stress * steel
        yield self._strength(
            "column-compression",
            (max(axial[combination, end], 0), model.axial_cap * factor * squash, Dimension.FORCE),
            f"{model.axial_cap:g}*{{FR}}*({{fcc}}*({{Ag}} - {{As}}) + {{fy}}*{{As}})",
            combination,
            PLACES[end],
            FR=factor,
            fcc=model.block_stress,
            Ag=gross,
            As=steel,
            fy=stress,
        )
        combination, end = divmod(int(axial.argmin()), 2)
        if axial[combination, end] < 0:
            factor, fy = float(model.factor(1, model.steel)), model.steel.fy
            sides = -axial[combination, end], factor * steel * fy, Dimension.FORCE
            yield self._strength(
                "column-tension",
                sides,
                "{FR}*{As}*{fy}",
                combination,
                PLACES[end],
                FR=factor,
                As=steel,
                fy=fy,
            )

    def _stability(self) -> Iterator[Check]:
        actions, demands, rules = (
            self.loaded.actions,
            self.loaded.demands,
            self.context.edition.columns,
        )
        outline, buckling = self.cage.outline, demands.buckling[0]
        axis, combination = divmod(int(buckling.argmax()), buckling.shape[1])
        if buckling[axis, combination] > 0:
            load = actions.axial[0, combination].max()
            yield self._strength(
                "column-buckling",
                (load, load / buckling[axis, combination], Dimension.FORCE),
                f"{rules.STIFFNESS_FACTOR:g}*pi**2*{rules.RIGIDITY_FACTOR:g}"
                "*{Ec}*{Ig}/((1 + {beta})*{H}**2)",
                combination,
                _AXES[axis],
                Ec=actions.concrete.modulus,
                Ig=outline.area * outline.gyration[axis] ** 2,
                beta=actions.sustained[0, combination],
                H=actions.unbraced[0, axis],
            )
        axis = int(demands.slenderness.argmax())
        yield Check(
            "column-slenderness",
            CheckKind.DETAILING,
            rules.CLAUSES["column-slenderness"],
            float(demands.slenderness[0, axis]),
            rules.GREATEST_SLENDERNESS,
            Dimension.RATIO,
            "{H}/{r}",
            {"H": float(actions.unbraced[0, axis]), "r": outline.gyration[axis]},
            gives="demand",
            where=say(_AXES[axis]),
        )

    def _shear(self) -> Iterator[Check]:
        shear, spacing = self.shear, self.ties.middle.spacing
        factor = self.context.edition.concrete.SHEAR_FACTOR
        areas = shear.tie_areas(self.cage, self.ties.legs)
        ratios = shear.ratios(areas, spacing)[0]
        names = ("column-shear-y", "column-shear-z") if len(ratios) == 2 else ("column-shear",)
        for axis, name in enumerate(names):
            combination, end = divmod(int(ratios[axis].argmax()), 2)
            b, d, vc = (
                shear.widths[axis],
                shear.depths[axis],
                shear.concrete[0, 0, combination, end],
            )
            stress = vc + min(areas[axis] * shear.fy / (spacing * b), shear.limit)
            demand = shear.demand[0, axis, combination, end]
            yield self._strength(
                name,
                (demand * factor * b * d, stress * factor * b * d, Dimension.FORCE),
                "{FR}*({vc}*{b}*{d} + min({Av}*{fy}*{d}/{s}, {vsmax}*{b}*{d}))",
                combination,
                PLACES[end],
                FR=factor,
                vc=vc,
                b=b,
                d=d,
                Av=areas[axis],
                fy=shear.fy,
                s=spacing,
                vsmax=shear.limit,
            )
        if len(ratios) == 2:
            combination, end = divmod(int((ratios[0] + ratios[1]).argmax()), 2)
            y, z = ratios[:, combination, end].tolist()
            yield Check(
                "column-shear-biaxial",
                CheckKind.STRENGTH,
                self.context.edition.columns.CLAUSES["column-shear-biaxial"],
                y + z,
                self.context.edition.columns.BIAXIAL_SHEAR_SUM,
                Dimension.RATIO,
                "{Vuy_VRy} + {Vuz_VRz}",
                {"Vuy_VRy": y, "Vuz_VRz": z},
                "demand",
                self.loaded.stack.combinations[combination],
                say(PLACES[end]),
            )

    def _section(self) -> Iterator[Check]:
        cage, context, stack = self.cage, self.context, self.loaded.stack
        rules, size, gross = context.edition.columns, Dimension.SIZE, cage.outline.area
        b, h = sorted(cage.outline.sides)
        least = rules.least_side(stack.large_building)
        yield self._limit("column-least-side", (least, b, size), "min({b}, {h})", b=b, h=h)
        if not cage.outline.is_round:
            most = rules.GREATEST_SIDE_RATIO
            yield self._limit("column-side-ratio", (h, most * b, size), f"{most:g}*{{b}}", b=b)
        sides = rules.LEAST_STEEL * gross, cage.area, Dimension.STEEL_AREA
        yield self._limit("column-least-steel", sides, "{p}*{Ag}", p=cage.ratio, Ag=gross)
        sides = cage.area, rules.GREATEST_STEEL * gross, Dimension.STEEL_AREA
        formula = f"{rules.GREATEST_STEEL:g}*{{Ag}}"
        yield self._limit("column-greatest-steel", sides, formula, Ag=gross)
        if cage.cover < context.basis.covers.column:
            sides = context.basis.covers.column, cage.cover, size
            yield self._limit("column-cover", sides, "{r}", r=cage.cover)
        axis = min((0, 1), key=lambda axis: cage.pitches[axis] - cage.neighbours(axis))
        s, db = cage.pitches[axis], cage.neighbours(axis)
        sides = context.clear_spacing(cage.corner), max(s - db, 0), size
        yield self._limit("column-clear-spacing", sides, "max({s} - {db}, 0)", s=s, db=db)
        if self.loaded.lift is stack.lifts[0] and stack.embedment:
            depth, under = stack.embedment, context.under_dowels
            sides = context.anchorage(cage.corner, stack), max(depth - under, 0), size
            yield self._limit("column-anchorage", sides, "max({h} - {r}, 0)", h=depth, r=under)

    def _ties(self) -> Iterator[Check]:
        cage, ties, shear, context = self.cage, self.ties, self.shear, self.context
        rules, size, fc = context.edition.columns, Dimension.SIZE, self.loaded.lift.concrete.fc
        side, spacing = min(cage.outline.sides), ties.middle.spacing
        sides = rules.least_tie(cage.corner).diameter, cage.tie.diameter, size
        yield self._limit("column-tie-size", sides, "{dt}", dt=cage.tie.diameter)
        limits = {"s_bars": rules.tie_spacing(cage.face, cage.tie, side)}
        if (by_shear := shear.widest_spacing(fc, context)) < math.inf:
            limits["s_shear"] = by_shear
        formula = "min({s_bars}, {s_shear})" if len(limits) == 2 else "{s_bars}"
        sides = spacing, min(limits.values()), size
        yield self._limit("column-tie-spacing", sides, formula, **limits)
        most = rules.end_tie_spacing(cage.face, context.basis.steel.fy, side)
        yield self._limit("column-end-ties", (ties.end.spacing, most, size), "{smax}", smax=most)
        areas = shear.tie_areas(cage, ties.legs)
        axis = int((areas / shear.widths).argmin())
        least = context.edition.concrete.least_stirrups(fc, shear.fy, float(shear.widths[axis]))
        area = float(areas[axis])
        sides = least, area / spacing, Dimension.STEEL_PER_LENGTH
        yield self._limit("column-least-ties", sides, "{Av}/{s}", Av=area, s=spacing)
        if cage.outline.is_round:
            return
        steps = list(zip(map(widest_step, ties.held), cage.pitches, strict=True))
        most = rules.held_bar_spacing(axial_ratio(self.loaded.actions, cage))
        sides = max(step * pitch for step, pitch in steps), most, size
        yield self._limit("column-held-bars", sides, "{hx}", hx=most)
        if free := [step // 2 * pitch - cage.face.diameter for step, pitch in steps if step > 1]:
            most = rules.FREE_BAR_REACH
            yield self._limit("column-free-bars", (max(free), most, size), "{x}", x=most)
