"""The output folder: all of a run's files arrive together, or the folder stays as it was.

A manifest records what Trabe wrote there. Only a file that still matches it is ever deleted; any
other file that is in the way, such as a sheet that someone has edited, is set aside.
"""

import json
import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from secrets import token_hex

from ..adapters.files import cause, sha256
from ..domain.errors import InputError
from ..domain.findings import say

MANIFEST = ".trabe-outputs.json"
_FORMAT = "trabe-outputs/1"
_SET_ASIDE = "superseded"


class Delivery:
    """Files are written under `scratch`; `publish` moves them into `folder`."""

    def __init__(self, folder: Path, work: Path, inputs: Sequence[Path]) -> None:
        self.folder = folder
        self.scratch = work / "new"
        self.files: list[Path] = []
        self.set_aside: list[Path] = []
        self._bin = work / "old"
        self._inputs = inputs
        self._moves: list[tuple[Path, Path]] = []
        self._made: list[Path] = []

    def publish(self) -> None:
        written = sorted(path for path in self.scratch.rglob("*") if path.is_file())
        new = {path.relative_to(self.scratch).as_posix(): sha256(path) for path in written}
        manifest = json.dumps({"format": _FORMAT, "files": new}, indent=1)
        (self.scratch / MANIFEST).write_text(manifest, encoding="utf-8")
        self._clear_the_way(new)
        for name in (MANIFEST, *new):
            self._move(self.scratch / name, self.folder / name)
        self.files = [self.folder / name for name in new]

    def undo(self) -> None:
        for source, target in reversed(self._moves):
            if os.path.lexists(target) and not os.path.lexists(source):
                target.replace(source)
        _remove_if_empty(self._made[::-1])

    def tidy(self) -> None:
        emptied = {source.parent for source, _ in self._moves if source.parent != self.folder}
        _remove_if_empty(sorted(emptied, reverse=True))

    def _clear_the_way(self, new: dict[str, str]) -> None:
        earlier = _read_manifest(self.folder)
        numbered = (self.folder / _SET_ASIDE / str(number) for number in count(1))
        aside = next(folder for folder in numbered if not folder.exists())
        for name in (*sorted({*earlier, *new}), MANIFEST):
            path = self.folder / name
            if not path.is_file():
                continue
            if any(path.samefile(given) for given in self._inputs):
                if name in new:
                    raise InputError(say("refuse-overwrite-input", path=str(path)))
            elif name == MANIFEST or earlier.get(name) == sha256(path):
                self._move(path, self._bin / name)
            else:
                self._move(path, aside / name)
                self.set_aside.append(aside / name)

    def _move(self, source: Path, target: Path) -> None:
        with _writing(source if target.is_relative_to(self._bin) else target):
            for parent in reversed(target.parents):
                if not parent.is_dir():
                    parent.mkdir()
                    self._made.append(parent)
            # Recorded first, so that Ctrl-C cannot come between a move and its record.
            self._moves.append((source, target))
            source.replace(target)


@contextmanager
def delivering(folder: Path, inputs: Sequence[Path] = ()) -> Iterator[Delivery]:
    """An exception, even after `publish`, puts back what was there. `inputs` are never touched."""
    with _writing(folder):
        # On the folder's own disk, so that a move is a rename. Not mkdtemp: on Windows its
        # private permissions would go along with the files.
        work = next(p for p in (folder, *folder.parents) if p.exists()) / f".trabe-{token_hex(4)}"
        delivery = Delivery(folder, work, inputs)
        delivery.scratch.mkdir(parents=True)
        try:
            yield delivery
        except BaseException:
            # Should this fail too, the earlier files are still in the work folder.
            delivery.undo()
            shutil.rmtree(work, ignore_errors=True)
            raise
        shutil.rmtree(work, ignore_errors=True)
        delivery.tidy()


def ensure_writable(folder: Path) -> None:
    """Refuses a folder that cannot take files. Leaves nothing behind."""
    with delivering(folder):
        pass


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(say("refuse-write", path=str(path), why=cause(error))) from error


def _read_manifest(folder: Path) -> dict[str, str]:
    try:
        files = json.loads((folder / MANIFEST).read_bytes())["files"]
        inside = folder.resolve()
        return {
            name: digest
            for name, digest in files.items()
            if (folder / name).resolve().is_relative_to(inside)
        }
    except (FileNotFoundError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def _remove_if_empty(folders: Sequence[Path]) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()
