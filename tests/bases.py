"""A design basis for member tests: f'c 250, fy 4200 kg/cm², soil of 20 t/m²."""

from trabe.domain.basis import Basis, Soil
from trabe.domain.materials import Concrete, RebarSteel
from trabe.domain.project import Use
from trabe.domain.units import KGF, KGF_CM2, TONNE_FORCE

CONCRETE = Concrete(fc=250 * KGF_CM2, modulus=221_400 * KGF_CM2)
BASIS = Basis(
    code="ntc-2023",
    concrete=CONCRETE,
    steel=RebarSteel(fy=4200 * KGF_CM2),
    soil=Soil(20 * TONNE_FORCE),
    use=Use.OFFICES,
    floor_dead=150 * KGF,
    roof_dead=200 * KGF,
    group="B",
    q=2,
    partitions="separated",
    site={"a0": 0.12, "c": 0.33, "ta": 0.35, "tb": 1.4, "k": 1.5, "ts": 0.5},
)
