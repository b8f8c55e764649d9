"""What an element is, where only its neighbours can tell."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from ...domain.building import Element, Kind
from ...domain.shapes import Plate, Prism, Shape

_TOUCH = 0.05
_NEAR_THE_BOTTOM = 3.0
_WIDEST_PAD = 6.0
_SHORTEST_PILE = 2.0


class _Neighbours:
    def __init__(self, elements: Sequence[Element], *kinds: Kind) -> None:
        self.shapes = [e.shape for e in elements if e.shape and e.kind in kinds]
        self._tree = shapely.STRtree([shape.footprint for shape in self.shapes])

    def in_plan(self, shape: Shape, within: float = 0.0) -> list[Shape]:
        found = self._tree.query(shape.footprint, "dwithin", within)
        return [self.shapes[index] for index in found if self.shapes[index] is not shape]


def kinds_from_surroundings(
    elements: Sequence[Element], words: Mapping[str, frozenset[str]]
) -> dict[str, Kind]:
    """The elements whose kind changes, by id."""
    changes = _grounded_slabs(elements, words) | _finishes(elements) | _slats(elements)
    footings = [e for e in elements if changes.get(e.id, e.kind) is Kind.FOOTING]
    return changes | _piles(elements, _Neighbours(footings, Kind.FOOTING, Kind.SLAB))


def _piles(elements: Sequence[Element], footings: _Neighbours) -> dict[str, Kind]:
    """Posts that end in a footing above and stand on none."""
    highest = max((footing.top for footing in footings.shapes), default=-np.inf)
    changes = {}
    for element in elements:
        post = element.shape
        if element.kind is Kind.COLUMN and post and post.top <= highest + _TOUCH:
            near = footings.in_plan(post)
            capped = any(cap.bottom - _TOUCH <= post.top <= cap.top + _TOUCH for cap in near)
            if capped and all(footing.bottom > post.bottom + _SHORTEST_PILE for footing in near):
                changes[element.id] = Kind.PILE
    return changes


def _grounded_slabs(
    elements: Sequence[Element], words: Mapping[str, frozenset[str]]
) -> dict[str, Kind]:
    """Footings and paving exported as slabs: nothing holds them up but the ground."""
    candidates = [
        (element.id, element.shape)
        for element in elements
        if element.kind is Kind.SLAB
        and element.shape
        and ("paving" in words[element.id] or _is_pad(element.shape, words[element.id]))
    ]
    if not candidates:
        return {}
    posts = _Neighbours(elements, Kind.COLUMN, Kind.WALL)
    beams = _Neighbours(elements, Kind.BEAM)
    lowest = min((post.bottom for post in posts.shapes), default=np.inf)
    changes = {}
    for key, slab in candidates:
        named = "footing" in words[key]
        over = posts.in_plan(slab)
        held = any(post.bottom < slab.bottom - 0.3 for post in over) or (
            not named and any(b.bottom < slab.bottom - _TOUCH for b in beams.in_plan(slab, _TOUCH))
        )
        if held or (not named and slab.bottom > lowest + _NEAR_THE_BOTTOM):
            continue
        loaded = any(post.bottom <= slab.top + _TOUCH < post.top for post in over)
        if "paving" in words[key]:
            if not loaded:
                changes[key] = Kind.OTHER
        elif named or "foundation" in words[key] or (loaded and slab.bottom <= lowest + 1.0):
            changes[key] = Kind.FOOTING
    return changes


def _is_pad(slab: Shape, words: frozenset[str]) -> bool:
    thickness = slab.volume / slab.footprint.area
    width = 2 * shapely.maximum_inscribed_circle(slab.footprint, 0.05).length
    if "footing" in words:
        return width <= 2 * _WIDEST_PAD
    return thickness >= max(0.2, width / 12) - 1e-3 and width <= _WIDEST_PAD


def _finishes(elements: Sequence[Element]) -> dict[str, Kind]:
    """Thin plates that lie on a thicker slab."""
    thin = [
        (element.id, element.shape)
        for element in elements
        if element.kind is Kind.SLAB
        and isinstance(element.shape, Plate)
        and element.shape.thickness < 0.04
    ]
    if not thin:
        return {}
    slabs = _Neighbours(elements, Kind.SLAB)
    changes = {}
    for key, plate in thin:
        beds = [
            slab.footprint
            for slab in slabs.in_plan(plate)
            if abs(slab.top - plate.bottom) <= _TOUCH and slab.bottom < plate.bottom - _TOUCH
        ]
        if shapely.union_all(beds).intersection(plate.footprint).area > 0.9 * plate.footprint.area:
            changes[key] = Kind.OTHER
    return changes


def _slats(elements: Sequence[Element]) -> dict[str, Kind]:
    """Slight level bars, set closer than any joists, with nothing on them: a pergola's."""
    slight = [
        element
        for element in elements
        if element.kind is Kind.BEAM
        and isinstance(prism := element.shape, Prism)
        and prism.section.width <= 0.06
        and prism.section.depth <= 0.16
        and abs(prism.end[2] - prism.start[2]) < 0.01
    ]
    if not slight:
        return {}
    fellows = _Neighbours(slight, Kind.BEAM)
    loads = _Neighbours(elements, Kind.SLAB, Kind.BEAM, Kind.COLUMN, Kind.STAIR)
    changes = {}
    for element, bar in zip(slight, fellows.shapes, strict=True):
        assert isinstance(bar, Prism)
        in_a_row = any(_is_beside(bar, other) for other in fellows.in_plan(bar, 0.25))
        if in_a_row and not any(_rests_on(load, bar) for load in loads.in_plan(bar)):
            changes[element.id] = Kind.OTHER
    return changes


def _is_beside(bar: Prism, other: Shape) -> bool:
    if not isinstance(other, Prism) or other.section != bar.section:
        return False
    along, aside, above = bar.axes @ np.subtract(other.start, bar.start)
    parallel = abs(bar.axes[0] @ other.axes[0]) > 0.999
    return bool(
        parallel and abs(above) < 0.01 and abs(aside) > 0.08 and abs(along) < bar.length / 2
    )


def _rests_on(load: Shape, bar: Prism) -> bool:
    shared = load.footprint.intersection(bar.footprint).area
    if isinstance(load, Prism):
        return shared > 1e-4 and abs(load.bottom - bar.top) <= _TOUCH
    return shared > 0.5 * bar.footprint.area and load.bottom - 0.2 <= bar.top <= load.top + _TOUCH
