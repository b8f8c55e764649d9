"""A column's shear strength."""

from typing import NamedTuple

import numpy as np

from ...domain.bars import BarSize
from ...domain.concrete.column_cage import Cage
from ...domain.concrete.column_hoops import Ties
from ...domain.detailing import tie_yield
from ...domain.geometry import Floats, Vec2
from .column_context import Context
from .column_demands import Actions

SPACINGS = (0.3, 0.25, 0.2, 0.15, 0.125, 0.1, 0.075, 0.06, 0.05)
_ROUND_DEPTH = 0.8
"""The effective depth of a round section, in diameters."""


class Shear(NamedTuple):
    """Shear as stresses on b·d, along y and along z; in a round section, their resultant."""

    widths: Floats
    depths: Floats
    demand: Floats
    """Vu/(FR b d): (lifts, directions, combinations, ends)."""
    concrete: Floats
    """vc, shaped alike, or with one direction for both."""
    limit: Floats
    """The most that ties may add to it."""
    fy: float

    @staticmethod
    def of(actions: Actions, cage: Cage, context: Context) -> "Shear":
        rules, fc, outline = context.edition.columns, actions.concrete.fc, cage.outline
        widths, forces = np.array(outline.webs), actions.shears
        depths, layers = np.array(cage.tension_layers).T
        if outline.is_round:
            widths, layers = widths[:1], np.array([cage.area / 4])
            depths = np.minimum(_ROUND_DEPTH * widths, depths.min())
            forces = np.hypot(forces[:, :1], forces[:, 1:])
        webs = (widths * depths)[:, None, None]
        ratios = layers[:, None, None] / webs
        concrete = rules.shear_stress(fc, actions.axial[:, None] / outline.area, ratios)
        demand = forces / (context.edition.concrete.SHEAR_FACTOR * webs)
        limit = rules.tie_stress_limit(fc, concrete)
        return Shear(
            widths, depths, demand, concrete, limit, tie_yield(cage.tie, context.tie_yield)
        )

    def of_ties(self, ties: Ties) -> "Shear":
        """Given ties may be of two sizes, of which the cage has the thicker."""
        return self._replace(fy=tie_yield(min(ties.end.size, ties.middle.size), self.fy))

    def tie_areas(self, tie: BarSize, legs: Vec2) -> Floats:
        return np.array([count * tie.area for count in legs[: len(self.widths)]])

    def by_ties(self, areas: Floats, spacing: float) -> Floats:
        return np.minimum((areas * self.fy / (spacing * self.widths))[:, None, None], self.limit)

    def ratios(self, areas: Floats, spacing: float) -> Floats:
        """Vu/VR, shaped as `demand`."""
        return self.demand / np.maximum(self.concrete + self.by_ties(areas, spacing), 1e-9)

    def utilisation(self, areas: Floats, spacing: float, context: Context) -> Floats:
        """Of each lift, with the two directions acting together."""
        ratios = self.ratios(areas, spacing)
        together = ratios.sum(axis=1, keepdims=True) / context.edition.columns.BIAXIAL_SHEAR_SUM
        return np.asarray(np.maximum(ratios, together).reshape(len(ratios), -1).max(axis=1))

    def widest_spacing(self, fc: float, context: Context) -> float:
        """The limit on ties that act as stirrups: they do once Vu passes half of VcR."""
        acting = (self.demand > self.concrete / 2).any(axis=(0, 2, 3))
        if not acting.any():
            return np.inf
        stresses = (
            a.max(axis=(0, 2, 3))[acting] for a in (self.demand, self.demand - self.concrete)
        )
        each = zip(self.depths[acting], *stresses, strict=True)
        return float(min(context.edition.columns.shear_spacing(fc, *one) for one in each))
