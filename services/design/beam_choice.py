"""Chooses a beam line's steel, and has it checked."""

import numpy as np

from ...domain.concrete.beam_steel import BeamSteel
from .beam_cage import Wants, choose_cage
from .beam_case import BeamCase
from .beam_ductile import least_strengths
from .beam_flexure import Flexure
from .beam_review import Review, failures, review
from .beam_shear import Shear
from .beam_stirrups import choose_zones

_NEAR_MISS = 1.25


def chosen_steel(case: BeamCase) -> tuple[BeamSteel, Review]:
    """The first choice rests on estimates, so a near miss is tried again with more steel."""
    flexure, margin = _bars(case, 1.0), 1.0
    for _ in range(2):
        if not 1 < flexure.utilisation < _NEAR_MISS:
            break
        margin *= flexure.utilisation + 0.03
        heavier = _bars(case, margin, flexure)
        if heavier is flexure:
            break
        flexure = min(flexure, heavier, key=lambda option: round(option.utilisation, 9))
    steel, found = _completed(flexure)
    failed = failures(found)
    if {check.id for check in failed} == {"beam-deflection"}:
        excess = max(check.utilisation for check in failed)
        for extra in (1.1, 1.35) if excess < _NEAR_MISS else ():
            stiffer = _completed(_bars(case, margin * excess**2 * extra))
            if not failures(stiffer[1]):
                return stiffer
    return steel, found


def review_of(case: BeamCase, steel: BeamSteel) -> Review:
    flexure = Flexure(case, steel.cage)
    return review(flexure, Shear(flexure), steel.zones)


def _bars(case: BeamCase, margin: float, known: Flexure | None = None) -> Flexure:
    """In a ductile frame the bars set their own demands, so they are chosen until those hold."""
    cage = choose_cage(case, margin)
    flexure = known if known and known.cage == cage else Flexure(case, cage)
    if not case.ductile:
        return flexure
    count = len(case.envelope.x)
    floors = np.zeros((2, count))
    for attempt in range(4):
        least = np.array(least_strengths(flexure))
        if attempt and (least <= np.array([s[:count] for s in flexure.strength])).all():
            break
        floors = np.maximum(floors, least * (1 + 0.04 * attempt))
        wants = Wants((floors[0], floors[1]), Shear(flexure).required)
        if (cage := choose_cage(case, margin, wants)) != flexure.cage:
            flexure = Flexure(case, cage)
    return flexure


def _completed(flexure: Flexure) -> tuple[BeamSteel, Review]:
    shear = Shear(flexure)
    zones = choose_zones(shear)
    return BeamSteel(flexure.cage, zones), review(flexure, shear, zones)
