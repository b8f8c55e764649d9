"""The sheets of a SAF workbook, and the nodes and materials that they share."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import datetime
from pathlib import Path

import numpy as np
import xlsxwriter

from ..domain.errors import InputError
from ..domain.findings import say
from ..domain.geometry import Floats, Placement
from ..domain.materials import MaterialKind
from ..domain.structure import Part
from ..domain.units import GRAVITY, MPA

Cell = str | float
Row = dict[str, Cell]
FREEDOMS = ("ux", "uy", "uz", "fix", "fiy", "fiz")
_MAX_ROWS = 1_048_575
_MATERIAL_TYPES = {
    MaterialKind.CONCRETE: "Concrete",
    MaterialKind.STEEL: "Steel",
    MaterialKind.TIMBER: "Timber",
    MaterialKind.MASONRY: "Masonry",
}


class Book:
    """Takes the building's axes and SI; holds the file's coordinates and SAF's units."""

    def __init__(self, placement: Placement) -> None:
        cos, sin = math.cos(placement.angle), math.sin(placement.angle)
        self.turn = np.array([(cos, sin, 0.0), (-sin, cos, 0.0), (0.0, 0.0, 1.0)])
        """Rows of vectors times this are in the file's axes."""
        self._origin = np.array([*placement.origin, 0.0])
        self._sheets: defaultdict[str, list[Row]] = defaultdict(list)
        self._shared: dict[tuple[object, ...], str] = {}
        self._at: dict[tuple[Cell, ...], str] = {}

    def add(self, sheet: str, prefix: str, row: Row) -> str:
        """Returns the name that it gives the row."""
        rows = self._sheets[sheet]
        if len(rows) == _MAX_ROWS:
            raise InputError(say("saf-too-many-rows", name=sheet))
        name = f"{prefix}{len(rows) + 1}"
        rows.append({"Name": name} | row)
        return name

    def add_once(self, sheet: str, prefix: str, row: Row) -> str:
        key = sheet, *row.items()
        if key not in self._shared:
            self._shared[key] = self.add(sheet, prefix, row)
        return self._shared[key]

    def new_node(self, point: Floats) -> str:
        place = _coordinates(point @ self.turn + self._origin, 6)
        name = self.add("StructuralPointConnection", "N", place)
        self._at.setdefault(tuple(point.round(4)), name)
        return name

    def node_at(self, point: Floats) -> str:
        return self._at.get(tuple(point.round(4))) or self.new_node(point)

    def direction(self, vector: Floats) -> Row:
        return _coordinates(vector @ self.turn, 9) | {"LCS Rotation [deg]": 0}

    def material(self, part: Part) -> str:
        concrete = part.concrete
        grade = f"f'c {concrete.fc / MPA:.1f} MPa" if concrete else part.element.material.name
        row: Row = {
            "Type": _MATERIAL_TYPES.get(part.material, "Other"),
            "Quality": grade or part.material.value,
            "Unit mass [kg/m3]": round(part.unit_weight / GRAVITY, 1),
            "E modulus [MPa]": round(part.modulus / MPA, 3),
            "G modulus [MPa]": round(part.shear_modulus / MPA, 3),
            # Timber is not isotropic, and would give an impossible ratio.
            "Poisson Coefficient": round(min(part.modulus / part.shear_modulus / 2 - 1, 0.45), 3),
        }
        return self.add_once("StructuralMaterial", "MAT", row)

    def save(self, path: Path, headings: Mapping[str, Row]) -> None:
        """`headings` are the sheets of keys and values."""
        with xlsxwriter.Workbook(str(path), {"in_memory": True}) as workbook:
            # A fixed date, so that the same input gives the same bytes.
            workbook.set_properties({"created": datetime(2000, 1, 1)})
            for name, pairs in headings.items():
                _fill(workbook, name, pairs.items())
            for name, rows in self._sheets.items():
                columns = list(dict.fromkeys(key for row in rows for key in row))
                _fill(workbook, name, [columns, *([r.get(c, "") for c in columns] for r in rows)])


def restraints(held: Iterable[bool]) -> Row:
    return {
        key: "Rigid" if is_held else "Free" for key, is_held in zip(FREEDOMS, held, strict=True)
    }


def _coordinates(point: Floats, decimals: int) -> Row:
    values = (point.round(decimals) + 0.0).tolist()
    return {f"Coordinate {axis} [m]": value for axis, value in zip("XYZ", values, strict=True)}


def _fill(workbook: xlsxwriter.Workbook, name: str, lines: Iterable[Iterable[Cell]]) -> None:
    sheet = workbook.add_worksheet(name)
    sheet.set_column(0, 30, 22)
    for row, cells in enumerate(lines):
        for column, cell in enumerate(cells):
            if not isinstance(cell, str):
                sheet.write_number(row, column, cell)
            elif cell:
                # XlsxWriter takes text between these tags for its own markup.
                sheet.write_string(row, column, f"{cell} " if cell.endswith("</r>") else cell)
