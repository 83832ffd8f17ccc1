"""The handbook: its plan, its examples and the pages around its sheets."""
