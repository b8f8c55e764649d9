"""What an edition supplies for concrete beams, as pure functions in SI."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Protocol

from ..bars import BarGroup, BarSize
from ..checks import Clause
from ..geometry import Floats


@dataclass(frozen=True, slots=True)
class DuctileBeams:
    """The limits on the beams of ductile frames in which the codes differ."""

    clause: Clause
    ratios: Clause
    """Of the limits on steel and on the strengths at the faces."""
    least_width: float
    greatest_depth_to_width: float
    greatest_span_to_width: float
    within_column: bool
    """Whether a beam may be no wider than its columns, and must be nearly centred on them."""
    greatest_yield: float
    least_strength: float
    hoop_bar_diameters: float
    hoop_tie_diameters: float
    hoop_spacing: float
    least_hoop: float
    """A diameter."""
    slab_steel: float
    """The ratio of steel allowed for in a slab's effective width, where it adds to hogging."""
    concrete_axial_ratio: float
    """Of f'c Ag: with this much compression the concrete keeps its shear strength in a hinge."""

    def hoops(self, depth: float, bar: BarSize, tie: BarSize) -> float:
        """The greatest spacing in a hinge, where `bar` is the thinnest."""
        by_size = self.hoop_bar_diameters * bar.diameter, self.hoop_tie_diameters * tie.diameter
        return min(depth / 4, *by_size, self.hoop_spacing)

    def borrowed(self) -> "DuctileBeams":
        clause = replace(self.clause, provisional=True)
        return replace(self, clause=clause, ratios=clause)

    def stricter(self, other: "DuctileBeams") -> "DuctileBeams":
        clause = Clause(f"{self.clause.reference}; {other.clause.reference}", provisional=True)
        return DuctileBeams(
            clause,
            clause,
            max(self.least_width, other.least_width),
            min(self.greatest_depth_to_width, other.greatest_depth_to_width),
            min(self.greatest_span_to_width, other.greatest_span_to_width),
            self.within_column or other.within_column,
            min(self.greatest_yield, other.greatest_yield),
            max(self.least_strength, other.least_strength),
            min(self.hoop_bar_diameters, other.hoop_bar_diameters),
            min(self.hoop_tie_diameters, other.hoop_tie_diameters),
            min(self.hoop_spacing, other.hoop_spacing),
            max(self.least_hoop, other.least_hoop),
            max(self.slab_steel, other.slab_steel),
            max(self.concrete_axial_ratio, other.concrete_axial_ratio),
        )


class BeamRules(Protocol):
    CLAUSES: Mapping[str, Clause]
    LEAST_DEPTH: float
    """Nil where the edition sets none, as the next is infinite."""
    GREATEST_DEPTH_TO_WIDTH: float
    LEAST_CONTINUOUS: BarGroup
    LEAST_SPAN_TO_DEPTH: float
    GREATEST_AXIAL_RATIO: float
    STRAIN_PAST_YIELD: float
    """The greatest steel is `balanced_share` of the area that reaches this strain."""
    GREATEST_STIRRUP_YIELD: float
    TORSION_FACTOR: float
    SIDE_BAR_DEPTH: float
    TORSION_BAR_SPACING: float
    LEAST_SEATING: float
    HINGE_DEPTHS: float
    DUCTILE: DuctileBeams

    def least_steel_ratio(self, fc: float, fy: float) -> float: ...
    def balanced_share(self, *, seismic: bool) -> float: ...
    def flange_overhang(
        self, span: float, web: float, thickness: float, *, one_side: bool
    ) -> float: ...
    def waiver_depth(
        self, span: float, fy: float, continuous_ends: int, *, cantilever: bool
    ) -> float: ...
    def concrete_shear(self, fc: float, ratio: Floats, axial_stress: Floats) -> Floats: ...
    def deep_web_share(self, width: float, depth: float) -> float: ...
    def shear_ceiling(self, fc: float, concrete: Floats) -> Floats: ...
    def joint_hook(self, bar: BarSize, fc: float, fy: float) -> float: ...
    def hinge_spacing(self, depth: float, bar: BarSize, stirrup: BarSize) -> float: ...
    def leg_spacing(self, fc: float, depth: float, steel_stress: float) -> float: ...
    def torsion_threshold(self, fc: float, tension_stress: Floats) -> Floats: ...
    def torsion_stress_limit(self, fc: float) -> float: ...
    def torsion_spacing(self, perimeter: float) -> float: ...
    def least_torsion_steel(
        self, fc: float, fy: float, width: float, depth: float, perimeter: float, leg: Floats
    ) -> Floats: ...
    def cutoff_shift(self, depth: float, bar: BarSize) -> float: ...
    def least_hook_embedment(self, bar: BarSize) -> float: ...
    def return_hook(self, bar: BarSize) -> tuple[float, float]: ...
    def crack_spacing(self, fy: float, cover: float) -> float: ...
    def effective_inertia(self, gross: float, cracked: float, cracking_ratio: float) -> float: ...
    def long_term_factor(
        self, compression_ratio: float, tension_ratio: float = 0.0, fc: float = 0.0
    ) -> float:
        """What is left out is taken at its worst."""

    def deflection_limit(self, span: float, *, brittle: bool, cantilever: bool) -> float: ...
