"""The `presize` kind: first sizes by rules of thumb. It checks nothing, so it never passes."""

import math
from collections.abc import Iterator

from ...adapters.calc.presize import Beam, Column, PresizeFile, Slab
from ...domain.calculation import Calculation, Part, Quantity
from ...domain.codes.edition import Edition
from ...domain.concrete import presizing
from ...domain.concrete.beam_section import Mechanics
from ...domain.concrete.presizing import SOURCE, rounded_up
from ...domain.errors import InputError
from ...domain.findings import say
from ...domain.sections import Section
from ...domain.units import Dimension
from .member import Member, worked

FILE = PresizeFile
_SIZE, _FORCE, _RATIO = Dimension.SIZE, Dimension.FORCE, Dimension.RATIO
_STEP = 0.05
_LEAST_WIDTH = 0.2
_BEAM_INSET, _SLAB_INSET = 0.06, 0.025


def calculate(file: PresizeFile, edition: Edition) -> Calculation:
    member = Member(file, edition)
    mechanics = Mechanics(edition, member.concrete, member.steel)
    found = (
        ("beam", [(each.name, _beam(each, mechanics)) for each in file.beam]),
        ("slab", [(each.name, _slab(each, mechanics)) for each in file.slab]),
        ("column", [(each.name, _column(each, mechanics)) for each in file.column]),
    )
    parts = (
        Part(
            say(f"presize-{kind}", name=name or str(number)),
            tuple(quantities),
            remarks=(say(f"presize-{kind}-leaves-out"),),
        )
        for kind, members in found
        for number, (name, quantities) in enumerate(members, 1)
    )
    return member.result(parts)


def _beam(beam: Beam, mechanics: Mechanics) -> Iterator[Quantity]:
    span, shares = beam.span, presizing.COEFFICIENTS[beam.supports]
    cantilever = beam.supports == "cantilever"
    height = mechanics.least_depth(span, shares.continuous_ends, cantilever=cantilever)
    clause = mechanics.edition.beams.CLAUSES["waiver-depth"]
    yield worked("waiver-depth", height, _SIZE, "{L}/{k}", clause, L=span, k=span / height)
    moment = abs(beam.moment or 0.0)
    if load := abs(beam.load or 0.0):
        values = {"w": load, "L": span}
        shear = shares.shear * load * span
        yield worked("end-shear", shear, _FORCE, "{k}*{w}*{L}", k=shares.shear, **values)
        for name, share in (("hogging", shares.hogging), ("sagging", shares.sagging)):
            value = share * load * span**2
            yield worked(name, value, Dimension.MOMENT, "{k}*{w}*{L}**2", k=share, **values)
            moment = max(moment, value)
    width = beam.width or _half(height)
    if moment:
        balanced = mechanics.balanced_steel(1.0, 1.0)
        ratio = beam.ratio or presizing.BALANCED_SHARE * balanced
        if ratio > balanced:
            raise InputError(say("presize-over-balanced", ratio=ratio, balanced=balanced))
        index = mechanics.strength(1.0, ((ratio, 1.0),))
        if not beam.width:
            width = max(width, _half(math.cbrt(2 * moment / index)))
        depth = mechanics.depth_required(width, moment, ratio)
        yield worked("balanced-ratio", balanced, _RATIO)
        yield worked("steel-ratio", ratio, _RATIO, "", None if beam.ratio else SOURCE)
        yield worked("flexure-index", index, Dimension.STRESS)
        values = {"Mu": moment, "K": index, "b": width}
        yield worked("required-depth", depth, _SIZE, "sqrt({Mu}/({K}*{b}))", **values)
        height = max(height, depth + _BEAM_INSET)
    height = beam.d + _BEAM_INSET if beam.d else rounded_up(max(height, width), _STEP)
    yield worked("width", width, _SIZE)
    yield worked("depth", height, _SIZE)
    if moment:
        depth = height - _BEAM_INSET
        need = mechanics.steel_required(width, depth, moment)
        area = max(need.tension, mechanics.least_steel(width, depth))
        steel = area if need.possible else say("presize-too-shallow")
        yield Quantity("required-steel", steel, Dimension.STEEL_AREA)


def _half(height: float) -> float:
    return max(rounded_up(height / 2, _STEP), _LEAST_WIDTH)


def _slab(slab: Slab, mechanics: Mechanics) -> Iterator[Quantity]:
    rules, fy, edges = mechanics.edition.slabs, mechanics.steel.fy, slab.edges
    ways = list(zip(slab.size, ((edges.left, edges.right), (edges.near, edges.far)), strict=True))
    held = [(span, ends) for span, ends in ways if "free" not in ends]
    if len(held) == 2 and max(slab.size) < presizing.ONE_WAY_RATIO * min(slab.size) - 1e-9:
        perimeter = sum(
            length * rules.edge_weight(continuous=end == "continuous")
            for length, (_, ends) in zip(slab.size[::-1], ways, strict=True)
            for end in ends
        )
        ratio, clause = rules.perimeter_to_depth(fy, slab.load), rules.CLAUSES["least-depth"]
        values = {"perimeter": perimeter, "k": ratio}
        yield worked(
            "required-depth", perimeter / ratio, _SIZE, "{perimeter}/{k}", clause, **values
        )
        thickness = perimeter / ratio + _SLAB_INSET
    else:
        hung = [(span, ends) for span, ends in ways if ends.count("free") == 1]
        if not (held or hung):
            raise InputError(say("slab-unsupported"))
        span, ends = min(held or hung)
        ratio = rules.span_to_thickness(ends.count("continuous"), fy, cantilever=not held)
        thickness, clause = span / ratio, rules.CLAUSES["least-thickness"]
        yield worked("waiver-depth", thickness, _SIZE, "{L}/{k}", clause, L=span, k=ratio)
    yield worked("thickness", rounded_up(thickness, 0.01), _SIZE)


def _column(column: Column, mechanics: Mechanics) -> Iterator[Quantity]:
    block, fy = mechanics.law.block_stress, mechanics.steel.fy
    ratio, factor = column.ratio or presizing.COLUMN_STEEL, presizing.AXIAL_FACTOR
    values = {"F": factor, "fc2": block, "fy": fy}
    needed = (column.axial or 0.0) / (factor * (block + ratio * fy))
    if column.axial:
        formula, sized = "{Pu}/({F}*({fc2} + {p}*{fy}))", values | {"Pu": column.axial, "p": ratio}
        yield worked("required-area", needed, Dimension.SECTION_AREA, formula, SOURCE, **sized)
    side = max(rounded_up(math.sqrt(needed), _STEP), presizing.LEAST_COLUMN_SIDE)
    section = column.section or Section.rectangle(side, side)
    bars = column.steel if isinstance(column.steel, tuple) else ()
    area = column.steel if isinstance(column.steel, float) else sum(g.area for g in bars)
    area = area or ratio * section.area
    yield worked("width", section.width, _SIZE)
    yield worked("depth", section.depth, _SIZE)
    yield worked("steel-area", area, Dimension.STEEL_AREA)
    values |= {"Ag": section.area, "As": area}
    load, formula = factor * (block * section.area + area * fy), "{F}*({fc2}*{Ag} + {As}*{fy})"
    yield worked("concentric-load", load, _FORCE, formula, SOURCE, **values)
    pulled = {"FR": presizing.TENSION_FACTOR, "As": area, "fy": fy}
    yield worked("tensile-load", math.prod(pulled.values()), _FORCE, "{FR}*{As}*{fy}", **pulled)
    rules, fc = mechanics.edition.columns, mechanics.concrete.fc
    if column.core and column.ties:
        core = math.pi * column.core**2 / 4
        wound = {"Ab": column.ties.size.area, "s": column.ties.spacing, "Dn": column.core}
        spiral = 4 * column.ties.area_per_metre / column.core
        yield worked("spiral-ratio", spiral, _RATIO, "4*{Ab}/({s}*{Dn})", **wound)
        least = rules.least_spiral(fc, fy, section.area, core)
        yield worked("least-spiral-ratio", least, _RATIO, "", rules.CLAUSES.get("column-spiral"))
        load = factor * (block * core + area * fy + 2 * spiral * fy * core)
        formula = "{F}*({fc2}*{Ac} + {As}*{fy} + 2*{ps}*{fy}*{Ac})"
        yield worked("core-load", load, _FORCE, formula, SOURCE, Ac=core, ps=spiral, **values)
    elif bars and column.ties:
        least_side = min(section.width, section.depth)
        widest = rules.tie_spacing(bars[-1].size, column.ties.size, fy, least_side)
        yield worked("greatest-spacing", widest, _SIZE, "", rules.CLAUSES["column-tie-spacing"])
    if column.height:
        yield from _slenderness(section, column.height, mechanics)


def _slenderness(section: Section, height: float, mechanics: Mechanics) -> Iterator[Quantity]:
    inertia, modulus = min(section.inertia), presizing.column_modulus(mechanics.concrete.fc)
    gyration = math.sqrt(inertia / section.area)
    yield worked("slenderness", height / gyration, _RATIO, "{L}/{r}", L=height, r=gyration)
    least = mechanics.edition.columns.least_eccentricity(max(section.width, section.depth))
    yield worked("least-eccentricity", least, _SIZE)
    values = {"k": presizing.BUCKLING_FACTOR, "Ec": modulus, "I": inertia, "L": height}
    load = presizing.BUCKLING_FACTOR * math.pi**2 * modulus * inertia / height**2
    yield worked("buckling-load", load, _FORCE, "{k}*pi**2*{Ec}*{I}/{L}**2", SOURCE, **values)
