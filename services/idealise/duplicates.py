"""Sets aside the copies of elements that were modelled more than once."""

from dataclasses import replace

import numpy as np

from ...domain.findings import Severity, say
from ...domain.materials import MaterialKind
from ...domain.project import Role
from ...domain.results import Status
from ...domain.shapes import Plate, Prism, Shape, Upright
from ...domain.structure import Part
from ..notes import Notes
from .boxes import extents, near_pairs

_SAME = 0.7
"""The share of a solid that must lie within another for it to be a copy."""
_REMAINDER = 0.35
_ALL = 0.97
"""What runs on further, or covers more plan, than the other is no copy: it carries load too."""
_COVERINGS = (MaterialKind.MASONRY, MaterialKind.OTHER)


def without_duplicates(parts: list[Part], notes: Notes) -> list[Part]:
    low, high = extents([part.shape for part in parts])
    a, b = near_pairs(low, high)
    shared = (np.minimum(high[a], high[b]) - np.maximum(low[a], low[b])).clip(0).prod(axis=1)
    size = (high - low).prod(axis=1)
    likely = shared > 0.3 * np.minimum(size[a], size[b])
    pairs = [
        sorted((parts[i], parts[j]), key=_claim, reverse=True)
        for i, j in zip(a[likely].tolist(), b[likely].tolist(), strict=True)
        if parts[i].role is parts[j].role and not (parts[i].rough or parts[j].rough)
    ]
    copies: dict[str, str] = {}
    casings: set[str] = set()
    for kept, other in sorted(pairs, key=lambda pair: _claim(pair[0]), reverse=True):
        if {kept.id, other.id} & (copies.keys() | casings):
            continue
        if _covers(other, kept) and _share_within(kept.shape, other.shape) > _SAME:
            casings.add(other.id)
        elif _share_within(other.shape, kept.shape) > _SAME and (
            other.material is kept.material or other.shape.volume > _SAME * kept.shape.volume
        ):
            copies[other.id] = kept.id
    for copy, original in copies.items():
        notes.exempt([copy], Status.DUPLICATE, say("duplicate-of", element=original))
    notes.exempt(casings, Status.NON_STRUCTURAL, say("casing"))
    notes.find("duplicates", Severity.WARNING, copies)
    notes.find("casings", Severity.INFO, sorted(casings))
    return [
        _as_casing(part) if part.id in casings else part for part in parts if part.id not in copies
    ]


def _claim(part: Part) -> tuple[bool, bool, float, float, str]:
    """Of two elements in one place, the one with the better claim is kept."""
    structural = part.material not in _COVERINGS, part.element.load_bearing is not False
    return *structural, round(part.shape.volume, 6), -part.shape.bottom, part.id


def _covers(outer: Part, inner: Part) -> bool:
    weaker = _claim(outer)[:2] < _claim(inner)[:2]
    return weaker and outer.role is Role.COLUMN and outer.shape.volume > 1.1 * inner.shape.volume


def _as_casing(part: Part) -> Part:
    # Drawn solid, a casing is mostly the column inside it and air.
    return replace(part, role=Role.LOAD, unit_weight=part.unit_weight / 3)


def _share_within(inner: Shape, outer: Shape) -> float:
    if isinstance(inner, Prism) and isinstance(outer, Prism):
        if abs(inner.axes[0] @ outer.axes[0]) < 0.995:
            return 0.0
        corners = (inner.corners - outer.start) @ outer.axes.T
        y0, z0, y1, z1 = outer.section.bounds
        low, high = corners.min(axis=0), corners.max(axis=0)
        shared = np.minimum(high, (outer.length, y1, z1)) - np.maximum(low, (0, y0, z0))
        sticks_out = (high - low - shared)[0] > _REMAINDER
        return 0.0 if sticks_out else float((shared.clip(0) / (high - low)).prod())
    if type(inner) is not type(outer):
        return 0.0
    if isinstance(inner, Plate) and isinstance(outer, Plate):
        if not np.allclose(inner.slope, outer.slope, atol=0.01):
            return 0.0
        step = outer.top_at(np.array(inner.footprint.centroid.coords))[0] - inner.elevation
        height = (min(0, step) - max(-inner.thickness, step - outer.thickness)) / inner.thickness
    elif isinstance(inner, Upright) or abs(inner.volume / outer.volume - 1) < 0.1:
        shared_height = min(inner.top, outer.top) - max(inner.bottom, outer.bottom)
        height = shared_height / max(inner.top - inner.bottom, 1e-6)
    else:
        return 0.0
    plan = inner.footprint.intersection(outer.footprint).area / max(inner.footprint.area, 1e-9)
    return float(max(height, 0) * plan) if plan > _ALL else 0.0
