"""Structure → TakeOff: every weight, carried to the members."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ...domain.basis import Basis
from ...domain.codes.action_rules import LoadRules
from ...domain.findings import Severity, say
from ...domain.materials import MaterialKind
from ...domain.project import Role, Use
from ...domain.shapes import Plate, Prism, Upright
from ...domain.structure import NONE, Part, Structure
from ...domain.take_off import Case, TakeOff
from ..idealise.boxes import Neighbours
from ..idealise.decks import is_level
from ..idealise.parts import FRAME_ROLES, WALL_ROLES
from ..notes import Notes
from .floors import Floor
from .ledger import Ledger, dead
from .pieces import Pieces, spread_pieces, wall_pieces
from .pressures import Pressures
from .resting import Resting
from .self_weight import load_self_weight

_NOT_CARRIED = (Role.SLAB, Role.GROUND_SLAB, Role.FOOTING, Role.PILE)
_NEGLIGIBLE = 1e3
_STOREY = 2.0
_WALKABLE = 0.5
_STIFF_INFILL = 0.09


def take_off(structure: Structure, basis: Basis, rules: LoadRules, notes: Notes) -> TakeOff:
    ledger = Ledger(structure)
    load_self_weight(structure, ledger)
    floors = [
        Floor(deck, structure, Pressures(deck, structure, basis, rules)) for deck in structure.decks
    ]
    for floor in floors:
        floor.load(ledger)

    resting = Resting(structure, floors, ledger)
    lost = defaultdict[Part, float](float)
    for pieces in _pieces(structure, floors, rules):
        lost[pieces.part] += resting.place(pieces)
    _note_lost({part: weight for part, weight in lost.items() if weight > 0}, structure, notes)
    _note_bare_levels(structure, ledger, notes)
    adrift = (
        patch.part.id for floor in floors for patch, _, _ in floor.adrift if not patch.assumed
    )
    notes.leave_unchecked(adrift, say("slab-off-frame"))

    bare_columns = np.zeros(len(structure.members.parts), dtype=bool)
    for floor in floors:
        bare_columns[floor.bare_columns] = True
    return TakeOff(
        loads=ledger.loads(),
        masses=ledger.masses(),
        totals=ledger.totals,
        seismic_weight=ledger.seismic_weight,
        bays=tuple(bay for floor in floors for bay in floor.bays),
        under_walls=resting.under_walls,
        bare_columns=bare_columns,
        infill=_note_infill(structure, basis, notes),
        concrete_volume=ledger.concrete_volume + _other_concrete(structure),
    )


def _pieces(structure: Structure, floors: list[Floor], rules: LoadRules) -> Iterator[Pieces]:
    in_frame = {part.id for part in structure.members.parts if part.role in FRAME_ROLES}
    solids = [part for part in structure.parts if _displaces_walls(part, in_frame)]
    near_solids = Neighbours([part.shape for part in solids])
    for floor in floors:
        for patch, region, pressure in floor.adrift:
            yield spread_pieces(
                patch.part, region, pressure * region.area, patch.plate.bottom - 0.1
            )
    for part in structure.parts:
        shape = part.shape
        if part.id in in_frame or part.role in _NOT_CARRIED:
            continue
        total = dead(shape.volume * part.unit_weight)
        if isinstance(shape, Upright) and part.role is not Role.STAIR:
            yield from wall_pieces(part, shape, structure, solids, near_solids)
        elif part.role is Role.STAIR:
            if not shape.footprint.buffer(-_WALKABLE / 2).is_empty:
                total[1:] = np.multiply(rules.live_load(Use.CORRIDORS), shape.footprint.area)
            for level in _levels_around(structure, (shape.bottom + shape.top) / 2):
                yield spread_pieces(part, shape.footprint, total / 2, level)
        else:
            yield spread_pieces(part, shape.footprint, total, shape.bottom)


def _displaces_walls(part: Part, in_frame: set[str]) -> bool:
    """Only solids that are boxes in elevation: what slopes would cut away too much."""
    shape = part.shape
    if part.rough:
        return False
    if isinstance(shape, Prism):
        return part.id in in_frame and (is_level(shape) or abs(shape.axes[0, 2]) > 0.999)
    return part.role is Role.SLAB and isinstance(shape, Plate) and not any(shape.slope)


def _levels_around(structure: Structure, height: float) -> tuple[float, float]:
    """A stair hangs half from the floor below it and half from the floor above."""
    levels = structure.levels
    below = float(levels[levels <= height].max(initial=structure.ground))
    return below, float(levels[levels > height].min()) if (levels > height).any() else below


def _note_lost(lost: dict[Part, float], structure: Structure, notes: Notes) -> None:
    """Weight with nothing under it. If nothing so much as touches the element, it fails."""
    near = Neighbours([part.shape for part in structure.parts] if lost else [])
    floating = [p for p in lost if p.role is not Role.LOAD and len(near.touching(p.shape)) < 2]
    notes.condemn((part.id for part in floating if part.id), "no-load-path")
    rest = {part: weight for part, weight in lost.items() if part not in floating}
    if (total := sum(rest.values())) > _NEGLIGIBLE:
        notes.find("weight-not-carried", Severity.WARNING, filter(None, (p.id for p in rest)))
        notes.gaps.append(say("gap-weight-not-carried", weight=total))


def _note_bare_levels(structure: Structure, ledger: Ledger, notes: Notes) -> None:
    """A frame with no floor or roof on it has only been checked for its own weight."""
    frame, members = structure.frame, structure.members
    heads = np.flatnonzero(members.upright & (structure.joinery.following == NONE) & ~members.pier)
    tall = frame.axis[heads, 1, 2] > structure.street + _STOREY
    reach = [
        (d.underside - _STOREY, max(p.plate.top for p in d.patches) + _STOREY)
        for d in structure.decks
    ]
    heights = np.concatenate([frame.axis[heads[tall], 1, 2], structure.levels[1:]])
    bare = [z for z in heights.tolist() if not any(low < z < high for low, high in reach)]
    if any(z > structure.ground + _STOREY for z in bare) or ledger.totals[Case.LIVE] == 0:
        notes.gaps.append(say("gap-no-floor"))


def _note_infill(structure: Structure, basis: Basis, notes: Notes) -> bool:
    """Whether walls that the analysis leaves out are built tight against the columns."""
    members = structure.members
    columns = [members.parts[i].shape for i in np.flatnonzero(members.upright & ~members.pier)]
    near_columns = Neighbours(columns)
    piers = {members.parts[index].id for index in np.flatnonzero(members.pier)}
    infill = [
        part.id
        for part in structure.parts
        if part.role in WALL_ROLES
        and part.id not in piers
        and part.material in (MaterialKind.MASONRY, MaterialKind.CONCRETE)
        and (not isinstance(part.shape, Upright) or part.shape.thickness >= _STIFF_INFILL)
        and near_columns.between(
            part.shape.footprint, part.shape.bottom + 0.3, part.shape.top - 0.1
        )
    ]
    if not infill or basis.partitions == "separated":
        return False
    notes.find("infill-walls", Severity.WARNING, infill)
    notes.gaps.append(say("gap-infill", count=len(infill)))
    return True


def _other_concrete(structure: Structure) -> float:
    members = structure.members
    piers = {members.parts[index].id for index in np.flatnonzero(members.pier)}
    solid = sum(
        part.shape.volume * part.solidity
        for part in structure.parts
        if part.concrete and (part.role in (Role.FOOTING, Role.PILE) or part.id in piers)
    )
    return solid + sum(
        patch.region.area * patch.plate.thickness * patch.part.solidity
        for deck in structure.decks
        for patch in deck.patches
        if patch.part.concrete and not patch.assumed
    )
