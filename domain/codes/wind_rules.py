"""What an edition supplies for static wind."""

from dataclasses import dataclass
from typing import Literal, Protocol

from numpy.typing import ArrayLike

from ..checks import Clause
from ..geometry import Floats

Terrain = Literal["R1", "R2", "R3", "R4"]
"""From open water to a city's centre."""


@dataclass(frozen=True, slots=True)
class Wind:
    speed: float
    """The regional speed, in m/s."""
    terrain: Terrain = "R2"
    topography: float = 1.0


class WindRules(Protocol):
    ASSUMED: Wind
    CLAUSE: Clause
    WINDWARD: float
    LEEWARD: float

    def pressure(self, wind: Wind, height: ArrayLike) -> Floats: ...
    def roof_coefficient(self, pitch: float) -> float: ...
    def is_static(self, height: float, width: float, period: float) -> bool: ...
