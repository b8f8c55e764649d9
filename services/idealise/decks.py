"""The floors: slabs gathered by level, and the beams that belong to each."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import shapely

from ...domain.basis import Basis
from ...domain.building import Element, Kind
from ...domain.findings import Severity, say
from ...domain.geometry import polygons_of, region_of
from ...domain.materials import MaterialKind
from ...domain.project import Override, Role
from ...domain.sections import Section, SectionShape
from ...domain.shapes import Plate, Prism
from ...domain.structure import Deck, Part, Patch
from ..notes import Notes
from .boxes import TOUCH, Neighbours
from .ground import HEADROOM, Ground

SAME_LEVEL = 0.2
_LEVEL_SLOPE = 0.025
_DEEPEST_FLOOR = 1.0
_ASSUMED_SLAB = 0.12
_ASSUMED_BOARDS = 0.02
_LEAST_BAY = 1.0


def gather_decks(parts: list[Part]) -> list[Deck]:
    slabs = [(p, p.shape) for p in parts if p.role is Role.SLAB and isinstance(p.shape, Plate)]
    slabs.sort(key=lambda slab: (-round(slab[1].volume, 6), slab[1].footprint.bounds))
    decks, levels = [], defaultdict[float, list[Patch]](list)
    for part, plate in slabs:
        rise = plate.top - plate.bottom - plate.thickness
        pitched = part.rough and plate.thickness > _DEEPEST_FLOOR
        if pitched or rise > 2 * SAME_LEVEL or np.hypot(*plate.slope) > _LEVEL_SLOPE:
            patch = Patch(part, plate, plate.footprint)
            decks.append(Deck((patch,), plate.elevation, sloping=True))
            continue
        level = next((z for z in levels if abs(z - plate.elevation) <= SAME_LEVEL), plate.elevation)
        # Slabs that share concrete count it once; a layer laid on a slab keeps its own weight.
        taken = [
            patch.region
            for patch in levels[level]
            if min(patch.plate.top, plate.top) - max(patch.plate.bottom, plate.bottom)
            > plate.thickness / 2
        ]
        region = region_of(
            plate.footprint.difference(shapely.union_all(taken)) if taken else plate.footprint
        )
        levels[level].append(Patch(part, plate, region))
    decks += [Deck(tuple(patches), level) for level, patches in levels.items()]
    return sorted(decks, key=lambda deck: deck.elevation)


def is_level(prism: Prism) -> bool:
    rise = abs(prism.end[2] - prism.start[2])
    return rise <= min(_LEVEL_SLOPE * prism.length, SAME_LEVEL)


def level_beams(parts: list[Part], decks: list[Deck]) -> dict[str, float]:
    """The elevation at which each level beam is analysed: that of the floor it belongs to."""
    beams = [
        (part, part.shape)
        for part in parts
        if part.role in (Role.BEAM, Role.BRACE)
        if isinstance(part.shape, Prism) and is_level(part.shape)
    ]
    bottom, top = np.array([(s.bottom, s.top) for _, s in beams]).reshape(-1, 2).T
    outlines = np.array([shape.footprint for _, shape in beams], dtype=object)
    level = np.full(len(beams), np.nan)
    floors = [deck for deck in decks if not deck.sloping]
    for deck in floors:
        near = np.flatnonzero((top >= deck.underside - TOUCH) & (bottom < deck.elevation - 0.01))
        near = near[shapely.dwithin(deck.region, outlines[near], TOUCH)]
        closer = ~(np.abs(level[near] - top[near]) <= np.abs(deck.elevation - top[near]))
        level[near[closer]] = deck.elevation
    known = [deck.elevation for deck in floors]
    loose = np.flatnonzero(np.isnan(level))
    heights, counts = np.unique(top[loose].round(3), return_counts=True)
    for height in heights[np.argsort(-counts, kind="stable")].tolist():
        if all(abs(height - z) > SAME_LEVEL for z in known):
            known.append(height)
    if len(loose):
        level[loose] = np.array(known)[np.abs(top[loose, None] - known).argmin(axis=1)]
    return {part.id: z for (part, _), z in zip(beams, level.tolist(), strict=True)}


def restore_beam_depths(parts: list[Part], decks: list[Deck], notes: Notes) -> list[Part]:
    """Gives a concrete beam back the depth that the slab cast with it cut away."""
    patches = [patch for deck in decks if not deck.sloping for patch in deck.patches]
    patches = [patch for patch in patches if patch.part.concrete and not patch.part.rough]
    plates = [patch.plate for patch in patches]
    plates += [
        p.shape
        for p in parts
        if p.role is Role.GROUND_SLAB and p.concrete
        if isinstance(p.shape, Plate)
    ]
    near = Neighbours(plates)
    restored: dict[str, Part] = {}
    for part in parts:
        beam = part.shape
        if part.role is not Role.BEAM or not isinstance(beam, Prism) or not is_level(beam):
            continue
        if not part.concrete or part.element.material.precast:
            continue
        if beam.section.shape is not SectionShape.RECTANGLE or part.override.section:
            continue
        over = [plates[i] for i in near.between(beam.footprint, beam.top + 0.01, beam.top + 0.015)]
        covered = sum(plate.footprint.intersection(beam.footprint).area for plate in over)
        if covered > 0.45 * beam.footprint.area:
            gain = round(min(plate.top for plate in over) - beam.top, 4)
            (x0, y0, z0), (x1, y1, z1) = beam.start, beam.end
            section = Section.rectangle(beam.section.width, round(beam.section.depth + gain, 4))
            deeper = Prism(
                (x0, y0, z0 + gain / 2), (x1, y1, z1 + gain / 2), section, beam.depth_axis
            )
            restored[part.id] = replace(part, shape=deeper)
    notes.find("beam-depth-restored", Severity.INFO, restored)
    return [restored.get(part.id, part) for part in parts]


def with_assumed_floors(
    parts: list[Part],
    decks: list[Deck],
    levels: dict[str, float],
    ground: Ground,
    basis: Basis,
    notes: Notes,
) -> list[Deck]:
    """Closed bays with no slab get one: self-weight alone proves nothing."""
    beams = defaultdict[float, list[Part]](list)
    for part in parts:
        if part.id in levels and levels[part.id] > ground.level + HEADROOM:
            beams[levels[part.id]].append(part)
    columns = [part.shape for part in parts if part.role is Role.COLUMN]
    near_columns = Neighbours(columns)
    slabs = [p.shape for p in parts if p.element.kind is Kind.SLAB or p.role is Role.SLAB]
    near_slabs = Neighbours(slabs)
    near_stairs = Neighbours([part.shape for part in parts if part.role is Role.STAIR])

    decks, affected, total = list(decks), [], 0.0
    for level, framing in beams.items():
        outlines = [part.shape.footprint for part in framing]
        plan = shapely.box(*shapely.total_bounds(outlines))
        # An opening is a gap within a slab, not a gap between slabs.
        around = near_slabs.between(plan, level - 0.6, level + 0.6)
        floored = shapely.union_all([slabs[i].footprint.convex_hull for i in around])
        if around and shapely.covers(floored.buffer(0.5), outlines).all() and len(around) == 1:
            continue
        outlines += [columns[i].footprint for i in near_columns.between(plan, level - 0.5, level)]
        grillage = shapely.union_all(shapely.buffer(outlines, TOUCH, join_style="mitre"))
        bays = [
            bay.buffer(TOUCH, join_style="mitre")
            for piece in polygons_of(grillage)
            for bay in map(shapely.Polygon, piece.interiors)
            if bay.area > _LEAST_BAY
            and (not around or bay.intersection(floored).area < bay.area / 2)
            and not near_stairs.between(bay.buffer(-0.2), level - 0.6, level)
        ]
        if not bays:
            continue
        index = next(
            (i for i, d in enumerate(decks) if d.elevation == level and not d.sloping), None
        )
        patch = _assumed_patch(bays, level, framing, basis)
        if index is None:
            decks.append(Deck((patch,), level))
        else:
            decks[index] = Deck((*decks[index].patches, patch), level)
        affected += [p.id for p in framing if patch.region.dwithin(p.shape.footprint, TOUCH)]
        total += patch.region.area
    if affected:
        notes.assume_of("assumed-floor", "override.role", affected, area=total)
        notes.gaps.append(say("gap-assumed-floor", area=total))
    return sorted(decks, key=lambda deck: deck.elevation)


def _assumed_patch(
    bays: list[shapely.Polygon], level: float, framing: list[Part], basis: Basis
) -> Patch:
    timber = sum(part.material is MaterialKind.TIMBER for part in framing) > len(framing) / 2
    region = region_of(shapely.union_all(bays))
    plate = Plate(region, level, _ASSUMED_BOARDS if timber else _ASSUMED_SLAB)
    concrete = None if timber else basis.concrete
    part = replace(
        framing[0],
        element=Element("", "", Kind.SLAB, plate),
        shape=plate,
        role=Role.SLAB,
        unit_weight=basis.concrete.unit_weight / (4 if timber else 1),
        concrete=concrete,
        override=Override(""),
        rough=False,
    )
    return Patch(part, plate, region, assumed=True)
