"""The project file: TOML in, a Project in SI out."""

import os
import re
from pathlib import Path

from pydantic import ValidationError

from ...domain.errors import InputError
from ...domain.findings import Finding, Message, Severity, say
from ...domain.project import AnalysisOptions, Override, Project
from ...domain.spectrum_table import SpectrumTable
from ..files import reading
from . import schema
from .explain import explain
from .spectrum import read_spectrum
from .text import parse_toml


def read_project(path: Path) -> Project:
    """Raises InputError, naming the file and the first thing that is wrong with it."""
    with reading(path) as file:
        content = file.read()
    problem: Message
    try:
        return project_from(schema.ProjectFile.model_validate(parse_toml(content)), path.parent)
    except InputError as error:
        problem = error.message
    except ValidationError as error:
        problem = explain(error)
    raise InputError(say("project-in", place=path.name, problem=problem))


def project_from(file: schema.ProjectFile, folder: Path) -> Project:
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
        pattern=file.loads.pattern,
        live_reduction=file.loads.reduction,
        wind_speed=file.wind.speed,
        terrain=file.wind.terrain,
        topography=file.wind.topography,
        method=seismic.method,
        group=seismic.group,
        q=seismic.q,
        r=seismic.r,
        cd=seismic.cd,
        system=seismic.system,
        k1=seismic.k1,
        rho=seismic.rho,
        regularity=seismic.regularity,
        partitions=seismic.partitions,
        site=_site(seismic.site),
        infrequent_site=_site(seismic.infrequent_site),
        spectrum=_spectrum(folder, seismic.spectrum),
        infrequent_spectrum=_spectrum(folder, seismic.infrequent_spectrum),
        property_line=seismic.property_line,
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


def _site(table: schema.Site | None) -> dict[str, float] | None:
    return table.in_g_and_seconds() if table else None


def _spectrum(folder: Path, name: str | None) -> SpectrumTable | None:
    """The name may come from Windows, with its separators and in any letter case."""
    if name is None:
        return None
    path = folder / re.sub(r"[\x00-\x1f]", "?", name).replace("\\", "/")
    alike = (p for p in path.parent.glob("*") if p.name.casefold() == path.name.casefold())
    return read_spectrum(path if os.path.exists(path) else min(alike, default=path))  # noqa: PTH110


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
