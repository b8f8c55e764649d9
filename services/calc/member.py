"""What the kinds of concrete member share: a basis from the file, and a result from outcomes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from ...adapters.calc.members import MaterialsFile
from ...domain.bars import BarGroup
from ...domain.basis import Basis, Covers, Soil
from ...domain.calculation import Calculation, Part, Quantity
from ...domain.checks import Check, CheckKind, Clause, Outcome
from ...domain.codes.action_rules import LoadFactors
from ...domain.codes.edition import Edition
from ...domain.detailing import Preferences
from ...domain.findings import Assumption, say
from ...domain.materials import Concrete, RebarSteel
from ...domain.project import Group, Use
from ...domain.units import KGF_CM2, Dimension

_Value = TypeVar("_Value", bound=float | str)


def worked(
    name: str,
    value: float,
    dimension: Dimension,
    formula: str = "",
    clause: Clause | None = None,
    /,
    **values: float,
) -> Quantity:
    return Quantity(name, float(value), dimension, formula, values, clause)


def called(groups: Iterable[BarGroup]) -> str:
    return "+".join(map(str, groups))


@dataclass
class Member:
    """One calculation's materials, with each guess made on the way."""

    file: MaterialsFile
    edition: Edition
    assumptions: list[Assumption] = field(default_factory=list)

    def __post_init__(self) -> None:
        fc = self.file.fc
        self.concrete = Concrete(fc, self.file.modulus or self.edition.concrete.modulus(fc))
        self.steel = RebarSteel(self.given(self.file.fy, 4200 * KGF_CM2, "fy"))

    def given(self, value: _Value | None, default: _Value, key: str) -> _Value:
        if value is None:
            self.assume(key, value=default)
        return default if value is None else value

    def assume(self, key: str, **values: float | str) -> None:
        code = "calc-assumed-" + key.rpartition(".")[2].replace("_", "-")
        guess = Assumption(say(code, **values), key)
        if guess not in self.assumptions:
            self.assumptions.append(guess)

    def load_factors(self, group: Group | None) -> LoadFactors:
        return self.edition.loads.load_factors(self.given(group, "B", "group"))

    def basis(self, part: str, cover: float | None, bars: Preferences | None = None) -> Basis:
        """`part` is a field of Covers. The values that only a whole building reads are blank."""
        cover = self.given(cover, getattr(Covers(), part), "cover")
        return Basis(
            code=self.edition.id,
            concrete=self.concrete,
            steel=self.steel,
            soil=Soil(0.0),
            use=Use.OFFICES,
            floor_dead=0.0,
            roof_dead=0.0,
            group="B",
            q=1.0,
            partitions="separated",
            site={},
            preferences=bars or Preferences(),
            covers=Covers(**{part: cover}),
        )

    def result(
        self, parts: Iterable[Part], outcomes: Sequence[Outcome] = (), rules: str = ""
    ) -> Calculation:
        """`rules` names the edition's part that made the checks."""
        checks = _without_repeats(check for outcome in outcomes for check in outcome.checks)
        if rules in self.edition.borrowed:
            checks = [replace(c, clause=replace(c.clause, provisional=True)) for c in checks]
        gaps = [gap for outcome in outcomes for gap in outcome.gaps]
        if outcomes and not gaps and not any(c.kind is CheckKind.STRENGTH for c in checks):
            gaps.append(say("calc-gap-no-actions"))
        remedies = [outcome.remedy for outcome in outcomes if outcome.remedy]
        return Calculation(
            (self._materials(), *parts),
            tuple(checks),
            tuple(gap for index, gap in enumerate(gaps) if gap not in gaps[:index]),
            tuple(self.assumptions),
            tuple(cure for index, cure in enumerate(remedies) if cure not in remedies[:index]),
            self.edition.id,
        )

    def _materials(self) -> Part:
        fc = self.concrete.fc
        stresses = {
            "fc": fc,
            "block-stress": self.edition.concrete.block_stress(fc),
            "concrete-modulus": self.concrete.modulus,
            "fy": self.steel.fy,
        }
        quantities = (worked(name, value, Dimension.STRESS) for name, value in stresses.items())
        return Part(say("calc-materials"), tuple(quantities))


def _without_repeats(checks: Iterable[Check]) -> list[Check]:
    """Of each detailing rule, only the worst case."""
    kept: dict[object, Check] = {}
    for check in checks:
        key = check.id if check.kind is CheckKind.DETAILING else repr(check)
        if key not in kept or check.utilisation > kept[key].utilisation:
            kept[key] = check
    return list(kept.values())
