"""What an edition supplies for concrete columns."""

from typing import Protocol


class ColumnRules(Protocol): ...
