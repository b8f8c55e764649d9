"""The rules for a beam's cross-section: least steel, crack spacing, side bars and room."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np

from ...domain.checks import Check, CheckKind
from ...domain.concrete.beam_steel import TOP, Cage, Run
from ...domain.findings import Message
from ...domain.units import Dimension
from .beam_case import BeamCase, detail
from .beam_flexure import Flexure, located, outer_layer

_TOLERANCE = 0.0005
"""What a model's coordinates may be off by."""
_BRUSH = 0.05


def chosen_section(case: BeamCase, cage: Cage) -> Iterator[Check]:
    """The continuous bars alone must meet the least steel and the crack spacing."""
    continuous = [runs[0] for runs in cage.faces]
    run = min(continuous, key=lambda run: run.area / (case.line.depth - run.inset))
    yield _least_steel(case, run.area, case.line.depth - run.inset, 1.0)
    yield _cracking(case, cage, max(b - a for run in continuous for a, b in pairwise(run.offsets)))
    yield _bar_fit(case, cage)
    yield from _side_bars(case, cage, continuous[:1], cage.sides, continuous[1:])


def given_section(flexure: Flexure, span: int) -> Iterator[Check]:
    """Given bars are held to each rule where it applies: the least steel, where it is stretched."""
    case, cage = flexure.case, flexure.cage
    least, gaps = [], []
    for face, steel in enumerate(flexure.faces):
        members = steel.members[span]
        moment = steel.at_points(case.envelope.moment[face])[members]
        # A third more strength than is needed waives the least steel, but not in a ductile frame.
        weak = 4 / 3 * moment > flexure.strength[face][members]
        due = weak | bool(case.hinges[span])
        ratio = case.mechanics.least_steel(case.line.width, 1.0) * steel.depth[members] * due
        ratio = np.maximum(ratio, case.edition.beams.LEAST_CONTINUOUS.area)
        local = int((ratio / np.maximum(steel.present[members], 1e-12)).argmax())
        point = members[local]
        where = located(case, span, float(steel.x[point]))
        area, depth = float(steel.present[point]), float(steel.depth[point])
        least.append(_least_steel(case, area, depth, float(due[local]), where))
        if moment.max() > 0:
            runs = outer_layer(_cut(steel.runs, float(steel.x[members[moment.argmax()]])))
            places = sorted(y for run in runs for y in run.offsets)
            gaps.append(max((b - a for a, b in pairwise(places)), default=case.line.width))
    yield max(least, key=lambda check: check.utilisation)
    yield _least_bars(case, cage, span)
    yield _cracking(case, cage, max(gaps, default=0.0))
    yield from _clear_spacing(case, cage, span)
    start, end = case.envelope.bounds[span]
    sections = (
        _side_bars(case, cage, _cut(cage.faces[0], x), _cut(cage.sides, x), _cut(cage.faces[1], x))
        for x in (start + (end - start) * share for share in (0.25, 0.5, 0.75))
    )
    if checks := [check for section in sections for check in section]:
        yield max(checks, key=lambda check: check.utilisation)


def _cut(runs: Sequence[Run], x: float) -> list[Run]:
    """The runs at a section, or those nearest to it if it is just past their ends."""
    nearest = min((max(run.start - x, x - run.end, 0.0) for run in runs), default=0.0)
    reach = nearest + 0.1 if 0 < nearest < 0.4 else 0.0
    return [run for run in runs if run.start - reach <= x <= run.end + reach]


def _least_steel(
    case: BeamCase, area: float, depth: float, due: float, where: Message | None = None
) -> Check:
    rules, width = case.edition.beams, case.line.width
    least, pair = due * case.mechanics.least_steel(width, depth), rules.LEAST_CONTINUOUS.area
    return detail(
        "beam-least-steel",
        rules.CLAUSES["least-steel"],
        max(least, pair),
        area,
        Dimension.STEEL_AREA,
        "max({p_min}*{b}*{d}, {As_min})",
        where,
        p_min=least / (width * depth),
        b=width,
        d=depth,
        As_min=pair,
    )


def _least_bars(case: BeamCase, cage: Cage, span: int) -> Check:
    rules, (start, end) = case.edition.beams, case.envelope.bounds[span]
    count = min(
        sum(len(run.offsets) for run in _cut(runs, x))
        for runs in cage.faces
        for x in np.linspace(start, end, 11).tolist()
    )
    least, clause = rules.LEAST_CONTINUOUS.count, rules.CLAUSES["least-steel"]
    return detail("beam-least-bars", clause, least, count, Dimension.RATIO, "{n}", n=least)


def _cracking(case: BeamCase, cage: Cage, gap: float) -> Check:
    rules, cover = case.edition.beams, case.cover + cage.stirrup.diameter
    return Check(
        "beam-cracking",
        CheckKind.SERVICE,
        rules.CLAUSES["cracking"],
        gap,
        rules.crack_spacing(case.fy, cover),
        Dimension.SIZE,
        "{s}",
        {"s": gap, "cc": cover},
        "demand",
    )


def _side_bars(
    case: BeamCase, cage: Cage, top: Sequence[Run], sides: Sequence[Run], bottom: Sequence[Run]
) -> Iterator[Check]:
    if spacing := case.side_bar_spacing(cage.stirrup):
        depth = case.line.depth
        ends = [run.inset for run in top] + [depth - run.inset for run in bottom]
        gap = 0.0
        for side in (-1, 1):
            own = [run.inset for run in sides if max(side * y for y in run.offsets) > 0]
            steps = (b - a for a, b in pairwise(sorted(ends + own)))
            gap = max(gap, max(steps, default=depth))
        clause = case.edition.beams.CLAUSES["side-bars"]
        yield detail("beam-side-bars", clause, gap, spacing, Dimension.SIZE, "{s}", s=gap)


def _clear_spacing(case: BeamCase, cage: Cage, span: int) -> Iterator[Check]:
    """Between any two given bars that run together in a span, other than at a splice."""
    start, end = case.envelope.bounds[span]
    bars = [
        (run, y, run.inset if face == TOP else case.line.depth - run.inset)
        for face, runs in enumerate(cage.faces)
        for run in runs
        for y in run.offsets
        if run.start < end and run.end > start
    ]
    options = []
    for (a, *here), (b, *there) in combinations(bars, 2):
        together = min(a.end, b.end, end) - max(a.start, b.start, start)
        clear = math.dist(here, there) - (a.size.diameter + b.size.diameter) / 2
        spliced = (a.start - b.start) * (a.end - b.end) > 0.25 and clear < a.size.diameter / 2
        if together > _BRUSH and not spliced:
            least = case.edition.concrete.clear_spacing(max(a.size, b.size), case.basis.aggregate)
            options.append((clear / least, least, max(clear + _TOLERANCE, 0.0)))
    if options:
        _, least, clear = min(options)
        clause = case.edition.concrete.CLAUSES["clear-spacing"]
        yield detail("beam-bar-fit", clause, least, clear, Dimension.SIZE, "{s}", s=least)


def _bar_fit(case: BeamCase, cage: Cage) -> Check:
    """The width that the closest bars' layer needs, or the depth that the two faces need."""
    rules, line = case.edition.concrete, case.line
    edge = case.basis.covers.beam + cage.stirrup.diameter
    options = []
    for runs in cage.faces:
        groups = [[run] for run in runs] + [
            [a, b]
            for a, b in combinations(runs, 2)
            if abs(a.inset - b.inset) < a.size.diameter and a.start < b.end and b.start < a.end
        ]
        for group in groups:
            size = max(run.size for run in group)
            count = sum(len(run.offsets) for run in group)
            options.append((count, size, line.width))
    layers = sum(len({run.inset for run in runs}) for runs in cage.faces)
    options.append((layers, max(run.size for runs in cage.faces for run in runs), line.depth))
    needs = [
        (2 * edge + n * size.diameter + (n - 1) * clear, room, n, size.diameter, clear)
        for n, size, room in set(options)
        for clear in [rules.clear_spacing(size, case.basis.aggregate)]
    ]
    need, room, count, diameter, clear = max(needs, key=lambda n: (n[0] / n[1], n))
    return detail(
        "beam-bar-fit",
        rules.CLAUSES["clear-spacing"],
        need,
        room,
        Dimension.SIZE,
        "2*{r} + {n}*{db} + ({n} - 1)*{s}",
        r=edge,
        n=count,
        db=diameter,
        s=clear,
    )
