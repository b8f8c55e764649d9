"""The `beam-section` kind. Bars that the file gives are checked; the others are chosen."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ...adapters.calc.beams import SectionFile
from ...domain.bars import BarGroup, BarSize
from ...domain.calculation import Calculation, Part, Quantity
from ...domain.checks import Check, CheckKind, Outcome
from ...domain.codes.edition import Edition
from ...domain.concrete import beam_outline
from ...domain.concrete.beam_section import Mechanics
from ...domain.concrete.flexure import Outline
from ...domain.detailing import tie_yield
from ...domain.errors import InputError
from ...domain.findings import Message, say
from ...domain.sections import SectionShape
from ...domain.units import Dimension
from .member import Member, called, worked
from .section_bending import Beam, Face, Reinforced
from .section_shear import Web, tube_of

FILE = SectionFile
_USUAL_BAR = 0.0254
_MOST_BARS = 24
_SPARE_COVER = 0.01
_ROOMY = 0.1
"""A stirrup spacing under this is worth a larger bar."""


def calculate(file: SectionFile, edition: Edition) -> Calculation:
    member = Member(file, edition)
    preferences = file.detailing.preferences()
    basis = member.basis("beam", file.cover)
    mechanics = Mechanics(edition, member.concrete, member.steel)
    outline, web = _outline(file, mechanics, member)
    top_only = file.top is not None and file.bottom is None
    hogging = (file.moment or file.service_moment or (-1 if top_only else 1)) < 0
    if hogging and isinstance(outline, tuple):
        outline = outline[::-1]
    if file.d is None and any(isinstance(steel, float) for steel in (file.top, file.bottom)):
        member.assume("d", bar=_USUAL_BAR)
    for tie in (file.ties.size,) if file.ties else preferences.ties:
        beam = Beam(
            replace(mechanics, stirrup_fy=file.ties_fy or tie_yield(tie, member.steel.fy)),
            outline,
            web,
            file.shape().depth,
            basis.covers.beam,
            basis.aggregate,
            tie,
            abs(file.moment or 0.0),
            hogging,
            file.seismic,
            pull=0.0,
            spare_cover=_SPARE_COVER if file.cover is None else 0.0,
        )
        if min(beam.web, beam.height) <= 2 * beam.edge + _USUAL_BAR / 2:
            raise InputError(say("calc-no-room"))
        parts, outcome, spacing = _review(file, beam, preferences.beam_bars)
        if spacing >= _ROOMY:
            break
    return member.result(parts, [outcome], "beams")


def _outline(file: SectionFile, mechanics: Mechanics, member: Member) -> tuple[Outline, float]:
    """From the top down, with the width of the web."""
    shape, flange = file.shape(), file.flange
    if shape.shape is SectionShape.RECTANGLE:
        return shape.width, shape.width
    if flange and file.section:
        web, width = file.section.width, flange.width
        if flange.span:
            width = mechanics.flange_width(
                flange.span, web, flange.thickness, flange.overhangs(web)
            )
        else:
            member.assume("flange.span")
        return beam_outline.tee(width, flange.thickness, web, shape.depth), web
    found = beam_outline.web_of(shape)
    return beam_outline.strips_of(shape), found.width if found else shape.area / shape.depth


def _review(
    file: SectionFile, beam: Beam, sizes: tuple[BarSize, ...]
) -> tuple[list[Part], Outcome, float]:
    mechanics, tube = beam.mechanics, tube_of(beam)
    stress = file.axial / file.shape().area
    threshold = float(mechanics.torsion_threshold(tube, max(-stress, 0.0)))
    torque = abs(file.torque or 0.0)
    torque = torque if torque > threshold else 0.0
    twisted = float(mechanics.torsion_bars(tube, torque))
    beam = replace(beam, pull=(twisted + max(-file.axial, 0) / mechanics.tension_strength(1.0)) / 2)
    depth = file.d or beam.height - beam.edge - _USUAL_BAR / 2
    parts: list[Part] = []
    chosen = file.top is None and file.bottom is None
    if chosen:
        section, required = _designed(file, beam, depth, sizes)
        parts.append(required)
    else:
        section = _given(file, beam, depth)
    checks = [section.strength()] if file.moment is not None else []
    checks += [*section.pulled(), *section.limits(), *section.least_bars()]
    parts.append(section.working())
    bars = _main_bars(section)

    spacing = math.inf
    if file.shear is not None or file.torque is not None or file.ties:
        web = Web(section, abs(file.shear or 0.0), torque, stress, file.legs or 2)
        if not (file.ties or file.legs):
            web.legs = web.least_legs()
        if file.legs or not chosen:
            # A leg counts only where it has a bar to hook round at each face.
            web.legs = max(min([web.legs, *section.across]), 2)
        ties = file.ties or web.choose()
        spacing = ties.spacing
        loaded = file.shear is not None or file.torque is not None
        checks += [c for c in web.checks(ties) if loaded or c.kind is not CheckKind.STRENGTH]
        parts.append(web.working(ties))
        bars += [Quantity("stirrups", f"E{ties}"), Quantity("legs", web.legs)]
    if file.torque is not None:
        clause = mechanics.edition.beams.CLAUSES["torsion"]
        ignored = worked("torsion-threshold", threshold, Dimension.MOMENT, "", clause)
        along = worked("torsion-steel", twisted, Dimension.STEEL_AREA)
        parts.append(Part(say("calc-torsion"), (ignored, along)))
    for side, check in _side_bars(file, section, bool(torque), sizes[0]):
        bars.append(Quantity("side-bars", side))
        checks.append(check)
    if file.service_moment is not None and section.tension.area:
        part, cracks = section.in_service(abs(file.service_moment), file.crack_limit)
        parts.append(part)
        checks += cracks
    if section.tension.groups:
        parts.append(section.anchorage())
    remarks = [say("calc-section-only")]
    if file.d and section.depth < file.d - 1e-6:
        remarks.append(say("calc-depth-lessened", given=file.d, depth=section.depth))
    parts.append(Part(say("calc-bars"), tuple(bars), remarks=tuple(remarks)))
    return parts, Outcome("", tuple(checks), tuple(_gaps(file, beam))), spacing


def _main_bars(section: Reinforced) -> list[Quantity]:
    faces = (section.compression, section.tension)[:: -1 if section.beam.hogging else 1]
    return [
        Quantity(name, called(face.groups))
        if face.groups
        else worked(name, face.area, Dimension.STEEL_AREA)
        for name, face in zip(("top-bars", "bottom-bars"), faces, strict=True)
    ]


def _given(file: SectionFile, beam: Beam, depth: float) -> Reinforced:
    def face(steel: tuple[BarGroup, ...] | float | None, inset: float | None) -> Face:
        if isinstance(steel, tuple):
            return beam.face(steel, inset)
        usual = beam.edge + _USUAL_BAR / 2
        return Face(((steel, usual if inset is None else inset),)) if steel else Face()

    stretched, pressed = (file.top, file.bottom) if beam.hogging else (file.bottom, file.top)
    tension = face(stretched, beam.height - file.d if file.d else None)
    if tension.inset >= beam.height:
        raise InputError(say("calc-no-room"))
    return Reinforced(beam, tension, face(pressed, file.d_comp), depth)


def _designed(
    file: SectionFile, beam: Beam, depth: float, sizes: tuple[BarSize, ...]
) -> tuple[Reinforced, Part]:
    """The least steel that passes, in one size at each face; failing that, the nearest miss."""
    mechanics, inset = beam.mechanics, file.d_comp or beam.edge + _USUAL_BAR / 2
    need = mechanics.steel_required(beam.outline, depth, beam.moment, inset, seismic=beam.seismic)
    groups = [(BarGroup(count, size),) for size in sizes for count in range(2, _MOST_BARS + 1)]

    def faces(inset: float | None, least: float) -> list[Face]:
        built = [f for f in (beam.face(g, None) for g in groups) if len(f.layers) <= 2]
        enough = [f for f in built if f.area >= least] or [max(built, key=lambda f: f.area)]
        enough = [f for f in enough if f.across >= (file.legs or 2)] or enough
        # A second layer has to save a tenth of the steel.
        enough.sort(key=lambda face: face.area * (0.9 + 0.1 * len(face.layers)))
        return [beam.face(face.groups, inset) for face in enough]

    def worst(section: Reinforced) -> float:
        checks = [section.strength(), *section.pulled(), *section.limits()]
        if file.crack_limit and file.service_moment:
            checks += section.in_service(abs(file.service_moment), file.crack_limit)[1]
        return max(check.utilisation for check in checks)

    stretched = faces(beam.height - file.d if file.d else None, 0.85 * need.tension)
    trials = (
        Reinforced(beam, tension, compression, depth)
        for compression in faces(file.d_comp, beam.pull)
        for tension in stretched
    )
    misses = []
    for trial in trials:
        misses.append((worst(trial), trial))
        if misses[-1][0] <= 1:
            break
    quantities = (
        worked("effective-depth", depth, Dimension.SIZE),
        worked("required-steel", need.tension, Dimension.STEEL_AREA),
        worked("required-compression-steel", need.compression, Dimension.STEEL_AREA),
    )
    return min(misses, key=lambda miss: miss[0])[1], Part(say("calc-required"), quantities)


def _side_bars(
    file: SectionFile, section: Reinforced, twisted: bool, size: BarSize
) -> Iterator[tuple[str, Check]]:
    beam, rules = section.beam, section.beam.mechanics.edition.beams
    limits = [rules.TORSION_BAR_SPACING] * twisted
    if beam.height > rules.SIDE_BAR_DEPTH + 1e-9:
        limits.append(rules.crack_spacing(beam.mechanics.steel.fy, beam.edge))
    if limits:
        clear, side = beam.height - 2 * beam.edge, file.side
        if not side and file.top is None and file.bottom is None and clear > min(limits):
            side = (BarGroup(2 * (math.ceil(clear / min(limits)) - 1), size),)
        values = {"h": clear, "n": sum(group.count for group in side) // 2}
        clause, apart = rules.CLAUSES["side-bars"], clear / (values["n"] + 1)
        check = "beam-side-bars", CheckKind.DETAILING, clause, apart, min(limits), Dimension.SIZE
        yield called(side), Check(*check, "{h}/({n} + 1)", values, "demand")


def _gaps(file: SectionFile, beam: Beam) -> Iterator[Message]:
    rules, shape = beam.mechanics.edition.beams, file.shape()
    limit = rules.GREATEST_AXIAL_RATIO * beam.mechanics.concrete.fc * beam.web * beam.height
    if file.axial > limit:
        yield say("beam-gap-compression", force=file.axial, limit=limit)
    plain = shape.shape is SectionShape.RECTANGLE or file.flange or beam_outline.web_of(shape)
    as_areas = {type(file.top), type(file.bottom)} - {type(None)} == {float}
    if not plain and (file.shear or file.torque or not as_areas):
        yield say("calc-gap-no-web")
