"""What `trabe check` prints when it is done."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from ...domain.checks import Check, CheckKind
from ...domain.findings import Finding, Message, Severity, say
from ...domain.results import ElementResult, Results, Status
from ...domain.units import Dimension
from ...domain.wording import Wording
from ...services.check import Run
from . import phrases
from .terminal import Terminal

_Item = TypeVar("_Item")
_PLACES = 3
_KINDS_SHOWN = 5
_PASSING_SHOWN = 3


def _kind_of(message: Message) -> str:
    inner = message.values.get("finding")
    return inner.code if isinstance(inner, Message) else message.code


def _placed(finding: Finding) -> Message:
    if not finding.places:
        return finding.message
    places = "; ".join((*finding.places[:_PLACES], *["..."] * (len(finding.places) > _PLACES)))
    return say("summary-finding-at", finding=finding.message, places=places)


@dataclass(frozen=True, slots=True)
class Summary:
    terminal: Terminal
    words: Wording

    def show(self, run: Run) -> None:
        results = run.results
        self._verdict(run)
        self._building_checks(results)
        self._members(results)
        unchecked = (e.reason for e in results.elements if e.status is Status.NOT_CHECKED)
        self._messages("summary-not-checked", [reason for reason in unchecked if reason])
        for severity in (Severity.ERROR, Severity.WARNING):
            found = [_placed(f) for f in results.findings if f.severity is severity]
            self._messages(f"summary-{severity}s", found)
        self._assumptions(results)
        if results.provisional:
            self.terminal.heading(self.words("summary-provisional"))
            self.terminal.line("; ".join(phrases.clauses(results.provisional)), indent=2)
        self._closing(run)

    def _verdict(self, run: Run) -> None:
        results, words, terminal = run.results, self.words, self.terminal
        style = phrases.VERDICT_STYLES[results.verdict]
        terminal.line(f"{run.model.name}: {words(f'verdict-{results.verdict}')}", style)
        if results.objections:
            terminal.line(words("not-for-construction"), style)
        for objection in results.objections:
            terminal.line(f"- {words.text(objection)}", indent=2)
        project = run.project.name if run.project else words("summary-no-project")
        terminal.line(words("summary-basis", code=results.basis.code, project=project))
        for block in results.analysis.blocks[:1]:
            (tx, ty), (vx, vy) = block.periods, block.coefficient
            method = words(f"method-{results.analysis.method}")
            terminal.line(words("summary-method", method=method, tx=tx, ty=ty, vx=vx, vy=vy))
        terminal.line(phrases.status_counts(Counter(e.status for e in results.elements), words))

    def _building_checks(self, results: Results) -> None:
        failing = sorted((c for c in results.checks if not c.passes), key=lambda c: -c.utilisation)
        if failing:
            self.terminal.heading(self.words("summary-building"))
        for alike in _grouped(failing, lambda check: check.id):
            self.terminal.line(f"- {self._check(alike[0])}{self._more(alike)}", indent=2)

    def _members(self, results: Results) -> None:
        failing = [e for e in results.elements if e.status is Status.FAIL]
        ranked = sorted(failing or results.elements, key=lambda e: -(e.utilisation or 0))
        if not failing:
            ranked = [element for element in ranked if element.utilisation]
        groups = _grouped(ranked, _way_of_failing if failing else lambda element: element.kind)
        if groups:
            self.terminal.heading(self.words("summary-worst" if failing else "summary-closest"))
        shown = _KINDS_SHOWN if failing else _PASSING_SHOWN
        for alike in groups[:shown]:
            self._member(alike[0], self._more(alike) if failing else "")
        if failing:
            self._rest(groups[shown:])

    def _member(self, e: ElementResult, more: str) -> None:
        title = phrases.member(e.kind, e.mark, e.name, e.level, e.place, self.words)
        self.terminal.line(f"- {title}{more}", indent=2)
        if check := _governing(e):
            self.terminal.line(self._check(check), indent=4)
        elif e.reason:
            self.terminal.line(self.words.text(e.reason), indent=4)
        if e.remedy:
            self.terminal.line(self.words.text(e.remedy), "cyan", indent=4)

    def _check(self, check: Check) -> str:
        words = self.words
        name = words(f"check-{check.id}")
        if check.where:
            name += f" ({words.text(check.where)})"
        if check.dimension is Dimension.RATIO and not check.capacity:
            return f"{name}: {words('status-fail')}"  # A yes-or-no check has no figures to show.
        return words(
            "summary-check",
            name=name,
            demand=words.quantity(check.demand, check.dimension),
            capacity=words.quantity(check.capacity, check.dimension),
            utilisation=phrases.utilisation(check.utilisation, words),
        )

    def _messages(self, heading: str, messages: Sequence[Message]) -> None:
        groups = sorted(_grouped(messages, _kind_of), key=len, reverse=True)
        if groups:
            self.terminal.heading(self.words(heading))
        for alike in groups[:_KINDS_SHOWN]:
            self.terminal.line(f"- {self.words.text(alike[0])}{self._more(alike)}", indent=2)
        self._rest(groups[_KINDS_SHOWN:])

    def _assumptions(self, results: Results) -> None:
        if results.assumptions:
            self.terminal.heading(self.words("summary-assumptions"))
        for alike in _grouped(results.assumptions, lambda a: (a.key, a.message.code)):
            text = f"- {self.words.text(alike[0].message)}{self._more(alike)} [{alike[0].key}]"
            self.terminal.line(text, indent=2)

    def _closing(self, run: Run) -> None:
        results, words, terminal = run.results, self.words, self.terminal
        terminal.whole("")
        amounts = {"concrete": results.concrete_volume, "rebar": results.rebar_mass}
        terminal.line(words("summary-quantities", **amounts))
        terminal.whole(words("summary-files", folder=str(run.folder.absolute())))
        terminal.line(", ".join(_file_names(run.folder, run.files)), indent=2)
        if run.set_aside:
            folder = run.set_aside[0].relative_to(run.folder).parts[:2]
            where = str(Path(*folder))
            terminal.line(words("summary-set-aside", count=len(run.set_aside), folder=where))
        terminal.whole(words("summary-run", id=run.id[: phrases.SHORT_ID]))
        terminal.line(words("engineer-signs"), "dim")

    def _more(self, alike: Sequence[object]) -> str:
        return f" ({self.words('summary-more', count=len(alike) - 1)})" if alike[1:] else ""

    def _rest(self, groups: Sequence[Sequence[object]]) -> None:
        if count := sum(map(len, groups)):
            self.terminal.line(f"- {self.words('summary-rest', count=count)}", indent=2)


def _grouped(items: Iterable[_Item], key: Callable[[_Item], Hashable]) -> list[list[_Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def _governing(element: ElementResult) -> Check | None:
    """The check behind the element's utilisation. None for a failure that is not a check."""
    checks = [check for check in element.checks if not check.passes]
    if element.status is not Status.FAIL:
        checks = [c for c in element.checks if c.kind in (CheckKind.STRENGTH, CheckKind.SERVICE)]
    return max(checks, key=lambda check: check.utilisation, default=None)


def _way_of_failing(element: ElementResult) -> Hashable:
    if check := _governing(element):
        return element.kind, check.id
    return element.kind, element.reason and element.reason.code


def _file_names(folder: Path, files: Sequence[Path]) -> list[str]:
    """Files by name, and subfolders with their count of files."""
    tops = Counter(file.relative_to(folder).parts[0] for file in files)
    return [name if folder / name in files else f"{name}/ ({n})" for name, n in tops.items()]
