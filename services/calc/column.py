"""The `column` kind: one column between two floors."""

import numpy as np

from ...adapters.calc.columns import Bracing, ColumnFile
from ...domain.calculation import Calculation, Heading, Part, Quantity
from ...domain.codes.edition import Edition
from ...domain.designs.columns import ColumnStack, Lift, LiftDesign, Restraint, Sway
from ...domain.findings import say
from ...domain.geometry import Floats
from ...domain.units import Dimension
from ..design.columns import design_columns
from .member import Member, called, worked

FILE = ColumnFile
_JOINT = 0.6
"""Room above the clear height for the bars to end in."""


def calculate(file: ColumnFile, edition: Edition) -> Calculation:
    member = Member(file, edition)
    basis = member.basis("column", file.cover, file.detailing.preferences())
    for key in ("about_x", "about_y"):
        if getattr(file, key) is None:
            member.assume(key)
    names = tuple(each.name or f"U{index}" for index, each in enumerate(file.actions, 1))
    large = member.given(file.group, "B", "group") == "A"
    lift = _lift(file, member)
    stack = ColumnStack((lift,), names, embedment=0.0, large_building=large)
    (design,) = design_columns([stack], basis, edition)[0].lifts
    return member.result((_actions(lift, names), _bars(design)), design.outcomes, "columns")


def _lift(file: ColumnFile, member: Member) -> Lift:
    def column(key: str) -> Floats:
        values = np.array([getattr(each, key) for each in file.actions])
        return values if values.ndim == 2 else np.column_stack([values, values])

    def shear(key: str, moments: Floats) -> Floats:
        """No less than what the end moments call for."""
        return np.maximum(np.abs(column(key)), np.abs(np.diff(moments)) / file.height)

    # A positive Mx compresses the top of the section, and a positive My its right side.
    mx, my, sway_mx, sway_my = -column("mx"), column("my"), -column("sway_mx"), column("sway_my")
    return Lift(
        elements=("1",),
        centre=(0.0, 0.0),
        depth_axis=(0.0, 1.0),
        section=file.shape(),
        concrete=member.concrete,
        bottom=0.0,
        top=file.height + _JOINT,
        joint_depth=_JOINT,
        unbraced=(file.height, file.height),
        axial=column("axial"),
        moment_y=mx,
        moment_z=my,
        shear_y=shear("vx", my + sway_my),
        shear_z=shear("vy", mx + sway_mx),
        torsion=column("torque"),
        sustained=np.array(
            [member.given(each.sustained, 1.0, "actions.sustained") for each in file.actions]
        ),
        ground_storey=file.ground_storey,
        given=file.bars.given() if file.bars else None,
        restraints=(_restraint(file.about_x, sway_mx), _restraint(file.about_y, sway_my)),
    )


def _restraint(bracing: Bracing | None, moments: Floats) -> Restraint:
    if bracing is None:
        return Restraint()
    sway = Sway(moments, bracing.stability, bracing.storey_load, bracing.storey_critical)
    return Restraint(bracing.k, bracing.psi, sway if bracing.sway else None)


def _actions(lift: Lift, names: tuple[str, ...]) -> Part:
    assert lift.restraints
    about_x, about_y = (held.sway.moments if held.sway else 0.0 for held in lift.restraints)
    moments = -(lift.moment_y + about_x), lift.moment_z + about_y
    table = np.hstack([lift.axial[:, :1], *moments, lift.shear_y[:, :1], lift.shear_z[:, :1]])
    ends = ("mx-foot", "mx-head", "my-foot", "my-head")
    headings = (
        Heading("combination"),
        Heading("pu", Dimension.FORCE),
        *(Heading(name, Dimension.MOMENT) for name in ends),
        *(Heading(name, Dimension.FORCE) for name in ("vx", "vy")),
    )
    rows = tuple((name, *row) for name, row in zip(names, table.tolist(), strict=True))
    return Part(say("calc-first-order"), headings=headings, rows=rows)


def _bars(design: LiftDesign) -> Part:
    area, gross = sum(group.area for group in design.longitudinal), design.lift.section.area
    if not design.middle_ties.spacing:
        ties = []
    elif design.spiral:
        ties = [Quantity("spiral", str(design.middle_ties))]
    else:
        ties = [
            Quantity("stirrups", f"E{design.middle_ties}"),
            Quantity("end-ties", f"E{design.end_ties}"),
            worked("end-zone", design.end_zone, Dimension.SIZE),
            Quantity("legs", "{} × {}".format(*design.legs)),
        ]
    quantities = (
        Quantity("bars", called(design.longitudinal)),
        worked("steel-area", area, Dimension.STEEL_AREA),
        worked("steel-ratio", area / gross, Dimension.RATIO, "{As}/{Ag}", As=area, Ag=gross),
        *ties,
    )
    return Part(say("calc-bars"), quantities, remarks=(say("calc-column-only"),))
