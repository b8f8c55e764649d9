"""Trabe: an architect's model in; a checked structure, drawings and schedules out."""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"
__all__ = ["InputError", "Run", "__version__", "check", "read"]

if TYPE_CHECKING:
    from .domain.errors import InputError
    from .services.check import Run, check, read
else:

    def __getattr__(name: str) -> object:
        """Imports on first use, so that `import trabe` loads no numerical library."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = ".domain.errors" if name == "InputError" else ".services.check"
        return getattr(import_module(module, __name__), name)

    def __dir__() -> list[str]:
        return __all__
