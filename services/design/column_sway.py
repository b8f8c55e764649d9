"""A lone column's effective lengths, and its moments once its storey has swayed."""

from dataclasses import replace

import numpy as np

from ...domain.checks import Check, CheckKind
from ...domain.concrete.slenderness import critical_load, length_factor
from ...domain.designs.columns import Lift, Restraint, Sway
from ...domain.findings import say
from ...domain.geometry import Floats
from ...domain.units import Dimension
from .column_context import Context, outline_of
from .column_demands import AXES

_UNSTABLE = 100.0
"""The magnifier shown for a storey past buckling."""


def restrained(lift: Lift, names: tuple[str, ...], context: Context) -> tuple[Lift, list[Check]]:
    """The lift as a building would give it, and the checks of its sway."""
    rules, checks = context.edition.columns, []
    lengths, moments = list(lift.unbraced), [lift.moment_y, lift.moment_z]
    for axis, restraint in enumerate(lift.restraints or ()):
        clear, sway = lift.unbraced[axis], restraint.sway
        lengths[axis] = clear * _factor(restraint, sway=False)
        if sway is None:
            continue
        length = clear * _factor(restraint, sway=True)
        magnifiers = np.minimum(_magnifiers(lift, axis, sway, length, context), _UNSTABLE)
        # A column that stands for its storey has nothing else to hold it: any moment sways it.
        alone = sway.stability is None and sway.storey_load is None
        own = magnifiers[:, None] * moments[axis] if alone else moments[axis]
        moments[axis] = own + magnifiers[:, None] * sway.moments
        at, most = int(magnifiers.argmax()), rules.GREATEST_SWAY_MAGNIFIER
        sides = float(magnifiers[at]), most, Dimension.RATIO
        clause, values = rules.CLAUSES["column-sway"], {"Fas": sides[0], "kH": length}
        check = Check("column-sway", CheckKind.STRENGTH, clause, *sides, "{Fas}", values, "demand")
        checks.append(replace(check, combination=names[at], where=say(AXES[axis])))
        checks += context.slenderness(length, context.radii(outline_of(lift))[axis], AXES[axis])
    unbraced = lengths[0], lengths[1]
    return replace(lift, unbraced=unbraced, moment_y=moments[0], moment_z=moments[1]), checks


def _factor(restraint: Restraint, *, sway: bool) -> float:
    """A swaying column still bows between its ends as a braced one does."""
    if restraint.length_factor is not None and sway == (restraint.sway is not None):
        return restraint.length_factor
    if restraint.psi is not None:
        return length_factor(restraint.psi, sway=sway)
    return 2.0 if sway else 1.0


def _magnifiers(lift: Lift, axis: int, sway: Sway, length: float, context: Context) -> Floats:
    rules, outline, count = context.edition.columns, outline_of(lift), len(lift.axial)
    if sway.stability is not None:
        return rules.sway_magnifier(np.full(count, sway.stability))
    if sway.storey_load is not None and sway.storey_critical is not None:
        share = np.full(count, sway.storey_load / max(sway.storey_critical, 1e-9))
    else:
        rigidity = lift.concrete.modulus * outline.area * outline.gyration[axis] ** 2
        critical = critical_load(rules, rigidity, np.array(length), np.zeros(count))
        share = lift.axial.max(axis=1) / critical
    return np.asarray(1 / (1 - share / rules.STIFFNESS_FACTOR).clip(1e-9, 1))
