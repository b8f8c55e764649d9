"""Mexico City's code of 1993, with its concrete norms of 1987."""
