"""NTC-Criterios y Acciones 2023: live loads and load factors."""

import numpy as np

from ...checks import Clause
from ...geometry import Floats
from ...project import Group, Use
from ...units import KGF
from ..action_rules import LiveLoad, LoadFactors

CLAUSE = Clause("NTC-Criterios 2023 §3.4.1, tabla 6.1.2.2")
REDUCTION_CLAUSE = Clause("NTC-Criterios 2017, reducción de carga viva", provisional=True)
SLAB_ADDITIONS = (20 + 20) * KGF
"""§5.1.2: for a slab cast in place, and for the mortar on it."""

# Table 6.1.2.2: Wm, Wa and W in kgf/m². The norm leaves shops to the project; 350 is its floor.
_FLOORS = {
    Use.DWELLINGS: (190, 100, 80),
    Use.OFFICES: (250, 180, 100),
    Use.CLASSROOMS: (250, 180, 100),
    Use.CORRIDORS: (350, 150, 40),
    Use.ASSEMBLY: (450, 350, 40),
    Use.SEATED_ASSEMBLY: (350, 250, 40),
    Use.SHOPS: (350, 315, 280),
    Use.PARKING: (250, 100, 40),
    Use.BALCONIES: (300, 70, 15),
}
_ROOFS_UP_TO_SLOPE = ((0.05, (100, 70, 15)), (0.10, (60, 30, 10)), (0.20, (40, 20, 5)))
_STEEP_ROOF = (30, 20, 5)
_OVER_LARGE_AREAS = {Use.DWELLINGS: (60, 780), Use.OFFICES: (110, 850)}


def live_load(use: Use, slope: float = 0.0) -> LiveLoad:
    """Table 6.1.2.2, with no reduction for large areas."""
    roof = next((row for most, row in _ROOFS_UP_TO_SLOPE if slope <= most), _STEEP_ROOF)
    return LiveLoad(*(load * KGF for load in (roof if use is Use.ROOF else _FLOORS[use])))


def area_reduction(use: Use, areas: Floats) -> Floats:
    """Wm = a + b/√A over 36 m², as a share of the table's. The figures are those of 2017."""
    if use not in _OVER_LARGE_AREAS:
        return np.ones_like(areas)
    least, spread = _OVER_LARGE_AREAS[use]
    return np.where(areas > 36, (least + spread / np.sqrt(areas)) / _FLOORS[use][0], 1.0)


def load_factors(group: Group) -> LoadFactors:
    """§3.4.1, and §2.5 of NTC-Sismo for the two directions."""
    dead, live = (1.5, 1.7) if group == "A" else (1.3, 1.5)
    return LoadFactors(dead, live, accidental=1.1, favourable=0.9, other_direction=0.3)
