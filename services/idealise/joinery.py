"""Measures how members meet at the nodes: faces, crossings, and which go on in line."""

import numpy as np

from ...domain.frame import Frame
from ...domain.geometry import Bools, Floats, Ints
from ...domain.structure import NONE, Joinery, Members

_IN_LINE = 0.995
_ACROSS = 0.9
_LEAST_CLEAR = 0.05


def measure_joinery(frame: Frame, members: Members, zones: Floats) -> Joinery:
    """`zones` (m, 2, 2) is the face and the far face of any footing or slab at each end."""
    count = len(frame.ends)
    own, other = _ends_sharing_a_node(frame.ends.ravel())
    a, b = own // 2, other // 2
    inward = frame.rotations[a, 0] * np.where(own % 2, -1, 1)[:, None]
    points = frame.axis.reshape(-1, 3)
    offset = points[other] + members.to_centroid[b] - points[own]
    along = (offset * inward).sum(axis=1)
    cosines = np.abs(np.einsum("pij,pj->pi", frame.rotations[b], inward))
    half = (cosines[:, 1:] * members.size[b] / 2).sum(axis=1)
    # Members that share a pier's node, or a tie across a slab, may be metres apart.
    near = np.linalg.norm(offset, axis=1) < np.hypot(*members.size[b].T) + members.size[a].max(1)
    across = near & (cosines[:, 0] < _ACROSS)

    def largest(values: Floats, where: Bools) -> Floats:
        result = np.zeros(2 * count)
        np.maximum.at(result, own[where], values[where])
        return result

    beam_on_upright = across & ~members.upright[a] & members.upright[b]
    from_below = beam_on_upright & (other % 2 == 1)
    has_below = largest(half, from_below) > 0
    bounding = from_below | beam_on_upright & ~has_below[own]
    bounding |= across & members.upright[a] & ~members.upright[b] & ~members.pier[a]
    face = np.maximum(largest(along + half, bounding).reshape(-1, 2), zones[..., 0])
    behind = np.maximum(largest(half - along, bounding).reshape(-1, 2), zones[..., 1])
    face[members.bedded] = 0
    room = np.maximum(frame.lengths - _LEAST_CLEAR, frame.lengths / 10)
    face *= np.minimum(room / np.maximum(face.sum(axis=1), 1e-9), 1)[:, None]

    in_line = near & (cosines[:, 0] > _IN_LINE) & (own % 2 == 1) & (other % 2 == 0)
    in_line &= (members.pier[a] == members.pier[b]) & (
        frame.ends[a, 0] != frame.ends[b, 1]
    ) | members.bedded[a]
    ahead = ((frame.axis[b, 1] - frame.axis[a, 1]) * frame.rotations[a, 0]).sum(axis=1) > 0
    in_line &= ahead
    following = _nearest_partners(
        a[in_line], b[in_line], np.linalg.norm(offset[in_line], axis=1), count
    )

    goes_on = np.column_stack([np.isin(np.arange(count), following), following != NONE]).ravel()
    beams_cross = across & ~members.upright[a] & ~members.upright[b]
    claim = (
        np.repeat(members.size[:, 1] + 1e-4 * np.abs(frame.rotations[:, 0, 0]), 2) + 0.01 * goes_on
    )
    gives_way = largest(half, beams_cross & (claim[other] > claim[own])) > 0
    crossing = largest(half, beams_cross).reshape(-1, 2)
    return Joinery(face, behind, crossing, gives_way.reshape(-1, 2), following)


def _ends_sharing_a_node(node: Ints) -> tuple[Ints, Ints]:
    """Every ordered pair of ends of different members; an end is 2 × member + (0 or 1)."""
    order = np.argsort(node, kind="stable")
    sizes = np.bincount(node)
    counts, first = sizes[node], (sizes.cumsum() - sizes)[node]
    own = np.repeat(np.arange(len(node)), counts)
    other = order[first[own] + np.arange(len(own)) - np.repeat(counts.cumsum() - counts, counts)]
    different = own // 2 != other // 2
    return own[different], other[different]


def _nearest_partners(a: Ints, b: Ints, distance: Floats, count: int) -> Ints:
    following, taken = np.full(count, NONE), set()
    order = np.argsort(distance, kind="stable")
    for member, partner in zip(a[order].tolist(), b[order].tolist(), strict=True):
        if following[member] == NONE and partner not in taken:
            following[member] = partner
            taken.add(partner)
    return following
