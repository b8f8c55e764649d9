"""Checks a cage in bending, counting each bar only as far as it is developed."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import reduce

import numpy as np

from ...domain.checks import Check, CheckKind
from ...domain.concrete.beam_steel import CRANK_DIAMETERS, FACES, TOP, Cage, Run
from ...domain.concrete.flexure import Layers, balanced_steel, bend
from ...domain.findings import Message, say
from ...domain.geometry import Floats
from ...domain.units import Dimension
from .beam_case import BeamCase
from .beam_layout import outer_limit

_NAMES = ("hogging", "sagging")
_SHARE_STEPS = 50
"""Development is rounded down to these steps, so that few sections need solving."""
_AT_END = 0.2
"""A bar that stops this near the limit of the steel reaches the end of the line."""


def located(case: BeamCase, span: int, x: float) -> Message:
    return say("beam-at", span=span + 1, distance=x - case.envelope.bounds[span][0])


class FaceSteel:
    """The steel of one face at each station, and then at each point where some stops counting."""

    def __init__(self, case: BeamCase, cage: Cage, face: int) -> None:
        self.case, self.face, self.runs = case, face, cage.faces[face]
        stations = case.envelope.x
        self._limits = outer_limit(case, 0) + _AT_END, outer_limit(case, 1) - _AT_END
        points = [x for run in self.runs for x in self._weak_points(run)]
        by_span = [list(range(span.start, span.stop)) for span in case.envelope.spans]
        inside: list[float] = []
        for x in points:
            for members, (start, end) in zip(by_span, case.envelope.bounds, strict=True):
                if start < x < end:
                    members.append(len(stations) + len(inside))
                    inside.append(x)
        self.members = [np.array(members) for members in by_span]
        """The points in each span."""
        self._inside = np.array(inside)
        self.x = np.concatenate((stations, self._inside))
        layers: dict[float, Floats] = defaultdict(lambda: np.zeros(len(self.x)))
        self.present = np.zeros(len(self.x))
        first = np.zeros(len(self.x))
        for run in self.runs:
            share = self.share(run)
            area, depth = run.area * share, case.line.depth - run.inset
            there = run.area * (share > 0) if run is not self.runs[0] else run.area
            self.present += there
            first += there * depth
            if run.laps:
                near = reduce(np.minimum, [np.abs(self.x - middle) for middle in run.laps])
                moved = area * (near <= _lap_reach(run) + 1e-9)
                layers[depth - run.size.diameter] += moved
                area = area - moved
            layers[depth] += area
        self.depth = first / self.present
        self._depths = tuple(layers)
        self._areas = list(zip(*(areas.tolist() for areas in layers.values()), strict=True))

    def at_points(self, values: Floats) -> Floats:
        if not len(self._inside):
            return values
        return np.concatenate((values, np.interp(self._inside, self.case.envelope.x, values)))

    def layers(self, point: int) -> Layers:
        return tuple(zip(self._areas[point], self._depths, strict=True))

    def strengths(self, compression: Floats, inset: float) -> Floats:
        states = list(zip(self._areas, compression.tolist(), strict=True))
        solved = {
            state: self.case.strength(
                (*zip(state[0], self._depths, strict=True), (state[1], inset))
            )
            for state in set(states)
        }
        return np.array([solved[state] for state in states])

    def share(self, run: Run, face: int | None = None) -> Floats:
        """How much of its yield force a run can give at each point."""
        case, parts = self.case, []
        face = self.face if face is None else face
        for end, tip in enumerate((run.start, run.end)):
            hooked = bool(run.hooks[end])
            if self.reaches(run, end):
                part = self.at_points(case.developed(run.size, face, end, tip, hooked))
            else:
                length = tip - self.x if end else self.x - tip
                part = length / case.development(run.size, face, hooked=hooked)
                part *= length >= self._shift(run)
            parts.append(part)
        share: Floats = np.minimum(np.minimum(parts[0], parts[1]), 1.0)
        return np.floor(share * _SHARE_STEPS + 1e-6) / _SHARE_STEPS

    def reaches(self, run: Run, end: int) -> bool:
        return run.end >= self._limits[1] if end else run.start <= self._limits[0]

    def _shift(self, run: Run) -> float:
        return self.case.edition.beams.cutoff_shift(self.case.line.depth - run.inset, run.size)

    def _weak_points(self, run: Run) -> Iterator[float]:
        if not self.reaches(run, 0):
            yield run.start + self._shift(run) - 1e-6
        if not self.reaches(run, 1):
            yield run.end - self._shift(run) + 1e-6
        for middle in run.laps:
            yield from (middle - _lap_reach(run), middle + _lap_reach(run))


def _lap_reach(run: Run) -> float:
    return run.lap_length / 2 + CRANK_DIAMETERS * run.size.diameter


class Flexure:
    """Both faces of a cage against the moments."""

    def __init__(self, case: BeamCase, cage: Cage) -> None:
        self.case, self.cage = case, cage
        self.faces = [FaceSteel(case, cage, face) for face in FACES]
        envelope, pull = case.envelope, case.pull(cage.stirrup)
        sideways = bool(envelope.lateral.any())
        self._combined = sideways or bool(pull.any())
        self._lateral = _lateral_strength(case, cage) if sideways else 1.0
        self._compression, self._moment, self._ratio, self._total = [], [], [], []
        self.strength: list[Floats] = []
        for face, steel in enumerate(self.faces):
            other = cage.faces[1 - face][0]
            self._compression.append(other.area * steel.share(other, 1 - face))
            self.strength.append(steel.strengths(self._compression[face], other.inset))
            strength = np.maximum(self.strength[face], 1e-9)
            self._moment.append(steel.at_points(envelope.moment[face]))
            total = self._moment[face] / strength
            self._ratio.append(total)
            if self._combined:
                total = np.maximum(total + steel.at_points(pull) / strength, 0.0)
                total += steel.at_points(envelope.lateral) / self._lateral
            self._total.append(total)
        self.utilisation = max(float(total.max()) for total in self._total)

    def checks(self, span: int) -> Iterator[Check]:
        worst = []
        for face, steel in enumerate(self.faces):
            members = steel.members[span]
            point = int(members[self._ratio[face][members].argmax()])
            if self._moment[face][point] > 0 or face != TOP:
                yield self._bending(span, face, point)
            combined = int(members[self._total[face][members].argmax()])
            worst.append((self._total[face][combined], face, combined, self._ratio[face][point]))
        total, face, point, _ = max(worst)
        if self._combined and total > min(max(w[3] for w in worst) + 0.005, 1.0):
            yield self._interaction(span, face, point)
        yield self._greatest(span)

    def _combination(self, span: int, face: int, point: int) -> str:
        envelope = self.case.envelope
        if point >= len(envelope.x):
            part = envelope.spans[span]
            point = part.start + int(np.abs(envelope.x[part] - self.faces[face].x[point]).argmin())
        return envelope.combination("moment", point, -1 if face == TOP else 1)

    def _bending(self, span: int, face: int, point: int) -> Check:
        case, steel = self.case, self.faces[face]
        layers, inset = steel.layers(point), self.cage.faces[1 - face][0].inset
        compression = float(self._compression[face][point]), inset
        bending = bend(case.line.width, (*layers, compression), case.law)
        *forces, opposite = bending.forces
        area, force = sum(a for a, _ in layers), sum(forces)
        first = sum(f * depth for f, (_, depth) in zip(forces, layers, strict=True))
        return Check(
            f"beam-{_NAMES[face]}",
            CheckKind.STRENGTH,
            case.edition.concrete.CLAUSES["flexure"],
            max(float(self._moment[face][point]), 0.0),
            float(self.strength[face][point]),
            Dimension.MOMENT,
            "{FR}*({As}*{fs}*({d} - {a}/2) + {Cs}*({a}/2 - {dc}))",
            {
                "FR": case.factor(min(bending.strain, 0.01)),
                "As": area,
                "fs": force / area if area else 0.0,
                "d": first / force if force else 0.0,
                "a": bending.block,
                "Cs": -opposite,
                "dc": inset,
            },
            combination=self._combination(span, face, point),
            where=located(case, span, float(steel.x[point])),
        )

    def _interaction(self, span: int, face: int, point: int) -> Check:
        case, steel, envelope = self.case, self.faces[face], self.case.envelope
        strength = float(self.strength[face][point])
        tension, torsion, lateral = (
            float(steel.at_points(values)[point])
            for values in (
                envelope.tension,
                case.torsion_steel(self.cage.stirrup),
                envelope.lateral,
            )
        )
        values = {
            "Mu": float(self._moment[face][point]),
            "Nu": tension,
            "FR": case.ductile_factor,
            "Al": torsion,
            "fy": case.fy,
            "z": case.line.depth - case.cover,
        }
        pull = (tension + case.ductile_factor * torsion * case.fy) * values["z"] / 2
        formula = "max({Mu} + ({Nu} + {FR}*{Al}*{fy})*{z}/2, 0)"
        if lateral:
            formula += " + {Muy}*{MR}/{MRy}"
            values |= {"Muy": lateral, "MR": strength, "MRy": self._lateral}
        return Check(
            "beam-combined",
            CheckKind.STRENGTH,
            case.edition.beams.CLAUSES["combined"],
            max(values["Mu"] + pull, 0.0) + lateral * strength / self._lateral,
            strength,
            Dimension.MOMENT,
            formula,
            values,
            "demand",
            self._combination(span, face, point),
            located(case, span, float(steel.x[point])),
        )

    def _greatest(self, span: int) -> Check:
        case, part = self.case, self.case.envelope.spans[span]
        options = []
        for face, steel in enumerate(self.faces):
            point = part.start + int(steel.present[part].argmax())
            other = self.cage.faces[1 - face][0]
            balanced = balanced_steel(
                case.line.width, float(steel.depth[point]), case.law, ((other.area, other.inset),)
            )
            area = float(steel.present[point])
            options.append((area / balanced, area, balanced, float(steel.x[point])))
        _, area, balanced, x = max(options)
        share = case.edition.beams.balanced_share(seismic=case.line.in_frame)
        return Check(
            "beam-greatest-steel",
            CheckKind.DETAILING,
            case.edition.beams.CLAUSES["greatest-steel"],
            area,
            share * balanced,
            Dimension.STEEL_AREA,
            "{k}*{Asb}",
            {"k": share, "Asb": balanced},
            where=located(case, span, x),
        )


def _lateral_strength(case: BeamCase, cage: Cage) -> float:
    """About the vertical axis, from the continuous bars as developed at the weaker end."""
    bars = []
    for face in FACES:
        run = cage.faces[face][0]
        share = min(
            float(case.developed(run.size, face, end, tip, bool(run.hooks[end])).min())
            for end, tip in enumerate((run.start, run.end))
        )
        area = run.size.area * math.floor(share * _SHARE_STEPS) / _SHARE_STEPS
        bars += [(area, y) for y in run.offsets]
    middle = case.line.width / 2
    ways = (tuple((area, middle + sign * y) for area, y in bars) for sign in (1, -1))
    return max(min(case.strength(layers, case.line.depth) for layers in ways), 1e-9)
