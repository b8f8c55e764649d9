"""A beam line with its envelopes and its rules: what choosing steel and checking it both read."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ...domain.bars import BarSize
from ...domain.basis import Basis
from ...domain.codes.edition import Edition
from ...domain.concrete.beam_steel import TOP
from ...domain.concrete.flexure import Layers, StressLaw, bend
from ...domain.concrete.torsion import Tube
from ...domain.designs.beams import BeamLine, Seat, SeatKind
from ...domain.geometry import Floats
from ...domain.materials import RebarSteel

_FactorRule = Callable[[float, RebarSteel], Floats]
_ACTIONS = ("moment", "shear", "torsion", "axial", "lateral_moment")
_DEEP_POUR = 0.3
_UNKNOWN_SEAT = 0.02
_ALIKE = 0.003
_NOISE = 1.0
"""In N or N·m: what an analysis leaves where an action is nil."""


class Envelope:
    """The worst of each action at every station of a line, one span after another."""

    def __init__(self, line: BeamLine) -> None:
        self.x = np.concatenate([span.stations for span in line.spans])
        ends = accumulate((len(span.stations) for span in line.spans), initial=0)
        self.spans = [slice(*pair) for pair in pairwise(ends)]
        self.bounds = [(span.start, span.end) for span in line.spans]
        self._names = line.combinations
        self._raw = {
            action: np.concatenate([getattr(span, action) for span in line.spans], axis=1)
            for action in _ACTIONS
        }
        service = [
            np.concatenate([span.service_moment for span in line.spans]),
            np.concatenate([span.sustained_moment for span in line.spans]),
        ]
        highs = [values.max(axis=0) for values in self._raw.values()]
        lows = [-values.min(axis=0) for values in self._raw.values()]
        table = np.array([*highs, *lows, *service])
        finite = np.isfinite(table)
        self.missing = ~np.asarray(finite.all(axis=0))
        for span, part in zip(line.spans, self.spans, strict=True):
            self.missing[part] |= not all(math.isfinite(c.load) for c in span.crossings)
        table[~finite | (np.abs(table) < _NOISE)] = 0.0
        self._table = table
        self._lateral_shears: dict[int, float] = {}
        high, low, (self.service, self.sustained) = table[:5], table[5:10], table[10:]
        self.moment: tuple[Floats, Floats] = low[0], high[0]
        """What stretches the top and the bottom; negative where nothing does."""
        _, self.shear, self.torsion, _, self.lateral = np.maximum(high, low)
        self.compression, self.tension = np.maximum(high[3], 0), np.maximum(low[3], 0)

    def matches(self, other: "Envelope") -> bool:
        """Whether every action is the same to a few thousandths of its greatest."""
        return (
            self._table.shape == other._table.shape
            and bool((np.abs(self._table - other._table) <= self._tolerance).all())
            and not (self.missing | other.missing).any()
        )

    @cached_property
    def _tolerance(self) -> Floats:
        scale = np.abs(self._table).max(axis=1, keepdims=True) + np.abs(self.service).max()
        return np.asarray(_ALIKE * scale)

    def lateral_shear(self, span: int) -> float:
        """The steepest slope of the lateral moment, between stations a centimetre or more apart."""
        if span not in self._lateral_shears:
            self._lateral_shears[span] = self._steepest(self.spans[span])
        return self._lateral_shears[span]

    def _steepest(self, part: slice) -> float:
        if not self.lateral[part].any() or self.missing[part].any():
            return 0.0
        steps = np.diff(self.x[part])
        changes = np.abs(np.diff(self._raw["lateral_moment"][:, part])).max(axis=0)
        return float((changes[steps > 0.01] / steps[steps > 0.01]).max(initial=0.0))

    def combination(self, action: str, station: int, sign: int = 0) -> str:
        """The one that gives the most of an action, of one sign or of either."""
        values = self._raw[action][:, station]
        return self._names[int((sign * values if sign else np.abs(values)).argmax())]


class Hanger(NamedTuple):
    """A length of beam whose stirrups must lift a carried beam's load to the top."""

    start: float
    end: float
    load: float


@dataclass(frozen=True, eq=False)
class BeamCase:
    line: BeamLine
    envelope: Envelope
    basis: Basis
    edition: Edition
    _developed: dict[tuple[str, int, int, float, bool], Floats] = field(
        default_factory=dict, init=False
    )

    @cached_property
    def fc(self) -> float:
        return self.line.concrete.fc

    @cached_property
    def fy(self) -> float:
        return self.basis.steel.fy

    @cached_property
    def law(self) -> StressLaw:
        rules = self.edition.concrete
        return StressLaw(
            rules.block_stress(self.fc),
            rules.block_depth_ratio(self.fc),
            rules.CRUSHING_STRAIN,
            self.fy,
            self.basis.steel.modulus,
        )

    @cached_property
    def ductile_factor(self) -> float:
        return self.factor(1.0)

    @cached_property
    def cover(self) -> float:
        """Less than the basis asks only in a sliver of a beam, which then fails the bar fit."""
        return min(self.basis.covers.beam, 0.3 * min(self.line.width, self.line.depth))

    @cached_property
    def stretch(self) -> float:
        """Length along the line for each unit in plan."""
        return 1 / math.hypot(*self.line.direction[:2])

    @cached_property
    def cracking_moment(self) -> float:
        modulus = self.line.width * self.line.depth**2 / 6
        return self.edition.concrete.rupture_modulus(self.fc) * modulus

    @cached_property
    def ends(self) -> tuple[Seat | None, Seat | None]:
        return self.line.seats[0], self.line.seats[-1]

    @cached_property
    def tension_stress(self) -> Floats:
        return np.asarray(self.envelope.tension / (self.line.width * self.line.depth))

    @cached_property
    def torque(self) -> Floats:
        """The factored torque, nil where it is under the threshold."""
        rules, torsion = self.edition.beams, self.envelope.torsion
        if not torsion.any():
            return np.zeros(len(torsion))
        modulus = Tube(self.line.width, self.line.depth, 0.0).uncracked_modulus
        threshold = rules.torsion_threshold(self.fc, self.tension_stress) * modulus
        return np.where(torsion > rules.TORSION_FACTOR * threshold, torsion, 0.0)

    @cached_property
    def twisted(self) -> bool:
        return bool(self.torque.any())

    @cached_property
    def hangers(self) -> list[list[Hanger]]:
        """For each span. A load beside a column, wall or footing goes straight into it."""
        line, reach = self.line, self.line.depth / 2
        found = []
        for span, seats in zip(line.spans, pairwise(line.seats), strict=True):
            faces = [
                face
                for face, seat in zip((span.start, span.end), seats, strict=True)
                if seat and seat.kind is not SeatKind.BEAM
            ]
            hangers = [
                Hanger(
                    max(c.position - c.width / 2 - reach, span.start),
                    min(c.position + c.width / 2 + reach, span.end),
                    c.load,
                )
                for c in span.crossings
                if 0 < c.load < math.inf and all(abs(c.position - x) > reach for x in faces)
            ]
            found.append([hanger for hanger in hangers if hanger.end > hanger.start])
        return found

    def hanger_steel(self, hanger: Hanger) -> float:
        """Av/s, over and above what shear needs."""
        strength = self.edition.concrete.SHEAR_FACTOR * self.fy
        return hanger.load / (strength * (hanger.end - hanger.start))

    def tube(self, stirrup: BarSize) -> Tube:
        return Tube(self.line.width, self.line.depth, self.cover + stirrup.diameter / 2)

    def torsion_leg(self, stirrup: BarSize) -> Floats:
        """At/s at each station."""
        if not self.twisted:
            return self.torque
        nominal = self.torque / self.edition.beams.TORSION_FACTOR
        return self.tube(stirrup).leg_steel(nominal, self.fy)

    def torsion_steel(self, stirrup: BarSize) -> Floats:
        """Al at each station."""
        if not self.twisted:
            return self.torque
        leg, perimeter = self.torsion_leg(stirrup), self.tube(stirrup).perimeter
        least = self.edition.beams.least_torsion_steel(
            self.fc, self.fy, self.line.width, self.line.depth, perimeter, leg
        )
        return np.where(leg > 0, np.maximum(leg * perimeter, least), 0.0)

    def pull(self, stirrup: BarSize) -> Floats:
        """The moment that uses as much of a face's steel as half of the tension and of Al."""
        force = self.envelope.tension + self.ductile_factor * self.fy * self.torsion_steel(stirrup)
        return np.asarray(force * (self.line.depth - self.cover) / 2)

    def side_bar_spacing(self, stirrup: BarSize) -> float | None:
        """The greatest spacing of bars down the web, where it needs any."""
        rules = self.edition.beams
        limits = [rules.TORSION_BAR_SPACING] if self.twisted else []
        if self.line.depth > rules.SIDE_BAR_DEPTH:
            limits.append(max(rules.crack_spacing(self.fy, self.cover + stirrup.diameter), 0.1))
        return min(limits, default=None)

    def factor(self, strain: float) -> float:
        return _factor(self.edition.concrete.flexure_factor, strain, self.law)

    def strength(self, layers: Layers, width: float | None = None) -> float:
        """The design moment of the section with this steel."""
        rule = self.edition.concrete.flexure_factor
        return _strength(rule, width or self.line.width, layers, self.law)

    def development(self, size: BarSize, face: int, *, hooked: bool = False) -> float:
        top = not hooked and self._cast_high(face)
        return _development(self.edition, size, self.fc, self.fy, top, hooked)

    def lap(self, size: BarSize, face: int) -> float:
        return self.edition.concrete.lap(size, self.fc, self.fy, top=self._cast_high(face))

    def _cast_high(self, face: int) -> bool:
        return face == TOP and self.line.depth - self.cover > _DEEP_POUR

    def developed(self, size: BarSize, face: int, end: int, tip: float, hooked: bool) -> Floats:
        """The share of fy that a bar which stops at `tip`, at an end of the line, can reach."""
        key = size.name, face, end, tip, hooked
        if key not in self._developed:
            self._developed[key] = self._share(size, face, end, tip, hooked)
        return self._developed[key]

    def _share(self, size: BarSize, face: int, end: int, tip: float, hooked: bool) -> Floats:
        seat, x = self.ends[end], self.envelope.x
        if is_unknown(seat):
            return np.ones(len(x))
        embedded = (tip - x if end else x - tip) + size.diameter / 2
        if seat is None:
            # Plane sections start a depth from a free end.
            embedded = np.maximum(embedded, self.line.depth - self.cover)
        share = embedded / self.development(size, face, hooked=hooked)
        return np.minimum(np.maximum(share, 0.0), 1.0)


def is_unknown(seat: Seat | None) -> bool:
    """Whether the model gives a seat no length, so that anchorage in it cannot be judged."""
    return seat is not None and seat.end - seat.start < _UNKNOWN_SEAT


@lru_cache(maxsize=256)
def _development(
    edition: Edition, size: BarSize, fc: float, fy: float, top: bool, hooked: bool
) -> float:
    rules = edition.concrete
    if hooked:
        return rules.hook_development(size, fc, fy)
    return rules.development(size, fc, fy, top=top)


@lru_cache(maxsize=1 << 12)
def _factor(rule: _FactorRule, strain: float, law: StressLaw) -> float:
    return float(rule(strain, RebarSteel(law.fy, law.steel_modulus)))


@lru_cache(maxsize=1 << 15)
def _strength(rule: _FactorRule, width: float, layers: Layers, law: StressLaw) -> float:
    bending = bend(width, layers, law)
    # Every strain past 1 % has one factor, which spares most of the look-ups.
    return _factor(rule, min(bending.strain, 0.01), law) * bending.moment
