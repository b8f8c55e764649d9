"""Fills in what the project file leaves unsaid, and lists each guess."""

from collections.abc import Mapping
from typing import TypeVar

import numpy as np

from ..domain.basis import Basis, Soil
from ..domain.codes.edition import Edition
from ..domain.codes.seismic_rules import SeismicRules, Site
from ..domain.codes.wind_rules import Wind
from ..domain.errors import InputError
from ..domain.findings import Finding, Message, Severity, say
from ..domain.geometry import Vec2, vec2
from ..domain.materials import Concrete, RebarSteel
from ..domain.project import Group, Partitions, Project, Use
from ..domain.spectrum_table import SpectrumTable
from ..domain.units import KGF, KGF_CM2, TONNE_FORCE
from .notes import Notes

T = TypeVar("T", bound=float | str)

_FC = 250 * KGF_CM2
_SOIL = 15 * TONNE_FORCE
_INFREQUENT = 1.5
"""Over the base accelerations, where the infrequent site is not given."""
_Q_AS_R = (1, 2, 3, 4), (1.5, 3, 5, 8)
"""Low, medium and high ductility are ordinary, intermediate and special frames."""


def seismic_rules(edition: Edition) -> SeismicRules:
    """Raises InputError if the edition cannot analyse a building."""
    if edition.seismic is None:
        raise InputError(say("edition-members-only", code=edition.id))
    return edition.seismic


def both_ways(value: float | Vec2) -> Vec2:
    return value if isinstance(value, tuple) else (value, value)


def resolve_basis(project: Project, edition: Edition, notes: Notes) -> Basis:
    def given(value: T | None, default: T, key: str, shown: Message | None = None) -> T:
        if value is None:
            code = "assumed-" + key.rpartition(".")[2].replace("_", "-").lower()
            notes.assume(code, key, value=shown or default)
        return default if value is None else value

    rules, fc = seismic_rules(edition), project.fc or _FC
    group: Group = given(project.group, "B", "seismic.group")
    partitions: Partitions = given(project.partitions, "attached", "seismic.partitions")
    behaviour = _behaviour(project, rules, notes)
    site = _site(project.site, project.spectrum, "", rules, notes)
    if site is None:
        site = rules.ASSUMED_SITE
        notes.assume("assumed-site", "seismic.site", value=_listed(site))
        notes.gaps.append(say("gap-site"))
    two_sites = group == "A" and rules.INFREQUENT_SITE
    _note_unused(project, edition, two_sites, notes)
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
        q=max(behaviour),
        partitions=partitions,
        site=site,
        analysis=project.analysis,
        preferences=project.preferences,
        ductile=rules.is_ductile(max(behaviour)),
        q_symbol=rules.BEHAVIOUR,
        q_by_direction=behaviour,
        spectrum=project.spectrum,
        infrequent_site=_infrequent_site(project, site, rules, notes) if two_sites else None,
        infrequent_spectrum=project.infrequent_spectrum if two_sites else None,
        wind=_wind(project, edition.wind.ASSUMED, notes),
        pattern=project.pattern,
        live_reduction=project.live_reduction,
    )
    if project.concrete_modulus is None:
        notes.assume("assumed-modulus", "concrete.E")
    if project.factored_capacity is None and project.allowable_pressure is None:
        notes.assume("assumed-soil", "soil.allowable_pressure", value=_SOIL)
        notes.gaps.append(say("gap-soil"))
    return basis


def _behaviour(project: Project, rules: SeismicRules, notes: Notes) -> Vec2:
    name, given = rules.BEHAVIOUR, project.q if rules.BEHAVIOUR == "Q" else project.r
    if given is not None:
        return both_ways(given)
    if project.q is None:
        notes.assume(f"assumed-{name.lower()}", f"seismic.{name}", value=rules.ASSUMED_BEHAVIOUR)
        return both_ways(rules.ASSUMED_BEHAVIOUR)
    x, y = vec2(np.interp(both_ways(project.q), *_Q_AS_R))
    notes.assume("assumed-r-from-q", "seismic.R", x=x, y=y)
    return x, y


def _site(
    given: Site | None, table: SpectrumTable | None, prefix: str, rules: SeismicRules, notes: Notes
) -> Site | None:
    site = given
    if table:
        notes.assume(
            "assumed-spectrum",
            f"seismic.{prefix}spectrum",
            name=table.path.name,
            unit=table.unit,
            peak=table.peak,
        )
        read = {k: v for k, v in rules.site_of(table).items() if k not in (given or {})}
        if read:
            notes.assume("assumed-site-of-table", f"seismic.{prefix}site", value=_listed(read))
        site = {**read, **(given or {})}
    if site is not None:
        try:
            rules.validate(site)
        except InputError as error:
            place = f"seismic.{prefix}site"
            raise InputError(say("project-in", place=place, problem=error.message)) from None
    return site


def _infrequent_site(project: Project, base: Site, rules: SeismicRules, notes: Notes) -> Site:
    site = _site(project.infrequent_site, project.infrequent_spectrum, "infrequent_", rules, notes)
    if site is None:
        site = {**base, "a0": _INFREQUENT * base["a0"], "c": _INFREQUENT * base["c"]}
        notes.assume("assumed-infrequent-site", "seismic.infrequent_site", times=_INFREQUENT)
        notes.gaps.append(say("gap-infrequent-site"))
    return site


def _wind(project: Project, assumed: Wind, notes: Notes) -> Wind:
    wind = Wind(
        project.wind_speed or assumed.speed,
        project.terrain or assumed.terrain,
        project.topography or assumed.topography,
    )
    if project.wind_speed is None:
        notes.assume("assumed-wind", "wind.speed", speed=wind.speed, terrain=wind.terrain)
    elif project.terrain is None:
        notes.assume("assumed-terrain", "wind.terrain", terrain=wind.terrain)
    return wind


def _note_unused(project: Project, edition: Edition, two_sites: bool, notes: Notes) -> None:
    rules = seismic_rules(edition)
    unused = {
        "Q": rules.BEHAVIOUR == "R" and project.r and project.q,
        "R": rules.BEHAVIOUR == "Q" and project.r,
        "Cd": rules.BEHAVIOUR == "Q" and project.cd,
        "k1": rules.REDUNDANCY != "k1" and project.k1,
        "rho": rules.REDUNDANCY != "rho" and project.rho,
        "infrequent_site": not two_sites and project.infrequent_site,
        "infrequent_spectrum": not two_sites and project.infrequent_spectrum,
    }
    notes.findings += [
        Finding(say("key-not-used", key=f"seismic.{key}", code=edition.id), Severity.WARNING)
        for key, given in unused.items()
        if given
    ]


def _listed(site: Mapping[str, float]) -> str:
    return ", ".join(f"{key} = {value:.4g}" for key, value in site.items())
