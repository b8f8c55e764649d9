"""What an edition supplies for concrete columns and their joints, as pure functions in SI."""

from collections.abc import Mapping, Sequence
from typing import Protocol

from numpy.typing import ArrayLike

from ..bars import BarSize
from ..checks import Clause
from ..geometry import Floats
from ..materials import RebarSteel


class DuctileColumnRules(Protocol):
    """One code's rules for the columns of ductile frames."""

    CLAUSES: Mapping[str, Clause]
    """By the id of the check. A check that is not listed is not made."""
    LEAST_FC: float
    GREATEST_FY: float
    LEAST_SIDE: float
    GREATEST_SIDE_RATIO: float
    GREATEST_HEIGHT_RATIO: float
    GREATEST_AXIAL_RATIO: float
    LEAST_STEEL: float
    GREATEST_STEEL: float
    COLUMN_FACTOR: float
    BEAM_FACTOR: float
    """Strong columns: COLUMN_FACTOR ΣMn of the columns is at least BEAM_FACTOR ΣMn of the beams."""
    QUAKE_AXIAL_FACTOR: float
    """On the earthquake's axial load, where that weakens a column at a joint."""
    AT_JOINT_CENTRE: bool
    OVERSTRENGTH: float
    """On fy, for the moment of a column's own hinge."""
    HINGE_LIMITS_SHEAR: bool
    """Whether the shear stops at what the column's own hinges give, however strong the beams."""

    def confined_length(
        self, clear: float, larger_side: float, ground_storey: bool, /
    ) -> float: ...
    def end_spacing(self, bar: BarSize, fy: float, least_side: float, hx: float, /) -> float: ...
    def middle_spacing(self, bar: BarSize, fy: float, /) -> float: ...
    def holds_every_bar(self, fc: float, axial_ratio: float, /) -> bool: ...
    def held_bar_spacing(self, fc: float, axial_ratio: float, crossties: bool, /) -> float: ...
    def hoop_ratio(
        self, fc: float, fy: float, gross: float, core: float, axial: float, held: int, /
    ) -> float: ...
    def spiral_ratio(
        self, fc: float, fy: float, gross: float, core: float, axial: float, /
    ) -> float: ...
    def joint_moment(
        self, nominal: float, probable: float, share: float, alone: bool, /
    ) -> float: ...


class JointRules(Protocol):
    """For the joints of ductile frames."""

    CLAUSES: Mapping[str, Clause]
    SHEAR_FACTOR: float
    OVERSTRENGTH: float
    CONFINING_SHARE: float
    """Of a joint's face, that a cross beam must cover to confine it."""

    def shear_stress(
        self, fc: float, *, column_goes_on: bool, beam_goes_on: bool, confined: bool
    ) -> float: ...
    def effective_width(self, beam: float, depth: float, to_side: float, /) -> float: ...
    def least_depth(self, bar: BarSize, fy: float, beam_depth: float, /) -> float: ...
    def hook_development(self, bar: BarSize, fc: float, fy: float, /) -> float: ...


class ColumnRules(Protocol):
    CLAUSES: Mapping[str, Clause]
    """By the id of the check. A limit that is not listed does not apply."""
    AXIAL_CAP: float
    SPIRAL_AXIAL_CAP: float
    STIFFNESS_FACTOR: float
    RIGIDITY_FACTOR: float
    RECTANGLE_GYRATION: float
    """The radius of gyration over the side."""
    ECCENTRIC_WHEN_SHORT: bool
    """Whether the least eccentricity also acts where slenderness is negligible."""
    GREATEST_SLENDERNESS: float
    GREATEST_MAGNIFIER: float
    GREATEST_SWAY_MAGNIFIER: float
    GREATEST_SIDE_RATIO: float
    GREATEST_STEEL: float
    GREATEST_TIE_YIELD: float
    BIAXIAL_SHEAR_SUM: float
    FREE_BAR_REACH: float
    WIDEST_SPIRAL_GAP: float

    @property
    def DUCTILE(self) -> Sequence[DuctileColumnRules]:
        """Where there are several, the strictest governs each check."""

    @property
    def JOINTS(self) -> JointRules: ...

    JOINTS_BORROWED: bool
    DUCTILE_STANDS_IN: bool
    """Whether the ductile rules are other codes' rules, which the engineer must accept."""

    def strength_factor(
        self, strain: ArrayLike, steel: RebarSteel, spiral: bool = False, hooped: bool = False, /
    ) -> Floats:
        """FR from the farthest bar's tensile strain. `hooped`: confined as in a ductile frame."""

    def least_side(self, large_building: bool, /) -> float: ...
    def least_steel(self, fy: float, /) -> float: ...
    def least_eccentricity(self, depth: float, /) -> float: ...
    def moment_gradient(self, end_ratio: Floats, /) -> Floats: ...
    def negligible_slenderness(self, end_ratio: Floats, axial_ratio: Floats, /) -> Floats: ...
    def sway_magnifier(self, stability: Floats, /) -> Floats:
        """From the storey's index ΣPu Δ/(V h); infinite where the storey is unstable."""

    def negligible_torsion(
        self, fc: float, area: float, perimeter: float, axial: Floats, /
    ) -> Floats: ...
    def shear_stress(self, fc: float, axial_stress: Floats, ratio: Floats, /) -> Floats:
        """Nominal vc. `ratio` is that of the bars at the tension face."""

    def tie_stress_limit(self, fc: float, concrete: Floats, /) -> Floats:
        """The most that ties may add to the nominal stress `concrete`."""

    def shear_spacing(self, fc: float, depth: float, stress: float, on_ties: float, /) -> float:
        """The widest ties under a nominal shear stress, of which they carry `on_ties`."""

    def clear_spacing(self, bar: BarSize, aggregate: float, /) -> float: ...
    def least_tie(self, bar: BarSize, /) -> BarSize: ...
    def tie_spacing(self, bar: BarSize, tie: BarSize, fy: float, least_side: float, /) -> float: ...
    def end_tie_spacing(
        self, bar: BarSize, tie: BarSize, fy: float, least_side: float, /
    ) -> float: ...
    def end_zone(
        self, clear_height: float, larger_side: float, ground_storey: bool, /
    ) -> float: ...
    def held_bar_spacing(self, axial_ratio: float, /) -> float: ...
    def least_spiral(self, fc: float, fy: float, gross: float, core: float, /) -> float: ...
    def dowel_anchorage(
        self, bar: BarSize, fc: float, fy: float, side_cover: float, /
    ) -> float: ...
    def confined_lap(self, bar: BarSize, fc: float, fy: float, cover: float, /) -> float:
        """A tension lap within a ductile column's hoops; `cover` is cb, to the bar's centre."""
