"""Axial load with bending about both axes, by strain compatibility on any polygon.

A demand is (P, My, Mz): compression is positive, My stretches +z and Mz stretches -y. Strength
is measured along the ray from the origin through the demand.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..geometry import Floats, Ints
from ..materials import RebarSteel

_TOLERANCE = 1e-6
_ACCEPTED_MISS = 1e-3
_MOMENT_ARM = 0.25
"""Of the section's size: it makes the scaled surface about as wide as it is tall."""


@dataclass(frozen=True)
class StrengthModel:
    """The materials and an edition's factors."""

    block_stress: float
    block_ratio: float
    crushing_strain: float
    steel: RebarSteel
    factor: Callable[[ArrayLike, RebarSteel], Floats]
    """FR from the tensile strain of the farthest bar."""
    axial_cap: float


@dataclass(frozen=True, eq=False)
class ReinforcedSection:
    outline: Floats
    """(points, 2) of (y, z), anticlockwise about the centroid."""
    bars: Floats
    areas: Floats
    model: StrengthModel

    @cached_property
    def squash_load(self) -> float:
        return float(Sections.of([self]).forces(np.zeros(1), np.ones(1))[0][0, 0])


class Strength(NamedTuple):
    """For each demand, the nominal (P, My, Mz) on its ray, FR, and demand over FR times that."""

    nominal: Floats
    factor: Floats
    utilisation: Floats


class Sections(NamedTuple):
    """Sections of one model side by side, along the last axis of every array."""

    model: StrengthModel
    outline: Floats
    """(2, points + 1, n), closed."""
    bars: Floats
    """(2, bars, n), padded with bars of no area."""
    areas: Floats
    size: Floats
    """(2, n): width and depth."""

    @staticmethod
    def of(sections: Sequence[ReinforcedSection]) -> "Sections":
        most = max(len(section.areas) for section in sections)
        bars, areas = np.empty((2, most, len(sections))), np.zeros((most, len(sections)))
        for at, section in enumerate(sections):
            bars[:, :, at] = section.bars[:1].T
            bars[:, : len(section.areas), at] = section.bars.T
            areas[: len(section.areas), at] = section.areas
        outline = np.stack([section.outline.T for section in sections], axis=-1)
        closed = np.concatenate([outline, outline[:, :1]], axis=1)
        return Sections(sections[0].model, closed, bars, areas, np.ptp(outline, axis=1))

    def take(self, rows: Ints) -> "Sections":
        arrays = self.outline, self.bars, self.areas, self.size
        return Sections(self.model, *(array.take(rows, axis=-1) for array in arrays))

    def forces(self, turn: Floats, reach: Floats) -> tuple[Floats, Floats]:
        """(ΣF, ΣFy, ΣFz) at crushing, and the tensile strain of the farthest bar.

        `turn` points at the compressed side, on the section scaled to a square. `reach` moves
        the neutral axis from pure tension at 0 to pure compression at 1.
        """
        model, (y, z), (bar_y, bar_z) = self.model, self.outline, self.bars
        ny, nz = np.cos(turn) / self.size[0], np.sin(turn) / self.size[1]
        length = np.hypot(ny, nz)
        ny, nz = ny / length, nz / length
        height = y * ny + z * nz
        top = height.max(axis=0)
        extent = top - height.min(axis=0)
        axis_depth = extent * (reach**2 + 1e-12) / (1 - reach + 1e-12)
        edge = top - np.minimum(model.block_ratio * axis_depth, extent)

        # Green's theorem about the block's edge, so that the cut itself adds nothing.
        height, along = height - edge, z * ny - y * nz
        u = np.maximum(height, 0)
        rise, run = height[1:] - height[:-1], along[1:] - along[:-1]
        slope = run / np.where(rise == 0, 1, rise)
        u0, u1 = u[:-1], u[1:]
        v0, v1 = along[:-1] + slope * (u0 - height[:-1]), along[1:] + slope * (u1 - height[1:])
        cross = (u0 * v1 - u1 * v0) * model.block_stress
        block = cross.sum(axis=0) / 2
        on_u = (cross * (u0 + u1)).sum(axis=0) / 6 + block * edge
        on_v = (cross * (v0 + v1)).sum(axis=0) / 6

        level = bar_y * ny + bar_z * nz
        strain = (level - (top - axis_depth)) * (model.crushing_strain / axis_depth)
        stress = (strain * model.steel.modulus).clip(-model.steel.fy, model.steel.fy)
        displaced = (0.5 + (level - edge) / np.sqrt(self.areas + 1e-12)).clip(0, 1)
        force = (stress - model.block_stress * displaced) * self.areas
        totals = (
            block + force.sum(axis=0),
            on_u * ny - on_v * nz + (force * bar_y).sum(axis=0),
            on_u * nz + on_v * ny + (force * bar_z).sum(axis=0),
        )
        return np.array(totals), -strain.min(axis=0)

    def poles(self) -> Floats:
        """The forces in pure compression and in pure tension: (2, 3, n)."""
        zero = np.zeros(self.size.shape[1])
        return np.array([self.forces(zero, zero + 1)[0], self.forces(zero, zero)[0]])


def first_moments(demands: Floats) -> Floats:
    """(..., 3) of (P, My, Mz) as (3, ...) of (ΣF, ΣFy, ΣFz)."""
    return np.array([demands[..., 0], demands[..., 2], -demands[..., 1]])


def bearings(forces: Floats, poles: Floats, size: Floats) -> tuple[Floats, Floats, Floats]:
    """Latitude (-1 in pure tension, 1 in pure compression), longitude and length of forces.

    Moments are taken about the line to each pole, which unsymmetric bars move off the axis.
    """
    axial = forces[0]
    pushes, pulls = np.maximum(axial, 0) / poles[0, 0], np.minimum(axial, 0) / poles[1, 0]
    y, z = (
        (forces[k] - pushes * poles[0, k] - pulls * poles[1, k]) / (_MOMENT_ARM * size[k - 1])
        for k in (1, 2)
    )
    bending = y * y + z * z
    latitude = np.arctan2(axial, np.sqrt(bending)) * (2 / np.pi)
    return latitude, np.arctan2(z, y), np.sqrt(axial * axial + bending)


def strength(sections: Sequence[ReinforcedSection], demands: Floats) -> Strength:
    """The exact strength of each section on the ray of its demand, (n, 3).

    The utilisation is NaN where a demand is, or where no strain plane lies on the ray.
    """
    result = Strength(np.empty(demands.shape), np.empty(len(demands)), np.empty(len(demands)))
    alike = defaultdict(list)
    for row, section in enumerate(sections):
        alike[section.model, len(section.outline)].append(row)
    for rows in alike.values():
        distinct: dict[ReinforcedSection, int] = {}
        index = [distinct.setdefault(sections[row], len(distinct)) for row in rows]
        solved = _solve(Sections.of(list(distinct)).take(np.array(index)), demands[rows])
        for whole, part in zip(result, solved, strict=True):
            whole[rows] = part
    return result


def moment_curves(section: ReinforcedSection, way: complex) -> Floats:
    """Nominal (P, M) from pure tension to pure compression: (senses, 2, points).

    The section bends in the plane of `way`, a unit y + iz, as beams in that plane make it.
    """
    one, reaches = Sections.of([section]), np.linspace(0, 1, 161)
    turn = np.arctan2(way.imag * one.size[1, 0], way.real * one.size[0, 0])
    forces, _ = one.forces(np.repeat([turn, turn + np.pi], len(reaches)), np.tile(reaches, 2))
    axial = np.maximum.accumulate(forces[0].reshape(2, -1), axis=1)
    moment = (forces[1] * way.real + forces[2] * way.imag).reshape(2, -1) * [[1], [-1]]
    return np.stack([axial, np.maximum(moment, 0)], axis=1)


def _solve(sections: Sections, demands: Floats) -> Strength:
    known = np.isfinite(demands).all(axis=1)
    loaded = np.asarray(known & demands.any(axis=1))
    rays = np.where(loaded[:, None], demands, (1.0, 0.0, 0.0))
    poles = sections.poles()
    latitude, longitude, length = bearings(first_moments(rays), poles, sections.size)
    reach = np.full(len(rays), 0.5)

    def off_longitude(swing: Floats, rows: Ints) -> Floats:
        some, ends, turn = sections.take(rows), poles[..., rows], longitude[rows] + swing
        found = np.empty(len(rows))

        def off_latitude(trial: Floats, left: Ints) -> Floats:
            few = some if len(left) == len(rows) else some.take(left)
            forces, _ = few.forces(turn[left], trial)
            at, found[left], _ = bearings(forces, ends[..., left], few.size)
            return at - latitude[rows[left]]

        target = latitude[rows]
        start = np.where(np.abs(target) > 1 - _TOLERANCE, target > 0, reach[rows])
        reach[rows] = _root(off_latitude, start, (0.0, 1.0), (-1 - target, 1 - target))
        lag = (found - turn + np.pi) % (2 * np.pi) - np.pi
        return np.asarray((swing + lag) * (1 - np.abs(target)))

    # The neutral axis is not normal to the moment, but it lies within a right angle of that.
    most = np.pi / 2 * (1 - np.abs(latitude))
    swing = _root(off_longitude, np.zeros(len(rays)), (-np.pi / 2, np.pi / 2), (-most, most))
    forces, strain = sections.forces(longitude + swing, reach)
    at, around, radius = bearings(forces, poles, sections.size)
    miss = np.abs(at - latitude) + np.abs(np.sin((around - longitude) / 2)) * most

    model = sections.model
    share = np.where(known & (miss < _ACCEPTED_MISS), length / radius, np.nan)
    factor = model.factor(strain, model.steel)
    capped, crushing = rays[:, 0] / (model.axial_cap * poles[0, 0]), model.factor(0, model.steel)
    at_cap = capped / crushing > share / factor
    share, factor = np.where(at_cap, capped, share), np.where(at_cap, crushing, factor)
    return Strength(rays / share[:, None], factor, share / factor * loaded)


def _root(
    function: Callable[[Floats, Ints], Floats],
    start: Floats,
    bracket: tuple[float, float],
    values: tuple[Floats, Floats],
) -> Floats:
    """Roots of many rising functions at once: secant steps, kept inside a closing bracket."""
    roots = start.astype(float)
    rows: Ints = np.arange(len(start))
    low, high = np.full(len(start), bracket[0]), np.full(len(start), bracket[1])
    x = roots.copy()
    value = function(x, rows)
    before, was = np.where(value < 0, high, low), np.where(value < 0, values[1], values[0])
    for step in range(60):
        left = np.abs(value) > _TOLERANCE
        if not left.any():
            break
        rows = rows[left]
        x, value, before, was, low, high = (a[left] for a in (x, value, before, was, low, high))
        low, high = np.where(value < 0, x, low), np.where(value < 0, high, x)
        secant = x - value * (x - before) / np.where(value == was, 1e-30, value - was)
        trusted = (low < secant) & (secant < high) & (step < 8 or step % 2 == 1)
        before, was = x, value
        roots[rows] = x = np.where(trusted, secant, (low + high) / 2)
        value = function(x, rows)
    return roots
