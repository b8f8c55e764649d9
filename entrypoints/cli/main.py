"""The `trabe` command: whatever happens becomes one message and an exit status."""

import gc
import os
import platform
import re
import signal
import sys
import traceback
from collections.abc import Sequence
from datetime import datetime

import typer

from ... import __version__
from ...adapters.settings import read_settings
from ...domain.errors import InputError
from ...domain.findings import Message, say
from ...domain.wording import Wording
from ...services.alongside import use_second_core
from .commands import build_app
from .terminal import Terminal, tolerate_code_page

_REFUSED, _FAULT, _INTERRUPTED = 2, 70, 130
# Typer words its own errors, in English only.
_USAGE_ERRORS = {
    "usage-unknown-option": r"No such option:? '?([^\s']+)",
    "usage-unknown-command": r"No such command '(.*?)'",
    "usage-missing": r"Missing argument '(.*?)'",
    "usage-needs-value": r"Option '(.*?)' requires",
    "usage-bad-value": r"Invalid value for '(.*?)'",
    "usage-extra": r"Got unexpected extra argument\S* \((.*)\)",
}


def main() -> int:
    """The entry point: `execute`, with the settings that belong to a whole process."""
    # A request to stop unwinds as Ctrl-C does, which leaves the outputs whole.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # Nearly all that a check builds lives to its end; looking for cycles took a tenth of the time.
    gc.set_threshold(2_000_000, 50, 100)
    # The matrices are small, and idle BLAS threads would spin on the second core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    use_second_core()
    status = execute(sys.argv[1:])
    gc.freeze()  # Nor look for them on the way out.
    return status


def execute(arguments: Sequence[str]) -> int:
    words = _language_asked(arguments)
    tolerate_code_page(sys.stdout)
    tolerate_code_page(sys.stderr)
    try:
        status = build_app(words)(arguments, prog_name="trabe", standalone_mode=False) or 0
        message = say("cli-interrupted") if status == _INTERRUPTED else None
    except KeyboardInterrupt:
        status, message = _INTERRUPTED, say("cli-interrupted")
    except InputError as error:
        status, message = _REFUSED, say("cli-refused", why=error.message)
    except typer.TyperException as error:
        status, message = _REFUSED, say("cli-misused", why=_misuse(error.format_message()))
    except Exception as error:
        status, message = _FAULT, _log_fault(error, arguments)
    if message:
        Terminal(sys.stderr).whole(words.text(message), "red")
    return status


def _language_asked(arguments: Sequence[str]) -> Wording:
    """Read ahead of the parser, whose own refusals and help need it."""
    asked = re.findall(r"(?:^|\0)--lang[\0=]([^\0]*)", "\0".join(arguments))
    return Wording("en" if asked and asked[-1].strip().lower() == "en" else "es")


def _misuse(english: str) -> Message | str:
    for code, pattern in _USAGE_ERRORS.items():
        if found := re.match(pattern, english):
            return say(code, name=found[1])
    return english.rstrip(".")


def _log_fault(error: Exception, arguments: Sequence[str]) -> Message:
    kind = type(error).__name__
    context = f"trabe {__version__}, Python {platform.python_version()}, {platform.platform()}"
    report = "\n".join((context, repr(list(arguments)), "".join(traceback.format_exception(error))))
    try:
        log = read_settings().home / "logs" / f"fault-{datetime.now():%Y%m%d-%H%M%S-%f}.log"
        log.parent.mkdir(parents=True, exist_ok=True)
        log.write_text(report, encoding="utf-8", errors="backslashreplace")
    except OSError:
        return say("cli-fault-unlogged", kind=kind, detail=str(error))
    return say("cli-fault", kind=kind, log=str(log))
