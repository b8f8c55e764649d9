"""Designs all that can be designed, and says why the rest cannot."""

from dataclasses import replace

import numpy as np

from ...domain.basis import Basis
from ...domain.checks import Outcome
from ...domain.codes.edition import Edition
from ...domain.designs.beams import BeamDesign
from ...domain.designs.columns import ColumnStack
from ...domain.findings import Severity, say
from ...domain.geometry import Bools
from ...domain.results import Designs
from ...domain.structure import Structure
from ...domain.take_off import TakeOff
from ..actions import Actions
from ..alongside import both
from ..demands.beams import beam_lines, designable_beams
from ..demands.columns import column_stacks, designable_columns
from ..demands.given_bars import pads_without_given_bars
from ..demands.joints import with_joints
from ..demands.pads import footing_pads
from ..demands.panels import slab_panels
from ..detailing.marks import with_bar_marks
from ..notes import Notes
from .beams import design_beams
from .columns import design_columns
from .footings import design_pads
from .slabs import design_panels


def design_structure(
    structure: Structure,
    take_off: TakeOff,
    actions: Actions,
    datum: float,
    basis: Basis,
    edition: Edition,
    notes: Notes,
) -> Designs:
    combinations = actions.combinations
    lines = beam_lines(structure, take_off, actions, combinations, basis, edition.beams, notes)
    # The lines are most of the bulk, and need not come back from the other core.
    bare, designs = both(
        lambda: [
            replace(d, line=replace(d.line, spans=())) for d in design_beams(lines, basis, edition)
        ],
        lambda: _design_others(structure, take_off, actions, datum, basis, edition, notes),
    )
    beams = tuple(replace(design, line=line) for design, line in zip(bare, lines, strict=True))
    if basis.ductile:
        notes.leave_unchecked(_at_unknown_joints(structure, beams), say("joint-beams-unknown"))
        stacks = with_joints(_stacks(structure, actions), beams)
        designs = replace(designs, columns=design_columns(stacks, basis, edition))
    designs = replace(designs, beams=beams)
    for part, members in (
        ("beams", designs.beams),
        ("columns", designs.columns),
        ("slabs", designs.panels),
        ("footings", designs.pads),
    ):
        outcomes = [outcome for design in members for outcome in design.outcomes]
        notes.record(map(_as_provisional, outcomes) if part in edition.borrowed else outcomes)
    _note_undesigned(structure, take_off, notes)
    return with_bar_marks(designs)


def _design_others(
    structure: Structure,
    take_off: TakeOff,
    actions: Actions,
    datum: float,
    basis: Basis,
    edition: Edition,
    notes: Notes,
) -> Designs:
    """All that does not wait for the beams' bars, as a ductile frame's columns do."""
    stacks = [] if basis.ductile else _stacks(structure, actions)
    panels = slab_panels(structure, take_off, actions.combinations, basis, notes)
    on_soil = actions.foundation, actions.foundation_service
    pads = footing_pads(structure, actions, *on_soil, datum, notes)
    return Designs(
        columns=design_columns(stacks, basis, edition),
        panels=design_panels(panels, basis, edition),
        pads=design_pads(pads_without_given_bars(pads, structure, notes), basis, edition),
    )


def _at_unknown_joints(structure: Structure, beams: tuple[BeamDesign, ...]) -> list[str]:
    """The columns at whose head is a beam whose bars, and so whose strength, are not known."""
    frame, members = structure.frame, structure.members
    known = {outcome.element for design in beams if design.faces for outcome in design.outcomes}
    unknown = ~members.upright & np.array([part.id not in known for part in members.parts])
    columns = members.upright & np.isin(frame.ends[:, 1], frame.ends[unknown])
    return [members.parts[index].id for index in np.flatnonzero(columns)]


def _stacks(structure: Structure, actions: Actions) -> list[ColumnStack]:
    combinations = actions.combinations.for_interaction()
    return column_stacks(structure, actions, combinations, actions.large_building)


def _as_provisional(outcome: Outcome) -> Outcome:
    """The checks of a part that the edition borrows from another."""
    checks = (replace(c, clause=replace(c.clause, provisional=True)) for c in outcome.checks)
    return replace(outcome, checks=tuple(checks))


def _note_undesigned(structure: Structure, take_off: TakeOff, notes: Notes) -> None:
    frame, members = structure.frame, structure.members
    for index in np.flatnonzero(~designable_beams(structure) & ~designable_columns(structure)):
        part = members.parts[index]
        if members.pier[index]:
            reason = say("bearing-wall")
        elif members.strip[index]:
            reason = say("slab-without-beams")
        elif part.concrete is None:
            reason = say("material-not-designed", material=say(f"material-{part.material}"))
        elif part.element.material.prestressed:
            reason = say("prestressed")
        else:
            reason = say("beam-bedded" if members.bedded[index] else "section-not-designed")
        notes.leave_unchecked([part.id], reason)

    def ids(chosen: Bools) -> list[str]:
        return [members.parts[index].id for index in np.flatnonzero(chosen)]

    notes.leave_unchecked(ids(take_off.bare_columns), say("column-under-flat-slab"))
    notes.find("slab-without-beams-found", Severity.WARNING, ids(take_off.bare_columns))
    unfounded = structure.supported & ~np.isin(
        np.arange(len(frame.nodes)), list(structure.footing_at)
    )
    if standing := ids(members.upright & unfounded[frame.ends[:, 0]]):
        notes.assume_of("assumed-fixed-feet", "override.role", standing)
        notes.gaps.append(say("gap-no-foundation", count=len(set(standing))))
    if any(part.concrete and part.element.material.precast for part in members.parts):
        notes.gaps.append(say("gap-precast"))
