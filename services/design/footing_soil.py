"""A pad on its soil: bearing, overturning and uplift."""

import numpy as np

from ...domain.basis import Soil
from ...domain.checks import Check, CheckKind
from ...domain.codes.footing_rules import FootingRules
from ...domain.concrete.bearing import effective_sides
from ...domain.designs.footings import Pad, PadActions
from ...domain.findings import say
from ...domain.geometry import Floats
from ...domain.units import Dimension

_BATCH = 16
"""Plans tried at a time: most pads need one of the first few."""


def own_pressure(pad: Pad, actions: PadActions) -> Floats:
    """Of the pad's weight and the fill on it, in each combination."""
    return actions.weight_factor * (pad.concrete.unit_weight * pad.thickness + pad.overburden)


def column_load(pad: Pad, actions: PadActions) -> Floats:
    """(N, N·x, N·y) of what stands on the pad, about the middle of its base."""
    return np.column_stack([actions.axial, actions.moment + actions.shear * pad.thickness])


def check_soil(pad: Pad, soil: Soil, rules: FootingRules) -> list[Check]:
    size = np.array([[pad.size]])
    actions = pad.factored if soil.factored else pad.service
    axial, sides = _bearing(pad, actions, size)
    tipping, holding = _overturning(pad, actions, size)
    # An overturned pad has no pressure to speak of, and fails the check of overturning.
    overturned = (tipping > 1.001 * holding[..., None] * size / 2).any(axis=-1)
    pressures = np.where(overturned, -1.0, axial / sides.prod(axis=-1))
    worst = int(np.argmax(pressures[0]))
    force, (b, length) = float(axial[0, worst]), sides[0, worst].tolist()
    bearing = Check(
        "pad-bearing",
        CheckKind.STRENGTH if soil.factored else CheckKind.SERVICE,
        rules.CLAUSES["bearing"],
        force / (b * length),
        soil.pressure,
        Dimension.SOIL_PRESSURE,
        "{N}/({B_ef}*{L_ef})",
        {"N": force, "B_ef": b, "L_ef": length},
        "demand",
        actions.combinations[worst],
        say("pad-effective-area", width=b, length=length),
    )
    sets = (pad.factored,) if soil.factored else (pad.factored, pad.service)
    return [bearing, *(check for each in sets for check in _stability(pad, each, rules))]


def least_growth(pad: Pad, growths: Floats, soil: Soil) -> float | None:
    """The first of `growths`, added to both sides, with which the soil checks pass."""
    batches = (growths[at : at + _BATCH] for at in range(0, len(growths), _BATCH))
    found = (_first_growth(pad, batch, soil) for batch in batches)
    return next((growth for growth in found if growth is not None), None)


def _first_growth(pad: Pad, growths: Floats, soil: Soil) -> float | None:
    sizes = (growths[:, None] + pad.size)[:, None, :]
    axial, sides = _bearing(pad, pad.factored if soil.factored else pad.service, sizes)
    passes = (axial <= soil.pressure * sides[..., 0] * sides[..., 1]).all(axis=1)
    for actions in (pad.factored,) if soil.factored else (pad.factored, pad.service):
        tipping, holding = _overturning(pad, actions, sizes)
        passes &= (tipping <= holding[..., None] * sizes / 2).all(axis=(1, 2))
    return float(growths[passes.argmax()]) if passes.any() else None


def _bearing(pad: Pad, actions: PadActions, sizes: Floats) -> tuple[Floats, Floats]:
    """The gross load and the effective sides, for (plans, 1, 2) `sizes`."""
    column = column_load(pad, actions)
    axial = np.maximum(column[:, 0] + own_pressure(pad, actions) * sizes.prod(axis=-1), 0)
    return axial, effective_sides(axial, column[:, 1:], sizes)


def _overturning(pad: Pad, actions: PadActions, sizes: Floats) -> tuple[Floats, Floats]:
    """The moment that tips the pad about an edge each way, and the force that holds it down."""
    column = column_load(pad, actions)
    tipping = np.abs(column[:, 1:]) + np.maximum(-column[:, :1], 0) * sizes / 2
    holding = np.maximum(column[:, 0], 0) + own_pressure(pad, actions) * sizes.prod(axis=-1)
    return tipping, holding


def _stability(pad: Pad, actions: PadActions, rules: FootingRules) -> list[Check]:
    size = np.array([[pad.size]])
    tipping, holding = (found[0] for found in _overturning(pad, actions, size))
    ratios = tipping / size[0] / np.maximum(holding, 1e-9)[:, None]
    worst, axis = divmod(int(np.argmax(ratios)), 2)
    checks = [
        Check(
            "pad-overturning",
            CheckKind.STRENGTH,
            rules.CLAUSES["stability"],
            float(tipping[worst, axis]),
            float(holding[worst]) * pad.size[axis] / 2,
            Dimension.MOMENT,
            "{N}*{B}/2",
            {"N": float(holding[worst]), "B": pad.size[axis]},
            combination=actions.combinations[worst],
            where=say("pad-along", side=pad.size[axis]),
        )
    ]
    if (actions.axial < 0).any():
        pressure = own_pressure(pad, actions)
        worst = int(np.argmax(-actions.axial / np.maximum(pressure, 1e-9)))
        checks.append(
            Check(
                "pad-uplift",
                CheckKind.STRENGTH,
                rules.CLAUSES["stability"],
                -float(actions.axial[worst]),
                float(pressure[worst]) * pad.size[0] * pad.size[1],
                Dimension.FORCE,
                "{w}*{B}*{L}",
                {"w": float(pressure[worst]), "B": pad.size[0], "L": pad.size[1]},
                combination=actions.combinations[worst],
            )
        )
    return checks
