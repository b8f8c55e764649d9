"""`trabe init`."""

import typer

from ...domain.wording import Wording


def add_init(app: typer.Typer, words: Wording) -> None: ...
