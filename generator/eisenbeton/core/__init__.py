"""What every layer shares: errors, limits, digits, units, words and codes."""
