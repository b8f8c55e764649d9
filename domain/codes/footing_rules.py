"""What an edition supplies for concrete footings."""

from typing import Protocol


class FootingRules(Protocol): ...
