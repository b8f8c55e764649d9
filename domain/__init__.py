"""Frozen values and pure mechanics, in SI units (m, N, Pa, kg, s)."""
