"""A rough lateral strength of each storey, good only for comparing one with the next."""

import numpy as np

from ...domain.geometry import Floats
from ...domain.structure import Structure
from ...domain.units import MPA
from .storeys import Block, standing_in

_HINGE = 0.1
"""A column's moment strength over f'c b d², with ordinary steel and axial load."""
_COLUMN_SHEAR, _WALL_SHEAR = 0.66, 0.25
"""Times √f'c in MPa, on the gross area."""


def storey_strengths(structure: Structure, block: Block) -> Floats:
    """(2, storeys): hinges at both ends, or shear. NaN where something is not concrete."""
    members, frame = structure.members, structure.frame
    strengths = np.full((2, len(block.storeys)), np.nan)
    for index, storey in enumerate(block.storeys):
        own = standing_in(structure, block, storey)
        grades = [members.parts[member].concrete for member in own]
        if len(own) == 0 or None in grades:
            continue
        fc, size = np.array([grade.fc for grade in grades if grade]), members.size[own]
        area = size.prod(axis=1)
        depths = np.einsum("mij,mi->jm", np.abs(frame.rotations[own, 1:, :2]), size)
        hinges = 2 * _HINGE * fc * area * depths / max(storey.height, 0.1)
        shear = np.where(members.pier[own], _WALL_SHEAR, _COLUMN_SHEAR) * np.sqrt(fc * MPA) * area
        strengths[:, index] = np.minimum(hinges, shear).sum(axis=1)
    return strengths
