"""`trabe calc`."""

import typer

from ...domain.wording import Wording


def add_calc(app: typer.Typer, words: Wording) -> None: ...
