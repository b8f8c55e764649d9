"""Building → Results: the stages of a check, in order."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

from ..domain.basis import Basis
from ..domain.building import Building
from ..domain.codes.edition import Edition
from ..domain.findings import Finding, Severity, say
from ..domain.project import Project
from ..domain.results import Analysis, Designs, Results
from .accounting import account, as_designed, level_name, located, plan_levels
from .actions import analyse
from .analysis.system import MechanismError
from .basis import resolve_basis
from .demands.given_bars import note_bars_not_read
from .design.structure import design_structure
from .idealise.structure import idealise
from .loads.take_off import take_off
from .notes import Notes
from .seismic.review import review_analysis
from .wind_checks import note_governing_wind

T = TypeVar("T")


def check_building(
    building: Building,
    project: Project,
    edition: Edition,
    progress: Callable[[str], None] = lambda stage: None,
) -> Results:
    """Raises InputError if the project file does not suit the edition."""
    loose: set[str] = set()
    while True:
        notes = Notes(findings=[*project.findings, *building.findings])
        note_bars_not_read(building, notes)
        basis = resolve_basis(project, edition, notes)
        notes.condemn(sorted(loose), "mechanism")
        progress("idealise")
        structure = idealise(building, project, basis, edition, notes, without=loose)
        analysis, designs, loads, actions = Analysis(), Designs(), None, None
        if len(structure.members.parts) == 0:
            notes.gaps.append(say("gap-no-frame"))
            break
        progress("loads")
        loads = take_off(structure, basis, edition.loads, notes)
        progress("analysis")
        try:
            actions = analyse(structure, loads, project, basis, edition, notes)
        except MechanismError as mechanism:
            # What moves freely fails and is left out; the rest is still analysed.
            loose |= {structure.members.parts[member].id for member in mechanism.members}
            continue
        names = partial(level_name, building)
        analysis = review_analysis(structure, loads, actions, names, project, basis, edition, notes)
        _note_scope(basis, notes)
        progress("design")
        designs = design_structure(structure, loads, actions, building.datum, basis, edition, notes)
        break

    building = as_designed(building, structure)
    levels = plan_levels(building, structure, notes)
    elements = account(building, structure, levels, designs, notes)
    if actions and project.wind_speed is None:
        used = actions.combinations, actions.foundation, actions.foundation_service
        note_governing_wind(elements, used, notes)
    return Results(
        building=building,
        basis=_as_analysed(basis, analysis),
        levels=levels,
        elements=elements,
        checks=tuple(notes.checks),
        gaps=_distinct(notes.gaps),
        findings=located(_distinct(notes.findings), elements),
        assumptions=_distinct(notes.assumptions),
        analysis=analysis,
        designs=designs,
        concrete_volume=loads.concrete_volume if loads else 0.0,
        structure=structure,
        loads=loads.loads if loads else None,
    )


def _as_analysed(basis: Basis, analysis: Analysis) -> Basis:
    """An assumed Q is lowered to what the system allows, and the sheets must say so."""
    if not analysis.blocks:
        return basis
    used = analysis.blocks[0].behaviour
    return replace(basis, q=max(used), q_by_direction=used)


def _note_scope(basis: Basis, notes: Notes) -> None:
    notes.assume(
        "assumed-analysis",
        "analysis.stiffness",
        beam=basis.analysis.beam_stiffness,
        column=basis.analysis.column_stiffness,
    )
    notes.findings.append(Finding(say("analysis-scope"), Severity.WARNING))


def _distinct(items: list[T]) -> tuple[T, ...]:
    return tuple({repr(item): item for item in items}.values())
