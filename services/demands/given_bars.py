"""Given bars that no design reviews. Their elements get a gap, and no steel of ours."""

from collections.abc import Sequence

from ...domain.building import Building
from ...domain.designs.footings import Pad
from ...domain.detailing import BARS_NOT_READ
from ...domain.findings import say
from ...domain.structure import Part, Structure
from ..notes import Notes

NOT_REVIEWED = say("gap-given-bars-not-reviewed")


def has_given_bars(part: Part) -> bool:
    return bool(part.bars or part.override.bars)


def pads_without_given_bars(pads: Sequence[Pad], structure: Structure, notes: Notes) -> list[Pad]:
    given = {part.id for part in structure.parts if has_given_bars(part)}
    notes.leave_unchecked((pad.element for pad in pads if pad.element in given), NOT_REVIEWED)
    return [pad for pad in pads if pad.element not in given]


def note_bars_not_read(building: Building, notes: Notes) -> None:
    for finding in building.findings:
        if finding.message.code in BARS_NOT_READ:
            notes.leave_unchecked(finding.elements, finding.message)
