"""The stirrups of one beam section, under shear and torsion."""

import math
from collections.abc import Iterator

from ...domain.bars import Spaced
from ...domain.calculation import Part
from ...domain.checks import Check, CheckKind
from ...domain.concrete.torsion import Tube
from ...domain.findings import say
from ...domain.units import Dimension
from .member import worked
from .section_bending import Beam, Reinforced

_STEP, _CLOSEST = 0.025, 0.05
_FORCE, _SIZE, _FLOW = Dimension.FORCE, Dimension.SIZE, Dimension.STEEL_PER_LENGTH


def tube_of(beam: Beam) -> Tube:
    return Tube(beam.web, beam.height, beam.cover + beam.tie.diameter / 2)


class Web:
    """`torque` is nil where it may be ignored; compression is positive."""

    def __init__(
        self, section: Reinforced, shear: float, torque: float, axial_stress: float, legs: int
    ) -> None:
        beam = self.beam = section.beam
        mechanics = self.mechanics = beam.mechanics
        self.depth, self.shear, self.torque, self.legs = section.depth, shear, torque, legs
        ratio = section.tension.area / (beam.web * self.depth)
        self.vc = float(mechanics.concrete_shear(beam.web, beam.height, ratio, axial_stress))
        self.required = float(mechanics.stirrups_required(beam.web, self.depth, self.vc, shear))
        self.twist = float(mechanics.torsion_leg(tube_of(beam), torque))
        self.widest = mechanics.greatest_spacing(beam.web, self.depth, self.required)
        self.factor = mechanics.edition.concrete.SHEAR_FACTOR
        self.across = beam.web - 2 * tube_of(beam).inset
        stress, fc = self.required * mechanics.fyt / beam.web, mechanics.concrete.fc
        self.widest_across = mechanics.edition.beams.leg_spacing(fc, self.depth, stress)

    def least_legs(self) -> int:
        return max(math.ceil(self.across / self.widest_across) + 1, 2)

    def choose(self) -> Spaced:
        """The widest round spacing that passes, or the closest that can be built."""
        for steps in range(math.floor(self.widest / _STEP + 1e-6), round(_CLOSEST / _STEP), -1):
            ties = Spaced(self.beam.tie, round(steps * _STEP, 3))
            spaced = (c for c in self.checks(ties) if c.id != "beam-leg-spacing")
            if all(check.passes for check in spaced if not check.id.endswith("-limit")):
                return ties
        return Spaced(self.beam.tie, _CLOSEST)

    def working(self, ties: Spaced) -> Part:
        web, area = self.beam.web, self.legs * ties.size.area
        clause = self.mechanics.edition.concrete.CLAUSES["shear"]
        values = {"FR": self.factor, "d": self.depth}
        concrete = values | {"vc": self.vc, "b": web}
        steel = values | {"Av": area, "fy": self.mechanics.fyt, "s": ties.spacing}
        by_steel = self.factor * area * self.mechanics.fyt * self.depth / ties.spacing
        by_concrete = self.factor * self.vc * web * self.depth
        quantities = [
            worked("concrete-shear", by_concrete, _FORCE, "{FR}*{vc}*{b}*{d}", clause, **concrete),
            worked("stirrup-shear", by_steel, _FORCE, "{FR}*{Av}*{fy}*{d}/{s}", **steel),
            worked("spacing-for-least", area / self.mechanics.least_stirrups(web), _SIZE),
            worked("greatest-spacing", self.widest, _SIZE),
        ]
        if self.required:
            quantities.append(worked("spacing-for-shear", area / self.required, _SIZE))
        return Part(say("calc-shear"), tuple(quantities))

    def checks(self, ties: Spaced) -> Iterator[Check]:
        mechanics, web, depth = self.mechanics, self.beam.web, self.depth
        edition, clauses = mechanics.edition, mechanics.edition.concrete.CLAUSES
        area, strong, detail = self.legs * ties.size.area, CheckKind.STRENGTH, CheckKind.DETAILING
        values = {"FR": self.factor, "b": web, "d": depth}
        strength = float(mechanics.shear_strength(web, depth, self.vc, area / ties.spacing))
        steel = {"vc": self.vc, "Av": area, "fy": mechanics.fyt, "s": ties.spacing}
        check = "beam-shear", strong, clauses["shear"], self.shear, strength, _FORCE
        yield Check(*check, "{FR}*({vc}*{b} + {Av}*{fy}/{s})*{d}", values | steel)
        most = float(mechanics.greatest_shear(web, depth, self.vc))
        ceiling = {"v_max": most / (self.factor * web * depth)}
        check = "beam-shear-limit", strong, clauses["shear-limit"], self.shear, most, _FORCE
        yield Check(*check, "{FR}*{v_max}*{b}*{d}", values | ceiling)
        # Under torsion only the closed stirrup counts towards the least steel.
        area = 2 * ties.size.area if self.twist else area
        least, clause = mechanics.least_stirrups(web), clauses["least-stirrups"]
        check = "beam-least-stirrups", detail, clause, least, area / ties.spacing, _FLOW
        yield Check(*check, "{Av}/{s}", {"Av": area, "s": ties.spacing})
        clause = clauses["stirrup-spacing"]
        check = "beam-stirrup-spacing", detail, clause, ties.spacing, self.widest, _SIZE
        yield Check(*check, "{k}*{d}", {"k": self.widest / depth, "d": depth})
        apart, widest = self.across / (self.legs - 1), self.widest_across
        check = (
            "beam-leg-spacing",
            detail,
            edition.beams.CLAUSES["leg-spacing"],
            apart,
            widest,
            _SIZE,
        )
        yield Check(*check, "{k}*{d}", {"k": widest / depth, "d": depth})
        if self.twist:
            yield from self._torsion(ties)

    def _torsion(self, ties: Spaced) -> Iterator[Check]:
        rules, tube, strong = self.mechanics.edition.beams, tube_of(self.beam), CheckKind.STRENGTH
        clause, leg = rules.CLAUSES["torsion"], self.twist + self.required / self.legs
        values = {"At_s": self.twist, "Av_s": self.required, "legs": self.legs}
        check = "beam-torsion", strong, clause, leg, ties.area_per_metre, _FLOW
        yield Check(*check, "{At_s} + {Av_s}/{legs}", values, "demand")
        both = self.mechanics.torsion_stresses(tube, self.depth, self.vc, self.shear, self.torque)
        values = {"Vu": self.shear, "b": tube.width, "d": self.depth, "Tu": self.torque}
        values |= {"ph": tube.perimeter, "Aoh": tube.area}
        formula = "sqrt(({Vu}/({b}*{d}))**2 + ({Tu}*{ph}/(1.7*{Aoh}**2))**2)"
        stress, limit = map(float, both)
        check = "beam-torsion-limit", strong, clause, stress, limit, Dimension.STRESS
        yield Check(*check, formula, values, "demand")
        widest, clause = rules.torsion_spacing(tube.perimeter), rules.CLAUSES["torsion-spacing"]
        check = "beam-torsion-spacing", CheckKind.DETAILING, clause, ties.spacing, widest, _SIZE
        yield Check(*check, "{k}*{ph}", {"k": widest / tube.perimeter, "ph": tube.perimeter})
