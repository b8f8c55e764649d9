"""The seismic clauses of Mexico City's 1993 code (RCDF and NTC-Sismo), one function each.

Values are in SI and accelerations in g. Arrays run from the bottom up: `weights` and `heights`
are those of the levels, the heights measured from where the structure starts to sway.
"""

import math
from collections.abc import Mapping
from typing import Literal, NamedTuple

import numpy as np

from ...checks import Clause
from ...geometry import Floats
from ...storey_model import overturning_moments, rayleigh_period, weight_arms

Zone = Literal["I", "II", "III"]

REGULATIONS = "RCDF 1993"
NORM = "NTC-Sismo 1993"
CLAUSES: Mapping[str, Clause] = {
    "classification": Clause(f"{REGULATIONS}, clasificación de las construcciones"),
    "spectrum": Clause(f"{NORM}, espectros para diseño sísmico"),
    "ductility": Clause(f"{NORM}, reducción de fuerzas sísmicas"),
    "regularity": Clause(f"{NORM}, condiciones de regularidad"),
    "static-method": Clause(f"{NORM}, análisis estático"),
    "appendage": Clause(f"{NORM}, apéndices"),
    "torsion": Clause(f"{NORM}, efectos de torsión"),
    "overturning": Clause(f"{NORM}, momento de volteo"),
    "second-order": Clause(f"{NORM}, efectos de segundo orden"),
    "drift": Clause(f"{REGULATIONS}, desplazamientos laterales"),
    "separation": Clause(f"{REGULATIONS}, separación de linderos"),
}
STATIC_HEIGHT_LIMIT = 60.0
OTHER_DIRECTION = 0.3
STATIC_ECCENTRICITY_FACTOR = 1.5
ACCIDENTAL_ECCENTRICITY = 0.1
"""Of the storey's plan size across the shear."""
IRREGULARITY_FACTOR = 0.8
NEGLIGIBLE_SECOND_ORDER = 0.08
"""Of the storey shear over the factored weight above."""
REGULARITY_LIMITS: Mapping[str, float] = {
    "slenderness": 2.5,  # height over the least side of the base
    "elongation": 2.5,  # length over width of the base
    "re-entrant": 0.2,  # a re-entrant or projection over the parallel plan size
    "opening-size": 0.2,  # an opening over the parallel plan size
    "openings": 0.2,  # the area of the openings over that of the floor
    "weight-gain": 1.0,  # a level over the one below
    "weight-loss": 1 / 0.7,  # the level below over a level; the top one is exempt
    "area-gain": 1.0,
    "area-loss": 1 / 0.7,
    "stiffness-gain": 2.0,  # a storey over the one below
    "eccentricity": 0.1,  # the static eccentricity over the parallel plan size
}
"""The greatest ratios of a regular building. It must also be roughly symmetric, with a stiff
diaphragm at every level that holds each column both ways."""


class Spectrum(NamedTuple):
    c: float
    ta: float
    tb: float
    r: float


_SPECTRA: Mapping[str, Spectrum] = {
    "I": Spectrum(0.16, 0.2, 0.6, 1 / 2),
    "II": Spectrum(0.32, 0.3, 1.5, 2 / 3),
    "III": Spectrum(0.40, 0.6, 3.9, 1.0),
}
_SEPARATION: Mapping[str, float] = {"I": 0.001, "II": 0.003, "III": 0.006}


def subgroup(
    group: str, zone: str, height: float, floor_area: float, *, assembly: bool = False
) -> Literal["A", "B1", "B2"]:
    """`assembly` is a place where over 200 people may gather."""
    if group == "A":
        return "A"
    most_height, most_area = (15, 3000) if zone == "III" else (30, 6000)
    return "B1" if assembly or height > most_height or floor_area > most_area else "B2"


def spectrum(zone: str, group: str = "B") -> Spectrum:
    """The shaded part of zone II on the code's map takes the spectrum of zone III."""
    site = _SPECTRA[zone]
    return site._replace(c=1.5 * site.c) if group == "A" else site


def ordinate(site: Spectrum, period: float) -> float:
    if period < site.ta:
        return (1 + 3 * period / site.ta) * site.c / 4
    return site.c * float((site.tb / max(period, site.tb)) ** site.r)


def ductility(q: float, site: Spectrum, period: float | None = None, *, regular: bool) -> float:
    """Q', which divides the forces. This edition puts no floor under it."""
    reduced = q if period is None or period >= site.ta else 1 + period / site.ta * (q - 1)
    return reduced if regular else IRREGULARITY_FACTOR * reduced


def static_forces(coefficient: float, weights: Floats, heights: Floats) -> Floats:
    """Forces that grow with height and add up to `coefficient` times the weight."""
    return np.asarray(coefficient * weights.sum() * weights * heights / (weights @ heights))


def period(weights: Floats, forces: Floats, sways: Floats) -> float:
    """Rayleigh's quotient with the code's 6.3 for 2π. `sways` are elastic, under `forces`."""
    return 6.3 / (2 * math.pi) * rayleigh_period(weights, forces, sways)


def reduced_static_forces(
    site: Spectrum, q: float, period: float, weights: Floats, heights: Floats, *, regular: bool
) -> Floats:
    """The static forces once the period is known. Beyond Tb the ordinate stays above c/4."""
    reduction = ductility(q, site, period, regular=regular)
    if period <= site.tb:
        return static_forces(ordinate(site, period) / reduction, weights, heights)
    fall = max(ordinate(site, period) / site.c, 0.25)
    k1 = fall * (1 - site.r * (1 - fall)) * weights.sum() / (weights @ heights)
    k2 = 1.5 * site.r * fall * (1 - fall) * weights.sum() / (weights @ heights**2)
    return np.asarray(site.c / reduction * weights * (k1 * heights + k2 * heights**2))


def appendage_factor(c: float, support_acceleration: float) -> float:
    """On the force an appendage would take on the ground; Fi/Wi of its level is unreduced."""
    return 1 + 4 * support_acceleration / c


def design_eccentricities(static: Floats, sizes: Floats) -> Floats:
    """(storeys, 2): 1.5 es + 0.1 b and es - 0.1 b, the accidental part signed as es is."""
    accidental = np.where(static < 0, -1, 1) * ACCIDENTAL_ECCENTRICITY * sizes
    return np.column_stack([STATIC_ECCENTRICITY_FACTOR * static + accidental, static - accidental])


def with_torsion_minima(eccentricities: Floats, static: Floats, shears: Floats) -> Floats:
    """The design eccentricities (storeys, 2), raised in each sense to the code's two minima.

    They are half the greatest static eccentricity below, and what gives half the greatest
    torque above. Only values of the same sense are compared.
    """
    raised, storeys = eccentricities.copy(), np.arange(len(static))
    for sense in (1, -1):
        column = np.argmax(sense * eccentricities, axis=1)
        own = sense * eccentricities[storeys, column]
        below = np.maximum.accumulate(np.append(0, sense * static[:-1]))
        above = np.maximum.accumulate(np.append(0, (own * shears)[:0:-1]))[::-1]
        least = np.maximum(below, above / shears) / 2
        governs = (least > 0) & (least > own)
        raised[storeys[governs], column[governs]] = sense * least[governs]
    return raised


def eccentricity_limit(q: float) -> float:
    """The greatest static eccentricity over the plan size."""
    return 0.2 if q >= 3 else math.inf


def overturning_factor(height_ratio: Floats) -> Floats:
    """0.8 + 0.2 z, at z of the total height. It does not apply to inverted pendulums."""
    return 0.8 + 0.2 * height_ratio


def reduced_overturning(shears: Floats, storey_heights: Floats, weights: Floats) -> Floats:
    """At the foot of each storey; never under its shear times the arm of the weight above."""
    feet = np.cumsum(storey_heights) - storey_heights
    factors = overturning_factor(feet / storey_heights.sum())
    reduced = factors * overturning_moments(shears, storey_heights)
    return np.asarray(np.maximum(reduced, shears * weight_arms(weights, storey_heights)))


def drift_limit(*, separated: bool) -> float:
    """On Q times the elastic drift ratio. `separated`: brittle elements are detached."""
    return 0.012 if separated else 0.006


def separation(zone: str, sways: Floats, heights: Floats) -> Floats:
    """The least distance of each level to the property line; `sways` are already times Q."""
    return np.asarray(np.maximum(0.05, sways + _SEPARATION[zone] * heights))


def second_order_threshold(shears: Floats, factored_weights_above: Floats) -> Floats:
    """The drift ratio, Q included, up to which second-order effects may be left out."""
    return np.asarray(NEGLIGIBLE_SECOND_ORDER * shears / factored_weights_above)


def sway_amplification(
    factored_weights_above: Floats, storey_heights: Floats, stiffness: Floats, q: float
) -> Floats:
    """Fas, on the moments of sway; infinite where the storey is unstable."""
    load = factored_weights_above / storey_heights
    left = stiffness / q - 1.2 * load
    return np.asarray(np.where(left > 0, 1 + load / np.where(left > 0, left, 1), np.inf))
