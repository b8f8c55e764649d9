"""What is said of all the blocks together: irregularities, separation and pounding."""

from collections.abc import Sequence
from itertools import combinations

from ...domain.codes.seismic_rules import SeismicRules
from ...domain.findings import Finding, Severity, say
from ...domain.geometry import Floats
from ..notes import Notes
from .earthquake import Earthquake
from .form import measured
from .storeys import Block


def note_irregularities(quakes: Sequence[Earthquake], rules: SeismicRules, notes: Notes) -> None:
    """Each kind once, with its worst ratio."""
    worst = {
        name: max((quake.form.ratios.get(name, 0.0) for quake in quakes), default=0.0)
        for name in rules.THRESHOLDS
    }
    notes.findings += [
        Finding(say(f"irregular-{name}", ratio=worst[name]), Severity.WARNING)
        for name in measured(worst, rules)
    ]


def note_pounding(blocks: Sequence[tuple[Block, Floats]], notes: Notes) -> None:
    """Each block comes with its separations (storeys, 2). Neighbours need the sum of theirs."""
    floored = [(block, each) for block, each in blocks if any(s.rigid for s in block.storeys)]
    shortfalls = []
    for pair in combinations(floored, 2):
        (low, own), (high, other) = sorted(pair, key=lambda each: each[0].storeys[-1].elevation)
        for index, storey in enumerate(low.storeys):
            levels = [abs(s.elevation - storey.elevation) for s in high.storeys]
            beside = levels.index(min(levels))
            clear = storey.outline.distance(high.storeys[beside].outline)
            needed = float((own[index] + other[beside]).max())
            if clear < needed:
                shortfalls.append((needed - clear, needed, clear))
    if shortfalls:
        _, needed, clear = max(shortfalls)
        notes.gaps.append(say("gap-pounding", needed=needed, clear=clear))
