"""Each block's earthquake: what the edition demands of it, and by which method."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...domain.basis import Basis
from ...domain.codes.seismic_rules import Demand, Direction, Form, SeismicRules
from ...domain.findings import Finding, Message, Severity, say
from ...domain.geometry import Floats
from ...domain.project import Project
from ...domain.structure import Structure
from ...domain.take_off import TakeOff
from ..analysis.modes import Modes, natural_modes
from ..analysis.system import System
from ..basis import both_ways
from ..notes import Notes
from .form import form_of
from .modal import ModalAction, enough_modes, modal_action
from .probe import Probe, probe_block
from .regularity import Measures, regularity_measures
from .static import StaticAction, static_action
from .storeys import Block, find_blocks

REPORTED_MODES = 12


@dataclass(frozen=True, eq=False)
class Earthquake:
    """Of one block. Pairs are along x and y."""

    probe: Probe
    measures: Measures
    form: Form
    modes: Modes
    directions: tuple[Direction, ...]
    demands: tuple[Demand, ...]
    action: StaticAction | ModalAction

    @property
    def block(self) -> Block:
        return self.probe.block


@dataclass(frozen=True, eq=False)
class Earthquakes:
    """Of the whole building, which takes one method."""

    blocks: tuple[Earthquake, ...]
    modal: bool
    reason: Message
    loads: Floats
    """Those of all the blocks, case by case: no block feels another's."""


def earthquakes(
    system: System,
    structure: Structure,
    take_off: TakeOff,
    project: Project,
    basis: Basis,
    rules: SeismicRules,
    notes: Notes,
) -> Earthquakes:
    probes = [
        probe_block(system, take_off.masses, block)
        for block in find_blocks(structure, take_off.masses)
    ]
    measures = [regularity_measures(structure, probe) for probe in probes]
    forms = [
        form_of(structure, take_off, probe.block, own, project, rules, notes)
        for probe, own in zip(probes, measures, strict=True)
    ]
    modal, reason = _method(forms, project, basis, rules, notes)
    quakes = []
    for probe, own, form in zip(probes, measures, forms, strict=True):
        if modal:
            modes = enough_modes(system, probe.masses)
            periods = modes.periods[modes.shares.argmax(axis=0)]
        else:
            modes, periods = natural_modes(system, probe.masses, REPORTED_MODES), probe.periods
        directions = quake_directions(form, periods, project, basis, rules, notes)
        demands = tuple(rules.demand(basis, direction) for direction in directions)
        action = modal_action(probe, modes, demands) if modal else static_action(probe, demands)
        quakes.append(Earthquake(probe, own, form, modes, directions, demands, action))
    cases = max((len(quake.action.loads) for quake in quakes), default=4)
    loads = np.zeros((cases, *structure.frame.fixed.shape))
    for quake in quakes:
        loads[: len(quake.action.loads)] += quake.action.loads
    return Earthquakes(tuple(quakes), modal, reason, loads)


def _method(
    forms: Sequence[Form], project: Project, basis: Basis, rules: SeismicRules, notes: Notes
) -> tuple[bool, Message]:
    objection = next(filter(None, (_against_static(form, basis, rules) for form in forms)), None)
    if project.method == "static" and objection:
        notes.gaps.append(objection)
    if project.method in ("static", "modal"):
        return project.method == "modal" and bool(forms), say("method-asked")
    reason = objection or say("method-static-allowed")
    method = say("method-modal" if objection else "method-static")
    notes.assume("assumed-method", "seismic.method", method=method, reason=reason)
    return objection is not None, reason


def _against_static(form: Form, basis: Basis, rules: SeismicRules) -> Message | None:
    limit = rules.static_height_limit(basis, form)
    if limit == 0:
        if_regular = rules.static_height_limit(basis, replace(form, irregularities={}))
        cause = f"class-{form.regularity}" if if_regular else "class-group-a"
        return say("gap-static-barred", cause=say(cause))
    if form.height > limit + 1e-6:
        return say("gap-static-height", height=form.height, limit=limit)
    return None


def quake_directions(
    form: Form, periods: Floats, project: Project, basis: Basis, rules: SeismicRules, notes: Notes
) -> tuple[Direction, ...]:
    redundancy = {"k1": project.k1, "rho": project.rho, None: 1.0}[rules.REDUNDANCY]
    if redundancy is None:
        redundancy, (x, y) = rules.redundancy(form), form.bays
        key = str(rules.REDUNDANCY)
        notes.assume("assumed-redundancy", f"seismic.{key}", name=key, value=redundancy, x=x, y=y)
    elif rules.REDUNDANCY and redundancy != (counted := rules.redundancy(form)):
        conflict = say(
            "redundancy-overruled", name=rules.REDUNDANCY, given=redundancy, found=counted
        )
        notes.findings.append(Finding(conflict, Severity.WARNING))
    factors = list(basis.q_by_direction or (basis.q, basis.q))
    given = project.q is not None or (project.r is not None and rules.BEHAVIOUR == "R")
    for way, system in enumerate(form.systems):
        _, greatest = rules.behaviour_range(basis, form, system)
        if not given and greatest < factors[way]:
            factors[way] = greatest
            name, worded = basis.q_symbol, say(f"system-{system}")
            notes.assume(
                "assumed-lower-q", f"seismic.{name}", name=name, value=greatest, system=worded
            )
    deflection = (None, None) if project.cd is None else both_ways(project.cd)
    if any(cd and cd < r / 2 for cd, r in zip(deflection, factors, strict=True)):
        notes.gaps.append(say("gap-small-cd"))
    return tuple(
        Direction(
            form, form.systems[way], factors[way], redundancy, float(periods[way]), deflection[way]
        )
        for way in (0, 1)
    )
