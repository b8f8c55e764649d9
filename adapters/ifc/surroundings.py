"""What an element is, where only its neighbours can tell."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence, Set

import numpy as np
import shapely

from ...domain.building import Element, Kind
from ...domain.shapes import Lump, Plate, Prism, Shape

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


def stray_proxies(elements: Sequence[Element], unnamed: Set[str]) -> set[str]:
    """Of the proxies that only look like members: those that lie on a slab or touch no member."""
    doubtful = {e.id: e.shape for e in elements if e.id in unnamed and e.shape}
    members = [e for e in elements if e.shape and e.kind is not Kind.OTHER]
    if not doubtful:
        return set()
    slabs, every = _Neighbours(members, Kind.SLAB), _Neighbours(members, *Kind)
    flat = (e.id for e in members if e.id in doubtful and e.kind in (Kind.SLAB, Kind.BEAM))
    lying = {key for key in flat if _lies_on(doubtful[key], slabs)}
    waiting = {id(shape): key for key, shape in doubtful.items() if key not in lying}
    reached = [e.shape for e in members if e.shape and e.id not in doubtful]
    if not reached:
        return lying
    while reached and waiting:
        shape = reached.pop()
        for other in every.in_plan(shape, _TOUCH):
            apart = max(shape.bottom - other.top, other.bottom - shape.top)
            if apart <= _TOUCH and id(other) in waiting:
                del waiting[id(other)]
                reached.append(other)
    return lying | set(waiting.values())


def _lies_on(shape: Shape, slabs: _Neighbours) -> bool:
    beds = [
        slab.footprint
        for slab in slabs.in_plan(shape)
        if abs(slab.top - shape.bottom) <= _TOUCH and slab.bottom < shape.bottom - _TOUCH
    ]
    return shapely.union_all(beds).intersection(shape.footprint).area > 0.9 * shape.footprint.area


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
    return {key: Kind.OTHER for key, plate in thin if _lies_on(plate, slabs)}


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
    rows: dict[Hashable, list[tuple[str, list[Shape]]]] = defaultdict(list)
    for element, bar in zip(slight, fellows.shapes, strict=True):
        assert isinstance(bar, Prism)
        if any(_is_beside(bar, other) for other in fellows.in_plan(bar, 0.25)):
            carried = [load for load in loads.in_plan(bar) if _rests_on(load, bar)]
            rows[bar.section, round(bar.top, 2), round(bar.length, 2)].append((element.id, carried))
    changes = {}
    for row in rows.values():
        # An irregular roof is known only by its outline: its eaves may just pass over a few slats.
        is_open = 2 * sum(not carried for _, carried in row) > len(row)
        for key, carried in row:
            if all(is_open and isinstance(load, Lump) for load in carried):
                changes[key] = Kind.OTHER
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
