"""Checks a cage in bending, counting each bar only as far as it is developed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce

import numpy as np

from ...domain.checks import Check, CheckKind
from ...domain.concrete.beam_steel import CRANK_DIAMETERS, FACES, TOP, Cage, Run
from ...domain.concrete.flexure import Layers
from ...domain.findings import Message, say
from ...domain.geometry import Floats
from ...domain.units import Dimension
from .beam_case import BeamCase
from .beam_layout import outer_limit

_NAMES = ("hogging", "sagging")
_SHARE_STEPS = 50
"""Development is rounded down to these steps, so that few sections need solving."""
_SAME_LAYER = 0.015
_AT_END = 0.2
"""A bar that stops this near the limit of the steel reaches the end of the line."""


def located(case: BeamCase, span: int, x: float) -> Message:
    return say(
        "beam-at", span=case.first_span + span + 1, distance=x - case.envelope.bounds[span][0]
    )


class FaceSteel:
    """The steel of one face at each station, and then at each point where some stops counting."""

    def __init__(self, case: BeamCase, cage: Cage, face: int) -> None:
        self.case, self.face, self.runs = case, face, cage.faces[face]
        stations, self._given = case.envelope.x, cage.given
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
        unplaced = max(case.line.depth - case.cover - 0.02, case.line.depth / 2)
        if not self.runs:
            layers[unplaced] += 0.0
        for run in self.runs:
            share = self.share(run)
            area, depth = run.area * share, case.line.depth - run.inset
            there = self.there(run, share)
            self.present += there
            first += there * depth
            if run.laps:
                near = reduce(np.minimum, [np.abs(self.x - middle) for middle in run.laps])
                moved = area * (near <= _lap_reach(run) + 1e-9)
                layers[depth - run.size.diameter] += moved
                area = area - moved
            layers[depth] += area
        if cage.given:
            self.depth = np.where(first > 0, first / np.maximum(self.present, 1e-12), unplaced)
        else:
            self.depth = first / self.present
        self._depths = tuple(layers)
        self._areas = list(zip(*(areas.tolist() for areas in layers.values()), strict=True))

    def there(self, run: Run, share: Floats) -> Floats | float:
        """The area of a run wherever it counts at all."""
        whole = self.reaches(run, 0) and self.reaches(run, 1)
        return run.area if whole else np.where(share > 0, run.area, 0.0)

    def at_points(self, values: Floats) -> Floats:
        if not len(self._inside):
            return values
        return np.concatenate((values, np.interp(self._inside, self.case.envelope.x, values)))

    def layers(self, point: int) -> Layers:
        return tuple(zip(self._areas[point], self._depths, strict=True))

    def strengths(self, compression: Floats, inset: float) -> Floats:
        states = list(zip(self._areas, compression.tolist(), strict=True))
        strength, outline = self.case.mechanics.strength, self.case.outline(self.face)
        solved = {
            state: strength(outline, (*zip(state[0], self._depths, strict=True), (state[1], inset)))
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
                part *= length >= (0.0 if self._seated(tip) else self._shift(run))
            parts.append(part)
        share: Floats = np.minimum(np.minimum(parts[0], parts[1]), 1.0)
        return np.floor(share * _SHARE_STEPS + 1e-6) / _SHARE_STEPS

    def reaches(self, run: Run, end: int) -> bool:
        return run.end >= self._limits[1] if end else run.start <= self._limits[0]

    def _seated(self, tip: float) -> bool:
        """Whether a given bar is anchored in a seat, and not cut off in a span."""
        return self._given and any(s and s.start <= tip <= s.end for s in self.case.line.seats)

    def _shift(self, run: Run) -> float:
        return self.case.edition.beams.cutoff_shift(self.case.line.depth - run.inset, run.size)

    def _weak_points(self, run: Run) -> Iterator[float]:
        if not self.reaches(run, 0):
            yield run.start + self._shift(run) - 1e-6
        if not self.reaches(run, 1):
            yield run.end - self._shift(run) + 1e-6
        for middle in run.laps:
            yield from (middle - _lap_reach(run), middle + _lap_reach(run))


def outer_layer(runs: Sequence[Run]) -> list[Run]:
    reach = min([run.inset for run in runs], default=0.0) + _SAME_LAYER
    return [run for run in runs if run.inset < reach]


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
        self._lateral = _lateral_strength(case, cage, self.faces) if sideways else 1.0
        self._compression, self._moment, self._ratio, self._total = [], [], [], []
        self.strength: list[Floats] = []
        self._opposed: list[tuple[Floats, float]] = []
        for face, steel in enumerate(self.faces):
            others = outer_layer(cage.faces[1 - face]) if cage.given else cage.faces[1 - face][:1]
            compression, opposed = np.zeros(len(steel.x)), np.zeros(len(steel.x))
            for other in others:
                share = steel.share(other, 1 - face)
                compression += other.area * share
                opposed += steel.there(other, share)
            inset = max([other.inset for other in others], default=case.cover)
            self._compression.append(compression)
            self._opposed.append((opposed, inset))
            self.strength.append(steel.strengths(compression, inset))
            strength = np.maximum(self.strength[face], 1e-9)
            self._moment.append(steel.at_points(envelope.moment[face]))
            total = self._moment[face] / strength
            self._ratio.append(total)
            if self._combined:
                total = np.maximum(total + steel.at_points(pull) / strength, 0.0)
                total += steel.at_points(envelope.lateral) / self._lateral
            self._total.append(total)
        self.utilisation = max(float(total.max()) for total in self._total)

    def opposed(self, face: int, point: int) -> tuple[float, float]:
        """The area and the inset of the bars that are compressed when a face is stretched."""
        areas, inset = self._opposed[face]
        return float(areas[point]), inset

    def checks(self, span: int) -> Iterator[Check]:
        worst = []
        for face, steel in enumerate(self.faces):
            members = steel.members[span]
            point = int(members[self._ratio[face][members].argmax()])
            if self._moment[face][point] > 0 or (face != TOP and self.strength[face][point] > 0):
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
        layers, inset = steel.layers(point), self._opposed[face][1]
        compression = float(self._compression[face][point]), inset
        bending = case.mechanics.bending(case.outline(face), (*layers, compression))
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
            "{FR}*({As}*{fs}*({d} - {yc}) + {Cs}*({yc} - {dc}))",
            {
                "FR": case.mechanics.factor(bending.strain),
                "As": area,
                "fs": force / area if area else 0.0,
                "d": first / force if force else 0.0,
                "yc": bending.centroid,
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
            "FR": case.mechanics.ductile_factor,
            "Al": torsion,
            "fy": case.fy,
            "z": case.line.depth - case.cover,
        }
        pull = (tension + case.mechanics.ductile_factor * torsion * case.fy) * values["z"] / 2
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
            fullest = part.start + int(steel.present[part].argmax())
            for point in range(part.start, part.stop) if self.cage.given else (fullest,):
                most = case.mechanics.greatest_steel(
                    case.outline(face) if case.line.outline else case.line.width,
                    float(steel.depth[point]),
                    (self.opposed(face, point),),
                    seismic=case.line.in_frame,
                )
                area = float(steel.present[point])
                options.append((area / most, area, most, float(steel.x[point])))
        _, area, most, x = max(options)
        share = case.edition.beams.balanced_share(seismic=case.line.in_frame)
        return Check(
            "beam-greatest-steel",
            CheckKind.DETAILING,
            case.edition.beams.CLAUSES["greatest-steel"],
            area,
            most,
            Dimension.STEEL_AREA,
            "{k}*{As_lim}",
            {"k": share, "As_lim": most / share},
            where=located(case, span, x),
        )


def _lateral_strength(case: BeamCase, cage: Cage, faces: Sequence[FaceSteel]) -> float:
    """About the vertical axis, at its least. Of chosen bars, only the continuous ones count."""
    runs = [(s, run) for s in faces for run in (s.runs if cage.given else s.runs[:1])]
    shares = np.array([steel.share(run)[: len(case.envelope.x)] for steel, run in runs])
    if not runs:
        return 1e-9
    states = np.unique(shares, axis=1).T if cage.given else shares.min(axis=1)[None]
    middle = case.line.width / 2
    ways = {
        tuple(
            (run.size.area * share, middle + sign * y)
            for (_, run), share in zip(runs, state, strict=True)
            for y in run.offsets
        )
        for state in states.tolist()
        for sign in (1, -1)
    }
    return max(min(case.mechanics.strength(case.line.depth, layers) for layers in ways), 1e-9)
