"""The `slab` kind: one solid rectangular panel on beams."""

from dataclasses import replace

from ...adapters.calc.plates import SlabFile
from ...domain.calculation import Calculation, Part, Quantity
from ...domain.codes.edition import Edition
from ...domain.designs.slabs import Edge, Panel
from ...domain.findings import say
from ...domain.units import Dimension
from ..design.slabs import design_panels
from .member import Member, worked

FILE = SlabFile


def calculate(file: SlabFile, edition: Edition) -> Calculation:
    member = Member(file, edition)
    basis, factors = member.basis("slab", file.cover), member.load_factors(file.group)
    unit_weight = member.concrete.unit_weight
    dead = unit_weight * file.thickness + file.dead
    on_dead, on_live, name = factors.dead, factors.live, f"{factors.dead:g} D + {factors.live:g} L"
    if factors.dead_alone * dead > on_dead * dead + on_live * file.live:
        on_dead, on_live, name = factors.dead_alone, 0.0, f"{factors.dead_alone:g} D"
    sides = dict(file.edges)
    left, right, near, far = (
        None if side == "free" else Edge(file.beams.width, file.beams.depth, side == "continuous")
        for side in sides.values()
    )
    panel = Panel(
        elements=("1",),
        corner=(0.0, 0.0),
        x_axis=(1.0, 0.0),
        size=file.plan,
        top=0.0,
        thickness=file.thickness,
        concrete=member.concrete,
        edges=(left, right, near, far),
        dead=dead,
        live=file.live,
        sustained_live=file.live * member.given(file.sustained, 0.6, "sustained"),
        load_factors=(on_dead, on_live),
        combination=name,
        carries_brittle=member.given(file.brittle, False, "brittle"),
    )
    design = design_panels(_with_equal_neighbours(panel), basis, edition)[0]
    load, weight = Dimension.AREA_LOAD, {"gamma": unit_weight, "h": file.thickness, "w": file.dead}
    factored = {"FD": on_dead, "D": dead, "FL": on_live, "L": file.live}
    total = on_dead * dead + on_live * file.live
    loads = (
        worked("dead-load", dead, load, "{gamma}*{h} + {w}", **weight),
        worked("factored-load", total, load, "{FD}*{D} + {FL}*{L}", **factored),
    )
    names = ("bottom-x", "bottom-y", *(f"top-{side}" for side in sides))
    calls = zip(names, (*design.bottom, *design.top), strict=True)
    bars = tuple(Quantity(place, str(spaced)) for place, spaced in calls if spaced)
    remarks = (say("calc-equal-neighbours"),) * ("continuous" in sides.values())
    parts = Part(say("calc-loads"), loads), Part(say("calc-bars"), bars, remarks=remarks)
    return member.result(parts, design.outcomes, "slabs")


def _with_equal_neighbours(panel: Panel) -> list[Panel]:
    """The panel first, then its mirror image across each continuous edge."""
    edges, mirrors = list(panel.edges), []
    for side, edge in enumerate(panel.edges):
        if edge and edge.continuous:
            axis, theirs = side // 2, list(panel.edges)
            theirs[side], theirs[side ^ 1] = theirs[side ^ 1], replace(edge, neighbours=(0,))
            shift = (panel.size[axis] + edge.width) * (1 if side % 2 else -1)
            corner = (0.0, shift) if axis else (shift, 0.0)
            a, b, c, d = theirs
            mirrors.append(replace(panel, corner=corner, edges=(a, b, c, d)))
            edges[side] = replace(edge, neighbours=(len(mirrors),))
    a, b, c, d = edges
    return [replace(panel, edges=(a, b, c, d)), *mirrors]
