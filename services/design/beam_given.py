"""Checks a beam line whose bars are given. Nothing is added to them."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ...domain.bars import BarSet
from ...domain.basis import Basis
from ...domain.checks import Check, Outcome
from ...domain.codes.edition import Edition
from ...domain.concrete.beam_steel import FIRST_STIRRUP, NO_STIRRUP, BeamSteel, Cage
from ...domain.designs.beams import BeamDesign, BeamFace, BeamLine, Span, StirrupZone
from ...domain.findings import Message, say
from ...domain.units import Dimension
from ..detailing.beam_bars import beam_bars
from .beam_case import BeamCase, detail
from .beam_choice import chosen_steel
from .beam_ductile import faces_of
from .beam_envelope import Envelope
from .beam_flexure import Flexure
from .beam_placed import Placed, placed_steel
from .beam_remedy import remedy
from .beam_review import Review, failures, review
from .beam_shear import Shear
from .beam_typed import typed_steel

_PLACED = "placed"
_SLACK = 0.0006


class _Stretch(NamedTuple):
    """Spans whose bars are given in one way."""

    found: Review
    zones: tuple[tuple[StirrupZone, ...], ...]
    bars: tuple[BarSet, ...] = ()
    faces: tuple[tuple[BeamFace, BeamFace], ...] = ()
    remedy: Message | None = None
    steel: BeamSteel | None = None


def reviewed_line(
    line: BeamLine, basis: Basis, edition: Edition, counted: set[Hashable]
) -> tuple[BeamDesign, list[BeamSteel | None]]:
    """With the steel of each stretch. A bar that is in `counted` belongs to another line."""
    stretches, first = list[_Stretch](), 0
    for source, group in groupby(line.spans, key=lambda span: _source(line, span)):
        spans = tuple(group)
        part = replace(line, spans=spans, seats=line.seats[first : first + len(spans) + 1])
        case = BeamCase(part, Envelope(part), basis, edition, first_span=first)
        if isinstance(source, Message):
            stretches.append(_Stretch([((), (source,))] * len(spans), ((),) * len(spans)))
        else:
            stretches.append(_placed(case) if source == _PLACED else _typed(case))
        first += len(spans)
    found = [(*each, stretch.remedy) for stretch in stretches for each in stretch.found]
    outcomes = tuple(
        Outcome(element, checks, gaps, None if all(c.passes for c in checks) else mending)
        for span, (checks, gaps, mending) in zip(line.spans, found, strict=True)
        for element in span.elements
    )
    faces = tuple(pair for stretch in stretches for pair in stretch.faces)
    design = BeamDesign(
        line,
        tuple(zones for stretch in stretches for zones in stretch.zones),
        tuple(_once([bars for stretch in stretches for bars in stretch.bars], counted)),
        outcomes,
        faces=faces if len(faces) == len(line.spans) else (),
    )
    return design, [stretch.steel for stretch in stretches]


def _source(line: BeamLine, span: Span) -> object:
    """Equal for spans whose bars run through from one to the next; a message if they have none."""
    typed = {line.given.get(element) for element in span.elements}
    if len(typed) > 1:
        return say("beam-gap-mixed-bars")
    if given := typed.pop():
        return given.top, given.bottom, given.side, given.legs
    placed = any(bars.element in span.elements for bars in line.placed)
    return _PLACED if placed else say("beam-gap-no-bars")


def _once(sets: Sequence[BarSet], counted: set[Hashable]) -> Iterator[BarSet]:
    """A model gives a bar under every element that it runs through."""
    for bars in sets:
        if (key := (bars.size, bars.path, bars.shifts)) not in counted:
            counted.add(key)
            yield bars


def _typed(case: BeamCase) -> _Stretch:
    line = case.line
    steel = typed_steel(case, [line.given[span.elements[0]] for span in line.spans])
    bars = beam_bars(line, steel, case.cover, case.edition.concrete)
    cover = _cover(case, steel.cage, case.cover)
    found: Review = [((*checks, cover), gaps) for checks, gaps in _review(case, steel)]
    return _stretch(case, steel, bars, found)


def _placed(case: BeamCase) -> _Stretch:
    elements = {element for span in case.line.spans for element in span.elements}
    bars = tuple(bars for bars in case.line.placed if bars.element in elements)
    placed = placed_steel(case, bars)
    cover = placed.hoops.greatest_cover
    case = replace(case, placed_cover=cover and max(cover, 0.0))
    found: Review = [
        ((*checks, *_placing(case, placed, span)), (*gaps, *_doubts(case, placed, span)))
        for span, (checks, gaps) in enumerate(_review(case, placed.steel))
    ]
    return _stretch(case, placed.steel, bars, found)


def _review(case: BeamCase, steel: BeamSteel) -> Review:
    sizes = {zone.stirrups.size for zones in steel.zones for zone in zones} - {NO_STIRRUP}
    flexure = Flexure(case.with_stirrups(min(sizes, default=NO_STIRRUP)), steel.cage)
    return review(flexure, Shear(flexure), steel.zones)


def _cover(case: BeamCase, cage: Cage, cover: float) -> Check:
    """The development lengths hold only where a bar has a diameter of concrete over it."""
    least, tie = case.basis.covers.beam, cage.stirrup.diameter
    bar = max((run.size.diameter for runs in cage.faces for run in runs), default=0.0)
    return detail(
        "beam-cover",
        case.edition.beams.CLAUSES["cover"],
        max(least, bar - tie),
        max(cover + _SLACK, 0.0),
        Dimension.SIZE,
        "max({r}, {db} - {de})",
        r=least,
        db=bar,
        de=tie,
    )


def _placing(case: BeamCase, placed: Placed, span: int) -> Iterator[Check]:
    rules = case.edition.beams
    yield _cover(case, placed.steel.cage, placed.least_cover)
    if case.hinges[span]:
        ends = zip(placed.hoops.first[span], case.hinged[span:], strict=False)
        first = max(distance for distance, hinged in ends if hinged)
        name, most = "beam-ductile-first-hoop", FIRST_STIRRUP + _SLACK
        yield detail(name, rules.DUCTILE.clause, first, most, Dimension.SIZE, "{s}", s=first)


def _doubts(case: BeamCase, placed: Placed, span: int) -> Iterator[Message]:
    if placed.odd:
        yield say("beam-gap-odd-bars", count=placed.odd)
    twisted = case.torque[case.envelope.spans[span]].any()
    if not placed.hoops.closed and (twisted or case.hinges[span]):
        yield say("beam-gap-open-stirrups")


def _stretch(case: BeamCase, steel: BeamSteel, bars: tuple[BarSet, ...], found: Review) -> _Stretch:
    zones = tuple(
        tuple(zone for zone in each if zone.stirrups.size is not NO_STIRRUP) for each in steel.zones
    )
    mending = None
    if failures(found):
        free = replace(case, placed_cover=None)
        failed = failures(chosen_steel(free)[1])
        mending = remedy(free, failed) if failed else say("beam-remedy-bars")
    faces = faces_of(case, steel.cage) if case.basis.ductile else ()
    return _Stretch(found, zones, bars, faces, mending, steel)
