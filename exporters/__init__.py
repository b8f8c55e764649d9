"""Files out. Exporters format results and compute nothing structural."""
