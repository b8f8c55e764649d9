"""ASCE 7-22 for actions, with ACI 318-19 for concrete."""
