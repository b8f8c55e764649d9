"""What an edition supplies for concrete columns, as pure functions in SI."""

from collections.abc import Mapping
from typing import Protocol

from ..bars import BarSize
from ..checks import Clause
from ..geometry import Floats


class ColumnRules(Protocol):
    CLAUSES: Mapping[str, Clause]
    """By the id of the check."""
    AXIAL_CAP: float
    STIFFNESS_FACTOR: float
    RIGIDITY_FACTOR: float
    GREATEST_SLENDERNESS: float
    GREATEST_SIDE_RATIO: float
    LEAST_STEEL: float
    GREATEST_STEEL: float
    GREATEST_TIE_YIELD: float
    BIAXIAL_SHEAR_SUM: float
    FREE_BAR_REACH: float
    GREATEST_Q: float
    """The highest behaviour factor whose detailing these rules cover."""

    def least_side(self, large_building: bool) -> float: ...
    def least_eccentricity(self, depth: float) -> float: ...
    def moment_gradient(self, end_ratio: Floats) -> Floats: ...
    def negligible_slenderness(self, end_ratio: Floats, axial_ratio: Floats) -> Floats: ...
    def negligible_torsion(
        self, fc: float, area: float, perimeter: float, axial: Floats
    ) -> Floats: ...
    def clear_spacing(self, bar: BarSize, aggregate: float) -> float: ...
    def least_tie(self, bar: BarSize) -> BarSize: ...
    def tie_spacing(self, bar: BarSize, tie: BarSize, least_side: float) -> float: ...
    def end_tie_spacing(self, bar: BarSize, fy: float, least_side: float) -> float: ...
    def end_zone(self, clear_height: float, larger_side: float, ground_storey: bool) -> float: ...
    def held_bar_spacing(self, axial_ratio: float) -> float: ...
    def dowel_anchorage(self, bar: BarSize, fc: float, fy: float) -> float: ...
