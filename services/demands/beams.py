"""Gathers the frame's beam members into lines and spans, with their actions."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely

from ...domain.basis import Basis
from ...domain.codes.beam_rules import BeamRules
from ...domain.concrete.beam_outline import Web, web_of
from ...domain.designs.beams import BeamLine, Crossing, Flange, Seat, SeatKind, Span
from ...domain.findings import say
from ...domain.geometry import Bools, Floats, Vec2, vec3
from ...domain.sections import Section, SectionShape
from ...domain.structure import Structure
from ...domain.take_off import Case, TakeOff
from ..actions import Actions
from ..combinations import Combinations
from ..notes import Notes
from .beam_flanges import with_slab_flanges
from .tips import tip_outcomes

_STATIONS = 13
_LEAST_OVERLAP = 0.1
_OFF_LINE = 0.012
_PUSH = 0.05
"""A crossing beam holds this one up when it pushes with more than this share of the shear."""


@dataclass(frozen=True, slots=True)
class _Junction:
    """A node along a line, with the member ends that meet there."""

    position: float
    node: int
    before: int | None
    after: int | None

    @property
    def ends(self) -> list[tuple[int, int]]:
        return [(m, end) for m, end in ((self.before, 1), (self.after, 0)) if m is not None]


def beam_lines(
    structure: Structure,
    take_off: TakeOff,
    actions: Actions,
    combinations: Combinations,
    basis: Basis,
    rules: BeamRules,
    notes: Notes,
) -> list[BeamLine]:
    reader = _LineReader(structure, actions, notes)
    runs = _runs(structure)
    seated = [reader.seats(run) for run in runs]
    stations = np.zeros((len(structure.frame.ends), _STATIONS))
    for junctions, seats in seated:
        for (a, left), (b, right) in pairwise(zip(junctions, seats, strict=True)):
            start = left.end - a.position if left else 0.0
            end = (right.start if right else b.position) - a.position
            stations[a.after] = np.linspace(start, max(end, start + 0.01), _STATIONS)
    forces = actions.forces_at(stations)

    frame, members, names = structure.frame, structure.members, combinations.names
    lines = []
    for run, (junctions, seats) in zip(runs, seated, strict=True):
        first = run[0]
        bounds = [i for i, seat in enumerate(seats) if seat or i in (0, len(run))]
        spans = [
            reader.span(junctions[a : b + 1], (seats[a], seats[b]), stations, forces, combinations)
            for a, b in pairwise(bounds)
        ]
        section, concrete = members.sections[first], members.parts[first].concrete
        web, top = _web(section), section.bounds[3]
        assert concrete is not None and web is not None
        origin = frame.axis[first, 0] + members.to_centroid[first]
        origin += (web.centre, top) @ frame.rotations[first, 1:]
        plain = section.shape is SectionShape.RECTANGLE
        if web.thickness:
            spans = [replace(span, flange=Flange(web.thickness, web.overhangs)) for span in spans]
        held = [seats[index] for index in bounds]
        if basis.ductile:
            left = frame.rotations[first, 1]
            held = [s and replace(s, across=reader.column_sides(s, origin, left)) for s in held]
        parts = {members.parts[member].id: members.parts[member] for member in run}
        elevation = float(frame.axis[run, :, 2].max())
        lines.append(
            BeamLine(
                origin=vec3(origin),
                direction=vec3(frame.rotations[first, 0]),
                width=web.width,
                depth=section.depth,
                concrete=concrete,
                spans=tuple(spans),
                seats=tuple(held),
                combinations=names,
                level=structure.level_at(elevation),
                slab_thickness=max(
                    (d.thickness for d in structure.decks if d.elevation == elevation), default=0.0
                ),
                in_frame=any(seat and seat.kind is not SeatKind.BEAM for seat in seats),
                carries_brittle=basis.partitions == "attached"
                and bool(take_off.under_walls[run].any()),
                seismic=combinations.seismic,
                outline=()
                if plain
                else tuple((y - web.centre, z - top) for y, z in section.outline),
                given={id_: p.override.bars for id_, p in parts.items() if p.override.bars},
                placed=tuple(bars for part in parts.values() for bars in part.bars),
            )
        )
        sags = [actions.gravity.movements[:, junctions[index].node, 2] for index in bounds]
        notes.record(tip_outcomes(lines[-1], sags, rules))
    return sorted(
        with_slab_flanges(lines, structure.decks),
        key=lambda line: (
            line.level,
            abs(line.direction[1]) > 0.7,
            *np.round(line.origin[1::-1], 2),
        ),
    )


def designable_beams(structure: Structure) -> Bools:
    members, frame = structure.members, structure.frame
    plain = [
        part.concrete is not None
        and not upright
        and _web(section) is not None
        and not (part.rough or part.element.material.prestressed)
        for part, section, upright in zip(
            members.parts, members.sections, members.upright.tolist(), strict=True
        )
    ]
    square_on = np.abs(frame.rotations[:, 1, 2]) < 0.05
    return np.asarray(np.array(plain, dtype=bool) & ~members.bedded & ~members.strip & square_on)


def _web(section: Section) -> Web | None:
    if section.shape is SectionShape.RECTANGLE:
        return Web(0.0, section.width, (0.0, 0.0), 0.0)
    return None if section.shape is SectionShape.CIRCLE else _shaped_web(section)


_shaped_web = lru_cache(maxsize=256)(web_of)


def _runs(structure: Structure) -> list[list[int]]:
    """Members that one set of straight bars can run through."""
    frame, members = structure.frame, structure.members
    designable = designable_beams(structure)
    centroids = frame.axis + members.to_centroid[:, None]
    runs: list[list[int]] = []
    for chain in structure.joinery.chains():
        run: list[int] = []
        for member in chain:
            if not designable[member]:
                run = []
                continue
            if run:
                off = (centroids[member] - centroids[run[0], 0]) @ frame.rotations[run[0], 1:].T
                alike = (members.sections[member], members.parts[member].concrete) == (
                    members.sections[run[0]],
                    members.parts[run[0]].concrete,
                )
                if not alike or np.abs(off).max() > _OFF_LINE:
                    run = []
            if not run:
                runs.append(run)
            run.append(member)
    return runs


class _LineReader:
    def __init__(self, structure: Structure, actions: Actions, notes: Notes) -> None:
        self.structure, self.notes = structure, notes
        frame, members = structure.frame, structure.members
        at_ends = actions.gravity.forces_at(np.outer(frame.lengths, (0, 1)))[Case.DEAD]
        self.lift = at_ends[..., 2] * (-1, 1)
        """(m, 2): how hard each node pushes each member up under dead load."""
        self.sag = actions.gravity.movements[Case.DEAD, :, 2]
        columns = members.upright & ~members.pier
        self.below = dict.fromkeys(frame.ends[members.pier, 1].tolist(), SeatKind.WALL)
        self.below |= dict.fromkeys(frame.ends[columns, 1].tolist(), SeatKind.COLUMN)
        self.below |= dict.fromkeys(np.flatnonzero(structure.supported).tolist(), SeatKind.FOOTING)
        self.above = set(frame.ends[members.upright, 0].tolist())
        self.degree = np.bincount(frame.ends.ravel())
        by_node = np.argsort(frame.ends.ravel(), kind="stable")
        self.at_node = np.split(np.column_stack(np.divmod(by_node, 2)), self.degree.cumsum())

    def seats(self, run: list[int]) -> tuple[list[_Junction], list[Seat | None]]:
        frame = self.structure.frame
        origin, direction = frame.axis[run[0], 0], frame.rotations[run[0], 0]
        points = np.concatenate([frame.axis[run, 0], frame.axis[run[-1:], 1]])
        nodes = [*frame.ends[run, 0].tolist(), int(frame.ends[run[-1], 1])]
        junctions = [
            _Junction(*row)
            for row in zip(
                ((points - origin) @ direction).tolist(),
                nodes,
                [None, *run],
                [*run, None],
                strict=True,
            )
        ]
        holds = [self._holds(junction) for junction in junctions]
        for end, inward in ((0, slice(None)), (-1, slice(None, None, -1))):
            # A back span's end pulls down, as a cantilever's load does; but it does not drop.
            seat = next(
                (j for j, held in zip(junctions[inward], holds[inward], strict=True) if held), None
            )
            drops = seat is not None and self.sag[nodes[end]] < self.sag[seat.node]
            if not holds[end] and self.degree[nodes[end]] > 1:
                holds[end] = not drops or nodes[end] in self.above
                if drops and holds[end]:
                    self._leave_unchecked(run[end], "cantilever-under-column")
        return junctions, [
            self._seat(j) if held else None for j, held in zip(junctions, holds, strict=True)
        ]

    def span(
        self,
        junctions: list[_Junction],
        seats: tuple[Seat | None, Seat | None],
        stations: Floats,
        forces: Floats,
        combinations: Combinations,
    ) -> Span:
        members = [j.after for j in junctions[:-1] if j.after is not None]
        positions = np.concatenate([j.position + stations[j.after] for j in junctions[:-1]])
        cases = forces[:, members].reshape(len(forces), -1, 6)
        # A cantilever runs on to the far face of the beam that it carries at its tip.
        crossing = self.structure.joinery.crossing
        if seats[0] is None and (past := crossing[members[0], 0]):
            positions = np.insert(positions, 0, positions[0] - past)
            cases = np.insert(cases, 0, 0.0, axis=1)
        if seats[1] is None and (past := crossing[members[-1], 1]):
            positions = np.append(positions, positions[-1] + past)
            cases = np.insert(cases, cases.shape[1], 0.0, axis=1)
        factored = combinations.of(cases)
        carried = []
        for j in junctions[1:-1]:
            jump = combinations.of(forces[:, j.after, 0, 2] - forces[:, j.before, -1, 2])
            width = max(2 * max(crossing[end], self.structure.joinery.face[end]) for end in j.ends)
            if width > 0:
                hung = j.node not in self.above or any(crossing[end] for end in j.ends)
                carried.append(Crossing(j.position, float(width), float(max(jump.max(), 0)), hung))
        sagging = -cases[..., 4]
        return Span(
            elements=tuple(dict.fromkeys(self.structure.members.parts[m].id for m in members)),
            stations=np.maximum.accumulate(positions),
            moment=-factored[..., 4],
            shear=-factored[..., 2],
            torsion=factored[..., 3],
            axial=-factored[..., 0],
            lateral_moment=factored[..., 5],
            service_moment=sagging[Case.DEAD] + sagging[Case.LIVE],
            sustained_moment=sagging[Case.DEAD] + sagging[Case.MEAN_LIVE],
            crossings=tuple(carried),
        )

    def column_sides(self, seat: Seat, origin: Floats, left: Floats) -> Vec2 | None:
        structure = self.structure
        others, ends = self.at_node[seat.node].T
        under = others[(ends == 1) & structure.members.upright[others]]
        if seat.kind is not SeatKind.COLUMN or not len(under):
            return None
        across = (shapely.get_coordinates(structure.footprints[under]) - origin[:2]) @ left[:2]
        return round(float(across.min()), 4), round(float(across.max()), 4)

    def _holds(self, junction: _Junction) -> bool:
        if junction.node in self.below:
            return True
        pushes = [self.lift[end] for end in junction.ends]
        others = self.degree[junction.node] > len(pushes)
        return bool(others and sum(pushes) > _PUSH * sum(map(abs, pushes)))

    def _seat(self, junction: _Junction) -> Seat:
        joinery = self.structure.joinery
        hung = SeatKind.COLUMN if junction.node in self.above else SeatKind.BEAM
        kind = self.below.get(junction.node, hung)
        reach = joinery.crossing if kind is SeatKind.BEAM else joinery.face
        far = joinery.crossing if kind is SeatKind.BEAM else joinery.behind
        lengths = self.structure.frame.lengths
        inward = {
            end: min(reach[m, end], 0.45 * lengths[m] if kind is SeatKind.BEAM else np.inf)
            for m, end in junction.ends
        }
        member, end = junction.ends[0]
        before, after = (float(inward.get(side, far[member, end])) for side in (1, 0))
        if kind is SeatKind.WALL:
            self._leave_unchecked(member, "seat-on-wall")
        elif before + after == 0:
            self._leave_unchecked(member, "section-changes-in-span")
        elif kind is not SeatKind.FOOTING and not self._within_support(member, end, kind):
            self._leave_unchecked(member, "seat-beside-support")
        start, stop = junction.position - before, junction.position + after
        return Seat(kind, start, stop, junction.node in self.above, junction.node)

    def _within_support(self, member: int, end: int, kind: SeatKind) -> bool:
        """Whether its bars would pass through the column or girder, not beside or under it."""
        structure = self.structure
        others, ends = self.at_node[int(structure.frame.ends[member, end])].T
        if kind is SeatKind.COLUMN:
            point = shapely.Point(structure.frame.axis[member, end, :2])
            columns = structure.footprints[others[structure.members.upright[others]]]
            return bool(shapely.dwithin(columns, point, 0.01).any())
        along = structure.frame.rotations[others, 0] @ structure.frame.rotations[member, 0]
        undersides = structure.heights[others, ends, 0][np.abs(along) < 0.9]
        return bool((undersides < structure.heights[member, end, 1] - _LEAST_OVERLAP).any())

    def _leave_unchecked(self, member: int, reason: str) -> None:
        self.notes.leave_unchecked([self.structure.members.parts[member].id], say(reason))
