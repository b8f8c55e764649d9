"""A stack of columns to design, and its design."""

from dataclasses import dataclass

from ..bars import BarGroup, BarSet, BarSize, Spaced
from ..checks import Outcome
from ..detailing import GivenBars
from ..geometry import Floats, Region, Vec2
from ..materials import Concrete
from ..sections import Section


@dataclass(frozen=True, eq=False)
class Sway:
    """The sideways movement of a lone column's storey, in one direction.

    Give `stability`, or `storey_load` with `storey_critical`. With neither, the column stands for
    its whole storey, and all its moments are magnified.
    """

    moments: Floats
    """First-order moments from the sway, (combinations, 2). Magnified, they add to the lift's."""
    stability: float | None = None
    """ΣPu Δ/(V h), with Δ the first-order drift under the storey shear V."""
    storey_load: float | None = None
    """ΣPu."""
    storey_critical: float | None = None
    """ΣPc, before the edition's reduction factor."""


@dataclass(frozen=True, eq=False)
class Restraint:
    """How a lone column is held for bending about one axis. With no `sway` it is braced."""

    length_factor: float | None = None
    """k. If not given it comes from `psi`; failing that it is 1 braced, and 2 with sway."""
    psi: Vec2 | None = None
    """Σ(EI/L) of the columns over that of the beams, at the foot and at the head; 0 is fixed."""
    sway: Sway | None = None


@dataclass(frozen=True, slots=True)
class JointBeam:
    """A beam at a column's face, with the bars it really has there."""

    direction: Vec2
    """In plan, away from the column."""
    through: Vec2
    """A point of its axis in plan."""
    width: float
    depth: float
    span: float
    """Clear."""
    areas: Vec2
    """Of the top and of the bottom bars."""
    largest_bar: BarSize
    nominal: Vec2
    """Hogging and sagging strengths, as is `probable`."""
    probable: Vec2
    passes_through: bool
    """Whether its bars go on into a span beyond the column."""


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
    given: GivenBars | None = None
    """Typed bars, which are checked and not chosen. They win over `modelled`."""
    modelled: tuple[BarSet, ...] = ()
    """All the bars that the model has in the lift's elements; they may run on into other lifts."""
    restraints: tuple[Restraint, Restraint] | None = None
    """Of a lone column, about y and about z. In a building k is 1 and the moments hold the sway."""
    quake_axial: Floats | None = None
    """(combinations,): the earthquake's part of the axial load."""
    head_node: int = -1
    beam_count: int = 0
    """How many beams meet the head."""
    beams: tuple[JointBeam, ...] = ()
    """Those that frame into the head, in a ductile frame."""


@dataclass(frozen=True, eq=False)
class ColumnStack:
    lifts: tuple[Lift, ...]
    """Bottom first, each standing on the one before. Sections and centres may differ."""
    combinations: tuple[str, ...]
    embedment: float
    """The depth of the footing or beam under the first lift; 0 where the model has none."""
    large_building: bool = False
    """Whether the edition's stricter least size applies (groups A and B1)."""
    seismic: tuple[bool, ...] = ()
    """Which combinations have earthquake. If none is marked, ductile rules take them all."""
    support: Region | None = None
    """In plan, the footing or beams that the dowels' feet must stay inside."""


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
    spiral: bool = False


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
