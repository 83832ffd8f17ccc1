"""Vector drawings, true to scale in millimetres."""
