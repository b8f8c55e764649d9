"""Views gathered into blocks, and blocks packed onto pages."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ...domain.geometry import Vec2
from .figure import Box, Figure

PAPER = Box(0, 0, 900, 600)
FRAME = Box(20, 10, 890, 590)
STRIP = Box(760, 10, 890, 590)
"""Notes and title block."""
AREA = Box(26, 16, 754, 584)
"""What is left for views."""
GAP = 6.0
SCALES = (10, 20, 25, 50, 75, 100, 125, 150, 200, 250, 500, 1000, 2000, 5000, 10_000, 100_000)
_MOST_VIEWS = 60
"""AutoCAD shows 64 viewports at once."""
_MARGIN = 2.0
_ROW_SLACK = 20.0
_OPEN_PAGES = 3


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
    name: str = ""
    """For the list of what a sheet holds."""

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
    contents: Sequence[str] = ()


def fitted(draw: Callable[[int], Figure], scale: int) -> Block:
    """The view at this scale, or at the next standard one at which it fits on a sheet."""
    for each in SCALES[SCALES.index(scale) :]:
        if (block := Block.of(draw(each))).fits:
            break
    return block


class _Page:
    def __init__(self) -> None:
        self.views: list[View] = []
        self.names: list[str] = []
        self._taken: list[Box] = []

    def add(self, block: Block) -> bool:
        """As high as it goes, or a little lower if that is further left, so that rows line up."""
        spots = list(self._spots(block)) if self._taken else [(AREA.left, AREA.top)]
        if not spots or len(self.views) + len(block.views) > _MOST_VIEWS:
            return False
        highest = max(top for _, top in spots)
        left, top = min((s for s in spots if s[1] > highest - _ROW_SLACK), key=lambda s: s[0])
        self.views += block.moved(left, top)
        self.names.append(block.name)
        self._taken.append(Box(left, top - block.height - GAP, left + block.width + GAP, top))
        return True

    def _spots(self, block: Block) -> Iterator[Vec2]:
        lefts = sorted({AREA.left, *(box.right for box in self._taken)})
        for top in sorted({AREA.top, *(box.bottom for box in self._taken)}, reverse=True):
            bottom = top - block.height
            level = [box for box in self._taken if box.bottom < top and bottom - GAP < box.top]
            for left in lefts:
                right = left + block.width
                inside = right <= AREA.right and bottom >= AREA.bottom
                if inside and not any(b.left < right + GAP and left < b.right for b in level):
                    yield left, top
                    break

    def centred(self) -> list[View]:
        used = Box.around(corner for view in self.views for corner in view.box.corners)
        across, down = (AREA.right - used.right) / 2, (used.bottom - AREA.bottom) / 2
        return [v._replace(left=v.left + across, top=v.top - down) for v in self.views]


def pack(title: str, blocks: Iterable[Block]) -> list[Sheet]:
    """Each block goes on the first of the last few sheets that has room, or starts a new one."""
    pages: list[_Page] = []
    for block in blocks:
        if not any(page.add(block) for page in pages[-_OPEN_PAGES:]):
            pages.append(_Page())
            pages[-1].add(block)
    return [
        Sheet(
            f"{title} ({number}/{len(pages)})" if pages[1:] else title, page.centred(), page.names
        )
        for number, page in enumerate(pages, 1)
    ]
