"""The seismic checks of the whole building: both drifts, and whether the method applies."""

from collections.abc import Mapping

import numpy as np

from ...domain.basis import Basis
from ...domain.checks import Check, CheckKind
from ...domain.codes.edition import Edition
from ...domain.findings import Finding, Severity, say
from ...domain.geometry import Floats, vec2
from ...domain.project import Project, Regularity
from ...domain.results import StoreyResult
from ...domain.structure import Structure
from ...domain.take_off import TakeOff
from ...domain.units import Dimension
from ..notes import Notes
from .drift import storey_drifts, weights_above
from .regularity import regularity_ratios
from .static import Earthquake


def check_storeys(
    quake: Earthquake,
    number: int,
    names: list[str],
    movements: Floats,
    structure: Structure,
    take_off: TakeOff,
    project: Project,
    basis: Basis,
    edition: Edition,
    notes: Notes,
) -> list[StoreyResult]:
    rules, block, members = edition.seismic, quake.block, structure.members
    factors = edition.loads.load_factors(basis.group)
    irregular = _irregularities(quake, project, edition, notes)
    _note_method(quake, irregular, basis, edition, notes)

    own = np.isin(structure.frame.ends[:, 1], block.nodes)
    columns = own & members.upright & ~members.pier
    life_limit = rules.life_safety_limit(
        basis,
        walls=take_off.infill or bool((own & members.pier).any()),
        flat_slabs=bool(take_off.bare_columns[columns].sum() > columns.sum() / 2),
    )
    amplify = np.array(
        [rules.life_safety_factor(basis, quake.redundancy, t) for t in quake.periods]
    )
    frequent = np.full(2, rules.damage_factor(basis, quake.reduction))
    drifts = storey_drifts(structure, block, movements, factors.other_direction)
    life_clause = "life-safety-screened" if irregular and not project.regularity else "life-safety"
    results = []
    for name, kind, clause, multiplier, load_factor, limit in (
        (
            "life-safety",
            CheckKind.STRENGTH,
            life_clause,
            amplify,
            factors.accidental,
            life_limit * rules.drift_limit_factor(irregular),
        ),
        (
            "damage",
            CheckKind.SERVICE,
            "damage",
            frequent,
            1.0,
            rules.damage_limit(basis.partitions),
        ),
    ):
        totals = [load_factor * (multiplier * seismic + gravity) for seismic, gravity in drifts]
        worst = np.array([total.max(axis=0, initial=0.0) for total in totals])
        results.append(worst)
        for way, axis in enumerate("xy"):
            storey = int(worst[:, way].argmax())
            if len(totals[storey]) == 0:
                continue
            seismic, gravity = (
                part[totals[storey][:, way].argmax(), way] for part in drifts[storey]
            )
            values = {
                "Fc": load_factor,
                "amplification": multiplier[way],
                "seismic": seismic,
                "gravity": gravity,
            }
            notes.checks.append(
                Check(
                    f"drift-{name}-{axis}",
                    kind,
                    rules.CLAUSES[clause],
                    float(worst[storey, way]),
                    limit,
                    Dimension.RATIO,
                    "{Fc}*({amplification}*{seismic} + {gravity})",
                    {key: float(value) for key, value in values.items()},
                    gives="demand",
                    where=say("under-level", level=names[storey]),
                )
            )
    life, damage = results
    negligible = (
        rules.NEGLIGIBLE_SECOND_ORDER * factors.accidental * quake.shears / weights_above(block)
    )
    if not basis.analysis.p_delta and (life.max(axis=1) > negligible).any():
        notes.gaps.append(say("gap-second-order"))
    return [
        StoreyResult(
            name=names[index],
            block=number,
            elevation=storey.elevation,
            weight=storey.weight,
            mass_centre=vec2(storey.centre),
            rotary_inertia=storey.rotary_inertia,
            shear=vec2([quake.shears[index]] * 2),
            drift=vec2(life[index]),
            damage_drift=vec2(damage[index]),
        )
        for index, storey in enumerate(block.storeys)
    ]


def _irregularities(
    quake: Earthquake, project: Project, edition: Edition, notes: Notes
) -> Mapping[str, Regularity]:
    ratios = regularity_ratios(quake)
    found = edition.seismic.irregularities(ratios)
    for name in found:
        notes.findings.append(
            Finding(say(f"irregular-{name}", ratio=ratios[name]), Severity.WARNING)
        )
    declared = project.regularity
    if declared is None:
        notes.assume(
            "assumed-regularity", "seismic.regularity", value=say(f"class-{_class(found)}")
        )
        return found
    if declared == _class(found):
        return found
    notes.findings.append(Finding(say("regularity-overruled"), Severity.WARNING))
    return {} if declared == "regular" else dict.fromkeys(found or ["declared"], declared)


def _class(irregularities: Mapping[str, Regularity]) -> Regularity:
    if "strongly_irregular" in irregularities.values():
        return "strongly_irregular"
    return "irregular" if irregularities else "regular"


def _note_method(
    quake: Earthquake,
    irregularities: Mapping[str, Regularity],
    basis: Basis,
    edition: Edition,
    notes: Notes,
) -> None:
    limit = edition.seismic.static_height_limit(basis, _class(irregularities))
    if limit == 0:
        notes.gaps.append(say("gap-static-barred"))
    elif quake.block.height > limit + 1e-6:
        notes.gaps.append(say("gap-static-height", height=quake.block.height, limit=limit))
