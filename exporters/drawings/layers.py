"""The layers of every sheet. Colours read on a white page and on a black screen."""

from typing import NamedTuple

from ...domain.results import Status


class Layer(NamedTuple):
    name: str
    colour: int
    """AutoCAD colour index."""
    weight: int
    """Hundredths of a millimetre."""
    linetype: str = "Continuous"


LINETYPES = {"CENTER": (10.0, -1.5, 1.5, -1.5), "DASHED": (2.5, -1.2)}
"""Dashes and gaps in plotted millimetres."""

FRAME = Layer("S-FRAME", 7, 70)
TABLE = Layer("S-TABLE", 7, 18)
TEXT = Layer("S-TEXT", 7, 18)
TITLE = Layer("S-TITLE", 7, 35)
GRID = Layer("S-GRID", 8, 13, "CENTER")
BUBBLE = Layer("S-GRID-BUBBLE", 7, 25)
DIMENSION = Layer("S-DIMENSION", 7, 13)
COLUMN = Layer("S-COLUMN", 7, 50)
BEAM = Layer("S-BEAM", 7, 35)
SLAB = Layer("S-SLAB", 7, 25)
OPENING = Layer("S-OPENING", 8, 18)
FOOTING = Layer("S-FOOTING", 7, 35)
WALL = Layer("S-WALL", 9, 13)
OUTLINE = Layer("S-OUTLINE", 8, 18)
HIDDEN = Layer("S-HIDDEN", 8, 18, "DASHED")
HATCH = Layer("S-HATCH", 8, 13)
BAR = Layer("S-REBAR", 152, 40)
TOP_BAR = Layer("S-REBAR-SLAB-TOP", 202, 40, "DASHED")
TIE = Layer("S-REBAR-TIE", 104, 20)
BAR_TEXT = Layer("S-REBAR-TEXT", 7, 18)
FAIL = Layer("S-FAIL", 1, 35)
NOT_CHECKED = Layer("S-NOT-CHECKED", 32, 30)
NOT_CHECKED_WALL = Layer("S-NOT-CHECKED-WALL", 31, 13, "DASHED")
STAMP = Layer("S-STAMP", 1, 70)
VIEWPORT = Layer("S-VIEWPORT", 9, 13)

LAYERS = tuple(value for value in dict(globals()).values() if isinstance(value, Layer))
FLAGGED = {Status.FAIL: FAIL, Status.NOT_CHECKED: NOT_CHECKED}
"""These take the place of an element's own layer."""
