"""The `footing` kind: one rectangular pad, centred under its column."""

from dataclasses import replace

import numpy as np

from ...adapters.calc.plates import FootingFile
from ...domain.basis import Soil
from ...domain.calculation import Calculation, Heading, Part, Quantity
from ...domain.codes.edition import Edition
from ...domain.designs.footings import Pad, PadActions
from ...domain.findings import say
from ...domain.units import Dimension
from ..demands.pads import FILL
from ..design.footings import design_pads
from .member import Member

FILE = FootingFile


def calculate(file: FootingFile, edition: Edition) -> Calculation:
    member = Member(file, edition)
    pressure = file.factored_capacity or file.allowable_pressure or 0.0
    soil = Soil(pressure, factored=file.factored_capacity is not None)
    basis = replace(member.basis("footing", file.cover), soil=soil)
    factors = member.load_factors(file.group)
    strength = [(factors.dead, factors.live), (factors.dead_alone or factors.dead, 0.0)]
    pad = Pad(
        element="1",
        centre=(0.0, 0.0),
        x_axis=(1.0, 0.0),
        size=file.plan,
        top=0.0,
        thickness=file.thickness,
        concrete=member.concrete,
        column_size=(file.column.width, file.column.depth),
        column_offset=(0.0, 0.0),
        factored=_actions(file, strength),
        service=_actions(file, [(1.0, 1.0), (1.0, 0.0)]),
        overburden=FILL * file.fill,
    )
    (design,) = design_pads([pad], basis, edition)
    headings = (
        Heading("combination"),
        Heading("p", Dimension.FORCE),
        *(Heading(name, Dimension.MOMENT) for name in ("mx", "my")),
    )
    rows = tuple(
        (name, each.axial[index], *each.moment[index, ::-1])
        for each in (pad.service, pad.factored)
        for index, name in enumerate(each.combinations)
    )
    places = "bottom-x", "bottom-y", "top-x", "top-y"
    calls = zip(places, (*design.bottom, *(design.top or ())), strict=False)
    parts = (
        Part(say("calc-loads"), (), headings, rows, (say("calc-footing-only", fill=FILL),)),
        Part(say("calc-bars"), tuple(Quantity(place, str(bars)) for place, bars in calls)),
    )
    return member.result(parts, design.outcomes, "footings")


def _actions(file: FootingFile, factors: list[tuple[float, float]]) -> PadActions:
    """Mx turns about x, so it presses on a side that lies along y."""
    loads = [(on.axial, on.my, on.mx) if on else (0, 0, 0) for on in (file.dead, file.live)]
    forces = np.array(factors) @ loads
    return PadActions(
        combinations=tuple(f"{d:g} D" + (f" + {live:g} L" if live else "") for d, live in factors),
        axial=forces[:, 0],
        moment=forces[:, 1:],
        shear=np.zeros((len(factors), 2)),
        weight_factor=np.array(factors)[:, 0],
        seismic=(False,) * len(factors),
    )
