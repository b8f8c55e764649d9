"""Solves the structure for gravity, earthquake and wind."""

from dataclasses import dataclass

import numpy as np

from ..domain.basis import Basis
from ..domain.checks import Check, CheckKind
from ..domain.codes.action_rules import LoadFactors, LoadRules
from ..domain.codes.edition import Edition
from ..domain.findings import Finding, Severity, say
from ..domain.frame import Loads
from ..domain.geometry import Floats
from ..domain.project import Project
from ..domain.structure import Structure
from ..domain.take_off import Case, TakeOff
from ..domain.units import Dimension
from .analysis.response import Response, solve
from .analysis.system import BucklingError, System, factorise, with_p_delta
from .audit import audit
from .basis import seismic_rules
from .combinations import Combinations, service_combinations, strength_combinations
from .loads.patterns import live_patterns, live_reduction
from .loads.wind import wind_loads
from .notes import OWN_RULE, Notes
from .seismic.earthquake import Earthquake, Earthquakes, earthquakes
from .seismic.envelope import Envelope, envelope
from .seismic.magnifiers import Magnifiers, magnifiers
from .seismic.modal import ModalAction


@dataclass(frozen=True, eq=False)
class Actions:
    """The response to every case, in the order that the combinations take them."""

    gravity: Response
    earthquakes: Earthquakes
    lateral: Response
    """To the earthquakes' loads."""
    seismic: Response | Envelope
    """The same, as cases for design."""
    patterns: Response
    wind: Response
    magnifiers: Magnifiers
    live_shares: Floats
    """(m,): what the reduction for large areas leaves of the greatest live load."""
    combinations: Combinations
    foundation: Combinations
    foundation_service: Combinations
    large_building: bool

    @property
    def quakes(self) -> tuple[Earthquake, ...]:
        return self.earthquakes.blocks

    @property
    def reactions(self) -> Floats:
        seismic = self.seismic.reactions * self.magnifiers.reactions[:, None]
        parts = self.gravity.reactions, seismic, self.patterns.reactions, self.wind.reactions
        return np.concatenate(parts)

    def forces_at(self, stations: Floats) -> Floats:
        """(cases, m, s, 6), as `Response.forces_at` gives them."""
        gravity = self.gravity.forces_at(stations)
        gravity[Case.LIVE] *= self.live_shares[:, None, None]
        others = (
            (self.seismic, self.magnifiers.members),
            (self.patterns, self.live_shares),
            (self.wind, self.magnifiers.first_order),
        )
        scaled = (cases.forces_at(stations) * factor[:, None, None] for cases, factor in others)
        return np.concatenate([gravity, *scaled])


def analyse(
    structure: Structure,
    take_off: TakeOff,
    project: Project,
    basis: Basis,
    edition: Edition,
    notes: Notes,
) -> Actions:
    """Raises MechanismError."""
    rules, factors = seismic_rules(edition), edition.loads.load_factors(basis.group)
    system = factorise(structure.frame)
    gravity = solve(system, take_off.loads)
    quakes = earthquakes(system, structure, take_off, project, basis, rules, notes)

    softened = (
        _second_order(system, gravity, factors, structure) if basis.analysis.p_delta else None
    )
    if softened:
        system, gravity = softened, solve(softened, take_off.loads)
    magnify = magnifiers(structure, quakes, rules, factors.accidental, p_delta=bool(softened))
    if magnify.buckles or (basis.analysis.p_delta and not softened):
        _note_buckling(structure, notes)

    lateral = solve(system, Loads(quakes.loads))
    modal = [(q.block.nodes, q.action) for q in quakes.blocks if isinstance(q.action, ModalAction)]
    winds = wind_loads(structure, take_off, basis.wind or edition.wind.ASSUMED, edition.wind)
    combinations = strength_combinations(
        factors, modal=quakes.modal, pattern=basis.pattern, vertical=rules.vertical(basis)
    )
    service = service_combinations(factors, modal=quakes.modal)
    on_footings = max((d.foundation_factor for q in quakes.blocks for d in q.demands), default=1.0)
    notes.checks += audit(structure, take_off, gravity, quakes, lateral)
    return Actions(
        gravity=gravity,
        earthquakes=quakes,
        lateral=lateral,
        seismic=envelope(lateral, modal, factors.other_direction) if modal else lateral,
        patterns=solve(system, live_patterns(structure, take_off)),
        wind=solve(system, winds),
        magnifiers=magnify,
        live_shares=_live_shares(structure, take_off, gravity, basis, edition.loads, notes),
        combinations=combinations,
        foundation=combinations.with_earthquake_times(on_footings),
        foundation_service=service.with_earthquake_times(on_footings),
        large_building=any(rules.is_large(basis, quake.form) for quake in quakes.blocks),
    )


def _second_order(
    system: System, gravity: Response, factors: LoadFactors, structure: Structure
) -> System | None:
    """P-Δ under the heaviest gravity combination, so that the cases add up. None if it buckles."""
    axial = gravity.forces_at(structure.frame.lengths[:, None] / 2)[:, :, 0, 0]
    heaviest = factors.dead * axial[Case.DEAD] + factors.live * axial[Case.LIVE]
    try:
        return with_p_delta(system, heaviest * structure.members.upright)
    except BucklingError:
        return None


def _note_buckling(structure: Structure, notes: Notes) -> None:
    notes.checks.append(
        Check("sway-buckling", CheckKind.STRENGTH, OWN_RULE, 1.0, 0.0, Dimension.RATIO, "0")
    )
    notes.leave_unchecked((part.id for part in structure.members.parts), say("frame-unstable"))


def _live_shares(
    structure: Structure,
    take_off: TakeOff,
    gravity: Response,
    basis: Basis,
    rules: LoadRules,
    notes: Notes,
) -> Floats:
    whole = np.ones(len(structure.frame.ends))
    if not basis.live_reduction:
        return whole
    if any(bay.live.greatest > rules.live_load(basis.use).greatest for bay in take_off.bays):
        notes.findings.append(Finding(say("reduction-not-applied"), Severity.WARNING))
        return whole
    shares = live_reduction(
        structure, take_off, gravity, lambda areas: rules.area_reduction(basis.use, areas)
    )
    # A roof's live load is never reduced.
    under_roof = structure.frame.axis[:, 1, 2] > structure.levels[-1] - 0.5
    return np.where(under_roof, whole, shares)
