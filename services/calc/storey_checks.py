"""Drift, separation, stability and the limits of the static method, on a storey model."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...domain.calculation import Part
from ...domain.checks import Check, CheckKind, Clause
from ...domain.codes.seismic_rules import DriftRule, SeismicRules, Sway
from ...domain.findings import say
from ...domain.geometry import Floats
from ...domain.storey_model import FrameShears, from_above
from ...domain.units import Dimension
from .storey_building import StoreyBuilding
from .storey_quake import Quake
from .storey_tables import table


@dataclass(frozen=True, eq=False)
class Movement:
    """How a building sways along one axis."""

    axis: str
    building: StoreyBuilding
    quake: Quake
    shears: FrameShears
    weight_factor: float

    @property
    def sway(self) -> Sway:
        above = self.weight_factor * from_above(self.building.weights)
        return Sway(self.building.storey_heights, above, self.quake.shears, self.quake.lines.total)

    @property
    def magnifier(self) -> Floats:
        return self.quake.demand.magnifier(self.sway)

    @property
    def frame_drifts(self) -> Floats:
        """(frames, storeys), with torsion. Above its top, a frame's line follows the worst."""
        stiffness = self.quake.lines.stiffness
        drifts = self.shears.with_torsion / np.where(stiffness > 0, stiffness, np.inf)
        return np.where(stiffness > 0, drifts, drifts.max(axis=0)) * self.magnifier

    def factor(self, rule: DriftRule) -> float:
        """From the drifts under the design forces to those that `rule` limits."""
        design = max(motion.static for motion in self.quake.demand.motions)
        return rule.amplification * rule.load_factor * rule.motion.static / design

    def separation(self, drifts: Floats) -> Floats:
        demand = self.quake.demand
        sways = self.factor(demand.drifts[0]) * np.cumsum(drifts, axis=-1)
        return demand.separation(np.atleast_2d(sways).max(axis=0), self.building.elevations)

    def part(self) -> Part:
        drifts = self.quake.drifts
        to_ratio = self.factor(self.quake.demand.drifts[0]) / self.building.storey_heights
        columns = {
            "k": self.quake.lines.total,
            "drift": drifts,
            "sway": np.cumsum(drifts),
            "drift-ratio": drifts * to_ratio,
            "separation": self.separation(drifts),
            "amplification": self.magnifier,
            "edge-ratio": self.frame_drifts.max(axis=0) * to_ratio,
            "edge-separation": self.separation(self.frame_drifts),
        }
        rows = np.column_stack(list(columns.values())).tolist()
        return table(
            say("storey-drifts", axis=self.axis),
            " ".join(("storey", *columns)),
            (
                (n, *(cell if np.isfinite(cell) else say("storey-unstable") for cell in row))
                for n, row in enumerate(rows, 1)
            ),
            remarks=[say("storey-edge-drifts")],
        )

    def checks(self, rules: SeismicRules, sizes: Floats, gap: float | None) -> Iterator[Check]:
        """`sizes` are across the axis, and `gap` is the distance to the property line."""
        demand, clauses = self.quake.demand, rules.CLAUSES
        heights, worst = self.building.storey_heights, self.frame_drifts.max(axis=0)
        for rule in demand.drifts:
            n, factor = int(np.argmax(worst / heights)), self.factor(rule)
            values = {"factor": factor, "drift": float(worst[n]), "h": float(heights[n])}
            yield Check(
                f"drift-{rule.name}-{self.axis}",
                rule.kind,
                rule.clause,
                factor * values["drift"] / values["h"],
                rule.limit,
                Dimension.RATIO,
                "{factor} * {drift} / {h}",
                values,
                "demand",
                where=say("storey-numbered", number=n + 1),
            )
        if demand.stability_limit is not None:
            stability = self.sway.stability
            yield self._limit(
                "stability", clauses["second-order"], stability, demand.stability_limit
            )
        if demand.eccentricity_limit is not None:
            ratios = np.abs(self.quake.static_eccentricities) / sizes
            yield self._limit("eccentricity", clauses["static"], ratios, demand.eccentricity_limit)
        if gap is not None:
            needed = self.separation(self.frame_drifts)
            yield self._limit("separation", clauses["separation"], needed, gap, Dimension.SIZE)

    def _limit(
        self,
        name: str,
        clause: Clause,
        found: Floats,
        limit: float,
        dimension: Dimension = Dimension.RATIO,
    ) -> Check:
        return Check(
            f"storey-model-{name}",
            CheckKind.SERVICE if name == "separation" else CheckKind.MODEL,
            clause,
            float(found.max()),
            limit,
            dimension,
            "{limit}",
            {"limit": limit},
            where=say("storey-at-storey", number=int(found.argmax()) + 1, axis=self.axis),
        )
