"""The `rcdf-1993` plug-in."""

from ..edition import Edition
from ..ntc_2023 import footings, slabs
from . import beams, columns, concrete, loads, seismic

RCDF_1993 = Edition(
    id="rcdf-1993",
    title="RCDF 1993, NTC-Concreto 1987",
    loads=loads,
    seismic=seismic,
    concrete=concrete,
    beams=beams,
    columns=columns,
    slabs=slabs,
    footings=footings,
    borrowed=frozenset({"slabs", "footings", "wind"}),
)
