"""Brings the beams' real bars to the joints of a ductile frame."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ...domain.designs.beams import BeamDesign, SeatKind
from ...domain.designs.columns import ColumnStack, JointBeam


def with_joints(stacks: Sequence[ColumnStack], beams: Sequence[BeamDesign]) -> list[ColumnStack]:
    """The stacks, each lift with the beams at its head."""
    at_node: dict[int, list[JointBeam]] = defaultdict(list)
    for design in beams:
        line = design.line
        (x, y, _), (dx, dy, _) = line.origin, line.direction
        run = math.hypot(dx, dy)
        for index, faces in enumerate(design.faces):
            clear = max(line.spans[index].end - line.spans[index].start, line.depth)
            for end, face in enumerate(faces):
                seat, away = line.seats[index + end], (1 - 2 * end) / run
                if seat is None or seat.kind is not SeatKind.COLUMN:
                    continue
                at_node[seat.node].append(
                    JointBeam(
                        direction=(away * dx, away * dy),
                        through=(x + face.position * dx, y + face.position * dy),
                        width=line.width,
                        depth=line.depth,
                        span=clear,
                        areas=(face.top_area, face.bottom_area),
                        largest_bar=face.largest_bar,
                        nominal=(face.hogging, face.sagging),
                        probable=(face.probable_hogging, face.probable_sagging),
                        passes_through=0 < index + end < len(line.spans),
                    )
                )
    return [
        replace(s, lifts=tuple(replace(x, beams=tuple(at_node[x.head_node])) for x in s.lifts))
        for s in stacks
    ]
