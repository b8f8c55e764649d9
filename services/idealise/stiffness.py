"""Cracked stiffness and rigid ends for the members, and diaphragms for the floors."""

from dataclasses import replace

import numpy as np
import shapely

from ...domain.frame import NO_DIAPHRAGM, Frame
from ...domain.geometry import Bools, Floats, Ints, Outlines, polygons_of
from ...domain.project import AnalysisOptions
from ...domain.structure import Deck, Joinery, Members
from .boxes import TOUCH
from .decks import SAME_LEVEL
from .joints import components

_LEAST_DIAPHRAGM = 2.0


def diaphragms(frame: Frame, members: Members, decks: list[Deck]) -> Ints:
    """One for each connected region of level floor, holding the nodes whose members touch it."""
    numbers = np.full(len(frame.nodes), NO_DIAPHRAGM)
    count = 0
    for deck in decks:
        if deck.sloping:
            continue
        member, end = np.nonzero(np.abs(frame.nodes[frame.ends, 2] - deck.elevation) <= SAME_LEVEL)
        regions = [piece for piece in polygons_of(deck.region) if piece.area > _LEAST_DIAPHRAGM]
        tree = shapely.STRtree(_ends_in_plan(frame, members, member, end))
        region, found = tree.query(np.array(regions, dtype=object), "dwithin", TOUCH)
        node = frame.ends[member[found], end[found]]
        # Slabs poured bay by bay between beams share the beams' nodes, and so are one floor;
        # slabs on either side of a joint share none.
        groups = components(
            len(regions) + len(numbers), np.column_stack([region, len(regions) + node])
        )
        numbers[node] = count + groups[region]
        count += len(regions)
    return numbers


def _ends_in_plan(frame: Frame, members: Members, member: Ints, end: Ints) -> Outlines:
    """The outline of a column or a pier; of a beam, just the stub at that end."""
    tips = frame.axis[member, end, :2]
    inward = frame.rotations[member, 0, :2] * np.where(end, -1, 1)[:, None]
    reach = np.minimum(frame.lengths[member], members.size[member, 0])[:, None]
    lines = shapely.linestrings(np.stack([tips, tips + reach * inward], axis=1))
    outlines = np.asarray(shapely.buffer(lines, members.size[member, 0] / 2, cap_style="flat"))
    for index in np.flatnonzero(members.upright[member]):
        outlines[index] = members.parts[member[index]].shape.footprint
    return outlines


def stiffened(
    frame: Frame,
    members: Members,
    joinery: Joinery,
    in_footing: Bools,
    decks: list[Deck],
    options: AnalysisOptions,
) -> Frame:
    sections, parts = members.sections, members.parts
    area, shear_y, shear_z, torsion, inertia_y, inertia_z = (
        np.array([(s.area, *s.shear_areas, s.torsion_constant, *s.inertia) for s in sections])
        .reshape(-1, 6)
        .T
    )
    modulus, shear = np.array([(p.modulus, p.shear_modulus) for p in parts]).reshape(-1, 2).T
    concrete = np.array([part.concrete is not None for part in parts], dtype=bool)
    if options.beam_flanges:
        flange, thickness = _flanges(frame, members, joinery, decks)
        flange_area = np.where(concrete, flange * thickness, 0)
        lever = np.abs(-members.to_centroid[:, 2] - thickness / 2)
        shifted = area * flange_area / (area + flange_area) * lever**2
        inertia_y = inertia_y + flange_area * thickness**2 / 12 + shifted
    cracked = np.where(members.upright, options.column_stiffness, options.beam_stiffness)
    bending = modulus * np.where(concrete, cracked, 1)
    twisting = shear * np.where(concrete, options.torsion_stiffness, 1)
    shearing = shear if options.shear_deformation else np.full(len(parts), np.inf)
    rigidity = np.column_stack(
        [
            modulus * area,
            shearing * shear_y,
            shearing * shear_z,
            twisting * torsion,
            bending * inertia_y,
            bending * inertia_z,
        ]
    )
    share = np.where(in_footing, 1, options.rigid_zones * concrete[:, None])
    floors = diaphragms(frame, members, decks)
    return replace(frame, rigidity=rigidity, rigid=joinery.face * share, diaphragm=floors)


def _flanges(
    frame: Frame, members: Members, joinery: Joinery, decks: list[Deck]
) -> tuple[Floats, Floats]:
    """The width of slab that works with each beam, and its thickness.

    Each side gives the lesser of eight thicknesses and an eighth of the span less half the web.
    """
    spans = _spans_between_columns(frame, members, joinery)
    middle = frame.axis.mean(axis=1)
    half_web = members.size[:, 0] / 2
    width, thickness = np.zeros((2, len(middle)))
    for deck in decks:
        if deck.sloping or not all(p.part.concrete and not p.part.rough for p in deck.patches):
            continue
        beams = np.flatnonzero(
            ~members.upright & ~members.strip & (np.abs(middle[:, 2] - deck.elevation) < 1e-6)
        )
        side = frame.rotations[beams, 1, :2] * (half_web[beams, None] + 0.15)
        sides = sum(
            shapely.contains_xy(deck.region, middle[beams, :2] + sign * side).astype(int)
            for sign in (-1, 1)
        )
        width[beams] = sides * np.clip(spans[beams] / 8 - half_web[beams], 0, 8 * deck.thickness)
        thickness[beams] = deck.thickness
    return width, thickness


def _spans_between_columns(frame: Frame, members: Members, joinery: Joinery) -> Floats:
    """For each member, the length of the run it is in, up to a column or a girder."""
    held = np.isin(frame.ends[:, 1], frame.ends[members.upright]) | joinery.gives_way[:, 1]
    spans = np.zeros(len(held))
    for chain in joinery.chains():
        run = np.concatenate([[0], np.cumsum(held[chain])[:-1]])
        spans[chain] = np.bincount(run, frame.lengths[chain])[run]
    return spans
