"""`trabe convert`."""

import typer

from ...domain.wording import Wording


def add_convert(app: typer.Typer, words: Wording) -> None: ...
