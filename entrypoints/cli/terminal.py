"""Writing to a terminal or a pipe. Text is never markup, and never a control code."""

import codecs
import io
import re
import time
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TextIO

from rich.console import Console
from rich.text import Text

from ...domain.wording import Wording

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]+")
_PLAINER = {"≤": "<=", "≥": ">=", "−": "-", "–": "-", "′": "'", "″": '"', "·": "-", "×": "x"}
_NARROWEST = 20
_SECONDS_OF_SILENCE = 10


def _plainer(error: UnicodeError) -> tuple[str, int]:
    """For a code page that lacks a character: the nearest ASCII."""
    assert isinstance(error, UnicodeEncodeError)
    char = error.object[error.start]
    bare = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode()
    return _PLAINER.get(char) or bare or "?", error.start + 1


codecs.register_error("trabe-plainer", _plainer)


def tolerate_code_page(stream: TextIO) -> None:
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="trabe-plainer")


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # Rich would exit with 1, which here means a building that fails.


class Terminal:
    def __init__(self, stream: TextIO) -> None:
        self._console = _Console(file=stream, markup=False, emoji=False, highlight=False)

    def line(self, text: str = "", style: str = "", indent: int = 0) -> None:
        """Wrapped for a reader at a terminal; whole for a file or a pipe."""
        if not self._console.is_terminal:
            self.whole(" " * indent + text, style)
            return
        hanging = indent + 2 * text.startswith("- ")
        width = max(self._console.width - hanging - 1, _NARROWEST)
        for number, part in enumerate(Text(_CONTROLS.sub(" ", text)).wrap(self._console, width)):
            self.whole(" " * (hanging if number else indent) + part.plain.rstrip(), style)

    def whole(self, text: str, style: str = "") -> None:
        """Never broken, so that a path or an id can be copied."""
        self._console.print(Text(_CONTROLS.sub(" ", text), style), soft_wrap=True)

    def heading(self, text: str) -> None:
        self.whole("")
        self.whole(text, "bold")

    @contextmanager
    def progress(self, words: Wording) -> Iterator[Callable[[str], None]]:
        """A spinner on a terminal; elsewhere a line for each stage, once the work proves long."""
        if self._console.is_interactive:
            with self._console.status(words("stage-start"), spinner="line") as status:
                yield lambda stage: status.update(words(f"stage-{stage}"))
            return
        start = time.monotonic()

        def report(stage: str) -> None:
            if time.monotonic() - start > _SECONDS_OF_SILENCE:
                self.whole(words(f"stage-{stage}"))

        yield report
