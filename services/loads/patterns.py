"""Live load that is not everywhere at once: alternate bays, and the reduction for large areas."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...domain.frame import Loads
from ...domain.geometry import Bools, Floats
from ...domain.structure import Structure
from ...domain.take_off import Case, TakeOff
from ..analysis.response import Response

_SAME_LINE = 0.6


def live_patterns(structure: Structure, take_off: TakeOff) -> Loads:
    """The greatest live load on every other bay, along x and along y.

    The other bays' load is the whole live load less this.
    """
    frame, loads = structure.frame, take_off.loads
    nodal = loads.nodal[Case.LIVE] * _loaded(structure, frame.nodes)[:, :, None]
    if loads.span is None:
        return Loads(nodal)
    member, along = loads.span.member, loads.span.stretch.mean(axis=1, keepdims=True)
    points = frame.axis[member, 0] + along * frame.rotations[member, 0]
    # A beam that runs between two lines is in that bay, however near a line its load is.
    running = np.abs(frame.rotations[member, 0, :2].T) > 0.5
    force = loads.span.force[Case.LIVE] * _loaded(structure, points, running)[:, :, None]
    return Loads(nodal, replace(loads.span, force=force))


def _loaded(structure: Structure, points: Floats, running: Bools | None = None) -> Floats:
    """(2, points): 1 in a loaded bay and 0 in the next; a half on the line between them."""
    heads = structure.frame.axis[structure.members.upright, 1]
    level = np.abs(points[:, 2:] - structure.levels).argmin(axis=1)
    head_level = np.abs(heads[:, 2:] - structure.levels).argmin(axis=1)
    share = np.full((2, len(points)), 0.5)
    for index, axis in np.ndindex(len(structure.levels), 2):
        places, here = np.sort(heads[head_level == index, axis]), np.flatnonzero(level == index)
        if len(places) == 0:
            continue
        lines = places[np.diff(places, prepend=-np.inf) > _SAME_LINE]
        at = points[here, axis]
        between = np.abs(at[:, None] - lines).min(axis=1) > _SAME_LINE / 2
        if running is not None:
            between |= running[axis, here]
        share[axis, here[between]] = np.searchsorted(lines, at[between]) % 2
    return share


def live_reduction(
    structure: Structure, take_off: TakeOff, gravity: Response, reduced: Callable[[Floats], Floats]
) -> Floats:
    """(m,): factors on the forces of the greatest live load; `reduced` gives them from areas.

    A member's area is its live load over the heaviest floor's, so it errs small.
    """
    frame, span = structure.frame, take_off.loads.span
    heaviest = max((bay.live.greatest for bay in take_off.bays), default=0.0)
    if heaviest == 0 or span is None:
        return np.ones(len(frame.ends))
    on_beams = np.bincount(span.member, -span.force[Case.LIVE, :, 2], len(frame.ends))
    in_columns = -gravity.forces_at(frame.lengths[:, None] / 2)[Case.LIVE, :, 0, 0]
    load = np.where(structure.members.upright, in_columns, on_beams)
    return np.minimum(reduced(np.maximum(load / heaviest, 1.0)), 1.0)
