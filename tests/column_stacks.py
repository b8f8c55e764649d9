"""Lifts and stacks for column tests."""

from dataclasses import replace

import numpy as np
from bases import BASIS, CONCRETE

from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.concrete.column_outline import limbed_section
from trabe.domain.designs.columns import ColumnStack, Lift
from trabe.domain.sections import Section
from trabe.services.design.columns import design_columns

ACTIONS = ("axial", "moment_y", "moment_z", "shear_y", "shear_z", "torsion")
ELL = limbed_section((((0, 0.6), (0, 0.3)), ((0, 0.3), (0, 0.6))))
TEE = limbed_section((((0, 0.7), (0.4, 0.7)), ((0.2, 0.5), (0, 0.7))))


def section_of(size):
    """From (width, depth), a diameter or a section."""
    if isinstance(size, Section):
        return size
    return Section.rectangle(*size) if isinstance(size, tuple) else Section.circle(size)


def lift(size=(0.4, 0.4), bottom=0.0, height=3.2, joint_depth=0.5, **given):
    """An action is a number, (foot, head) or rows of those."""
    section = section_of(size)
    actions = np.broadcast_arrays(np.zeros((1, 2)), *(given.pop(name, 0.0) for name in ACTIONS))
    clear = max(height - joint_depth, 0.05)
    fields = {
        "elements": (f"column at {bottom:g}",),
        "centre": (0.0, 0.0),
        "depth_axis": (0.0, 1.0),
        "concrete": CONCRETE,
        "unbraced": (clear, clear),
        "sustained": np.full(len(actions[0]), 0.6),
    }
    return Lift(
        section=section,
        bottom=bottom,
        top=bottom + height,
        joint_depth=joint_depth,
        **{name: np.array(a, dtype=float) for name, a in zip(ACTIONS, actions[1:], strict=True)},
        **fields | given,
    )


def stack(*lifts, embedment=0.6, **given):
    names = tuple(f"U{k + 1}" for k in range(len(lifts[0].axial)))
    return ColumnStack(lifts, names, embedment, **given)


def design(*lifts, basis=BASIS, edition=NTC_2023, **given):
    return design_columns([stack(*lifts, **given)], basis, edition)[0]


def checks_of(lift_design):
    return {check.id: check for check in lift_design.outcomes[0].checks}


def failing(lift_design):
    return {name for name, check in checks_of(lift_design).items() if not check.passes}


def gaps_of(lift_design):
    return {gap.code for gap in lift_design.outcomes[0].gaps}


def preferring(basis=BASIS, **preferences):
    return replace(basis, preferences=replace(basis.preferences, **preferences))


def reviewed(column, basis=BASIS, edition=NTC_2023, change=tuple):
    """The design's own bars, or a change of them, handed back as a model's."""
    lifts = tuple(
        replace(one.lift, modelled=tuple(change(one.bars)) or column.bars) for one in column.lifts
    )
    return design_columns([replace(column.stack, lifts=lifts)], basis, edition)[0]
