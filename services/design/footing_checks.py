"""The checks of a pad's concrete with the bars it was given."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...domain.bars import BARS, Spaced
from ...domain.checks import Check, CheckKind
from ...domain.concrete.punching import perimeters
from ...domain.designs.footings import Pad
from ...domain.findings import Message, say
from ...domain.geometry import Vec2
from ...domain.units import Dimension
from ..detailing.footing_bars import PadSteel
from .footing_forces import PadForces, Peak, anchorages, column_box, overhangs
from .footing_steel import FootingSteel
from .slab_strips import Need, usable


def check_concrete(
    pad: Pad, forces: PadForces, steel: PadSteel, design: FootingSteel
) -> Iterator[Check]:
    rules = design.edition.footings
    depths = _depths(pad, steel.outer, steel.bottom, design)
    up, down = forces.shears(depths)
    yield from _mesh(pad, steel.outer, steel.bottom, (forces.sagging, up), design, top=False)
    if steel.top:
        top_depths = _depths(pad, steel.outer, steel.top, design)
        down = down if top_depths == depths else forces.shears(top_depths)[1]
        yield from _mesh(pad, steel.outer, steel.top, (forces.hogging, down), design, top=True)
    yield from _punching(pad, forces, sum(depths) / 2, design)
    yield Check(
        "pad-least-depth",
        CheckKind.DETAILING,
        rules.CLAUSES["least-depth"],
        rules.LEAST_DEPTH,
        min(depths),
        Dimension.SIZE,
        "{h} - {r}",
        {"h": pad.thickness, "r": pad.thickness - min(depths)},
    )


def punches_through(pad: Pad, forces: PadForces, design: FootingSteel) -> bool:
    """Whether punching fails even at the depth that the thinnest bars would leave."""
    depth = pad.thickness - design.basis.covers.footing - BARS[3].diameter
    return not all(check.passes for check in _punching(pad, forces, depth, design))


def _depths(pad: Pad, outer: int, mesh: tuple[Spaced, Spaced], design: FootingSteel) -> Vec2:
    x, y = (
        design.need(pad, 0.0, _under(axis, outer, mesh), False).depth(mesh[axis].size)
        for axis in (0, 1)
    )
    return x, y


def _under(axis: int, outer: int, mesh: tuple[Spaced, Spaced]) -> float:
    return 0.0 if axis == outer else mesh[outer].size.diameter


def _mesh(
    pad: Pad,
    outer: int,
    mesh: tuple[Spaced, Spaced],
    peaks: tuple[Sequence[Peak], Sequence[Peak]],
    design: FootingSteel,
    *,
    top: bool,
) -> Iterator[Check]:
    strips, clauses = design.strips, design.edition.footings.CLAUSES
    name, layers = "hogging" if top else "flexure", []
    for axis, bars in enumerate(mesh):
        where = say("pad-top-bars" if top else "pad-bottom-bars", side=pad.size[axis])
        under = _under(axis, outer, mesh)
        for need, moment_case, shear_case in design.faces(pad, axis, under, peaks, top=top):
            yield strips.flexure(name, clauses["flexure"], need, bars, where, moment_case)
            yield strips.shear(need, bars, where, shear_case)
            if band := design.in_central_band(pad, axis, need):
                clause = clauses["central-band"]
                yield strips.flexure("central-band", clause, band, bars, where, moment_case)
        overhang = max(overhangs(pad)[2 * axis : 2 * axis + 2])
        longest = design.need(pad, max(anchorages(pad)[2 * axis : 2 * axis + 2]), under, top)
        layers.append((longest, bars, where))
        # A stub inside the punching perimeter hardly bends; flexure counts what its bars develop.
        if overhang > longest.depth(bars.size) / 2:
            yield _development(longest, bars, where, design)
    yield from strips.detailing(layers)


def _development(need: Need, bars: Spaced, where: Message, design: FootingSteel) -> Check:
    length, hooked = design.strips.anchorage(need, bars.size)
    cover = design.basis.covers.footing
    return Check(
        "pad-development",
        CheckKind.DETAILING,
        design.edition.concrete.CLAUSES["hook" if hooked else "development"],
        length,
        max(need.hook_room, 0.0),
        Dimension.SIZE,
        "max({l} - {cover}, 0)",
        {"l": need.hook_room + cover, "cover": cover},
        where=where,
    )


def _punching(pad: Pad, forces: PadForces, depth: float, design: FootingSteel) -> Iterator[Check]:
    if depth <= 0:
        return
    rules, actions = design.edition.footings, pad.factored
    factors = np.where(
        actions.seismic, rules.punching_factor(seismic=True), rules.punching_factor(seismic=False)
    )
    ratio = max(pad.column_size) / min(pad.column_size) if min(pad.column_size) > 0 else math.inf
    for section in perimeters(pad.size, column_box(pad), depth):
        (x, y), length = section.size, section.length
        shares = rules.moment_share_by_shear(x, y), rules.moment_share_by_shear(y, x)
        shear, added = section.stresses(forces.crossing(section.box), shares)
        stress = shear / (length * depth) + added
        worst = int(np.argmax(stress / factors))
        sides = sum(section.closed)
        strength = rules.punching_stress(usable(pad.concrete.fc), depth, length, ratio, sides)
        yield Check(
            "pad-punching",
            CheckKind.STRENGTH,
            rules.CLAUSES["punching"],
            float(stress[worst]),
            float(factors[worst]) * strength,
            Dimension.STRESS,
            "{Vu}/({bo}*{d}) + {v_M}",
            {"Vu": float(shear[worst]), "bo": length, "d": depth, "v_M": float(added[worst])}
            | {"FR": float(factors[worst]), "vc": strength},
            "demand",
            actions.combinations[worst],
            say("pad-perimeter", sides=sides, length=length),
        )
