"""The checks of a panel with the bars it was given."""

import math
from collections.abc import Mapping

from ...domain.bars import Spaced
from ...domain.checks import Check, CheckKind
from ...domain.concrete.slab_deflection import flexibility
from ...domain.concrete.slab_moments import Action
from ...domain.concrete.strip import cracked_inertia
from ...domain.findings import Message, say
from ...domain.units import Dimension
from .slab_cases import Case
from .slab_steel import SlabSteel, Steel
from .slab_strips import Need, governing, usable

Layer = tuple[Need, Spaced, Message]


def check_panel(
    case: Case, steel: Steel, top_needs: Mapping[int, Need], design: SlabSteel
) -> tuple[Check, ...]:
    layout, strips, combination = case.layout, design.strips, case.combination
    main, clause = layout.spanning.axis, design.edition.slabs.CLAUSES[layout.spanning.action]
    panel = say("slab-panel", short=min(layout.size), long=max(layout.size))
    if case.loads.walls:
        panel = say("slab-panel-with-walls", panel=panel, load=case.loads.walls)
    bottom: list[Layer] = []
    for axis, bars in enumerate(steel.bottom):
        need = design.bottom_need(case, axis, None if axis == main else steel.bottom[main].size)
        code = "slab-midspan-unverified" if axis != main and case.forces.unverified else None
        bottom.append(
            (need, bars, say(code or "slab-midspan", panel=panel, span=layout.size[axis]))
        )
    top: dict[int, Layer] = {}
    for side, over in enumerate(steel.top):
        if over:
            where = say("slab-edge", panel=panel, length=layout.size[1 - side // 2])
            top[side] = top_needs[side], over, where
    return (
        *(
            strips.flexure("sagging", clause, *layer, combination)
            for axis, layer in enumerate(bottom)
            if case.forces.sagging[axis]
        ),
        *(strips.flexure("hogging", clause, *layer, combination) for layer in top.values()),
        *governing(strips.shear(*layer, combination) for layer in top.values()),
        *strips.detailing([*bottom, *top.values()]),
        _layers_fit(case, steel, design, panel),
        *_stiffness(case, bottom, top, design, panel),
    )


def _layers_fit(case: Case, steel: Steel, design: SlabSteel, where: Message) -> Check:
    upper = sum(
        max((bars.size.diameter for bars in pair if bars), default=0.0)
        for pair in (steel.top[:2], steel.top[2:])
    )
    layers, cover = upper + sum(b.size.diameter for b in steel.bottom), design.basis.covers.slab
    return Check(
        "slab-layers-fit",
        CheckKind.DETAILING,
        design.edition.concrete.CLAUSES["clear-spacing"],
        2 * cover + layers,
        case.layout.thickness,
        Dimension.SIZE,
        "2*{cover} + {sum_db}",
        {"cover": cover, "sum_db": layers},
        "demand",
        where=where,
    )


def _stiffness(
    case: Case, bottom: list[Layer], top: Mapping[int, Layer], design: SlabSteel, where: Message
) -> list[Check]:
    """The least depth excuses only a panel with ordinary loads and nothing brittle on it."""
    if not (case.brittle or case.loads.walls or case.loads.live > case.loads.dead):
        depth = _least_depth(case, bottom, design, where)
        if depth.passes:
            return [depth]
    return _deflections(case, bottom, top, design, where)


def _least_depth(case: Case, bottom: list[Layer], design: SlabSteel, where: Message) -> Check:
    layout, rules, fy = case.layout, design.edition.slabs, design.basis.steel.fy
    main, action = layout.spanning.axis, layout.spanning.action
    if action is Action.TWO_WAY:
        need, bars, _ = bottom[main]
        name, given = "least-depth", need.depth(bars.size)
        ratio = rules.perimeter_to_depth(fy, case.loads.service)
        length = sum(
            layout.size[1 - side // 2] * rules.edge_weight(continuous=support.fixed)
            for side, support in enumerate(layout.supports)
            if support
        )
    else:
        name, given, length = "least-thickness", layout.thickness, layout.span
        cantilever = action is Action.CANTILEVER
        ratio = rules.span_to_thickness(layout.fixed_ends(main), fy, cantilever=cantilever)
        if not cantilever:
            length += sum(end.width / 2 for end in layout.supports[2 * main : 2 * main + 2] if end)
    return Check(
        f"slab-{name}",
        CheckKind.SERVICE,
        rules.CLAUSES[name],
        length / ratio,
        given,
        Dimension.SIZE,
        "{L}/{n}",
        {"L": length, "n": ratio},
        "demand",
        where=where,
    )


def _deflections(
    case: Case, bottom: list[Layer], top: Mapping[int, Layer], design: SlabSteel, where: Message
) -> list[Check]:
    layout, loads, rules = case.layout, case.loads, design.edition.slabs
    modulus, gross = usable(case.concrete.modulus), usable(layout.thickness**3 / 12)

    def inertia(layer: Layer) -> float:
        need, bars, _ = layer
        cracking = design.edition.concrete.rupture_modulus(need.fc) * 2 * gross / need.thickness
        ratio = design.basis.steel.modulus / modulus
        cracked = cracked_inertia(bars.area_per_metre, need.depth(bars.size), ratio)
        moment = need.moment * loads.service / usable(loads.factored)
        return usable(rules.effective_inertia(gross, cracked, moment / cracking))

    ends = [inertia(top[side]) if side in top else math.nan for side in range(4)]
    per_load = flexibility(layout, modulus, [inertia(layer) for layer in bottom], ends)
    cantilever = layout.spanning.action is Action.CANTILEVER
    sustained = loads.dead + loads.walls + loads.sustained_live
    # What is brittle is built after the slab has sagged under its dead load.
    immediate = {False: loads.service, True: loads.live + loads.walls}
    return [
        Check(
            "slab-deflection-brittle" if brittle else "slab-deflection",
            CheckKind.SERVICE,
            rules.CLAUSES["cantilever-deflection" if cantilever else "deflection"],
            per_load * (immediate[brittle] + rules.CREEP_FACTOR * sustained),
            rules.deflection_limit(layout.span, brittle=brittle, cantilever=cantilever),
            Dimension.SIZE,
            "{f}*({w} + {xi}*{w_sus})",
            {"f": per_load, "w": immediate[brittle], "xi": rules.CREEP_FACTOR, "w_sus": sustained},
            "demand",
            where=where,
        )
        for brittle in ((False, True) if case.brittle else (False,))
    ]
