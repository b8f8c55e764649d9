"""Reinforcement drawings, as DXF."""
