"""A three-storey office, sized as an engineer would size it."""

from itertools import pairwise

from frames import crossings, spans
from ifc_builder import Model, rectangle
from ifc_solids import Vec2

X = {"A": 0.0, "B": 5.5, "C": 12.0, "D": 18.0, "E": 23.0}
Y = {"1": 0.0, "2": 6.0, "3": 11.0, "4": 16.5}
FOUNDATION = -0.6
FLOORS = {"Nivel 1": 3.4, "Nivel 2": 6.8, "Azotea": 10.2}

COLUMN = 0.5
GIRDER = (0.3, 0.65)
SECONDARY = (0.25, 0.5)
TIE_BEAM = (0.3, 0.5)
SLAB = 0.12
PAD_THICKNESS = 0.55
PAD_SIDES = (3.0, 2.8, 2.6)
"""Inside, on an edge and at a corner."""
BALCONY = 2.0
"""From line 1 to the tips of the cantilevers on lines B, C and D."""
WALL = 0.12

PROJECT = """\
# Oficinas de tres niveles en la zona A (Lomas) de la Ciudad de México.
# A three-storey office on firm ground. `trabe check office.ifc` finds this file by its name.
code = "ntc-2023"

[concrete]
fc = "250 kg/cm2"
E = "221400 kg/cm2"

[rebar]
fy = "4200 kg/cm2"

[loads]
use = "offices"
floor_dead = "150 kg/m2"   # finishes, ceiling and services, on top of the slab's own weight
roof_dead = "200 kg/m2"    # fill to falls and waterproofing

[seismic]
method = "static"
group = "B"
Q = 2
partitions = "separated"   # the block walls stand clear of the frame
# Example values. Those of a real site come from SASID.
site = { a0 = 0.12, c = 0.33, Ta = 0.35, Tb = 1.4, k = 1.5, Ts = 0.5 }

[soil]
allowable_pressure = "20 t/m2"   # gross, against service loads
"""


def office() -> Model:
    model = Model("Oficinas Las Lomas")
    model.grid(X, Y)
    for name, elevation in {"Cimentación": FOUNDATION, "Planta baja": 0.0, **FLOORS}.items():
        model.storey(name, elevation)
    _add_foundation(model)
    for bottom, (floor, top) in zip((FOUNDATION, *FLOORS.values()), FLOORS.items(), strict=False):
        for place, at in crossings(X, Y):
            model.column(f"Columna {place} {floor}", at, bottom, top, (COLUMN, COLUMN))
        _add_beams(model, floor, top)
        _add_slab(model, floor, top)
    for (floor, bottom), (_, top) in pairwise(FLOORS.items()):
        _add_partitions(model, floor, bottom, top)
    _add_parapets(model, FLOORS["Azotea"])
    return model


def _pad_side(letter: str, number: str) -> float:
    return PAD_SIDES[(letter in "AE") + (number in "14")]


def _add_foundation(model: Model) -> None:
    def tie(place: str, start: Vec2, end: Vec2) -> None:
        model.beam(f"Trabe de liga {place}", (*start, FOUNDATION), (*end, FOUNDATION), TIE_BEAM)

    for place, at in crossings(X, Y):
        side = _pad_side(*place.split("-"))
        model.footing(f"Zapata {place}", at, FOUNDATION, (side, side), PAD_THICKNESS)
    for number, y in Y.items():
        for a, b in pairwise(X):
            start, end = X[a] + _pad_side(a, number) / 2, X[b] - _pad_side(b, number) / 2
            tie(f"{number}/{a}-{b}", (start, y), (end, y))
    for letter, x in X.items():
        for a, b in pairwise(Y):
            start, end = Y[a] + _pad_side(letter, a) / 2, Y[b] - _pad_side(letter, b) / 2
            tie(f"{letter}/{a}-{b}", (x, start), (x, end))


def _add_beams(model: Model, floor: str, top: float) -> None:
    def beam(name: str, start: Vec2, end: Vec2, size: Vec2) -> None:
        model.beam(f"{name} {floor}", (*start, top), (*end, top), size)

    face = GIRDER[0] / 2
    for place, start, end in spans(X, Y, (COLUMN / 2, COLUMN / 2)):
        beam(f"Trabe {place}", start, end, GIRDER)
    for a, b in pairwise(X):
        x = (X[a] + X[b]) / 2
        for near, far in pairwise(Y):
            name = f"Trabe secundaria {a}-{b}/{near}-{far}"
            beam(name, (x, Y[near] + face), (x, Y[far] - face), SECONDARY)
    for letter in "BCD":
        beam(f"Volado {letter}", (X[letter], -BALCONY), (X[letter], -COLUMN / 2), GIRDER)
    edge = SECONDARY[0] / 2 - BALCONY
    for a, b in pairwise("BCD"):
        beam(f"Trabe de borde {a}-{b}", (X[a] + face, edge), (X[b] - face, edge), SECONDARY)


def _add_slab(model: Model, floor: str, top: float) -> None:
    face = GIRDER[0] / 2
    south_west, *others = rectangle(-face, -face, X["E"] + face, Y["4"] + face)
    west, east = X["B"] - face, X["D"] + face
    balcony = (west, -face), (west, -BALCONY), (east, -BALCONY), (east, -face)
    secondary_face = (X["B"] + X["C"] - SECONDARY[0]) / 2
    stairwell = rectangle(X["B"] + face, Y["3"] + face, secondary_face, Y["4"] - face)
    openings = [] if floor == "Azotea" else [stairwell]
    model.slab(f"Losa {floor}", (south_west, *balcony, *others), top, SLAB, openings=openings)


def _add_partitions(model: Model, floor: str, bottom: float, top: float) -> None:
    joint = 0.05
    clear, soffit = COLUMN / 2 + joint, top - GIRDER[1] - joint
    doors = {"B/3-4": [], "C/3-4": [], "D/3-4": [], "3/C-D": [(0.6, 0.0, 0.9, 2.1)]}
    for place, start, end in spans(X, Y, (clear, clear)):
        if place in doors:
            name = f"Muro divisorio {place} {floor}"
            model.wall(name, start, end, bottom, soffit, WALL, openings=doors[place])


def _add_parapets(model: Model, roof: float) -> None:
    inset = WALL / 2
    sides = {
        "1": ((-inset, 0.0), (X["E"] + inset, 0.0)),
        "4": ((-inset, Y["4"]), (X["E"] + inset, Y["4"])),
        "A": ((0.0, inset), (0.0, Y["4"] - inset)),
        "E": ((X["E"], inset), (X["E"], Y["4"] - inset)),
    }
    for line, (start, end) in sides.items():
        model.wall(f"Pretil eje {line}", start, end, roof, roof + 0.9, WALL)
