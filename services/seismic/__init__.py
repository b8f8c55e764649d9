"""Seismic forces, regularity and drift."""
