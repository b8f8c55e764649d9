"""A table of a TOML file, whose keys match in any letter case."""

from typing import Any

from pydantic import BaseModel, ConfigDict, model_validator

from .refusal import Refusal
from .words import fold


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _fold_keys(cls, table: object) -> dict[str, Any]:
        if not isinstance(table, dict):
            raise Refusal("project-needs-table")
        spelling = {fold(name): name for name in cls.known_keys()}
        seen: dict[str, str] = {}
        for key in table:
            if seen.setdefault(fold(key), key) != key:
                raise Refusal("project-key-twice", first=seen[fold(key)], second=key)
        return {spelling.get(fold(key)) or key: value for key, value in table.items()}

    @classmethod
    def known_keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]
