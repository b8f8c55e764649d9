"""The project file: TOML in, a Project in SI out."""

from pathlib import Path

from pydantic import ValidationError

from ...domain.errors import InputError
from ...domain.findings import Finding, Message, Severity, say
from ...domain.project import AnalysisOptions, Override, Project
from ..files import reading
from . import schema
from .explain import explain
from .text import parse_toml


def read_project(path: Path) -> Project:
    """Raises InputError, naming the file and the first thing that is wrong with it."""
    with reading(path) as file:
        content = file.read()
    problem: Message
    try:
        return _project(schema.ProjectFile.model_validate(parse_toml(content)))
    except InputError as error:
        problem = error.message
    except ValidationError as error:
        problem = explain(error)
    raise InputError(say("project-in", place=path.name, problem=problem))


def _project(file: schema.ProjectFile) -> Project:
    seismic, analysis = file.seismic, file.analysis
    plan_tables = {"[[storeys]]": file.storeys, "[foundation]": file.foundation}
    return Project(
        code=file.code.lower() if file.code else None,
        fc=file.concrete.fc,
        concrete_modulus=file.concrete.modulus,
        fy=file.rebar.fy,
        use=file.loads.use,
        floor_dead=file.loads.floor_dead,
        roof_dead=file.loads.roof_dead,
        method=seismic.method,
        group=seismic.group,
        q=seismic.q,
        k1=seismic.k1,
        regularity=seismic.regularity,
        partitions=seismic.partitions,
        site=seismic.site.in_g_and_seconds() if seismic.site else None,
        allowable_pressure=file.soil.allowable_pressure,
        factored_capacity=file.soil.factored_capacity,
        analysis=AnalysisOptions(
            rigid_zones=analysis.rigid_zones,
            shear_deformation=analysis.shear_deformation,
            beam_flanges=analysis.beam_flanges,
            p_delta=analysis.p_delta,
            beam_stiffness=analysis.stiffness.beam,
            column_stiffness=analysis.stiffness.column,
            torsion_stiffness=analysis.stiffness.torsion,
        ),
        preferences=file.detailing.preferences(),
        overrides=tuple(_override(table) for table in file.override),
        findings=tuple(
            Finding(say("project-table-for-plans", table=name), Severity.WARNING)
            for name, given in plan_tables.items()
            if given
        ),
    )


def _override(table: schema.Override) -> Override:
    material = table.material
    return Override(
        select=table.select,
        role=table.role,
        material=material.kind if material else None,
        fc=table.fc or (material.strength if material else None),
        section=table.section,
        use=table.loads.use,
        dead=table.loads.dead,
        bars=table.bars.given() if table.bars else None,
        releases=table.releases,
    )
