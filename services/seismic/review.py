"""Checks every block under earthquake and wind, and gathers the figures of the analysis."""

from collections.abc import Callable, Iterable

import numpy as np

from ...domain.basis import Basis
from ...domain.checks import Check, Clause
from ...domain.codes.edition import Edition
from ...domain.findings import Finding, Severity, say
from ...domain.geometry import Floats, vec2
from ...domain.project import Project
from ...domain.results import Analysis, BlockResult, ModeResult, StoreyResult
from ...domain.storey_model import level_forces, shear_centres
from ...domain.structure import Structure
from ...domain.take_off import Case, TakeOff
from ..actions import Actions
from ..basis import seismic_rules
from ..notes import Notes
from ..wind_checks import wind_checks
from .appendages import note_parapets
from .checks import BlockChecks
from .cross_check import wilbur_stiffness
from .drift import posts_of
from .earthquake import REPORTED_MODES, Earthquake
from .findings import note_irregularities, note_pounding
from .modal import ModalAction


def review_analysis(
    structure: Structure,
    take_off: TakeOff,
    actions: Actions,
    level_name: Callable[[float], str],
    project: Project,
    basis: Basis,
    edition: Edition,
    notes: Notes,
) -> Analysis:
    rules, factors = seismic_rules(edition), edition.loads.load_factors(basis.group)
    lateral = actions.lateral.movements
    gravity = actions.gravity.movements[[Case.DEAD, Case.INSTANTANEOUS_LIVE]].sum(axis=0)
    checks: list[Check] = []
    storeys, apart = [], []
    for number, quake in enumerate(actions.quakes, 1):
        names = [level_name(storey.elevation) for storey in quake.block.storeys]
        posts = posts_of(structure, quake.block)
        block = BlockChecks(quake, names, posts, structure, basis, rules, factors)
        drifts, own = block.drifts(lateral, gravity)
        separations = block.separations(block.displacements(lateral))
        own += wind_checks(block, actions.wind, own, project, edition, notes)
        checks += [
            *own,
            *block.conditions(separations, project.property_line),
            *block.overturning(),
        ]
        notes.gaps += block.gaps(next(iter(drifts.values())))
        storeys += _storeys(block, number, drifts, separations)
        apart.append((quake.block, separations))
    notes.checks += _worst_of_each(checks)
    note_irregularities(actions.quakes, rules, notes)
    note_pounding(apart, notes)
    note_parapets(structure, actions.quakes, notes)
    if apart and project.property_line is None:
        x, y = np.concatenate([each for _, each in apart]).max(axis=0).tolist()
        notes.findings.append(Finding(say("separation-needed", x=x, y=y), Severity.WARNING))
    return Analysis(
        dead_load=float(take_off.totals[Case.DEAD]),
        dead_reactions=float(actions.gravity.reactions[Case.DEAD, :, 2].sum()),
        modes=_modes(actions),
        storeys=tuple(sorted(storeys, key=lambda storey: (storey.elevation, storey.block))),
        combinations=actions.combinations.names,
        method="modal" if actions.earthquakes.modal else "static",
        method_reason=actions.earthquakes.reason,
        blocks=tuple(_block(quake, number) for number, quake in enumerate(actions.quakes, 1)),
        clauses=_clauses(actions, basis, edition),
    )


def _worst_of_each(checks: Iterable[Check]) -> list[Check]:
    worst: dict[str, Check] = {}
    for check in checks:
        if check.id not in worst or check.utilisation > worst[check.id].utilisation:
            worst[check.id] = check
    return list(worst.values())


def _clauses(actions: Actions, basis: Basis, edition: Edition) -> tuple[Clause, ...]:
    named, loads = seismic_rules(edition).CLAUSES, edition.loads
    clauses = [
        Clause(loads.CLAUSE.reference, loads.CLAUSE.provisional or "loads" in edition.borrowed),
        named["spectrum"],
        named["modal" if actions.earthquakes.modal else "static"],
        *[loads.REDUCTION_CLAUSE] * basis.live_reduction,
        *[named["regularity"]] * any(quake.form.irregularities for quake in actions.quakes),
    ]
    return tuple(clauses)


def _modes(actions: Actions) -> tuple[ModeResult, ...]:
    modes = [
        ModeResult(float(period), number, vec2(shares))
        for number, quake in enumerate(actions.quakes, 1)
        for period, shares in zip(quake.modes.periods, quake.modes.shares, strict=True)
    ]
    modes.sort(key=lambda mode: -mode.period)
    return tuple(modes if actions.earthquakes.modal else modes[:REPORTED_MODES])


def _block(quake: Earthquake, number: int) -> BlockResult:
    action, form = quake.action, quake.form
    return BlockResult(
        number=number,
        systems=form.systems,
        bays=form.bays,
        behaviour=vec2(direction.q for direction in quake.directions),
        redundancy=quake.directions[0].redundancy,
        periods=vec2(direction.period for direction in quake.directions),
        coefficient=vec2(action.shears[:, 0] / quake.block.weights.sum()),
        shear_scale=vec2(action.scale) if isinstance(action, ModalAction) else (1.0, 1.0),
        modal_mass=vec2(quake.modes.shares.sum(axis=0)),
        regularity=form.regularity,
        measures=form.ratios,
        irregularities=form.irregularities,
    )


def _storeys(
    checks: BlockChecks, number: int, drifts: dict[str, Floats], separations: Floats
) -> list[StoreyResult]:
    quake, probe, block = checks.quake, checks.quake.probe, checks.quake.block
    action, stability, stiffness = quake.action, checks.stability(), probe.stiffness
    first = next(iter(drifts.values()))
    centres = np.array([storey.centre for storey in block.storeys]).T
    shear_centre = shear_centres(level_forces(action.shears)[::-1], centres)
    # An anticlockwise torque puts a shear along x on the side of lower y.
    static = probe.eccentricities * [[-1], [1]]
    design = np.sort(action.eccentricities * [[[-1]], [[1]]])
    wilbur = wilbur_stiffness(checks.structure, block)
    return [
        StoreyResult(
            name=checks.names[i],
            block=number,
            elevation=storey.elevation,
            weight=storey.weight,
            mass_centre=vec2(storey.centre),
            rotary_inertia=storey.rotary_inertia,
            shear=vec2(action.shears[:, i]),
            drift=vec2(first[i]),
            damage_drift=vec2(drifts.get("damage", first)[i]),
            shear_centre=vec2(shear_centre[:, i]),
            stiffness_centre=vec2(shear_centre[:, i] - static[::-1, i]),
            eccentricity=vec2(static[:, i]),
            design_eccentricities=(vec2(design[0, i]), vec2(design[1, i])),
            overturning=vec2(action.overturning[:, i]),
            stability=vec2(stability[:, i]),
            separation=vec2(separations[i]),
            stiffness=vec2(stiffness[:, i]),
            wilbur_stiffness=None if wilbur is None else vec2(wilbur[:, i]),
        )
        for i, storey in enumerate(block.storeys)
    ]
