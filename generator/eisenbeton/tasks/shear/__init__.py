"""The tasks on beams in shear (Schlüter 1917)."""
