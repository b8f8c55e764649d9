"""Loads along members: what they put on the ends, and what they add up to along the way."""

import numpy as np
from scipy.sparse import csr_array

from ...domain.frame import Frame, SpanLoads
from ...domain.geometry import Floats
from .members import PLANES, Members

_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
_POINT = 1e-12


def end_loads(frame: Frame, members: Members, loads: SpanLoads) -> tuple[Floats, Floats]:
    """Equivalent local loads at the flexible ends, (c, m, 12) each.

    The first comes from the flexible length, releases made; the second from the rigid ends.
    """
    length = members.flexible
    start, end = (loads.stretch - frame.rigid[loads.member, :1]).T
    own_length = length[loads.member]
    before, before_moment = _part_before(start, end, np.zeros(len(start)))
    after, after_moment = _part_before(-end, -start, -own_length)

    low, high = np.clip(start, 0, own_length), np.clip(end, 0, own_length)
    points = (low[:, None] + (high - low)[:, None] * _GAUSS) / own_length[:, None]
    powers = (points[:, :, None] ** np.arange(4)).mean(axis=1) * (1 - before - after)[:, None]
    shares = np.column_stack([powers, before, before_moment, after, after_moment])
    sums = np.stack([_total(frame, loads, shares, axis) for axis in range(3)])
    m0, m1, m2, m3, first, first_moment, last, last_moment = np.moveaxis(sums, 3, 0)

    flexible, rigid = np.zeros((2, len(loads.force), len(length), 12))
    flexible[..., 0], flexible[..., 6] = m0[0] - m1[0], m1[0]
    rigid[..., 0:3], rigid[..., 6:9] = np.moveaxis(first, 0, 2), np.moveaxis(last, 0, 2)
    for ((v0, r0, v1, r1), _, _, sign), phi in zip(PLANES, members.shear_ratio.T, strict=True):
        a, b, c, d = m0[v0], m1[v0], m2[v0], m3[v0]
        far = (phi * b + 3 * c - 2 * d) / (1 + phi)
        arm = sign * length / (1 + phi)
        flexible[..., v0], flexible[..., v1] = a - far, far
        flexible[..., r0] = arm * (d - (2 + phi / 2) * c + (1 + phi / 2) * b)
        flexible[..., r1] = arm * (d - (1 - phi / 2) * c - phi / 2 * b)
        rigid[..., r0], rigid[..., r1] = -sign * first_moment[v0], sign * last_moment[v0]
    return np.einsum("mij,cmj->cmi", members.release, flexible), rigid


def loads_before(frame: Frame, loads: SpanLoads, stations: Floats) -> Floats:
    """(c, m, s, 6): the local resultant about each station of the loads before it."""
    share, moment = _part_before(loads.stretch[:, :1], loads.stretch[:, 1:], stations[loads.member])
    resultant = np.zeros((len(loads.force), *stations.shape, 6))
    for axis in range(3):
        resultant[..., axis] = _total(frame, loads, share, axis)
    resultant[..., 4] = _total(frame, loads, moment, 2)
    resultant[..., 5] = -_total(frame, loads, moment, 1)
    return resultant


def _part_before(start: Floats, end: Floats, station: Floats) -> tuple[Floats, Floats]:
    """The share of each load that lies before a station, and that share times its lever."""
    covered = np.clip(station - start, 0, end - start)
    spread = end - start > _POINT
    share = np.where(spread, covered / np.where(spread, end - start, 1), start < station)
    return share, share * (station - start - covered / 2)


def _total(frame: Frame, loads: SpanLoads, shares: Floats, axis: int) -> Floats:
    """(c, m, s): each member's sum of `shares` (k, s) times the force along a local axis."""
    force = np.einsum("ckj,kj->ck", loads.force, frame.rotations[loads.member, axis])
    place = loads.member, np.arange(len(loads.member))
    shape = len(frame.ends), len(loads.member)
    return np.stack([csr_array((case, place), shape=shape) @ shares for case in force])
