"""Books each weight twice: as the take-off sums it, and as the members receive it."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from ...domain.frame import NO_DIAPHRAGM, Loads, Masses, SpanLoads
from ...domain.geometry import Floats, Ints
from ...domain.structure import Structure
from ...domain.take_off import GRAVITY_CASES, Case
from ...domain.units import GRAVITY

_SEISMIC = [Case.DEAD, Case.INSTANTANEOUS_LIVE]


def dead(weight: ArrayLike) -> Floats:
    """Weights (k,) as rows of gravity cases (k, 4)."""
    return np.asarray(np.multiply.outer(weight, np.eye(GRAVITY_CASES)[Case.DEAD]))


@dataclass
class Ledger:
    structure: Structure
    totals: Floats = field(default_factory=lambda: np.zeros(GRAVITY_CASES))
    seismic_weight: float = 0.0
    concrete_volume: float = 0.0
    _spans: list[tuple[Ints, Floats, Floats]] = field(default_factory=list)
    _nodal: list[tuple[Ints, Floats]] = field(default_factory=list)
    _masses: list[tuple[Ints, Floats, Floats, Floats]] = field(default_factory=list)

    def expect(self, weights: Floats) -> None:
        """Counts rows of gravity cases that the frame is to receive."""
        total = weights.reshape(-1, GRAVITY_CASES).sum(axis=0)
        self.totals += total
        self.seismic_weight += float(total[_SEISMIC].sum())

    def put(
        self,
        member: Ints,
        stretch: Floats,
        weights: Floats,
        position: Floats,
        gyration: ArrayLike = 0.0,
        mass_share: ArrayLike = 1.0,
    ) -> None:
        """Hangs weights (k, 4) on stretches of members. Their mass stays at `position`."""
        frame = self.structure.frame
        stretch = np.clip(stretch, 0, frame.lengths[member, None])
        self._spans.append((member, stretch, weights))
        weight = weights[:, _SEISMIC].sum(axis=1) * mass_share
        for end, share in enumerate(self._lever(member, stretch)):
            self.lump(frame.ends[member, end], weight * share, position, gyration)

    def twist(self, member: Ints, stretch: Floats, weights: Floats, arm: Floats) -> None:
        """Gives the nodes the moment of weights that act `arm` (k, 2) off the members' axes."""
        moment = np.zeros((len(member), 6))
        moment[:, 3], moment[:, 4] = -arm[:, 1], arm[:, 0]
        self._to_ends(member, stretch, weights[:, :, None] * moment[:, None])

    def prise(self, member: Ints, stretch: Floats, weights: Floats) -> None:
        """Bends members with weights that are lifted off again at their ends."""
        self._spans.append((member, stretch, weights))
        self._to_ends(member, stretch, weights[:, :, None] * np.eye(6)[2])

    def lump(self, node: Ints, weight: Floats, position: Floats, gyration: ArrayLike = 0.0) -> None:
        self._masses.append((node, weight, position, np.broadcast_to(gyration, len(node))))

    def loads(self) -> Loads:
        nodal = np.zeros((len(self.structure.frame.nodes), GRAVITY_CASES, 6))
        for node, actions in self._nodal:
            np.add.at(nodal, node, actions)
        member, stretch, weights = map(np.concatenate, zip(*self._spans, strict=True))
        force = np.zeros((GRAVITY_CASES, len(member), 3))
        force[..., 2] = -weights.T
        return Loads(nodal.swapaxes(0, 1), SpanLoads(member, stretch, force))

    def masses(self) -> Masses:
        """One lump for each node that has mass. Only a rigid floor holds it off the node."""
        frame = self.structure.frame
        node, weight, position, gyration = map(np.concatenate, zip(*self._masses, strict=True))
        offset = position - frame.nodes[node, :2]
        total, x, y, square = (
            np.bincount(node, weight * term, len(frame.nodes))
            for term in (1, *offset.T, (offset**2).sum(axis=1) + gyration)
        )
        heavy = np.flatnonzero(total > 1e-6)
        on_floor = frame.diaphragm[heavy] != NO_DIAPHRAGM
        centre = np.column_stack([x, y])[heavy] / total[heavy, None]
        spread = np.maximum(square[heavy] / total[heavy] - (centre**2).sum(axis=1), 0)
        place = frame.nodes[heavy, :2] + centre * on_floor[:, None]
        return Masses(heavy, total[heavy] / GRAVITY, place, spread * on_floor)

    def _lever(self, member: Ints, stretch: Floats) -> tuple[Floats, Floats]:
        far = stretch.mean(axis=1) / self.structure.frame.lengths[member]
        return 1 - far, far

    def _to_ends(self, member: Ints, stretch: Floats, actions: Floats) -> None:
        for end, share in enumerate(self._lever(member, stretch)):
            node = self.structure.frame.ends[member, end]
            self._nodal.append((node, actions * share[:, None, None]))
