"""Users' files: opening them, hashing them, and saying why the system would not."""

import errno
import hashlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedReader
from pathlib import Path

from ..domain.errors import InputError
from ..domain.findings import Message, say

_CAUSES = {
    errno.ENOENT: "os-missing",
    errno.EACCES: "os-denied",
    errno.EPERM: "os-denied",
    errno.EBUSY: "os-denied",
    errno.EROFS: "os-read-only",
    errno.ENOSPC: "os-full",
    errno.EISDIR: "os-is-folder",
    errno.ENOTDIR: "os-not-folder",
    errno.EEXIST: "os-not-folder",
}


def cause(error: OSError) -> Message | str:
    code = _CAUSES.get(error.errno or 0)
    return say(code) if code else error.strerror or str(error)


@contextmanager
def reading(path: Path) -> Iterator[BufferedReader]:
    """Raises InputError if the file cannot be opened."""
    try:
        file = path.open("rb")
    except OSError as error:
        # Windows reports a folder as a matter of permission; Path.is_dir could raise again.
        why = say("os-is-folder") if os.path.isdir(path) else cause(error)  # noqa: PTH112
        raise InputError(say("os-cannot-read", path=str(path), why=why)) from None
    with file:
        yield file


def sha256(path: Path) -> str:
    with reading(path) as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
