"""A plane frame as it is typed by hand, in SI: x to the right, y up, moments anticlockwise."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Support = Literal["free", "fixed", "pin", "roller", "vertical_roller"]
Release = Literal["none", "start", "end", "both"]


@dataclass(frozen=True, slots=True)
class Property:
    inertia: float
    area: float
    modulus: float


@dataclass(frozen=True, slots=True)
class Node:
    x: float
    y: float
    support: Support = "free"


@dataclass(frozen=True, slots=True)
class Member:
    start: int
    end: int
    property: int
    release: Release = "none"


@dataclass(frozen=True, slots=True)
class MemberLoad:
    """A load that varies linearly over a stretch of a member, or a force at `start`.

    It is positive against the member's local y: downward on a member drawn from left to right.
    """

    first: float
    last: float
    start: float
    end: float | None
    """None is the member's end."""
    point: bool
    angle: float
    """From that normal toward the member's end, in radians."""
    vertical: bool = False
    """Straight down whatever the member's slope, in place of the angle."""


@dataclass(frozen=True, slots=True)
class LoadCase:
    name: str
    members: tuple[tuple[int, int], ...]
    """Each a member and the load group on it."""
    nodes: tuple[tuple[int, float, float, float], ...]
    """Each a node with its Fx, Fy and M."""


@dataclass(frozen=True, slots=True)
class PlaneFrame:
    properties: Mapping[int, Property]
    nodes: Mapping[int, Node]
    members: Mapping[int, Member]
    groups: Mapping[int, tuple[MemberLoad, ...]]
    cases: tuple[LoadCase, ...]
    combinations: Mapping[str, tuple[float, ...]]
    """The factor on each case."""
