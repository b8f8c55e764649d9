"""Chooses a beam line's longitudinal bars: continuous ones, and others where moments peak."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...domain.bars import BARS, BarSize
from ...domain.concrete.beam_steel import BOTTOM, CRANK_DIAMETERS, FACES, TOP, Cage, Run
from ...domain.concrete.flexure import Layers
from ...domain.geometry import Floats
from .beam_case import GREATEST_DUCTILE_RATIO, BeamCase, is_unknown
from .beam_cutoffs import extents, trimmed
from .beam_layout import (
    Room,
    Stop,
    filling_order,
    lapped,
    outer_limit,
    room_for,
    side_pair,
    spread,
    stops,
)

_CLOSE_STIRRUPS = 0.075
_JOINT_DIAMETERS = 20
_DUCTILE_LEGS = 0.24
"""Legs this close let every other bar of a full layer be held."""
_LATERAL_SHARE = 0.4
"""The part of the strength that sideways bending may use."""


@dataclass(frozen=True, slots=True)
class _Face:
    room: Room
    continuous: int


class Wants(NamedTuple):
    """What a ductile frame asks on top of the analysis, at each station."""

    strengths: tuple[Floats, Floats]
    stirrups: Floats


def choose_cage(case: BeamCase, margin: float = 1.0, wants: Wants | None = None) -> Cage:
    """Bars for `margin` times the moments or, if there are none, the most that make sense."""
    line, envelope = case.line, case.envelope
    stirrup, legs = _stirrup(case, wants)
    pull = case.pull(stirrup)
    demands = [np.maximum(moment + pull, 0.0) * margin for moment in envelope.moment]
    floors = wants.strengths if wants else (np.zeros(1), np.zeros(1))
    if wants:
        demands = [np.maximum(demand, floor) for demand, floor in zip(demands, floors, strict=True)]
    sideways = _sideways_steel(case, stirrup)
    depth = _rough_depth(case)
    peaks = [_steel(case, face, float(demands[face].max()), depth) for face in FACES]
    # A face's continuous bars are also the compression steel that keeps the other one ductile.
    ductile = case.edition.beams.balanced_share(seismic=line.in_frame)
    balanced = case.mechanics.greatest_steel(line.width, depth, seismic=line.in_frame) / ductile
    faces = []
    for face in FACES:
        own, other = (min(peaks[index], balanced) for index in (face, 1 - face))
        reversal = _steel(case, face, float(floors[face].max()), depth) if wants else 0.0
        least = max(own / 4, 1.1 * other / ductile - balanced, sideways, reversal)
        least = min(least, balanced / 2)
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


def _steel(case: BeamCase, face: int, moment: float, depth: float) -> float:
    return case.mechanics.singly_steel(case.outline(face), depth, moment)


def _stirrup(case: BeamCase, wants: Wants | None) -> tuple[BarSize, int]:
    """The size and the legs, which fix where the bars lie, from a safe estimate of the shear."""
    width, rules, mechanics = case.line.width, case.edition.beams, case.mechanics
    sizes = sorted(case.basis.preferences.ties)
    if case.ductile:
        sizes = [size for size in sizes if size.diameter >= rules.DUCTILE.least_hoop] or [BARS[3]]
    depth = max(_rough_depth(case) - 0.03, case.line.depth / 2)
    least = mechanics.least_steel(1.0, 1.0)
    concrete = mechanics.concrete_shear(width, case.line.depth, least, case.axial_stress)
    steel = mechanics.stirrups_required(width, depth, concrete, case.envelope.shear)
    if wants:
        steel = np.maximum(steel, 1.05 * wants.stirrups)
    across = rules.leg_spacing(case.fc, depth, float(steel.max()) * mechanics.fyt / width)
    across = max(min(across, _DUCTILE_LEGS) if case.ductile else across, 0.12)
    between = width - 2 * case.cover - sizes[0].diameter
    # A cross-tie stands beside its bar, a little off the even spacing.
    legs = 2 if between <= across else 1 + math.ceil(between / (across - 0.02))
    hung = max((case.hanger_steel(h) for span in case.hangers for h in span), default=0.0)
    leg = float(((steel + hung) / legs + case.torsion_leg(sizes[0])).max())
    if min(width, case.line.depth) < 0.2:
        return sizes[0], legs
    return next((size for size in sizes if leg * _CLOSE_STIRRUPS <= size.area), sizes[-1]), legs


def _sideways_steel(case: BeamCase, stirrup: BarSize) -> float:
    """The continuous steel that each face needs against lateral moment."""
    arm = max(case.line.width - 2 * (case.cover + stirrup.diameter + 0.01), 0.02)
    moment = float(case.envelope.lateral.max()) / _LATERAL_SHARE
    return moment / (case.mechanics.ductile_factor * case.fy * arm)


def _choose_face(
    case: BeamCase, face: int, demand: Floats, least: float, stirrup: BarSize, legs: int
) -> _Face:
    """The bar size that costs least, counting crowding and poor anchorage as costs."""
    line, rules = case.line, case.edition.beams
    seats = [
        (abs(outer_limit(case, end) - float(case.envelope.x[-end])), float(demand[-end]), end)
        for end in (0, 1)
        if case.ends[end] and not is_unknown(case.ends[end])
    ]
    peak, cover = float(demand.max()), case.cover + stirrup.diameter
    ratio, widest = rules.least_steel_ratio(case.fc, case.fy), rules.crack_spacing(case.fy, cover)
    length = outer_limit(case, 1) - outer_limit(case, 0)
    options: list[tuple[float, _Face]] = []
    for size in _sizes(case):
        room = room_for(case, size, stirrup, legs)
        # The development lengths hold for a cover of at least one diameter.
        # And there must be room for a lap on each face, one above the other.
        tight = line.depth < 2 * cover + 4 * size.diameter or length < 4 * size.diameter
        if options and (room.per_layer < legs or size.diameter > cover or tight):
            break
        room = room if room.per_layer >= legs else replace(room, per_layer=legs)
        depth = max(line.depth - room.insets[0], line.depth / 2)
        code = math.ceil(ratio * line.width * depth / size.area)
        close = math.ceil(2 * room.half_width / max(widest, 0.05)) + 1
        pair = math.ceil(rules.LEAST_CONTINUOUS.area / size.area - 1e-9)
        wanted = max(pair, legs, code, close, math.ceil(least / size.area))
        continuous = min(wanted, room.per_layer)
        area = _steel(case, face, peak, depth)
        cost = 1.0 if code <= room.per_layer else 50.0
        if case.ductile:
            cost *= _ductile_cost(case, size, face, seats)
        for embedded, moment, end in seats:
            embedded -= 0.02 * face
            hook = case.anchorage(size, face, -end, hooked=True)
            full = _steel(case, face, moment, depth)
            area = max(area, full * hook / max(min(embedded, hook), 0.05))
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


def _sizes(case: BeamCase) -> list[BarSize]:
    """The preferred sizes, less those too thin to be continuous bars unless no other is left."""
    sizes, least = sorted(case.basis.preferences.beam_bars), case.edition.beams.LEAST_CONTINUOUS
    return [s for s in sizes if s.diameter >= least.size.diameter] or sizes


def _ductile_cost(
    case: BeamCase, size: BarSize, face: int, seats: list[tuple[float, float, int]]
) -> float:
    """Thin bars need close hoops; thick ones, joints that can anchor them or let them through."""
    cost = 1.0 + max(0.019 - size.diameter, 0.0) * 40
    for embedded, _, end in seats:
        setback = (2 + face) * size.diameter
        if case.hinged[-end] and embedded - setback < case.anchorage(size, face, -end, hooked=True):
            cost *= 3 * (size.diameter / 0.01) ** 2
    inner = zip(case.line.seats[1:-1], case.hinged[1:-1], strict=True)
    if any(
        s and hinged and s.end - s.start < _JOINT_DIAMETERS * size.diameter for s, hinged in inner
    ):
        cost *= 3 * (size.diameter / 0.01) ** 2
    return cost


def _strengths(
    case: BeamCase, face: int, own: _Face, other: _Face, peak: float
) -> dict[int, float]:
    """The design moment by number of bars, up to the peak or the greatest steel."""
    room, depth = own.room, case.line.depth
    compression: Layers = ((other.continuous * other.room.size.area, other.room.insets[0]),)
    mechanics, outline = case.mechanics, case.outline(face)
    solid = outline if case.line.outline else case.line.width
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
        most = mechanics.greatest_steel(solid, centroid, compression, seismic=case.line.in_frame)
        if case.ductile:
            most = min(most, GREATEST_DUCTILE_RATIO * case.line.width * centroid)
        if len(found) > 1 and (count * room.size.area > most or strength >= peak):
            break
        found[count] = strength = max(
            mechanics.strength(outline, layers + compression), strength + 1e-6
        )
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
    table = _strengths(case, face, own, faces[1 - face], float((demand / share).max()))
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
            for start, end, count in extents(case, face, size, excess, 1 + layer):
                run = Run(size, tuple(sorted(free[:count])), inset, *trimmed(start, end, limits))
                runs.append(lapped(case, run, face, demand))
    return tuple(runs)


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
    gaps = math.ceil(web / spacing - 1e-9)
    if gaps < 2 or not (run := side_pair(case, _sizes(case)[0], stirrup, ends)):
        return ()
    return tuple(replace(run, inset=top[0].inset + web * i / gaps) for i in range(1, gaps))
