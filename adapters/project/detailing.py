"""The `[detailing]` table, and the bars that an override gives."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, ModelWrapValidatorHandler, PlainValidator, model_validator

from ...domain.bars import BarGroup, BarSize, Spaced
from ...domain.detailing import GivenBars, Preferences
from . import values
from .bar_notation import bar_groups, bar_sizes, spaced_bars, split_sentence
from .refusal import Refusal
from .table import Table
from .words import Choice

_DEFAULT = Preferences()

Sizes = Annotated[tuple[BarSize, ...], PlainValidator(bar_sizes)]
Groups = Annotated[tuple[BarGroup, ...], PlainValidator(bar_groups)]
Ties = Annotated[Spaced, PlainValidator(spaced_bars)]
Legs = Annotated[int, BeforeValidator(Choice(tuple(map(str, range(2, 13)))))]


class DetailingTable(Table):
    beam_bars: Sizes = _DEFAULT.beam_bars
    column_bars: Sizes = _DEFAULT.column_bars
    ties: Sizes = _DEFAULT.ties
    spirals: values.Switch = _DEFAULT.spirals
    accept_stand_in_rules: values.Switch = _DEFAULT.accept_stand_in_rules

    def preferences(self) -> Preferences:
        return Preferences(**dict(self))


class BarsTable(Table):
    top: Groups = ()
    bottom: Groups = ()
    side: Groups = ()
    longitudinal: Groups = ()
    ties: Ties | None = None
    end_ties: Ties | None = None
    legs: Legs | None = None

    def given(self) -> GivenBars:
        return GivenBars(**dict(self))

    @model_validator(mode="wrap")
    @classmethod
    def _table_or_sentence(cls, value: Any, read: ModelWrapValidatorHandler[Self]) -> Self:
        bars = read(split_sentence(value) if isinstance(value, str) else value)
        if bars.longitudinal and (bars.top or bars.bottom or bars.side):
            raise Refusal("bars-beam-or-column")
        if not (bars.longitudinal or bars.top or bars.bottom):
            raise Refusal("bars-need-main")
        if any(group.count % 2 for group in bars.side):
            raise Refusal("bars-side-in-pairs")
        if bars.end_ties and not bars.ties:
            raise Refusal("bars-need-ties")
        return bars
