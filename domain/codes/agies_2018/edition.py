"""The `agies-2018` plug-in."""

from ..aci_318 import beams, columns, concrete
from ..edition import Edition
from ..ntc_2023 import footings, slabs
from . import loads, seismic

AGIES_2018 = Edition(
    id="agies-2018",
    title="AGIES NSE 2018, ACI 318-19",
    loads=loads,
    seismic=seismic,
    concrete=concrete,
    beams=beams,
    columns=columns,
    slabs=slabs,
    footings=footings,
    borrowed=frozenset({"slabs", "footings", "wind"}),
)
