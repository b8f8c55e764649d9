"""Choosing and checking the steel of each member."""
