"""First sizes of a flat slab and its columns, from a storey model's floor loads."""

from ...adapters.calc.storey_model import SlabDepth, StoreyModelFile, named
from ...domain.basis import Basis
from ...domain.calculation import Part
from ...domain.checks import Check, CheckKind, Clause
from ...domain.codes.action_rules import LoadFactors
from ...domain.codes.rcdf_1993 import concrete, flat_plates
from ...domain.findings import say
from ...domain.units import Dimension
from .storey_building import FloorLoad
from .storey_tables import quantity, table


def slab_depths(
    file: StoreyModelFile, loads: list[FloorLoad], basis: Basis
) -> tuple[Part, list[Check]]:
    clause = Clause(flat_plates.DEPTH_CLAUSE.reference, provisional=basis.code != "rcdf-1993")
    rows, checks = [], []
    for number, panel in enumerate(file.slab_depths, 1):
        load = named("loads", loads, panel.load)
        least = _least_depth(panel, load, basis)
        trial = flat_plates.trial_depth(panel.span, drops=panel.drops)
        rows.append((number, load.name, panel.span, load.gravity, trial, least))
        if panel.d:
            checks.append(
                Check(
                    "flat-plate-depth",
                    CheckKind.SERVICE,
                    clause,
                    least,
                    panel.d,
                    Dimension.SIZE,
                    "{d}",
                    {"d": panel.d},
                    where=say("storey-at-panel", number=number),
                )
            )
    rule = quantity("rule", "d ≥ k L (1 - 2c/3L)", clause)
    columns = "panel name span gravity trial-depth least-d"
    return table(say("storey-slab-depths"), columns, rows, [rule]), checks


def _least_depth(panel: SlabDepth, load: FloorLoad, basis: Basis) -> float:
    return flat_plates.least_effective_depth(
        panel.span,
        panel.column,
        load.gravity,
        basis.steel.fy,
        exterior=panel.exterior,
        waffle=panel.waffle,
        drops=panel.drops,
    )


def column_sizes(
    file: StoreyModelFile, loads: list[FloorLoad], basis: Basis, factors: LoadFactors
) -> Part:
    stress, rows = concrete.block_stress(basis.concrete.fc), []
    for column in file.column_sizes:
        total = column.factored_load
        for share in column.areas:
            load = named("loads", loads, share.load)
            factored = factors.dead * load.dead + factors.live * load.live.greatest
            total += share.count * share.area * factored
        rows.append((column.name, total, flat_plates.trial_column_area(total, stress)))
    return table(
        say("storey-column-sizes"),
        "name pu area",
        rows,
        remarks=[say("storey-column-rule", stress=stress)],
    )
