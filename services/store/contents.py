"""Files kept once each, under the SHA-256 of their content."""

import shutil
from dataclasses import dataclass
from pathlib import Path
from secrets import token_hex

from ...adapters.files import sha256


@dataclass(frozen=True, slots=True)
class Contents:
    root: Path

    def keep(self, path: Path) -> str:
        """Hashes its own copy, so the name is right even if the file is changing."""
        self.root.mkdir(parents=True, exist_ok=True)
        copy = self.root / f"{token_hex(8)}.part"
        try:
            shutil.copyfile(path, copy)
            digest = sha256(copy)
            target = self.path(digest)
            if not target.exists():
                target.parent.mkdir(exist_ok=True)
                copy.replace(target)
        finally:
            copy.unlink(missing_ok=True)
        return digest

    def path(self, digest: str) -> Path:
        return self.root / digest[:2] / digest
