"""What is said about members: view titles, where they stand, and why they do not pass."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Protocol, TypeVar

from ...domain.checks import NO_CAPACITY, Outcome
from ...domain.findings import say
from ...domain.materials import Concrete
from ...domain.plugins import Export
from ...domain.results import ElementResult, Level, Status
from ...domain.sections import Section, SectionShape
from ...domain.units import Dimension
from ...domain.wording import Wording
from . import layers
from .figure import Figure
from .lettering import LARGE, NORMAL, shorten, width, wrap


class Marked(Protocol):
    @property
    def mark(self) -> str: ...
    @property
    def outcomes(self) -> tuple[Outcome, ...]: ...


Design = TypeVar("Design", bound=Marked)


def by_mark(designs: Iterable[Design]) -> list[list[Design]]:
    """The designs that share each mark, in the marks' order: T-2 before T-10."""
    alike: dict[str | int, list[Design]] = {}
    for index, design in enumerate(designs):
        alike.setdefault(design.mark or index, []).append(design)
    return sorted(alike.values(), key=lambda same: natural(same[0].mark))


def natural(mark: str) -> tuple[str, int, str]:
    return mark.rstrip("0123456789"), len(mark), mark


def members(export: Export, outcomes: Iterable[Outcome]) -> list[ElementResult]:
    ids = dict.fromkeys(outcome.element for outcome in outcomes)
    return [export.results.by_id[each] for each in ids if each in export.results.by_id]


def fate(outcomes: Sequence[Outcome]) -> Status:
    if any(outcome.fails for outcome in outcomes):
        return Status.FAIL
    whole = outcomes and all(outcome.checks and not outcome.gaps for outcome in outcomes)
    return Status.PASS if whole else Status.NOT_CHECKED


def worst(elements: Iterable[ElementResult]) -> ElementResult | None:
    """The one to speak for them all, unless they all pass."""
    flagged = (element for element in elements if element.status in layers.FLAGGED)
    return max(flagged, key=lambda e: (e.status is Status.FAIL, e.utilisation or 0), default=None)


def status_of(export: Export, outcomes: Iterable[Outcome]) -> Status:
    """The worst status among their elements, which may have more against them than the design."""
    element = worst(members(export, outcomes))
    return element.status if element else Status.PASS


def stamp(wording: Wording, status: Status) -> str:
    return wording(f"status-{status}").upper() if status in layers.FLAGGED else ""


def reason(wording: Wording, element: ElementResult) -> str:
    """With the demand over the capacity of the check that it names."""
    if element.reason is None:
        return ""
    words, named = wording.text(element.reason), element.reason.values.get("check")
    for check in element.checks:
        if named == say(f"check-{check.id}") and 1 < check.utilisation < NO_CAPACITY:
            return f"{words} ({math.ceil(check.utilisation * 100)}%)"
    return words


def sizes(wording: Wording, *lengths: float) -> str:
    return "x".join(wording.number(length, Dimension.SIZE) for length in lengths)


def section_size(wording: Wording, section: Section) -> str:
    if section.shape is SectionShape.CIRCLE:
        return f"Ø{sizes(wording, section.width)}"
    return sizes(wording, section.width, section.depth)


def elevation(export: Export, z: float) -> str:
    height = round(z - export.results.building.datum, 2)
    return f"{height:+.2f}" if height else "±0.00"


def level_name(export: Export, level: Level) -> str:
    height = elevation(export, level.elevation)
    return level.name if height.strip("+±") in level.name else f"{level.name} ({height})"


def grade(export: Export, concrete: Concrete) -> str:
    """Said only where it is not the one in the general notes."""
    if math.isclose(concrete.fc, export.results.basis.concrete.fc, rel_tol=1e-3):
        return ""
    return f"f'c = {export.wording.quantity(concrete.fc, Dimension.STRESS)}"


def listed(words: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(filter(None, words)))


def run_of(places: Sequence[str]) -> str:
    """`B / 1-2` and `B / 2-3` read `B / 1-3`."""
    halves = [place.partition(" / ")[::2] for place in places]
    for run in (0, 1):
        axes = {each[1 - run] for each in halves}
        spans = [each[run].split("-") for each in halves]
        joined = all(a[-1] == b[0] for a, b in pairwise(spans))
        if len(axes) == 1 and all(axes) and joined and spans[0][0] != spans[-1][-1]:
            return " / ".join((f"{spans[0][0]}-{spans[-1][-1]}", *axes)[:: -1 if run else 1])
    return listed(places)


def caption(
    figure: Figure,
    export: Export,
    title: str,
    details: Iterable[str] = (),
    elements: Iterable[ElementResult] = (),
) -> None:
    """Title the view, under all that it holds, and stamp it if its elements do not pass."""
    wording, box = export.wording, figure.extents()
    room, x, y = max(box.width, 90.0), box.left, box.bottom - 4 - LARGE
    title = shorten(title, room - 25, LARGE, bold=True)
    end = x + width(title, LARGE, bold=True)
    figure.write(layers.TITLE, (x, y), title, LARGE, bold=True)
    figure.line(layers.TITLE, (x, y - 1.6), (end, y - 1.6))
    if figure.scale:
        figure.write(layers.TEXT, (end + 3, y), wording("view-scale", scale=figure.scale))
    y -= 2.6
    for detail in details:
        y = figure.paragraph(layers.TEXT, (x, y), wrap(detail, room))
    if element := worst(elements):
        layer = layers.FLAGGED[element.status]
        word = stamp(wording, element.status)
        figure.paragraph(layer, (x, y - 0.6), [word], NORMAL, bold=True)
        indent = width(word, NORMAL, bold=True) + 2
        remedy = f"; {wording.text(element.remedy)}" if element.remedy else ""
        why = f"{listed((element.level, element.place))}: {reason(wording, element)}{remedy}"
        figure.paragraph(layer, (x + indent, y - 1.2), wrap(why, room - indent))
