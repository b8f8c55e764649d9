"""Runs one calculator file.

A kind is a module of this package, imported when a file asks for it, that has

    FILE: type[CalcFile]
    def calculate(file: FILE, edition: Edition) -> Calculation

and may have `DEFAULT_CODE`. Either may refuse: the file with Refusal, `calculate` with InputError.
"""

from dataclasses import replace
from importlib import import_module
from pathlib import Path

from ...adapters.calc.reader import kind_of, read_as
from ...adapters.files import reading
from ...adapters.project.text import parse_toml
from ...domain.calculation import Calculation
from ...domain.errors import InputError
from ...domain.findings import Assumption, say
from ..plugins import DEFAULT_CODE, load_edition

KINDS = {
    "beam-section": "beam_section",
    "beam": "beam",
    "column": "column",
    "slab": "slab",
    "footing": "footing",
    "presize": "presize",
    "plane-frame": "plane_frame",
    "storey-model": "storey_model",
}


def calculate_file(path: Path, code: str | None = None) -> Calculation:
    """Raises InputError, naming the file and the first thing that is wrong with it."""
    with reading(path) as file:
        content = file.read()
    try:
        return calculate(content, code)
    except InputError as error:
        raise InputError(say("project-in", place=path.name, problem=error.message)) from None


def calculate(content: bytes, code: str | None = None) -> Calculation:
    document = parse_toml(content)
    kind = kind_of(document, KINDS)
    module = import_module(f".{KINDS[kind]}", __package__)
    file = read_as(module.FILE, document)
    edition = load_edition(code or file.code or getattr(module, "DEFAULT_CODE", DEFAULT_CODE))
    result: Calculation = module.calculate(file, edition)
    assumptions = result.assumptions
    if result.code and not (code or file.code):
        assumptions = (Assumption(say("calc-assumed-code", name=edition.id), "code"), *assumptions)
    return replace(result, kind=kind, title=file.title or "", assumptions=assumptions)
