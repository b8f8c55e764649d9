"""Panels and pads for tests, and what must hold of any of their bars."""

from itertools import accumulate, combinations, pairwise

import numpy as np
from bases import CONCRETE

from trabe.domain.designs.footings import Pad, PadActions
from trabe.domain.designs.slabs import Edge, Panel
from trabe.domain.units import KGF

BEAM = Edge(0.25, 0.5, False)


def panel(size=(4.0, 5.0), edges=(BEAM,) * 4, thickness=0.12, **changes):
    values = {
        "elements": ("slab",),
        "corner": (0.0, 0.0),
        "x_axis": (1.0, 0.0),
        "top": 3.0,
        "concrete": CONCRETE,
        "dead": (2400 * thickness + 190) * KGF,
        "live": 250 * KGF,
        "sustained_live": 100 * KGF,
        "load_factors": (1.3, 1.5),
        "combination": "1.3D+1.5L",
    }
    return Panel(size=size, edges=tuple(edges), thickness=thickness, **values | changes)


def floor(xs, ys, free=(), beam=BEAM, **changes):
    """A grid of panels, row by row, with no beam along the `free` sides of the whole floor."""
    starts = [[0.0, *accumulate(span + beam.width for span in spans)] for spans in (xs, ys)]

    def edge(side, i, j):
        if 0 <= i < len(xs) and 0 <= j < len(ys):
            return Edge(beam.width, beam.depth, True, (j * len(xs) + i,))
        return None if side in free else beam

    return [
        panel(
            (x, y),
            [edge(0, i - 1, j), edge(1, i + 1, j), edge(2, i, j - 1), edge(3, i, j + 1)],
            corner=(starts[0][i], starts[1][j]),
            **changes,
        )
        for j, y in enumerate(ys)
        for i, x in enumerate(xs)
    ]


def actions(axial, moment=(0, 0), shear=(0, 0), weight=1.0, seismic=False):
    axial = np.atleast_1d(np.asarray(axial, dtype=float))
    count = len(axial)
    return PadActions(
        tuple(f"C{index}" for index in range(count)),
        axial,
        np.zeros((count, 2)) + moment,
        np.zeros((count, 2)) + shear,
        np.full(count, weight),
        (seismic,) * count,
    )


def pad(size=(2.0, 2.0), thickness=0.45, axial=500e3, moment=(0, 0), **changes):
    """`axial` and `moment` are service loads; the factored ones are 1.4 times as large."""
    values = {
        "element": "pad",
        "centre": (0.0, 0.0),
        "x_axis": (1.0, 0.0),
        "top": 0.0,
        "concrete": CONCRETE,
        "column_size": (0.4, 0.4),
        "column_offset": (0.0, 0.0),
        "factored": actions(1.4 * np.asarray(axial), 1.4 * np.asarray(moment), weight=1.4),
        "service": actions(axial, moment),
    }
    return Pad(size=size, thickness=thickness, **values | changes)


def worst(design, check_id):
    found = [check for check in design.outcomes[0].checks if check.id == check_id]
    return max(found, key=lambda check: check.utilisation)


def points(bars):
    """(bars, corners, 3)."""
    return np.array(bars.shifts)[:, None] + np.array(bars.path)


def assert_no_parallel_bars_overlap(sets):
    legs = [
        (points(bars)[:, at], np.subtract(end, start), bars.size.diameter / 2)
        for bars in sets
        for at, (start, end) in enumerate(pairwise(bars.path))
    ]
    for starts, _, radius in legs:
        assert (np.linalg.norm(np.diff(starts, axis=0), axis=1) >= 2 * radius).all()
    for (starts, leg, radius), (others, other_leg, other_radius) in combinations(legs, 2):
        length = np.linalg.norm(leg)
        unit = leg / length
        run = other_leg @ unit
        if abs(run) > 0.999 * np.linalg.norm(other_leg):
            apart = others[None] - starts[:, None]
            along = apart @ unit
            across = np.linalg.norm(apart - along[..., None] * unit, axis=-1)
            beside = (along + max(run, 0) > 1e-6) & (along + min(run, 0) < length - 1e-6)
            assert not (beside & (across < radius + other_radius - 1e-5)).any()
