"""Runs two jobs at once, where the system can start the second with nothing to copy."""

import os
import pickle
import select
import signal
import sys
from collections.abc import Callable
from typing import TypeVar

A = TypeVar("A")
B = TypeVar("B")

_may_fork = False
_spare: list[Callable[[], object]] = []


def use_second_core() -> None:
    """For a process that is ours alone. Only Linux forks safely under numerical libraries."""
    global _may_fork
    _may_fork = sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1


def while_waiting(job: Callable[[], object]) -> None:
    """Offers a job that need not be done, such as an import, for when this core would sit idle."""
    if _may_fork:
        _spare.append(job)


def both(aside: Callable[[], A], here: Callable[[], B]) -> tuple[A, B]:
    """`aside` must be repeatable, and act only through its result and the files it writes."""
    if sys.platform != "linux" or not _may_fork or not (started := _start(aside)):
        return aside(), here()
    child, pipe = started
    with os.fdopen(pipe, "rb") as answer:
        try:
            own = here()
            while _spare and not select.select([pipe], [], [], 0)[0]:
                _spare.pop(0)()
            sent = answer.read()
        except BaseException:
            # Not SIGKILL: it may have a child of its own to stop.
            os.kill(child, signal.SIGTERM)
            raise
        finally:
            status = os.waitpid(child, 0)[1]
    # A job that failed in the child is run again here, so that its own error is the one raised.
    return aside() if status else pickle.loads(sent), own


def _start(job: Callable[[], object]) -> tuple[int, int] | None:
    reading, writing = os.pipe()
    try:
        child = os.fork()
    except OSError:
        child = None
    if child == 0:
        status = 1
        try:
            os.close(reading)
            with os.fdopen(writing, "wb") as answer:
                answer.write(pickle.dumps(job(), pickle.HIGHEST_PROTOCOL))
            status = 0
        finally:
            os._exit(status)
    os.close(writing)
    if child is None:
        os.close(reading)
        return None
    return child, reading
