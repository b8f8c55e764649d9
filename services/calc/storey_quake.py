"""The static method on a storey model, under any edition."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...domain.codes.rcdf_1993 import clauses
from ...domain.codes.seismic_rules import Demand, Direction, Form, SeismicRules
from ...domain.geometry import Floats
from ...domain.project import LateralSystem, Project
from ...domain.storey_model import (
    FrameLines,
    FrameShears,
    frame_shears,
    from_above,
    rayleigh_period,
    shear_centres,
    torsional_stiffness,
)
from ..seismic.form import measured
from ..seismic.static import static_forces
from .storey_building import StoreyBuilding


@dataclass(frozen=True, eq=False)
class Quake:
    """The earthquake along one axis; arrays have a value for each storey."""

    direction: Direction
    demand: Demand
    lines: FrameLines
    forces: Floats
    centres: Floats
    """Of shear, across the axis."""
    eccentricities: Floats
    """(storeys, 2)"""

    @property
    def shears(self) -> Floats:
        return from_above(self.forces)

    @property
    def drifts(self) -> Floats:
        return self.shears / self.lines.total

    @property
    def static_eccentricities(self) -> Floats:
        return self.centres - self.lines.centres

    @property
    def torques(self) -> Floats:
        return self.shears[:, None] * self.eccentricities


def measure(
    building: StoreyBuilding, project: Project, rules: SeismicRules, assumed: LateralSystem
) -> Form:
    """What the levels and frames show of the building's regularity, and what the file declares."""
    ratios = {name: r for name, r in _ratios(building).items() if name in rules.THRESHOLDS}
    irregularities = dict(measured({name: round(r, 9) for name, r in ratios.items()}, rules))
    if project.regularity and project.regularity != "regular":
        irregularities["declared"] = project.regularity
    along_y, along_x = (len(set(lines.positions.tolist())) - 1 for lines in building.lines)
    return Form(
        height=float(building.elevations[-1]),
        storeys=len(building.weights),
        floor_area=float(building.sizes.prod(axis=1).sum()),
        bays=(along_x, along_y),
        systems=project.system or (assumed, assumed),
        declared_systems=project.system is not None,
        infill=False,
        ratios=ratios,
        irregularities=irregularities,
    )


def _ratios(building: StoreyBuilding) -> dict[str, float]:
    weights, sizes, lines = building.weights, building.sizes, building.lines
    areas, forces = sizes.prod(axis=1), _trial_forces(building)
    static = np.array(
        [shear_centres(forces, building.centres[:, 1 - a]) - lines[a].centres for a in (0, 1)]
    )
    ratios = {
        "slenderness": [building.elevations[-1] / sizes[0].min()],
        "elongation": [sizes[0].max() / sizes[0].min()],
        "weight-gain": weights[1:] / weights[:-1],
        "weight-loss": weights[:-2] / weights[1:-1],
        "area-gain": areas[1:] / areas[:-1],
        "setback": areas[:-2] / areas[1:-1],
        "overhang": sizes[1:] / sizes[:-1],
        "soft-storey": [above / below for own in lines for below, above in pairwise(own.total)],
        "eccentricity": np.abs(static) / sizes.T[::-1],
        "torsion": [_torsion(building, axis, static[axis]) for axis in (0, 1)],
    }
    return {name: float(np.max(np.array(found))) for name, found in ratios.items() if len(found)}


def _torsion(building: StoreyBuilding, axis: int, static: Floats) -> float:
    """The drift of the worse outer frame over the mean of both."""
    lines = building.lines[axis]
    drifts = 1 / lines.total + static * lines.arms / torsional_stiffness(*building.lines)
    drifts = np.where(lines.stiffness > 0, drifts, np.nan)
    ends = np.array([np.nanmin(drifts, axis=0), np.nanmax(drifts, axis=0)])
    return float((np.abs(ends).max(axis=0) / np.maximum(np.abs(ends.mean(axis=0)), 1e-30)).max())


def _trial_forces(building: StoreyBuilding) -> Floats:
    return building.weights * building.elevations


def periods(building: StoreyBuilding, code: str) -> Floats:
    period_of, found = clauses.period if code == "rcdf-1993" else rayleigh_period, []
    for axis, lines in enumerate(building.lines):
        forces = _trial_forces(building) if building.forces is None else building.forces[:, axis]
        sways = np.cumsum(from_above(forces) / lines.total)
        found.append(period_of(building.weights, forces, sways))
    return np.array(found)


def quake_along(axis: int, building: StoreyBuilding, direction: Direction, demand: Demand) -> Quake:
    lines, weights = building.lines[axis], building.weights
    if building.forces is None:
        forces = static_forces(demand, weights, building.elevations)
    else:
        forces = building.forces[:, axis]
    centres = shear_centres(forces, building.centres[:, 1 - axis])
    eccentricities = demand.eccentricities(
        centres - lines.centres, building.sizes[:, 1 - axis], from_above(forces)
    )
    return Quake(direction, demand, lines, forces, centres, eccentricities)


def share_among_frames(quakes: list[Quake]) -> list[FrameShears]:
    twist = torsional_stiffness(*(quake.lines for quake in quakes))
    return [
        frame_shears(own.lines, twist, own.shears, own.torques, other.torques)
        for own, other in zip(quakes, quakes[::-1], strict=True)
    ]
