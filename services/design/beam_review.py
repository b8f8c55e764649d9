"""Checks given steel in a beam line. It knows nothing of how the steel was chosen."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ...domain.checks import Check, CheckKind
from ...domain.concrete.beam_steel import BOTTOM, Run
from ...domain.designs.beams import StirrupZone
from ...domain.findings import Message, say
from ...domain.units import Dimension
from .beam_case import BeamCase, detail, is_unknown
from .beam_deflection import deflection_checks
from .beam_ductile import ductile_checks
from .beam_fit import chosen_section, given_section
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
    common = [*_proportions(case)]
    if not flexure.cage.given:
        common += chosen_section(case, flexure.cage)
    ductile = ductile_checks(flexure, shear.depth, zones) if case.ductile else None
    found: Review = []
    for span, deflection in enumerate(deflection_checks(flexure)):
        checks = (
            *_missing_actions(case, span),
            *flexure.checks(span),
            *shear.checks(span, zones[span]),
            deflection,
            *_anchorage(flexure, span),
            *common,
            *(given_section(flexure, span) if flexure.cage.given else ()),
            *(ductile[span] if ductile else ()),
        )
        found.append((checks, tuple(_gaps(shear, span))))
    return found


def _missing_actions(case: BeamCase, span: int) -> Iterator[Check]:
    if count := int(case.envelope.missing[case.envelope.spans[span]].sum()):
        clause, kind = case.edition.concrete.CLAUSES["flexure"], CheckKind.MODEL
        yield Check(
            "beam-actions", kind, clause, count, 0, Dimension.RATIO, "{n}", {"n": count}, "demand"
        )


def _proportions(case: BeamCase) -> Iterator[Check]:
    rules, width, depth = case.edition.beams, case.line.width, case.line.depth
    clause, least = rules.CLAUSES["geometry"], rules.LEAST_DEPTH
    if least:
        yield detail("beam-least-depth", clause, least, depth, Dimension.SIZE, "{h}", h=least)
    if (most := rules.GREATEST_DEPTH_TO_WIDTH) < math.inf:
        ratio = depth / width
        yield detail(
            "beam-proportion", clause, ratio, most, Dimension.RATIO, "{h}/{b}", h=depth, b=width
        )


def _anchorage(flexure: Flexure, span: int) -> Iterator[Check]:
    """Bars that stop in a seat need their stress developed in it; bottom ones, a seating."""
    case, rules = flexure.case, flexure.case.edition.beams
    anchored, seated = [], []
    for end in (0, 1):
        seat, outer = case.line.seats[span + end], span + end == end * len(case.line.spans)
        if seat is None or is_unknown(seat) or not (outer or flexure.cage.given):
            continue
        x, far = case.envelope.bounds[span][end], seat.end if end else seat.start
        where = located(case, span, x)
        for face, runs in enumerate(flexure.cage.faces):
            tips = [(_past(run, end, x), run) for run in runs if _past(run, 1 - end, x) > 0]
            tips = [tip for tip in tips if tip[0] > 0] or tips[:1]
            stopping = [tip for tip in tips if outer or _past(tip[1], end, far) <= 0.02]
            if case.hinges[span] and case.hinged[span + end]:
                anchored += [_in_joint(case, face, (span, end), *tip) for tip in stopping]
            if len(stopping) < len(tips):
                continue
            # The flexural strength already counts each bar at the share that it develops.
            best = max(
                tips, key=lambda t: t[0] / rules.least_hook_embedment(t[1].size), default=None
            )
            embedded = max(max((length for length, _ in tips), default=0.0), 0.0)
            if face == BOTTOM:
                clause, least = rules.CLAUSES["seating"], rules.LEAST_SEATING
                seated.append(
                    detail(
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
            part = case.envelope.spans[span]
            station = part.stop - 1 if end else part.start
            moment = float(case.envelope.moment[face][station])
            if best and moment > _NIL_MOMENT * case.cracking_moment:
                used = moment / max(float(flexure.strength[face][station]), 1e-9)
                anchored.append(_anchored(case, face, (span, end), *best, used))
    for checks in (anchored, seated):
        if checks:
            yield max(checks, key=lambda check: check.utilisation)


def _past(run: Run, end: int, x: float) -> float:
    return (run.end - x if end else x - run.start) + run.size.diameter / 2


def _in_joint(case: BeamCase, face: int, at: tuple[int, int], embedded: float, run: Run) -> Check:
    """In a ductile joint every bar must be able to yield."""
    check = _anchored(case, face, at, embedded, run, math.inf)
    return replace(check, clause=case.edition.beams.DUCTILE.clause)


def _anchored(
    case: BeamCase, face: int, at: tuple[int, int], embedded: float, run: Run, used: float
) -> Check:
    (span, end), rules, embedded = at, case.edition.beams, max(embedded, 0.0)
    full = case.anchorage(run.size, face, span + end, hooked=bool(run.hooks[end]))
    stress = min(used * min(max(embedded, 1e-9) / full, 1.0), 1.0)
    least = rules.least_hook_embedment(run.size)
    return detail(
        "beam-anchorage",
        rules.CLAUSES["anchorage"],
        max(full * stress, least),
        embedded,
        Dimension.SIZE,
        "max({Ld}*{fs_fy}, {L_min})",
        located(case, span, case.envelope.bounds[span][end]),
        Ld=full,
        fs_fy=stress,
        L_min=least,
    )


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
        limit = case.edition.concrete.SHEAR_FACTOR * float(shear.uncracked[part].min()) * web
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


def failures(found: Review) -> list[Check]:
    return [
        check
        for checks, _ in found
        for check in checks
        if not (check.demand < check.capacity or check.passes)
    ]
