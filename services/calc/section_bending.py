"""The main bars of one beam section: where they lie, and what they resist."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ...domain.bars import BarGroup, BarSize
from ...domain.calculation import Part
from ...domain.checks import Check, CheckKind, Clause
from ...domain.concrete.beam_section import Mechanics
from ...domain.concrete.flexure import Layers, Outline
from ...domain.findings import say
from ...domain.units import Dimension
from .member import worked

_AREA, _SIZE = Dimension.STEEL_AREA, Dimension.SIZE
_CRACK_WIDTH = Clause("Cement and Concrete Association", provisional=True)


@dataclass(frozen=True)
class Face:
    """The steel at one face. Its layers are measured from that face."""

    layers: Layers = ()
    groups: tuple[BarGroup, ...] = ()
    across: int = 0
    """The bars in the outer layer."""

    @cached_property
    def area(self) -> float:
        return sum(area for area, _ in self.layers)

    @cached_property
    def inset(self) -> float:
        return sum(area * inset for area, inset in self.layers) / self.area if self.area else 0.0


@dataclass(frozen=True)
class Beam:
    """A section with its compressed face up, and the factored actions on it."""

    mechanics: Mechanics
    outline: Outline
    web: float
    height: float
    cover: float
    aggregate: float
    tie: BarSize
    moment: float
    hogging: bool
    seismic: bool
    pull: float
    """The steel that axial tension and torsion ask of each face."""
    spare_cover: float = 0.0
    """What a given depth may take from a cover that was only assumed."""

    @property
    def edge(self) -> float:
        return self.cover + self.tie.diameter

    def clear(self, bar: BarSize) -> float:
        return self.mechanics.edition.concrete.clear_spacing(bar, self.aggregate)

    def face(self, groups: tuple[BarGroup, ...], inset: float | None) -> Face:
        """In as few layers as fit, the largest bars outermost.

        `inset` fixes their centroid, if they can lie that near the face.
        """
        bars = [group.size for group in groups for _ in range(group.count)]
        size, clear = bars[0].diameter, self.clear(bars[0])
        fit = max(int((self.web - 2 * self.edge + clear) / (size + clear) + 1e-9), 2)
        rows = [sum(bar.area for bar in bars[at : at + fit]) for at in range(0, len(bars), fit)]
        layers = tuple((a, self.edge + size / 2 + i * (size + clear)) for i, a in enumerate(rows))
        packed = Face(layers, groups, min(fit, len(bars)))
        if inset is None or inset < packed.inset - self.spare_cover - 1e-9:
            return packed
        return Face(((packed.area, inset),), groups, packed.across)


@dataclass(frozen=True)
class Reinforced:
    beam: Beam
    tension: Face
    compression: Face
    usual_depth: float
    """Stands for the effective depth where there is no tension steel."""

    @property
    def depth(self) -> float:
        return self.beam.height - self.tension.inset if self.tension.area else self.usual_depth

    @property
    def across(self) -> list[int]:
        """The bars in the outer layer of each face that has bars, not just an area."""
        return [face.across for face in (self.tension, self.compression) if face.groups]

    @cached_property
    def layers(self) -> Layers:
        stretched = tuple((a, self.beam.height - inset) for a, inset in self.tension.layers)
        return stretched + self.compression.layers

    def strength(self) -> Check:
        beam, mechanics = self.beam, self.beam.mechanics
        bending = mechanics.bending(beam.outline, self.layers if self.tension.area else ())
        values = {"FR": mechanics.factor(bending.strain), "yc": bending.centroid}
        terms = []
        for i, (force, (_, depth)) in enumerate(zip(bending.forces, self.layers, strict=False), 1):
            values |= {f"F{i}": force, f"d{i}": depth}
            terms.append(f"{{F{i}}}*({{d{i}}} - {{yc}})")
        return Check(
            "beam-hogging" if beam.hogging else "beam-sagging",
            CheckKind.STRENGTH,
            mechanics.edition.concrete.CLAUSES["flexure"],
            beam.moment,
            values["FR"] * bending.moment,
            Dimension.MOMENT,
            f"{{FR}}*({' + '.join(terms) or 0})",
            values,
        )

    def pulled(self) -> Iterator[Check]:
        """Bending takes its share of the tension steel; the rest must hold the pull."""
        beam, strength = self.beam, self.strength()
        clause = beam.mechanics.edition.beams.CLAUSES["combined"]
        used = self.tension.area * min(strength.utilisation, 1.0)
        options = ((used, self.tension.area), (0.0, self.compression.area))
        bent, area = max(options, key=lambda pair: (pair[0] + beam.pull) / max(pair[1], 1e-12))
        values = {"As_M": bent, "As_NT": beam.pull}
        if beam.pull:
            check = "beam-combined", CheckKind.STRENGTH, clause, bent + beam.pull, area, _AREA
            yield Check(*check, "{As_M} + {As_NT}", values, "demand")

    def limits(self) -> Iterator[Check]:
        beam, mechanics, area = self.beam, self.beam.mechanics, self.tension.area
        rules, depth, kind = mechanics.edition.beams, self.depth, CheckKind.DETAILING
        least = mechanics.least_steel(beam.web, depth)
        values = {"p_min": least / (beam.web * depth), "b": beam.web, "d": depth}
        check = "beam-least-steel", kind, rules.CLAUSES["least-steel"], least, area, _AREA
        yield Check(*check, "{p_min}*{b}*{d}", values, "demand")
        bars = self.compression.layers
        most = mechanics.greatest_steel(beam.outline, depth, bars, seismic=beam.seismic)
        balanced = mechanics.balanced_steel(beam.outline, depth, bars)
        check = "beam-greatest-steel", kind, rules.CLAUSES["greatest-steel"], area, most, _AREA
        yield Check(*check, "{k}*{Asb}", {"k": most / balanced, "Asb": balanced})
        if self.tension.groups:
            yield from self._spacing()

    def least_bars(self) -> Iterator[Check]:
        """Of the faces whose steel is given as bars."""
        rules = self.beam.mechanics.edition.beams
        least, clause = rules.LEAST_CONTINUOUS.count, rules.CLAUSES["least-steel"]
        for count in self.across:
            check = "beam-least-bars", CheckKind.DETAILING, clause, least, count, Dimension.RATIO
            yield Check(*check, "{n}", {"n": least}, "demand")

    def _spacing(self) -> Iterator[Check]:
        beam, edition = self.beam, self.beam.mechanics.edition
        bar, count = self.tension.groups[0].size, self.tension.across
        values = {"b": beam.web, "r": beam.edge, "db": bar.diameter, "n": max(count - 1, 1)}
        yield Check(
            "beam-cracking",
            CheckKind.SERVICE,
            edition.beams.CLAUSES["cracking"],
            max(beam.web - 2 * beam.edge - bar.diameter, 0.0) / values["n"],
            edition.beams.crack_spacing(beam.mechanics.steel.fy, beam.edge),
            _SIZE,
            "max({b} - 2*{r} - {db}, 0)/{n}",
            values,
            "demand",
        )
        faces = [face for face in (self.tension, self.compression) if face.groups]
        bar = max(face.groups[0].size for face in faces)
        rows = sum(math.ceil(sum(g.count for g in f.groups) / f.across) for f in faces)
        clause, clear = edition.concrete.CLAUSES["clear-spacing"], beam.clear(bar)
        needs = [(f.across, f.groups[0].size, beam.web) for f in faces] + [(rows, bar, beam.height)]
        for count, size, room in needs:
            clear = beam.clear(size)
            need = 2 * beam.edge + count * size.diameter + (count - 1) * clear
            values = {"r": beam.edge, "n": count, "db": size.diameter, "s": clear}
            check = "beam-bar-fit", CheckKind.DETAILING, clause, need, room, _SIZE
            yield Check(*check, "2*{r} + {n}*{db} + ({n} - 1)*{s}", values, "demand")

    def working(self) -> Part:
        beam, mechanics = self.beam, self.beam.mechanics
        bending, strength = mechanics.bending(beam.outline, self.layers), self.strength()
        area, depth = self.tension.area, self.depth
        ratio = {"As": area, "b": beam.web, "d": depth}
        balanced = mechanics.balanced_steel(beam.outline, depth, self.compression.layers)
        quantities = (
            worked("effective-depth", depth, _SIZE),
            worked("tension-steel", area, _AREA),
            worked("compression-steel", self.compression.area, _AREA),
            worked(
                "steel-ratio", area / (beam.web * depth), Dimension.RATIO, "{As}/({b}*{d})", **ratio
            ),
            worked("balanced-steel", balanced, _AREA),
            worked("neutral-axis", bending.block / mechanics.law.block_ratio, _SIZE),
            worked("block-depth", bending.block, _SIZE),
            worked("steel-strain", bending.strain, Dimension.RATIO),
            worked("moment-strength", strength.capacity, Dimension.MOMENT, "", strength.clause),
        )
        return Part(say("calc-bending"), quantities)

    def in_service(self, moment: float, limit: float | None) -> tuple[Part, list[Check]]:
        beam, mechanics, depth = self.beam, self.beam.mechanics, self.depth
        cracked = mechanics.cracked(beam.outline, self.layers)
        stress = cracked.steel_stress(moment, depth)
        bent = {"M": moment, "x": cracked.axis, "I": cracked.inertia}
        crack = {"r": beam.edge, "fs": stress, "Es": mechanics.steel.modulus}
        width, formula = mechanics.crack_width(stress, beam.edge), "3.3*{r}*{fs}/{Es}"
        steel = bent | {"n": cracked.modular_ratio, "d": depth}
        cracking = mechanics.cracking_moment(beam.outline, beam.height)
        concrete = cracked.concrete_stress(moment)
        quantities = (
            worked("cracking-moment", cracking, Dimension.MOMENT),
            worked("cracked-axis", cracked.axis, _SIZE),
            worked("cracked-inertia", cracked.inertia, Dimension.INERTIA),
            worked("concrete-stress", concrete, Dimension.STRESS, "{M}*{x}/{I}", **bent),
            worked("steel-stress", stress, Dimension.STRESS, "{n}*{M}*({d} - {x})/{I}", **steel),
            worked("crack-width", width, Dimension.DISPLACEMENT, formula, _CRACK_WIDTH, **crack),
        )
        check = "section-crack-width", CheckKind.SERVICE, _CRACK_WIDTH, width, limit or 0.0
        checks = [Check(*check, Dimension.DISPLACEMENT, formula, crack, "demand")] if limit else []
        return Part(say("calc-service"), quantities), checks

    def anchorage(self) -> Part:
        mechanics, bar, top = self.beam.mechanics, self.tension.groups[0].size, self.beam.hogging
        clauses = mechanics.edition.concrete.CLAUSES
        straight = mechanics.development(bar, top=top)
        quantities = (
            worked("development", straight, _SIZE, "", clauses["development"]),
            worked("hook", mechanics.development(bar, hooked=True), _SIZE, "", clauses["hook"]),
            worked("lap", mechanics.lap(bar, top=top), _SIZE),
        )
        return Part(say("calc-anchorage", bar=bar.name), quantities)
