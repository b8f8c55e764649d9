"""The `[detailing]` table, and the bars that an override gives."""

from ...domain.detailing import GivenBars, Preferences
from .table import Table


class DetailingTable(Table):
    def preferences(self) -> Preferences:
        return Preferences()


class BarsTable(Table):
    def given(self) -> GivenBars:
        return GivenBars()
