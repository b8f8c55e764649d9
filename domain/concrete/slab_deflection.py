"""The deflection of a panel, as strips that cross at its middle."""

import math
from collections.abc import Sequence

from .slab_moments import Action, Layout

_BEAM_COEFFICIENTS = (5 / 384, 1 / 185, 1 / 384)
"""Of w L⁴/EI, by the number of fixed ends."""


def flexibility(
    layout: Layout, modulus: float, middle: Sequence[float], ends: Sequence[float]
) -> float:
    """Deflection per unit of load, from the effective inertia along each axis and at each side."""
    root = layout.supports[layout.spanning.side]
    if root and layout.spanning.action is Action.CANTILEVER:
        bending = layout.span**4 / 8 / ends[layout.spanning.side]
        # The back span lets the root turn; its own load, which turns it back, is left out.
        turning = layout.span**3 / 2 * root.next_span / 4 / (layout.thickness**3 / 12)
        return (bending + turning) / modulus
    strips = []
    for axis in (0, 1) if all(layout.supports) else (layout.spanning.axis,):
        held = [
            ends[side]
            for side in (2 * axis, 2 * axis + 1)
            if (support := layout.supports[side]) and support.fixed
        ]
        inertia = (2 * middle[axis] + sum(held)) / (2 + len(held))
        strips.append(modulus * inertia / (_BEAM_COEFFICIENTS[len(held)] * layout.size[axis] ** 4))
    if len(strips) == 1:
        return 1 / strips[0]
    # Twisting helps, the less so the more edges are fixed. This much is under plate theory's.
    loose = 1 - (layout.fixed_ends(0) + layout.fixed_ends(1)) / 4
    return 1 / (sum(strips) + loose**2 * math.sqrt(strips[0] * strips[1]))
