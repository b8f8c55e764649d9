"""Normas Técnicas Complementarias of Mexico City, 2023."""
