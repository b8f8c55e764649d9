"""A run's results as rows of the tables."""

import math
import re
from typing import TYPE_CHECKING

from ...domain.wording import Wording

if TYPE_CHECKING:
    from ...domain.results import Results

Row = dict[str, object]
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def storable(text: str) -> str:
    """PostgreSQL takes no NUL, and no database takes the stray bytes of a file name."""
    return _UNSTORABLE.sub("\ufffd", text)


def element_rows(run_id: str, results: "Results", wording: Wording) -> list[Row]:
    return [
        {
            "run_id": run_id,
            "position": position,
            "element_id": storable(element.id),
            "name": storable(element.name),
            "kind": element.kind.value,
            "material": element.material.value,
            "status": element.status.value,
            "reason": storable(wording.text(element.reason)) if element.reason else None,
            "utilisation": element.utilisation,
            "mark": storable(element.mark),
            "level": storable(element.level),
            "place": storable(element.place),
        }
        for position, element in enumerate(results.elements)
    ]


def check_rows(run_id: str, results: "Results") -> list[Row]:
    owners = [(None, results.checks), *((storable(e.id), e.checks) for e in results.elements)]
    owned = ((owner, check) for owner, checks in owners for check in checks)
    return [
        {
            "run_id": run_id,
            "position": position,
            "element_id": owner,
            "check_id": check.id,
            "kind": str(check.kind),
            "clause": check.clause.reference,
            "provisional": check.clause.provisional,
            "demand": _finite(check.demand),
            "capacity": _finite(check.capacity),
            "dimension": str(check.dimension),
            "utilisation": check.utilisation,
            "combination": check.combination,
        }
        for position, (owner, check) in enumerate(owned)
    ]


def finding_rows(run_id: str, results: "Results", wording: Wording) -> list[Row]:
    return [
        {
            "run_id": run_id,
            "position": position,
            "code": finding.message.code,
            "severity": finding.severity.value,
            "message": storable(wording.text(finding.message)),
            "elements": [storable(element) for element in finding.elements],
        }
        for position, finding in enumerate(results.findings)
    ]


def _finite(number: float) -> float | None:
    return float(number) if math.isfinite(number) else None
