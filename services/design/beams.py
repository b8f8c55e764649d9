"""Designs beam lines: chooses their steel, checks it, and says what would mend a failure."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...domain.basis import Basis
from ...domain.checks import Check, Outcome
from ...domain.codes.edition import Edition
from ...domain.concrete.beam_steel import BeamSteel
from ...domain.designs.beams import BeamDesign, BeamLine
from ...domain.findings import Message, say
from ...domain.geometry import Floats
from ..detailing.beam_bars import beam_bars
from .beam_cage import choose_cage
from .beam_case import BeamCase, Envelope
from .beam_flexure import Flexure
from .beam_review import Review, review
from .beam_shear import Shear
from .beam_stirrups import choose_zones

_STEP = 0.05
_MOST_STEPS = 30, 40
_SLENDER = 3.0
_HOOK_SETBACK = 0.02
_NEAR_MISS = 1.25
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
    "beam-hangers": (1, 1),
    "beam-proportion": (1, -1),
    "beam-least-depth": (0, 1),
    "beam-bar-fit": (1, 0),
}
"""The powers of width and depth that each check's capacity grows with, at most or so."""


def design_beams(
    lines: Sequence[BeamLine], basis: Basis, edition: Edition
) -> tuple[BeamDesign, ...]:
    marks: dict[Hashable, str] = {}
    remedies: dict[Hashable, list[tuple[Envelope, Message | None]]] = defaultdict(list)
    designs = []
    for line in lines:
        case = BeamCase(line, Envelope(line), basis, edition)
        steel, found = _design(case)
        likeness, failed = _likeness(line, steel), _failures(found)
        kin = remedies[likeness, line.in_frame, line.carries_brittle, line.concrete]
        remedy = _shared_remedy(case, failed, kin) if failed else None
        outcomes = tuple(
            Outcome(element, checks, gaps, remedy if failed and _fails(checks) else None)
            for span, (checks, gaps) in zip(line.spans, found, strict=True)
            for element in span.elements
        )
        fate = tuple((bool(failed) and _fails(checks), bool(gaps)) for checks, gaps in found)
        mark = marks.setdefault((likeness, fate), f"T-{len(marks) + 1}")
        bars = beam_bars(line, steel, case.cover, edition.concrete)
        designs.append(BeamDesign(line, steel.zones, bars, outcomes, mark))
    return tuple(designs)


def _design(case: BeamCase) -> tuple[BeamSteel, Review]:
    """The first choice rests on estimates, so a near miss is tried again with more steel."""
    flexure, margin = Flexure(case, choose_cage(case)), 1.0
    for _ in range(2):
        if not 1 < flexure.utilisation < _NEAR_MISS:
            break
        margin *= flexure.utilisation + 0.03
        cage = choose_cage(case, margin)
        if cage == flexure.cage:
            break
        flexure = min(flexure, Flexure(case, cage), key=lambda option: option.utilisation)
    steel, found = _completed(flexure)
    failed = _failures(found)
    if {check.id for check in failed} == {"beam-deflection"}:
        excess = max(check.utilisation for check in failed)
        for extra in (1.1, 1.35) if excess < _NEAR_MISS else ():
            stiffer = _completed(Flexure(case, choose_cage(case, margin * excess**2 * extra)))
            if not _failures(stiffer[1]):
                return stiffer
    return steel, found


def _completed(flexure: Flexure) -> tuple[BeamSteel, Review]:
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


def _shared_remedy(
    case: BeamCase, failed: list[Check], kin: list[tuple[Envelope, Message | None]]
) -> Message | None:
    """Like lines under like forces, as in a symmetric building, are searched once."""
    for envelope, remedy in kin:
        if envelope.matches(case.envelope):
            return remedy
    kin.append((case.envelope, _remedy(case, failed)))
    return kin[-1][1]


def _remedy(case: BeamCase, failed: list[Check]) -> Message | None:
    if case.envelope.missing.any():
        return None
    # No section helps where an end seat is too short for any bar.
    lack = max((c.demand - c.capacity for c in failed if c.id == "beam-seating"), default=0.0)
    if lack <= _HOOK_SETBACK:
        return _least_section(case, failed)
    length = math.ceil(lack / _STEP) * _STEP
    seat, line = say("beam-remedy-seat", length=length), case.line
    first, *inner, last = line.seats
    seats = (
        first and replace(first, start=first.start - length),
        *inner,
        last and replace(last, end=last.end + length),
    )
    case = replace(case, line=replace(line, seats=seats))
    if failed := _failures(_design(case)[1]):
        return say("beam-remedy-both", section=_least_section(case, failed), seat=seat)
    return seat


def _least_section(case: BeamCase, failed: list[Check]) -> Message:
    """Tries sections by rising area, passing over those that the last failure rules out."""
    line = trial = case.line
    sections = _larger_sections(line.width, line.depth)
    for _ in range(_TRIALS):
        worst: dict[tuple[float, float], float] = {}
        for check in failed:
            powers = _GROWTH.get(check.id)
            # Only a check that grows with the section says how much more is needed.
            lack = min(check.utilisation, 30.0) if powers and check.capacity > 0 else 1.0
            worst[powers or (1, 1)] = max(worst.get(powers or (1, 1), 1.0), lack)
        for (p, q), lack in worst.items():
            least = trial.width**p * trial.depth**q * max(lack**0.9, 1.001)
            sections = sections[sections[:, 0] ** p * sections[:, 1] ** q >= least]
        if not len(sections):
            break
        trial = replace(line, width=float(sections[0, 0]), depth=float(sections[0, 1]))
        failed = _failures(_design(replace(case, line=trial))[1])
        if not failed:
            return say("remedy-section", width=trial.width, depth=trial.depth)
    return say("beam-remedy-none")


@lru_cache(maxsize=256)
def _larger_sections(width: float, depth: float) -> Floats:
    """Widths and depths by rising area, none much more slender than builders like."""
    widths, depths = (
        [size, *(round(_STEP * n, 6) for n in range(int(size / _STEP + 1e-6) + 1, steps + 1))]
        for size, steps in zip((width, depth), _MOST_STEPS, strict=True)
    )
    slender = max(_SLENDER, depth / width) + 1e-9
    found = sorted((round(b * h, 6), h, b) for b in widths for h in depths if h <= slender * b)
    return np.array([(b, h) for _, h, b in found])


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
