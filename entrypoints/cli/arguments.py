"""What the commands share in reading their arguments and printing."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import typer

from ...domain.wording import Wording

EXIT_STATUS = {"pass": 0, "fail": 1, "incomplete": 3}


def option(name: str, words: Wording, metavar: str | None = None, **limits: Any) -> Any:
    return typer.Option(f"--{name}", metavar=metavar, help=words(f"help-{name}"), **limits)


def path_of(argument: str) -> Path:
    """Windows shells leave `~` to the program. Path.expanduser raises for a name like `~$a`."""
    return Path(os.path.expanduser(argument))  # noqa: PTH111


@contextmanager
def reader_may_leave() -> Iterator[None]:
    """`trabe ... | head` closes the pipe early; that must not change the exit status."""
    try:
        yield
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
