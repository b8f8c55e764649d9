"""A code edition: a value that is passed in, never a global."""

from dataclasses import dataclass

from .action_rules import LoadRules
from .beam_rules import BeamRules
from .column_rules import ColumnRules
from .concrete_rules import ConcreteRules
from .footing_rules import FootingRules
from .ntc_2023 import wind as city_wind
from .seismic_rules import SeismicRules
from .slab_rules import SlabRules
from .wind_rules import WindRules


@dataclass(frozen=True)
class Edition:
    """Each part is a module of pure functions, one for each clause."""

    id: str
    title: str
    loads: LoadRules
    seismic: SeismicRules | None
    """None for an edition that checks members only."""
    concrete: ConcreteRules
    beams: BeamRules
    columns: ColumnRules
    slabs: SlabRules
    footings: FootingRules
    wind: WindRules = city_wind
    borrowed: frozenset[str] = frozenset()
    """The parts, by field name, that come from another edition. Their checks are provisional."""
