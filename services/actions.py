"""Solves the structure for gravity and earthquake, and audits the answer."""

from dataclasses import dataclass

import numpy as np

from ..domain.basis import Basis
from ..domain.checks import Check, CheckKind
from ..domain.codes.action_rules import LoadFactors
from ..domain.codes.edition import Edition
from ..domain.findings import say
from ..domain.frame import Loads
from ..domain.geometry import Floats
from ..domain.project import Project
from ..domain.structure import Structure
from ..domain.take_off import Case, TakeOff
from ..domain.units import GRAVITY, Dimension
from .analysis.modes import periods
from .analysis.response import Response, solve
from .analysis.system import BucklingError, System, factorise, with_p_delta
from .notes import OWN_RULE, Notes
from .seismic.drift import stability_indices
from .seismic.static import Earthquake, resisting_bays, static_earthquake
from .seismic.storeys import find_blocks

_MODES = 12
_BALANCE = 0.001
_NEAR_BUCKLING = 0.75


@dataclass(frozen=True, eq=False)
class Actions:
    """The response to every `Case`."""

    gravity: Response
    lateral: Response
    quakes: tuple[Earthquake, ...]
    periods: Floats
    sway_magnifier: Floats
    """(n,): on the earthquake's forces at each node, where the analysis is first-order."""

    @property
    def movements(self) -> Floats:
        return np.concatenate([self.gravity.movements, self.lateral.movements])

    @property
    def reactions(self) -> Floats:
        magnified = self.lateral.reactions * self.sway_magnifier[:, None]
        return np.concatenate([self.gravity.reactions, magnified])

    def forces_at(self, stations: Floats) -> Floats:
        """(cases, m, s, 6), as `Response.forces_at` gives them."""
        magnifier = self.sway_magnifier[self.lateral.frame.ends].max(axis=1)
        magnified = self.lateral.forces_at(stations) * magnifier[:, None, None]
        return np.concatenate([self.gravity.forces_at(stations), magnified])


def analyse(
    structure: Structure,
    take_off: TakeOff,
    project: Project,
    basis: Basis,
    edition: Edition,
    notes: Notes,
) -> Actions:
    """Raises MechanismError."""
    factors = edition.loads.load_factors(basis.group)
    system = factorise(structure.frame)
    gravity = solve(system, take_off.loads)
    natural_periods = periods(system, take_off.masses, _MODES)

    quakes = []
    for block in find_blocks(structure, take_off.masses):
        redundancy = project.k1
        if redundancy is None:
            bays = resisting_bays(structure, block)
            redundancy = edition.seismic.redundancy(bays)
            notes.assume("assumed-k1", "seismic.k1", value=redundancy, bays=bays)
        quakes.append(
            static_earthquake(system, take_off.masses, block, redundancy, basis, edition.seismic)
        )
    pushes = sum((quake.loads for quake in quakes), np.zeros((4, *structure.frame.fixed.shape)))

    second_order = (
        _second_order(system, gravity, factors, structure, notes)
        if basis.analysis.p_delta
        else None
    )
    magnifier = np.ones(len(structure.frame.nodes))
    if second_order is None:
        for quake in quakes:
            _magnify_sway(magnifier, quake, factors, structure, notes)
    else:
        system, gravity = second_order, solve(second_order, take_off.loads)
    actions = Actions(
        gravity, solve(system, Loads(pushes)), tuple(quakes), natural_periods, magnifier
    )
    notes.checks += _audit(actions, structure, take_off)
    return actions


def _second_order(
    system: System, gravity: Response, factors: LoadFactors, structure: Structure, notes: Notes
) -> System | None:
    """P-Δ under the heaviest gravity combination, so that the cases still add up."""
    axial = gravity.forces_at(structure.frame.lengths[:, None] / 2)[:, :, 0, 0]
    heaviest = factors.dead * axial[Case.DEAD] + factors.live * axial[Case.LIVE]
    try:
        return with_p_delta(system, heaviest * structure.members.upright)
    except BucklingError:
        _note_buckling(structure, notes)
        return None


def _note_buckling(structure: Structure, notes: Notes) -> None:
    if not any(check.id == "sway-buckling" for check in notes.checks):
        notes.checks.append(
            Check("sway-buckling", CheckKind.STRENGTH, OWN_RULE, 1.0, 0.0, Dimension.RATIO, "0")
        )
        notes.leave_unchecked((part.id for part in structure.members.parts), say("frame-unstable"))


def _magnify_sway(
    magnifier: Floats, quake: Earthquake, factors: LoadFactors, structure: Structure, notes: Notes
) -> None:
    """Fas = 1 / (1 - λ) of each storey, for the nodes within and around it."""
    indices = stability_indices(quake, factors.accidental)
    if indices.max() >= _NEAR_BUCKLING:
        _note_buckling(structure, notes)
    nodes = quake.block.nodes
    heights = structure.frame.nodes[nodes, 2]
    for index, (storey, stability) in enumerate(zip(quake.block.storeys, indices, strict=True)):
        floor = storey.elevation - storey.height if index else -np.inf
        within = nodes[(heights >= floor - 0.3) & (heights <= storey.elevation + 0.3)]
        magnifier[within] = np.maximum(magnifier[within], 1 / (1 - min(stability, _NEAR_BUCKLING)))


def _audit(actions: Actions, structure: Structure, take_off: TakeOff) -> list[Check]:
    reactions = actions.gravity.reactions[..., 2].sum(axis=1)
    masses = take_off.masses
    in_storeys = np.zeros(len(masses.node), dtype=bool)
    for quake in actions.quakes:
        in_storeys[quake.block.lumps] = True
    storey_weights = sum(s.weight for quake in actions.quakes for s in quake.block.storeys)
    at_the_ground = masses.mass[~in_storeys].sum() * GRAVITY
    balances = {
        "balance-dead": (take_off.totals[Case.DEAD], reactions[Case.DEAD]),
        "balance-live": (take_off.totals[Case.LIVE], reactions[Case.LIVE]),
        "balance-weights": (take_off.seismic_weight, storey_weights + at_the_ground),
        "balance-shear": (
            2 * sum(quake.shears[0] for quake in actions.quakes),
            -actions.lateral.reactions[0, :, 0].sum() - actions.lateral.reactions[2, :, 1].sum(),
        ),
    }
    checks = [
        Check(
            name,
            CheckKind.MODEL,
            OWN_RULE,
            float(abs(found - expected)),
            float(_BALANCE * expected),
            Dimension.FORCE,
            "{tolerance}*{expected}",
            {"tolerance": _BALANCE, "expected": float(expected), "found": float(found)},
        )
        for name, (expected, found) in balances.items()
        if expected != 0
    ]
    if len(actions.periods):
        height = float(np.ptp(structure.frame.nodes[:, 2]))
        checks.append(
            Check(
                "mechanism-period",
                CheckKind.MODEL,
                OWN_RULE,
                float(actions.periods[0]),
                2 + 0.15 * height,
                Dimension.TIME,
                "2 + 0.15*{H}",
                {"H": height},
            )
        )
    return checks
