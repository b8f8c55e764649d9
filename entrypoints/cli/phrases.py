"""Phrases that the summary and the stored runs share."""

import math
from collections.abc import Iterable, Mapping

from ...domain.checks import NO_CAPACITY
from ...domain.wording import Wording

SHORT_ID = 12
VERDICT_STYLES = {"pass": "bold green", "fail": "bold red", "incomplete": "bold yellow"}
_STATUSES = ("pass", "fail", "not_checked", "non_structural", "duplicate")


def status_counts(counts: Mapping[str, int], words: Wording) -> str:
    parts = (words(f"count-{s}", count=counts[s]) for s in _STATUSES if counts.get(s))
    return words("summary-elements", count=sum(counts.values()), parts=", ".join(parts))


def utilisation(ratio: float, words: Wording) -> str:
    if ratio >= NO_CAPACITY:
        return words("summary-no-capacity")
    # Rounded up, so that a failure never prints as 1.00.
    return words("summary-utilisation", ratio=math.ceil(round(ratio * 100, 7)) / 100)


def member(kind: str, mark: str, name: str, level: str, place: str, words: Wording) -> str:
    first, *others = mark.split(", ")  # A slab has a mark for each kind of panel.
    mark = f"{first} ... {others[-1]}" if others[2:] else mark
    quoted = f'"{name}"' if name not in ("", mark) else ""
    title = " ".join(filter(None, (words(f"kind-{kind}"), mark, quoted)))
    return ", ".join(filter(None, (title, level, place)))


def clauses(references: Iterable[str]) -> list[str]:
    """One entry for each document, with each of its sections once."""
    sections: dict[str, dict[str, None]] = {}
    for reference in sorted(part for joined in references for part in joined.split("; ")):
        document, *cited = reference.split(" §")
        sections.setdefault(document, {}).update({f"§{c.rstrip(',')}": None for c in cited})
    return [f"{document} {', '.join(cited)}".strip() for document, cited in sections.items()]
