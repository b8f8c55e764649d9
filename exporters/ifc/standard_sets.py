"""The property sets that IFC itself defines for reinforced concrete."""

import math
from collections import Counter
from itertools import pairwise

import ifcopenshell

from ...domain.bars import BarRole
from ...domain.designs.footings import PadDesign
from ...domain.plugins import Export
from ...domain.results import ElementResult
from ...domain.units import Dimension
from .properties import Dialect, PropertySet, Value, choice, label, text
from .reinforcement import Reinforcement
from .source import plan_angle

_CONCRETE = "Pset_ConcreteElementGeneral"
_BARS = {
    "beam": ("IfcBeam", "Pset_ReinforcementBarPitchOfBeam"),
    "column": ("IfcColumn", "Pset_ReinforcementBarPitchOfColumn"),
    "slab": ("IfcSlab", "Pset_ReinforcementBarPitchOfSlab"),
    "footing": ("IfcFooting", "Pset_ReinforcementBarCountOfIndependentFooting"),
}
STANDARD_SETS = (_CONCRETE, *(name for _, name in _BARS.values()))
_LAYERS = {BarRole.BOTTOM: "Lower", BarRole.TOP: "Upper"}


def standard_sets(
    entity: ifcopenshell.entity_instance,
    element: ElementResult,
    bars: Reinforcement,
    dialect: Dialect,
    export: Export,
) -> dict[str, PropertySet]:
    if not bars.member:
        return {}
    sets = {_CONCRETE: _concrete(element, bars, dialect, export)}
    ifc_class, name = _BARS[bars.member]
    # A footing that was exported as a slab, say, may not have the footing's set.
    if entity.is_a(ifc_class):
        values = {"Reference": label(element.mark), "Description": _description(bars, export)}
        values |= {key: dialect.length(pitch) for key, pitch in bars.pitches.items()}
        if bars.member == "column":
            values["ReinforcementBarType"] = choice("RING")
        if bars.pad and (angle := plan_angle(entity)) is not None:
            angle -= export.results.building.placement.angle
            values |= {key: dialect.count(n) for key, n in _bar_counts(bars.pad, angle).items()}
        sets[name] = values
    return sets


def _concrete(
    element: ElementResult, bars: Reinforcement, dialect: Dialect, export: Export
) -> PropertySet:
    basis, quantity = export.results.basis, export.wording.quantity
    cover = dialect.length(getattr(basis.covers, bars.member))
    has_links = bars.member in ("beam", "column")
    values = {"ConcreteCoverAtLinks" if has_links else "ConcreteCoverAtMainBars": cover}
    if dialect.schema == "IFC2X3":
        return values
    fc = element.fc or basis.concrete.fc
    return values | {
        "ConcreteCover": cover,
        "StrengthClass": label(f"f'c = {quantity(fc, Dimension.STRESS)}"),
        "ReinforcementStrengthClass": label(f"fy = {quantity(basis.steel.fy, Dimension.STRESS)}"),
    }


def _description(bars: Reinforcement, export: Export) -> Value | None:
    layers = [
        export.wording(code, bars=bars.call(name))
        for name, code in (("TopBars", "notation-top"), ("BottomBars", "notation-bottom"))
        if bars.call(name)
    ]
    calls = bars.call("LongitudinalBars"), *layers, bars.call("Stirrups")
    return text(" | ".join(filter(None, calls)))


def _bar_counts(pad: PadDesign, x_angle: float) -> Counter[str]:
    counts: Counter[str] = Counter()
    for bars in pad.bars:
        if bars.role in _LAYERS:
            start, end = max(pairwise(bars.path), key=lambda leg: math.dist(leg[0][:2], leg[1][:2]))
            turn = math.atan2(end[1] - start[1], end[0] - start[0]) - x_angle
            axis = "X" if math.cos(2 * turn) > 0 else "Y"
            counts[f"{axis}Direction{_LAYERS[bars.role]}BarCount"] += bars.count
    return counts
