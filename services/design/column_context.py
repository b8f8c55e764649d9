"""What every step of column design shares: the basis, the edition, and results so far."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely

from ...domain.bars import BARS, BarSize
from ...domain.basis import Basis
from ...domain.checks import Check, CheckKind, Clause
from ...domain.codes.edition import Edition
from ...domain.concrete.column_cage import Cage, layouts, squeezed_layout
from ...domain.concrete.column_outline import Outline
from ...domain.concrete.interaction import ReinforcedSection, StrengthModel, moment_curves
from ...domain.concrete.interaction_surface import Surface
from ...domain.designs.columns import ColumnStack, Lift
from ...domain.findings import say
from ...domain.geometry import Floats, Vec2
from ...domain.units import Dimension

PREFERRED_STEEL = 0.04
"""Beyond this ratio the laps crowd the section."""
_CLASS_B = 1.3
"""A lap over the development length."""
OWN_RULE = Clause("Trabe")
Sides = tuple[float, float, Dimension]
"""Demand and capacity."""


@dataclass(frozen=True, eq=False)
class Context:
    basis: Basis
    edition: Edition
    _layouts: dict[Outline, list[Cage]] = field(default_factory=dict)
    _models: dict[tuple[float, bool], StrengthModel] = field(default_factory=dict)
    _sections: dict[tuple[Cage, float], ReinforcedSection] = field(default_factory=dict)
    _surfaces: dict[ReinforcedSection, Surface] = field(default_factory=dict)
    _margins: dict[ColumnStack, float] = field(default_factory=dict)
    _laps: dict[tuple[float, float, float], Vec2] = field(default_factory=dict)
    _curves: dict[tuple[Cage, float, complex, float], Floats] = field(default_factory=dict)

    @cached_property
    def least_steel(self) -> float:
        rules = self.edition.columns
        ductile = [each.LEAST_STEEL for each in rules.DUCTILE if self.basis.ductile]
        return max([rules.least_steel(self.basis.steel.fy), *ductile])

    @cached_property
    def tie_yield(self) -> float:
        return min(self.basis.steel.fy, self.edition.columns.GREATEST_TIE_YIELD)

    def clear_spacing(self, bar: BarSize) -> float:
        return self.edition.columns.clear_spacing(bar, self.basis.aggregate)

    def ties_for(self, bar: BarSize) -> list[BarSize]:
        """The preferred sizes that may hold a bar, thinnest first; failing that, one that may."""
        least = self.edition.columns.least_tie(bar).diameter
        preferred = sorted(tie for tie in self.basis.preferences.ties if tie.diameter >= least)
        return preferred or [min(tie for tie in BARS.values() if tie.diameter >= least)]

    def blank(self, outline: Outline) -> Cage:
        """A cage whose bars are yet to be set."""
        spiral, bar = outline.is_round and self.basis.preferences.spirals, BARS[4]
        return Cage(outline, self.basis.covers.column, self.ties_for(bar)[0], bar, bar, (), spiral)

    def layouts(self, outline: Outline) -> list[Cage]:
        """Those within the steel limits; failing that, the nearest one."""
        if outline not in self._layouts:
            blank, most = self.blank(outline), self.edition.columns.GREATEST_STEEL
            sizes = self.basis.preferences.column_bars
            fit = layouts(blank, sizes, self.clear_spacing, lambda bar: self.ties_for(bar)[0])
            self._layouts[outline] = (
                [cage for cage in fit if self.least_steel <= cage.ratio <= most]
                or fit[-1:]
                or [squeezed_layout(blank)]
            )
        return self._layouts[outline]

    def model(self, fc: float, spiral: bool) -> StrengthModel:
        if (fc, spiral) not in self._models:
            concrete, rules, hooped = (
                self.edition.concrete,
                self.edition.columns,
                self.basis.ductile,
            )
            self._models[fc, spiral] = StrengthModel(
                concrete.block_stress(fc),
                concrete.block_depth_ratio(fc),
                concrete.CRUSHING_STRAIN,
                self.basis.steel,
                lambda strain, steel: rules.strength_factor(strain, steel, spiral, hooped),
                rules.SPIRAL_AXIAL_CAP if spiral else rules.AXIAL_CAP,
            )
        return self._models[fc, spiral]

    def section(self, cage: Cage, fc: float) -> ReinforcedSection:
        if (cage, fc) not in self._sections:
            self._sections[cage, fc] = ReinforcedSection(
                np.array(cage.outline.section().outline),
                np.array([(bar.at.real, bar.at.imag) for bar in cage.bars]),
                np.array([bar.size.area for bar in cage.bars]),
                self.model(fc, cage.spiral),
            )
        return self._sections[cage, fc]

    def surface(self, cage: Cage, fc: float) -> Surface:
        section = self.section(cage, fc)
        if section not in self._surfaces:
            self._surfaces[section] = Surface.of(section)
        return self._surfaces[section]

    def moments(
        self, cage: Cage, fc: float, way: complex, axial: Floats, overstrength: float = 1.0
    ) -> Floats:
        """Nominal strengths under each axial load, in both senses of a plane: (2, loads)."""
        key = cage, fc, complex(round(way.real, 3), round(way.imag, 3)), overstrength
        if key not in self._curves:
            section = self.section(cage, fc)
            steel = replace(self.basis.steel, fy=overstrength * self.basis.steel.fy)
            section = replace(section, model=replace(section.model, steel=steel))
            self._curves[key] = moment_curves(section, way)
        return np.array([np.interp(axial, p, m, left=0, right=0) for p, m in self._curves[key]])

    def radii(self, outline: Outline) -> Vec2:
        if outline.is_round or outline.crossed:
            return outline.gyration
        share = self.edition.columns.RECTANGLE_GYRATION
        return share * outline.depth, share * outline.width

    def anchorage(self, bar: BarSize, stack: ColumnStack) -> float:
        """What a dowel needs under the stack. The footing's concrete may be the weaker."""
        fc = min(stack.lifts[0].concrete.fc, self.basis.concrete.fc)
        if stack not in self._margins:
            self._margins[stack] = _margin(stack)
        side_cover = self._margins[stack] + self.basis.covers.column + BARS[3].diameter
        return self.edition.columns.dowel_anchorage(bar, fc, self.basis.steel.fy, side_cover)

    @property
    def under_dowels(self) -> float:
        """The footing's cover and two layers of its bars."""
        return self.basis.covers.footing + 2 * BARS[5].diameter

    def anchors(self, bar: BarSize, stack: ColumnStack) -> bool:
        return not stack.embedment or (
            self.anchorage(bar, stack) <= stack.embedment - self.under_dowels
        )

    def lap(self, thin: BarSize, thick: BarSize, fc: float, cage: Cage) -> float:
        """The thinner bar's lap, or the thicker one's development if that is longer."""
        concrete, rules, fy = self.edition.concrete, self.edition.columns, self.basis.steel.fy
        if (key := (thin.diameter, thick.diameter, fc)) not in self._laps:
            self._laps[key] = concrete.lap(thin, fc, fy), concrete.development(thick, fc, fy)
        lap, development = self._laps[key]
        if not self.basis.ductile:
            return max(lap, development)
        cover = max(min(cage.inset(thin), cage.closest[0] / 2), thin.diameter / 2)
        development = min(development, rules.confined_lap(thick, fc, fy, cover) / _CLASS_B)
        return max(rules.confined_lap(thin, fc, fy, cover), development)

    def end_zone(self, lift: Lift) -> float:
        """The length of close ties at each end of the clear height."""
        rules, clear = self.edition.columns, clear_height(lift)
        given = clear, round(max(lift.section.width, lift.section.depth), 4), lift.ground_storey
        ductile = [each.confined_length(*given) for each in rules.DUCTILE if self.basis.ductile]
        return min(max([rules.end_zone(*given), *ductile]), clear / 2)

    def limit(self, name: str, sides: Sides, formula: str, **values: float) -> tuple[Check, ...]:
        """A detailing rule whose formula gives the capacity, if the edition has that rule."""
        clause = self.edition.columns.CLAUSES.get(name)
        return (
            (Check(name, CheckKind.DETAILING, clause, *sides, formula, values),) if clause else ()
        )

    def slenderness(self, length: float, radius: float, where: str) -> Iterator[Check]:
        sides = length / radius, self.edition.columns.GREATEST_SLENDERNESS, Dimension.RATIO
        for check in self.limit("column-slenderness", sides, "{H}/{r}", H=length, r=radius):
            yield replace(check, gives="demand", where=say(where))


def _margin(stack: ColumnStack) -> float:
    """The least by which a stack's support stands out beyond it."""
    if stack.support is None:
        return np.inf
    lift = stack.lifts[0]
    x, y = lift.depth_axis
    plan = shapely.Polygon(np.array(lift.section.outline) @ ((y, -x), (x, y)) + lift.centre)
    return float(plan.distance(stack.support.boundary))


def outline_of(lift: Lift) -> Outline:
    return Outline.of(lift.section)


def clear_height(lift: Lift) -> float:
    return max(lift.top - lift.bottom - lift.joint_depth, 0.0)


def lacking(name: str, count: int) -> Check:
    """Fails for things that should be there and are not."""
    return Check(name, CheckKind.MODEL, OWN_RULE, count, 0.0, Dimension.RATIO, "0")


def worst_of_each(checks: Iterable[Check]) -> tuple[Check, ...]:
    worst: dict[str, Check] = {}
    for check in checks:
        if check.id not in worst or check.utilisation > worst[check.id].utilisation:
            worst[check.id] = check
    return tuple(worst.values())
