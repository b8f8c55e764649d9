"""A beam line with its envelopes and its rules: what choosing steel and checking it both read."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...domain.bars import BarSize
from ...domain.basis import Basis
from ...domain.checks import Check, CheckKind, Clause
from ...domain.codes.edition import Edition
from ...domain.concrete.beam_outline import tee
from ...domain.concrete.beam_section import Mechanics
from ...domain.concrete.beam_steel import TOP
from ...domain.concrete.flexure import Outline, zone
from ...domain.concrete.torsion import Tube
from ...domain.designs.beams import BeamLine, Seat, SeatKind
from ...domain.detailing import tie_yield
from ...domain.findings import Message
from ...domain.geometry import Floats, Vec2
from ...domain.units import Dimension
from .beam_envelope import Envelope

GREATEST_DUCTILE_RATIO = 0.025
_STIFF = SeatKind.COLUMN, SeatKind.WALL
_DEEP_POUR = 0.3
_UNKNOWN_SEAT = 0.02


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
    placed_cover: float | None = None
    """That of the stirrups which the model has."""
    first_span: int = 0
    """Where this is a stretch of a longer line, the spans before it."""
    stirrup_fy: float | None = None
    _developed: dict[tuple[str, int, int, float, bool], Floats] = field(
        default_factory=dict, init=False
    )

    @cached_property
    def _lengths(self) -> dict[tuple[float, float, bool, bool], float]:
        return _known_lengths(self.mechanics)

    @cached_property
    def fc(self) -> float:
        return self.line.concrete.fc

    @cached_property
    def fy(self) -> float:
        return self.basis.steel.fy

    @cached_property
    def mechanics(self) -> Mechanics:
        return _mechanics(self.edition, self.line.concrete, self.basis.steel, self.stirrup_fy)

    def with_stirrups(self, size: BarSize) -> "BeamCase":
        fy = tie_yield(size, self.fy)
        return self if fy == self.fy else replace(self, stirrup_fy=fy)

    @cached_property
    def outlines(self) -> list[Outline]:
        """What sagging compresses in each span."""
        line, found = self.line, list[Outline]()
        for span, seats in zip(line.spans, pairwise(line.seats), strict=True):
            width = line.width
            if (flange := span.flange) and all(seats) and flange.thickness < line.depth:
                length = span.end - span.start
                width = self.mechanics.flange_width(length, width, flange.thickness, flange.reach)
                # Down to a round width, so that like spans share their sections.
                width = math.floor(width * 20 + 1e-6) / 20
            found.append(
                tee(width, flange.thickness, line.width, line.depth)
                if flange and width > line.width
                else line.width
            )
        return found

    @cached_property
    def _sagging(self) -> Outline:
        held = (
            o for o, ends in zip(self.outlines, pairwise(self.line.seats), strict=True) if all(ends)
        )
        flanges = [o if isinstance(o, tuple) else ((o, 0.0),) for o in held]
        width = min((strips[0][0] for strips in flanges), default=0.0)
        if width <= self.line.width or not all(span.flange for span in self.line.spans):
            return self.line.width
        thickness = min(strips[0][1] for strips in flanges)
        return tee(width, thickness, self.line.width, self.line.depth)

    def outline(self, face: int) -> Outline:
        """What is compressed when a face is stretched: the least flange of the line, or the web."""
        return self.line.width if face == TOP else self._sagging

    @cached_property
    def area(self) -> float:
        """Of the web or, for spreading compression, of all that may share it."""
        line = self.line
        return max(zone(outline, line.depth)[0] for outline in self.outlines)

    @cached_property
    def ductile(self) -> bool:
        return self.basis.ductile and self.line.in_frame and any(self.hinges)

    @cached_property
    def hinged(self) -> list[bool]:
        """For each seat, whether the beam may yield at it in a ductile frame."""
        frame = self.basis.ductile and self.line.in_frame
        return [frame and s is not None and s.kind in _STIFF for s in self.line.seats]

    @cached_property
    def hinges(self) -> list[list[Vec2]]:
        """The lengths of each span that need hoops. A cantilever has none."""
        length = self.edition.beams.HINGE_DEPTHS * self.line.depth
        found = []
        for i, (start, end) in enumerate(self.envelope.bounds):
            both = (start, min(start + length, end)), (max(end - length, start), end)
            held = all(self.line.seats[i : i + 2])
            found.append([h for side, h in enumerate(both) if held and self.hinged[i + side]])
        return found

    @cached_property
    def cover(self) -> float:
        """Less than the basis asks only in a sliver of a beam, which then fails the bar fit."""
        cover = self.basis.covers.beam if self.placed_cover is None else self.placed_cover
        return min(cover, 0.3 * min(self.line.width, self.line.depth))

    @cached_property
    def stretch(self) -> float:
        """Length along the line for each unit in plan."""
        return 1 / math.hypot(*self.line.direction[:2])

    @cached_property
    def cracking_moment(self) -> float:
        return self.mechanics.cracking_moment(self.line.width, self.line.depth)

    @cached_property
    def ends(self) -> tuple[Seat | None, Seat | None]:
        return self.line.seats[0], self.line.seats[-1]

    @cached_property
    def axial_stress(self) -> Floats:
        """The least of all the combinations. Compression is positive."""
        axial = self.envelope.least_axial
        if not axial.any():
            return axial
        return np.asarray(axial / np.where(axial > 0, self.area, self.line.width * self.line.depth))

    @cached_property
    def torque(self) -> Floats:
        """The factored torque, nil where it is under the threshold."""
        torsion = self.envelope.torsion
        if not torsion.any():
            return np.zeros(len(torsion))
        solid, tension = (
            Tube(self.line.width, self.line.depth, 0.0),
            np.maximum(-self.axial_stress, 0),
        )
        return np.where(torsion > self.mechanics.torsion_threshold(solid, tension), torsion, 0.0)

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
                if c.hung
                and 0 < c.load < math.inf
                and all(abs(c.position - x) > reach for x in faces)
            ]
            found.append([hanger for hanger in hangers if hanger.end > hanger.start])
        return found

    def hanger_steel(self, hanger: Hanger) -> float:
        """Av/s, over and above what shear needs."""
        strength = self.edition.concrete.SHEAR_FACTOR * self.mechanics.fyt
        return hanger.load / (strength * (hanger.end - hanger.start))

    def tube(self, stirrup: BarSize) -> Tube:
        return Tube(self.line.width, self.line.depth, self.cover + stirrup.diameter / 2)

    def torsion_leg(self, stirrup: BarSize) -> Floats:
        """At/s at each station."""
        if not self.twisted:
            return self.torque
        return self.mechanics.torsion_leg(self.tube(stirrup), self.torque)

    def torsion_steel(self, stirrup: BarSize) -> Floats:
        """Al at each station."""
        if not self.twisted:
            return self.torque
        return self.mechanics.torsion_bars(self.tube(stirrup), self.torque)

    def pull(self, stirrup: BarSize) -> Floats:
        """The moment that uses as much of a face's steel as half of the tension and of Al."""
        force = (
            self.envelope.tension
            + self.mechanics.ductile_factor * self.fy * self.torsion_steel(stirrup)
        )
        return np.asarray(force * (self.line.depth - self.cover) / 2)

    def side_bar_spacing(self, stirrup: BarSize) -> float | None:
        """The greatest spacing of bars down the web, where it needs any."""
        rules = self.edition.beams
        limits = [rules.TORSION_BAR_SPACING] if self.twisted else []
        if self.line.depth > rules.SIDE_BAR_DEPTH:
            limits.append(max(rules.crack_spacing(self.fy, self.cover + stirrup.diameter), 0.1))
        return min(limits, default=None)

    def development(self, size: BarSize, face: int, *, hooked: bool = False) -> float:
        key = size.diameter, size.area, not hooked and self._cast_high(face), hooked
        if key not in self._lengths:
            self._lengths[key] = self.mechanics.development(size, top=key[2], hooked=hooked)
        return self._lengths[key]

    def anchorage(self, size: BarSize, face: int, seat: int, *, hooked: bool) -> float:
        """The development length in a seat. A ductile joint has its own, ACI 318-19 §18.8.5."""
        if not (self.ductile and self.hinged[seat]):
            return self.development(size, face, hooked=hooked)
        hook = self.edition.beams.joint_hook(size, self.fc, self.fy)
        straight = 3.25 if self._cast_high(face) else 2.5
        return hook if hooked else max(straight * hook, self.development(size, face))

    def lap(self, size: BarSize, face: int) -> float:
        return self.mechanics.lap(size, top=self._cast_high(face))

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
        share = embedded / self.anchorage(size, face, -end, hooked=hooked)
        return np.minimum(np.maximum(share, 0.0), 1.0)


def is_unknown(seat: Seat | None) -> bool:
    """Whether the model gives a seat no length, so that anchorage in it cannot be judged."""
    return seat is not None and seat.end - seat.start < _UNKNOWN_SEAT


def detail(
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


_mechanics = lru_cache(maxsize=64)(Mechanics)


@lru_cache(maxsize=64)
def _known_lengths(mechanics: Mechanics) -> dict[tuple[float, float, bool, bool], float]:
    """The development lengths, shared by all the lines of these materials."""
    return {}
