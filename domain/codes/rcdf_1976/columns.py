"""RCDF 1976: its source has nothing on columns, so the 1987 norms stand in, provisionally."""

from collections.abc import Mapping

from ...checks import Clause
from ..rcdf_1993 import columns as later

CLAUSES: Mapping[str, Clause] = {
    name: Clause(clause.reference, provisional=True) for name, clause in later.CLAUSES.items()
}
JOINTS_BORROWED = True
DUCTILE_STANDS_IN = True

AXIAL_CAP = later.AXIAL_CAP
BIAXIAL_SHEAR_SUM = later.BIAXIAL_SHEAR_SUM
DUCTILE = later.DUCTILE
FREE_BAR_REACH = later.FREE_BAR_REACH
GREATEST_MAGNIFIER = later.GREATEST_MAGNIFIER
GREATEST_SIDE_RATIO = later.GREATEST_SIDE_RATIO
GREATEST_SLENDERNESS = later.GREATEST_SLENDERNESS
GREATEST_STEEL = later.GREATEST_STEEL
GREATEST_SWAY_MAGNIFIER = later.GREATEST_SWAY_MAGNIFIER
GREATEST_TIE_YIELD = later.GREATEST_TIE_YIELD
JOINTS = later.JOINTS
RECTANGLE_GYRATION = later.RECTANGLE_GYRATION
RIGIDITY_FACTOR = later.RIGIDITY_FACTOR
SPIRAL_AXIAL_CAP = later.SPIRAL_AXIAL_CAP
STIFFNESS_FACTOR = later.STIFFNESS_FACTOR
ECCENTRIC_WHEN_SHORT = later.ECCENTRIC_WHEN_SHORT
WIDEST_SPIRAL_GAP = later.WIDEST_SPIRAL_GAP
strength_factor = later.strength_factor
least_side = later.least_side
least_steel = later.least_steel
least_eccentricity = later.least_eccentricity
moment_gradient = later.moment_gradient
negligible_slenderness = later.negligible_slenderness
sway_magnifier = later.sway_magnifier
negligible_torsion = later.negligible_torsion
shear_stress = later.shear_stress
tie_stress_limit = later.tie_stress_limit
shear_spacing = later.shear_spacing
clear_spacing = later.clear_spacing
least_tie = later.least_tie
tie_spacing = later.tie_spacing
end_tie_spacing = later.end_tie_spacing
end_zone = later.end_zone
held_bar_spacing = later.held_bar_spacing
least_spiral = later.least_spiral
dowel_anchorage = later.dowel_anchorage
confined_lap = later.confined_lap
