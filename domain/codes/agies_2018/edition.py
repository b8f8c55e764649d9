"""The `agies-2018` plug-in. Its concrete is that of ACI 318."""

from dataclasses import replace

from ..aci_asce.edition import ACI_ASCE
from . import loads, seismic

AGIES_2018 = replace(
    ACI_ASCE, id="agies-2018", title="AGIES NSE 2018, ACI 318-19", loads=loads, seismic=seismic
)
