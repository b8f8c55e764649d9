"""Results written out by hand for the elements of any IFC file, to test the exporters alone."""

from dataclasses import replace

import ifcopenshell
import numpy as np
from bases import BASIS, CONCRETE

from trabe.domain.bars import BARS, BarGroup, BarRole, BarSet, Spaced
from trabe.domain.building import Building, Kind
from trabe.domain.checks import Check, CheckKind, Clause
from trabe.domain.designs.beams import BeamDesign, BeamLine, Seat, SeatKind, Span, StirrupZone
from trabe.domain.designs.columns import ColumnDesign, ColumnStack, Lift, LiftDesign
from trabe.domain.designs.footings import Pad, PadDesign
from trabe.domain.designs.slabs import Panel, PanelDesign
from trabe.domain.findings import say
from trabe.domain.materials import MaterialKind
from trabe.domain.plugins import Export
from trabe.domain.results import Analysis, Designs, ElementResult, Results, Status
from trabe.domain.sections import Section
from trabe.domain.step_file import step_text
from trabe.domain.units import Dimension
from trabe.domain.wording import Wording

HOSTILE = ["=cmd|' /C calc'!A0", "<b>&amp;", "<r>&</r>", "a\"b'c\\X2\\,\n@d", "柱 ñ 😀", "x;=1+1"]
CHECK = Check(
    id="beam-sagging",
    kind=CheckKind.STRENGTH,
    clause=Clause("Some code, 1.2", provisional=True),
    demand=90e3,
    capacity=120e3,
    dimension=Dimension.MOMENT,
    formula="{FR}*{Mn}",
    values={"FR": 0.8, "Mn": 150e3},
    combination="1.3 D",
)
NONE = np.zeros((1, 2))


def straight(element, role, size, count, start, end, mark):
    return BarSet(element, role, BARS[size], (start, end), ((0, 0, 0),) * count, mark=mark)


def beam(id_):
    """2#5 run through top and bottom, with 2#4 more over the first support."""
    span = Span((id_,), np.array([0.0, 5.0]), *[NONE] * 7)
    seats = Seat(SeatKind.COLUMN, -0.4, 0), Seat(SeatKind.COLUMN, 5, 5.4)
    line = BeamLine((0, 0, 3), (1, 0, 0), 0.3, 0.5, CONCRETE, (span,), seats, ())
    close, wide = Spaced(BARS[3], 0.1), Spaced(BARS[3], 0.2)
    zones = StirrupZone(0, 1, close), StirrupZone(1, 4, wide), StirrupZone(4, 5, close)
    bars = (
        straight(id_, BarRole.TOP, 5, 2, (-0.3, 0, 3), (5.3, 0, 3), "V1"),
        straight(id_, BarRole.BOTTOM, 5, 2, (-0.3, 0, 2.6), (5.3, 0, 2.6), "V1"),
        straight(id_, BarRole.TOP, 4, 2, (-0.3, 0, 3), (1.7, 0, 3), "V2"),
    )
    return BeamDesign(line, (zones,), bars, ())


def column(id_):
    section = Section.rectangle(0.4, 0.4)
    lift = Lift((id_,), (0, 0), (1, 0), section, CONCRETE, 0, 3, 0.5, (2.5, 2.5), *[NONE] * 7)
    groups = BarGroup(4, BARS[6]), BarGroup(4, BARS[5])
    bars = (straight(id_, BarRole.LONGITUDINAL, 6, 4, (0, 0, 0), (0, 0, 3), "V3"),)
    ties = Spaced(BARS[3], 0.1), Spaced(BARS[3], 0.15)
    design = LiftDesign(lift, groups, *ties, 0.6, (2, 2), bars, ())
    return ColumnDesign(ColumnStack((lift,), (), 0.5), (design,))


def panel(id_):
    given = Panel((id_,), (0, 0), (1, 0), (5, 4), 3, 0.1, CONCRETE, (), 0, 0, 0, (1, 1), "")
    bars = (straight(id_, BarRole.BOTTOM, 3, 20, (0, 0, 3), (0, 4, 3), "V4"),)
    bottom = Spaced(BARS[3], 0.3), Spaced(BARS[3], 0.25)
    return PanelDesign(given, bottom, (Spaced(BARS[3], 0.2), None, None, None), bars, ())


def pad(id_):
    """Nine bars run along the building's x and eleven along its y."""
    given = Pad(id_, (0, 0), (1, 0), (2, 2), 0, 0.5, CONCRETE, (0.4, 0.4), (0, 0), None, None)
    bars = (
        straight(id_, BarRole.BOTTOM, 4, 9, (-1, 0, 0), (1, 0, 0), "V2"),
        straight(id_, BarRole.BOTTOM, 4, 11, (0, -1, 0), (0, 1, 0), "V2"),
    )
    return PadDesign(given, (Spaced(BARS[4], 0.2),) * 2, None, bars, ())


def results_for(path):
    """Every beam, column, slab and footing passes, with the same bars as the others of its kind."""
    file = ifcopenshell.file.from_string(step_text(path))
    elements, designs = [], []
    for kind, design in (("beam", beam), ("column", column), ("slab", panel), ("footing", pad)):
        entities = file.by_type(f"Ifc{kind}")
        designs.append(tuple(design(entity.GlobalId) for entity in entities))
        fate = Kind(kind), MaterialKind.CONCRETE, Status.PASS, None, (CHECK,)
        elements += [ElementResult(e.GlobalId, e.Name or "", *fate, mark="M-1") for e in entities]
    return Results(
        Building("Casa", ()), BASIS, (), tuple(elements), (), (), (), (), Analysis(),
        Designs(*designs), concrete_volume=12.5,
    )  # fmt: skip


def with_first(results, **changes):
    return replace(
        results, elements=(replace(results.elements[0], **changes), *results.elements[1:])
    )


def failing(results):
    remedy = say("remedy-section", width=0.3, depth=0.7)
    checks = (replace(CHECK, demand=180e3),)
    reason = say(f"check-{CHECK.id}")
    return with_first(results, status=Status.FAIL, checks=checks, reason=reason, remedy=remedy)


def export(write, results, model, folder, language="es", units="mks"):
    folder.mkdir(exist_ok=True)
    write(Export(results, Wording(language, units), model, folder))
    return folder
