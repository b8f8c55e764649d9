"""Everything a run has found: what the store keeps and the exporters format."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Literal

from .bars import BarSet
from .basis import Basis
from .building import Building, Kind
from .checks import Check, Clause
from .designs.beams import BeamDesign
from .designs.columns import ColumnDesign
from .designs.footings import PadDesign
from .designs.slabs import PanelDesign
from .findings import Assumption, Finding, Message, say
from .frame import Loads
from .geometry import Vec2
from .materials import MaterialKind
from .project import LateralSystem, Regularity
from .structure import Structure


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    NOT_CHECKED = "not_checked"
    NON_STRUCTURAL = "non_structural"
    DUPLICATE = "duplicate"


class Verdict(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    INCOMPLETE = "incomplete"


@dataclass(frozen=True)
class ElementResult:
    id: str
    name: str
    kind: Kind
    material: MaterialKind
    status: Status
    reason: Message | None
    """Why it does not pass: the worst check, what was left out, or why it is not structure."""
    checks: tuple[Check, ...] = ()
    """The governing check of each id."""
    gaps: tuple[Message, ...] = ()
    remedy: Message | None = None
    mark: str = ""
    level: str = ""
    place: str = ""
    """On the grid: `B-2`, or `B / 2-3`."""
    fc: float | None = None

    @cached_property
    def utilisation(self) -> float | None:
        """Of strength and service checks, and of any other check that fails."""
        return max(
            (
                check.utilisation
                for check in self.checks
                if check.kind in ("strength", "service") or not check.passes
            ),
            default=None,
        )


@dataclass(frozen=True, slots=True)
class Level:
    """A framing plan: a floor, or the foundation, with what stands under it."""

    name: str
    elevation: float
    elements: tuple[str, ...]
    """Its slabs, beams and footings, and the columns and walls that reach up to it."""
    foundation: bool = False
    """The footings' level; its columns are those that start on them."""


@dataclass(frozen=True, slots=True)
class StoreyResult:
    """A floor with seismic mass, and the storey under it. Pairs are along x and y."""

    name: str
    block: int
    elevation: float
    weight: float
    mass_centre: Vec2
    """In the building's axes."""
    rotary_inertia: float
    shear: Vec2
    """Reduced, before the load factor."""
    drift: Vec2
    """As the edition's main drift check takes it: amplified, at the worst column."""
    damage_drift: Vec2
    """The same again, where the edition has one check."""
    shear_centre: Vec2 = (0.0, 0.0)
    stiffness_centre: Vec2 = (0.0, 0.0)
    eccentricity: Vec2 = (0.0, 0.0)
    """Of each shear: from the centre of stiffness, across it, to the centre of shear."""
    design_eccentricities: tuple[Vec2, Vec2] = ((0.0, 0.0), (0.0, 0.0))
    overturning: Vec2 = (0.0, 0.0)
    """At the storey's foot."""
    stability: Vec2 = (0.0, 0.0)
    separation: Vec2 = (0.0, 0.0)
    """The least from the property line."""
    stiffness: Vec2 = (0.0, 0.0)
    wilbur_stiffness: Vec2 | None = None


@dataclass(frozen=True, slots=True)
class ModeResult:
    period: float
    block: int = 1
    mass: Vec2 = (0.0, 0.0)
    """The effective share of its block's."""


@dataclass(frozen=True, slots=True)
class BlockResult:
    """A structure that sways on its own. Pairs are along x and y."""

    number: int
    systems: tuple[LateralSystem, LateralSystem]
    bays: tuple[int, int]
    behaviour: Vec2
    """Q, or R."""
    redundancy: float
    periods: Vec2
    coefficient: Vec2
    """Base shear over weight."""
    shear_scale: Vec2
    """What the least base shear multiplied the modal forces by."""
    modal_mass: Vec2
    regularity: Regularity
    measures: Mapping[str, float]
    irregularities: Mapping[str, Regularity]


@dataclass(frozen=True, slots=True)
class Analysis:
    dead_load: float = 0.0
    dead_reactions: float = 0.0
    modes: tuple[ModeResult, ...] = ()
    storeys: tuple[StoreyResult, ...] = ()
    combinations: tuple[str, ...] = ()
    method: Literal["static", "modal"] | None = None
    method_reason: Message | None = None
    blocks: tuple[BlockResult, ...] = ()
    """The heaviest first."""
    clauses: tuple[Clause, ...] = ()
    """Those that set the loads, and that no check names."""

    @property
    def periods(self) -> tuple[float, ...]:
        return tuple(mode.period for mode in self.modes)


@dataclass(frozen=True, eq=False)
class Designs:
    beams: tuple[BeamDesign, ...] = ()
    columns: tuple[ColumnDesign, ...] = ()
    panels: tuple[PanelDesign, ...] = ()
    pads: tuple[PadDesign, ...] = ()

    @property
    def all(self) -> tuple[BeamDesign | ColumnDesign | PanelDesign | PadDesign, ...]:
        return (*self.pads, *self.columns, *self.beams, *self.panels)

    @cached_property
    def bars(self) -> tuple[BarSet, ...]:
        return tuple(bars for design in self.all for bars in design.bars)


@dataclass(frozen=True, eq=False)
class Results:
    building: Building
    """As it was designed: with its repairs, and with a grid even where the model has none."""
    basis: Basis
    levels: tuple[Level, ...]
    elements: tuple[ElementResult, ...]
    checks: tuple[Check, ...]
    """Of the whole building."""
    gaps: tuple[Message, ...]
    """What is assumed or unchecked about the whole building, and so keeps it from passing."""
    findings: tuple[Finding, ...]
    assumptions: tuple[Assumption, ...]
    analysis: Analysis
    designs: Designs
    concrete_volume: float
    structure: Structure | None = None
    loads: Loads | None = None
    """The derived frame and its gravity cases, for export to another solver."""

    @cached_property
    def by_id(self) -> Mapping[str, ElementResult]:
        return {element.id: element for element in self.elements}

    @cached_property
    def rebar_mass(self) -> float:
        return round(sum(bars.mass for bars in self.designs.bars), 3)

    @cached_property
    def provisional(self) -> tuple[str, ...]:
        """The borrowed or unsourced clauses that the verdict rests on."""
        checks = (*self.checks, *(check for e in self.elements for check in e.checks))
        clauses = (*self.analysis.clauses, *(check.clause for check in checks))
        return tuple(sorted({clause.reference for clause in clauses if clause.provisional}))

    def count(self, status: Status) -> int:
        return sum(element.status is status for element in self.elements)

    @cached_property
    def failures(self) -> tuple[Message, ...]:
        counts = {
            "because-elements-fail": self.count(Status.FAIL),
            "because-building-fails": sum(not check.passes for check in self.checks),
        }
        return tuple(say(code, count=count) for code, count in counts.items() if count)

    @cached_property
    def objections(self) -> tuple[Message, ...]:
        """Why this is not for construction; empty only for a pass."""
        reasons = list(self.failures)
        if unchecked := self.count(Status.NOT_CHECKED):
            reasons.append(say("because-elements-not-checked", count=unchecked))
        if not any(element.checks for element in self.elements):
            reasons.append(say("because-nothing-checked"))
        return (*reasons, *self.gaps)

    @property
    def verdict(self) -> Verdict:
        if self.failures:
            return Verdict.FAIL
        return Verdict.INCOMPLETE if self.objections else Verdict.PASS
