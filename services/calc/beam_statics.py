"""A continuous beam under dead load and the live load of each span, by the frame solver."""

from dataclasses import dataclass

import numpy as np

from ...domain.frame import NO_DIAPHRAGM, Frame, Loads, SpanLoads
from ...domain.geometry import Bools, Floats
from ..analysis.response import Response, solve
from ..analysis.system import factorise

_BESIDE = 1e-9


@dataclass(frozen=True, slots=True)
class Load:
    """Its whole dead and live force, over a stretch of one span."""

    span: int
    start: float
    end: float
    dead: float
    live: float


@dataclass(frozen=True, eq=False)
class Statics:
    """Case 0 is the dead load, and case i the live load of span i."""

    response: Response

    @property
    def reactions(self) -> Floats:
        return self.response.reactions[:, :, 2]

    def along(self, span: int, stations: Floats) -> tuple[Floats, Floats]:
        """Sagging moments and shears, (cases, stations). A repeated station is just past a load."""
        repeats = np.append(False, np.diff(stations) == 0)
        at = stations + np.where(repeats, _BESIDE, -_BESIDE)
        forces = self.response.forces_at(np.tile(at, (len(self.response.frame.ends), 1)))
        return -forces[:, span, :, 4], -forces[:, span, :, 2]


def analyse(
    lengths: Floats, rigidities: Floats, ends: tuple[str, str], loads: list[Load]
) -> Statics:
    count = len(lengths)
    nodes = np.zeros((count + 1, 3))
    nodes[1:, 0] = lengths.cumsum()
    fixed = np.tile([False, True, True, True, False, True], (count + 1, 1))
    fixed[0, 0] = True
    for node, end in zip((0, -1), ends, strict=True):
        fixed[node, [2, 4]] = end != "free", end == "fixed"
    joined = np.column_stack([np.arange(count), np.arange(count) + 1])
    frame = Frame(
        nodes=nodes,
        fixed=fixed,
        diaphragm=np.full(count + 1, NO_DIAPHRAGM),
        ends=joined,
        axis=nodes[joined],
        depth_axis=np.tile((0.0, 0.0, 1.0), (count, 1)),
        rigidity=np.outer(rigidities, (1, np.inf, np.inf, 1, 1, 1)),
        rigid=np.zeros((count, 2)),
        released=np.zeros((count, 2, 3), dtype=bool),
    )
    force = np.zeros((count + 1, len(loads), 3))
    for index, load in enumerate(loads):
        force[[0, load.span + 1], index, 2] = -load.dead, -load.live
    spans = np.array([load.span for load in loads])
    stretches = np.array([(load.start, load.end) for load in loads])
    cases = Loads(np.zeros((count + 1, count + 1, 6)), SpanLoads(spans, stretches, force))
    return Statics(solve(factorise(frame), cases))


def worst_patterns(effects: Floats) -> Bools:
    """The spans to load for the greatest and the least of each of (spans, effects); all first."""
    felt = np.abs(effects) > 1e-9 * np.abs(effects).max()
    loaded = felt.any(axis=1)
    found = np.unique(np.hstack([felt & (effects > 0), felt & (effects < 0)]).T, axis=0)[::-1]
    return np.vstack([loaded, found[(found != loaded).any(axis=1)]])
