"""The `ntc-2023` plug-in."""

from ..edition import Edition
from . import beams, columns, concrete, footings, loads, seismic, slabs

NTC_2023 = Edition(
    id="ntc-2023",
    title="NTC-CDMX 2023",
    loads=loads,
    seismic=seismic,
    concrete=concrete,
    beams=beams,
    columns=columns,
    slabs=slabs,
    footings=footings,
)
