"""The growth of a column's moments between its ends. Arguments broadcast."""

from typing import NamedTuple

import numpy as np

from ..codes.column_rules import ColumnRules
from ..geometry import Bools, Floats


class Magnified(NamedTuple):
    least: Floats
    """The moment of the least eccentricity."""
    gradient: Floats
    magnifier: Floats
    moment: Floats


def critical_load(rules: ColumnRules, rigidity: float, length: Floats, sustained: Floats) -> Floats:
    """Euler's load with the gross EI reduced for cracking and creep."""
    return np.pi**2 * rules.RIGIDITY_FACTOR * rigidity / ((1 + sustained) * length**2)


def magnify(
    rules: ColumnRules,
    *,
    axial: Floats,
    ends: tuple[Floats, Floats],
    depth: float,
    critical: Floats,
    slenderness: Floats,
    axial_ratio: Floats,
    held_at_ends: Bools,
) -> Magnified:
    """The design moment along the member about one axis.

    A load past buckling has no magnifier: it is left at 1, and the buckling check fails. Where
    the length between restraints runs past the ends, their moments say nothing of its shape.
    """
    foot, head = ends
    least = np.maximum(axial, 0) * rules.least_eccentricity(depth)
    larger = np.where(np.abs(foot) >= np.abs(head), foot, head)
    shaped = held_at_ends & (np.abs(larger) > least)
    end_ratio = np.where(shaped, foot * head / np.maximum(larger**2, 1e-30), 1.0)
    gradient = rules.moment_gradient(end_ratio)
    reserve = 1 - axial / (rules.STIFFNESS_FACTOR * critical)
    grows = slenderness >= rules.negligible_slenderness(end_ratio, axial_ratio)
    magnifier = np.where(
        grows & (reserve > -1e-6), np.maximum(gradient / np.maximum(reserve, 1e-6), 1), 1.0
    )
    moment = np.copysign(magnifier * np.maximum(np.abs(larger), least), larger)
    return Magnified(least, gradient, magnifier, moment)
