"""What a ductile frame asks of its beams, from the bars really placed."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ...domain.bars import BarSize
from ...domain.checks import Check
from ...domain.concrete.beam_steel import BOTTOM, FACES, TOP, Cage, Run
from ...domain.concrete.flexure import Layers
from ...domain.designs.beams import BeamFace, StirrupZone
from ...domain.geometry import Floats, Vec2
from ...domain.units import Dimension
from .beam_case import GREATEST_DUCTILE_RATIO, BeamCase, detail
from .beam_flexure import Flexure, located

_SPAN_TO_DEPTH = 4
_LAP_HOOPS = 0.1
_UNHELD_CLEAR, _HELD_SPACING = 0.15, 0.35
_OFF_CENTRE = 0.1
_REACH = 0.2
"""Bars that stop this near a face, as they do where a seat has no length, count at it."""


def _runs_at(runs: Sequence[Run], x: float) -> list[Run]:
    return [run for run in runs if run.start - _REACH <= x <= run.end + _REACH]


def _layers(case: BeamCase, cage: Cage, face: int, x: float) -> Layers:
    """All the bars at a section, at their whole area, with `face` stretched."""
    depth = case.line.depth
    own = [(run.area, depth - run.inset) for run in _runs_at(cage.faces[face], x)]
    return (*own, *((run.area, run.inset) for run in _runs_at(cage.faces[1 - face], x)))


def faces_of(case: BeamCase, cage: Cage) -> tuple[tuple[BeamFace, BeamFace], ...]:
    mechanics, line = case.mechanics, case.line

    def at(span: int, x: float) -> BeamFace:
        sides = [(run.area, run.inset) for run in _runs_at(cage.sides, x)]
        hogs = (*_layers(case, cage, TOP, x), *((a, line.depth - d) for a, d in sides))
        sags = (*_layers(case, cage, BOTTOM, x), *sides)
        outline, in_slab = case.outlines[span], hogs
        if isinstance(outline, tuple):
            width, thickness = outline[0]
            slab = case.edition.beams.DUCTILE.slab_steel * (width - line.width) * thickness
            in_slab += ((slab, line.depth - thickness / 2),)
        top, bottom = (_runs_at(runs, x) for runs in cage.faces)
        return BeamFace(
            x,
            sum(run.area for run in top),
            sum(run.area for run in bottom),
            max((run.size for run in top + bottom), default=cage.stirrup),
            mechanics.bending(line.width, in_slab).moment,
            mechanics.bending(outline, sags).moment,
            mechanics.probable_strength(line.width, hogs),
            mechanics.probable_strength(outline, sags),
        )

    return tuple((at(i, span.start), at(i, span.end)) for i, span in enumerate(line.spans))


def capacity_shear(case: BeamCase, cage: Cage) -> tuple[Floats, Floats]:
    """At each station: the shear with both ends yielding, and the share of Vc that counts."""
    envelope, line, rules = case.envelope, case.line, case.edition.beams
    force, counts = np.zeros(len(envelope.x)), np.ones(len(envelope.x))
    seismic = np.array(line.seismic if any(line.seismic) else [True] * len(line.combinations))
    relief = rules.DUCTILE.concrete_axial_ratio * case.fc * case.area
    for index, faces in enumerate(faces_of(case, cage)):
        if not (hinges := case.hinges[index]):
            continue
        span, part = line.spans[index], envelope.spans[index]
        length, moments = span.end - span.start, []
        for end, face in enumerate(faces):
            if case.hinged[index + end] or 0 < index + end < len(line.spans):
                moments.append((face.probable_hogging, face.probable_sagging))
            else:
                # A line that ends on a girder has only the moment that the girder gives it.
                hogs, sags = (max(float(m[part][-end]), 0.0) for m in envelope.moment)
                moments.append((hogs, sags))
        rising = (moments[0][0] + moments[1][1]) / length
        falling = (moments[0][1] + moments[1][0]) / length
        # Less the slope that the end moments give, what remains is the shear of the loads.
        loads = span.shear - (span.moment[:, -1:] - span.moment[:, :1]) / length
        loads = np.nan_to_num(loads[seismic], posinf=0.0, neginf=0.0)
        up, down = loads.max(axis=0) + rising, falling - loads.min(axis=0)
        force[part] = np.maximum(up, down)
        for start, end_ in hinges:
            inside = (span.stations >= start) & (span.stations <= end_)
            peak = np.flatnonzero(inside)[force[part][inside].argmax()]
            sway = rising if up[peak] >= down[peak] else falling
            if 2 * sway >= force[part][peak] and envelope.least_axial[part].min() < relief:
                counts[part][inside] = 0.0
    return force, counts


def least_strengths(flexure: Flexure) -> tuple[Floats, Floats]:
    """For each face: half the hogging strength at a joint, and a quarter of the greatest."""
    case, envelope = flexure.case, flexure.case.envelope
    floors = np.zeros(len(envelope.x)), np.zeros(len(envelope.x))
    for span, part in enumerate(envelope.spans):
        if not case.hinges[span]:
            continue
        for end, station in enumerate((part.start, part.stop - 1)):
            if case.hinged[span + end]:
                x = float(envelope.x[station])
                hogs, sags = (
                    case.mechanics.ductile_factor
                    * case.mechanics.bending(
                        case.outline(f), _layers(case, flexure.cage, f, x)
                    ).moment
                    for f in FACES
                )
                for floor in floors:
                    floor[part] = np.maximum(floor[part], max(hogs, sags) / 4)
                floors[BOTTOM][station] = max(floors[BOTTOM][station], hogs / 2)
    return floors


def hoop_spacing(case: BeamCase, cage: Cage, hinge: Vec2, depth: float, tie: BarSize) -> float:
    sizes = (r.size for runs in cage.faces for r in runs if r.start < hinge[1] and r.end > hinge[0])
    return case.edition.beams.DUCTILE.hoops(depth, min(sizes, default=tie), tie)


def lap_hoops(depth: float) -> float:
    return min(depth / 4, _LAP_HOOPS)


def laps_in(case: BeamCase, cage: Cage, span: int) -> list[Vec2]:
    """Those that reach into a span or into the joints at its ends."""
    first, last = case.line.seats[span : span + 2]
    start, end = case.envelope.bounds[span]
    start, end = first.start if first else start, last.end if last else end
    found = {
        (middle - run.lap_length / 2, middle + run.lap_length / 2)
        for runs in cage.faces
        for run in runs
        for middle in run.laps
    }
    return sorted(lap for lap in found if lap[0] < end and lap[1] > start)


def ductile_checks(
    flexure: Flexure, depths: Floats, zones: Sequence[Sequence[StirrupZone]]
) -> list[list[Check]]:
    """For each span. `depths` are the effective ones at the stations."""
    case, floors, found = flexure.case, least_strengths(flexure), []
    for span, part in enumerate(case.envelope.spans):
        checks: list[Check] = []
        if case.hinges[span]:
            checks += _geometry(case, span, float(depths[part].max()))
            checks += _steel(flexure, span, floors)
            checks += _hoops(case, flexure.cage, span, float(depths[part].min()), zones[span])
            checks += _held_bars(case, flexure.cage, span)
        worst: dict[str, Check] = {}
        for check in checks:
            if check.id not in worst or check.utilisation > worst[check.id].utilisation:
                worst[check.id] = check
        found.append(list(worst.values()))
    return found


def _limit(
    case: BeamCase, name: str, demand: float, capacity: float, dimension: Dimension = Dimension.SIZE
) -> Check:
    clause = case.edition.beams.DUCTILE.clause
    return detail(f"beam-ductile-{name}", clause, demand, capacity, dimension, "{x}", x=demand)


def _geometry(case: BeamCase, span: int, depth: float) -> Iterator[Check]:
    rules, line = case.edition.beams.DUCTILE, case.line
    length = line.spans[span].end - line.spans[span].start
    yield _limit(case, "concrete", rules.least_strength, case.fc, Dimension.STRESS)
    yield _limit(case, "yield", case.fy, rules.greatest_yield, Dimension.STRESS)
    yield _limit(case, "width", rules.least_width, line.width)
    yield _limit(case, "width", line.depth / rules.greatest_depth_to_width, line.width)
    if not line.slab_thickness:
        yield _limit(case, "width", length / rules.greatest_span_to_width, line.width)
    name, size = "beam-ductile-span", Dimension.LENGTH
    least = _SPAN_TO_DEPTH * depth
    yield detail(name, rules.clause, least, length, size, "{k}*{d}", k=_SPAN_TO_DEPTH, d=depth)
    for seat in line.seats[span : span + 2]:
        if seat and seat.across:
            low, high = seat.across
            if rules.within_column:
                yield _limit(case, "column-width", line.width, high - low + 1e-4)
                yield _limit(
                    case, "centring", abs(low + high) / 2, _OFF_CENTRE * (high - low) + 1e-4
                )
            else:
                beyond = max(line.width / 2 + max(low, -high), 0.0)
                most = min(high - low, 0.75 * (seat.end - seat.start))
                yield _limit(case, "column-width", beyond, most)


def _steel(flexure: Flexure, span: int, floors: tuple[Floats, Floats]) -> Iterator[Check]:
    case, clause = flexure.case, flexure.case.edition.beams.DUCTILE.ratios
    for face, steel in enumerate(flexure.faces):
        members = steel.members[span]
        point = members[(steel.present[members] / steel.depth[members]).argmax()]
        area, web = float(steel.present[point]), case.line.width * float(steel.depth[point])
        where = located(case, span, float(steel.x[point]))
        name, unit = "beam-ductile-ratio", Dimension.RATIO
        yield detail(
            name,
            clause,
            area / web,
            GREATEST_DUCTILE_RATIO,
            unit,
            "{As}/{bd}",
            where,
            As=area,
            bd=web,
        )
        part = case.envelope.spans[span]
        # The half asked for at a face is not asked for beside it.
        least = np.full(len(steel.x), floors[face][part].min())
        least[part] = floors[face][part]
        point = members[
            (least[members] / np.maximum(flexure.strength[face][members], 1e-9)).argmax()
        ]
        share = 0.5 if least[point] > floors[TOP][part].min() else 0.25
        yield detail(
            "beam-ductile-reversal",
            clause,
            float(least[point]),
            float(flexure.strength[face][point]),
            Dimension.MOMENT,
            "{k}*{MR_joint}",
            located(case, span, float(steel.x[point])),
            k=share,
            MR_joint=float(least[point]) / share,
        )


def _hoops(
    case: BeamCase, cage: Cage, span: int, depth: float, zones: Sequence[StirrupZone]
) -> Iterator[Check]:
    def over(stretch: Vec2) -> Iterator[StirrupZone]:
        return (z for z in zones if z.start < stretch[1] - 1e-3 and z.end > stretch[0] + 1e-3)

    for hinge in case.hinges[span]:
        for zone in over(hinge):
            most = hoop_spacing(case, cage, hinge, depth, zone.stirrups.size)
            yield _limit(case, "hoops", zone.stirrups.spacing, most)
            least, diameter = case.edition.beams.DUCTILE.least_hoop, zone.stirrups.size.diameter
            if cage.given or diameter < least:
                yield _limit(case, "hoop-size", least, diameter)
    faces = [x for end, x in enumerate(case.envelope.bounds[span]) if case.hinged[span + end]]
    hinge_length = case.edition.beams.HINGE_DEPTHS * case.line.depth
    for start, end in laps_in(case, cage, span):
        clear = min(max(start - x, x - end, 0.0) for x in faces)
        yield _limit(case, "lap-place", hinge_length, clear + 1e-4, Dimension.LENGTH)
        for zone in over((start, end)):
            yield _limit(case, "lap-hoops", zone.stirrups.spacing, lap_hoops(depth))


def _held_bars(case: BeamCase, cage: Cage, span: int) -> Iterator[Check]:
    """In a hinge, every other bar of an outer layer lies in the bend of a hoop or a cross-tie."""
    half = case.line.width / 2 - case.tube(cage.stirrup).inset
    for end, x in enumerate(case.envelope.bounds[span]):
        for runs in (_runs_at(runs, x) for runs in cage.faces if case.hinged[span + end]):
            outer = min((run.inset for run in runs), default=0.0) + 0.015
            bars = sorted((y, r.size.diameter) for r in runs if r.inset < outer for y in r.offsets)
            held = {0, len(bars) - 1} if bars else set()
            for leg in cage.inner_legs if bars else ():
                gap, index = min((abs(y - leg), i) for i, (y, _) in enumerate(bars))
                if gap <= bars[index][1] + cage.stirrup.diameter and abs(leg) < half:
                    held.add(index)
            for a, b in pairwise(sorted(held)):
                yield _limit(case, "loose-bars", b - a - 1, 1, Dimension.RATIO)
                yield _limit(case, "held-bars", bars[b][0] - bars[a][0], _HELD_SPACING)
                for y, size in bars[a + 1 : b]:
                    clear = min(y - bars[a][0], bars[b][0] - y) - size
                    yield _limit(case, "held-bars", max(clear, 0.0), _UNHELD_CLEAR)
