"""The load take-off: from floors, walls and stairs to the members."""
