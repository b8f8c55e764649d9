"""Faults of arrangement that an architect should hear of, whether or not anything fails."""

import numpy as np

from ...domain.basis import Basis
from ...domain.findings import Severity
from ...domain.geometry import Ints
from ...domain.materials import MaterialKind
from ...domain.structure import Structure
from ..notes import Notes
from .boxes import Neighbours
from .ground import HEADROOM
from .parts import WALL_ROLES

_STUBBY = 4.0
"""Clear height over depth, under which shear governs a column."""
_OF_ITS_FELLOWS = 0.6
_WINDOW = 0.3


def advise(structure: Structure, basis: Basis, notes: Notes) -> None:
    frame, members = structure.frame, structure.members
    columns = np.flatnonzero(members.upright & ~members.pier)
    feet = frame.ends[columns, 0]
    planted = ~structure.supported[feet] & ~np.isin(feet, frame.ends[members.upright, 1])
    # The posts of a truss or a roof stand on beams as a matter of course.
    carries_floor = frame.diaphragm[frame.ends[columns, 1]] >= 0
    tall = frame.lengths[columns] > HEADROOM
    stopping = columns[planted & tall & carries_floor]
    notes.find("column-stops", Severity.WARNING, (members.parts[i].id for i in stopping))

    concrete = np.array([i for i in columns if members.parts[i].concrete], dtype=int)
    short = np.union1d(
        _short_between_beams(structure, concrete), _captive(structure, concrete, basis)
    )
    notes.find("short-column", Severity.WARNING, (members.parts[int(i)].id for i in short))


def _short_between_beams(structure: Structure, columns: Ints) -> Ints:
    """Held at both ends over much less than the height of the others of its storey."""
    frame, members = structure.frame, structure.members
    clear = (frame.lengths - structure.joinery.face.sum(axis=1))[columns]
    beside = frame.ends[~members.upright]
    held = (np.isin(frame.ends[columns], beside) | structure.supported[frame.ends[columns]]).all(1)
    storey = np.searchsorted(structure.levels, frame.axis[columns, :, 2].mean(axis=1))
    tallest = np.zeros(len(structure.levels) + 1)
    np.maximum.at(tallest, storey, clear)
    stubby = clear < _STUBBY * members.size[columns].max(axis=1)
    return np.asarray(
        columns[held & (clear < np.where(stubby, 0.8, _OF_ITS_FELLOWS) * tallest[storey])]
    )


def _captive(structure: Structure, columns: Ints, basis: Basis) -> Ints:
    """Gripped by a wall that stops short of the beam."""
    walls = [
        part.shape
        for part in structure.parts
        if part.role in WALL_ROLES
        and part.material in (MaterialKind.MASONRY, MaterialKind.CONCRETE)
        and basis.partitions == "attached"
    ]
    near = Neighbours(walls)
    found = []
    for column in columns.tolist() if walls else ():
        foot, head = structure.frame.axis[column, :, 2] - (0, structure.joinery.face[column, 1])
        gripping = near.between(structure.footprints[column], foot + _WINDOW, foot + 2 * _WINDOW)
        if any(foot + (head - foot) / 4 < walls[i].top < head - _WINDOW for i in gripping):
            found.append(column)
    return np.array(found, dtype=int)
