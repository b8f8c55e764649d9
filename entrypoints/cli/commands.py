"""The commands and their options. Each imports its work when it runs, so that help is quick."""

import sys
from typing import Annotated

import typer

from ... import __version__
from ...domain.wording import Wording
from ...services.options import choose_wording
from .arguments import EXIT_STATUS, option, path_of, reader_may_leave
from .calc import add_calc
from .convert import add_convert
from .init import add_init
from .terminal import Terminal

_RUNS_LISTED = 20


def build_app(words: Wording) -> typer.Typer:
    """`words` is for the help, which is needed before the options are parsed."""
    app = typer.Typer(
        help=words("help-trabe"),
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )

    @app.callback(invoke_without_command=True)
    def trabe(
        context: typer.Context, version: Annotated[bool, option("version", words)] = False
    ) -> None:
        if version:
            typer.echo(f"trabe {__version__}")
            raise typer.Exit
        if context.invoked_subcommand is None:
            typer.echo(context.get_help())

    @app.command(help=words("help-check"), epilog=words("help-exit-status"))
    def check(
        model: Annotated[str, typer.Argument(metavar="MODEL", help=words("help-model"))],
        project: Annotated[str | None, option("project", words, "FILE")] = None,
        out: Annotated[str | None, option("out", words, "DIR")] = None,
        code: Annotated[str | None, option("code", words, "ID")] = None,
        lang: Annotated[str, option("lang", words, "es|en")] = "es",
        units: Annotated[str, option("units", words, "mks|si")] = "mks",
        outputs: Annotated[str | None, option("outputs", words, "LIST")] = None,
    ) -> None:
        wording = choose_wording(lang, units)
        with Terminal(sys.stderr).progress(wording) as progress:
            from ...services.check import check_model
            from .summary import Summary

            run = check_model(
                path_of(model),
                project_file=None if project is None else path_of(project),
                folder=None if out is None else path_of(out),
                code=code,
                wording=wording,
                outputs=outputs,
                progress=progress,
            )
        with reader_may_leave():
            Summary(Terminal(sys.stdout), wording).show(run)
        raise typer.Exit(EXIT_STATUS[run.verdict])

    for add in (add_init, add_convert, add_calc):
        add(app, words)
    app.add_typer(_runs_app(words), name="runs")
    return app


def _runs_app(words: Wording) -> typer.Typer:
    app = typer.Typer(help=words("help-runs"))

    @app.callback(invoke_without_command=True)
    def runs(
        context: typer.Context,
        limit: Annotated[int, option("limit", words, "N", min=1)] = _RUNS_LISTED,
        lang: Annotated[str, option("lang", words, "es|en")] = "es",
    ) -> None:
        if context.invoked_subcommand is None:
            list_(limit, lang)

    @app.command("list", help=words("help-runs-list"))
    def list_(
        limit: Annotated[int, option("limit", words, "N", min=1)] = _RUNS_LISTED,
        lang: Annotated[str, option("lang", words, "es|en")] = words.language,
    ) -> None:
        from .runs import list_runs

        with reader_may_leave():
            list_runs(limit, choose_wording(lang))

    @app.command(help=words("help-runs-show"))
    def show(
        run_id: Annotated[str, typer.Argument(metavar="ID", help=words("help-run-id"))],
        json: Annotated[bool, option("json", words)] = False,
        lang: Annotated[str, option("lang", words, "es|en")] = words.language,
    ) -> None:
        from .runs import show_results, show_run

        with reader_may_leave():
            if json:
                show_results(run_id)
            else:
                show_run(run_id, choose_wording(lang))

    return app
