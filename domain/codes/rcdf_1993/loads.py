"""RCDF 1993: live loads and load factors. All but the offices' and the roof's are recalled."""

import numpy as np

from ...checks import Clause
from ...geometry import Floats
from ...project import Group, Use
from ...units import KGF
from ..action_rules import LiveLoad, LoadFactors
from .clauses import OTHER_DIRECTION, REGULATIONS

CLAUSE = Clause(f"{REGULATIONS}, tabla de cargas vivas", provisional=True)
REDUCTION_CLAUSE = Clause(f"{REGULATIONS}, reducción de carga viva", provisional=True)
SLAB_ADDITIONS = (20 + 20) * KGF
"""Art. 197: for a slab cast in place, and for the mortar on it."""

# Wm, Wa and W in kgf/m².
_LIVE = {
    Use.DWELLINGS: (170, 90, 70),
    Use.OFFICES: (250, 180, 100),
    Use.CLASSROOMS: (350, 250, 40),
    Use.CORRIDORS: (350, 150, 40),
    Use.ASSEMBLY: (450, 350, 40),
    Use.SEATED_ASSEMBLY: (350, 250, 40),
    Use.SHOPS: (350, 315, 280),
    Use.PARKING: (250, 100, 40),
    Use.BALCONIES: (300, 70, 15),
    Use.ROOF: (100, 70, 15),
}
_SLOPING_ROOF = (40, 20, 5)
_OVER_LARGE_AREAS = {Use.DWELLINGS: 100, Use.OFFICES: 180}


def live_load(use: Use, slope: float = 0.0) -> LiveLoad:
    row = _SLOPING_ROOF if use is Use.ROOF and slope > 0.05 else _LIVE[use]
    return LiveLoad(*(load * KGF for load in row))


def area_reduction(use: Use, areas: Floats) -> Floats:
    """Wm = a + 420/√A over 36 m², as a share of the table's."""
    if use not in _OVER_LARGE_AREAS:
        return np.ones_like(areas)
    return np.minimum((_OVER_LARGE_AREAS[use] + 420 / np.sqrt(areas)) / _LIVE[use][0], 1.0)


def load_factors(group: Group) -> LoadFactors:
    ordinary = 1.5 if group == "A" else 1.4
    return LoadFactors(ordinary, ordinary, 1.1, favourable=0.9, other_direction=OTHER_DIRECTION)
