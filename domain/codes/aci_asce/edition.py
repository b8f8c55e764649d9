"""The `aci-asce` plug-in."""

from ..aci_318 import beams, columns, concrete
from ..edition import Edition
from ..ntc_2023 import footings, slabs
from . import loads, seismic

ACI_ASCE = Edition(
    id="aci-asce",
    title="ACI 318-19, ASCE 7-22",
    loads=loads,
    seismic=seismic,
    concrete=concrete,
    beams=beams,
    columns=columns,
    slabs=slabs,
    footings=footings,
    borrowed=frozenset({"slabs", "footings", "wind"}),
)
