"""Sway under wind, and whether the wind that was used can be trusted."""

from collections.abc import Sequence

import numpy as np

from ..domain.checks import Check, CheckKind, Clause
from ..domain.codes.edition import Edition
from ..domain.findings import Finding, Severity, say
from ..domain.project import Project
from ..domain.results import ElementResult
from ..domain.units import Dimension
from .analysis.response import Response
from .combinations import Combinations
from .notes import Notes
from .seismic.checks import BlockChecks

_GUSTS = 2.5
"""The most that a dynamic analysis is taken to add to the static wind."""


def wind_checks(
    block: BlockChecks,
    wind: Response,
    seismic: Sequence[Check],
    project: Project,
    edition: Edition,
    notes: Notes,
) -> list[Check]:
    """`seismic` are the block's drift checks."""
    _note_gusts(block, wind, edition, notes)
    drifts = np.abs(block.posts.drifts(wind.movements)).max(axis=(0, 2))
    if len(drifts) == 0:
        return []
    post, divisor = int(drifts.argmax()), 250 if block.basis.partitions == "separated" else 500
    clause = f"NTC-Criterios 2023 §4.1.1; {edition.wind.CLAUSE.reference}"
    check = Check(
        "wind-sway",
        CheckKind.SERVICE,
        Clause(clause, edition.wind.CLAUSE.provisional or "wind" in edition.borrowed),
        float(drifts[post]),
        1 / divisor,
        Dimension.RATIO,
        f"1/{divisor}",
        where=say("under-level", level=block.names[block.posts.storey[post]]),
    )
    if project.wind_speed is None and check.utilisation > max(c.utilisation for c in seismic):
        notes.gaps.append(say("gap-wind-speed"))
    return [check]


def note_governing_wind(
    elements: Sequence[ElementResult], used: Sequence[Combinations], notes: Notes
) -> None:
    """For a run whose wind speed was assumed."""
    with_wind = {name for combinations in used for name in combinations.with_wind}
    governed = [
        element.id
        for element in elements
        if any(check.combination in with_wind for check in element.checks)
    ]
    if governed:
        notes.find("wind-governs", Severity.WARNING, governed)
        notes.gaps.append(say("gap-wind-speed"))


def _note_gusts(block: BlockChecks, wind: Response, edition: Edition, notes: Notes) -> None:
    quake, own = block.quake, block.quake.block
    width = float(own.breadths.min(axis=0).max())
    if edition.wind.is_static(own.height, width, float(quake.modes.periods[0])):
        return
    shears = np.abs(wind.reactions[:, own.nodes, :2].sum(axis=1)).max(axis=0)
    if (_GUSTS * shears > quake.action.shears[:, 0]).any():
        notes.gaps.append(say("gap-wind-dynamic"))
    else:
        notes.findings.append(Finding(say("wind-dynamic-slight", times=_GUSTS), Severity.INFO))
