"""Mexico City's code of 1976, for members only."""
