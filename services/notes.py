"""What the stages of a run have to say, gathered as they go."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..domain.checks import Check, CheckKind, Clause, Outcome
from ..domain.findings import Assumption, Finding, Message, Severity, say
from ..domain.results import Status
from ..domain.units import Dimension

OWN_RULE = Clause("Trabe")
"""For checks of the model, which no code clause asks for."""


@dataclass
class Notes:
    findings: list[Finding] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    gaps: list[Message] = field(default_factory=list)
    outcomes: defaultdict[str, list[Outcome]] = field(default_factory=lambda: defaultdict(list))
    set_aside: dict[str, tuple[Status, Message]] = field(default_factory=dict)
    """Elements that need no check: duplicates, and what is not structure."""

    def find(
        self, code: str, severity: Severity, elements: Iterable[str], **values: float | str
    ) -> None:
        """One finding for all of `elements`; nothing if there are none."""
        if ids := tuple(dict.fromkeys(elements)):
            self.findings.append(Finding(say(code, count=len(ids), **values), severity, ids))

    def assume(self, code: str, key: str, **values: float | str | Message) -> None:
        self.assumptions.append(Assumption(say(code, **values), key))

    def assume_of(
        self, code: str, key: str, elements: Iterable[str], **values: float | str | Message
    ) -> None:
        if ids := tuple(dict.fromkeys(elements)):
            self.assumptions.append(Assumption(say(code, count=len(ids), **values), key, ids))

    def leave_unchecked(self, elements: Iterable[str], reason: Message) -> None:
        for element in dict.fromkeys(elements):
            self.outcomes[element].append(Outcome(element, gaps=(reason,)))

    def record(self, outcomes: Iterable[Outcome]) -> None:
        for outcome in outcomes:
            self.outcomes[outcome.element].append(outcome)

    def exempt(self, elements: Iterable[str], status: Status, reason: Message) -> None:
        self.set_aside.update(dict.fromkeys(elements, (status, reason)))

    def condemn(self, elements: Iterable[str], fault: str) -> None:
        """Fails elements for a fault of the model: `no-load-path` or `mechanism`."""
        ids = tuple(dict.fromkeys(elements))
        check = Check(fault, CheckKind.MODEL, OWN_RULE, 1.0, 0.0, Dimension.RATIO, "0")
        for element in ids:
            self.outcomes[element].append(Outcome(element, (check,), remedy=say(f"remedy-{fault}")))
        self.find(fault, Severity.ERROR, ids)
