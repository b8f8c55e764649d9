"""The use case: any model that Trabe reads, written as an exchange file or as IFC4."""

import os
from contextlib import suppress
from pathlib import Path
from secrets import token_hex

from ..adapters.files import cause
from ..domain.building import Building
from ..domain.errors import InputError
from ..domain.findings import say
from .check import read

_EXCHANGE = ".trabe.json"
_SIGNATURES = {_EXCHANGE: b'"trabe-model/', ".ifc": b"'2000-01-01T00:00:00',(''),(''),'Trabe "}
_HEADER_BYTES = 400


def convert_model(model: Path, out: Path) -> Building:
    """Raises InputError, having written nothing, if either file is refused."""
    suffix = next((known for known in _SIGNATURES if out.name.lower().endswith(known)), None)
    if suffix is None:
        raise InputError(say("convert-suffix", name=str(out)))
    try:
        _refuse_to_lose(out, model, _SIGNATURES[suffix])
        building = read(model)
        if suffix == _EXCHANGE:
            from ..exporters.exchange.document import exchange_text as text_of
        else:
            from ..exporters.exchange.ifc_model import ifc_text as text_of
        _write_whole(out, text_of(building).encode(errors="replace"))
    except OSError as error:
        raise InputError(say("refuse-write", path=str(out), why=cause(error))) from error
    return building


def _refuse_to_lose(out: Path, model: Path, signature: bytes) -> None:
    """Converting back under the first name must not replace the architect's whole model."""
    if not out.is_file():
        return
    if model.exists() and out.samefile(model):
        raise InputError(say("convert-own-input", path=str(out)))
    with out.open("rb") as file:
        header = file.read(_HEADER_BYTES)
    if header and signature not in header:
        raise InputError(say("convert-not-ours", path=str(out)))


def _write_whole(out: Path, content: bytes) -> None:
    out.parent.mkdir(parents=True, exist_ok=True)
    scratch = out.with_name(f".trabe-{token_hex(4)}")
    try:
        with scratch.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        scratch.replace(out)
    finally:
        with suppress(OSError):
            scratch.unlink()
