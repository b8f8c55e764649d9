"""The text of an IFC file, however it was saved: zipped, with a byte-order mark, in UTF-16."""

import codecs
import io
import re
import zipfile
import zlib
from pathlib import Path

from .errors import InputError
from .findings import say

MAX_BYTES = 500_000_000
"""Of the file, and of the model inside a zip."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_START = re.compile(r"(?:\s|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL | re.IGNORECASE)
_END = re.compile(r"END-ISO-10303-21\s*;?(?:\s|\x1a|/\*.*?\*/)*+\Z", re.DOTALL | re.IGNORECASE)
_END_REACH = 65_536
_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_SUPPORTED = re.compile(r"IFC(2X3|4X3|4)(?:_\w+)?")
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]+")


def step_text(path: Path) -> str:
    """The whole model as ASCII with LF line ends; other characters become STEP escapes.

    Raises InputError for a file that is missing, empty, too large, not IFC, damaged or cut short.
    """
    data = _read(path)
    if data.startswith(b"PK"):
        data = _unzip(data, path)
    text = _decode(data).lstrip("\ufeff")
    if not text or text.isspace():
        raise _refusal("ifc-empty", path)
    start = _START.match(text)
    if not start:
        raise _refusal("ifc-not-ifc", path)
    if "\0" in text:
        raise _refusal("ifc-nul-bytes", path)
    end = _END.search(text, max(0, len(text) - _END_REACH))
    if not end:
        raise _refusal("ifc-cut-short", path)
    text = f"ISO-10303-21;{text[start.end() : end.start()]}END-ISO-10303-21;\n"
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text if text.isascii() else _BEYOND_ASCII.sub(_escape, text)


def with_known_schema(text: str, path: Path) -> str:
    """Addenda and release candidates are read as the edition that they belong to.

    Raises InputError for any other schema.
    """
    declared = _SCHEMA.search(text)
    if not declared:
        raise _refusal("ifc-syntax", path)
    edition = _SUPPORTED.fullmatch(declared[1].strip().upper())
    if not edition:
        raise _refusal("ifc-schema", path, schema=declared[1][:40])
    name = "IFC4X3_ADD2" if edition[1] == "4X3" else f"IFC{edition[1]}"
    return text if name == declared[1] else text.replace(declared[0], f"FILE_SCHEMA(('{name}'", 1)


def _refusal(code: str, path: Path, **values: float | str) -> InputError:
    return InputError(say(code, path=str(path), **values))


def _read(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise _refusal("ifc-is-folder", path)
        with path.open("rb") as file:
            _check_size(path.stat().st_size, path)
            return file.read()
    except (FileNotFoundError, NotADirectoryError):
        raise _refusal("ifc-missing", path) from None
    except OSError as error:
        raise _refusal("ifc-unreadable", path, cause=error.strerror or str(error)) from None


def _check_size(size: int, path: Path) -> None:
    if size > MAX_BYTES:
        raise _refusal("ifc-too-large", path, limit=MAX_BYTES / 1e6)


def _unzip(data: bytes, path: Path) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            models = [
                entry
                for entry in archive.infolist()
                if entry.filename.lower().endswith(".ifc") and "__MACOSX" not in entry.filename
            ]
            if len(models) != 1:
                raise _refusal("ifc-zip-contents", path, count=len(models))
            _check_size(models[0].file_size, path)
            # Only these can be stopped at the size that the archive declares.
            if models[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise _refusal("ifc-zip-method", path)
            with archive.open(models[0]) as model:
                return model.read(models[0].file_size)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise _refusal("ifc-zip-damaged", path) from None


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    for encoding in ("utf-16-le", "utf-16-be"):
        if data.startswith("ISO-".encode(encoding)):
            return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def _escape(found: re.Match[str]) -> str:
    width, encoding = (4, "utf-32-be") if max(found[0]) > "\uffff" else (2, "utf-16-be")
    return f"\\X{width}\\{found[0].encode(encoding).hex().upper()}\\X0\\"
