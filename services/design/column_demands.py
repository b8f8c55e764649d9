"""What every step of column design shares: the edition's context, and lifts as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...domain.bars import BARS, BarSize
from ...domain.basis import Basis
from ...domain.codes.edition import Edition
from ...domain.concrete.column_cage import Cage, Outline, layouts, squeezed_layout
from ...domain.concrete.interaction import ReinforcedSection, StrengthModel
from ...domain.concrete.interaction_surface import Surface
from ...domain.concrete.slenderness import critical_load, magnify
from ...domain.designs.columns import ColumnStack, Lift
from ...domain.geometry import Bools, Floats, Ints
from ...domain.materials import Concrete
from ...domain.sections import SectionShape

PREFERRED_STEEL = 0.04
"""Beyond this ratio the laps crowd the section."""
PLACES = ("column-at-foot", "column-at-head", "column-along")


@dataclass(frozen=True, eq=False)
class Context:
    """The basis and the edition, with the layouts and surfaces worked out so far."""

    basis: Basis
    edition: Edition
    _layouts: dict[tuple[Outline, BarSize], list[Cage]] = field(default_factory=dict)
    _sections: dict[tuple[Cage, float], ReinforcedSection] = field(default_factory=dict)
    _surfaces: dict[ReinforcedSection, Surface] = field(default_factory=dict)

    def clear_spacing(self, bar: BarSize) -> float:
        return self.edition.columns.clear_spacing(bar, self.basis.aggregate)

    def layouts(self, outline: Outline, tie: BarSize = BARS[3]) -> list[Cage]:
        """Those within the steel limits; failing that, the nearest one."""
        if (outline, tie) not in self._layouts:
            rules, cover = self.edition.columns, self.basis.covers.column
            fit = layouts(outline, cover, tie, self.clear_spacing)
            self._layouts[outline, tie] = (
                [cage for cage in fit if rules.LEAST_STEEL <= cage.ratio <= rules.GREATEST_STEEL]
                or fit[-1:]
                or [squeezed_layout(outline, cover, tie)]
            )
        return self._layouts[outline, tie]

    def section(self, cage: Cage, fc: float) -> ReinforcedSection:
        if (cage, fc) not in self._sections:
            rules = self.edition.concrete
            self._sections[cage, fc] = ReinforcedSection(
                np.array(cage.outline.section().outline),
                np.array([(bar.at.real, bar.at.imag) for bar in cage.bars]),
                np.array([bar.size.area for bar in cage.bars]),
                StrengthModel(
                    rules.block_stress(fc),
                    rules.block_depth_ratio(fc),
                    rules.CRUSHING_STRAIN,
                    self.basis.steel,
                    rules.flexure_factor,
                    self.edition.columns.AXIAL_CAP,
                ),
            )
        return self._sections[cage, fc]

    def surface(self, cage: Cage, fc: float) -> Surface:
        section = self.section(cage, fc)
        if section not in self._surfaces:
            self._surfaces[section] = Surface.of(section)
        return self._surfaces[section]

    def anchorage(self, bar: BarSize, stack: ColumnStack) -> float:
        """What a dowel needs under the stack. The footing's concrete may be the weaker."""
        fc = min(stack.lifts[0].concrete.fc, self.basis.concrete.fc)
        return self.edition.columns.dowel_anchorage(bar, fc, self.basis.steel.fy)

    @property
    def under_dowels(self) -> float:
        """The footing's cover and two layers of its bars."""
        return self.basis.covers.footing + 2 * BARS[5].diameter

    def anchors(self, bar: BarSize, stack: ColumnStack) -> bool:
        return not stack.embedment or (
            self.anchorage(bar, stack) <= stack.embedment - self.under_dowels
        )


def outline_of(lift: Lift) -> Outline:
    """To a tenth of a millimetre, so that equal columns of a model are designed as one."""
    section = lift.section
    is_round = section.shape is SectionShape.CIRCLE
    width = round(section.width, 4)
    return Outline(width, width if is_round else round(section.depth, 4), is_round)


class Actions(NamedTuple):
    """Lifts of one concrete, stacked along the first axis. Missing numbers stand as zero."""

    concrete: Concrete
    axial: Floats
    """(lifts, combinations, ends)."""
    moments: Floats
    """(lifts, axes, combinations, ends), as are the shears."""
    shears: Floats
    sustained: Floats
    unbraced: Floats
    """(lifts, axes)."""
    held_at_ends: Bools

    @staticmethod
    def of(lifts: Sequence[Lift]) -> "Actions":
        def finite(values: object) -> Floats:
            array = np.array(values, dtype=float)
            return np.where(np.isfinite(array), array, 0.0)

        unbraced = np.maximum(finite([lift.unbraced for lift in lifts]), 1e-3)
        heights = np.array([[lift.top - lift.bottom] for lift in lifts])
        return Actions(
            lifts[0].concrete,
            finite([lift.axial for lift in lifts]),
            finite([(lift.moment_y, lift.moment_z) for lift in lifts]),
            np.abs(finite([(lift.shear_y, lift.shear_z) for lift in lifts])),
            finite([lift.sustained for lift in lifts]).clip(0, 1),
            unbraced,
            unbraced <= 1.05 * heights,
        )

    def take(self, rows: Ints | slice) -> "Actions":
        return Actions(
            self.concrete,
            self.axial[rows],
            self.moments[rows],
            self.shears[rows],
            self.sustained[rows],
            self.unbraced[rows],
            self.held_at_ends[rows],
        )


class Demands(NamedTuple):
    """What a section must carry, with least eccentricities and slenderness."""

    points: Floats
    """(lifts, combinations × PLACES, 3) of (P, My, Mz)."""
    magnifiers: Floats
    """(lifts, axes, combinations)."""
    buckling: Floats
    """Pu over the reduced critical load: (lifts, axes, combinations)."""
    slenderness: Floats
    """(lifts, axes)."""

    def take(self, rows: Ints | slice) -> "Demands":
        return Demands(*(array[rows] for array in self))


def section_demands(actions: Actions, outline: Outline, context: Context) -> Demands:
    """The least eccentricity acts about both axes at once."""
    rules, concrete = context.edition.columns, actions.concrete
    axial = np.maximum(actions.axial[..., 0], actions.axial[..., 1])
    slenderness = actions.unbraced / outline.gyration
    points = np.empty((*axial.shape, len(PLACES), 3))
    points[:, :, :2, 0], points[:, :, 2, 0] = actions.axial, axial
    magnifiers, buckling = np.empty((2, len(axial), 2, axial.shape[1]))
    for axis, depth in enumerate((outline.depth, outline.width)):
        ends = actions.moments[:, axis]
        rigidity = concrete.modulus * outline.area * outline.gyration[axis] ** 2
        critical = critical_load(rules, rigidity, actions.unbraced[:, [axis]], actions.sustained)
        along = magnify(
            rules,
            axial=axial,
            ends=(ends[..., 0], ends[..., 1]),
            depth=depth,
            critical=critical,
            slenderness=slenderness[:, [axis]],
            axial_ratio=axial / (concrete.fc * outline.area),
            held_at_ends=actions.held_at_ends[:, [axis]],
        )
        least = actions.axial * rules.least_eccentricity(depth)
        points[:, :, :2, axis + 1] = np.copysign(np.maximum(np.abs(ends), least), ends)
        points[:, :, 2, axis + 1] = along.moment
        magnifiers[:, axis] = along.magnifier
        buckling[:, axis] = axial / (rules.STIFFNESS_FACTOR * critical)
    points[:, :, 2] *= ((magnifiers[:, 0] > 1) | (magnifiers[:, 1] > 1))[..., None]
    return Demands(points.reshape(len(axial), -1, 3), magnifiers, buckling, slenderness)
