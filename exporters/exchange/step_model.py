"""A new IFC4 file as STEP text, in which equal values are written once."""

import re
from collections.abc import Iterable

from ... import __version__
from ..ifc.attach import derived_global_id
from ..ifc.properties import PropertySet
from ..ifc.step import string

_GLOBAL_ID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
_LABEL_LENGTH = 255


def global_id(element_id: str) -> str:
    return element_id if _GLOBAL_ID.fullmatch(element_id) else derived_global_id(element_id)


def label(text: str) -> str:
    return string(text[:_LABEL_LENGTH]) if text else "$"


def listed(items: Iterable[str]) -> str:
    return f"({','.join(items)})"


def numbers(values: Iterable[float], decimals: int = 9) -> str:
    return listed(f"{value:z.{decimals}f}".rstrip("0") for value in values)


class StepModel:
    """Instances are given as their class and attributes, and known by their references."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._lines: list[str] = []
        self._shared: dict[str, str] = {}

    def new(self, ifc_class: str, *attributes: str) -> str:
        reference = f"#{len(self._lines) + 1}"
        self._lines.append(f"{reference}={ifc_class.upper()}{listed(attributes)};\n")
        return reference

    def value(self, ifc_class: str, *attributes: str) -> str:
        key = ifc_class + listed(attributes)
        if key not in self._shared:
            self._shared[key] = self.new(ifc_class, *attributes)
        return self._shared[key]

    def rooted(self, ifc_class: str, name: str, *attributes: str, key: str = "") -> str:
        """With no key, its GlobalId comes from its place in the file."""
        key = key or f"{ifc_class} {len(self._lines)}"
        identity = derived_global_id(f"{self._name}\n{key}")
        return self.new(ifc_class, f"'{identity}'", "$", label(name), "$", *attributes)

    def point(self, point: Iterable[float]) -> str:
        return self.value("IfcCartesianPoint", numbers(point))

    def direction(self, vector: Iterable[float]) -> str:
        return self.value("IfcDirection", numbers(vector, 14))

    def axes(
        self,
        origin: Iterable[float] = (0, 0, 0),
        z: Iterable[float] = (0, 0, 1),
        x: Iterable[float] = (1, 0, 0),
    ) -> str:
        parts = self.point(origin), self.direction(z), self.direction(x)
        return self.value("IfcAxis2Placement3D", *parts)

    def properties(self, values: PropertySet) -> str:
        return listed(
            self.value("IfcPropertySingleValue", f"'{name}'", "$", value.step, "$")
            for name, value in values.items()
            if value
        )

    def text(self) -> str:
        """Its date is fixed, so that the same building gives the same bytes."""
        program = f"'Trabe {__version__}'"
        return (
            "ISO-10303-21;\nHEADER;\n"
            "FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');\n"
            f"FILE_NAME('','2000-01-01T00:00:00',(''),(''),{program},{program},'');\n"
            f"FILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n{''.join(self._lines)}"
            "ENDSEC;\nEND-ISO-10303-21;\n"
        )
