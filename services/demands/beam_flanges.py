"""Finds the cast slab that acts as a flange beside each span."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ...domain.designs.beams import BeamLine, Flange
from ...domain.geometry import Floats
from ...domain.structure import Deck

_FLUSH = 0.011
_THICKNESSES = 8
"""No edition counts a longer overhang."""
_JOINT = 0.02
_CLEAR_OF_SEATS = 0.1


def with_slab_flanges(lines: Sequence[BeamLine], decks: Sequence[Deck]) -> list[BeamLine]:
    found = list(lines)
    for deck in filter(_is_cast, decks):
        fc = min(patch.part.concrete.fc for patch in deck.patches if patch.part.concrete)
        thickness = min(patch.plate.thickness for patch in deck.patches)
        flush = [
            index
            for index, line in enumerate(lines)
            if abs(line.origin[2] - deck.elevation) < _FLUSH and abs(line.direction[2]) < 1e-3
        ]
        if not flush:
            continue
        reaches = iter(_reaches([lines[index] for index in flush], deck, thickness).tolist())
        for index in flush:
            line, spans = lines[index], []
            for span, (left, right) in zip(line.spans, reaches, strict=False):
                counts = (left or right) and fc >= line.concrete.fc
                spans.append(
                    replace(span, flange=Flange(thickness, (left, right))) if counts else span
                )
            found[index] = replace(line, spans=tuple(spans))
    return found


def _is_cast(deck: Deck) -> bool:
    return not deck.sloping and all(
        patch.part.concrete
        and not (patch.assumed or patch.part.rough or patch.part.element.material.precast)
        and abs(patch.plate.top - deck.elevation) < _FLUSH
        for patch in deck.patches
    )


def _reaches(lines: Sequence[BeamLine], deck: Deck, thickness: float) -> Floats:
    """(spans, 2): how far whole slab lies to each side, up to halfway to the next web."""
    rows = np.array(
        [
            (*line.origin[:2], *line.direction[:2], span.start, span.end, line.width / 2)
            for line in lines
            for span in line.spans
        ]
    )
    along, half, length = rows[:, 2:4], rows[:, 6], rows[:, 5] - rows[:, 4]
    left = along[:, ::-1] * (-1, 1)
    middle = rows[:, :2] + along * rows[:, 4:6].mean(axis=1, keepdims=True)
    offset, ahead = (
        axis @ middle.T - (axis * middle).sum(axis=1)[:, None] for axis in (left, along)
    )
    beside = (np.abs(along @ along.T) > 0.95) & (
        2 * np.abs(ahead) < length + length[:, None] - _JOINT
    )
    reach = np.zeros((len(rows), 2))
    for column, side in enumerate((1, -1)):
        clear = np.where(
            beside & (side * offset > _JOINT), side * offset - half - half[:, None], np.inf
        )
        most = np.minimum(np.minimum(clear.min(axis=1) / 2, length / 8), _THICKNESSES * thickness)
        most = np.floor(np.maximum(most, 0) * 100 + 1e-3) / 100
        ends = along * (length * (0.5 - _CLEAR_OF_SEATS))[:, None]
        near, far = (middle + side * left * (half + r)[:, None] for r in (_JOINT, most))
        strips = shapely.polygons(np.stack([near - ends, near + ends, far + ends, far - ends], 1))
        reach[:, column] = most * (shapely.covers(deck.region, strips) & (most > _JOINT))
    return reach
