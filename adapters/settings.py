"""Settings, from the environment."""

import os
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_data_path


@dataclass(frozen=True, slots=True)
class Settings:
    home: Path
    database_url: str | None = None
    """None for the embedded database, which is under `home`."""


def read_settings() -> Settings:
    home = os.environ.get("TRABE_HOME", "").strip().strip('"')
    return Settings(
        home=Path(home).expanduser() if home else user_data_path("trabe", appauthor=False),
        database_url=os.environ.get("TRABE_DATABASE_URL", "").strip() or None,
    )
