"""Linear analysis of a space frame, in arrays."""
