"""Keys and choices, in any letter case, with or without accents, and in Spanish too."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from .refusal import Refusal


def fold(word: str) -> str:
    letters = unicodedata.normalize("NFKD", word.strip().casefold())
    bare = "".join(c for c in letters if not unicodedata.combining(c) and c not in "'’")
    return re.sub(r"[\s-]+", "_", bare)


def likeness(word: str, other: str) -> float:
    return SequenceMatcher(None, fold(word), fold(other)).ratio()


@dataclass(frozen=True, eq=False)
class Choice:
    """One of some names. `synonyms` gives a name's other spellings, separated by spaces."""

    names: Iterable[str]
    synonyms: Mapping[str, str] = field(default_factory=dict)

    def find(self, word: str) -> str | None:
        folded = fold(word)
        for name in self.names:
            if folded in (fold(name), *self.synonyms.get(name, "").split()):
                return name
        return None

    def __call__(self, value: object) -> str:
        if name := self.find(str(value)):
            return name
        raise Refusal("project-unknown-choice", known=", ".join(self.names))
