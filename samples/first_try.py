"""An architect's first try at a small block of flats, with the faults that first tries have."""

from frames import crossings, spans
from ifc_builder import Model, rectangle
from ifc_solids import Vec2

X = {"A": 0.0, "B": 4.0, "C": 8.0, "D": 16.5}
Y = {"1": 0.0, "2": 4.0, "3": 8.0}
FOUNDATION = -0.6
FLOORS = {"Nivel 1": 3.8, "Nivel 2": 6.8, "Azotea": 9.8}

COLUMN = 0.3
BEAM = (0.25, 0.5)
LONG_BEAM = (0.3, 0.7)
SHALLOW_BEAM = (0.25, 0.35)
SHALLOW = ("2/C-D Nivel 1", "3/C-D Nivel 2", "3/C-D Azotea")
"""The last is propped by a column that stops on the one before."""
TERRACE = 4.0
"""From line 1 to the tips of the cantilevers on lines A and B."""

PROJECT = """\
# Primer intento de un edificio de departamentos: no cumple, y Trabe dice por qué.
# A first try at a block of flats. It fails on purpose; README.md lists its faults.
code = "ntc-2023"

[concrete]
fc = "250 kg/cm2"

[rebar]
fy = "4200 kg/cm2"

[loads]
use = "dwellings"
floor_dead = "150 kg/m2"
roof_dead = "200 kg/m2"

[seismic]
method = "static"
group = "B"
Q = 2
partitions = "separated"
# Example values. Those of a real site come from SASID.
site = { a0 = 0.12, c = 0.33, Ta = 0.35, Tb = 1.4, k = 1.5, Ts = 0.5 }

[soil]
allowable_pressure = "20 t/m2"
"""


def first_try() -> Model:
    model = Model("Departamentos, primer intento")
    model.grid(X, Y)
    for name, elevation in {"Cimentación": FOUNDATION, "Planta baja": 0.0, **FLOORS}.items():
        model.storey(name, elevation)
    for place, at in crossings(X, Y):
        side, thickness = (1.2, 0.3) if place in ("C-2", "D-2") else (2.2, 0.45)
        model.footing(f"Zapata {place}", at, FOUNDATION, (side, side), thickness)
    for bottom, (floor, top) in zip((FOUNDATION, *FLOORS.values()), FLOORS.items(), strict=False):
        for place, at in crossings(X, Y):
            model.column(f"Columna {place} {floor}", at, bottom, top, (COLUMN, COLUMN))
        _add_floor(model, floor, top)
    _add_slips(model)
    return model


def _add_floor(model: Model, floor: str, top: float) -> None:
    def beam(name: str, start: Vec2, end: Vec2, size: Vec2) -> None:
        model.beam(f"{name} {floor}", (*start, top), (*end, top), size)

    for place, start, end in spans(X, Y, (COLUMN / 2, COLUMN / 2)):
        usual = LONG_BEAM if place.endswith("C-D") else BEAM
        beam(f"Trabe {place}", start, end, SHALLOW_BEAM if f"{place} {floor}" in SHALLOW else usual)
    face = BEAM[0] / 2
    outline = rectangle(-face, -face, X["D"] + face, Y["3"] + face)
    if floor == "Nivel 2":
        for letter in "AB":
            beam(f"Volado {letter}", (X[letter], -TERRACE), (X[letter], -COLUMN / 2), SHALLOW_BEAM)
        edge, east = face - TERRACE, X["B"] + face
        beam("Trabe de borde A-B", (face, edge), (X["B"] - face, edge), SHALLOW_BEAM)
        outline = ((-face, -TERRACE), (east, -TERRACE), (east, -face), *outline[1:])
    model.slab(f"Losa {floor}", outline, top, 0.07 if floor == "Azotea" else 0.14)


def _add_slips(model: Model) -> None:
    first, second, roof = FLOORS.values()
    size = COLUMN, COLUMN
    mid_span = (X["C"] + X["D"]) / 2, Y["3"]
    model.column("Columna apoyada en trabe", mid_span, second, roof, size)
    model.column("Columna B-2 Nivel 2 (copia)", (X["B"], Y["2"]), first, second, size)
    model.beam("Trabe de pérgola", (9.0, -2.5, first), (14.0, -2.5, first), (0.2, 0.3))
