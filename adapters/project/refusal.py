"""What is wrong with one value. The reader adds the file, the key and the value itself."""

from typing import Self

from ...domain.findings import Message, say


class Refusal(ValueError):
    """A ValueError, so that pydantic records where it was raised."""

    def __init__(self, code: str, /, **values: float | str | Message) -> None:
        super().__init__(code)
        self.message = say(code, **values)
        self.entry: tuple[str, object] | None = None

    def under(self, key: str, value: object) -> Self:
        """Names the entry at fault, where a whole table is validated at once."""
        self.entry = key, value
        return self
