"""Chooses a beam line's longitudinal bars: continuous ones, and others where moments peak."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...domain.bars import BARS, BarSize
from ...domain.concrete.beam_steel import BOTTOM, CRANK_DIAMETERS, FACES, TOP, Cage, Hook, Run
from ...domain.concrete.flexure import Layers, balanced_steel, steel_for
from ...domain.geometry import Floats
from .beam_case import BeamCase, is_unknown
from .beam_layout import Room, Stop, filling_order, lapped, outer_limit, room_for, spread, stops

_SIDE_BAR = BARS[4]
_CLOSE_STIRRUPS = 0.075
_LENGTH_STEP = 0.05
_LEAST_BREAK = 0.6
"""Added bars that would stop nearer than this to one another, or to the end, run through."""
_LATERAL_SHARE = 0.4
"""The part of the strength that sideways bending may use."""


@dataclass(frozen=True, slots=True)
class _Face:
    room: Room
    continuous: int


def choose_cage(case: BeamCase, margin: float = 1.0) -> Cage:
    """Bars for `margin` times the moments or, if there are none, the most that make sense."""
    line, envelope = case.line, case.envelope
    stirrup, legs = _stirrup(case)
    pull = case.pull(stirrup)
    demands = [np.maximum(moment + pull, 0.0) * margin for moment in envelope.moment]
    sideways = _sideways_steel(case, stirrup)
    depth = _rough_depth(case)
    peaks = [_steel(case, float(demand.max()), depth) for demand in demands]
    # A face's continuous bars are also the compression steel that keeps the other one ductile.
    ductile = case.edition.beams.balanced_share(seismic=line.in_frame)
    balanced = balanced_steel(line.width, depth, case.law)
    faces = []
    for face in FACES:
        own, other = (min(peaks[index], balanced) for index in (face, 1 - face))
        least = min(max(own / 4, 1.1 * other / ductile - balanced, sideways), balanced / 2)
        # Past balance more steel is no answer, so a hopeless beam gets ordinary bars.
        sane = demands[face] * (own / peaks[face] if own else 1.0)
        faces.append(_choose_face(case, face, sane, least, stirrup, legs))
    if sideways:
        used = sideways * _LATERAL_SHARE / min(f.continuous * f.room.size.area for f in faces)
        share = np.minimum(used * envelope.lateral / envelope.lateral.max(), 0.7)
        demands = [demand / (1 - share) for demand in demands]
    ends = [stops(case, faces[TOP].room, faces[BOTTOM].room, end) for end in (0, 1)]
    top, bottom = (
        _runs(case, face, faces, demands[face], (ends[0][face], ends[1][face]), legs)
        for face in FACES
    )
    beside = max(f.room.size.diameter for f in faces) / 2 + stirrup.diameter / 2
    inner = tuple(y + beside for y in spread(legs, faces[TOP].room.half_width)[1:-1])
    return Cage(stirrup, (top, bottom), _side_bars(case, stirrup, top, bottom, ends), inner)


def _rough_depth(case: BeamCase) -> float:
    return max(case.line.depth - case.cover - 0.02, case.line.depth / 2)


def _steel(case: BeamCase, moment: float, depth: float) -> float:
    return steel_for(moment / case.ductile_factor, case.line.width, depth, case.law)


def _stirrup(case: BeamCase) -> tuple[BarSize, int]:
    """The size and the legs, which fix where the bars lie, from a safe estimate of the shear."""
    width, rules = case.line.width, case.edition.beams
    depth = max(_rough_depth(case) - 0.03, case.line.depth / 2)
    least = np.asarray(rules.least_steel_ratio(case.fc, case.fy))
    concrete = rules.concrete_shear(case.fc, least, -case.tension_stress)
    nominal = case.envelope.shear / (case.edition.concrete.SHEAR_FACTOR * width * depth)
    excess = np.maximum(nominal - concrete, 0)
    across = max(rules.leg_spacing(case.fc, depth, float(excess.max())), 0.12)
    between = width - 2 * case.cover - BARS[3].diameter
    # A cross-tie stands beside its bar, a little off the even spacing.
    legs = 2 if between <= across else 1 + math.ceil(between / (across - 0.02))
    hung = max((case.hanger_steel(h) for span in case.hangers for h in span), default=0.0)
    leg = float(((excess * width / case.fy + hung) / legs + case.torsion_leg(BARS[3])).max())
    slim = min(width, case.line.depth) < 0.2 or leg * _CLOSE_STIRRUPS <= BARS[3].area
    return BARS[3 if slim else 4], legs


def _sideways_steel(case: BeamCase, stirrup: BarSize) -> float:
    """The continuous steel that each face needs against lateral moment."""
    arm = max(case.line.width - 2 * (case.cover + stirrup.diameter + 0.01), 0.02)
    moment = float(case.envelope.lateral.max()) / _LATERAL_SHARE
    return moment / (case.ductile_factor * case.fy * arm)


def _choose_face(
    case: BeamCase, face: int, demand: Floats, least: float, stirrup: BarSize, legs: int
) -> _Face:
    """The bar size that costs least, counting crowding and poor anchorage as costs."""
    line, rules = case.line, case.edition.beams
    seats = [
        (abs(outer_limit(case, end) - float(case.envelope.x[-end])), float(demand[-end]))
        for end in (0, 1)
        if case.ends[end] and not is_unknown(case.ends[end])
    ]
    peak, cover = float(demand.max()), case.cover + stirrup.diameter
    ratio, widest = rules.least_steel_ratio(case.fc, case.fy), rules.crack_spacing(case.fy, cover)
    options: list[tuple[float, _Face]] = []
    for size in BARS.values():
        if size.diameter < rules.LEAST_CONTINUOUS.size.diameter:
            continue
        room = room_for(case, size, stirrup, legs)
        # The development lengths hold for a cover of at least one diameter.
        # And there must be room for a lap on each face, one above the other.
        tight = line.depth < 2 * cover + 4 * size.diameter
        if options and (room.per_layer < legs or size.diameter > cover or tight):
            break
        room = room if room.per_layer >= legs else replace(room, per_layer=legs)
        depth = max(line.depth - room.insets[0], line.depth / 2)
        code = math.ceil(ratio * line.width * depth / size.area)
        close = math.ceil(2 * room.half_width / max(widest, 0.05)) + 1
        wanted = max(rules.LEAST_CONTINUOUS.count, legs, code, close, math.ceil(least / size.area))
        continuous = min(wanted, room.per_layer)
        area, hook = _steel(case, peak, depth), case.development(size, face, hooked=True)
        cost = 1.0 if code <= room.per_layer else 50.0
        for embedded, moment in seats:
            embedded -= 0.02 * face
            area = max(area, _steel(case, moment, depth) * hook / max(min(embedded, hook), 0.05))
            if options and embedded < rules.least_hook_embedment(size):
                cost *= 20
            elif embedded < hook:
                cost *= 1.1
        count = max(math.ceil(area / size.area), wanted)
        if count > room.per_layer:
            cost *= 1.25 * max(1.0, 1.1 * count / (room.per_layer * len(room.insets))) ** 4
        if rules.return_hook(size)[0] > line.depth - room.insets[0] - room.insets[-1] - 0.03:
            cost *= 2
        # The last term is the labour of placing a bar, as an area of steel.
        cost *= (wanted + 0.4 * (count - wanted)) * (size.area + 0.35e-4)
        options.append((cost, _Face(room, continuous)))
        if count == 2:
            break
    return min(options, key=lambda option: option[0])[1]


def _strengths(case: BeamCase, own: _Face, other: _Face, peak: float) -> dict[int, float]:
    """The design moment by number of bars, up to the peak or the greatest steel."""
    room, depth = own.room, case.line.depth
    compression: Layers = ((other.continuous * other.room.size.area, other.room.insets[0]),)
    share = case.edition.beams.balanced_share(seismic=case.line.in_frame)
    found, strength = {0: 0.0}, 0.0
    for count in range(own.continuous, room.per_layer * len(room.insets) + 1):
        if count == room.per_layer + 1:
            continue  # A second layer has at least two bars.
        counts = (min(count, room.per_layer), max(count - room.per_layer, 0))
        layers = tuple(
            (n * room.size.area, depth - inset)
            for n, inset in zip(counts, room.insets, strict=False)
        )
        centroid = sum(a * d for a, d in layers) / (count * room.size.area)
        most = share * balanced_steel(case.line.width, centroid, case.law, compression)
        if len(found) > 1 and (count * room.size.area > most or strength >= peak):
            break
        found[count] = strength = max(case.strength(layers + compression), strength + 1e-6)
    return found


def _runs(
    case: BeamCase,
    face: int,
    faces: list[_Face],
    demand: Floats,
    ends: tuple[list[Stop], list[Stop]],
    legs: int,
) -> tuple[Run, ...]:
    own, x = faces[face], case.envelope.x
    room, size = own.room, own.room.size
    first, last = ends[0][0], ends[1][0]
    whole = Run(size, (), room.insets[0], first.position, last.position, (first.hook, last.hook))
    whole = lapped(case, whole, face, demand)
    for middle in whole.laps:
        reach = whole.lap_length / 2 + CRANK_DIAMETERS * size.diameter + case.line.depth
        loss = size.diameter / (0.8 * _rough_depth(case))
        demand = demand * (1 + loss * (np.abs(x - middle) < reach))
    share = np.minimum(
        case.developed(size, face, 0, first.position, bool(first.hook)),
        case.developed(size, face, 1, last.position, bool(last.hook)),
    )
    share = np.where(share < 1, np.maximum(share - 0.03, 0.1), 1.0)
    table = _strengths(case, own, faces[1 - face], float((demand / share).max()))
    counts = list(table)
    need = np.minimum(np.interp(demand * 1.002, list(table.values()), counts) / share, counts[-1])
    most = math.ceil(need.max() - 1e-9)
    if most > room.per_layer:
        # Bars of the second layer are the least well anchored.
        need = np.minimum(np.where(share < 1, 1.1 * need, need), counts[-1])
    slots = max(min(most, room.per_layer), own.continuous)
    slots += -(slots - 1) % (legs - 1)
    if slots < room.per_layer and legs == 2 and own.continuous % 2 > slots % 2:
        slots += 1
    places, continuous = spread(slots, room.half_width), own.continuous
    widest = case.edition.beams.crack_spacing(case.fy, room.insets[0] - size.diameter / 2)
    while True:
        order = [places[slot] for slot in filling_order(slots, legs, continuous)]
        offsets = tuple(sorted(order[:continuous]))
        if continuous == slots or max(b - a for a, b in pairwise(offsets)) <= widest:
            break
        continuous += 1
    runs = [replace(whole, offsets=offsets)]
    second = [places[slot] for slot in filling_order(slots, 2, 2)]
    layers = [(continuous, order[continuous:]), (slots, second)]
    for layer, (inset, (base, free)) in enumerate(zip(room.insets, layers, strict=False)):
        if most > base and free:
            excess = np.minimum(need - base, len(free))
            limits = ends[0][layer], ends[1][layer]
            for start, end, count in _extents(case, face, size, excess, 1 + layer):
                run = Run(size, tuple(sorted(free[:count])), inset, *_trimmed(start, end, limits))
                runs.append(lapped(case, run, face, demand))
    return tuple(runs)


def _extents(
    case: BeamCase, face: int, size: BarSize, excess: Floats, fewest: int
) -> list[tuple[float, float, int]]:
    """Where bars must be added, and how many, for the `excess` number needed at each station."""
    x, need = case.envelope.x.tolist(), excess.tolist()
    development = case.development(size, face)
    shift = case.edition.beams.cutoff_shift(case.line.depth - case.cover, size) + 0.01
    wanted = np.zeros(len(x) + 2, dtype=bool)
    wanted[1:-1] = excess > 1e-9
    edges = (wanted[1:] != wanted[:-1]).nonzero()[0].tolist()
    found = []
    for first, after in zip(edges[::2], edges[1::2], strict=True):
        peak = max(need[first:after])
        count = max(math.ceil(peak - 1e-9), fewest)
        start, end = x[first], x[after - 1]
        if first > 0:
            start -= (start - x[first - 1]) * need[first] / (need[first] - need[first - 1])
        if after < len(x):
            end += (x[after] - end) * need[after - 1] / (need[after - 1] - need[after])
        start, end = start - shift, end + shift
        for i in range(first, after):
            share = need[i] / count + 0.03
            length = development if share > 1 or need[i] > peak - 1e-6 else development * share
            start, end = min(start, x[i] - length), max(end, x[i] + length)
        found.append((start, end, count))
    merged: list[tuple[float, float, int]] = []
    for start, end, count in sorted(found):
        if merged and start < merged[-1][1] + _LEAST_BREAK:
            before = merged.pop()
            start, end, count = before[0], max(before[1], end), max(before[2], count)
        merged.append((start, end, count))
    return merged


def _trimmed(
    start: float, end: float, limits: tuple[Stop, Stop]
) -> tuple[float, float, tuple[Hook | None, Hook | None]]:
    """Hooked where it reaches an end of the line, and of a round length where it does not."""
    first, last = limits
    held = start < first.position + _LEAST_BREAK, end > last.position - _LEAST_BREAK
    start = first.position if held[0] else start
    end = last.position if held[1] else end
    spare = -(end - start) % _LENGTH_STEP / max(2 - sum(held), 1)
    return (
        start if held[0] else start - spare,
        end if held[1] else end + spare,
        (first.hook if held[0] else None, last.hook if held[1] else None),
    )


def _side_bars(
    case: BeamCase,
    stirrup: BarSize,
    top: tuple[Run, ...],
    bottom: tuple[Run, ...],
    ends: list[tuple[list[Stop], list[Stop]]],
) -> tuple[Run, ...]:
    spacing = case.side_bar_spacing(stirrup)
    if spacing is None:
        return ()
    web = case.line.depth - top[0].inset - bottom[0].inset
    gaps, diameter = math.ceil(web / spacing - 1e-9), _SIDE_BAR.diameter
    y = max(case.line.width / 2 - case.cover - stirrup.diameter - diameter / 2, diameter / 2)
    # They stop short of the hooks, which stand in the same plane.
    reach = [
        [
            inward * stop.position + (stop.hook.tail if stop.hook else 0.0) + 0.03
            for stop in (*upper, *lower)
        ]
        for inward, (upper, lower) in zip((1, -1), ends, strict=True)
    ]
    start, end = max(reach[0]), -max(reach[1])
    if gaps < 2 or end - start < 0.05:
        return ()
    run = lapped(case, Run(_SIDE_BAR, (-y, y), 0.0, start, end), TOP, case.torque)
    return tuple(replace(run, inset=top[0].inset + web * i / gaps) for i in range(1, gaps))
