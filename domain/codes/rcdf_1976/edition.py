"""The `rcdf-1976` plug-in. It checks members only; its load factors are those that 1993 kept."""

from ..edition import Edition
from ..ntc_2023 import footings, slabs
from ..rcdf_1993 import loads
from . import beams, columns, concrete

RCDF_1976 = Edition(
    id="rcdf-1976",
    title="RCDF 1976",
    loads=loads,
    seismic=None,
    concrete=concrete,
    beams=beams,
    columns=columns,
    slabs=slabs,
    footings=footings,
    borrowed=frozenset({"loads", "slabs", "footings", "wind"}),
)
