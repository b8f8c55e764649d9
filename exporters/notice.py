"""The warning that every output carries unless the building passes."""

from ..domain.results import Results
from ..domain.wording import Wording


def notice(results: Results, wording: Wording, limit: int | None = None) -> str:
    """Not for construction, and why; empty for a pass. Reasons beyond `limit` become `…`."""
    if not results.objections:
        return ""
    reasons = "; ".join(map(wording.text, results.objections))
    text = f"{wording('not-for-construction')}: {reasons}"
    if limit is None or len(text) <= limit:
        return text
    kept = text[: limit - 1]
    return kept.rpartition("; " if "; " in kept else " ")[0] + "…"
