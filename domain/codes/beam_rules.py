"""What an edition supplies for concrete beams."""

from typing import Protocol


class BeamRules(Protocol): ...
