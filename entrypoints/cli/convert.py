"""`trabe convert`."""

import sys
from typing import Annotated

import typer

from ...domain.wording import Wording
from ...services.options import choose_wording
from .arguments import option, path_of, reader_may_leave
from .terminal import Terminal


def add_convert(app: typer.Typer, words: Wording) -> None:
    @app.command(help=words("help-convert"))
    def convert(
        model: Annotated[str, typer.Argument(metavar="MODEL", help=words("help-convert-model"))],
        out: Annotated[str, typer.Argument(metavar="OUT", help=words("help-convert-out"))],
        lang: Annotated[str, option("lang", words, "es|en")] = "es",
    ) -> None:
        from ...services.convert import convert_model

        wording = choose_wording(lang)
        building = convert_model(path_of(model), path_of(out))
        terminal = Terminal(sys.stdout)
        with reader_may_leave():
            for finding in building.findings:
                terminal.line(wording.text(finding.message))
            terminal.line(wording("convert-done", path=out, count=len(building.elements)))
