"""From an architect's solids to a frame."""
