"""The one error a caller is expected to handle."""

from .findings import Message
from .wording import Wording


class InputError(Exception):
    """The input is refused. `message` names the cause and can be worded in any language."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return Wording("en", "si").text(self.message)
