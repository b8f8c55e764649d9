"""results.json: the run for other programs. Only its worded text depends on language or units."""

import json
import math
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from numbers import Integral

from ..domain.basis import Basis
from ..domain.checks import Check
from ..domain.findings import Message
from ..domain.plugins import Export
from ..domain.results import BlockResult, ElementResult, Results, Status, StoreyResult
from ..domain.spectrum_table import SpectrumTable
from ..domain.units import MPA, UNITS
from ..domain.wording import Wording

FORMAT = "trabe-results/1"

Record = dict[str, object]

_KILO = 1e3
_TO_ASCII = str.maketrans({"²": "2", "³": "3", "⁴": "4", "·": "*"})
_UNITS = {
    dimension: (unit.symbol.translate(_TO_ASCII) or "-", unit.in_si)
    for dimension, unit in UNITS["si"].items()
}
_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode


def write_results(export: Export) -> None:
    document = _document(export.results, export.wording)
    # A lone surrogate in a name has no UTF-8 form; its backslash form is a JSON escape.
    with (export.folder / "results.json").open(
        "w", encoding="utf-8", errors="backslashreplace", newline="\n"
    ) as file:
        file.writelines(_laid_out(document, "\n"))
        file.write("\n")


def _laid_out(value: object, line_start: str) -> Iterator[str]:
    """One line for each check, finding or storey: short to read, and quick to encode."""
    inner = line_start + "  "
    if isinstance(value, list) and value and isinstance(value[0], dict):
        for index, item in enumerate(value):
            yield ("," if index else "[") + inner
            yield from _laid_out(item, inner)
        yield line_start + "]"
    elif isinstance(value, dict) and not value.keys().isdisjoint(("checks", "storeys")):
        for index, (key, item) in enumerate(value.items()):
            yield f'{"," if index else "{"}{inner}"{key}": '
            yield from _laid_out(item, inner)
        yield line_start + "}"
    else:
        yield _encode(value)


@lru_cache(maxsize=4096)
def _number(value: float | None, unit: float = 1.0) -> float | None:
    if value is None or not math.isfinite(value):
        return None
    return float(f"{value / unit:z.8g}")


def _position(value: float) -> float | None:
    # Decimals, not significant figures: survey coordinates run to millions of metres.
    return round(float(value), 6) + 0.0 if math.isfinite(value) else None


def _pair(values: tuple[float, float], unit: float = 1.0) -> Record:
    return {"x": _number(values[0], unit), "y": _number(values[1], unit)}


def _shares(values: tuple[float, float]) -> Record:
    """To six decimals, so that a nil is not round-off."""
    return {"x": _position(values[0]), "y": _position(values[1])}


def _values(values: Mapping[str, float | str | Message]) -> Record:
    return {name: _value(value) for name, value in values.items()}


def _value(value: float | str | Message) -> object:
    if isinstance(value, Message):
        return {"code": value.code, "values": _values(value.values)}
    if isinstance(value, str):
        return value
    return int(value) if isinstance(value, Integral) else _number(value)


def _message(message: Message, wording: Wording) -> Record:
    return {
        "code": message.code,
        "message": wording.text(message),
        "values": _values(message.values),
    }


def _worded(message: Message | None, wording: Wording) -> str | None:
    return wording.text(message) if message else None


def _document(results: Results, wording: Wording) -> Record:
    analysis = results.analysis
    return {
        "format": FORMAT,
        "code": results.basis.code,
        "building": results.building.name,
        "verdict": results.verdict,
        "objections": [_message(message, wording) for message in results.objections],
        "provisional_clauses": list(results.provisional),
        "counts": {status: results.count(status) for status in Status},
        "quantities": {
            "concrete_m3": _number(results.concrete_volume),
            "rebar_kg": float(results.rebar_mass),
        },
        "basis": _basis(results.basis),
        "assumptions": [
            _message(guess.message, wording) | {"key": guess.key, "elements": guess.elements}
            for guess in results.assumptions
        ],
        "findings": [
            _message(finding.message, wording)
            | {"severity": finding.severity, "elements": finding.elements, "places": finding.places}
            for finding in results.findings
        ],
        "analysis": {
            "x_axis_deg": _position(math.degrees(results.building.placement.angle)),
            "dead_load_kN": _number(analysis.dead_load, _KILO),
            "dead_reactions_kN": _number(analysis.dead_reactions, _KILO),
            "method": analysis.method,
            "method_reason": _worded(analysis.method_reason, wording),
            "modes": [
                {"period_s": _number(m.period), "block": m.block, "mass": _shares(m.mass)}
                for m in analysis.modes
            ],
            "blocks": [_block(block) for block in analysis.blocks],
            "storeys": [_storey(storey, results) for storey in analysis.storeys],
            "combinations": analysis.combinations,
        },
        "checks": [_check(check, wording) for check in results.checks],
        "elements": [_element(element, wording) for element in results.elements],
    }


def _basis(basis: Basis) -> Record:
    soil = "factored_capacity_kPa" if basis.soil.factored else "allowable_pressure_kPa"
    return {
        "fc_MPa": _number(basis.concrete.fc, MPA),
        "concrete_modulus_MPa": _number(basis.concrete.modulus, MPA),
        "fy_MPa": _number(basis.steel.fy, MPA),
        "use": basis.use,
        "floor_dead_kPa": _number(basis.floor_dead, _KILO),
        "roof_dead_kPa": _number(basis.roof_dead, _KILO),
        "group": basis.group,
        "Q": _number(basis.q),
        "Q_symbol": basis.q_symbol,
        "ductile": basis.ductile,
        "partitions": basis.partitions,
        "site": _values(dict(sorted(basis.site.items()))),
        "infrequent_site": _values(dict(sorted((basis.infrequent_site or {}).items()))) or None,
        "spectrum": _spectrum(basis.spectrum),
        "infrequent_spectrum": _spectrum(basis.infrequent_spectrum),
        "wind_speed_m_s": _number(basis.wind.speed) if basis.wind else None,
        "pattern_live_load": basis.pattern,
        "live_load_reduction": basis.live_reduction,
        soil: _number(basis.soil.pressure, _KILO),
    }


def _spectrum(table: SpectrumTable | None) -> Record | None:
    return {"file": table.path.name, "sha256": table.sha256, "unit": table.unit} if table else None


def _block(block: BlockResult) -> Record:
    return {
        "block": block.number,
        "system": dict(zip("xy", block.systems, strict=True)),
        "bays": _pair(block.bays),
        "Q": _pair(block.behaviour),
        "redundancy": _number(block.redundancy),
        "period_s": _pair(block.periods),
        "base_shear_ratio": _pair(block.coefficient),
        "shear_scale": _pair(block.shear_scale),
        "modal_mass": _shares(block.modal_mass),
        "regularity": block.regularity,
        "measures": {name: _position(ratio) for name, ratio in block.measures.items()},
        "irregularities": dict(block.irregularities),
    }


def _storey(storey: StoreyResult, results: Results) -> Record:
    def in_file(point: tuple[float, float]) -> list[float | None]:
        return [_position(value) for value in results.building.placement.to_file(point)]

    wilbur = storey.wilbur_stiffness
    return {
        "name": storey.name,
        "block": int(storey.block),
        "elevation_m": _position(storey.elevation),
        "weight_kN": _number(storey.weight, _KILO),
        "mass_centre_m": in_file(storey.mass_centre),
        "rotary_inertia_t_m2": _number(storey.rotary_inertia, _KILO),
        "shear_kN": _pair(storey.shear, _KILO),
        "drift": _pair(storey.drift),
        "damage_drift": _pair(storey.damage_drift),
        "shear_centre_m": in_file(storey.shear_centre),
        "stiffness_centre_m": in_file(storey.stiffness_centre),
        "eccentricity_m": _shares(storey.eccentricity),
        "design_eccentricities_m": {
            axis: [_position(value) for value in pair]
            for axis, pair in zip("xy", storey.design_eccentricities, strict=True)
        },
        "overturning_kN_m": _pair(storey.overturning, _KILO),
        "stability_index": _pair(storey.stability),
        "separation_m": _pair(storey.separation),
        "stiffness_kN_per_m": _pair(storey.stiffness, _KILO),
        "wilbur_stiffness_kN_per_m": _pair(wilbur, _KILO) if wilbur else None,
    }


def _element(element: ElementResult, wording: Wording) -> Record:
    return {
        "id": element.id,
        "name": element.name,
        "kind": element.kind,
        "material": element.material,
        "mark": element.mark,
        "level": element.level,
        "place": element.place,
        "status": element.status,
        "utilisation": element.utilisation,
        "reason": _worded(element.reason, wording),
        "reason_code": element.reason.code if element.reason else None,
        "remedy": _worded(element.remedy, wording),
        "gaps": [_message(gap, wording) for gap in element.gaps],
        "checks": [_check(check, wording) for check in element.checks],
    }


@cache
def _title(check_id: str, wording: Wording) -> str:
    return wording(f"check-{check_id}")


def _check(check: Check, wording: Wording) -> Record:
    symbol, unit = _UNITS[check.dimension]
    return {
        "id": check.id,
        "title": _title(check.id, wording),
        "passes": check.passes,
        "utilisation": check.utilisation,
        "demand": _number(check.demand, unit),
        "capacity": _number(check.capacity, unit),
        "unit": symbol,
        "kind": check.kind,
        "clause": check.clause.reference,
        "provisional": check.clause.provisional,
        "combination": check.combination,
        "where": _worded(check.where, wording),
        "gives": check.gives,
        "formula": check.symbolic(),
        "substituted": check.substituted(),
        "values": {name: _number(value) for name, value in check.values.items()},
    }
