"""What multiplies the earthquake's forces in a storey: second order, softness, or being a top."""

from dataclasses import dataclass

import numpy as np

from ...domain.codes.seismic_rules import SeismicRules, elastic_magnifier
from ...domain.geometry import Floats, Ints
from ...domain.structure import Structure
from .appendages import penthouse_factor
from .earthquake import Earthquake, Earthquakes
from .storeys import Block

_GREATEST = 4.0
"""A storey that needs more is as good as buckled."""
_ON_FLOOR = 0.3


@dataclass(frozen=True, eq=False)
class Magnifiers:
    members: Floats
    reactions: Floats
    first_order: Floats
    """(m,): the part that stands in for a P-Δ analysis, and so applies to wind too."""
    buckles: bool


def magnifiers(
    structure: Structure, quakes: Earthquakes, rules: SeismicRules, weights: float, *, p_delta: bool
) -> Magnifiers:
    """`weights` is the load factor on gravity; `p_delta`, whether the analysis includes it."""
    ends = structure.frame.ends
    sway, elastic, soft, tops = np.ones((4, len(structure.frame.nodes)))
    buckles = False
    for quake in quakes.blocks:
        block = quake.block
        storeys = [quake.probe.sway(way, weights) for way in (0, 1)]
        linear = np.array([elastic_magnifier(each) for each in storeys]).clip(max=_GREATEST)
        asked = np.array([d.magnifier(s) for d, s in zip(quake.demands, storeys, strict=True)])
        asked = np.maximum(asked, linear).clip(max=_GREATEST)
        buckles |= bool(((asked >= _GREATEST) & ((asked > linear) | (not p_delta))).any())
        for index in range(len(block.storeys)):
            own = _around(structure, block, index, index)
            factor = (asked / linear if p_delta else asked)[:, index].max()
            sway[own] = np.maximum(sway[own], factor)
            elastic[own] = np.maximum(elastic[own], 1 if p_delta else linear[:, index].max())
        softness = max(demand.soft_storey_factor for demand in quake.demands)
        soft[_around(structure, block, 0, _soft_storey(quake, rules))] = softness
        if not quakes.modal and len(block.storeys) > 1:
            top = len(block.storeys) - 1
            over = np.setdiff1d(block.nodes, _around(structure, block, 0, top - 1))
            tops[over] = penthouse_factor(quake)
    on_members = (sway * tops)[ends].max(axis=1) * soft[ends].min(axis=1)
    return Magnifiers(on_members, sway * soft, elastic[ends].max(axis=1), buckles)


def _around(structure: Structure, block: Block, first: int, last: int) -> Ints:
    """The nodes of these storeys, with those of the floors under and over them."""
    heights = structure.frame.nodes[block.nodes, 2]
    low = block.storeys[first - 1].elevation - _ON_FLOOR if first else -np.inf
    high = block.storeys[last].elevation + _ON_FLOOR if last + 1 < len(block.storeys) else np.inf
    return np.asarray(block.nodes[(heights >= low) & (heights <= high)])


def _soft_storey(quake: Earthquake, rules: SeismicRules) -> int:
    """The highest that is very soft or weak; failing that, the first."""
    return max(
        (
            index
            for name in ("soft-storey", "weak-storey")
            for index, ratio in quake.measures.get(name, {}).items()
            if name in rules.THRESHOLDS and ratio > rules.THRESHOLDS[name][1]
        ),
        default=0,
    )
