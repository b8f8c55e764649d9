"""Materials as a model names them, and as a design uses them."""

from dataclasses import dataclass
from enum import StrEnum

from .units import KGF, KGF_CM2


class MaterialKind(StrEnum):
    CONCRETE = "concrete"
    STEEL = "steel"
    COMPOSITE = "composite"
    TIMBER = "timber"
    MASONRY = "masonry"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class Material:
    """What the model says an element is made of. None means that it does not say."""

    name: str = ""
    kind: MaterialKind | None = None
    strength: float | None = None
    """f'c of concrete, or fy of steel."""
    unit_weight: float | None = None
    precast: bool = False
    prestressed: bool = False


@dataclass(frozen=True, slots=True)
class Concrete:
    fc: float
    modulus: float
    unit_weight: float = 2400 * KGF
    poisson: float = 0.2


@dataclass(frozen=True, slots=True)
class RebarSteel:
    fy: float
    modulus: float = 2_000_000 * KGF_CM2

    @property
    def yield_strain(self) -> float:
        return self.fy / self.modulus
