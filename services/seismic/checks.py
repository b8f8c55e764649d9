"""The seismic checks of one block: drift, stability, the system's conditions and separation."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from ...domain.basis import Basis
from ...domain.checks import Check, CheckKind, Clause
from ...domain.codes.action_rules import LoadFactors
from ...domain.codes.seismic_rules import SeismicRules
from ...domain.findings import Message, say
from ...domain.geometry import Floats, Vec2
from ...domain.project import Role
from ...domain.storey_model import from_above
from ...domain.structure import Structure
from ...domain.units import Dimension
from .drift import Posts, amplified, drift_check
from .earthquake import Earthquake
from .modal import LEAST_MASS, ModalAction


@dataclass(frozen=True, eq=False)
class BlockChecks:
    quake: Earthquake
    names: list[str]
    posts: Posts
    structure: Structure
    basis: Basis
    rules: SeismicRules
    factors: LoadFactors

    def drifts(self, lateral: Floats, gravity: Floats) -> tuple[dict[str, Floats], list[Check]]:
        """Each rule's drifts (storeys, 2) and checks, from the movements (cases, n, 6), (n, 6)."""
        posts, cases = self.posts, self.posts.drifts(lateral)
        leaning, drifts, checks = np.abs(posts.drifts(gravity)), {}, []
        for index, pair in enumerate(zip(*(d.drifts for d in self.quake.demands), strict=True)):
            seismic = amplified(self.quake, index, cases, self.factors.other_direction)
            drifts[pair[0].name] = posts.worst(pair[0].load_factor * (seismic + leaning))
            checks += [
                drift_check(rule, way, posts, seismic, leaning, self.names)
                for way, rule in enumerate(pair)
                if len(seismic)
            ]
        return drifts, checks

    def displacements(self, lateral: Floats) -> Floats:
        """(storeys, 2): amplified, of the farthest-moving column."""
        heads = lateral[:, self.posts.head, :2]
        return self.posts.worst(amplified(self.quake, 0, heads, self.factors.other_direction))

    def separations(self, displacements: Floats) -> Floats:
        heights = self.quake.block.storey_heights.cumsum()
        by_way = zip(self.quake.demands, displacements.T, strict=True)
        return np.column_stack([demand.separation(sways, heights) for demand, sways in by_way])

    def stability(self) -> Floats:
        """(2, storeys): Wu Δ/(V h) of a first-order analysis."""
        probe = self.quake.probe
        return np.array([probe.sway(way, self.factors.accidental).stability for way in (0, 1)])

    def gaps(self, drifts: Floats) -> Iterator[Message]:
        quake, action = self.quake, self.quake.action
        for way, demand in enumerate(quake.demands):
            yield from demand.gaps
            share = action.shears[way] / from_above(quake.block.weights)
            matters = (drifts[:, way] > demand.negligible_drift * share).any()
            if matters and not self.basis.analysis.p_delta:
                yield say("gap-second-order")
        if isinstance(action, ModalAction):
            held = float(action.modes.shares.sum(axis=0).min())
            if held < LEAST_MASS:
                yield say("gap-modal-mass", share=held)

    def conditions(self, separations: Floats, property_line: Vec2 | None) -> Iterator[Check]:
        quake, clauses, stability = self.quake, self.rules.CLAUSES, self.stability()
        for way, (direction, demand) in enumerate(
            zip(quake.directions, quake.demands, strict=True)
        ):
            least, greatest = self.rules.behaviour_range(self.basis, quake.form, direction.system)
            system = say("system-along", system=say(f"system-{direction.system}"), axis="xy"[way])
            yield _limit("behaviour-factor", clauses["system"], direction.q, greatest, system)
            if least > 1:
                yield _limit("system-ductility", clauses["system"], least, direction.q, system)
            if (limit := demand.stability_limit) is not None:
                yield self._worst("stability-index", "second-order", stability[way], limit)
            if (limit := demand.eccentricity_limit) is not None:
                ratios = np.abs(quake.probe.eccentricities[way]) / quake.block.breadths[way]
                counted = np.isin(np.arange(len(ratios)), list(quake.measures.get("torsion", ())))
                yield self._worst("static-eccentricity", "system", ratios * counted, limit)
            if property_line:
                name, needed = f"separation-{'xy'[way]}", separations[:, way]
                yield self._worst(name, "separation", needed, property_line[way], Dimension.SIZE)

    def overturning(self) -> Iterator[Check]:
        """About the edge of the footings. Piles, or feet with no footing, are gaps already."""
        structure, block = self.structure, self.quake.block
        feet = block.nodes[structure.supported[block.nodes]].tolist()
        piled = any(part.role is Role.PILE for part in structure.parts)
        if piled or not feet or not all(node in structure.footing_at for node in feet):
            return
        footings = list(dict.fromkeys(structure.footing_at[node] for node in feet))
        outlines = [footing.shape.footprint for footing in footings]
        weights = np.append(block.weights, [f.shape.volume * f.unit_weight for f in footings])
        centres = [s.centre for s in block.storeys] + [o.centroid.coords[0] for o in outlines]
        edges = np.reshape(shapely.total_bounds(outlines), (2, 2))
        arms = ((weights @ np.array(centres) / weights.sum() - edges) * [[1], [-1]]).min(axis=0)
        depth = max(block.base - min(footing.shape.bottom for footing in footings), 0)
        moments = self.quake.action.overturning[:, 0] + self.quake.action.shears[:, 0] * depth
        for moment, arm in zip(moments.tolist(), arms.clip(0).tolist(), strict=True):
            values = {"Fc": self.factors.favourable, "W": float(weights.sum()), "arm": arm}
            yield Check(
                "building-overturning",
                CheckKind.STRENGTH,
                self.rules.CLAUSES["overturning"],
                self.factors.accidental * moment,
                values["Fc"] * values["W"] * arm,
                Dimension.MOMENT,
                "{Fc}*{W}*{arm}",
                values,
            )

    def _worst(
        self,
        name: str,
        clause: str,
        by_storey: Floats,
        limit: float,
        dimension: Dimension = Dimension.RATIO,
    ) -> Check:
        index = int(by_storey.argmax())
        where = say("under-level", level=self.names[index])
        return _limit(name, self.rules.CLAUSES[clause], by_storey[index], limit, where, dimension)


def _limit(
    name: str,
    clause: Clause,
    value: float,
    limit: float,
    where: Message,
    dimension: Dimension = Dimension.RATIO,
) -> Check:
    return Check(
        name,
        CheckKind.MODEL,
        clause,
        float(value),
        float(limit),
        dimension,
        "{limit}",
        {"limit": float(limit)},
        where=where,
    )
