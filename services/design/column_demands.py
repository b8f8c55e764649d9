"""Lifts as arrays, and what their sections must carry."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...domain.concrete.column_outline import Outline
from ...domain.concrete.slenderness import critical_load, magnify
from ...domain.designs.columns import ColumnStack, Lift
from ...domain.geometry import Bools, Floats, Ints
from ...domain.materials import Concrete
from .column_context import Context

PLACES = ("column-at-foot", "column-at-head", "column-along")
AXES = ("column-about-y", "column-about-z")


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


@dataclass(frozen=True, eq=False)
class Loaded:
    """A lift with its actions and demands, each an array of one lift."""

    stack: ColumnStack
    lift: Lift
    actions: Actions
    demands: Demands


def section_demands(actions: Actions, outline: Outline, context: Context) -> Demands:
    """The least eccentricity acts about both axes at once."""
    rules, concrete = context.edition.columns, actions.concrete
    axial = np.maximum(actions.axial[..., 0], actions.axial[..., 1])
    slenderness = actions.unbraced / context.radii(outline)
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
        least = actions.axial * (rules.least_eccentricity(depth) * rules.ECCENTRIC_WHEN_SHORT)
        points[:, :, :2, axis + 1] = np.copysign(np.maximum(np.abs(ends), least), ends)
        points[:, :, 2, axis + 1] = along.moment
        magnifiers[:, axis] = along.magnifier
        buckling[:, axis] = axial / (rules.STIFFNESS_FACTOR * critical)
    points[:, :, 2] *= ((magnifiers[:, 0] > 1) | (magnifiers[:, 1] > 1))[..., None]
    return Demands(points.reshape(len(axial), -1, 3), magnifiers, buckling, slenderness)
