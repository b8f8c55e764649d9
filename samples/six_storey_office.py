"""The six-storey flat-slab office that Guerrero Vázquez (UNAM, 1999) works by hand.

Its 45 cm waffle slab is drawn solid: bands on the column lines with the waffle's lateral
stiffness, and thin panels between them, so that the floor can keep its weight too.
"""

from itertools import pairwise

from ifc_builder import Model, rectangle

X = {"1": 0.0, "2": 7.0, "3": 16.0, "4": 23.0}
Y = {"A": 0.0, "B": 6.0, "C": 14.0, "D": 20.0}
STOREYS = 6
HEIGHT = 3.0
RIM = 0.2
"""From the outer lines to the edge of the slab."""
BAND = 0.42
HALF_BAND = 1.025
PANEL = 0.12
OPENING = (5.5, 3.4)

PROJECT = """\
# Oficinas de seis niveles con losa plana en la zona III (Lago), con el reglamento de 1993.
# A six-storey flat-slab office on the lake bed, under the 1993 code.
code = "rcdf-1993"

[concrete]
fc = "250 kg/cm2"
E = "221400 kg/cm2"

[rebar]
fy = "4200 kg/cm2"

[loads]
use = "offices"
floor_dead = "116 kg/m2"   # what brings a floor to the hand calculation's 462 t, columns aside
roof_dead = "116 kg/m2"    # which weighs the open part of level 5 as the other floors

[seismic]
method = "static"
group = "B"
Q = { x = 3, y = 2 }
site = { zone = "III" }
regularity = "irregular"   # the top storey is set back on two sides
partitions = "separated"

# As the hand calculation: gross sections on centre lines, first order.
[analysis]
rigid_zones = 0
shear_deformation = false
p_delta = false
stiffness = { beam = 1, column = 1 }

[[override]]
select = "Losa * Nivel 6"
loads = { dead = "273 kg/m2" }   # what brings the roof, with its tanks, to 244 t
"""


def column_size(number: str, letter: str) -> tuple[float, float]:
    """Along x and y. An edge column has its long side normal to the facade."""
    sizes = {(True, True): (0.4, 0.4), (True, False): (0.7, 0.4), (False, True): (0.4, 0.7)}
    return sizes.get((number in "14", letter in "AD"), (0.8, 0.8))


def six_storey_office() -> Model:
    model = Model("Oficinas de seis niveles")
    model.grid(X, Y)
    model.storey("Planta baja", 0.0)
    for level in range(1, STOREYS + 1):
        floor, top, lines = f"Nivel {level}", level * HEIGHT, 3 if level == STOREYS else 4
        xs, ys = dict(list(X.items())[:lines]), dict(list(Y.items())[:lines])
        model.storey(floor, top)
        for letter, y in ys.items():
            for number, x in xs.items():
                name, size = f"Columna {letter}{number} {floor}", column_size(number, letter)
                model.column(name, (x, y), top - HEIGHT, top, size)
        _add_floor(model, floor, top, xs, ys)
    return model


def _add_floor(
    model: Model, floor: str, top: float, xs: dict[str, float], ys: dict[str, float]
) -> None:
    panels = {
        f"{a}-{b}/{c}-{d}": rectangle(
            xs[c] + HALF_BAND, ys[a] + HALF_BAND, xs[d] - HALF_BAND, ys[b] - HALF_BAND
        )
        for a, b in pairwise(ys)
        for c, d in pairwise(xs)
    }
    outline = rectangle(-RIM, -RIM, max(xs.values()) + RIM, max(ys.values()) + RIM)
    model.slab(f"Losa franjas {floor}", outline, top, BAND, openings=list(panels.values()))
    x, y, (dx, dy) = X["4"] / 2, Y["D"] / 2, OPENING
    well = rectangle(x - dx / 2, y - dy / 2, x + dx / 2, y + dy / 2)
    for place, panel in panels.items():
        openings = [well] if place == "B-C/2-3" and top < STOREYS * HEIGHT else []
        model.slab(f"Losa tablero {place} {floor}", panel, top, PANEL, openings=openings)
