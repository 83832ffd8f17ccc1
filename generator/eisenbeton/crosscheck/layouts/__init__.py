"""How a grid is laid out, from the file alone."""
