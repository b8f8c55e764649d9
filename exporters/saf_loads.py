"""The gravity cases in SAF. No case is of the type `Self weight`, which a solver would generate."""

import numpy as np

from ..domain.frame import Loads
from ..domain.geometry import Floats
from ..domain.project import Use
from ..domain.structure import Structure
from ..domain.wording import Wording
from .saf_book import Book, Row

_LIVE_CASES = {"live": "Short", "instantaneous": "Instantaneous", "mean": "Long"}
_CATEGORIES = {
    Use.DWELLINGS: "Domestic",
    Use.BALCONIES: "Domestic",
    Use.OFFICES: "Offices",
    Use.SHOPS: "Shopping",
    Use.PARKING: "Vehicle < 30kN",
    Use.ROOF: "Roofs",
}
_DECIMALS = 6
_POINT = 1e-3
"""A load on a shorter stretch acts at its middle."""


def add_cases(book: Book, use: Use, wording: Wording) -> list[str]:
    """In the order of the rows of the loads."""

    def case(name: str, action: str, group: str, rest: Row) -> str:
        row: Row = {
            "Description": wording(f"saf-case-{name}"),
            "Action type": action,
            "Load group": group,
            "Load type": "Standard",
        }
        return book.add("StructuralLoadCase", "LC", row | rest)

    permanent: Row = {"Load group type": "Permanent", "Relation": "Standard"}
    # The three intensities of the live load never act together.
    variable: Row = {"Load group type": "Variable", "Relation": "Exclusive"}
    variable["Load type"] = _CATEGORIES.get(use, "Congregation")
    dead, live = (book.add("StructuralLoadGroup", "LG", row) for row in (permanent, variable))
    return [
        case("dead", "Permanent", dead, {}),
        *(case(name, "Variable", live, {"Duration": d}) for name, d in _LIVE_CASES.items()),
    ]


def add_loads(
    book: Book,
    structure: Structure,
    loads: Loads,
    cases: list[str],
    nodes: list[str],
    members: list[str],
) -> None:
    nodal = loads.nodal[: len(cases)] / 1000
    if (span := loads.span) is not None:
        frame, force = structure.frame, span.force[: len(cases)] / 1000
        # A wall is no member here, so what hangs on it goes to its nodes, by the lever rule.
        on_wall = structure.members.pier[span.member]
        wall = span.member[on_wall]
        upper = span.stretch[on_wall].mean(axis=1) / frame.lengths[wall]
        for end, share in enumerate((1 - upper, upper)):
            held, part = frame.ends[wall, end], force[:, on_wall] * share[:, None]
            moment = np.cross(frame.axis[wall, end] - frame.nodes[held], part)
            np.add.at(nodal.swapaxes(0, 1), held, np.dstack([part, moment]).swapaxes(0, 1))
        order = np.flatnonzero(~on_wall)[np.argsort(span.member[~on_wall], kind="stable")]
        loaded, firsts = np.unique(span.member[order], return_index=True)
        for member, own in zip(loaded, np.split(order, firsts[1:]), strict=False):
            _add_on_member(
                book, members[member], cases, span.stretch[own], force[:, own] @ book.turn
            )
    actions = (nodal.reshape(len(cases), -1, 2, 3) @ book.turn).round(_DECIMALS)
    for case, node, is_moment, axis in np.argwhere(actions).tolist():
        value = float(actions[case, node, is_moment, axis])
        row: Row = {"Force action": "In node", "Reference node": nodes[node]}
        if is_moment:
            row |= _acting(cases[case], f"M{'xyz'[axis]}", "Value [kNm]", value)
            book.add("StructuralPointMoment", "M", row)
        else:
            row |= _acting(cases[case], "XYZ"[axis], "Value [kN]", value)
            book.add("StructuralPointAction", "F", row)


def _add_on_member(
    book: Book, member: str, cases: list[str], stretch: Floats, force: Floats
) -> None:
    """Loads that overlap are summed, so that each piece of the member has one."""
    measured: Row = {"Force action": "On beam", "Coordinate definition": "Absolute"}
    measured["Origin"] = "From start"
    stretch = np.sort(stretch, axis=1).round(_DECIMALS)
    spread = stretch[:, 1] - stretch[:, 0] >= _POINT
    stations, which = np.unique(stretch[~spread].mean(axis=1), return_inverse=True)
    points = ((which == np.arange(len(stations))[:, None]) @ force[:, ~spread]).round(_DECIMALS)
    for case, index, axis in np.argwhere(points).tolist():
        row = _acting(cases[case], "XYZ"[axis], "Value [kN]", float(points[case, index, axis]))
        row |= {"Reference member": member, "Position x [m]": float(stations[index])}
        book.add("StructuralPointAction", "F", measured | row | {"Repeat (n)": 1})

    (start, end), breaks = stretch[spread].T, np.unique(stretch[spread])
    covers = (start <= breaks[:-1, None]) & (breaks[1:, None] <= end)
    intensity = ((covers / (end - start)) @ force[:, spread]).round(_DECIMALS)
    for case, axis in np.argwhere(intensity.any(axis=1)).tolist():
        values = intensity[case, :, axis]
        firsts = np.flatnonzero(np.diff(values, prepend=np.nan)).tolist()
        for first, last in zip(firsts, [*firsts[1:], len(values)], strict=True):
            if values[first]:
                row = _acting(cases[case], "XYZ"[axis], "Value 1 [kN/m]", float(values[first]))
                row |= {
                    "Distribution": "Uniform",
                    "Member": member,
                    "Location": "Length",
                    "Extent": "Full",
                    "Start point [m]": float(breaks[first]),
                    "End point [m]": float(breaks[last]),
                    "Eccentricity ey [mm]": 0,
                    "Eccentricity ez [mm]": 0,
                }
                book.add("StructuralCurveAction", "Q", measured | row)


def _acting(case: str, direction: str, column: str, value: float) -> Row:
    return {"Direction": direction, column: value, "Load case": case, "Coordinate system": "Global"}
