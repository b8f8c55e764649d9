"""What a reader and an exporter look like. They are found through entry points."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .building import Building
from .results import Results
from .wording import Wording

Job = Callable[[], None]


def _in_turn(first: Job, second: Job) -> None:
    first()
    second()


@dataclass(frozen=True, slots=True)
class Export:
    results: Results
    wording: Wording
    model: Path
    """The file that was checked."""
    folder: Path
    """A scratch folder; what is written there is moved into place once every output is whole."""
    both: Callable[[Job, Job], object] = _in_turn
    """Runs two jobs that only write files, at once where the system can."""


Reader = Callable[[Path], Building]
"""Registered in `trabe.readers` under the file suffix, without its dot. Raises InputError."""

Exporter = Callable[[Export], None]
"""Registered in `trabe.exporters` under the name that `--outputs` takes."""
