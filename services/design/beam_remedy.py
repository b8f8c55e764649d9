"""What would mend a failing beam line."""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...domain.checks import Check
from ...domain.designs.beams import BeamLine
from ...domain.findings import Message, say
from ...domain.geometry import Floats
from .beam_case import BeamCase
from .beam_choice import chosen_steel
from .beam_envelope import Envelope, under_all
from .beam_review import failures

_STEP = 0.05
_MOST_STEPS = 30, 40
_SLENDER = 3.0
_HOOK_SETBACK = 0.02
_TRIALS = 12
_GROWTH = {
    "beam-hogging": (1, 2),
    "beam-sagging": (1, 2),
    "beam-combined": (1.5, 2),
    "beam-deflection": (1, 3),
    "beam-shear": (1, 1),
    "beam-shear-limit": (1, 1),
    "beam-capacity-shear": (1, 1),
    "beam-ductile-width": (1, 0),
    "beam-torsion": (1.5, 1.5),
    "beam-torsion-limit": (2.5, 1.5),
    "beam-hangers": (1, 1),
    "beam-proportion": (1, -1),
    "beam-least-depth": (0, 1),
    "beam-bar-fit": (1, 0),
}
"""The powers of width and depth that each check's capacity grows with, at most or so."""
_NOT_THE_SECTION = {
    f"beam-ductile-{name}" for name in ("concrete", "yield", "span", "column-width", "centring")
}

Failure = tuple[BeamCase, list[Check]]


def remedies(failing: Mapping[int, Failure]) -> dict[int, Message | None]:
    """Like lines under like forces are searched once, under the worst forces of them all."""
    kin: dict[Hashable, list[list[int]]] = defaultdict(list)
    for key, (case, _) in failing.items():
        groups = kin[shape_of(case.line)]
        group = next((g for g in groups if failing[g[0]][0].envelope.matches(case.envelope)), None)
        if group is None:
            groups.append(group := [])
        group.append(key)
    found: dict[int, Message | None] = {}
    for group in (group for groups in kin.values() for group in groups):
        case = failing[group[0]][0]
        if len(group) > 1:
            line = under_all([failing[key][0].line for key in group])
            case = replace(case, line=line, envelope=Envelope(line))
        failed = [check for key in group for check in failing[key][1]]
        found |= dict.fromkeys(group, remedy(case, failed))
    return found


def shape_of(line: BeamLine) -> Hashable:
    origin = line.spans[0].start

    def along(*positions: float) -> tuple[int, ...]:
        return tuple([round((x - origin) * 1000 + 0.013) for x in positions])

    return (
        (round(line.width, 3), round(line.depth, 3), round(line.direction[2], 3), line.outline),
        (line.concrete, line.in_frame, line.carries_brittle, line.seismic, line.slab_thickness),
        tuple(s and (s.kind, along(s.start, s.end), s.across) for s in line.seats),
        tuple((along(span.start, span.end), span.flange) for span in line.spans),
        tuple(tuple((along(c.position), c.hung) for c in span.crossings) for span in line.spans),
    )


def remedy(case: BeamCase, failed: list[Check]) -> Message | None:
    if case.envelope.missing.any():
        return None
    if any(check.id in _NOT_THE_SECTION for check in failed):
        return say("beam-remedy-ductile")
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
    if failed := failures(chosen_steel(case)[1]):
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
        failed = failures(chosen_steel(replace(case, line=trial))[1])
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
