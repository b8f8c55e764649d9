"""The table that says why members fail or were not checked, and what would mend them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ...domain.building import Kind
from ...domain.checks import CheckKind
from ...domain.designs.slabs import PanelDesign
from ...domain.findings import say
from ...domain.plugins import Export
from ...domain.results import ElementResult, Status
from . import layers
from .captions import fate, listed, members, natural, reason, run_of, stamp, worst
from .packing import Block
from .tables import Row, table

_HEADS = ("element", "level", "place", "status", "reason", "remedy")


def remarks(
    export: Export, elements: Iterable[ElementResult], panels: Sequence[PanelDesign] = ()
) -> list[Block]:
    """Of those with one mark and one remedy, the worst speaks for the rest."""
    wording = export.wording
    alike: dict[tuple[object, ...], list[ElementResult]] = {}
    for e in _by_panel(export, elements, panels):
        if e.status in layers.FLAGGED:
            cause = e.reason.code if e.reason and not (e.mark and e.status is Status.FAIL) else ""
            remedy = wording.text(e.remedy) if e.remedy else ""
            key = (e.status is not Status.FAIL, e.kind, natural(e.mark), cause, remedy)
            alike.setdefault(key, []).append(e)
    many_levels = len({e.level for same in alike.values() for e in same}) > 1
    rows = []
    for _, same in sorted(alike.items()):
        element = worst(same) or same[0]
        cells = (
            f"{wording(f'kind-{element.kind}').capitalize()} {element.mark}",
            listed(e.level for e in same) if many_levels else "",
            run_of(sorted({e.place for e in same})),
            stamp(wording, element.status),
            reason(wording, element),
            wording.text(element.remedy) if element.remedy else "",
        )
        rows.append(Row(cells, layers.FLAGGED[element.status]))
    return table(wording("table-remarks"), [wording(f"head-{h}") for h in _HEADS], rows, widest=54)


def _by_panel(
    export: Export, elements: Iterable[ElementResult], panels: Sequence[PanelDesign]
) -> Iterator[ElementResult]:
    """A slab is often a whole floor: its panels speak for themselves, and it for the rest."""
    outcomes = [outcome for design in panels for outcome in design.outcomes]
    failed = {outcome.element for outcome in outcomes if outcome.fails}
    told = {(outcome.element, gap.code) for outcome in outcomes for gap in outcome.gaps}
    for e in elements:
        if e.kind is not Kind.SLAB or not e.checks:
            yield e
            continue
        if e.status is Status.FAIL and e.id not in failed:
            yield replace(e, mark="")
        for gap in e.gaps:
            if (e.id, gap.code) not in told:
                yield replace(e, mark="", status=Status.NOT_CHECKED, reason=gap, remedy=None)
    for design in panels:
        for outcome in design.outcomes[:1]:
            why = next(iter(outcome.gaps), None)
            if failing := [check for check in outcome.checks if not check.passes]:
                check = max(
                    failing, key=lambda c: (c.kind is not CheckKind.DETAILING, c.utilisation)
                )
                why = say("fails-in", check=say(f"check-{check.id}"))
            for slab in members(export, [outcome]):
                yield replace(
                    slab,
                    mark=design.mark,
                    place="",
                    status=fate([outcome]),
                    checks=outcome.checks,
                    reason=why,
                    remedy=outcome.remedy,
                )
