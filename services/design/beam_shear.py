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
from .beam_ductile import capacity_shear
from .beam_flexure import Flexure, located


class Shear:
    """Arrays over the stations. Shear, torque and tension are each taken at their worst."""

    def __init__(self, flexure: Flexure) -> None:
        cage = self.cage = flexure.cage
        case = self.case = flexure.case.with_stirrups(cage.stirrup)
        mechanics, width, count = case.mechanics, case.line.width, len(case.envelope.x)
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
        self.concrete = mechanics.concrete_shear(width, case.line.depth, ratio, case.axial_stress)
        self.uncracked = self.concrete
        """vc before a hinge takes it away."""
        self.force = _critical_shear(case, float(self.depth.min()))
        self._yielding = np.zeros(count, dtype=bool)
        if case.ductile:
            probable, counts = capacity_shear(case, cage)
            self._yielding = (probable > self.force) | (counts == 0)
            self.force, self.concrete = np.maximum(self.force, probable), self.concrete * counts
        self.required = mechanics.stirrups_required(width, self.depth, self.concrete, self.force)
        """Av/s."""
        self.twist = case.torsion_leg(cage.stirrup)
        self.leg = self.required / cage.legs + self.twist
        """The area per metre that an outer leg needs."""
        self.least = mechanics.least_stirrups(width)
        pairs = list(zip(self.depth.tolist(), self.required.tolist(), strict=True))
        widest = {pair: mechanics.greatest_spacing(width, *pair) for pair in set(pairs)}
        self.widest = np.array([widest[pair] for pair in pairs])
        self.tube = case.tube(cage.stirrup)
        self.torsion_widest = case.edition.beams.torsion_spacing(self.tube.perimeter)
        self._greatest = mechanics.greatest_shear(width, self.depth, self.concrete)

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
        near = _Near(x[part], zones)
        spacing = -near.worst([-zone.stirrups.spacing for zone in zones])
        steel = [zone.legs * zone.stirrups.area_per_metre for zone in zones]
        provided, force = near.worst(steel), self.force[part]
        capacity = case.mechanics.shear_strength(
            case.line.width, self.depth[part], self.concrete[part], provided
        )
        local = int((force / np.maximum(capacity, 1e-9)).argmax())
        i, zone = part.start + local, zones[steel.index(provided[local])]
        yielding = self._yielding[i]
        yield self._strength(
            "beam-capacity-shear" if yielding else "beam-shear",
            ("shear", span, i),
            case.edition.beams.DUCTILE.clause if yielding else rules.CLAUSES["shear"],
            float(force[local]),
            float(capacity[local]),
            Dimension.FORCE,
            "{FR}*({vc}*{b}*{d} + {Av}*{fy}*{d}/{s})",
            self._section(i)
            | _stirrups(zone)
            | {"vc": float(self.concrete[i]), "fy": case.mechanics.fyt},
        )
        i = part.start + int((force / self._greatest[part]).argmax())
        greatest = float(self._greatest[i])
        yield self._strength(
            "beam-shear-limit",
            ("shear", span, i),
            rules.CLAUSES["shear-limit"],
            float(self.force[i]),
            greatest,
            Dimension.FORCE,
            "{FR}*{v_max}*{b}*{d}",
            self._section(i) | {"v_max": greatest / (rules.SHEAR_FACTOR * float(self.web[i]))},
        )
        yield Check(
            "beam-least-stirrups",
            CheckKind.DETAILING,
            rules.CLAUSES["least-stirrups"],
            self.least,
            min(steel),
            Dimension.STEEL_PER_LENGTH,
            "{Av}/{s}",
            _stirrups(zones[steel.index(min(steel))]),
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
            outer = near.worst([zone.stirrups.area_per_metre for zone in zones])
            yield from self._torsion(span, spacing, outer)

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
        depth, steel = float(self.depth[part].min()), float(self.required[part].max())
        widest = case.edition.beams.leg_spacing(
            case.fc, depth, steel * case.mechanics.fyt / case.line.width
        )
        half = self.cage.outer_leg or case.line.width / 2 - self.tube.inset
        return Check(
            "beam-leg-spacing",
            CheckKind.DETAILING,
            case.edition.beams.CLAUSES["leg-spacing"],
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
                "Pu": (total - own) * factor * case.mechanics.fyt * length * legs,
                "FR": factor,
                "fy": case.mechanics.fyt,
                "L": length,
                "legs": legs,
            },
            "demand",
            where=located(case, span, (hanger.start + hanger.end) / 2),
        )

    def _section(self, station: int) -> dict[str, float]:
        return {
            "FR": self.case.edition.concrete.SHEAR_FACTOR,
            "b": self.case.line.width,
            "d": float(self.depth[station]),
        }

    def _torsion(self, span: int, spacing: Floats, outer: Floats) -> Iterator[Check]:
        case, part, tube = self.case, self.case.envelope.spans[span], self.tube
        rules, twisted = case.edition.beams, self.twist[part] > 0
        factor = rules.TORSION_FACTOR
        need = np.maximum(self.leg[part], self.least / 2)
        local = int((need / np.maximum(outer, 1e-12) * twisted).argmax())
        i = part.start + local
        yield self._strength(
            "beam-torsion",
            ("torsion", span, i),
            rules.CLAUSES["torsion"],
            float(need[local]),
            float(outer[local]),
            Dimension.STEEL_PER_LENGTH,
            "max({Tu}/({FR}*1.7*{Aoh}*{fy}) + {Av_s}/{legs}, {Av_s_min}/2)",
            {
                "Tu": float(case.torque[i]),
                "FR": factor,
                "Aoh": tube.area,
                "fy": case.mechanics.fyt,
                "Av_s": float(self.leg[i] - self.twist[i]) * self.cage.legs,
                "legs": self.cage.legs,
                "Av_s_min": self.least,
            },
        )
        stress, limit = case.mechanics.torsion_stresses(
            tube, self.depth[part], self.concrete[part], self.force[part], case.torque[part]
        )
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


def _stirrups(zone: StirrupZone) -> dict[str, float]:
    return {"Av": zone.legs * zone.stirrups.size.area, "s": zone.stirrups.spacing}


class _Near:
    """The zones that lie between each station and its neighbours."""

    def __init__(self, x: Floats, zones: Sequence[StirrupZone]) -> None:
        stations, self._count = x.tolist(), len(x)
        self._reaches = []
        for zone in zones:
            first = bisect_right(stations, zone.start + 1e-6)
            after = bisect_left(stations, zone.end - 1e-6)
            inside = first < len(stations) and after
            self._reaches.append((max(first - 1, 0), after + 1) if inside else (0, 0))

    def worst(self, values: Sequence[float]) -> Floats:
        """At each station, the least of these zones' values."""
        found = np.full(self._count, max(values))
        for value, (first, after) in sorted(zip(values, self._reaches, strict=True))[-2::-1]:
            found[first:after] = value
        return found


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
