"""Fills in what the project file leaves unsaid, and lists each guess."""

from typing import TypeVar

from ..domain.basis import Basis, Soil
from ..domain.codes.edition import Edition
from ..domain.findings import Message, say
from ..domain.materials import Concrete, RebarSteel
from ..domain.project import Group, Partitions, Project, Use
from ..domain.units import KGF, KGF_CM2, TONNE_FORCE
from .notes import Notes

T = TypeVar("T", bound=float | str)

_FC = 250 * KGF_CM2
_SOIL = 15 * TONNE_FORCE


def resolve_basis(project: Project, edition: Edition, notes: Notes) -> Basis:
    def given(value: T | None, default: T, key: str, shown: Message | None = None) -> T:
        if value is None:
            code = "assumed-" + key.rpartition(".")[2].replace("_", "-").lower()
            notes.assume(code, key, value=shown or default)
        return default if value is None else value

    fc = project.fc or _FC
    group: Group = given(project.group, "B", "seismic.group")
    partitions: Partitions = given(project.partitions, "attached", "seismic.partitions")
    basis = Basis(
        code=edition.id,
        concrete=Concrete(fc, project.concrete_modulus or edition.concrete.modulus(fc)),
        steel=RebarSteel(given(project.fy, 4200 * KGF_CM2, "rebar.fy")),
        soil=Soil(
            project.factored_capacity or project.allowable_pressure or _SOIL,
            factored=project.factored_capacity is not None,
        ),
        use=given(project.use, Use.OFFICES, "loads.use", say("use-offices")),
        floor_dead=given(project.floor_dead, 200 * KGF, "loads.floor_dead"),
        roof_dead=given(project.roof_dead, 200 * KGF, "loads.roof_dead"),
        group=group,
        q=given(project.q, 2.0, "seismic.Q"),
        partitions=partitions,
        site=edition.seismic.ASSUMED_SITE if project.site is None else project.site,
        analysis=project.analysis,
        preferences=project.preferences,
        ductile=(project.q or 0) > 2,
    )
    edition.seismic.validate(basis)

    if project.concrete_modulus is None:
        notes.assume("assumed-modulus", "concrete.E")
    if project.site is None:
        site = ", ".join(f"{key} = {value:g}" for key, value in basis.site.items())
        notes.assume("assumed-site", "seismic.site", value=site)
        notes.gaps.append(say("gap-site"))
    if project.factored_capacity is None and project.allowable_pressure is None:
        notes.assume("assumed-soil", "soil.allowable_pressure", value=_SOIL)
        notes.gaps.append(say("gap-soil"))
    if basis.q > 2:
        notes.gaps.append(say("gap-ductile-detailing", q=basis.q))
    return basis
