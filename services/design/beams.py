"""Designs beam lines: chooses their steel, checks it, and says what would mend a failure."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import replace

from ...domain.basis import Basis
from ...domain.checks import Check, Outcome
from ...domain.codes.edition import Edition
from ...domain.concrete.beam_steel import BeamSteel
from ...domain.designs.beams import BeamDesign, BeamLine
from ...domain.findings import Message, say
from ..detailing.beam_bars import beam_bars
from .beam_cage import choose_cage
from .beam_case import BeamCase, Envelope
from .beam_flexure import Flexure
from .beam_review import Review, review
from .beam_shear import Shear
from .beam_stirrups import choose_zones

_STEP = 0.05
_LARGEST = 1.2, 2.0
_TRIALS = 12
_GROWTH = {
    "beam-hogging": (1, 2),
    "beam-sagging": (1, 2),
    "beam-combined": (1.5, 2),
    "beam-deflection": (1, 3),
    "beam-shear": (1, 1),
    "beam-shear-limit": (1, 1),
    "beam-torsion": (1.5, 1.5),
    "beam-torsion-limit": (2.5, 1.5),
    "beam-least-depth": (0, 1),
    "beam-bar-fit": (1, 0),
}
"""The powers of width and depth that each check's capacity grows with, at most or so."""


def design_beams(
    lines: Sequence[BeamLine], basis: Basis, edition: Edition
) -> tuple[BeamDesign, ...]:
    marks: dict[Hashable, str] = {}
    designs = []
    for line in lines:
        case = BeamCase(line, Envelope(line), basis, edition)
        steel, found = _design(case)
        remedy = _remedy(case, failed) if (failed := _failures(found)) else None
        outcomes = tuple(
            Outcome(element, checks, gaps, remedy if failed and _fails(checks) else None)
            for span, (checks, gaps) in zip(line.spans, found, strict=True)
            for element in span.elements
        )
        fate = tuple((bool(failed) and _fails(checks), bool(gaps)) for checks, gaps in found)
        mark = marks.setdefault((_likeness(line, steel), fate), f"T-{len(marks) + 1}")
        bars = beam_bars(line, steel, case.cover, edition.concrete)
        designs.append(BeamDesign(line, steel.zones, bars, outcomes, mark))
    return tuple(designs)


def _design(case: BeamCase) -> tuple[BeamSteel, Review]:
    flexure, margin = Flexure(case, choose_cage(case)), 1.0
    # The choice rests on estimates; a near miss is worth another try with more in hand.
    for _ in range(2):
        if not 1 < flexure.utilisation < 1.25:
            break
        margin *= flexure.utilisation + 0.03
        stronger = Flexure(case, choose_cage(case, margin))
        flexure = min(flexure, stronger, key=lambda option: option.utilisation)
    shear = Shear(flexure)
    zones = choose_zones(shear)
    return BeamSteel(flexure.cage, zones), review(flexure, shear, zones)


def _fails(checks: Sequence[Check]) -> bool:
    return not all(check.passes for check in checks)


def _failures(found: Review) -> list[Check]:
    return [
        check
        for checks, _ in found
        for check in checks
        if not (check.demand < check.capacity or check.passes)
    ]


def _remedy(case: BeamCase, failed: list[Check]) -> Message | None:
    """Tries sections by rising area, passing over those that the last failure rules out."""
    if case.envelope.missing.any():
        return None
    line, rules = case.line, case.edition.beams
    widths, depths = (
        [size, *(_STEP * n for n in range(int(size / _STEP + 1e-6) + 1, round(most / _STEP) + 1))]
        for size, most in zip((line.width, line.depth), _LARGEST, strict=True)
    )
    # Nobody builds a web much over three times as deep as it is wide, if it can be helped.
    slender = min(max(3.0, line.depth / line.width), rules.GREATEST_DEPTH_TO_WIDTH) + 1e-9
    sections = sorted((round(b * h, 6), h, b) for b in widths for h in depths if h <= slender * b)
    trial = line
    for _ in range(_TRIALS):
        if narrow := _narrow_seat(failed):
            return narrow
        worst: dict[tuple[float, float], float] = {}
        for check in failed:
            powers = _GROWTH.get(check.id, (1, 1))
            worst[powers] = max(worst.get(powers, 1.0), min(check.utilisation, 30.0))
        for (p, q), utilisation in worst.items():
            least = trial.width**p * trial.depth**q * max(utilisation**0.9, 1.001)
            sections = [(area, h, b) for area, h, b in sections if b**p * h**q >= least]
        if not sections:
            break
        trial = replace(line, width=round(sections[0][2], 6), depth=round(sections[0][1], 6))
        failed = _failures(_design(replace(case, line=trial))[1])
        if not failed:
            return say("remedy-section", width=trial.width, depth=trial.depth)
    return say("beam-remedy-none")


def _narrow_seat(failed: list[Check]) -> Message | None:
    """No section helps where a seat is too short for any bar, by more than a hook's setback."""
    for check in failed:
        if check.id == "beam-seating" and (lack := check.demand - check.capacity) > 0.02:
            return say("beam-remedy-seat", length=math.ceil(lack / _STEP) * _STEP)
    return None


def _likeness(line: BeamLine, steel: BeamSteel) -> Hashable:
    """All that a line's drawing shows, to the centimetre from its first face."""
    origin, cage = line.spans[0].start, steel.cage

    def along(*positions: float) -> tuple[int, ...]:
        return tuple(round((x - origin) * 100 + 0.013) for x in positions)

    return (
        (round(line.width, 3), round(line.depth, 3), round(line.direction[2], 3)),
        (line.concrete.fc, round(line.slab_thickness, 3), cage.stirrup, cage.legs),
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
