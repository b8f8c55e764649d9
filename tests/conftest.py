from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "trabe",
    derandomize=True,
    deadline=None,
    max_examples=30,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("trabe")

ROOT = Path(__file__).parent.parent


@pytest.fixture(autouse=True)
def _private_home(tmp_path, monkeypatch):
    monkeypatch.setenv("TRABE_HOME", str(tmp_path / "trabe-home"))


@pytest.fixture(scope="session")
def shared_models():
    """The folder of public building models, which is not part of the project."""
    folder = ROOT.parent / "shared" / "models"
    if not folder.is_dir():
        pytest.skip("the public models are not beside this checkout, in ../shared/models")
    return folder
