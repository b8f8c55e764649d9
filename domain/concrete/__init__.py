"""Reinforced-concrete mechanics that every edition shares."""
