"""A column's shear strength, and the choice of its ties."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...domain.bars import Spaced
from ...domain.concrete.column_cage import Cage, Ties
from ...domain.designs.columns import Lift
from ...domain.geometry import Floats
from .column_demands import Actions, Context

SPACINGS = (0.3, 0.25, 0.2, 0.15, 0.125, 0.1, 0.075, 0.06, 0.05)
_ROUND_DEPTH = 0.8
"""The effective depth of a round section, in diameters."""
_EASY_SPACING = 0.1
"""Before shear takes the ties closer than this, every bar gets a cross-tie."""


class Shear(NamedTuple):
    """Shear as stresses on b·d, along y and along z; in a round section, their resultant."""

    widths: Floats
    depths: Floats
    demand: Floats
    """Vu/(FR b d): (lifts, directions, combinations, ends)."""
    concrete: Floats
    """vc: (lifts, 1, combinations, ends)."""
    limit: float
    """The most that ties may add."""
    fy: float

    @staticmethod
    def of(actions: Actions, cage: Cage, context: Context) -> "Shear":
        rules, fc, outline = context.edition.concrete, actions.concrete.fc, cage.outline
        sides, forces = np.array(outline.sides), actions.shears
        widths, depths = sides[::-1], sides - cage.inset(cage.corner)
        if outline.is_round:
            widths, depths = sides[:1], _ROUND_DEPTH * sides[:1]
            forces = np.hypot(forces[:, :1], forces[:, 1:])
        return Shear(
            widths,
            depths,
            forces / (rules.SHEAR_FACTOR * widths * depths)[:, None, None],
            rules.shear_stress(fc, actions.axial[:, None] / outline.area),
            rules.stirrup_stress_limit(fc),
            min(context.basis.steel.fy, context.edition.columns.GREATEST_TIE_YIELD),
        )

    def tie_areas(self, cage: Cage, legs: tuple[int, int]) -> Floats:
        return np.array([count * cage.tie.area for count in legs[: len(self.widths)]])

    def ratios(self, areas: Floats, spacing: float) -> Floats:
        """Vu/VR, shaped as `demand`."""
        steel = np.minimum(areas * self.fy / (spacing * self.widths), self.limit)
        return self.demand / (self.concrete + steel[:, None, None])

    def utilisation(self, areas: Floats, spacing: float, context: Context) -> Floats:
        """Of each lift, with the two directions acting together."""
        ratios = self.ratios(areas, spacing)
        together = ratios.sum(axis=1, keepdims=True) / context.edition.columns.BIAXIAL_SHEAR_SUM
        return np.asarray(np.maximum(ratios, together).reshape(len(ratios), -1).max(axis=1))

    def widest_spacing(self, fc: float, context: Context) -> float:
        """The limit on ties that act as stirrups: they do once Vu passes half of VcR."""
        acting = (self.demand > self.concrete / 2).any(axis=(0, 2, 3))
        steel = (self.demand - self.concrete).max(axis=(0, 2, 3))
        limits = (
            context.edition.concrete.stirrup_spacing(fc, depth, stress)
            for depth, stress in zip(self.depths[acting], steel[acting], strict=True)
        )
        return float(min(limits, default=np.inf))


def held_bars(cage: Cage, *, every: tuple[bool, bool]) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Every bar of a face, or every other one from both corners."""
    if cage.outline.is_round:
        return (0, 1), (0, 1)
    y, z = (
        tuple(k for k in range(n) if all_ or min(k, n - 1 - k) % 2 == 0 or abs(2 * k + 1 - n) == 1)
        for n, all_ in zip(cage.counts, every, strict=True)
    )
    return y, z


def widest_step(held: tuple[int, ...]) -> int:
    return max(b - a for a, b in pairwise(held))


def axial_ratio(actions: Actions, cage: Cage) -> float:
    return float(actions.axial.max()) / (actions.concrete.fc * cage.outline.area)


def clear_height(lift: Lift) -> float:
    return max(lift.top - lift.bottom - lift.joint_depth, 0.0)


def choose_ties(
    lift: Lift, actions: Actions, cage: Cage, shear: Shear, context: Context
) -> tuple[Ties, bool]:
    """The lightest ties of the cage's size for one lift, and whether they carry the shear."""
    rules, fc, sides = context.edition.columns, lift.concrete.fc, cage.outline.sides
    reach = rules.held_bar_spacing(axial_ratio(actions, cage))
    y, z = (
        2 * pitch > reach or pitch - cage.face.diameter > rules.FREE_BAR_REACH
        for pitch in cage.pitches
    )
    end_limit = rules.end_tie_spacing(cage.face, context.basis.steel.fy, min(sides))
    end_zone = rules.end_zone(clear_height(lift), max(sides), lift.ground_storey)
    limit = min(
        rules.tie_spacing(cage.face, cage.tie, min(sides)), shear.widest_spacing(fc, context)
    )
    if 2 * end_zone >= clear_height(lift):
        end_zone, limit = clear_height(lift) / 2, min(limit, end_limit)
    least = context.edition.concrete.least_stirrups(fc, shear.fy, 1.0) * shear.widths
    allowed = [spacing for spacing in SPACINGS if spacing <= limit + 1e-9] or [SPACINGS[-1]]
    easy = [spacing for spacing in allowed if spacing >= _EASY_SPACING] or allowed[:1]

    def ties(held: tuple[tuple[int, ...], tuple[int, ...]], spacing: float) -> Ties:
        end = next((s for s in SPACINGS if s <= min(spacing, end_limit) + 1e-9), SPACINGS[-1])
        return Ties(Spaced(cage.tie, end), Spaced(cage.tie, spacing), end_zone, held)

    for every, spacings in (((y, z), easy), ((True, True), allowed)):
        held = held_bars(cage, every=every)
        areas = shear.tie_areas(cage, (len(held[1]), len(held[0])))
        for spacing in spacings:
            if (areas >= least * spacing).all() and shear.utilisation(areas, spacing, context) <= 1:
                return ties(held, spacing), True
            if (areas * shear.fy / (spacing * shear.widths) >= shear.limit).all():
                break
    return ties(held, spacing), False
