"""What an edition supplies for concrete footings."""

from collections.abc import Mapping
from typing import Protocol

from ..checks import Clause


class FootingRules(Protocol):
    CLAUSES: Mapping[str, Clause]
    LEAST_DEPTH: float
    LEAST_STEEL_RATIO: float

    def punching_factor(self, *, seismic: bool) -> float: ...
    def punching_stress(
        self, fc: float, depth: float, perimeter: float, column_ratio: float, sides: int
    ) -> float: ...
    def moment_share_by_shear(self, along: float, across: float) -> float: ...
    def central_band_share(self, short: float, long: float) -> float: ...
    def greatest_spacing(self, thickness: float) -> float: ...
