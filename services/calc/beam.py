"""The `beam` kind: a simple, cantilever or continuous beam under gravity loads."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import TypeVar

import numpy as np

from ...adapters.calc.beams import BeamFile
from ...domain.bars import BarGroup, BarRole
from ...domain.calculation import Calculation, Cell, Heading, Part
from ...domain.checks import Outcome
from ...domain.codes.edition import Edition
from ...domain.designs.beams import BeamDesign, BeamLine, Crossing, Flange, Seat, SeatKind, Span
from ...domain.errors import InputError
from ...domain.findings import say
from ...domain.geometry import Floats
from ...domain.units import Dimension
from ..design.beams import design_beams
from .beam_statics import Load, analyse, worst_patterns
from .member import Member

FILE = BeamFile
_Item = TypeVar("_Item")
_STATIONS = 61
_LOAD_WIDTH = 0.2
_LEAST_CLEAR = 0.1


def calculate(file: BeamFile, edition: Edition) -> Calculation:
    member = Member(file, edition)
    basis = member.basis("beam", file.cover, file.detailing.preferences())
    beam = _Beam(file, member)
    designs = design_beams(list(beam.lines()), basis, edition)
    outcomes = [outcome for design in designs for outcome in _numbered(design)]
    if (lifted := np.flatnonzero(beam.reactions.min(axis=0) < -1)).size:
        supports = ", ".join(str(index + 1) for index in lifted)
        outcomes.append(Outcome("", gaps=(say("calc-gap-uplift", supports=supports),)))
    parts = beam.spans(), beam.forces(), beam.supports(), _bars(designs), _stirrups(designs)
    return member.result(parts, outcomes, "beams")


class _Beam:
    def __init__(self, file: BeamFile, member: Member) -> None:
        self.file, self.concrete = file, member.concrete
        self.lengths = np.array(file.spans)
        self.axes = np.append(0, self.lengths.cumsum())
        self.sections = self._each(file.section)
        own = member.concrete.unit_weight * file.self_weight
        self.dead = np.add(self._each(file.dead), [own * s.area for s in self.sections])
        self.live = np.array(self._each(file.live))
        self.sustained = member.given(file.sustained, 0.6, "sustained") if self._has_live else 0.0
        self.brittle = member.given(file.brittle, False, "brittle")
        self.seats = self._seats(member.given(file.support_width, 0.3, "support_width"))
        self.stations = [self._stations(span) for span in range(len(self.lengths))]

        loads = [
            Load(span, 0.0, length, self.dead[span] * length, self.live[span] * length)
            for span, length in enumerate(file.spans)
        ] + [Load(p.span - 1, p.at, p.at, p.dead, p.live) for p in file.point]
        rigidities = member.concrete.modulus * np.array([s.inertia[0] for s in self.sections])
        self.statics = analyse(self.lengths, rigidities, (file.left, file.right), loads)
        self.effects = [self.statics.along(i, at) for i, at in enumerate(self.stations)]
        self.names, self.factors = self._combinations(member)
        self.reactions = self.factors @ self.statics.reactions

    @property
    def _has_live(self) -> bool:
        return any(self.file.live) or any(point.live for point in self.file.point)

    def _each(self, values: Sequence[_Item]) -> list[_Item]:
        return list(values) * (len(self.file.spans) // len(values))

    def _seats(self, width: float) -> list[Seat | None]:
        ends = [self.file.left, *["pinned"] * (len(self.lengths) - 1), self.file.right]
        kinds = {"pinned": SeatKind.WALL, "fixed": SeatKind.COLUMN}
        return [
            Seat(kinds[end], x - width / 2, x + width / 2) if end in kinds else None
            for end, x in zip(ends, self.axes.tolist(), strict=True)
        ]

    def _stations(self, span: int) -> Floats:
        """From the span's first axis, face to face."""
        before, after = self.seats[span : span + 2]
        start = before.end - self.axes[span] if before else 0.0
        end = after.start - self.axes[span] if after else self.lengths[span]
        if end - start < _LEAST_CLEAR:
            raise InputError(say("calc-no-clear-span", span=span + 1))
        loads = {round(p.at, 9) for p in self.file.point if p.span == span + 1}
        points = [at for at in loads if start - 1e-9 <= at <= end + 1e-9]
        even = np.linspace(start, end, _STATIONS)
        apart = [x for x in even if all(abs(x - at) > 1e-6 for at in points)]
        return np.sort([*apart, *points, *points])

    def _combinations(self, member: Member) -> tuple[tuple[str, ...], Floats]:
        factors, count = member.load_factors(self.file.group), len(self.lengths)
        patterns = np.full((1, count), self._has_live)
        if self.file.pattern and self._has_live:
            cases = np.hstack([*(a for pair in self.effects for a in pair), self.statics.reactions])
            patterns = worst_patterns(cases[1:])
        rows = {}
        for index, pattern in enumerate(patterns):
            spans = f"({','.join(map(str, np.flatnonzero(pattern) + 1))})" if index else ""
            live = f" + {factors.live:g} L{spans}" if pattern.any() else ""
            rows[f"{factors.dead:g} D{live}"] = [factors.dead, *factors.live * pattern]
        if factors.dead_alone:
            rows[f"{factors.dead_alone:g} D"] = [factors.dead_alone, *[0.0] * count]
        return tuple(rows), np.array(list(rows.values()))

    def lines(self) -> Iterator[BeamLine]:
        """One for each run of spans of one section."""
        bars = self._each(self.file.bars) if self.file.bars else []
        for section, run in groupby(range(len(self.lengths)), self.sections.__getitem__):
            spans = list(run)
            yield BeamLine(
                origin=(0.0, 0.0, 0.0),
                direction=(1.0, 0.0, 0.0),
                width=section.width,
                depth=section.depth,
                concrete=self.concrete,
                spans=tuple(map(self._span, spans)),
                seats=tuple(self.seats[spans[0] : spans[-1] + 2]),
                combinations=self.names,
                slab_thickness=self.file.flange.thickness if self.file.flange else 0.0,
                in_frame=False,
                carries_brittle=self.brittle,
                seismic=(False,) * len(self.names),
                given={str(span + 1): bars[span].given() for span in spans if bars},
            )

    def _span(self, span: int) -> Span:
        (moment, shear), at = self.effects[span], self.stations[span]
        nil, live = np.zeros((len(self.names), len(at))), moment[1:].sum(axis=0)
        flange, web, start = self.file.flange, self.sections[span].width, float(self.axes[span])
        crossings = (
            Crossing(
                start + point.at,
                _LOAD_WIDTH,
                float((self.factors[:, [0, span + 1]] @ (point.dead, point.live)).max()),
                point.hung,
            )
            for point in self.file.point
            if point.span == span + 1 and at[0] <= point.at <= at[-1]
        )
        return Span(
            elements=(str(span + 1),),
            stations=start + at,
            moment=self.factors @ moment,
            shear=self.factors @ shear,
            torsion=nil,
            axial=nil,
            lateral_moment=nil,
            service_moment=moment[0] + live,
            sustained_moment=moment[0] + self.sustained * live,
            crossings=tuple(crossings),
            flange=Flange(flange.thickness, flange.overhangs(web)) if flange else None,
        )

    def spans(self) -> Part:
        headings = (
            Heading("span"),
            Heading("span-length", Dimension.LENGTH),
            Heading("width", Dimension.SIZE),
            Heading("depth", Dimension.SIZE),
            Heading("gross-inertia", Dimension.INERTIA),
            Heading("dead-load", Dimension.LINE_LOAD),
            Heading("live-load", Dimension.LINE_LOAD),
        )
        rows = tuple(
            (i + 1, self.lengths[i], s.width, s.depth, s.inertia[0], self.dead[i], self.live[i])
            for i, s in enumerate(self.sections)
        )
        remarks = (say("calc-own-weight"),) * self.file.self_weight
        return Part(say("calc-spans"), headings=headings, rows=rows, remarks=remarks)

    def forces(self) -> Part:
        """The envelope, with the ends at the axes of the supports."""
        rows = []
        for span, length in enumerate(self.lengths):
            at_ends = self.statics.along(span, np.array([0, 0, length]))
            moment, shear = (self.factors @ effect[:, 1:] for effect in at_ends)
            sagging = max((self.factors @ self.effects[span][0]).max(), 0.0)
            left, right = moment.min(axis=0).round(3)
            rows.append((span + 1, left, sagging, right, *np.abs(shear).max(axis=0).round(3)))
        headings = (
            Heading("span"),
            *(Heading(f"moment-{at}", Dimension.MOMENT) for at in ("left", "span", "right")),
            *(Heading(f"shear-{at}", Dimension.FORCE) for at in ("left", "right")),
        )
        remarks = (say("calc-combinations", names="; ".join(self.names)),)
        return Part(say("calc-envelope"), headings=headings, rows=tuple(rows), remarks=remarks)

    def supports(self) -> Part:
        names = ("dead-load", "live-load", "greatest-factored", "least-factored")
        headings = (Heading("support"), *(Heading(name, Dimension.FORCE) for name in names))
        cases, factored = self.statics.reactions.T, self.reactions.T
        rows = tuple(
            (i + 1, cases[i, 0], cases[i, 1:].sum(), factored[i].max(), factored[i].min())
            for i, seat in enumerate(self.seats)
            if seat
        )
        return Part(say("calc-reactions"), headings=headings, rows=rows)


def _numbered(design: BeamDesign) -> Iterator[Outcome]:
    """A design counts spans from the start of its own line."""
    before = int(design.line.spans[0].elements[0]) - 1
    for outcome in design.outcomes:
        checks = []
        for check in outcome.checks:
            if check.where and isinstance(span := check.where.values.get("span"), int):
                where = replace(check.where, values={**check.where.values, "span": span + before})
                check = replace(check, where=where)
            checks.append(check)
        yield replace(outcome, checks=tuple(checks))


def _bars(designs: Sequence[BeamDesign]) -> Part:
    rows: list[tuple[Cell, ...]] = []
    for bars in (bars for design in designs for bars in design.bars):
        if bars.role in (BarRole.TOP, BarRole.BOTTOM, BarRole.SIDE):
            along, call = [x for x, _, _ in bars.path], str(BarGroup(bars.count, bars.size))
            rows.append((say(f"bar-{bars.role}"), call, min(along), max(along), bars.cut_length))
    lengths = (Heading(name, Dimension.LENGTH) for name in ("from", "to", "cut-length"))
    headings = (Heading("bar-place"), Heading("bars"), *lengths)
    return Part(say("calc-bars"), headings=headings, rows=tuple(rows))


def _stirrups(designs: Sequence[BeamDesign]) -> Part:
    zones = (zone for design in designs for span in design.zones for zone in span)
    rows = tuple((f"E{zone.stirrups}", zone.legs, zone.start, zone.end) for zone in zones)
    lengths = (Heading(name, Dimension.LENGTH) for name in ("from", "to"))
    headings = (Heading("stirrups"), Heading("legs"), *lengths)
    remarks = (say("calc-from-left-end"),)
    return Part(say("calc-stirrups"), headings=headings, rows=rows, remarks=remarks)
