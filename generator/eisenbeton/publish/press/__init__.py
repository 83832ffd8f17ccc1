"""A book's PDF, set in parts on all cores and then bound."""
