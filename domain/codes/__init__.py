"""Code editions: the rules an edition supplies, and one package for each edition."""
