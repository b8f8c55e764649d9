"""`trabe init`."""

import sys
from typing import Annotated

import typer

from ...domain.wording import Wording
from ...services.options import choose_wording
from .arguments import option, path_of, reader_may_leave
from .terminal import Terminal


def add_init(app: typer.Typer, words: Wording) -> None:
    @app.command(help=words("help-init"))
    def init(
        model: Annotated[str, typer.Argument(metavar="MODEL", help=words("help-model"))],
        out: Annotated[
            str | None, typer.Option("--out", metavar="FILE", help=words("help-init-out"))
        ] = None,
        lang: Annotated[str, option("lang", words, "es|en")] = "es",
        force: Annotated[bool, typer.Option("--force", help=words("help-init-force"))] = False,
    ) -> None:
        wording = choose_wording(lang)
        with Terminal(sys.stderr).progress(wording) as progress:
            from ...services.init import init_project

            written = init_project(
                path_of(model),
                out=None if out is None else path_of(out),
                wording=wording,
                force=force,
                progress=progress,
            )
        with reader_may_leave():
            Terminal(sys.stdout).whole(wording("init-written", path=str(written)))
