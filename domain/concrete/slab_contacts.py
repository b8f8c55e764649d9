"""Which panels meet across each beam, and over what stretch of it."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..designs.slabs import Panel
from ..geometry import Vec2

Side = tuple[int, int]
"""A panel's index and one of its sides."""
BEAM_END = 0.6
"""A stretch this short with no panel beyond it faces the end of a beam, or a column."""
_STEP = 0.005
_PARALLEL = 0.9999


@dataclass(frozen=True, slots=True)
class Contact:
    other: Side
    stretch: Vec2
    """Along the side, in the panel's own coordinate."""
    distance: float
    """Between the two panels: the width of the beam."""


def axes(panel: Panel) -> tuple[Vec2, Vec2]:
    x, y = panel.x_axis
    return (x, y), (-y, x)


def runs_along_x(panel: Panel, axis: int) -> bool:
    """Whether this is the panel's axis nearer the building's x. The bias settles 45°."""
    x, y = axes(panel)[axis]
    return abs(x + 0.01 * y) > abs(y - 0.01 * x)


def find_contacts(panels: Sequence[Panel]) -> dict[Side, list[Contact]]:
    """For every supported side, in order along it. Bars cannot cross a step or a skew joint."""
    contacts: dict[Side, list[Contact]] = {}
    pairs = set()
    for index, panel in enumerate(panels):
        for side, edge in enumerate(panel.edges):
            if edge:
                contacts[index, side] = []
                for other in edge.neighbours:
                    facing = _facing(panel, side, panels[other])
                    if facing is not None:
                        pairs.add(tuple(sorted([(index, side), (other, facing)])))
    for one, two in sorted(pairs):
        there, back = _contact(panels, one, two), _contact(panels, two, one)
        if there.stretch[1] - there.stretch[0] > 0.01 and there.distance >= 0:
            contacts[one].append(there)
            contacts[two].append(back)
    for found in contacts.values():
        found.sort(key=lambda contact: contact.stretch)
    return contacts


def bare_stretches(length: float, contacts: Sequence[Contact]) -> list[Vec2]:
    """Before each contact and after the last. Some are empty."""
    ends = [0.0, *(at for contact in contacts for at in contact.stretch), length]
    return list(zip(ends[::2], ends[1::2], strict=True))


def is_covered(length: float, contacts: Sequence[Contact]) -> bool:
    longest = max(end - start for start, end in bare_stretches(length, contacts))
    return bool(contacts) and longest <= min(BEAM_END, length / 4)


def _facing(panel: Panel, side: int, other: Panel) -> int | None:
    if abs(panel.top - other.top) > _STEP:
        return None
    x, y = axes(panel)[side // 2]
    for axis, (u, v) in enumerate(axes(other)):
        outward = (x * u + y * v) * (1 if side % 2 else -1)
        if abs(outward) > _PARALLEL:
            facing = 2 * axis + (outward < 0)
            return facing if other.edges[facing] else None
    return None


def _contact(panels: Sequence[Panel], own: Side, other: Side) -> Contact:
    panel, neighbour = panels[own[0]], panels[other[0]]
    axis, theirs = own[1] // 2, other[1] // 2
    ours, units = axes(panel), axes(neighbour)
    (nx, ny), (tx, ty) = ours[axis], ours[1 - axis]
    offset = neighbour.size[theirs] * (other[1] % 2)
    x = neighbour.corner[0] + offset * units[theirs][0] - panel.corner[0]
    y = neighbour.corner[1] + offset * units[theirs][1] - panel.corner[1]
    start, level = x * tx + y * ty, x * nx + y * ny
    run = units[1 - theirs]
    end = start + neighbour.size[1 - theirs] * (run[0] * tx + run[1] * ty)
    stretch = max(min(start, end), 0.0), min(max(start, end), panel.size[1 - axis])
    return Contact(other, stretch, round(level - panel.size[axis] if own[1] % 2 else -level, 6))
