"""ASCE 7: live loads and strength combinations. Roof live load is combined as a floor's."""

import numpy as np

from ...checks import Clause
from ...geometry import Floats
from ...project import Group, Use
from ..action_rules import LiveLoad, LoadFactors

CLAUSE = Clause("ASCE 7-22, live loads and combinations", provisional=True)
REDUCTION_CLAUSE = Clause("ASCE 7-22, live load reduction", provisional=True)
SLAB_ADDITIONS = 0.0
LASTING = 0.25
"""The share of the live load that counts as seismic mass and as sustained load."""

_KILOPASCALS = {
    Use.DWELLINGS: 1.92,
    Use.OFFICES: 2.40,
    Use.CLASSROOMS: 1.92,
    Use.CORRIDORS: 4.79,
    Use.ASSEMBLY: 4.79,
    Use.SEATED_ASSEMBLY: 4.79,
    Use.SHOPS: 4.79,
    Use.PARKING: 1.92,
    Use.BALCONIES: 4.79,
    Use.ROOF: 0.96,
}


def live_load(use: Use, slope: float = 0.0) -> LiveLoad:
    load = 1000 * _KILOPASCALS[use]
    return LiveLoad(load, LASTING * load, LASTING * load)


def area_reduction(use: Use, areas: Floats) -> Floats:
    """0.25 + 4.57/√(KLL A), with the KLL and the floor of a beam for every member."""
    if use not in (Use.DWELLINGS, Use.OFFICES, Use.CLASSROOMS):
        return np.ones_like(areas)
    return np.clip(0.25 + 4.57 / np.sqrt(2 * areas), 0.5, 1.0)


def load_factors(group: Group) -> LoadFactors:
    """Wind keeps the factor of the norm that its pressures come from."""
    return LoadFactors(
        dead=1.2,
        live=1.6,
        accidental=1.0,
        favourable=0.9,
        other_direction=0.3,
        accidental_dead=1.2,
        dead_alone=1.4,
        full_companion=True,
    )
