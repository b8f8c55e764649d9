"""An elastic spectrum that the user gives as a table."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

_ON_PLATEAU = 0.99


@dataclass(frozen=True, slots=True)
class SpectrumTable:
    path: Path
    sha256: str
    unit: str
    """That of the file's ordinates."""
    periods: tuple[float, ...]
    ordinates: tuple[float, ...]
    """In g."""

    def __call__(self, period: float) -> float:
        """Linear between the rows; the last ordinate holds beyond them."""
        return float(np.interp(period, self.periods, self.ordinates))

    @property
    def peak(self) -> float:
        return max(self.ordinates)

    @property
    def plateau(self) -> tuple[float, float]:
        """The first and last periods at the peak."""
        periods = np.array(self.periods)[np.array(self.ordinates) >= _ON_PLATEAU * self.peak]
        return max(float(periods[0]), 0.01), max(float(periods[-1]), 0.01)
