"""Runs one job on a second core, where the system can do that with nothing to copy."""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def alongside(job: Callable[[], None], *, may_fork: bool) -> Iterator[None]:
    """`job` is done when the block ends. It must act only by writing files, and be repeatable.

    Only Linux forks safely under numerical libraries, and only in a process that is ours.
    """
    if sys.platform == "linux" and may_fork and len(os.sched_getaffinity(0)) > 1:
        child = _start(job)
        try:
            yield
            done = child is not None and os.waitpid(child, 0)[1] == 0
        except BaseException:
            if child is not None:
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
            raise
        if done:
            return
    else:
        yield
    # A job that failed in the child is run again here, so that its own error is the one raised.
    job()


def _start(job: Callable[[], None]) -> int | None:
    try:
        child = os.fork()
    except OSError:
        return None
    if child == 0:
        status = 1
        try:
            job()
            status = 0
        finally:
            os._exit(status)
    return child
