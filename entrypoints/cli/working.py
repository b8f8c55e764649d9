"""A calculation as text: each result with its clause, its formula and the values put into it."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...domain.calculation import Calculation, Cell, Heading, Part, Quantity
from ...domain.checks import Check, Clause
from ...domain.findings import Message
from ...domain.units import Dimension
from ...domain.wording import Wording
from . import phrases
from .terminal import Terminal


@dataclass(frozen=True)
class Working:
    terminal: Terminal
    words: Wording

    def show(self, calculation: Calculation) -> None:
        words = self.words
        heading = (calculation.title, calculation.kind, calculation.code)
        self.terminal.whole(" | ".join(filter(None, heading)), "bold")
        if calculation.checks or any(q.formula for p in calculation.parts for q in p.quantities):
            self.terminal.line(words("calc-formulas-in-si"))
        for part in calculation.parts:
            self._part(part)
        if calculation.checks:
            self.terminal.heading(words("calc-checks"))
        for check in calculation.checks:
            self._check(check)
        guesses = [f"{words.text(a.message)} [{a.key}]" for a in calculation.assumptions]
        self._list("calc-assumptions", guesses)
        self._list("calc-gaps", [words.text(gap) for gap in calculation.gaps])
        self._list("calc-failures", [self._named(c) for c in calculation.checks if not c.passes])
        self._list("calc-remedies", [words.text(remedy) for remedy in calculation.remedies])
        self.terminal.whole("")
        verdict = calculation.verdict
        self.terminal.whole(
            words(f"verdict-{verdict}"), phrases.VERDICT_STYLES.get(verdict, "bold")
        )
        if calculation.checks:
            self.terminal.line(words("engineer-signs"))

    def _list(self, title: str, items: Sequence[str]) -> None:
        if items:
            self.terminal.heading(self.words(title))
        for item in items:
            self.terminal.line(f"- {item}", indent=2)

    def _part(self, part: Part) -> None:
        self.terminal.heading(self.words.text(part.title))
        for quantity in part.quantities:
            value = self._cell(quantity.value, quantity.dimension)
            if quantity.dimension and isinstance(quantity.value, float | int):
                value = self.words.quantity(quantity.value, quantity.dimension)
            self.terminal.line(f"{self.words(f'quantity-{quantity.id}')}: {value}", indent=2)
            self._formula(quantity, "", 4)
        if part.rows:
            self._table(part.headings, part.rows)
        for remark in part.remarks:
            self.terminal.line(self.words.text(remark), indent=2)

    def _table(self, headings: Sequence[Heading], rows: Sequence[Sequence[Cell]]) -> None:
        columns = []
        for heading, cells in zip(headings, zip(*rows, strict=True), strict=True):
            unit = self.words.symbol(heading.dimension) if heading.dimension else ""
            texts = [self.words(f"quantity-{heading.id}"), unit]
            texts += [self._cell(cell, heading.dimension) for cell in cells]
            align = str.rjust if any(isinstance(c, float | int) for c in cells) else str.ljust
            width = max(map(len, texts))
            columns.append([align(text, width) for text in texts])
        for line in map("  ".join, zip(*columns, strict=True)):
            if line.strip():
                self.terminal.whole(f"  {line}".rstrip())

    def _cell(self, cell: Cell, dimension: Dimension | None) -> str:
        if isinstance(cell, Message):
            return self.words.text(cell)
        if cell is None or isinstance(cell, str):
            return cell or "-"
        return self.words.number(cell, dimension) if dimension else f"{cell:z.6g}"

    def _named(self, check: Check) -> str:
        where = self.words.text(check.where) if check.where else ""
        return ", ".join(filter(None, (self.words(f"check-{check.id}"), where, check.combination)))

    def _check(self, check: Check) -> None:
        words = self.words
        status = words("status-pass" if check.passes else "status-fail")
        self.terminal.line(f"- {self._named(check)}: {status}", "" if check.passes else "red", 2)
        demand, capacity = (
            words.quantity(side, check.dimension) for side in (check.demand, check.capacity)
        )
        ratio = phrases.utilisation(check.utilisation, words)
        self.terminal.line(f"{demand} {'≤' if check.passes else '>'} {capacity}; {ratio}", indent=6)
        self._formula(check, words(f"calc-{check.gives}") + " ", 6)

    def _formula(self, shown: Quantity | Check, subject: str, indent: int) -> None:
        if shown.clause:
            self.terminal.line(self._clause(shown.clause), indent=indent)
        if shown.values:
            self.terminal.line(f"{subject}= {shown.symbolic()}", indent=indent)
            self.terminal.line(f"= {shown.substituted()}", indent=indent + len(subject))

    def _clause(self, clause: Clause) -> str:
        if clause.provisional:
            return self.words("calc-provisional", reference=clause.reference)
        return clause.reference
