"""Capacity design of a lift: its strength beside the beams', and the shear when hinges form."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...domain.codes.column_rules import DuctileColumnRules
from ...domain.concrete.column_cage import ALONG, Cage
from ...domain.designs.columns import Lift
from ...domain.geometry import Bools, Floats
from .column_context import Context, clear_height, outline_of
from .column_demands import Loaded
from .column_shear import Shear
from .joints import Plane, planes_of

_LIGHT_LOAD = 0.1
"""Of f'c Ag: under it, a column that stops at the joint may be weaker than its beams."""
_CONCRETE_COUNTS = 0.05
"""Of f'c Ag: under it, a hinge's concrete carries no shear."""


@dataclass(frozen=True, eq=False)
class Hinges:
    loaded: Loaded
    context: Context
    at_foot: Cage | None = None
    """The bars that come up from below, which make the hinge at the foot."""

    def _beside(self, step: int) -> Lift | None:
        lifts = self.loaded.stack.lifts
        at = lifts.index(self.loaded.lift) + step
        return lifts[at] if 0 <= at < len(lifts) else None

    @cached_property
    def above(self) -> Lift | None:
        return self._beside(1)

    @cached_property
    def planes(self) -> list[Plane]:
        return planes_of(self.loaded.lift)

    @cached_property
    def _seismic(self) -> Bools:
        marked = np.array(self.loaded.stack.seismic, dtype=bool)
        return marked if marked.any() else np.ones(len(self.loaded.lift.axial), dtype=bool)

    @cached_property
    def axial(self) -> Floats:
        """With earthquake: (combinations, ends)."""
        return np.asarray(self.loaded.actions.axial[0, self._seismic])

    @cached_property
    def must_be_strong(self) -> bool:
        lift = self.loaded.lift
        squash = lift.concrete.fc * outline_of(lift).area
        return self.above is not None or self.axial.max() >= _LIGHT_LOAD * squash

    def beam_moment(self, plane: Plane, rules: DuctileColumnRules) -> float:
        """What the columns of the joint at the head must exceed."""
        lift = self.loaded.lift
        depth = outline_of(lift).sides[plane.axis_in(lift)] * rules.AT_JOINT_CENTRE
        return rules.BEAM_FACTOR * plane.nominal(depth)

    def strength(
        self, cage: Cage, plane: Plane, end: int, joint_depth: float, rules: DuctileColumnRules
    ) -> float:
        """The least at one end, under any axial load that the earthquake brings."""
        lift, axial = self.loaded.lift, self.axial[:, end]
        if lift.quake_axial is not None:
            more = (rules.QUAKE_AXIAL_FACTOR - 1) * np.nan_to_num(lift.quake_axial[self._seismic])
            axial = np.concatenate([axial, axial + more])
        least = self.context.moments(cage, lift.concrete.fc, plane.way_in(lift), axial).min()
        height = max(clear_height(lift), *lift.unbraced, joint_depth, 1e-3)
        return float(least * (1 + rules.AT_JOINT_CENTRE * joint_depth / height))

    def shear(self, cage: Cage, rules: DuctileColumnRules) -> Shear:
        """With hinges at both ends, in the column or in the beams, and the least axial load."""
        lift, actions = self.loaded.lift, self.loaded.actions
        lengths = [max(clear_height(lift), 1e-3)] * 2 if lift.restraints else actions.unbraced[0]
        forces = [
            sum(self._end_moment(cage, axis, end, rules) for end in (0, 1)) / lengths[1 - axis]
            for axis in (0, 1)
        ]
        shears = np.maximum(forces, actions.shears[0][:, self._seismic].max(axis=(1, 2)))
        if cage.outline.is_round:
            shears = np.array([shears.max(), 0.0])
        least = self.axial.min()
        hinged = actions._replace(
            axial=np.full((1, 1, 1), least), shears=shears.reshape(1, 2, 1, 1)
        )
        shear = Shear.of(hinged, cage, self.context)
        if least >= _CONCRETE_COUNTS * lift.concrete.fc * cage.outline.area:
            return shear
        none = np.zeros_like(shear.concrete)
        limit = self.context.edition.columns.tie_stress_limit(lift.concrete.fc, none)
        return shear._replace(concrete=none, limit=limit)

    def _end_moment(self, cage: Cage, axis: int, end: int, rules: DuctileColumnRules) -> float:
        lift, other = self.loaded.lift, self._beside(2 * end - 1)
        loads = np.linspace(self.axial.min(), self.axial.max(), 25)
        cage = cage if end else self.at_foot or cage
        own = self.context.moments(cage, lift.concrete.fc, ALONG[axis], loads, rules.OVERSTRENGTH)
        planes = self.planes if end else planes_of(other) if other else []
        brought = [
            rules.joint_moment(
                plane.nominal(), plane.probable, self._share(plane, end, other), other is None
            )
            for plane in planes
            if plane.axis_in(lift) == axis
        ]
        if not brought:
            return float(own.max())
        return min(max(brought), float(own.max())) if rules.HINGE_LIMITS_SHEAR else max(brought)

    def _share(self, plane: Plane, end: int, other: Lift | None) -> float:
        """Of the joint's moment, as the analysis divides it, and never under half."""
        if other is None:
            return 1.0
        own, theirs = (
            np.abs(np.nan_to_num((each.moment_z, each.moment_y)[plane.axis_in(each)]))[
                self._seismic, at
            ].max()
            for each, at in ((self.loaded.lift, end), (other, 1 - end))
        )
        return max(float(own / max(own + theirs, 1e-9)), 0.5)
