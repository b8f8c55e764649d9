"""Figures as DXF tags.

ezdxf makes the document; the entities are formatted here, because it takes about 90 µs for each
and a tower has some forty thousand.
"""

import math
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from ...domain.geometry import Vec2
from . import layers
from .dimensions import OVERSHOOT, TICK
from .figure import ANCHOR, Box, Circle, Figure, Measure, Path, Text
from .lettering import width

STYLES = {False: "TRABE", True: "TRABE-BOLD"}
"""Text styles, by boldness."""
_HATCH_PITCH = 1.0
_ZOOM_LOCKED = 0x4000 | 0x8000
"""The second bit is set in every viewport."""


class Space(NamedTuple):
    """Where a figure goes: its owner's handle, units for each plotted millimetre, and origin."""

    owner: str
    unit: float = 1.0
    origin: Vec2 = (0.0, 0.0)
    paper: bool = False

    def at(self, point: Vec2) -> Vec2:
        return self.origin[0] + point[0] * self.unit, self.origin[1] + point[1] * self.unit


class DimensionStyle(NamedTuple):
    scale: int
    per_metre: int
    decimals: int

    @property
    def name(self) -> str:
        unit = {1: "M", 100: "CM", 1000: "MM"}[self.per_metre]
        return f"TRABE-{self.scale}-{unit}-{self.decimals}"


def dimension_style(figure: Figure, measure: Measure) -> DimensionStyle:
    return DimensionStyle(figure.scale or 1, measure.per_metre, measure.decimals)


class Tags:
    """The entities of one document, and the blocks that its dimensions need."""

    def __init__(self, first_handle: int, block_table: str) -> None:
        self._handles: Iterator[str] = map("{:X}".format, count(first_handle))
        self.records: list[str] = []
        self.blocks: list[str] = []
        self.entities: list[str] = []
        self._block_table = block_table

    def add(self, figure: Figure, space: Space) -> None:
        self.entities += [self._hatch(path, space) for path in figure.hatches]
        self.entities += [self._path(path, space) for path in figure.paths]
        self.entities += [self._circle(circle, space) for circle in figure.circles]
        self.entities += [self._text(text, space) for text in figure.texts]
        for measure in figure.measures:
            self.entities.append(self._dimension(measure, dimension_style(figure, measure), space))

    def add_viewport(self, paper: Space, number: int, box: Box, target: Vec2, unit: float) -> None:
        (x, y), (across, up) = box.centre, target
        self.entities.append(
            f"{self._head('VIEWPORT', layers.VIEWPORT, paper)}100\nAcDbViewport\n"
            f"10\n{x:.6f}\n20\n{y:.6f}\n30\n0\n40\n{box.width:.6f}\n41\n{box.height:.9f}\n"
            f"68\n{number}\n69\n{number}\n12\n{across:.6f}\n22\n{up:.6f}\n"
            "13\n0\n23\n0\n14\n10\n24\n10\n15\n10\n25\n10\n16\n0\n26\n0\n36\n1\n17\n0\n27\n0\n37\n0\n"
            f"42\n50\n43\n0\n44\n0\n45\n{box.height * unit:.7f}\n50\n0\n51\n0\n72\n100\n"
            f"90\n{_ZOOM_LOCKED}\n1\n\n281\n0\n71\n1\n74\n0\n110\n0\n120\n0\n130\n0\n"
            "111\n1\n121\n0\n131\n0\n112\n0\n122\n1\n132\n0\n79\n0\n146\n0\n"
        )

    def _head(self, kind: str, layer: layers.Layer, space: Space) -> str:
        paper = "67\n1\n" if space.paper else ""
        return (
            f"0\n{kind}\n5\n{next(self._handles)}\n330\n{space.owner}\n"
            f"100\nAcDbEntity\n{paper}8\n{layer.name}\n"
        )

    @staticmethod
    def _vertices(path: Path, space: Space) -> str:
        (a, b), unit = space.origin, space.unit
        return "".join(
            [f"10\n{a + x * unit:.2f}\n20\n{b + y * unit:.2f}\n" for x, y in path.points]
        )

    def _path(self, path: Path, space: Space) -> str:
        # Dashes keep their plotted length in model space and through every viewport.
        dashes = "" if path.layer.linetype == "Continuous" else f"48\n{space.unit:g}\n"
        return (
            f"{self._head('LWPOLYLINE', path.layer, space)}{dashes}100\nAcDbPolyline\n"
            f"90\n{len(path.points)}\n70\n{path.closed:d}\n{self._vertices(path, space)}"
        )

    def _hatch(self, path: Path, space: Space) -> str:
        pitch = _HATCH_PITCH * space.unit
        step = pitch / math.sqrt(2)
        return (
            f"{self._head('HATCH', path.layer, space)}370\n13\n100\nAcDbHatch\n"
            "10\n0\n20\n0\n30\n0\n210\n0\n220\n0\n230\n1\n2\nANSI31\n70\n0\n71\n0\n91\n1\n"
            f"92\n3\n72\n0\n73\n1\n93\n{len(path.points)}\n{self._vertices(path, space)}97\n0\n"
            f"75\n1\n76\n1\n52\n0\n41\n{pitch / 3.175:.6f}\n77\n0\n78\n1\n"
            f"53\n45\n43\n0\n44\n0\n45\n{-step:.6f}\n46\n{step:.6f}\n79\n0\n98\n0\n"
        )

    def _circle(self, circle: Circle, space: Space) -> str:
        (x, y), radius = space.at(circle.centre), circle.radius * space.unit
        if not circle.filled:
            return (
                f"{self._head('CIRCLE', circle.layer, space)}100\nAcDbCircle\n"
                f"10\n{x:.2f}\n20\n{y:.2f}\n30\n0\n40\n{radius:.2f}\n"
            )
        # CAD's doughnut: two half circles, as wide as the radius.
        return (
            f"{self._head('LWPOLYLINE', circle.layer, space)}100\nAcDbPolyline\n90\n2\n70\n1\n"
            f"43\n{radius:.2f}\n10\n{x - radius / 2:.2f}\n20\n{y:.2f}\n42\n1\n"
            f"10\n{x + radius / 2:.2f}\n20\n{y:.2f}\n42\n1\n"
        )

    def _text(self, text: Text, space: Space) -> str:
        """TEXT, not MTEXT: braces and backslashes mean nothing in it."""
        x, y = space.at(text.at)
        back = width(text.words, text.height, text.bold) * ANCHOR[text.align] * space.unit
        turn = math.radians(text.angle)
        return (
            f"{self._head('TEXT', text.layer, space)}100\nAcDbText\n"
            f"10\n{x - back * math.cos(turn):.2f}\n20\n{y - back * math.sin(turn):.2f}\n30\n0\n"
            f"40\n{text.height * space.unit:g}\n1\n{text.words.replace('^', '^ ')}\n"
            f"50\n{text.angle:g}\n7\n{STYLES[text.bold]}\n72\n{round(2 * ANCHOR[text.align])}\n"
            f"11\n{x:.2f}\n21\n{y:.2f}\n31\n0\n100\nAcDbText\n"
        )

    def _dimension(self, measure: Measure, style: DimensionStyle, space: Space) -> str:
        """The entity; its picture goes into an anonymous block, as CAD would have drawn it."""
        text, unit, layer = measure.text, space.unit, layers.DIMENSION
        name, inside = f"*D{len(self.records) + 1}", Space(next(self._handles))
        (ax, ay), (bx, by) = space.at(measure.start), space.at(measure.end)
        (px, py), (qx, qy) = map(space.at, measure.origins)
        past = OVERSHOOT * unit / (math.hypot(ax - px, ay - py) or 1)
        dx, dy, tick = (ax - px) * past, (ay - py) * past, TICK * unit
        x, y = space.at(text.at)
        half = text.height * unit / 2
        x, y = (x - half, y) if text.angle else (x, y + half)
        lines = "".join(
            [
                f"{self._head('LINE', layer, inside)}100\nAcDbLine\n"
                f"10\n{a:.2f}\n20\n{b:.2f}\n11\n{c:.2f}\n21\n{d:.2f}\n"
                for a, b, c, d in (
                    (ax, ay, bx, by),
                    (px, py, ax + dx, ay + dy),
                    (qx, qy, bx + dx, by + dy),
                    (ax - tick, ay - tick, ax + tick, ay + tick),
                    (bx - tick, by - tick, bx + tick, by + tick),
                )
            ]
        )
        direction = "11\n0\n21\n1\n31\n0\n" if text.angle else ""
        self.records.append(
            f"0\nBLOCK_RECORD\n5\n{inside.owner}\n330\n{self._block_table}\n"
            f"100\nAcDbSymbolTableRecord\n100\nAcDbBlockTableRecord\n2\n{name}\n"
            "70\n0\n280\n1\n281\n0\n"
        )
        self.blocks.append(
            f"{self._head('BLOCK', layer, inside)}100\nAcDbBlockBegin\n2\n{name}\n70\n1\n"
            f"10\n0\n20\n0\n30\n0\n3\n{name}\n1\n\n{lines}"
            f"{self._head('MTEXT', layer, inside)}100\nAcDbMText\n10\n{x:.2f}\n20\n{y:.2f}\n30\n0\n"
            f"40\n{2 * half:g}\n71\n5\n1\n{text.words}\n7\n{STYLES[False]}\n{direction}"
            f"{self._head('ENDBLK', layer, inside)}100\nAcDbBlockEnd\n"
        )
        return (
            f"{self._head('DIMENSION', layer, space)}100\nAcDbDimension\n280\n0\n2\n{name}\n"
            f"3\n{style.name}\n10\n{bx:.2f}\n20\n{by:.2f}\n30\n0\n11\n{x:.2f}\n21\n{y:.2f}\n31\n0\n"
            f"70\n160\n71\n5\n1\n<>\n100\nAcDbAlignedDimension\n"
            f"13\n{px:.6f}\n23\n{py:.6f}\n33\n0\n14\n{qx:.9f}\n24\n{qy:.6f}\n34\n0\n"
            f"50\n{text.angle:g}\n100\nAcDbRotatedDimension\n"
        )
