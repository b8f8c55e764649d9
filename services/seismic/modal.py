"""The modal response spectrum method: enough modes, CQC, and the least base shear."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...domain.codes.seismic_rules import Demand, Motion
from ...domain.frame import Masses
from ...domain.geometry import Floats
from ...domain.storey_model import from_above
from ...domain.units import GRAVITY
from ..analysis.modes import Modes, natural_modes
from ..analysis.system import System
from .probe import Probe

LEAST_MASS = 0.9
TORSION_CASES = 2
_DAMPING = 0.05
_ALWAYS_KEPT = 30
_MOST_MODES = 480
_NEGLIGIBLE_MASS = 1e-5


@dataclass(frozen=True, eq=False)
class ModalAction:
    """What the modal method puts on one block. The first axis of a pair is the direction."""

    loads: Floats
    """(2 + modes, n, 6): the accidental torsion of each direction, then the modes' inertia."""
    modes: Modes
    correlation: Floats
    base_shears: Floats
    """(modes, 2): of each mode's inertia."""
    factors: Floats
    """(2, modes): on each mode's inertia, for design."""
    scale: Floats
    """(2,): what the least base shear has added to them."""
    shears: Floats
    """(2, storeys)"""
    overturning: Floats
    eccentricities: Floats
    """(2, storeys, 2): the static ones, plus and less the accidental."""

    def peaks(self, cases: Floats, motions: Sequence[Motion]) -> Floats:
        """(2, ...): as `StaticAction.peaks`. The least base shear does not apply."""
        peaks = []
        for way, motion in enumerate(motions):
            factors = modal_factors(self.modes, motion, way)
            shear = cqc(self.correlation, factors, self.base_shears[:, way])
            torsion = np.abs(cases[way]) * shear / self.shears[way, 0]
            peaks.append(cqc(self.correlation, factors, cases[TORSION_CASES:]) + torsion)
        return np.array(peaks)


def enough_modes(system: System, masses: Masses) -> Modes:
    """Adds modes until they hold 90 % of the mass each way, or no more can be had."""
    count = _ALWAYS_KEPT
    while True:
        modes = natural_modes(system, masses, count)
        held = modes.shares.cumsum(axis=0).min(axis=1)
        if held[-1] >= LEAST_MASS or len(held) < count or count >= _MOST_MODES:
            break
        count *= 4
    needed = np.append(0, held[:-1]) < LEAST_MASS + 0.01
    needed &= modes.shares.max(axis=1) > _NEGLIGIBLE_MASS
    return modes.only(needed | (np.arange(len(held)) < _ALWAYS_KEPT))


def correlation(periods: Floats) -> Floats:
    """ρ of the complete quadratic combination, for equal damping."""
    r = periods[:, None] / periods
    z = _DAMPING**2
    return np.asarray(8 * z * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * z * r * (1 + r) ** 2))


def quadratic(rho: Floats, factors: Floats, first: Floats, second: Floats) -> Floats:
    """Σ Σ ρij (fi ai) (fj bj), over the first axis of each."""
    weighted = np.tensordot(rho * np.outer(factors, factors), second, axes=1)
    return np.asarray((first * weighted).sum(axis=0))


def cqc(rho: Floats, factors: Floats, values: Floats) -> Floats:
    return np.sqrt(np.maximum(quadratic(rho, factors, values, values), 0))


def modal_factors(modes: Modes, motion: Motion, way: int) -> Floats:
    ordinates = np.array([motion.ordinate(period) for period in modes.periods.tolist()])
    return np.asarray(modes.participation[:, way] * ordinates * GRAVITY)


def modal_action(probe: Probe, modes: Modes, demands: Sequence[Demand]) -> ModalAction:
    block, rho = probe.block, correlation(modes.periods)
    on_lumps = modes.inertia[:, probe.masses.node, :2].transpose(2, 0, 1)
    by_mode = from_above(block.by_storey(on_lumps))
    factors, scales = np.zeros((2, len(rho))), np.ones(2)
    for way, demand in enumerate(demands):
        for motion in demand.motions:
            own = modal_factors(modes, motion, way)
            shear = float(cqc(rho, own, by_mode[way, :, 0]))
            scale = max(motion.least * block.weights.sum() / max(shear, 1e-12), 1.0)
            # Of two levels of shaking, each mode takes the worse.
            factors[way] = np.where(
                scale * np.abs(own) > np.abs(factors[way]), scale * own, factors[way]
            )
            scales[way] = max(scales[way], scale)
    moments = from_above(by_mode * block.storey_heights)
    shears, overturning = (
        np.array([cqc(rho, factors[way], values[way]) for way in (0, 1)]).clip(1e-12)
        for values in (by_mode, moments)
    )
    accidental = np.array([demand.accidental for demand in demands]) * block.breadths
    return ModalAction(
        loads=np.concatenate([probe.twisting(shears * accidental), modes.inertia]),
        modes=modes,
        correlation=rho,
        base_shears=by_mode[:, :, 0].T,
        factors=factors,
        scale=scales,
        shears=shears,
        overturning=overturning,
        eccentricities=probe.eccentricities[..., None] + accidental[..., None] * (1, -1),
    )
