"""Design of pad footings."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...domain.basis import Basis
from ...domain.checks import Check, Outcome
from ...domain.codes.edition import Edition
from ...domain.designs.footings import Pad, PadDesign
from ...domain.findings import Message, say
from ..detailing.footing_bars import PadSteel, pad_bars
from .footing_checks import check_concrete, punches_through
from .footing_forces import PadForces, anchorages
from .footing_soil import check_soil, least_growth
from .footing_steel import FootingSteel
from .slab_strips import governing, least_step

THICKEST = 2.5
_THICKNESS_STEP = 0.05
_GROWTHS = np.arange(0, 8.01, 0.1, dtype=np.float64)
_COLUMN_OVERSHOOT = 0.02


def design_pads(pads: Sequence[Pad], basis: Basis, edition: Edition) -> tuple[PadDesign, ...]:
    """One design for each pad, in order."""
    design = FootingSteel(basis, edition)
    solved: dict[Hashable, tuple[PadSteel, tuple[Check, ...], Message | None]] = {}
    marks: dict[Hashable, str] = {}
    designs = []
    for pad in pads:
        problem = _problem(pad)
        if problem not in solved:
            steel, concrete = _design(pad, PadForces(pad), design)
            checks = governing([*check_soil(pad, basis.soil, edition.footings), *concrete])
            passes = all(check.passes for check in checks)
            solved[problem] = steel, checks, None if passes else _remedy(pad, design)
        steel, checks, remedy = solved[problem]
        outcome = Outcome(pad.element, checks, _gaps(pad), remedy)
        mark = marks.setdefault((_kind(pad, steel), remedy is None), f"Z-{len(marks) + 1}")
        bars = pad_bars(pad, steel, basis, edition)
        designs.append(PadDesign(pad, steel.bottom, steel.top, bars, (outcome,), mark))
    return tuple(designs)


def _design(pad: Pad, forces: PadForces, design: FootingSteel) -> tuple[PadSteel, Iterator[Check]]:
    steel = design.choose(pad, forces)
    return steel, check_concrete(pad, forces, steel, design)


def _gaps(pad: Pad) -> tuple[Message, ...]:
    sides = zip(pad.size, pad.column_size, pad.column_offset, strict=True)
    beyond = max(abs(offset) + (column - size) / 2 for size, column, offset in sides)
    return (say("pad-column-outside", distance=beyond),) if beyond > _COLUMN_OVERSHOOT else ()


def _problem(pad: Pad) -> Hashable:
    actions = tuple(
        (each.combinations, each.seismic, *(array.tobytes() for array in arrays))
        for each in (pad.factored, pad.service)
        for arrays in [(each.axial, each.moment, each.shear, each.weight_factor)]
    )
    column = pad.column_size, pad.column_offset
    return pad.size, pad.thickness, pad.concrete, column, pad.overburden, actions


def _kind(pad: Pad, steel: PadSteel) -> Hashable:
    """The same for pads of one size, column and bars, however they are turned."""
    ways = sorted(
        (
            round(pad.size[axis], 2),
            round(pad.column_size[axis], 2),
            round(abs(pad.column_offset[axis]), 2),
            str(steel.bottom[axis]),
            str(steel.top and steel.top[axis]),
        )
        for axis in (0, 1)
    )
    return round(pad.thickness, 2), pad.concrete.fc, *ways


def _remedy(pad: Pad, design: FootingSteel) -> Message:
    """The least thickness that passes, with the least plan that the soil and the bars allow."""
    lengths = anchorages(pad)

    def passing(step: int) -> Pad | None:
        thickness = max(round(step * _THICKNESS_STEP, 2), pad.thickness)
        trial = replace(pad, thickness=thickness)
        anchored = 2 * (design.least_anchorage(trial) - min(max(lengths[:2]), max(lengths[2:])))
        growth = least_growth(trial, _GROWTHS[~(anchored > _GROWTHS)], design.basis.soil)
        if growth is None:
            return None
        if growth:
            x, y = (math.ceil(round((side + growth) * 20, 3)) / 20 for side in pad.size)
            trial = replace(trial, size=(x, y))
        forces = PadForces(trial)
        if punches_through(trial, forces, design):
            return None
        if not all(check.passes for check in _design(trial, forces, design)[1]):
            return None
        soil = check_soil(trial, design.basis.soil, design.edition.footings)
        return trial if all(check.passes for check in soil) else None

    first = math.floor(pad.thickness / _THICKNESS_STEP + 1e-6)
    found = least_step(first, round(THICKEST / _THICKNESS_STEP), passing)
    if found is None:
        return say("remedy-pad-none")
    return say("remedy-pad", x=found.size[0], y=found.size[1], thickness=found.thickness)
