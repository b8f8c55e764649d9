"""Shares an area among its supports: each spot goes to the nearest, which gives the 45° lines."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import shapely

from ...domain.geometry import Bools, Floats, Ints, Region, hull_of, region_of

_CELLS = 32
_STRETCHES = 8
_MOST_CELLS = 2500
_LEAST_CELL = 0.25


@dataclass(frozen=True, eq=False)
class Shares:
    """Rows that each load one stretch of one support."""

    support: Ints
    area: Floats
    stretch: Floats
    """(k, 2): as fractions of the support's line."""
    centre: Floats
    gyration: Floats
    overhang: Floats
    """(k, 2): the mean lever of the area that lies outside the supports."""


def nearest_points(points: Floats, lines: Floats) -> tuple[Floats, Floats]:
    """(points, lines): how far along each line the nearest spot is, 0 to 1, and its distance."""
    along = lines[:, 1] - lines[:, 0]
    offset = points[:, None] - lines[:, 0]
    fraction = ((offset * along).sum(axis=2) / np.maximum((along**2).sum(axis=1), 1e-12)).clip(0, 1)
    return fraction, np.linalg.norm(offset - fraction[..., None] * along, axis=2)


def share_out(region: Region, lines: Floats, half_widths: Floats) -> Shares:
    """`lines` (s, 2, 2) are the supports' axes; distance is measured from their faces."""
    origin = np.array(region.bounds[:2])
    # Most bays repeat. Adding zero turns -0.0 into 0.0, so that equal ones have equal bytes.
    moved = shapely.transform(shapely.normalize(region), lambda xy: (xy - origin).round(6) + 0)
    supports = np.column_stack([(lines - origin).reshape(-1, 4), half_widths]).round(6) + 0
    shares = _share_out(moved.wkb, supports.tobytes())
    return replace(
        shares, area=shares.area * region.area / shares.area.sum(), centre=shares.centre + origin
    )


@lru_cache(maxsize=2048)
def _share_out(outline: bytes, supports: bytes) -> Shares:
    region = region_of(shapely.make_valid(shapely.from_wkb(outline)))
    table = np.frombuffer(supports).reshape(-1, 5)
    lines, half_widths = table[:, :4].reshape(-1, 2, 2), table[:, 4]
    points, areas, size = _cells(region)
    fraction, distance = nearest_points(points, lines)
    away = points[:, None] - lines[:, 0] - fraction[..., None] * (lines[:, 1] - lines[:, 0])
    claims = _claims(distance - half_widths, away / np.maximum(distance, 1e-9)[..., None], size)
    cell, support = np.nonzero(claims)
    area = areas[cell] * claims[cell, support]
    fraction, points = fraction[cell, support], points[cell]

    reach = nearest_points(shapely.get_coordinates(region), lines)[0]
    low, width = reach.min(axis=0), np.ptp(reach, axis=0) / _STRETCHES
    step = (fraction - low[support]) / np.maximum(width[support], 1e-12)
    groups, group = np.unique(
        support * _STRETCHES + step.astype(int).clip(0, _STRETCHES - 1), return_inverse=True
    )
    total = np.bincount(group, area).astype(float)

    def mean(values: Floats) -> Floats:
        return np.asarray(np.bincount(group, area * values) / total)

    lever = away[cell, support] * outside_supports(points, lines, half_widths)[:, None]
    centre = np.column_stack([mean(points[:, 0]), mean(points[:, 1])])
    middle = mean(fraction)
    half = np.minimum(width[groups // _STRETCHES] / 2, np.minimum(middle, 1 - middle)).clip(0)
    return Shares(
        support=groups // _STRETCHES,
        area=total,
        stretch=np.column_stack([middle - half, middle + half]),
        centre=centre,
        gyration=mean(((points - centre[group]) ** 2).sum(axis=1)) + size @ size / 12,
        overhang=np.column_stack([mean(lever[:, 0]), mean(lever[:, 1])]),
    )


def _claims(distance: Floats, away: Floats, size: Floats) -> Floats:
    """(cells, supports): a cell that a dividing line runs through is split by it."""
    nearest = np.arange(len(distance)), distance.argmin(axis=1)
    farther = distance - distance[nearest][:, None]
    across_cell = np.abs(away - away[nearest][:, None]) @ size
    share = (0.5 - farther / np.maximum(across_cell, 1e-6)).clip(0)
    odds = np.where(share > 1e-6, share / (1 - share), 0)
    return np.asarray(odds / odds.sum(axis=1, keepdims=True))


def outside_supports(points: Floats, lines: Floats, half_widths: Floats) -> Bools:
    hull = hull_of(lines).buffer(half_widths.max())
    return np.asarray(~shapely.contains_xy(hull, points))


def _cells(region: Region) -> tuple[Floats, Floats, Floats]:
    """Centres and areas that add up to the region, and the size of a whole cell."""
    low, high = np.reshape(region.bounds, (2, 2))
    boxlike = region.area > 0.95 * np.prod(high - low) and (high - low).max() < 12
    side = max(_LEAST_CELL, np.sqrt(region.area / _MOST_CELLS), (high - low).max() / 300)
    counts = np.full(2, _CELLS) if boxlike else np.ceil((high - low) / side).astype(int)
    size = (high - low) / counts
    centres = low + (np.indices(tuple(counts)).reshape(2, -1).T + 0.5) * size
    shapely.prepare(region)
    if boxlike:
        centres = centres[shapely.contains_xy(region, centres)]
        areas = np.full(len(centres), region.area / len(centres))
    else:
        cells = shapely.box(*(centres - size / 2).T, *(centres + size / 2).T)
        cells = cells[shapely.intersects(region, cells)]
        cut = ~shapely.contains(region, cells)
        cells[cut] = shapely.intersection(cells[cut], region)
        cells = cells[shapely.area(cells) > 0]
        centres, areas = shapely.get_coordinates(shapely.centroid(cells)), shapely.area(cells)
    return centres, areas, size
