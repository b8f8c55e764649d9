"""IFC models in."""
