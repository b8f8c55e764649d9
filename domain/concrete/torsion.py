"""A solid rectangle in torsion, as a thin tube with struts at 45°."""

from typing import NamedTuple

from ..geometry import Floats


class Tube(NamedTuple):
    width: float
    depth: float
    inset: float
    """From each face to the centre line of the closed stirrup."""

    @property
    def area(self) -> float:
        """Aoh."""
        return (self.width - 2 * self.inset) * (self.depth - 2 * self.inset)

    @property
    def perimeter(self) -> float:
        """ph."""
        return 2 * (self.width + self.depth - 4 * self.inset)

    @property
    def uncracked_modulus(self) -> float:
        """Acp²/pcp."""
        return (self.width * self.depth) ** 2 / (2 * (self.width + self.depth))

    def leg_steel(self, torque: Floats, fy: float) -> Floats:
        """At/s for a nominal torque. Times the perimeter, it is the longitudinal steel."""
        return torque / (2 * 0.85 * self.area * fy)

    def stress(self, torque: Floats) -> Floats:
        return torque * (self.perimeter / (1.7 * self.area**2))
