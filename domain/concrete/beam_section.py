"""One section of a beam under an edition: what a building check and the calculator both run.

An `Outline` is a rectangle's width, or strips of (width, thickness) from the compressed face; see
`tee` and `strips_of`. `Layers` are (area, depth). Actions are factored unless called service.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..bars import BarSize
from ..codes.edition import Edition
from ..geometry import Floats
from ..materials import Concrete, RebarSteel
from .deflection import Cracked, cracked_section, gross_section
from .flexure import Bending, Layers, Outline, StressLaw, bend, steel_at_strain, steel_for, zone
from .torsion import Tube

_FULLY_DUCTILE = 0.01
"""Every strain past this has one strength factor."""


class SteelNeed(NamedTuple):
    tension: float
    compression: float = 0.0
    compression_stress: float = 0.0
    singly: float = 0.0
    """The part of the moment that the concrete's block carries."""
    possible: bool = True
    """False where the greatest steel falls short and no compression steel can make it up."""


class Stiffness(NamedTuple):
    inertia: float
    """Effective."""
    creep: float
    """Long-term deflection over immediate, on top of it."""


@dataclass(frozen=True)
class Mechanics:
    """The materials under an edition. `stirrup_fy` is for stirrups of another grade."""

    edition: Edition
    concrete: Concrete
    steel: RebarSteel
    stirrup_fy: float | None = None

    @cached_property
    def law(self) -> StressLaw:
        rules, fc = self.edition.concrete, self.concrete.fc
        block = rules.block_stress(fc), rules.block_depth_ratio(fc)
        return StressLaw(*block, rules.CRUSHING_STRAIN, self.steel.fy, self.steel.modulus)

    @cached_property
    def fyt(self) -> float:
        """What the stirrups may be designed for."""
        return min(self.stirrup_fy or self.steel.fy, self.edition.beams.GREATEST_STIRRUP_YIELD)

    @cached_property
    def ductile_factor(self) -> float:
        return float(self.edition.concrete.bending_factor(_FULLY_DUCTILE, self.steel))

    def factor(self, strain: float) -> float:
        if strain >= _FULLY_DUCTILE:
            return self.ductile_factor
        return self._factor(strain)

    @cached_property
    def _factor(self) -> Callable[[float], float]:
        rule = self.edition.concrete.bending_factor
        return lru_cache(maxsize=1 << 12)(lambda strain: float(rule(strain, self.steel)))

    def bending(self, outline: Outline, layers: Layers) -> Bending:
        return bend(outline, layers, self.law)

    def strength(self, outline: Outline, layers: Layers) -> float:
        """The design moment."""
        return self._strength(outline, layers)

    @cached_property
    def _strength(self) -> Callable[[Outline, Layers], float]:
        @lru_cache(maxsize=1 << 15)
        def solve(outline: Outline, layers: Layers) -> float:
            bending = bend(outline, layers, self.law)
            return self.factor(bending.strain) * bending.moment

        return solve

    def probable_strength(self, outline: Outline, layers: Layers) -> float:
        """With the steel at 1.25 fy, and no strength factor."""
        return bend(outline, layers, self.law._replace(fy=1.25 * self.law.fy)).moment

    def tension_strength(self, area: float) -> float:
        return self.ductile_factor * area * self.steel.fy

    def singly_steel(self, outline: Outline, depth: float, moment: float) -> float:
        """For a ductile section, whether or not that is over the greatest steel."""
        return steel_for(moment / self.ductile_factor, outline, depth, self.law)

    def steel_required(
        self,
        outline: Outline,
        depth: float,
        moment: float,
        compression_depth: float | None = None,
        *,
        seismic: bool = False,
    ) -> SteelNeed:
        """For strength alone. Past the greatest steel, compression steel takes the rest."""
        law, fy = self.law, self.steel.fy
        # Short of the strain at which the strength factor falls, more steel is no help.
        full = self.factor(self.steel.yield_strain) == self.ductile_factor
        ductile = steel_at_strain(outline, depth, law, self.steel.yield_strain + 0.003 * (not full))
        most = min(self.greatest_steel(outline, depth, seismic=seismic), ductile)
        bending = bend(outline, ((most, depth),), law)
        singly = self.ductile_factor * bending.moment
        if moment <= singly:
            return SteelNeed(self.singly_steel(outline, depth, moment), singly=moment)
        axis = bending.block / law.block_ratio
        if compression_depth is None or compression_depth >= axis:
            area = self.singly_steel(outline, depth, moment)
            limit = self.greatest_steel(outline, depth, seismic=seismic)
            enough = area <= limit and self.strength(outline, ((area, depth),)) >= moment
            return SteelNeed(area, singly=singly, possible=enough)
        couple = (moment - singly) / (self.ductile_factor * (depth - compression_depth))
        stress = -law.steel_stress(compression_depth, axis)
        # The limit is a share of the balanced steel, compression steel included.
        share = self.edition.beams.balanced_share(seismic=seismic)
        return SteelNeed(most + couple / fy, couple / stress / share, stress, singly)

    def depth_required(self, width: float, moment: float, ratio: float) -> float:
        """The effective depth at which a rectangle with this steel ratio carries the moment."""
        return math.sqrt(moment / self.strength(width, ((ratio * width, 1.0),)))

    def least_steel(self, web: float, depth: float) -> float:
        return self._least_ratio * web * depth

    @cached_property
    def _least_ratio(self) -> float:
        return self.edition.beams.least_steel_ratio(self.concrete.fc, self.steel.fy)

    def balanced_steel(self, outline: Outline, depth: float, compression: Layers = ()) -> float:
        return steel_at_strain(outline, depth, self.law, self.steel.yield_strain, compression)

    def greatest_steel(
        self, outline: Outline, depth: float, compression: Layers = (), *, seismic: bool = False
    ) -> float:
        rules = self.edition.beams
        strain = self.steel.yield_strain + rules.STRAIN_PAST_YIELD
        area = steel_at_strain(outline, depth, self.law, strain, compression)
        return rules.balanced_share(seismic=seismic) * area

    def flange_width(
        self, span: float, web: float, thickness: float, available: tuple[float, ...]
    ) -> float:
        """`available`, for each side that has a flange: to its edge, or halfway to the next web."""
        sides = [reach for reach in available if reach > 0]
        most = self.edition.beams.flange_overhang(span, web, thickness, one_side=len(sides) < 2)
        return web + sum(min(reach, most) for reach in sides)

    def least_depth(self, span: float, continuous_ends: int, *, cantilever: bool = False) -> float:
        """The whole depth that waives the deflection check, with nothing brittle on the beam."""
        rules = self.edition.beams
        return rules.waiver_depth(span, self.steel.fy, continuous_ends, cantilever=cantilever)

    def concrete_shear(
        self, web: float, height: float, ratio: ArrayLike, axial_stress: ArrayLike = 0.0
    ) -> Floats:
        """Nominal vc with least stirrups, at a tension steel ratio. Compression is positive."""
        rules = self.edition.beams
        stress = rules.concrete_shear(self.concrete.fc, np.asarray(ratio), np.asarray(axial_stress))
        return stress * rules.deep_web_share(web, height)

    def shear_strength(
        self,
        web: float,
        depth: ArrayLike,
        vc: ArrayLike,
        stirrups: ArrayLike = 0.0,
        angle: float = math.pi / 2,
    ) -> Floats:
        """The design shear with Av/s = `stirrups`. It is not held to `greatest_shear`."""
        steel = np.multiply(stirrups, self.fyt * (math.sin(angle) + math.cos(angle)))
        strength = np.multiply(np.multiply(vc, web) + steel, depth)
        return np.asarray(self.edition.concrete.SHEAR_FACTOR * strength)

    def greatest_shear(self, web: float, depth: ArrayLike, vc: ArrayLike) -> Floats:
        ceiling = self.edition.beams.shear_ceiling(self.concrete.fc, np.asarray(vc))
        return self.shear_strength(web, depth, ceiling)

    def stirrups_required(
        self, web: float, depth: ArrayLike, vc: ArrayLike, shear: ArrayLike
    ) -> Floats:
        """Av/s of upright stirrups, for strength alone."""
        flow = np.divide(shear, depth) / self.edition.concrete.SHEAR_FACTOR
        return np.asarray(np.maximum(flow - np.multiply(vc, web), 0.0) / self.fyt)

    def least_stirrups(self, web: float) -> float:
        return self.edition.concrete.least_stirrups(self.concrete.fc, self.fyt, web)

    def greatest_spacing(self, web: float, depth: float, required: float = 0.0) -> float:
        """Of stirrups, where strength needs Av/s = `required`."""
        stress = required * self.fyt / web
        return self.edition.concrete.stirrup_spacing(self.concrete.fc, depth, stress)

    def torsion_threshold(self, tube: Tube, tension_stress: ArrayLike = 0.0) -> Floats:
        """The factored torque that may be ignored."""
        rules = self.edition.beams
        stress = rules.torsion_threshold(self.concrete.fc, np.asarray(tension_stress))
        return rules.TORSION_FACTOR * tube.uncracked_modulus * stress

    def torsion_leg(self, tube: Tube, torque: ArrayLike) -> Floats:
        """At/s."""
        return tube.leg_steel(np.asarray(torque) / self.edition.beams.TORSION_FACTOR, self.fyt)

    def torsion_bars(self, tube: Tube, torque: ArrayLike) -> Floats:
        """Al, with its least value."""
        fy, perimeter = self.steel.fy, tube.perimeter
        leg = self.torsion_leg(tube, torque) * (self.fyt / fy)
        least = self.edition.beams.least_torsion_steel(
            self.concrete.fc, fy, tube.width, tube.depth, perimeter, leg
        )
        return np.where(leg > 0, np.maximum(leg * perimeter, least), 0.0)

    def torsion_stresses(
        self, tube: Tube, depth: ArrayLike, vc: ArrayLike, shear: ArrayLike, torque: ArrayLike
    ) -> tuple[Floats, Floats]:
        """The stress of shear and torsion together, and its limit."""
        rules = self.edition.beams
        stress = np.hypot(np.divide(shear, depth) / tube.width, tube.stress(np.asarray(torque)))
        limit = np.add(vc, rules.torsion_stress_limit(self.concrete.fc))
        return stress, rules.TORSION_FACTOR * limit

    def cracked(self, outline: Outline, layers: Layers) -> Cracked:
        """Its `concrete_stress` and `steel_stress` give the service stresses."""
        return cracked_section(outline, layers, self.steel.modulus / self.concrete.modulus)

    def cracking_moment(self, outline: Outline, height: float) -> float:
        inertia, axis = gross_section(outline, height)
        return self.edition.concrete.rupture_modulus(self.concrete.fc) * inertia / (height - axis)

    def stiffness(
        self, outline: Outline, height: float, layers: Layers, moment: float
    ) -> Stiffness:
        """Under a service moment. The first layer is the tension steel; the rest is compressed."""
        rules, (tension, depth) = self.edition.beams, layers[0]
        gross, cracked = gross_section(outline, height)[0], self.cracked(outline, layers).inertia
        ratio = moment / self.cracking_moment(outline, height)
        # The ratios are on the compressed face's width.
        face = zone(outline, 1e-6)[0] / 1e-6 * depth
        compression = sum([area for area, _ in layers[1:]])
        return Stiffness(
            rules.effective_inertia(gross, max(cracked, gross * 1e-6), ratio),
            rules.long_term_factor(compression / face, tension / face, self.concrete.fc),
        )

    def crack_width(self, steel_stress: float, side_cover: float) -> float:
        """At the level of deformed bars, after the Cement and Concrete Association."""
        return 3.3 * side_cover * steel_stress / self.steel.modulus

    def development(self, bar: BarSize, *, top: bool = False, hooked: bool = False) -> float:
        rules, fc, fy = self.edition.concrete, self.concrete.fc, self.steel.fy
        if hooked:
            return rules.hook_development(bar, fc, fy)
        return rules.development(bar, fc, fy, top=top)

    def lap(self, bar: BarSize, *, top: bool = False) -> float:
        return self.edition.concrete.lap(bar, self.concrete.fc, self.steel.fy, top=top)
