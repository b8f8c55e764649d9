"""The `cfe-2015` plug-in."""

from ..edition import Edition
from ..ntc_2023 import beams, columns, concrete, footings, loads, slabs
from . import seismic

CFE_2015 = Edition(
    id="cfe-2015",
    title="CFE MDOC-Sismo 2015",
    loads=loads,
    seismic=seismic,
    concrete=concrete,
    beams=beams,
    columns=columns,
    slabs=slabs,
    footings=footings,
    borrowed=frozenset({"loads", "concrete", "beams", "columns", "slabs", "footings", "wind"}),
)
