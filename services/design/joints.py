"""The joint at a ductile column's head: its beams plane by plane, its shear and its anchorages."""

from collections.abc import Iterator
from typing import NamedTuple

from ...domain.checks import Check, CheckKind
from ...domain.concrete.column_cage import ALONG, Cage
from ...domain.designs.columns import JointBeam, Lift
from ...domain.findings import say
from ...domain.units import Dimension
from .column_context import Context

_IN_LINE = 0.996
_ACROSS = 0.5
"""Cosines: beams within 5° share a plane, and those beyond 60° cross it."""
ALONG_WORDS = ("joint-along-y", "joint-along-z")


class Plane(NamedTuple):
    """A vertical plane of beams. Every beam of the joint counts by its share along it."""

    way: complex
    """In plan."""
    beams: tuple[tuple[JointBeam, float], ...]
    """With the cosine from `way` to each."""

    def way_in(self, lift: Lift) -> complex:
        return self.way / (complex(*lift.depth_axis) * -1j)

    def axis_in(self, lift: Lift) -> int:
        way = self.way_in(lift)
        return int(abs(way.imag) > abs(way.real))

    def senses(self) -> list[list[tuple[JointBeam, float, int]]]:
        """For sway either way: each beam, its share, and 0 if it hogs or 1 if it sags."""
        return [
            [(beam, abs(cosine), int(cosine * sense < 0)) for beam, cosine in self.beams]
            for sense in (1, -1)
        ]

    def nominal(self, column_depth: float = 0.0) -> float:
        """ΣMn at the faces; given the column's depth, carried on to the joint's centre."""
        return max(
            sum(share * b.nominal[k] * (1 + column_depth / b.span) for b, share, k in sense)
            for sense in self.senses()
        )

    @property
    def probable(self) -> float:
        return max(sum(share * b.probable[k] for b, share, k in sense) for sense in self.senses())


def planes_of(lift: Lift) -> list[Plane]:
    planes: list[Plane] = []
    for beam in lift.beams:
        way = complex(*beam.direction)
        if all(abs((way / plane.way).real) < _IN_LINE for plane in planes):
            shares = ((other, (complex(*other.direction) / way).real) for other in lift.beams)
            planes.append(Plane(way, tuple(shares)))
    return planes


def joint_checks(lift: Lift, above: Lift | None, cage: Cage, context: Context) -> Iterator[Check]:
    rules, fy, fc = context.edition.columns.JOINTS, context.basis.steel.fy, lift.concrete.fc
    for plane in planes_of(lift):
        axis = plane.axis_in(lift)
        depth, where = cage.outline.sides[axis], say(ALONG_WORDS[axis])
        yield _shear(lift, above, plane, cage, context)
        for beam in (beam for beam, cosine in plane.beams if abs(cosine) >= _IN_LINE):
            room = _chord(lift, beam, axis, cage) or depth
            name, formula, values = "joint-depth", "{h}", {"h": room}
            needed = rules.least_depth(beam.largest_bar, fy, beam.depth)
            if not beam.passes_through:
                name, formula = "joint-hook", "{h} - {r}"
                needed = rules.hook_development(beam.largest_bar, fc, fy)
                values["r"] = cage.cover + cage.tie.diameter
            sides = needed, room - values.get("r", 0.0), Dimension.SIZE
            values["db"], clause = beam.largest_bar.diameter, rules.CLAUSES[name]
            yield Check(name, CheckKind.DETAILING, clause, *sides, formula, values, where=where)


def _offset(lift: Lift, beam: JointBeam, axis: int) -> float:
    """Where a beam's axis passes the column's centroid, along the section's other axis."""
    turn = complex(*lift.depth_axis) * -1j
    point = (complex(*beam.through) - complex(*lift.centre)) / turn
    way = complex(*beam.direction) / turn
    return ((point - (point / way).real * way) / ALONG[1 - axis]).real


def _chord(lift: Lift, beam: JointBeam, axis: int, cage: Cage) -> float | None:
    """The thickness of the cross limb, for a beam that misses the limb in line with it."""
    low, high = cage.outline.limbs[axis][1 - axis]
    if cage.outline.crossed and not low <= _offset(lift, beam, axis) <= high:
        return cage.outline.webs[1 - axis]
    return None


def _shear(lift: Lift, above: Lift | None, plane: Plane, cage: Cage, context: Context) -> Check:
    rules, outline, axis = context.edition.columns.JOINTS, cage.outline, plane.axis_in(lift)
    own = [beam for beam, cosine in plane.beams if abs(cosine) >= _IN_LINE]
    # A round column counts as the square of its area.
    shrink = 0.886 if outline.is_round else 1.0
    depth = shrink * min(_chord(lift, beam, axis, cage) or outline.sides[axis] for beam in own)
    widths = []
    for beam in own:
        limb = outline.limbs[1 - axis if _chord(lift, beam, axis, cage) else axis]
        (low, high), offset = limb[1 - axis], _offset(lift, beam, axis)
        to_side = max(min(offset - shrink * low, shrink * high - offset), 0.0)
        widths.append(rules.effective_width(beam.width, depth, to_side))
    cross = {
        (complex(*beam.direction) / plane.way).imag > 0
        for beam, cosine in plane.beams
        if abs(cosine) < _ACROSS and beam.width >= rules.CONFINING_SHARE * depth - 1e-6
    }
    stress = rules.shear_stress(
        lift.concrete.fc,
        column_goes_on=above is not None and above.top - above.bottom >= depth,
        beam_goes_on=all(beam.passes_through for beam in own),
        confined=len(cross) == 2,
    )
    bar_stress, demands = rules.OVERSTRENGTH * context.basis.steel.fy, []
    for sense in plane.senses():
        pull = bar_stress * sum(share * beam.areas[k] for beam, share, k in sense)
        moment = sum(share * beam.probable[k] for beam, share, k in sense)
        # The columns' shear relieves the joint. The taller storey gives the lesser shear.
        heights = (each.top - each.bottom for each in (lift, above) if each)
        relief = min(moment / max(*heights, *lift.unbraced), pull / 3) if above else 0.0
        demands.append((pull - relief, pull, relief))
    demand, pull, relief = max(demands)
    values = {"FR": rules.SHEAR_FACTOR, "vn": stress, "bj": min(widths), "h": depth}
    return Check(
        "joint-shear",
        CheckKind.STRENGTH,
        rules.CLAUSES["joint-shear"],
        demand,
        rules.SHEAR_FACTOR * stress * min(widths) * depth,
        Dimension.FORCE,
        "{FR}*{vn}*{bj}*{h}",
        values | {"T": pull, "Vcol": relief},
        where=say(ALONG_WORDS[axis]),
    )
