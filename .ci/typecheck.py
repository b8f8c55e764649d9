"""Runs mypy on the checkout under the name that it installs as, `trabe`."""

import subprocess
import sys
import tempfile
from pathlib import Path

root = Path(__file__).resolve().parent.parent
with tempfile.TemporaryDirectory() as folder:
    (Path(folder) / "trabe").symlink_to(root, target_is_directory=True)
    options = ["--config-file", root / "pyproject.toml", "--cache-dir", root / ".mypy_cache"]
    command = [sys.executable, "-m", "mypy", *options, "-p", "trabe"]
    sys.exit(subprocess.run(command, cwd=folder, check=False).returncode)
