"""The input model with the results in it."""
