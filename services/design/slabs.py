"""Design of solid slab panels on beams."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cache

from ...domain.bars import Spaced
from ...domain.basis import Basis
from ...domain.checks import Check, Outcome
from ...domain.codes.edition import Edition
from ...domain.concrete.slab_contacts import Contact, Side, find_contacts
from ...domain.designs.slabs import Panel, PanelDesign
from ...domain.findings import Message, say
from ..detailing.slab_bars import Reinforced, panel_bars
from .slab_cases import Case, Floors
from .slab_checks import check_panel
from .slab_steel import SlabSteel, Steel
from .slab_strips import Need, least_step

THICKEST = 0.6


def design_panels(
    panels: Sequence[Panel], basis: Basis, edition: Edition
) -> tuple[PanelDesign, ...]:
    """One design for each panel, in order. `Edge.neighbours` index into `panels`."""
    design = SlabSteel(basis, edition)
    contacts = find_contacts(panels)
    floors = Floors(panels, contacts, basis, edition.slabs)
    numbers: dict[Case, int] = {}
    number = {i: numbers.setdefault(case, len(numbers)) for i, case in floors.cases().items()}
    cases = list(numbers)
    needs = [design.top_needs(case) for case in cases]
    bottoms = [design.choose_bottom(case) for case in cases]
    tops = _shared_tops({index: needs[n] for index, n in number.items()}, contacts, design)

    @cache
    def assess(n: int, steel: Steel) -> tuple[tuple[Check, ...], Message | None, dict[int, float]]:
        checks = check_panel(cases[n], steel, needs[n], design)
        remedy = None if all(check.passes for check in checks) else _remedy(cases[n], design)
        return checks, remedy, design.reaches(cases[n], steel, needs[n])

    reinforced, verdicts = {}, {}
    for index, n in number.items():
        steel = Steel(bottoms[n], tuple(tops.get((index, side)) for side in range(4)))
        checks, remedy, reaches = assess(n, steel)
        verdicts[index] = checks, floors.gaps(index), remedy
        reinforced[index] = Reinforced(
            panels[index], cases[n].layout.spanning.axis, *steel, reaches
        )
    bars = panel_bars(reinforced, contacts, basis, edition)

    marks: dict[Hashable, str] = {}
    designs = []
    for index, panel in enumerate(panels):
        if index not in number:
            gaps = (say("slab-unsupported"),)
            outcomes = tuple(Outcome(element, gaps=gaps) for element in panel.elements)
            designs.append(PanelDesign(panel, (None, None), (None,) * 4, (), outcomes))
            continue
        found, (_, gaps_found, remedy) = reinforced[index], verdicts[index]
        kind = _kind(found), bool(gaps_found), remedy is None
        x0, x1, y0, y1 = found.top
        designs.append(
            PanelDesign(
                panel,
                found.bottom,
                (x0, x1, y0, y1),
                bars[index],
                tuple(Outcome(element, *verdicts[index]) for element in panel.elements),
                marks.setdefault(kind, f"L-{len(marks) + 1}"),
            )
        )
    return tuple(designs)


def _shared_tops(
    needs: Mapping[int, Mapping[int, Need]],
    contacts: Mapping[Side, Sequence[Contact]],
    design: SlabSteel,
) -> dict[Side, Spaced]:
    choose = cache(design.choose_top)
    tops: dict[Side, Spaced] = {}
    for sides in _along_one_beam(contacts):
        bars = choose(tuple(needs[index][side] for index, side in sides))
        tops |= dict.fromkeys(sides, bars)
    return tops


def _along_one_beam(contacts: Mapping[Side, Sequence[Contact]]) -> Iterator[list[Side]]:
    seen: set[Side] = set()
    for first in contacts:
        if first not in seen:
            seen.add(first)
            sides = [first]
            for side in sides:
                fresh = [contact.other for contact in contacts[side] if contact.other not in seen]
                seen.update(fresh)
                sides += fresh
            yield sides


def _kind(found: Reinforced) -> Hashable:
    """The same for panels of one size and one set of bars, however they are turned."""
    ways = sorted(
        (round(length, 2), str(bottom), *sorted(map(str, found.top[2 * axis : 2 * axis + 2])))
        for axis, (length, bottom) in enumerate(zip(found.panel.size, found.bottom, strict=True))
    )
    return round(found.panel.thickness, 3), found.panel.concrete.fc, *ways


def _remedy(case: Case, design: SlabSteel) -> Message:
    """The least whole number of centimetres that passes."""

    def passing(centimetres: int) -> float | None:
        trial = case.thickened(centimetres / 100, design.edition.slabs)
        needs = design.top_needs(trial)
        top = tuple(design.choose_top([needs[i]]) if i in needs else None for i in range(4))
        checks = check_panel(trial, Steel(design.choose_bottom(trial), top), needs, design)
        return centimetres / 100 if all(check.passes for check in checks) else None

    thickness = least_step(
        math.floor(case.layout.thickness * 100 + 1e-6) + 1, round(THICKEST * 100), passing
    )
    if thickness is None:
        return say("remedy-slab-none", thickness=THICKEST)
    return say("remedy-slab-thickness", thickness=thickness)
