"""The strength checks of a lift with given bars. Nothing here chooses anything."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...domain.checks import Check, CheckKind
from ...domain.concrete.column_cage import Cage
from ...domain.concrete.column_hoops import Ties
from ...domain.concrete.column_outline import is_designable
from ...domain.concrete.interaction import strength
from ...domain.designs.columns import Lift
from ...domain.findings import Message, say
from ...domain.geometry import Floats
from ...domain.units import Dimension
from .column_context import Context, lacking
from .column_demands import AXES, PLACES, Loaded
from .column_limits import section_limits, tie_limits
from .column_shear import Shear

if TYPE_CHECKING:
    from .column_ductile import Ductile

_ALWAYS_SOLVED = 2
_PLAINLY_FAILS = 1.25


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
    quake = () if lift.quake_axial is None else lift.quake_axial
    numbers = np.concatenate([*arrays, lift.sustained, lift.unbraced, quake], axis=None)
    return int(np.count_nonzero(~np.isfinite(numbers)))


@dataclass(frozen=True)
class Review:
    loaded: Loaded
    cage: Cage
    ties: Ties | None
    shear: Shear
    governing: Governing
    context: Context
    ductile: "Ductile | None"

    def checks(self) -> tuple[Check, ...]:
        section = section_limits(self.loaded, self.cage, self.context)
        if missing := missing_numbers(self.loaded.lift):
            return lacking("column-actions", missing), *section
        strengths = self._interaction(), *self._axial(), *self._stability()
        if self.ties is None:
            return *strengths, *section, lacking("column-ties-missing", 1)
        ties = tie_limits(self.loaded, self.cage, self.ties, self.shear, self.context)
        return *strengths, *self._shear(self.ties), *section, *ties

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
        basis = self.context.basis
        if (
            basis.ductile
            and rules.DUCTILE_STANDS_IN
            and not basis.preferences.accept_stand_in_rules
        ):
            yield say("column-stand-in-rules", key="detailing.accept_stand_in_rules")
        if basis.ductile and len(lift.beams) < lift.beam_count:
            yield say("joint-not-checked")
        if not is_designable(lift.section):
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
                AXES[axis],
                Ec=actions.concrete.modulus,
                Ig=outline.area * outline.gyration[axis] ** 2,
                beta=actions.sustained[0, combination],
                H=actions.unbraced[0, axis],
            )
        if "column-magnifier" in rules.CLAUSES:
            magnifiers = demands.magnifiers[0]
            axis, combination = divmod(int(magnifiers.argmax()), magnifiers.shape[1])
            most = rules.GREATEST_MAGNIFIER
            sides = magnifiers[axis, combination], most, Dimension.RATIO
            yield self._strength("column-magnifier", sides, f"{most:g}", combination, AXES[axis])
        axis = int(demands.slenderness.argmax())
        length = float(actions.unbraced[0, axis])
        yield from self.context.slenderness(length, self.context.radii(outline)[axis], AXES[axis])

    def _shear(self, ties: Ties) -> Iterator[Check]:
        shear, spacing = self.shear, ties.weakest.spacing
        factor = self.context.edition.concrete.SHEAR_FACTOR
        areas = shear.tie_areas(ties.weakest.size, ties.level.legs)
        ratios = shear.ratios(areas, spacing)[0]
        names = ("column-shear-y", "column-shear-z") if len(ratios) == 2 else ("column-shear",)
        for axis, name in enumerate(names):
            combination, end = divmod(int(ratios[axis].argmax()), 2)
            b, d = shear.widths[axis], shear.depths[axis]
            vc, limit = (
                a[0, axis % a.shape[1], combination, end] for a in (shear.concrete, shear.limit)
            )
            stress = vc + min(areas[axis] * shear.fy / (spacing * b), limit)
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
                vsmax=limit,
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
