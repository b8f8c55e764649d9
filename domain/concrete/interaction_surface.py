"""A section's design strength as a table, to screen many demands before a few are solved."""

from dataclasses import dataclass

import numpy as np

from ..geometry import Bools, Floats
from .interaction import ReinforcedSection, Sections, bearings, first_moments

_LATITUDES = np.linspace(-1, 1, 81)
_REACHES = np.concatenate([np.linspace(0, 0.7, 40), (0.73, 0.77, 0.82, 1.0)])
_STEPS_IN_QUARTER = 14
_SAMPLE_STEP = 11


@dataclass(frozen=True, eq=False)
class Surface:
    poles: Floats
    size: Floats
    mirrored: bool
    """The section is symmetric about both axes, and the table holds one quarter."""
    table: Floats
    """Utilisation for each unit of length, by latitude and longitude."""
    greatest_compression: float

    @staticmethod
    def of(section: ReinforcedSection) -> "Surface":
        mirrored = _is_mirrored(section.outline, 1.0) and _is_mirrored(section.bars, section.areas)
        quarters = 1 if mirrored else 4
        longitudes = np.linspace(0, quarters * np.pi / 2, quarters * _STEPS_IN_QUARTER + 1)
        turns = longitudes
        if not mirrored:
            turns = np.linspace(-np.pi / 2, 5 * np.pi / 2, 6 * _STEPS_IN_QUARTER + 1)
        # The moment swings fastest while the neutral axis is nearly parallel to a side.
        turns = turns - np.sin(4 * turns) / 8
        model, one = section.model, Sections.of([section])
        forces, strain = one.forces(turns.repeat(len(_REACHES)), np.tile(_REACHES, len(turns)))
        poles, size = forces[:, [len(_REACHES) - 1, 0]].T, one.size[:, 0]
        latitude, longitude, length = (
            array.reshape(len(turns), -1) for array in bearings(forces, poles, size)
        )
        lag = (longitude - turns[:, None] + np.pi) % (2 * np.pi) - np.pi
        lag[np.abs(latitude) > 1 - 1e-9] = 0
        use = 1 / (length * model.factor(strain, model.steel).reshape(length.shape))
        around = _resample(_LATITUDES, latitude, turns[:, None] + lag)
        table = _resample(longitudes, around.T, _resample(_LATITUDES, latitude, use).T)
        greatest = model.axial_cap * poles[0, 0] * model.factor(0, model.steel)
        return Surface(poles, size, mirrored, table, float(greatest))

    @property
    def error(self) -> float:
        """A bound, found by trial, on how far a screened utilisation falls short of the exact."""
        return 0.03 if self.mirrored else 0.08

    def screen(self, demands: Floats) -> Floats:
        """Approximate utilisations of finite demands, (..., 3)."""
        forces = first_moments(demands)
        if self.mirrored:
            np.abs(forces[1:], out=forces[1:])
        latitude, longitude, length = bearings(forces, self.poles, self.size)
        longitude = np.abs(longitude) if self.mirrored else longitude % (2 * np.pi)
        rows, columns = self.table.shape
        down = (latitude + 1) * ((rows - 1) / 2)
        across = longitude * (_STEPS_IN_QUARTER * 2 / np.pi)
        row = np.minimum(down.astype(int), rows - 2)
        column = np.minimum(across.astype(int), columns - 2)
        down, across, cell, flat = down - row, across - column, row * columns + column, self.table
        a, b, c, d = (flat.take(cell + step) for step in (0, 1, columns, columns + 1))
        near, far = a + (b - a) * across, c + (d - c) * across
        use = length * (near + (far - near) * down)
        return np.asarray(np.maximum(use, forces[0] / self.greatest_compression))

    def all_within(self, demands: Floats, limit: float) -> Bools:
        """For each row of (rows, n, 3). A sample of the demands first rules out most failures."""
        within = np.asarray(self.screen(demands[:, ::_SAMPLE_STEP]).max(axis=1) <= limit)
        within[within] = self.screen(demands[within]).max(axis=1) <= limit
        return within


def _is_mirrored(points: Floats, weights: Floats | float) -> bool:
    weighted = np.column_stack([points.round(7), np.broadcast_to(weights, len(points))])
    every = {(y, z, weight) for y, z, weight in weighted.tolist()}
    return all((-y, z, w) in every and (y, -z, w) in every for y, z, w in every)


def _resample(wanted: Floats, known: Floats, values: Floats) -> Floats:
    """Interpolates every row in one call, by setting the rows end to end."""
    known = np.maximum.accumulate(known, axis=1)
    apart = 100.0 * np.arange(len(known))[:, None]
    inside = np.clip(wanted, known[:, :1], known[:, -1:])
    return np.asarray(np.interp(inside + apart, (known + apart).ravel(), values.ravel()))
