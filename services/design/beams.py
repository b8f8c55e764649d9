"""Designs beam lines: chooses their steel or takes what is given, and checks it."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...domain.basis import Basis
from ...domain.checks import Outcome
from ...domain.codes.edition import Edition
from ...domain.concrete.beam_steel import BeamSteel
from ...domain.designs.beams import BeamDesign, BeamLine
from ..detailing.beam_bars import beam_bars
from .beam_case import BeamCase
from .beam_choice import chosen_steel, review_of
from .beam_ductile import faces_of
from .beam_envelope import Envelope
from .beam_remedy import remedies, shape_of
from .beam_review import Review, failures


class _Chosen(NamedTuple):
    case: BeamCase
    steel: BeamSteel
    found: Review


def design_beams(
    lines: Sequence[BeamLine], basis: Basis, edition: Edition
) -> tuple[BeamDesign, ...]:
    chosen = {}
    for index, line in enumerate(lines):
        if not (line.given or line.placed):
            case = BeamCase(line, Envelope(line), basis, edition)
            chosen[index] = _Chosen(case, *chosen_steel(case))
    failed = {index: (each.case, failures(each.found)) for index, each in chosen.items()}
    mending = remedies({index: failure for index, failure in failed.items() if failure[1]})
    chosen |= _with_shared_steel({index: chosen[index] for index in mending})
    marks: dict[Hashable, str] = {}
    counted: set[Hashable] = set()
    designs = []
    for index, line in enumerate(lines):
        if index not in chosen:
            from .beam_given import reviewed_line

            design, steels = reviewed_line(line, basis, edition, counted)
            # Two lines with bars that were not read, or not there, may differ in what is drawn.
            known = [_likeness(line, steel) for steel in steels if steel]
            plain = not any(outcome.gaps for outcome in design.outcomes)
            shapes = sorted((bars.size, bars.legs, bars.count) for bars in design.bars)
            failing = (outcome.fails for outcome in design.outcomes)
            likeness = (*known, *shapes, *failing) if plain else index
            designs.append(replace(design, mark=marks.setdefault(likeness, f"T-{len(marks) + 1}")))
            continue
        case, steel, found = chosen[index]
        fails = [index in mending and not all(c.passes for c in checks) for checks, _ in found]
        outcomes = tuple(
            Outcome(element, checks, gaps, mending[index] if failing else None)
            for span, (checks, gaps), failing in zip(line.spans, found, fails, strict=True)
            for element in span.elements
        )
        fate = (*fails, *(bool(gaps) for _, gaps in found))
        mark = marks.setdefault((_likeness(line, steel), fate), f"T-{len(marks) + 1}")
        bars = beam_bars(line, steel, case.cover, edition.concrete)
        faces = faces_of(case, steel.cage) if basis.ductile else ()
        designs.append(BeamDesign(line, steel.zones, bars, outcomes, mark, faces))
    return tuple(designs)


def _with_shared_steel(failing: dict[int, _Chosen]) -> dict[int, _Chosen]:
    """Like lines that cannot be built anyway take the steel of the worst, and so one drawing.

    Each is checked with that steel, and keeps its own if a span would fare differently.
    """

    def fate(found: Review) -> tuple[tuple[bool, bool], ...]:
        return tuple((all(c.passes for c in checks), bool(gaps)) for checks, gaps in found)

    def excess(index: int) -> float:
        return round(max(check.utilisation for check in failures(failing[index].found)), 6)

    worst: dict[Hashable, BeamSteel] = {}
    shared = {}
    for index in sorted(failing, key=excess, reverse=True):
        case, own, found = failing[index]
        steel = worst.setdefault(
            (shape_of(case.line), round(case.line.spans[0].start, 3), fate(found)), own
        )
        if steel is not own and fate(again := review_of(case, steel)) == fate(found):
            shared[index] = _Chosen(case, steel, again)
    return shared


def _likeness(line: BeamLine, steel: BeamSteel) -> Hashable:
    """All that a line's drawing shows, to the centimetre from its first face."""
    origin, cage = line.spans[0].start, steel.cage

    def along(*positions: float) -> tuple[int, ...]:
        return tuple(round((x - origin) * 100 + 0.013) for x in positions)

    return (
        (round(line.width, 3), round(line.depth, 3), round(line.direction[2], 3)),
        (line.concrete.fc, round(line.slab_thickness, 3), cage.stirrup, cage.legs, line.outline),
        tuple(s and (s.kind, s.continues_above, along(s.start, s.end)) for s in line.seats),
        tuple(
            tuple(
                (run.size, run.offsets, run.inset, run.hooks, along(run.start, run.end, *run.laps))
                for run in runs
            )
            for runs in (*cage.faces, cage.sides)
        ),
        tuple((z.stirrups, along(z.start, z.end)) for zones in steel.zones for z in zones),
    )
