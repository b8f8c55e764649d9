"""What shear and torsion ask of a cage's stirrups, and the checks of given stirrups."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ...domain.checks import Check, CheckKind, Clause
from ...domain.concrete.beam_steel import BOTTOM, TOP
from ...domain.designs.beams import SeatKind, StirrupZone
from ...domain.geometry import Floats
from ...domain.units import Dimension
from .beam_case import BeamCase, Hanger
from .beam_flexure import Flexure, located


class Shear:
    """Arrays over the stations. Shear, torque and tension are each taken at their worst."""

    def __init__(self, flexure: Flexure) -> None:
        case, cage = self.case, self.cage = flexure.case, flexure.cage
        rules, width, count = case.edition.concrete, case.line.width, len(case.envelope.x)
        top, bottom = flexure.faces
        hogs = case.envelope.moment[TOP] > 0
        sags = (case.envelope.moment[BOTTOM] > 0) | ~hogs

        def of_stretched(upper: Floats, lower: Floats) -> Floats:
            return np.minimum(
                np.where(hogs, upper[:count], np.inf), np.where(sags, lower[:count], np.inf)
            )

        self.depth = of_stretched(top.depth, bottom.depth)
        self.web = width * self.depth
        ratio = of_stretched(top.present, bottom.present) / self.web
        self.concrete = case.edition.beams.concrete_shear(case.fc, ratio, -case.tension_stress)
        self.force = _critical_shear(case, float(self.depth.min()))
        excess = np.maximum(self.force / (rules.SHEAR_FACTOR * self.web) - self.concrete, 0.0)
        self.twist = case.torsion_leg(cage.stirrup)
        self.leg = excess * (width / case.fy / cage.legs) + self.twist
        """The area per metre that an outer leg needs."""
        self.least = rules.least_stirrups(case.fc, case.fy, width)
        pairs = list(zip(self.depth.tolist(), excess.tolist(), strict=True))
        widest = {pair: rules.stirrup_spacing(case.fc, *pair) for pair in set(pairs)}
        self.widest = np.array([widest[pair] for pair in pairs])
        self._excess = excess
        self.tube = case.tube(cage.stirrup)
        self.torsion_widest = case.edition.beams.torsion_spacing(self.tube.perimeter)
        self._crushing = self.concrete + rules.stirrup_stress_limit(case.fc)
        self._stress = self.force / self.web

    def allowed_spacing(self) -> Floats:
        area = self.cage.stirrup.area
        # Under torsion only the closed stirrup counts towards the least steel.
        legs = np.where(self.twist > 0, 2, self.cage.legs)
        spacing: Floats = np.minimum(area / np.maximum(self.leg, self.least / legs), self.widest)
        return np.where(self.twist > 0, np.minimum(spacing, self.torsion_widest), spacing)

    def hanger_leg(self, span: int, hanger: Hanger) -> tuple[float, float]:
        """What an outer leg needs at a carried beam: for shear and torsion, and in all."""
        part = self.case.envelope.spans[span]
        x, leg = self.case.envelope.x[part], self.leg[part]
        within = leg[(x >= hanger.start) & (x <= hanger.end)]
        own = max(*within.tolist(), *np.interp([hanger.start, hanger.end], x, leg).tolist())
        # Beams that land on both sides, or close together, share the same stirrups.
        hung = sum(
            self.case.hanger_steel(other)
            for other in self.case.hangers[span]
            if other.start <= (hanger.start + hanger.end) / 2 <= other.end
        )
        return own, own + hung / self.cage.legs

    def checks(self, span: int, zones: Sequence[StirrupZone]) -> Iterator[Check]:
        case, part = self.case, self.case.envelope.spans[span]
        rules, x = case.edition.concrete, case.envelope.x
        spacing = _spacing_near(x[part], zones)
        area, factor = zones[0].legs * zones[0].stirrups.size.area, rules.SHEAR_FACTOR
        depth, force = self.depth[part], self.force[part]
        capacity = factor * (
            self.concrete[part] * self.web[part] + area * case.fy * depth / spacing
        )
        local = int((force / capacity).argmax())
        i = part.start + local
        yield self._strength(
            "beam-shear",
            ("shear", span, i),
            rules.CLAUSES["shear"],
            float(force[local]),
            float(capacity[local]),
            Dimension.FORCE,
            "{FR}*({vc}*{b}*{d} + {Av}*{fy}*{d}/{s})",
            self._section(i) | {"Av": area, "fy": case.fy, "s": float(spacing[local])},
        )
        i = part.start + int((self._stress[part] / self._crushing[part]).argmax())
        yield self._strength(
            "beam-shear-limit",
            ("shear", span, i),
            rules.CLAUSES["shear-limit"],
            float(self.force[i]),
            factor * float(self._crushing[i] * self.web[i]),
            Dimension.FORCE,
            "{FR}*({vc} + {vs_max})*{b}*{d}",
            self._section(i) | {"vs_max": rules.stirrup_stress_limit(case.fc)},
        )
        widest = max(zone.stirrups.spacing for zone in zones)
        yield Check(
            "beam-least-stirrups",
            CheckKind.DETAILING,
            rules.CLAUSES["least-stirrups"],
            self.least,
            area / widest,
            Dimension.STEEL_PER_LENGTH,
            "{Av}/{s}",
            {"Av": area, "s": widest},
        )
        local = int((spacing / self.widest[part]).argmax())
        i = part.start + local
        yield Check(
            "beam-stirrup-spacing",
            CheckKind.DETAILING,
            rules.CLAUSES["stirrup-spacing"],
            float(spacing[local]),
            float(self.widest[i]),
            Dimension.SIZE,
            "{k}*{d}",
            {"k": float(self.widest[i] / self.depth[i]), "d": float(self.depth[i])},
            where=located(case, span, float(x[i])),
        )
        yield self._leg_spacing(span)
        if case.hangers[span]:
            checks = (self._hanger(span, hanger, zones) for hanger in case.hangers[span])
            yield max(checks, key=lambda check: check.utilisation)
        if case.twisted and self.twist[part].any():
            yield from self._torsion(span, spacing, zones[0].stirrups.size.area)

    def _strength(
        self,
        name: str,
        source: tuple[str, int, int],
        clause: Clause,
        demand: float,
        capacity: float,
        dimension: Dimension,
        formula: str,
        values: dict[str, float],
    ) -> Check:
        """`source` is an action, a span and a station. Torsion's formulas give the demand."""
        action, span, station = source
        envelope = self.case.envelope
        check = name, CheckKind.STRENGTH, clause, demand, capacity, dimension, formula, values
        return Check(
            *check,
            gives="demand" if action == "torsion" else "capacity",
            combination=envelope.combination(action, station),
            where=located(self.case, span, float(envelope.x[station])),
        )

    def _leg_spacing(self, span: int) -> Check:
        case, part = self.case, self.case.envelope.spans[span]
        depth, stress = float(self.depth[part].min()), float(self._excess[part].max())
        widest = case.edition.beams.leg_spacing(case.fc, depth, stress)
        half = case.line.width / 2 - self.tube.inset
        return Check(
            "beam-leg-spacing",
            CheckKind.DETAILING,
            case.edition.concrete.CLAUSES["stirrup-spacing"],
            max(b - a for a, b in pairwise((-half, *self.cage.inner_legs, half))),
            widest,
            Dimension.SIZE,
            "{k}*{d}",
            {"k": widest / depth, "d": depth},
        )

    def _hanger(self, span: int, hanger: Hanger, zones: Sequence[StirrupZone]) -> Check:
        case, length = self.case, hanger.end - hanger.start
        own, total = self.hanger_leg(span, hanger)
        factor, legs = case.edition.concrete.SHEAR_FACTOR, self.cage.legs
        return Check(
            "beam-hangers",
            CheckKind.STRENGTH,
            case.edition.beams.CLAUSES["hangers"],
            total,
            min(
                zone.stirrups.area_per_metre
                for zone in zones
                if zone.start <= hanger.end - length / 1e6
                and zone.end >= hanger.start + length / 1e6
            ),
            Dimension.STEEL_PER_LENGTH,
            "{A_s} + {Pu}/({FR}*{fy}*{L}*{legs})",
            {
                "A_s": own,
                "Pu": (total - own) * factor * case.fy * length * legs,
                "FR": factor,
                "fy": case.fy,
                "L": length,
                "legs": legs,
            },
            "demand",
            where=located(case, span, (hanger.start + hanger.end) / 2),
        )

    def _section(self, station: int) -> dict[str, float]:
        return {
            "FR": self.case.edition.concrete.SHEAR_FACTOR,
            "vc": float(self.concrete[station]),
            "b": self.case.line.width,
            "d": float(self.depth[station]),
        }

    def _torsion(self, span: int, spacing: Floats, area: float) -> Iterator[Check]:
        case, part, tube = self.case, self.case.envelope.spans[span], self.tube
        rules, twisted = case.edition.beams, self.twist[part] > 0
        factor = rules.TORSION_FACTOR
        need = np.maximum(self.leg[part], self.least / 2)
        local = int((need * spacing * twisted).argmax())
        i = part.start + local
        yield self._strength(
            "beam-torsion",
            ("torsion", span, i),
            rules.CLAUSES["torsion"],
            float(need[local]),
            area / float(spacing[local]),
            Dimension.STEEL_PER_LENGTH,
            "max({Tu}/({FR}*1.7*{Aoh}*{fy}) + {Av_s}/{legs}, {Av_s_min}/2)",
            {
                "Tu": float(case.torque[i]),
                "FR": factor,
                "Aoh": tube.area,
                "fy": case.fy,
                "Av_s": float(self.leg[i] - self.twist[i]) * self.cage.legs,
                "legs": self.cage.legs,
                "Av_s_min": self.least,
            },
        )
        stress = np.hypot(self._stress[part], tube.stress(case.torque[part]))
        limit = factor * (self.concrete[part] + rules.torsion_stress_limit(case.fc))
        local = int((stress / limit * twisted).argmax())
        i = part.start + local
        yield self._strength(
            "beam-torsion-limit",
            ("torsion", span, i),
            rules.CLAUSES["torsion"],
            float(stress[local]),
            float(limit[local]),
            Dimension.STRESS,
            "sqrt(({Vu}/({b}*{d}))**2 + ({Tu}*{ph}/(1.7*{Aoh}**2))**2)",
            {
                "Vu": float(self.force[i]),
                "b": case.line.width,
                "d": float(self.depth[i]),
                "Tu": float(case.torque[i]),
                "ph": tube.perimeter,
                "Aoh": tube.area,
            },
        )
        yield Check(
            "beam-torsion-spacing",
            CheckKind.DETAILING,
            rules.CLAUSES["torsion-spacing"],
            float(spacing[twisted].max()),
            self.torsion_widest,
            Dimension.SIZE,
            "{k}*{ph}",
            {"k": self.torsion_widest / tube.perimeter, "ph": tube.perimeter},
        )


def _spacing_near(x: Floats, zones: Sequence[StirrupZone]) -> Floats:
    """The widest spacing between each station and its neighbours."""
    closest, *others = sorted(zones, key=lambda zone: zone.stirrups.spacing)
    stations, spacing = x.tolist(), np.full(len(x), closest.stirrups.spacing)
    for zone in others:
        first = bisect_right(stations, zone.start + 1e-6)
        after = bisect_left(stations, zone.end - 1e-6)
        if first < len(stations) and after:
            spacing[max(first - 1, 0) : after + 1] = zone.stirrups.spacing
    return spacing


def _critical_shear(case: BeamCase, depth: float) -> Floats:
    """Within d of a seat that pushes up on the beam, the load goes straight into the seat."""
    envelope, line = case.envelope, case.line
    force: Floats = envelope.shear.copy()
    for index, (span, part) in enumerate(zip(line.spans, envelope.spans, strict=True)):
        x, shear = envelope.x[part], force[part]
        if span.end - span.start <= 2 * depth:
            continue
        loads = x[1:][x[1:] - x[:-1] < 1e-6].tolist() + [c.position for c in span.crossings]
        for seat, face, inward in (
            (line.seats[index], span.start, 1),
            (line.seats[index + 1], span.end, -1),
        ):
            direct = seat is not None and seat.kind is not SeatKind.BEAM
            if direct and all(abs(load - face) > depth for load in loads):
                near = np.abs(x - face) < depth
                shear[near] = np.interp(face + inward * depth, x, envelope.shear[part])
    return force
