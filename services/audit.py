"""The run's own audit: what was put on the frame must come out at its supports."""

import numpy as np

from ..domain.checks import Check, CheckKind
from ..domain.structure import Structure
from ..domain.take_off import Case, TakeOff
from ..domain.units import GRAVITY, Dimension
from .analysis.response import Response
from .notes import OWN_RULE
from .seismic.earthquake import Earthquakes
from .seismic.modal import TORSION_CASES, ModalAction, cqc

_BALANCE = 0.001


def audit(
    structure: Structure,
    take_off: TakeOff,
    gravity: Response,
    quakes: Earthquakes,
    lateral: Response,
) -> list[Check]:
    reactions, masses = gravity.reactions[..., 2].sum(axis=1), take_off.masses
    in_storeys = np.zeros(len(masses.node), dtype=bool)
    for quake in quakes.blocks:
        in_storeys[quake.block.lumps] = True
    storey_weights = sum(quake.block.weights.sum() for quake in quakes.blocks)
    at_the_ground = masses.mass[~in_storeys].sum() * GRAVITY
    base_shears = sum(quake.action.shears[:, 0].sum() for quake in quakes.blocks)
    balances = {
        "balance-dead": (take_off.totals[Case.DEAD], reactions[Case.DEAD]),
        "balance-live": (take_off.totals[Case.LIVE], reactions[Case.LIVE]),
        "balance-weights": (take_off.seismic_weight, storey_weights + at_the_ground),
        "balance-shear": (base_shears, _resisted_shear(quakes, lateral)),
    }
    checks = [
        Check(
            name,
            CheckKind.MODEL,
            OWN_RULE,
            float(abs(found - expected)),
            float(_BALANCE * expected),
            Dimension.FORCE,
            "{tolerance}*{expected}",
            {"tolerance": _BALANCE, "expected": float(expected), "found": float(found)},
        )
        for name, (expected, found) in balances.items()
        if expected != 0
    ]
    if quakes.blocks:
        height = float(np.ptp(structure.frame.nodes[:, 2]))
        checks.append(
            Check(
                "mechanism-period",
                CheckKind.MODEL,
                OWN_RULE,
                max(float(quake.modes.periods[0]) for quake in quakes.blocks),
                2 + 0.15 * height,
                Dimension.TIME,
                "2 + 0.15*{H}",
                {"H": height},
            )
        )
    return checks


def _resisted_shear(quakes: Earthquakes, lateral: Response) -> float:
    """Along x and along y, added."""
    total = 0.0
    for quake, way in ((quake, way) for quake in quakes.blocks for way in (0, 1)):
        action, by_case = quake.action, -lateral.reactions[:, quake.block.nodes, way].sum(axis=1)
        if isinstance(action, ModalAction):
            by_mode = by_case[TORSION_CASES : len(action.loads)]
            total += float(cqc(action.correlation, action.factors[way], by_mode))
        else:
            total += float(by_case[2 * way])
    return total
