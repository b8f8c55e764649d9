"""Each element's bars, as a Mexican drawing calls them: 4#5+2#4, E#3@15, #4@20 A/S."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from ...domain.bars import BarGroup, BarRole, BarSize, Spaced
from ...domain.designs.beams import BeamDesign
from ...domain.designs.columns import LiftDesign
from ...domain.designs.footings import PadDesign
from ...domain.designs.slabs import PanelDesign
from ...domain.geometry import Vec2
from ...domain.results import Designs
from ...domain.wording import Wording

_INSIDE_FACE = 0.01


@dataclass
class Reinforcement:
    """An element that holds several spans, lifts or panels has a call for each."""

    member: str = ""
    """The kind of design, as `Covers` names it."""
    calls: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    pitches: dict[str, float] = field(default_factory=dict)
    """The closest spacing, under its name in the standard set."""
    pad: PadDesign | None = None
    mass: float = 0.0

    def call(self, name: str) -> str:
        calls = [call for call in self.calls.get(name, ()) if call]
        in_order = self.member in ("beam", "column") and len(set(calls)) > 1
        return "; ".join(calls if in_order else dict.fromkeys(calls))

    def note_pitch(self, name: str, bars: Iterable[Spaced | None]) -> None:
        for spaced in filter(None, bars):
            self.pitches[name] = min(spaced.spacing, self.pitches.get(name, spaced.spacing))


Found = defaultdict[str, Reinforcement]


def reinforcement_by_element(designs: Designs, wording: Wording) -> dict[str, Reinforcement]:
    found: Found = defaultdict(Reinforcement)
    # A design for which no bars could be chosen has nothing to call.
    for beam in designs.beams:
        if beam.bars:
            _add_beam(found, beam, wording)
    for lift in (lift for column in designs.columns for lift in column.lifts if lift.bars):
        _add_lift(found, lift, wording)
    for panel in designs.panels:
        _add_panel(found, panel, wording)
    for pad in designs.pads:
        if pad.bars:
            _add_pad(found[pad.pad.element], pad, wording)
    for bars in designs.bars:
        found[bars.element].mass += bars.mass
    return dict(found)


def _add_beam(found: Found, design: BeamDesign, wording: Wording) -> None:
    """Top bars are counted at the faces of the supports, and the others at mid-span."""
    line = design.line
    reaches = [
        (bars, along.min(), along.max())
        for bars in design.bars
        if bars.role in (BarRole.TOP, BarRole.BOTTOM, BarRole.SIDE)
        for along in [np.subtract(bars.path, line.origin) @ line.direction]
    ]

    def cut(role: BarRole, position: float) -> str:
        counts: Counter[BarSize] = Counter()
        for bars, start, end in reaches:
            if bars.role is role and start <= position <= end:
                counts[bars.size] += bars.count
        return _groups(BarGroup(counts[size], size) for size in sorted(counts, reverse=True))

    for index, (span, zones) in enumerate(zip(line.spans, design.zones, strict=True)):
        faces = span.start + _INSIDE_FACE, span.end - _INSIDE_FACE
        held = [face for face, seat in zip(faces, line.seats[index:], strict=False) if seat]
        middle = (span.start + span.end) / 2
        calls = {
            "TopBars": _along([cut(BarRole.TOP, face) for face in held]),
            "BottomBars": cut(BarRole.BOTTOM, middle),
            "SideBars": cut(BarRole.SIDE, middle),
            "Stirrups": _along([_ties(zone.stirrups, zone.legs, wording) for zone in zones]),
        }
        for element in span.elements:
            _record(found[element], "beam", calls)
            found[element].note_pitch("StirrupBarPitch", (zone.stirrups for zone in zones))


def _add_lift(found: Found, design: LiftDesign, wording: Wording) -> None:
    # Given bars may have no ties, which a spacing of nil stands for.
    placed = [each for each in (design.end_ties, design.middle_ties) if each.spacing]
    ties = _ties(design.end_ties, max(design.legs), wording) if placed else ""
    if design.middle_ties != design.end_ties:
        ties = wording("notation-zones", ends=ties, middle=f"E{design.middle_ties}")
    calls = {"LongitudinalBars": _groups(design.longitudinal), "Stirrups": ties}
    for element in design.lift.elements:
        _record(found[element], "column", calls)
        found[element].note_pitch("HoopBarPitch", placed)


def _add_panel(found: Found, design: PanelDesign, wording: Wording) -> None:
    short, long = _short_and_long(design.panel.size)
    over_edges = design.top[:2], design.top[2:]
    calls = {"BottomBars": _mesh(design.bottom[short], design.bottom[long], wording)}
    for element in design.panel.elements:
        entry = found[element]
        _record(entry, "slab", calls)
        entry.calls["TopBars"] += [str(bars) for bars in design.top if bars]
        for way, axis in (("Short", short), ("Long", long)):
            entry.note_pitch(f"{way}InsideCenterLowerBarPitch", [design.bottom[axis]])
            entry.note_pitch(f"{way}InsideEndTopBarPitch", over_edges[axis])


def _add_pad(entry: Reinforcement, design: PadDesign, wording: Wording) -> None:
    short, long = _short_and_long(design.pad.size)
    layers = {"BottomBars": design.bottom, "TopBars": design.top}
    calls = {name: _mesh(bars[short], bars[long], wording) for name, bars in layers.items() if bars}
    _record(entry, "footing", calls)
    entry.pad = design


def _record(entry: Reinforcement, member: str, calls: dict[str, str]) -> None:
    entry.member = member
    for name, call in calls.items():
        entry.calls[name].append(call)


def _short_and_long(size: Vec2) -> tuple[int, int]:
    return (0, 1) if size[0] <= size[1] else (1, 0)


def _groups(groups: Iterable[BarGroup]) -> str:
    return "+".join(map(str, groups))


def _along(calls: list[str]) -> str:
    return " / ".join(calls if len(set(calls)) > 1 else calls[:1])


def _ties(ties: Spaced, legs: int, wording: Wording) -> str:
    return wording("notation-legs", ties=f"E{ties}", legs=legs) if legs > 2 else f"E{ties}"


def _mesh(short: Spaced | None, long: Spaced | None, wording: Wording) -> str:
    if not (short or long):
        return ""
    if short == long:
        return wording("notation-both-ways", bars=str(short))
    return wording("notation-each-way", short=str(short or "-"), long=str(long or "-"))
