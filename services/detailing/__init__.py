"""From designs to bars in space."""
