"""AGIES NSE 2-2018, as recalled: live loads, with the combinations of ASCE 7."""

from ...checks import Clause
from ...project import Use
from ...units import KGF
from ..aci_asce import loads as asce
from ..action_rules import LiveLoad

CLAUSE = Clause("AGIES NSE 2-2018, cargas vivas y combinaciones", provisional=True)
REDUCTION_CLAUSE = asce.REDUCTION_CLAUSE
SLAB_ADDITIONS = 0.0

area_reduction = asce.area_reduction
load_factors = asce.load_factors

# In kgf/m². A flat roof is taken as open to people.
_LIGHT_USES = {
    Use.DWELLINGS: 200,
    Use.OFFICES: 250,
    Use.CLASSROOMS: 200,
    Use.PARKING: 250,
    Use.ROOF: 200,
}
_PUBLIC, _SLOPING_ROOF = 500, 100


def live_load(use: Use, slope: float = 0.0) -> LiveLoad:
    sloping = use is Use.ROOF and slope > 0.05
    load = KGF * (_SLOPING_ROOF if sloping else _LIGHT_USES.get(use, _PUBLIC))
    return LiveLoad(load, asce.LASTING * load, asce.LASTING * load)
