"""The growth of a column's moments between its ends. Arguments broadcast."""

import math
from typing import NamedTuple

import numpy as np

from ..codes.column_rules import ColumnRules
from ..geometry import Bools, Floats, Vec2


class Magnified(NamedTuple):
    least: Floats
    """The moment of the least eccentricity."""
    gradient: Floats
    magnifier: Floats
    moment: Floats


def length_factor(psi: Vec2, *, sway: bool) -> float:
    """k from the restraint of both ends, by the equations behind the alignment charts."""
    a, b = (min(max(end, 1e-9), 1e6) for end in psi)

    def residue(u: float) -> float:
        if sway:
            return (a * b * u * u - 36) / (6 * (a + b)) - u / math.tan(u)
        return a * b * u * u / 4 + (a + b) / 2 * (1 - u / math.tan(u)) + 2 * math.tan(u / 2) / u - 1

    low, high = (0.0, math.pi) if sway else (math.pi, 2 * math.pi)
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if residue(middle) < 0 else (low, middle)
    return math.pi / high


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
    floor = least if rules.ECCENTRIC_WHEN_SHORT else least * grows
    moment = np.copysign(magnifier * np.maximum(np.abs(larger), floor), larger)
    return Magnified(least, gradient, magnifier, moment)
