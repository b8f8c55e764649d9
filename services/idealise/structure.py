"""Building → Structure: the steps of idealisation, in order."""

from collections.abc import Collection

import numpy as np

from ...domain.basis import Basis
from ...domain.building import Building, Space
from ...domain.codes.edition import Edition
from ...domain.findings import Finding, Severity, say
from ...domain.geometry import Floats
from ...domain.project import Project, Role
from ...domain.results import Status
from ...domain.structure import Deck, Part, Structure
from ..notes import Notes
from .advice import advise
from .boxes import Neighbours
from .decks import SAME_LEVEL, gather_decks, level_beams, restore_beam_depths, with_assumed_floors
from .duplicates import without_duplicates
from .feet import footing_stops, ground_stops
from .framing import Framing, frame_up
from .ground import BEDDED, Ground, find_ground
from .joints import connected_sticks, join
from .parts import FRAME_ROLES, WALL_ROLES, assign_parts
from .piers import stand_piers
from .stand_ins import is_fitting
from .sticks import Stick, contact_stops, floor_stops, make_sticks
from .strips import slab_strips

_NOTABLE_GAP = 0.002
_CANTILEVER_HEIGHT = 10.0
"""From the first floor to the top one."""


def idealise(
    building: Building,
    project: Project,
    basis: Basis,
    edition: Edition,
    notes: Notes,
    without: Collection[str] = (),
) -> Structure:
    """The elements named in `without` are left out, as those of a mechanism must be."""
    parts = assign_parts(building, project, basis, edition, notes)
    parts = [part for part in without_duplicates(parts, notes) if part.id not in without]
    parts, ground = find_ground(parts, building.datum, notes)
    decks = gather_decks(parts)
    parts = restore_beam_depths(parts, decks, notes)
    beam_levels = level_beams(parts, decks)
    decks = with_assumed_floors(parts, decks, beam_levels, ground, basis, notes)

    sticks = make_sticks(parts, beam_levels)
    stops = floor_stops(sticks, decks)
    stops += contact_stops(sticks, stops) + footing_stops(sticks, ground)
    stops += ground_stops(sticks, stops, ground)
    first_link = max((stop.link for stop in stops), default=0) + 1
    grounded = connected_sticks(sticks, stops)[1]
    piers, pier_stops = stand_piers(parts, sticks, grounded, decks, ground, first_link)
    sticks, stops = sticks + piers, stops + pier_stops
    strips, strip_stops, hung = slab_strips(sticks, stops, decks)
    sticks, stops = sticks + strips, stops + strip_stops
    pinned = _pinned_precast(sticks, decks, notes)
    joints = join(sticks, stops)
    framing = frame_up(sticks, joints, decks, basis.analysis, pinned)
    apart = (j for j in joints.all if j.stops and min(stop.gap for stop in j.stops) > _NOTABLE_GAP)
    notes.find("gaps-closed", Severity.INFO, (sticks[joint.stick].part.id for joint in apart))

    on_slabs = [sticks[index].part.id for index in hung]
    notes.find("held-by-slab", Severity.WARNING, on_slabs)
    notes.leave_unchecked(on_slabs, say("stands-on-slab"))
    lost = _note_unsupported(framing.unsupported, parts, ground, notes)
    structure = Structure(
        parts=tuple(part for part in parts if part.id not in lost),
        decks=tuple(decks),
        frame=framing.frame,
        members=framing.members,
        joinery=framing.joinery,
        footing_at=framing.footing_at,
        block=framing.block,
        levels=_levels(framing, decks, beam_levels, ground),
        ground=ground.level,
        street=ground.street,
        spaces=_spaces(building, project, edition, notes),
    )
    swallowed = (
        s.part for s in sticks if s.part.id not in structure.solved and s.part.id not in lost
    )
    fittings = (part.id for part in swallowed if not part.concrete and is_fitting(part.shape))
    notes.exempt(fittings, Status.NON_STRUCTURAL, say("fitting"))
    advise(structure, basis, notes)
    return structure


def _spaces(
    building: Building, project: Project, edition: Edition, notes: Notes
) -> tuple[Space, ...]:
    """The project file's use wins over the model's; a room that it would underload is a finding."""
    if project.use is None:
        if building.spaces:
            notes.assume("uses-from-spaces", "loads.use", count=len(building.spaces))
        return building.spaces
    given = edition.loads.live_load(project.use).greatest
    heavier = [s.name for s in building.spaces if edition.loads.live_load(s.use).greatest > given]
    if heavier:
        conflict = say("heavier-spaces", names=", ".join(list(dict.fromkeys(heavier))[:5]))
        notes.findings.append(Finding(conflict, Severity.WARNING))
    return ()


def _pinned_precast(sticks: list[Stick], decks: list[Deck], notes: Notes) -> set[str]:
    """Precast beams are pinned, unless the building is too tall to stand on cantilevers."""
    precast = [
        stick.part.id
        for stick in sticks
        if stick.part.role is Role.BEAM
        and stick.part.concrete
        and stick.part.element.material.precast
        and stick.part.override.releases is None
    ]
    heights = [deck.elevation for deck in decks]
    tall = bool(heights) and max(heights) - min(heights) > _CANTILEVER_HEIGHT
    notes.assume_of(
        "assumed-monolithic" if tall else "assumed-pinned", "override.releases", precast
    )
    return set() if tall else set(precast)


def _note_unsupported(
    sticks: list[Stick], parts: list[Part], ground: Ground, notes: Notes
) -> set[str]:
    """Returns the ids of those that nothing at all holds up. The others remain as loads."""
    walls = Neighbours([part.shape for part in parts if part.role in WALL_ROLES])
    lost = []
    for stick in sticks:
        if stick.part.role not in FRAME_ROLES:
            continue
        solid = stick.solid
        if ground.holds(solid.footprint, solid.bottom):
            notes.leave_unchecked([stick.part.id], say("lies-on-ground"))
        elif walls.touching(solid):
            notes.leave_unchecked([stick.part.id], say("rests-on-partition"))
        else:
            lost.append(stick.part.id)
    notes.condemn(lost, "no-load-path")
    return set(lost)


def _levels(
    framing: Framing, decks: list[Deck], beam_levels: dict[str, float], ground: Ground
) -> Floats:
    feet = framing.frame.nodes[framing.frame.fixed.any(axis=1), 2]
    base = float(np.median(feet)) if len(feet) else ground.level
    levels = [deck.elevation for deck in decks if not deck.sloping and deck.elevation > base]
    for elevation in sorted(set(beam_levels.values())):
        if elevation > base + 2 * BEDDED and all(abs(elevation - z) > SAME_LEVEL for z in levels):
            levels.append(elevation)
    if not levels and (top := framing.frame.nodes[:, 2].max(initial=base)) > base + 1:
        levels.append(float(top))
    return np.array([base, *sorted(levels)])
