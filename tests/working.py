"""Asserts that a check's printed working is true and can be worded."""

import math

import pytest

from trabe.domain.wording import Wording

FUNCTIONS = {"sqrt": math.sqrt, "min": min, "max": max, "abs": abs, "pi": math.pi}


def assert_working_holds(check):
    value = eval(check.substituted(), {"__builtins__": {}}, FUNCTIONS)
    assert value == pytest.approx(getattr(check, check.gives), rel=1e-3, abs=1e-9), check
    for language in ("es", "en"):
        assert Wording(language)(f"check-{check.id}")
        assert check.where is None or Wording(language).text(check.where)
