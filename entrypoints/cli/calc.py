"""`trabe calc`."""

import sys
from typing import Annotated

import typer

from ...domain.wording import Wording
from ...services.options import choose_wording
from .arguments import EXIT_STATUS, option, path_of, reader_may_leave
from .terminal import Terminal


def add_calc(app: typer.Typer, words: Wording) -> None:
    @app.command(help=words("help-calc"), epilog=words("help-exit-status"))
    def calc(
        file: Annotated[str, typer.Argument(metavar="FILE", help=words("help-calc-file"))],
        json: Annotated[bool, typer.Option("--json", help=words("help-calc-json"))] = False,
        code: Annotated[
            str | None, typer.Option("--code", metavar="ID", help=words("help-calc-code"))
        ] = None,
        lang: Annotated[str, option("lang", words, "es|en")] = "es",
        units: Annotated[str, option("units", words, "mks|si")] = "mks",
    ) -> None:
        from ...services.calc.run import calculate_file

        wording = choose_wording(lang, units)
        calculation = calculate_file(path_of(file), code)
        with reader_may_leave():
            if json:
                from ...exporters.calculation import calculation_json

                sys.stdout.buffer.write(calculation_json(calculation, wording))
                sys.stdout.buffer.flush()
            else:
                from .working import Working

                Working(Terminal(sys.stdout), wording).show(calculation)
        raise typer.Exit((EXIT_STATUS | {"unchecked": 0})[calculation.verdict])
