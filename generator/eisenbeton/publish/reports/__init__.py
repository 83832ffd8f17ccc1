"""A check's result in words, as pages and as data."""
