"""A check with its working, and what a design has to say about one element."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from .findings import Message
from .units import Dimension

NO_CAPACITY = 999.0
"""The utilisation reported where the capacity is zero or a number is missing."""


class CheckKind(StrEnum):
    STRENGTH = "strength"
    SERVICE = "service"
    DETAILING = "detailing"
    MODEL = "model"


@dataclass(frozen=True, slots=True)
class Clause:
    """Where a rule comes from. A borrowed, remembered or unsourced rule is provisional."""

    reference: str
    provisional: bool = False


@dataclass(frozen=True, slots=True)
class Check:
    """Demand against capacity, both magnitudes in SI. The catalogue words it as `check-<id>`.

    `formula` is an expression over `values` (with `sqrt`, `min`, `max`, `abs` and `pi`) that
    evaluates to the side named by `gives`.
    """

    id: str
    kind: CheckKind
    clause: Clause
    demand: float
    capacity: float
    dimension: Dimension
    formula: str
    values: Mapping[str, float] = field(default_factory=dict)
    gives: Literal["capacity", "demand"] = "capacity"
    combination: str = ""
    where: Message | None = None
    utilisation: float = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        sound = 0 <= self.demand < math.inf and 0 < self.capacity < math.inf
        # Nine decimals: a size that is exactly the least allowed must not fail by round-off.
        ratio = round(float(self.demand / self.capacity), 9) if sound else NO_CAPACITY
        object.__setattr__(self, "utilisation", min(ratio, NO_CAPACITY))

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1

    def substituted(self) -> str:
        return self.formula.format_map({k: f"{v:.6g}" for k, v in self.values.items()})

    def symbolic(self) -> str:
        return self.formula.format_map({name: name for name in self.values})


@dataclass(frozen=True, slots=True)
class Outcome:
    """The checks of one element, or of one span, lift or panel of it."""

    element: str
    checks: tuple[Check, ...] = ()
    gaps: tuple[Message, ...] = ()
    """What could not be checked. An element with a gap never passes."""
    remedy: Message | None = None
    """For a failure: the least section that would work, or why none would."""

    @property
    def fails(self) -> bool:
        return not all(check.passes for check in self.checks)
