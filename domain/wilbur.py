"""Wilbur's storey stiffness of a regular frame with a fixed base. Not for walls or bracing."""

import numpy as np

from .geometry import Bools, Floats, Ints


def storey_stiffness(heights: Floats, columns: Floats, beams: Floats) -> Floats:
    """Shear over drift of each storey, bottom first.

    `columns` and `beams` are Σ EI/L of each storey's columns and of the beams above them. The
    frame ends below its first storey that has no columns, and has no stiffness from there up.
    """
    count = int(np.argmin(np.append(columns, 0) > 0))
    stiffness = np.zeros(len(heights))
    if count == 0:
        return stiffness
    h, restraint = heights[:count], beams[:count].astype(float)
    restraint[0] += columns[0] / 12
    about_floor = h + np.append(h[1:], 0)
    below = about_floor[:-1].copy()
    if count > 2:
        # Under the top storey the shear is taken as twice its own.
        below[-1] += h[-2]
    with np.errstate(divide="ignore"):
        joints = about_floor / restraint + np.append(0, below / restraint[:-1])
    stiffness[:count] = 48 / (h * (4 * h / columns[:count] + joints))
    return stiffness


def frame_stiffnesses(
    heights: Floats, frame: Ints, storey: Ints, is_column: Bools, ei_over_length: Floats
) -> Floats:
    """(frames, storeys), from one row for each member of a building's frame lines.

    A beam belongs to the storey under it. A column has a row in each frame that it is part of.
    """
    sums = np.zeros((int(frame.max(initial=-1)) + 1, 2, len(heights)))
    np.add.at(sums, (frame, np.where(is_column, 0, 1), storey), ei_over_length)
    return np.reshape([storey_stiffness(heights, *line) for line in sums], (-1, len(heights)))
