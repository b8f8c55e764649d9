"""Runs the stages of a check on a generated model, through the IFC reader."""

import tempfile
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from bases import BASIS

from trabe.adapters.ifc.reader import read_ifc
from trabe.domain.project import AnalysisOptions, Project
from trabe.services import plugins
from trabe.services.actions import analyse
from trabe.services.basis import resolve_basis
from trabe.services.idealise.structure import idealise
from trabe.services.loads.take_off import take_off
from trabe.services.notes import Notes
from trabe.services.pipeline import check_building

PROJECT = Project(
    fc=BASIS.concrete.fc,
    concrete_modulus=BASIS.concrete.modulus,
    fy=BASIS.steel.fy,
    use=BASIS.use,
    floor_dead=BASIS.floor_dead,
    roof_dead=BASIS.roof_dead,
    group="B",
    q=2,
    partitions="separated",
    site=BASIS.site,
    allowable_pressure=2 * BASIS.soil.pressure,
)
CENTRE_LINES = AnalysisOptions(
    rigid_zones=0, shear_deformation=False, beam_flanges=False, p_delta=False
)


@dataclass
class Run:
    building: object
    project: Project

    @cached_property
    def edition(self):
        return plugins.load_edition(self.project.code or "ntc-2023")

    @cached_property
    def basis(self):
        return resolve_basis(self.project, self.edition, Notes())

    @cached_property
    def structure(self):
        return idealise(self.building, self.project, self.basis, self.edition, Notes())

    @cached_property
    def take_off(self):
        return take_off(self.structure, self.basis, self.edition.loads, Notes())

    @cached_property
    def actions(self):
        return analyse(
            self.structure, self.take_off, self.project, self.basis, self.edition, Notes()
        )

    @cached_property
    def results(self):
        return check_building(self.building, self.project, self.edition)

    def element(self, name):
        (element,) = (e for e in self.results.elements if e.name == name)
        return element

    def members(self, name):
        parts = self.structure.members.parts
        return [index for index, part in enumerate(parts) if part.element.name == name]

    def load_on(self, name, case=0):
        span = self.take_off.loads.span
        return -sum(span.force[case, span.member == m, 2].sum() for m in self.members(name))

    def check(self, check_id):
        return next(check for check in self.results.checks if check.id == check_id)

    @property
    def gaps(self):
        return {gap.code for gap in self.results.gaps}

    @property
    def findings(self):
        return {finding.message.code: finding for finding in self.results.findings}


def run(model, options=None, **project):
    with tempfile.TemporaryDirectory() as folder:
        building = read_ifc(model.write(Path(folder) / "model.ifc", options))
    return Run(building, replace(PROJECT, **project))


def without(model, *names):
    model.parts = [part for part in model.parts if not part.name.startswith(names)]
    return model
