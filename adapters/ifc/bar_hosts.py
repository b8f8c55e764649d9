"""Which elements each bar reinforces, and as what, from where it lies."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ...domain.bars import BarRole, BarSize
from ...domain.building import Element, Kind
from ...domain.geometry import Bools, Floats
from ...domain.shapes import Plate, Prism, Shape

_STEP = 0.1
_MOST_SAMPLES = 400
_SLACK = 0.005
_NEAR = 0.15
_REACHES = 0.25
"""The length of a bar that must lie in a second element for it to count there too."""
_PARALLEL = 0.95
_TIES = (BarRole.STIRRUP, BarRole.CROSSTIE)


@dataclass(frozen=True, eq=False)
class Bar:
    size: BarSize
    path: Floats
    family: Hashable
    """Shared by the bars that the file holds as one set."""
    named_host: str | None


@dataclass(frozen=True, slots=True)
class _Stay:
    """A bar's length in one element."""

    element: str
    role: BarRole | None
    """None for a bar that only crosses a beam or a column."""
    length: float
    as_member: bool
    """Whether it runs along a beam or a column, or round it."""


Hosts = tuple[tuple[str, BarRole], ...] | None
"""None for a bar outside the concrete; empty for one inside that reinforces nothing."""


def find_hosts(bars: Sequence[Bar], elements: Sequence[Element]) -> tuple[list[Hosts], set[str]]:
    """The hosts of each bar, and the elements beside the bars that have none."""
    samples = [_samples(bar.path) for bar in bars]
    low = np.array([bar.path.min(axis=0) for bar in bars]) - _NEAR
    high = np.array([bar.path.max(axis=0) for bar in bars]) + _NEAR
    tree = shapely.STRtree(shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1]))
    stays: list[list[_Stay]] = [[] for _ in bars]
    beside: dict[str, list[int]] = {}
    for element in elements:
        if shape := element.shape:
            near = np.sort(tree.query(shape.footprint))
            near = near[(low[near, 2] < shape.top) & (high[near, 2] > shape.bottom)]
            beside[element.id] = near.tolist()
            for index, stay in _stays(element, shape, beside[element.id], samples, bars):
                stays[index].append(stay)
    votes = defaultdict[Hashable, int](int)
    for bar, found in zip(bars, stays, strict=True):
        votes[bar.family] += 1 if any(stay.as_member for stay in found) else -1
    hosts = [_choose(b, found, votes[b.family] >= 0) for b, found in zip(bars, stays, strict=True)]
    named = {bar.named_host for bar, found in zip(bars, hosts, strict=True) if found is None}
    strays = {index for index, found in enumerate(hosts) if found is None}
    return hosts, {e for e, near in beside.items() if e in named or strays.intersection(near)}


def _choose(bar: Bar, stays: list[_Stay], of_members: bool) -> Hosts:
    """A slab's bar that happens to lie in a beam stays with the rest of its set."""
    named = [stay for stay in stays if stay.element == bar.named_host]
    if not stays or (bar.named_host and not named):
        return None
    crossed = max((stay.length for stay in named or stays if not stay.role), default=0.0)
    useful = [s for s in named or stays if s.role and (s.as_member or s.length >= crossed)]
    if not useful:
        return ()
    first = max(useful, key=lambda s: (s.as_member == of_members, s.length, s.element))
    chosen = [first]
    if first.role not in _TIES:
        alike = (s for s in stays if s is not first and s.as_member == first.as_member)
        chosen += [s for s in alike if s.length >= _REACHES and s.role not in _TIES]
    return tuple(sorted((stay.element, stay.role) for stay in chosen if stay.role))


def _samples(path: Floats) -> Floats:
    """Rows of a point, the step that it stands for, and that step's length."""
    reach = np.append(0, np.cumsum(np.sqrt(((path[1:] - path[:-1]) ** 2).sum(axis=1))))
    count = min(max(int(reach[-1] / _STEP), 12), _MOST_SAMPLES)
    step = reach[-1] / count
    along = (np.arange(count) + 0.5) * step
    leg = np.searchsorted(reach, along) - 1
    ahead = (path[leg + 1] - path[leg]) / (reach[leg + 1] - reach[leg])[:, None]
    points = path[leg] + ahead * (along - reach[leg])[:, None]
    return np.column_stack([points, ahead, np.full(count, step)])


def _stays(
    element: Element, shape: Shape, near: list[int], samples: list[Floats], bars: Sequence[Bar]
) -> list[tuple[int, _Stay]]:
    if not near:
        return []
    rows = np.concatenate([samples[index] for index in near])
    owner = np.repeat(np.arange(len(near)), [len(samples[index]) for index in near])
    inside, height = _place(shape, rows[:, :3])

    def summed(weights: Floats | Bools) -> Floats:
        return np.asarray(np.bincount(owner, weights * rows[:, 6]), dtype=float)

    held, whole = summed(inside), np.bincount(owner, rows[:, 6])
    found = []
    if not isinstance(shape, Prism) or element.kind is Kind.FOOTING:
        lifted = summed(inside * height)
        for i in np.flatnonzero(held):
            role = BarRole.TOP if lifted[i] > 1e-3 * held[i] else BarRole.BOTTOM
            role = BarRole.LONGITUDINAL if element.kind is Kind.WALL else role
            found.append((near[i], _Stay(element.id, role, held[i], False)))
        return found
    slant = np.abs(rows[:, 3:6] @ shape.axes[0])
    runs = inside & (slant > _PARALLEL)
    along, lifted, travel = summed(runs), summed(runs * height), summed(slant)
    for i in np.flatnonzero(held):
        path = bars[near[i]].path
        # A beam's stirrup inside a column has upright legs, but it ends where it starts.
        goes_on = abs((path[-1] - path[0]) @ shape.axes[0]) > 0.3 * whole[i]
        if goes_on and along[i] >= max(min(_REACHES, whole[i] / 2), 0.4 * held[i]):
            role = _running_role(shape, path, lifted[i] / along[i], along[i])
            stay = _Stay(element.id, role, along[i], True)
        elif held[i] > 0.6 * whole[i] and travel[i] < 0.3 * whole[i]:
            stay = _Stay(element.id, _tie_role(path), held[i], True)
        else:
            stay = _Stay(element.id, None, held[i], False)
        found.append((near[i], stay))
    return found


def _place(shape: Shape, points: Floats) -> tuple[Bools, Floats]:
    """Whether each point is in the solid, and its height from -0.5 (the soffit) to 0.5."""
    if isinstance(shape, Prism):
        x, y, z = ((points - shape.start) @ shape.axes.T).T
        section = shape.section
        within = shapely.contains_xy(section.polygon.buffer(_SLACK), y, z)
        return within & (x > 0) & (x < shape.length), (z - section.bounds[3]) / section.depth + 0.5
    within = shapely.contains_xy(shape.footprint.buffer(_SLACK), points[:, 0], points[:, 1])
    if isinstance(shape, Plate):
        height = (points[:, 2] - shape.top_at(points[:, :2])) / shape.thickness + 0.5
    else:
        height = (points[:, 2] - shape.top) / (shape.top - shape.bottom) + 0.5
    return within & (np.abs(height) <= 0.5), height


def _running_role(member: Prism, path: Floats, height: float, length: float) -> BarRole:
    if abs(member.axes[0, 2]) < 0.7:
        return (
            BarRole.SIDE if abs(height) < 1 / 6 else BarRole.TOP if height > 0 else BarRole.BOTTOM
        )
    from_below = path[:, 2].min() < member.bottom - _SLACK
    return BarRole.DOWEL if from_below and length < member.length / 2 else BarRole.LONGITUDINAL


def _tie_role(path: Floats) -> BarRole:
    legs = np.linalg.norm(path[1:] - path[:-1], axis=1)
    return BarRole.STIRRUP if (legs > 0.75 * legs.max()).sum() > 1 else BarRole.CROSSTIE
