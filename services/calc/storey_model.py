"""A building as rigid floors on plane frames: the static method as it is worked by hand."""

from collections.abc import Iterator

import numpy as np

from ...adapters.calc.storey_model import StoreyModelFile
from ...domain.basis import Basis
from ...domain.calculation import Calculation, Cell, Part
from ...domain.checks import Check, CheckKind
from ...domain.codes.edition import Edition
from ...domain.codes.seismic_rules import Form, SeismicRules
from ...domain.errors import InputError
from ...domain.findings import Message, say
from ...domain.geometry import Floats
from ...domain.project import LateralSystem, Project
from ...domain.storey_model import (
    FrameShears,
    level_forces,
    overturning_moments,
    torsional_stiffness,
    weight_arms,
    weight_shares,
)
from ...domain.units import Dimension
from ..basis import resolve_basis, seismic_rules
from ..notes import Notes
from ..seismic.earthquake import quake_directions
from . import storey_sizing
from .storey_building import (
    AXES,
    StoreyBuilding,
    floor_loads,
    levels_part,
    loads_part,
    storey_building,
    strips_part,
)
from .storey_checks import Movement
from .storey_quake import Quake, measure, periods, quake_along, share_among_frames
from .storey_tables import quantity, table

FILE = StoreyModelFile


def calculate(file: StoreyModelFile, edition: Edition) -> Calculation:
    file.check_names()
    shaken = bool(file.levels or file.frames or file.appendages)
    if not file.levels and (shaken or not (file.loads or file.strips)):
        raise InputError(say("project-missing-key", key="levels"))
    project, defaults, notes = file.project(), Notes(), Notes()
    basis = resolve_basis(project, edition, defaults)
    used = {
        "seismic.": shaken,
        "concrete.E": any(frame.storeys for frame in file.frames),
        "rebar.fy": bool(file.slab_depths),
    }
    keys = tuple(key for key, matters in used.items() if matters)
    notes.assumptions += [guess for guess in defaults.assumptions if guess.key.startswith(keys)]
    if project.fc is None and (
        file.column_sizes or ("concrete.E" in keys and not file.concrete.modulus)
    ):
        notes.assume("storey-assumed-fc", "concrete.fc", value=basis.concrete.fc)

    loads = floor_loads(file, edition.loads)
    depths, notes.checks = storey_sizing.slab_depths(file, loads, basis)
    factors = edition.loads.load_factors(basis.group)
    parts = [
        loads_part(loads, edition.loads),
        depths,
        storey_sizing.column_sizes(file, loads, basis, factors),
        strips_part(file),
    ]
    if shaken:
        notes.gaps += [gap for gap in defaults.gaps if gap.code.endswith("-site")]
        parts.append(
            table(say("storey-unused"), "remark", ([f.message] for f in defaults.findings))
        )
        building = storey_building(file, loads, basis.concrete.modulus)
        parts += _earthquake(file, building, project, basis, edition, notes)
    return Calculation(
        parts=tuple(part for part in parts if part.rows),
        checks=tuple(notes.checks),
        gaps=tuple({repr(gap): gap for gap in notes.gaps}.values()),
        assumptions=tuple(notes.assumptions),
        code=edition.id,
    )


def _earthquake(
    file: StoreyModelFile,
    building: StoreyBuilding,
    project: Project,
    basis: Basis,
    edition: Edition,
    notes: Notes,
) -> Iterator[Part]:
    rules, factors = seismic_rules(edition), edition.loads.load_factors(basis.group)
    on_strips = any(storey.strip for frame in file.frames for storey in frame.storeys)
    system: LateralSystem = "flat_slabs" if on_strips else "frames"
    form = measure(building, project, rules, system)
    directions = quake_directions(form, periods(building, edition.id), project, basis, rules, notes)
    quakes = [
        quake_along(axis, building, direction, rules.demand(basis, direction))
        for axis, direction in enumerate(directions)
    ]
    _note_limits(file, quakes, project, basis, rules, notes)

    yield levels_part(building)
    yield _regularity(form, rules)
    twist = torsional_stiffness(*building.lines)
    shared = share_among_frames(quakes)
    for index, (axis, quake, shears) in enumerate(zip(AXES, quakes, shared, strict=True)):
        yield _forces(axis, quake, building, basis, rules)
        yield _torsion(axis, quake, (twist / quake.lines.total) ** 0.5)
        yield from _frames(index, quake, shears, building, factors.other_direction)
        movement = Movement(axis, building, quake, shears, factors.accidental)
        yield movement.part()
        gap = project.property_line[index] if project.property_line else None
        notes.checks += movement.checks(rules, building.sizes[:, 1 - index], gap)
    yield _appendages(file, building, quakes)


def _note_limits(
    file: StoreyModelFile,
    quakes: list[Quake],
    project: Project,
    basis: Basis,
    rules: SeismicRules,
    notes: Notes,
) -> None:
    form = quakes[0].direction.form
    if project.regularity is None:
        notes.assume("storey-assumed-plan", "seismic.regularity")
    if project.system is None:
        notes.assume(f"storey-assumed-{form.systems[0].replace('_', '-')}", "seismic.system")
    if not all(level.size for level in file.levels):
        notes.assume("storey-assumed-size", "levels.size")
    if project.method == "modal":
        notes.gaps.append(say("storey-gap-modal"))
    if file.levels[0].forces:
        notes.gaps.append(say("storey-gap-typed-forces"))
    highest = rules.static_height_limit(basis, form)
    if form.height > highest:
        notes.gaps.append(say("storey-gap-static"))
    for axis, quake in zip(AXES, quakes, strict=True):
        notes.gaps += quake.demand.gaps
        if quake.demand.soft_storey_factor != 1:
            notes.gaps.append(say("storey-gap-soft", factor=quake.demand.soft_storey_factor))
        least, most = rules.behaviour_range(basis, form, quake.direction.system)
        if quake.direction.q < least:
            notes.gaps.append(say("storey-gap-behaviour", symbol=basis.q_symbol, least=least))
        notes.checks.append(
            Check(
                "storey-model-behaviour",
                CheckKind.MODEL,
                rules.CLAUSES["system"],
                quake.direction.q,
                most,
                Dimension.RATIO,
                "{limit}",
                {"limit": most},
                where=say("storey-along", axis=axis),
            )
        )


def _regularity(form: Form, rules: SeismicRules) -> Part:
    def graded(name: str) -> Message:
        return say(f"storey-{form.irregularities.get(name, 'regular').replace('_', '-')}")

    overall = say(f"storey-{form.regularity.replace('_', '-')}")
    return table(
        say("storey-regularity"),
        "condition ratio limit grade",
        (
            (say(f"storey-ratio-{name}"), ratio, rules.THRESHOLDS[name][0], graded(name))
            for name, ratio in form.ratios.items()
        ),
        [quantity("grade", overall, rules.CLAUSES["regularity"])],
    )


def _numbered(*columns: Floats) -> Iterator[tuple[float, ...]]:
    return ((n, *row) for n, row in enumerate(np.column_stack(columns).tolist(), 1))


def _forces(
    axis: str, quake: Quake, building: StoreyBuilding, basis: Basis, rules: SeismicRules
) -> Part:
    shear, weight = float(quake.shears[0]), float(building.weights.sum())
    direction, clause = quake.direction, rules.CLAUSES["static"]
    return table(
        say("storey-forces", axis=axis),
        "level force shear overturning",
        _numbered(
            quake.forces, quake.shears, overturning_moments(quake.shears, building.storey_heights)
        ),
        [
            quantity("period", direction.period),
            quantity("behaviour", f"{basis.q_symbol} = {direction.q:g}"),
            *([quantity("redundancy", direction.redundancy)] if rules.REDUNDANCY else []),
            quantity("coefficient", shear / weight, clause, "{V} / {W}", V=shear, W=weight),
        ],
    )


def _torsion(axis: str, quake: Quake, radii: Floats) -> Part:
    return table(
        say("storey-torsion", axis=axis),
        "storey shear-centre stiffness-centre radius es e1 e2 mt1 mt2",
        _numbered(
            quake.centres,
            quake.lines.centres,
            radii,
            quake.static_eccentricities,
            quake.eccentricities,
            quake.torques,
        ),
    )


def _frames(
    axis: int, quake: Quake, shears: FrameShears, building: StoreyBuilding, other_direction: float
) -> Iterator[Part]:
    design, stiffness = shears.design(other_direction), quake.lines.stiffness
    shares = weight_shares(quake.lines) * building.weights
    shear_rows: list[tuple[Cell, ...]] = []
    moment_rows: list[tuple[Cell, ...]] = []
    for n, name in enumerate(building.names[axis]):
        own = stiffness[n] > 0
        shear, heights, weights = design[n, own], building.storey_heights[own], shares[n, own]
        steps = stiffness, shears.direct, shears.with_torsion, shears.across, design
        rows = _numbered(*(step[n, own] for step in steps), level_forces(shear))
        shear_rows += [(name, *row) for row in rows]
        rows = _numbered(
            weights,
            weight_arms(weights, heights),
            overturning_moments(shear, heights),
            quake.demand.overturning(shear, heights, weights),
        )
        moment_rows += [(name, *row) for row in rows]
    yield table(
        say("storey-frame-shears", axis=AXES[axis]),
        "frame storey k direct with-torsion across design force",
        shear_rows,
        remarks=[say("storey-design-shear", share=100 * other_direction)],
    )
    yield table(
        say("storey-overturning", axis=AXES[axis]),
        "frame storey weight arm overturning reduced-overturning",
        moment_rows,
    )


def _appendages(file: StoreyModelFile, building: StoreyBuilding, quakes: list[Quake]) -> Part:
    rows: list[tuple[Cell, ...]] = []
    for item in file.appendages:
        if item.level > len(building.weights):
            raise InputError(say("frame-not-defined", table="levels", name=item.level))
        floors = ((quake.forces / building.weights)[item.level - 1] for quake in quakes)
        shares = (q.demand.appendage(float(a)) for q, a in zip(quakes, floors, strict=True))
        rows.append((item.name, item.level, item.weight, *(s * item.weight for s in shares)))
    return table(say("storey-appendages"), "name level weight fx fy", rows)
