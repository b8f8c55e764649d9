"""Views gathered into blocks, and blocks packed onto pages."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from .figure import Box, Figure

PAPER = Box(0, 0, 900, 600)
FRAME = Box(20, 10, 890, 590)
STRIP = Box(760, 10, 890, 590)
"""Notes and title block."""
AREA = Box(26, 16, 754, 584)
"""What is left for views."""
GAP = 8.0
SCALES = (10, 20, 25, 50, 75, 100, 125, 150, 200, 250, 500, 1000, 2000, 5000, 10_000, 100_000)
_MOST_VIEWS = 60
"""AutoCAD shows 64 viewports at once."""
_MARGIN = 2.0


class View(NamedTuple):
    figure: Figure
    window: Box
    """In the figure's own coordinates."""
    left: float = 0.0
    top: float = 0.0

    @property
    def box(self) -> Box:
        """Where it lies in its block, or on its sheet."""
        return Box(
            self.left, self.top - self.window.height, self.left + self.window.width, self.top
        )


class Block(NamedTuple):
    """Views that stay together. Its top left corner is the origin."""

    views: tuple[View, ...]
    width: float
    height: float

    @staticmethod
    def of(figure: Figure) -> "Block":
        window = figure.extents().grown(_MARGIN)
        return Block((View(figure, window),), window.width, window.height)

    @property
    def fits(self) -> bool:
        return self.width <= AREA.width and self.height <= AREA.height

    def moved(self, left: float, top: float) -> tuple[View, ...]:
        return tuple(v._replace(left=v.left + left, top=v.top + top) for v in self.views)

    def beside(self, other: "Block") -> "Block":
        """The two in a row, centred on each other."""
        height = max(self.height, other.height)
        views = (
            *self.moved(0, (self.height - height) / 2),
            *other.moved(self.width, (other.height - height) / 2),
        )
        return Block(views, self.width + other.width, height)

    def above(self, other: "Block") -> "Block":
        views = (*self.views, *other.moved(0, -self.height))
        return Block(views, max(self.width, other.width), self.height + other.height)


class Sheet(NamedTuple):
    title: str
    views: Sequence[View]


def fitted(draw: Callable[[int], Figure], scale: int) -> Block:
    """The view at this scale, or at the next standard one at which it fits on a sheet."""
    for each in SCALES[SCALES.index(scale) :]:
        if (block := Block.of(draw(each))).fits:
            break
    return block


def pack(title: str, blocks: Iterable[Block]) -> list[Sheet]:
    """Each block in turn goes as high, then as far left, as it can; or starts a new sheet."""
    pages: list[list[View]] = []
    taken: list[Box] = []
    for block in blocks:
        spot = _spot(block, taken)
        if not pages or spot is None or len(pages[-1]) + len(block.views) > _MOST_VIEWS:
            pages.append([])
            taken, spot = [], (AREA.left, AREA.top)
        left, top = spot
        pages[-1] += block.moved(left, top)
        taken.append(Box(left, top - block.height - GAP, left + block.width + GAP, top))
    if len(pages) == 1:
        return [Sheet(title, pages[0])]
    return [Sheet(f"{title} ({n}/{len(pages)})", views) for n, views in enumerate(pages, 1)]


def _spot(block: Block, taken: Sequence[Box]) -> tuple[float, float] | None:
    lefts = sorted({AREA.left, *(box.right for box in taken)})
    for top in sorted({AREA.top, *(box.bottom for box in taken)}, reverse=True):
        bottom = top - block.height
        in_the_way = [box for box in taken if box.bottom < top and bottom - GAP < box.top]
        for left in lefts:
            right = left + block.width
            inside = right <= AREA.right and bottom >= AREA.bottom
            if inside and not any(b.left < right + GAP and left < b.right for b in in_the_way):
                return left, top
    return None
