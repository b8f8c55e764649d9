"""Checks given steel in a beam line. It knows nothing of how the steel was chosen."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from ...domain.checks import Check, CheckKind, Clause
from ...domain.concrete.beam_steel import BOTTOM, FACES, Cage
from ...domain.designs.beams import StirrupZone
from ...domain.findings import Message, say
from ...domain.units import Dimension
from .beam_case import BeamCase, is_unknown
from .beam_deflection import deflection_checks
from .beam_flexure import Flexure, located
from .beam_shear import Shear

_SLIGHT = 0.5
"""A deep span under this share of its cracking moment and shear needs no strut-and-tie model."""
_NIL_MOMENT = 0.1
"""Of the cracking moment: less than this at a seat asks nothing of a hook."""

Review = list[tuple[tuple[Check, ...], tuple[Message, ...]]]
"""The checks and the gaps of each span."""


def review(flexure: Flexure, shear: Shear, zones: tuple[tuple[StirrupZone, ...], ...]) -> Review:
    case = flexure.case
    common = [*_proportions(case), *_section_steel(case, flexure.cage)]
    found: Review = []
    for span, deflection in enumerate(deflection_checks(flexure)):
        checks = (
            *_missing_actions(case, span),
            *flexure.checks(span),
            *shear.checks(span, zones[span]),
            deflection,
            *_anchorage(flexure, span),
            *common,
        )
        found.append((checks, tuple(_gaps(shear, span))))
    return found


def _detail(
    name: str,
    clause: Clause,
    demand: float,
    capacity: float,
    dimension: Dimension,
    formula: str,
    where: Message | None = None,
    **values: float,
) -> Check:
    """A detailing check whose formula gives its demand."""
    kind = CheckKind.DETAILING
    return Check(
        name, kind, clause, demand, capacity, dimension, formula, values, "demand", "", where
    )


def _missing_actions(case: BeamCase, span: int) -> Iterator[Check]:
    if count := int(case.envelope.missing[case.envelope.spans[span]].sum()):
        clause, kind = case.edition.concrete.CLAUSES["flexure"], CheckKind.MODEL
        yield Check(
            "beam-actions", kind, clause, count, 0, Dimension.RATIO, "{n}", {"n": count}, "demand"
        )


def _proportions(case: BeamCase) -> Iterator[Check]:
    rules, width, depth = case.edition.beams, case.line.width, case.line.depth
    clause, least = rules.CLAUSES["geometry"], rules.LEAST_DEPTH
    yield _detail("beam-least-depth", clause, least, depth, Dimension.SIZE, "{h_min}", h_min=least)
    most = rules.GREATEST_DEPTH_TO_WIDTH
    yield _detail(
        "beam-proportion", clause, depth / width, most, Dimension.RATIO, "{h}/{b}", h=depth, b=width
    )


def _section_steel(case: BeamCase, cage: Cage) -> Iterator[Check]:
    """The continuous bars alone must meet the least steel and the crack spacing."""
    rules, line = case.edition.beams, case.line
    continuous = [runs[0] for runs in cage.faces]
    ratio, pair = rules.least_steel_ratio(case.fc, case.fy), rules.LEAST_CONTINUOUS.area
    run = min(continuous, key=lambda run: run.area / (line.depth - run.inset))
    depth = line.depth - run.inset
    yield _detail(
        "beam-least-steel",
        rules.CLAUSES["least-steel"],
        max(ratio * line.width * depth, pair),
        run.area,
        Dimension.STEEL_AREA,
        "max({p_min}*{b}*{d}, {As_min})",
        p_min=ratio,
        b=line.width,
        d=depth,
        As_min=pair,
    )
    cover = case.cover + cage.stirrup.diameter
    gap = max(b - a for run in continuous for a, b in pairwise(run.offsets))
    widest, clause = rules.crack_spacing(case.fy, cover), rules.CLAUSES["cracking"]
    values = {"s": gap, "cc": cover}
    yield Check(
        "beam-cracking",
        CheckKind.SERVICE,
        clause,
        gap,
        widest,
        Dimension.SIZE,
        "{s}",
        values,
        "demand",
    )
    yield _bar_fit(case, cage)
    if spacing := case.side_bar_spacing(cage.stirrup):
        levels = [continuous[0].inset, *(run.inset for run in cage.sides)]
        gap = max(b - a for a, b in pairwise([*levels, line.depth - continuous[1].inset]))
        clause = rules.CLAUSES["side-bars"]
        yield _detail("beam-side-bars", clause, gap, spacing, Dimension.SIZE, "{s}", s=gap)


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
    return _detail(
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


def _anchorage(flexure: Flexure, span: int) -> Iterator[Check]:
    """Bars stretched at an end seat need their stress developed in it; bottom ones, a seating."""
    case, rules = flexure.case, flexure.case.edition.beams
    anchored, seated = [], []
    for end, seat in enumerate(case.ends):
        if span != end * (len(case.line.spans) - 1) or seat is None or is_unknown(seat):
            continue
        station = end * (len(case.envelope.x) - 1)
        x = float(case.envelope.x[station])
        where = located(case, span, x)
        for face in FACES:
            run = flexure.cage.faces[face][0]
            embedded = max((run.end - x if end else x - run.start) + run.size.diameter / 2, 0.0)
            if face == BOTTOM:
                clause, least = rules.CLAUSES["seating"], rules.LEAST_SEATING
                seated.append(
                    _detail(
                        "beam-seating",
                        clause,
                        least,
                        embedded,
                        Dimension.SIZE,
                        "{L}",
                        where,
                        L=least,
                    )
                )
            moment = float(case.envelope.moment[face][station])
            if moment <= _NIL_MOMENT * case.cracking_moment:
                continue
            hooked = bool(run.hooks[end])
            full = case.development(run.size, face, hooked=hooked)
            # The flexural strength already counts the bars at the share that they develop.
            strength = max(float(flexure.strength[face][station]), 1e-9)
            used = min(moment / strength * min(embedded / full, 1.0), 1.0)
            least = rules.least_hook_embedment(run.size)
            anchored.append(
                _detail(
                    "beam-anchorage",
                    rules.CLAUSES["anchorage"],
                    max(full * used, least),
                    embedded,
                    Dimension.SIZE,
                    "max({Ld}*{fs_fy}, {L_min})",
                    where,
                    Ld=full,
                    fs_fy=used,
                    L_min=least,
                )
            )
    for checks in (anchored, seated):
        if checks:
            yield max(checks, key=lambda check: check.utilisation)


def _gaps(shear: Shear, span: int) -> Iterator[Message]:
    case, line, rules = shear.case, shear.case.line, shear.case.edition.beams
    envelope, part = case.envelope, case.envelope.spans[span]
    seats = line.seats[span : span + 2]
    if not any(seats):
        yield say("beam-gap-unseated")
    if any(is_unknown(case.ends[end]) and span == end * (len(line.spans) - 1) for end in (0, 1)):
        yield say("beam-gap-seat")
    force = float(envelope.compression[part].max())
    limit = rules.GREATEST_AXIAL_RATIO * case.fc * line.width * line.depth
    if force > limit:
        yield say("beam-gap-compression", force=force, limit=limit)
    if force := envelope.lateral_shear(span):
        web = line.depth * (line.width - case.cover - shear.cage.stirrup.diameter)
        limit = case.edition.concrete.SHEAR_FACTOR * float(shear.concrete[part].min()) * web
        if force > limit:
            yield say("beam-gap-lateral-shear", force=force, limit=limit)
    length = line.spans[span].end - line.spans[span].start
    # A cantilever is half of a span.
    if length * (1 if all(seats) else 2) < rules.LEAST_SPAN_TO_DEPTH * line.depth - 1e-9:
        moment = max(float(moments[part].max()) for moments in envelope.moment)
        uncracked = case.edition.concrete.shear_stress(case.fc) * shear.web[part]
        if (
            moment > _SLIGHT * case.cracking_moment
            or (envelope.shear[part] > _SLIGHT * uncracked).any()
        ):
            yield say("beam-gap-deep", span=length, depth=line.depth)
