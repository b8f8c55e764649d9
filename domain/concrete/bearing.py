"""Soil pressure under a rigid rectangular pad. The soil takes no tension.

Positions are from the middle of the pad. A load is (N, ∫p·x, ∫p·y), and a pressure is the plane
(a, b, c) of p = max(a + b x + c y, 0). Both have one row for each combination.
"""

import numpy as np

from ..geometry import Floats, Vec2

FARTHEST = 0.499
"""A resultant beyond this part of the side is brought back to it: the pad is overturning."""
_NEXT = [1, 2, 3, 0]


def effective_sides(axial: Floats, moment: Floats, size: Floats) -> Floats:
    """B − 2e each way. It stops at a hundredth of the side, to keep the pressure finite."""
    eccentricity = np.abs(moment) / np.maximum(axial, 1e-9)[..., None]
    return np.asarray(np.maximum(size - 2 * eccentricity, size / 100))


def contact_pressure(load: Floats, size: Vec2) -> Floats:
    """The plane in equilibrium with each load; zero where the pad lifts off."""
    axial = np.maximum(load[:, :1], 0)
    sides = np.array(size)
    offset = np.clip(load[:, 1:] / sides / np.maximum(axial, 1e-9), -FARTHEST, FARTHEST)
    target = np.hstack([np.ones_like(axial), offset])
    plane = target * (1, 12, 12)
    lifting = (np.abs(offset).sum(axis=1) > 1 / 6) & (axial[:, 0] > 0)
    if lifting.any():
        plane[lifting] = _partial_contact(target[lifting])
    return np.asarray(plane * axial / (size[0] * size[1]) / (1, *size))


def _partial_contact(target: Floats) -> Floats:
    """Newton's method on a unit square: solve the part in contact as an elastic section."""
    square = np.array([[-0.5, 0.5, -0.5, 0.5]])
    # Start from the closed forms, a wedge along one side or a pyramid at a corner.
    gap = 0.5 - np.abs(target[:, 1:])
    at_corner = (gap < 0.33).all(axis=1, keepdims=True)
    wedge = np.where(gap <= gap[:, ::-1], 1 / (3 * gap), 0)
    slope = np.where(at_corner, 1 / (4 * gap), wedge)
    plane = np.column_stack([1 - slope.sum(axis=1) / 2, slope * np.sign(target[:, 1:])])
    for _ in range(50):
        section = _contact_section(plane, square)[:, 0]
        if np.abs((section @ plane[..., None])[..., 0] - target).max() < 1e-7:
            break
        plane = np.linalg.solve(section, target[..., None])[..., 0]
    return plane


def resultants(plane: Floats, boxes: Floats) -> Floats:
    """The load of each pressure on each box (x0, x1, y0, y1): (combinations, boxes, 3)."""
    x0, x1, y0, y1 = boxes.T
    area, x, y = (x1 - x0) * (y1 - y0), (x0 + x1) / 2, (y0 + y1) / 2
    force = area * (plane[:, :1] + plane[:, 1:2] * x + plane[:, 2:] * y)
    tilt_x = plane[:, 1:2] * (area * (x1 - x0) ** 2 / 12)
    tilt_y = plane[:, 2:] * (area * (y1 - y0) ** 2 / 12)
    loads = np.stack([force, force * x + tilt_x, force * y + tilt_y], axis=-1)
    reach = np.abs(boxes).reshape(-1, 2, 2).max(axis=(0, 2))
    lifting = plane[:, 0] < np.abs(plane[:, 1:]) @ reach
    if lifting.any():
        part = plane[lifting]
        loads[lifting] = (_contact_section(part, boxes) @ part[:, None, :, None])[..., 0]
    return loads


def _contact_section(plane: Floats, boxes: Floats) -> Floats:
    """∫ (1, x, y)ᵀ (1, x, y) over the part of each box in contact: (planes, boxes, 3, 3).

    That part is a fan of triangles from a point of the neutral axis to the clipped sides.
    """
    corner = (boxes[:, [0, 1, 1, 0]] + 1j * boxes[:, [2, 2, 3, 3]])[None]
    a, b, c = plane.T[:, :, None, None]
    here = a + b * corner.real + c * corner.imag
    there, following = here[..., _NEXT], corner[..., _NEXT]
    crosses = (here > 0) != (there > 0)
    crossing = corner + (following - corner) * here / np.where(crosses, here - there, np.inf)
    start, end = np.where(here > 0, corner, crossing), np.where(there > 0, following, crossing)
    apex = np.take_along_axis(crossing, crosses.argmax(axis=-1)[..., None], axis=-1)
    third = ((start - apex).conj() * (end - apex)).imag / 6
    # The midpoints of a triangle's sides integrate a quadratic exactly.
    points = np.concatenate([apex + start, start + end, end + apex], axis=-1) / 2
    terms = np.stack([np.ones(points.shape), points.real, points.imag], axis=-2)
    return np.asarray((terms * np.tile(third, 3)[..., None, :]) @ terms.swapaxes(-1, -2))
