"""What kind of structure a block is: its systems, its bays and its class of regularity."""

from collections.abc import Mapping

import numpy as np

from ...domain.codes.seismic_rules import Form, Irregularities, SeismicRules, regularity_of
from ...domain.findings import Finding, Severity, say
from ...domain.geometry import Ints
from ...domain.materials import MaterialKind
from ...domain.project import LateralSystem, Project, Regularity
from ...domain.structure import Structure
from ...domain.take_off import TakeOff
from ..notes import Notes
from .regularity import Measures, full_storeys
from .storeys import Block, Storey

_MOSTLY_WALLS = 5
"""Times the columns' area."""


def form_of(
    structure: Structure,
    take_off: TakeOff,
    block: Block,
    measures: Measures,
    project: Project,
    rules: SeismicRules,
    notes: Notes,
) -> Form:
    members = structure.members
    upright = np.flatnonzero(members.upright & np.isin(structure.frame.ends[:, 1], block.nodes))
    seen = tuple(_system(structure, upright, way) for way in (0, 1))
    found = {"x": say(f"system-{seen[0]}"), "y": say(f"system-{seen[1]}")}
    along_x, along_y = project.system or seen
    if project.system is None:
        notes.assume("assumed-system", "seismic.system", **found)
    elif (along_x, along_y) != seen:
        notes.findings.append(Finding(say("system-overruled", **found), Severity.WARNING))
    ratios = {name: max(by_storey.values()) for name, by_storey in measures.items()}
    return Form(
        height=block.height,
        storeys=len(block.storeys),
        floor_area=sum(storey.outline.area for storey in block.storeys),
        bays=resisting_bays(structure, block),
        systems=(along_x, along_y),
        declared_systems=project.system is not None,
        infill=take_off.infill or bool(members.pier[upright].any()),
        ratios=ratios,
        irregularities=_as_declared(measured(ratios, rules), project.regularity, notes),
    )


def measured(ratios: Mapping[str, float], rules: SeismicRules) -> Irregularities:
    return {
        name: "strongly_irregular" if ratios[name] > strong else "irregular"
        for name, (limit, strong) in rules.THRESHOLDS.items()
        if ratios.get(name, 0) > limit
    }


def resisting_bays(structure: Structure, block: Block) -> tuple[int, int]:
    """The bays of the longest frame each way, on the storey with fewest; the top one aside."""
    full = full_storeys(block) or [0]
    chains = structure.joinery.chains()
    x, y = np.min([_bays(structure, block.storeys[i], chains) for i in full[:-1] or full], axis=0)
    return int(x), int(y)


def _bays(structure: Structure, storey: Storey, chains: list[list[int]]) -> tuple[int, int]:
    frame, members = structure.frame, structure.members
    heads = np.intersect1d(frame.ends[members.upright, 1], storey.nodes)
    at_column = np.isin(frame.ends, heads)
    meets = (at_column.any(axis=1) & ~members.upright).tolist()
    bays = [0, 0]
    for chain in chains:
        if any(meets[member] for member in chain):
            way = int(np.abs(frame.rotations[chain[0], 0, :2]).argmax())
            bays[way] = max(bays[way], len(np.unique(frame.ends[chain][at_column[chain]])) - 1)
    return bays[0], bays[1]


def _system(structure: Structure, upright: Ints, way: int) -> LateralSystem:
    frame, members = structure.frame, structure.members
    columns, piers = upright[~members.pier[upright]], upright[members.pier[upright]]
    lengthwise = frame.rotations[piers, 1 + members.size[piers].argmax(axis=1), way]
    walls = piers[np.abs(lengthwise) > 0.5] if len(columns) else piers
    area = members.size.prod(axis=1)
    if area[walls].sum() > _MOSTLY_WALLS * area[columns].sum():
        masonry = [members.parts[wall].material is MaterialKind.MASONRY for wall in walls]
        return "masonry" if area[walls] @ masonry > area[walls].sum() / 2 else "walls"
    if len(walls):
        return "dual"
    heads = frame.ends[columns, 1]
    along = ~members.upright & (np.abs(frame.rotations[:, 0, way]) > 0.5)
    on_beams = np.isin(heads, frame.ends[along & ~members.strip])
    on_slab = np.isin(heads, frame.ends[along & members.strip]) & ~on_beams
    return "flat_slabs" if on_slab.sum() > on_beams.sum() else "frames"


def _as_declared(
    found: Irregularities, declared: Regularity | None, notes: Notes
) -> Irregularities:
    if declared is None:
        value = say(f"class-{regularity_of(found)}")
        notes.assume("assumed-regularity", "seismic.regularity", value=value)
    if declared is None or declared == regularity_of(found):
        return found
    notes.findings.append(Finding(say("regularity-overruled"), Severity.WARNING))
    if regularity_of(found) == "strongly_irregular":
        notes.gaps.append(say("gap-strongly-irregular-overruled"))
    return {} if declared == "regular" else dict.fromkeys(found or ["declared"], declared)
