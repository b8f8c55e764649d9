"""A stack of columns to design, and its design."""

from dataclasses import dataclass

from ..bars import BarGroup, BarSet, Spaced
from ..checks import Outcome
from ..geometry import Floats, Vec2
from ..materials import Concrete
from ..sections import Section


@dataclass(frozen=True, eq=False)
class Lift:
    """A plumb concrete column from one joint to the next.

    Local x is up, z is `depth_axis` and y = z × x. Factored actions are (combinations, 2): at
    the foot and at the head of the clear height. They include second-order sway. A moment keeps
    its sign along a column in single curvature.
    """

    elements: tuple[str, ...]
    centre: Vec2
    depth_axis: Vec2
    section: Section
    concrete: Concrete
    bottom: float
    top: float
    """The floor levels below and above."""
    joint_depth: float
    """How much of the head lies within beams or slab."""
    unbraced: Vec2
    """Clear length between restraints, for bending about y and about z; twice it if free on top."""
    axial: Floats
    """Compression is positive."""
    moment_y: Floats
    """Bends over the depth; positive stretches the +z face."""
    moment_z: Floats
    """Bends over the width; positive stretches the -y face."""
    shear_y: Floats
    shear_z: Floats
    torsion: Floats
    sustained: Floats
    """(combinations,): the share of the axial load that is dead load, 0 to 1."""
    level: int = 0
    """Index into the results' levels of the floor that it holds up."""
    ground_storey: bool = False


@dataclass(frozen=True, eq=False)
class ColumnStack:
    lifts: tuple[Lift, ...]
    """Bottom first, each standing on the one before. Sections and centres may differ."""
    combinations: tuple[str, ...]
    embedment: float
    """The depth of the footing or beam under the first lift; 0 where the model has none."""
    large_building: bool = False
    """Whether the edition's stricter least size applies (groups A and B1)."""


@dataclass(frozen=True, eq=False)
class LiftDesign:
    lift: Lift
    longitudinal: tuple[BarGroup, ...]
    end_ties: Spaced
    middle_ties: Spaced
    end_zone: float
    """The length of close ties at each end of the clear height."""
    legs: tuple[int, int]
    """Tie legs that run along y and along z."""
    bars: tuple[BarSet, ...]
    outcomes: tuple[Outcome, ...]


@dataclass(frozen=True, eq=False)
class ColumnDesign:
    stack: ColumnStack
    lifts: tuple[LiftDesign, ...]
    mark: str = ""
    """Shared by stacks with the same sections, bars and fate at every level."""

    @property
    def bars(self) -> tuple[BarSet, ...]:
        return tuple(bars for lift in self.lifts for bars in lift.bars)

    @property
    def outcomes(self) -> tuple[Outcome, ...]:
        return tuple(outcome for lift in self.lifts for outcome in lift.outcomes)
