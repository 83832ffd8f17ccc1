"""One reader for each file format: bytes become rows of cells."""
