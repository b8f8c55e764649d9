"""What an edition supplies for concrete slabs."""

from typing import Protocol


class SlabRules(Protocol): ...
