"""Draws a derived frame over the solids that it came from."""

from pathlib import Path

import numpy as np
import shapely
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from trabe.domain.building import Building
from trabe.domain.geometry import Floats
from trabe.domain.shapes import Plate, Prism, Shape, Upright
from trabe.domain.structure import Structure

VIEWS = {
    "from above a corner": np.array([(0.82, 0.57, 0), (-0.26, 0.37, 0.89)]),
    "plan": np.eye(3)[:2],
    "along y": np.eye(3)[[0, 2]],
    "along x": np.eye(3)[1:],
}


def edges(shape: Shape) -> Floats:
    """(k, 2, 3): the wire frame of a solid."""
    if isinstance(shape, Prism):
        rings = np.split(shape.corners, 2)
    elif isinstance(shape, Upright):
        along = np.subtract(shape.end, shape.start) / shape.length
        faces = map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(shape.face)))
        rings = [np.column_stack([shape.start + f[:, :1] * along, f[:, 1]]) for f in faces]
    else:
        plans = map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(shape.footprint)))
        rings = [
            np.column_stack([p, shape.top_at(p) if isinstance(shape, Plate) else [z] * len(p)])
            for p in plans
            for z in (shape.bottom, shape.top)
        ]
    lines = [np.stack([ring, np.roll(ring, -1, axis=0)], axis=1) for ring in rings]
    if isinstance(shape, Prism):
        lines.append(np.stack(rings, axis=1)[:: max(len(rings[0]) // 4, 1)])
    return np.concatenate(lines or [np.zeros((0, 2, 3))])


def draw(building: Building, structure: Structure, left_out: set[str], path: Path) -> None:
    """Solids are grey and those in `left_out` red; members blue, piers green, links orange."""
    frame, members = structure.frame, structure.members
    solids = [(e.id, edges(e.shape)) for e in building.elements if e.shape and e.kind != "other"]
    layers = [
        ([lines for key, lines in solids if key not in left_out], "0.75", 0.4),
        (
            [np.stack([frame.nodes[frame.ends], frame.axis], axis=2).reshape(-1, 2, 3)],
            "orange",
            0.7,
        ),
        ([frame.axis[members.pier]], "green", 1.4),
        ([frame.axis[~members.pier]], "blue", 0.8),
        ([lines for key, lines in solids if key in left_out], "red", 0.8),
    ]
    figure = Figure(figsize=(20, 14), layout="constrained")
    for axes, (title, view) in zip(figure.subplots(2, 2).flat, VIEWS.items(), strict=True):
        for lines, colour, width in layers:
            if lines:
                axes.add_collection(
                    LineCollection(np.concatenate(lines) @ view.T, colors=colour, lw=width)
                )
        axes.plot(*(frame.nodes[structure.supported] @ view.T).T, "k^", markersize=4)
        axes.set(title=f"{path.stem}: {title}", aspect="equal")
    figure.savefig(path, dpi=90)
