"""The drop of a cantilever's tip in the whole frame, where its root turns and sags too."""

from ...domain.checks import Check, CheckKind, Clause, Outcome
from ...domain.codes.beam_rules import BeamRules
from ...domain.designs.beams import BeamLine, SeatKind
from ...domain.findings import say
from ...domain.geometry import Floats
from ...domain.take_off import Case
from ...domain.units import Dimension


def tip_outcomes(line: BeamLine, sags: list[Floats], rules: BeamRules) -> list[Outcome]:
    """`sags` are the vertical movements, in each case, at each of the line's seats and tips."""
    outcomes = []
    for tip, root in ((0, 1), (-1, -2)):
        seat, span = line.seats[root], line.spans[tip]
        if line.seats[tip] is not None or seat is None:
            continue
        # A column's shortening moves the whole floor; a girder's sag moves only this.
        drop = -(sags[tip] - (0 if seat.kind is SeatKind.BEAM else sags[root]))
        values = {
            "immediate": max(float(drop[Case.DEAD] + drop[Case.LIVE]), 0.0),
            "sustained": max(float(drop[Case.DEAD] + drop[Case.MEAN_LIVE]), 0.0),
            "creep": rules.long_term_factor(0.0, fc=line.concrete.fc),
        }
        check = Check(
            "beam-tip-drop",
            CheckKind.SERVICE,
            Clause(rules.CLAUSES["deflection"].reference, provisional=True),
            values["immediate"] + values["creep"] * values["sustained"],
            rules.deflection_limit(
                span.end - span.start, brittle=line.carries_brittle, cantilever=True
            ),
            Dimension.SIZE,
            "{immediate} + {creep}*{sustained}",
            values,
            gives="demand",
        )
        remedy = None if check.passes else say("remedy-tip-drop")
        outcomes += [Outcome(element, (check,), remedy=remedy) for element in span.elements]
    return outcomes
