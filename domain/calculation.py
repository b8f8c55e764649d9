"""What the calculator returns: working in titled parts, checks, and what it left out. All SI."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from .checks import Check, Clause
from .findings import Assumption, Message
from .units import Dimension

Cell = float | str | Message | None
"""A number in SI, text that needs no wording, a message, or nothing."""


@dataclass(frozen=True, slots=True)
class Quantity:
    """One named result. The catalogue words it as `quantity-<id>`.

    `formula` is written as a Check's is, and evaluates to `value`.
    """

    id: str
    value: Cell
    dimension: Dimension | None = None
    formula: str = ""
    values: Mapping[str, float] = field(default_factory=dict)
    clause: Clause | None = None

    def substituted(self) -> str:
        return self.formula.format_map({k: f"{v:.6g}" for k, v in self.values.items()})

    def symbolic(self) -> str:
        return self.formula.format_map({name: name for name in self.values})


@dataclass(frozen=True, slots=True)
class Heading:
    """Of a table's column. It is worded as `quantity-<id>` too."""

    id: str
    dimension: Dimension | None = None


@dataclass(frozen=True, slots=True)
class Part:
    """A titled step of the working: quantities, then one table, then remarks."""

    title: Message
    quantities: tuple[Quantity, ...] = ()
    headings: tuple[Heading, ...] = ()
    rows: tuple[tuple[Cell, ...], ...] = ()
    remarks: tuple[Message, ...] = ()


@dataclass(frozen=True, slots=True)
class Calculation:
    parts: tuple[Part, ...] = ()
    checks: tuple[Check, ...] = ()
    gaps: tuple[Message, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    remedies: tuple[Message, ...] = ()
    code: str = ""
    """The id of the edition, where one was used."""
    kind: str = ""
    title: str = ""
    """The file's own. It and `kind` are filled in after the kind's module has run."""

    @property
    def verdict(self) -> Literal["pass", "fail", "incomplete", "unchecked"]:
        """`unchecked` is for an analysis or a pre-sizing, which has nothing to pass."""
        if not all(check.passes for check in self.checks):
            return "fail"
        if self.gaps:
            return "incomplete"
        return "pass" if self.checks else "unchecked"
