"""Trabe: an architect's model in; a checked structure, drawings and schedules out."""

__version__ = "0.1.0"
